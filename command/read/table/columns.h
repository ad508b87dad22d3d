/* Which columns of a table to read. The first of these that applies decides:
 *
 *     1. A flag lists them.
 *     2. The header names the roles of a row, in any order and among any other columns. For
 *        queries it may instead repeat the labels of the data.
 *     3. Without the index and the columns of text, just enough are left. They are read in file
 *        order, with a note if their labels hint at another.
 */
#ifndef TSI_FORMATS_COLUMNS_H
#define TSI_FORMATS_COLUMNS_H

#include "command/read/table/table.h"

/* Sets the width and the columns of a table whose layout is known. */
bool fmt_choose_columns(fmt_table *table);

#endif
