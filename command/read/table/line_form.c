/* A point (x, y) is on the left of the line from (x1, y1) to (x2, y2), or on it, if
 *
 *     (x2 - x1) (y - y1) - (y2 - y1) (x - x1) >= 0,
 *
 * which is a x + b y <= c with a = y2 - y1, b = x1 - x2 and c = a x1 + b y1. */
#include "command/read/table/line_form.h"

#include <inttypes.h>

static void line_through(mpq_t line[3], mpq_t given[4]) {
    mpq_sub(line[0], given[3], given[1]);
    mpq_sub(line[1], given[0], given[2]);
    mpq_mul(given[0], given[0], line[0]);
    mpq_mul(given[1], given[1], line[1]);
    mpq_add(line[2], given[0], given[1]);
}

/* On failure, *row is the one at fault. */
static tsw_status convert(tsw_input *lines, const tsw_input *input, fmt_line_form form,
                          uint32_t *row) {
    mpq_t given[4];
    mpq_t line[3];
    mpq_inits(given[0], given[1], given[2], given[3], line[0], line[1], line[2], NULL);
    tsw_status status = TSW_OK;
    for (*row = 0; *row < tsw_input_rows(input); ++*row) {
        for (uint32_t i = 0; i < tsw_input_columns(input) && status == TSW_OK; i++) {
            status = tsw_input_value_q(form == FMT_TWO_POINTS ? given[i] : line[i], input, *row, i);
        }
        if (form == FMT_TWO_POINTS) {
            line_through(line, given);
        } else {
            mpq_neg(line[2], line[2]);
        }
        if (status == TSW_OK) {
            status = tsw_input_add_q(lines, (const mpq_srcptr[]){line[0], line[1], line[2]}, 1, 3);
        }
        if (status != TSW_OK) {
            break;
        }
    }
    mpq_clears(given[0], given[1], given[2], given[3], line[0], line[1], line[2], NULL);
    return status;
}

bool fmt_convert_lines(fmt_data *data, io_log *log, tsw_kind kind, fmt_line_form form) {
    tsw_input *lines = NULL;
    if (!io_log_status(log, tsw_input_new(&lines, kind))) {
        return false;
    }
    uint32_t row = 0;
    const tsw_status status = convert(lines, data->input, form, &row);
    tsw_input_free(data->input);
    data->input = lines;
    data->shapes = data->chains = 0;
    return status == TSW_OK ||
           io_log_error(log, IO_FAILURE, "%s: data row %" PRIu64 ": %s", data->file,
                        fmt_row_number(data, row),
                        status == TSW_ERR_NOT_A_LINE ? "its two points are equal, and give no line"
                                                     : tsw_status_message(status));
}
