/* The arithmetic of the parser. A "term" is a part of an expression that has been read. Rational
 * parts are worked out at once. The others add their steps to the expression's, and keep the bounds
 * from which its height follows. */
#ifndef TSI_NUMBER_ALGEBRAIC_TERM_H
#define TSI_NUMBER_ALGEBRAIC_TERM_H

#include "number/algebraic/expression.h"

typedef struct tsi_term {
    enum { TSI_RATIONAL_TERM, TSI_ANGLE_TERM, TSI_GENERAL_TERM } form;
    mpq_t value; /* of a rational term; of an angle, in units of pi */

    /* A general term has the steps from `first` on. Its value is U / (m L), where U and L are
     * algebraic integers whose conjugates are at most u and l in magnitude. */
    size_t first;
    mpz_t u, l, m;
    uint32_t generators;
} tsi_term;

/* As 0. */
void tsi_term_init(tsi_term *term);
void tsi_term_clear(tsi_term *term);

typedef struct tsi_builder {
    tsi_number_field *field;
    tsi_program program;
    size_t capacity;
} tsi_builder;

/* Each leaves its result in `term`, whose steps, and then those of `other`, are the builder's last.
 * `other` is overwritten. */
tsw_status tsi_term_add(tsi_builder *builder, tsi_term *term, tsi_term *other);
tsw_status tsi_term_multiply(tsi_builder *builder, tsi_term *term, tsi_term *other);
tsw_status tsi_term_raise(tsi_builder *builder, tsi_term *term, tsi_term *other);
tsw_status tsi_term_negate(tsi_builder *builder, tsi_term *term);
tsw_status tsi_term_invert(tsi_builder *builder, tsi_term *term);
tsw_status tsi_term_root(tsi_builder *builder, tsi_term *term);
tsw_status tsi_term_cosine(tsi_builder *builder, tsi_term *term);
tsw_status tsi_term_sine(tsi_builder *builder, tsi_term *term);
tsw_status tsi_term_tangent(tsi_builder *builder, tsi_term *term);

/* The exact sign. A general term that is 0 becomes the rational 0, and loses its steps. */
int tsi_term_sign(tsi_builder *builder, tsi_term *term);

/* A general term as an expression that borrows the builder's steps. */
tsi_expression tsi_term_expression(const tsi_builder *builder, const tsi_term *term);

#endif
