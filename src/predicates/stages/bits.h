/* The stage of 64-bit integers for the turn of three points that are doubles. It works on their own
 * bits, which is several times quicker than making exact numbers of them. */
#ifndef TSI_PREDICATES_STAGES_BITS_H
#define TSI_PREDICATES_STAGES_BITS_H

#include "predicates/filters/filter.h"
#include "predicates/stages/triple64.h"

/* Scales one coordinate of three points so that the largest has 62 bits. Returns whether all three
 * are then integers. Tiny ones are left to the stages that scale them before they filter. */
TSI_INLINE bool tsi_align_doubles(int64_t integer[3], const double value[3]) {
    uint64_t exponent[3];
    uint64_t most = 0;
#pragma GCC unroll 3
    for (size_t k = 0; k < 3; k++) {
        exponent[k] = tsi_double_bits(value[k]) << 1 >> 53;
        most = exponent[k] > most ? exponent[k] : most;
    }
    const bool tiny = most < tsi_double_bits(1 / TSI_MODERATE) >> 52;
    uint64_t lost = 0;
#pragma GCC unroll 3
    for (size_t k = 0; k < 3; k++) {
        const uint64_t bits = tsi_double_bits(value[k]);
        const uint64_t mantissa = ((bits & TSI_FRACTION_BITS) | (uint64_t)(exponent[k] != 0) << 52)
                                  << 9;
        const uint64_t drop = most - exponent[k] < 63 && !tiny ? most - exponent[k] : 63;
        lost |= mantissa ^ (mantissa >> drop << drop);
        integer[k] = (int64_t)(((mantissa >> drop) ^ tsi_sign_mask(bits)) - tsi_sign_mask(bits));
    }
    return lost == 0;
}

/* Positive if they turn left; TSI_UNSURE if the exponents of an axis are too far apart. */
TSI_INLINE int tsi_orientation_of_bits(const double p[2], const double q[2], const double r[2]) {
    int64_t x[3];
    int64_t y[3];
    if (!tsi_align_doubles(x, (const double[]){p[0], q[0], r[0]}) ||
        !tsi_align_doubles(y, (const double[]){p[1], q[1], r[1]})) {
        return TSI_UNSURE;
    }
    return tsi_int128_sign(tsi_word_minor(x[1] - x[0], y[2] - y[0], y[1] - y[0], x[2] - x[0]));
}

#endif
