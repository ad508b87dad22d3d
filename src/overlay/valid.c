/* The validity of polygons. First each shape must be simple (shapes/faults.c). Its rings then do
 * not cross, and what is left to check is how they are nested. That is seen by a walk over the
 * arrangement of the one shape. A shape of one ring needs none. */
#include "base/memory.h"
#include "overlay/arrangement.h"
#include "predicates/segments/exact.h"
#include "shapes/faults.h"
#include <topsweep/overlay.h>

typedef struct checker {
    tsi_layer layer; /* borrows the arrays of the user's, but has the rule for polygons */
    tsw_faults *faults;
    tsi_array found; /* tsi_fault: the list that is being made */
    const tsw_options *options;

    /* About the present shape: */
    uint32_t shape;
    tsi_arrangement arrangement;
    uint32_t *entries; /* by ring: how often the walk has entered it */
    uint32_t *faces;   /* by shell: the faces of its polygon so far */
    bool nested;       /* are rings wrongly nested? */
    tsw_status status;
} checker;

static tsw_status add_corner(tsw_input *points, const tsi_number *corner) {
    mpq_t x;
    mpq_t y;
    mpq_inits(x, y, NULL);
    tsi_number_get_q(x, &corner[0]);
    tsi_number_get_q(y, &corner[1]);
    const tsw_status status = tsw_input_add_q(points, (mpq_srcptr[]){x, y}, 1, 2);
    mpq_clears(x, y, NULL);
    return status;
}

static tsw_status add_fault(checker *c, tsw_relation kind, const tsi_number *corner) {
    const tsi_fault fault = {
        .shape = c->shape, .kind = kind, .row = {tsw_input_rows(c->faults->corners)}};
    TSI_TRY(add_corner(c->faults->corners, corner));
    return tsi_append(&c->found, &fault, sizeof fault, c->options);
}

/* --- How rings are nested --- */

static tsw_status add_fault_at(checker *c, tsw_relation kind, uint32_t half_edge) {
    tsi_number corner[2];
    tsi_node_numbers(corner, &c->arrangement.nodes, c->arrangement.graph.edges.origin[half_edge]);
    return add_fault(c, kind, corner);
}

/* In a simple shape each edge has one ring. */
static uint32_t ring_of(const checker *c, uint32_t half_edge) {
    return c->arrangement.graph.edges.label[half_edge / 2].item;
}

/* Just inside a ring, a face is covered by that ring and by the rings that contain it. */
static void cross(void *context, uint32_t half_edge) {
    checker *c = context;
    tsi_arrangement *a = &c->arrangement;
    const tsi_label label = a->graph.edges.label[half_edge / 2];
    const tsi_area_ring *ring = &a->ring[label.item];
    const tsi_area_ring *shell = &a->ring[ring->shell];
    tsi_arrangement_wind(a, label.item, tsi_label_change(label, half_edge));
    if (ring->winding == 0 || c->entries[label.item]++ > 0 || c->status != TSW_OK) {
        return;
    }
    const bool outside = ring->hole && (shell->hole || shell->winding == 0);
    if (outside || (ring->hole ? shell->exclusions > 1 : a->polygons[0] > 1)) {
        c->nested = true;
        c->status = add_fault_at(c,
                                 outside      ? TSW_HOLE_OUTSIDE
                                 : ring->hole ? TSW_NESTED_HOLES
                                              : TSW_NESTED_SHELLS,
                                 half_edge);
    }
}

/* If rings are rightly nested, only its own bound a face of a polygon. A second such face has a
 * corner where two of them touch. */
static tsw_status check_connected(void *context, uint32_t face) {
    checker *c = context;
    const tsi_plane_graph *graph = &c->arrangement.graph;
    uint32_t h = graph->first[face];
    if (c->arrangement.polygons[0] == 0 ||
        ++c->faces[c->arrangement.ring[ring_of(c, h)].shell] != 2) {
        return TSW_OK;
    }
    while (graph->sibling[h] != TSW_NONE && ring_of(c, graph->next[h]) == ring_of(c, h)) {
        h = graph->sibling[h];
    }
    return add_fault_at(c, TSW_DISCONNECTED, h ^ 1);
}

static tsw_status walk_rings(checker *c, const tsw_options *options) {
    tsi_arrangement *a = &c->arrangement;
    TSI_TRY(tsi_arrangement_init(
        a, &(tsi_arrangement_plan){.range = {{&c->layer, c->shape, c->shape + 1}}}, options));
    if ((c->entries = tsi_allocate(a->rings, 2 * sizeof *c->entries)) == NULL) {
        return TSW_ERR_MEMORY;
    }
    c->faces = &c->entries[a->rings];
    c->nested = false;
    TSI_TRY(tsi_plane_graph_walk(&a->graph, (tsi_walker){cross, NULL, c}, options));
    TSI_TRY(c->status);
    return c->nested
               ? TSW_OK
               : tsi_plane_graph_walk(&a->graph, (tsi_walker){cross, check_connected, c}, options);
}

static tsw_status check_nesting(checker *c, const tsw_options *options) {
    const tsw_status status = walk_rings(c, options);
    tsi_arrangement_clear(&c->arrangement);
    free(c->entries);
    c->entries = NULL;
    return status;
}

/* --- All shapes --- */

/* Has a chain fewer than three segments, once it is closed? */
static bool is_too_short(const tsi_layer *layer, uint32_t chain) {
    const uint32_t corners = tsi_layer_corners(layer, chain);
    uint32_t segments = 0;
    for (uint32_t i = 0; i < corners && segments < 3; i++) {
        segments += !tsi_corners_equal(layer->input, tsi_layer_doubles(layer),
                                       tsi_layer_corner(layer, chain, i),
                                       tsi_layer_corner(layer, chain, i + 1 < corners ? i + 1 : 0));
    }
    return segments < 3;
}

/* Appends the faults of the present shape to those that it has for not being simple. */
static tsw_status check_shape(checker *c, size_t first_fault) {
    const tsi_layer *layer = &c->layer;
    uint32_t rings = 0;
    bool holes = false;
    for (uint32_t chain = tsi_layer_first_chain(layer, c->shape);
         chain < tsi_layer_first_chain(layer, c->shape + 1); chain++) {
        const tsw_chain_kind kind = tsi_layer_kind(layer, chain);
        if (kind != TSW_PATH && tsi_layer_corners(layer, chain) > 0) {
            rings++;
            holes |= kind == TSW_HOLE;
            TSI_TRY(is_too_short(layer, chain)
                        ? add_fault(c, TSW_TOO_FEW_POINTS, tsi_layer_point(layer, chain, 0))
                        : TSW_OK);
        }
    }
    if (c->found.count > first_fault || (rings < 2 && !holes)) {
        return TSW_OK;
    }
    const double done = (double)c->shape / layer->shapes;
    tsi_phase phase;
    TSI_TRY(tsi_options_report(c->options, done));
    return check_nesting(c, tsi_phase_init(&phase, done, done, c->options));
}

static tsw_status check_shapes(checker *c) {
    const tsi_fault_list *simple = &c->faults->list;
    TSI_TRY(tsw_input_new(&c->faults->corners, TSW_POINTS));
    for (size_t next = 0; c->shape < c->layer.shapes; c->shape++) {
        const size_t first_fault = c->found.count;
        TSI_TRY(tsi_report_pass(c->options, c->shape, c->layer.shapes));
        for (; next < simple->count && simple->fault[next].shape == c->shape; next++) {
            TSI_TRY(tsi_append(&c->found, &simple->fault[next], sizeof(tsi_fault), c->options));
        }
        TSI_TRY(check_shape(c, first_fault));
    }
    return TSW_OK;
}

static bool is_closed_ring(const tsi_layer *layer, uint32_t chain) {
    return tsi_layer_corners(layer, chain) == 0 ||
           (tsi_layer_kind(layer, chain) != TSW_PATH && tsi_layer_is_closed(layer, chain));
}

/* A copy of the shapes in which paths are empty and rings are closed. `starts` has room for its
 * chains. */
static tsw_status copy_rings(tsw_shapes **rings, tsw_input **points, uint32_t *starts,
                             const tsi_layer *layer, const tsw_options *options) {
    TSI_TRY(tsw_input_new(points, TSW_POINTS));
    for (uint32_t chain = 0; chain < layer->chains; chain++) {
        const uint32_t corners =
            tsi_layer_kind(layer, chain) != TSW_PATH ? tsi_layer_corners(layer, chain) : 0;
        for (uint32_t i = 0; corners > 0 && i <= corners; i++) {
            TSI_TRY(tsi_report_pass(options, starts[chain] + i, SIZE_MAX));
            TSI_TRY(add_corner(*points, tsi_layer_point(layer, chain, i % corners)));
        }
        starts[chain + 1] = tsw_input_rows(*points);
    }
    return tsw_shapes_new(rings, *points, starts, layer->chains, layer->shape_starts,
                          layer->shapes);
}

static tsw_status find_simple_faults(tsw_faults **faults, const tsw_shapes *shapes,
                                     const tsw_options *options) {
    const tsi_layer *layer = &shapes->layer;
    uint32_t closed = 0;
    while (closed < layer->chains && is_closed_ring(layer, closed)) {
        closed++;
    }
    if (closed == layer->chains) {
        return tsw_faults_new(faults, shapes, options);
    }
    tsw_shapes *rings = NULL;
    tsw_input *points = NULL;
    uint32_t *starts = tsi_allocate((size_t)layer->chains + 1, sizeof *starts);
    tsw_status status =
        starts != NULL ? copy_rings(&rings, &points, starts, layer, options) : TSW_ERR_MEMORY;
    if (status == TSW_OK) {
        status = tsw_faults_new(faults, rings, options);
    }
    tsw_shapes_free(rings);
    tsw_input_free(points);
    free(starts);
    return status;
}

tsw_status tsw_faults_new_valid(tsw_faults **faults, const tsw_shapes *shapes,
                                const tsw_options *options) {
    if (faults != NULL) {
        *faults = NULL;
    }
    if (faults == NULL || shapes == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    const tsw_options own = tsi_options_whole(options);
    tsi_phase phase;
    TSI_TRY(find_simple_faults(faults, shapes, tsi_phase_init(&phase, 0, 0.5, &own)));
    checker c = {shapes->layer, *faults, .options = tsi_phase_init(&phase, 0.5, 1, &own)};
    c.layer.fill = TSW_FILL_POLYGONS;
    const fenv_t callers = tsi_default_environment();
    const tsw_status status = check_shapes(&c);
    fesetenv(&callers);
    free(c.faults->list.fault);
    c.faults->list = (tsi_fault_list){c.found.items, c.found.count, c.found.capacity};
    if (status != TSW_OK) {
        tsw_faults_free(*faults);
        *faults = NULL;
    }
    return status;
}
