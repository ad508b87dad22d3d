/* Turns the walks around a face into the rings of a valid polygon. */
#ifndef TSI_OVERLAY_RINGS_H
#define TSI_OVERLAY_RINGS_H

#include "overlay/features.h"

/* The half-edges are numbered by their edges' left ends, from left to right. */
typedef struct tsi_ring_cutter {
    tsi_features *features;        /* which receive the rings */
    const uint32_t *next, *origin; /* by half-edge */
    const uint32_t *name; /* by node: its number in the features; NULL if that is its own */
    const tsw_options *options;

    uint32_t *place; /* by node: one more than its place on the path, or 0 */
    tsi_array path;  /* the half-edges that are in no ring yet */
    tsi_array rings; /* half-edges of the finished rings of a walk */
    tsi_array ends;  /* of each of those rings */
} tsi_ring_cutter;

/* Call these after the first five members are set, and after the last walk. */
tsw_status tsi_ring_cutter_init(tsi_ring_cutter *cutter, uint32_t nodes);
void tsi_ring_cutter_clear(tsi_ring_cutter *cutter);

/* Adds the rings of the walk that begins with a half-edge. A polygon is the rings of the outer walk
 * of its face, and then those of the walks around its holes. */
tsw_status tsi_ring_cutter_add(tsi_ring_cutter *cutter, uint32_t start, bool outer);

#endif
