/* A JSON file as a stream of events, from the library yajl. Numbers arrive as their text, so
 * nothing is rounded. The file may hold several values, as GeoJSON with one feature a line does. */
#ifndef TSI_FORMATS_JSON_H
#define TSI_FORMATS_JSON_H

#include "command/read/source.h"

typedef enum fmt_json_kind {
    FMT_JSON_OBJECT, /* these two open a value, */
    FMT_JSON_ARRAY,
    FMT_JSON_END, /* and this closes it */
    FMT_JSON_NUMBER,
    FMT_JSON_STRING,
    FMT_JSON_BOOLEAN,
    FMT_JSON_NULL
} fmt_json_kind;

typedef struct fmt_json_event {
    fmt_json_kind kind;
    size_t depth;     /* the open values around this one; below FMT_MAX_NESTING */
    const char *key;  /* of the member that this starts; otherwise "" */
    const char *text; /* of a number, a string or a boolean, without a terminator */
    size_t length;
    struct fmt_json_parser *parser;
} fmt_json_event;

/* Returns false, with an error in the log, to stop. */
typedef bool (*fmt_json_handler)(void *context, const fmt_json_event *event);

bool fmt_parse_json(fmt_source *source, fmt_json_handler handler, void *context);

/* The line of the file that an event is on. */
uint64_t fmt_json_line(const fmt_json_event *event);

static inline bool fmt_json_opens(const fmt_json_event *event) {
    return event->kind == FMT_JSON_OBJECT || event->kind == FMT_JSON_ARRAY;
}

static inline bool fmt_json_has_text(const fmt_json_event *event) {
    return event->kind > FMT_JSON_END && event->kind != FMT_JSON_NULL;
}

static inline bool fmt_json_key_is(const fmt_json_event *event, const char *key) {
    return event->key[0] == key[0] && strcmp(event->key, key) == 0;
}

#endif
