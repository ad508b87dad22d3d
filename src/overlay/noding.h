/* Noding: cuts labelled segments wherever they meet, so that edges share only their ends. */
#ifndef TSI_OVERLAY_NODING_H
#define TSI_OVERLAY_NODING_H

#include "input/input.h"
#include "overlay/edges.h"

/* An input of segments with a row for each edge, from its left end to its right, and the edge of
 * each row. The nodes are no crossings. Free both even after a failure. */
tsw_status tsi_edges_as_segments(tsw_input **segments, uint32_t **edge_of,
                                 const tsi_labelled_edges *edges, const tsi_nodes *nodes,
                                 const tsw_options *options);

/* Adds the crossings of the edges to their sorted nodes, and replaces the edges by their pieces.
 * The crossings then refer to *segments, which is to be freed even after a failure. */
tsw_status tsi_node_edges(tsw_input **segments, tsi_labelled_edges *edges, tsi_nodes *nodes,
                          const tsw_options *options);

#endif
