/* The forms of each kind of row, and the choices that columns.h describes. */
#include "common/columns.h"

#include <string.h>
#include <strings.h>

static const fmt_row_rule rules[] = {
    [TSW_LINES] = {2, 3, "a b, or a b c",
                   FMT_FORMS("a b c", "a b", "slope intercept", "m b", "m c", "m n", "m q", "m p",
                             "m t", "k b", "k d"),
                   false},
    [TSW_POINTS] = {2, 2, "x y", FMT_FORMS("x y"), false},
    [TSW_SEGMENTS] = {4, 4, "x1 y1 x2 y2", FMT_FORMS("x1 y1 x2 y2"), false},
    [TSW_HALFPLANES] = {3, 3, "a b c", FMT_FORMS("a b c"), false},
    [TSW_CIRCLES] = {3, 3, "x y r", FMT_FORMS("x y r"), false},
    /* Rows that are too wide are left to the library, whose refusal names the limit. */
    [TSW_PLANES] = {2, FMT_MAX_NUMBERS, "a1 ... ad c", FMT_FORMS("a b c d", "a b c", "a1 a2 a3 c"),
                    true},
    [TSW_SPACE_POINTS] = {1, FMT_MAX_NUMBERS, "x1 ... xd", NULL, false},
};

const fmt_row_rule *fmt_row_rule_of(tsw_kind kind) {
    return &rules[kind];
}

bool fmt_columns_hold(const fmt_columns *columns, size_t column) {
    for (size_t i = 0; i < columns->count; i++) {
        if (columns->at[i] == column) {
            return true;
        }
    }
    return false;
}

/* --- By name --- */

static bool names_a_coefficient(const fmt_candidate *candidate) {
    const fmt_meaning *meaning = &candidate->meaning;
    return strlen(candidate->label) == 1 || meaning->word == FMT_INTERCEPT ||
           strcmp(meaning->qualifier, "rhs") == 0 || strncmp(meaning->qualifier, "const", 5) == 0;
}

/* In "a,b,d" and "a,b,rhs", the third column is likelier to be a coefficient than an attribute. */
static bool letters_go_on(const fmt_columns *taken, const fmt_row_rule *rule, const fmt_form *form,
                          const fmt_candidates *all) {
    if (!fmt_is_letter(&form->role[0]) || all->count <= form->size || all->count > rule->most) {
        return false;
    }
    const fmt_candidate *last = &all->item[all->count - 1];
    return !fmt_columns_hold(taken, last->column) && last->has_values && names_a_coefficient(last);
}

const char *fmt_take_by_name(fmt_columns *taken, const fmt_row_rule *rule,
                             const fmt_candidates *candidates, bool by_elimination) {
    for (const char *const *labels = rule->forms; labels && *labels; labels++) {
        const fmt_form form = fmt_form_of(*labels);
        taken->count = form.size;
        if ((!rule->takes_all_columns || form.size == candidates->count) &&
            fmt_match_roles(taken->at, &form, candidates, by_elimination) &&
            !letters_go_on(taken, rule, &form, candidates)) {
            return *labels;
        }
    }
    taken->count = 0;
    return NULL;
}

bool fmt_rival_is_left(const fmt_columns *taken, const fmt_row_rule *rule,
                       const fmt_candidates *candidates) {
    for (size_t i = 0; i < candidates->count; i++) {
        const fmt_candidate *other = &candidates->item[i];
        const bool axis = fmt_is_axis(other->meaning.word) && !other->meaning.weak;
        if (!fmt_columns_hold(taken, other->column) && other->has_values &&
            (axis || taken->count < rule->most)) {
            return true;
        }
    }
    return false;
}

/* --- In order --- */

/* Beside its X and Y, R's sf::st_coordinates numbers the rings and features in L1, L2 and L3. */
static bool numbers_parts(const char *label) {
    return label[0] == 'L' && label[1] >= '1' && label[1] <= '3' && !label[2];
}

const fmt_candidate *fmt_find_misfit(const fmt_candidates *candidates) {
    bool located = false;
    const fmt_candidate *misfit = NULL;
    for (size_t i = candidates->count; i-- > 0;) {
        const fmt_candidate *candidate = &candidates->item[i];
        located |= candidate->meaning.word == FMT_X && !candidate->meaning.weak;
        if (candidate->meaning.word == FMT_EXTENT || numbers_parts(candidate->label)) {
            misfit = candidate;
        }
    }
    return located && candidates->count > 2 ? misfit : NULL;
}

const char *fmt_doubted_form(const fmt_row_rule *rule, const fmt_candidates *candidates) {
    for (const char *const *labels = rule->forms; labels && *labels; labels++) {
        const fmt_form form = fmt_form_of(*labels);
        if (form.size == candidates->count) {
            return candidates->item[0].is_index || fmt_labels_cast_doubt(&form, candidates)
                       ? *labels
                       : NULL;
        }
    }
    return NULL;
}

/* --- Queries --- */

typedef enum likeness { SAME_LABEL, SAME_BUT_FOR_CASE, SAME_AXIS } likeness;

static bool is_like(const fmt_candidate *candidate, const char *label, likeness how) {
    if (how != SAME_AXIS) {
        return *label && (how == SAME_LABEL ? strcmp : strcasecmp)(candidate->label, label) == 0;
    }
    const fmt_meaning meaning = fmt_label_meaning(label);
    return fmt_is_axis(meaning.word) && !meaning.weak && !candidate->meaning.weak &&
           meaning.word == candidate->meaning.word;
}

/* NULL unless exactly one candidate is like the label. */
static const fmt_candidate *find_like(const fmt_candidates *all, const char *label, likeness how) {
    const fmt_candidate *found = NULL;
    for (size_t i = 0; i < all->count; i++) {
        if (is_like(&all->item[i], label, how)) {
            if (found) {
                return NULL;
            }
            found = &all->item[i];
        }
    }
    return found;
}

bool fmt_take_like(fmt_columns *taken, const char *const *labels, size_t count,
                   const fmt_candidates *candidates) {
    for (likeness how = SAME_LABEL; how <= SAME_AXIS && count > 0; how++) {
        for (taken->count = 0; taken->count < count; taken->count++) {
            const fmt_candidate *found = find_like(candidates, labels[taken->count], how);
            if (!found || fmt_columns_hold(taken, found->column)) {
                break;
            }
            taken->at[taken->count] = found->column;
        }
        if (taken->count == count) {
            return true;
        }
    }
    taken->count = 0;
    return false;
}

const fmt_candidate *fmt_find_displaced(const char *const *labels, size_t count,
                                        const fmt_candidates *candidates) {
    for (size_t place = 0; place < count && count == candidates->count; place++) {
        const fmt_candidate *found = find_like(candidates, labels[place], SAME_BUT_FOR_CASE);
        if (found && !is_like(found, labels[found - candidates->item], SAME_BUT_FOR_CASE)) {
            return found;
        }
    }
    return NULL;
}
