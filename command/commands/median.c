/* topsweep median: a deepest point, by Tukey or simplicial depth, and perhaps its picture. */
#include "command/commands/method.h"
#include "command/commands/per_row.h"
#include "command/draw/stats/plots.h"
#include <stdlib.h>

/* The median among contours that are spread evenly up to its depth. */
static bool plot_tukey(cli *c, const fmt_data *data, const cli_median *median) {
    uint32_t depths[CLI_PLOT_CONTOURS];
    /* Among many rows each contour takes a search of its own, so there are fewer. */
    const uint32_t most = tsw_input_rows(data->input) > 20000 ? 6 : CLI_PLOT_CONTOURS;
    const uint32_t count = median->depth < most ? (uint32_t)median->depth : most;
    for (uint32_t i = 0; i < count; i++) {
        depths[i] = 1 + (uint32_t)cli_spread(median->depth - 1, i, count);
    }
    tsw_contours *contours = NULL;
    cli_progress_stage("tracing contours");
    const bool done =
        cli_check(c, tsw_contours_new(&contours, data->input, depths, count, cli_options(c))) &&
        cli_plot_depth(c, data,
                       &(cli_depth_plot){TSW_DEPTH_TUKEY, .contours = contours, .median = median});
    tsw_contours_free(contours);
    return done;
}

static bool plot_simplicial(cli *c, const fmt_data *data, const cli_median *median) {
    uint64_t *depths = calloc(tsw_input_rows(data->input), sizeof *depths);
    const tsw_status status =
        depths != NULL ? tsw_depths(depths, data->input, TSW_DEPTH_SIMPLICIAL, NULL, cli_options(c))
                       : TSW_ERR_MEMORY;
    const cli_depth_plot plot = {TSW_DEPTH_SIMPLICIAL, .depths = depths, .median = median};
    const bool done = cli_check(c, status) && cli_plot_depth(c, data, &plot);
    free(depths);
    return done;
}

static bool print(cli *c, io_output *out, const cli_median *median) {
    if (out != NULL) {
        cli_open_object(out, NULL);
        cli_put_count(out, "depth", median->depth);
        cli_put_point(out, "point", median->point.c[0], median->point.c[1]);
        cli_close(out);
    }
    return cli_ok(c);
}

static bool solve(cli *c, cli_median *median, const fmt_data *data, tsw_depth kind) {
    cli_progress_stage("finding the median");
    const tsw_status status = tsw_median(&median->depth, median->point.c[0], median->point.c[1],
                                         data->input, kind, cli_options(c));
    if (status == TSW_ERR_UNDETERMINED) {
        return cli_fail(c, "%s: there are no rows, so there is no median", data->file);
    }
    if (status == TSW_ERR_TOO_LARGE && kind == TSW_DEPTH_SIMPLICIAL) {
        return cli_fail(c,
                        "%s: too many points for the simplicial median, whose memory grows as their"
                        " square (the limit is %d); try 'median tukey'",
                        data->file, TSW_MAX_GRAPH_POINTS);
    }
    return cli_check(c, status);
}

static bool run(cli *c) {
    tsw_depth kind = TSW_DEPTH_TUKEY;
    bool plotted = false;
    const fmt_data *data =
        cli_set_method(c) && cli_plot_wanted(c, &plotted) ? cli_load_for_depth(c, &kind) : NULL;
    if (data == NULL || cli_options(c) == NULL) {
        return false;
    }
    cli_median median;
    pic_point_init(&median.point);
    const bool done =
        solve(c, &median, data, kind) &&
        (!plotted || (kind == TSW_DEPTH_TUKEY ? plot_tukey : plot_simplicial)(c, data, &median)) &&
        print(c, cli_result_out(c, plotted), &median);
    pic_point_clear(&median.point);
    return done;
}

static const cli_flag flags[] = {CLI_SEARCH_FLAG, {NULL, NULL, NULL}};

const cli_command cli_median_command = {
    .name = "median",
    .operands = "tukey|simplicial FILE",
    .summary = "find a deepest point of the whole plane",
    .details = "The Tukey median is the centroid of the deepest region, found by a search.\n"
               "The simplicial median is the leftmost deepest point, and takes O(n^4) time.\n"
               "Rows are x y, and repeated rows all count. With -o PLOT.svg or PLOT.ipe it\n"
               "also draws the points and the median.\n",
    .example = "topsweep median tukey examples/seedlings.csv",
    .shared = CLI_READS | CLI_JSON | CLI_NUMBERS | CLI_THREADS,
    .flags = flags,
    .run = run};
