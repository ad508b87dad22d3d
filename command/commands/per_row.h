/* Results that have a value for each row. */
#ifndef TSI_CLI_STATS_PER_ROW_H
#define TSI_CLI_STATS_PER_ROW_H

#include "command/cli/records.h"

/* The operand "tukey" or "simplicial", and the points of the next. NULL on failure. */
const fmt_data *cli_load_for_depth(cli *c, tsw_depth *kind);

/* In JSON, which rows the values belong to: "rows" if some were left out, and any "names". */
void cli_put_row_keys(io_output *out, const fmt_data *data);

/* A list with a record for each row. Each begins with the row's number and name, and is to be
 * closed by the caller. `columns` are those that follow. */
cli_records cli_row_records_begin(io_output *out, cli_format format, const fmt_data *data,
                                  const char *columns);
void cli_row_record_open(cli_records *list, const fmt_data *data, uint32_t row);

#endif
