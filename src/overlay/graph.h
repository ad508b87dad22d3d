/* A plane graph with labelled edges: its faces, and a walk that visits each of them.
 *
 * One sweep from left to right links the edges into faces. The same sweep can check that a drawing
 * is plane at all, which is how a rounded result is checked.
 */
#ifndef TSI_OVERLAY_GRAPH_H
#define TSI_OVERLAY_GRAPH_H

#include "overlay/edges.h"

/* A half-edge has its face on its left. Face 0 is the unbounded one. */
typedef struct tsi_plane_graph {
    tsi_labelled_edges edges;
    uint32_t faces;
    uint32_t *next;    /* by half-edge: the one after it around its face */
    uint32_t *face;    /* by half-edge */
    uint32_t *first;   /* by face: its least half-edge, or TSW_NONE */
    uint32_t *sibling; /* by half-edge: the next greater of the same face, or TSW_NONE */
} tsi_plane_graph;

/* What the check of a drawing has found. */
typedef struct tsi_plane_check {
    bool plane; /* do edges meet only at shared ends? If not, the graph has no faces. */

    /* The triples of nodes, as uint32_t, whose turns the filter could not decide. If all of these
     * turn as they did, the graph is still the same after each coordinate has moved by an ulp, as
     * long as coordinates on one axis keep their order. */
    tsi_array close_turns;
} tsi_plane_check;

/* Finds the faces of graph->edges. Unless a zeroed `check` is given, they must be known to be
 * plane. Clear the graph and check->close_turns even after a failure. */
tsw_status tsi_plane_graph_link(tsi_plane_graph *graph, const tsi_nodes *nodes,
                                tsi_plane_check *check, const tsw_options *options);
void tsi_plane_graph_clear(tsi_plane_graph *graph);

/* The two steps of a walk. The first goes from the left of a half-edge to its right. The second is
 * called once in each face, and may be NULL. */
typedef struct tsi_walker {
    void (*cross)(void *context, uint32_t half_edge);
    tsw_status (*visit)(void *context, uint32_t face);
    void *context;
} tsi_walker;

/* A depth-first walk over all faces, from the unbounded one and back to it. A walker that updates
 * winding numbers at each edge knows them in every face, and need not store them for any. */
tsw_status tsi_plane_graph_walk(const tsi_plane_graph *graph, tsi_walker walker,
                                const tsw_options *options);

#endif
