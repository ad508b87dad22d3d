/* The drawing of a graph, as one file gives it. The readers of node-link JSON, GraphML and DOT
 * collect its nodes and edges here in any order. At the end each edge becomes a shape: a chain from
 * its source through its bends to its target, named SOURCE-TARGET. */
#ifndef TSI_FORMATS_NETWORK_H
#define TSI_FORMATS_NETWORK_H

#include "command/read/geometry.h"

/* A string that the network keeps; 0 is none. */
typedef size_t fmt_text;

typedef struct fmt_node {
    fmt_text id, xy[2];
    uint64_t line;
    bool is_group; /* it holds other nodes, and needs a position only if an edge ends at it */
} fmt_node;

typedef struct fmt_edge {
    fmt_text end[2], name;
    fmt_text port[2][2]; /* where each end lies, from its node's position */
    uint64_t line;
    size_t first, count; /* its part of `route` */
    bool is_routed;      /* that part includes its ends, and not just its bends */
} fmt_edge;

/* All zero bytes but `source` make an empty one. A failure is recorded in the source's log. */
typedef struct fmt_network {
    fmt_source *source;
    tsi_array bytes, nodes, edges;
    tsi_array route; /* fmt_text: x and y of each point; two zeros lie between chains of one edge */
} fmt_network;

void fmt_network_clear(fmt_network *network);

/* These return 0 on failure. */
fmt_text fmt_network_keep(fmt_network *network, const char *text, size_t length);
fmt_text fmt_network_keep_q(fmt_network *network, mpq_srcptr value);

/* The string lasts until the next is kept. It is "" for none. */
const char *fmt_network_text(const fmt_network *network, fmt_text text);

/* Reads a kept number, or fails with the reason. */
bool fmt_network_value(mpq_ptr value, const fmt_network *network, fmt_text text, uint64_t line);

bool fmt_network_add_node(fmt_network *network, const fmt_node *node);
bool fmt_network_add_edge(fmt_network *network, const fmt_edge *edge);

/* Adds a point to the route of an edge. No other edge may be routed in between. */
bool fmt_network_route(fmt_network *network, fmt_edge *edge, fmt_text x, fmt_text y);

/* Fills `data`, which has an empty input of segments or, for a graph without edges, of points.
 * `advice` tells how a node gets a position in this format. */
bool fmt_network_finish(fmt_data *data, fmt_network *network, const fmt_reading *reading,
                        const char *advice);

#endif
