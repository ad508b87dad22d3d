/* Matching columns to roles, as roles.h describes. Until the end, a role holds the position of a
 * candidate and not its column. */
#include "common/roles.h"

#include <stdio.h>
#include <string.h>

#define NONE FMT_NO_COLUMN
#define AXES 3

fmt_form fmt_form_of(const char *labels) {
    fmt_form form = {0};
    while (*labels && form.size < FMT_MAX_NUMBERS) {
        char label[32];
        const size_t length = strcspn(labels, " ");
        (void)snprintf(label, sizeof label, "%.*s", (int)length, labels);
        form.role[form.size++] = fmt_label_meaning(label);
        labels += length + (labels[length] == ' ');
    }
    return form;
}

bool fmt_is_letter(const fmt_meaning *meaning) {
    return meaning->word == FMT_UNKNOWN && strlen(meaning->qualifier) == 1;
}

static bool is_same(const fmt_meaning *a, const fmt_meaning *b) {
    return a->word == b->word && strcmp(a->qualifier, b->qualifier) == 0;
}

/* --- Coordinates --- */

/* Points of `axes` coordinates, in the order of their ranks and otherwise in file order. */
typedef struct points {
    size_t axes, count;
    size_t at[FMT_MAX_NUMBERS][AXES];
} points;

static bool is_taken(const points *found, size_t candidate) {
    for (size_t i = 0; i < found->count * found->axes; i++) {
        if (found->at[i / found->axes][i % found->axes] == candidate) {
            return true;
        }
    }
    return false;
}

/* The free candidate of lowest rank on an axis. It has the given qualifier or, if that is NULL, any
 * at all but a meaning that is beyond doubt. */
static size_t find_coordinate(const fmt_candidates *all, const points *found, size_t axis,
                              const char *qualifier) {
    size_t best = NONE;
    for (size_t i = 0; i < all->count; i++) {
        const fmt_meaning *meaning = &all->item[i].meaning;
        if (meaning->word == FMT_X + axis &&
            (qualifier ? strcmp(meaning->qualifier, qualifier) == 0 : !meaning->weak) &&
            (best == NONE || meaning->rank < all->item[best].meaning.rank) && !is_taken(found, i)) {
            best = i;
        }
    }
    return best;
}

static void add_point(points *found, const fmt_candidates *all, const char *qualifier) {
    size_t at[AXES] = {0};
    for (size_t axis = 0; axis < found->axes; axis++) {
        at[axis] = find_coordinate(all, found, axis, qualifier);
        if (at[axis] == NONE) {
            return;
        }
    }
    size_t place = found->count++;
    for (; place > 0 &&
           all->item[found->at[place - 1][0]].meaning.rank > all->item[at[0]].meaning.rank;
         place--) {
        memcpy(found->at[place], found->at[place - 1], sizeof at);
    }
    memcpy(found->at[place], at, sizeof at);
}

/* Is a column left over that could as well have been one of those taken? */
static bool has_rival(const points *found, const fmt_candidates *all, bool any_qualifier) {
    for (size_t i = 0; i < all->count; i++) {
        const fmt_meaning *other = &all->item[i].meaning;
        for (size_t j = 0; j < found->count * found->axes; j++) {
            const fmt_meaning *taken =
                &all->item[found->at[j / found->axes][j % found->axes]].meaning;
            if ((any_qualifier ? other->word == taken->word && !other->weak
                               : is_same(other, taken)) &&
                !is_taken(found, i)) {
                return true;
            }
        }
    }
    return false;
}

/* Finds exactly `wanted` points. */
static bool find_points(points *found, const fmt_candidates *all, size_t wanted) {
    for (size_t i = 0; i < all->count && found->count < FMT_MAX_NUMBERS; i++) {
        if (all->item[i].meaning.word == FMT_X) {
            add_point(found, all, all->item[i].meaning.qualifier);
        }
    }
    if (found->count > wanted) { /* a plain x and y go before "x_error" and "y_error" */
        found->count = 0;
        add_point(found, all, "");
    } else if (found->count < wanted) { /* qualifiers may differ, as in "x_m,y_kg" */
        for (size_t i = found->count; i < wanted; i++) {
            add_point(found, all, NULL);
        }
        return found->count == wanted && !has_rival(found, all, true);
    }
    return found->count == wanted && !has_rival(found, all, false);
}

/* The k-th role on an axis goes to the k-th point. */
static bool match_coordinates(size_t *at, const fmt_form *form, const fmt_candidates *all) {
    size_t roles[AXES] = {0};
    for (size_t i = 0; i < form->size; i++) {
        if (fmt_is_axis(form->role[i].word)) {
            roles[form->role[i].word - FMT_X]++;
        }
    }
    points found = {.axes = 1U + (roles[1] > 0) + (roles[2] > 0)};
    if (roles[0] > 0 && !find_points(&found, all, roles[0])) {
        return false;
    }
    for (size_t i = form->size; i-- > 0;) {
        if (fmt_is_axis(form->role[i].word)) {
            const size_t axis = form->role[i].word - FMT_X;
            at[i] = found.at[--roles[axis]][axis];
        }
    }
    return true;
}

/* --- Other roles --- */

/* "slope" is preferred to "slope_error", but "line slope" will do where it is the only one. */
static size_t find_role(const fmt_meaning *role, const fmt_candidates *all) {
    for (int loosely = 0; loosely < (role->qualifier[0] ? 1 : 2); loosely++) {
        size_t count = 0;
        size_t found = NONE;
        for (size_t i = 0; i < all->count; i++) {
            const fmt_meaning *meaning = &all->item[i].meaning;
            if (loosely ? meaning->word == role->word : is_same(meaning, role)) {
                found = i;
                count++;
            }
        }
        if (count > 0) {
            return count == 1 ? found : NONE;
        }
    }
    return NONE;
}

/* A single letter is too little to go by, and a column that means something else is not free. */
static bool eliminate(size_t *at, size_t open, const fmt_form *form, const fmt_candidates *all) {
    if (all->count != form->size || (form->size == 2 && fmt_is_letter(&form->role[open]))) {
        return false;
    }
    /* The positions are 0 to size - 1, so the free one is what their sum lacks. */
    size_t left = form->size * (form->size - 1) / 2;
    for (size_t i = 0; i < form->size; i++) {
        left -= i == open ? 0 : at[i];
    }
    at[open] = left;
    const fmt_meaning *meaning = &all->item[left].meaning;
    return form->size > 1 && (meaning->weak || meaning->word < FMT_RADIUS);
}

bool fmt_match_roles(size_t column[FMT_MAX_NUMBERS], const fmt_form *form,
                     const fmt_candidates *candidates, bool by_elimination) {
    size_t at[FMT_MAX_NUMBERS] = {0};
    if (!match_coordinates(at, form, candidates)) {
        return false;
    }
    size_t open = NONE;
    for (size_t i = 0; i < form->size; i++) {
        if (fmt_is_axis(form->role[i].word)) {
            continue;
        }
        at[i] = find_role(&form->role[i], candidates);
        if (at[i] == NONE && (open != NONE || !by_elimination)) {
            return false;
        }
        open = at[i] == NONE ? i : open;
    }
    if (open != NONE && !eliminate(at, open, form, candidates)) {
        return false;
    }
    for (size_t i = 0; i < form->size; i++) {
        column[i] = candidates->item[at[i]].column;
    }
    return true;
}

/* --- Hints --- */

static bool have_one_stem(const fmt_meaning *a, const fmt_meaning *b) {
    const size_t length = strcspn(a->qualifier, "0123456789");
    return a->word == b->word && strcspn(b->qualifier, "0123456789") == length &&
           strncmp(a->qualifier, b->qualifier, length) == 0;
}

static bool is_misplaced(const fmt_meaning *meaning, const fmt_form *form, size_t place) {
    const fmt_meaning *role = &form->role[place];
    if (fmt_is_letter(meaning)) {
        for (size_t i = 0; i < form->size; i++) {
            if (i != place && is_same(meaning, &form->role[i])) {
                return true;
            }
        }
    }
    if (meaning->weak || meaning->word == role->word) {
        return false;
    }
    if (meaning->word == FMT_X || meaning->word == FMT_Y) { /* x and y may head their factors */
        return role->word != FMT_UNKNOWN || place != (size_t)(meaning->word - FMT_X);
    }
    return meaning->word >= FMT_RADIUS &&
           (meaning->word != FMT_EXTENT || (form->size > 2 && form->role[2].word != FMT_X + 2));
}

bool fmt_labels_cast_doubt(const fmt_form *form, const fmt_candidates *candidates) {
    const fmt_candidate *item = candidates->item;
    bool series = true; /* x1 x2 x3, or V1 V2 V3 */
    bool misplaced = false;
    for (size_t i = 0; i < form->size; i++) {
        series &= have_one_stem(&item[0].meaning, &item[i].meaning);
        misplaced |= is_misplaced(&item[i].meaning, form, i);
    }
    /* u1 u2 v1 v2 may be two points, or two axes. */
    const bool paired = form->size == 4 && form->role[1].word == FMT_Y &&
                        have_one_stem(&item[0].meaning, &item[1].meaning);
    return !series && (misplaced || paired);
}
