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

cli_records cli_row_records_begin(io_output *out, cli_format format, const fmt_data *data,
                                  const char *columns) {
    const cli_records list = cli_records_begin(out, format, data, NULL);
    cli_records_header(&list, "row %s%s", io_strings_count(&data->names) > 0 ? "name " : "",
                       columns);
    return list;
}

void cli_row_record_open(cli_records *list, const fmt_data *data, uint32_t row) {
    cli_record_open(list, tsw_input_point(data->input, row));
    cli_put_count(list->out, "row", fmt_row_number(data, row));
    if (io_strings_count(&data->names) > 0) {
        cli_put_text(list->out, "name", fmt_row_name(data, row));
    }
}
