/* Exact integer vectors of up to nine entries, and the tests on them: the arithmetic of higher
 * dimensions. A hyperplane a x = c is the vector (a, -c), and a point x is a positive multiple of
 * (x, 1). So the point is above the hyperplane exactly if their dot product is positive.
 *
 * A vector is held in machine words if all its entries fit, and otherwise in GMP integers, which
 * keep their memory from one value to the next. It also has a rounded copy. A test tries a filter
 * on the copies. Then, if it is of no more than three entries, it takes the ladder of the plane.
 */
#ifndef TSI_PREDICATES_SIGNS_VECTOR_H
#define TSI_PREDICATES_SIGNS_VECTOR_H

#include "predicates/context.h"

enum { TSI_MOST_WIDTH = TSW_MAX_DIMENSION + 1 };

typedef struct tsi_vector {
    uint32_t width; /* the number of entries */
    uint32_t bits;  /* every entry is below 2^bits in magnitude; 0 for the zero vector */

    /* The entries times 2^-bits, with a relative error of at most e; or flushed. */
    double rounded[TSI_MOST_WIDTH];
    int64_t word[TSI_MOST_WIDTH]; /* the entries, if bits <= TSI_WORD_BITS */
    mpz_t big[TSI_MOST_WIDTH];    /* the entries otherwise */
} tsi_vector;

/* One thread's scratch space and counters. */
typedef struct tsi_vector_context {
    mpz_t value[2];
    tsi_vector products; /* for the caller, between two calls */
    tsi_predicates predicates;
} tsi_vector_context;

void tsi_vector_context_init(tsi_vector_context *context);
void tsi_vector_context_clear(tsi_vector_context *context);

/* An initialised vector may be moved in memory. */
void tsi_vector_init(tsi_vector *vector);
void tsi_vector_clear(tsi_vector *vector);

/* An initialised array, or NULL; and its release, which accepts NULL. */
tsi_vector *tsi_vectors_new(size_t count);
void tsi_vectors_free(tsi_vector *vectors, size_t count);

/* --- Making vectors. An output is none of the operands, unless that is said. --- */

void tsi_vector_set(tsi_vector *vector, const tsi_vector *source);

/* 1 at index `axis` and 0 elsewhere. An axis of `width` or more gives the zero vector. */
void tsi_vector_set_unit(tsi_vector *vector, uint32_t width, uint32_t axis);

/* The positive multiple of the fractions whose entries are coprime integers. */
void tsi_vector_set_q(tsi_vector *vector, mpq_t *values, uint32_t width,
                      tsi_vector_context *context);

void tsi_vector_negate(tsi_vector *vector);

/* Entry k of the result is the dot product of `vector` with basis[k]. */
void tsi_vector_products(tsi_vector *products, const tsi_vector *vector, const tsi_vector *basis,
                         uint32_t count);

/* Adds to `point` a multiple of `pivot` so that its product with `plane` becomes 0, and scales the
 * result to coprime integers. The product of `pivot` with `plane` is not 0. `result` may be
 * `point`. */
void tsi_vector_eliminate(tsi_vector *result, const tsi_vector *point, const tsi_vector *pivot,
                          const tsi_vector *plane, tsi_vector_context *context);

/* Replaces entry k by the dot product of the vector with `weights`, and scales the result to
 * coprime integers. */
void tsi_vector_shear(tsi_vector *vector, uint32_t k, const tsi_vector *weights,
                      tsi_vector_context *context);

/* Adds `term` times 2^shift. */
void tsi_vector_add_shifted(tsi_vector *sum, const tsi_vector *term, uint32_t shift,
                            tsi_vector_context *context);

/* --- Reading entries --- */

/* The double nearest to entry k divided by entry `by`, which is positive. */
double tsi_vector_ratio_d(const tsi_vector *vector, uint32_t k, uint32_t by);

void tsi_vector_get_z(mpz_ptr value, const tsi_vector *vector, uint32_t k);

/* The bits of entry k, which are 0 if it is 0. */
uint32_t tsi_vector_entry_bits(const tsi_vector *vector, uint32_t k);

static inline int tsi_vector_sign(const tsi_vector *vector, uint32_t k) {
    return vector->bits > TSI_WORD_BITS ? mpz_sgn(vector->big[k])
                                        : (vector->word[k] > 0) - (vector->word[k] < 0);
}

/* The index of the first entry that is not 0, or the width. */
static inline uint32_t tsi_vector_lead(const tsi_vector *vector) {
    uint32_t k = 0;
    while (k < vector->width && tsi_vector_sign(vector, k) == 0) {
        k++;
    }
    return k;
}

/* --- Tests. Each returns a sign, exactly. --- */

/* A product has e from each factor and e of its own, and up to eight sums add 8e: 11e of the sum of
 * the products' magnitudes, and 12e covers second order. */
static inline int tsi_filter_long_dot(const double *a, const double *b, uint32_t width) {
    TSI_CHECK(width <= TSI_MOST_WIDTH && tsi_none_above(a, width, 1) &&
              tsi_none_above(b, width, 1));
    double value = 0;
    double magnitude = 0;
    for (uint32_t k = 0; k < width; k++) {
        const double product = a[k] * b[k];
        value += product;
        magnitude += fabs(product);
    }
    return tsi_filter_sign(value, 12 * TSI_EPSILON * magnitude + TSI_LOST_TERMS);
}

int tsi_vector_dot_sign(tsi_vector_context *context, const tsi_vector *a, const tsi_vector *b);

/* Of a[i] b[j] - a[j] b[i]. */
int tsi_vector_minor_sign(tsi_vector_context *context, const tsi_vector *a, const tsi_vector *b,
                          uint32_t i, uint32_t j);

/* Of three vectors of width 3. */
int tsi_vector_determinant_sign(tsi_vector_context *context, const tsi_vector *a,
                                const tsi_vector *b, const tsi_vector *c);

#endif
