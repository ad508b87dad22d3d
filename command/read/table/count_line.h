/* A first line that gives the number of rows, as contests, CGAL and Qhull write it. */
#ifndef TSI_FORMATS_COUNT_LINE_H
#define TSI_FORMATS_COUNT_LINE_H

#include "command/read/table/table.h"

/* Takes such lines out of the head, and sets table->count and count_line. The count is checked at
 * the end of the file, so a row that only looks like one is not lost in silence. */
void fmt_take_count(fmt_table *table);

#endif
