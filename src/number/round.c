/* Correct rounding, in integers alone, so that no floating-point mode can affect it. */
#include "base/bits.h"
#include "base/memory.h"
#include "number/int512.h"
#include "number/quotient.h"

enum { LEAST_PLACE = -1074, LAST_PLACE = 971 }; /* of the last bit of a finite double */

/* The nearest integer to above / below, ties to even. Both are positive; `above` is overwritten. */
static void divide_to_nearest(mpz_ptr quotient, mpz_ptr above, mpz_srcptr below) {
    mpz_tdiv_qr(quotient, above, above, below);
    mpz_mul_2exp(above, above, 1);
    const int excess = mpz_cmp(above, below);
    if (excess > 0 || (excess == 0 && mpz_odd_p(quotient))) {
        mpz_add_ui(quotient, quotient, 1);
    }
}

/* The bits of the double nearest to (mantissa + a part of 1 if `inexact`) * 2^place, where the
 * mantissa has 55 or 56 bits. */
static uint64_t round_bits(uint64_t mantissa, bool inexact, int64_t place) {
    int64_t dropped = mantissa >> 55 != 0 ? 3 : 2;
    dropped = place + dropped < LEAST_PLACE ? LEAST_PLACE - place : dropped;
    if (dropped > 57) {
        return 0;
    }
    if (place + dropped > LAST_PLACE) {
        return UINT64_C(0x7ff) << 52;
    }
    const uint64_t half = UINT64_C(1) << (dropped - 1);
    const uint64_t rest = mantissa & (2 * half - 1);
    const uint64_t kept = mantissa >> dropped;
    const bool up = rest > half || (rest == half && (inexact || (kept & 1) != 0));
    /* The leading bit, and any carry, add themselves to the exponent. */
    return ((uint64_t)(place + dropped - LEAST_PLACE) << 52) + kept + up;
}

double tsi_quotient_round(mpz_srcptr numerator, mpz_srcptr denominator) {
    if (mpz_sgn(numerator) == 0) {
        return 0;
    }
    const int64_t place =
        (int64_t)mpz_sizeinbase(numerator, 2) - (int64_t)mpz_sizeinbase(denominator, 2) - 55;
    bool inexact = false;
    mpz_t scaled;
    mpz_t rest;
    mpz_init(scaled);
    mpz_init(rest);
    if (place < 0) {
        mpz_mul_2exp(rest, numerator, (mp_bitcnt_t)-place);
    } else {
        mpz_tdiv_q_2exp(rest, numerator, (mp_bitcnt_t)place);
        inexact = mpz_scan1(numerator, 0) < (mp_bitcnt_t)place;
    }
    mpz_abs(rest, rest);
    mpz_tdiv_qr(scaled, rest, rest, denominator);
    const uint64_t bits =
        round_bits((uint64_t)tsi_integer_get_i64(scaled), inexact || mpz_sgn(rest) != 0, place);
    mpz_clear(scaled);
    mpz_clear(rest);
    return tsi_bits_double(mpz_sgn(numerator) < 0 ? bits | TSI_SIGN_BIT : bits);
}

/* One division serves where the power of five fits in a word. */
static bool round_quickly(double *rounded, const tsi_number *number) {
    if (number->five < -TSI_WORD_FIVES || number->five > TSI_WORD_FIVES) {
        return false;
    }
    const uint64_t sign = (uint64_t)number->mantissa;
    const uint64_t magnitude = (sign ^ tsi_sign_mask(sign)) - tsi_sign_mask(sign);
    const tsi_leading mantissa = tsi_leading_of(tsi_int128_of(magnitude, 0));
    const tsi_leading power =
        tsi_leading_of(tsi_int128_of(tsi_powers_of_five[abs(number->five)], 0));
    tsi_leading value;
    if (number->five < 0) {
        value = tsi_leading_divide(mantissa, power);
    } else {
        value = tsi_leading_of(tsi_unsigned_product(mantissa.bits, power.bits));
        value.exponent += mantissa.exponent + power.exponent - 128;
    }
    value.exponent += number->two;
    return tsi_leading_round(rounded, value, sign);
}

double tsi_number_round(const tsi_number *number) {
    double quick = 0;
    if (tsi_number_sign(number) == 0 || round_quickly(&quick, number)) {
        return quick;
    }
    mpq_t value;
    mpq_init(value);
    tsi_number_get_q(value, number);
    const double rounded = tsi_quotient_round(mpq_numref(value), mpq_denref(value));
    mpq_clear(value);
    return rounded;
}

tsw_status tsw_round_d(double *rounded, mpq_srcptr value) {
    const tsw_status status = rounded != NULL ? tsi_rational_check(value) : TSW_ERR_ARGUMENT;
    if (status != TSW_OK) {
        return status;
    }
    mpz_srcptr below = mpq_denref(value);
    mpz_t positive;
    mpz_roinit_n(positive, mpz_limbs_read(below), (mp_size_t)mpz_size(below));
    const uint64_t bits = tsi_double_bits(tsi_quotient_round(mpq_numref(value), positive));
    const bool flip = mpz_sgn(below) < 0 && mpz_sgn(mpq_numref(value)) != 0;
    *rounded = tsi_bits_double(flip ? bits ^ TSI_SIGN_BIT : bits);
    return TSW_OK;
}

/* Writes the first `count` digits of a non-zero value, rounded; returns the first one's exponent.
 */
static int64_t round_digits(char *digits, mpq_srcptr value, uint32_t count) {
    /* Each size may be one too large, so this starts at or above the true exponent. */
    int64_t exponent = (int64_t)mpz_sizeinbase(mpq_numref(value), 10) -
                       (int64_t)mpz_sizeinbase(mpq_denref(value), 10) + 1;
    mpz_t above;
    mpz_t below;
    mpz_t power;
    mpz_inits(above, below, power, NULL);
    mpz_abs(above, mpq_numref(value));
    mpz_abs(below, mpq_denref(value));
    mpz_ui_pow_ui(power, 10, (unsigned long)(exponent < 0 ? -exponent : exponent));
    mpz_ptr scaled = exponent < 0 ? above : below;
    mpz_mul(scaled, scaled, power);
    for (; mpz_cmp(above, below) < 0; exponent--) {
        mpz_mul_ui(above, above, 10);
    }
    mpz_ui_pow_ui(power, 10, count - 1);
    mpz_mul(above, above, power);
    divide_to_nearest(power, above, below);
    mpz_get_str(digits, 10, power);
    mpz_clears(above, below, power, NULL);
    return strlen(digits) > count ? exponent + 1 : exponent;
}

/* Writes digits with a point after the first `whole`, which may be negative or past their end. */
static char *lay_out(char *text, const char *digits, int64_t length, int64_t whole) {
    for (int64_t i = whole > 0 ? 0 : whole - 1; i < whole || i < length; i++) {
        if (i == whole) {
            *text++ = '.';
        }
        *text++ = (char)(i >= 0 && i < length ? digits[i] : '0');
    }
    return text;
}

static tsw_status write_fraction(char **text, mpq_srcptr value) {
    mpq_t reduced;
    mpq_init(reduced);
    mpq_set_num(reduced, mpq_numref(value));
    mpq_set_den(reduced, mpq_denref(value));
    mpq_canonicalize(reduced);
    /* Besides the digits there are a sign, a slash and the end of the string. */
    *text = tsi_allocate(
        mpz_sizeinbase(mpq_numref(reduced), 10) + mpz_sizeinbase(mpq_denref(reduced), 10) + 3, 1);
    if (*text != NULL) {
        mpq_get_str(*text, 10, reduced);
    }
    mpq_clear(reduced);
    return *text != NULL ? TSW_OK : TSW_ERR_MEMORY;
}

tsw_status tsw_round_str(char **rounded, mpq_srcptr value, uint32_t digits) {
    enum { MARGIN = 32 }; /* for a sign, a point, and leading zeros or an exponent */
    if (rounded == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    *rounded = NULL;
    const tsw_status status =
        tsi_digits_valid(digits) ? tsi_rational_check(value) : TSW_ERR_ARGUMENT;
    if (status != TSW_OK) {
        return status;
    }
    if (digits == TSW_ALL_DIGITS) {
        return write_fraction(rounded, value);
    }
    char *text = tsi_allocate((size_t)digits + MARGIN, 2);
    if (text == NULL) {
        return TSW_ERR_MEMORY;
    }
    *rounded = text;
    const int sign = mpz_sgn(mpq_numref(value)) * mpz_sgn(mpq_denref(value));
    if (sign == 0) {
        *text = '0';
        return TSW_OK;
    }
    char *figures = text + digits + MARGIN;
    const int64_t exponent = round_digits(figures, value, digits);
    int64_t length = digits;
    while (figures[length - 1] == '0') {
        length--;
    }
    if (sign < 0) {
        *text++ = '-';
    }
    if (exponent >= -4 && exponent < digits) {
        lay_out(text, figures, length, exponent + 1);
    } else {
        (void)snprintf(lay_out(text, figures, length, 1), MARGIN - 2, "e%+03lld",
                       (long long)exponent);
    }
    return TSW_OK;
}
