/* The quickest way to a crossing's nearest doubles: about 75 bits from plain doubles.
 *
 * Each entry of a line is split into a head, a multiple of 2^-27 of at most 1/2, and a tail below
 * 2^-27. Products of heads, and their differences, are then exact, with no fused multiply-add. Only
 * the small terms with a tail are rounded. The quotient is found in the same two parts, and is
 * accepted if both ends of its error bound round to the same double. Where that fails, fixed.h
 * takes over.
 *
 * Errors are counted in units t = 2^-79.
 */
#ifndef TSI_PREDICATES_ROUNDING_SPLIT_H
#define TSI_PREDICATES_ROUNDING_SPLIT_H

#include "predicates/stages/fixed.h"

enum { TSI_HEAD_BITS = 27 };

typedef struct tsi_split_triple {
    double head[3], tail[3];
} tsi_split_triple;

/* The tail is cut off at 2^-80, so both conversions are exact. */
static inline void tsi_split_set(tsi_split_triple *triple, int k, tsi_fixed entry) {
    const int rest = TSI_FIXED_HALF - TSI_HEAD_BITS;
    const int64_t tail = (entry.high & ((INT64_C(1) << rest) - 1)) << (53 - rest) |
                         entry.low >> (TSI_FIXED_HALF - 53 + rest);
    triple->head[k] = (double)(entry.high >> rest) * tsi_power_of_two(-TSI_HEAD_BITS);
    triple->tail[k] = (double)tail * tsi_power_of_two(-TSI_HEAD_BITS - 53);
}

typedef struct tsi_split_value {
    double head, tail;
} tsi_split_value;

/* a[i] b[j] - a[j] b[i]. The head is exact. The tail is about 2^-26 at most, and is within 8t: the
 * entries bring t, and the nine roundings less than 7t. */
TSI_INLINE tsi_split_value tsi_split_minor(const tsi_split_triple *a, const tsi_split_triple *b,
                                           int i, int j) {
    const double plus = a->head[i] * b->tail[j] + a->tail[i] * (b->head[j] + b->tail[j]);
    const double minus = a->head[j] * b->tail[i] + a->tail[j] * (b->head[i] + b->tail[i]);
    return (tsi_split_value){a->head[i] * b->head[j] - a->head[j] * b->head[i], plus - minus};
}

/* The first 26 bits of a double. The product of two such numbers is exact. */
TSI_INLINE double tsi_split_shorten(double value) {
    return tsi_bits_double(tsi_double_bits(value) >> TSI_HEAD_BITS << TSI_HEAD_BITS);
}

/* Does the processor round to nearest? `one` is 1, but the compiler must not know that. */
TSI_INLINE bool tsi_rounds_to_nearest(double one) {
    return one + 0x1.8p-53 > one + 0x1p-55;
}

/* For any q, X / W = q + (X - q W) / W. With q the first 26 bits of the quotient, the remainder
 * X - q W is below 2^-24 (1 + |q|), so its roundings, like the minors' errors, are some t (1 +
 * |q|). So are those of dividing it by w instead of W, provided that w is not tiny. All of them
 * come to less than TSI_SPLIT_ERROR (1 + |q|) / w; proofs/split.gappa adds them up. */
#define TSI_SPLIT_ERROR 0x1p-72
#define TSI_SPLIT_LEAST_W 0x1p-24

/* The doubles nearest to the crossing's x / w and y / w, each times its `unit`, a moderate power of
 * two; unless the result is false. The processor must round to nearest. */
TSI_INLINE bool tsi_split_round_crossing(double xy[2], const tsi_split_triple *shallow,
                                         const tsi_split_triple *steep, const double unit[2]) {
    TSI_CHECK(tsi_rounds_to_nearest(1) && tsi_none_above(shallow->head, 3, 0.5) &&
              tsi_none_above(steep->head, 3, 0.5));
    const tsi_split_value w = tsi_split_minor(shallow, steep, 0, 1);
    if (TSI_RARELY(w.head + w.tail < TSI_SPLIT_LEAST_W)) {
        return false;
    }
    const double inverse = 1 / (w.head + w.tail);
    const double w_first = tsi_split_shorten(w.head);
    const double w_rest = (w.head - w_first) + w.tail;
    /* A loop that compilers turn into vector code: k = 0 gives -y, and k = 1 gives x. */
    double low[2];
    double high[2];
#pragma GCC unroll 1
    for (int k = 0; k < 2; k++) {
        const tsi_split_value value = tsi_split_minor(shallow, steep, k, 2);
        const double q = tsi_split_shorten((value.head + value.tail) * inverse);
        const double remainder = (value.head - q * w_first) + (value.tail - q * w_rest);
        const double radius = TSI_SPLIT_ERROR * (1 + fabs(q));
        low[k] = q + (remainder - radius) * inverse;
        high[k] = q + (remainder + radius) * inverse;
    }
    xy[0] = low[1] * unit[0];
    xy[1] = -low[0] * unit[1];
    return ((tsi_double_bits(low[0]) ^ tsi_double_bits(high[0])) |
            (tsi_double_bits(low[1]) ^ tsi_double_bits(high[1]))) == 0;
}

#endif
