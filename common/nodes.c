/* Nodes in one place are merged first, so a collapsed drawing does not cost the square of its size.
 * The library then lists the pairs of a place and a segment through it. */
#include "common/nodes.h"

#include <stdlib.h>

typedef struct node {
    double xy[2]; /* the nearest doubles, which never contradict the exact order */
    const tsw_input *input;
    uint32_t row, place;
} node;

typedef struct place {
    uint32_t nodes;
    bool has_edge;
    uint32_t common[2]; /* the nodes at which all edges through this place end, or TSW_NONE */
} place;

static int compare_axis(const node *a, const node *b, uint32_t axis) {
    if (a->xy[axis] < b->xy[axis] || a->xy[axis] > b->xy[axis]) {
        return a->xy[axis] < b->xy[axis] ? -1 : 1;
    }
    mpq_t exact[2];
    mpq_inits(exact[0], exact[1], NULL);
    (void)tsw_input_value_q(exact[0], a->input, a->row, axis);
    (void)tsw_input_value_q(exact[1], b->input, b->row, axis);
    const int order = mpq_cmp(exact[0], exact[1]);
    mpq_clears(exact[0], exact[1], NULL);
    return order;
}

static int compare_nodes(const void *a, const void *b) {
    const int order = compare_axis(a, b, 0);
    return order != 0 ? order : compare_axis(a, b, 1);
}

static tsw_status add_place(tsw_input *places, const node *at) {
    mpq_t x;
    mpq_t y;
    mpq_inits(x, y, NULL);
    (void)tsw_input_value_q(x, at->input, at->row, 0);
    (void)tsw_input_value_q(y, at->input, at->row, 1);
    const tsw_status status = tsw_input_add_q(places, (const mpq_srcptr[]){x, y, x, y}, 1, 4);
    mpq_clears(x, y, NULL);
    return status;
}

/* Gives each node a place. Where some share one, *merged gets a row for each place; otherwise a
 * node's place is its own row. */
static tsw_status merge(tsw_input **merged, node *nodes, const tsw_input *input) {
    const uint32_t count = tsw_input_rows(input);
    for (uint32_t i = 0; i < count; i++) {
        nodes[i] = (node){.input = input, .row = i, .place = i};
        (void)tsw_input_value_d(&nodes[i].xy[0], input, i, 0);
        (void)tsw_input_value_d(&nodes[i].xy[1], input, i, 1);
    }
    qsort(nodes, count, sizeof *nodes, compare_nodes);
    uint32_t repeated = 1;
    while (repeated < count && compare_nodes(&nodes[repeated - 1], &nodes[repeated]) != 0) {
        repeated++;
    }
    if (repeated >= count) {
        return TSW_OK;
    }
    tsw_status status = tsw_input_new(merged, TSW_SEGMENTS);
    for (uint32_t i = 0; i < count && status == TSW_OK; i++) {
        if (i == 0 || compare_nodes(&nodes[i - 1], &nodes[i]) != 0) {
            status = add_place(*merged, &nodes[i]);
        }
        nodes[i].place = tsw_input_rows(*merged) - 1;
    }
    return status;
}

static tsw_status pass_edges(place *places, const tsw_input *points, const tsw_input *segments,
                             const uint32_t *ends, const tsw_options *options) {
    tsw_pairs *pairs = NULL;
    tsw_status status =
        tsw_pairs_new_between(&pairs, points, segments, TSW_SHARED_ENDS_MEET, options);
    if (status != TSW_OK) {
        return status;
    }
    for (const tsw_pair *pair; (pair = tsw_pairs_next(pairs)) != NULL;) {
        place *at = &places[tsw_pair_row(pair, 0)];
        const uint32_t *end = &ends[2 * (size_t)tsw_pair_row(pair, 1)];
        for (size_t i = 0; i < 2; i++) {
            const bool shared = at->common[i] == end[0] || at->common[i] == end[1];
            at->common[i] = !at->has_edge ? end[i] : shared ? at->common[i] : TSW_NONE;
        }
        at->has_edge = true;
    }
    status = tsw_pairs_status(pairs);
    tsw_pairs_free(pairs);
    return status;
}

static void count_faults(fmt_node_faults *faults, const node *nodes, uint32_t count,
                         place *places) {
    for (uint32_t i = 0; i < count; i++) {
        places[nodes[i].place].nodes++;
    }
    for (const node *own = nodes; own < nodes + count; own++) {
        const place *at = &places[own->place];
        const bool on_edge = at->has_edge && at->common[0] != own->row && at->common[1] != own->row;
        faults->coincident += at->nodes > 1;
        faults->on_edges += on_edge;
        if ((at->nodes > 1 || on_edge) && own->row < faults->first) {
            faults->first = own->row;
        }
    }
}

tsw_status fmt_check_nodes(fmt_node_faults *faults, const tsw_input *nodes,
                           const tsw_input *segments, const uint32_t *ends,
                           const tsw_options *options) {
    *faults = (fmt_node_faults){.first = TSW_NONE};
    const uint32_t count = tsw_input_rows(nodes);
    node *sorted = calloc((size_t)count + 1, sizeof *sorted);
    place *places = calloc((size_t)count + 1, sizeof *places);
    tsw_input *merged = NULL;
    tsw_status status = sorted && places ? merge(&merged, sorted, nodes) : TSW_ERR_MEMORY;
    if (status == TSW_OK) {
        status = pass_edges(places, merged ? merged : nodes, segments, ends, options);
    }
    if (status == TSW_OK) {
        count_faults(faults, sorted, count, places);
    }
    tsw_input_free(merged);
    free(places);
    free(sorted);
    return status;
}
