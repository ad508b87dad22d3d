/* Tells a drawing in JSON from GeoJSON. Which of the two a file holds may show only at its end, and
 * it cannot be read twice. So the events of members such as "nodes" and "edges" go to the tree of a
 * drawing, and the rest go to the reader of GeoJSON, until one of the two is sure. */
#include "command/read/detect.h"
#include "command/read/graph/dialects.h"
#include "command/read/map/geojson.h"
#include "command/read/readers.h"

typedef struct reader {
    fmt_geojson geojson;
    fmt_tree tree;
    bool in_graph;     /* the events are those of a member that lists nodes or edges */
    bool has_nodes;    /* the file has such a member */
    bool is_list;      /* the file is an array */
    bool is_item_list; /* that array holds Cytoscape's nodes and edges */
    uint64_t texts;    /* the values at the top */
} reader;

static bool take_graph_event(fmt_tree *tree, const fmt_json_event *event) {
    if (event->kind != FMT_JSON_END) {
        fmt_tree_open(tree, event->key, fmt_json_line(event));
    }
    if (fmt_json_has_text(event)) {
        fmt_tree_text(tree, event->text, event->length);
    }
    if (!fmt_json_opens(event)) {
        fmt_tree_close(tree);
    }
    return tree->network.source->log->status == IO_SUCCESS;
}

/* Does this event, of a file that is not yet known for GeoJSON, begin a part of a drawing? */
static bool begins_graph(reader *r, const fmt_json_event *event) {
    if (r->is_list) {
        r->is_item_list = event->depth == 2 && !r->geojson.level[1].type[0] &&
                          (fmt_json_key_is(event, "data") || fmt_json_key_is(event, "group"));
        if (r->is_item_list) {
            fmt_tree_open(&r->tree, "", fmt_json_line(event));
        }
        r->has_nodes = r->is_item_list;
        return r->is_item_list;
    }
    if (event->depth != 1 || !fmt_json_opens(event)) {
        return false;
    }
    const bool nodes = fmt_json_key_is(event, "nodes") || fmt_json_key_is(event, "elements");
    r->has_nodes |= nodes;
    return nodes || fmt_json_key_is(event, "edges") || fmt_json_key_is(event, "links");
}

static bool take_event(void *context, const fmt_json_event *event) {
    reader *r = context;
    const fmt_source *source = r->tree.network.source;
    if (r->geojson.recognised) {
        return fmt_geojson_take(&r->geojson, event);
    }
    if (event->depth == 0 && event->kind != FMT_JSON_END) {
        r->is_list = event->kind == FMT_JSON_ARRAY;
        if (r->texts++ > 0) {
            return r->has_nodes ? fmt_source_fail(source, fmt_json_line(event),
                                                  "a second value follows the graph")
                                : fmt_refuse_format(source, FMT_OTHER_JSON);
        }
        fmt_tree_open(&r->tree, "", 1);
    }
    if (r->in_graph || begins_graph(r, event)) {
        r->in_graph = r->is_item_list || event->depth > 1 || event->kind != FMT_JSON_END;
        return take_graph_event(&r->tree, event);
    }
    if (event->depth == 1 && fmt_json_key_is(event, "adjacency")) {
        return fmt_refuse_format(source, FMT_OTHER_JSON); /* its edges would be lost */
    }
    return fmt_geojson_take(&r->geojson, event);
}

static bool finish(fmt_data *data, reader *r) {
    if (r->geojson.recognised || (r->is_list && !r->is_item_list)) {
        return fmt_geojson_finish(&r->geojson);
    }
    return r->has_nodes ? fmt_tree_finish(data, &r->tree)
                        : fmt_refuse_format(r->tree.network.source, FMT_OTHER_JSON);
}

bool fmt_read_json(fmt_data *data, fmt_source *source, const fmt_reading *reading) {
    reader r = {
        .geojson = {.map = fmt_map_of(data, source), .reading = reading},
        .tree = {.network = {.source = source}, .reading = reading, .dialect = &fmt_json_graph}};
    const bool done = fmt_parse_json(source, take_event, &r) && finish(data, &r);
    fmt_geojson_clear(&r.geojson);
    fmt_tree_clear(&r.tree);
    return done;
}
