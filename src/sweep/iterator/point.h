/* Hands out the coordinates of a point in each number type. A vertex, an end of an edge, a corner
 * of a face and a vertex of the DCEL all have the same four public functions. Each of those says
 * which point it means, and these do the rest. */
#ifndef TSI_ITERATOR_POINT_H
#define TSI_ITERATOR_POINT_H

#include "predicates/coordinates.h"

/* A point, or the reason why there is none. */
typedef struct tsi_point_reference {
    tsw_status status;
    tsi_implicit_point location;

    /* An iterator lends its own predicate context. An object that threads may share has none to
     * lend: it gives NULL and its coordinates, and each call makes a context for itself. */
    tsi_predicates *predicates;
    const tsi_coordinates *coordinates;
} tsi_point_reference;

static inline tsi_point_reference tsi_point_in(tsi_predicates *predicates,
                                               tsi_implicit_point location) {
    return (tsi_point_reference){TSW_OK, location, predicates, NULL};
}

static inline tsi_point_reference tsi_no_point(tsw_status reason) {
    return (tsi_point_reference){.status = reason};
}

tsw_status tsi_point_get_q(mpq_ptr x, mpq_ptr y, tsi_point_reference point);
tsw_status tsi_point_get_fr(mpfr_ptr x, mpfr_ptr y, tsi_point_reference point, mpfr_rnd_t rounding);
tsw_status tsi_point_get_str(char **x, char **y, tsi_point_reference point, uint32_t digits);

/* Doubles are asked for in hot loops, so the usual case is inline. */
tsw_status tsi_point_get_d_slowly(double xy[2], tsi_point_reference point);

static inline tsw_status tsi_point_get_d(double xy[2], tsi_point_reference point) {
    return point.status == TSW_OK && point.predicates != NULL
               ? tsi_implicit_get_d(xy, point.predicates, point.location)
               : tsi_point_get_d_slowly(xy, point);
}

#endif
