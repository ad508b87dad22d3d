/* Each line is scanned for quotes and parentheses. While one is open, the next line is appended and
 * the scan goes on from where it was, so a long row costs linear time. */
#include "command/read/table/record.h"

#include "command/read/map/wkt_keyword.h"
#include "command/read/table/numeral.h"

#include <ctype.h>

#define NO_BREAK_SPACE "\xC2\xA0"
#define END_OF_DOS_FILE '\x1A'

/* What is open at the end of the text seen so far. */
typedef struct scan {
    size_t at;
    bool quoted;
    bool decided, geometry; /* parentheses count only in a row of WKT */
    size_t depth;
    bool hashed; /* a # was passed, so the text may be a comment */
} scan;

static void scan_parenthesis(scan *state, const char *text) {
    if (!state->decided) {
        state->geometry = fmt_wkt_mentioned(text);
    }
    state->decided = true;
    if (state->geometry && text[state->at] == '(') {
        state->depth++;
    } else if (state->depth > 0) {
        state->depth--;
    }
}

/* Is this # inside a geometry, or after nothing but numbers? */
static bool surely_starts_comment(const scan *state, const char *text) {
    const char *hash = text + state->at;
    size_t end = state->at;
    while (end > 0 && text[end - 1] == ' ') {
        end--;
    }
    if (end == 0 || fmt_is_error_code(hash) || fmt_is_hash_of_number(hash)) {
        return false;
    }
    return state->depth > 0 || (!state->hashed && isdigit((unsigned char)text[end - 1]) &&
                                strspn(text, "0123456789+-./eE \t,;|") == state->at);
}

/* Moves on to the end of the text or to the start of what is surely a comment. After any other #,
 * only a quote that starts a delimited cell can carry the row on to the next line. */
static void scan_on(scan *state, const char *text) {
    for (;; state->at++) {
        const char *stops = state->quoted ? "\"" : state->hashed ? "\"#" : "\"#()";
        state->at += strcspn(text + state->at, stops);
        const char *at = text + state->at;
        if (*at == '\0' || (*at == '#' && surely_starts_comment(state, text))) {
            return;
        }
        if (*at == '#') {
            state->hashed |= state->depth == 0;
        } else if (*at != '"') {
            scan_parenthesis(state, text);
        } else if (state->quoted && at[1] == '"') {
            state->at++;
        } else {
            state->quoted = !state->quoted &&
                            (at == text || strchr(state->hashed ? "\t,;|" : " \t,;|", at[-1]));
        }
    }
}

static bool append_line(fmt_records *records, const char *line, size_t length) {
    if (!tsi_array_append(&records->text, line, length + 1, 1)) {
        return io_log_status(records->source->log, TSW_ERR_MEMORY);
    }
    return true;
}

/* An error code at the start of a line is a cell, unless words follow it. */
static bool starts_as_comment(const char *line) {
    line += strspn(line, " \t");
    if (*line != '#' || !fmt_is_error_code(line)) {
        return *line == '#';
    }
    const char *end = line + strcspn(line, " \t,;|");
    return *end == ' ' ? isalpha((unsigned char)end[1]) : !*end && !strchr(line, '/');
}

/* Leaves one row, perhaps a blank one, in records->text; its count is the row's length. */
static bool read_row(fmt_records *records, fmt_record *record) {
    fmt_source *source = records->source;
    size_t length = 0;
    const char *line = fmt_source_next(source, &length);
    record->line = source->line;
    record->comment = line && starts_as_comment(line);
    records->text.count = 0;
    for (scan state = {0}; line && append_line(records, line, length);) {
        char *text = records->text.items;
        if (record->comment) {
            state.at = length;
        } else {
            scan_on(&state, text);
        }
        records->text.count = state.at;
        if (!state.quoted && state.depth == 0) {
            return true;
        }

        line = fmt_source_next(source, &length);
        if (!line || state.at + length >= FMT_MAX_ROW_BYTES) {
            return fmt_source_fail(source, record->line, "a %s in %s is never closed%s",
                                   state.quoted ? "quote" : "parenthesis", io_quote(text).text,
                                   line ? " within the limit on a row's length" : "");
        }
        text[records->text.count++] = state.quoted ? '\n' : ' ';
    }
    return false;
}

/* pandas ends a printed table with "[5 rows x 2 columns]", and psql with "(5 rows)". */
static bool is_footer(const char *text) {
    if (*text != '[' && *text != '(') {
        return false;
    }
    const char *after = text + 1 + strspn(text + 1, "0123456789");
    return strcmp(after, " rows)") == 0 || strcmp(after, " row)") == 0 ||
           (strncmp(after, " rows x ", 8) == 0 && strstr(after, " columns]"));
}

bool fmt_records_next(fmt_records *records, fmt_record *record) {
    while (read_row(records, record)) {
        char *text = records->text.items;
        size_t length = records->text.count;
        record->trailing = false;
        for (; length > 0; length--) {
            const char last = text[length - 1];
            if (last == ',' || last == ';' || last == '\t' || last == '|') {
                record->trailing = true;
            } else if (length > 1 && memcmp(text + length - 2, NO_BREAK_SPACE, 2) == 0) {
                length--;
            } else if (last != ' ' && last != '\f' && last != END_OF_DOS_FILE) {
                break;
            }
        }
        text[length] = '\0';
        record->text = text;
        if (length > 0 && !is_footer(text)) {
            return true;
        }
    }
    return false;
}

void fmt_records_clear(fmt_records *records) {
    tsi_array_clear(&records->text);
}
