/* A drawing of a graph: a table of nodes, id x y, and a table of edges, two ids a row. Each edge
 * becomes a segment named FROM-TO. Ids are compared as text. */
#ifndef TSI_FORMATS_EDGE_LIST_H
#define TSI_FORMATS_EDGE_LIST_H

#include "command/read/data.h"
#include "command/read/source.h"

/* `data` has an empty input of segments. */
bool fmt_read_edge_list(fmt_data *data, fmt_source *node_source, const fmt_reading *node_file,
                        fmt_source *edge_source, const fmt_reading *edge_file);

#endif
