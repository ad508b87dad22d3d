/* The drawing of a graph, as a file gives it. Every reader of a graph collects its nodes and edges
 * here, in any order, and assembly.h then turns them into shapes. */
#ifndef TSI_FORMATS_NETWORK_H
#define TSI_FORMATS_NETWORK_H

#include "command/read/geometry.h"

/* A string that the network keeps; 0 is none. */
typedef size_t fmt_text;

typedef struct fmt_node {
    fmt_text id, xy[2], size[2];
    fmt_text parent; /* the id of the group that holds it */
    uint64_t line;
    bool is_group;  /* it holds other nodes, and needs a position only if an edge ends at it */
    bool is_closed; /* a group that is drawn in place of its nodes */
    bool is_hidden;
    bool is_port; /* a point of the node `parent` at which edges may end; see fmt_port_id */
} fmt_node;

/* What the points of an edge's route are. */
typedef enum fmt_route_kind {
    FMT_BENDS,
    FMT_BENDS_OR_ENDS, /* the first and the last may also be the positions of its nodes */
    FMT_WHOLE_ROUTE    /* its nodes are not joined to it */
} fmt_route_kind;

typedef struct fmt_edge {
    fmt_text end[2], port[2]; /* ids */
    fmt_text offset[2][2];    /* where each end lies, from its node's position */
    fmt_text name;
    fmt_text geometry; /* WKT, which takes the place of all else unless it is empty */
    uint64_t line;
    size_t first, count; /* its part of `route` */
    fmt_route_kind route_kind;
    bool offsets_are_shares; /* of half the node's size */
    bool is_hidden;
    bool is_left_out; /* a row of a table with a missing value */
} fmt_edge;

/* All zero bytes but `source` make an empty one. A failure is recorded in the source's log. */
typedef struct fmt_network {
    fmt_source *source;
    tsi_array bytes, nodes, edges;
    tsi_array route; /* fmt_text: x and y of each point; two zeros lie between chains of one edge */
    tsi_array ids;   /* the nodes in the order of their ids, once they are indexed */
} fmt_network;

void fmt_network_clear(fmt_network *network);

/* These return 0 on failure. */
fmt_text fmt_network_keep(fmt_network *network, const char *text, size_t length);
fmt_text fmt_network_keep_q(fmt_network *network, mpq_srcptr value);
fmt_text fmt_port_id(fmt_network *network, fmt_text node, fmt_text port);

/* base + scale * factor, exactly. With no `scale` that is base + factor, and with no `factor` the
 * base. `halve` halves the product. */
fmt_text fmt_network_shift(fmt_network *network, fmt_text base, fmt_text scale, fmt_text factor,
                           bool halve, uint64_t line);

/* The string lasts until the next is kept. It is "" for none. */
const char *fmt_network_text(const fmt_network *network, fmt_text text);

/* Reads a kept number, or fails with the reason. */
bool fmt_network_value(mpq_ptr value, const fmt_network *network, fmt_text text, uint64_t line);

bool fmt_network_add_node(fmt_network *network, const fmt_node *node);
bool fmt_network_add_edge(fmt_network *network, const fmt_edge *edge);

/* Adds a point to the route of an edge. No other edge may be routed in between. */
bool fmt_network_route(fmt_network *network, fmt_edge *edge, fmt_text x, fmt_text y);

/* Indexes the nodes that there are by their ids. *repeated is then the second of two nodes with one
 * id, or NULL. */
bool fmt_network_index(fmt_network *network, const fmt_node **repeated);

/* After that: the node with an id, or NULL. */
const fmt_node *fmt_network_find(const fmt_network *network, const char *id);

#endif
