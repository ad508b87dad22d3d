/* Validity is checked as the OGC's Simple Features define it, and snap rounding as Hobby does. */
#include "tests/overlay/rounded.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

static place *add_place(place **places, size_t *count) {
    *places = test_extend(*places, *count, sizeof **places);
    place_init(&(*places)[*count]);
    return &(*places)[(*count)++];
}

place *vertices_of(size_t *count, const figure *f) {
    place *vertex = NULL;
    *count = 0;
    for (size_t i = 0; i < 2 * f->count; i++) {
        place_set(add_place(&vertex, count), &f->side[i / 2].end[i % 2]);
    }
    for (size_t i = 0; i < f->count; i++) {
        for (size_t j = 0; j < i; j++) {
            if (sides_cross(NULL, &f->side[i], &f->side[j])) {
                sides_cross(add_place(&vertex, count), &f->side[i], &f->side[j]);
            }
        }
    }
    return vertex;
}

void places_free(place *places, size_t count) {
    for (size_t i = 0; i < count; i++) {
        place_clear(&places[i]);
    }
    free(places);
}

void expect_within_an_ulp(double rounded, mpq_srcptr exact) {
    mpq_t bound;
    mpq_init(bound);
    mpq_set_d(bound, nextafter(rounded, -HUGE_VAL));
    EXPECT(mpq_cmp(bound, exact) < 0);
    if (rounded < DBL_MAX) {
        mpq_set_d(bound, nextafter(rounded, HUGE_VAL));
        EXPECT(mpq_cmp(bound, exact) > 0);
    }
    mpq_clear(bound);
}

/* --- Validity --- */

static void expect_noded(const side *a, const side *b) {
    int shared = 0;
    EXPECT(!sides_cross(NULL, a, b));
    for (int k = 0; k < 4; k++) {
        const side *own = k < 2 ? a : b;
        const place *end = &(k < 2 ? b : a)->end[k % 2];
        const bool is_end = place_equal(end, &own->end[0]) || place_equal(end, &own->end[1]);
        EXPECT(is_end || !side_holds(own, end));
        shared += is_end;
    }
    EXPECT(shared < 4 || (a->ring && a->owner != b->owner));
    EXPECT(!a->ring || a->chain != b->chain || !place_equal(&a->end[0], &b->end[0]));
}

/* A shell runs counter-clockwise, in no other polygon of its owner and in none of its own holes. A
 * hole runs clockwise, in its shell and in no other hole. Returns the side after the ring. */
static const side *expect_ring(const figure *f, const side *first) {
    const bool shell = first == f->side || first[-1].part != first->part;
    const side *lowest = first;
    const side *end = first;
    for (; end < figure_end(f) && end->chain == first->chain; end++) {
        const int order = mpq_cmp(end->end[0].c[0], lowest->end[0].c[0]);
        lowest = order < 0 || (order == 0 && mpq_cmp(end->end[0].c[1], lowest->end[0].c[1]) < 0)
                     ? end
                     : lowest;
    }
    EXPECT(end - first >= 3 && place_equal(&end[-1].end[1], &first->end[0]));
    const side *before = (lowest > first ? lowest : end) - 1;
    EXPECT_EQ(place_turn(&before->end[0], &lowest->end[0], &lowest->end[1]), shell ? 1 : -1);
    place middle;
    place_init(&middle);
    side_middle(&middle, first);
    int winding[2] = {0, 0};
    for (const side *it = f->side; it < figure_end(f); it++) {
        winding[it->part == first->part] +=
            it->owner == first->owner && it->chain != first->chain ? side_winding(it, &middle) : 0;
    }
    EXPECT(winding[0] == 0 && winding[1] == !shell);
    place_clear(&middle);
    return end;
}

/* The interior of a polygon is connected if its rings and the points where they touch form no
 * cycle.
 */
static void expect_connected(const figure *f) {
    const size_t chains = f->side[f->count - 1].chain + 1;
    size_t *component = test_allocate(chains, sizeof *component);
    for (size_t i = 0; i < chains; i++) {
        component[i] = i;
    }
    for (const side *a = f->side; a < figure_end(f); a++) {
        const side *b = f->side;
        while (b->part != a->part || !place_equal(&b->end[0], &a->end[0])) {
            b++;
        }
        const size_t joined = component[a->chain];
        EXPECT(a == b || joined != component[b->chain]);
        for (size_t i = 0; i < chains; i++) {
            component[i] = component[i] == joined ? component[b->chain] : component[i];
        }
    }
    free(component);
}

void expect_valid_figure(const figure *f) {
    for (size_t i = 0; i < f->count; i++) {
        for (size_t j = 0; j < i; j++) {
            expect_noded(&f->side[i], &f->side[j]);
        }
    }
    if (f->count > 0 && f->side[0].ring) {
        for (const side *first = f->side; first < figure_end(f);) {
            first = expect_ring(f, first);
        }
        expect_connected(f);
    }
}

static void expect_valid_as(const tsw_features *features, reading how) {
    figure f = figure_of_features(features, how);
    expect_valid_figure(&f);
    figure_clear(&f);
}

/* --- Distance --- */

/* With TSW_NONE, of any owner. */
static bool is_near(const figure *f, uint32_t owner, const place *p, mpq_srcptr radius) {
    mpq_t share;
    mpq_init(share);
    bool near = false;
    for (const side *it = f->side; !near && it < figure_end(f); it++) {
        near = (owner == TSW_NONE || it->owner == owner) &&
               side_meets_square(share, it, p, radius, true);
    }
    mpq_clear(share);
    return near;
}

/* A point that is not near the exact boundary of a feature stays on its side. This tries the points
 * half-way from each corner to two others of its feature. */
static void expect_same_sides(const figure *rounded, const figure *exact, mpq_srcptr radius) {
    side chord;
    place middle;
    place_init(&middle);
    for (size_t i = 0; i + 4 < 2 * exact->count; i++) {
        const side *a = &exact->side[i / 2];
        const side *b = &a[1 + i % 2];
        chord.end[0] = a->end[0];
        chord.end[1] = b->end[1];
        side_middle(&middle, &chord);
        EXPECT(is_near(exact, a->owner, &middle, radius) ||
               figure_winding(rounded, a->owner, &middle) ==
                   figure_winding(exact, a->owner, &middle));
    }
    place_clear(&middle);
}

void expect_rounded(const tsw_features *rounded, const tsw_features *exact) {
    expect_valid_as(rounded, AS_TEXT);
    figure after = figure_of_features(rounded, AS_DOUBLES);
    figure before = figure_of_features(exact, AS_POINTS);
    expect_valid_figure(&after);
    double greatest = DBL_MIN;
    for (size_t i = 0; i < 2 * (size_t)exact->points; i++) {
        greatest = fmax(greatest, fabs(exact->xy[i]));
    }
    mpq_t radius;
    place middle;
    mpq_init(radius);
    place_init(&middle);
    mpq_set_d(radius, ldexp(DBL_EPSILON, ilogb(greatest)));
    mpq_div_2exp(radius, radius, 1);
    for (const side *it = after.side; it < figure_end(&after); it++) {
        side_middle(&middle, it);
        EXPECT(is_near(&before, it->ring ? it->owner : TSW_NONE, &it->end[0], radius));
        EXPECT(is_near(&before, it->ring ? it->owner : TSW_NONE, &middle, radius));
    }
    if (rounded->left[0].starts == NULL) {
        EXPECT_EQ(rounded->count, exact->count);
        expect_same_sides(&after, &before, radius);
    }
    for (uint32_t i = 0; rounded->area != NULL && i < rounded->count; i++) {
        EXPECT(rounded->area[i] == exact->area[i]);
    }
    mpq_clear(radius);
    place_clear(&middle);
    figure_clear(&after);
    figure_clear(&before);
}

/* --- Snap rounding --- */

/* The different centres of the pixels that hold a corner or a crossing. */
static place *hot_pixels(size_t *count, const sample *s, bool lines, mpq_srcptr step) {
    figure sides = {0};
    for (const side *it = s->sides.side; it < figure_end(&s->sides); it++) {
        if (lines || it->ring) {
            figure_add(&sides, &it->end[0], &it->end[1], *it);
        }
    }
    size_t vertices = 0;
    place *vertex = vertices_of(&vertices, &sides);
    for (uint32_t chain = 0; chain < s->shape_starts[s->shapes]; chain++) {
        if ((lines || s->kinds[chain] != TSW_PATH) &&
            s->chain_starts[chain] < s->chain_starts[chain + 1]) {
            place_set(add_place(&vertex, &vertices), &s->corner[s->chain_starts[chain]]);
        }
    }
    place *hot = NULL;
    mpq_t half;
    mpq_init(half);
    mpq_set_ui(half, 1, 2);
    for (size_t i = 0; i < vertices; i++) {
        place *p = &vertex[i];
        for (int axis = 0; axis < 2; axis++) {
            mpq_ptr value = p->c[axis];
            mpq_div(value, value, step);
            mpq_add(value, value, half);
            mpz_fdiv_q(mpq_numref(value), mpq_numref(value), mpq_denref(value));
            mpz_set_ui(mpq_denref(value), 1);
            mpq_mul(value, value, step);
        }
        size_t same = 0;
        while (same < *count && !place_equal(&hot[same], p)) {
            same++;
        }
        if (same == *count) {
            place_set(add_place(&hot, count), p);
        }
    }
    mpq_clear(half);
    places_free(vertex, vertices);
    figure_clear(&sides);
    return hot;
}

typedef struct visit {
    mpq_t share;
    const place *centre;
} visit;

static int compare_visits(const void *a, const void *b) {
    return mpq_cmp(((const visit *)a)->share, ((const visit *)b)->share);
}

static void route(figure *routed, const side *it, const place *hot, size_t count,
                  mpq_srcptr radius) {
    visit *visits = test_allocate(count + 1, sizeof *visits);
    size_t met = 0;
    mpq_init(visits[0].share);
    for (size_t i = 0; i < count; i++) {
        if (side_meets_square(visits[met].share, it, &hot[i], radius, false)) {
            visits[met++].centre = &hot[i];
            mpq_init(visits[met].share);
        }
    }
    qsort(visits, met, sizeof *visits, compare_visits);
    for (size_t i = 0; i <= met; i++) {
        if (i + 1 < met) {
            figure_add(routed, visits[i].centre, visits[i + 1].centre, *it);
        }
        mpq_clear(visits[i].share);
    }
    free(visits);
}

/* How often the owner runs along a side, less how often it runs back. For lines, whether any does.
 */
static int multiplicity(const figure *f, const side *along) {
    int sum = 0;
    for (const side *it = f->side; it < figure_end(f); it++) {
        const bool forth =
            place_equal(&it->end[0], &along->end[0]) && place_equal(&it->end[1], &along->end[1]);
        const bool back =
            place_equal(&it->end[1], &along->end[0]) && place_equal(&it->end[0], &along->end[1]);
        sum =
            along->ring ? sum + (it->owner == along->owner) * (forth - back) : sum || forth || back;
    }
    return sum;
}

void expect_snap_rounded(const tsw_features *rounded, const tsw_features *exact, const sample *s,
                         const char *grid) {
    mpq_t step;
    mpq_init(step);
    EXPECT_OK(tsw_parse(step, grid));
    size_t count = 0;
    place *hot = hot_pixels(&count, s, exact->left[0].starts != NULL, step);
    figure before = figure_of_features(exact, AS_POINTS);
    figure after = figure_of_features(rounded, AS_POINTS);
    figure expected = {0};
    mpq_div_2exp(step, step, 1);
    for (size_t i = 0; i < before.count; i++) {
        route(&expected, &before.side[i], hot, count, step);
    }
    for (size_t i = 0; i < after.count + expected.count; i++) {
        const side *it = i < after.count ? &after.side[i] : &expected.side[i - after.count];
        EXPECT_EQ(multiplicity(&after, it), multiplicity(&expected, it));
    }
    expect_valid_figure(&after);
    expect_valid_as(rounded, AS_DOUBLES);
    for (uint32_t i = 0; rounded->area != NULL && i < rounded->count; i++) {
        EXPECT_OK(tsw_features_area_q(step, rounded, i));
        expect_within_an_ulp(rounded->area[i], step);
    }
    figure_clear(&before);
    figure_clear(&after);
    figure_clear(&expected);
    places_free(hot, count);
    mpq_clear(step);
}

bool is_finer_than_doubles(const sample *s, const char *grid) {
    mpq_t step;
    mpq_init(step);
    EXPECT_OK(tsw_parse(step, grid));
    bool finer = false;
    for (uint32_t k = 0; k < 2 * MOST_CORNERS; k++) {
        finer |= fabs(mpq_get_d(s->corner[k / 2].c[k % 2])) > 0x1p24 * mpq_get_d(step);
    }
    mpq_clear(step);
    return finer;
}
