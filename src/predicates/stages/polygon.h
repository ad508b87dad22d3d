/* The last stage for the regular N-gon, whose coordinates are irrational.
 *
 * Every entry of a corner or a chord is the cosine of a multiple of pi / 2N. MPFR computes these as
 * integers, in units of 2^-P. A test is a sum of at most 8 products of d <= 4 cosines, perhaps with
 * integer factors below 2^h. docs/predicates.md proves that its error is below 2^((d - 1) P + 7 +
 * h) units, and that with P >= (7 + h) D + 8, where D is the degree of cos(pi / 2N), only a true
 * zero comes out that small.
 */
#ifndef TSI_PREDICATES_STAGES_POLYGON_H
#define TSI_PREDICATES_STAGES_POLYGON_H

#include "predicates/context.h"

extern const tsi_arithmetic tsi_polygon_arithmetic;

/* The table of cosines that it needs in the context; NULL if there is no memory. */
tsi_cosines *tsi_cosines_new(uint32_t corners);
void tsi_cosines_free(tsi_cosines *cosines);

#endif
