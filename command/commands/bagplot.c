/* topsweep bagplot: the median, the bag, the fence, the loop and the outliers, and their picture.
 */
#include "command/commands/method.h"
#include "command/draw/stats/plots.h"
#include <stdlib.h>

static const char *const part_names[] = {
    [TSW_BAGPLOT_BAG] = "bag", [TSW_BAGPLOT_FENCE] = "fence", [TSW_BAGPLOT_LOOP] = "loop"};

/* In JSON a list of points, and otherwise rows of a table. */
static void print_part(cli *c, io_output *out, const tsw_bagplot *bagplot, tsw_bagplot_part part) {
    pic_point at;
    pic_point_init(&at);
    for (uint32_t i = 0; i < tsw_bagplot_corners(bagplot, part) && cli_ok(c); i++) {
        cli_check(c, tsw_bagplot_corner_q(at.c[0], at.c[1], bagplot, part, i));
        if (out->json) {
            cli_put_point(out, NULL, at.c[0], at.c[1]);
            continue;
        }
        io_text(out, part_names[part]);
        for (int k = 0; k < 2; k++) {
            io_char(out, '\t');
            io_number(out, at.c[k]);
        }
        io_char(out, '\n');
    }
    pic_point_clear(&at);
}

static bool print(cli *c, io_output *out, const fmt_data *data, const tsw_bagplot *bagplot,
                  const uint32_t *outliers, uint32_t count) {
    if (out == NULL) {
        return false;
    }
    pic_point median;
    pic_point_init(&median);
    cli_check(c, tsw_bagplot_corner_q(median.c[0], median.c[1], bagplot, TSW_BAGPLOT_MEDIAN, 0));
    cli_open_object(out, NULL);
    cli_put_point(out, "median", median.c[0], median.c[1]);
    pic_point_clear(&median);
    cli_put_count(out, "depth", tsw_bagplot_depth(bagplot));
    for (int part = TSW_BAGPLOT_BAG; part <= TSW_BAGPLOT_LOOP && out->json; part++) {
        cli_open_list(out, part_names[part]);
        print_part(c, out, bagplot, (tsw_bagplot_part)part);
        cli_close(out);
    }
    cli_put_rows(out, "outliers", data, outliers, count);
    cli_put_names(out, "names", data, outliers, count);
    cli_close(out);
    if (!out->json) {
        io_text(out, "\npart\tx\ty\n");
        for (int part = TSW_BAGPLOT_BAG; part <= TSW_BAGPLOT_LOOP; part++) {
            print_part(c, out, bagplot, (tsw_bagplot_part)part);
        }
    }
    return cli_ok(c);
}

static bool read_factor(cli *c, mpq_ptr factor) {
    const char *text = cli_given(c, "--factor") ? cli_value(c, "--factor") : "3";
    return (tsw_parse(factor, text) == TSW_OK && mpq_cmp_ui(factor, 1, 1) >= 0) ||
           cli_usage(c, "--factor must be a number of at least 1, not %s", io_quote(text).text);
}

static bool report(cli *c, const fmt_data *data, const tsw_bagplot *bagplot, bool plotted) {
    const uint32_t count = tsw_bagplot_outliers(NULL, 0, bagplot);
    uint32_t *outliers = calloc((size_t)count + 1, sizeof *outliers);
    if (outliers == NULL) {
        return cli_check(c, TSW_ERR_MEMORY);
    }
    (void)tsw_bagplot_outliers(outliers, count, bagplot);
    if (count > 0 && tsw_bagplot_corners(bagplot, TSW_BAGPLOT_BAG) < 3) {
        io_log_note(cli_log_of(c), "the bag has no area, so each row off its %s is an outlier",
                    tsw_bagplot_corners(bagplot, TSW_BAGPLOT_BAG) == 1 ? "point" : "line");
    }
    const bool done = (!plotted || cli_plot_bag(c, data, bagplot, outliers, count)) &&
                      print(c, cli_result_out(c, plotted), data, bagplot, outliers, count);
    free(outliers);
    return done;
}

static bool run(cli *c) {
    bool plotted = false;
    mpq_t factor;
    mpq_init(factor);
    const fmt_data *data =
        read_factor(c, factor) && cli_set_method(c) && cli_plot_wanted(c, &plotted)
            ? cli_load(c, TSW_POINTS, cli_operand(c, 0))
            : NULL;
    tsw_bagplot *bagplot = NULL;
    bool done = data != NULL;
    if (done) {
        cli_progress_stage("finding the bag");
        const tsw_status status = tsw_bagplot_new(&bagplot, data->input, factor, cli_options(c));
        done = status == TSW_ERR_UNDETERMINED
                   ? cli_fail(c, "%s: there are no rows, so there is no bagplot", data->file)
                   : cli_check(c, status) && report(c, data, bagplot, plotted);
    }
    tsw_bagplot_free(bagplot);
    mpq_clear(factor);
    return done;
}

static const cli_flag flags[] = {
    {"--factor", "F", "the fence is the bag inflated F times (default: 3)"},
    CLI_SEARCH_FLAG,
    {NULL, NULL, NULL}};

const cli_command cli_bagplot_command = {
    .name = "bagplot",
    .operands = "FILE",
    .summary = "find the outliers among points, with the bivariate boxplot",
    .details = "The bag holds the deepest half of the rows, around the Tukey median. Rows\n"
               "outside the fence, which is the bag inflated by --factor, are outliers. The\n"
               "loop is the hull of the bag and the other rows. Rows are x y, and repeated\n"
               "rows all count. With -o PLOT.svg or PLOT.ipe it also draws the bagplot, and\n"
               "labels the outliers with their --names.\n",
    .example = "topsweep bagplot examples/seedlings.csv",
    .shared = CLI_READS | CLI_JSON | CLI_NUMBERS | CLI_THREADS,
    .flags = flags,
    .run = run};
