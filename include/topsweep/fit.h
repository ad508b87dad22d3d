/* Robust lines y = slope x + intercept through an input of kind TSW_POINTS, and the slopes of its
 * pairs of rows. Each row is an observation, so a repeated point counts as often as it occurs.
 * Below, n is the number of rows, and the median of an even number of values is the mean of the
 * middle two.
 *
 * All but least median of squares select among the slopes without listing them, in O(n) memory and
 * about O(n log n) time. Their samples affect only the time. All use the threads of their options.
 */
#ifndef TOPSWEEP_FIT_H
#define TOPSWEEP_FIT_H

#include <topsweep/input.h>
#include <topsweep/options.h>

/* For the first three, the intercept is the median of y - slope x. */
typedef enum tsw_estimator {
    TSW_THEIL_SEN = 1,   /* the median of the slopes of all pairs that differ in x */
    TSW_REPEATED_MEDIAN, /* the median over the rows of each row's median slope, by Siegel */
    TSW_PASSING_BABLOK,  /* the shifted median, without slopes of -1 and pairs of identical rows */
    TSW_LMS              /* least median of squares, as from tsw_lms */
} tsw_estimator;

/* What a fit can be asked. Those marked "rounded" are irrational in general, and are rounded to 53
 * bits in the same way on every machine. A later release may add quantities at the end. */
typedef enum tsw_fit_quantity {
    TSW_FIT_SLOPE,
    TSW_FIT_INTERCEPT,

    /* Theil-Sen and Passing-Bablok: the confidence interval of the slope, and the median of
     * y - slope x for each of its ends. */
    TSW_FIT_SLOPE_LOW,
    TSW_FIT_SLOPE_HIGH,
    TSW_FIT_INTERCEPT_AT_LOW,
    TSW_FIT_INTERCEPT_AT_HIGH,

    /* Passing-Bablok: the confidence interval of the intercept, which is those two in order. */
    TSW_FIT_INTERCEPT_LOW,
    TSW_FIT_INTERCEPT_HIGH,

    /* Theil-Sen: the test for a trend. */
    TSW_FIT_S,   /* Kendall's S: the positive slopes less the negative ones */
    TSW_FIT_TAU, /* Kendall's tau-b; rounded */
    TSW_FIT_P, /* of Mann and Kendall, two-sided and corrected for ties and continuity; a double */

    /* LMS. */
    TSW_FIT_H,        /* the rows that the strip must hold */
    TSW_FIT_RESIDUAL, /* the h-th smallest absolute residual */
    TSW_FIT_SCALE,    /* the estimate of Rousseeuw and Leroy for the errors' deviation; rounded */

    /* LMS: least squares on the rows that are no outliers. */
    TSW_FIT_REWEIGHTED_SLOPE,
    TSW_FIT_REWEIGHTED_INTERCEPT,
    TSW_FIT_REWEIGHTED_SLOPE_ERROR,     /* the standard error; rounded */
    TSW_FIT_REWEIGHTED_INTERCEPT_ERROR, /* likewise */
    TSW_FIT_REWEIGHTED_COVARIANCE,      /* of that slope and that intercept */
    TSW_FIT_REWEIGHTED_SCALE            /* the residual standard error; rounded */
} tsw_fit_quantity;

typedef struct tsw_fit tsw_fit;

/* Fits a line, and releases the fit. `confidence` lies strictly between 0 and 1, or is NULL for
 * 0.95. `h` is that of tsw_lms; for the other estimators it is 0.
 *
 * Rows that determine no line are no failure here: their fit has no values, and a note. */
TSW_API tsw_status tsw_fit_new(tsw_fit **fit, const tsw_input *points, tsw_estimator estimator,
                               mpq_srcptr confidence, uint32_t h, const tsw_options *options);
TSW_API void tsw_fit_free(tsw_fit *fit);

/* One quantity. TSW_ERR_UNSUPPORTED if the estimator has none such, and TSW_ERR_UNDETERMINED if
 * these rows do not give it. */
TSW_API tsw_status tsw_fit_value_q(mpq_ptr value, const tsw_fit *fit, tsw_fit_quantity quantity);
TSW_API tsw_status tsw_fit_value_d(double *value, const tsw_fit *fit, tsw_fit_quantity quantity);

/* A static English sentence for the user, or NULL if there is nothing to say. It tells why the
 * slope, the interval or the scale is undetermined, or warns that the scale is 0. */
TSW_API const char *tsw_fit_note(const tsw_fit *fit);

/* Lists the outliers of LMS, ascending: the rows whose absolute residual is above 2.5 times the
 * unrounded scale. The other estimators have none. */
TSW_API uint32_t tsw_fit_outliers(uint32_t *rows, uint32_t room, const tsw_fit *fit);

/* Fits a line to each of many series that share their x, as for a trend in each pixel. `x` and `y`
 * are of kind TSW_SPACE_POINTS with one column. x has at least one row, and y holds the series one
 * after another, each as long as x. `missing` is NULL, or has a flag for each row of y, which is
 * true to leave it out.
 *
 * For each series in turn, `values` receives the `count` quantities that are asked for, each as the
 * nearest double, or as NaN where it is undetermined. */
TSW_API tsw_status tsw_fit_series(double *values, const tsw_fit_quantity *quantities,
                                  uint32_t count, const tsw_input *x, const tsw_input *y,
                                  const bool *missing, tsw_estimator estimator,
                                  mpq_srcptr confidence, const tsw_options *options);

/* Of the slopes of all pairs of rows that differ in x, the one at index `rank` in ascending order,
 * counted from 0. TSW_ERR_UNDETERMINED if there are not so many. */
TSW_API tsw_status tsw_slope_at_rank(mpq_ptr slope, const tsw_input *points, uint64_t rank,
                                     const tsw_options *options);

/* Counts those slopes: counts[0] are below `value`, counts[1] equal it, and counts[2] are above. */
TSW_API tsw_status tsw_slope_counts(uint64_t counts[3], const tsw_input *points, mpq_srcptr value,
                                    const tsw_options *options);

#endif
