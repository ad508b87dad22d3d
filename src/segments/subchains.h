/* Subchains: up to TSI_LANES consecutive segments, each of which starts where the last one ends.
 *
 * In a map nearly all segments are such, and a subchain is a good leaf as it stands. The hierarchy
 * of boxes can then be built over the subchains, which are far fewer than the segments.
 *
 * A chain is "monotone" in a direction if each of its segments advances in that direction. Then
 * each point of it is further on than all before it, so its segments meet only at the corners
 * between neighbours. A search for other meetings need not test it against itself. Eight directions
 * are tried: the four along the axes, and the four diagonals for segments that stay in one closed
 * quadrant, as those of a staircase do.
 */
#ifndef TSI_SEGMENTS_SUBCHAINS_H
#define TSI_SEGMENTS_SUBCHAINS_H

#include "base/array.h"
#include "base/options.h"
#include "segments/box_node.h"
#include "segments/rows.h"

/* Appends a tsi_box_node for each subchain, in order; or none, if the segments are not worth
 * dividing so. They are in the order of their numbers. No subchain has two shapes or layers. */
tsw_status tsi_find_subchains(tsi_array *leaves, const tsi_rounded_segments *segments,
                              const tsi_segment_rows *rows, const tsi_segment_filter *filter);

/* Are two leaves, or a leaf and itself, parts of one monotone chain? */
static inline bool tsi_leaves_are_monotone(const tsi_box_node *a, const tsi_box_node *b) {
    return (a->monotone & b->monotone) != 0 &&
           (a == b || (b->continues && b->first == a->first + a->count) ||
            (a->continues && a->first == b->first + b->count));
}

#endif
