/* Coordinates stay text until the library reads them. Those that must be computed, such as the end
 * of an edge at a port, are computed in fractions and kept as text too. */
#include "command/read/graph/network.h"

#include "command/read/graph/id_index.h"

static bool append(const fmt_network *network, tsi_array *array, const void *item, size_t size) {
    return tsi_array_append(array, item, 1, size) ||
           io_log_status(network->source->log, TSW_ERR_MEMORY);
}

void fmt_network_clear(fmt_network *network) {
    tsi_array_clear(&network->bytes);
    tsi_array_clear(&network->nodes);
    tsi_array_clear(&network->edges);
    tsi_array_clear(&network->route);
}

/* A fmt_text is one more than the string's offset. */
static char *make_room(fmt_network *network, size_t size) {
    if (!tsi_array_reserve(&network->bytes, network->bytes.count + size, 1)) {
        io_log_status(network->source->log, TSW_ERR_MEMORY);
        return NULL;
    }
    return (char *)network->bytes.items + network->bytes.count;
}

static fmt_text keep_written(fmt_network *network, const char *text) {
    const fmt_text kept = network->bytes.count + 1;
    network->bytes.count += strlen(text) + 1;
    return kept;
}

fmt_text fmt_network_keep(fmt_network *network, const char *text, size_t length) {
    char *room = make_room(network, length + 1);
    return room ? keep_written(network, io_text_copy(room, text, length)) : 0;
}

fmt_text fmt_network_keep_q(fmt_network *network, mpq_srcptr value) {
    char *room = make_room(network, mpz_sizeinbase(mpq_numref(value), 10) +
                                        mpz_sizeinbase(mpq_denref(value), 10) + sizeof "-/");
    return room ? keep_written(network, mpq_get_str(room, 10, value)) : 0;
}

const char *fmt_network_text(const fmt_network *network, fmt_text text) {
    return text ? (const char *)network->bytes.items + (text - 1) : "";
}

bool fmt_network_value(mpq_ptr value, const fmt_network *network, fmt_text text, uint64_t line) {
    const char *number = fmt_network_text(network, text);
    const tsw_status status = tsw_parse(value, number);
    return status == TSW_OK || fmt_source_refuse_number(network->source, line, number, status);
}

bool fmt_network_add_node(fmt_network *network, const fmt_node *node) {
    return append(network, &network->nodes, node, sizeof *node);
}

bool fmt_network_add_edge(fmt_network *network, const fmt_edge *edge) {
    return append(network, &network->edges, edge, sizeof *edge);
}

bool fmt_network_route(fmt_network *network, fmt_edge *edge, fmt_text x, fmt_text y) {
    if (edge->count == 0) {
        edge->first = network->route.count;
    }
    edge->count += 2;
    return append(network, &network->route, &x, sizeof x) &&
           append(network, &network->route, &y, sizeof y) &&
           network->source->log->status == IO_SUCCESS;
}

/* --- From nodes and edges to rows --- */

typedef struct assembly {
    fmt_network *network;
    fmt_map map;
    const char *advice;
    tsi_array ids;    /* fmt_id */
    fmt_network ends; /* keeps the ends of one edge, as the network's own strings must not move */
    tsi_array name;
} assembly;

static bool require_position(const assembly *a, const fmt_node *node) {
    return (node->xy[0] && node->xy[1]) ||
           fmt_source_fail(a->map.source, node->line, "the node %s has no position; %s",
                           io_quote(fmt_network_text(a->network, node->id)).text, a->advice);
}

static bool index_nodes(assembly *a) {
    const fmt_node *nodes = a->network->nodes.items;
    for (size_t i = 0; i < a->network->nodes.count; i++) {
        const fmt_id id = {fmt_network_text(a->network, nodes[i].id), (uint32_t)i};
        if (!nodes[i].id) {
            return fmt_source_fail(a->map.source, nodes[i].line, "node %zu has no id", i + 1);
        }
        if (!(nodes[i].is_group || require_position(a, &nodes[i])) ||
            !append(a->network, &a->ids, &id, sizeof id)) {
            return false;
        }
    }
    const fmt_id *repeated = fmt_ids_sort(&a->ids);
    return !repeated || fmt_source_fail(a->map.source, nodes[repeated[1].node].line,
                                        "the id %s is repeated", io_quote(repeated->text).text);
}

static fmt_text keep_end(assembly *a, fmt_text position, fmt_text port) {
    if (!port) {
        const char *text = fmt_network_text(a->network, position);
        return fmt_network_keep(&a->ends, text, strlen(text));
    }
    mpq_t sum;
    mpq_t offset;
    mpq_inits(sum, offset, NULL);
    fmt_text kept = 0;
    if (fmt_network_value(sum, a->network, position, a->map.line) &&
        fmt_network_value(offset, a->network, port, a->map.line)) {
        mpq_add(sum, sum, offset);
        kept = fmt_network_keep_q(&a->ends, sum);
    }
    mpq_clears(sum, offset, NULL);
    return kept;
}

/* End 0 is the source. This also adds its id to the edge's name. */
static bool find_end(assembly *a, const fmt_edge *edge, size_t end, fmt_text xy[2]) {
    const char *role = end == 0 ? "source" : "target";
    if (!edge->end[end]) {
        return fmt_feature_fail(&a->map, "it has no %s", role);
    }
    const char *text = fmt_network_text(a->network, edge->end[end]);
    const fmt_id *id = fmt_ids_find(&a->ids, text);
    if (!id) {
        return fmt_feature_fail(&a->map, "its %s %s is not a node", role, io_quote(text).text);
    }
    const fmt_node *node = (const fmt_node *)a->network->nodes.items + id->node;
    if (!require_position(a, node)) {
        return false;
    }
    xy[0] = keep_end(a, node->xy[0], edge->port[end][0]);
    xy[1] = keep_end(a, node->xy[1], edge->port[end][1]);
    const bool named = tsi_array_append(&a->name, text, strlen(text), 1) &&
                       tsi_array_append(&a->name, end == 0 ? "-" : "", 1, 1);
    return xy[0] && xy[1] && (named || io_log_status(a->map.source->log, TSW_ERR_MEMORY));
}

static bool add_point(fmt_map *map, const fmt_network *keeper, const fmt_text xy[2]) {
    return fmt_chain_add(map, (fmt_point){.text = {fmt_network_text(keeper, xy[0]),
                                                   fmt_network_text(keeper, xy[1])}});
}

static bool add_route(assembly *a, const fmt_edge *edge) {
    bool ok = true;
    for (size_t i = 0; ok && i < edge->count; i += 2) {
        const fmt_text *xy = (const fmt_text *)a->network->route.items + edge->first + i;
        if (xy[0] && xy[1]) {
            ok = add_point(&a->map, a->network, xy);
        } else if (edge->is_routed) {
            ok = fmt_chain_close(&a->map);
            fmt_chain_open(&a->map, FMT_PATH);
        } else {
            ok = fmt_feature_fail(&a->map, "bend %zu needs an x and a y", i / 2 + 1);
        }
    }
    return ok;
}

static bool add_edge(assembly *a, const fmt_edge *edge) {
    fmt_text from[2] = {0};
    fmt_text to[2] = {0};
    a->map.line = edge->line;
    a->ends.bytes.count = a->name.count = 0;
    fmt_chain_open(&a->map, FMT_PATH);
    const char *name = fmt_network_text(a->network, edge->name);
    return find_end(a, edge, 0, from) && find_end(a, edge, 1, to) &&
           (edge->is_routed || add_point(&a->map, &a->ends, from)) && add_route(a, edge) &&
           (edge->is_routed || add_point(&a->map, &a->ends, to)) && fmt_chain_close(&a->map) &&
           fmt_feature_end(&a->map, *name ? name : a->name.items);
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
    return named || fmt_names_are_absent(a->map.source, reading, "edge");
}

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
        ok = require_position(a, &nodes[i]) && add_point(&a->map, a->network, nodes[i].xy) &&
             fmt_chain_close(&a->map) &&
             fmt_feature_end(&a->map, fmt_network_text(a->network, nodes[i].id));
    }
    return ok;
}

bool fmt_network_finish(fmt_data *data, fmt_network *network, const fmt_reading *reading,
                        const char *advice) {
    assembly a = {.network = network,
                  .map = fmt_map_of(data, network->source),
                  .advice = advice,
                  .ends = {.source = network->source}};
    a.map.noun = "edge";
    a.map.edges = true;
    const bool done =
        index_nodes(&a) &&
        (tsw_input_kind(data->input) == TSW_POINTS ? add_nodes(&a) : add_edges(&a, reading));
    tsi_array_clear(&a.ids);
    tsi_array_clear(&a.name);
    fmt_network_clear(&a.ends);
    return done;
}
