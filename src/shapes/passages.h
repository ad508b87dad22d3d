/* Do passages cross? For two segments that the search has found to meet. */
#ifndef TSI_SHAPES_PASSAGES_H
#define TSI_SHAPES_PASSAGES_H

#include "segments/search.h"
#include "shapes/linked.h"

/* Rewrites the masks of a leaf's hits. They keep only pairs from different shapes:
 *   cross    the passages that the two own cross inside both segments;
 *   touch    they cross at a bend of one or both;
 *   overlap  the two share a stretch.
 * It may stop early if the searcher is exhausted. */
void tsi_settle_passages(tsi_hits *hits, size_t count, const tsi_box_node *leaf,
                         const tsi_linked_shapes *shapes, tsi_searcher *searcher);

#endif
