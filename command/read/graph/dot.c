/* DOT, through Graphviz's own library cgraph, which settles defaults, subgraphs, ports and strict
 * graphs. What is left to read here is the attribute pos: "x,y" for a node, perhaps with a z and a
 * "!", and for an edge a list of splines with ";" between them. A spline is its control points,
 * after the tips of its arrows as "s,x,y" and "e,x,y".
 *
 * cgraph sets no limits and does not survive a failed allocation, and a short file can ask for many
 * edges, as {a b c} -- {d e f} does. So it is watched as it reads, and left by longjmp in time. */
#include "command/read/graph/spline.h"
#include "command/read/readers.h"

#include <graphviz/cgraph.h>
#include <setjmp.h>

#define BLANKS " \t\r\n"
#define MAX_OBJECTS 4000000 /* nodes, edges and subgraphs */

/* That SPARE_BYTES could still be allocated is checked each time that cgraph may have used half. A
 * node or an edge is also entered in every subgraph around it, of which the parser allows fewer
 * than MOST_NESTED. */
enum { SPARE_BYTES = 32 << 20, OBJECT_BYTES = 16384, ENTRY_BYTES = 256, MOST_NESTED = 10000 };

/* cgraph's parser is global, and its callbacks have no context, so this is global too. */
static struct {
    fmt_source *source;
    const char *piece; /* what is left of it */
    size_t length;
    uint64_t objects;
    size_t subgraphs, unchecked_bytes;
    size_t quiet; /* bytes since the last object */
    char message[400];
    jmp_buf escape;
    bool abandoned; /* the parser was left in the middle, and cannot be used again */
} parsing;

/* --- Running cgraph --- */

static void require_spare_memory(void) {
    void *volatile spare = malloc(SPARE_BYTES);
    if (!spare) {
        io_log_status(parsing.source->log, TSW_ERR_MEMORY);
        longjmp(parsing.escape, 1);
    }
    free(spare);
}

static int on_read(void *channel, char *buffer, int room) {
    (void)channel;
    if (parsing.length == 0) {
        require_spare_memory();
        parsing.piece = fmt_source_take_text(parsing.source, 0, parsing.quiet, &parsing.length);
        if (!parsing.piece) {
            longjmp(parsing.escape, 1);
        }
        parsing.quiet += parsing.length;
    }
    const size_t count = parsing.length < (size_t)room ? parsing.length : (size_t)room;
    memcpy(buffer, parsing.piece, count);
    parsing.piece += count;
    parsing.length -= count;
    return (int)count;
}

static long on_name(void *state, int type, char *name, IDTYPE *id, int create) {
    parsing.quiet = 0;
    if (create && ++parsing.objects > MAX_OBJECTS) {
        fmt_source_fail(parsing.source, 0,
                        "the graph is past the limit of %d nodes, edges and subgraphs in DOT",
                        MAX_OBJECTS);
        longjmp(parsing.escape, 1);
    }
    parsing.subgraphs += create && type == AGRAPH && parsing.subgraphs < MOST_NESTED;
    parsing.unchecked_bytes += OBJECT_BYTES + parsing.subgraphs * ENTRY_BYTES;
    if (parsing.unchecked_bytes > SPARE_BYTES / 2) {
        parsing.unchecked_bytes = 0;
        require_spare_memory();
    }
    return AgIdDisc.map(state, type, name, id, create);
}

/* A message comes in parts: "Error" or "Warning", ": ", and its text. */
static int on_message(char *part) { /* NOLINT(readability-non-const-parameter): cgraph's type */
    const size_t used = strcmp(part, "Error") == 0 ? 0 : strlen(parsing.message);
    (void)snprintf(parsing.message + used, sizeof parsing.message - used, "%s", part);
    return 0;
}

static bool refuse_syntax(void) {
    char *cause = strstr(parsing.message, ": ");
    cause = cause ? cause + 2 : parsing.message;
    cause[strcspn(cause, "\n")] = '\0';
    const char *line = strstr(cause, "in line ");
    return fmt_source_fail(parsing.source, line ? strtoull(line + strlen("in line "), NULL, 10) : 0,
                           "malformed or truncated DOT: %s", io_quote(cause).text);
}

/* cgraph accepts a file that ends inside a comment or a string after its graph, and would take the
 * next file for the rest of that. In this state it cannot read an empty graph. */
static bool ended_between_tokens(Agdisc_t *discipline) {
    parsing.piece = "graph {}";
    parsing.length = strlen(parsing.piece);
    bool found = false;
    for (Agraph_t *empty; (empty = agread(&parsing, discipline)) != NULL; found = true) {
        agclose(empty);
    }
    return found;
}

/* Reads to the end of the file, which leaves the parser ready for another. */
static Agraph_t *parse(void) {
    static Agiodisc_t input;
    static Agiddisc_t names;
    static Agdisc_t discipline;
    input = AgIoDisc;
    input.afread = on_read;
    names = AgIdDisc;
    names.map = on_name;
    discipline = AgDefaultDisc;
    discipline.io = &input;
    discipline.id = &names;

    agseterrf(on_message);
    agreseterrors();
    agreadline(1);
    Agraph_t *graph = agread(&parsing, &discipline);
    for (Agraph_t *next; graph && (next = agread(&parsing, &discipline)) != NULL;) {
        agclose(next);
        fmt_source_fail(parsing.source, 0,
                        "the file holds several graphs; join them with gvpack -u FILE");
    }
    if (!graph || agerrors() >= AGERR) {
        refuse_syntax();
    } else if (!ended_between_tokens(&discipline)) {
        fmt_source_fail(parsing.source, 0, "truncated DOT: it ends inside a comment or a string");
    }
    return graph;
}

static Agraph_t *parse_guarded(fmt_source *source) {
    if (parsing.abandoned) {
        io_log_status(source->log, TSW_ERR_INTERNAL);
        return NULL;
    }
    memset(&parsing, 0, sizeof parsing);
    parsing.source = source;
    if (setjmp(parsing.escape) != 0) {
        parsing.abandoned = true;
        return NULL;
    }
    return parse();
}

/* --- Positions --- */

typedef struct reader {
    fmt_network network;
    const fmt_reading *reading;
    tsi_array edges;    /* Agedge_t *, in file order */
    tsi_array controls; /* fmt_text */
    uint64_t curves;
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

static bool add_node(reader *r, Agnode_t *given) {
    fmt_node node = {.id = keep(r, agnameof(given))};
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
    return (!tip[0][0] || fmt_network_route(&r->network, edge, tip[0][0], tip[0][1])) &&
           fmt_route_spline(&r->network, edge, &r->controls, &r->curves) &&
           (!tip[1][0] || fmt_network_route(&r->network, edge, tip[1][0], tip[1][1])) &&
           fmt_network_route(&r->network, edge, 0, 0);
}

static bool add_edge(reader *r, Agedge_t *given) {
    fmt_edge edge = {.end = {keep(r, agnameof(agtail(given))), keep(r, agnameof(aghead(given)))}};
    const char *name = r->reading->names ? attribute(given, r->reading->names) : "";
    edge.name = *name ? keep(r, name) : 0;
    for (const char *at = attribute(given, "pos"); at[strspn(at, BLANKS)];) {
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
    for (size_t i = 0; i < r->edges.count; i++) {
        if (!add_edge(r, edges[i])) {
            return false;
        }
    }
    return r->network.source->log->status == IO_SUCCESS;
}

bool fmt_read_dot(fmt_data *data, fmt_source *source, const fmt_reading *reading) {
    reader r = {.network = {.source = source}, .reading = reading};
    Agraph_t *graph = parse_guarded(source);
    bool done = graph && source->log->status == IO_SUCCESS && collect(&r, graph);
    if (graph) {
        agclose(graph);
    }
    done = done && fmt_network_finish(data, &r.network, reading,
                                      "lay the graph out with dot -Tdot FILE or neato -Tdot FILE");
    if (done) {
        fmt_note_curves(source, r.curves);
    }
    fmt_network_clear(&r.network);
    tsi_array_clear(&r.edges);
    tsi_array_clear(&r.controls);
    return done;
}
