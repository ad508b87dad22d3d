/* Rounding for the arithmetics that are not rational. It needs only their exact signs, and triples
 * that are at most 2^P and within 2 at the precision P. */
#ifndef TSI_PREDICATES_ROUNDING_IRRATIONAL_H
#define TSI_PREDICATES_ROUNDING_IRRATIONAL_H

#include "number/point.h"
#include "predicates/context.h"

/* The function `coordinate` of such an arithmetic. */
void tsi_irrational_coordinate(mpq_ptr value, tsi_predicates *predicates,
                               tsi_implicit_point location, int axis, uint32_t base,
                               uint64_t places);

/* Likewise, a fraction that rounds as the slope of a line does, which is not vertical. */
void tsi_irrational_slope(mpq_ptr value, tsi_predicates *predicates, uint32_t line,
                          tsi_precision precision);

#endif
