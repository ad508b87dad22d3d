/* Vertical lines through all corners and crossings cut a frame into slabs, and the sides cut those
 * into trapezoids. Each trapezoid is covered by the shapes that cover its middle. */
#include "tests/overlay/brute.h"

#include "tests/overlay/rounded.h"
#include <math.h>
#include <stdlib.h>

typedef struct trapezoid {
    mpq_t x[2], y[2][2]; /* left and right; y[bottom or top][left or right] */
    mpq_t area;
    place middle;
    uint32_t slab, cover;
    size_t gap; /* if uncovered: the least trapezoid that it is connected to; 0 is outside */
} trapezoid;

typedef struct cutting {
    size_t count;
    trapezoid *item;
} cutting;

/* For structures that begin with a fraction. */
static int compare_fractions(const void *a, const void *b) {
    return mpq_cmp((mpq_srcptr)a, (mpq_srcptr)b);
}

/* A side over a slab: its heights at the two borders, and their sum. */
typedef struct span {
    mpq_t sum, y[2];
} span;

static void span_init(span *over, const side *s, mpq_t x[2]) {
    mpq_inits(over->sum, over->y[0], over->y[1], NULL);
    mpq_sub(over->sum, s->end[1].c[1], s->end[0].c[1]);
    mpq_sub(over->y[0], s->end[1].c[0], s->end[0].c[0]);
    mpq_div(over->sum, over->sum, over->y[0]);
    for (int k = 0; k < 2; k++) {
        mpq_sub(over->y[k], x[k], s->end[0].c[0]);
        mpq_mul(over->y[k], over->y[k], over->sum);
        mpq_add(over->y[k], over->y[k], s->end[0].c[1]);
    }
    mpq_add(over->sum, over->y[0], over->y[1]);
}

static void add_trapezoid(cutting *c, const sample *s, uint32_t slab, mpq_t x[2],
                          const span *bottom) {
    c->item = test_extend(c->item, c->count, sizeof *c->item);
    trapezoid *t = &c->item[c->count];
    t->gap = c->count++;
    t->slab = slab;
    mpq_inits(t->x[0], t->x[1], t->y[0][0], t->y[0][1], t->y[1][0], t->y[1][1], t->area, NULL);
    place_init(&t->middle);
    for (int k = 0; k < 4; k++) {
        mpq_set(t->x[k % 2], x[k % 2]);
        mpq_set(t->y[k / 2][k % 2], bottom[k / 2].y[k % 2]);
    }
    mpq_sub(t->area, bottom[1].sum, bottom[0].sum);
    mpq_sub(t->middle.c[0], x[1], x[0]);
    mpq_mul(t->area, t->area, t->middle.c[0]);
    mpq_div_2exp(t->area, t->area, 1);
    mpq_add(t->middle.c[0], x[0], x[1]);
    mpq_div_2exp(t->middle.c[0], t->middle.c[0], 1);
    mpq_add(t->middle.c[1], bottom[0].sum, bottom[1].sum);
    mpq_div_2exp(t->middle.c[1], t->middle.c[1], 2);
    t->cover = sample_cover(s, &t->middle);
}

static void add_slab(cutting *c, const sample *s, const figure *sides, uint32_t slab, mpq_t x[2]) {
    span *over = test_allocate(sides->count, sizeof *over);
    size_t count = 0;
    for (const side *it = sides->side; it < figure_end(sides); it++) {
        if ((mpq_cmp(it->end[0].c[0], x[0]) > 0) != (mpq_cmp(it->end[1].c[0], x[0]) > 0)) {
            span_init(&over[count++], it, x);
        }
    }
    qsort(over, count, sizeof *over, compare_fractions);
    for (size_t i = 0; i < count; i++) {
        if (i + 1 < count && !mpq_equal(over[i].sum, over[i + 1].sum)) {
            add_trapezoid(c, s, slab, x, &over[i]);
        }
        mpq_clears(over[i].sum, over[i].y[0], over[i].y[1], NULL);
    }
    free(over);
}

/* The sides of the sample, and the bottom and top of a frame around them. */
static figure framed(const sample *s) {
    figure sides = {0};
    place end[2];
    mpq_t size;
    place_init(&end[0]);
    place_init(&end[1]);
    mpq_init(size);
    for (const side *it = s->sides.side; it < figure_end(&s->sides); it++) {
        figure_add(&sides, &it->end[0], &it->end[1], *it);
    }
    for (uint32_t k = 0; k < 2 * MOST_CORNERS; k++) {
        mpq_abs(end[0].c[0], s->corner[k / 2].c[k % 2]);
        mpq_set(size, mpq_cmp(size, end[0].c[0]) > 0 ? size : end[0].c[0]);
    }
    mpq_set_ui(end[0].c[0], mpq_sgn(size) == 0, 1);
    mpq_add(size, size, end[0].c[0]);
    mpq_add(end[1].c[0], size, size);
    mpq_neg(end[0].c[0], end[1].c[0]);
    for (int k = 0; k < 2; k++) {
        mpq_set(end[0].c[1], end[k].c[0]);
        mpq_set(end[1].c[1], end[k].c[0]);
        figure_add(&sides, &end[0], &end[1], (side){.ring = false});
    }
    place_clear(&end[0]);
    place_clear(&end[1]);
    mpq_clear(size);
    return sides;
}

static cutting cut(const sample *s) {
    figure sides = framed(s);
    size_t count = 0;
    place *vertex = vertices_of(&count, &sides);
    EXPECT(vertex != NULL);
    qsort(vertex, count, sizeof *vertex, compare_fractions);
    cutting c = {0};
    mpq_t x[2];
    mpq_inits(x[0], x[1], NULL);
    for (uint32_t i = 0, slab = 0; i < count; i++) {
        if (i + 1 < count && !mpq_equal(vertex[i].c[0], vertex[i + 1].c[0])) {
            mpq_set(x[0], vertex[i].c[0]);
            mpq_set(x[1], vertex[i + 1].c[0]);
            add_slab(&c, s, &sides, slab++, x);
        }
    }
    mpq_clears(x[0], x[1], NULL);
    places_free(vertex, count);
    figure_clear(&sides);
    return c;
}

static void cutting_clear(cutting *c) {
    for (trapezoid *t = c->item; t < c->item + c->count; t++) {
        mpq_clears(t->x[0], t->x[1], t->y[0][0], t->y[0][1], t->y[1][0], t->y[1][1], t->area, NULL);
        place_clear(&t->middle);
    }
    free(c->item);
}

/* --- Gaps --- */

/* Do two trapezoids share more than a point? The second comes later. */
static bool are_neighbours(const trapezoid *a, const trapezoid *b) {
    if (a->slab == b->slab) {
        return b == a + 1;
    }
    return b->slab == a->slab + 1 && mpq_cmp(a->y[0][1], a->y[1][1]) < 0 &&
           mpq_cmp(b->y[0][0], b->y[1][0]) < 0 && mpq_cmp(a->y[0][1], b->y[1][0]) < 0 &&
           mpq_cmp(b->y[0][0], a->y[1][1]) < 0;
}

/* Numbers the gaps, and returns for the first trapezoid of each the shapes around it. */
static uint32_t *find_gaps(const cutting *c) {
    uint32_t *around = test_allocate(c->count, sizeof *around);
    for (int pass = 0; pass < 2; pass++) {
        for (const trapezoid *a = c->item; a < c->item + c->count; a++) {
            for (const trapezoid *b = a + 1; b < c->item + c->count && b->slab <= a->slab + 1;
                 b++) {
                if (!are_neighbours(a, b)) {
                    continue;
                }
                const size_t least = a->gap < b->gap ? a->gap : b->gap;
                const size_t other = a->gap + b->gap - least;
                for (size_t i = 0; a->cover == 0 && b->cover == 0 && least != other && i < c->count;
                     i++) {
                    c->item[i].gap = c->item[i].gap == other ? least : c->item[i].gap;
                }
                around[a->gap] |= pass ? b->cover : 0;
                around[b->gap] |= pass ? a->cover : 0;
            }
        }
    }
    return around;
}

/* --- Areas --- */

typedef struct subject {
    const sample *s;
    tsw_operation operation;
    const uint32_t *groups;
    const tsw_features *features;
    figure sides;
} subject;

static uint32_t count_bits(uint32_t bits) {
    return (uint32_t)__builtin_popcount(bits);
}

static uint32_t members(const subject *t, uint32_t feature) {
    uint32_t bits = 0;
    for (uint32_t shape = 0; shape < t->s->shapes; shape++) {
        bits |= (uint32_t)((t->groups != NULL ? t->groups[shape] : shape) == feature) << shape;
    }
    return bits;
}

/* For all operations but gaps. */
static bool belongs(const subject *t, uint32_t feature, uint32_t cover) {
    const bool first = cover % (1U << t->s->first_layer) != 0;
    const bool second = cover >> t->s->first_layer != 0;
    switch (t->operation) {
    case TSW_INTERSECTION:
        return first && second;
    case TSW_DIFFERENCE:
        return first && !second;
    case TSW_XOR:
        return first != second;
    case TSW_PIECES:
    case TSW_OVERLAPS:
        return cover == sample_bits(t->s, t->features->shapes, feature);
    default:
        return t->operation == TSW_UNION && t->groups == NULL ? cover != 0
                                                              : (cover & members(t, feature)) != 0;
    }
}

static void expect_area(const subject *t, uint32_t feature, mpq_srcptr expected) {
    mpq_t area;
    mpq_init(area);
    EXPECT_OK(tsw_features_area_q(area, t->features, feature));
    EXPECT(mpq_equal(area, expected));
    expect_within_an_ulp(t->features->area[feature], expected);
    mpq_clear(area);
}

/* Returns the gap that a feature of gaps is, or 0. Counts for each trapezoid the features on it. */
static size_t expect_feature(uint32_t *layers, const subject *t, const cutting *c,
                             uint32_t feature) {
    size_t gap = 0;
    for (size_t i = 0; t->operation == TSW_GAPS && gap == 0 && i < c->count; i++) {
        gap = figure_winding(&t->sides, feature, &c->item[i].middle) != 0 ? c->item[i].gap : 0;
    }
    mpq_t area;
    mpq_init(area);
    for (size_t i = 0; i < c->count; i++) {
        const trapezoid *it = &c->item[i];
        const bool expected = t->operation == TSW_GAPS ? it->cover == 0 && it->gap == gap
                                                       : belongs(t, feature, it->cover);
        EXPECT_EQ(figure_winding(&t->sides, feature, &it->middle), expected);
        layers[i] += expected;
        if (expected) {
            mpq_add(area, area, it->area);
        }
    }
    expect_area(t, feature, area);
    EXPECT(mpq_sgn(area) > 0 || t->operation < TSW_PIECES || t->operation > TSW_GAPS);
    mpq_clear(area);
    return gap;
}

static void expect_areas(const subject *t) {
    cutting c = cut(t->s);
    uint32_t *around = t->operation == TSW_GAPS ? find_gaps(&c) : NULL;
    uint32_t *layers = test_allocate(c.count, sizeof *layers);
    const bool pieces = t->operation == TSW_PIECES || t->operation == TSW_OVERLAPS;
    const bool by_shape = t->operation == TSW_REPAIR || t->groups != NULL;
    uint32_t listed = 0;
    for (uint32_t feature = 0, last = 0; feature < t->features->count; feature++) {
        const size_t gap = expect_feature(layers, t, &c, feature);
        const uint32_t bits = sample_bits(t->s, t->features->shapes, feature);
        const uint32_t first_difference = (bits ^ last) & -(bits ^ last);
        EXPECT(pieces || bits == (around != NULL ? around[gap]
                                  : by_shape     ? members(t, feature)
                                                 : 0));
        EXPECT(!pieces || count_bits(bits) > count_bits(last) ||
               (count_bits(bits) == count_bits(last) && (last & first_difference) != 0));
        listed |= last = bits;
    }
    EXPECT(by_shape ? listed == (1U << t->s->shapes) - 1
                    : t->operation >= TSW_PIECES || t->features->count == 1);
    for (size_t i = 0; (pieces || around != NULL) && i < c.count; i++) {
        const uint32_t cover = c.item[i].cover;
        EXPECT_EQ(layers[i], pieces ? count_bits(cover) > (t->operation == TSW_OVERLAPS)
                                    : cover == 0 && c.item[i].gap != 0);
    }
    free(around);
    free(layers);
    cutting_clear(&c);
}

/* --- Lines --- */

/* The cover a little to the left of the middle of a side, or to its right. */
static uint32_t cover_beside(const sample *s, const side *it, bool left) {
    enum { LITTLE_BITS = 600 };
    place p;
    mpq_t step;
    place_init(&p);
    mpq_init(step);
    side_middle(&p, it);
    for (int axis = 0; axis < 2; axis++) {
        mpq_sub(step, it->end[left == axis].c[!axis], it->end[left != axis].c[!axis]);
        mpq_div_2exp(step, step, LITTLE_BITS);
        mpq_add(p.c[axis], p.c[axis], step);
    }
    const uint32_t cover = sample_cover(s, &p);
    place_clear(&p);
    mpq_clear(step);
    return cover;
}

static bool lies_on(const side *inner, const side *outer) {
    return side_holds(outer, &inner->end[0]) && side_holds(outer, &inner->end[1]);
}

/* From the start of a side of the sample, the lines lead to its end. */
static void expect_covered(const figure *lines, const side *whole) {
    const place *at = &whole->end[0];
    const side *last = NULL;
    while (!place_equal(at, &whole->end[1])) {
        const side *it = lines->side;
        while (it < figure_end(lines) &&
               (it == last || !(place_equal(&it->end[0], at) || place_equal(&it->end[1], at)) ||
                !lies_on(it, whole))) {
            it++;
        }
        EXPECT(it < figure_end(lines));
        at = &it->end[place_equal(&it->end[0], at)];
        last = it;
    }
}

/* Two sides that meet are of one line just if no third meets them, and they have the same shapes.
 */
static void expect_maximal(const subject *t, const side *it, int end) {
    const side *other = NULL;
    uint32_t others = 0;
    for (const side *next = t->sides.side; next < figure_end(&t->sides); next++) {
        if (next != it && (place_equal(&next->end[0], &it->end[end]) ||
                           place_equal(&next->end[1], &it->end[end]))) {
            other = next;
            others++;
        }
    }
    const bool inner = end ? it + 1 < figure_end(&t->sides) && it[1].owner == it->owner
                           : it > t->sides.side && it[-1].owner == it->owner;
    EXPECT(!inner || others == 1);
    EXPECT(others != 1 || other->owner == it->owner ||
           sample_bits(t->s, t->features->shapes, it->owner) !=
               sample_bits(t->s, t->features->shapes, other->owner));
}

static void expect_lines(const subject *t) {
    const figure *input = &t->s->sides;
    for (const side *it = t->sides.side; it < figure_end(&t->sides); it++) {
        uint32_t along = 0;
        for (const side *whole = input->side; whole < figure_end(input); whole++) {
            along |= (uint32_t)lies_on(it, whole) << whole->owner;
        }
        EXPECT(along != 0);
        EXPECT_EQ(sample_bits(t->s, t->features->shapes, it->owner), along);
        EXPECT_EQ(sample_bits(t->s, t->features->left, it->owner), cover_beside(t->s, it, true));
        EXPECT_EQ(sample_bits(t->s, t->features->right, it->owner), cover_beside(t->s, it, false));
        expect_maximal(t, it, 0);
        expect_maximal(t, it, 1);
    }
    for (const side *whole = input->side; whole < figure_end(input); whole++) {
        expect_covered(&t->sides, whole);
    }
}

tsw_features *expect_exact_overlay(const sample *s, tsw_operation operation, const uint32_t *groups,
                                   const tsw_options *options) {
    tsw_features *features = NULL;
    EXPECT_OK(tsw_overlay(&features, operation, s->layer[0], s->layer[1], groups,
                          &(tsw_rounding){NULL, true}, options));
    subject t = {s, operation, groups, features, figure_of_features(features, AS_POINTS)};
    expect_valid_figure(&t.sides);
    (operation == TSW_EDGES ? expect_lines : expect_areas)(&t);
    figure_clear(&t.sides);
    return features;
}

/* --- Queries --- */

static bool trapezoid_holds(const trapezoid *t, const place *p) {
    bool holds = mpq_cmp(t->x[0], p->c[0]) <= 0 && mpq_cmp(p->c[0], t->x[1]) <= 0;
    for (int k = 0; holds && k < 2; k++) {
        const place left = {{{*t->x[0]}, {*t->y[k][0]}}};
        const place right = {{{*t->x[1]}, {*t->y[k][1]}}};
        holds = place_turn(&left, &right, p) != (k ? 1 : -1);
    }
    return holds;
}

static void expect_answer(const sample *s, const cutting *c, const tsw_index *index,
                          const place *p) {
    uint32_t all = (1U << s->first_layer) - 1;
    uint32_t some = 0;
    for (const trapezoid *t = c->item; t < c->item + c->count; t++) {
        if (trapezoid_holds(t, p)) {
            all &= t->cover;
            some |= t->cover % (1U << s->first_layer);
        }
    }
    tsw_input *query = NULL;
    tsw_inside *inside = NULL;
    EXPECT_OK(tsw_input_new(&query, TSW_POINTS));
    EXPECT_OK(tsw_input_add_q(query, (mpq_srcptr[]){p->c[0], p->c[1]}, 1, 2));
    EXPECT_OK(tsw_inside_new(&inside, index, query, NULL));
    EXPECT_EQ(sample_bits(s, (tsw_lists[2]){inside->shapes}, 0), all);
    EXPECT_EQ(sample_bits(s, (tsw_lists[2]){inside->boundary}, 0), some & ~all);
    tsw_inside_free(inside);
    tsw_input_free(query);
}

void expect_inside(const sample *s) {
    cutting c = cut(s);
    tsw_index *index = NULL;
    EXPECT_OK(tsw_index_new(&index, s->layer[0], NULL));
    size_t count = 0;
    place *vertex = vertices_of(&count, &s->sides);
    for (size_t i = 0; i < count; i++) {
        expect_answer(s, &c, index, &vertex[i]);
    }
    for (size_t i = 0; i < s->sides.count; i++) {
        side_middle(&vertex[i], &s->sides.side[i]);
        expect_answer(s, &c, index, &vertex[i]);
    }
    for (size_t i = 0; i < c.count; i += 1 + c.count / 40) {
        expect_answer(s, &c, index, &c.item[i].middle);
    }
    places_free(vertex, count);
    tsw_index_free(index);
    cutting_clear(&c);
}

/* --- Everything --- */

uint32_t expect_random_overlay(const sample *s, test_random *random) {
    const tsw_operation operation = (tsw_operation)(TSW_UNION + random_below(random, TSW_EDGES));
    uint32_t groups[MOST_SHAPES];
    for (uint32_t shape = 0; shape < s->shapes; shape++) {
        groups[shape] = random_below(random, s->shapes);
    }
    const uint32_t *chosen = operation == TSW_UNION && random_one_in(random, 2) ? groups : NULL;
    tsw_options *options = NULL;
    EXPECT_OK(tsw_options_new(&options));
    EXPECT_OK(tsw_options_set_method(options, random_one_in(random, 4) ? TSW_METHOD_SWEEP
                                                                       : TSW_METHOD_AUTO));
    tsw_features *exact = expect_exact_overlay(s, operation, chosen, options);
    tsw_features *rounded = NULL;
    EXPECT_OK(tsw_overlay(&rounded, operation, s->layer[0], s->layer[1], chosen, NULL, options));
    expect_rounded(rounded, exact);
    const uint32_t repairs = rounded->repairs;
    tsw_features_free(rounded);

    static const char *const grids[] = {"1", "2", "1/2", "1/3", "0.2", "3", "1e-9"};
    const tsw_rounding rounding = {grids[random_below(random, COUNT_OF(grids))], false};
    const tsw_status status =
        tsw_overlay(&rounded, operation, s->layer[0], s->layer[1], chosen, &rounding, options);
    EXPECT(status == TSW_OK || (status == TSW_ERR_GRID && is_finer_than_doubles(s, rounding.grid)));
    if (status == TSW_OK) {
        expect_snap_rounded(rounded, exact, s, rounding.grid);
    }
    tsw_features_free(rounded);
    tsw_features_free(exact);
    tsw_options_free(options);
    return repairs;
}
