#include "tests/fit/brute.h"

#include "stats/regression/estimators.h"
#include "stats/regression/selection.h"
#include "tests/support/expect.h"
#include "tests/support/modes.h"
#include <stdlib.h>
#include <topsweep/stats.h>

/* --- Sorted lists of fractions --- */

typedef struct list {
    mpq_t *item;
    size_t count;
} list;

static mpq_ptr append(list *l) {
    l->item = test_extend(l->item, l->count, sizeof *l->item);
    mpq_init(l->item[l->count]);
    return l->item[l->count++];
}

static void clear_list(list *l) {
    for (size_t i = 0; i < l->count; i++) {
        mpq_clear(l->item[i]);
    }
    free(l->item);
}

static int compare_fractions(const void *a, const void *b) {
    return mpq_cmp(a, b);
}

static void sort_list(list *l) {
    if (l->count > 1) {
        qsort(l->item, l->count, sizeof *l->item, compare_fractions);
    }
}

static void mean_of(mpq_ptr mean, const list *l, size_t first, size_t second) {
    EXPECT(l->item != NULL && first < l->count && second < l->count);
    mpq_add(mean, l->item[first], l->item[second]);
    mpq_div_2exp(mean, mean, 1);
}

static void median_of(mpq_ptr median, list *l) {
    sort_list(l);
    mean_of(median, l, (l->count - 1) / 2, l->count / 2);
}

/* --- Slopes and residuals --- */

static int order_in(const test_rows *rows, uint32_t column, uint32_t i, uint32_t j) {
    const int order = mpq_cmp(rows_at(rows, i, column), rows_at(rows, j, column));
    return (order > 0) - (order < 0);
}

/* Those from row i to the rows from `first` on. */
static void append_slopes(list *slopes, const test_rows *rows, uint32_t i, uint32_t first) {
    mpq_t run;
    mpq_init(run);
    for (uint32_t j = first; j < rows->count; j++) {
        mpq_sub(run, rows_at(rows, j, 0), rows_at(rows, i, 0));
        if (mpq_sgn(run) != 0) {
            mpq_ptr slope = append(slopes);
            mpq_sub(slope, rows_at(rows, j, 1), rows_at(rows, i, 1));
            mpq_div(slope, slope, run);
        }
    }
    mpq_clear(run);
}

static list all_slopes(const test_rows *rows) {
    list slopes = {0};
    for (uint32_t i = 0; i < rows->count; i++) {
        append_slopes(&slopes, rows, i, i + 1);
    }
    sort_list(&slopes);
    return slopes;
}

static list row_medians(const test_rows *rows) {
    list medians = {0};
    for (uint32_t i = 0; i < rows->count; i++) {
        list own = {0};
        append_slopes(&own, rows, i, 0);
        median_of(append(&medians), &own);
        clear_list(&own);
    }
    sort_list(&medians);
    return medians;
}

static list residuals_at(const test_rows *rows, mpq_srcptr slope) {
    list residuals = {0};
    for (uint32_t i = 0; i < rows->count; i++) {
        mpq_ptr residual = append(&residuals);
        mpq_mul(residual, slope, rows_at(rows, i, 0));
        mpq_sub(residual, rows_at(rows, i, 1), residual);
    }
    return residuals;
}

/* --- The expected fit --- */

typedef struct expected {
    const test_rows *rows;
    bool known[TSI_QUANTITIES];
    mpq_t value[TSI_QUANTITIES];
    int tolerance[TSI_QUANTITIES]; /* the bits that must agree, or 0 for all */
    uint32_t outliers, *outlier;
} expected;

static mpq_ptr expect_value(expected *e, tsw_fit_quantity quantity) {
    e->known[quantity] = true;
    return e->value[quantity];
}

static void expect_about(expected *e, tsw_fit_quantity quantity, double value) {
    mpq_set_d(expect_value(e, quantity), value);
    e->tolerance[quantity] = 40;
}

static void expect_root(expected *e, tsw_fit_quantity quantity, mpq_srcptr square) {
    mpfr_t wide, root;
    mpfr_init2(wide, 300);
    mpfr_init2(root, 53);
    mpfr_set_q(wide, square, MPFR_RNDN);
    mpfr_sqrt(root, wide, MPFR_RNDN);
    mpfr_get_q(expect_value(e, quantity), root);
    mpfr_clears(wide, root, (mpfr_ptr)NULL);
}

static void expect_intercept(expected *e, tsw_fit_quantity intercept, tsw_fit_quantity slope) {
    list residuals = residuals_at(e->rows, e->value[slope]);
    median_of(expect_value(e, intercept), &residuals);
    clear_list(&residuals);
}

/* The ranks count from 1. */
static void expect_interval(expected *e, const list *slopes, double low, double high) {
    mean_of(expect_value(e, TSW_FIT_SLOPE_LOW), slopes, (size_t)low - 1, (size_t)low - 1);
    mean_of(expect_value(e, TSW_FIT_SLOPE_HIGH), slopes, (size_t)high - 1, (size_t)high - 1);
    expect_intercept(e, TSW_FIT_INTERCEPT_AT_LOW, TSW_FIT_SLOPE_LOW);
    expect_intercept(e, TSW_FIT_INTERCEPT_AT_HIGH, TSW_FIT_SLOPE_HIGH);
}

/* Over the groups of t equal values: t (t - 1), that times t - 2, and that times 2 t + 5. */
typedef struct tie_sums {
    double pairs, triples, sen;
} tie_sums;

static tie_sums ties_in(const test_rows *rows, uint32_t column) {
    tie_sums sums = {0};
    for (uint32_t i = 0; i < rows->count; i++) {
        double t = 0;
        for (uint32_t j = 0; j < rows->count; j++) {
            t += order_in(rows, column, i, j) == 0;
        }
        sums = (tie_sums){sums.pairs + (t - 1), sums.triples + (t - 1) * (t - 2),
                          sums.sen + (t - 1) * (2 * t + 5)};
    }
    return sums;
}

static void expect_theil_sen(expected *e, list *slopes, double z) {
    median_of(expect_value(e, TSW_FIT_SLOPE), slopes);
    const double n = e->rows->count;
    const double count = (double)slopes->count;
    const tie_sums x = ties_in(e->rows, 0);
    const tie_sums y = ties_in(e->rows, 1);
    const double variance = (n * (n - 1) * (2 * n + 5) - x.sen - y.sen) / 18;
    const double low = variance > 0 ? round((count - z * sqrt(variance)) / 2) : floor(count / 2);
    if (variance >= 0 && low >= 1) {
        expect_interval(e, slopes, low, count - low + 1);
    }
    double s = 0;
    for (uint32_t i = 0; i < e->rows->count; i++) {
        for (uint32_t j = 0; j < i; j++) {
            s += order_in(e->rows, 0, i, j) * order_in(e->rows, 1, i, j);
        }
    }
    mpq_set_d(expect_value(e, TSW_FIT_S), s);
    if (y.pairs < n * (n - 1)) {
        expect_about(e, TSW_FIT_TAU,
                     2 * s / sqrt((n * (n - 1) - x.pairs) * (n * (n - 1) - y.pairs)));
    }
    const double full = variance + x.pairs * y.pairs / (2 * n * (n - 1)) +
                        (n > 2 ? x.triples * y.triples / (9 * n * (n - 1) * (n - 2)) : 0);
    expect_about(e, TSW_FIT_P, s == 0 ? 1 : erfc((fabs(s) - 1) / sqrt(2 * full)));
}

/* As in the paper, where a vertical pair has an infinite slope whose sign depends on the order of
 * the rows. Ranks here count from 1, and the slopes of minus infinity come first. */
static void expect_passing_bablok(expected *e, const list *slopes, double z) {
    double infinite[2] = {0, 0};
    for (uint32_t i = 0; i < e->rows->count; i++) {
        for (uint32_t j = i + 1; j < e->rows->count; j++) {
            if (order_in(e->rows, 0, i, j) == 0 && order_in(e->rows, 1, i, j) != 0) {
                infinite[order_in(e->rows, 1, i, j) > 0]++;
            }
        }
    }
    list kept = {0};
    double shift = infinite[0];
    for (size_t i = 0; i < slopes->count; i++) {
        const int order = mpq_cmp_si(slopes->item[i], -1, 1);
        shift += order < 0;
        if (order != 0) {
            mpq_set(append(&kept), slopes->item[i]);
        }
    }
    const double n = e->rows->count;
    const double count = (double)kept.count + infinite[0] + infinite[1];
    const double offset = shift - infinite[0]; /* from a rank to a place in `kept` */
    if (floor(count / 2) + 1 + offset <= (double)kept.count) {
        mean_of(expect_value(e, TSW_FIT_SLOPE), &kept, (size_t)(ceil(count / 2) + offset) - 1,
                (size_t)(floor(count / 2) + offset));
        const double m1 = round((count - z * sqrt(n * (n - 1) * (2 * n + 5) / 18)) / 2);
        const double m2 = count - m1 + 1;
        if (m1 >= 1 && m2 + offset <= (double)kept.count) {
            expect_interval(e, &kept, m1 + offset, m2 + offset);
            mpq_set(expect_value(e, TSW_FIT_INTERCEPT_LOW), e->value[TSW_FIT_INTERCEPT_AT_HIGH]);
            mpq_set(expect_value(e, TSW_FIT_INTERCEPT_HIGH), e->value[TSW_FIT_INTERCEPT_AT_LOW]);
            if (mpq_cmp(e->value[TSW_FIT_INTERCEPT_LOW], e->value[TSW_FIT_INTERCEPT_HIGH]) > 0) {
                mpq_swap(e->value[TSW_FIT_INTERCEPT_LOW], e->value[TSW_FIT_INTERCEPT_HIGH]);
            }
        }
    }
    clear_list(&kept);
}

/* --- LMS --- */

/* The sum of the products of two lists; a NULL list is all ones. */
static void dot(mpq_ptr sum, const list *a, const list *b) {
    mpq_t term;
    mpq_init(term);
    mpq_set_ui(sum, 0, 1);
    for (size_t i = 0; i < a->count; i++) {
        mpq_set(term, a->item[i]);
        if (b != NULL) {
            mpq_mul(term, term, b->item[i]);
        }
        mpq_add(sum, sum, term);
    }
    mpq_clear(term);
}

/* (a b - c d) / divisor. */
static void cramer(mpq_ptr result, mpq_srcptr a, mpq_srcptr b, mpq_srcptr c, mpq_srcptr d,
                   mpq_srcptr divisor) {
    mpq_t second;
    mpq_init(second);
    mpq_mul(second, c, d);
    mpq_mul(result, a, b);
    mpq_sub(result, result, second);
    if (divisor != NULL) {
        mpq_div(result, result, divisor);
    }
    mpq_clear(second);
}

/* By the normal equations, and the inverse of their matrix. This overwrites y. */
static void expect_least_squares(expected *e, const list *x, list *y) {
    mpq_t n, sx, sy, sxx, sxy, determinant, variance, term;
    mpq_inits(n, sx, sy, sxx, sxy, determinant, variance, term, NULL);
    mpq_set_ui(n, x->count, 1);
    dot(sx, x, NULL);
    dot(sy, y, NULL);
    dot(sxx, x, x);
    dot(sxy, x, y);
    cramer(determinant, n, sxx, sx, sx, NULL);
    if (mpq_sgn(determinant) != 0) {
        cramer(expect_value(e, TSW_FIT_REWEIGHTED_SLOPE), n, sxy, sx, sy, determinant);
        cramer(expect_value(e, TSW_FIT_REWEIGHTED_INTERCEPT), sxx, sy, sx, sxy, determinant);
    }
    if (mpq_sgn(determinant) != 0 && x->count > 2) {
        for (size_t i = 0; i < x->count; i++) {
            mpq_mul(term, x->item[i], e->value[TSW_FIT_REWEIGHTED_SLOPE]);
            mpq_add(term, term, e->value[TSW_FIT_REWEIGHTED_INTERCEPT]);
            mpq_sub(y->item[i], y->item[i], term);
        }
        dot(variance, y, y);
        mpq_set_ui(term, x->count - 2, 1);
        mpq_div(variance, variance, term);
        expect_root(e, TSW_FIT_REWEIGHTED_SCALE, variance);
        mpq_div(variance, variance, determinant);
        mpq_mul(term, variance, n);
        expect_root(e, TSW_FIT_REWEIGHTED_SLOPE_ERROR, term);
        mpq_mul(term, variance, sxx);
        expect_root(e, TSW_FIT_REWEIGHTED_INTERCEPT_ERROR, term);
        mpq_mul(term, variance, sx);
        mpq_neg(expect_value(e, TSW_FIT_REWEIGHTED_COVARIANCE), term);
    }
    mpq_clears(n, sx, sy, sxx, sxy, determinant, variance, term, NULL);
}

/* By Newton's method on the C library's erf. */
static double quantile_of(double probability) {
    double z = 0;
    for (int step = 0; step < 40; step++) {
        z += (probability - erf(z / sqrt(2))) * exp(z * z / 2) * sqrt(acos(0));
    }
    return z;
}

static void expect_lms(expected *e, const tsw_input *points, uint32_t h) {
    const uint32_t n = e->rows->count;
    h = h != 0 ? h : (n + 1) / 2;
    mpq_set_ui(expect_value(e, TSW_FIT_H), h, 1);
    EXPECT_OK(tsw_lms(expect_value(e, TSW_FIT_SLOPE), expect_value(e, TSW_FIT_INTERCEPT),
                      expect_value(e, TSW_FIT_RESIDUAL), points, h, NULL));
    if (n < 3) {
        return;
    }
    expect_about(e, TSW_FIT_SCALE,
                 (1 + 5.0 / (n - 2)) / quantile_of(h == (n + 1) / 2 ? 0.5 : h / (n + 1.0)));
    mpq_mul(e->value[TSW_FIT_SCALE], e->value[TSW_FIT_SCALE], e->value[TSW_FIT_RESIDUAL]);
    mpq_t limit;
    mpq_init(limit);
    mpq_set_ui(limit, 5, 2);
    mpq_mul(limit, limit, e->value[TSW_FIT_SCALE]);
    list residuals = residuals_at(e->rows, e->value[TSW_FIT_SLOPE]);
    list kept[2] = {{0}};
    for (uint32_t i = 0; i < residuals.count; i++) {
        mpq_sub(residuals.item[i], residuals.item[i], e->value[TSW_FIT_INTERCEPT]);
        mpq_abs(residuals.item[i], residuals.item[i]);
        if (mpq_cmp(residuals.item[i], limit) > 0) {
            e->outlier[e->outliers++] = i;
        } else {
            mpq_set(append(&kept[0]), rows_at(e->rows, i, 0));
            mpq_set(append(&kept[1]), rows_at(e->rows, i, 1));
        }
    }
    expect_least_squares(e, &kept[0], &kept[1]);
    clear_list(&residuals);
    clear_list(&kept[0]);
    clear_list(&kept[1]);
    mpq_clear(limit);
}

/* --- Comparisons --- */

static void compare_fit(const tsw_fit *fit, expected *e) {
    mpq_t value;
    mpq_init(value);
    for (int i = 0; i < TSI_QUANTITIES; i++) {
        const tsw_status status = tsw_fit_value_q(value, fit, (tsw_fit_quantity)i);
        EXPECT_MSG((status == TSW_OK) == e->known[i], "quantity %d: %s", i,
                   tsw_status_message(status));
        if (status == TSW_OK && !mpq_equal(value, e->value[i])) {
            EXPECT_MSG(e->tolerance[i] > 0, "quantity %d is %.17g, not %.17g", i, mpq_get_d(value),
                       mpq_get_d(e->value[i]));
            mpq_sub(value, value, e->value[i]);
            mpq_abs(value, value);
            mpq_mul_2exp(value, value, (mp_bitcnt_t)e->tolerance[i]);
            mpq_abs(e->value[i], e->value[i]);
            EXPECT_MSG(mpq_cmp(value, e->value[i]) <= 0, "quantity %d is not close", i);
        }
        /* Whatever is missing has an explanation; only tau of a constant y needs none. */
        EXPECT(status != TSW_ERR_UNDETERMINED || i == TSW_FIT_TAU || tsw_fit_note(fit) != NULL);
    }
    mpq_clear(value);
    uint32_t *outliers = test_allocate(e->rows->count + 1, sizeof *outliers);
    EXPECT_EQ(tsw_fit_outliers(outliers, e->rows->count, fit), e->outliers);
    EXPECT(memcmp(outliers, e->outlier, e->outliers * sizeof *outliers) == 0);
    free(outliers);
}

void expect_fit(const test_rows *rows, tsw_estimator estimator, test_random *random,
                uint32_t mode) {
    static const uint32_t percents[] = {95, 1, 50, 80, 99};
    const uint32_t percent = percents[random_below(random, COUNT_OF(percents))];
    const uint32_t h = estimator == TSW_LMS && random_one_in(random, 2)
                           ? random_below(random, rows->count + 1)
                           : 0;
    tsw_input *points = rows_input(rows);
    mpq_t confidence;
    mpq_init(confidence);
    mpq_set_ui(confidence, percent, 100); /* not in lowest terms */
    tsw_fit *fit = NULL;
    float_mode_set(mode);
    EXPECT_OK(tsw_fit_new(&fit, points, estimator, percent == 95 ? NULL : confidence, h, NULL));
    float_mode_end(mode);

    expected e = {.rows = rows, .outlier = test_allocate(rows->count + 1, sizeof *e.outlier)};
    for (int i = 0; i < TSI_QUANTITIES; i++) {
        mpq_init(e.value[i]);
    }
    list slopes = all_slopes(rows);
    if (slopes.count > 0 && estimator == TSW_THEIL_SEN) {
        expect_theil_sen(&e, &slopes, quantile_of(percent / 100.0));
    } else if (slopes.count > 0 && estimator == TSW_PASSING_BABLOK) {
        expect_passing_bablok(&e, &slopes, quantile_of(percent / 100.0));
    } else if (slopes.count > 0 && estimator == TSW_REPEATED_MEDIAN) {
        list medians = row_medians(rows);
        median_of(expect_value(&e, TSW_FIT_SLOPE), &medians);
        clear_list(&medians);
    } else if (slopes.count > 0) {
        expect_lms(&e, points, h);
    }
    if (e.known[TSW_FIT_SLOPE] && estimator != TSW_LMS) {
        expect_intercept(&e, TSW_FIT_INTERCEPT, TSW_FIT_SLOPE);
    }
    compare_fit(fit, &e);

    for (int i = 0; i < TSI_QUANTITIES; i++) {
        mpq_clear(e.value[i]);
    }
    free(e.outlier);
    clear_list(&slopes);
    tsw_fit_free(fit);
    mpq_clear(confidence);
    tsw_input_free(points);
}

static void expect_ranks(const list *values, bool medians, const tsw_input *points, uint32_t room,
                         test_random *random, uint32_t mode) {
    tsi_selection selection = {.ranks = 1 + random_below(random, TSI_MOST_RANKS), .room = room};
    list found = {0};
    for (uint32_t i = 0; i < selection.ranks; i++) {
        const uint32_t least = i > 0 ? (uint32_t)selection.rank[i - 1] : 0;
        selection.rank[i] = least + random_below(random, (uint32_t)values->count - least);
        append(&found);
    }
    for (uint32_t i = 0; i < selection.ranks; i++) {
        selection.value[i] = found.item[i];
    }
    tsi_observations rows;
    float_mode_set(mode);
    EXPECT_OK(tsi_observations_init(&rows, tsi_input_numbers(points), points->rows, NULL));
    EXPECT_OK((medians ? tsi_select_row_medians : tsi_select_slopes)(&selection, &rows, NULL));
    float_mode_end(mode);
    for (uint32_t i = 0; i < selection.ranks; i++) {
        EXPECT_MSG(mpq_equal(found.item[i], values->item[selection.rank[i]]),
                   "rank %u of the %s, with room for %u", (unsigned)selection.rank[i],
                   medians ? "medians" : "slopes", (unsigned)room);
    }
    tsi_observations_clear(&rows);
    clear_list(&found);
}

static void expect_counts(const list *slopes, const tsw_input *points, mpq_srcptr value) {
    uint64_t counts[3];
    EXPECT_OK(tsw_slope_counts(counts, points, value, NULL));
    for (size_t i = 0; i < slopes->count; i++) {
        const int order = mpq_cmp(slopes->item[i], value);
        counts[(order >= 0) + (order > 0)]--;
    }
    EXPECT(counts[0] == 0 && counts[1] == 0 && counts[2] == 0);
}

void expect_selections(const test_rows *rows, uint32_t room, test_random *random, uint32_t mode) {
    tsw_input *points = rows_input(rows);
    list slopes = all_slopes(rows);
    mpq_t value;
    mpq_init(value);
    EXPECT_STATUS(tsw_slope_at_rank(value, points, slopes.count, NULL), TSW_ERR_UNDETERMINED);
    expect_counts(&slopes, points, value);
    if (slopes.count > 0) {
        const uint32_t rank = random_below(random, (uint32_t)slopes.count);
        EXPECT_OK(tsw_slope_at_rank(value, points, rank, NULL));
        EXPECT(mpq_equal(value, slopes.item[rank]));
        expect_counts(&slopes, points, value);
        mean_of(value, &slopes, rank, random_below(random, (uint32_t)slopes.count));
        expect_counts(&slopes, points, value);

        list medians = row_medians(rows);
        expect_ranks(&slopes, false, points, room, random, mode);
        expect_ranks(&medians, true, points, room, random, mode);
        clear_list(&medians);
    }
    mpq_clear(value);
    clear_list(&slopes);
    tsw_input_free(points);
}
