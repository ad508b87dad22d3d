/* The double nearest to a quotient, from the leading 64 bits of its numerator and denominator.
 *
 * One division of integers gives 11 bits more than a double holds. Unless those lie close to the
 * midpoint between two doubles, about once in 200 times, they show which way the true quotient
 * rounds. No floating-point operation takes part, so no mode of the processor matters.
 */
#ifndef TSI_NUMBER_QUOTIENT_H
#define TSI_NUMBER_QUOTIENT_H

#include "base/int128.h"
#include <float.h>

/* A positive number, roughly bits * 2^exponent, where the highest bit is set. */
typedef struct tsi_leading {
    uint64_t bits;
    int32_t exponent;
} tsi_leading;

/* Of an unsigned number whose high word is not 0. The rest is cut off. */
TSI_INLINE tsi_leading tsi_leading_of(tsi_int128 value) {
    TSI_CHECK(tsi_int128_high(value) != 0);
    const uint32_t length = tsi_word_length(tsi_int128_high(value));
    return (tsi_leading){tsi_int128_high(tsi_int128_left(value, 64 - length)), (int32_t)length};
}

/* If each operand is from 1/2 below its `bits` to 3/2 above, their quotient has a relative error of
 * at most 2 * 2^-63. That is 4 units of the result, and cutting it off adds one. */
#define TSI_QUOTIENT_ERROR 5

TSI_INLINE tsi_leading tsi_leading_divide(tsi_leading numerator, tsi_leading denominator) {
    TSI_CHECK((numerator.bits & denominator.bits & TSI_SIGN_BIT) != 0);
    const uint64_t halve = numerator.bits >= denominator.bits;
    const tsi_int128 scaled =
        tsi_int128_of(numerator.bits >> halve, (numerator.bits & halve) << 63);
    return (tsi_leading){tsi_int128_divide(scaled, denominator.bits),
                         numerator.exponent - denominator.exponent - 64 + (int32_t)halve};
}

enum { TSI_SPARE_BITS = 64 - DBL_MANT_DIG, TSI_MIDPOINT = 1 << (TSI_SPARE_BITS - 1) };

TSI_INLINE bool tsi_leading_near_midpoint(tsi_leading quotient) {
    return (quotient.bits - TSI_MIDPOINT + TSI_QUOTIENT_ERROR) % (1 << TSI_SPARE_BITS) <=
           2 * (uint64_t)TSI_QUOTIENT_ERROR;
}

/* Is it well inside the range of normal doubles? */
TSI_INLINE bool tsi_leading_is_normal(tsi_leading quotient) {
    return (uint32_t)(quotient.exponent + 63 + 1020) <= 2 * 1020;
}

/* The double below a normal quotient, or the next if `up` is 1; negative if `sign` is. */
TSI_INLINE double tsi_leading_get_d(tsi_leading quotient, uint64_t up, uint64_t sign) {
    /* The leading bit, and any carry, add themselves to the exponent. */
    return tsi_bits_double((((uint64_t)(quotient.exponent + 63 + 1022) << 52) +
                            (quotient.bits >> TSI_SPARE_BITS) + up) |
                           (sign & TSI_SIGN_BIT));
}

/* The nearest double, unless the result is false. */
TSI_INLINE bool tsi_leading_round(double *rounded, tsi_leading quotient, uint64_t sign) {
    *rounded = tsi_leading_get_d(quotient, quotient.bits / TSI_MIDPOINT % 2, sign);
    return tsi_leading_is_normal(quotient) && !tsi_leading_near_midpoint(quotient);
}

#endif
