/* Numbers as doubles with a wide exponent, and the comparison that is filtered by them. */
#include "base/bits.h"
#include "base/verify.h"
#include "predicates/filter.h"
#include "predicates/number.h"
#include <stdlib.h>

/* 5^22 is the last power of five that is a double. */
enum { EXACT_FIVES = 22 };

/* `value` is normal or 0. */
static tsw_wide normalise(double value, int32_t exponent) {
    const uint64_t bits = tsw_double_bits(value);
    const int32_t own = (int32_t)((bits >> 52) & 0x7ff);
    if (own == 0) {
        return (tsw_wide){0, 0};
    }
    const uint64_t fraction = (bits & (TSW_SIGN_BIT | TSW_FRACTION_BITS)) | (UINT64_C(1022) << 52);
    return (tsw_wide){tsw_bits_double(fraction), exponent + own - 1022};
}

tsw_wide tsw_integer_wide(mpz_srcptr value) {
    long exponent = 0;
    const double fraction = mpz_get_d_2exp(&exponent, value);
    return (tsw_wide){fraction, (int32_t)exponent};
}

double tsw_wide_get_d(tsw_wide wide, int32_t shift) {
    const int64_t exponent = (int64_t)wide.exponent + shift;
    if (exponent <= -300) {
        return 0;
    }
    return wide.fraction * tsw_power_of_two(exponent < 300 ? (int32_t)exponent : 300);
}

/* The key keeps 41 bits after the leading one, so a unit is 2^-42 of the value or more. */
uint64_t tsw_wide_key(tsw_wide wide) {
    if (wide.fraction == 0) {
        return TSW_SIGN_BIT;
    }
    const uint64_t magnitude = ((uint64_t)(wide.exponent + (1 << 21)) << 41) |
                               ((tsw_double_bits(wide.fraction) & TSW_FRACTION_BITS) >> 11);
    return wide.fraction < 0 ? TSW_SIGN_BIT - magnitude : TSW_SIGN_BIT + magnitude;
}

tsw_wide tsw_wide_divide(tsw_wide a, tsw_wide b) {
    return normalise(a.fraction / b.fraction, a.exponent - b.exponent);
}

/* Three roundings. */
static tsw_wide rational_wide(mpq_srcptr value) {
    return tsw_wide_divide(tsw_integer_wide(mpq_numref(value)),
                           tsw_integer_wide(mpq_denref(value)));
}

/* At most three roundings. */
static tsw_wide scaled_wide(int64_t mantissa, int32_t two, int32_t five) {
    static const double fives[EXACT_FIVES + 1] = {
        1e0,           1e1 / 0x1p1,   1e2 / 0x1p2,   1e3 / 0x1p3,   1e4 / 0x1p4,   1e5 / 0x1p5,
        1e6 / 0x1p6,   1e7 / 0x1p7,   1e8 / 0x1p8,   1e9 / 0x1p9,   1e10 / 0x1p10, 1e11 / 0x1p11,
        1e12 / 0x1p12, 1e13 / 0x1p13, 1e14 / 0x1p14, 1e15 / 0x1p15, 1e16 / 0x1p16, 1e17 / 0x1p17,
        1e18 / 0x1p18, 1e19 / 0x1p19, 1e20 / 0x1p20, 1e21 / 0x1p21, 1e22 / 0x1p22};
    double value = (double)mantissa;
    int32_t left = abs(five);
    if (left > 2 * EXACT_FIVES) {
        mpz_t power;
        mpz_init(power);
        mpz_ui_pow_ui(power, 5, (unsigned long)left);
        const tsw_wide factor = tsw_integer_wide(power);
        mpz_clear(power);
        return five > 0 ? normalise(value * factor.fraction, two + factor.exponent)
                        : normalise(value / factor.fraction, two - factor.exponent);
    }
    for (; left > 0; left -= EXACT_FIVES) {
        const double factor = fives[left < EXACT_FIVES ? left : EXACT_FIVES];
        value = five > 0 ? value * factor : value / factor;
    }
    return normalise(value, two);
}

tsw_wide tsw_number_wide(const tsw_number *number) {
    return number->five == TSW_NUMBER_BIG
               ? rational_wide(number->big)
               : scaled_wide(number->mantissa, number->two, number->five);
}

tsw_wide tsw_number_difference(const tsw_number *a, const tsw_number *b) {
    int32_t scale[2] = {INT32_MAX, INT32_MAX};
    int64_t integer[2];
    tsw_number_fit_scale(scale, a);
    tsw_number_fit_scale(scale, b);
    if (tsw_number_get_integer(&integer[0], a, scale[0], scale[1]) &&
        tsw_number_get_integer(&integer[1], b, scale[0], scale[1])) {
        return integer[0] == integer[1] ? (tsw_wide){0, 0}
                                        : scaled_wide(integer[0] - integer[1], scale[0], scale[1]);
    }
    mpq_t exact[2];
    mpq_init(exact[0]);
    mpq_init(exact[1]);
    tsw_number_get_q(exact[0], a);
    tsw_number_get_q(exact[1], b);
    mpq_sub(exact[0], exact[0], exact[1]);
    const tsw_wide difference = rational_wide(exact[0]);
    mpq_clear(exact[0]);
    mpq_clear(exact[1]);
    return difference;
}

int tsw_number_compare(const tsw_number *a, const tsw_number *b) {
    if (tsw_number_equal(a, b)) {
        return 0;
    }
    const int signs = tsw_number_sign(a) - tsw_number_sign(b);
    if (signs != 0) {
        return signs > 0 ? 1 : -1;
    }
    /* Both are scaled to below 1. Each is then within 4e, and the subtraction adds e. */
    const tsw_wide x = tsw_number_wide(a);
    const tsw_wide y = tsw_number_wide(b);
    const int32_t shift = x.exponent > y.exponent ? -x.exponent : -y.exponent;
    const int early =
        tsw_filter_sign(tsw_wide_get_d(x, shift) - tsw_wide_get_d(y, shift), 10 * TSW_EPSILON);
    if (early != TSW_UNSURE && !TSW_VERIFYING) {
        return early;
    }
    const int sign = tsw_number_difference(a, b).fraction > 0 ? 1 : -1;
    TSW_CHECK(early == TSW_UNSURE || early == sign);
    return sign;
}
