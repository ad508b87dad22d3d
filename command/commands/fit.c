/* topsweep fit: reports one of the library's robust lines, with its intervals and statistics. And
 * topsweep lms, which gives the least-median-of-squares line and its strip alone. */
#include "command/commands/method.h"
#include "command/commands/per_row.h"
#include "command/draw/stats/line_plot.h"
#include "command/draw/stats/plots.h"
#include <inttypes.h>
#include <stdlib.h>

#define METHODS "theil-sen|repeated-median|passing-bablok|lms" /* in the order of tsw_estimator */

/* --- The residuals --- */

/* A report lists the bare numbers, and any other format has a record for each. */
static void print_residuals(cli *c, io_output *out, cli_format format, const fmt_data *data,
                            const cli_line *line) {
    const char *columns = line->fit == NULL            ? "residual strip"
                          : line->estimator == TSW_LMS ? "residual outlier"
                                                       : "residual";
    cli_records list = format == CLI_REPORT ? cli_records_begin(out, format, data, "residuals")
                                            : cli_row_records_begin(out, format, data, columns);
    pic_point at;
    mpq_t residual;
    pic_point_init(&at);
    mpq_init(residual);
    for (uint32_t row = 0; row < tsw_input_rows(data->input) && cli_ok(c); row++) {
        cli_check(c, pic_point_of_row(&at, data->input, row, 0));
        const bool stands_out = cli_line_residual(residual, line, row, &at);
        if (format == CLI_REPORT) {
            cli_put_number(out, NULL, residual);
            continue;
        }
        cli_row_record_open(&list, data, row);
        cli_put_number(out, "residual", residual);
        if (line->fit == NULL) {
            cli_put_word(out, "strip", stands_out ? "out" : "in");
        } else if (line->estimator == TSW_LMS) {
            cli_put_bool(out, "outlier", stands_out);
        }
        cli_record_close(&list);
    }
    cli_records_end(&list);
    mpq_clear(residual);
    pic_point_clear(&at);
}

/* --- The report --- */

typedef enum number_form {
    EXACT,
    WHOLE,
    ROUNDED /* an irrational number, of which no fraction can be given */
} number_form;

/* Writes null for a quantity that is undetermined, and nothing if the method has none such. */
static void put(io_output *out, const char *key, const tsw_fit *fit, tsw_fit_quantity quantity,
                number_form form) {
    mpq_t value;
    mpq_init(value);
    const tsw_status status = tsw_fit_value_q(value, fit, quantity);
    if (status == TSW_ERR_UNDETERMINED) {
        cli_put_null(out, key);
    } else if (status == TSW_OK && form == EXACT) {
        cli_put_number(out, key, value);
    } else if (status == TSW_OK) {
        const bool exact = out->exact;
        const uint32_t digits = out->digits;
        out->exact = form == WHOLE;
        /* Only about 16 digits of a rounded number are right. */
        out->digits = form == ROUNDED && digits < 16 ? digits : 0;
        cli_put_key(out, key);
        io_number(out, value);
        out->exact = exact;
        out->digits = digits;
    }
    mpq_clear(value);
}

static bool is_known(const tsw_fit *fit, tsw_fit_quantity quantity) {
    double value = 0;
    return tsw_fit_value_d(&value, fit, quantity) == TSW_OK;
}

static void put_interval(io_output *out, const char *key, const tsw_fit *fit, tsw_fit_quantity low,
                         tsw_fit_quantity high) {
    if (!is_known(fit, low)) {
        put(out, key, fit, low, EXACT);
        return;
    }
    cli_open_list(out, key);
    put(out, NULL, fit, low, EXACT);
    put(out, NULL, fit, high, EXACT);
    cli_close(out);
}

static void put_reweighted(io_output *out, const fmt_data *data, const cli_line *line) {
    const tsw_fit *fit = line->fit;
    if (!is_known(fit, TSW_FIT_REWEIGHTED_SLOPE)) {
        cli_put_null(out, "reweighted");
        return;
    }
    cli_open_object(out, "reweighted");
    put(out, "slope", fit, TSW_FIT_REWEIGHTED_SLOPE, EXACT);
    put(out, "intercept", fit, TSW_FIT_REWEIGHTED_INTERCEPT, EXACT);
    put(out, "slope_error", fit, TSW_FIT_REWEIGHTED_SLOPE_ERROR, ROUNDED);
    put(out, "intercept_error", fit, TSW_FIT_REWEIGHTED_INTERCEPT_ERROR, ROUNDED);
    put(out, "scale", fit, TSW_FIT_REWEIGHTED_SCALE, ROUNDED);
    cli_put_count(out, "n", tsw_input_rows(data->input) - line->outliers);
    cli_close(out);
}

static void put_statistics(io_output *out, const fmt_data *data, const cli_line *line) {
    const tsw_fit *fit = line->fit;
    put_interval(out, "slope_interval", fit, TSW_FIT_SLOPE_LOW, TSW_FIT_SLOPE_HIGH);
    put_interval(out, "intercept_interval", fit, TSW_FIT_INTERCEPT_LOW, TSW_FIT_INTERCEPT_HIGH);
    if (line->estimator == TSW_THEIL_SEN || line->estimator == TSW_PASSING_BABLOK) {
        cli_put_number(out, "confidence", line->confidence);
    }
    put(out, "s", fit, TSW_FIT_S, WHOLE);
    put(out, "tau", fit, TSW_FIT_TAU, ROUNDED);
    put(out, "p", fit, TSW_FIT_P, ROUNDED);
    put(out, "scale", fit, TSW_FIT_SCALE, ROUNDED);
    if (line->estimator == TSW_LMS) {
        cli_put_rows(out, "outliers", data, line->outlier, line->outliers);
        cli_put_names(out, "outlier_names", data, line->outlier, line->outliers);
        put_reweighted(out, data, line);
    }
    cli_put_count(out, "n", tsw_input_rows(data->input));
}

static void print(cli *c, io_output *out, cli_format format, const fmt_data *data,
                  const cli_line *line) {
    if (format != CLI_REPORT) {
        print_residuals(c, out, format, data, line);
        return;
    }
    const bool residuals = cli_given(c, "--residuals");
    cli_open_object(out, NULL);
    cli_put_number(out, "slope", line->slope);
    cli_put_number(out, "intercept", line->intercept);
    if (line->estimator == TSW_LMS) {
        cli_put_count(out, "h", line->h);
        cli_put_number(out, "residual", line->reach);
    }
    if (line->fit != NULL) {
        put_statistics(out, data, line);
    }
    if (residuals && out->json) {
        print_residuals(c, out, CLI_REPORT, data, line);
        cli_put_row_keys(out, data);
    }
    cli_close(out);
    if (residuals && !out->json) {
        io_char(out, '\n');
        print_residuals(c, out, CLI_TSV, data, line);
    }
}

/* --- The two commands --- */

typedef struct request {
    cli_format format;
    bool plot;
    const fmt_data *data;
} request;

/* Reads the flags that both have, and the file. */
static bool read_request(cli *c, request *r, cli_line *line, const char *path) {
    uint64_t h = 0;
    *r = (request){.format = CLI_REPORT};
    if (!cli_format_of(c, &r->format) || !cli_integer(c, &h, "--h", 1, TSW_MAX_ROWS) ||
        !cli_set_method(c) || !cli_plot_wanted(c, &r->plot)) {
        return false;
    }
    r->data = cli_load(c, TSW_POINTS, path);
    if (r->data == NULL) {
        return false;
    }
    const uint32_t rows = tsw_input_rows(r->data->input);
    if (rows < 2) {
        return cli_fail(c, "%s: no slope is determined: it takes two rows that differ in x",
                        r->data->file);
    }
    if (h > rows) {
        return cli_usage(c, "--h is %" PRIu64 ", but %s has only %" PRIu32 " rows", h,
                         r->data->file, rows);
    }
    line->h = h != 0 || line->estimator != TSW_LMS ? (uint32_t)h : (rows + 1) / 2;
    cli_progress_stage("fitting");
    return true;
}

static bool answer(cli *c, const request *r, const cli_line *line) {
    if (r->plot && !cli_plot_line(c, r->data, line)) {
        return false;
    }
    io_output *out = cli_result_out(c, r->plot);
    if (out != NULL) {
        print(c, out, r->format, r->data, line);
    }
    return cli_ok(c);
}

static bool find_strip(cli *c, cli_line *line, const fmt_data *data) {
    const tsw_status status =
        tsw_lms(line->slope, line->intercept, line->reach, data->input, line->h, cli_options(c));
    return status == TSW_ERR_UNDETERMINED
               ? cli_fail(c, "%s: no slope is determined: all rows have the same x", data->file)
               : cli_check(c, status);
}

static bool run_lms(cli *c) {
    request r;
    cli_line line;
    cli_line_init(&line, TSW_LMS);
    const bool done = read_request(c, &r, &line, cli_operand(c, 0)) &&
                      find_strip(c, &line, r.data) && answer(c, &r, &line);
    cli_line_clear(&line);
    return done;
}

static bool read_fit_flags(cli *c, cli_line *line) {
    const bool has_interval =
        line->estimator == TSW_THEIL_SEN || line->estimator == TSW_PASSING_BABLOK;
    if (cli_given(c, "--confidence") && !has_interval) {
        return cli_usage(c,
                         "--confidence is for theil-sen and passing-bablok, which have intervals");
    }
    if ((cli_given(c, "--h") || cli_given(c, "--method")) && line->estimator != TSW_LMS) {
        return cli_usage(c, "--h and --method are for lms");
    }
    const char *text = cli_given(c, "--confidence") ? cli_value(c, "--confidence") : "0.95";
    if (tsw_parse(line->confidence, text) != TSW_OK || mpq_sgn(line->confidence) <= 0 ||
        mpq_cmp_ui(line->confidence, 1, 1) >= 0) {
        return cli_usage(c, "--confidence must be a number between 0 and 1, such as 0.95, not %s",
                         io_quote(text).text);
    }
    return true;
}

/* Copies what the picture and the residuals need, and passes on the library's note. */
static bool take_fit(cli *c, cli_line *line, const tsw_fit *fit, const fmt_data *data) {
    if (tsw_fit_value_q(line->slope, fit, TSW_FIT_SLOPE) != TSW_OK) {
        return cli_fail(c, "%s: %s", data->file, tsw_fit_note(fit));
    }
    if (tsw_fit_note(fit) != NULL) {
        io_log_note(cli_log_of(c), "%s: %s", data->file, tsw_fit_note(fit));
    }
    line->fit = fit;
    line->outliers = tsw_fit_outliers(NULL, 0, fit);
    line->outlier = calloc((size_t)line->outliers + 1, sizeof *line->outlier);
    if (line->outlier == NULL) {
        return cli_check(c, TSW_ERR_MEMORY);
    }
    (void)tsw_fit_outliers(line->outlier, line->outliers, fit);
    (void)tsw_fit_value_q(line->reach, fit, TSW_FIT_RESIDUAL); /* which only LMS has */
    return cli_check(c, tsw_fit_value_q(line->intercept, fit, TSW_FIT_INTERCEPT));
}

static bool run_fit(cli *c) {
    unsigned method = 0;
    if (!cli_parse_choice(c, &method, "METHOD", cli_operand(c, 0), METHODS)) {
        return false;
    }
    request r;
    cli_line line;
    cli_line_init(&line, (tsw_estimator)(TSW_THEIL_SEN + method));
    tsw_fit *fit = NULL;
    const bool done = read_fit_flags(c, &line) && read_request(c, &r, &line, cli_operand(c, 1)) &&
                      cli_check(c, tsw_fit_new(&fit, r.data->input, line.estimator, line.confidence,
                                               line.h, cli_options(c))) &&
                      take_fit(c, &line, fit, r.data) && answer(c, &r, &line);
    tsw_fit_free(fit);
    cli_line_clear(&line);
    return done;
}

static const cli_flag fit_flags[] = {
    {"--confidence", "C", "of the intervals (default: 0.95)"},
    {"--h", "H", "for lms: the rows in its strip (default: (n+1)/2)"},
    {"--residuals", NULL, "also list each row's residual"},
    {"--format", CLI_POINT_FORMATS, "write only the residuals, in this form"},
    CLI_SEARCH_FLAG,
    {NULL, NULL, NULL}};

const cli_command cli_fit_command = {
    .name = "fit",
    .operands = "METHOD FILE",
    .summary = "fit a robust line: Theil-Sen, Passing-Bablok and others",
    .details = "Finds the exact line y = slope x + intercept. Rows are x y, and repeated rows\n"
               "all count. One column is a series, with x = 1, 2, 3 and so on.\n"
               "For a trend, theil-sen gives the median slope of all pairs, Sen's interval and\n"
               "the test of Mann and Kendall. To compare two methods of measuring,\n"
               "passing-bablok gives intervals for the slope and the intercept. Siegel's\n"
               "repeated-median resists up to half of the rows being wrong. So does lms, which\n"
               "also lists the outliers, and fits least squares to the other rows.\n"
               "With -o PLOT.svg or PLOT.ipe it also draws the rows, the line and its interval.\n",
    .example = "topsweep fit theil-sen examples/seedlings.csv",
    .shared = CLI_READS | CLI_SERIES | CLI_JSON | CLI_NUMBERS | CLI_THREADS,
    .flags = fit_flags,
    .run = run_fit,
    .choices = METHODS};

static const cli_flag lms_flags[] = {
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
               "it also draws the points, the line, its strip and the least-squares line.\n"
               "For the outliers and standard errors too, see topsweep fit.\n",
    .example = "topsweep lms examples/seedlings.csv",
    .shared = CLI_READS | CLI_JSON | CLI_NUMBERS | CLI_THREADS,
    .flags = lms_flags,
    .run = run_lms};
