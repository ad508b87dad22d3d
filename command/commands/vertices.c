/* The command `vertices`: lists each vertex of an arrangement, with the rows through it. */
#include "command/cli/indices.h"
#include "command/cli/records.h"
#include "command/commands/space_faces.h"

#include <stdlib.h>
#include <string.h>

typedef struct writer {
    io_output *out;
    const fmt_data *data;
    tsw_kind kind;
    cli_records list;
    bool named;
    uint32_t *rows; /* of the list that is being written */
    uint32_t room;  /* all rows of the input */
} writer;

static bool is_graph(const writer *w) {
    return w->kind == TSW_GRAPH || w->kind == TSW_NGON;
}

static const char *role_name(const tsw_vertex *vertex) {
    const tsw_role role = tsw_vertex_role(vertex);
    if (role == TSW_CROSSING) {
        return "crossing";
    }
    return role == TSW_CONTACT ? "contact" : "end";
}

/* --- What passes through a vertex --- */

typedef struct span {
    const uint32_t *rows;
    uint32_t count;
} span;

static span ends_at(const writer *w, const tsw_vertex *vertex) {
    return (span){w->rows, tsw_vertex_ends(w->rows, w->room, vertex)};
}

/* The points on line i of a graph, left and right of the vertex. Each of the first is joined to
 * each of the second by an edge through it. False if the line ends here. */
static bool sides_of(span side[2], const writer *w, const tsw_vertex *vertex, uint32_t i) {
    if (tsw_vertex_reach(vertex, i) != TSW_THROUGH) {
        return false;
    }
    const uint32_t left = tsw_vertex_rows_before(vertex, i);
    const uint32_t passed = left + tsw_vertex_ends(NULL, 0, vertex);
    const uint32_t count = tsw_vertex_rows(w->rows, w->room, vertex, i);
    side[0] = (span){w->rows, left};
    side[1] = (span){w->rows + passed, count - passed};
    return true;
}

/* The lines or segments that have the vertex in their interior, ascending. */
static span rows_through(const writer *w, const tsw_vertex *vertex) {
    uint32_t count = 0;
    for (uint32_t i = 0, degree = tsw_vertex_degree(vertex); i < degree; i++) {
        count += tsw_vertex_rows(w->rows + count, w->room - count, vertex, i);
    }
    if (count == 2) { /* the usual case */
        const uint32_t pair[2] = {w->rows[0], w->rows[1]};
        w->rows[0] = pair[0] < pair[1] ? pair[0] : pair[1];
        w->rows[1] = pair[0] < pair[1] ? pair[1] : pair[0];
    } else {
        qsort(w->rows, count, sizeof *w->rows, cli_compare_indices);
    }
    return (span){w->rows, count};
}

/* --- A record --- */

static void put_span(const writer *w, const char *key, span list, bool names) {
    (names ? cli_put_names : cli_put_rows)(w->out, key, w->data, list.rows, list.count);
}

static void put_through(const writer *w, const char *key, const tsw_vertex *vertex, bool names) {
    if (!is_graph(w)) {
        put_span(w, key, rows_through(w, vertex), names);
        return;
    }
    (names ? cli_open_text_cell : cli_open_cell)(w->out, key, ",-+");
    for (uint32_t i = 0; i < tsw_vertex_degree(vertex); i++) {
        span side[2];
        if (!sides_of(side, w, vertex, i)) {
            continue;
        }
        cli_open_list(w->out, NULL);
        put_span(w, NULL, side[0], names);
        put_span(w, NULL, side[1], names);
        cli_close(w->out);
    }
    cli_close(w->out);
}

static void write_vertex(writer *w, const tsw_vertex *vertex) {
    const bool finite = tsw_vertex_role(vertex) != TSW_AT_INFINITY;
    const tsw_point point = finite ? tsw_vertex_point(vertex) : (tsw_point){0};
    cli_record_open(&w->list, point);
    cli_record_point(&w->list, "point", point);
    put_through(w, "rows", vertex, false);
    if (w->kind != TSW_LINES) {
        put_span(w, "ends", ends_at(w, vertex), false);
        cli_put_word(w->out, "role", role_name(vertex));
    }
    if (w->named) {
        put_through(w, "names", vertex, true);
    }
    if (w->named && w->kind != TSW_LINES) {
        put_span(w, "end_names", ends_at(w, vertex), true);
    }
    if (tsw_input_projective(w->data->input)) {
        cli_record_point(&w->list, "direction",
                         finite ? (tsw_point){0} : tsw_vertex_direction(vertex));
    }
    cli_record_close(&w->list);
}

/* --- The command --- */

static void write_all(cli *c, writer *w, cli_format format, tsw_sweep *sweep, unsigned roles) {
    w->list = cli_records_begin(w->out, format, w->data, "vertices");
    if (w->kind == TSW_LINES) {
        cli_records_header(&w->list, "x y rows%s%s", w->named ? " names" : "",
                           tsw_input_projective(w->data->input) ? " direction_x direction_y" : "");
    } else {
        cli_records_header(&w->list, "x y rows ends role%s", w->named ? " names end_names" : "");
    }
    for (const tsw_vertex *vertex = NULL; cli_ok(c) && (vertex = tsw_sweep_next(sweep));) {
        if (roles & (unsigned)tsw_vertex_role(vertex)) {
            write_vertex(w, vertex);
        }
    }
    cli_check(c, tsw_sweep_status(sweep));
    cli_records_end(&w->list);
}

/* The roles are bits, in the order of their names. */
static bool read_roles(cli *c, unsigned *roles) {
    const char *list = cli_value(c, "--only");
    *roles = list ? 0 : TSW_CROSSING | TSW_CONTACT | TSW_LONE_END | TSW_AT_INFINITY;
    while (list) {
        char word[64];
        unsigned index = 0;
        const size_t length = strcspn(list, ",");
        (void)snprintf(word, sizeof word, "%.*s", (int)length, list);
        if (!cli_parse_choice(c, &index, "each role of --only", word,
                              "crossing|contact|end|infinity")) {
            return false;
        }
        *roles |= 1U << index;
        list = list[length] ? list + length + 1 : NULL;
    }
    return true;
}

static bool run_in_space(cli *c) {
    if (cli_given(c, "--order") || cli_given(c, "--only")) {
        return cli_usage(c, "--order and --only are for the kinds in the plane");
    }
    return cli_list_space_vertices(c);
}

static bool run(cli *c) {
    if (strcmp(cli_operand(c, 0), "planes") == 0) {
        return run_in_space(c);
    }
    io_output *out = cli_out(c);
    unsigned order = TSW_ORDER_ANY;
    cli_format format = CLI_TSV;
    unsigned roles = 0;
    if (!cli_format_of(c, &format)) {
        return false;
    }
    if (format == CLI_GEOJSON && cli_given(c, "--projective")) {
        return cli_usage(c,
                         "GeoJSON has no points at infinity, so it does not go with --projective");
    }
    tsw_options *options = cli_options(c);
    if (!options || !cli_choice(c, &order, "--order") || !read_roles(c, &roles) ||
        !cli_check(c, tsw_options_set_order(options, (tsw_order)order))) {
        return false;
    }
    const fmt_data *data = cli_load_kind(c, CLI_ALL_KINDS "|planes");
    if (data && !tsw_input_rational(data->input) && (out->exact || (out->json && !out->digits))) {
        return cli_usage(c,
                         "the coordinates of %s are not rational, so they cannot be written as "
                         "fractions; --digits N rounds them correctly",
                         data->file);
    }
    tsw_sweep *sweep = NULL;
    if (!data || !cli_check(c, tsw_sweep_new(&sweep, data->input, options))) {
        return false;
    }

    writer w = {.out = out,
                .data = data,
                .kind = tsw_input_kind(data->input),
                .rows = calloc(tsw_input_rows(data->input) + 1U, sizeof *w.rows),
                .room = tsw_input_rows(data->input),
                .named = fmt_row_name(data, 0) != NULL};
    if (w.rows) {
        write_all(c, &w, format, sweep, roles);
    } else {
        cli_check(c, TSW_ERR_MEMORY);
    }
    tsw_sweep_free(sweep);
    free(w.rows);
    return cli_ok(c);
}

static const cli_flag flags[] = {
    {"--format", CLI_POINT_FORMATS, "the form of the output (default: tsv)"},
    {"--order", "any|x", "x sorts by x, then y; any is faster"},
    {"--only", "ROLE,ROLE", "keep only these: crossing, contact, end, infinity"},
    {NULL, NULL, NULL},
};

const cli_command cli_vertices_command = {
    .name = "vertices",
    .operands = "KIND FILE",
    .summary = "list the vertices, and what passes through each",
    .details = "KIND and FILE are as for count. Each input meets its vertices from left to\n"
               "right. Data rows count from 1. The columns are:\n"
               "  x, y   the nearest doubles, unless --exact or --digits is given\n"
               "  rows   the rows that pass through the vertex; for a graph, the edges:\n"
               "         1-9 joins rows 1 and 9, and 1+2-9 stands for 1-9 and 2-9\n"
               "  ends   the segments that end here, or the rows of this point of a graph\n"
               "  role   crossing; contact, an end that lies on another segment; or end\n"
               "Lines have only the first three. An input with names adds names and end_names.\n"
               "With --projective, a vertex at infinity has direction_x and direction_y in\n"
               "place of x and y. These vertices come last.\n"
               "Planes have a column for each coordinate, and then rows.\n",
    .example = "topsweep vertices lines examples/lines.txt --exact --order x",
    .shared = CLI_READS | CLI_LINES | CLI_SEGMENTS | CLI_NUMBERS | CLI_JSON | CLI_EXPRESSIONS |
              CLI_PROJECTIVE,
    .flags = flags,
    .run = run,
    .choices = CLI_ALL_KINDS "|planes",
};
