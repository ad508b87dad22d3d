/* topsweep depth: the Tukey or simplicial depth of each row or query, and perhaps a picture. */
#include "command/commands/per_row.h"
#include "command/draw/stats/plots.h"
#include "command/read/table/selection.h"
#include <stdlib.h>

static bool print(cli *c, io_output *out, cli_format format, const fmt_data *data,
                  const uint64_t *depths) {
    if (out == NULL) {
        return false;
    }
    const uint32_t rows = tsw_input_rows(data->input);
    if (format == CLI_REPORT) {
        cli_open_object(out, NULL);
        cli_open_list(out, "depths");
        for (uint32_t row = 0; row < rows; row++) {
            cli_put_count(out, NULL, depths[row]);
        }
        cli_close(out);
        cli_put_row_keys(out, data);
        cli_close(out);
    } else {
        cli_records list = cli_row_records_begin(out, format, data, "depth");
        for (uint32_t row = 0; row < rows; row++) {
            cli_row_record_open(&list, data, row);
            cli_put_count(out, "depth", depths[row]);
            cli_record_close(&list);
        }
        cli_records_end(&list);
    }
    return cli_ok(c);
}

/* That of --dimension, or else the number of columns that --columns lists, or else 2. */
static bool find_dimension(cli *c, uint64_t *dimension) {
    const char *columns = cli_value(c, "--columns");
    const bool tukey = strcmp(cli_operand(c, 0), "tukey") == 0;
    *dimension = 2;
    if (!tukey) {
        return cli_integer(c, dimension, "--dimension", 1, UINT32_MAX) &&
               (*dimension == 2 || cli_usage(c, "only tukey depth has other dimensions than 2"));
    }
    if (!cli_given(c, "--dimension")) {
        cli_offer_dimension(c);
        *dimension = columns != NULL ? fmt_selection_size(columns) : 2;
    }
    return cli_integer(c, dimension, "--dimension", 1, UINT32_MAX) &&
           (*dimension <= TSW_MAX_DEPTH_DIMENSION ||
            cli_fail(c, "%u dimensions are too many: the limit for depth is %d",
                     (unsigned)*dimension, TSW_MAX_DEPTH_DIMENSION));
}

static bool run_in_space(cli *c, uint32_t dimension, cli_format format) {
    if (format == CLI_GEOJSON) {
        return cli_usage(c, "GeoJSON is for points in the plane; give --format tsv, csv or jsonl");
    }
    bool plotted = false;
    if (!cli_plot_wanted(c, &plotted) || plotted) {
        return cli_usage(c, "only depths in 2 dimensions can be drawn");
    }
    const fmt_data *data =
        cli_load_in_dimension(c, TSW_SPACE_POINTS, cli_operand(c, 1), NULL, dimension);
    const fmt_data *subjects = data;
    if (data != NULL && cli_given(c, "--at")) {
        subjects = cli_load_in_dimension(c, TSW_SPACE_POINTS, cli_value(c, "--at"), "--at-columns",
                                         dimension);
    }
    const tsw_options *options = cli_options(c);
    if (subjects == NULL || options == NULL) {
        return false;
    }
    uint64_t *depths = calloc((size_t)tsw_input_rows(subjects->input) + 1, sizeof *depths);
    cli_progress_stage("measuring depths");
    const bool done =
        depths != NULL
            ? cli_check(c, tsw_space_depths(depths, data->input,
                                            subjects != data ? subjects->input : NULL, options)) &&
                  print(c, cli_out(c), format, subjects, depths)
            : cli_check(c, TSW_ERR_MEMORY);
    free(depths);
    return done;
}

static bool run(cli *c) {
    uint64_t dimension = 0;
    cli_format format = CLI_TSV;
    if (!cli_format_of(c, &format) || !find_dimension(c, &dimension) || dimension != 2) {
        return cli_ok(c) && run_in_space(c, (uint32_t)dimension, format);
    }
    cli_depth_plot plot = {0};
    bool plotted = false;
    const fmt_data *data = cli_plot_wanted(c, &plotted) ? cli_load_for_depth(c, &plot.kind) : NULL;
    const fmt_data *subjects = data;
    if (data != NULL && cli_given(c, "--at")) {
        subjects = plot.queries = cli_load_queries(c);
    }
    const tsw_options *options = cli_options(c);
    if (subjects == NULL || options == NULL) {
        return false;
    }
    uint64_t *depths = calloc((size_t)tsw_input_rows(subjects->input) + 1, sizeof *depths);
    if (depths == NULL) {
        return cli_check(c, TSW_ERR_MEMORY);
    }
    const tsw_input *queries = plot.queries != NULL ? plot.queries->input : NULL;
    plot.depths = depths;
    cli_progress_stage("measuring depths");
    const bool done = cli_check(c, tsw_depths(depths, data->input, plot.kind, queries, options)) &&
                      (!plotted || cli_plot_depth(c, data, &plot)) &&
                      print(c, cli_result_out(c, plotted), format, subjects, depths);
    free(depths);
    return done;
}

static const cli_flag flags[] = {
    {"--dimension", "D", "tukey: rows have D coordinates, from 1 to 5"},
    {"--format", CLI_POINT_FORMATS, "the form of the output (default: tsv)"},
    {NULL, NULL, NULL},
};

const cli_command cli_depth_command = {
    .name = "depth",
    .operands = "tukey|simplicial FILE",
    .summary = "find how deep each row, or each query point, lies among points",
    .details = "Tukey depth is the fewest rows in a closed half-plane through the point.\n"
               "Simplicial depth is the number of triples of rows whose closed convex hull\n"
               "holds it. Rows are x y, and repeated rows all count. With -o PLOT.svg or\n"
               "PLOT.ipe it also draws the points, coloured by depth.\n"
               "\n"
               "With --dimension D, or D columns in --columns, rows have D coordinates, and\n"
               "Tukey depth is the fewest rows in a closed half-space through the point.\n",
    .example = "topsweep depth tukey examples/seedlings.csv",
    .shared = CLI_READS | CLI_QUERIES | CLI_JSON | CLI_THREADS,
    .flags = flags,
    .run = run};
