/* An exact rational in 16 bytes. Doubles, 64-bit integers and decimals of up to 18 digits need no
 * allocation. The form is canonical, so equal numbers have equal forms. */
#ifndef TSW_PREDICATES_NUMBER_H
#define TSW_PREDICATES_NUMBER_H

#include <topsweep/number.h>

#define TSW_NUMBER_BIG INT32_MIN

/* mantissa * 2^two * 5^five, the mantissa prime to 10; or, if five is TSW_NUMBER_BIG, *big.
 * All zero bytes make the number 0. */
typedef struct tsw_number {
    union {
        int64_t mantissa;
        mpq_ptr big;
    };
    int32_t two, five;
} tsw_number;

/* fraction * 2^exponent, with 0.5 <= |fraction| < 1 or both 0: a double that cannot overflow. */
typedef struct tsw_wide {
    double fraction;
    int32_t exponent;
} tsw_wide;

/* An array of the caller's values, in one of the public types. */
typedef struct tsw_values {
    enum { TSW_VALUES_D, TSW_VALUES_I64, TSW_VALUES_Q, TSW_VALUES_STR } type;
    const void *array;
} tsw_values;

/* These initialise `number`; after a failure it is 0. */
tsw_status tsw_number_from_d(tsw_number *number, double value);
tsw_status tsw_number_from_q(tsw_number *number, mpq_srcptr value);
tsw_status tsw_number_from_str(tsw_number *number, const char *text);
tsw_status tsw_number_from_values(tsw_number *number, tsw_values values, size_t index);
tsw_number tsw_number_scaled(int64_t mantissa, int32_t two, int32_t five);

/* integer * 2^two * 5^five. The integer is overwritten. */
tsw_status tsw_number_from_integer(tsw_number *number, mpz_ptr integer, int32_t two, int32_t five);
void tsw_number_clear(tsw_number *number);

void tsw_number_get_q(mpq_ptr value, const tsw_number *number);
int tsw_number_sign(const tsw_number *number);
bool tsw_number_equal(const tsw_number *a, const tsw_number *b);

/* The sign of a - b. */
int tsw_number_compare(const tsw_number *a, const tsw_number *b);

/* An upper bound on the bits of numerator and denominator together. */
uint64_t tsw_number_bits(const tsw_number *number);

/* Is number / (2^two * 5^five) an integer below 2^62 in magnitude? */
bool tsw_number_get_integer(int64_t *value, const tsw_number *number, int32_t two, int32_t five);

/* Lowers scale[0] and scale[1], which start at INT32_MAX, to a two and five that suit this too. */
void tsw_number_fit_scale(int32_t scale[2], const tsw_number *number);

/* Within a relative error of 4 * 2^-52, in any rounding mode. */
tsw_wide tsw_number_wide(const tsw_number *number);

/* The same for a - b. */
tsw_wide tsw_number_difference(const tsw_number *a, const tsw_number *b);

/* Within a relative error of 2^-52. */
tsw_wide tsw_integer_wide(mpz_srcptr value);

/* wide * 2^shift; 0 if that is below 2^-300 in magnitude, and never above 2^300. */
double tsw_wide_get_d(tsw_wide wide, int32_t shift);

/* A key that rises with the value. Where two values are each within 4 * 2^-52 of their wides, keys
 * that are more than 1 apart prove their order. The exponent is below 2^21 in magnitude. */
uint64_t tsw_wide_key(tsw_wide wide);

/* a / b, with one more rounding. */
tsw_wide tsw_wide_divide(tsw_wide a, tsw_wide b);

/* GMP's own functions take a long, which may have 32 bits. The second needs |value| < 2^63. */
void tsw_integer_set_i64(mpz_ptr integer, int64_t value);
int64_t tsw_integer_get_i64(mpz_srcptr integer);

/* Can this be read as a number, though perhaps not in lowest terms? */
tsw_status tsw_rational_check(mpq_srcptr value);

/* The double nearest to numerator / denominator; the denominator is positive. */
double tsw_quotient_round(mpz_srcptr numerator, mpz_srcptr denominator);

/* The nearest double. */
double tsw_number_round(const tsw_number *number);

#endif
