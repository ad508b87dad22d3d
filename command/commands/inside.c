/* The command `inside`: the shapes that hold each query point. */
#include "command/cli/layer.h"
#include "command/cli/records.h"

static void put_shapes(io_output *out, const char *key, const fmt_data *names, tsw_lists lists,
                       uint32_t query) {
    const uint32_t *shapes = &lists.items[lists.starts[query]];
    const uint32_t count = lists.starts[query + 1] - lists.starts[query];
    if (names != NULL) {
        cli_put_shape_names(out, key, names, shapes, count);
    } else {
        cli_put_shapes(out, key, shapes, count);
    }
}

static void write_answers(cli *c, cli_format format, const fmt_data *data, const fmt_data *queries,
                          const tsw_inside *inside) {
    io_output *out = cli_out(c);
    const bool named = io_strings_count(&queries->names) > 0;
    cli_records list = cli_records_begin(out, format, data, "queries");
    cli_records_header(&list, "query shapes boundary%s%s",
                       io_strings_count(&data->shape_names) > 0 ? " names boundary_names" : "",
                       named ? " query_name" : "");
    cli_progress_stage("writing");
    for (uint32_t query = 0; query < inside->count && cli_ok(c); query++) {
        if (query % 4096 == 0) {
            cli_progress((double)query / inside->count);
        }
        cli_record_open(&list, tsw_input_point(queries->input, query));
        cli_put_count(out, "query", fmt_row_number(queries, query));
        put_shapes(out, "shapes", NULL, inside->shapes, query);
        put_shapes(out, "boundary", NULL, inside->boundary, query);
        put_shapes(out, "names", data, inside->shapes, query);
        put_shapes(out, "boundary_names", data, inside->boundary, query);
        if (named) {
            cli_put_text(out, "query_name", fmt_row_name(queries, query));
        }
        cli_record_close(&list);
    }
    cli_records_end(&list);
}

static bool run(cli *c) {
    cli_format format = CLI_TSV;
    cli_layer layer = {0};
    const fmt_data *queries = NULL;
    tsw_index *index = NULL;
    tsw_inside *inside = NULL;
    if (cli_format_of(c, &format) && cli_options(c) != NULL &&
        cli_layer_load_areas(c, &layer, cli_operand(c, 0), true) &&
        (queries = cli_load_queries(c)) != NULL &&
        cli_check(c, tsw_index_new(&index, layer.shapes, cli_options(c))) &&
        cli_check(c, tsw_inside_new(&inside, index, queries->input, cli_options(c)))) {
        write_answers(c, format, layer.data, queries, inside);
    }
    tsw_inside_free(inside);
    tsw_index_free(index);
    cli_layer_clear(&layer);
    return cli_ok(c);
}

static const cli_flag flags[] = {
    CLI_FILL_FLAG,
    {"--format", CLI_POINT_FORMATS, "the form of the output (default: tsv)"},
    {NULL, NULL, NULL},
};

const cli_command cli_inside_command = {
    .name = "inside",
    .operands = "FILE",
    .summary = "find the polygons that hold each query point",
    .details = "Prints a header, then a tab-separated row for each point of --at: its row, the\n"
               "`shapes` that have it in their interior, those that have it on their `boundary`,\n"
               "and the names of both. Shapes count from 1, and cover what they do in `overlay`.\n",
    .example = "topsweep inside examples/outlines.wkt --at examples/spots.txt",
    .shared = CLI_READS | CLI_QUERIES | CLI_JSON | CLI_NUMBERS | CLI_THREADS,
    .flags = flags,
    .run = run,
};
