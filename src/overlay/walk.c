/* A walk over all faces of a plane graph. It is planned first, so that what each step reads can be
 * fetched ahead. */
#include "overlay/graph.h"

#include "base/memory.h"

enum { LOOK_AHEAD = 16 };

/* The faces form a tree, in which the parent of each is the earlier face below its least half-edge.
 * This lists the half-edges that a walk around that tree crosses: an odd one up into each face, and
 * later its twin. `next` is zeroed room for a number for each face. */
static void plan_walk(uint32_t *tour, uint32_t *next, const tsi_plane_graph *graph) {
    for (uint32_t face = graph->faces; face-- > 1;) {
        TSI_CHECK(graph->face[graph->first[face] ^ 1] < face);
        next[graph->face[graph->first[face] ^ 1]] += next[face] + 2;
    }
    /* So far it has the steps above each face. It becomes the place of the next child's first step.
     */
    next[0] = 0;
    for (uint32_t face = 1; face < graph->faces; face++) {
        uint32_t *step = &next[graph->face[graph->first[face] ^ 1]];
        const uint32_t steps = next[face];
        tour[*step] = graph->first[face] ^ 1;
        tour[*step + 1 + steps] = graph->first[face];
        next[face] = *step + 1;
        *step += steps + 2;
    }
}

static tsw_status walk_faces(const tsi_plane_graph *graph, tsi_walker walker, const uint32_t *tour,
                             const tsw_options *options) {
    const uint32_t steps = 2 * (graph->faces - 1);
    TSI_TRY(walker.visit != NULL ? walker.visit(walker.context, 0) : TSW_OK);
    for (uint32_t i = 0; i < steps; i++) {
        TSI_TRY(tsi_report_pass(options, i, steps));
        TSI_PREFETCH(&graph->edges.start[tour[i + LOOK_AHEAD] / 2]);
        TSI_PREFETCH(&graph->face[tour[i + LOOK_AHEAD]]);
        TSI_PREFETCH(&graph->edges.label[graph->edges.start[tour[i + LOOK_AHEAD / 2] / 2]]);
        walker.cross(walker.context, tour[i]);
        TSI_TRY(tour[i] % 2 != 0 && walker.visit != NULL
                    ? walker.visit(walker.context, graph->face[tour[i] ^ 1])
                    : TSW_OK);
    }
    return TSW_OK;
}

tsw_status tsi_plane_graph_walk(const tsi_plane_graph *graph, tsi_walker walker,
                                const tsw_options *options) {
    uint32_t *tour = tsi_allocate(3 * (size_t)graph->faces + LOOK_AHEAD, sizeof *tour);
    if (tour == NULL) {
        return TSW_ERR_MEMORY;
    }
    plan_walk(tour, &tour[2 * (size_t)graph->faces + LOOK_AHEAD], graph);
    const tsw_status status = walk_faces(graph, walker, tour, options);
    free(tour);
    return status;
}
