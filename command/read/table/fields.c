/* A row is copied cell by cell into one buffer, each cell with a terminator. */
#include "command/read/table/fields.h"

#include "command/read/map/wkt_keyword.h"
#include "command/read/table/numeral.h"

#include <ctype.h>

typedef struct splitter {
    const fmt_syntax *syntax;
    const fmt_fields *fields;
    size_t count; /* of the cells so far */
    const char *from;
    char *to;
    const char *stops;  /* a #, and then the characters that end a cell */
    const char *blanks; /* those that may stand around a cell */
} splitter;

static bool is_blank(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\0';
}

static void copy(splitter *s, size_t length) {
    memcpy(s->to, s->from, length);
    s->to += length;
    s->from += length;
}

static void skip_blanks(splitter *s) {
    while (*s->from == s->blanks[0] || *s->from == s->blanks[1]) {
        s->from++;
    }
}

/* Does the # that would start the next cell start a comment? */
static bool comment_takes_cell(const splitter *s) {
    const fmt_syntax *syntax = s->syntax;
    if (s->fields->width == 0) {
        return s->count > 0 && syntax->separator != FMT_TAB && is_blank(s->from[1]);
    }
    if (!syntax->is_value) { /* a header, where "# of items" may be a label */
        return !fmt_is_delimited(syntax->separator) ||
               (is_blank(s->from[-1]) && is_blank(s->from[1]) && !strpbrk(s->from, s->stops + 1));
    }
    if (fmt_is_error_code(s->from)) {
        return s->count >= (syntax->width ? syntax->width : syntax->most) && is_blank(s->from[-1]);
    }
    if (!fmt_is_delimited(syntax->separator)) {
        return true;
    }
    if (syntax->width) {
        return s->count >= syntax->width;
    }
    return s->count >= syntax->least &&
           (is_blank(s->from[1]) ||
            syntax->is_value(syntax->context, fmt_field(s->fields, s->fields->width - 1)));
}

/* Does a # inside a cell start a comment? `cell` is what has been copied of it. */
static bool comment_ends_cell(const splitter *s, const char *cell) {
    const fmt_syntax *syntax = s->syntax;
    if (!syntax->is_value) {
        return s->count > 0 && is_blank(s->from[-1]) && is_blank(s->from[1]);
    }
    return s->count + 1 >= syntax->least && !fmt_is_hash_of_number(s->from) &&
           syntax->is_value(syntax->context, cell);
}

/* Copies up to the next of `stops`. */
static void copy_until(splitter *s, const char *stops) {
    if (!s->syntax->geometry) {
        copy(s, strcspn(s->from, stops));
        return;
    }
    for (long depth = 0; *s->from && (depth > 0 || !strchr(stops, *s->from));) {
        size_t plain = depth > 0 ? strcspn(s->from, "()") : fmt_srid_length(s->from);
        while (depth <= 0 && isalnum((unsigned char)s->from[plain])) {
            plain++;
        }
        depth += (*s->from == '(') - (*s->from == ')');
        copy(s, plain ? plain : 1);
    }
}

static void trim(splitter *s, const char *start) {
    while (s->to > start && (s->to[-1] == ' ' || s->to[-1] == '\t')) {
        s->to--;
    }
}

/* Stops at a separator, or at a comment. */
static void copy_plain(splitter *s) {
    char *start = s->to;
    const char *cell = s->from;
    copy_until(s, s->stops);
    if (*s->from == '#') {
        trim(s, start);
        *s->to = '\0';
        if (s->to > start ? comment_ends_cell(s, start) : comment_takes_cell(s)) {
            return;
        }
        s->from = cell;
        s->to = start;
        copy_until(s, s->stops + 1);
    }
    trim(s, start);
}

/* False, having taken nothing, unless the cell is one quoted string. */
static bool copy_quoted(splitter *s) {
    if (*s->from != '"') {
        return false;
    }
    splitter inside = *s;
    for (inside.from++;; copy(&inside, 1)) {
        copy(&inside, strcspn(inside.from, "\""));
        if (*inside.from == '\0') {
            return false;
        }
        if (*++inside.from != '"') {
            break;
        }
    }
    if (!strchr(s->stops, *inside.from)) {
        skip_blanks(&inside);
        if (!strchr(s->stops, *inside.from)) {
            return false;
        }
    }
    *s = inside;
    return true;
}

static bool fault(fmt_fields *fields, const char *why) {
    fields->fault = why;
    return false;
}

bool fmt_fields_split(fmt_fields *fields, const char *text, const fmt_syntax *syntax) {
    static const char *const stops[] = {
        [FMT_SEMICOLON] = "#;\n", [FMT_TAB] = "#\t\n", [FMT_COMMA] = "#,\n",
        [FMT_BLANK] = "# \t\n",   [FMT_BAR] = "#|\n",  [FMT_MIXED] = "# \t,;\n"};
    const fmt_separator separator = syntax->separator;
    fields->width = 0;
    fields->fault = NULL;
    if (!tsi_array_reserve(&fields->bytes, strlen(text) + 1, 1)) {
        return fault(fields, "does not fit in memory");
    }
    splitter s = {.syntax = syntax,
                  .fields = fields,
                  .from = text,
                  .to = fields->bytes.items,
                  .stops = stops[separator],
                  .blanks = separator == FMT_TAB ? "  " : " \t"};
    skip_blanks(&s);
    for (; *s.from && !(*s.from == '{' && syntax->attributes && s.count >= syntax->least);
         s.count++) {
        const size_t count = s.count;
        if (count == FMT_MAX_COLUMNS) {
            return fault(fields, "has too many columns: the limit is 16384");
        }
        if (count == fields->cells.capacity &&
            !tsi_array_reserve(&fields->cells, count + 1, sizeof(char *))) {
            return fault(fields, "does not fit in memory");
        }
        char *cell = s.to;
        if (!copy_quoted(&s)) {
            copy_plain(&s);
        }
        if (*s.from == '\n') {
            return fault(fields, "has a stray quote, which joins it to the next line");
        }
        *s.to++ = '\0';
        ((char **)fields->cells.items)[count] = cell;
        if (*cell) {
            fields->width = count + 1;
        }

        if (*s.from == '#') {
            break;
        }
        skip_blanks(&s);
        if (*s.from && *s.from != '\n' && separator != FMT_BLANK && strchr(s.stops + 1, *s.from)) {
            s.from++;
        }
        skip_blanks(&s);
    }
    return true;
}

void fmt_fields_clear(fmt_fields *fields) {
    tsi_array_clear(&fields->bytes);
    tsi_array_clear(&fields->cells);
}
