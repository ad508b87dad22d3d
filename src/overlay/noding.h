/* Noding: cuts labelled segments wherever they meet, so that edges share only their ends. */
#ifndef TSI_OVERLAY_NODING_H
#define TSI_OVERLAY_NODING_H

#include "input/input.h"
#include "overlay/edges.h"

/* An input of segments with a row for each edge, from its left end to its right. The nodes are no
 * crossings. If they have exact forms, those refer to the new input afterwards. */
tsw_status tsi_edges_as_segments(tsw_input **segments, const tsi_labelled_edges *edges,
                                 tsi_nodes *nodes, const tsw_options *options);

/* Adds the crossings of the edges to their sorted nodes, and replaces the edges by their pieces.
 * The nodes then refer to *segments, which is to be freed even after a failure. */
tsw_status tsi_node_edges(tsw_input **segments, tsi_labelled_edges *edges, tsi_nodes *nodes,
                          const tsw_options *options);

#endif
