/* Keeping a string may move the network's others. So all that an edge needs is computed first, and
 * only then are the strings handed on. */
#include "command/read/graph/assembly.h"

#include "command/read/map/wkt.h"

#include <inttypes.h>

typedef struct assembly {
    fmt_network *network;
    fmt_map map;
    const char *advice;
    tsi_array name; /* of the current edge */
    tsi_array room; /* for the reader of WKT */
    uint64_t hidden, first_hidden;
} assembly;

/* One end of an edge, as it is drawn. */
typedef struct edge_end {
    const fmt_node *node; /* NULL if a whole route ends at something that is no node */
    bool is_folded;       /* the node is a closed group that holds the true end */
    fmt_text xy[2];
} edge_end;

static const char *text_of(const assembly *a, fmt_text text) {
    return fmt_network_text(a->network, text);
}

static bool require_position(const assembly *a, const fmt_node *node) {
    return (node->xy[0] && node->xy[1]) ||
           fmt_source_fail(a->map.source, node->line, "the node %s has no position; %s",
                           io_quote(text_of(a, node->id)).text, a->advice);
}

/* The outermost closed group around a node, or else the node. Parents may form a circle. */
static const fmt_node *drawn_as(const assembly *a, const fmt_node *node) {
    const fmt_node *drawn = node;
    for (size_t level = 0; node && node->parent && level < FMT_MAX_NESTING; level++) {
        node = fmt_network_find(a->network, text_of(a, node->parent));
        drawn = node && node->is_closed ? node : drawn;
    }
    return drawn;
}

static bool check_nodes(assembly *a) {
    fmt_node *nodes = a->network->nodes.items;
    for (size_t i = 0; i < a->network->nodes.count; i++) {
        if (!nodes[i].id) {
            return fmt_source_fail(a->map.source, nodes[i].line, "node %zu has no id", i + 1);
        }
    }
    const fmt_node *repeated = NULL;
    if (!fmt_network_index(a->network, &repeated)) {
        return false;
    }
    for (size_t i = 0; i < a->network->nodes.count; i++) {
        const fmt_node *parent =
            nodes[i].parent ? fmt_network_find(a->network, text_of(a, nodes[i].parent)) : NULL;
        if (parent) {
            nodes[parent - nodes].is_group = true;
        }
    }
    for (size_t i = 0; i < a->network->nodes.count; i++) {
        if (!nodes[i].is_group && !nodes[i].is_port && drawn_as(a, &nodes[i]) == &nodes[i] &&
            !require_position(a, &nodes[i])) {
            return false;
        }
    }
    return !repeated || fmt_source_fail(a->map.source, repeated->line, "the id %s is repeated",
                                        io_quote(text_of(a, repeated->id)).text);
}

/* --- Edges --- */

/* Side 0 is the source. */
static bool find_end(assembly *a, const fmt_edge *edge, size_t side, edge_end *end) {
    const char *role = side == 0 ? "source" : "target";
    const char *id = text_of(a, edge->end[side]);
    const fmt_node *node = edge->end[side] ? fmt_network_find(a->network, id) : NULL;
    if (!node && !edge->is_hidden && edge->route_kind != FMT_WHOLE_ROUTE) {
        return edge->end[side]
                   ? fmt_feature_fail(&a->map, "its %s %s is not a node", role, io_quote(id).text)
                   : fmt_feature_fail(&a->map, "it has no %s", role);
    }
    /* An edge between a folder and its own node keeps both its ends. */
    const fmt_node *drawn = drawn_as(a, node);
    const bool to_folder =
        drawn && strcmp(text_of(a, drawn->id), text_of(a, edge->end[1 - side])) == 0;
    end->node = to_folder ? node : drawn;
    end->is_folded = end->node != node;
    return true;
}

static bool place_end(assembly *a, const fmt_edge *edge, size_t side, edge_end *end) {
    if (!end->node || !require_position(a, end->node)) {
        return false;
    }
    const fmt_node *port = edge->port[side] && !end->is_folded
                               ? fmt_network_find(a->network, text_of(a, edge->port[side]))
                               : NULL;
    const bool shares = edge->offsets_are_shares;
    for (size_t axis = 0; axis < 2; axis++) {
        const fmt_text size = end->node->size[axis];
        end->xy[axis] =
            fmt_network_shift(a->network, (port ? port : end->node)->xy[axis], shares ? size : 0,
                              shares && !size ? 0 : edge->offset[side][axis], shares, edge->line);
    }
    return end->xy[0] && end->xy[1];
}

static bool is_at_node(const assembly *a, const fmt_text xy[2], const fmt_node *node) {
    mpq_t one;
    mpq_t other;
    mpq_inits(one, other, NULL);
    bool same = true;
    for (size_t axis = 0; axis < 2 && same; axis++) {
        same = tsw_parse(one, text_of(a, xy[axis])) == TSW_OK &&
               tsw_parse(other, text_of(a, node->xy[axis])) == TSW_OK && mpq_equal(one, other);
    }
    mpq_clears(one, other, NULL);
    return same;
}

static bool add_point(assembly *a, const fmt_text xy[2]) {
    return fmt_chain_add(&a->map, (fmt_point){.text = {text_of(a, xy[0]), text_of(a, xy[1])}});
}

static bool add_route(assembly *a, const fmt_edge *edge, const edge_end end[2]) {
    bool ok = true;
    for (size_t i = 0; ok && i < edge->count; i += 2) {
        const fmt_text *xy = (const fmt_text *)a->network->route.items + edge->first + i;
        if (edge->route_kind == FMT_BENDS_OR_ENDS &&
            ((i == 0 && is_at_node(a, xy, end[0].node)) ||
             (i + 2 == edge->count && is_at_node(a, xy, end[1].node)))) {
            continue;
        }
        if (xy[0] && xy[1]) {
            ok = add_point(a, xy);
        } else if (edge->route_kind == FMT_WHOLE_ROUTE && !xy[0]) {
            ok = fmt_chain_close(&a->map);
            fmt_chain_open(&a->map, FMT_PATH);
        } else {
            ok = fmt_feature_fail(&a->map, "bend %zu needs an x and a y", i / 2 + 1);
        }
    }
    return ok;
}

static bool add_chains(assembly *a, const fmt_edge *edge, edge_end end[2]) {
    if (edge->geometry && !fmt_read_geometry(&a->map, text_of(a, edge->geometry), &a->room)) {
        return false;
    }
    if (fmt_queue_rows(&a->map.data->queue) > a->map.first_row) {
        return true;
    }
    fmt_chain_open(&a->map, FMT_PATH);
    if (edge->route_kind == FMT_WHOLE_ROUTE) {
        return add_route(a, edge, end) && fmt_chain_close(&a->map);
    }
    return place_end(a, edge, 0, &end[0]) && place_end(a, edge, 1, &end[1]) &&
           add_point(a, end[0].xy) && add_route(a, edge, end) && add_point(a, end[1].xy) &&
           fmt_chain_close(&a->map);
}

static const char *name_of(assembly *a, const fmt_edge *edge) {
    const char *source = text_of(a, edge->end[0]);
    const char *target = text_of(a, edge->end[1]);
    if (*text_of(a, edge->name) || !edge->end[0] || !edge->end[1]) {
        return text_of(a, edge->name);
    }
    a->name.count = 0;
    if (!tsi_array_append(&a->name, source, strlen(source), 1) ||
        !tsi_array_append(&a->name, "-", 1, 1) ||
        !tsi_array_append(&a->name, target, strlen(target) + 1, 1)) {
        io_log_status(a->map.source->log, TSW_ERR_MEMORY);
        return NULL;
    }
    return a->name.items;
}

static bool keep_ends(assembly *a, const edge_end end[2]) {
    const fmt_node *nodes = a->network->nodes.items;
    const uint32_t ends[2] = {end[0].node ? (uint32_t)(end[0].node - nodes) : TSW_NONE,
                              end[1].node ? (uint32_t)(end[1].node - nodes) : TSW_NONE};
    return tsi_array_append(&a->map.data->edge_ends, ends, 2, sizeof *ends) ||
           io_log_status(a->map.source->log, TSW_ERR_MEMORY);
}

static bool add_edge(assembly *a, const fmt_edge *edge) {
    edge_end end[2] = {{0}};
    a->map.line = edge->line;
    if (edge->is_left_out) {
        return fmt_leave_gap(a->map.data, a->map.source->log) && keep_ends(a, end) &&
               fmt_feature_end(&a->map, NULL);
    }
    if (!find_end(a, edge, 0, &end[0]) || !find_end(a, edge, 1, &end[1])) {
        return false;
    }
    const bool hidden =
        edge->is_hidden || (end[0].node == end[1].node && end[0].is_folded && end[1].is_folded);
    if (hidden && a->hidden++ == 0) {
        a->first_hidden = a->map.features + 1;
    }
    return (hidden || add_chains(a, edge, end)) && keep_ends(a, end) &&
           fmt_feature_end(&a->map, name_of(a, edge)) && a->map.source->log->status == IO_SUCCESS;
}

/* Keeps the nodes that are drawn as points, and renumbers the ends of edges to match. The position
 * of a node without edges has not been checked, and is passed over if it is no number. */
static bool keep_nodes(assembly *a, const fmt_reading *reading) {
    fmt_data *data = a->map.data;
    const fmt_node *nodes = a->network->nodes.items;
    uint32_t *rows = calloc(a->network->nodes.count + 1, sizeof *rows);
    bool ok = rows && tsw_input_new(&data->nodes, TSW_SEGMENTS) == TSW_OK &&
              tsw_input_set_numbers(data->nodes, reading->numbers) == TSW_OK;
    for (size_t i = 0; ok && i < a->network->nodes.count; i++) {
        const fmt_node *node = &nodes[i];
        const char *const xy[] = {text_of(a, node->xy[0]), text_of(a, node->xy[1]),
                                  text_of(a, node->xy[0]), text_of(a, node->xy[1])};
        const bool drawn = !node->is_hidden && !node->is_port &&
                           (!node->is_group || node->is_closed) && drawn_as(a, node) == node;
        const tsw_status status = drawn ? tsw_input_add_str(data->nodes, xy, 1, 4) : TSW_ERR_SYNTAX;
        rows[i] = status == TSW_OK ? tsw_input_rows(data->nodes) - 1 : TSW_NONE;
        ok = status != TSW_ERR_MEMORY &&
             (status != TSW_OK || io_strings_add(&data->node_names, text_of(a, node->id)));
    }
    uint32_t *ends = data->edge_ends.items;
    for (size_t i = 0; ok && i < data->edge_ends.count; i++) {
        ends[i] = ends[i] == TSW_NONE ? TSW_NONE : rows[ends[i]];
    }
    free(rows);
    return ok || io_log_status(a->map.source->log, TSW_ERR_MEMORY);
}

static bool add_edges(assembly *a, const fmt_reading *reading) {
    const fmt_edge *edges = a->network->edges.items;
    bool named = !reading->names || a->network->edges.count == 0;
    for (size_t i = 0; i < a->network->edges.count; i++) {
        named |= edges[i].name != 0;
        if (!add_edge(a, &edges[i])) {
            return false;
        }
    }
    if (!(named || fmt_names_are_absent(a->map.source, reading, "edge")) ||
        !keep_nodes(a, reading)) {
        return false;
    }
    if (a->hidden > 0) {
        io_log_note(a->map.source->log,
                    "%s: edges that are not drawn keep their numbers, but are left out: %" PRIu64
                    "; the first is edge %" PRIu64,
                    a->map.source->file, a->hidden, a->first_hidden);
    }
    fmt_map_finish(&a->map);
    return true;
}

/* --- A graph without edges, as points --- */

static bool add_nodes(assembly *a) {
    if (a->network->edges.count > 0) {
        return fmt_source_fail(a->map.source, 0,
                               "a drawing with edges is read only as segments, and a row here is "
                               "a point");
    }
    const fmt_node *nodes = a->network->nodes.items;
    bool ok = true;
    for (size_t i = 0; ok && i < a->network->nodes.count; i++) {
        a->map.line = nodes[i].line;
        fmt_chain_open(&a->map, FMT_LONE_POINT);
        ok = nodes[i].is_port ||
             (require_position(a, &nodes[i]) && add_point(a, nodes[i].xy) &&
              fmt_chain_close(&a->map) && fmt_feature_end(&a->map, text_of(a, nodes[i].id)));
    }
    return ok;
}

bool fmt_assemble(fmt_data *data, fmt_network *network, const fmt_reading *reading,
                  const char *advice) {
    assembly a = {.network = network, .map = fmt_map_of(data, network->source), .advice = advice};
    a.map.noun = "edge";
    a.map.edges = true;
    const bool done =
        check_nodes(&a) &&
        (tsw_input_kind(data->input) == TSW_POINTS ? add_nodes(&a) : add_edges(&a, reading));
    tsi_array_clear(&a.name);
    tsi_array_clear(&a.room);
    return done;
}
