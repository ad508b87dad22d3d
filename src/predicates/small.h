/* The small forms: the input as machine integers, where scaling each axis and moving the origin
 * makes it so. Each function leaves the form NULL if it does not fit. */
#ifndef TSW_PREDICATES_SMALL_H
#define TSW_PREDICATES_SMALL_H

#include "predicates/geometry.h"

tsw_status tsw_small_fit_lines(tsw_geometry *geometry);
tsw_status tsw_small_fit_points(tsw_geometry *geometry);

/* The lines between small points. */
tsw_status tsw_small_join(tsw_geometry *geometry);

static inline tsw_small tsw_small_point(const tsw_geometry *geometry, uint32_t point) {
    return (tsw_small){{geometry->small_point[point][0], geometry->small_point[point][1], 1}};
}

#endif
