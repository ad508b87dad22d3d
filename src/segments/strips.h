/* Long diagonals that are nearly parallel all have much the same box, but lie in a narrow strip. A
 * node of such segments keeps that strip beside its box. */
#ifndef TSI_SEGMENTS_STRIPS_H
#define TSI_SEGMENTS_STRIPS_H

#include "segments/box_node.h"

/* For a part whose items are the segments. O(1) for each segment in each node, at most. */
tsw_status tsi_add_strips(tsi_box_part *part, const tsi_rounded_segments *segments);

#endif
