/* Results that have a value for each row. */
#ifndef TSI_CLI_STATS_PER_ROW_H
#define TSI_CLI_STATS_PER_ROW_H

#include "command/cli/cli.h"

/* The operand "tukey" or "simplicial", and the points of the next. NULL on failure. */
const fmt_data *cli_load_for_depth(cli *c, tsw_depth *kind);

/* In JSON, which rows the values belong to: "rows" if some were left out, and any "names". */
void cli_put_row_keys(io_output *out, const fmt_data *data);

/* In a table, the first cells of the header and of a row, each followed by a tab. */
void cli_row_header(io_output *out, const fmt_data *data);
void cli_row_cells(io_output *out, const fmt_data *data, uint32_t row);

#endif
