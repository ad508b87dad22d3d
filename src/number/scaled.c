/* Numbers as doubles with a separate exponent, which cannot overflow, and the comparison that is
 * filtered by them. */
#include "base/bits.h"
#include "base/verify.h"
#include "number/epsilon.h"
#include "number/number.h"
#include <stdlib.h>

/* An exponent of five is below 2 to the first, and one of two is below 2 to the second. */
enum { FIVE_EXPONENT_BITS = 20, KEY_EXPONENT_BITS = 21 };
_Static_assert(2 * (TSW_MAX_BITS + TSW_MAX_DIGITS + TSW_MAX_EXPONENT) < 1 << FIVE_EXPONENT_BITS,
               "the quotient of two numbers has a power of five that power_of_five takes");
_Static_assert(4 * TSW_MAX_BITS + 8 * (TSW_MAX_DIGITS + TSW_MAX_EXPONENT) < 1 << KEY_EXPONENT_BITS,
               "the quotient of two numbers has an exponent that a key holds");

/* `value` is normal or 0. */
static tsi_scaled_double normalise(double value, int32_t exponent) {
    const uint64_t bits = tsi_double_bits(value);
    const int32_t own = (int32_t)((bits >> 52) & 0x7ff);
    if (own == 0) {
        return (tsi_scaled_double){0, 0};
    }
    const uint64_t fraction = (bits & (TSI_SIGN_BIT | TSI_FRACTION_BITS)) | (UINT64_C(1022) << 52);
    return (tsi_scaled_double){tsi_bits_double(fraction), exponent + own - 1022};
}

tsi_scaled_double tsi_integer_to_scaled(mpz_srcptr value) {
    long exponent = 0;
    const double fraction = mpz_get_d_2exp(&exponent, value);
    return (tsi_scaled_double){fraction, (int32_t)exponent};
}

double tsi_scaled_get_d(tsi_scaled_double value, int32_t shift) {
    const int64_t exponent = (int64_t)value.exponent + shift;
    if (exponent <= -TSI_FLUSH_BITS) {
        return 0;
    }
    return value.fraction *
           tsi_power_of_two(exponent < TSI_FLUSH_BITS ? (int32_t)exponent : TSI_FLUSH_BITS);
}

/* The key keeps 41 bits after the leading one, so a unit is 2^-42 of the value or more. */
uint64_t tsi_scaled_key(tsi_scaled_double value) {
    if (value.fraction == 0) {
        return TSI_SIGN_BIT;
    }
    TSI_CHECK(abs(value.exponent) < 1 << KEY_EXPONENT_BITS);
    const int kept = 62 - KEY_EXPONENT_BITS;
    const uint64_t magnitude =
        ((uint64_t)(value.exponent + (1 << KEY_EXPONENT_BITS)) << kept) |
        ((tsi_double_bits(value.fraction) & TSI_FRACTION_BITS) >> (52 - kept));
    return value.fraction < 0 ? TSI_SIGN_BIT - magnitude : TSI_SIGN_BIT + magnitude;
}

tsi_scaled_double tsi_scaled_divide(tsi_scaled_double a, tsi_scaled_double b) {
    return normalise(a.fraction / b.fraction, a.exponent - b.exponent);
}

/* Three roundings. */
static tsi_scaled_double scale_rational(mpq_srcptr value) {
    return tsi_scaled_divide(tsi_integer_to_scaled(mpq_numref(value)),
                             tsi_integer_to_scaled(mpq_denref(value)));
}

/* 5^n, by repeated squaring of its leading 128 bits, so that the time is logarithmic in n. Each cut
 * loses less than 2^-127 of the value, and each squaring doubles what was lost before. With n below
 * 2^20 that makes less than 2^-106, which is nothing beside the one rounding to a double. */
static tsi_scaled_double power_of_five(uint32_t n) {
    enum { KEPT_BITS = 128 };
    TSI_CHECK(n >> FIVE_EXPONENT_BITS == 0);
    mpz_t power;
    mpz_init2(power, 3 * KEPT_BITS);
    mpz_set_ui(power, 1);
    int32_t dropped = 0;
    for (uint32_t bit = UINT32_C(1) << (FIVE_EXPONENT_BITS - 1); bit > 0; bit >>= 1) {
        if (bit > n) {
            continue;
        }
        mpz_mul(power, power, power);
        if (n & bit) {
            mpz_mul_ui(power, power, 5);
        }
        const size_t bits = mpz_sizeinbase(power, 2);
        const size_t excess = bits > KEPT_BITS ? bits - KEPT_BITS : 0;
        mpz_tdiv_q_2exp(power, power, (mp_bitcnt_t)excess);
        dropped = 2 * dropped + (int32_t)excess;
    }
    tsi_scaled_double result = tsi_integer_to_scaled(power);
    mpz_clear(power);
    result.exponent += dropped;
    return result;
}

/* At most three roundings. */
static tsi_scaled_double scale_parts(int64_t mantissa, int32_t two, int32_t five) {
    static const double fives[TSI_DOUBLE_FIVES + 1] = {
        1e0,           1e1 / 0x1p1,   1e2 / 0x1p2,   1e3 / 0x1p3,   1e4 / 0x1p4,   1e5 / 0x1p5,
        1e6 / 0x1p6,   1e7 / 0x1p7,   1e8 / 0x1p8,   1e9 / 0x1p9,   1e10 / 0x1p10, 1e11 / 0x1p11,
        1e12 / 0x1p12, 1e13 / 0x1p13, 1e14 / 0x1p14, 1e15 / 0x1p15, 1e16 / 0x1p16, 1e17 / 0x1p17,
        1e18 / 0x1p18, 1e19 / 0x1p19, 1e20 / 0x1p20, 1e21 / 0x1p21, 1e22 / 0x1p22};
    double value = (double)mantissa;
    int32_t left = abs(five);
    if (left > 2 * TSI_DOUBLE_FIVES) {
        const tsi_scaled_double factor = power_of_five((uint32_t)left);
        return five > 0 ? normalise(value * factor.fraction, two + factor.exponent)
                        : normalise(value / factor.fraction, two - factor.exponent);
    }
    for (; left > 0; left -= TSI_DOUBLE_FIVES) {
        const double factor = fives[left < TSI_DOUBLE_FIVES ? left : TSI_DOUBLE_FIVES];
        value = five > 0 ? value * factor : value / factor;
    }
    return normalise(value, two);
}

tsi_scaled_double tsi_number_to_scaled(const tsi_number *number) {
    return number->five == TSI_NUMBER_BIG
               ? scale_rational(number->big)
               : scale_parts(number->mantissa, number->two, number->five);
}

tsi_scaled_double tsi_number_difference(const tsi_number *a, const tsi_number *b) {
    int32_t scale[2] = {INT32_MAX, INT32_MAX};
    int64_t integer[2];
    tsi_number_fit_scale(scale, a);
    tsi_number_fit_scale(scale, b);
    if (tsi_number_get_integer(&integer[0], a, scale[0], scale[1]) &&
        tsi_number_get_integer(&integer[1], b, scale[0], scale[1])) {
        return integer[0] == integer[1] ? (tsi_scaled_double){0, 0}
                                        : scale_parts(integer[0] - integer[1], scale[0], scale[1]);
    }
    mpq_t exact[2];
    mpq_init(exact[0]);
    mpq_init(exact[1]);
    tsi_number_get_q(exact[0], a);
    tsi_number_get_q(exact[1], b);
    mpq_sub(exact[0], exact[0], exact[1]);
    const tsi_scaled_double difference = scale_rational(exact[0]);
    mpq_clear(exact[0]);
    mpq_clear(exact[1]);
    return difference;
}

int tsi_number_compare(const tsi_number *a, const tsi_number *b) {
    if (tsi_number_equal(a, b)) {
        return 0;
    }
    const int signs = tsi_number_sign(a) - tsi_number_sign(b);
    if (signs != 0) {
        return signs > 0 ? 1 : -1;
    }
    /* Both are scaled to below 1. Each is then within 4e, and the subtraction adds e. */
    tsi_number reduced[2] = {*a, *b};
    if (a->five != TSI_NUMBER_BIG && b->five != TSI_NUMBER_BIG) {
        /* A common power of five changes no order, and a large one is dear to approximate. */
        reduced[0].five -= b->five;
        reduced[1].five = 0;
    }
    const tsi_scaled_double x = tsi_number_to_scaled(&reduced[0]);
    const tsi_scaled_double y = tsi_number_to_scaled(&reduced[1]);
    const int32_t shift = x.exponent > y.exponent ? -x.exponent : -y.exponent;
    const int early =
        tsi_filter_sign(tsi_scaled_get_d(x, shift) - tsi_scaled_get_d(y, shift), 10 * TSI_EPSILON);
    if (early != TSI_UNSURE && !TSI_VERIFYING) {
        return early;
    }
    const int sign = tsi_number_difference(a, b).fraction > 0 ? 1 : -1;
    TSI_CHECK(early == TSI_UNSURE || early == sign);
    return sign;
}
