/* topsweep contours: the corners of each Tukey depth region, and perhaps their picture. */
#include "command/cli/indices.h"
#include "command/cli/records.h"
#include "command/commands/method.h"
#include "command/draw/stats/plots.h"
#include <stdlib.h>
#include <string.h>

/* The numbers of --depths, ascending and each once. */
static bool read_depths(cli *c, tsi_array *depths) {
    const char *list = cli_value(c, "--depths");
    char *copy = list != NULL ? strdup(list) : NULL;
    bool good = list == NULL || cli_check(c, copy != NULL ? TSW_OK : TSW_ERR_MEMORY);
    for (char *word = copy, *comma = NULL; good && word != NULL; word = comma) {
        comma = strchr(word, ',');
        if (comma != NULL) {
            *comma++ = '\0';
        }
        uint64_t value = 0;
        good = cli_parse_integer(c, &value, "--depths", word, 1, UINT32_MAX) &&
               (tsi_array_append(depths, &(uint32_t){(uint32_t)value}, 1, sizeof(uint32_t)) ||
                cli_check(c, TSW_ERR_MEMORY));
    }
    free(copy);
    cli_sort_distinct(depths);
    return good;
}

/* A record for each corner. */
static void write_corners(cli *c, cli_records *list, const tsw_contours *contours, uint32_t i) {
    const uint32_t depth = tsw_contours_depth(contours, i);
    for (uint32_t corner = 0; corner < tsw_contours_corners(contours, i); corner++) {
        cli_record_open(list, tsw_contours_corner(contours, i, corner));
        cli_put_count(list->out, "depth", depth);
        cli_record_point(list, "point", tsw_contours_corner(contours, i, corner));
        cli_record_close(list);
    }
    if (tsw_contours_corners(contours, i) == 0) {
        io_log_note(cli_log_of(c), "no point has depth %lu", (unsigned long)depth);
    }
}

/* A report has one record for the whole region. */
static void write_region(cli *c, cli_records *list, const tsw_contours *contours, uint32_t i) {
    cli_record_open(list, (tsw_point){0});
    cli_put_count(list->out, "depth", tsw_contours_depth(contours, i));
    cli_open_list(list->out, "polygon");
    for (uint32_t corner = 0; corner < tsw_contours_corners(contours, i) && cli_ok(c); corner++) {
        cli_put_place(list->out, NULL, tsw_contours_corner(contours, i, corner));
    }
    cli_close(list->out);
    cli_record_close(list);
}

static bool print(cli *c, io_output *out, cli_format format, const fmt_data *data,
                  const tsw_contours *contours) {
    if (out == NULL) {
        return false;
    }
    cli_records list = cli_records_begin(out, format, data, "contours");
    cli_records_header(&list, "depth x y");
    for (uint32_t i = 0; i < tsw_contours_count(contours) && cli_ok(c); i++) {
        (format == CLI_REPORT ? write_region : write_corners)(c, &list, contours, i);
    }
    cli_records_end(&list);
    return cli_ok(c);
}

/* A whole list ends with the deepest region. Otherwise the median is found separately. */
static bool plot(cli *c, const fmt_data *data, const tsw_contours *contours, bool chosen) {
    cli_median median = {.depth = tsw_contours_count(contours)};
    pic_point_init(&median.point);
    mpq_ptr x = median.point.c[0];
    mpq_ptr y = median.point.c[1];
    tsw_status status = TSW_OK;
    const bool any = tsw_input_rows(data->input) > 0;
    if (any) {
        cli_progress_stage("finding the median");
        status = chosen
                     ? tsw_median(&median.depth, x, y, data->input, TSW_DEPTH_TUKEY, cli_options(c))
                     : tsw_contours_centroid_q(x, y, contours, tsw_contours_count(contours) - 1);
    }
    const cli_depth_plot picture = {TSW_DEPTH_TUKEY, contours, chosen,
                                    .median = any ? &median : NULL};
    const bool done = cli_check(c, status) && cli_plot_depth(c, data, &picture);
    pic_point_clear(&median.point);
    return done;
}

static bool run(cli *c) {
    tsi_array depths = {0};
    tsw_contours *contours = NULL;
    cli_format format = CLI_TSV;
    bool plotted = false;
    const fmt_data *data = cli_format_of(c, &format) && read_depths(c, &depths) &&
                                   cli_set_method(c) && cli_plot_wanted(c, &plotted)
                               ? cli_load(c, TSW_POINTS, cli_operand(c, 0))
                               : NULL;
    const bool done = data != NULL && cli_options(c) != NULL &&
                      cli_check(c, tsw_contours_new(&contours, data->input, depths.items,
                                                    (uint32_t)depths.count, cli_options(c))) &&
                      (!plotted || plot(c, data, contours, depths.count > 0)) &&
                      print(c, cli_result_out(c, plotted), format, data, contours);
    tsw_contours_free(contours);
    tsi_array_clear(&depths);
    return done;
}

static const cli_flag flags[] = {
    {"--depths", "K,K...", "only these depths (default: all)"},
    CLI_SEARCH_FLAG,
    {"--format", CLI_POINT_FORMATS, "the form of the output (default: tsv)"},
    {NULL, NULL, NULL}};

const cli_command cli_contours_command = {
    .name = "contours",
    .operands = "FILE",
    .summary = "list the Tukey depth regions of points",
    .details = "Lists the corners of the region of each depth, counter-clockwise from the\n"
               "leftmost. A region may be a segment or a point. Rows are x y, and repeated\n"
               "rows all count. With -o PLOT.svg or PLOT.ipe it also draws the regions and\n"
               "the median. With many rows, a few --depths are far faster than all.\n",
    .example = "topsweep contours examples/seedlings.csv --depths 1,10",
    .shared = CLI_READS | CLI_JSON | CLI_NUMBERS | CLI_THREADS,
    .flags = flags,
    .run = run};
