/* The stage between doubles and GMP, for a test on which the filter has abstained.
 *
 * The test is first evaluated in fixed point (fixed.h), which decides all but ties and the very
 * nearest misses. If that abstains too, the value is known to be tiny, so its residue modulo 2^512
 * or less is the value itself (triple512.h). Each function returns the sign, or TSI_UNSURE where
 * the numbers are too long or irrational.
 */
#ifndef TSI_PREDICATES_FILTERS_SPANS_H
#define TSI_PREDICATES_FILTERS_SPANS_H

#include "predicates/context.h"
#include "predicates/stages/fixed.h"

/* As tsi_slope_compare, tsi_implicit_side and tsi_implicit_compare_axis. The two lines of a
 * crossing may be any here, which makes the second the determinant of three lines. */
int tsi_extended_slopes(tsi_predicates *predicates, uint32_t a, uint32_t b);
int tsi_extended_side(tsi_predicates *predicates, tsi_implicit_point location, uint32_t line);
int tsi_extended_compare(tsi_predicates *predicates, tsi_implicit_point a, tsi_implicit_point b,
                         int axis);

/* Positive if the three turn left. */
int tsi_extended_turn(tsi_predicates *predicates, tsi_implicit_point a, tsi_implicit_point b,
                      tsi_implicit_point c);

/* --- Spans that are far tighter than the filter's, for values that are compared many times --- */

/* A vertical line from which abscissae are measured. Doubles are finest near it. */
typedef struct tsi_origin {
    tsi_fixed_triple point; /* its y is not used */
} tsi_origin;

/* An origin at about the x of `location`. */
tsi_origin tsi_extended_origin(tsi_predicates *predicates, tsi_implicit_point location);

/* Bounds on a value that rises with the point's x. Only those with the same origin compare. */
tsi_span tsi_extended_abscissa(tsi_predicates *predicates, tsi_implicit_point location,
                               const tsi_origin *origin);

/* Bounds on the vertical distance between a crossing and a line that is not vertical, in a unit
 * that is the same for the whole input. */
tsi_span tsi_extended_height(tsi_predicates *predicates, tsi_implicit_point location,
                             uint32_t line);

/* --- Coordinates --- */

/* The nearest doubles to a crossing's coordinates, unless the result is false. */
bool tsi_extended_round(double xy[2], tsi_predicates *predicates, tsi_implicit_point location);

#endif
