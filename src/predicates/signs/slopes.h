/* Compares the slopes of pairs of rows, and the residuals of rows, for the robust lines.
 *
 * Each comparison is the sign of a residual: how far one row lies above the line of a given slope
 * through another. Sorting and selecting need more than the sign, so a residual comes as a key, an
 * integer that rises with it:
 *
 *   - a key has the sign of its exact value, and is 0 only if that is;
 *   - of two keys for the same slope that are more than 1 apart, the greater has the greater value.
 *
 * A value is first computed in doubles. If too much of it cancels, it is computed again exactly: in
 * 128 bits where the numbers allow, and otherwise with GMP. proofs/slopes.gappa proves the bounds.
 */
#ifndef TSI_PREDICATES_SLOPES_H
#define TSI_PREDICATES_SLOPES_H

#include "base/verify.h"
#include "number/epsilon.h"
#include "number/number.h"

/* The numbers of one column are measured in a unit of their own, 2^two * 5^five. */
typedef struct tsi_scatter_axis {
    enum {
        TSI_AXIS_WORDS,    /* all are integers below 2^62 in that unit */
        TSI_AXIS_INTEGERS, /* all are integers */
        TSI_AXIS_FRACTIONS /* some are not, and the unit is 1 */
    } form;
    int32_t two, five;
    int32_t shift; /* a rough coordinate is the true one times 2^shift, less a constant */
} tsi_scatter_axis;

typedef struct tsi_scatter_row {
    double rough[2]; /* within a relative error of 4e, or 0 in place of less than 2^-300 */
    int64_t word[2]; /* exact, on an axis of the form TSI_AXIS_WORDS */
} tsi_scatter_row;

/* Rows (x, y) in an order of the user's choice. Threads may share it. */
typedef struct tsi_scatter {
    uint32_t count;
    tsi_scatter_axis axis[2];
    tsi_scatter_row *row;
    uint32_t *source; /* row i has the x and y that start at numbers[2 * source[i]] */
    const tsi_number *numbers;
} tsi_scatter;

/* Borrows the x and y of at least one row. Clear the scatter even after a failure. */
tsw_status tsi_scatter_init(tsi_scatter *scatter, const tsi_number *numbers, uint32_t count);
void tsi_scatter_clear(tsi_scatter *scatter);

/* The x of a row for k = 0, or its y, in the units of the input. */
static inline const tsi_number *tsi_scatter_number(const tsi_scatter *scatter, uint32_t row,
                                                   int k) {
    return &scatter->numbers[2 * (size_t)scatter->source[row] + (size_t)k];
}

/* Puts row order[i] in place i. */
tsw_status tsi_scatter_reorder(tsi_scatter *scatter, const uint32_t *order);

/* A slope in the units of the input is this many times the same slope in the scatter's units. */
void tsi_scatter_slope_unit(mpq_ptr unit, const tsi_scatter *scatter);

/* The slope rise / run against which rows are measured, with scratch space for one thread. Here and
 * below, slopes are in the scatter's units. */
typedef struct tsi_gauge {
    const tsi_scatter *scatter;
    mpz_t run, rise;
    bool in_words; /* both axes, the run and the rise all fit in words */
    int64_t run_word, rise_word;
    double rough_run, rough_rise; /* for rough coordinates, times 2^-exponent; at most 1 */
    int32_t exponent;
    double least_trusted; /* what a residual in doubles must exceed, whatever its terms */
    mpq_t difference[2], scratch;
} tsi_gauge;

/* Starts with the slope 0. */
void tsi_gauge_init(tsi_gauge *gauge, const tsi_scatter *scatter);
void tsi_gauge_clear(tsi_gauge *gauge);

/* The second sets a vertical line, from which the residual of a row is its x. */
void tsi_gauge_set(tsi_gauge *gauge, mpq_srcptr slope);
void tsi_gauge_set_vertical(tsi_gauge *gauge);

/* The exact slope of two rows that differ in x; and the mean of the slopes from one to two others.
 */
void tsi_pair_slope(mpq_ptr slope, tsi_gauge *gauge, uint32_t from, uint32_t to);
void tsi_mean_slope(mpq_ptr slope, tsi_gauge *gauge, uint32_t from, const uint32_t to[2]);

/* The sign of the slope from `from` to `a`, less that from `from` to `b`. */
int tsi_compare_slopes(tsi_gauge *gauge, uint32_t from, uint32_t a, uint32_t b);

/* The key of that mean, less the gauge's slope. It compares with those of tsi_slope_key. */
int64_t tsi_mean_slope_key(tsi_gauge *gauge, uint32_t from, const uint32_t to[2]);

/* --- The first stage, which is inline --- */

/* value * 2^exponent, with a relative error of at most 2^-34. */
typedef struct tsi_estimate {
    double value;
    int32_t exponent;
} tsi_estimate;

/* The later stages of tsi_residual and tsi_pair_run. */
tsi_estimate tsi_residual_exactly(tsi_gauge *gauge, uint32_t from, uint32_t to);
tsi_estimate tsi_pair_run_exactly(tsi_gauge *gauge, uint32_t from, uint32_t to);

/* For the verify build: does GMP confirm the estimate of a residual, or of a run? */
bool tsi_residual_confirmed(tsi_estimate estimate, tsi_gauge *gauge, uint32_t from, uint32_t to);
bool tsi_pair_run_confirmed(tsi_estimate estimate, tsi_gauge *gauge, uint32_t from, uint32_t to);

/* A sum in doubles is trusted if it keeps this share of its terms' magnitudes. Each term has 4e
 * from its coordinate, e from the slope and three roundings: 8e, which is then 2^-35 of the sum. */
#define TSI_TRUSTED_SHARE 0x1p-14

/* It must also exceed this, so that four coordinates that were taken as 0 add at most 2^-38. */
#define TSI_LEAST_TRUSTED 0x1p-260

/* (y[to] - y[from]) * run - (x[to] - x[from]) * rise. */
TSI_INLINE tsi_estimate tsi_residual(tsi_gauge *gauge, uint32_t from, uint32_t to) {
    const double *a = gauge->scatter->row[from].rough;
    const double *b = gauge->scatter->row[to].rough;
    const double value = (b[1] - a[1]) * gauge->rough_run - (b[0] - a[0]) * gauge->rough_rise;
    const double magnitude = (fabs(b[1]) + fabs(a[1])) * gauge->rough_run +
                             (fabs(b[0]) + fabs(a[0])) * fabs(gauge->rough_rise);
    const tsi_estimate estimate = fabs(value) > TSI_TRUSTED_SHARE * magnitude + gauge->least_trusted
                                      ? (tsi_estimate){value, gauge->exponent}
                                      : tsi_residual_exactly(gauge, from, to);
    TSI_CHECK(tsi_residual_confirmed(estimate, gauge, from, to));
    return estimate;
}

/* x[to] - x[from]. It is a residual with fewer roundings, so the same bounds hold. */
TSI_INLINE tsi_estimate tsi_pair_run(tsi_gauge *gauge, uint32_t from, uint32_t to) {
    const double a = gauge->scatter->row[from].rough[0];
    const double b = gauge->scatter->row[to].rough[0];
    const tsi_estimate estimate =
        fabs(b - a) > TSI_TRUSTED_SHARE * (fabs(b) + fabs(a)) + TSI_LEAST_TRUSTED
            ? (tsi_estimate){b - a, -gauge->scatter->axis[0].shift}
            : tsi_pair_run_exactly(gauge, from, to);
    TSI_CHECK(tsi_pair_run_confirmed(estimate, gauge, from, to));
    return estimate;
}

/* A key keeps this many bits after the leading one, so its unit is at least 2^-30 of the value.
 * That is more than the errors of two quotients of estimates together. */
#define TSI_KEY_BITS 29

TSI_INLINE int64_t tsi_estimate_key(double value, int32_t exponent) {
    const int64_t bias = INT64_C(1) << 30; /* above any exponent */
    const uint64_t bits = tsi_double_bits(value);
    const int64_t leading = (int64_t)((bits & ~TSI_SIGN_BIT) >> (52 - TSI_KEY_BITS));
    const int64_t magnitude = leading == 0 ? 0 : leading + ((bias + exponent) << TSI_KEY_BITS);
    const int64_t negative = -(int64_t)(bits >> 63);
    return (magnitude ^ negative) - negative;
}

/* Do two keys leave the order of their values open? */
TSI_INLINE bool tsi_keys_are_close(int64_t a, int64_t b) {
    return (uint64_t)(a - b + 1) <= 2;
}

/* The key of the residual of row `to`, less that of row `from`. */
TSI_INLINE int64_t tsi_residual_key(tsi_gauge *gauge, uint32_t from, uint32_t to) {
    const tsi_estimate residual = tsi_residual(gauge, from, to);
    return tsi_estimate_key(residual.value, residual.exponent);
}

/* The key of the slope of two rows that differ in x, less the gauge's slope. */
TSI_INLINE int64_t tsi_slope_key(tsi_gauge *gauge, uint32_t from, uint32_t to) {
    const tsi_estimate residual = tsi_residual(gauge, from, to);
    const tsi_estimate run = tsi_pair_run(gauge, from, to);
    return tsi_estimate_key(residual.value / run.value, residual.exponent - run.exponent);
}

#endif
