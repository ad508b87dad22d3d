/* A short cut for large tables. Most of their rows are nothing but decimals and simple words, which
 * can be read straight from the source in one pass. Any other row is left to fmt_table_next, so the
 * short cut changes no result and reports no error. */
#ifndef TSI_FORMATS_PLAIN_H
#define TSI_FORMATS_PLAIN_H

#include "command/read/table/doubts.h"

/* Reads the plain rows that follow the current one, if any, into data->queue. */
void fmt_read_plain_rows(fmt_data *data, fmt_table *table, const fmt_doubts *doubts);

#endif
