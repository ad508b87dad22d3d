/* Each row of a result starts with the number by which the user knows it, and its name if it has
 * one. */
#include "command/commands/per_row.h"
#include <inttypes.h>

const fmt_data *cli_load_for_depth(cli *c, tsw_depth *kind) {
    unsigned choice = 0;
    if (!cli_parse_choice(c, &choice, "DEPTH", cli_operand(c, 0), "tukey|simplicial")) {
        return NULL;
    }
    *kind = choice == 0 ? TSW_DEPTH_TUKEY : TSW_DEPTH_SIMPLICIAL;
    const fmt_data *data = cli_load(c, TSW_POINTS, cli_operand(c, 1));
    if (data != NULL && choice == 1 && tsw_input_rows(data->input) > TSW_MAX_SIMPLICIAL_ROWS) {
        cli_fail(c, "%s: %" PRIu32 " rows; the limit for simplicial depth is %d", data->file,
                 tsw_input_rows(data->input), TSW_MAX_SIMPLICIAL_ROWS);
        return NULL;
    }
    return data;
}

void cli_put_row_keys(io_output *out, const fmt_data *data) {
    const uint32_t rows = tsw_input_rows(data->input);
    if (data->gaps.count > 0) {
        cli_open_list(out, "rows");
        for (uint32_t row = 0; row < rows; row++) {
            cli_put_count(out, NULL, fmt_row_number(data, row));
        }
        cli_close(out);
    }
    if (io_strings_count(&data->names) > 0) {
        cli_open_list(out, "names");
        for (uint32_t row = 0; row < rows; row++) {
            cli_put_text(out, NULL, fmt_row_name(data, row));
        }
        cli_close(out);
    }
}

void cli_row_header(io_output *out, const fmt_data *data) {
    io_text(out, io_strings_count(&data->names) > 0 ? "row\tname\t" : "row\t");
}

void cli_row_cells(io_output *out, const fmt_data *data, uint32_t row) {
    io_u64(out, fmt_row_number(data, row));
    io_char(out, '\t');
    if (io_strings_count(&data->names) > 0) {
        io_cell(out, fmt_row_name(data, row), '\t');
        io_char(out, '\t');
    }
}
