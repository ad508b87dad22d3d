/* The public calls of fit.h. They check their arguments, and hand each series to an estimator. */
#include "base/memory.h"
#include "base/parallel.h"
#include "stats/regression/estimators.h"
#include "stats/regression/selection.h"
#include "stats/stats.h"

#define SORTING_SHARE 0.1 /* of the progress */

/* The quantities from one to another. */
static uint32_t quantities_between(tsw_fit_quantity first, tsw_fit_quantity last) {
    return 2 * tsi_quantity_bit(last) - tsi_quantity_bit(first);
}

/* Those that an estimator has; none for a value that names no estimator. */
static uint32_t quantities_of(tsw_estimator estimator) {
    const uint32_t line = quantities_between(TSW_FIT_SLOPE, TSW_FIT_INTERCEPT);
    switch (estimator) {
    case TSW_THEIL_SEN:
        return quantities_between(TSW_FIT_SLOPE, TSW_FIT_INTERCEPT_AT_HIGH) |
               quantities_between(TSW_FIT_S, TSW_FIT_P);
    case TSW_REPEATED_MEDIAN:
        return line;
    case TSW_PASSING_BABLOK:
        return quantities_between(TSW_FIT_SLOPE, TSW_FIT_INTERCEPT_HIGH);
    case TSW_LMS:
        return line | quantities_between(TSW_FIT_H, TSW_FIT_REWEIGHTED_SCALE);
    default:
        return 0;
    }
}

static tsw_status check_quantity(tsw_estimator estimator, tsw_fit_quantity quantity) {
    if ((uint32_t)quantity >= TSI_QUANTITIES) {
        return TSW_ERR_ARGUMENT;
    }
    return quantities_of(estimator) & tsi_quantity_bit(quantity) ? TSW_OK : TSW_ERR_UNSUPPORTED;
}

/* Copies a caller's fraction in lowest terms, if it is a number within the limits. */
static tsw_status read_fraction(mpq_ptr copy, mpq_srcptr value) {
    tsi_number number;
    const tsw_status status = tsi_number_from_q(&number, value);
    tsi_number_get_q(copy, &number);
    tsi_number_clear(&number);
    return status;
}

static tsw_status read_confidence(mpq_ptr level, mpq_srcptr confidence) {
    mpq_set_ui(level, 19, 20);
    const tsw_status status = confidence != NULL ? read_fraction(level, confidence) : TSW_OK;
    if (status != TSW_OK) {
        return status;
    }
    return mpq_sgn(level) > 0 && mpq_cmp_ui(level, 1, 1) < 0 ? TSW_OK : TSW_ERR_ARGUMENT;
}

/* Clear the rows even after a failure. */
static tsw_status observe(tsi_observations *rows, const tsw_input *points,
                          const tsw_options *options) {
    *rows = (tsi_observations){0};
    TSI_TRY(tsi_require_rational(points));
    if (points->rows == 0) {
        return TSW_OK;
    }
    const tsw_status status =
        tsi_require_memory(options, (uint64_t)points->rows * TSI_SELECTION_BYTES_PER_ROW);
    if (status != TSW_OK) {
        return status;
    }
    return tsi_observations_init(rows, tsi_input_numbers(points), points->rows, options);
}

/* --- One fit --- */

static void init_fit(tsw_fit *fit, tsw_estimator estimator) {
    *fit = (tsw_fit){.estimator = estimator};
    for (int i = 0; i < TSI_QUANTITIES; i++) {
        mpq_init(fit->value[i]);
    }
}

static void clear_fit(tsw_fit *fit) {
    for (int i = 0; i < TSI_QUANTITIES; i++) {
        mpq_clear(fit->value[i]);
    }
    free(fit->outlier);
}

static tsw_status fit_by_medians(tsw_fit *fit, const tsw_input *points, tsi_fit_task *task,
                                 const tsw_options *options) {
    tsi_observations rows;
    tsw_status status = observe(&rows, points, options);
    if (status == TSW_OK) {
        tsi_phase phase;
        const tsw_options *rest = tsi_phase_init(&phase, SORTING_SHARE, 1, options);
        if (rows.slopes == 0) {
            status = TSW_ERR_UNDETERMINED;
        } else if (fit->estimator == TSW_THEIL_SEN) {
            status = tsi_fit_theil_sen(fit, &rows, task, rest);
        } else if (fit->estimator == TSW_REPEATED_MEDIAN) {
            status = tsi_fit_repeated_median(fit, &rows, rest);
        } else {
            status = tsi_fit_passing_bablok(fit, &rows, task, rest);
        }
    }
    tsi_observations_clear(&rows);
    return status;
}

/* Replaces whatever the fit held. */
static tsw_status fill_fit(tsw_fit *fit, const tsw_input *points, tsi_fit_task *task,
                           const tsw_options *options) {
    free(fit->outlier);
    fit->outlier = NULL;
    fit->outliers = 0;
    fit->known = 0;
    fit->note = NULL;
    if (points->rows < 2) {
        fit->note = "no slope is determined: it takes two rows that differ in x";
        return TSW_OK;
    }
    const tsw_status status = fit->estimator == TSW_LMS
                                  ? tsi_fit_lms(fit, points, task->h, options)
                                  : fit_by_medians(fit, points, task, options);
    if (status != TSW_ERR_UNDETERMINED) {
        return status;
    }
    fit->known = 0;
    fit->note = "no slope is determined: all x are equal";
    return TSW_OK;
}

tsw_status tsw_fit_new(tsw_fit **fit, const tsw_input *points, tsw_estimator estimator,
                       mpq_srcptr confidence, uint32_t h, const tsw_options *options) {
    if (fit == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    *fit = NULL;
    if (!tsi_are_points(points) || quantities_of(estimator) == 0 ||
        h > (estimator == TSW_LMS ? points->rows : 0)) {
        return TSW_ERR_ARGUMENT;
    }
    TSI_TRY(tsi_require_rational(points));
    tsw_fit *fresh = tsi_allocate(1, sizeof *fresh);
    if (fresh == NULL) {
        return TSW_ERR_MEMORY;
    }
    init_fit(fresh, estimator);
    mpq_t level;
    mpq_init(level);
    tsw_status status = read_confidence(level, confidence);
    if (status == TSW_OK) {
        tsi_fit_task task = {.wanted = quantities_of(estimator), .h = h};
        tsi_quantile_init(&task.z, level);
        status = fill_fit(fresh, points, &task, options);
        tsi_quantile_clear(&task.z);
    }
    mpq_clear(level);
    if (status != TSW_OK) {
        tsw_fit_free(fresh);
        return status;
    }
    *fit = fresh;
    return TSW_OK;
}

void tsw_fit_free(tsw_fit *fit) {
    if (fit != NULL) {
        clear_fit(fit);
        free(fit);
    }
}

static tsw_status check_value(const void *output, const tsw_fit *fit, tsw_fit_quantity quantity) {
    if (output == NULL || fit == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    const tsw_status status = check_quantity(fit->estimator, quantity);
    if (status != TSW_OK) {
        return status;
    }
    return fit->known & tsi_quantity_bit(quantity) ? TSW_OK : TSW_ERR_UNDETERMINED;
}

tsw_status tsw_fit_value_q(mpq_ptr value, const tsw_fit *fit, tsw_fit_quantity quantity) {
    const tsw_status status = check_value(value, fit, quantity);
    if (status == TSW_OK) {
        mpq_set(value, fit->value[quantity]);
    }
    return status;
}

tsw_status tsw_fit_value_d(double *value, const tsw_fit *fit, tsw_fit_quantity quantity) {
    TSI_TRY(check_value(value, fit, quantity));
    return tsw_round_d(value, fit->value[quantity]);
}

const char *tsw_fit_note(const tsw_fit *fit) {
    return fit != NULL ? fit->note : NULL;
}

uint32_t tsw_fit_outliers(uint32_t *rows, uint32_t room, const tsw_fit *fit) {
    const uint32_t count = fit != NULL ? fit->outliers : 0;
    if (rows != NULL && count > 0 && count <= room) {
        memcpy(rows, fit->outlier, count * sizeof *rows);
    }
    return count;
}

/* --- Many series --- */

typedef struct series_job {
    double *values;
    const tsw_fit_quantity *quantities;
    uint32_t count, wanted; /* the length of that list, and the same as a set */
    const tsw_input *x, *y;
    const bool *missing;
    tsw_estimator estimator;
    mpq_t confidence;
    uint32_t series, units;
} series_job;

typedef struct series_worker {
    tsw_fit fit;
    tsi_fit_task task;
    tsw_input points; /* one series at a time, with numbers that it only borrows */
} series_worker;

static tsw_status start_worker(tsi_worker *worker) {
    const series_job *job = worker->job;
    series_worker *own = worker->state;
    init_fit(&own->fit, job->estimator);
    tsi_quantile_init(&own->task.z, job->confidence);
    own->task.wanted = job->wanted;
    own->task.known_p = tsi_allocate(TSI_KNOWN_PS, sizeof *own->task.known_p);
    own->points.kind = TSW_POINTS;
    own->points.columns = 2;
    own->points.self = &own->points;
    atomic_init(&own->points.holders, 1);
    own->points.exact = tsi_allocate(job->x->rows, 2 * sizeof *own->points.exact);
    return own->task.known_p != NULL && own->points.exact != NULL ? TSW_OK : TSW_ERR_MEMORY;
}

static void finish_worker(tsi_worker *worker, bool succeeded) {
    (void)succeeded;
    series_worker *own = worker->state;
    clear_fit(&own->fit);
    tsi_quantile_clear(&own->task.z);
    free(own->task.known_p);
    free(own->points.exact);
}

static void gather_series(tsw_input *points, const series_job *job, uint32_t series) {
    points->rows = 0;
    points->bits = job->x->bits;
    for (uint32_t i = 0, row = series * job->x->rows; i < job->x->rows; i++, row++) {
        if (job->missing == NULL || !job->missing[row]) {
            tsi_number *pair = &points->exact[2 * (size_t)points->rows++];
            pair[0] = tsi_input_numbers(job->x)[i];
            pair[1] = tsi_input_numbers(job->y)[row];
            points->bits += tsi_number_bits(&pair[1]);
        }
    }
}

static tsw_status fit_some_series(tsi_worker *worker, uint32_t unit) {
    const series_job *job = worker->job;
    series_worker *own = worker->state;
    const uint32_t first = tsi_part_start(job->series, unit, job->units);
    const uint32_t count = tsi_part_start(job->series, unit + 1, job->units) - first;
    for (uint32_t i = 0; i < count; i++) {
        gather_series(&own->points, job, first + i);
        tsi_phase phase;
        tsw_options *options =
            tsi_phase_init(&phase, (double)i / count, (i + 1.0) / count, worker->options);
        if (count > 1) {
            options->progress = NULL; /* these series are short, and the loop reports after them */
        }
        const tsw_status status = fill_fit(&own->fit, &own->points, &own->task, options);
        if (status != TSW_OK) {
            return status;
        }
        double *values = &job->values[(size_t)(first + i) * job->count];
        for (uint32_t k = 0; k < job->count; k++) {
            if (tsw_fit_value_d(&values[k], &own->fit, job->quantities[k]) != TSW_OK) {
                values[k] = NAN;
            }
        }
    }
    return TSW_OK;
}

static bool is_column(const tsw_input *input) {
    return input != NULL && input->kind == TSW_SPACE_POINTS && input->columns <= 1;
}

tsw_status tsw_fit_series(double *values, const tsw_fit_quantity *quantities, uint32_t count,
                          const tsw_input *x, const tsw_input *y, const bool *missing,
                          tsw_estimator estimator, mpq_srcptr confidence,
                          const tsw_options *options) {
    enum { ROWS_PER_UNIT = 1024 };
    if (quantities == NULL || !is_column(x) || !is_column(y) || x->rows == 0 ||
        y->rows % x->rows != 0 || (values == NULL && y->rows > 0) ||
        quantities_of(estimator) == 0) {
        return TSW_ERR_ARGUMENT;
    }
    series_job job = {.quantities = quantities, .count = count, .x = x, .y = y, .missing = missing};
    job.values = values;
    job.estimator = estimator;
    for (uint32_t k = 0; k < count; k++) {
        const tsw_status status = check_quantity(estimator, quantities[k]);
        if (status != TSW_OK) {
            return status;
        }
        job.wanted |= tsi_quantity_bit(quantities[k]);
    }
    job.series = y->rows / x->rows;
    job.units =
        x->rows < ROWS_PER_UNIT ? (y->rows + ROWS_PER_UNIT - 1) / ROWS_PER_UNIT : job.series;
    mpq_init(job.confidence);
    tsw_status status = read_confidence(job.confidence, confidence);
    if (status == TSW_OK && job.units > 0) {
        const uint64_t bytes_per_row = TSI_SELECTION_BYTES_PER_ROW + 2 * sizeof(tsi_number);
        const tsi_loop loop = {.units = job.units,
                               .job = &job,
                               .run = fit_some_series,
                               .state_size = sizeof(series_worker),
                               .start = start_worker,
                               .finish = finish_worker,
                               .worker_bytes = x->rows * bytes_per_row};
        status = tsi_parallel_for(&loop, options);
    }
    mpq_clear(job.confidence);
    return status;
}

/* --- Slopes by rank --- */

tsw_status tsw_slope_at_rank(mpq_ptr slope, const tsw_input *points, uint64_t rank,
                             const tsw_options *options) {
    if (slope == NULL || !tsi_are_points(points)) {
        return TSW_ERR_ARGUMENT;
    }
    tsi_observations rows;
    tsw_status status = observe(&rows, points, options);
    if (status == TSW_OK) {
        tsi_selection selection = {.ranks = 1, .rank = {rank}, .value = {slope}};
        status = rank < rows.slopes ? tsi_select_slopes(&selection, &rows, options)
                                    : TSW_ERR_UNDETERMINED;
    }
    tsi_observations_clear(&rows);
    return status;
}

tsw_status tsw_slope_counts(uint64_t counts[3], const tsw_input *points, mpq_srcptr value,
                            const tsw_options *options) {
    if (counts == NULL || !tsi_are_points(points)) {
        return TSW_ERR_ARGUMENT;
    }
    tsi_observations rows = {0};
    tsi_slope_order border;
    tsi_slope_order_init(&border);
    tsw_status status = read_fraction(border.slope, value);
    if (status == TSW_OK) {
        status = observe(&rows, points, options);
    }
    if (status == TSW_OK && rows.slopes > 0) {
        status = tsi_count_slopes_at(&border, &rows, options);
    }
    counts[0] = border.below;
    counts[1] = border.through - border.below;
    counts[2] = rows.slopes - border.through;
    tsi_slope_order_clear(&border);
    tsi_observations_clear(&rows);
    return status;
}
