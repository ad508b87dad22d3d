/* GraphML, through the library expat. A <key> declares an attribute, and a <data> inside a node or
 * an edge gives its value. A node's position is in the attributes x and y. yEd writes its own
 * elements instead: the node's box in <y:Geometry>, and in <y:Path> the offsets of an edge's ends
 * from the centres of the boxes, with a <y:Point> for each bend.
 *
 * expat opens no file and no URL by itself. Entities are refused as they are declared, so that none
 * can be left out in silence or expand without bound. */
#include "command/read/detect.h"
#include "command/read/graph/id_index.h"
#include "command/read/graph/network.h"
#include "command/read/readers.h"

#include <expat.h>
#include <strings.h>

#define BLANKS " \t\r\n"

/* What an open element is. The first five are also what a key can mean. */
typedef enum role {
    IGNORED,
    X,
    Y,
    NAME,
    ROUTE, /* the attribute "bends" of OGDF, or "geometry" of OSMnx */
    GRAPH,
    KEY,
    NODE,
    EDGE,
    GRAPHICS, /* a <data> of another key, or something inside it */
    PATH
} role;

typedef struct key {
    char *id;
    role meaning;
} key;

typedef struct reader {
    fmt_network network;
    const fmt_reading *reading;
    XML_Parser expat;
    size_t quiet; /* bytes in the pieces since the last one that had an element */

    tsi_array keys;       /* key */
    tsi_array key_ids;    /* fmt_id; sorted once a graph starts */
    fmt_text fallback[2]; /* the defaults of x and y */
    tsi_array text;       /* of the open <data> or <default> */

    size_t depth;
    role role[FMT_MAX_NESTING];
    fmt_node node[FMT_MAX_NESTING]; /* the open ones, as a node can hold a graph */
    size_t nodes;
    fmt_edge edge;
    bool in_edge;

    /* A group of yEd has a box for when it is open and one for when it is closed. */
    unsigned long boxes_to_pass;
    bool has_box, has_curves;
} reader;

static uint64_t line_of(const reader *r) {
    return XML_GetCurrentLineNumber(r->expat);
}

static bool fail(const reader *r, const char *cause) {
    return fmt_source_fail(r->network.source, line_of(r), "%s", cause);
}

static bool is(const char *name, const char *word) {
    return strcmp(name, word) == 0;
}

/* "" if it is absent. */
static const char *attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2) {
        if (is(attributes[0], name)) {
            return attributes[1];
        }
    }
    return "";
}

static fmt_text keep(reader *r, const char **attributes, const char *name) {
    const char *value = attribute(attributes, name);
    return *value ? fmt_network_keep(&r->network, value, strlen(value)) : 0;
}

/* --- Keys and data --- */

static role meaning_of(const reader *r, const char *name, const char *owner) {
    const bool all = !*owner || is(owner, "all");
    if ((all || is(owner, "edge")) && r->reading->names && is(name, r->reading->names)) {
        return NAME;
    }
    if ((all || is(owner, "edge")) && (is(name, "bends") || is(name, "geometry"))) {
        return ROUTE;
    }
    if ((all || is(owner, "node")) && strcasecmp(name, "x") == 0) {
        return X;
    }
    return (all || is(owner, "node")) && strcasecmp(name, "y") == 0 ? Y : IGNORED;
}

static void declare_key(reader *r, const char **attributes) {
    const char *id = attribute(attributes, "id");
    const char *name = attribute(attributes, "attr.name");
    const key entry = {strdup(id), meaning_of(r, *name ? name : id, attribute(attributes, "for"))};
    const fmt_id index = {entry.id, (uint32_t)r->keys.count};
    if (!entry.id || !tsi_array_append(&r->keys, &entry, 1, sizeof entry)) {
        free(entry.id);
        io_log_status(r->network.source->log, TSW_ERR_MEMORY);
    } else if (!tsi_array_append(&r->key_ids, &index, 1, sizeof index)) {
        io_log_status(r->network.source->log, TSW_ERR_MEMORY);
    }
}

/* A key that was not declared is taken for the name of its attribute. */
static role role_of_data(const reader *r, const char *id, role owner) {
    const fmt_id *found = fmt_ids_find(&r->key_ids, id);
    const role meaning =
        found ? ((const key *)r->keys.items)[found->node].meaning : meaning_of(r, id, "all");
    const bool fits = owner == NODE ? meaning == X || meaning == Y : meaning >= NAME;
    return fits ? meaning : GRAPHICS;
}

/* "x y x y ..." are bends, and "LINESTRING (x y, x y ...)" is a whole route. */
static void take_route(reader *r, const char *text) {
    static const char between[] = BLANKS ",()";
    r->edge.is_routed = strncmp(text, "LINESTRING (", strlen("LINESTRING (")) == 0;
    text += r->edge.is_routed ? strlen("LINESTRING") : 0;
    while (*(text += strspn(text, between))) {
        fmt_text xy[2];
        for (size_t i = 0; i < 2; i++) {
            text += strspn(text, between);
            const size_t length = strcspn(text, between);
            xy[i] = fmt_network_keep(&r->network, text, length);
            text += length;
        }
        fmt_network_route(&r->network, &r->edge, xy[0], xy[1]);
    }
}

static void end_data(reader *r, role meaning, role owner) {
    if (!tsi_array_append(&r->text, "", 1, 1)) {
        io_log_status(r->network.source->log, TSW_ERR_MEMORY);
        return;
    }
    const char *text = (char *)r->text.items + strspn(r->text.items, BLANKS);
    size_t length = strlen(text);
    while (length > 0 && strchr(BLANKS, text[length - 1])) {
        length--;
    }
    if (meaning == ROUTE) {
        take_route(r, text);
    } else if (meaning == NAME) {
        r->edge.name = fmt_network_keep(&r->network, text, length);
    } else if (length > 0) {
        fmt_text *xy = owner == KEY ? r->fallback : r->node[r->nodes - 1].xy;
        xy[meaning - X] = fmt_network_keep(&r->network, text, length);
    }
}

/* --- yEd --- */

/* x and y are the top left corner of the box. */
static void take_box(reader *r, const char **attributes) {
    static const char *const names[2][2] = {{"x", "width"}, {"y", "height"}};
    mpq_t centre;
    mpq_t size;
    mpq_inits(centre, size, NULL);
    for (size_t i = 0; i < 2; i++) {
        const fmt_text corner = keep(r, attributes, names[i][0]);
        const fmt_text extent = keep(r, attributes, names[i][1]);
        mpq_set_ui(size, 0, 1);
        if (corner && fmt_network_value(centre, &r->network, corner, line_of(r)) &&
            (!extent || fmt_network_value(size, &r->network, extent, line_of(r)))) {
            mpq_div_2exp(size, size, 1);
            mpq_add(centre, centre, size);
            r->node[r->nodes - 1].xy[i] = fmt_network_keep_q(&r->network, centre);
        }
    }
    mpq_clears(centre, size, NULL);
}

static role start_graphics(reader *r, const char *name, const char **attributes) {
    if (r->in_edge && is(name, "Path")) {
        static const char *const names[2][2] = {{"sx", "sy"}, {"tx", "ty"}};
        for (size_t i = 0; i < 4; i++) {
            r->edge.port[i / 2][i % 2] = keep(r, attributes, names[i / 2][i % 2]);
        }
        return PATH;
    }
    if (r->in_edge) {
        r->has_curves |= is(name, "BezierEdge") || is(name, "SplineEdge") || is(name, "ArcEdge") ||
                         is(name, "QuadCurveEdge");
    } else if (is(name, "Realizers")) {
        r->boxes_to_pass = strtoul(attribute(attributes, "active"), NULL, 10);
    } else if (is(name, "Geometry") && !r->has_box && r->boxes_to_pass-- == 0) {
        r->has_box = true;
        take_box(r, attributes);
    }
    return GRAPHICS;
}

/* --- Elements --- */

static role start_in_graph(reader *r, const char *name, const char **attributes) {
    if (is(name, "node")) {
        r->node[r->nodes++] = (fmt_node){.id = keep(r, attributes, "id"),
                                         .xy = {r->fallback[0], r->fallback[1]},
                                         .line = line_of(r)};
        return NODE;
    }
    if (is(name, "edge")) {
        r->edge = (fmt_edge){.end = {keep(r, attributes, "source"), keep(r, attributes, "target")},
                             .name = r->reading->names ? keep(r, attributes, r->reading->names) : 0,
                             .line = line_of(r)};
        r->in_edge = true;
        return EDGE;
    }
    if (is(name, "hyperedge")) {
        fail(r, "a hyperedge has no line to draw; replace it with edges");
    } else if (is(name, "locator")) {
        fail(r, "a graph that lies in another file is not read");
    }
    return IGNORED;
}

static role start_in_item(reader *r, role owner, const char *name, const char **attributes) {
    if (is(name, "data")) {
        r->has_box = false;
        r->boxes_to_pass = 0;
        return role_of_data(r, attribute(attributes, "key"), owner);
    }
    if (is(name, "graph") && owner == NODE) {
        r->node[r->nodes - 1].is_group = true;
        return GRAPH;
    }
    if (is(name, "graph")) {
        fail(r, "a graph inside an edge is not read");
    }
    return IGNORED;
}

static role start_in_root(reader *r, const char *name, const char **attributes) {
    if (is(name, "key")) {
        declare_key(r, attributes);
        return KEY;
    }
    if (is(name, "graph")) {
        fmt_ids_sort(&r->key_ids);
        return GRAPH;
    }
    return IGNORED;
}

static role start_element(reader *r, const char *name, const char **attributes) {
    if (r->depth == 0) {
        if (!is(name, "graphml")) {
            fmt_refuse_format(r->network.source, FMT_OTHER_XML);
        }
        return IGNORED;
    }
    const role outer = r->role[r->depth - 1];
    switch (outer) {
    case KEY: {
        const role meaning = ((const key *)r->keys.items)[r->keys.count - 1].meaning;
        return is(name, "default") && meaning <= Y ? meaning : IGNORED;
    }
    case GRAPH:
        return start_in_graph(r, name, attributes);
    case NODE:
    case EDGE:
        return start_in_item(r, outer, name, attributes);
    case GRAPHICS:
        return start_graphics(r, name, attributes);
    case PATH:
        if (is(name, "Point")) {
            fmt_network_route(&r->network, &r->edge, keep(r, attributes, "x"),
                              keep(r, attributes, "y"));
        }
        return IGNORED;
    default:
        return r->depth == 1 ? start_in_root(r, name, attributes) : IGNORED;
    }
}

/* --- Callbacks. expat may make a few more after it has been stopped. --- */

static bool is_running(const reader *r) {
    if (r->network.source->log->status != IO_SUCCESS) {
        XML_StopParser(r->expat, XML_FALSE);
    }
    return r->network.source->log->status == IO_SUCCESS;
}

static void XMLCALL on_start(void *context, const char *name, const char **attributes) {
    reader *r = context;
    if (r->depth + 1 == FMT_MAX_NESTING) {
        fmt_refuse_nesting(r->network.source, line_of(r));
    }
    if (is_running(r)) {
        const char *colon = strchr(name, ':'); /* a writer may choose any prefix */
        r->role[r->depth] = start_element(r, colon ? colon + 1 : name, attributes);
        r->depth++;
        r->text.count = r->quiet = 0;
    }
}

static void XMLCALL on_end(void *context, const char *name) {
    (void)name;
    reader *r = context;
    const role ended = is_running(r) ? r->role[--r->depth] : IGNORED;
    if (ended == NODE) {
        fmt_network_add_node(&r->network, &r->node[--r->nodes]);
    } else if (ended == EDGE) {
        fmt_network_add_edge(&r->network, &r->edge);
        r->in_edge = false;
    } else if (ended >= X && ended <= ROUTE) {
        end_data(r, ended, r->role[r->depth - 1]);
    }
}

static void XMLCALL on_text(void *context, const char *text, int length) {
    reader *r = context;
    const role open = is_running(r) && r->depth > 0 ? r->role[r->depth - 1] : IGNORED;
    if (open >= X && open <= ROUTE && !tsi_array_append(&r->text, text, (size_t)length, 1)) {
        io_log_status(r->network.source->log, TSW_ERR_MEMORY);
    }
}

static void XMLCALL on_entity(void *context, const char *name, int is_parameter, const char *value,
                              int length, const char *base, const char *system_id,
                              const char *public_id, const char *notation) {
    (void)is_parameter, (void)value, (void)length, (void)base;
    (void)system_id, (void)public_id, (void)notation;
    const reader *r = context;
    fmt_source_fail(r->network.source, line_of(r),
                    "the entity %s is not read; write its text in its place", io_quote(name).text);
    (void)is_running(r);
}

/* A reference to an entity that only an external DTD could declare. */
static void XMLCALL on_unknown_entity(void *context, const char *name, int is_parameter) {
    on_entity(context, name, is_parameter, NULL, 0, NULL, NULL, NULL, NULL);
}

/* --- The file --- */

static bool parse(reader *r) {
    fmt_source *source = r->network.source;
    XML_SetUserData(r->expat, r);
    XML_SetElementHandler(r->expat, on_start, on_end);
    XML_SetCharacterDataHandler(r->expat, on_text);
    XML_SetEntityDeclHandler(r->expat, on_entity);
    XML_SetSkippedEntityHandler(r->expat, on_unknown_entity);
    size_t length = 0;
    do {
        const char *piece = fmt_source_take(source, line_of(r), r->quiet, &length);
        if (!piece) {
            return false;
        }
        r->quiet += length;
        if (XML_Parse(r->expat, piece, (int)length, length == 0) != XML_STATUS_OK) {
            const enum XML_Error error = XML_GetErrorCode(r->expat);
            return error == XML_ERROR_NO_MEMORY
                       ? io_log_status(source->log, TSW_ERR_MEMORY)
                       : fmt_source_fail(source, line_of(r), "%s at column %lu: %s",
                                         length == 0 ? "the XML is truncated" : "malformed XML",
                                         (unsigned long)XML_GetCurrentColumnNumber(r->expat) + 1,
                                         XML_ErrorString(error));
        }
    } while (length > 0);
    return source->log->status == IO_SUCCESS;
}

bool fmt_read_graphml(fmt_data *data, fmt_source *source, const fmt_reading *reading) {
    /* The source has turned a wide encoding into UTF-8, whatever the file declares. */
    reader r = {.network = {.source = source},
                .reading = reading,
                .expat = XML_ParserCreate(source->unit > 1 ? "UTF-8" : NULL)};
    const bool done = (r.expat || io_log_status(source->log, TSW_ERR_MEMORY)) && parse(&r) &&
                      fmt_network_finish(data, &r.network, reading,
                                         "give each node the data x and y, or lay the graph out "
                                         "with graphml2gv FILE | neato");
    if (done && r.has_curves) {
        io_log_note(source->log, "%s: curved edges are read as straight between their bends",
                    source->file);
    }
    XML_ParserFree(r.expat);
    for (size_t i = 0; i < r.keys.count; i++) {
        free(((key *)r.keys.items)[i].id);
    }
    tsi_array_clear(&r.keys);
    tsi_array_clear(&r.key_ids);
    tsi_array_clear(&r.text);
    fmt_network_clear(&r.network);
    return done;
}
