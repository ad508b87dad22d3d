/* Extended precision: the tests' polynomials in fixed-point numbers of 126 fractional bits.
 *
 * Input that is degenerate up to rounding, such as a rotated grid, has determinants near 2^-53,
 * on which doubles abstain. Some 120 bits decide nearly all of those. The arithmetic is on
 * integers, so it is the same in every floating-point mode, raises no exception, and needs no fused
 * multiply-add.
 *
 * Errors are counted in units u = 2^-126. A value is a tsi_int128 of so many units. Entries are at
 * most 1/2 in magnitude, and so are the entries of their cross products.
 */
#ifndef TSI_PREDICATES_STAGES_FIXED_H
#define TSI_PREDICATES_STAGES_FIXED_H

#include "number/quotient.h"
#include "predicates/filters/filter.h"

enum { TSI_FIXED_HALF = 63, TSI_FIXED_BITS = 2 * TSI_FIXED_HALF };

/* A value split for multiplying: high * 2^63 + low units, where 0 <= low < 2^63. */
typedef struct tsi_fixed {
    int64_t high, low;
} tsi_fixed;

typedef struct tsi_fixed_triple {
    tsi_fixed c[3];
} tsi_fixed_triple;

TSI_INLINE tsi_fixed tsi_fixed_of(tsi_int128 value) {
    return (tsi_fixed){(int64_t)tsi_int128_high(tsi_int128_left(value, 1)),
                       (int64_t)(tsi_int128_low(value) & ~TSI_SIGN_BIT)};
}

TSI_INLINE tsi_int128 tsi_fixed_value(tsi_fixed halves) {
    return tsi_int128_right(tsi_int128_of((uint64_t)halves.high, (uint64_t)halves.low << 1), 1);
}

/* Is it at most 1/2 in magnitude, give or take its error? */
static inline bool tsi_fixed_is_valid(tsi_fixed a) {
    const int64_t half = INT64_C(1) << (TSI_FIXED_HALF - 1);
    return a.low >= 0 && a.high >= -half - 1 && a.high <= half;
}

/* The part of a b that comes from a high and a low half, in units of 2^-63 u. */
TSI_INLINE tsi_int128 tsi_fixed_mixed(tsi_fixed a, tsi_fixed b) {
    TSI_CHECK(tsi_fixed_is_valid(a) && tsi_fixed_is_valid(b));
    return tsi_int128_add(tsi_signed_product(a.high, b.low), tsi_signed_product(a.low, b.high));
}

/* Less than 2u below a b: the product of the low halves is left out, and the rest is cut off. */
TSI_INLINE tsi_int128 tsi_fixed_product(tsi_fixed a, tsi_fixed b) {
    return tsi_int128_add(tsi_signed_product(a.high, b.high),
                          tsi_int128_right(tsi_fixed_mixed(a, b), TSI_FIXED_HALF));
}

/* a[i] b[j] - a[j] b[i], within 2u plus the errors of a and of b. An entry of a line or a point has
 * been cut off, by less than u, after an error far below u/4 in the case of a regular polygon. */
#define TSI_FIXED_MINOR_ERROR 5

/* Each of the four mixed terms is at most 2^125, and their sum stays below 2^127. */
TSI_INLINE tsi_int128 tsi_fixed_minor(const tsi_fixed_triple *a, const tsi_fixed_triple *b, int i,
                                      int j) {
    const tsi_int128 high = tsi_int128_subtract(tsi_signed_product(a->c[i].high, b->c[j].high),
                                                tsi_signed_product(a->c[j].high, b->c[i].high));
    const tsi_int128 mixed =
        tsi_int128_subtract(tsi_fixed_mixed(a->c[i], b->c[j]), tsi_fixed_mixed(a->c[j], b->c[i]));
    return tsi_int128_add(high, tsi_int128_right(mixed, TSI_FIXED_HALF));
}

TSI_INLINE tsi_fixed_triple tsi_fixed_cross(const tsi_fixed_triple *a, const tsi_fixed_triple *b) {
    return (tsi_fixed_triple){{tsi_fixed_of(tsi_fixed_minor(a, b, 1, 2)),
                               tsi_fixed_of(tsi_fixed_minor(a, b, 2, 0)),
                               tsi_fixed_of(tsi_fixed_minor(a, b, 0, 1))}};
}

/* Within 6u, plus 3/2 of the errors of a and of b. */
TSI_INLINE tsi_int128 tsi_fixed_dot(const tsi_fixed_triple *a, const tsi_fixed_triple *b) {
    return tsi_int128_add(
        tsi_int128_add(tsi_fixed_product(a->c[0], b->c[0]), tsi_fixed_product(a->c[1], b->c[1])),
        tsi_fixed_product(a->c[2], b->c[2]));
}

/* The deepest test is the turn of three crossings. Each has the error 5u, the cross product of two
 * has 12u, and its product with the third 6u + 3/2 (12u + 5u). */
#define TSI_FIXED_BOUND 32

/* Where the sign is not proved, the true value is at most twice the bound: below 2^-119. */
#define TSI_FIXED_KNOWN_BITS 119

TSI_INLINE int tsi_fixed_sign(tsi_int128 value) {
    const tsi_int128 moved = tsi_int128_add(value, tsi_int128_of(0, TSI_FIXED_BOUND));
    if (TSI_RARELY(tsi_int128_high(moved) == 0 &&
                   tsi_int128_low(moved) <= 2 * (uint64_t)TSI_FIXED_BOUND)) {
        return TSI_UNSURE;
    }
    return (int)(int64_t)tsi_sign_mask(tsi_int128_high(value)) | 1;
}

/* --- Quotients that are compared many times --- */

/* In units, within 2e of the value and 2^12 more: the halves may cancel after they are rounded. */
TSI_INLINE double tsi_fixed_get_d(tsi_int128 value) {
    const tsi_fixed halves = tsi_fixed_of(value);
    return (double)halves.high * tsi_power_of_two(TSI_FIXED_HALF) + (double)halves.low;
}

/* That and TSI_FIXED_BOUND together. */
#define TSI_FIXED_DOUBLE_ERROR 0x1p13

/* Bounds on N / D, where D > 0 and each value is within TSI_FIXED_BOUND. As for
 * tsi_filter_quotient_span, absolute errors of both move the quotient by at most twice their size,
 * times (1 + |q|) / d. The relative errors and the roundings here are below 12e |q|. */
TSI_INLINE tsi_span tsi_fixed_quotient_span(tsi_int128 numerator, tsi_int128 denominator) {
    const double d = tsi_fixed_get_d(denominator);
    if (TSI_RARELY(d < 4 * TSI_FIXED_DOUBLE_ERROR)) {
        return (tsi_span){-INFINITY, INFINITY};
    }
    const double inverse = 1 / d;
    const double q = tsi_fixed_get_d(numerator) * inverse;
    const double radius =
        2 * TSI_FIXED_DOUBLE_ERROR * inverse * (1 + fabs(q)) + 12 * TSI_EPSILON * fabs(q);
    return (tsi_span){q - radius, q + radius};
}

/* --- Coordinates --- */

/* With a high word of at least this, the 64th bit of a minor is worth 16u or more. The minor's
 * error, and 1u for folding it, are then below half of that, as tsi_leading_divide requires. */
#define TSI_FIXED_LEAST_HIGH_WORD 8

/* The doubles nearest to x / w * 2^shift[0] and y / w * 2^shift[1], for the crossing (x, y, w) of
 * two lines. Returns a mask of the axes for which the rounding is not proved. */
TSI_INLINE unsigned tsi_fixed_round_crossing(double xy[2], const tsi_fixed_triple *shallow,
                                             const tsi_fixed_triple *steep,
                                             const int32_t shift[2]) {
    const tsi_int128 w = tsi_fixed_minor(shallow, steep, 0, 1);
    if (TSI_RARELY((int64_t)tsi_int128_high(w) < TSI_FIXED_LEAST_HIGH_WORD)) {
        return 3;
    }
    const tsi_leading denominator = tsi_leading_of(w);
    unsigned unsure = 0;
#pragma GCC unroll 2
    for (int axis = 0; axis < 2; axis++) {
        const tsi_int128 value = tsi_fixed_minor(shallow, steep, axis + 1, (axis + 2) % 3);
        const tsi_int128 magnitude = tsi_int128_fold(value);
        if (TSI_RARELY(tsi_int128_high(magnitude) < TSI_FIXED_LEAST_HIGH_WORD)) {
            unsure |= 1U << axis;
            continue;
        }
        tsi_leading quotient = tsi_leading_divide(tsi_leading_of(magnitude), denominator);
        quotient.exponent += shift[axis];
        if (TSI_RARELY(!tsi_leading_round(&xy[axis], quotient, tsi_int128_high(value)))) {
            unsure |= 1U << axis;
        }
    }
    return unsure;
}

#endif
