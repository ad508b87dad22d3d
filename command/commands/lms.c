/* topsweep lms: reports the library's least-median-of-squares line, and the rows in its strip. */
#include "command/commands/method.h"
#include "command/commands/per_row.h"
#include "command/draw/stats/plots.h"
#include <inttypes.h>

/* A report lists the bare numbers, and any other format has a record for each. */
static void print_residuals(cli *c, io_output *out, cli_format format, const fmt_data *data,
                            const cli_fit *fit) {
    cli_records list = format == CLI_REPORT
                           ? cli_records_begin(out, format, data, "residuals")
                           : cli_row_records_begin(out, format, data, "residual strip");
    pic_point at;
    mpq_t residual;
    pic_point_init(&at);
    mpq_init(residual);
    for (uint32_t row = 0; row < tsw_input_rows(data->input) && cli_ok(c); row++) {
        cli_check(c, pic_point_of_row(&at, data->input, row, 0));
        const bool inside = cli_fit_residual(residual, fit, &at);
        if (format == CLI_REPORT) {
            cli_put_number(out, NULL, residual);
        } else {
            cli_row_record_open(&list, data, row);
            cli_put_number(out, "residual", residual);
            cli_put_word(out, "strip", inside ? "in" : "out");
            cli_record_close(&list);
        }
    }
    cli_records_end(&list);
    mpq_clear(residual);
    pic_point_clear(&at);
}

static bool print(cli *c, io_output *out, cli_format format, const fmt_data *data,
                  const cli_fit *fit) {
    if (out == NULL) {
        return false;
    }
    if (format != CLI_REPORT) {
        print_residuals(c, out, format, data, fit);
        return cli_ok(c);
    }
    const bool residuals = cli_given(c, "--residuals");
    cli_open_object(out, NULL);
    cli_put_number(out, "slope", fit->slope);
    cli_put_number(out, "intercept", fit->intercept);
    cli_put_count(out, "h", fit->h);
    cli_put_number(out, "residual", fit->residual);
    if (residuals && out->json) {
        print_residuals(c, out, CLI_REPORT, data, fit);
        cli_put_row_keys(out, data);
    }
    cli_close(out);
    if (residuals && !out->json) {
        io_char(out, '\n');
        print_residuals(c, out, CLI_TSV, data, fit);
    }
    return cli_ok(c);
}

static bool solve(cli *c, cli_fit *fit, const fmt_data *data) {
    const uint32_t rows = tsw_input_rows(data->input);
    const tsw_options *options = cli_options(c);
    if (options == NULL) {
        return false;
    }
    if (rows < 2) {
        return cli_fail(c, "%s: no slope is determined: it takes two rows that differ in x",
                        data->file);
    }
    if (fit->h > rows) {
        return cli_usage(c, "--h is %" PRIu32 ", but %s has only %" PRIu32 " rows", fit->h,
                         data->file, rows);
    }
    fit->h = fit->h != 0 ? fit->h : (rows + 1) / 2;
    cli_progress_stage("fitting");
    const tsw_status status =
        tsw_lms(fit->slope, fit->intercept, fit->residual, data->input, fit->h, options);
    return status == TSW_ERR_UNDETERMINED
               ? cli_fail(c, "%s: no slope is determined: all rows have the same x", data->file)
               : cli_check(c, status);
}

static bool run(cli *c) {
    uint64_t h = 0;
    bool plot = false;
    cli_format format = CLI_REPORT;
    if (!cli_format_of(c, &format) || !cli_integer(c, &h, "--h", 1, TSW_MAX_ROWS) ||
        !cli_set_method(c) || !cli_plot_wanted(c, &plot)) {
        return false;
    }
    const fmt_data *data = cli_load(c, TSW_POINTS, cli_operand(c, 0));
    cli_fit fit = {.h = (uint32_t)h};
    mpq_inits(fit.slope, fit.intercept, fit.residual, NULL);
    const bool done = data != NULL && solve(c, &fit, data) &&
                      (!plot || cli_plot_fit(c, data, &fit)) &&
                      print(c, cli_result_out(c, plot), format, data, &fit);
    mpq_clears(fit.slope, fit.intercept, fit.residual, NULL);
    return done;
}

static const cli_flag flags[] = {
    {"--h", "H", "the rows that the strip must hold (default: (n+1)/2)"},
    {"--residuals", NULL, "also list each row's residual"},
    {"--format", CLI_POINT_FORMATS, "write only the residuals, in this form"},
    CLI_SEARCH_FLAG,
    {NULL, NULL, NULL}};

const cli_command cli_lms_command = {
    .name = "lms",
    .operands = "FILE",
    .summary = "fit the exact least-median-of-squares line to points",
    .details = "Finds the line y = slope x + intercept whose H-th smallest absolute residual is\n"
               "least. Rows are x y, and repeated rows all count. With -o PLOT.svg or PLOT.ipe\n"
               "it also draws the points, the line, its strip and the least-squares line.\n",
    .example = "topsweep lms examples/seedlings.csv",
    .shared = CLI_READS | CLI_JSON | CLI_NUMBERS | CLI_THREADS,
    .flags = flags,
    .run = run};
