/* Builds the arrangement in four steps: the corners become sorted nodes, the segments between them
 * are merged, they are cut where they meet, and a sweep finds the faces. Neighbours in a map share
 * their borders, so merging first halves the work of the later steps. */
#include "overlay/arrangement.h"

#include "base/memory.h"
#include "overlay/noding.h"

enum { BYTES_PER_CORNER = 160 };

/* A chain's corners among the unsorted nodes. A ring does not repeat its first. */
typedef struct chain_span {
    uint32_t first, count;
    uint32_t item;
    bool closed;
} chain_span;

typedef struct builder {
    tsi_arrangement *arrangement;
    chain_span *span; /* by ring */
    uint32_t corners;
    const tsi_arrangement_plan *plan;
    uint32_t *first_of_class; /* one more than its first ring, or 0 */
} builder;

static bool has_doubles(const tsi_layer *layer) {
    return layer == NULL || tsi_layer_doubles(layer) != NULL;
}

/* Returns false if a corner is beyond the doubles. */
static bool add_corners(builder *b, const tsi_layer *layer, bool second, uint32_t chain,
                        uint32_t count) {
    tsi_nodes *nodes = &b->arrangement->nodes;
    const double *doubles = tsi_layer_doubles(layer);
    bool finite = true;
    for (uint32_t i = 0; i < count; i++, b->corners++) {
        const uint32_t corner = tsi_layer_corner(layer, chain, i);
        double *xy = nodes->xy[b->corners];
        if (doubles != NULL) {
            memcpy(xy, &doubles[2 * (size_t)corner], sizeof *nodes->xy);
        } else {
            tsi_corner_d(xy, layer->input, corner);
            xy[0] += 0.0; /* turns -0 into 0 */
            xy[1] += 0.0;
            finite &= tsi_none_above(xy, 2, DBL_MAX);
            nodes->exact[b->corners] = tsi_corner_node(corner, second);
        }
    }
    return finite;
}

static bool add_chain(builder *b, const tsi_layer *layer, bool second, uint32_t chain,
                      uint32_t first_ring) {
    tsi_arrangement *a = b->arrangement;
    const tsw_chain_kind kind = tsi_layer_kind(layer, chain);
    const bool polygons = layer->fill == TSW_FILL_POLYGONS;
    const uint32_t own = a->rings++;
    const bool follows = kind != TSW_SHELL && own > first_ring;
    a->ring[own] = (tsi_area_ring){.shape = a->shapes,
                                   .shell = follows ? a->ring[own - 1].shell : own,
                                   .exclusions = 1,
                                   .fill = (uint8_t)layer->fill,
                                   .hole = polygons && kind == TSW_HOLE};
    uint32_t count = kind != TSW_PATH || b->plan->with_paths ? tsi_layer_corners(layer, chain) : 0;
    if (kind != TSW_PATH && count > 1) {
        count -= tsi_layer_is_closed(layer, chain);
    }
    b->span[own] = (chain_span){b->corners, count, polygons ? own : first_ring, kind != TSW_PATH};
    return add_corners(b, layer, second, chain, count);
}

static tsw_status add_shapes(builder *b, const tsi_shape_range range[2],
                             const tsw_options *options) {
    tsi_arrangement *a = b->arrangement;
    size_t chains = 0;
    size_t corners = 0;
    uint64_t bits = 0;
    for (const tsi_shape_range *r = range; r < &range[2] && r->layer != NULL; r++) {
        const uint32_t first = tsi_layer_first_chain(r->layer, r->first);
        const uint32_t end = tsi_layer_first_chain(r->layer, r->end);
        const uint32_t rows =
            tsi_layer_first_row(r->layer, end) - tsi_layer_first_row(r->layer, first);
        a->nodes.inputs.corners[r - range] = r->layer->input;
        chains += end - first;
        corners += (size_t)rows + (end - first);
        bits += rows > 0 ? r->layer->input->bits / r->layer->input->rows * rows : 0;
    }
    TSI_TRY(tsi_require_memory(options, (uint64_t)corners * BYTES_PER_CORNER + bits / 4));
    TSI_TRY(tsi_nodes_init(&a->nodes, corners,
                           !has_doubles(range[0].layer) || !has_doubles(range[1].layer), options));
    a->ring = tsi_allocate(chains, sizeof *a->ring);
    a->polygons = tsi_allocate(
        (size_t)range[0].end - range[0].first + range[1].end - range[1].first, sizeof *a->polygons);
    b->span = tsi_allocate(chains, sizeof *b->span);
    if (a->ring == NULL || a->polygons == NULL || b->span == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (const tsi_shape_range *r = range; r < &range[2] && r->layer != NULL; r++) {
        for (uint32_t shape = r->first; shape < r->end; shape++, a->shapes++) {
            TSI_TRY(tsi_report_pass(options, shape - r->first, UINT32_MAX));
            const uint32_t first_ring = a->rings;
            for (uint32_t chain = tsi_layer_first_chain(r->layer, shape);
                 chain < tsi_layer_first_chain(r->layer, shape + 1); chain++) {
                TSI_TRY(add_chain(b, r->layer, r > range, chain, first_ring) ? TSW_OK
                                                                             : TSW_ERR_NOT_FINITE);
            }
        }
    }
    a->nodes.count = b->corners;
    return TSW_OK;
}

/* 1 if a simple ring runs counter-clockwise, and -1 if not. It turns that way at its least node. */
static int32_t orientation_of(const tsi_nodes *nodes, const uint32_t *node, uint32_t count) {
    uint32_t least = 0;
    for (uint32_t i = 1; i < count; i++) {
        least = node[i] < node[least] ? i : least;
    }
    uint32_t neighbour[2] = {least, least};
    for (uint32_t i = 0; i < count && node[neighbour[0]] == node[least]; i++) {
        neighbour[0] = (neighbour[0] > 0 ? neighbour[0] : count) - 1;
    }
    for (uint32_t i = 0; i < count && node[neighbour[1]] == node[least]; i++) {
        neighbour[1] = neighbour[1] + 1 < count ? neighbour[1] + 1 : 0;
    }
    return count > 0 ? tsi_nodes_turn(nodes, node[neighbour[0]], node[least], node[neighbour[1]])
                     : 0;
}

static tsi_label label_of(const builder *b, uint32_t ring, const uint32_t *node) {
    const chain_span span = b->span[ring];
    const uint32_t class =
        b->plan->class_of != NULL ? b->plan->class_of[b->arrangement->ring[ring].shape] : TSW_NONE;
    if (class == TSW_NONE) {
        return (tsi_label){span.item, span.closed};
    }
    uint32_t *first = &b->first_of_class[class];
    if (*first == 0) {
        *first = ring + 1;
        b->arrangement->ring[ring].fill = TSW_FILL_POSITIVE;
    }
    return (tsi_label){*first - 1, orientation_of(&b->arrangement->nodes, node, span.count)};
}

static tsw_status add_arcs(tsi_array *arcs, const builder *b, const tsw_options *options) {
    tsi_arrangement *a = b->arrangement;
    uint32_t *number = tsi_allocate(b->corners, sizeof *number);
    tsw_status status =
        number != NULL ? tsi_nodes_sort(&a->nodes, number, options) : TSW_ERR_MEMORY;
    if (status == TSW_OK) {
        status = tsi_make_room(arcs, b->corners, sizeof(tsi_arc), options);
    }
    tsi_arc *arc = arcs->items;
    tsi_phase phase;
    const tsw_options *waiting = tsi_phase_init(&phase, 1, 1, options);
    for (uint32_t ring = 0; ring < a->rings && status == TSW_OK; ring++) {
        const chain_span span = b->span[ring];
        const uint32_t *node = &number[span.first];
        const tsi_label label = label_of(b, ring, node);
        status = tsi_report_pass(waiting, ring, a->rings);
        for (uint32_t i = !span.closed; i < span.count; i++) {
            arc[arcs->count++] = (tsi_arc){node[(i > 0 ? i : span.count) - 1], node[i], label};
        }
    }
    free(number);
    return status;
}

static tsw_status build(builder *b, tsi_array *arcs, const tsw_options *options) {
    tsi_arrangement *a = b->arrangement;
    tsi_phase phase;
    TSI_TRY(add_shapes(b, b->plan->range, tsi_phase_init(&phase, 0, 0.05, options)));
    if (b->plan->class_of != NULL &&
        (b->first_of_class = tsi_allocate(a->shapes, sizeof *b->first_of_class)) == NULL) {
        return TSW_ERR_MEMORY;
    }
    TSI_TRY(add_arcs(arcs, b, tsi_phase_init(&phase, 0.05, 0.25, options)));
    TSI_TRY(tsi_labelled_edges_init(&a->graph.edges, arcs, &a->nodes, b->plan->class_of == NULL,
                                    tsi_phase_init(&phase, 0.25, 0.35, options)));
    TSI_TRY(tsi_node_edges(&a->segments, &a->graph.edges, &a->nodes,
                           tsi_phase_init(&phase, 0.35, 0.9, options)));
    return tsi_plane_graph_link(&a->graph, &a->nodes, NULL,
                                tsi_phase_init(&phase, 0.9, 1, options));
}

tsw_status tsi_arrangement_init(tsi_arrangement *arrangement, const tsi_arrangement_plan *plan,
                                const tsw_options *options) {
    *arrangement = (tsi_arrangement){0};
    builder b = {.arrangement = arrangement, .plan = plan};
    tsi_array arcs = {0};
    const tsw_status status = build(&b, &arcs, options);
    tsi_array_clear(&arcs);
    free(b.span);
    free(b.first_of_class);
    return status;
}

void tsi_arrangement_clear(tsi_arrangement *arrangement) {
    tsw_input_free(arrangement->segments);
    tsi_nodes_clear(&arrangement->nodes);
    tsi_plane_graph_clear(&arrangement->graph);
    free(arrangement->ring);
    free(arrangement->polygons);
    *arrangement = (tsi_arrangement){0};
}
