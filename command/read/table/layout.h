/* Which character splits the rows of a table, and where its data start. */
#ifndef TSI_FORMATS_LAYOUT_H
#define TSI_FORMATS_LAYOUT_H

#include "command/read/table/table.h"

/* Sets the separator, the count, the header, the labels and the first row of data. */
bool fmt_find_layout(fmt_table *table);

#endif
