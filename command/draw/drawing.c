/* Runs the sweep once and keeps its vertices and lines, so that painting needs no second pass. */
#include "command/draw/drawing.h"
#include <inttypes.h>
#include <stdlib.h>

enum {
    MAX_ROWS = 100000,
    MAX_GRAPH_POINTS = 400,
    MAX_VERTICES = 100000,
    MAX_STEPS = 2000,
    MAX_CUT_EDGES = 50000, /* over all states of a page */
    MAX_BYTES = 64 << 20   /* of the vertices' exact coordinates */
};

static bool refuse(const drawing *d, const char *what, unsigned most) {
    return cli_fail(d->c,
                    "%s: too large to draw: more than %u %s; draw %s, or export the vertices with "
                    "'topsweep vertices --format geojson'",
                    d->data->file, most, what,
                    d->kind == TSW_NGON ? "a polygon with fewer corners" : "fewer rows");
}

/* Stops at the limits, so that a refusal is quick. */
static bool measure(drawing *d, uint32_t *total, bool stepped) {
    const bool graph = d->kind == TSW_GRAPH || d->kind == TSW_NGON;
    if (tsw_input_rows(d->data->input) > (graph ? MAX_GRAPH_POINTS : MAX_ROWS)) {
        return refuse(d, graph ? "points" : "rows", graph ? MAX_GRAPH_POINTS : MAX_ROWS);
    }
    tsw_sweep *sweep = NULL;
    if (!cli_check(d->c, tsw_sweep_new(&sweep, d->data->input, cli_options(d->c)))) {
        return false;
    }
    uint32_t vertices = 0;
    uint64_t cut_edges = tsw_sweep_cut_size(sweep);
    for (; vertices <= MAX_VERTICES && tsw_sweep_next(sweep) != NULL; vertices++) {
        cut_edges += tsw_sweep_cut_size(sweep);
    }
    const bool swept = cli_check(d->c, tsw_sweep_status(sweep));
    tsw_sweep_free(sweep);
    if (swept && vertices > MAX_VERTICES) {
        return refuse(d, "vertices", MAX_VERTICES);
    }
    if (swept && stepped && (vertices > MAX_STEPS || cut_edges > MAX_CUT_EDGES)) {
        return cli_fail(d->c,
                        "%s: too large to step through: %" PRIu32 " steps with %" PRIu64
                        " cut edges in all, and a page holds %d and %d; draw one moment as .svg "
                        "with --step K, or draw a smaller input",
                        d->data->file, vertices, cut_edges, MAX_STEPS, MAX_CUT_EDGES);
    }
    *total = vertices;
    d->vertex = calloc((size_t)vertices + 1, sizeof *d->vertex);
    return swept && cli_check(d->c, d->vertex != NULL ? TSW_OK : TSW_ERR_MEMORY);
}

tsw_status draw_point_of_vertex(pic_point *point, const tsw_vertex *vertex) {
    tsw_status status = tsw_vertex_point_q(point->c[0], point->c[1], vertex);
    if (status == TSW_ERR_IRRATIONAL) {
        double xy[2] = {0, 0};
        status = tsw_vertex_point_d(xy, vertex);
        pic_point_set_d(point, xy);
    }
    return status;
}

static bool keep_vertices(drawing *d, tsw_sweep *sweep, uint32_t total) {
    cli_progress_stage("vertices");
    uint64_t limbs = 0;
    for (const tsw_vertex *vertex; (vertex = tsw_sweep_next(sweep)) != NULL;) {
        cli_progress((double)d->vertices / total);
        draw_vertex *kept = &d->vertex[d->vertices++];
        kept->degree = tsw_vertex_degree(vertex);
        kept->role = tsw_vertex_role(vertex);
        kept->joint = d->kind == TSW_SEGMENTS && kept->role == TSW_CONTACT;
        for (uint32_t i = 0; i < kept->degree && kept->joint; i++) {
            kept->joint = tsw_vertex_overlap(vertex, i) == 0;
        }
        d->joints += kept->joint;
        pic_point_init(&kept->at);
        if (!cli_check(d->c, draw_point_of_vertex(&kept->at, vertex))) {
            return false;
        }
        for (int k = 0; k < 2; k++) {
            limbs += mpz_size(mpq_numref(kept->at.c[k])) + mpz_size(mpq_denref(kept->at.c[k]));
        }
        if (limbs * sizeof(mp_limb_t) > MAX_BYTES) {
            return refuse(d, "MB of exact coordinates", MAX_BYTES >> 20);
        }
    }
    return cli_check(d->c, tsw_sweep_status(sweep));
}

/* Without a sweep, `index` is a row. */
static tsw_status find_line(draw_line *line, const drawing *d, const tsw_sweep *sweep,
                            uint32_t index) {
    const tsw_input *input = d->data->input;
    uint32_t rows[2] = {index, index};
    tsw_status status = sweep != NULL ? tsw_sweep_line_rows(rows, sweep, index) : TSW_OK;
    line->row = rows[0];
    if (status == TSW_OK && d->kind == TSW_LINES) {
        mpq_t value[3];
        mpq_inits(value[0], value[1], value[2], NULL);
        status = draw_equation(value, input, rows[0]);
        if (status == TSW_OK) {
            pic_frame_span(line->end, &d->frame, value[0], value[1], value[2]);
        }
        mpq_clears(value[0], value[1], value[2], NULL);
        return status;
    }
    for (uint32_t i = 0; i < 2 && status == TSW_OK; i++) {
        status =
            pic_point_of_row(&line->end[i], input, rows[i], d->kind == TSW_SEGMENTS ? 2 * i : 0);
    }
    return status;
}

static bool keep_lines(drawing *d, const tsw_sweep *sweep) {
    const bool by_row = d->kind == TSW_SEGMENTS;
    const uint32_t lines = by_row ? tsw_input_rows(d->data->input) : tsw_sweep_lines(sweep);
    d->line = calloc((size_t)lines + 1, sizeof *d->line);
    tsw_status status = d->line != NULL ? TSW_OK : TSW_ERR_MEMORY;
    for (; d->lines < lines && status == TSW_OK; d->lines++) {
        draw_line *line = &d->line[d->lines];
        pic_point_init(&line->end[0]);
        pic_point_init(&line->end[1]);
        status = find_line(line, d, by_row ? NULL : sweep, d->lines);
    }
    return cli_check(d->c, status);
}

bool drawing_init(drawing *d, cli *c, const fmt_data *data, bool stepped, const char *window) {
    *d = (drawing){.c = c, .data = data, .kind = tsw_input_kind(data->input)};
    pic_frame_init(&d->frame);
    tsw_sweep *sweep = NULL;
    uint32_t total = 0;
    const bool ok =
        measure(d, &total, stepped) && cli_check(c, tsw_sweep_new(&sweep, data->input, NULL)) &&
        keep_vertices(d, sweep, total) && drawing_frame(d, window) && keep_lines(d, sweep);
    tsw_sweep_free(sweep);
    return ok;
}

void drawing_clear(drawing *d) {
    for (uint32_t i = 0; i < d->vertices; i++) {
        pic_point_clear(&d->vertex[i].at);
    }
    for (uint32_t i = 0; i < d->lines; i++) {
        pic_point_clear(&d->line[i].end[0]);
        pic_point_clear(&d->line[i].end[1]);
    }
    free(d->vertex);
    free(d->line);
    pic_frame_clear(&d->frame);
}
