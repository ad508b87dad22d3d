/* Double words (dw): numbers of about 106 bits, each the sum of two doubles, and a filter on them
 * for crossings.
 *
 * The operations and their bounds are those of Joldes, Muller and Popescu, "Tight and rigorous
 * error bounds for basic building blocks of double-word arithmetic". With u = 2^-53, a product has
 * a relative error below 7u^2 and a quotient below 16u^2, and a sum is within 4u^2 of the sum of
 * its operands' magnitudes. Unlike the other filters, these need rounding to nearest.
 */
#ifndef TSI_PREDICATES_ROUNDING_DOUBLE_WORD_H
#define TSI_PREDICATES_ROUNDING_DOUBLE_WORD_H

#include "number/epsilon.h"
#include "number/number.h"
#include <stdlib.h>

/* `high` is the nearest double to the sum. */
typedef struct tsi_double_word {
    double high, low;
} tsi_double_word;

/* 64u^2: more than the error of any three operations. */
#define TSI_DW_ERROR 0x1p-100

/* Operands are below this, so that no product overflows. */
#define TSI_DW_MOST 0x1p200

/* Bounds the power of two of a number that is converted, so that its low part is a normal double.
 */
enum { TSI_DW_MOST_TWO = 400 };

TSI_INLINE tsi_double_word tsi_dw_of_sum(double a, double b) {
    const double high = a + b;
    const double part = high - a;
    return (tsi_double_word){high, (a - (high - part)) + (b - part)};
}

/* Dekker's product, which is exact. */
TSI_INLINE tsi_double_word tsi_dw_of_product(double a, double b) {
    const double splitter = 0x1p27 + 1;
    const double a_head = a * splitter - (a * splitter - a);
    const double b_head = b * splitter - (b * splitter - b);
    const double a_tail = a - a_head;
    const double b_tail = b - b_head;
    const double high = a * b;
    return (tsi_double_word){high, a_head * b_head - high + a_head * b_tail + a_tail * b_head +
                                       a_tail * b_tail};
}

TSI_INLINE tsi_double_word tsi_dw_add(tsi_double_word a, tsi_double_word b) {
    const tsi_double_word sum = tsi_dw_of_sum(a.high, b.high);
    return tsi_dw_of_sum(sum.high, sum.low + (a.low + b.low));
}

TSI_INLINE tsi_double_word tsi_dw_subtract(tsi_double_word a, tsi_double_word b) {
    return tsi_dw_add(a, (tsi_double_word){-b.high, -b.low});
}

TSI_INLINE tsi_double_word tsi_dw_multiply(tsi_double_word a, tsi_double_word b) {
    const tsi_double_word product = tsi_dw_of_product(a.high, b.high);
    return tsi_dw_of_sum(product.high, product.low + (a.high * b.low + a.low * b.high));
}

TSI_INLINE tsi_double_word tsi_dw_divide(tsi_double_word a, tsi_double_word b) {
    const double first = a.high / b.high;
    const tsi_double_word back = tsi_dw_multiply(b, (tsi_double_word){first, 0});
    return tsi_dw_of_sum(first, ((a.high - back.high) + (a.low - back.low)) / b.high);
}

/* Gives a double or a short decimal within a relative error of 16u^2, or returns false. */
static inline bool tsi_dw_of_number(tsi_double_word *word, const tsi_number *number) {
    if (number->five == TSI_NUMBER_BIG || abs(number->five) > TSI_DOUBLE_FIVES ||
        abs(number->two) > TSI_DW_MOST_TWO) {
        return false;
    }
    const int64_t rest = number->mantissa % (INT64_C(1) << 32);
    const double scale = tsi_power_of_two(number->two);
    *word = tsi_dw_of_sum((double)(number->mantissa - rest) * scale, (double)rest * scale);
    tsi_double_word power = {1, 0};
    for (int32_t i = abs(number->five); i > 0; i--) {
        power.high *= 5;
    }
    *word = number->five < 0 ? tsi_dw_divide(*word, power) : tsi_dw_multiply(*word, power);
    return true;
}

/* The crossing of two segments that cross, each given as x1, y1, x2, y2 within a relative error of
 * 16u^2. Returns a bound on the error of both coordinates, which may be infinite.
 *
 * Let M be the greatest magnitude, and L the sum of the widths and heights of both segments. The
 * crossing is a + t p, where p and q are their directions, w leads from the start of the first to
 * that of the second, and t = (w x q) / (p x q) is between 0 and 1. Each difference is within
 * 40u^2 M and below both L and 2M. So each cross product is within 128u^2 M L. While that is below
 * an eighth of D = |p x q|, t is within 300u^2 M L / D + 24u^2. The last product and sum then make
 * 300u^2 M L^2 / D + 160u^2 M. The bound has 1024u^2 for both, which also covers its own rounding,
 * and underflow while D is above 2^-400.
 *
 * If the ends are `doubles`, the differences are exact. L then takes the place of M in all but the
 * last sum. */
#define TSI_DW_CROSSING_ERROR (16 * TSI_DW_ERROR)

static inline double tsi_filter_crossing(tsi_double_word xy[2], const tsi_double_word a[4],
                                         const tsi_double_word b[4], bool doubles) {
    double magnitude = 0;
    for (int k = 0; k < 4; k++) {
        magnitude = fabs(a[k].high) > magnitude ? fabs(a[k].high) : magnitude;
        magnitude = fabs(b[k].high) > magnitude ? fabs(b[k].high) : magnitude;
    }
    if (magnitude >= TSI_DW_MOST) {
        return INFINITY;
    }
    tsi_double_word p[2];
    tsi_double_word q[2];
    tsi_double_word w[2];
    double length = 0;
    for (int axis = 0; axis < 2; axis++) {
        p[axis] = tsi_dw_subtract(a[2 + axis], a[axis]);
        q[axis] = tsi_dw_subtract(b[2 + axis], b[axis]);
        w[axis] = tsi_dw_subtract(b[axis], a[axis]);
        length += fabs(p[axis].high) + fabs(q[axis].high);
    }
    const tsi_double_word divisor =
        tsi_dw_subtract(tsi_dw_multiply(p[0], q[1]), tsi_dw_multiply(p[1], q[0]));
    const double unit = TSI_DW_CROSSING_ERROR * (doubles ? length : magnitude);
    length += unit;
    if (fabs(divisor.high) <= unit * length + 0x1p-400) {
        return INFINITY;
    }
    const tsi_double_word t = tsi_dw_divide(
        tsi_dw_subtract(tsi_dw_multiply(w[0], q[1]), tsi_dw_multiply(w[1], q[0])), divisor);
    for (int axis = 0; axis < 2; axis++) {
        xy[axis] = tsi_dw_add(a[axis], tsi_dw_multiply(t, p[axis]));
    }
    return unit * (length * length / fabs(divisor.high) + 1) + TSI_DW_ERROR * 2 * magnitude;
}

/* Is `high` the nearest double to all within the error? Doubling the error covers the rounding of
 * the inner sums, as long as it is at least TSI_DW_ERROR times the magnitude. */
TSI_INLINE bool tsi_dw_rounds_surely(tsi_double_word word, double error) {
    TSI_CHECK(error >= TSI_DW_ERROR * fabs(word.high));
    return word.high + (word.low - 2 * error) == word.high + (word.low + 2 * error);
}

#endif
