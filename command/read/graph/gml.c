/* The syntax of GML, the Graph Modelling Language: a list of keys, each with a number, a string in
 * quotes, or another such list in brackets. A string may span lines, and has no quote inside. */
#include "command/read/graph/dialects.h"
#include "command/read/readers.h"

#include <ctype.h>

#define BLANKS " \t"

typedef struct reader {
    fmt_tree tree;
    fmt_source *source;
    const char *at; /* in the current line; NULL at the end of the file */
    tsi_array key, text;
} reader;

static bool next_line(reader *r) {
    size_t length = 0;
    r->at = fmt_source_next(r->source, &length);
    return r->at != NULL;
}

/* Passes blanks and comments. False at the end of the file. */
static bool find_token(reader *r) {
    while (r->at) {
        r->at += strspn(r->at, BLANKS);
        if (*r->at && *r->at != '#') {
            return true;
        }
        next_line(r);
    }
    return false;
}

static bool fail(const reader *r, const char *expected) {
    return fmt_source_fail(r->source, r->source->line, "%s GML: expected %s at %s",
                           r->at ? "malformed" : "truncated", expected,
                           r->at ? io_quote(r->at).text : "the end of the file");
}

static bool take_word(reader *r, tsi_array *word) {
    const size_t length = strcspn(r->at, BLANKS "[]\"");
    r->at += length;
    return io_text_set(word, r->at - length, length) ||
           io_log_status(r->source->log, TSW_ERR_MEMORY);
}

static bool take_string(reader *r) {
    r->text.count = 0;
    for (r->at++; r->text.count <= FMT_MAX_TOKEN_BYTES;) {
        const size_t length = strcspn(r->at, "\"");
        const bool ends = r->at[length] == '"';
        if (!tsi_array_append(&r->text, r->at, length, 1) ||
            !tsi_array_append(&r->text, ends ? "" : " ", 1, 1)) {
            return io_log_status(r->source->log, TSW_ERR_MEMORY);
        }
        r->at += length + ends;
        if (ends || !next_line(r)) {
            return ends || fail(r, "a closing quote");
        }
    }
    return fmt_source_fail(r->source, r->source->line, "a string is past the limit of %u MiB",
                           FMT_MAX_TOKEN_BYTES >> 20);
}

static bool take_member(reader *r) {
    const uint64_t line = r->source->line;
    if (!isalpha((unsigned char)*r->at) && *r->at != '_') {
        return fail(r, "a key");
    }
    if (!take_word(r, &r->key) || !find_token(r) || *r->at == ']') {
        return fail(r, "a value");
    }
    if (*r->at == '[') {
        r->at++;
        fmt_tree_open(&r->tree, r->key.items, line);
        return r->tree.depth < FMT_MAX_NESTING || fmt_refuse_nesting(r->source, line);
    }
    if (!(*r->at == '"' ? take_string(r) : take_word(r, &r->text))) {
        return false;
    }
    if (strcmp(r->text.items, "_networkx_list_start") != 0) { /* which only marks a list of one */
        fmt_tree_member(&r->tree, r->key.items, r->text.items, strlen(r->text.items), line);
    }
    return true;
}

static bool parse(reader *r) {
    size_t graphs = 0;
    for (next_line(r); r->source->log->status == IO_SUCCESS && find_token(r);) {
        if (*r->at == ']' && r->tree.depth > 0) {
            r->at++;
            graphs += fmt_tree_role(&r->tree) == FMT_GRAPH;
            fmt_tree_close(&r->tree);
        } else if (take_member(r) && graphs > 0 && fmt_tree_role(&r->tree) == FMT_GRAPH) {
            return fmt_source_fail(r->source, r->source->line, "a second graph follows the first");
        }
    }
    return r->source->log->status == IO_SUCCESS && (r->tree.depth == 0 || fail(r, "\"]\""));
}

bool fmt_read_gml(fmt_data *data, fmt_source *source, const fmt_reading *reading) {
    reader r = {.tree = {.network = {.source = source}, .reading = reading, .dialect = &fmt_gml},
                .source = source};
    const bool done = parse(&r) && fmt_tree_finish(data, &r.tree);
    tsi_array_clear(&r.key);
    tsi_array_clear(&r.text);
    fmt_tree_clear(&r.tree);
    return done;
}
