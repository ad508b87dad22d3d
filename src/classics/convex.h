/* The intersection of closed half-planes of any direction, exactly, in O(n log n) time.
 *
 * A half-plane is a triple (A, B, C), with A or B non-zero: the points (X, Y, W), W > 0, where
 * A X + B Y + C W >= 0. Its edge has the direction (B, -A). Repeated, parallel, vertical and
 * concurrent ones are taken as they are, and no bounding box stands in for infinity.
 */
#ifndef TSI_CLASSICS_CONVEX_H
#define TSI_CLASSICS_CONVEX_H

#include "predicates/stages/triple.h"
#include <topsweep/plane.h>

/* Corners and edges are numbered as <topsweep/plane.h> says for a tsw_region. */
typedef struct tsi_convex {
    tsw_shape shape;
    uint32_t corners, edges;
    tsi_triple *corner; /* reduced, with W > 0 */
    uint32_t *edge;     /* indices of half-planes */
} tsi_convex;

/* Initialises `convex`; clear it afterwards, even after a failure. `options` may be NULL. */
tsw_status tsi_convex_intersect(tsi_convex *convex, const tsi_triple *halfplanes, uint32_t count,
                                const tsw_options *options);

/* The same, but a region with an interior is given no corners: they are where its edges meet. */
tsw_status tsi_convex_edges(tsi_convex *convex, const tsi_triple *halfplanes, uint32_t count);

/* Does nothing to a zeroed one. */
void tsi_convex_clear(tsi_convex *convex);

#endif
