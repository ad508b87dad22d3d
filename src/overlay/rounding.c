/* Each attempt starts from the exact boundaries. It sends a corner to the centre of its pixel if
 * that is hot, and otherwise to the nearest doubles. It routes each arc through the hot pixels that
 * it meets, and then checks the result.
 *
 * The first attempt has no hot pixel. After a failure, the corners at fault make their pixels hot.
 * The last resort is to make the pixels of all corners hot. That is snap rounding, which cannot
 * fail. The step is an ulp of the greatest coordinate, so every centre is a double, and in no
 * attempt does a point move by more than half a step. docs/rounding.md has the argument.
 *
 * On a grid that the user asks for, the last resort is the only attempt. There even the corners
 * that no arc uses are hot, so that the results of different operations fit each other.
 */
#include "overlay/rounding.h"

#include "base/memory.h"
#include "overlay/noding.h"
#include "overlay/snap.h"
#include <topsweep/segments.h>

enum { MOST_LOCAL_ATTEMPTS = 6, BYTES_PER_ARC = 96 };

typedef struct rounder {
    tsi_drawing *drawing;
    const tsi_boundaries *boundaries;
    const tsi_corners *corners;
    tsi_snap_grid grid;

    /* The corners that arcs use, and for each corner its place in that list. Before they are
     * sorted, the nodes of an attempt are those corners, followed by the hot pixels. */
    uint32_t used, *corner, *place;
    uint32_t *node; /* the sorted number of each */

    bool valid;
    bool *at_fault; /* by node, after an attempt that is not valid */
} rounder;

void tsi_drawing_clear(tsi_drawing *drawing) {
    tsi_nodes_clear(&drawing->nodes);
    tsi_plane_graph_clear(&drawing->graph);
    free(drawing->multiples);
    free(drawing->corner);
    tsw_input_free(drawing->numbers);
    tsi_array_clear(&drawing->close_turns);
    *drawing = (tsi_drawing){0};
}

tsw_status tsi_parse_step(mpq_ptr step, const char *text) {
    mpq_init(step);
    if (text == NULL) {
        return TSW_OK;
    }
    TSI_TRY(tsw_parse(step, text));
    return mpq_sgn(step) > 0 ? TSW_OK : TSW_ERR_GRID;
}

/* --- One attempt --- */

static tsw_status place_nodes(rounder *r, const tsw_options *options) {
    tsi_nodes *nodes = &r->drawing->nodes;
    TSI_TRY(tsi_nodes_init(nodes, r->used + r->grid.hot.count, false, options));
    for (uint32_t i = 0; i < r->used; i++) {
        memcpy(nodes->xy[i], r->corners->xy[r->corner[i]], sizeof *nodes->xy);
    }
    for (uint32_t i = r->used; i < nodes->count; i++) {
        TSI_TRY(tsi_report_preparing(options, i));
        tsi_snap_centre_d(nodes->xy[i], &r->grid, i - r->used);
        TSI_TRY(tsi_none_above(nodes->xy[i], 2, DBL_MAX) ? TSW_OK : TSW_ERR_GRID);
    }
    free(r->node);
    r->node = tsi_allocate(nodes->count, sizeof *r->node);
    return r->node != NULL ? tsi_nodes_sort(nodes, r->node, options) : TSW_ERR_MEMORY;
}

static tsw_status add_routed_arcs(tsi_array *arcs, tsi_route *route, rounder *r,
                                  const tsw_options *options) {
    const tsi_array *exact = &r->boundaries->arcs;
    const tsi_arc *arc = exact->items;
    TSI_TRY(tsi_make_room(arcs, exact->count, sizeof *arc, options));
    for (size_t i = 0; i < exact->count; i++) {
        TSI_TRY(tsi_report_pass(options, i, exact->count));
        if (r->grid.hot.count > 0 &&
            (i == 0 || arc[i].from != arc[i - 1].from || arc[i].to != arc[i - 1].to)) {
            TSI_TRY(tsi_snap_route(route, &r->grid, arc[i].from, arc[i].to, options));
        }
        const uint32_t *pixel = route->pixels.items;
        uint32_t from = r->node[r->place[arc[i].from]];
        for (size_t k = 0; k < route->pixels.count; k++) {
            const uint32_t to = r->node[r->used + pixel[k]];
            TSI_TRY(k > 0 || !route->hot_end[0]
                        ? tsi_arcs_add(arcs, from, to, arc[i].label, options)
                        : TSW_OK);
            from = to;
        }
        const uint32_t to = r->node[r->place[arc[i].to]];
        TSI_TRY(!route->hot_end[1] ? tsi_arcs_add(arcs, from, to, arc[i].label, options) : TSW_OK);
    }
    return TSW_OK;
}

static tsw_status make_edges(rounder *r, const tsw_options *options) {
    tsi_array arcs = {0};
    tsi_route route = {0};
    tsi_phase phase;
    tsw_status status = add_routed_arcs(&arcs, &route, r, tsi_phase_init(&phase, 0, 0.5, options));
    if (status == TSW_OK) {
        status =
            tsi_labelled_edges_init(&r->drawing->graph.edges, &arcs, &r->drawing->nodes,
                                    r->boundaries->lines, tsi_phase_init(&phase, 0.5, 1, options));
    }
    tsi_array_clear(&arcs);
    tsi_array_clear(&route.pixels);
    return status;
}

/* The winding numbers in the present face of a walk. */
typedef struct windings {
    rounder *rounder;
    int32_t *of_region;
    int64_t sum;
    uint32_t wrong; /* those that are neither 0 nor 1 */
} windings;

static void cross(void *context, uint32_t half_edge) {
    windings *w = context;
    const tsi_labelled_edges *edges = &w->rounder->drawing->graph.edges;
    for (uint32_t k = edges->start[half_edge / 2]; k < edges->start[half_edge / 2 + 1]; k++) {
        int32_t *winding = &w->of_region[edges->label[k].item];
        const int32_t change = tsi_label_change(edges->label[k], half_edge);
        w->wrong -= (uint32_t)*winding > 1;
        *winding += change;
        w->wrong += (uint32_t)*winding > 1;
        w->sum += change;
    }
}

/* A face that has turned over, or that has moved into another region, is at fault. */
static tsw_status check_face(void *context, uint32_t face) {
    const windings *w = context;
    rounder *r = w->rounder;
    const tsi_plane_graph *graph = &r->drawing->graph;
    if (w->wrong > 0 || w->sum > r->boundaries->depth) {
        r->valid = false;
        for (uint32_t h = graph->first[face]; h != TSW_NONE; h = graph->sibling[h]) {
            r->at_fault[graph->edges.origin[h]] = true;
        }
    }
    return TSW_OK;
}

static tsw_status check_windings(rounder *r, const tsw_options *options) {
    windings w = {r, .of_region = tsi_allocate(r->boundaries->regions, sizeof *w.of_region)};
    const tsw_status status =
        w.of_region != NULL
            ? tsi_plane_graph_walk(&r->drawing->graph, (tsi_walker){cross, check_face, &w}, options)
            : TSW_ERR_MEMORY;
    free(w.of_region);
    return status;
}

static tsw_status attempt(rounder *r, const tsw_options *options) {
    tsi_drawing *drawing = r->drawing;
    tsi_phase phase;
    tsi_drawing_clear(drawing);
    TSI_TRY(tsi_snap_sort(&r->grid));
    TSI_TRY(place_nodes(r, tsi_phase_init(&phase, 0, 0.25, options)));
    TSI_TRY(make_edges(r, tsi_phase_init(&phase, 0.25, 0.5, options)));
    free(r->at_fault);
    if ((r->at_fault = tsi_allocate(drawing->nodes.count, sizeof *r->at_fault)) == NULL) {
        return TSW_ERR_MEMORY;
    }
    tsi_plane_check check = {0};
    const tsw_status status = tsi_plane_graph_link(&drawing->graph, &drawing->nodes, &check,
                                                   tsi_phase_init(&phase, 0.5, 0.8, options));
    drawing->close_turns = check.close_turns;
    r->valid = check.plane;
    TSI_TRY(status);
    return r->valid ? check_windings(r, tsi_phase_init(&phase, 0.8, 1, options)) : TSW_OK;
}

/* --- After a failure --- */

/* Two edges can have come to meet only because an end of one passed close to the other. This is a
 * hint: if no end seems close, all four are blamed. */
static void blame_ends(rounder *r, const uint32_t edge[2]) {
    const uint32_t *origin = r->drawing->graph.edges.origin;
    double(*xy)[2] = r->drawing->nodes.xy;
    bool close[4];
    for (uint32_t k = 0; k < 4; k++) {
        const uint32_t *end = &origin[2 * edge[1 - k / 2]];
        const uint32_t node = origin[2 * edge[k / 2] + k % 2];
        double along[2];
        double to_node[2];
        close[k] = node != end[0] && node != end[1];
        for (int axis = 0; axis < 2; axis++) {
            along[axis] = xy[end[1]][axis] / r->grid.step_d - xy[end[0]][axis] / r->grid.step_d;
            to_node[axis] = xy[node][axis] / r->grid.step_d - xy[end[0]][axis] / r->grid.step_d;
            close[k] &= fabs(2 * to_node[axis] - along[axis]) <= fabs(along[axis]) + 16;
        }
        close[k] &= fabs(along[0] * to_node[1] - along[1] * to_node[0]) <=
                    8 * (fabs(along[0]) + fabs(along[1]));
    }
    for (uint32_t k = 0; k < 4; k++) {
        r->at_fault[origin[2 * edge[k / 2] + k % 2]] |=
            close[k] || !(close[0] || close[1] || close[2] || close[3]);
    }
}

/* Edges that lie in a bundle can have very many crossings, so this lists only some. */
static tsw_status blame_meeting_edges(rounder *r, const tsw_options *options) {
    const tsi_labelled_edges *edges = &r->drawing->graph.edges;
    tsw_input *segments = NULL;
    uint32_t *edge_of = NULL;
    tsw_pairs *pairs = NULL;
    tsw_status status =
        tsi_edges_as_segments(&segments, &edge_of, edges, &r->drawing->nodes, options);
    if (status == TSW_OK) {
        status = tsw_pairs_new_between(&pairs, segments, NULL, TSW_SHARED_ENDS_APART, options);
    }
    const tsw_pair *pair = NULL;
    for (uint64_t left = 8 * (uint64_t)edges->count;
         status == TSW_OK && left > 0 && (pair = tsw_pairs_next(pairs)); left--) {
        blame_ends(r, (uint32_t[]){edge_of[tsw_pair_row(pair, 0)], edge_of[tsw_pair_row(pair, 1)]});
    }
    if (status == TSW_OK) {
        status = tsw_pairs_status(pairs);
    }
    tsw_pairs_free(pairs);
    tsw_input_free(segments);
    free(edge_of);
    return status;
}

/* Makes the pixels of all corners hot, or of those whose nodes are at fault. */
static tsw_status heat(rounder *r, bool all, const tsw_options *options) {
    r->grid.hot.count = all ? 0 : r->grid.hot.count;
    for (uint32_t i = 0; i < r->used; i++) {
        TSI_TRY(tsi_report_pass(options, i, r->used));
        TSI_TRY(all || r->at_fault[r->node[i]] ? tsi_snap_heat(&r->grid, r->corner[i], options)
                                               : TSW_OK);
    }
    return tsi_snap_sort(&r->grid);
}

/* Fractions that are near enough to irrational corners make the same plane graph, so this ends. */
static tsw_status snap_all(rounder *r, const tsw_options *options) {
    enum { MOST_PRECISION = 1 << 14 };
    for (tsi_phase phase;; r->grid.precision *= 2) {
        TSI_TRY(heat(r, true, tsi_phase_init(&phase, 0, 0.2, options)));
        TSI_TRY(attempt(r, tsi_phase_init(&phase, 0.2, 1, options)));
        if (r->valid || !r->grid.approximated || r->grid.precision >= MOST_PRECISION) {
            return TSW_OK;
        }
    }
}

static tsw_status round_to_doubles(rounder *r, const tsw_options *options) {
    tsi_phase phase;
    TSI_TRY(attempt(r, tsi_phase_init(&phase, 0, 0.5, options)));
    if (r->valid && r->drawing->nodes.count == r->used) {
        for (uint32_t i = 0; i < r->used; i++) {
            r->place[r->node[i]] = r->corner[i];
        }
        r->drawing->corner = r->place;
        r->place = NULL;
    }
    double done = 0.5;
    for (int attempts = 1; !r->valid && attempts < MOST_LOCAL_ATTEMPTS; attempts++) {
        const size_t hot = r->grid.hot.count;
        const tsw_options *waiting = tsi_phase_init(&phase, done, done, options);
        TSI_TRY(r->drawing->graph.faces == 0 ? blame_meeting_edges(r, waiting) : TSW_OK);
        TSI_TRY(heat(r, false, waiting));
        if (r->grid.hot.count == hot) {
            break;
        }
        TSI_TRY(attempt(r, tsi_phase_init(&phase, done, (1 + done) / 2, options)));
        done = (1 + done) / 2;
    }
    TSI_TRY(!r->valid ? snap_all(r, tsi_phase_init(&phase, done, 1, options)) : TSW_OK);
    r->drawing->repairs = (uint32_t)r->grid.hot.count;
    return r->valid ? TSW_OK : TSW_ERR_INTERNAL;
}

/* --- On the user's grid --- */

/* Gives the nodes that are centres of pixels their exact forms. No other node has an edge. */
static tsw_status keep_multiples(rounder *r, const tsw_options *options) {
    tsi_drawing *drawing = r->drawing;
    mpq_t *xy = r->grid.scratch;
    TSI_TRY(tsw_input_new(&drawing->numbers, TSW_POINTS));
    for (uint32_t pixel = 0; pixel < r->grid.hot.count; pixel++) {
        TSI_TRY(tsi_report_pass(options, pixel, r->grid.hot.count));
        tsi_snap_centre_q(xy[0], &r->grid, pixel, 0);
        tsi_snap_centre_q(xy[1], &r->grid, pixel, 1);
        TSI_TRY(tsw_input_add_q(drawing->numbers, (mpq_srcptr[]){xy[0], xy[1]}, 1, 2));
    }
    if ((drawing->multiples = tsi_allocate(drawing->nodes.count, sizeof *drawing->multiples)) ==
        NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t pixel = 0; pixel < r->grid.hot.count; pixel++) {
        tsi_exact_node *exact = &drawing->multiples[r->node[r->used + pixel]];
        TSI_TRY(exact->b == 0 ? TSW_OK : TSW_ERR_GRID);
        *exact = tsi_corner_node(pixel, false);
    }
    return TSW_OK;
}

/* Snap rounding is valid in exact numbers, but their doubles must make the same graph. */
static tsw_status round_to_grid(rounder *r, const tsw_options *options) {
    const tsi_drawing *drawing = r->drawing;
    tsi_phase phase;
    TSI_TRY(snap_all(r, tsi_phase_init(&phase, 0, 0.9, options)));
    TSI_TRY(r->valid ? keep_multiples(r, tsi_phase_init(&phase, 0.9, 1, options)) : TSW_ERR_GRID);
    const tsi_nodes exact = tsi_drawing_exact_nodes(drawing);
    const uint32_t *turn = drawing->close_turns.items;
    for (size_t i = 0; i < drawing->close_turns.count; i += 3) {
        if (tsi_nodes_turn_exactly(&exact, turn[i], turn[i + 1], turn[i + 2]) !=
            tsi_nodes_turn_exactly(&drawing->nodes, turn[i], turn[i + 1], turn[i + 2])) {
            return TSW_ERR_GRID;
        }
    }
    return TSW_OK;
}

/* --- Setting up --- */

/* Lists the corners of the arcs, or all that are finite. Returns the greatest magnitude of a
 * coordinate. */
static double list_corners(rounder *r, bool all) {
    const tsi_arc *arc = r->boundaries->arcs.items;
    for (size_t i = 0; i < r->boundaries->arcs.count; i++) {
        r->place[arc[i].from] = r->place[arc[i].to] = 1;
    }
    double magnitude = 0;
    for (uint32_t corner = 0; corner < r->corners->count; corner++) {
        const double *xy = r->corners->xy[corner];
        if (r->place[corner] != 0 || (all && tsi_none_above(xy, 2, DBL_MAX))) {
            magnitude = tsi_greatest(magnitude, tsi_greatest(fabs(xy[0]), fabs(xy[1])));
            r->corner[r->place[corner] = r->used++] = corner;
        }
    }
    return magnitude;
}

static tsw_status round_all(rounder *r, mpq_srcptr step, const tsw_options *options) {
    const bool given = mpq_sgn(step) != 0;
    const double magnitude = list_corners(r, given);
    const double ulp = magnitude >= DBL_MIN ? ldexp(TSI_EPSILON, ilogb(magnitude)) : DBL_TRUE_MIN;
    const double step_d = tsi_quotient_round(mpq_numref(step), mpq_denref(step));
    mpq_t least;
    mpq_init(least);
    mpq_set_d(least, given ? tsi_greatest(ulp, DBL_MIN) : ulp);
    tsw_status status = TSW_ERR_GRID;
    if (!given || (mpq_cmp(step, least) >= 0 && step_d <= DBL_MAX)) {
        tsi_snap_grid_init(&r->grid, r->corners, given ? step : least, magnitude);
        status = given ? round_to_grid(r, options) : round_to_doubles(r, options);
        tsi_snap_grid_clear(&r->grid);
    }
    mpq_clear(least);
    return status;
}

tsw_status tsi_round_boundaries(tsi_drawing *drawing, const tsi_boundaries *boundaries,
                                const tsi_corners *corners, mpq_srcptr step,
                                const tsw_options *options) {
    TSI_TRY(tsi_require_memory(options, (uint64_t)boundaries->arcs.count * BYTES_PER_ARC));
    rounder r = {.drawing = drawing, .boundaries = boundaries, .corners = corners};
    r.corner = tsi_allocate(corners->count, sizeof *r.corner);
    r.place = tsi_allocate(corners->count, sizeof *r.place);
    const tsw_status status =
        r.corner != NULL && r.place != NULL ? round_all(&r, step, options) : TSW_ERR_MEMORY;
    free(r.corner);
    free(r.place);
    free(r.node);
    free(r.at_fault);
    return status;
}
