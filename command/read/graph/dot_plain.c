/* The output of dot -Tplain and -Tplain-ext, for which Graphviz has no reader:
 *
 *     graph scale width height
 *     node name x y width height label ...
 *     edge tail head n x1 y1 ... xn yn ...
 *     stop
 *
 * The n points are the control points of a spline. Words are written as in DOT, so a label in
 * quotes or in <...> may hold blanks and line breaks. An edge without a spline, as `concentrate`
 * leaves them, has only the end of its statement, from the blank before its label or style. An edge
 * with several has all their points in one list. */
#include "command/read/graph/assembly.h"
#include "command/read/graph/spline.h"
#include "command/read/readers.h"

#include <math.h>

typedef struct reader {
    fmt_network network;
    tsi_array statement;
    const char *at;
    uint64_t line;
    tsi_array controls; /* fmt_text */
    uint64_t curves;
    bool has_cut_a_list; /* into several splines */
} reader;

/* Whether a place in a statement lies in a string. */
typedef struct quoting {
    bool quoted, escaped;
    size_t brackets;
} quoting;

static bool is_inside(const quoting *q) {
    return q->quoted || q->brackets > 0;
}

static void pass(quoting *q, char byte) {
    if (q->quoted) {
        q->quoted = q->escaped || byte != '"';
        q->escaped = !q->escaped && byte == '\\';
    } else if (byte == '<' || (byte == '>' && q->brackets > 0)) {
        q->brackets = byte == '<' ? q->brackets + 1 : q->brackets - 1;
    } else {
        q->quoted = byte == '"' && q->brackets == 0;
    }
}

/* False at the end and on failure. */
static bool next_statement(reader *r) {
    fmt_source *source = r->network.source;
    quoting q = {0};
    r->statement.count = 0;
    r->line = source->line + 1;
    do {
        size_t length = 0;
        const char *line = fmt_source_next(source, &length);
        if (!line) {
            return false;
        }
        for (size_t i = 0; i < length; i++) {
            pass(&q, line[i]);
        }
        const bool continued = q.escaped; /* a long string is broken by a backslash */
        q.escaped = false;
        if (r->statement.count + length > FMT_MAX_ROW_BYTES) {
            return fmt_source_fail(source, r->line, "a statement is past the limit of %u MiB",
                                   FMT_MAX_ROW_BYTES >> 20);
        }
        if (!tsi_array_append(&r->statement, line, length - continued, 1) ||
            !tsi_array_append(&r->statement, is_inside(&q) ? "\n" : "", !continued, 1)) {
            return io_log_status(source->log, TSW_ERR_MEMORY);
        }
    } while (is_inside(&q));
    r->at = r->statement.items;
    return true;
}

/* Moves to the first of `stops` outside a string, and returns how far that is. */
static size_t pass_until(reader *r, const char *stops) {
    const char *start = r->at;
    for (quoting q = {0}; *r->at && (is_inside(&q) || !strchr(stops, *r->at)); r->at++) {
        pass(&q, *r->at);
    }
    return (size_t)(r->at - start);
}

/* The next word, without its quotes and without a ":port" after it. */
static bool take_word(reader *r, fmt_text *word) {
    r->at += strspn(r->at, " \t");
    const char *start = r->at;
    const size_t length = pass_until(r, " \t:");
    pass_until(r, " \t");
    if (length == 0) {
        return fmt_source_fail(r->network.source, r->line, "%s is cut short",
                               io_quote(r->statement.items).text);
    }
    const size_t quotes = length >= 2 && *start == '"';
    *word = fmt_network_keep(&r->network, start + quotes, length - 2 * quotes);
    return *word != 0;
}

static bool accept(reader *r, const char *keyword) {
    const size_t length = strlen(keyword);
    const bool found = strncmp(r->at, keyword, length) == 0 && strchr(" \t", r->at[length]);
    r->at += found ? length : 0;
    return found;
}

/* The style is `place` words before the last, and may itself be a list such as "dashed,invis". */
static bool is_invisible(reader *r, size_t place) {
    const char *words[4] = {"", "", "", ""};
    while (*(r->at += strspn(r->at, " \t"))) {
        memmove((void *)&words[1], words, sizeof words - sizeof *words);
        words[0] = r->at;
        pass_until(r, " \t");
    }
    const char *found = strstr(words[place], "invis");
    return found && found < words[place - 1];
}

static bool read_node(reader *r) {
    fmt_node node = {.line = r->line};
    if (!take_word(r, &node.id) || !take_word(r, &node.xy[0]) || !take_word(r, &node.xy[1])) {
        return false;
    }
    node.is_hidden = is_invisible(r, 3);
    return fmt_network_add_node(&r->network, &node);
}

/* The points of the first of several splines. Each begins near the end of the last, so the list is
 * cut at its shortest step that leaves whole splines. */
static size_t first_spline(const reader *r, const fmt_text *xy, size_t points, size_t splines) {
    size_t best = points;
    double least = INFINITY;
    for (size_t cut = 4; splines > 1 && cut + 4 * (splines - 1) <= points; cut += 3) {
        double step = 0;
        for (size_t i = 2 * cut; i < 2 * cut + 2; i++) {
            step += fabs(strtod(fmt_network_text(&r->network, xy[i]), NULL) -
                         strtod(fmt_network_text(&r->network, xy[i - 2]), NULL));
        }
        best = step < least ? cut : best;
        least = fmin(step, least);
    }
    return best;
}

/* Each spline has 3n + 1 points, so the remainder of their number tells how many there are. */
static bool route_splines(reader *r, fmt_edge *edge) {
    fmt_text *xy = r->controls.items;
    size_t points = r->controls.count / 2;
    for (size_t splines = (points + 2) % 3 + 1; points > 0; splines--) {
        const size_t taken = first_spline(r, xy, points, splines);
        r->has_cut_a_list |= taken < points;
        if (!fmt_route_spline(&r->network, edge, &(tsi_array){xy, 2 * taken, 0}, &r->curves) ||
            !fmt_network_route(&r->network, edge, 0, 0)) {
            return false;
        }
        xy += 2 * taken;
        points -= taken;
    }
    return true;
}

static bool read_edge(reader *r) {
    fmt_edge edge = {.line = r->line};
    fmt_text word = 0;
    if (!take_word(r, &edge.end[0]) || !take_word(r, &edge.end[1]) || !take_word(r, &word)) {
        return false;
    }
    char *end = NULL;
    const uint64_t points = strtoull(fmt_network_text(&r->network, word), &end, 10);
    if (*end) {
        return fmt_source_fail(r->network.source, r->line, "%s is not a number of points",
                               io_quote(fmt_network_text(&r->network, word)).text);
    }
    for (r->controls.count = 0; r->controls.count / 2 < points;) {
        if (!take_word(r, &word)) {
            return false;
        }
        if (!tsi_array_append(&r->controls, &word, 1, sizeof word)) {
            return io_log_status(r->network.source->log, TSW_ERR_MEMORY);
        }
    }
    edge.is_hidden = is_invisible(r, 1);
    return (edge.is_hidden || route_splines(r, &edge)) && fmt_network_add_edge(&r->network, &edge);
}

static bool read_statements(reader *r) {
    const fmt_source *source = r->network.source;
    bool stopped = false;
    for (bool ok = true; ok && next_statement(r);) {
        r->at += strspn(r->at, " \t");
        if (!*r->at) {
            continue;
        }
        if (stopped) {
            ok = fmt_source_fail(source, r->line, "the file goes on after its first graph");
        } else if (accept(r, "node")) {
            ok = read_node(r);
        } else if (accept(r, "edge")) {
            ok = read_edge(r);
        } else if (accept(r, "stop")) {
            stopped = true;
        } else if (*(char *)r->statement.items == ' ' && strncmp(r->at, "graph ", 6) != 0) {
            ok = fmt_network_add_edge(&r->network, &(fmt_edge){.line = r->line, .is_hidden = true});
        } else if (!accept(r, "graph")) {
            ok = fmt_source_fail(source, r->line, "%s is no statement of dot -Tplain",
                                 io_quote(r->at).text);
        }
    }
    return source->log->status == IO_SUCCESS &&
           (stopped ||
            fmt_source_fail(source, source->line, "the file is truncated: it lacks its \"stop\""));
}

bool fmt_read_dot_plain(fmt_data *data, fmt_source *source, const fmt_reading *reading) {
    reader r = {.network = {.source = source}};
    const bool done = read_statements(&r) && fmt_assemble(data, &r.network, reading, "");
    if (done) {
        fmt_note_curves(source, r.curves);
    }
    if (done && r.has_cut_a_list) {
        io_log_note(source->log,
                    "%s: -Tplain does not show where the several splines of an edge end, so they "
                    "are parted at the shortest step; dot -Tdot shows it",
                    source->file);
    }
    fmt_network_clear(&r.network);
    tsi_array_clear(&r.statement);
    tsi_array_clear(&r.controls);
    return done;
}
