/* Do any two circles meet? A straight sweep over their lower and upper arcs, which keep their order
 * until the first common point. That point is either a circle's left end, which the search for its
 * place then finds on an arc, or it lies on arcs of two circles that were neighbours before it. So
 * no square root is needed: only a point against a circle, and a circle against a circle. */
#include "base/host.h"
#include "base/memory.h"
#include "base/options.h"
#include "base/sort.h"
#include "base/tree.h"
#include "base/verify.h"
#include "input/input.h"
#include "predicates/filters/measure.h"
#include <topsweep/plane.h>

enum { X, Y, RADIUS };
enum { BYTES_PER_ROW = 192, REPORT_EVERY = 1 << 14 };

/* Arc 2c is the lower half of circle c and 2c + 1 the upper. Events 2c and 2c + 1 are its ends. */
typedef struct sweep {
    const tsw_input *input;
    double (*rough)[3];
    uint32_t *event;
    tsi_tree tree;
    uint32_t *arc;  /* node -> arc */
    uint32_t *node; /* arc -> node */
    uint32_t found[2];
    mpq_t sum[3], term;
} sweep;

/* own[0] * a.x + own[1] * a.y + own[2] * a.r, plus the same with `other` and b. Factors are 0 or 1
 * in magnitude, and only one of x and y is used. */
typedef struct form {
    int own[3], other[3];
} form;

static tsi_sum rough_sum(const sweep *s, form f, uint32_t a, uint32_t b) {
    const int k = f.own[X] != 0 ? X : Y;
    return tsi_measure_sum(f.own[k] * s->rough[a][k], f.other[k] * s->rough[b][k],
                           f.own[RADIUS] * s->rough[a][RADIUS],
                           f.other[RADIUS] * s->rough[b][RADIUS]);
}

static void exact_sum(mpq_ptr sum, sweep *s, form f, uint32_t a, uint32_t b) {
    mpq_set_ui(sum, 0, 1);
    for (int i = 0; i < 6; i++) {
        const int factor = i < 3 ? f.own[i] : f.other[i - 3];
        if (factor != 0) {
            tsi_number_get_q(s->term, &tsi_input_row(s->input, i < 3 ? a : b)[i % 3]);
            (factor > 0 ? mpq_add : mpq_sub)(sum, sum, s->term);
        }
    }
}

static int sum_sign(sweep *s, form f, uint32_t a, uint32_t b) {
    const tsi_sum rough = rough_sum(s, f, a, b);
    const int sign = tsi_filter_sign(rough.value, rough.error);
    if (sign != TSI_UNSURE && !TSI_VERIFYING) {
        return sign;
    }
    exact_sum(s->sum[0], s, f, a, b);
    TSI_CHECK(sign == TSI_UNSURE || sign == mpq_sgn(s->sum[0]));
    return mpq_sgn(s->sum[0]);
}

static const form rise = {{0, 1, 0}, {0, -1, 0}};

/* The distance from (a.x + shift * a.r, a.y) to the centre of b, less |b.r + growth * a.r|. */
static int distance_sign(sweep *s, uint32_t a, int shift, uint32_t b, int growth) {
    const form f[3] = {{{1, 0, shift}, {-1, 0, 0}}, rise, {{0, 0, growth}, {0, 0, 1}}};
    const int sign = tsi_filter_distance(rough_sum(s, f[X], a, b), rough_sum(s, f[Y], a, b),
                                         rough_sum(s, f[RADIUS], a, b));
    if (sign != TSI_UNSURE && !TSI_VERIFYING) {
        return sign;
    }
    for (int k = 0; k < 3; k++) {
        exact_sum(s->sum[k], s, f[k], a, b);
        mpq_mul(s->sum[k], s->sum[k], s->sum[k]);
    }
    mpq_add(s->sum[X], s->sum[X], s->sum[Y]);
    const int exact = mpq_cmp(s->sum[X], s->sum[RADIUS]);
    TSI_CHECK(sign == TSI_UNSURE || sign == (exact > 0) - (exact < 0));
    return exact;
}

static int end_factor(uint32_t event) {
    return event % 2 == 0 ? -1 : 1;
}

/* From left to right; at one point, circles begin before any ends. */
static int compare_events(void *context, uint32_t earlier, uint32_t later) {
    sweep *s = context;
    const form run = {{1, 0, end_factor(earlier)}, {-1, 0, -end_factor(later)}};
    int sign = sum_sign(s, run, earlier / 2, later / 2);
    if (sign == 0) {
        sign = tsi_number_compare(&tsi_input_row(s->input, earlier / 2)[Y],
                                  &tsi_input_row(s->input, later / 2)[Y]);
    }
    return sign != 0 ? sign : end_factor(earlier) - end_factor(later);
}

static void record(sweep *s, uint32_t a, uint32_t b) {
    s->found[0] = a < b ? a : b;
    s->found[1] = a < b ? b : a;
}

static void test_neighbours(sweep *s, uint32_t lower, uint32_t upper) {
    if (lower == 0 || upper == 0) {
        return;
    }
    const uint32_t a = s->arc[lower] / 2;
    const uint32_t b = s->arc[upper] / 2;
    if (a != b && distance_sign(s, a, 0, b, 1) <= 0 && distance_sign(s, a, 0, b, -1) >= 0) {
        record(s, a, b);
    }
}

static void begin_circle(sweep *s, uint32_t circle) {
    uint32_t below = 0;
    for (uint32_t at = s->tree.root; at != 0;) {
        const uint32_t other = s->arc[at] / 2;
        const int outside = distance_sign(s, circle, -1, other, 0);
        if (outside == 0) {
            record(s, circle, other);
            return;
        }
        const bool above = outside > 0 ? sum_sign(s, rise, circle, other) > 0 : s->arc[at] % 2 == 0;
        below = above ? at : below;
        at = s->tree.node[at].child[above];
    }
    uint32_t last = below;
    for (uint32_t arc = 2 * circle; arc < 2 * circle + 2; arc++) {
        last = tsi_tree_insert(&s->tree, last);
        s->node[arc] = last;
        s->arc[last] = arc;
    }
    test_neighbours(s, below, last);
    test_neighbours(s, last, s->tree.node[last].next);
}

/* Whatever was inside the circle has ended, so its arcs are neighbours. */
static void end_circle(sweep *s, uint32_t circle) {
    const uint32_t *node = &s->node[2 * (size_t)circle];
    const uint32_t below = s->tree.node[node[0]].previous;
    const uint32_t above = s->tree.node[node[1]].next;
    tsi_tree_remove(&s->tree, node[0]);
    tsi_tree_remove(&s->tree, node[1]);
    test_neighbours(s, below, above);
}

/* Scales by the mean exponent, so that a few extreme numbers leave the others in range. */
static void make_rough(sweep *s) {
    const size_t count = (size_t)s->input->rows * 3;
    int64_t exponents = 0;
    int64_t terms = 0;
    for (size_t i = 0; i < count; i++) {
        exponents += tsi_number_to_scaled(&tsi_input_numbers(s->input)[i]).exponent;
        terms += tsi_number_sign(&tsi_input_numbers(s->input)[i]) != 0;
    }
    const int32_t shift = terms > 0 ? (int32_t)(-exponents / terms) : 0;
    for (size_t i = 0; i < count; i++) {
        s->rough[i / 3][i % 3] =
            tsi_measure_d(tsi_number_to_scaled(&tsi_input_numbers(s->input)[i]), shift);
    }
}

static tsw_status sort_events(sweep *s, uint32_t events) {
    tsi_sorter sorter;
    const tsw_status status = tsi_sorter_init(&sorter, events);
    if (status == TSW_OK) {
        for (uint32_t event = 0; event < events; event++) {
            const double *circle = s->rough[event / 2];
            tsi_sorter_set(&sorter, event, event, circle[X] + end_factor(event) * circle[RADIUS]);
        }
        tsi_sorter_run(&sorter, s->event, events, compare_events, s);
    }
    tsi_sorter_clear(&sorter);
    return status;
}

static tsw_status run(sweep *s, const tsw_options *options) {
    const uint32_t events = 2 * s->input->rows;
    s->rough = tsi_allocate(s->input->rows, sizeof *s->rough);
    s->event = tsi_allocate(events, sizeof *s->event);
    s->arc = tsi_allocate((size_t)events + 1, sizeof *s->arc);
    s->node = tsi_allocate(events, sizeof *s->node);
    if (s->rough == NULL || s->event == NULL || s->arc == NULL || s->node == NULL) {
        return TSW_ERR_MEMORY;
    }
    make_rough(s);
    TSI_TRY(tsi_options_report(options, 0));
    TSI_TRY(sort_events(s, events));
    TSI_TRY(tsi_tree_init(&s->tree, events));
    for (uint32_t i = 0; i < events && s->found[0] == TSW_NONE; i++) {
        (s->event[i] % 2 == 0 ? begin_circle : end_circle)(s, s->event[i] / 2);
        TSI_TRY(i % REPORT_EVERY == 0 ? tsi_options_report(options, (double)i / events) : TSW_OK);
    }
    return TSW_OK;
}

tsw_status tsw_circles_meet(uint32_t rows[2], const tsw_input *circles,
                            const tsw_options *options) {
    if (rows == NULL || circles == NULL || circles->kind != TSW_CIRCLES) {
        return TSW_ERR_ARGUMENT;
    }
    tsw_status status = tsi_require_memory(options, (uint64_t)circles->rows * BYTES_PER_ROW);
    if (status != TSW_OK) {
        return status;
    }
    sweep s = {.input = circles, .found = {TSW_NONE, TSW_NONE}};
    mpq_inits(s.sum[0], s.sum[1], s.sum[2], s.term, NULL);
    const fenv_t callers = tsi_traps_suspend(); /* the filters take NaN for "out of range" */
    status = run(&s, options);
    tsi_traps_restore(&callers);
    rows[0] = s.found[0];
    rows[1] = s.found[1];
    mpq_clears(s.sum[0], s.sum[1], s.sum[2], s.term, NULL);
    tsi_tree_clear(&s.tree);
    free(s.rough);
    free(s.event);
    free(s.arc);
    free(s.node);
    return status;
}
