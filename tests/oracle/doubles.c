#include "tests/oracle/oracle.h"

#include <string.h>

static const uint64_t sign_bit = UINT64_C(1) << 63;
static const uint64_t hidden_bit = UINT64_C(1) << 52;
static const uint64_t infinity_bits = UINT64_C(0x7ff) << 52;

static uint64_t bits_of(double number) {
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    return bits;
}

static void magnitude_of(mpq_ptr value, uint64_t bits) {
    const unsigned long exponent = (unsigned long)((bits & ~sign_bit) >> 52);
    const uint64_t mantissa = bits % hidden_bit + (exponent > 0 ? hidden_bit : 0);
    mpq_set_ui(value, 0, 1);
    mpz_import(mpq_numref(value), 1, 1, sizeof mantissa, 0, 0, &mantissa);
    mpq_mul_2exp(value, value, exponent > 0 ? exponent : 1);
    mpq_div_2exp(value, value, 1075);
}

void oracle_double_value(mpq_ptr value, double number) {
    magnitude_of(value, bits_of(number));
    if (bits_of(number) & sign_bit) {
        mpq_neg(value, value);
    }
}

/* |value|, less the midpoint between a double and the next. */
static int midpoint_compare(mpq_srcptr value, uint64_t bits) {
    mpq_t middle;
    mpq_t other;
    mpq_inits(middle, other, NULL);
    magnitude_of(middle, bits);
    magnitude_of(other, bits + 1);
    mpq_add(middle, middle, other);
    mpq_div_2exp(middle, middle, 1);
    mpq_abs(other, value);
    const int order = mpq_cmp(other, middle);
    mpq_clears(middle, other, NULL);
    return order;
}

bool oracle_is_nearest(double rounded, mpq_srcptr value) {
    const uint64_t bits = bits_of(rounded) & ~sign_bit;
    if (bits > infinity_bits || (bits != bits_of(rounded)) != (mpq_sgn(value) < 0)) {
        return false;
    }
    const int from_lower = bits > 0 ? midpoint_compare(value, bits - 1) : 1;
    const int from_upper = bits < infinity_bits ? midpoint_compare(value, bits) : -1;
    return bits % 2 == 0 ? from_lower >= 0 && from_upper <= 0 : from_lower > 0 && from_upper < 0;
}
