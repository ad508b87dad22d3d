/* What Rousseeuw and Leroy, "Robust Regression and Outlier Detection", derive from the LMS line: a
 * scale, the outliers, and least squares on the other rows. */
#include "base/memory.h"
#include "stats/regression/estimators.h"
#include <topsweep/stats.h>

#define LMS_SHARE 0.85 /* of the progress */

enum { ROWS_PER_REPORT = 1 << 14 };

/* The sums of least squares. */
enum { X, Y, XX, XY, YY, SUMS };

typedef struct reweighting {
    tsw_fit *fit;
    tsi_quantile z;
    mpq_t limit;   /* the residual beyond which a row is an outlier, times z */
    mpq_t near[2]; /* just below and just above that residual */
    mpq_t sum[SUMS];
    mpq_t x, y, term;
} reweighting;

/* If the errors are normal, the h-th smallest absolute residual is about z deviations, for the z
 * that holds this share of them. For the usual h, 1 / z is the book's 1.4826. */
static void init_quantile(tsi_quantile *z, uint32_t h, uint32_t rows) {
    mpq_t share;
    mpq_init(share);
    const bool usual = h == (rows + 1) / 2;
    mpq_set_ui(share, usual ? 1 : h, usual ? 2 : rows + 1);
    mpq_canonicalize(share);
    tsi_quantile_init(z, share);
    mpq_clear(share);
}

static void multiply(mpq_ptr product, mpq_srcptr value, uint32_t numerator, uint32_t denominator) {
    mpq_set(product, value);
    mpz_mul_ui(mpq_numref(product), mpq_numref(product), numerator);
    mpz_mul_ui(mpq_denref(product), mpq_denref(product), denominator);
    mpq_canonicalize(product);
}

/* The scale is (1 + 5 / (n - 2)) residual / z. */
static void find_scale(reweighting *w, uint32_t rows) {
    const uint32_t margin = UINT32_C(1) << 28; /* its inverse is far above the rounding */
    mpq_ptr scale = tsi_fit_set(w->fit, TSW_FIT_SCALE);
    multiply(w->limit, w->fit->value[TSW_FIT_RESIDUAL], rows + 3, rows - 2);
    tsi_divide_by_quantile(scale, w->limit, &w->z);
    multiply(w->limit, w->limit, 5, 2);
    multiply(w->near[0], scale, 5 * margin - 1, 2 * margin);
    multiply(w->near[1], scale, 5 * margin + 1, 2 * margin);
}

/* Of the row (w->x, w->y). */
static bool is_outlier(reweighting *w) {
    mpq_ptr residual = w->term;
    mpq_mul(residual, w->fit->value[TSW_FIT_SLOPE], w->x);
    mpq_add(residual, residual, w->fit->value[TSW_FIT_INTERCEPT]);
    mpq_sub(residual, residual, w->y);
    mpq_abs(residual, residual);
    if (mpq_cmp(residual, w->near[0]) <= 0) {
        return false;
    }
    if (mpq_cmp(residual, w->near[1]) > 0) {
        return true;
    }
    mpq_div(w->term, w->limit, residual);
    mpq_mul(w->term, w->term, w->term);
    return tsi_quantile_exceeds(&w->z, w->term);
}

/* Adds a b to a sum, whose denominator only grows. Most terms' denominators then divide it, which
 * spares a gcd for each. */
static void add_product(mpq_ptr sum, mpq_srcptr a, mpq_srcptr b, mpq_ptr term) {
    mpz_ptr numerator = mpq_numref(term);
    mpz_ptr denominator = mpq_denref(term);
    mpz_mul(denominator, mpq_denref(a), mpq_denref(b));
    if (!mpz_divisible_p(mpq_denref(sum), denominator)) {
        mpz_gcd(numerator, mpq_denref(sum), denominator);
        mpz_divexact(numerator, denominator, numerator);
        mpz_mul(mpq_numref(sum), mpq_numref(sum), numerator);
        mpz_mul(mpq_denref(sum), mpq_denref(sum), numerator);
    }
    mpz_divexact(denominator, mpq_denref(sum), denominator);
    mpz_mul(numerator, mpq_numref(a), mpq_numref(b));
    mpz_addmul(mpq_numref(sum), numerator, denominator);
}

static tsw_status split_rows(reweighting *w, const tsw_input *points, const tsw_options *options) {
    tsw_fit *fit = w->fit;
    mpq_t one;
    mpq_init(one);
    mpq_set_ui(one, 1, 1);
    mpq_srcptr const factors[SUMS][2] = {
        {w->x, one}, {w->y, one}, {w->x, w->x}, {w->x, w->y}, {w->y, w->y}};
    tsw_status status = TSW_OK;
    for (uint32_t row = 0; row < points->rows && status == TSW_OK; row++) {
        tsi_number_get_q(w->x, &tsi_input_row(points, row)[0]);
        tsi_number_get_q(w->y, &tsi_input_row(points, row)[1]);
        if (is_outlier(w)) {
            fit->outlier[fit->outliers++] = row;
        } else {
            for (int k = 0; k < SUMS; k++) {
                add_product(w->sum[k], factors[k][0], factors[k][1], w->term);
            }
        }
        if (row % ROWS_PER_REPORT == 0) {
            status = tsi_options_report(options, (double)row / points->rows);
        }
    }
    for (int k = 0; k < SUMS; k++) {
        mpq_canonicalize(w->sum[k]);
    }
    mpq_clear(one);
    return status;
}

static void subtract_product(mpq_ptr value, mpq_srcptr a, mpq_srcptr b, mpq_ptr scratch) {
    mpq_mul(scratch, a, b);
    mpq_sub(value, value, scratch);
}

/* The textbook's formulas, on sums that are centred on the means. */
static void fit_least_squares(reweighting *w, uint32_t kept) {
    tsw_fit *fit = w->fit;
    mpq_ptr mean_x = w->x;
    mpq_ptr mean_y = w->y;
    multiply(mean_x, w->sum[X], 1, kept);
    multiply(mean_y, w->sum[Y], 1, kept);
    subtract_product(w->sum[XX], mean_x, w->sum[X], w->term);
    subtract_product(w->sum[XY], mean_x, w->sum[Y], w->term);
    subtract_product(w->sum[YY], mean_y, w->sum[Y], w->term);
    if (mpq_sgn(w->sum[XX]) == 0) {
        return;
    }
    mpq_ptr slope = tsi_fit_set(fit, TSW_FIT_REWEIGHTED_SLOPE);
    mpq_div(slope, w->sum[XY], w->sum[XX]);
    subtract_product(mean_y, slope, mean_x, w->term);
    mpq_set(tsi_fit_set(fit, TSW_FIT_REWEIGHTED_INTERCEPT), mean_y);
    if (kept == 2) {
        return;
    }
    mpq_ptr variance = w->sum[YY]; /* of the errors */
    subtract_product(variance, slope, w->sum[XY], w->term);
    multiply(variance, variance, 1, kept - 2);
    tsi_round_root(tsi_fit_set(fit, TSW_FIT_REWEIGHTED_SCALE), variance);

    mpq_ptr covariance = tsi_fit_set(fit, TSW_FIT_REWEIGHTED_COVARIANCE);
    mpq_div(covariance, variance, w->sum[XX]); /* at first the variance of the slope */
    tsi_round_root(tsi_fit_set(fit, TSW_FIT_REWEIGHTED_SLOPE_ERROR), covariance);
    mpq_mul(covariance, covariance, mean_x);
    mpq_neg(covariance, covariance);

    multiply(variance, variance, 1, kept);
    subtract_product(variance, covariance, mean_x, w->term); /* now that of the intercept */
    tsi_round_root(tsi_fit_set(fit, TSW_FIT_REWEIGHTED_INTERCEPT_ERROR), variance);
}

static tsw_status reweight(tsw_fit *fit, const tsw_input *points, uint32_t h,
                           const tsw_options *options) {
    fit->outlier = tsi_allocate(points->rows, sizeof *fit->outlier);
    if (fit->outlier == NULL) {
        return TSW_ERR_MEMORY;
    }
    reweighting w = {.fit = fit};
    init_quantile(&w.z, h, points->rows);
    mpq_inits(w.limit, w.near[0], w.near[1], w.x, w.y, w.term, NULL);
    mpq_inits(w.sum[X], w.sum[Y], w.sum[XX], w.sum[XY], w.sum[YY], NULL);
    find_scale(&w, points->rows);
    const tsw_status status = split_rows(&w, points, options);
    if (status == TSW_OK && fit->outliers < points->rows) {
        fit_least_squares(&w, points->rows - fit->outliers);
    }
    mpq_clears(w.limit, w.near[0], w.near[1], w.x, w.y, w.term, NULL);
    mpq_clears(w.sum[X], w.sum[Y], w.sum[XX], w.sum[XY], w.sum[YY], NULL);
    tsi_quantile_clear(&w.z);
    return status;
}

tsw_status tsi_fit_lms(tsw_fit *fit, const tsw_input *points, uint32_t h,
                       const tsw_options *options) {
    h = h != 0 ? h : (points->rows + 1) / 2;
    mpq_ptr residual = tsi_fit_set(fit, TSW_FIT_RESIDUAL);
    mpq_set_ui(tsi_fit_set(fit, TSW_FIT_H), h, 1);
    tsi_phase phase;
    tsw_status status =
        tsw_lms(tsi_fit_set(fit, TSW_FIT_SLOPE), tsi_fit_set(fit, TSW_FIT_INTERCEPT), residual,
                points, h, tsi_phase_init(&phase, 0, LMS_SHARE, options));
    if (status != TSW_OK) {
        return status;
    }
    if (points->rows < 3) {
        fit->note = "there is no scale: it takes three rows";
        return TSW_OK;
    }
    status = reweight(fit, points, h, tsi_phase_init(&phase, LMS_SHARE, 1, options));
    if (mpq_sgn(residual) == 0 && fit->outliers > 0) {
        fit->note = "the scale is 0, because h rows lie exactly on the line, as tied data often "
                    "do; so every other row counts as an outlier, however close it is. A greater "
                    "h or another method may serve better";
    } else if ((fit->known & tsi_quantity_bit(TSW_FIT_REWEIGHTED_SCALE)) == 0) {
        fit->note = "too few rows are left for least squares with standard errors";
    }
    return status;
}
