/* Presents a coordinate or a slope as a quotient, for number/algebraic/stand_in.h. */
#include "predicates/rounding/irrational.h"

#include "number/algebraic/stand_in.h"
#include "predicates/signs/ladder.h"

/* Entry `above` of an operand, over entry `below`. */
typedef struct quotient {
    tsi_predicates *predicates;
    tsi_operand operand;
    int above, below;
} quotient;

/* An entry of a crossing has two products, and each is off by little more than 4 times 2^bits. */
static uint64_t approximate(mpz_ptr numerator, mpz_ptr denominator, void *context, uint64_t bits) {
    const quotient *q = context;
    tsi_predicates *predicates = q->predicates;
    const uint64_t usual = predicates->arithmetic->set_precision(predicates, bits);
    const tsi_triple *triple = tsi_operand_exact(&predicates->operand[0], predicates, &q->operand);
    mpz_set(numerator, triple->c[q->above]);
    mpz_set(denominator, triple->c[q->below]);
    predicates->arithmetic->set_precision(predicates, usual);
    return (tsi_is_product(q->operand) ? bits : 0) + 4;
}

static int compare(void *context, mpq_srcptr fraction) {
    const quotient *q = context;
    tsi_triple other;
    tsi_triple_init(&other);
    mpz_set(other.c[q->above], mpq_numref(fraction));
    mpz_set(other.c[q->below], mpq_denref(fraction));
    const tsi_loose loose = {.exact = &other};
    const tsi_test test = tsi_minor(tsi_loose_operand(&loose), q->operand, q->above, q->below);
    const int sign = -tsi_exact_stage(q->predicates, &test);
    tsi_triple_clear(&other);
    return sign;
}

void tsi_irrational_coordinate(mpq_ptr value, tsi_predicates *predicates,
                               tsi_implicit_point location, int axis, uint32_t base,
                               uint64_t places) {
    quotient q = {predicates, tsi_implicit_operand(location), axis, 2};
    tsi_stand_in(value, &(tsi_real){approximate, compare, &q}, (tsi_precision){base, places});
}

void tsi_irrational_slope(mpq_ptr value, tsi_predicates *predicates, uint32_t line,
                          tsi_precision precision) {
    quotient q = {predicates, tsi_line_operand(line), 0, 1};
    tsi_stand_in(value, &(tsi_real){approximate, compare, &q}, precision);
    mpq_neg(value, value);
}
