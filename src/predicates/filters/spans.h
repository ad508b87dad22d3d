/* Bounds that are far tighter than the filter's, for values that are compared many times. They are
 * computed in fixed point (fixed.h). */
#ifndef TSI_PREDICATES_FILTERS_SPANS_H
#define TSI_PREDICATES_FILTERS_SPANS_H

#include "predicates/context.h"
#include "predicates/stages/fixed.h"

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

#endif
