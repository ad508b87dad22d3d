/* Homogeneous triples of GMP integers: the last stage of every test. */
#ifndef TSI_PREDICATES_STAGES_TRIPLE_H
#define TSI_PREDICATES_STAGES_TRIPLE_H

#include "number/number.h"

typedef struct tsi_triple {
    mpz_t c[3];
} tsi_triple;

void tsi_triple_init(tsi_triple *triple);
void tsi_triple_clear(tsi_triple *triple);

/* An initialised array, or NULL; and its release, which accepts NULL. */
tsi_triple *tsi_triples_new(size_t count);
void tsi_triples_free(tsi_triple *triples, size_t count);

void tsi_triple_set(tsi_triple *triple, const tsi_triple *source);

/* A positive multiple of (a, b, c). A NULL c stands for 1. */
void tsi_triple_set_q(tsi_triple *triple, mpq_srcptr a, mpq_srcptr b, mpq_srcptr c);

/* The same for the point (x, y, 1). */
void tsi_triple_set_point(tsi_triple *triple, const tsi_number xy[2], mpq_t scratch[2]);

/* Divides by the greatest common divisor. */
void tsi_triple_reduce(tsi_triple *triple, mpz_ptr scratch);
void tsi_triple_negate(tsi_triple *triple);

/* a[i] b[j] - a[j] b[i] */
void tsi_triple_minor(mpz_ptr minor, const tsi_triple *a, const tsi_triple *b, int i, int j);

/* The line through two points, or the point on two lines. `product` is neither operand. */
void tsi_triple_cross(tsi_triple *product, const tsi_triple *a, const tsi_triple *b);
void tsi_triple_dot(mpz_ptr product, const tsi_triple *a, const tsi_triple *b);

/* The point on two lines, with W >= 0. `point` is neither line. */
void tsi_triple_meet(tsi_triple *point, const tsi_triple *a, const tsi_triple *b);

/* The coordinates of a point with W > 0: as fractions in lowest terms, or the nearest doubles. */
void tsi_triple_get_q(mpq_ptr x, mpq_ptr y, const tsi_triple *point);
void tsi_triple_get_d(double xy[2], const tsi_triple *point);

#endif
