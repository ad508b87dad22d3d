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
    tsi_shape_range range[2];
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
    return tsi_round(&o->drawing, &o->boundaries, &corners, step, options);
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

static tsw_status run(tsi_features *features, mpq_srcptr step, void *job) {
    overlay *o = job;
    const bool lines = o->choice.operation == TSW_EDGES;
    const bool on_grid = mpq_sgn(step) != 0;
    tsi_phase phase;
    TSI_TRY(tsi_arrangement_init(&o->arrangement, o->range, lines,
                                 tsi_phase_init(&phase, 0, 0.55, o->options)));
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
    overlay o = {.range = {{&shapes->layer, 0, shapes->count}},
                 .choice = {operation, shapes->count, groups},
                 .exact = rounding != NULL && rounding->exact,
                 .options = &own};
    if (other != NULL) {
        o.range[1] = (tsi_shape_range){&other->layer, 0, other->count};
    }
    const tsw_status status = tsi_features_make(features, rounding, run, &o);
    tsi_arrangement_clear(&o.arrangement);
    tsi_array_clear(&o.boundaries.arcs);
    tsi_drawing_clear(&o.drawing);
    return status;
}
