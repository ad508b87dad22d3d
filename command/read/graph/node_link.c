/* Node-link JSON, as NetworkX, D3 and the Graph Drawing contests write it:
 *
 *     {"nodes": [{"id": 0, "x": 1, "y": 2}, ...],
 *      "edges": [{"source": 0, "target": 1, "bends": [{"x": 3, "y": 4}, ...]}, ...]}
 *
 * Which dialect a JSON file has may show only at its end, and it cannot be read twice. So this
 * file also shares out the events: those under "nodes", "edges" and "links" are collected here,
 * with no complaint yet, and the rest go to the reader of GeoJSON. */
#include "command/read/detect.h"
#include "command/read/graph/network.h"
#include "command/read/map/geojson.h"
#include "command/read/readers.h"

typedef enum role {
    IGNORED,
    NODES,
    NODE,
    EDGES,
    EDGE,
    END, /* a whole node as the source or the target, as D3 leaves it after a layout */
    BENDS,
    BEND,
    POSITION /* of a node, as [x, y] or as an object */
} role;

typedef struct reader {
    fmt_geojson geojson;
    fmt_network network;
    const fmt_reading *reading;
    role role[FMT_MAX_NESTING];
    bool in_graph;  /* the events are those of the member "nodes", "edges" or "links" */
    bool has_nodes; /* the file has that member */
    bool is_list;   /* the file is an array */
    uint64_t texts; /* the values at the top */

    fmt_node node;
    fmt_edge edge;
    size_t end; /* which of the edge's two is open */
    fmt_text bend[2];
    size_t ordinates; /* so far, in an array */
} reader;

static bool keep(reader *r, fmt_text *text, const fmt_json_event *event) {
    return !fmt_json_has_text(event) ||
           (*text = fmt_network_keep(&r->network, event->text, event->length)) != 0;
}

/* The member x or y of an object, or one of the first two items of an array. */
static bool take_ordinate(reader *r, fmt_text xy[2], const fmt_json_event *event) {
    size_t axis = *event->key ? 2 : r->ordinates++;
    if (fmt_json_key_is(event, "x") || fmt_json_key_is(event, "y")) {
        axis = *event->key == 'y';
    }
    return axis >= 2 || keep(r, &xy[axis], event);
}

static bool take_node_member(reader *r, const fmt_json_event *event) {
    if (fmt_json_key_is(event, "pos") || fmt_json_key_is(event, "position")) {
        r->role[event->depth] = POSITION;
        r->ordinates = 0;
        return true;
    }
    return fmt_json_key_is(event, "id") ? keep(r, &r->node.id, event)
                                        : !*event->key || take_ordinate(r, r->node.xy, event);
}

static bool take_edge_member(reader *r, const fmt_json_event *event) {
    if (r->reading->names && strcmp(event->key, r->reading->names) == 0 &&
        !keep(r, &r->edge.name, event)) {
        return false;
    }
    if (fmt_json_key_is(event, "bends")) {
        r->role[event->depth] = BENDS;
        if (fmt_json_has_text(event)) { /* a bend without coordinates, to be refused at the end */
            return fmt_network_route(&r->network, &r->edge, 0, 0);
        }
    } else if (fmt_json_key_is(event, "source") || fmt_json_key_is(event, "target")) {
        r->role[event->depth] = END;
        r->end = *event->key == 't';
        return keep(r, &r->edge.end[r->end], event);
    }
    return true;
}

static bool end_value(reader *r, role ended) {
    if (ended == NODE && !r->node.id) { /* D3's links then count the nodes from 0 */
        char index[24];
        const int length = snprintf(index, sizeof index, "%zu", r->network.nodes.count);
        r->node.id = fmt_network_keep(&r->network, index, (size_t)length);
    }
    switch (ended) {
    case NODE:
        return r->node.id && fmt_network_add_node(&r->network, &r->node);
    case EDGE:
        return fmt_network_add_edge(&r->network, &r->edge);
    case BEND:
        return fmt_network_route(&r->network, &r->edge, r->bend[0], r->bend[1]);
    default:
        return true;
    }
}

/* An item of one of the three lists. One that opens nothing has ended already. */
static bool start_item(reader *r, role item, const fmt_json_event *event) {
    r->role[event->depth] = item;
    if (item == NODE) {
        r->node = (fmt_node){.line = fmt_json_line(event)};
    } else if (item == EDGE) {
        r->edge = (fmt_edge){.line = fmt_json_line(event)};
    }
    r->bend[0] = r->bend[1] = r->ordinates = 0;
    return fmt_json_opens(event) || end_value(r, item);
}

static bool take_graph_event(reader *r, const fmt_json_event *event) {
    if (event->kind == FMT_JSON_END) {
        return end_value(r, r->role[event->depth]);
    }
    r->role[event->depth] = IGNORED;
    switch (r->role[event->depth - 1]) {
    case NODES:
        return start_item(r, NODE, event);
    case EDGES:
        return start_item(r, EDGE, event);
    case BENDS:
        return start_item(r, BEND, event);
    case NODE:
        return take_node_member(r, event);
    case EDGE:
        return take_edge_member(r, event);
    case END:
        return !fmt_json_key_is(event, "id") || keep(r, &r->edge.end[r->end], event);
    case BEND:
        return take_ordinate(r, r->bend, event);
    case POSITION:
        return take_ordinate(r, r->node.xy, event);
    default:
        return true;
    }
}

static bool take_event(void *context, const fmt_json_event *event) {
    reader *r = context;
    if (r->in_graph) {
        r->in_graph = event->depth > 1;
        return take_graph_event(r, event);
    }
    if (event->depth == 0 && event->kind != FMT_JSON_END) {
        r->is_list = event->kind == FMT_JSON_ARRAY;
        if (r->texts++ > 0 && !r->geojson.recognised) {
            return r->has_nodes ? fmt_source_fail(r->network.source, fmt_json_line(event),
                                                  "a second value follows the graph")
                                : fmt_refuse_format(r->network.source, FMT_OTHER_JSON);
        }
    }
    if (event->depth == 1 && event->kind == FMT_JSON_ARRAY && !r->geojson.recognised) {
        const bool nodes = fmt_json_key_is(event, "nodes");
        if (nodes || fmt_json_key_is(event, "edges") || fmt_json_key_is(event, "links")) {
            r->role[1] = nodes ? NODES : EDGES;
            r->has_nodes |= nodes;
            r->in_graph = true;
            return true;
        }
    }
    if (event->depth == 1 && fmt_json_key_is(event, "adjacency") && !r->geojson.recognised) {
        return fmt_refuse_format(r->network.source, FMT_OTHER_JSON); /* its edges would be lost */
    }
    return fmt_geojson_take(&r->geojson, event);
}

static bool finish(fmt_data *data, reader *r) {
    if (r->geojson.recognised || r->is_list) {
        return fmt_geojson_finish(&r->geojson);
    }
    if (!r->has_nodes) {
        return fmt_refuse_format(r->network.source, FMT_OTHER_JSON);
    }
    return fmt_network_finish(data, &r->network, r->reading,
                              "give each node an \"x\" and a \"y\", as from a layout such as "
                              "networkx.spring_layout");
}

bool fmt_read_json(fmt_data *data, fmt_source *source, const fmt_reading *reading) {
    reader r = {.geojson = {.map = fmt_map_of(data, source), .reading = reading},
                .network = {.source = source},
                .reading = reading};
    const bool done = fmt_parse_json(source, take_event, &r) && finish(data, &r);
    fmt_geojson_clear(&r.geojson);
    fmt_network_clear(&r.network);
    return done;
}
