/* The three lines whose slope is a median: of Theil and Sen, of Siegel, and of Passing and Bablok.
 * Each turns its definition into ranks, and asks one selection for them. */
#include "base/memory.h"
#include "stats/regression/estimators.h"
#include "stats/regression/kendall.h"
#include "stats/regression/selection.h"

/* Shares of the progress: a count at one border comes first, and the intercepts last. */
#define SELECTION_STARTS 0.08
#define SELECTION_ENDS 0.95

/* --- The intercept --- */

typedef struct residuals {
    tsi_gauge gauge;
    uint32_t origin;
} residuals;

static void set_origin_to_row(void *context, const tsi_candidate *origin) {
    ((residuals *)context)->origin = origin->to;
}

static int64_t key_of_row(void *context, const tsi_candidate *item) {
    residuals *from = context;
    return tsi_residual_key(&from->gauge, from->origin, item->to);
}

/* The sum of one coordinate of two rows. */
static void add_coordinates(mpq_ptr sum, mpq_ptr scratch, const tsi_scatter *scatter,
                            const uint32_t row[2], int k) {
    tsi_number_get_q(sum, tsi_scatter_number(scatter, row[0], k));
    tsi_number_get_q(scratch, tsi_scatter_number(scatter, row[1], k));
    mpq_add(sum, sum, scratch);
}

/* The median of y - slope x. */
static tsw_status find_intercept(mpq_ptr intercept, mpq_srcptr slope, const tsi_observations *rows,
                                 const tsw_options *options) {
    if (tsi_options_report(options, SELECTION_ENDS) != TSW_OK) {
        return TSW_ERR_CANCELLED;
    }
    tsi_candidate *items = tsi_allocate(rows->count, sizeof *items);
    if (items == NULL) {
        return TSW_ERR_MEMORY;
    }
    residuals from = {.origin = rows->count / 2};
    tsi_gauge_init(&from.gauge, &rows->scatter);
    tsi_scatter_slope_unit(intercept, &rows->scatter);
    mpq_div(intercept, slope, intercept);
    tsi_gauge_set(&from.gauge, intercept);
    for (uint32_t row = 0; row < rows->count; row++) {
        items[row] = (tsi_candidate){tsi_residual_key(&from.gauge, from.origin, row), 0, row};
    }
    const uint32_t ranks[2] = {(rows->count - 1) / 2, rows->count / 2};
    const tsi_measure by_residual = {set_origin_to_row, key_of_row, &from};
    tsi_quickselect(items, rows->count, ranks, 2, &by_residual);

    const uint32_t middle[2] = {items[ranks[0]].to, items[ranks[1]].to};
    mpq_ptr rise = from.gauge.difference[0];
    add_coordinates(intercept, from.gauge.scratch, &rows->scatter, middle, 1);
    add_coordinates(rise, from.gauge.scratch, &rows->scatter, middle, 0);
    mpq_mul(rise, rise, slope);
    mpq_sub(intercept, intercept, rise);
    mpq_div_2exp(intercept, intercept, 1);
    tsi_gauge_clear(&from.gauge);
    free(items);
    return TSW_OK;
}

/* --- The slope and its interval --- */

/* The median of `count` values that start at rank `first`, and an interval that has `outside` of
 * them at or beyond each end. With 0 for that, there is no interval. */
typedef struct median_ranks {
    uint64_t first, count, outside;
} median_ranks;

typedef tsw_status select_values(tsi_selection *selection, const tsi_observations *rows,
                                 const tsw_options *options);

static void ask_for(tsi_selection *selection, uint64_t rank, mpq_ptr value) {
    selection->rank[selection->ranks] = rank;
    selection->value[selection->ranks++] = value;
}

static tsw_status find_line(tsw_fit *fit, const tsi_observations *rows, select_values *select,
                            median_ranks ranks, const tsw_options *options) {
    mpq_ptr slope = tsi_fit_set(fit, TSW_FIT_SLOPE);
    mpq_ptr intercept = tsi_fit_set(fit, TSW_FIT_INTERCEPT); /* at first the other middle slope */
    tsi_selection selection = {0};
    if (ranks.outside > 0) {
        ask_for(&selection, ranks.first + ranks.outside - 1, tsi_fit_set(fit, TSW_FIT_SLOPE_LOW));
    }
    ask_for(&selection, ranks.first + (ranks.count - 1) / 2, slope);
    ask_for(&selection, ranks.first + ranks.count / 2, intercept);
    if (ranks.outside > 0) {
        ask_for(&selection, ranks.first + ranks.count - ranks.outside,
                tsi_fit_set(fit, TSW_FIT_SLOPE_HIGH));
    }
    tsi_phase phase;
    const tsw_status status =
        select(&selection, rows, tsi_phase_init(&phase, SELECTION_STARTS, SELECTION_ENDS, options));
    if (status != TSW_OK) {
        return status;
    }
    mpq_add(slope, slope, intercept);
    mpq_div_2exp(slope, slope, 1);
    return find_intercept(intercept, slope, rows, options);
}

/* The intercepts for the two ends of the slope's interval. */
static tsw_status find_limiting_lines(tsw_fit *fit, const tsi_observations *rows,
                                      const tsw_options *options) {
    const tsw_status status = find_intercept(tsi_fit_set(fit, TSW_FIT_INTERCEPT_AT_LOW),
                                             fit->value[TSW_FIT_SLOPE_LOW], rows, options);
    if (status != TSW_OK) {
        return status;
    }
    return find_intercept(tsi_fit_set(fit, TSW_FIT_INTERCEPT_AT_HIGH),
                          fit->value[TSW_FIT_SLOPE_HIGH], rows, options);
}

/* Sen, and Passing and Bablok, take the integer nearest to (N - C) / 2 for `outside`, where N is
 * the number of slopes and C is z times the deviation of S. As C is no integer, that equals
 * (N - floor(C)) / 2 rounded down. Returns 0 after leaving a note. */
static uint64_t slopes_outside(tsw_fit *fit, uint64_t slopes, uint32_t rows, const tsi_ties *x_ties,
                               const tsi_ties *y_ties, tsi_quantile *z) {
    mpq_t variance;
    mpq_init(variance);
    tsi_sen_variance(variance, rows, x_ties, y_ties);
    uint64_t outside = 0;
    if (mpq_sgn(variance) < 0) {
        fit->note = "there is no interval: with so many ties in both x and y, Sen's formula for "
                    "the variance is negative";
    } else {
        const uint64_t width = tsi_quantile_times_deviation(z, variance);
        outside = width < slopes ? (slopes - width) / 2 : 0;
        fit->note =
            outside > 0 ? NULL : "there are too few rows for an interval of this confidence";
    }
    mpq_clear(variance);
    return outside;
}

/* --- The estimators --- */

tsw_status tsi_fit_theil_sen(tsw_fit *fit, const tsi_observations *rows, tsi_fit_task *task,
                             const tsw_options *options) {
    tsi_ties y_ties;
    tsw_status status = tsi_kendall_test(fit, &y_ties, rows, task, options);
    if (status != TSW_OK) {
        return status;
    }
    const uint64_t outside =
        slopes_outside(fit, rows->slopes, rows->count, &rows->x_ties, &y_ties, &task->z);
    status =
        find_line(fit, rows, tsi_select_slopes, (median_ranks){0, rows->slopes, outside}, options);
    const uint32_t limiting =
        tsi_quantity_bit(TSW_FIT_INTERCEPT_AT_LOW) | tsi_quantity_bit(TSW_FIT_INTERCEPT_AT_HIGH);
    if (status != TSW_OK || outside == 0 || (task->wanted & limiting) == 0) {
        return status;
    }
    return find_limiting_lines(fit, rows, options);
}

tsw_status tsi_fit_repeated_median(tsw_fit *fit, const tsi_observations *rows,
                                   const tsw_options *options) {
    return find_line(fit, rows, tsi_select_row_medians, (median_ranks){0, rows->count, 0}, options);
}

/* Passing and Bablok shift the median up by the number of slopes below -1. That is the same as
 * turning a line from the slope -1 upward: past the greater slopes, then the vertical pairs, and
 * last the slopes below -1. It does not matter which sign a vertical pair is given. */
static tsw_status rank_from_minus_one(median_ranks *ranks, const tsi_observations *rows,
                                      const tsw_options *options) {
    tsi_slope_order border;
    tsi_slope_order_init(&border);
    mpq_set_si(border.slope, -1, 1);
    const tsw_status status = tsi_count_slopes_at(&border, rows, options);
    uint64_t pairs = tsi_choose_two(rows->count) - (border.through - border.below);
    for (uint32_t first = 0, end = 0; status == TSW_OK && first < rows->count; first = end) {
        end = tsi_copies_end(&border, rows, first);
        pairs -= tsi_choose_two(end - first);
    }
    *ranks = (median_ranks){.first = border.through, .count = pairs};
    tsi_slope_order_clear(&border);
    return status;
}

tsw_status tsi_fit_passing_bablok(tsw_fit *fit, const tsi_observations *rows, tsi_fit_task *task,
                                  const tsw_options *options) {
    median_ranks ranks;
    tsw_status status = rank_from_minus_one(&ranks, rows, options);
    if (status != TSW_OK) {
        return status;
    }
    const uint64_t above = rows->slopes - ranks.first;
    if (ranks.count / 2 >= above) {
        fit->note = "no slope is determined: Passing-Bablok needs y to rise with x, but at most "
                    "half of the pairs have a finite slope above -1";
        return TSW_OK;
    }
    const tsi_ties none = {0};
    ranks.outside = slopes_outside(fit, ranks.count, rows->count, &none, &none, &task->z);
    if (ranks.outside > 0 && ranks.count - ranks.outside >= above) {
        fit->note = "there is no interval: it would reach a vertical line, as the rows are too few "
                    "or too weakly related";
        ranks.outside = 0;
    }
    status = find_line(fit, rows, tsi_select_slopes, ranks, options);
    if (status != TSW_OK || ranks.outside == 0) {
        return status;
    }
    status = find_limiting_lines(fit, rows, options);
    mpq_srcptr ends[2] = {fit->value[TSW_FIT_INTERCEPT_AT_LOW],
                          fit->value[TSW_FIT_INTERCEPT_AT_HIGH]};
    const int greater = mpq_cmp(ends[0], ends[1]) < 0;
    mpq_set(tsi_fit_set(fit, TSW_FIT_INTERCEPT_LOW), ends[1 - greater]);
    mpq_set(tsi_fit_set(fit, TSW_FIT_INTERCEPT_HIGH), ends[greater]);
    return status;
}
