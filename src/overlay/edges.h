/* Edges between numbered nodes, each with labels that say what it bounds.
 *
 * A label names an item, such as a ring or a feature. Its weight is the item's winding number on
 * the left of the edge, less that on the right. So the labels of edges that coincide simply add up.
 *
 * Edge e has the half-edges 2e, which runs from left to right, and 2e + 1, which runs back.
 */
#ifndef TSI_OVERLAY_EDGES_H
#define TSI_OVERLAY_EDGES_H

#include "base/append.h"
#include "overlay/nodes.h"

typedef struct tsi_label {
    uint32_t item;
    int32_t weight;
} tsi_label;

/* A directed edge with one label. Edges are made from lists of these. */
typedef struct tsi_arc {
    uint32_t from, to;
    tsi_label label;
} tsi_arc;

static inline tsw_status tsi_arcs_add(tsi_array *arcs, uint32_t from, uint32_t to, tsi_label label,
                                      const tsw_options *options) {
    return tsi_append(arcs, &(tsi_arc){from, to, label}, sizeof(tsi_arc), options);
}

/* Edges are numbered by their left ends, and at one node from the bottom up. */
typedef struct tsi_labelled_edges {
    uint32_t count;
    uint32_t *origin; /* by half-edge */
    uint32_t *start;  /* by edge: its first label */
    tsi_label *label; /* those of an edge ascend by item */
} tsi_labelled_edges;

/* Merges the arcs that have the same ends, and drops those of no length. Unless `keep_zeros`, it
 * also drops labels whose weights cancel, and edges that are left without a label. The nodes are
 * sorted. This clears the arcs; clear the edges even after a failure. */
tsw_status tsi_labelled_edges_init(tsi_labelled_edges *edges, tsi_array *arcs,
                                   const tsi_nodes *nodes, bool keep_zeros,
                                   const tsw_options *options);
void tsi_labelled_edges_clear(tsi_labelled_edges *edges);

/* Makes room for so many edges and labels, which the caller then fills in. */
tsw_status tsi_labelled_edges_allocate(tsi_labelled_edges *edges, uint32_t count, uint32_t labels);

/* How a label's winding number changes on the way from the left of a half-edge to its right. */
static inline int32_t tsi_label_change(tsi_label label, uint32_t half_edge) {
    return half_edge % 2 == 0 ? -label.weight : label.weight;
}

#endif
