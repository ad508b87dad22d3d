/* The library rounds all faces together so that they stay valid, and for that it needs the whole
 * subdivision. The faces of lines and graphs can also be streamed, which is done if nothing is to
 * be rounded validly, or if their subdivision does not fit in memory. */
#include "command/commands/polygons.h"

#include "command/cli/geometry.h"
#include "command/cli/indices.h"
#include "command/commands/boundary.h"

typedef struct writer {
    cli *c;
    cli_subdivision s;
    cli_records list;
    bool wkt, exact;

    /* The first is NULL if corners are rounded each alone, or not at all. The second is NULL unless
     * their exact values are needed. Both are NULL for a stream. */
    tsw_features *rounded, *unrounded;
    tsi_array sources; /* uint32_t: the rows or the shapes on the boundary of a face */
} writer;

static void add_sources(writer *w, uint32_t count) {
    for (uint32_t k = 0; tsw_input_kind(w->s.data->input) == TSW_SEGMENTS && k < count; k++) {
        w->s.rows[k] = fmt_row_shape(w->s.data, w->s.rows[k]);
    }
    cli_check(w->c, tsi_array_append(&w->sources, w->s.rows, count, sizeof *w->s.rows)
                        ? TSW_OK
                        : TSW_ERR_MEMORY);
}

/* Edges that have the face on both sides are no part of its polygon. */
static void find_sources(writer *w, uint32_t face, const tsw_face *streamed) {
    const tsw_dcel *dcel = w->s.dcel;
    const uint32_t room = tsw_input_rows(w->s.data->input);
    w->sources.count = 0;
    for (uint32_t side = 0; side < tsw_face_sides(streamed); side++) {
        add_sources(w, tsw_face_rows(w->s.rows, room, streamed, side));
    }
    for (uint32_t walk = 0; streamed == NULL && walk <= tsw_dcel_holes(dcel, face); walk++) {
        const uint32_t start =
            walk == 0 ? tsw_dcel_boundary(dcel, face) : tsw_dcel_hole(dcel, face, walk - 1);
        uint32_t h = start;
        do {
            add_sources(w, tsw_dcel_face(dcel, tsw_dcel_twin(dcel, h)) != face
                               ? tsw_dcel_rows(w->s.rows, room, dcel, h)
                               : 0);
            h = tsw_dcel_next(dcel, h);
        } while (h != start);
    }
    cli_sort_distinct(&w->sources);
}

static void write_geometry(const writer *w, uint32_t face, const tsw_face *streamed) {
    io_output *out = w->s.out;
    const cli_notation notation = w->wkt ? CLI_IN_WKT : CLI_IN_JSON;
    out->exact = w->exact && w->wkt;
    if (streamed != NULL) {
        io_text(out, w->wkt ? "POLYGON " : "{\"type\": \"Polygon\", \"coordinates\": ");
        cli_write_face_coordinates(out, streamed, notation);
        io_text(out, w->wkt ? "" : "}");
    } else {
        cli_write_geometry(out, w->rounded != NULL ? w->rounded : w->unrounded, face, notation,
                           w->rounded == NULL || out->exact);
    }
    out->exact = w->exact;
}

/* GeoJSON has no fractions: with --exact they are the property "rings". */
static void write_face(writer *w, uint64_t face, const tsw_face *streamed) {
    io_output *out = w->s.out;
    if (w->wkt) {
        write_geometry(w, (uint32_t)face, streamed);
        io_char(out, '\n');
        return;
    }
    cli_feature_open(&w->list);
    write_geometry(w, (uint32_t)face, streamed);
    cli_feature_properties(&w->list);
    cli_put_count(out, "face", face + 1);
    find_sources(w, (uint32_t)face, streamed);
    if (tsw_input_kind(w->s.data->input) != TSW_SEGMENTS) {
        cli_put_rows(out, "rows", w->s.data, w->sources.items, w->sources.count);
        cli_put_names(out, "names", w->s.data, w->sources.items, w->sources.count);
    } else {
        cli_put_shapes(out, "shapes", w->sources.items, w->sources.count);
        cli_put_shape_names(out, "names", w->s.data, w->sources.items, w->sources.count);
    }
    if (w->exact) {
        cli_put_key(out, "rings");
        if (streamed != NULL) {
            cli_write_face_coordinates(out, streamed, CLI_IN_JSON_STRINGS);
        } else {
            cli_write_coordinates(out, w->unrounded != NULL ? w->unrounded : w->rounded,
                                  (uint32_t)face, CLI_IN_JSON_STRINGS, true);
        }
    }
    cli_record_close(&w->list);
}

static void write_streamed(writer *w) {
    tsw_faces *faces = NULL;
    const tsw_face *face = NULL;
    cli_check(w->c, tsw_faces_new(&faces, w->s.data->input, cli_options(w->c)));
    for (uint64_t number = 0; cli_ok(w->c) && (face = tsw_faces_next(faces)) != NULL; number++) {
        if (tsw_face_bounded(face)) {
            write_face(w, number, face);
        }
    }
    cli_check(w->c, faces != NULL ? tsw_faces_status(faces) : TSW_OK);
    tsw_faces_free(faces);
}

static void write_kept(writer *w) {
    const uint32_t faces = tsw_dcel_faces(w->s.dcel);
    unsigned long collapsed = 0;
    cli_progress_stage("writing");
    for (uint32_t face = 0; face < faces && cli_ok(w->c); face++) {
        if (face % 1024 == 0) {
            cli_progress((double)face / faces);
        }
        if (tsw_dcel_bounded(w->s.dcel, face)) {
            write_face(w, face, NULL);
            collapsed += w->rounded != NULL &&
                         w->rounded->feature_starts[face] == w->rounded->feature_starts[face + 1];
        }
    }
    if (collapsed > 0) {
        io_log_note(cli_log_of(w->c),
                    "%lu face%s collapsed in the rounding, and %s written as empty", collapsed,
                    collapsed == 1 ? "" : "s", collapsed == 1 ? "is" : "are");
    }
}

static void note_rounded_alone(const writer *w, const char *reason) {
    io_log_note(cli_log_of(w->c), "each corner is rounded alone, so thin faces may be invalid: %s",
                reason);
}

/* Leaves w->rounded NULL where there is a way to go on without it. */
static bool round_validly(writer *w, tsw_rounding rounding) {
    cli *c = w->c;
    const bool may_stream =
        tsw_input_kind(w->s.data->input) != TSW_SEGMENTS && rounding.grid == NULL;
    tsw_status status =
        w->s.dcel == NULL ? tsw_dcel_new(&w->s.dcel, w->s.data->input, cli_options(c)) : TSW_OK;
    if (status == TSW_OK) {
        status = tsw_dcel_polygons(&w->rounded, w->s.dcel, &rounding, cli_options(c));
    }
    if (status == TSW_ERR_TOO_LARGE && may_stream) {
        tsw_dcel_free(w->s.dcel);
        w->s.dcel = NULL;
        note_rounded_alone(w, "the subdivision is too large to keep in memory");
        return true;
    }
    if (status == TSW_ERR_NOT_FINITE && rounding.grid == NULL) {
        note_rounded_alone(w, "some lie beyond the range of doubles");
        return true;
    }
    return cli_check_rounding(c, status, &w->rounded);
}

static bool prepare(writer *w, const fmt_data *data) {
    cli *c = w->c;
    tsw_rounding rounding = {NULL, false};
    if (!cli_rounding_of(c, &rounding) ||
        !cli_subdivision_init(&w->s, c, data, tsw_input_kind(data->input) == TSW_SEGMENTS)) {
        return false;
    }
    if (cli_given(c, "--digits")) {
        note_rounded_alone(w, "--grid in place of --digits keeps them valid");
    } else if ((!w->exact || !w->wkt || rounding.grid != NULL) && !round_validly(w, rounding)) {
        return false;
    }
    const bool unrounded =
        w->s.dcel != NULL && rounding.grid == NULL && (w->rounded == NULL || w->exact);
    return !unrounded ||
           cli_check(c, tsw_dcel_polygons(&w->unrounded, w->s.dcel, &(tsw_rounding){NULL, true},
                                          cli_options(c)));
}

bool cli_write_polygons(cli *c, const fmt_data *data, cli_format format) {
    writer w = {.c = c, .wkt = format == CLI_WKT, .exact = cli_out(c)->exact};
    if (prepare(&w, data)) {
        w.list = cli_records_begin(w.s.out, format, data, NULL);
        (w.s.dcel != NULL ? write_kept : write_streamed)(&w);
    }
    if (cli_ok(c)) {
        cli_records_end(&w.list);
    }
    tsw_features_free(w.rounded);
    tsw_features_free(w.unrounded);
    tsi_array_clear(&w.sources);
    cli_subdivision_clear(&w.s);
    return cli_ok(c);
}
