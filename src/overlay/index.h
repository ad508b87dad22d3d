/* An index of rings, for finding those that wind around a point.
 *
 * It is one binary tree of bounding boxes. Its upper part groups whole rings. Below each ring, it
 * halves that ring into shorter and shorter stretches of consecutive corners.
 *
 * A uniform grid saves most searches the way down to the rings. Each of its cells lists the rings
 * whose boxes meet it, unless they are many.
 */
#ifndef TSI_OVERLAY_INDEX_H
#define TSI_OVERLAY_INDEX_H

#include "input/prepared.h"
#include "predicates/segments/filter.h"
#include "shapes/layer.h"
#include <topsweep/overlay.h>

/* A stretch of at most so many segments is a leaf. */
enum { TSI_SEGMENTS_PER_LEAF = 12 };

/* A node is followed by those below it. The box is around doubles, but rounding keeps order, so a
 * point whose doubles are outside the box is outside the exact one too. */
typedef struct tsi_index_node {
    tsi_box box;
    uint32_t first, last; /* the corners at the ends of its stretch; 0 for a group of rings */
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
    bool moderate; /* all doubles are below TSI_MOST_MAGNITUDE */

    uint32_t side; /* the cells on each axis */
    double origin[2], cells_per_unit[2];
    tsi_lists starts; /* by cell: the nodes at which a search begins */
};

/* The column or row of the grid for a coordinate. It never falls as the coordinate rises, so a
 * point in a box has a cell between those of the box's corners. */
static inline uint32_t tsi_index_cell(const tsw_index *index, double coordinate, int axis) {
    const double cell = (coordinate - index->origin[axis]) * index->cells_per_unit[axis];
    return (uint32_t)tsi_least(cell > 0 ? cell : 0, index->side - 1);
}

#endif
