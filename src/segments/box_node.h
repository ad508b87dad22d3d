/* The nodes of the hierarchy of boxes (box_tree.h), and its parts. */
#ifndef TSI_SEGMENTS_BOX_NODE_H
#define TSI_SEGMENTS_BOX_NODE_H

#include "segments/filter/packets.h"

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

#endif
