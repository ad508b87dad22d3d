/* A drawing can avoid crossings by cheating: with nodes in one place, or with an edge that runs
 * through a node. The command, Python and R all find such nodes here. */
#ifndef TSI_COMMON_NODES_H
#define TSI_COMMON_NODES_H

#include <topsweep.h>

typedef struct fmt_node_faults {
    uint32_t coincident; /* nodes that lie where another one does */
    uint32_t on_edges;   /* nodes that lie on an edge that does not end at them */
    uint32_t first;      /* the first node of either sort, or TSW_NONE */
} fmt_node_faults;

/* `nodes` has each node as a segment of no length. `segments` has those of all edges, and for each
 * of them `ends` has the two nodes of its edge, or TSW_NONE. */
tsw_status fmt_check_nodes(fmt_node_faults *faults, const tsw_input *nodes,
                           const tsw_input *segments, const uint32_t *ends,
                           const tsw_options *options);

#endif
