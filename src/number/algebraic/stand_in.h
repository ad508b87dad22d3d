/* Correct rounding of a number that may be irrational. Its "stand-in" is a fraction that rounds as
 * it does, in any direction, to a given number of significant digits. */
#ifndef TSI_NUMBER_ALGEBRAIC_STAND_IN_H
#define TSI_NUMBER_ALGEBRAIC_STAND_IN_H

#include "number/point.h"

/* A quotient X / W, with W > 0. */
typedef struct tsi_real {
    /* Gives X and W, times some positive factor, and returns an e such that each is within 2^e. As
     * the bits grow, the error must become as small a share of W as one likes. */
    uint64_t (*approximate)(mpz_ptr numerator, mpz_ptr denominator, void *context, uint64_t bits);

    /* The exact sign of the number, less a fraction. */
    int (*compare)(void *context, mpq_srcptr fraction);
    void *context;
} tsi_real;

void tsi_stand_in(mpq_ptr value, const tsi_real *real, tsi_precision precision);

#endif
