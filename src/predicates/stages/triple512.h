/* Homogeneous triples of 512-bit integers: exact tests and coordinates that allocate nothing. */
#ifndef TSI_PREDICATES_STAGES_TRIPLE512_H
#define TSI_PREDICATES_STAGES_TRIPLE512_H

#include "number/int512.h"
#include "predicates/stages/fixed.h"
#include "predicates/stages/triple.h"

/* Each entry fits in `bits` bits with its sign, so that c[k] * 2^-bits is at most 1/2 in magnitude.
 * Where `bits` is above 512, the entries are known only modulo 2^512. */
typedef struct tsi_triple512 {
    tsi_int512 c[3];
    uint32_t bits;
    bool exact; /* if not, it approximates a triple that is too long or irrational */
} tsi_triple512;

/* A positive multiple of the numbers, each times 2^shift[k]. Returns false if it does not fit. */
bool tsi_triple512_set_numbers(tsi_triple512 *triple, const tsi_number *const numbers[3],
                               const int32_t shift[3]);

/* The same for the point (x, y, 1). */
bool tsi_triple512_set_point(tsi_triple512 *triple, const tsi_number xy[2], const int32_t shift[3]);

/* The same for GMP's integers, not all 0. If they do not fit, their last bits are cut off. */
void tsi_triple512_set_triple(tsi_triple512 *triple, const tsi_triple *source,
                              const int32_t shift[3], mpz_ptr scratch);

/* The triple times 2^-bits, cut off. */
tsi_fixed_triple tsi_triple512_get_fixed(const tsi_triple512 *triple);

/* The line through two points, or the point on two lines. `product` is neither operand. */
void tsi_triple512_cross(tsi_triple512 *product, const tsi_triple512 *a, const tsi_triple512 *b);

/* The signs of the dot product, and of a[i] b[j] - a[j] b[i]; or TSI_UNSURE if that cannot be told
 * in 512 bits. The caller knows that the value, times 2^-(a->bits + b->bits), is below 2^-known in
 * magnitude. That is always so for known = 0. */
int tsi_triple512_dot_sign(const tsi_triple512 *a, const tsi_triple512 *b, uint32_t known);
int tsi_triple512_minor_sign(const tsi_triple512 *a, const tsi_triple512 *b, int i, int j,
                             uint32_t known);

/* The double nearest to c[axis] / c[2] * 2^shift, unless the result is false. */
bool tsi_triple512_round(double *rounded, const tsi_triple512 *point, int axis, int32_t shift);

#endif
