/* An overlay from start to end. Every operation takes the same five steps:
 *
 *   arrangement.c   cuts all rings where they meet, and finds the faces;
 *   choice.c        chooses the faces of each feature, by the winding numbers of the rings;
 *   area.c          measures the exact regions;
 *   rounding.c      rounds their boundaries together, and checks that they are still valid;
 *   polygons.c      reads the polygons off the rounded graph, or lines.c the lines.
 */
#include "base/memory.h"
#include "overlay/area.h"
#include "overlay/choice.h"
#include "overlay/tracing.h"
#include "shapes/shapes.h"

typedef struct overlay {
    const tsw_shapes *shapes[2];
    uint32_t *class_of; /* as in the plan of the arrangement */
    tsi_choice choice;
    bool exact;
    const tsw_options *options;

    tsi_arrangement arrangement;
    tsi_boundaries boundaries;
    tsi_drawing drawing;
} overlay;

static tsw_point node_point(const void *source, uint32_t node) {
    return tsi_point_of(source, node);
}

/* The drawing takes over the exact nodes. */
static tsw_status draw_exactly(overlay *o, const tsw_options *options) {
    tsi_drawing *drawing = &o->drawing;
    tsi_phase phase;
    drawing->nodes = o->arrangement.nodes;
    drawing->numbers = o->arrangement.segments;
    o->arrangement.nodes = (tsi_nodes){0};
    o->arrangement.segments = NULL;
    TSI_TRY(tsi_labelled_edges_init(&drawing->graph.edges, &o->boundaries.arcs, &drawing->nodes,
                                    true, tsi_phase_init(&phase, 0, 0.5, options)));
    return tsi_plane_graph_link(&drawing->graph, &drawing->nodes, NULL,
                                tsi_phase_init(&phase, 0.5, 1, options));
}

static tsw_status draw_rounded(overlay *o, mpq_srcptr step, const tsw_options *options) {
    tsi_nodes *nodes = &o->arrangement.nodes;
    const tsi_point_source source = tsi_nodes_as_points(nodes);
    const tsi_corners corners = {nodes->count, nodes->xy, node_point, &source};
    return tsi_round_boundaries(&o->drawing, &o->boundaries, &corners, step, options);
}

static tsw_status measure(tsi_features *features, const tsi_boundaries *boundaries,
                          const tsi_nodes *nodes, const tsw_options *options) {
    double *area = tsi_allocate(boundaries->regions, sizeof *area);
    features->public.area = area;
    return area != NULL ? tsi_measure_areas(area, boundaries, nodes, options) : TSW_ERR_MEMORY;
}

/* Replaces the boundaries by the rounded ones, and measures those. */
static tsw_status measure_on_grid(tsi_features *features, overlay *o, const tsw_options *options) {
    const tsi_labelled_edges *edges = &o->drawing.graph.edges;
    o->boundaries.arcs.count = 0;
    for (uint32_t edge = 0; edge < edges->count; edge++) {
        for (uint32_t k = edges->start[edge]; k < edges->start[edge + 1]; k++) {
            TSI_TRY(tsi_arcs_add(&o->boundaries.arcs, edges->origin[2 * edge],
                                 edges->origin[2 * edge + 1], edges->label[k], options));
        }
    }
    const tsi_nodes multiples = tsi_drawing_exact_nodes(&o->drawing);
    return measure(features, &o->boundaries, &multiples, options);
}

static bool is_one_closed_shell(const tsi_layer *layer, uint32_t shape) {
    const uint32_t chain = tsi_layer_first_chain(layer, shape);
    return tsi_layer_first_chain(layer, shape + 1) == chain + 1 &&
           tsi_layer_kind(layer, chain) == TSW_SHELL && tsi_layer_is_closed(layer, chain);
}

/* Gives the simple rings of a layer their group as their class, or else the layer's first shape. */
static tsw_status classify(overlay *o, const tsw_shapes *shapes, uint32_t first,
                           const tsw_options *options) {
    uint32_t *class_of = &o->class_of[first];
    const bool worth_it = shapes->count > 1 && shapes->layer.fill != TSW_FILL_POSITIVE;
    for (uint32_t shape = 0; shape < shapes->count; shape++) {
        const uint32_t class = o->choice.groups != NULL ? o->choice.groups[first + shape] : first;
        class_of[shape] = worth_it && is_one_closed_shell(&shapes->layer, shape) ? class : TSW_NONE;
    }
    tsw_faults *faults = NULL;
    TSI_TRY(worth_it ? tsw_faults_new(&faults, shapes, options) : TSW_OK);
    for (size_t fault = 0; fault < tsw_faults_count(faults); fault++) {
        class_of[tsw_fault_shape(faults, fault)] = TSW_NONE;
    }
    tsw_faults_free(faults);
    return TSW_OK;
}

/* On a grid, even the crossings of edges that cancel make pixels hot. */
static tsw_status arrange(overlay *o, bool on_grid, const tsw_options *options) {
    tsi_arrangement_plan plan = {.with_paths = o->choice.operation == TSW_EDGES};
    const uint32_t count = o->choice.first_layer + tsw_shapes_count(o->shapes[1]);
    tsi_phase phase;
    if (o->choice.operation <= TSW_XOR && !on_grid &&
        (plan.class_of = o->class_of = tsi_allocate(count, sizeof *o->class_of)) == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t i = 0; i < 2 && o->shapes[i] != NULL; i++) {
        plan.range[i] = (tsi_shape_range){&o->shapes[i]->layer, 0, o->shapes[i]->count};
        TSI_TRY(o->class_of != NULL
                    ? classify(o, o->shapes[i], i * o->choice.first_layer,
                               tsi_phase_init(&phase, 0.05 * i, 0.05 * (i + 1), options))
                    : TSW_OK);
    }
    return tsi_arrangement_init(&o->arrangement, &plan, tsi_phase_init(&phase, 0.1, 1, options));
}

static tsw_status run(tsi_features *features, mpq_srcptr step, void *job) {
    overlay *o = job;
    const bool lines = o->choice.operation == TSW_EDGES;
    const bool on_grid = mpq_sgn(step) != 0;
    tsi_phase phase;
    TSI_TRY(arrange(o, on_grid, tsi_phase_init(&phase, 0, 0.55, o->options)));
    TSI_TRY(tsi_choose(&o->boundaries, &features->lists[TSI_OWN_SHAPES], &o->arrangement, o->choice,
                       tsi_phase_init(&phase, 0.55, 0.6, o->options)));
    tsi_plane_graph_clear(&o->arrangement.graph);
    if (!lines && !on_grid) {
        TSI_TRY(measure(features, &o->boundaries, &o->arrangement.nodes,
                        tsi_phase_init(&phase, 0.6, 0.7, o->options)));
    }
    const tsw_options *drawing = tsi_phase_init(&phase, 0.7, 0.9, o->options);
    TSI_TRY(o->exact && !on_grid ? draw_exactly(o, drawing) : draw_rounded(o, step, drawing));
    tsi_arrangement_clear(&o->arrangement);
    if (!lines && on_grid) {
        TSI_TRY(measure_on_grid(features, o, tsi_phase_init(&phase, 0.9, 0.95, o->options)));
    }
    tsi_array_clear(&o->boundaries.arcs);
    TSI_TRY((lines ? tsi_trace_lines : tsi_trace_polygons)(
        features, &o->drawing, &o->boundaries, tsi_phase_init(&phase, 0.95, 0.99, o->options)));
    return tsi_features_finish(features, &o->drawing, o->choice.first_layer,
                               tsi_phase_init(&phase, 0.99, 1, o->options));
}

static bool arguments_valid(tsw_operation operation, const tsw_shapes *shapes,
                            const tsw_shapes *other, const uint32_t *groups) {
    const uint64_t count = (uint64_t)tsw_shapes_count(shapes) + tsw_shapes_count(other);
    bool valid = shapes != NULL && operation >= TSW_UNION && operation <= TSW_EDGES &&
                 count <= INT32_MAX &&
                 (other != NULL || operation < TSW_INTERSECTION || operation > TSW_XOR) &&
                 (groups == NULL || operation == TSW_UNION);
    for (uint32_t shape = 0; valid && groups != NULL && shape < count; shape++) {
        valid = groups[shape] < count;
    }
    return valid;
}

tsw_status tsw_overlay(tsw_features **features, tsw_operation operation, const tsw_shapes *shapes,
                       const tsw_shapes *other, const uint32_t *groups,
                       const tsw_rounding *rounding, const tsw_options *options) {
    if (features != NULL) {
        *features = NULL;
    }
    if (features == NULL || !arguments_valid(operation, shapes, other, groups)) {
        return TSW_ERR_ARGUMENT;
    }
    const tsw_options own = tsi_options_whole(options);
    overlay o = {.shapes = {shapes, other},
                 .choice = {operation, shapes->count, groups},
                 .exact = rounding != NULL && rounding->exact,
                 .options = &own};
    const tsw_status status = tsi_features_make(features, rounding, run, &o);
    tsi_arrangement_clear(&o.arrangement);
    tsi_array_clear(&o.boundaries.arcs);
    tsi_drawing_clear(&o.drawing);
    free(o.class_of);
    return status;
}
