/* Evaluation with a proven error. A "ball" is a middle and a radius, both integers in units of
 * 2^-bits, and holds the true value. */
#ifndef TSI_NUMBER_ALGEBRAIC_BALL_H
#define TSI_NUMBER_ALGEBRAIC_BALL_H

#include "number/algebraic/expression.h"

typedef struct tsi_ball {
    mpz_t middle, radius;
} tsi_ball;

void tsi_ball_init(tsi_ball *ball);
void tsi_ball_clear(tsi_ball *ball);

void tsi_ball_set_number(tsi_ball *ball, const tsi_number *number, uint64_t bits);

/* Returns false if the bits are too few to keep a divisor or a radicand away from 0. With enough
 * bits it succeeds, and the radius is bounded. */
bool tsi_ball_evaluate(tsi_ball *ball, tsi_program program, uint64_t bits);

/* The cosine of pi * numerator / denominator, which is from 0 to pi / 2, in units of 2^-bits and
 * within 1.01 of them. The caller's MPFR flags and exponent range are neither used nor changed, and
 * no cache is left on its thread. */
void tsi_fixed_cosine(mpz_ptr cosine, uint32_t numerator, uint32_t denominator, uint64_t bits);

#endif
