/* Implicit points as public ones. A vertex, an end of an edge, a corner of a face and a vertex of
 * the DCEL are all such points. */
#ifndef TSI_ITERATOR_POINT_H
#define TSI_ITERATOR_POINT_H

#include "number/point.h"
#include "predicates/coordinates.h"

/* The points of an iterator, which lends them its predicate context. */
tsi_point_source tsi_points_in_context(tsi_predicates *predicates);

/* The points of an object that threads may share. A call makes a context if it needs one. */
tsi_point_source tsi_points_shared(tsi_shared_rounding *shared);

static inline tsw_point tsi_point_at(const tsi_point_source *source, tsi_implicit_point location) {
    return tsi_point_of(source, tsi_index_of(location.shallow, location.steep));
}

#endif
