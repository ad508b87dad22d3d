/* Schoolbook arithmetic on words. Products exist in a few widths, each with its loops unrolled. */
#include "number/int512.h"

#include "number/quotient.h"

enum { WORDS = TSI_INT512_WORDS };

const uint64_t tsi_powers_of_five[TSI_WORD_FIVES + 1] = {1,
                                                         5,
                                                         25,
                                                         125,
                                                         625,
                                                         3125,
                                                         15625,
                                                         78125,
                                                         390625,
                                                         1953125,
                                                         9765625,
                                                         48828125,
                                                         244140625,
                                                         1220703125,
                                                         6103515625,
                                                         30517578125,
                                                         152587890625,
                                                         762939453125,
                                                         3814697265625,
                                                         19073486328125,
                                                         95367431640625,
                                                         476837158203125,
                                                         2384185791015625,
                                                         11920928955078125,
                                                         59604644775390625,
                                                         298023223876953125,
                                                         1490116119384765625,
                                                         7450580596923828125};

/* Repeats the sign of the first `words` in the others. */
TSI_INLINE void extend(tsi_int512 *result, const uint64_t *word, size_t words) {
#pragma GCC unroll 8
    for (size_t i = 0; i < WORDS; i++) {
        result->word[i] = i < words ? word[i] : tsi_sign_mask(word[words - 1]);
    }
}

/* sum += a b, modulo 2^(64 words). */
TSI_INLINE void add_product(uint64_t *sum, const uint64_t *a, const uint64_t *b, size_t words) {
#pragma GCC unroll 8
    for (size_t i = 0; i < words; i++) {
        uint64_t carry = 0;
#pragma GCC unroll 8
        for (size_t j = i; j < words; j++) {
            const tsi_int128 product = tsi_unsigned_product(a[i], b[j - i]);
            const uint64_t low = tsi_int128_low(product) + sum[j];
            const uint64_t high = tsi_int128_high(product) + (low < sum[j]);
            sum[j] = low + carry;
            carry = high + (sum[j] < carry);
        }
    }
}

TSI_INLINE void complement(uint64_t *word, size_t words) {
#pragma GCC unroll 8
    for (size_t i = 0; i < words; i++) {
        word[i] = ~word[i];
    }
}

/* The sum of `count` products; if `alternate`, the difference of two, as ~(~(a b) + c d). */
typedef struct products {
    const tsi_int512 *factor[3][2];
    size_t count;
    bool alternate;
} products;

TSI_INLINE void sum_in(tsi_int512 *result, const products *of, size_t words) {
    uint64_t sum[WORDS] = {0};
    for (size_t k = 0; k < of->count; k++) {
        add_product(sum, of->factor[k][0]->word, of->factor[k][1]->word, words);
        if (of->alternate) {
            complement(sum, words);
        }
    }
    extend(result, sum, words);
}

TSI_INLINE void sum_products(tsi_int512 *result, const products *of, uint32_t bits) {
    if (bits <= 128) {
        sum_in(result, of, 2);
    } else if (bits <= 256) {
        sum_in(result, of, 4);
    } else if (bits <= 384) {
        sum_in(result, of, 6);
    } else {
        sum_in(result, of, WORDS);
    }
}

void tsi_int512_minor(tsi_int512 *result, const tsi_int512 *a, const tsi_int512 *b,
                      const tsi_int512 *c, const tsi_int512 *d, uint32_t bits) {
    sum_products(result, &(products){{{a, b}, {c, d}}, 2, true}, bits);
}

void tsi_int512_dot(tsi_int512 *result, const tsi_int512 a[3], const tsi_int512 b[3],
                    uint32_t bits) {
    sum_products(result, &(products){{{&a[0], &b[0]}, {&a[1], &b[1]}, {&a[2], &b[2]}}, 3, false},
                 bits);
}

/* value * 2^bits, modulo 2^512. */
static tsi_int512 shifted(const tsi_int512 *value, int32_t bits) {
    tsi_int512 result;
    for (int32_t i = 0; i < WORDS; i++) {
        result.word[i] = tsi_int512_extract(value, 64 * i - bits);
    }
    return result;
}

/* Without a branch, since signs cannot be predicted. */
static void negate_if(tsi_int512 *value, bool negate) {
    uint64_t carry = negate;
#pragma GCC unroll 8
    for (size_t i = 0; i < WORDS; i++) {
        value->word[i] = (value->word[i] ^ (0 - (uint64_t)negate)) + carry;
        carry = value->word[i] < carry;
    }
}

uint32_t tsi_int512_set_parts(tsi_int512 *result, int64_t mantissa, uint32_t two, uint32_t five) {
    /* log2(5) < 7 / 3 */
    const uint64_t folded = (uint64_t)mantissa ^ tsi_sign_mask((uint64_t)mantissa);
    const uint32_t bits = tsi_word_length(2 * folded + 1) + two + (7 * five + 2) / 3;
    if (bits > TSI_INT512_BITS) {
        return bits;
    }
    uint32_t step = five < TSI_WORD_FIVES ? five : TSI_WORD_FIVES;
    const tsi_int128 first = tsi_signed_product(mantissa, (int64_t)tsi_powers_of_five[step]);
    const bool early = bits <= 128 && two < 64; /* may the twos go in at once? */
    const tsi_int128 start = tsi_int128_left(first, early ? two : 0);
    extend(result, (uint64_t[]){tsi_int128_low(start), tsi_int128_high(start)}, 2);
    while ((five -= step) > 0) {
        step = five < TSI_WORD_FIVES ? five : TSI_WORD_FIVES;
        const tsi_int512 zero = {{0}};
        tsi_int512_minor(result, result, &(tsi_int512){{tsi_powers_of_five[step]}}, &zero, &zero,
                         bits);
    }
    if (!early) {
        *result = shifted(result, (int32_t)two);
    }
    return bits;
}

void tsi_int512_set_z(tsi_int512 *result, mpz_srcptr value, int64_t shift, mpz_ptr scratch) {
    if (shift < 0) {
        mpz_fdiv_q_2exp(scratch, value, (mp_bitcnt_t)-shift);
    } else {
        mpz_mul_2exp(scratch, value, (mp_bitcnt_t)shift);
    }
    *result = (tsi_int512){{0}};
    const mp_limb_t *limb = mpz_limbs_read(scratch);
    for (size_t i = 0; i < mpz_size(scratch) && i * GMP_NUMB_BITS < TSI_INT512_BITS; i++) {
        result->word[i * GMP_NUMB_BITS / 64] |= (uint64_t)limb[i] << (i * GMP_NUMB_BITS % 64);
    }
    negate_if(result, mpz_sgn(scratch) < 0);
}

int tsi_int512_sign(const tsi_int512 *value) {
    uint64_t any = 0;
    for (size_t i = 0; i < WORDS; i++) {
        any |= value->word[i];
    }
    return (int)(int64_t)tsi_sign_mask(value->word[WORDS - 1]) | (any != 0);
}

uint32_t tsi_int512_length(const tsi_int512 *values, size_t count) {
    uint64_t any[WORDS] = {0};
    for (size_t k = 0; k < count; k++) {
#pragma GCC unroll 8
        for (size_t i = 0; i < WORDS; i++) {
            any[i] |= values[k].word[i] ^ tsi_sign_mask(values[k].word[WORDS - 1]);
        }
    }
    for (uint32_t i = WORDS; i-- > 0;) {
        if (any[i] != 0) {
            return 64 * i + tsi_word_length(any[i]) + 1;
        }
    }
    return 1;
}

/* Makes a non-zero value positive, and returns its leading bits. */
static tsi_leading take_magnitude(tsi_int512 *value) {
    negate_if(value, value->word[WORDS - 1] >> 63 != 0);
    const int32_t exponent = (int32_t)tsi_int512_length(value, 1) - 65;
    return (tsi_leading){tsi_int512_extract(value, exponent), exponent};
}

/* The sign of above / below - midpoint * 2^exponent. The two are so close that their difference,
 * with the denominators cleared, is smaller than `above` or `below`. */
static int compare_with_midpoint(const tsi_int512 *above, const tsi_int512 *below,
                                 uint64_t midpoint, int32_t exponent) {
    const tsi_int512 left = shifted(above, exponent < 0 ? -exponent : 0);
    const tsi_int512 right = shifted(below, exponent < 0 ? 0 : exponent);
    tsi_int512 difference;
    tsi_int512_minor(&difference, &left, &(tsi_int512){{1}}, &right, &(tsi_int512){{midpoint}},
                     tsi_int512_length(exponent < 0 ? below : above, 1));
    return tsi_int512_sign(&difference);
}

bool tsi_int512_round_quotient(double *rounded, const tsi_int512 *numerator,
                               const tsi_int512 *denominator, int32_t shift) {
    TSI_CHECK(tsi_int512_length(numerator, 1) < TSI_INT512_BITS &&
              tsi_int512_length(denominator, 1) < TSI_INT512_BITS &&
              tsi_int512_sign(denominator) != 0);
    if (tsi_int512_sign(numerator) == 0) {
        *rounded = 0;
        return true;
    }
    const uint64_t sign = numerator->word[WORDS - 1] ^ denominator->word[WORDS - 1];
    tsi_int512 above = *numerator;
    tsi_int512 below = *denominator;
    tsi_leading quotient = tsi_leading_divide(take_magnitude(&above), take_magnitude(&below));
    uint64_t up = quotient.bits / TSI_MIDPOINT % 2;
    if (tsi_leading_near_midpoint(quotient)) {
        const int excess = compare_with_midpoint(&above, &below, quotient.bits / TSI_MIDPOINT | 1,
                                                 quotient.exponent + TSI_SPARE_BITS - 1);
        up = excess != 0 ? excess > 0 : (quotient.bits >> TSI_SPARE_BITS) % 2; /* ties to even */
    }
    quotient.exponent += shift;
    *rounded = tsi_leading_get_d(quotient, up, sign);
    return tsi_leading_is_normal(quotient);
}
