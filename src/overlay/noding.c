/* The search for pairs finds the cuts: the nodes that lie inside each segment. Where very many
 * segments pass through one point, they have far more pairs than cuts, so the sweep takes over.
 *
 * Once all nodes are sorted from left to right, the cuts of a segment are in the order of their
 * numbers. No two points need be compared along it.
 */
#include "overlay/noding.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "base/sort.h"
#include "segments/copies.h"
#include "segments/incidences.h"

enum {
    FIRST_REVIEW = 1 << 12, /* crossings, beyond four for each segment */
    EDGES_PER_UNIT = 1 << 16,
    RECENT_CROSSINGS = 64,
    SAMPLE_PAIRS = 1 << 16,
    ENOUGH_HITS = 128,
    BYTES_PER_CROSSING = 160
};

/* A node inside an edge. Crossings are numbered after the nodes that there were at first. */
typedef struct cut {
    uint32_t edge, node;
} cut;

typedef struct noder {
    const tsw_input *segments;
    uint32_t *edge_of; /* by row of the segments */
    const tsi_labelled_edges *edges;
    tsi_nodes *nodes;
    tsi_array crossings; /* tsi_exact_node */
    tsi_array cuts;
    const tsw_options *options;
} noder;

typedef struct chainer {
    const tsi_labelled_edges *edges;
    uint32_t *order;
} chainer;

/* Lists some consecutive edges in chains that run from left to right, since those are quicker to
 * search. */
static tsw_status order_in_chains(tsi_worker *worker, uint32_t unit) {
    const chainer *job = worker->job;
    const uint32_t *origin = job->edges->origin;
    const uint32_t first = unit * EDGES_PER_UNIT;
    const uint32_t end =
        job->edges->count - first > EDGES_PER_UNIT ? first + EDGES_PER_UNIT : job->edges->count;
    const uint32_t least = origin[2 * first];
    const uint32_t nodes = origin[2 * (end - 1)] - least + 1;
    uint32_t *leaving = tsi_allocate(nodes, sizeof *leaving); /* its next edge that is not listed */
    if (leaving == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t edge = end; edge-- > first;) {
        leaving[origin[2 * edge] - least] = edge;
    }
    for (uint32_t start = first, listed = first; start < end; start++) {
        uint32_t node = origin[2 * start] - least;
        for (bool goes_on = leaving[node] == start; goes_on;
             goes_on =
                 node < nodes && leaving[node] < end && origin[2 * leaving[node]] - least == node) {
            job->order[listed] = leaving[node]++;
            node = origin[2 * job->order[listed++] + 1] - least;
        }
    }
    free(leaving);
    return TSW_OK;
}

static tsw_status add_rows(tsw_input *segments, const uint32_t *order,
                           const tsi_labelled_edges *edges, const tsi_nodes *nodes,
                           const tsw_options *options) {
    enum { ROWS_PER_BLOCK = 256 };
    double block[ROWS_PER_BLOCK][2][2];
    for (uint32_t row = 0; row < edges->count; row++) {
        TSI_TRY(tsi_report_pass(options, row, edges->count));
        tsi_number ends[2][2];
        for (uint32_t k = 0; k < 2; k++) {
            if (nodes->exact != NULL) {
                tsi_node_numbers(ends[k], nodes, edges->origin[2 * order[row] + k]);
            } else {
                memcpy(block[row % ROWS_PER_BLOCK][k], nodes->xy[edges->origin[2 * order[row] + k]],
                       sizeof **block);
            }
        }
        if (nodes->exact != NULL) {
            TSI_TRY(tsi_segments_append(segments, ends[0], ends[1]));
        } else if ((row + 1) % ROWS_PER_BLOCK == 0 || row + 1 == edges->count) {
            TSI_TRY(tsw_input_add_d(segments, **block, row % ROWS_PER_BLOCK + 1, 4));
        }
    }
    return TSW_OK;
}

tsw_status tsi_edges_as_segments(tsw_input **segments, uint32_t **edge_of,
                                 const tsi_labelled_edges *edges, const tsi_nodes *nodes,
                                 const tsw_options *options) {
    TSI_TRY(tsi_segments_reserve(segments, edges->count, 0, options));
    if ((*edge_of = tsi_allocate(edges->count, sizeof **edge_of)) == NULL) {
        return TSW_ERR_MEMORY;
    }
    const tsi_loop loop = {.units = (edges->count + EDGES_PER_UNIT - 1) / EDGES_PER_UNIT,
                           .job = &(chainer){edges, *edge_of},
                           .run = order_in_chains};
    tsi_phase phase;
    TSI_TRY(tsi_parallel_for(&loop, tsi_phase_init(&phase, 0, 0.5, options)));
    return add_rows(*segments, *edge_of, edges, nodes, tsi_phase_init(&phase, 0.5, 1, options));
}

/* --- Finding the cuts --- */

static tsw_status add_cut(noder *n, uint32_t row, uint32_t node) {
    return tsi_append(&n->cuts, &(cut){n->edge_of[row], node}, sizeof(cut), n->options);
}

static tsw_status add_crossing(noder *n, uint32_t *node, uint32_t a, uint32_t b) {
    const tsi_exact_node crossing = tsi_crossing_node(a, b);
    *node = n->nodes->count + (uint32_t)n->crossings.count;
    return tsi_append(&n->crossings, &crossing, sizeof crossing, n->options);
}

static tsw_status cut_pair(noder *n, const tsw_pair *pair) {
    const uint32_t row[2] = {tsw_pair_row(pair, 0), tsw_pair_row(pair, 1)};
    if (tsw_pair_relation(pair) == TSW_CROSS) {
        uint32_t node = 0;
        TSI_TRY(add_crossing(n, &node, row[0], row[1]));
        TSI_TRY(add_cut(n, row[0], node));
        return add_cut(n, row[1], node);
    }
    for (uint32_t k = 0; k < 4; k++) {
        const uint32_t *end = &n->edges->origin[2 * n->edge_of[row[k / 2]]];
        const uint32_t node = n->edges->origin[2 * n->edge_of[row[1 - k / 2]] + k % 2];
        if (end[0] < node && node < end[1] &&
            (tsw_pair_relation(pair) == TSW_OVERLAP ||
             tsi_nodes_turn(n->nodes, end[0], end[1], node) == 0)) {
            TSI_TRY(add_cut(n, row[k / 2], node));
        }
    }
    return TSW_OK;
}

/* Are the latest crossings mostly at different points? This is only a hint. */
static tsw_status crossings_differ(bool *differ, const noder *n) {
    tsi_exact_node *recent =
        (tsi_exact_node *)n->crossings.items + (n->crossings.count - RECENT_CROSSINGS);
    double xy[RECENT_CROSSINGS][2];
    TSI_TRY(tsi_nodes_round(&(tsi_nodes){RECENT_CROSSINGS, xy, recent, n->nodes->inputs}, 0, NULL));
    uint32_t distinct = 0;
    for (uint32_t i = 0; i < RECENT_CROSSINGS; i++) {
        uint32_t same = 0;
        while (xy[same][0] != xy[i][0] || xy[same][1] != xy[i][1]) {
            same++;
        }
        distinct += same == i;
    }
    *differ = distinct > RECENT_CROSSINGS / 4;
    return TSW_OK;
}

/* Refuses the job if a sample of all pairs shows that even half of their crossings would not fit.
 * With ENOUGH_HITS, Chernoff's bound puts the chance of twice the true number below 2^-35. */
static tsw_status forecast(const noder *n) {
    const uint32_t count = n->edges->count;
    uint32_t hits = 0;
    for (uint64_t i = 0; i < SAMPLE_PAIRS; i++) {
        const uint32_t *a = &n->edges->origin[2 * (tsi_mix(2 * i) % count)];
        const uint32_t *b = &n->edges->origin[2 * (tsi_mix(2 * i + 1) % count)];
        hits += a[0] < b[1] && b[0] < a[1] &&
                tsi_nodes_turn(n->nodes, a[0], a[1], b[0]) *
                        tsi_nodes_turn(n->nodes, a[0], a[1], b[1]) <
                    0 &&
                tsi_nodes_turn(n->nodes, b[0], b[1], a[0]) *
                        tsi_nodes_turn(n->nodes, b[0], b[1], a[1]) <
                    0;
    }
    const uint64_t crossings =
        hits >= ENOUGH_HITS ? tsi_choose_two(count) / SAMPLE_PAIRS * hits : 0;
    return tsi_require_memory(n->options, crossings / 2 * BYTES_PER_CROSSING);
}

static tsw_status review_crossings(bool *go_on, const noder *n) {
    TSI_TRY(crossings_differ(go_on, n));
    return *go_on ? forecast(n) : TSW_OK;
}

/* Leaves *done false if the sweep would do better. */
static tsw_status cut_by_pairs(noder *n, bool *done, const tsw_options *options) {
    tsw_pairs *pairs = NULL;
    tsw_status status =
        tsw_pairs_new_between(&pairs, n->segments, NULL, TSW_SHARED_ENDS_APART, options);
    size_t review = 4 * (size_t)n->edges->count + FIRST_REVIEW;
    *done = true;
    for (const tsw_pair *pair; status == TSW_OK && *done && (pair = tsw_pairs_next(pairs));) {
        status = cut_pair(n, pair);
        if (status == TSW_OK && n->crossings.count == review) {
            status = review_crossings(done, n);
            review *= 2;
        }
    }
    if (status == TSW_OK) {
        status = tsw_pairs_status(pairs);
    }
    tsw_pairs_free(pairs);
    return status;
}

static tsw_status cut_at_vertex(noder *n, const tsi_incidences *vertex) {
    uint32_t node = TSW_NONE;
    for (const tsi_incidence *at = vertex->at; at < &vertex->at[vertex->count]; at++) {
        if (at->presence != TSI_PASSES) {
            node = n->edges->origin[2 * n->edge_of[at->row] + (at->presence == TSI_ENDS)];
        }
    }
    if (node == TSW_NONE) {
        TSI_TRY(add_crossing(n, &node, vertex->at[0].row, vertex->at[vertex->count - 1].row));
    }
    for (const tsi_incidence *at = vertex->at; at < &vertex->at[vertex->count]; at++) {
        TSI_TRY(at->presence == TSI_PASSES ? add_cut(n, at->row, node) : TSW_OK);
    }
    return TSW_OK;
}

static tsw_status cut_by_sweep(noder *n, const tsw_options *options) {
    tsi_incidences vertex;
    n->crossings.count = n->cuts.count = 0;
    tsw_status status = tsi_incidences_init(&vertex, n->segments, n->segments->rows, options);
    while (status == TSW_OK && tsi_incidences_next(&vertex)) {
        status = cut_at_vertex(n, &vertex);
    }
    if (status == TSW_OK) {
        status = vertex.status;
    }
    tsi_incidences_clear(&vertex);
    return status;
}

/* --- Cutting --- */

/* Adds the crossings to the nodes, and sorts them again. */
static tsw_status add_crossings(noder *n, uint32_t *number, const tsw_options *options) {
    tsi_nodes old = *n->nodes;
    const tsw_status status =
        tsi_nodes_init(n->nodes, old.count + n->crossings.count, true, options);
    const uint32_t first = old.count;
    if (status == TSW_OK) {
        memcpy(n->nodes->xy, old.xy, first * sizeof *old.xy);
    }
    if (status == TSW_OK && old.exact != NULL) {
        memcpy(n->nodes->exact, old.exact, first * sizeof *old.exact);
    }
    if (status == TSW_OK && n->crossings.count > 0) {
        memcpy(&n->nodes->exact[first], n->crossings.items, n->crossings.count * sizeof *old.exact);
    }
    tsi_nodes_clear(&old);
    tsi_array_clear(&n->crossings);
    TSI_TRY(status);
    tsi_phase phase;
    TSI_TRY(tsi_nodes_round(n->nodes, first, tsi_phase_init(&phase, 0, 0.5, options)));
    return tsi_nodes_sort(n->nodes, number, tsi_phase_init(&phase, 0.5, 1, options));
}

/* Lists the cuts of each segment, by the nodes' new numbers. */
static tsw_status list_cuts(tsi_lists *lists, const noder *n, const uint32_t *number) {
    const cut *cuts = n->cuts.items;
    TSI_TRY(tsi_lists_init(lists, n->edges->count, (uint32_t)n->cuts.count));
    for (size_t i = 0; i < n->cuts.count; i++) {
        lists->start[cuts[i].edge]++;
    }
    for (uint32_t edge = 0; edge < n->edges->count; edge++) {
        lists->start[edge + 1] += lists->start[edge];
    }
    for (size_t i = 0; i < n->cuts.count; i++) {
        lists->item[--lists->start[cuts[i].edge]] = number[cuts[i].node];
    }
    return TSW_OK;
}

static tsw_status add_pieces(tsi_array *arcs, const tsi_labelled_edges *edges, tsi_lists *cuts,
                             const uint32_t *number, const tsw_options *options) {
    TSI_TRY(tsi_make_room(arcs, (size_t)edges->start[edges->count] + cuts->start[edges->count],
                          sizeof(tsi_arc), options));
    for (uint32_t edge = 0; edge < edges->count; edge++) {
        TSI_TRY(tsi_report_pass(options, edge, edges->count));
        uint32_t *node = &cuts->item[cuts->start[edge]];
        const uint32_t count = tsi_lists_size(cuts, edge);
        tsi_sort_ascending(node, count);
        uint32_t from = number[edges->origin[2 * edge]];
        for (uint32_t i = 0; i <= count; i++) {
            const uint32_t to = i < count ? node[i] : number[edges->origin[2 * edge + 1]];
            for (uint32_t k = edges->start[edge]; to != from && k < edges->start[edge + 1]; k++) {
                TSI_TRY(tsi_arcs_add(arcs, from, to, edges->label[k], options));
            }
            from = to;
        }
    }
    return TSW_OK;
}

static tsw_status cut_edges(tsi_labelled_edges *edges, noder *n, const tsw_options *options) {
    tsi_phase phase;
    tsi_lists cuts = {0};
    tsi_array arcs = {0};
    uint32_t *number = tsi_allocate(n->nodes->count + n->crossings.count, sizeof *number);
    tsw_status status = number != NULL
                            ? add_crossings(n, number, tsi_phase_init(&phase, 0, 0.6, options))
                            : TSW_ERR_MEMORY;
    if (status == TSW_OK) {
        status = list_cuts(&cuts, n, number);
    }
    tsi_array_clear(&n->cuts);
    if (status == TSW_OK) {
        status = add_pieces(&arcs, edges, &cuts, number, tsi_phase_init(&phase, 0.6, 0.8, options));
    }
    free(number);
    tsi_lists_clear(&cuts);
    tsi_labelled_edges_clear(edges);
    if (status == TSW_OK) {
        status = tsi_labelled_edges_init(edges, &arcs, n->nodes, true,
                                         tsi_phase_init(&phase, 0.8, 1, options));
    }
    tsi_array_clear(&arcs);
    return status;
}

static tsw_status find_and_cut(tsw_input **segments, tsi_labelled_edges *edges, noder *n) {
    tsi_phase phase;
    TSI_TRY(tsi_edges_as_segments(segments, &n->edge_of, edges, n->nodes,
                                  tsi_phase_init(&phase, 0, 0.1, n->options)));
    n->segments = n->nodes->inputs.segments = *segments;
    const tsw_options *searching = tsi_phase_init(&phase, 0.1, 0.6, n->options);
    bool done = false;
    TSI_TRY(searching->method != TSW_METHOD_SWEEP ? cut_by_pairs(n, &done, searching) : TSW_OK);
    TSI_TRY(!done ? cut_by_sweep(n, searching) : TSW_OK);
    return n->cuts.count > 0 ? cut_edges(edges, n, tsi_phase_init(&phase, 0.6, 1, n->options))
                             : TSW_OK;
}

tsw_status tsi_node_edges(tsw_input **segments, tsi_labelled_edges *edges, tsi_nodes *nodes,
                          const tsw_options *options) {
    noder n = {.edges = edges, .nodes = nodes, .options = options};
    const tsw_status status = find_and_cut(segments, edges, &n);
    free(n.edge_of);
    tsi_array_clear(&n.crossings);
    tsi_array_clear(&n.cuts);
    return status;
}
