/* The coordinates of an implicit point, as the functions of tsw_point give them: exact, or
 * correctly rounded. Each function checks its outputs for NULL. */
#ifndef TSI_PREDICATES_ROUNDING_EVALUATE_H
#define TSI_PREDICATES_ROUNDING_EVALUATE_H

#include "predicates/context.h"

tsw_status tsi_implicit_get_q(mpq_ptr x, mpq_ptr y, tsi_predicates *predicates,
                              tsi_implicit_point location);

/* The location's halves are passed apart. A sweep has just stored them one by one, and to load them
 * as one word would stall the processor. */
tsw_status tsi_round_point(double xy[2], tsi_predicates *predicates, uint32_t shallow,
                           uint32_t steep);

TSI_INLINE tsw_status tsi_implicit_get_d(double xy[2], tsi_predicates *predicates,
                                         tsi_implicit_point location) {
    return tsi_round_point(xy, predicates, location.shallow, location.steep);
}

#endif
