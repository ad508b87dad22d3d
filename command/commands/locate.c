/* topsweep locate: the face, edge or vertex that holds each query. */
#include "command/cli/indices.h"
#include "command/commands/boundary.h"

#include <stdlib.h>

static const char *const location_names[] = {
    [TSW_IN_FACE] = "face", [TSW_ON_EDGE] = "edge", [TSW_AT_VERTEX] = "vertex"};

typedef struct search {
    cli_subdivision s;
    const fmt_data *queries;
    cli_records list;
    bool corners;
    tsi_array rows; /* uint32_t: those that hold the query at hand */
} search;

static bool add_rows(search *q, uint32_t count) {
    return count == 0 || tsi_array_append(&q->rows, q->s.rows, count, sizeof *q->s.rows);
}

/* A point of a graph is joined to all others, so it is given by its own rows alone. */
static bool gather_rows(search *q, tsw_location location, uint32_t index) {
    const tsw_dcel *dcel = q->s.dcel;
    const tsw_input *input = q->s.data->input;
    const uint32_t room = tsw_input_rows(input);
    q->rows.count = 0;
    if (location == TSW_IN_FACE) {
        return true;
    }
    uint32_t h = 2 * index;
    uint32_t edges = 1;
    bool ok = true;
    if (location == TSW_AT_VERTEX) {
        ok = add_rows(q, tsw_dcel_ends(q->s.rows, room, dcel, index));
        const bool joined_to_all = q->rows.count > 0 && tsw_input_kind(input) != TSW_SEGMENTS;
        h = tsw_dcel_leaving(dcel, index);
        edges = joined_to_all ? 0 : tsw_dcel_neighbours(NULL, 0, dcel, index);
    }
    for (; ok && edges > 0; edges--, h = tsw_dcel_around(dcel, h)) {
        ok = add_rows(q, tsw_dcel_rows(q->s.rows, room, dcel, h));
    }
    cli_sort_distinct(&q->rows);
    return ok;
}

static void write_corners(const cli_subdivision *s, tsw_location location, uint32_t index) {
    cli_open_cell(s->out, "corners", " ,");
    if (location == TSW_IN_FACE) {
        cli_corner_items(s, cli_cycle_from(s->dcel, tsw_dcel_boundary(s->dcel, index)));
    } else if (location == TSW_ON_EDGE) {
        cli_vertex_item(s, tsw_dcel_origin(s->dcel, 2 * index));
        cli_vertex_item(s, tsw_dcel_origin(s->dcel, 2 * index + 1));
    } else {
        cli_vertex_item(s, index);
    }
    cli_close(s->out);
}

static void write_answer(search *q, uint32_t query, tsw_location location, uint32_t index) {
    io_output *out = q->s.out;
    const char *name = fmt_row_name(q->queries, query);
    cli_record_open(&q->list, tsw_input_point(q->queries->input, query));
    cli_put_count(out, "query", fmt_row_number(q->queries, query));
    cli_put_word(out, "location", location_names[location]);
    cli_put_count(out, "number", (uint64_t)index + 1);
    cli_put_rows(out, "rows", q->s.data, q->rows.items, q->rows.count);
    if (q->corners) {
        write_corners(&q->s, location, index);
    }
    if (out->json) {
        cli_put_names(out, "names", q->s.data, q->rows.items, q->rows.count);
    }
    if (name) {
        cli_put_text(out, "query_name", name);
    }
    cli_record_close(&q->list);
}

static bool answer_all(cli *c, search *q, const tsw_locator *locator, cli_format format) {
    q->list = cli_records_begin(q->s.out, format, q->s.data, "locations");
    cli_records_header(&q->list, "query location number rows%s%s", q->corners ? " corners" : "",
                       io_strings_count(&q->queries->names) > 0 ? " query_name" : "");
    const tsw_input *points = q->queries->input;
    const uint32_t count = tsw_input_rows(points);
    mpq_t x;
    mpq_t y;
    mpq_inits(x, y, NULL);
    cli_progress_stage("locating");
    for (uint32_t query = 0; query < count && cli_ok(c); query++) {
        if (query % 256 == 0) {
            cli_progress((double)query / count);
        }
        tsw_location location = TSW_IN_FACE;
        uint32_t index = 0;
        if (cli_check(c, tsw_point_q((mpq_ptr[]){x, y}, tsw_input_point(points, query))) &&
            cli_check(c, tsw_locate_q(&location, &index, locator, x, y)) &&
            cli_check(c, gather_rows(q, location, index) ? TSW_OK : TSW_ERR_MEMORY)) {
            write_answer(q, query, location, index);
        }
    }
    mpq_clears(x, y, NULL);
    cli_records_end(&q->list);
    return cli_ok(c);
}

static bool index_subdivision(cli *c, tsw_locator **locator, const cli_subdivision *s) {
    const tsw_status status = tsw_locator_new(locator, s->dcel, cli_options(c));
    if (status != TSW_ERR_TOO_LARGE) {
        return cli_check(c, status);
    }
    return cli_fail(c, "%s: the subdivision fits in memory, but not with an index of its %lu edges",
                    s->data->file, (unsigned long)tsw_dcel_edges(s->dcel));
}

static bool run(cli *c) {
    cli_format format = CLI_TSV;
    const fmt_data *data = cli_format_of(c, &format) ? cli_load_kind(c, CLI_ALL_KINDS) : NULL;
    search q = {.queries = data ? cli_load_queries(c) : NULL, .corners = cli_given(c, "--corners")};
    if (!q.queries) {
        return false;
    }
    cli_out(c)->json = format != CLI_TSV && format != CLI_CSV;
    tsw_locator *locator = NULL;
    const bool ok = cli_subdivision_init(&q.s, c, data, true) &&
                    index_subdivision(c, &locator, &q.s) && answer_all(c, &q, locator, format);
    tsw_locator_free(locator);
    tsi_array_clear(&q.rows);
    cli_subdivision_clear(&q.s);
    return ok;
}

static const cli_flag flags[] = {
    {"--corners", NULL, "add the corners of the face, edge or vertex"},
    {"--format", CLI_POINT_FORMATS, "the form of the output (default: tsv)"},
    {NULL, NULL, NULL},
};

const cli_command cli_locate_command = {
    .name = "locate",
    .operands = "KIND FILE",
    .summary = "find the face, edge or vertex that holds each query point",
    .details = "Prints a header, then a tab-separated row for each point of --at: its row,\n"
               "its `location` (face, edge or vertex), the `number` of that from 1, and the\n"
               "input `rows` that pass through the point. Faces have the numbers that `faces`\n"
               "gives them. The whole subdivision is kept in memory.\n",
    .example = "topsweep locate segments examples/rooms.txt --at examples/spots.txt",
    .shared = CLI_READS | CLI_LINES | CLI_SEGMENTS | CLI_QUERIES | CLI_JSON | CLI_NUMBERS,
    .flags = flags,
    .run = run,
};
