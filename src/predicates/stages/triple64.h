/* Homogeneous triples of 64-bit integers: the quickest exact stage, for input that fits.
 *
 * A product of two entries fits in 128 bits. A sum of larger terms is kept as high * 2^64 + low,
 * in two or three such numbers, so nothing overflows and no bound is needed.
 */
#ifndef TSI_PREDICATES_STAGES_TRIPLE64_H
#define TSI_PREDICATES_STAGES_TRIPLE64_H

#include "base/int128.h"
#include "number/number.h"
#include <inttypes.h>

/* Each entry fits in a word: see TSI_WORD_BITS. */
typedef struct tsi_triple64 {
    int64_t c[3];
} tsi_triple64;

static inline bool tsi_triple64_is_valid(const tsi_triple64 *triple) {
    bool valid = true;
    for (int k = 0; k < 3; k++) {
        valid = valid && imaxabs(triple->c[k]) >> TSI_WORD_BITS == 0;
    }
    return valid;
}

/* a b - c d */
TSI_INLINE tsi_int128 tsi_word_minor(int64_t a, int64_t b, int64_t c, int64_t d) {
    return tsi_int128_subtract(tsi_signed_product(a, b), tsi_signed_product(c, d));
}

/* a[i] b[j] - a[j] b[i] */
TSI_INLINE tsi_int128 tsi_triple64_minor(const tsi_triple64 *a, const tsi_triple64 *b, int i,
                                         int j) {
    TSI_CHECK(tsi_triple64_is_valid(a) && tsi_triple64_is_valid(b));
    return tsi_word_minor(a->c[i], b->c[j], a->c[j], b->c[i]);
}

/* Returns false if an entry of the product is too large. */
static inline bool tsi_triple64_cross(tsi_triple64 *product, const tsi_triple64 *a,
                                      const tsi_triple64 *b) {
    for (int k = 0; k < 3; k++) {
        const tsi_int128 minor = tsi_triple64_minor(a, b, (k + 1) % 3, (k + 2) % 3);
        const tsi_int128 size = tsi_int128_fold(minor);
        if (tsi_int128_high(size) != 0 || tsi_int128_low(size) >> (TSI_WORD_BITS - 1) != 0) {
            return false;
        }
        product->c[k] = (int64_t)tsi_int128_low(minor);
    }
    return true;
}

/* The low word of a minor, read as signed, and the high word that goes with that. */
TSI_INLINE int64_t tsi_minor_low(tsi_int128 minor) {
    return (int64_t)tsi_int128_low(minor);
}

TSI_INLINE int64_t tsi_minor_high(tsi_int128 minor) {
    return (int64_t)(tsi_int128_high(minor) + (tsi_int128_low(minor) >> 63));
}

/* high + low / 2^64, rounded down. */
TSI_INLINE tsi_int128 tsi_carry_into(tsi_int128 high, tsi_int128 low) {
    const uint64_t carry = tsi_int128_high(low);
    return tsi_int128_add(high, tsi_int128_of(tsi_sign_mask(carry), carry));
}

/* The sign of a b - c d, for four minors. */
TSI_INLINE int tsi_int128_minor_sign(tsi_int128 a, tsi_int128 b, tsi_int128 c, tsi_int128 d) {
    const tsi_int128 low =
        tsi_word_minor(tsi_minor_low(a), tsi_minor_low(b), tsi_minor_low(c), tsi_minor_low(d));
    const tsi_int128 middle =
        tsi_carry_into(tsi_int128_add(tsi_word_minor(tsi_minor_high(a), tsi_minor_low(b),
                                                     tsi_minor_high(c), tsi_minor_low(d)),
                                      tsi_word_minor(tsi_minor_low(a), tsi_minor_high(b),
                                                     tsi_minor_low(c), tsi_minor_high(d))),
                       low);
    const tsi_int128 high = tsi_carry_into(
        tsi_word_minor(tsi_minor_high(a), tsi_minor_high(b), tsi_minor_high(c), tsi_minor_high(d)),
        middle);
    return tsi_int128_sign(high) | ((tsi_int128_low(middle) | tsi_int128_low(low)) != 0);
}

static inline int tsi_triple64_dot_sign(const tsi_triple64 *a, const tsi_triple64 *b) {
    TSI_CHECK(tsi_triple64_is_valid(a) && tsi_triple64_is_valid(b));
    return tsi_int128_sign(tsi_int128_add(
        tsi_int128_add(tsi_signed_product(a->c[0], b->c[0]), tsi_signed_product(a->c[1], b->c[1])),
        tsi_signed_product(a->c[2], b->c[2])));
}

TSI_INLINE int tsi_triple64_determinant_sign(const tsi_triple64 *a, const tsi_triple64 *b,
                                             const tsi_triple64 *c) {
    TSI_CHECK(tsi_triple64_is_valid(a));
    tsi_int128 high = tsi_int128_of(0, 0);
    tsi_int128 low = high;
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        const tsi_int128 minor = tsi_triple64_minor(b, c, (k + 1) % 3, (k + 2) % 3);
        high = tsi_int128_add(high, tsi_signed_product(a->c[k], tsi_minor_high(minor)));
        low = tsi_int128_add(low, tsi_signed_product(a->c[k], tsi_minor_low(minor)));
    }
    return tsi_int128_sign(tsi_carry_into(high, low)) | (tsi_int128_low(low) != 0);
}

#endif
