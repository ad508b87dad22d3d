/* A structured result, described once: JSON if out->json, and otherwise plain text.
 *
 *     cli_open_object(out, NULL);           {"size": 2, "rows": [4, 7]}     size           2
 *     cli_put_count(out, "size", 2);                                        rows           4 7
 *     cli_put_rows(out, "rows", data, rows, 2);
 *     cli_close(out);
 *
 * `key` is NULL at the top and inside a list. Closing the top ends the line.
 *
 * The same calls describe a record (records.h). In a table, each value is then a cell.
 */
#ifndef TSI_CLI_REPORT_H
#define TSI_CLI_REPORT_H

#include "command/read/data.h"
#include "command/write/output.h"

void cli_open_object(io_output *out, const char *key);
void cli_open_list(io_output *out, const char *key);
void cli_close(io_output *out);

/* A list that is one cell of a table. `joints` has the character between its items, then that
 * between the items of lists inside it, and so on. The second is for lists of users' text. */
void cli_open_cell(io_output *out, const char *key, const char *joints);
void cli_open_text_cell(io_output *out, const char *key, const char *joints);

/* Starts a value that the caller then writes. */
void cli_put_key(io_output *out, const char *key);

void cli_put_count(io_output *out, const char *key, uint64_t value);
void cli_put_bool(io_output *out, const char *key, bool value);
void cli_put_null(io_output *out, const char *key);

/* A user's text, which is escaped, or null for NULL; and a word of our own, which needs no care. */
void cli_put_text(io_output *out, const char *key, const char *text);
void cli_put_word(io_output *out, const char *key, const char *word);

/* In JSON a string: the reduced fraction, unless --digits is given. Otherwise as io_number. */
void cli_put_number(io_output *out, const char *key, mpq_srcptr value);

/* A list of such numbers. */
void cli_put_point(io_output *out, const char *key, mpq_srcptr x, mpq_srcptr y);
void cli_put_place(io_output *out, const char *key, tsw_point point);

/* A list of row numbers, as by fmt_row_number. In a table it is one cell. */
void cli_put_rows(io_output *out, const char *key, const fmt_data *data, const uint32_t *rows,
                  size_t count);

/* A list of the rows' names; nothing at all if the file has no names. */
void cli_put_names(io_output *out, const char *key, const fmt_data *data, const uint32_t *rows,
                   size_t count);

/* The same for shapes, which are numbered from 1. A shape without a name has an empty one. */
void cli_put_shapes(io_output *out, const char *key, const uint32_t *shapes, size_t count);
void cli_put_shape_names(io_output *out, const char *key, const fmt_data *data,
                         const uint32_t *shapes, size_t count);

/* "cross", "touch" or "overlap". */
const char *cli_relation_name(tsw_relation relation);

#endif
