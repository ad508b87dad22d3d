/* A structured result, described once: JSON if out->json, and otherwise a short table.
 *
 *     cli_open_object(out, NULL);           {"size": 2, "rows": [4, 7]}     size           2
 *     cli_put_count(out, "size", 2);                                        rows           4 7
 *     cli_put_rows(out, "rows", data, rows, 2);
 *     cli_close(out);
 *
 * `key` is NULL at the top and inside a list. Closing the top ends the line.
 */
#ifndef TSI_CLI_REPORT_H
#define TSI_CLI_REPORT_H

#include "command/read/data.h"
#include "command/write/output.h"

void cli_open_object(io_output *out, const char *key);
void cli_open_list(io_output *out, const char *key);
void cli_close(io_output *out);

/* Starts a value that the caller then writes. */
void cli_put_key(io_output *out, const char *key);

void cli_put_count(io_output *out, const char *key, uint64_t value);
void cli_put_bool(io_output *out, const char *key, bool value);
void cli_put_null(io_output *out, const char *key);
void cli_put_text(io_output *out, const char *key, const char *text);

/* In JSON a string: the reduced fraction, unless --digits is given. In a table, as io_number. */
void cli_put_number(io_output *out, const char *key, mpq_srcptr value);

/* A list of two such numbers. */
void cli_put_point(io_output *out, const char *key, mpq_srcptr x, mpq_srcptr y);
void cli_put_place(io_output *out, const char *key, const io_place *place);

/* A list of row numbers, as by fmt_row_number. */
void cli_put_rows(io_output *out, const char *key, const fmt_data *data, const uint32_t *rows,
                  size_t count);

/* A list of the rows' names; nothing at all if the file has no names. */
void cli_put_names(io_output *out, const char *key, const fmt_data *data, const uint32_t *rows,
                   size_t count);

/* "cross", "touch" or "overlap". */
const char *cli_relation_name(tsw_relation relation);

#endif
