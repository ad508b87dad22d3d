/* Homogeneous triples of integers: the integer stage and the exact stage of every test. */
#ifndef TSW_PREDICATES_TRIPLE_H
#define TSW_PREDICATES_TRIPLE_H

#include <topsweep/base.h>

typedef struct tsw_triple {
    mpz_t c[3];
} tsw_triple;

/* Each below 2^63 in magnitude. */
typedef struct tsw_small {
    int64_t c[3];
} tsw_small;

void tsw_triple_init(tsw_triple *triple);
void tsw_triple_clear(tsw_triple *triple);

/* An initialised array, or NULL; and its release, which accepts NULL. */
tsw_triple *tsw_triples_new(size_t count);
void tsw_triples_free(tsw_triple *triples, size_t count);

void tsw_triple_set(tsw_triple *triple, const tsw_triple *source);

/* A positive multiple of (a, b, c). A NULL c stands for 1. */
void tsw_triple_set_q(tsw_triple *triple, mpq_srcptr a, mpq_srcptr b, mpq_srcptr c);

/* Divides by the greatest common divisor. */
void tsw_triple_reduce(tsw_triple *triple, mpz_ptr scratch);
void tsw_triple_negate(tsw_triple *triple);

/* a[i] b[j] - a[j] b[i] */
void tsw_triple_minor(mpz_ptr minor, const tsw_triple *a, const tsw_triple *b, int i, int j);

/* The line through two points, or the point on two lines. `product` is neither operand. */
void tsw_triple_cross(tsw_triple *product, const tsw_triple *a, const tsw_triple *b);
void tsw_triple_dot(mpz_ptr product, const tsw_triple *a, const tsw_triple *b);

/* Each returns false, having proved nothing, where the operands are too large. */
bool tsw_small_cross(tsw_small *product, const tsw_small *a, const tsw_small *b);
bool tsw_small_dot_sign(int *sign, const tsw_small *a, const tsw_small *b);
bool tsw_small_determinant_sign(int *sign, const tsw_small *a, const tsw_small *b,
                                const tsw_small *c);

#endif
