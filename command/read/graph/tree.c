/* The texts of a node or an edge are gathered by their roles while it is open, in any order. When
 * it closes, they become a node or an edge of the network. */
#include "command/read/graph/tree.h"

#include "command/read/graph/assembly.h"

#include <ctype.h>
#include <strings.h>

#define BETWEEN_NUMBERS " \t\r\n,;()[]\"!"

typedef struct item {
    fmt_role kind;
    fmt_text text[FMT_ROLES - FMT_ITEM_ID];
    bool flag[FMT_ITEM_ID - FMT_IS_HIDDEN];
    fmt_edge edge;     /* its line, route and geometry */
    fmt_text point[2]; /* the one that is being read */
    size_t ordinates;  /* of that point so far */
    size_t position_ordinates;
    unsigned long boxes, active_box; /* a group of yEd has one box if open and another if closed */
} item;

/* What edges may call a node that has no id. */
typedef struct other_names {
    fmt_text alias, number;
} other_names;

static bool succeeds(const fmt_tree *tree, bool allocated) {
    return allocated || io_log_status(tree->network.source->log, TSW_ERR_MEMORY);
}

/* The innermost open item, or with `outward` one around it. */
static item *item_at(const fmt_tree *tree, size_t outward) {
    return outward < tree->items.count ? (item *)tree->items.items + tree->items.count - 1 - outward
                                       : NULL;
}

static fmt_text *slot(item *it, unsigned role) {
    return &it->text[role - FMT_ITEM_ID];
}

static bool *flag(item *it, fmt_role role) {
    return &it->flag[role - FMT_IS_HIDDEN];
}

fmt_role fmt_tree_role(const fmt_tree *tree) {
    if (tree->depth == 0) {
        return FMT_ROOT;
    }
    return tree->open[tree->depth - 1] ? tree->open[tree->depth - 1]->inner : FMT_IGNORED;
}

/* --- Rules --- */

static bool keys_match(const char *wanted, const char *key) {
    const bool is_axis = (*wanted == 'x' || *wanted == 'y') && !wanted[1];
    return is_axis ? strcasecmp(wanted, key) == 0 : *wanted == *key && strcmp(wanted, key) == 0;
}

static const fmt_rule *find_rule(const fmt_tree *tree, fmt_role outer, const char *key) {
    static const fmt_rule name = {FMT_EDGE_DATA, "", FMT_ITEM_NAME, NULL};
    const char *names = tree->reading->names;
    const fmt_rule *const lists[] = {tree->dialect->rules, tree->dialect->shared};
    const fmt_rule *any = NULL;
    while (outer != FMT_IGNORED) {
        fmt_role next = FMT_IGNORED;
        for (size_t i = 0; i < 2; i++) {
            for (const fmt_rule *rule = lists[i]; rule->outer != FMT_IGNORED; rule++) {
                if (rule->outer == outer && rule->key && keys_match(rule->key, key)) {
                    return rule;
                }
                next = rule->outer == outer && !rule->key ? rule->inner : next;
                any = !any && rule->outer == outer && rule->key && *rule->key == '*' ? rule : any;
            }
        }
        if ((outer == FMT_EDGE_DATA || outer == FMT_AN_EDGE || outer == FMT_ITEM_DATA) && names &&
            strcmp(key, names) == 0) {
            return &name;
        }
        outer = next;
    }
    return any;
}

static void note(fmt_tree *tree, const char *message) {
    for (size_t i = 0; i < FMT_TREE_NOTES; i++) {
        if (!tree->notes[i] || strcmp(tree->notes[i], message) == 0) {
            tree->notes[i] = message;
            return;
        }
    }
}

/* --- Opening --- */

static void open_item(fmt_tree *tree, fmt_role kind, const char *key, uint64_t line) {
    item *around = item_at(tree, 0);
    item it = {.kind = kind, .edge.line = line};
    if (around && kind == FMT_A_NODE) {
        *flag(around, FMT_IS_GROUP) = true;
        *slot(&it, FMT_PARENT) = *slot(around, FMT_ITEM_ID);
    }
    if (*key) { /* JSON may list nodes as the members of an object */
        *slot(&it, FMT_ITEM_ID) = fmt_network_keep(&tree->network, key, strlen(key));
    }
    succeeds(tree, tsi_array_append(&tree->items, &it, 1, sizeof it));
}

/* Returns false if the member is to be ignored after all. */
static bool open_in_item(item *it, fmt_role role) {
    switch (role) {
    case FMT_BOX:
        return it->boxes++ == it->active_box;
    case FMT_BOX_STATE:
        return it->boxes == it->active_box + 1;
    case FMT_GRAPH:
        *flag(it, FMT_IS_GROUP) = true;
        break;
    case FMT_LINE:
        it->edge.route_kind = FMT_BENDS_OR_ENDS;
        break;
    case FMT_ANCHORS:
        it->edge.offsets_are_shares = true;
        break;
    case FMT_POINT:
        it->point[0] = it->point[1] = it->ordinates = 0;
        break;
    default:
        break;
    }
    return true;
}

void fmt_tree_open(fmt_tree *tree, const char *key, uint64_t line) {
    const fmt_rule *rule = find_rule(tree, fmt_tree_role(tree), key);
    const fmt_role role = rule ? rule->inner : FMT_IGNORED;
    if (role == FMT_REFUSED) {
        fmt_source_fail(tree->network.source, line, "%s", rule->text);
    } else if (role == FMT_NOTED || role == FMT_CURVE) {
        note(tree, rule->text);
    } else if (role >= FMT_A_NODE && role <= FMT_A_PORT) {
        open_item(tree, role, *rule->key == '*' ? key : "", line);
    } else if (item_at(tree, 0) && !open_in_item(item_at(tree, 0), role)) {
        rule = NULL;
    }
    tree->open[tree->depth++] = rule;
}

/* --- Texts --- */

/* Takes the next number of a text such as "1.5, 2" or "[(0, 1), (2, 3)]". Returns 0 at its end. */
static fmt_text next_number(fmt_tree *tree, const char **at, const char *end) {
    while (*at < end && strchr(BETWEEN_NUMBERS, **at)) {
        ++*at;
    }
    const char *start = *at;
    while (*at < end && !strchr(BETWEEN_NUMBERS, **at)) {
        ++*at;
    }
    return *at > start ? fmt_network_keep(&tree->network, start, (size_t)(*at - start)) : 0;
}

static void take_ordinates(fmt_tree *tree, fmt_text xy[2], size_t *count, const char *text,
                           size_t length) {
    const char *end = text + length;
    for (fmt_text number; *count < 2 && (number = next_number(tree, &text, end)) != 0;) {
        xy[(*count)++] = number;
    }
}

/* pandas and NetworkX write these for an edge that lacks the attribute. */
static bool is_missing(const char *text, size_t length) {
    return (length == 3 && strncasecmp(text, "nan", 3) == 0) ||
           (length == 4 && strncmp(text, "None", 4) == 0);
}

/* The course of an edge as a text: WKT for all of it, or else its bends as "x y x y ...". */
static void take_course(fmt_tree *tree, fmt_edge *edge, const char *text, size_t length) {
    if (length == 0 || is_missing(text, length)) {
        return;
    }
    if (isalpha((unsigned char)*text)) {
        edge->geometry = fmt_network_keep(&tree->network, text, length);
        return;
    }
    const char *end = text + length;
    for (fmt_text x; (x = next_number(tree, &text, end)) != 0;) {
        fmt_network_route(&tree->network, edge, x, next_number(tree, &text, end));
    }
}

/* --names may pick a member that has a role of its own, such as the id. */
static void keep_text(fmt_tree *tree, item *it, const fmt_rule *rule, const char *text,
                      size_t length) {
    const fmt_text kept = fmt_network_keep(&tree->network, text, length);
    *slot(it, rule->inner) = kept;
    if (tree->reading->names && strcmp(rule->key, tree->reading->names) == 0) {
        *slot(it, FMT_ITEM_NAME) = kept;
    }
}

void fmt_tree_text(fmt_tree *tree, const char *text, size_t length) {
    item *it = item_at(tree, 0);
    if (!it || !fmt_tree_wants_text(tree)) {
        return;
    }
    const fmt_rule *rule = tree->open[tree->depth - 1];
    switch (rule->inner) {
    case FMT_NOTED_IF_SET:
        if (length > 0) {
            note(tree, rule->text);
        }
        break;
    case FMT_POSITION:
        take_ordinates(tree, slot(it, FMT_DATA_X), &it->position_ordinates, text, length);
        break;
    case FMT_POINT:
        take_ordinates(tree, it->point, &it->ordinates, text, length);
        break;
    case FMT_POINT_X:
    case FMT_POINT_Y:
        if (rule->inner == FMT_POINT_X && *rule->key != 'x') {
            take_ordinates(tree, it->point, &it->ordinates, text, length);
        } else {
            it->point[rule->inner - FMT_POINT_X] = fmt_network_keep(&tree->network, text, length);
        }
        break;
    case FMT_BEND_LIST:
    case FMT_GEOMETRY_OF_EDGE:
    case FMT_COORDINATES:
        take_course(tree, &it->edge, text, length);
        break;
    case FMT_ACTIVE_BOX:
        it->active_box = length == 1 && isdigit((unsigned char)*text) ? (unsigned)(*text - '0') : 0;
        break;
    case FMT_TUPLE:
        succeeds(tree, tsi_array_append(&tree->tuple, tree->tuple.count ? ", " : "(",
                                        tree->tuple.count ? 2 : 1, 1) &&
                           tsi_array_append(&tree->tuple, text, length, 1));
        break;
    default:
        if (rule->inner >= FMT_ITEM_ID && (length > 0 || rule->inner <= FMT_ALIAS)) {
            keep_text(tree, it, rule, text, length);
        } else if (rule->inner < FMT_ITEM_ID) {
            *flag(it, rule->inner) |= !rule->text || (length == strlen(rule->text) &&
                                                      strncasecmp(text, rule->text, length) == 0);
        }
    }
}

/* --- Closing --- */

static void add_node(fmt_tree *tree, item *it) {
    fmt_node node = {.id = *slot(it, FMT_ITEM_ID),
                     .parent = *slot(it, FMT_PARENT),
                     .line = it->edge.line,
                     .is_group = *flag(it, FMT_IS_GROUP),
                     .is_closed = *flag(it, FMT_IS_CLOSED),
                     .is_hidden = *flag(it, FMT_IS_HIDDEN)};
    for (unsigned axis = 0; axis < 2; axis++) {
        node.size[axis] = *slot(it, FMT_WIDTH + axis);
        const fmt_text of_box = fmt_network_shift(&tree->network, *slot(it, FMT_LEFT + axis), 0,
                                                  node.size[axis], true, node.line);
        const fmt_text centre = of_box ? of_box : *slot(it, FMT_CENTRE_X + axis);
        node.xy[axis] = centre ? centre : *slot(it, FMT_DATA_X + axis);
    }
    const other_names others = {*slot(it, FMT_ALIAS), *slot(it, FMT_NUMBER)};
    if (fmt_network_add_node(&tree->network, &node) && tree->dialect->ids_are_optional) {
        succeeds(tree, tsi_array_append(&tree->other_names, &others, 1, sizeof others));
    }
}

/* A port lies at a share of its node's box. One without such a place is left to the centre. */
static void add_port(fmt_tree *tree, item *it, item *node) {
    fmt_network *network = &tree->network;
    fmt_node port = {.id = fmt_port_id(network, *slot(node, FMT_ITEM_ID), *slot(it, FMT_ITEM_ID)),
                     .line = it->edge.line,
                     .is_port = true};
    for (unsigned axis = 0; axis < 2; axis++) {
        const fmt_text size = *slot(node, FMT_WIDTH + axis);
        const fmt_text place = fmt_network_shift(network, *slot(node, FMT_LEFT + axis), size,
                                                 it->point[axis], false, port.line);
        port.xy[axis] = size && it->point[axis]
                            ? fmt_network_shift(network, place, 0, *slot(it, FMT_DATA_X + axis),
                                                false, port.line)
                            : 0;
    }
    if (port.xy[0] && port.xy[1]) {
        fmt_network_add_node(network, &port);
    }
}

/* After a layout, D3 leaves a whole node as each end, and that may have only its index. */
static void add_edge(fmt_tree *tree, item *it) {
    fmt_edge *edge = &it->edge;
    for (unsigned side = 0; side < 2; side++) {
        const fmt_text id = *slot(it, FMT_SOURCE + side);
        const fmt_text number = *slot(it, FMT_SOURCE_NUMBER + side);
        const fmt_text port = *slot(it, FMT_SOURCE_PORT + side);
        tree->ends_are_numbers |= !id && number;
        edge->end[side] = id ? id : number ? number : *slot(it, FMT_SOURCE_ALIAS + side);
        edge->port[side] = port ? fmt_port_id(&tree->network, id, port) : 0;
        edge->offset[side][0] = *slot(it, FMT_SOURCE_X + 2 * side);
        edge->offset[side][1] = *slot(it, FMT_SOURCE_Y + 2 * side);
    }
    edge->name = *slot(it, FMT_ITEM_NAME);
    edge->is_hidden = *flag(it, FMT_IS_HIDDEN);
    fmt_network_add_edge(&tree->network, edge);
}

static void close_item(fmt_tree *tree, item *it) {
    if (*flag(it, FMT_IS_REFERENCE)) {
        /* The item itself stands elsewhere. */
    } else if (it->kind == FMT_A_PORT) {
        add_port(tree, it, item_at(tree, 1));
    } else if (it->kind == FMT_AN_EDGE ||
               (it->kind == FMT_AN_ITEM && *slot(it, FMT_SOURCE) && *slot(it, FMT_TARGET))) {
        add_edge(tree, it);
    } else {
        add_node(tree, it);
    }
    tree->items.count--;
}

void fmt_tree_close(fmt_tree *tree) {
    const fmt_role role = fmt_tree_role(tree);
    item *it = item_at(tree, 0);
    tree->depth--;
    if (!it || tree->network.source->log->status != IO_SUCCESS) {
        return;
    }
    if (role >= FMT_A_NODE && role <= FMT_A_PORT) {
        close_item(tree, it);
    } else if (role == FMT_POINT && it->kind != FMT_A_PORT) {
        fmt_network_route(&tree->network, &it->edge, it->point[0], it->point[1]);
    } else if (role == FMT_COORDINATES && it->edge.count > 0) {
        it->edge.route_kind = FMT_WHOLE_ROUTE;
    } else if (role >= FMT_ITEM_ID && role <= FMT_ALIAS && tree->tuple.count > 0) {
        succeeds(tree, tsi_array_append(&tree->tuple, ")", 1, 1));
        *slot(it, role) = fmt_network_keep(&tree->network, tree->tuple.items, tree->tuple.count);
        tree->tuple.count = 0;
    }
}

void fmt_tree_member(fmt_tree *tree, const char *key, const char *text, size_t length,
                     uint64_t line) {
    fmt_tree_open(tree, key, line);
    fmt_tree_text(tree, text, length);
    fmt_tree_close(tree);
}

/* --- The end --- */

/* How many ends of edges name a node, as the nodes are indexed now. */
static size_t count_known_ends(const fmt_network *network) {
    const fmt_edge *edges = network->edges.items;
    size_t known = 0;
    for (size_t i = 0; i < 2 * network->edges.count; i++) {
        known +=
            fmt_network_find(network, fmt_network_text(network, edges[i / 2].end[i % 2])) != NULL;
    }
    return known;
}

/* Gives each node without an id its alias or its number, and tells how many ends then name a node.
 * `saved` has the nodes' own ids. */
static size_t try_names(fmt_tree *tree, const fmt_text *saved, bool aliases) {
    fmt_network *network = &tree->network;
    const other_names *others = tree->other_names.items;
    fmt_node *nodes = network->nodes.items;
    for (size_t i = 0; i < network->nodes.count; i++) {
        const fmt_text other = aliases ? others[i].alias : others[i].number;
        char place[24];
        nodes[i].id =
            saved[i] ? saved[i]
            : other || aliases
                ? other
                : fmt_network_keep(network, place, (size_t)snprintf(place, sizeof place, "%zu", i));
        if (!nodes[i].id) {
            return 0;
        }
    }
    const fmt_node *repeated = NULL;
    return fmt_network_index(network, &repeated) && !repeated ? count_known_ends(network) : 0;
}

/* NetworkX may call its ids "name". D3 counts the nodes instead, whether or not they have names. */
static bool give_ids(fmt_tree *tree) {
    const fmt_node *nodes = tree->network.nodes.items;
    fmt_text *saved = calloc(tree->network.nodes.count + 1, sizeof *saved);
    bool lacking = false;
    for (size_t i = 0; saved && i < tree->network.nodes.count; i++) {
        saved[i] = nodes[i].id;
        lacking |= !saved[i];
    }
    if (lacking) {
        const size_t by_alias = tree->ends_are_numbers ? 0 : try_names(tree, saved, true);
        const size_t by_number = try_names(tree, saved, false);
        if (by_alias > 0 && by_alias >= by_number) {
            try_names(tree, saved, true);
        }
        if (by_alias > 0 && by_alias == by_number) {
            note(tree, "the ends of edges are taken for the names of nodes, and not for their "
                       "places in the list; give the nodes an \"id\" to settle that");
        }
    }
    const bool allocated = saved != NULL;
    free(saved);
    return succeeds(tree, allocated);
}

bool fmt_tree_finish(fmt_data *data, fmt_tree *tree) {
    const fmt_source *source = tree->network.source;
    if ((tree->dialect->ids_are_optional && !give_ids(tree)) || source->log->status != IO_SUCCESS ||
        !fmt_assemble(data, &tree->network, tree->reading, tree->dialect->advice)) {
        return false;
    }
    for (size_t i = 0; i < FMT_TREE_NOTES && tree->notes[i]; i++) {
        io_log_note(source->log, "%s: %s", source->file, tree->notes[i]);
    }
    return true;
}

void fmt_tree_clear(fmt_tree *tree) {
    fmt_network_clear(&tree->network);
    tsi_array_clear(&tree->items);
    tsi_array_clear(&tree->tuple);
    tsi_array_clear(&tree->other_names);
}
