/* The coordinates of an implicit point, as the functions of tsw_point give them: exact, or
 * correctly rounded. Each function checks its outputs for NULL. */
#ifndef TSI_PREDICATES_ROUNDING_EVALUATE_H
#define TSI_PREDICATES_ROUNDING_EVALUATE_H

#include "predicates/forms/operand.h"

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

static inline void tsi_point_get_d(double xy[2], const tsi_number point[2]) {
    xy[0] = tsi_number_round(&point[0]);
    xy[1] = tsi_number_round(&point[1]);
}

/* The nearest doubles to a product of loose operands, which is a finite point. */
void tsi_loose_get_d(double xy[2], const tsi_operand *point);

/* Initialises `exact` as that point, with W > 0. */
void tsi_loose_init_exact(tsi_triple *exact, const tsi_operand *point);

/* --- For threads that share a result, and have no context of their own --- */

typedef struct tsi_shared_rounding {
    const tsi_coordinates *coordinates;
    tsi_split_slot *split; /* by line; filled in for the lines of the crossings that were noted */
    tsi_split_units units;
} tsi_shared_rounding;

/* Clear it even after a failure. */
tsw_status tsi_shared_rounding_init(tsi_shared_rounding *shared,
                                    const tsi_coordinates *coordinates);
void tsi_shared_rounding_clear(tsi_shared_rounding *shared);

/* Makes the point quick to round. Not while it is shared. */
static inline void tsi_shared_rounding_note(tsi_shared_rounding *shared, tsi_predicates *predicates,
                                            tsi_implicit_point location) {
    if (location.steep != TSW_NONE &&
        (shared->split[location.shallow].tag == 0 || shared->split[location.steep].tag == 0)) {
        tsi_make_split(&shared->split[location.shallow], predicates, location.shallow);
        tsi_make_split(&shared->split[location.steep], predicates, location.steep);
    }
}

tsw_status tsi_shared_get_d(double xy[2], const tsi_shared_rounding *shared,
                            tsi_implicit_point location);

#endif
