/* A parser for one geometry, and the loop over the rows of a file. The parser keeps its open
 * parentheses in an array, so that no nesting can exhaust the stack. */
#include "command/read/map/wkt.h"

#include "command/read/map/wkb.h"
#include "command/read/map/wkt_keyword.h"
#include "command/read/prefix.h"
#include "command/read/table/rows.h"

bool fmt_row_has_geometry(const char *row) {
    static const char separators[] = " \t,;|\"";
    for (const char *at = row; *at; at += strspn(at, separators)) {
        const size_t length = strcspn(at, separators);
        if (length > 0 && fmt_hex_wkb_length(at) == length) {
            return true;
        }
        at += length;
    }
    return fmt_wkt_mentioned(row);
}

static const char *after_srid(const char *cell) {
    cell += fmt_srid_length(cell);
    return cell + strspn(cell, FMT_WKT_BLANKS);
}

static fmt_class classify(const void *context, const char *cell) {
    (void)context;
    const char *at = after_srid(cell);
    const size_t digits = fmt_hex_wkb_length(at);
    if (digits > 0) {
        return at[digits] ? FMT_ODD : FMT_VALUE;
    }
    const fmt_wkt_keyword h = fmt_wkt_read_keyword(at);
    if (!h.type) {
        const fmt_class class = fmt_classify_number(cell, FMT_MARK_AUTO);
        const char *open = strchr(cell, '(');
        return class == FMT_VALUE || (open && strpbrk(open, "0123456789")) ? FMT_ODD : class;
    }
    at += h.length;
    if (*at != '(') {
        return strlen(at) == strlen("EMPTY") ? FMT_VALUE : FMT_ODD;
    }
    size_t depth = 1;
    for (at++; *at && depth > 0; at++) {
        depth = depth + (*at == '(') - (*at == ')');
    }
    return at[strspn(at, FMT_WKT_BLANKS)] ? FMT_ODD : FMT_VALUE;
}

/* --- One geometry --- */

typedef struct parser {
    fmt_map map;
    fmt_table *table;
    const char *at;
    size_t rings;      /* of the current polygon, so far */
    tsi_array numbers; /* the text of this feature's numbers */
} parser;

static bool fail(const parser *p, const char *cause) {
    return fmt_feature_fail(&p->map, "%s at %s", cause,
                            *p->at ? io_quote(p->at).text : "the end of the row");
}

static bool accept(parser *p, const char *word) {
    const bool found = fmt_starts_with(p->at, word);
    if (found) {
        p->at += strlen(word);
    }
    p->at += strspn(p->at, FMT_WKT_BLANKS);
    return found;
}

static bool read_number(parser *p, const char **number) {
    const size_t length = strcspn(p->at, FMT_WKT_BLANKS ",()");
    char *text = (char *)p->numbers.items + p->numbers.count;
    memcpy(text, p->at, length);
    text[length] = '\0';
    p->numbers.count += 2 * (length + 1);
    p->at += length + strspn(p->at + length, FMT_WKT_BLANKS);
    *number = fmt_numeral(text + length + 1, &p->table->marks, text, p->table->record.line, false);
    return *number != NULL;
}

static bool read_point(parser *p, fmt_wkt_keyword *h) {
    const char *start = p->at;
    const char *ordinate[4] = {0};
    size_t count = 0;
    for (; count < 4 && !strchr(",()", *p->at); count++) {
        if (!read_number(p, &ordinate[count])) {
            return false;
        }
        if (count >= 2 && fmt_classify_number(ordinate[count], FMT_MARK_POINT) > FMT_MISSING) {
            return fmt_refuse_number(p->table, ordinate[count], TSW_ERR_SYNTAX);
        }
    }
    if (h->ordinates == 0) {
        h->ordinates = count;
    }
    p->map.flattened |= count > 2;
    if (count >= 2 && count == h->ordinates) {
        return fmt_chain_add(&p->map, (fmt_point){.text = {ordinate[0], ordinate[1]}});
    }
    p->at = start;
    return fail(p,
                count < 2 ? "expected a point, x y," : "a point has another number of ordinates");
}

/* The points of a path, a ring or a lone point, after its "(". */
static bool read_points(parser *p, fmt_wkt_keyword *h) {
    fmt_chain_kind kind = h->type->parts == FMT_WKT_POINTS ? FMT_LONE_POINT : FMT_PATH;
    if (h->type->parts == FMT_WKT_RINGS) {
        kind = h->type->lists == 0 ? FMT_BARE_RING : fmt_ring_kind(p->rings++);
    }
    fmt_chain_open(&p->map, kind);
    if (!read_point(p, h)) {
        return false;
    }
    if (kind != FMT_LONE_POINT && *p->at != ',') {
        return fail(p, "expected a comma and a second point");
    }
    while (kind != FMT_LONE_POINT && accept(p, ",")) {
        if (!read_point(p, h)) {
            return false;
        }
    }
    return fmt_chain_close(&p->map);
}

/* An open parenthesis: the geometry that it belongs to, and the lists still to open inside it. */
typedef struct level {
    fmt_wkt_keyword keyword;
    unsigned lists;
} level;

static bool read_type(parser *p, level *next) {
    next->keyword = fmt_wkt_read_keyword(p->at);
    if (!next->keyword.type) {
        return fail(p, "expected a geometry such as LINESTRING (...)");
    }
    if (next->keyword.type->parts == FMT_WKT_CURVES) {
        return fmt_refuse_curve(&p->map);
    }
    next->lists = next->keyword.type->lists;
    p->at += next->keyword.length;
    return true;
}

/* Opens lists down to one member that holds no others, and reads that. */
static bool descend(parser *p, level *open, size_t *depth) {
    for (;;) {
        level *outer = *depth > 0 ? &open[*depth - 1] : NULL;
        level next = {0};
        if (outer && outer->keyword.type->parts != FMT_WKT_COLLECTION) {
            next = (level){outer->keyword, outer->lists - 1};
        } else if (!read_type(p, &next)) {
            return false;
        }
        if (accept(p, "EMPTY")) {
            return true;
        }
        if (outer && next.keyword.type->parts == FMT_WKT_POINTS && *p->at != '(') {
            return read_points(p, &outer->keyword); /* MULTIPOINT (0 0, 1 1) */
        }
        if (*depth == FMT_MAX_GEOMETRY_DEPTH) {
            return fail(p, "the nesting is past the limit of 32 levels");
        }
        if (!accept(p, "(")) {
            return fail(p, "expected \"(\"");
        }
        if (next.lists == 0) {
            return read_points(p, &next.keyword) &&
                   (accept(p, ")") || fail(p, "expected \",\" or \")\""));
        }
        open[(*depth)++] = next;
        p->rings = 0;
    }
}

static bool read_geometry(parser *p) {
    level open[FMT_MAX_GEOMETRY_DEPTH];
    size_t depth = 0;
    do {
        if (!descend(p, open, &depth)) {
            return false;
        }
        for (; depth > 0 && !accept(p, ","); depth--) {
            if (!accept(p, ")")) {
                return fail(p, "expected \",\" or \")\"");
            }
        }
    } while (depth > 0);
    return !*p->at || fail(p, "unexpected text after the geometry");
}

/* --- The file --- */

static bool read_feature(parser *p) {
    const fmt_table *table = p->table;
    const char *cell = fmt_table_cell(table, 0);
    const fmt_class class = classify(NULL, cell);
    if (class == FMT_EMPTY || class == FMT_MISSING) {
        return fmt_refuse_cell(table, 0);
    }

    p->at = after_srid(cell);
    if (fmt_srid_length(cell) > 0) {
        fmt_declare_epsg(p->map.data, strtoull(cell + strlen("SRID="), NULL, 10));
    }
    if (fmt_hex_wkb_length(p->at) > 0) {
        return fmt_read_hex_wkb(&p->map, p->at, &p->numbers);
    }
    p->numbers.count = 0;
    if (!tsi_array_reserve(&p->numbers, 2 * (strlen(cell) + 1), 1)) {
        return io_log_status(table->log, TSW_ERR_MEMORY);
    }
    return read_geometry(p);
}

bool fmt_read_wkt(fmt_data *data, fmt_table *table) {
    static const fmt_schema schema = {.rule = {.least = 1, .most = 1, .text = "one geometry"},
                                      .value = "a WKT geometry",
                                      .classify = classify,
                                      .geometry = true};
    if (!fmt_table_lay_out(table, &schema)) {
        return false;
    }
    table->marks.given = FMT_MARK_POINT;
    if (table->name_column == FMT_NO_COLUMN) {
        table->name_column = fmt_table_find(table, "name");
    }
    if (table->name_column == FMT_NO_COLUMN) {
        table->name_column = fmt_table_find(table, "id");
    }

    parser p = {.map = fmt_map_of(data, table->records.source), .table = table};
    size_t skipped = 0;
    for (bool ok = true; ok && fmt_table_next(table);) {
        p.map.line = table->record.line;
        const bool skip = fmt_row_is_skipped(table);
        skipped += skip;
        ok = (skip || read_feature(&p)) &&
             fmt_feature_end(&p.map, fmt_field(&table->fields, table->name_column));
    }
    tsi_array_clear(&p.numbers);
    if (table->log->status != IO_SUCCESS) {
        return false;
    }
    /* Among points, a skipped row is one of the features without a point, which have their note. */
    fmt_note_skipped(table, tsw_input_kind(data->input) == TSW_POINTS ? 0 : skipped);
    fmt_map_finish(&p.map);
    return true;
}
