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
#include "predicates/segments/filter.h"
#include "segments/rows.h"

/* Nodes are stored in preorder: a node is followed by its first child, and `size` nodes later comes
 * whatever follows its subtree. So a traversal needs no stack. */
typedef struct tsi_box_node {
    tsi_box box;
    uint32_t size;  /* the nodes in its subtree; 1 for a leaf */
    uint32_t item;  /* the first in it */
    uint32_t shape; /* of all its segments; TSW_NONE if they have several, or none is known */
    bool has_strip;

    /* Of a leaf: */
    bool searched; /* for the search to set */
    uint8_t count; /* of segments */
    uint8_t items;
    uint32_t first;   /* its first position */
    uint8_t monotone; /* of a subchain: a bit for each direction in which it is so */
    bool continues;   /* of a subchain: its chain has begun before it */
} tsi_box_node;

typedef struct tsi_box_part {
    tsi_box box;
    tsi_box_node *node;
    tsi_strip *strip;    /* by node; NULL if none has one */
    uint32_t first, end; /* its items */
    bool second_layer;
} tsi_box_part;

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
