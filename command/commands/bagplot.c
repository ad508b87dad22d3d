/* topsweep bagplot: the median, the bag, the fence, the loop and the outliers, and their picture.
 */
#include "command/cli/records.h"
#include "command/commands/method.h"
#include "command/draw/stats/plots.h"
#include <stdlib.h>

static const char *const part_names[] = {"median", "bag", "fence", "loop"};

typedef struct result {
    const fmt_data *data;
    const tsw_bagplot *bagplot;
    uint32_t *outliers, count;
} result;

/* `row` is that of an outlier, and TSW_NONE for a corner. */
static void write_point(cli_records *list, const result *r, const char *part, tsw_point point,
                        uint32_t row) {
    cli_record_open(list, point);
    cli_put_word(list->out, "part", part);
    cli_record_point(list, "point", point);
    if (row != TSW_NONE) {
        cli_put_count(list->out, "row", fmt_row_number(r->data, row));
        cli_put_text(list->out, "name", fmt_row_name(r->data, row));
    } else if (r->outliers != NULL) {
        cli_put_null(list->out, "row");
        cli_put_null(list->out, "name");
    }
    cli_record_close(list);
}

/* The median and the outliers are among the records only if r.outliers is not NULL. */
static void write_records(io_output *out, cli_format format, result r) {
    cli_records list = cli_records_begin(out, format, r.data, NULL);
    cli_records_header(&list, "part x y%s", r.outliers != NULL ? " row name" : "");
    for (tsw_bagplot_part part = r.outliers != NULL ? TSW_BAGPLOT_MEDIAN : TSW_BAGPLOT_BAG;
         part <= TSW_BAGPLOT_LOOP; part++) {
        for (uint32_t i = 0; i < tsw_bagplot_corners(r.bagplot, part); i++) {
            write_point(&list, &r, part_names[part], tsw_bagplot_corner(r.bagplot, part, i),
                        TSW_NONE);
        }
    }
    for (uint32_t i = 0; r.outliers != NULL && i < r.count; i++) {
        write_point(&list, &r, "outlier", tsw_input_point(r.data->input, r.outliers[i]),
                    r.outliers[i]);
    }
    cli_records_end(&list);
}

static void write_report(io_output *out, result r) {
    cli_open_object(out, NULL);
    cli_put_place(out, "median", tsw_bagplot_corner(r.bagplot, TSW_BAGPLOT_MEDIAN, 0));
    cli_put_count(out, "depth", tsw_bagplot_depth(r.bagplot));
    for (tsw_bagplot_part part = TSW_BAGPLOT_BAG; part <= TSW_BAGPLOT_LOOP && out->json; part++) {
        cli_open_list(out, part_names[part]);
        for (uint32_t i = 0; i < tsw_bagplot_corners(r.bagplot, part); i++) {
            cli_put_place(out, NULL, tsw_bagplot_corner(r.bagplot, part, i));
        }
        cli_close(out);
    }
    cli_put_rows(out, "outliers", r.data, r.outliers, r.count);
    cli_put_names(out, "names", r.data, r.outliers, r.count);
    cli_close(out);
    if (!out->json) {
        io_char(out, '\n');
        write_records(out, CLI_TSV, (result){r.data, r.bagplot, NULL, 0});
    }
}

static bool read_factor(cli *c, mpq_ptr factor) {
    const char *text = cli_given(c, "--factor") ? cli_value(c, "--factor") : "3";
    return (tsw_parse(factor, text) == TSW_OK && mpq_cmp_ui(factor, 1, 1) >= 0) ||
           cli_usage(c, "--factor must be a number of at least 1, not %s", io_quote(text).text);
}

static bool report(cli *c, const fmt_data *data, const tsw_bagplot *bagplot, cli_format format,
                   bool plotted) {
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
    io_output *out = !plotted || cli_plot_bag(c, data, bagplot, outliers, count)
                         ? cli_result_out(c, plotted)
                         : NULL;
    if (out != NULL && format == CLI_REPORT) {
        write_report(out, (result){data, bagplot, outliers, count});
    } else if (out != NULL) {
        write_records(out, format, (result){data, bagplot, outliers, count});
    }
    free(outliers);
    return cli_ok(c);
}

static bool run(cli *c) {
    cli_format format = CLI_REPORT;
    bool plotted = false;
    mpq_t factor;
    mpq_init(factor);
    const fmt_data *data = cli_format_of(c, &format) && read_factor(c, factor) &&
                                   cli_set_method(c) && cli_plot_wanted(c, &plotted)
                               ? cli_load(c, TSW_POINTS, cli_operand(c, 0))
                               : NULL;
    tsw_bagplot *bagplot = NULL;
    bool done = data != NULL;
    if (done) {
        cli_progress_stage("finding the bag");
        const tsw_status status = tsw_bagplot_new(&bagplot, data->input, factor, cli_options(c));
        done = status == TSW_ERR_UNDETERMINED
                   ? cli_fail(c, "%s: there are no rows, so there is no bagplot", data->file)
                   : cli_check(c, status) && report(c, data, bagplot, format, plotted);
    }
    tsw_bagplot_free(bagplot);
    mpq_clear(factor);
    return done;
}

static const cli_flag flags[] = {
    {"--factor", "F", "the fence is the bag inflated F times (default: 3)"},
    {"--format", CLI_POINT_FORMATS, "write only rows: the corners and the outliers"},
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
