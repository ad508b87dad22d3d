/* A hierarchy of bounding boxes over segments, built from the top like a k-d tree.
 *
 * A leaf holds at most TSI_LANES segments, at consecutive positions. No segment is stored twice, so
 * the size is linear whatever their lengths. The tree is built over items: the segments themselves,
 * which it reorders, or else subchains (subchains.h), of which each is a leaf. The order of the
 * items affects only the speed of a search: any order gives a correct tree.
 *
 * The top of the hierarchy is a plain list of parts, each with a tree of its own, which threads
 * build side by side. Long segments get parts of their own, ahead of the shorter ones, since a few
 * of them would otherwise swell the boxes of many leaves. No part mixes two layers.
 *
 * Small shapes that are each searched alone need no hierarchy. Their subchains are the children of
 * one root, in their own order.
 */
#ifndef TSI_SEGMENTS_BOX_TREE_H
#define TSI_SEGMENTS_BOX_TREE_H

#include "base/options.h"
#include "segments/box_node.h"
#include "segments/rows.h"

typedef struct tsi_box_tree {
    tsi_rounded_segments segments;
    uint32_t items;
    bool over_subchains;
    tsi_box_part *part; /* in the order of their items */
    uint32_t parts;     /* 0 if there are no segments */
} tsi_box_tree;

/* About the bytes that a tree takes for each segment. */
enum { TSI_BOX_TREE_BYTES = 56 };

/* Takes O(n log n) time. The input must outlive the tree. Clear it even after a failure. */
tsw_status tsi_box_tree_init(tsi_box_tree *tree, tsi_segment_rows rows, const tsw_options *options);
void tsi_box_tree_clear(tsi_box_tree *tree);

/* The leaf that holds an item. Sets *part to the part that it is in. */
tsi_box_node *tsi_box_tree_leaf(const tsi_box_part **part, const tsi_box_tree *tree, uint32_t item);

#endif
