/* The faces of a DCEL as valid polygons. Each bounded face is a region, and all are rounded
 * together. If that leaves the graph as it was, the rings are those of the DCEL, and start where
 * its walks do.
 */
#include "base/memory.h"
#include "overlay/rings.h"
#include "overlay/tracing.h"
#include "subdivision/dcel.h"

typedef struct faces {
    const tsw_dcel *dcel;
    bool exact;
    const tsw_options *options;

    tsi_nodes vertices; /* their doubles alone */
    tsi_boundaries boundaries;
    tsi_drawing drawing;
    uint32_t *next, *origin;
} faces;

static tsw_point vertex_point(const void *dcel, uint32_t vertex) {
    return tsw_dcel_point(dcel, vertex);
}

static tsw_status list_arcs(faces *f, const tsw_options *options) {
    const tsi_half_edge *half = f->dcel->half;
    f->boundaries = (tsi_boundaries){.regions = f->dcel->faces, .depth = 1};
    TSI_TRY(
        tsi_make_room(&f->boundaries.arcs, 2 * (size_t)f->dcel->edges, sizeof(tsi_arc), options));
    for (uint32_t h = 0; h < 2 * f->dcel->edges; h++) {
        TSI_TRY(tsi_report_pass(options, h, 2 * (size_t)f->dcel->edges));
        if (half[h].face != half[h ^ 1].face && tsw_dcel_bounded(f->dcel, half[h].face)) {
            TSI_TRY(tsi_arcs_add(&f->boundaries.arcs, half[h & ~1U].origin, half[h | 1].origin,
                                 (tsi_label){half[h].face, h % 2 == 0 ? 1 : -1}, options));
        }
    }
    return TSW_OK;
}

/* Only the corners of bounded faces need be within the range of doubles. */
static tsw_status round_vertices(faces *f, const tsw_options *options) {
    TSI_TRY(tsi_nodes_init(&f->vertices, f->dcel->vertices, false, options));
    double(*xy)[2] = f->vertices.xy;
    for (uint32_t vertex = 0; vertex < f->vertices.count; vertex++) {
        TSI_TRY(tsi_report_pass(options, vertex, f->vertices.count));
        TSI_TRY(tsw_point_d(xy[vertex], tsw_dcel_point(f->dcel, vertex)));
        xy[vertex][0] += 0.0; /* turns -0 into 0 */
        xy[vertex][1] += 0.0;
    }
    const tsi_arc *arc = f->boundaries.arcs.items;
    bool finite = true;
    for (size_t i = 0; !f->exact && i < f->boundaries.arcs.count; i++) {
        finite &= tsi_none_above(xy[arc[i].from], 2, DBL_MAX) &&
                  tsi_none_above(xy[arc[i].to], 2, DBL_MAX);
    }
    return finite ? TSW_OK : TSW_ERR_NOT_FINITE;
}

static tsw_status add_face(tsi_ring_cutter *cutter, const tsw_dcel *dcel, uint32_t face) {
    if (tsw_dcel_bounded(dcel, face)) {
        TSI_TRY(tsi_ring_cutter_add(cutter, tsw_dcel_boundary(dcel, face), true));
        for (uint32_t i = 0, holes = tsw_dcel_holes(dcel, face); i < holes; i++) {
            TSI_TRY(tsi_ring_cutter_add(cutter, tsw_dcel_hole(dcel, face, i), false));
        }
        TSI_TRY(tsi_features_end_part(cutter->features, cutter->options));
    }
    return tsi_features_end_feature(cutter->features, cutter->options);
}

/* The nodes of the drawing become the vertices again. */
static tsw_status trace_dcel(tsi_features *features, faces *f, const tsw_options *options) {
    const tsw_dcel *dcel = f->dcel;
    tsi_plane_graph_clear(&f->drawing.graph);
    uint32_t *turn = f->drawing.close_turns.items;
    for (size_t i = 0; i < f->drawing.close_turns.count; i++) {
        turn[i] = f->drawing.corner[turn[i]];
    }
    tsi_nodes_clear(&f->drawing.nodes);
    f->drawing.nodes = f->vertices;
    f->vertices = (tsi_nodes){0};
    f->next = tsi_allocate(dcel->edges, 2 * sizeof *f->next);
    f->origin = tsi_allocate(dcel->edges, 2 * sizeof *f->origin);
    if (f->next == NULL || f->origin == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t h = 0; h < 2 * dcel->edges; h++) {
        f->next[h] = dcel->half[h].next;
        f->origin[h] = dcel->half[h].origin;
    }
    tsi_ring_cutter cutter = {features, f->next, f->origin, .options = options};
    tsw_status status = tsi_ring_cutter_init(&cutter, dcel->vertices);
    for (uint32_t face = 0; face < dcel->faces && status == TSW_OK; face++) {
        status = tsi_report_pass(options, face, dcel->faces);
        if (status == TSW_OK) {
            status = add_face(&cutter, dcel, face);
        }
    }
    tsi_ring_cutter_clear(&cutter);
    return status;
}

static tsw_status run(tsi_features *features, mpq_srcptr step, void *job) {
    faces *f = job;
    tsi_phase phase;
    f->exact &= mpq_sgn(step) == 0;
    TSI_TRY(!f->exact ? list_arcs(f, tsi_phase_init(&phase, 0, 0.05, f->options)) : TSW_OK);
    TSI_TRY(round_vertices(f, tsi_phase_init(&phase, 0.05, 0.4, f->options)));
    if (f->exact) {
        features->dcel = tsi_dcel_hold(f->dcel);
    } else {
        const tsi_corners corners = {f->vertices.count, f->vertices.xy, vertex_point, f->dcel};
        TSI_TRY(tsi_round_boundaries(&f->drawing, &f->boundaries, &corners, step,
                                     tsi_phase_init(&phase, 0.4, 0.85, f->options)));
        tsi_array_clear(&f->boundaries.arcs);
    }
    const tsw_options *tracing = tsi_phase_init(&phase, 0.85, 0.99, f->options);
    TSI_TRY(f->exact || f->drawing.corner != NULL
                ? trace_dcel(features, f, tracing)
                : tsi_trace_polygons(features, &f->drawing, &f->boundaries, tracing));
    return tsi_features_finish(features, &f->drawing, 0,
                               tsi_phase_init(&phase, 0.99, 1, f->options));
}

tsw_status tsw_dcel_polygons(tsw_features **features, const tsw_dcel *dcel,
                             const tsw_rounding *rounding, const tsw_options *options) {
    if (features != NULL) {
        *features = NULL;
    }
    if (features == NULL || dcel == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    const tsw_options own = tsi_options_whole(options);
    faces f = {dcel, rounding != NULL && rounding->exact, .options = &own};
    const tsw_status status = tsi_features_make(features, rounding, run, &f);
    tsi_nodes_clear(&f.vertices);
    tsi_array_clear(&f.boundaries.arcs);
    tsi_drawing_clear(&f.drawing);
    free(f.next);
    free(f.origin);
    return status;
}
