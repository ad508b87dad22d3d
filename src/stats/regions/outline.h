/* A depth region, kept small: a polygon is a list of bounds, from which a corner is computed when
 * it is asked for. Functions that take coordinates need those of the dual lines. */
#ifndef TSI_STATS_OUTLINE_H
#define TSI_STATS_OUTLINE_H

#include "classics/convex.h"
#include "predicates/coordinates.h"

/* The half-plane of the points whose dual lines pass above a place: the crossing of `line` with a
 * steeper `other`, or one of these two places on `line`. */
typedef struct tsi_bound {
    uint32_t line, other;
} tsi_bound;

#define TSI_AT_INFINITY TSW_NONE   /* far to the right */
#define TSI_AT_ZERO (TSW_NONE - 1) /* x = 0 */

void tsi_bound_plane(tsi_triple *plane, const tsi_coordinates *coordinates, tsi_bound bound);

typedef struct tsi_outline {
    uint32_t corners; /* 0 for an empty region */
    tsi_bound *bound; /* of a polygon, bound i ends at corner i; otherwise each corner has two */
} tsi_outline;

/* Intersects half-planes, each that of a bound or its opposite, which enclose a finite area. Clear
 * the outline even after a failure. */
tsw_status tsi_outline_init(tsi_outline *outline, const tsi_triple *planes, const tsi_bound *bounds,
                            uint32_t count);
void tsi_outline_clear(tsi_outline *outline);

/* With W > 0. */
void tsi_outline_corner(tsi_triple *corner, const tsi_outline *outline,
                        const tsi_coordinates *coordinates, uint32_t i);
void tsi_outline_corner_q(mpq_ptr x, mpq_ptr y, const tsi_outline *outline,
                          const tsi_coordinates *coordinates, uint32_t i);

/* Of the area; with one or two corners, their mean. */
void tsi_outline_centroid(mpq_ptr x, mpq_ptr y, const tsi_outline *outline,
                          const tsi_coordinates *coordinates);

#endif
