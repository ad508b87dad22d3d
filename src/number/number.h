/* An exact rational in 16 bytes. Doubles, 64-bit integers and decimals of up to 18 digits need no
 * allocation. The form is canonical, so equal numbers have equal forms. */
#ifndef TSI_NUMBER_NUMBER_H
#define TSI_NUMBER_NUMBER_H

#include "base/int128.h"
#include <topsweep/input.h>
#include <topsweep/number.h>

#define TSI_NUMBER_BIG INT32_MIN

/* An integer "fits in a word" if it is below 2^TSI_WORD_BITS in magnitude. A sum or a difference of
 * two such integers is then an int64_t. */
enum { TSI_WORD_BITS = 62 };

/* mantissa * 2^two * 5^five, the mantissa prime to 10; or, if five is TSI_NUMBER_BIG, *big.
 * All zero bytes make the number 0. */
typedef struct tsi_number {
    union {
        int64_t mantissa;
        mpq_ptr big;
    };
    int32_t two, five;
} tsi_number;

/* fraction * 2^exponent, with 0.5 <= |fraction| < 1 or both 0: a double that cannot overflow. */
typedef struct tsi_scaled_double {
    double fraction;
    int32_t exponent;
} tsi_scaled_double;

/* An array of the caller's values, in one of the public types. */
typedef struct tsi_values {
    enum { TSI_VALUES_D, TSI_VALUES_I64, TSI_VALUES_Q, TSI_VALUES_STR, TSI_VALUES_DECIMAL } type;
    const void *array;
} tsi_values;

/* These initialise `number`; after a failure it is 0. */
tsw_status tsi_number_from_d(tsi_number *number, double value);
tsw_status tsi_number_from_q(tsi_number *number, mpq_srcptr value);
tsw_status tsi_number_from_str(tsi_number *number, const char *text);
tsw_status tsi_number_from_values(tsi_number *number, tsi_values values, size_t index);

/* Multiplying by the inverse of 5 modulo 2^64 divides a multiple of 5, and takes any other number
 * to above UINT64_MAX / 5. One number in five is a multiple, so the first step must not branch. */
static inline tsi_number tsi_number_from_parts(int64_t mantissa, int32_t two, int32_t five) {
    const uint64_t inverse = UINT64_C(0xcccccccccccccccd);
    if (mantissa == 0) {
        return (tsi_number){.mantissa = 0};
    }
    const uint64_t sign = 0 - (uint64_t)(mantissa < 0);
    const uint32_t twos = tsi_word_twos((uint64_t)mantissa);
    uint64_t rest = (((uint64_t)mantissa ^ sign) - sign) >> twos;
    const bool divides = rest * inverse <= UINT64_MAX / 5;
    rest ^= (rest ^ rest * inverse) & (0 - (uint64_t)divides);
    for (five += divides; rest * inverse <= UINT64_MAX / 5; five++) {
        rest *= inverse;
    }
    return (tsi_number){
        .mantissa = (int64_t)((rest ^ sign) - sign), .two = two + (int32_t)twos, .five = five};
}

static inline bool tsi_decimal_is_valid(tsw_decimal value) {
    return value.exponent >= -TSW_MAX_EXPONENT && value.exponent <= TSW_MAX_EXPONENT;
}

/* integer * 2^two * 5^five. The integer is overwritten. */
tsw_status tsi_number_from_integer(tsi_number *number, mpz_ptr integer, int32_t two, int32_t five);
void tsi_number_clear(tsi_number *number);

void tsi_number_get_q(mpq_ptr value, const tsi_number *number);

/* The result shares the memory of the number and of `view`, and is never to be cleared. */
tsi_number tsi_number_negated(const tsi_number *number, mpq_ptr view);

int tsi_number_sign(const tsi_number *number);
bool tsi_number_equal(const tsi_number *a, const tsi_number *b);

/* The sign of a - b. */
int tsi_number_compare(const tsi_number *a, const tsi_number *b);

/* An upper bound on the bits of numerator and denominator together. */
uint64_t tsi_number_bits(const tsi_number *number);

/* Is number / (2^two * 5^five) an integer that fits in a word? */
bool tsi_number_get_integer(int64_t *value, const tsi_number *number, int32_t two, int32_t five);

/* Lowers scale[0] and scale[1], which start at INT32_MAX, to a two and five that suit this too. */
void tsi_number_fit_scale(int32_t scale[2], const tsi_number *number);

/* Within a relative error of 4 * 2^-52, in any rounding mode. */
tsi_scaled_double tsi_number_to_scaled(const tsi_number *number);

/* The same for a - b. */
tsi_scaled_double tsi_number_difference(const tsi_number *a, const tsi_number *b);

/* Within a relative error of 2^-52. */
tsi_scaled_double tsi_integer_to_scaled(mpz_srcptr value);

/* value * 2^shift; 0 if that is flushed (epsilon.h), and never above 2^TSI_FLUSH_BITS. */
double tsi_scaled_get_d(tsi_scaled_double value, int32_t shift);

/* A key that rises with the value. Where two values are each within 4 * 2^-52 of their scaled
 * doubles, keys that are more than 1 apart prove their order. The exponent is below 2^21 in
 * magnitude. */
uint64_t tsi_scaled_key(tsi_scaled_double value);

/* a / b, with one more rounding. */
tsi_scaled_double tsi_scaled_divide(tsi_scaled_double a, tsi_scaled_double b);

/* GMP's own functions take a long, which may have 32 bits. The second needs |value| < 2^63. */
void tsi_integer_set_i64(mpz_ptr integer, int64_t value);
int64_t tsi_integer_get_i64(mpz_srcptr integer);

/* Can this be read as a number, though perhaps not in lowest terms? */
tsw_status tsi_rational_check(mpq_srcptr value);

/* The double nearest to numerator / denominator; the denominator is positive. */
double tsi_quotient_round(mpz_srcptr numerator, mpz_srcptr denominator);

/* The nearest double. */
double tsi_number_round(const tsi_number *number);

/* Is this a number of digits that a _str function takes? A long call asks before its work. */
static inline bool tsi_digits_valid(uint32_t digits) {
    return (digits >= 1 && digits <= TSW_MAX_DIGITS) || digits == TSW_ALL_DIGITS;
}

#endif
