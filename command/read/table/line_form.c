/* A point (x, y) is on the left of the line from (x1, y1) to (x2, y2), or on it, if
 *
 *     (x2 - x1) (y - y1) - (y2 - y1) (x - x1) >= 0,
 *
 * which is a x + b y <= c with a = y2 - y1, b = x1 - x2 and c = a x1 + b y1. */
#include "command/read/table/line_form.h"

#include <inttypes.h>
#include <string.h>

static void line_through(mpq_t line[3], mpq_t given[4]) {
    mpq_sub(line[0], given[3], given[1]);
    mpq_sub(line[1], given[0], given[2]);
    mpq_mul(given[0], given[0], line[0]);
    mpq_mul(given[1], given[1], line[1]);
    mpq_add(line[2], given[0], given[1]);
}

static tsw_status add_rational(tsw_input *lines, const tsw_input *input, uint32_t row,
                               fmt_line_form form) {
    mpq_t given[4];
    mpq_t line[3];
    mpq_inits(given[0], given[1], given[2], given[3], line[0], line[1], line[2], NULL);
    tsw_status status = TSW_OK;
    for (uint32_t i = 0; i < tsw_input_columns(input) && status == TSW_OK; i++) {
        status = tsw_input_value_q(form == FMT_TWO_POINTS ? given[i] : line[i], input, row, i);
    }
    if (form == FMT_TWO_POINTS) {
        line_through(line, given);
    } else {
        mpq_neg(line[2], line[2]);
    }
    if (status == TSW_OK) {
        status = tsw_input_add_q(lines, (const mpq_srcptr[]){line[0], line[1], line[2]}, 1, 3);
    }
    mpq_clears(given[0], given[1], given[2], given[3], line[0], line[1], line[2], NULL);
    return status;
}

/* Writes a formula, in which each digit stands for that one of the given cells. */
static bool spell(tsi_array *text, const char *formula, char *const *given) {
    bool kept = true;
    do {
        const bool is_cell = *formula >= '0' && *formula <= '3';
        const char *piece = is_cell ? given[*formula - '0'] : formula;
        kept = tsi_array_append(text, piece, is_cell ? strlen(piece) : 1, 1);
    } while (kept && *formula++ != '\0');
    return kept;
}

static tsw_status add_irrational(tsw_input *lines, const tsw_input *input, uint32_t row,
                                 fmt_line_form form) {
    static const char *const formulas[][3] = {
        [FMT_TWO_POINTS] = {"(3)-(1)", "(0)-(2)", "(0)*(3)-(2)*(1)"},
        [FMT_SUM_FORM] = {"0", "1", "-(2)"}};
    char *given[4] = {NULL};
    tsi_array line[3] = {{0}};
    tsw_status status = TSW_OK;
    for (uint32_t i = 0; i < tsw_input_columns(input) && status == TSW_OK; i++) {
        status = tsw_input_value_str(&given[i], input, row, i, TSW_ALL_DIGITS);
    }
    for (size_t i = 0; i < 3 && status == TSW_OK; i++) {
        status = spell(&line[i], formulas[form][i], given) ? TSW_OK : TSW_ERR_MEMORY;
    }
    if (status == TSW_OK) {
        const char *const text[] = {line[0].items, line[1].items, line[2].items};
        status = tsw_input_add_str(lines, text, 1, 3);
    }
    for (size_t i = 0; i < 3; i++) {
        tsi_array_clear(&line[i]);
    }
    for (size_t i = 0; i < 4; i++) {
        tsw_free(given[i]);
    }
    return status;
}

/* On failure, *row is the one at fault. */
static tsw_status convert(tsw_input *lines, const tsw_input *input, fmt_line_form form,
                          uint32_t *row) {
    for (*row = 0; *row < tsw_input_rows(input); ++*row) {
        const tsw_status status =
            (tsw_input_rational(input) ? add_rational : add_irrational)(lines, input, *row, form);
        if (status != TSW_OK) {
            return status;
        }
    }
    return TSW_OK;
}

bool fmt_convert_lines(fmt_data *data, io_log *log, tsw_kind kind, const fmt_reading *reading) {
    tsw_input *lines = NULL;
    if (!io_log_status(log, tsw_input_new(&lines, kind))) {
        return false;
    }
    if (reading->projective) {
        (void)tsw_input_set_projective(lines);
    }
    uint32_t row = 0;
    const tsw_status status = convert(lines, data->input, reading->form, &row);
    tsw_input_free(data->input);
    data->input = lines;
    data->shapes = data->chains = 0;
    return status == TSW_OK ||
           io_log_error(log, IO_FAILURE, "%s: data row %" PRIu64 ": %s", data->file,
                        fmt_row_number(data, row),
                        status == TSW_ERR_NOT_A_LINE ? "its two points are equal, and give no line"
                                                     : tsw_status_message(status));
}
