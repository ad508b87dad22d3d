/* A table with a geometry in each row, alone or as a column: as well-known text, or as well-known
 * binary in hexadecimal. */
#ifndef TSI_FORMATS_WKT_H
#define TSI_FORMATS_WKT_H

#include "command/read/geometry.h"
#include "command/read/table/table.h"

/* Does a geometry start anywhere in a row? */
bool fmt_row_has_geometry(const char *row);

/* Adds the chains of one geometry to the current feature. `room` is scratch. */
bool fmt_read_geometry(fmt_map *map, const char *text, tsi_array *room);

/* Reads a table that is open but not laid out. */
bool fmt_read_wkt(fmt_data *data, fmt_table *table);

#endif
