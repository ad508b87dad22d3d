/* The rows of data of a table, one at a time. Each is checked against the layout that the head
 * showed, so a file that changes its form further down is refused and not misread. */
#ifndef TSI_FORMATS_ROWS_H
#define TSI_FORMATS_ROWS_H

#include "command/read/table/table.h"

/* Finds the separator, the header and the columns of an open table. */
bool fmt_table_lay_out(fmt_table *table, const fmt_schema *schema);

/* Moves to the next row of data. False at the end and on failure, which the log tells apart. */
bool fmt_table_next(fmt_table *table);

/* Fails because a wanted cell of the current row is empty, missing or no value. */
bool fmt_refuse_cell(const fmt_table *table, size_t wanted);

/* Fails with the library's reason for refusing `text` in the current row. */
bool fmt_refuse_number(const fmt_table *table, const char *text, tsw_status status);

/* Is this wanted cell empty or NA? */
bool fmt_cell_is_absent(const fmt_table *table, size_t wanted);

/* Is any, and does --skip-missing leave the row out? */
bool fmt_row_is_skipped(const fmt_table *table);
void fmt_note_skipped(fmt_table *table, size_t rows);

#endif
