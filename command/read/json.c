/* Feeds yajl the file piece by piece, and turns its callbacks into events. yajl knows nothing of
 * lines and sets no limits, so both are kept here. */
#include "command/read/json.h"

#include "command/io/string_list.h"

#include <inttypes.h>
#include <setjmp.h>
#include <yajl/yajl_parse.h>

#define RECORD_SEPARATOR "\x1E" /* before each text of a sequence, in RFC 8142 */

/* Python's json module writes NaN and Infinity, which yajl refuses. So each is overwritten with a
 * valid token of its length, and reported as the number that it was. */
#define FOR_NAN "\"\x7F\""
#define FOR_INFINITY "9e999999"

typedef struct fmt_json_parser {
    fmt_source *source;
    fmt_json_handler handler;
    void *context;
    yajl_handle yajl;
    jmp_buf out_of_memory;

    size_t depth;
    tsi_array key; /* of the next value, if its count is not 0 */
    size_t quiet;  /* bytes in the pieces since the last one that had an event */

    const char *piece;
    size_t length;
    uint64_t offset; /* of the piece in the text */
    size_t counted;  /* the lines before this place in the piece are counted */
    uint64_t line;
    enum { BETWEEN_STRINGS, IN_STRING, AFTER_BACKSLASH, AFTER_COMMENT } place; /* at its end */
} parser;

/* --- Places --- */

static uint64_t line_at(parser *p, size_t place) {
    while (p->counted < place) {
        const char *end = memchr(p->piece + p->counted, '\n', place - p->counted);
        p->line += end != NULL;
        p->counted = end ? (size_t)(end - p->piece) + 1 : place;
    }
    return p->line;
}

static size_t current_place(const parser *p) {
    const size_t place = yajl_get_bytes_consumed(p->yajl);
    return place < p->length ? place : p->length;
}

uint64_t fmt_json_line(const fmt_json_event *event) {
    return line_at(event->parser, current_place(event->parser));
}

/* --- Callbacks --- */

static int emit(parser *p, fmt_json_kind kind, const char *text, size_t length) {
    p->depth -= kind == FMT_JSON_END;
    const fmt_json_event event = {kind, p->depth, p->key.count ? p->key.items : "",
                                  text, length,   p};
    p->key.count = p->quiet = 0;
    if (fmt_json_opens(&event) && ++p->depth == FMT_MAX_NESTING) {
        return fmt_refuse_nesting(p->source, fmt_json_line(&event));
    }
    return p->handler(p->context, &event);
}

static int on_null(void *p) {
    return emit(p, FMT_JSON_NULL, "", 0);
}

static int on_boolean(void *p, int value) {
    const char *text = value ? "true" : "false";
    return emit(p, FMT_JSON_BOOLEAN, text, strlen(text));
}

static int on_number(void *p, const char *text, size_t length) {
    const size_t sign = *text == '-';
    if (length - sign == strlen(FOR_INFINITY) &&
        memcmp(text + sign, FOR_INFINITY, length - sign) == 0) {
        text = sign ? "-Infinity" : "Infinity";
    }
    return emit(p, FMT_JSON_NUMBER, text, length);
}

static int on_string(void *p, const unsigned char *text, size_t length) {
    return length == 1 && *text == FOR_NAN[1]
               ? emit(p, FMT_JSON_NUMBER, "NaN", 3)
               : emit(p, FMT_JSON_STRING, (const char *)text, length);
}

static int on_object(void *p) {
    return emit(p, FMT_JSON_OBJECT, "", 0);
}

static int on_array(void *p) {
    return emit(p, FMT_JSON_ARRAY, "", 0);
}

static int on_end(void *p) {
    return emit(p, FMT_JSON_END, "", 0);
}

static int on_key(void *context, const unsigned char *text, size_t length) {
    parser *p = context;
    return io_text_set(&p->key, (const char *)text, length) ||
           io_log_status(p->source->log, TSW_ERR_MEMORY);
}

/* yajl does not check its allocations, so one that fails must not return. */
static void *reallocate(void *context, void *block, size_t size) {
    void *moved = realloc(block, size);
    if (!moved) {
        longjmp(((parser *)context)->out_of_memory, 1);
    }
    return moved;
}

static void *allocate(void *context, size_t size) {
    return reallocate(context, NULL, size);
}

static void release(void *context, void *block) {
    (void)context;
    free(block);
}

/* --- The file --- */

/* Overwrites what yajl does not know, outside strings. A comment may hold any quote, so after one
 * only the separators are looked for. */
static void mend_piece(parser *p, char *piece) {
    const char *end = piece + p->length;
    for (char *at = piece; at < end; at++) {
        if (p->place == AFTER_BACKSLASH) {
            p->place = IN_STRING;
            continue;
        }
        at += strcspn(at, p->place == IN_STRING ? "\"\\" : "\"/NI" RECORD_SEPARATOR);
        if (at < end && *at == *RECORD_SEPARATOR) {
            *at = ' ';
        } else if (at >= end || !*at || p->place == AFTER_COMMENT) {
            continue;
        } else if (*at == '"') {
            p->place = p->place == IN_STRING ? BETWEEN_STRINGS : IN_STRING;
        } else if (*at == '\\' || *at == '/') {
            p->place = *at == '/' ? AFTER_COMMENT : AFTER_BACKSLASH;
        } else if (!p->source->ended && (size_t)(end - at) < strlen(FOR_INFINITY)) {
            fmt_source_give_back(p->source, &p->length, (size_t)(end - at));
            return;
        } else if (strncmp(at, "NaN", 3) == 0 || strncmp(at, "Infinity", 8) == 0) {
            const size_t length = *at == 'N' ? 3 : 8;
            memcpy(at, *at == 'N' ? FOR_NAN : FOR_INFINITY, length);
            at += length - 1;
        }
    }
}

static bool refuse_syntax(parser *p) {
    const size_t place = current_place(p);
    if (p->length == 0) {
        return fmt_source_fail(p->source, p->line,
                               "the JSON is truncated: it ends inside a value, at byte %" PRIu64,
                               p->offset);
    }
    char *cause = (char *)yajl_get_error(p->yajl, 0, NULL, 0);
    const char *colon = strstr(cause, ": ");
    const char *words = colon ? colon + 2 : cause;
    const char *near = p->piece + (place > 0 ? place - 1 : 0);
    /* After a bad token, yajl may have passed the line end that spoilt it. */
    const bool bad_token = strncmp(cause, "lexical", strlen("lexical")) == 0;
    const uint64_t line = line_at(p, bad_token ? (size_t)(near - p->piece) : place);
    fmt_source_fail(p->source, line, "malformed JSON at byte %" PRIu64 ": %.*s", p->offset + place,
                    (int)strcspn(words, ".\n"), words);
    yajl_free_error(p->yajl, (unsigned char *)cause);
    return false;
}

static bool parse(parser *p) {
    static const yajl_callbacks callbacks = {on_null,   on_boolean, NULL,      NULL,
                                             on_number, on_string,  on_object, on_key,
                                             on_end,    on_array,   on_end};
    yajl_alloc_funcs memory = {allocate, reallocate, release, p};
    p->yajl = yajl_alloc(&callbacks, &memory, p);
    yajl_config(p->yajl, yajl_allow_multiple_values, 1);
    yajl_config(p->yajl, yajl_allow_comments, 1);
    yajl_config(p->yajl, yajl_dont_validate_strings, 1); /* those that are kept are checked */
    do {
        line_at(p, p->length);
        p->offset += p->length;
        p->counted = 0;
        char *piece = fmt_source_take_text(p->source, p->line, p->quiet, &p->length);
        if (!piece) {
            return false;
        }
        mend_piece(p, piece);
        p->piece = piece;
        p->quiet += p->length;
        const yajl_status status = p->length > 0
                                       ? yajl_parse(p->yajl, (unsigned char *)piece, p->length)
                                       : yajl_complete_parse(p->yajl);
        if (status != yajl_status_ok) {
            return status == yajl_status_error && refuse_syntax(p);
        }
    } while (p->length > 0);
    return true;
}

static bool parse_guarded(parser *p) {
    if (setjmp(p->out_of_memory) != 0) {
        return io_log_status(p->source->log, TSW_ERR_MEMORY);
    }
    return parse(p);
}

bool fmt_parse_json(fmt_source *source, fmt_json_handler handler, void *context) {
    parser p = {.source = source, .handler = handler, .context = context, .line = 1};
    p.offset = memcmp(source->signature, FMT_BYTE_ORDER_MARK, 3) == 0 ? 3 : 0;
    const bool done = parse_guarded(&p);
    if (p.yajl) {
        yajl_free(p.yajl);
    }
    tsi_array_clear(&p.key);
    return done;
}
