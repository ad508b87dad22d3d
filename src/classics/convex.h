/* The intersection of closed half-planes of any direction, exactly, in O(n log n) time.
 *
 * A half-plane is a triple (A, B, C), with A or B non-zero: the points (X, Y, W), W > 0, where
 * A X + B Y + C W >= 0. Its edge has the direction (B, -A). Repeated, parallel, vertical and
 * concurrent ones are taken as they are, and no bounding box stands in for infinity.
 */
#ifndef TSI_CLASSICS_CONVEX_H
#define TSI_CLASSICS_CONVEX_H

#include "predicates/forms/operand.h"
#include <topsweep/plane.h>

/* Either triples, or rows of three numbers a, b and c that mean a x + b y <= c. */
typedef struct tsi_halfplanes {
    uint32_t count;
    const tsi_triple *triples;
    const tsi_number *rows;
} tsi_halfplanes;

/* Where the edges of two half-planes meet. The second turns left from the first. */
typedef struct tsi_corner {
    uint32_t plane[2];
} tsi_corner;

/* Corners and edges are numbered as <topsweep/plane.h> says for a tsw_region. They only name
 * half-planes: no coordinates are computed. */
typedef struct tsi_convex {
    tsw_shape shape;
    uint32_t corners, edges;
    tsi_corner end[2]; /* the corners of a shape with no interior */
    uint32_t *edge;
} tsi_convex;

static inline tsi_corner tsi_convex_corner(const tsi_convex *convex, uint32_t i) {
    return convex->edges < 2
               ? convex->end[i]
               : (tsi_corner){{convex->edge[i], convex->edge[(i + 1) % convex->edges]}};
}

/* Initialises `convex`; clear it afterwards, even after a failure. `options` may be NULL. */
tsw_status tsi_convex_intersect(tsi_convex *convex, tsi_halfplanes halfplanes,
                                const tsw_options *options);

/* A half-plane as an operand, which lasts as long as `made`. */
typedef struct tsi_halfplane {
    tsi_loose loose;
    tsi_number negated[2];
    mpq_t view[2];
} tsi_halfplane;

tsi_operand tsi_halfplane_operand(tsi_halfplane *made, tsi_halfplanes halfplanes, uint32_t i);

static inline tsi_operand tsi_corner_operand(tsi_halfplane made[2], tsi_halfplanes halfplanes,
                                             tsi_corner corner) {
    return tsi_product_operand(tsi_halfplane_operand(&made[0], halfplanes, corner.plane[0]),
                               tsi_halfplane_operand(&made[1], halfplanes, corner.plane[1]));
}

/* Does nothing to a zeroed one. */
void tsi_convex_clear(tsi_convex *convex);

#endif
