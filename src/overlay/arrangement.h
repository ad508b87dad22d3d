/* The exact arrangement of the rings of some shapes, and what they cover as a walk crosses it. */
#ifndef TSI_OVERLAY_ARRANGEMENT_H
#define TSI_OVERLAY_ARRANGEMENT_H

#include "overlay/graph.h"
#include "shapes/layer.h"

/* The shapes of a layer from `first` to before `end`. */
typedef struct tsi_shape_range {
    const tsi_layer *layer;
    uint32_t first, end;
} tsi_shape_range;

/* What the labels of the graph name: a chain, and for a ring its winding number in the present
 * face. Under a fill rule, all chains of a shape are labelled as its first. */
typedef struct tsi_area_ring {
    int32_t winding;
    uint32_t shape;
    uint32_t shell; /* the ring that starts its polygon */

    /* Of a shell, the reasons why its polygon does not cover the face: one if the shell does not,
     * and one for each hole that does. */
    uint32_t exclusions;
    uint8_t fill;
    bool hole;
} tsi_area_ring;

/* Shapes and rings are numbered from 0, through both ranges. */
typedef struct tsi_arrangement {
    tsw_input *segments; /* those that cross at the nodes */
    tsi_nodes nodes;
    tsi_plane_graph graph;
    uint32_t rings, shapes;
    tsi_area_ring *ring;
    uint32_t *polygons; /* by shape: how many of its polygons cover the present face */
} tsi_arrangement;

typedef struct tsi_arrangement_plan {
    tsi_shape_range range[2]; /* one may be empty, and its layer then NULL */
    bool with_paths;          /* their labels have the weight 0 */

    /* NULL, or for each shape a class below the number of shapes, or TSW_NONE. A shape with a class
     * is one simple ring, and only the union of its class matters. That is where the rings' winding
     * numbers have a positive sum, once all run counter-clockwise. So they are all labelled as the
     * first, and the borders between them cancel before any edge is searched. */
    const uint32_t *class_of;
} tsi_arrangement_plan;

/* Clear the arrangement even after a failure. */
tsw_status tsi_arrangement_init(tsi_arrangement *arrangement, const tsi_arrangement_plan *plan,
                                const tsw_options *options);
void tsi_arrangement_clear(tsi_arrangement *arrangement);

/* Changes a ring's winding number. Returns 1 if its shape begins to cover the present face, -1 if
 * it ceases to, and otherwise 0. */
static inline int32_t tsi_arrangement_wind(tsi_arrangement *arrangement, uint32_t item,
                                           int32_t change) {
    tsi_area_ring *ring = &arrangement->ring[item];
    const bool before = tsi_fill_covers(ring->fill, ring->winding);
    ring->winding += change;
    if (tsi_fill_covers(ring->fill, ring->winding) == before) {
        return 0;
    }
    uint32_t *exclusions = &arrangement->ring[ring->shell].exclusions;
    uint32_t *polygons = &arrangement->polygons[ring->shape];
    if (before == ring->hole) {
        return --*exclusions == 0 && ++*polygons == 1;
    }
    return -(++*exclusions == 1 && --*polygons == 0);
}

#endif
