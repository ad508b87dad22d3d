#include "cli/stats/rows.h"
#include <inttypes.h>

const cli_data *cli_load_for_depth(cli *c, tsw_depth *kind) {
    unsigned choice = 0;
    if (!cli_parse_choice(c, &choice, "DEPTH", cli_operand(c, 0), "tukey|simplicial")) {
        return NULL;
    }
    *kind = choice == 0 ? TSW_DEPTH_TUKEY : TSW_DEPTH_SIMPLICIAL;
    const cli_data *data = cli_load(c, TSW_POINTS, cli_operand(c, 1));
    if (data != NULL && choice == 1 && tsw_input_rows(data->input) > TSW_MAX_SIMPLICIAL_ROWS) {
        cli_fail(c, "%s: %" PRIu32 " rows; the limit for simplicial depth is %d", data->file,
                 tsw_input_rows(data->input), TSW_MAX_SIMPLICIAL_ROWS);
        return NULL;
    }
    return data;
}

void cli_put_row_keys(cli_output *out, const cli_data *data) {
    const uint32_t rows = tsw_input_rows(data->input);
    if (data->gaps.count > 0) {
        cli_open_list(out, "rows");
        for (uint32_t row = 0; row < rows; row++) {
            cli_put_count(out, NULL, cli_row_number(data, row));
        }
        cli_close(out);
    }
    if (cli_strings_count(&data->names) > 0) {
        cli_open_list(out, "names");
        for (uint32_t row = 0; row < rows; row++) {
            cli_put_text(out, NULL, cli_row_name(data, row));
        }
        cli_close(out);
    }
}

void cli_row_header(cli_output *out, const cli_data *data) {
    cli_text(out, cli_strings_count(&data->names) > 0 ? "row\tname\t" : "row\t");
}

void cli_row_cells(cli_output *out, const cli_data *data, uint32_t row) {
    cli_u64(out, cli_row_number(data, row));
    cli_char(out, '\t');
    if (cli_strings_count(&data->names) > 0) {
        cli_cell(out, cli_row_name(data, row), '\t');
        cli_char(out, '\t');
    }
}
