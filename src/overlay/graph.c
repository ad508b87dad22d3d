/* The sweep keeps the edges that it crosses in a balanced tree, from the bottom up. A region is the
 * part of a face between two neighbours there. Regions are united as the sweep learns that they
 * belong to one face.
 *
 * Why the check suffices. It tests that the edges which end at a node are neighbours in the tree,
 * and that the node is strictly between the next edges below and above. Two edges become
 * neighbours at a node, and stop being so at another. At each of those they either share an end,
 * or the test has shown them apart and in the right order. They do not share both ends, so they are
 * apart in between. If all neighbours are in order everywhere, so are all edges.
 */
#include "overlay/graph.h"

#include "base/memory.h"
#include "base/tree.h"
#include "base/union_find.h"

enum { LOOK_AHEAD = 16 };

typedef struct sweep {
    tsi_plane_graph *graph;
    const tsi_nodes *nodes;
    const uint32_t *origin;
    tsi_plane_check *check;
    const tsw_options *options;

    tsi_tree tree;     /* its nodes are called places here */
    uint32_t *edge_at; /* by place */
    struct arrivals {
        uint32_t count, place; /* the edges that end at a node, and the place of one of them */
    } *arriving;
    uint32_t *forest; /* of regions */
    uint32_t regions;
    uint32_t started; /* edges */
} sweep;

static bool ends_at(const sweep *s, uint32_t place, uint32_t node) {
    return place != 0 && s->origin[2 * s->edge_at[place] + 1] == node;
}

/* The highest place whose edge is below a node, or 0. */
static uint32_t place_below(const sweep *s, uint32_t node) {
    uint32_t below = 0;
    for (uint32_t place = s->tree.root; place != 0;) {
        const uint32_t *end = &s->origin[2 * s->edge_at[place]];
        const bool above = tsi_nodes_turn(s->nodes, end[0], end[1], node) > 0;
        below = above ? place : below;
        place = s->tree.node[place].child[above];
    }
    return below;
}

/* Checks that a node is on one side of the edge at a place: 1 for above it, -1 for below. */
static tsw_status check_side(const sweep *s, uint32_t place, uint32_t node, int side) {
    if (place == 0) {
        return TSW_OK;
    }
    const uint32_t *end = &s->origin[2 * s->edge_at[place]];
    s->check->plane &= tsi_nodes_turn(s->nodes, end[0], end[1], node) == side;
    if (tsi_filter_rounded_turn(s->nodes->xy[end[0]], s->nodes->xy[end[1]], s->nodes->xy[node]) !=
        TSI_UNSURE) {
        return TSW_OK;
    }
    TSI_TRY(tsi_append_index(&s->check->close_turns, end[0], s->options));
    TSI_TRY(tsi_append_index(&s->check->close_turns, end[1], s->options));
    return tsi_append_index(&s->check->close_turns, node, s->options);
}

/* The half-edges that leave a node, as they are given in counter-clockwise order. */
typedef struct rotation {
    uint32_t first, last;
} rotation;

static void rotate_to(rotation *around, uint32_t *next, uint32_t leaving) {
    if (around->last == TSW_NONE) {
        around->first = leaving;
    } else {
        next[leaving ^ 1] = around->last;
    }
    around->last = leaving;
}

/* Replaces the `count` edges that end at a node, which lie between two places, by those that start.
 */
static void replace_edges(sweep *s, uint32_t node, uint32_t count, uint32_t below, uint32_t above) {
    uint32_t *face = s->graph->face;
    const tsi_tree_node *place = s->tree.node;
    uint32_t lower = below != 0 ? face[2 * s->edge_at[below]] : 0;
    const uint32_t upper = count > 0 ? face[2 * s->edge_at[place[above].previous]] : lower;
    rotation around = {0, TSW_NONE};
    for (uint32_t at = place[above].previous; at != below; at = place[at].previous) {
        rotate_to(&around, s->graph->next, 2 * s->edge_at[at] + 1);
    }
    const uint32_t edges = s->graph->edges.count;
    const uint32_t first = s->started;
    for (; s->started < edges && s->origin[2 * s->started] == node; s->started++) {
        const uint32_t edge = s->started;
        const bool highest = edge + 1 == edges || s->origin[2 * edge + 2] != node;
        below = place[below].next != above ? place[below].next : tsi_tree_insert(&s->tree, below);
        s->edge_at[below] = edge;
        s->arriving[s->origin[2 * edge + 1]].count++;
        s->arriving[s->origin[2 * edge + 1]].place = below;
        face[2 * edge + 1] = lower;
        face[2 * edge] = lower = highest ? upper : s->regions++;
        rotate_to(&around, s->graph->next, 2 * edge);
    }
    s->graph->next[around.first ^ 1] = around.last;
    if (s->started == first) {
        tsi_forest_unite(s->forest, lower, upper);
    }
    while (place[below].next != above) {
        tsi_tree_remove(&s->tree, place[below].next);
    }
}

static tsw_status pass(sweep *s, uint32_t node) {
    const uint32_t count = s->arriving[node].count;
    if (count == 0 && (s->started == s->graph->edges.count || s->origin[2 * s->started] != node)) {
        return TSW_OK;
    }
    uint32_t below = count > 0 ? s->arriving[node].place : place_below(s, node);
    uint32_t above = s->tree.node[below].next;
    uint32_t found = 0;
    for (; ends_at(s, below, node); found++) {
        below = s->tree.node[below].previous;
    }
    for (; ends_at(s, above, node); found++) {
        above = s->tree.node[above].next;
    }
    if (s->check != NULL) {
        s->check->plane &= found == count;
        TSI_TRY(check_side(s, below, node, 1));
        TSI_TRY(check_side(s, above, node, -1));
    }
    TSI_CHECK(s->check != NULL || found == count);
    if (found == count) {
        replace_edges(s, node, count, below, above);
    }
    return TSW_OK;
}

/* The root of a set of regions is its least, so one pass can turn the forest into face numbers. */
static tsw_status list_faces(tsi_plane_graph *graph, uint32_t *forest, uint32_t regions) {
    for (uint32_t region = 0; region < regions; region++) {
        forest[region] = forest[region] == 0 ? graph->faces++ : forest[forest[region] - 1];
    }
    graph->first = tsi_allocate(graph->faces, sizeof *graph->first);
    graph->sibling = tsi_allocate(graph->edges.count, 2 * sizeof *graph->sibling);
    if (graph->first == NULL || graph->sibling == NULL) {
        return TSW_ERR_MEMORY;
    }
    memset(graph->first, 0xff, graph->faces * sizeof *graph->first);
    for (uint32_t h = 2 * graph->edges.count; h-- > 0;) {
        const uint32_t face = graph->face[h] = forest[graph->face[h]];
        graph->sibling[h] = graph->first[face];
        graph->first[face] = h;
    }
    return TSW_OK;
}

static tsw_status run_sweep(sweep *s) {
    for (uint32_t node = 0; node < s->nodes->count; node++) {
        TSI_TRY(tsi_report_pass(s->options, node, s->nodes->count));
        TSI_TRY(pass(s, node));
        if (s->check != NULL && !s->check->plane) {
            return TSW_OK;
        }
    }
    return list_faces(s->graph, s->forest, s->regions);
}

tsw_status tsi_plane_graph_link(tsi_plane_graph *graph, const tsi_nodes *nodes,
                                tsi_plane_check *check, const tsw_options *options) {
    enum { BYTES_PER_EDGE = 48 };
    const size_t edges = graph->edges.count;
    if (check != NULL) {
        *check = (tsi_plane_check){.plane = true};
    }
    TSI_TRY(tsi_require_memory(options, (uint64_t)edges * BYTES_PER_EDGE));
    sweep s = {graph, nodes, graph->edges.origin, check, options, .regions = 1};
    s.edge_at = tsi_allocate(edges + 1, sizeof *s.edge_at);
    s.arriving = tsi_allocate(nodes->count, sizeof *s.arriving);
    s.forest = tsi_allocate(edges + 1, sizeof *s.forest);
    graph->next = tsi_allocate(edges, 2 * sizeof *graph->next);
    graph->face = tsi_allocate(edges, 2 * sizeof *graph->face);
    const bool allocated = tsi_tree_init(&s.tree, graph->edges.count) == TSW_OK &&
                           s.edge_at != NULL && s.arriving != NULL && s.forest != NULL &&
                           graph->next != NULL && graph->face != NULL;
    const tsw_status status = allocated ? run_sweep(&s) : TSW_ERR_MEMORY;
    tsi_tree_clear(&s.tree);
    free(s.edge_at);
    free(s.arriving);
    free(s.forest);
    return status;
}

void tsi_plane_graph_clear(tsi_plane_graph *graph) {
    tsi_labelled_edges_clear(&graph->edges);
    free(graph->next);
    free(graph->face);
    free(graph->first);
    free(graph->sibling);
    *graph = (tsi_plane_graph){0};
}

/* --- The walk --- */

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
