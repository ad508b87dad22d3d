/* Exact integers of fixed size, on the stack: 512 bits in two's complement.
 *
 * GMP spends its time on allocation, signs and lengths when numbers are only a few words long. Here
 * the caller says how many bits the result needs, and the arithmetic is done modulo a power of two
 * that is large enough. So only the final result has to fit: terms that cancel may overflow.
 */
#ifndef TSI_NUMBER_INT512_H
#define TSI_NUMBER_INT512_H

#include "base/int128.h"
#include "number/number.h"

enum { TSI_INT512_WORDS = 8, TSI_INT512_BITS = 64 * TSI_INT512_WORDS };

typedef struct tsi_int512 {
    uint64_t word[TSI_INT512_WORDS]; /* the lowest first */
} tsi_int512;

/* 5^0 to 5^27, the last that is below 2^63. */
enum { TSI_WORD_FIVES = 27 };
extern const uint64_t tsi_powers_of_five[TSI_WORD_FIVES + 1];

/* mantissa * 2^two * 5^five, where neither exponent is negative. Returns a number of bits that hold
 * it with its sign. If that is above 512, nothing is stored. */
uint32_t tsi_int512_set_parts(tsi_int512 *result, int64_t mantissa, uint32_t two, uint32_t five);

/* value * 2^shift, rounded down, modulo 2^512. */
void tsi_int512_set_z(tsi_int512 *result, mpz_srcptr value, int64_t shift, mpz_ptr scratch);

int tsi_int512_sign(const tsi_int512 *value);

/* The fewest bits that hold each of `count` values with its sign. */
uint32_t tsi_int512_length(const tsi_int512 *values, size_t count);

/* The 64 bits from bit `first` on, which may lie past either end. */
static inline uint64_t tsi_int512_extract(const tsi_int512 *value, int32_t first) {
    const uint32_t offset = (uint32_t)first % 64;
    const int32_t index = (first - (int32_t)offset) / 64;
    uint64_t pair[2];
    for (int32_t k = 0; k < 2; k++) {
        const int32_t at = index + k;
        pair[k] = at < 0                  ? 0
                  : at < TSI_INT512_WORDS ? value->word[at]
                                          : tsi_sign_mask(value->word[TSI_INT512_WORDS - 1]);
    }
    return tsi_int128_low(tsi_int128_right(tsi_int128_of(pair[1], pair[0]), offset));
}

/* a b - c d, and the sum of the three products a[k] b[k]. Each is right modulo 2^bits, or 2^512 if
 * that is less; and it is exact if it fits in so many bits with its sign. */
void tsi_int512_minor(tsi_int512 *result, const tsi_int512 *a, const tsi_int512 *b,
                      const tsi_int512 *c, const tsi_int512 *d, uint32_t bits);
void tsi_int512_dot(tsi_int512 *result, const tsi_int512 a[3], const tsi_int512 b[3],
                    uint32_t bits);

/* The double nearest to numerator / denominator * 2^shift. Both fit in 511 bits, and the
 * denominator is not 0. Returns false, with no result, near either end of the range of doubles. */
bool tsi_int512_round_quotient(double *rounded, const tsi_int512 *numerator,
                               const tsi_int512 *denominator, int32_t shift);

#endif
