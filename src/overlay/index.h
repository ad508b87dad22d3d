/* An index of rings, for finding those that wind around a point.
 *
 * It is one binary tree of bounding boxes. Its upper part groups whole rings. Below each ring, it
 * halves that ring into shorter and shorter stretches of consecutive corners.
 */
#ifndef TSI_OVERLAY_INDEX_H
#define TSI_OVERLAY_INDEX_H

#include "predicates/segments/filter.h"
#include "shapes/layer.h"
#include <topsweep/overlay.h>

/* A stretch of at most so many segments is a leaf. */
enum { TSI_SEGMENTS_PER_LEAF = 12 };

/* A node is followed by those below it. The box is around doubles, but rounding keeps order, so a
 * point whose doubles are outside the box is outside the exact one too. */
typedef struct tsi_index_node {
    tsi_box box;
    uint32_t first, last; /* the corners at the ends of its stretch; equal for a group of rings */
    uint32_t ring;
    uint32_t after; /* the next node that is not below it */
} tsi_index_node;

typedef struct tsi_indexed_ring {
    uint32_t shape;
    uint32_t shell; /* the ring that starts its polygon */
    bool hole;
} tsi_indexed_ring;

/* Rings are numbered as the chains of the layer. Each repeats its first corner at its end. */
struct tsw_index {
    tsw_input *input;
    tsw_fill fill;
    tsi_indexed_ring *ring;
    double (*xy)[2];  /* by corner: the nearest doubles */
    uint32_t *source; /* by corner: its place in the input, as in layer.h */
    tsi_index_node *node;
    uint32_t nodes;
};

#endif
