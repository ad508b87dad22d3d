/* Finds a drawing in a tree of named members, be it JSON, XML or GML. A parser reports the members,
 * and a dialect says what each one means. So a new format of drawings needs only a table in
 * dialects.c.
 *
 * Each open member has a role. A rule gives a member its role from its key and from the role of the
 * member around it, and a member without a rule is ignored with all that it holds. */
#ifndef TSI_FORMATS_TREE_H
#define TSI_FORMATS_TREE_H

#include "command/read/graph/network.h"

typedef enum fmt_role {
    /* These only lead to other roles. */
    FMT_IGNORED,
    FMT_ROOT,
    FMT_DOCUMENT,
    FMT_GRAPH,
    FMT_NODES,
    FMT_EDGES,
    FMT_ITEMS,
    FMT_NODE_DATA, /* the user's attributes, whose rules all dialects share */
    FMT_EDGE_DATA,
    FMT_ITEM_DATA,
    FMT_NODE_GRAPHICS,
    FMT_EDGE_GRAPHICS,
    FMT_PORT_GRAPHICS,
    FMT_CENTRE,
    FMT_BOX, /* of a node, by its top left corner */
    FMT_BOX_STATE,
    FMT_LINE, /* bends, perhaps between the two ends */
    FMT_OFFSETS,
    FMT_ANCHORS, /* offsets as shares of half a node's size */
    FMT_STROKE,
    FMT_HANDLES,
    FMT_WRAPPER,

    /* The items of a drawing. */
    FMT_A_NODE,
    FMT_AN_EDGE,
    FMT_AN_ITEM, /* an edge if it has two ends, and otherwise a node */
    FMT_A_PORT,

    /* The rule's text is an error or a note. */
    FMT_REFUSED,
    FMT_NOTED,
    FMT_CURVE,

    /* The roles from here on take text. */
    FMT_NOTED_IF_SET,
    FMT_POSITION, /* of a node: x and y in a text, a list or an object */
    FMT_POINT,    /* the same for a port's share of its node's box, or for a bend */
    FMT_BEND_LIST,
    FMT_GEOMETRY_OF_EDGE, /* WKT, a list of bends, or a geometry of GeoJSON */
    FMT_COORDINATES,
    FMT_ACTIVE_BOX,
    FMT_TUPLE,   /* an item of an id that is a list; lists inside it are flattened */
    FMT_POINT_X, /* under any other key than x, the next ordinates of the point */
    FMT_POINT_Y,

    /* Each of these is set if its text is the rule's, or if the rule has none. */
    FMT_IS_HIDDEN,
    FMT_IS_GROUP,
    FMT_IS_CLOSED,
    FMT_IS_REFERENCE, /* to an item that stands elsewhere */

    /* Each of these keeps its text for the item. The first four may be tuples. */
    FMT_ITEM_ID,
    FMT_SOURCE,
    FMT_TARGET,
    FMT_ALIAS,  /* by which edges may name a node that has no id */
    FMT_NUMBER, /* likewise; by default the node's place, from 0 */
    FMT_SOURCE_ALIAS,
    FMT_TARGET_ALIAS,
    FMT_SOURCE_NUMBER,
    FMT_TARGET_NUMBER,
    FMT_PARENT,
    FMT_ITEM_NAME,
    FMT_SOURCE_PORT,
    FMT_TARGET_PORT,
    FMT_CENTRE_X,
    FMT_CENTRE_Y,
    FMT_DATA_X, /* these two yield to the centre */
    FMT_DATA_Y,
    FMT_LEFT,
    FMT_TOP,
    FMT_WIDTH,
    FMT_HEIGHT,
    FMT_SOURCE_X,
    FMT_SOURCE_Y,
    FMT_TARGET_X,
    FMT_TARGET_Y,
    FMT_ROLES
} fmt_role;

/* The key "*" stands for any, and is tried last. With the key NULL, the rules of the role `inner`
 * hold in `outer` too. An item of a list has the key "". */
typedef struct fmt_rule { /* NOLINT(clang-analyzer-optin.performance.Padding): in reading order */
    fmt_role outer;
    const char *key;
    fmt_role inner;
    const char *text;
} fmt_rule;

typedef struct fmt_dialect {
    const fmt_rule *rules;  /* up to one whose `outer` is FMT_IGNORED */
    const fmt_rule *shared; /* likewise; they are tried second */
    const char *advice;     /* on a node without a position */
    bool ids_are_optional;
} fmt_dialect;

#define FMT_TREE_DEPTH                                                                             \
    (2 * FMT_MAX_NESTING + 4) /* the reader of XML may open two for an element                     \
                               */
#define FMT_TREE_NOTES 4

/* All zero bytes but `network.source`, `reading` and `dialect` make a fresh one. */
typedef struct fmt_tree {
    fmt_network network;
    const fmt_reading *reading;
    const fmt_dialect *dialect;

    size_t depth;
    const fmt_rule *open[FMT_TREE_DEPTH]; /* NULL for a member that is ignored */
    tsi_array items;                      /* those that are open, the innermost last */
    tsi_array tuple;                      /* the text of the id that is being read */
    tsi_array other_names;                /* of each node, where ids are optional */
    bool ends_are_numbers;                /* some edge gave an end by its number */
    const char *notes[FMT_TREE_NOTES];
} fmt_tree;

/* A failure is recorded in the source's log. The parser limits the depth. */
void fmt_tree_open(fmt_tree *tree, const char *key, uint64_t line);
void fmt_tree_text(fmt_tree *tree, const char *text, size_t length);
void fmt_tree_close(fmt_tree *tree);

/* All three, for a member that holds just a text. */
void fmt_tree_member(fmt_tree *tree, const char *key, const char *text, size_t length,
                     uint64_t line);

/* Of the innermost open member. */
fmt_role fmt_tree_role(const fmt_tree *tree);

static inline bool fmt_tree_wants_text(const fmt_tree *tree) {
    return fmt_tree_role(tree) >= FMT_NOTED_IF_SET;
}

bool fmt_tree_finish(fmt_data *data, fmt_tree *tree);
void fmt_tree_clear(fmt_tree *tree);

#endif
