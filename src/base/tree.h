/* A sequence with O(log n) insertion, removal and search, and O(1) neighbours: an AVL tree whose
 * order is given by where nodes are inserted. Nodes are indices from 1; 0 is "none". To search,
 * descend from `root` through `child`. Keep payloads in arrays of your own, by node. */
#ifndef TSW_BASE_TREE_H
#define TSW_BASE_TREE_H

#include <topsweep/base.h>

typedef struct tsw_tree_node {
    uint32_t child[2]; /* earlier, later */
    uint32_t parent;
    uint32_t previous, next; /* a ring through node 0 */
    uint32_t size, height;
} tsw_tree_node;

typedef struct tsw_tree {
    tsw_tree_node *node;
    uint32_t root;
    uint32_t used, spare; /* the highest node so far; the list of removed nodes */
} tsw_tree;

/* Room for nodes 1 to `capacity`. */
tsw_status tsw_tree_init(tsw_tree *tree, uint32_t capacity);
void tsw_tree_clear(tsw_tree *tree);

/* Returns a new node that directly follows `previous`, or is the first if that is 0. */
uint32_t tsw_tree_insert(tsw_tree *tree, uint32_t previous);
void tsw_tree_remove(tsw_tree *tree, uint32_t node);

/* The number of nodes before `node`, and its inverse. */
uint32_t tsw_tree_rank(const tsw_tree *tree, uint32_t node);
uint32_t tsw_tree_select(const tsw_tree *tree, uint32_t rank);

#endif
