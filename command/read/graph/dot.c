/* DOT, through Graphviz's own library cgraph, which settles defaults, subgraphs, ports and strict
 * graphs. What is left to read here is the attribute pos: "x,y" for a node, perhaps with a z and a
 * "!", and for an edge a list of splines with ";" between them. A spline is its control points,
 * after the tips of its arrows as "s,x,y" and "e,x,y". OGDF and gml2gv write plain bends there. */
#include "command/read/graph/assembly.h"
#include "command/read/graph/dot_parser.h"
#include "command/read/graph/spline.h"
#include "command/read/readers.h"

#include <graphviz/cgraph.h>

#define BLANKS " \t\r\n"

typedef struct reader {
    fmt_network network;
    const fmt_reading *reading;
    tsi_array edges;    /* Agedge_t *, in file order */
    tsi_array controls; /* fmt_text */
    uint64_t curves;
    bool has_bends; /* in the pos of edges, and not splines */
    bool is_merged; /* a layout has merged edges, and left all but one of them without a pos */
} reader;

/* "" if it is not set. */
static const char *attribute(void *object, const char *name) {
    char copy[256]; /* cgraph's prototypes lack const */
    (void)snprintf(copy, sizeof copy, "%s", name);
    const char *value = agget(object, copy);
    return value ? value : "";
}

static fmt_text keep(reader *r, const char *text) {
    return fmt_network_keep(&r->network, text, strlen(text));
}

/* Reads "x,y" and moves past any further ordinate, "!" and blanks. */
static bool take_point(reader *r, fmt_text xy[2], const char **at) {
    for (size_t i = 0; i < 2 || **at == ','; i++) {
        if (i > 0 && *(*at)++ != ',') {
            return false;
        }
        *at += strspn(*at, BLANKS);
        const size_t length = strcspn(*at, BLANKS ",;!");
        if (length == 0 || (i < 2 && !(xy[i] = fmt_network_keep(&r->network, *at, length)))) {
            return false;
        }
        *at += length;
        *at += strspn(*at, BLANKS "!");
    }
    return true;
}

static bool is_invisible(void *object) {
    return strstr(attribute(object, "style"), "invis") != NULL;
}

/* fdp lets an edge end at a cluster, which is then also a node without a position. */
static bool add_node(reader *r, Agnode_t *given) {
    fmt_node node = {.id = keep(r, agnameof(given)),
                     .is_group = strncmp(agnameof(given), "cluster", strlen("cluster")) == 0 &&
                                 !*attribute(given, "pos"),
                     .is_hidden = is_invisible(given)};
    const char *position = attribute(given, "pos");
    const char *at = position;
    if (*at && (!take_point(r, node.xy, &at) || *at)) {
        return fmt_source_fail(r->network.source, 0, "the pos of the node %s is %s, and not x,y",
                               io_quote(agnameof(given)).text, io_quote(position).text);
    }
    return node.id && fmt_network_add_node(&r->network, &node);
}

/* An arrow is drawn straight from the end of the spline to its tip, and belongs to the edge. */
static bool take_spline(reader *r, fmt_edge *edge, const char **at) {
    fmt_text tip[2][2] = {{0}};
    r->controls.count = 0;
    for (*at += strspn(*at, BLANKS); **at && **at != ';';) {
        fmt_text point[2] = {0};
        const bool is_tip = (**at == 's' || **at == 'e') && (*at)[1] == ',';
        fmt_text *xy = is_tip ? tip[**at == 'e'] : point;
        *at += is_tip ? 2 : 0;
        const char *start = *at;
        if (!take_point(r, xy, at)) {
            return fmt_source_fail(r->network.source, 0, "the pos of edge %zu has no x,y at %s",
                                   r->network.edges.count + 1, io_quote(start).text);
        }
        if (!is_tip && !tsi_array_append(&r->controls, point, 2, sizeof *point)) {
            return io_log_status(r->network.source->log, TSW_ERR_MEMORY);
        }
    }
    *at += **at == ';';
    if (r->has_bends) {
        const fmt_text *xy = r->controls.items;
        edge->route_kind = FMT_BENDS_OR_ENDS;
        bool ok = true;
        for (size_t i = 0; ok && i < r->controls.count; i += 2) {
            ok = fmt_network_route(&r->network, edge, xy[i], xy[i + 1]);
        }
        return ok;
    }
    return (!tip[0][0] || fmt_network_route(&r->network, edge, tip[0][0], tip[0][1])) &&
           fmt_route_spline(&r->network, edge, &r->controls, &r->curves) &&
           (!tip[1][0] || fmt_network_route(&r->network, edge, tip[1][0], tip[1][1])) &&
           fmt_network_route(&r->network, edge, 0, 0);
}

static bool add_edge(reader *r, Agedge_t *given) {
    fmt_edge edge = {.end = {keep(r, agnameof(agtail(given))), keep(r, agnameof(aghead(given)))}};
    const char *name = r->reading->names ? attribute(given, r->reading->names) : "";
    edge.name = *name ? keep(r, name) : 0;
    const char *colour = attribute(given, "color");
    edge.is_hidden = is_invisible(given) || (r->is_merged && !*attribute(given, "pos")) ||
                     strcmp(colour, "transparent") == 0 || strcmp(colour, "invis") == 0 ||
                     strcmp(colour, "none") == 0;
    for (const char *at = attribute(given, "pos"); !edge.is_hidden && at[strspn(at, BLANKS)];) {
        if (!take_spline(r, &edge, &at)) {
            return false;
        }
    }
    return fmt_network_add_edge(&r->network, &edge);
}

static int compare_edges(const void *a, const void *b) {
    const uint32_t first = AGSEQ(*(Agedge_t *const *)a);
    const uint32_t second = AGSEQ(*(Agedge_t *const *)b);
    return (first > second) - (first < second);
}

static size_t count_points(const char *pos) {
    size_t points = 0;
    for (const char *at = pos; (at = strchr(at, ',')) != NULL; points++) {
        at += 1 + strspn(at + 1, BLANKS);
        at += strcspn(at, BLANKS);
    }
    return points;
}

/* Does the pos of an edge start with the very text of its tail's? */
static bool starts_at_node(Agedge_t *edge, const char *pos) {
    const char *node = attribute(agtail(edge), "pos");
    const size_t length = strcspn(node, "!");
    return strncmp(pos, node, length) == 0 && pos[length] == ' ';
}

/* Only a layout by Graphviz gives the graph a bb, or an edge arrows or several splines. A spline
 * has 4, 7, 10... points, and starts at the outline of its node. OGDF ends its bends with a blank,
 * and those of gml2gv may start at the node's centre, as a spline that was typed may too. */
static bool choose_meaning_of_pos(reader *r, Agraph_t *graph) {
    Agedge_t **edges = r->edges.items;
    bool of_graphviz = *attribute(graph, "bb");
    bool fits_no_spline = false;
    bool doubtful = false;
    bool any = false;
    for (size_t i = 0; i < r->edges.count; i++) {
        const char *pos = attribute(edges[i], "pos");
        const size_t points = count_points(pos);
        of_graphviz |= strchr(pos, ';') || strstr(pos, "s,") || strstr(pos, "e,");
        fits_no_spline |= points > 0 && (points == 1 || points % 3 != 1);
        doubtful |= points > 0 &&
                    ((strrchr(pos, ' ') && !strrchr(pos, ' ')[1]) || starts_at_node(edges[i], pos));
        any |= points > 0;
    }
    const char *concentrate = attribute(graph, "concentrate");
    r->is_merged = of_graphviz && any && *concentrate && strchr("tTyY123456789", *concentrate);
    const fmt_source *source = r->network.source;
    if (r->reading->edge_pos || of_graphviz || !any) {
        r->has_bends = r->reading->edge_pos == FMT_POS_BENDS;
        return true;
    }
    if (doubtful && !fits_no_spline) {
        return fmt_source_fail(
            source, 0,
            "the pos of its edges is ambiguous: give --edge-pos bends if OGDF or "
            "gml2gv wrote them, or else --edge-pos splines");
    }
    r->has_bends = fits_no_spline;
    io_log_note(source->log, "%s: the pos of its edges is read as %s; --edge-pos settles that",
                source->file, r->has_bends ? "bends" : "splines");
    return true;
}

static bool collect(reader *r, Agraph_t *graph) {
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node)) {
        if (!add_node(r, node)) {
            return false;
        }
        for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge)) {
            if (!tsi_array_append(&r->edges, &edge, 1, sizeof(Agedge_t *))) {
                return io_log_status(r->network.source->log, TSW_ERR_MEMORY);
            }
        }
    }
    Agedge_t **edges = r->edges.items;
    if (r->edges.count > 0) {
        qsort(edges, r->edges.count, sizeof(Agedge_t *), compare_edges);
    }
    if (!choose_meaning_of_pos(r, graph)) {
        return false;
    }
    for (size_t i = 0; i < r->edges.count; i++) {
        if (!add_edge(r, edges[i])) {
            return false;
        }
    }
    return r->network.source->log->status == IO_SUCCESS;
}

bool fmt_read_dot(fmt_data *data, fmt_source *source, const fmt_reading *reading) {
    reader r = {.network = {.source = source}, .reading = reading};
    Agraph_t *graph = fmt_parse_dot(source);
    bool done = graph && collect(&r, graph);
    if (graph) {
        agclose(graph);
    }
    done = done && fmt_assemble(data, &r.network, reading,
                                "lay the graph out with dot -Tdot FILE or neato -Tdot FILE");
    if (done) {
        fmt_note_curves(source, r.curves);
    }
    fmt_network_clear(&r.network);
    tsi_array_clear(&r.edges);
    tsi_array_clear(&r.controls);
    return done;
}
