/* Makes edges from arcs: a counting sort by left ends, a sort by slope at each node, and a pass
 * that adds up equal neighbours. Each thread takes the arcs that leave a range of the nodes. */
#include "overlay/edges.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "base/sort.h"

enum { FEW_ARCS = 8, MOST_RANGES = 8, LEAST_ARCS_PER_RANGE = 1 << 12 };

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

typedef struct range {
    tsi_arc *arc; /* those that leave its nodes: sorted, and then added up */
    uint32_t labels, edges;
    uint32_t first_label, first_edge;
} range;

typedef struct merger {
    tsi_labelled_edges *edges;
    const tsi_array *arcs;
    const tsi_nodes *nodes;
    bool keep_zeros;
    uint32_t ranges;
    range range[MOST_RANGES];
} merger;

/* Turns the arcs that leave `count` nodes to the right, and copies them in the order of those
 * nodes. `start` is zeroed, and receives where those of each node begin. */
static tsw_status distribute(range *r, uint32_t *start, uint32_t first, uint32_t count,
                             const tsi_array *arcs, const tsw_options *options) {
    const tsi_arc *arc = arcs->items;
    for (size_t i = 0; i < arcs->count; i++) {
        const uint32_t node = (arc[i].from < arc[i].to ? arc[i].from : arc[i].to) - first;
        if (node < count) {
            start[node] += arc[i].from != arc[i].to;
        }
    }
    for (uint32_t node = 0; node < count; node++) {
        start[node + 1] += start[node];
    }
    if ((r->arc = tsi_grow(NULL, &(size_t){0}, start[count], sizeof *r->arc)) == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (size_t i = arcs->count; i-- > 0;) {
        TSI_TRY(tsi_report_pass(options, i, SIZE_MAX));
        const tsi_arc back = {arc[i].to, arc[i].from, {arc[i].label.item, -arc[i].label.weight}};
        const tsi_arc rightward = arc[i].from < arc[i].to ? arc[i] : back;
        if (rightward.from - first < count && rightward.from != rightward.to) {
            r->arc[--start[rightward.from - first]] = rightward;
        }
    }
    return TSW_OK;
}

static bool have_same_ends(const tsi_arc *a, const tsi_arc *b) {
    return a->to == b->to && a->from == b->from;
}

/* Adds up the sorted arcs from `first` to before `end`, and keeps the sums after those so far. */
static void add_up(range *r, uint32_t first, uint32_t end, bool keep_zeros) {
    for (uint32_t i = first; i < end; i++) {
        tsi_arc sum = r->arc[i];
        for (; i + 1 < end && r->arc[i + 1].to == sum.to &&
               r->arc[i + 1].label.item == sum.label.item;
             i++) {
            sum.label.weight += r->arc[i + 1].label.weight;
        }
        if (sum.label.weight != 0 || keep_zeros) {
            r->edges += r->labels == 0 || !have_same_ends(&r->arc[r->labels - 1], &sum);
            r->arc[r->labels++] = sum;
        }
    }
}

static tsw_status sort_arcs(range *r, uint32_t *start, uint32_t first, uint32_t count,
                            const merger *m, const tsw_options *options) {
    TSI_TRY(distribute(r, start, first, count, m->arcs, options));
    for (uint32_t node = 0; node < count; node++) {
        TSI_TRY(tsi_report_pass(options, node, count));
        TSI_TRY(sort_fan(&r->arc[start[node]], start[node + 1] - start[node], m->nodes));
        add_up(r, start[node], start[node + 1], m->keep_zeros);
    }
    return TSW_OK;
}

static tsw_status sort_range(tsi_worker *worker, uint32_t unit) {
    merger *m = worker->job;
    const uint32_t first = tsi_part_start(m->nodes->count, unit, m->ranges);
    const uint32_t count = tsi_part_start(m->nodes->count, unit + 1, m->ranges) - first;
    uint32_t *start = tsi_allocate((size_t)count + 1, sizeof *start);
    range own = {0};
    const tsw_status status =
        start != NULL ? sort_arcs(&own, start, first, count, m, worker->options) : TSW_ERR_MEMORY;
    m->range[unit] = own;
    free(start);
    return status;
}

static tsw_status store_range(tsi_worker *worker, uint32_t unit) {
    const merger *m = worker->job;
    const range r = m->range[unit];
    for (uint32_t i = 0, edge = r.first_edge; i < r.labels; i++) {
        if (i == 0 || !have_same_ends(&r.arc[i - 1], &r.arc[i])) {
            m->edges->origin[2 * edge] = r.arc[i].from;
            m->edges->origin[2 * edge + 1] = r.arc[i].to;
            m->edges->start[edge++] = r.first_label + i;
        }
        m->edges->label[r.first_label + i] = r.arc[i].label;
    }
    return TSW_OK;
}

tsw_status tsi_labelled_edges_allocate(tsi_labelled_edges *edges, uint32_t count, uint32_t labels) {
    edges->origin = tsi_allocate(count, 2 * sizeof *edges->origin);
    edges->start = tsi_allocate((size_t)count + 1, sizeof *edges->start);
    edges->label = tsi_allocate(labels, sizeof *edges->label);
    if (edges->origin == NULL || edges->start == NULL || edges->label == NULL) {
        return TSW_ERR_MEMORY;
    }
    edges->count = count;
    edges->start[count] = labels;
    return TSW_OK;
}

static tsw_status merge(merger *m, tsi_array *arcs, const tsw_options *options) {
    tsi_loop loop = {.units = m->ranges, .job = m, .run = sort_range};
    tsi_phase phase;
    TSI_TRY(tsi_require_memory(options, 2 * sizeof(tsi_arc) * (uint64_t)arcs->count));
    TSI_TRY(tsi_parallel_for(&loop, tsi_phase_init(&phase, 0, 0.8, options)));
    tsi_array_clear(arcs);
    uint32_t edges = 0;
    uint32_t labels = 0;
    for (range *r = m->range; r < &m->range[m->ranges]; r++) {
        r->first_edge = edges;
        r->first_label = labels;
        edges += r->edges;
        labels += r->labels;
    }
    TSI_TRY(tsi_labelled_edges_allocate(m->edges, edges, labels));
    loop.run = store_range;
    return tsi_parallel_for(&loop, tsi_phase_init(&phase, 0.8, 1, options));
}

tsw_status tsi_labelled_edges_init(tsi_labelled_edges *edges, tsi_array *arcs,
                                   const tsi_nodes *nodes, bool keep_zeros,
                                   const tsw_options *options) {
    *edges = (tsi_labelled_edges){0};
    merger m = {edges, arcs, nodes, keep_zeros,
                .ranges =
                    tsi_thread_parts(options, arcs->count / LEAST_ARCS_PER_RANGE, MOST_RANGES)};
    const tsw_status status = merge(&m, arcs, options);
    tsi_array_clear(arcs);
    for (uint32_t i = 0; i < m.ranges; i++) {
        free(m.range[i].arc);
    }
    return status;
}

void tsi_labelled_edges_clear(tsi_labelled_edges *edges) {
    free(edges->origin);
    free(edges->start);
    free(edges->label);
    *edges = (tsi_labelled_edges){0};
}
