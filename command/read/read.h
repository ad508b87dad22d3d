/* Reading a file into exact rows. The layers, from the bottom:
 *
 *     source    bytes to lines of UTF-8
 *     record    lines to rows: a quoted cell or a geometry may span lines
 *     fields    a row to its cells, without its comment
 *     numeral   a cell to a number as the library reads it
 *     label     a cell of the header to its meaning
 *     roles     those meanings to the roles of a row, such as x1 y1 x2 y2
 *     table     the state of a reading, and its schema: what a reader wants of each row
 *     layout    the separator and the header; count_line
 *     columns   which columns to read; selection, survey, key
 *     rows      the rows of data, one at a time
 *     numeric, wkt, edge_list: the three kinds of table; doubts
 *     plain     a short cut through those layers, for rows of plain decimals
 *     queue     rows on their way into the library
 *     detect    the format of a file, by its content
 *
 * The other formats (readers.h) take their text from `source` too:
 *
 *     geometry  the chains of a feature to rows; wkt, wkb, geojson, lists and gdal_layer feed it
 *     assembly  a network of nodes and edges to such chains; edge_list, dot and dot_plain fill one
 *     tree      named members to a network, by a table in dialects; xml, gml and json_graph feed it
 *
 * Nothing is guessed in silence: what can be read in two ways gets an error or a note, which names
 * the flag that settles it.
 */
#ifndef TSI_FORMATS_READ_H
#define TSI_FORMATS_READ_H

#include "command/read/data.h"
#include "command/read/reading.h"

/* Both fill in an empty `data`, which must be cleared even if they fail. */
bool fmt_read(fmt_data *data, io_log *log, tsw_kind kind, const fmt_reading *reading);
bool fmt_read_drawing(fmt_data *data, io_log *log, const fmt_reading *node_file,
                      const fmt_reading *edge_file);

#endif
