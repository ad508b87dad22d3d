/* Filters for areas and distances, in the model of filter.h.
 *
 * Their operands come from tsi_measure_d, and have a relative error of at most 4e. Nothing then
 * overflows or underflows: a non-zero sum of operands is far from either end of the range of
 * doubles. An operand that is out of range is NaN, on which every filter abstains.
 */
#ifndef TSI_PREDICATES_FILTERS_MEASURE_H
#define TSI_PREDICATES_FILTERS_MEASURE_H

#include "number/number.h"
#include "predicates/filters/filter.h"

/* An operand that is not 0 is within so many bits of 1. So it is never flushed. */
enum { TSI_MEASURE_BITS = TSI_FLUSH_BITS - 10 };

static inline bool tsi_measure_is_valid(double operand) {
    return operand == 0 || isnan(operand) ||
           (fabs(operand) >= tsi_power_of_two(-TSI_MEASURE_BITS) &&
            fabs(operand) <= tsi_power_of_two(TSI_MEASURE_BITS));
}

/* value * 2^shift. */
static inline double tsi_measure_d(tsi_scaled_double value, int32_t shift) {
    const int64_t exponent = (int64_t)value.exponent + shift;
    const bool in_range =
        value.fraction == 0 || (exponent > -TSI_MEASURE_BITS && exponent < TSI_MEASURE_BITS);
    return in_range ? tsi_scaled_get_d(value, shift) : (double)NAN;
}

/* Within 4e: each integer has e, and so has the division. The denominator is positive. */
static inline tsi_scaled_double tsi_measure_quotient(mpz_srcptr numerator, mpz_srcptr denominator) {
    return tsi_scaled_divide(tsi_integer_to_scaled(numerator), tsi_integer_to_scaled(denominator));
}

/* Above a positive value * 2^shift: 4e for the value, e for this product and e for a later sum. */
static inline double tsi_measure_above(tsi_scaled_double value, int32_t shift) {
    if ((int64_t)value.exponent + shift <= -TSI_MEASURE_BITS) {
        return tsi_power_of_two(1 - TSI_MEASURE_BITS);
    }
    return tsi_measure_d(value, shift) * (1 + 8 * TSI_EPSILON);
}

static inline double tsi_measure_double_area(const double a[2], const double b[2],
                                             const double c[2]) {
    return fabs((a[0] - c[0]) * (b[1] - c[1]) - (a[1] - c[1]) * (b[0] - c[0]));
}

/* A difference is within 5e of the sum of its operands' magnitudes, a product of two within 11e of
 * the product of those sums, and the area within 12e of both products together: `magnitude`. The
 * rest of 14e covers the rounding of the magnitude and of the sum with a threshold. */
static inline double tsi_measure_area_error(double magnitude) {
    return 14 * TSI_EPSILON * magnitude;
}

/* Is twice the area of a, b and c proved to exceed what tsi_measure_above made `threshold` from? */
static inline bool tsi_filter_area_exceeds(const double a[2], const double b[2], const double c[2],
                                           double threshold) {
    for (int k = 0; k < 2; k++) {
        TSI_CHECK(tsi_measure_is_valid(a[k]) && tsi_measure_is_valid(b[k]) &&
                  tsi_measure_is_valid(c[k]));
    }
    const double magnitude = (fabs(a[0]) + fabs(c[0])) * (fabs(b[1]) + fabs(c[1])) +
                             (fabs(a[1]) + fabs(c[1])) * (fabs(b[0]) + fabs(c[0]));
    return tsi_measure_double_area(a, b, c) > threshold + tsi_measure_area_error(magnitude);
}

/* Above 1 / (gap * 2^shift). The 16e cover 4e for the gap, 2e here, and in the next filter 5e for
 * the sum of magnitudes and 2e for the products. */
static inline double tsi_measure_inverse(tsi_scaled_double gap, int32_t shift) {
    return gap.fraction == 0 ? (double)INFINITY
                             : (1 + 16 * TSI_EPSILON) / fabs(tsi_measure_d(gap, shift));
}

/* The same, with the threshold times |a.x - c.x| / gap. `inverse` is from tsi_measure_inverse. */
static inline bool tsi_filter_area_far_exceeds(const double a[2], const double b[2],
                                               const double c[2], double threshold,
                                               double inverse) {
    return tsi_filter_area_exceeds(a, b, c, threshold * inverse * (fabs(a[0]) + fabs(c[0])));
}

typedef struct tsi_sum {
    double value, error;
} tsi_sum;

/* The operands bring 4e of their magnitudes and the three additions 3e; 8e covers second order. */
static inline tsi_sum tsi_measure_sum(double a, double b, double c, double d) {
    TSI_CHECK(tsi_measure_is_valid(a) && tsi_measure_is_valid(b) && tsi_measure_is_valid(c) &&
              tsi_measure_is_valid(d));
    return (tsi_sum){a + b + c + d, 8 * TSI_EPSILON * (fabs(a) + fabs(b) + fabs(c) + fabs(d))};
}

/* x^2 + y^2 - r^2. A square moves by at most error * (2 |value| + error). Rounding adds 3e value^2,
 * which is below 3/8 of error * |value|; the factors 3 and 2 leave room for that. */
static inline int tsi_filter_distance(tsi_sum x, tsi_sum y, tsi_sum r) {
    const double bound = x.error * (3 * fabs(x.value) + 2 * x.error) +
                         y.error * (3 * fabs(y.value) + 2 * y.error) +
                         r.error * (3 * fabs(r.value) + 2 * r.error);
    return tsi_filter_sign(x.value * x.value + y.value * y.value - r.value * r.value, bound);
}

#endif
