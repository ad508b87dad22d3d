/* The stage for input whose exponents lie far apart, such as p-values or a mark of no data.
 *
 * The filter and fixed point measure every entry against the greatest of its triple, and lose the
 * small ones. Here each value has an exponent of its own, so nothing underflows. It also carries
 * the sum of its terms' magnitudes, which bounds its error. proofs/floating.gappa has the proof.
 */
#ifndef TSI_PREDICATES_STAGES_FLOATING_H
#define TSI_PREDICATES_STAGES_FLOATING_H

#include "number/epsilon.h"
#include "number/number.h"

/* Both doubles are times 2^exponent. A sum of products of up to six entries has a magnitude of 0,
 * or else of at least 2^-6. */
typedef struct tsi_floating {
    double value, magnitude;
    int32_t exponent;
} tsi_floating;

typedef struct tsi_floating_triple {
    tsi_floating c[3];
} tsi_floating_triple;

/* No exponent of an entry reaches this in magnitude. A zero has 16 times its negative, so a term
 * with a zero in it has a lower exponent than any other. */
enum { TSI_FLOATING_EXPONENTS = 1 << 24 };

/* The entry has a relative error of at most 4e. */
TSI_INLINE tsi_floating tsi_floating_of(tsi_scaled_double entry) {
    return (tsi_floating){entry.fraction, fabs(entry.fraction),
                          entry.fraction != 0 ? entry.exponent : -16 * TSI_FLOATING_EXPONENTS};
}

TSI_INLINE tsi_floating tsi_floating_product(tsi_floating a, tsi_floating b) {
    return (tsi_floating){a.value * b.value, a.magnitude * b.magnitude, a.exponent + b.exponent};
}

/* The factor that brings a value to a greater exponent. One that is too small is raised, which
 * changes a sum by far less than a rounding does. */
TSI_INLINE double tsi_floating_unit(int32_t own, int32_t greater) {
    enum { APART_BITS = 100 };
    return tsi_power_of_two(own > greater - APART_BITS ? own - greater : -APART_BITS);
}

/* a + sign * b */
TSI_INLINE tsi_floating tsi_floating_sum(tsi_floating a, double sign, tsi_floating b) {
    const int32_t exponent = a.exponent > b.exponent ? a.exponent : b.exponent;
    const double unit[2] = {tsi_floating_unit(a.exponent, exponent),
                            tsi_floating_unit(b.exponent, exponent)};
    return (tsi_floating){a.value * unit[0] + sign * b.value * unit[1],
                          a.magnitude * unit[0] + b.magnitude * unit[1], exponent};
}

TSI_INLINE tsi_floating tsi_floating_minor(const tsi_floating_triple *a,
                                           const tsi_floating_triple *b, int i, int j) {
    return tsi_floating_sum(tsi_floating_product(a->c[i], b->c[j]), -1,
                            tsi_floating_product(a->c[j], b->c[i]));
}

TSI_INLINE tsi_floating_triple tsi_floating_cross(const tsi_floating_triple *a,
                                                  const tsi_floating_triple *b) {
    return (tsi_floating_triple){{tsi_floating_minor(a, b, 1, 2), tsi_floating_minor(a, b, 2, 0),
                                  tsi_floating_minor(a, b, 0, 1)}};
}

TSI_INLINE tsi_floating tsi_floating_dot(const tsi_floating_triple *a,
                                         const tsi_floating_triple *b) {
    const tsi_floating two = tsi_floating_sum(tsi_floating_product(a->c[0], b->c[0]), 1,
                                              tsi_floating_product(a->c[1], b->c[1]));
    return tsi_floating_sum(two, 1, tsi_floating_product(a->c[2], b->c[2]));
}

/* A term of the determinant of three cross products has 6 * 4e from its entries, and meets five
 * products and six sums: 35e, and 36e covers second order. */
TSI_INLINE double tsi_floating_error(tsi_floating sum) {
    return 36 * TSI_EPSILON * sum.magnitude;
}

TSI_INLINE int tsi_floating_sign(tsi_floating sum) {
    return tsi_filter_sign(sum.value, tsi_floating_error(sum));
}

#endif
