/* A table of numbers: each row of the file becomes a row of the input. */
#ifndef TSI_FORMATS_NUMERIC_H
#define TSI_FORMATS_NUMERIC_H

#include "command/read/table/table.h"

/* Reads a table that is laid out. Unless it is NULL, `spelling` receives the text of every number
 * that is kept, as the library reads it. */
bool fmt_read_numeric(fmt_data *data, io_strings *spelling, fmt_table *table);

#endif
