/* A depth region, kept small: a polygon is a list of bounds, from which a corner is computed when
 * it is asked for. Functions that take a geometry need that of the dual lines. */
#ifndef TSW_STATS_OUTLINE_H
#define TSW_STATS_OUTLINE_H

#include "plane/convex.h"
#include "predicates/geometry.h"

/* The half-plane of the points whose dual lines pass above a place: the crossing of `line` with a
 * steeper `other`, or one of these two places on `line`. */
typedef struct tsw_bound {
    uint32_t line, other;
} tsw_bound;

#define TSW_AT_INFINITY TSW_NONE   /* far to the right */
#define TSW_AT_ZERO (TSW_NONE - 1) /* x = 0 */

void tsw_bound_plane(tsw_triple *plane, const tsw_geometry *geometry, tsw_bound bound);

typedef struct tsw_outline {
    uint32_t corners; /* 0 for an empty region */
    tsw_bound *edge;  /* of a polygon: edge i ends at corner i */
    tsw_triple *end;  /* of a point or a segment */
} tsw_outline;

/* Intersects half-planes, each that of a bound or its opposite, which enclose a finite area. Clear
 * the outline even after a failure. */
tsw_status tsw_outline_init(tsw_outline *outline, const tsw_triple *planes, const tsw_bound *bounds,
                            uint32_t count);
void tsw_outline_clear(tsw_outline *outline);

/* With W > 0. */
void tsw_outline_corner(tsw_triple *corner, const tsw_outline *outline,
                        const tsw_geometry *geometry, uint32_t i);
void tsw_outline_corner_q(mpq_ptr x, mpq_ptr y, const tsw_outline *outline,
                          const tsw_geometry *geometry, uint32_t i);

/* Of the area; with one or two corners, their mean. */
void tsw_outline_centroid(mpq_ptr x, mpq_ptr y, const tsw_outline *outline,
                          const tsw_geometry *geometry);

#endif
