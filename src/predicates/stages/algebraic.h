/* The last stage for input with expressions (number/algebraic/expression.h).
 *
 * At the precision P, a line or a point is a triple of integers whose greatest has exactly P bits.
 * Each is within 2 of the true triple, times some positive factor. If a test's value is above its
 * error, that is its sign. If it is not, even at a "decisive" precision that follows from the
 * heights and the degree of the operands, it is 0. docs/irrational.md has the proof.
 */
#ifndef TSI_PREDICATES_STAGES_ALGEBRAIC_H
#define TSI_PREDICATES_STAGES_ALGEBRAIC_H

#include "predicates/context.h"

extern const tsi_arithmetic tsi_algebraic_arithmetic;

/* The triples that it keeps in the context; NULL if there is no memory. A `brief` table keeps few.
 */
tsi_approximations *tsi_approximations_new(const tsi_coordinates *coordinates, bool brief);
void tsi_approximations_free(tsi_approximations *approximations);

#endif
