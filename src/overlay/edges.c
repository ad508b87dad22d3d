/* Makes edges from arcs: a counting sort by left ends, a sort by slope at each node, and a pass
 * that adds up equal neighbours. */
#include "overlay/edges.h"

#include "base/memory.h"
#include "base/sort.h"

enum { FEW_ARCS = 8 };

typedef struct fan {
    const tsi_nodes *nodes;
    tsi_arc *arc;
} fan;

static inline int compare_arcs(const tsi_nodes *nodes, const tsi_arc *a, const tsi_arc *b) {
    if (a->to == b->to) {
        return (a->label.item > b->label.item) - (a->label.item < b->label.item);
    }
    const int turn = tsi_nodes_turn(nodes, a->from, a->to, b->to);
    return turn != 0 ? -turn : a->to < b->to ? -1 : 1;
}

static int compare_in_fan(void *context, uint32_t a, uint32_t b) {
    const fan *arcs = context;
    return compare_arcs(arcs->nodes, &arcs->arc[a], &arcs->arc[b]);
}

/* Sorts the arcs that leave one node to the right. */
static tsw_status sort_fan(tsi_arc *arc, uint32_t count, const tsi_nodes *nodes) {
    if (count <= FEW_ARCS) {
        for (uint32_t i = 1; i < count; i++) {
            const tsi_arc next = arc[i];
            uint32_t to = i;
            for (; to > 0 && compare_arcs(nodes, &arc[to - 1], &next) > 0; to--) {
                arc[to] = arc[to - 1];
            }
            arc[to] = next;
        }
        return TSW_OK;
    }
    fan copy = {nodes, tsi_allocate(count, sizeof *arc)};
    uint32_t *order = tsi_allocate(count, 2 * sizeof *order);
    const bool allocated = copy.arc != NULL && order != NULL;
    if (allocated) {
        for (uint32_t i = 0; i < count; i++) {
            copy.arc[i] = arc[i];
            order[i] = i;
        }
        tsi_sort(order, &order[count], count, compare_in_fan, &copy);
        for (uint32_t i = 0; i < count; i++) {
            arc[i] = copy.arc[order[i]];
        }
    }
    free(copy.arc);
    free(order);
    return allocated ? TSW_OK : TSW_ERR_MEMORY;
}

/* Turns each arc to the right, and copies those of each node to `sorted`, from its `start` on. */
static void distribute(tsi_arc *sorted, uint32_t *start, uint32_t nodes, const tsi_array *arcs) {
    const tsi_arc *arc = arcs->items;
    for (size_t i = 0; i < arcs->count; i++) {
        start[arc[i].from < arc[i].to ? arc[i].from : arc[i].to] += arc[i].from != arc[i].to;
    }
    for (uint32_t node = 0; node < nodes; node++) {
        start[node + 1] += start[node];
    }
    for (size_t i = arcs->count; i-- > 0;) {
        const tsi_arc back = {arc[i].to, arc[i].from, {arc[i].label.item, -arc[i].label.weight}};
        const tsi_arc rightward = arc[i].from < arc[i].to ? arc[i] : back;
        if (rightward.from != rightward.to) {
            sorted[--start[rightward.from]] = rightward;
        }
    }
}

static void merge(tsi_labelled_edges *edges, const tsi_arc *arc, uint32_t count, bool keep_zeros) {
    uint32_t labels = 0;
    uint32_t *next = edges->origin;
    for (uint32_t i = 0; i < count; i++) {
        tsi_arc sum = arc[i];
        for (; i + 1 < count && arc[i + 1].to == sum.to && arc[i + 1].from == sum.from &&
               arc[i + 1].label.item == sum.label.item;
             i++) {
            sum.label.weight += arc[i + 1].label.weight;
        }
        if (sum.label.weight == 0 && !keep_zeros) {
            continue;
        }
        if (labels == 0 || next[-1] != sum.to || next[-2] != sum.from) {
            edges->start[edges->count++] = labels;
            *next++ = sum.from;
            *next++ = sum.to;
        }
        edges->label[labels++] = sum.label;
    }
    edges->start[edges->count] = labels;
}

tsw_status tsi_labelled_edges_allocate(tsi_labelled_edges *edges, uint32_t count) {
    edges->origin = tsi_allocate(count, 2 * sizeof *edges->origin);
    edges->start = tsi_allocate((size_t)count + 1, sizeof *edges->start);
    edges->label = tsi_allocate(count, sizeof *edges->label);
    return edges->origin != NULL && edges->start != NULL && edges->label != NULL ? TSW_OK
                                                                                 : TSW_ERR_MEMORY;
}

static tsw_status make_edges(tsi_labelled_edges *edges, tsi_arc *sorted, const uint32_t *start,
                             const tsi_nodes *nodes, bool keep_zeros, const tsw_options *options) {
    for (uint32_t node = 0; node < nodes->count; node++) {
        TSI_TRY(tsi_report_pass(options, node, nodes->count));
        TSI_TRY(sort_fan(&sorted[start[node]], start[node + 1] - start[node], nodes));
    }
    const uint32_t count = start[nodes->count];
    TSI_TRY(tsi_labelled_edges_allocate(edges, count));
    merge(edges, sorted, count, keep_zeros);
    return TSW_OK;
}

tsw_status tsi_labelled_edges_init(tsi_labelled_edges *edges, tsi_array *arcs,
                                   const tsi_nodes *nodes, bool keep_zeros,
                                   const tsw_options *options) {
    *edges = (tsi_labelled_edges){0};
    tsi_arc *sorted = NULL;
    uint32_t *start = NULL;
    tsw_status status = tsi_require_memory(options, 2 * sizeof *sorted * (uint64_t)arcs->count);
    if (status == TSW_OK) {
        sorted = tsi_allocate(arcs->count, sizeof *sorted);
        start = tsi_allocate((size_t)nodes->count + 1, sizeof *start);
        status = sorted != NULL && start != NULL ? TSW_OK : TSW_ERR_MEMORY;
    }
    if (status == TSW_OK) {
        distribute(sorted, start, nodes->count, arcs);
        tsi_array_clear(arcs);
        status = make_edges(edges, sorted, start, nodes, keep_zeros, options);
    }
    tsi_array_clear(arcs);
    free(sorted);
    free(start);
    return status;
}

void tsi_labelled_edges_clear(tsi_labelled_edges *edges) {
    free(edges->origin);
    free(edges->start);
    free(edges->label);
    *edges = (tsi_labelled_edges){0};
}
