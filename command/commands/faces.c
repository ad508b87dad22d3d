/* topsweep faces: streamed for lines, graphs and polygons, and read from a DCEL for segments. */
#include "command/cli/geometry.h"
#include "command/commands/boundary.h"
#include "command/commands/polygons.h"

#include <string.h>

typedef struct listing {
    cli *c;
    cli_subdivision s;
    bool unbounded, by_sides;
    cli_records list;
    uint64_t faces;
    tsi_array tally; /* uint64_t, by number of sides */
} listing;

static bool tally(listing *l, size_t sides) {
    if (sides >= l->tally.count) {
        if (!tsi_array_reserve(&l->tally, sides + 1, sizeof(uint64_t))) {
            return cli_check(l->c, TSW_ERR_MEMORY);
        }
        memset((uint64_t *)l->tally.items + l->tally.count, 0,
               (sides + 1 - l->tally.count) * sizeof(uint64_t));
        l->tally.count = sides + 1;
    }
    ((uint64_t *)l->tally.items)[sides]++;
    return true;
}

/* The report has a key for each number of sides. */
static void write_tally(const listing *l, cli_format format) {
    io_output *out = l->s.out;
    const uint64_t *faces = l->tally.items;
    cli_records list = {.format = format};
    if (format == CLI_REPORT) {
        cli_open_object(out, NULL);
    } else {
        list = cli_records_begin(out, format, l->s.data, NULL);
        cli_records_header(&list, "sides faces");
    }
    for (size_t sides = 0; sides < l->tally.count; sides++) {
        if (faces[sides] > 0 && format == CLI_REPORT) {
            char key[24];
            snprintf(key, sizeof key, "%zu", sides);
            cli_put_count(out, key, faces[sides]);
        } else if (faces[sides] > 0) {
            cli_record_open(&list, (tsw_point){0});
            cli_put_count(out, "sides", sides);
            cli_put_count(out, "faces", faces[sides]);
            cli_record_close(&list);
        }
    }
    if (format == CLI_REPORT) {
        cli_close(out);
    }
}

static void write_contents(const cli_subdivision *s, uint32_t face) {
    cli_open_cell(s->out, "holes", "; ,");
    for (uint32_t i = 0; i < tsw_dcel_holes(s->dcel, face); i++) {
        const cli_cycle hole = cli_cycle_from(s->dcel, tsw_dcel_hole(s->dcel, face, i));
        if (s->out->json) {
            cli_open_object(s->out, NULL);
            cli_put_cycle(s, hole);
        } else {
            cli_open_list(s->out, NULL);
            cli_corner_items(s, hole);
        }
        cli_close(s->out);
    }
    cli_close(s->out);
    cli_open_cell(s->out, "points", " ,");
    for (uint32_t i = 0; i < tsw_dcel_isolated_points(s->dcel, face); i++) {
        cli_vertex_item(s, tsw_dcel_isolated_point(s->dcel, face, i));
    }
    cli_close(s->out);
}

/* The unbounded faces alone are not numbered, as `locate` would not know them by those numbers. */
static void write_face(listing *l, cli_cycle boundary, bool bounded, uint32_t sides) {
    io_output *out = l->s.out;
    cli_record_open(&l->list, (tsw_point){0});
    if (!l->unbounded) {
        cli_put_count(out, "face", l->faces);
    }
    cli_put_bool(out, "bounded", bounded);
    cli_put_count(out, "sides", sides);
    cli_put_cycle(&l->s, boundary);
    if (l->s.dcel) {
        write_contents(&l->s, (uint32_t)(l->faces - 1));
    }
    cli_record_close(&l->list);
}

static bool take(listing *l, cli_cycle boundary, bool bounded, uint32_t sides) {
    l->faces++;
    if (l->by_sides) {
        return bounded == l->unbounded || tally(l, sides);
    }
    if (!l->unbounded || !bounded) {
        write_face(l, boundary, bounded, sides);
    }
    return cli_ok(l->c);
}

static bool take_streamed(listing *l, tsw_faces *faces) {
    for (const tsw_face *face; (face = tsw_faces_next(faces)) != NULL;) {
        const uint32_t sides = tsw_face_sides(face);
        if (!take(l, (cli_cycle){face, TSW_NONE, sides}, tsw_face_bounded(face), sides)) {
            return false;
        }
    }
    return cli_check(l->c, tsw_faces_status(faces));
}

static bool take_kept(listing *l) {
    const tsw_dcel *dcel = l->s.dcel;
    cli_progress_stage("writing");
    for (uint32_t face = 0; face < tsw_dcel_faces(dcel); face++) {
        if (face % 1024 == 0) {
            cli_progress((double)face / tsw_dcel_faces(dcel));
        }
        const cli_cycle boundary = cli_cycle_from(dcel, tsw_dcel_boundary(dcel, face));
        uint32_t sides = boundary.sides;
        for (uint32_t i = 0; i < tsw_dcel_holes(dcel, face); i++) {
            sides += cli_cycle_from(dcel, tsw_dcel_hole(dcel, face, i)).sides;
        }
        if (!take(l, boundary, tsw_dcel_bounded(dcel, face), sides)) {
            return false;
        }
    }
    return true;
}

static bool write_all(listing *l, tsw_faces *faces, cli_format format) {
    if (!l->by_sides) {
        l->list = cli_records_begin(l->s.out, format, l->s.data, "faces");
        cli_records_header(&l->list, "%sbounded sides corners rows directions%s",
                           l->unbounded ? "" : "face ", faces ? "" : " holes points");
    }
    if (!(faces ? take_streamed(l, faces) : take_kept(l))) {
        return false;
    }
    if (l->by_sides) {
        write_tally(l, format);
    } else {
        cli_records_end(&l->list);
    }
    return true;
}

static bool run(cli *c) {
    cli_format format = CLI_TSV;
    if (!cli_format_of(c, &format)) {
        return false;
    }
    const bool polygons = format == CLI_GEOJSON || format == CLI_WKT;
    if (polygons && (cli_given(c, "--by-sides") || cli_given(c, "--unbounded"))) {
        return cli_usage(c,
                         "--format %s writes the bounded faces as polygons, so it takes no "
                         "--by-sides or --unbounded",
                         cli_value(c, "--format"));
    }
    if (!polygons && cli_given(c, "--grid")) {
        return cli_usage(c, "--grid is for polygons: add --format geojson or --format wkt");
    }
    cli_out(c)->json |= format == CLI_JSONL;
    const fmt_data *data = cli_load_kind(c, CLI_ALL_KINDS);
    if (!data || polygons) {
        return data && cli_write_polygons(c, data, format);
    }
    const tsw_kind kind = tsw_input_kind(data->input);
    listing l = {
        .c = c, .unbounded = cli_given(c, "--unbounded"), .by_sides = cli_given(c, "--by-sides")};
    tsw_faces *faces = NULL;
    bool ok = cli_subdivision_init(&l.s, c, data, kind == TSW_SEGMENTS);
    if (ok && kind == TSW_LINES && l.unbounded) {
        ok = cli_check(c, tsw_faces_new_unbounded(&faces, data->input, cli_options(c)));
    } else if (ok && kind != TSW_SEGMENTS) {
        ok = cli_check(c, tsw_faces_new(&faces, data->input, cli_options(c)));
    }
    ok = ok && write_all(&l, faces, format);
    tsw_faces_free(faces);
    tsi_array_clear(&l.tally);
    cli_subdivision_clear(&l.s);
    return ok;
}

static const cli_flag flags[] = {
    {"--by-sides", NULL, "count the bounded faces by their number of sides"},
    {"--unbounded", NULL, "take the unbounded faces alone; fast for lines"},
    {"--format", CLI_POINT_FORMATS "|wkt", "geojson and wkt write the bounded faces as polygons"},
    CLI_GRID_FLAG,
    {NULL, NULL, NULL},
};

const cli_command cli_faces_command = {
    .name = "faces",
    .operands = "KIND FILE",
    .summary = "list the faces, each with its boundary in order",
    .details = "Prints a header, then a tab-separated row for each face. Its boundary runs with\n"
               "the face on the left. For each side, `corners` has the point where it starts\n"
               "(inf at infinity), `rows` the input rows that it lies on, and `directions` R\n"
               "if it runs rightward or straight up, and otherwise L. The faces of segments\n"
               "also have `holes` and isolated `points`; they alone are kept in memory.\n"
               "With --format geojson or wkt, the bounded faces are rounded together, so that\n"
               "all stay valid. One that is thinner than the rounding may become empty.\n",
    .example = "topsweep faces ngon 7 --by-sides",
    .shared = CLI_READS | CLI_LINES | CLI_SEGMENTS | CLI_JSON | CLI_NUMBERS | CLI_EXPRESSIONS,
    .flags = flags,
    .run = run,
};
