/* Real algebraic numbers that are given as expressions, such as (1+sqrt(5))/2 or cos(2*pi/7).
 *
 * An expression is kept as steps for a stack of numbers, and can be evaluated to any precision. To
 * prove that a value is 0, one also needs to know how small it could be otherwise. That follows
 * from two figures, as docs/irrational.md proves:
 *
 *   height   The value is U / L for two algebraic integers. Neither, nor any of their conjugates,
 *            is above 2^height in magnitude.
 *   degree   U and L lie in a field of at most this degree, which the expression's "generators"
 *            span: the cosine of one angle, of which all angles are multiples, and some square
 * roots.
 */
#ifndef TSI_NUMBER_ALGEBRAIC_EXPRESSION_H
#define TSI_NUMBER_ALGEBRAIC_EXPRESSION_H

#include "number/number.h"
#include "number/point.h"

typedef enum tsi_operation {
    TSI_PUSH_CONSTANT,
    TSI_PUSH_COSINE, /* of pi * numerator / denominator, which is from 0 to pi / 2 */
    TSI_ADD,
    TSI_MULTIPLY,
    TSI_NEGATE,
    TSI_INVERT, /* a value that is not 0 */
    TSI_ROOT,   /* of a positive value */
    TSI_POWER   /* to `numerator`, which is positive */
} tsi_operation;

typedef struct tsi_step {
    tsi_operation operation;
    uint32_t numerator, denominator;
    tsi_number constant;
} tsi_step;

/* Steps that leave one value on the stack. */
typedef struct tsi_program {
    tsi_step *step;
    size_t count;
} tsi_program;

void tsi_program_clear(tsi_program *program);

/* A set of generators has bit i for root i of the field, and this for its cosine. */
enum { TSI_MOST_ROOTS = 12, TSI_COSINE_GENERATOR = 1 << TSI_MOST_ROOTS };
_Static_assert(1 << TSI_MOST_ROOTS == TSW_MAX_DEGREE, "each root doubles the degree");

/* The field that holds all expressions of an input. All zero bytes make the rationals. */
typedef struct tsi_number_field {
    uint32_t turn;          /* every angle is a multiple of 2 pi / turn; 0 if there are none */
    uint32_t cosine_degree; /* of the cosine of that */
    uint32_t roots;
    tsi_program radicand[TSI_MOST_ROOTS];
    uint32_t most_height;
} tsi_number_field;

/* Takes a field back to a copy that was made of it earlier, or to the rationals for NULL. */
void tsi_field_restore(tsi_number_field *field, const tsi_number_field *earlier);

/* Each extends the field if need be, and adds to *generators. Past the limit on the degree it gives
 * TSW_ERR_EXPRESSION_LIMIT. The angle is 2 pi times a fraction with the given denominator. */
tsw_status tsi_field_add_angle(tsi_number_field *field, uint32_t *generators, uint32_t denominator);
tsw_status tsi_field_add_root(tsi_number_field *field, uint32_t *generators, tsi_program radicand);

/* Checks an expression's height against the limit, which falls as the degree rises. */
tsw_status tsi_field_add_height(tsi_number_field *field, uint64_t height);

/* Of the part of a field that some generators span. */
static inline uint32_t tsi_degree_of(uint32_t generators, uint32_t cosine_degree) {
    uint32_t degree = (generators & TSI_COSINE_GENERATOR) != 0 ? cosine_degree : 1;
    for (generators &= TSI_COSINE_GENERATOR - 1; generators != 0; generators &= generators - 1) {
        degree *= 2;
    }
    return degree;
}

/* Euler's totient. */
uint32_t tsi_totient(uint32_t n);

typedef struct tsi_expression {
    tsi_program program;
    uint32_t height, generators;
    char *text; /* as it was given, without blanks */
} tsi_expression;

/* Reads an expression, and extends the field for it. If its value is plainly rational, or is 0,
 * that initialises `number` and *expression is NULL. Otherwise `number` is its sign. After a
 * failure there is nothing to clear, but the field may have grown. */
tsw_status tsi_expression_parse(tsi_expression **expression, tsi_number *number,
                                tsi_number_field *field, const char *text);
void tsi_expression_free(tsi_expression *expression);

/* The sign of the value, less a fraction; or less 0 for NULL. */
int tsi_expression_compare(const tsi_expression *expression, uint32_t cosine_degree,
                           mpq_srcptr fraction);

/* A fraction that rounds as the value does: see stand_in.h. */
void tsi_expression_stand_in(mpq_ptr value, const tsi_expression *expression,
                             uint32_t cosine_degree, tsi_precision precision);

/* The expressions of an input, by the index of their cell. Its other cells are rational. */
typedef struct tsi_expressions {
    tsi_number_field field;
    tsi_expression **cell;
    size_t count, capacity;
    tsi_number *const *numbers; /* the input's, in which an expression has its sign */
} tsi_expressions;

static inline const tsi_expression *tsi_expression_at(const tsi_expressions *all, size_t cell) {
    return all != NULL && cell < all->count ? all->cell[cell] : NULL;
}

#endif
