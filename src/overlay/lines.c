/* A line goes on through a node if just two edges meet there, and the same shapes run along both.
 * Each runs from its left end. Those that are closed and have no end come last. */
#include "overlay/tracing.h"

#include "base/memory.h"

typedef struct tracer {
    tsi_features *features;
    const tsi_plane_graph *graph;
    const tsw_options *options;
    tsi_sets sets;
    uint32_t *set; /* by face: the shapes that cover it */
    bool *taken;   /* by edge */
} tracer;

static void cross(void *context, uint32_t half_edge) {
    tracer *t = context;
    const tsi_labelled_edges *edges = &t->graph->edges;
    for (uint32_t k = edges->start[half_edge / 2]; k < edges->start[half_edge / 2 + 1]; k++) {
        if (edges->label[k].weight != 0) {
            tsi_sets_toggle(&t->sets, edges->label[k].item);
        }
    }
}

static tsw_status visit(void *context, uint32_t face) {
    tracer *t = context;
    return tsi_sets_find(&t->set[face], &t->sets, t->options);
}

/* Does the line go on from the end of a half-edge? */
static bool goes_on(const tsi_plane_graph *graph, uint32_t half_edge) {
    const uint32_t next = graph->next[half_edge];
    const uint32_t *own = &graph->edges.start[half_edge / 2];
    const uint32_t *other = &graph->edges.start[next / 2];
    bool same = next != (half_edge ^ 1) && graph->next[next ^ 1] == (half_edge ^ 1) &&
                own[1] - own[0] == other[1] - other[0];
    for (uint32_t k = 0; same && k < own[1] - own[0]; k++) {
        same = graph->edges.label[own[0] + k].item == graph->edges.label[other[0] + k].item;
    }
    return same;
}

static tsw_status add_side(const tracer *t, int kind, uint32_t half_edge) {
    tsi_growing_lists *lists = &t->features->lists[kind];
    uint32_t length = 0;
    const uint32_t *shape =
        tsi_growing_lists_get(&length, &t->sets.stored, t->set[t->graph->face[half_edge]]);
    for (uint32_t i = 0; i < length; i++) {
        TSI_TRY(tsi_append_index(&lists->items, shape[i], t->options));
    }
    return tsi_growing_lists_end(lists, t->options);
}

/* For a line that has ends, and a half-edge that leaves one of them. */
static uint32_t from_left_end(const tsi_plane_graph *graph, uint32_t start) {
    uint32_t last = start;
    while (goes_on(graph, last)) {
        last = graph->next[last];
    }
    return graph->edges.origin[last ^ 1] < graph->edges.origin[start] ? last ^ 1 : start;
}

static tsw_status add_line(const tracer *t, uint32_t start) {
    const tsi_labelled_edges *edges = &t->graph->edges;
    tsi_features *features = t->features;
    TSI_TRY(tsi_append_index(&features->node, edges->origin[start], t->options));
    for (uint32_t h = start; !t->taken[h / 2]; h = goes_on(t->graph, h) ? t->graph->next[h] : h) {
        t->taken[h / 2] = true;
        TSI_TRY(tsi_append_index(&features->node, edges->origin[h ^ 1], t->options));
    }
    for (uint32_t k = edges->start[start / 2]; k < edges->start[start / 2 + 1]; k++) {
        TSI_TRY(tsi_append_index(&features->lists[TSI_OWN_SHAPES].items, edges->label[k].item,
                                 t->options));
    }
    TSI_TRY(tsi_growing_lists_end(&features->lists[TSI_OWN_SHAPES], t->options));
    TSI_TRY(add_side(t, TSI_LEFT_SHAPES, start));
    TSI_TRY(add_side(t, TSI_RIGHT_SHAPES, start ^ 1));
    TSI_TRY(tsi_features_end_chain(features, t->options));
    TSI_TRY(tsi_features_end_part(features, t->options));
    return tsi_features_end_feature(features, t->options);
}

static tsw_status add_lines(tracer *t, const tsw_options *options) {
    const uint32_t half_edges = 2 * t->graph->edges.count;
    tsi_phase phase;
    TSI_TRY(tsi_plane_graph_walk(t->graph, (tsi_walker){cross, visit, t},
                                 tsi_phase_init(&phase, 0, 0.5, options)));
    tsi_phase_init(&phase, 0.5, 1, options);
    for (uint32_t closed = 0; closed < 2; closed++) {
        for (uint32_t h = 0; h < half_edges; h++) {
            TSI_TRY(tsi_report_pass(&phase.inner, (size_t)closed * half_edges + h,
                                    2 * (size_t)half_edges));
            TSI_TRY(!t->taken[h / 2] && (closed || !goes_on(t->graph, h ^ 1))
                        ? add_line(t, closed ? h : from_left_end(t->graph, h))
                        : TSW_OK);
        }
    }
    return TSW_OK;
}

tsw_status tsi_trace_lines(tsi_features *features, const tsi_drawing *drawing,
                           const tsi_boundaries *boundaries, const tsw_options *options) {
    tracer t = {features, &drawing->graph, .options = options};
    for (int kind = TSI_OWN_SHAPES; kind <= TSI_RIGHT_SHAPES; kind++) {
        features->lists[kind].made = true;
    }
    t.set = tsi_allocate(t.graph->faces, sizeof *t.set);
    t.taken = tsi_allocate(t.graph->edges.count, sizeof *t.taken);
    const tsw_status status =
        tsi_sets_init(&t.sets, boundaries->regions) == TSW_OK && t.set != NULL && t.taken != NULL
            ? add_lines(&t, options)
            : TSW_ERR_MEMORY;
    tsi_sets_clear(&t.sets);
    free(t.set);
    free(t.taken);
    return status;
}
