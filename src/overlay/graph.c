/* The sweep keeps the edges that it crosses in a balanced tree, from the bottom up. Region e + 1 is
 * what lies just above edge e, and region 0 is below all. Regions are united as the sweep learns
 * that they belong to one face. Each thread sweeps a vertical slab of its own.
 *
 * Why the check suffices. It tests that the edges which end at a node are neighbours in the tree,
 * and that the node is strictly between the next edges below and above. Two edges become
 * neighbours at a node, and stop being so at another. At each of those they either share an end,
 * or the test has shown them apart and in the right order. They do not share both ends, so they are
 * apart in between. If all neighbours are in order everywhere, so are all edges. A slab must also
 * begin with the order in which the one before it ends.
 */
#include "overlay/graph.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "base/tree.h"
#include "base/union_find.h"

enum { MOST_SLABS = 8, LEAST_NODES_PER_SLAB = 1 << 11 };

/* Before the sweep passes a node: how many edges end there, and the place of one of them.
 * Afterwards: two regions that meet there, if no edge leaves it to the right. */
typedef union junction {
    struct {
        uint32_t count, place;
    };
    uint32_t region[2];
} junction;

typedef struct sweep {
    tsi_plane_graph *graph;
    const tsi_nodes *nodes;
    const uint32_t *origin;
    junction *junction; /* by node */
    uint32_t *forest;   /* of regions. A thread writes only those above the edges that it starts. */

    uint32_t first, end; /* the nodes of its slab */
    const tsw_options *options;
    tsi_plane_check check;
    tsi_array entering; /* the edges that come into the slab, from the bottom up */
    tsi_tree tree;      /* its nodes are called places here */
    uint32_t *edge_at;  /* by place */
    uint32_t started;   /* edges */
    bool checking;
    char padding[128]; /* keeps two threads out of one cache line */
} sweep;

static bool ends_at(const sweep *s, uint32_t place, uint32_t node) {
    return place != 0 && s->origin[2 * s->edge_at[place] + 1] == node;
}

static uint32_t region_above(const sweep *s, uint32_t place) {
    return place != 0 ? s->edge_at[place] + 1 : 0;
}

static void put_edge(sweep *s, uint32_t place, uint32_t edge) {
    const uint32_t end = s->origin[2 * edge + 1];
    s->edge_at[place] = edge;
    if (end < s->end) {
        s->junction[end].count++;
        s->junction[end].place = place;
    }
}

/* The highest place whose edge is below a node or leaves it, or 0. */
static uint32_t place_below(const sweep *s, uint32_t node) {
    uint32_t below = 0;
    for (uint32_t place = s->tree.root; place != 0;) {
        const uint32_t *end = &s->origin[2 * s->edge_at[place]];
        const bool above = end[0] == node || tsi_nodes_turn(s->nodes, end[0], end[1], node) > 0;
        below = above ? place : below;
        place = s->tree.node[place].child[above];
    }
    return below;
}

/* Checks that a node is on one side of the edge at a place: 1 for above it, -1 for below. */
static tsw_status check_side(sweep *s, uint32_t place, uint32_t node, int side) {
    if (place == 0) {
        return TSW_OK;
    }
    const uint32_t *end = &s->origin[2 * s->edge_at[place]];
    s->check.plane &= tsi_nodes_turn(s->nodes, end[0], end[1], node) == side;
    if (tsi_filter_rounded_turn(s->nodes->xy[end[0]], s->nodes->xy[end[1]], s->nodes->xy[node]) !=
        TSI_UNSURE) {
        return TSW_OK;
    }
    TSI_TRY(tsi_append_index(&s->check.close_turns, end[0], s->options));
    TSI_TRY(tsi_append_index(&s->check.close_turns, end[1], s->options));
    return tsi_append_index(&s->check.close_turns, node, s->options);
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

/* Replaces the edges that end at a node, which lie between two places, by those that start.
 */
static void replace_edges(sweep *s, uint32_t node, uint32_t below, uint32_t above) {
    uint32_t *face = s->graph->face;
    const tsi_tree_node *place = s->tree.node;
    const uint32_t lower = region_above(s, below);
    const uint32_t upper = region_above(s, place[above].previous);
    rotation around = {0, TSW_NONE};
    for (uint32_t at = place[above].previous; at != below; at = place[at].previous) {
        rotate_to(&around, s->graph->next, 2 * s->edge_at[at] + 1);
    }
    const uint32_t edges = s->graph->edges.count;
    const uint32_t first = s->started;
    for (; s->started < edges && s->origin[2 * s->started] == node; s->started++) {
        const uint32_t edge = s->started;
        face[2 * edge + 1] = region_above(s, below);
        face[2 * edge] = edge + 1;
        below = place[below].next != above ? place[below].next : tsi_tree_insert(&s->tree, below);
        put_edge(s, below, edge);
        rotate_to(&around, s->graph->next, 2 * edge);
    }
    s->graph->next[around.first ^ 1] = around.last;
    s->junction[node] =
        s->started == first ? (junction){.region = {lower, upper}} : (junction){.region = {0, 0}};
    if (s->started > first) {
        s->forest[s->started] = upper + 1;
    }
    while (place[below].next != above) {
        tsi_tree_remove(&s->tree, place[below].next);
    }
}

static tsw_status pass(sweep *s, uint32_t node) {
    const uint32_t count = s->junction[node].count;
    if (count == 0 && (s->started == s->graph->edges.count || s->origin[2 * s->started] != node)) {
        return TSW_OK;
    }
    uint32_t below = count > 0 ? s->junction[node].place : place_below(s, node);
    uint32_t above = s->tree.node[below].next;
    uint32_t found = 0;
    for (; ends_at(s, below, node); found++) {
        below = s->tree.node[below].previous;
    }
    for (; ends_at(s, above, node); found++) {
        above = s->tree.node[above].next;
    }
    if (s->checking) {
        s->check.plane &= found == count;
        TSI_TRY(check_side(s, below, node, 1));
        TSI_TRY(check_side(s, above, node, -1));
    }
    TSI_CHECK(s->checking || found == count);
    if (found == count) {
        replace_edges(s, node, below, above);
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

/* Edges are numbered by their left ends, so each that enters the slab finds its place by that. */
static tsw_status enter_slab(sweep *s) {
    for (; s->started < s->graph->edges.count && s->origin[2 * s->started] < s->first;
         s->started++) {
        TSI_TRY(tsi_report_pass(s->options, s->started, SIZE_MAX));
        if (s->origin[2 * s->started + 1] >= s->first) {
            put_edge(s, tsi_tree_insert(&s->tree, place_below(s, s->origin[2 * s->started])),
                     s->started);
        }
    }
    for (uint32_t place = s->tree.node[0].next; place != 0; place = s->tree.node[place].next) {
        TSI_TRY(tsi_append_index(&s->entering, s->edge_at[place], s->options));
    }
    return TSW_OK;
}

static tsw_status sweep_slab(tsi_worker *worker, uint32_t slab) {
    sweep *s = (sweep *)worker->job + slab;
    s->options = worker->options;
    s->edge_at = tsi_allocate((size_t)s->graph->edges.count + 1, sizeof *s->edge_at);
    TSI_TRY(s->edge_at != NULL ? tsi_tree_init(&s->tree, s->graph->edges.count) : TSW_ERR_MEMORY);
    TSI_TRY(enter_slab(s));
    for (uint32_t node = s->first; node < s->end && s->check.plane; node++) {
        TSI_TRY(tsi_report_pass(s->options, node - s->first, s->end - s->first));
        TSI_TRY(pass(s, node));
    }
    return TSW_OK;
}

/* Does a slab begin as the one before it ends? */
static bool continues(const sweep *s, const sweep *before) {
    uint32_t place = before->tree.node[0].next;
    for (size_t i = 0; i < s->entering.count; i++, place = before->tree.node[place].next) {
        if (place == 0 || before->edge_at[place] != ((const uint32_t *)s->entering.items)[i]) {
            return false;
        }
    }
    return true;
}

static tsw_status sweep_slabs(sweep *slab, uint32_t slabs, tsi_plane_check *check,
                              const tsw_options *options) {
    TSI_TRY(tsi_parallel_for(&(tsi_loop){.units = slabs, .job = slab, .run = sweep_slab}, options));
    for (uint32_t i = 0; check != NULL && i < slabs; i++) {
        const tsi_array *turns = &slab[i].check.close_turns;
        if (!slab[i].check.plane || (i > 0 && !continues(&slab[i], &slab[i - 1]))) {
            return TSW_OK;
        }
        TSI_TRY(tsi_make_room(&check->close_turns, turns->count, sizeof(uint32_t), options));
        (void)tsi_array_append(&check->close_turns, turns->items, turns->count, sizeof(uint32_t));
        check->plane = i + 1 == slabs;
    }
    for (uint32_t node = 0; node < slab->nodes->count; node++) {
        tsi_forest_unite(slab->forest, slab->junction[node].region[0],
                         slab->junction[node].region[1]);
    }
    return list_faces(slab->graph, slab->forest, slab->graph->edges.count + 1);
}

tsw_status tsi_plane_graph_link(tsi_plane_graph *graph, const tsi_nodes *nodes,
                                tsi_plane_check *check, const tsw_options *options) {
    enum { BYTES_PER_EDGE = 48 };
    const size_t edges = graph->edges.count;
    TSI_TRY(tsi_require_memory(options, (uint64_t)edges * BYTES_PER_EDGE));
    const uint32_t slabs =
        tsi_thread_parts(options, nodes->count / LEAST_NODES_PER_SLAB, MOST_SLABS);
    sweep slab[MOST_SLABS];
    const sweep shared = {.graph = graph,
                          .nodes = nodes,
                          .origin = graph->edges.origin,
                          .junction = tsi_allocate(nodes->count, sizeof(junction)),
                          .forest = tsi_allocate(edges + 1, sizeof(uint32_t)),
                          .check.plane = true,
                          .checking = check != NULL};
    for (uint32_t i = 0; i < slabs; i++) {
        slab[i] = shared;
        slab[i].first = tsi_part_start(nodes->count, i, slabs);
        slab[i].end = tsi_part_start(nodes->count, i + 1, slabs);
    }
    graph->next = tsi_allocate(edges, 2 * sizeof *graph->next);
    graph->face = tsi_allocate(edges, 2 * sizeof *graph->face);
    const bool allocated = shared.junction != NULL && shared.forest != NULL &&
                           graph->next != NULL && graph->face != NULL;
    const tsw_status status = allocated ? sweep_slabs(slab, slabs, check, options) : TSW_ERR_MEMORY;
    for (uint32_t i = 0; i < slabs; i++) {
        tsi_tree_clear(&slab[i].tree);
        tsi_array_clear(&slab[i].entering);
        tsi_array_clear(&slab[i].check.close_turns);
        free(slab[i].edge_at);
    }
    free(shared.junction);
    free(shared.forest);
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
