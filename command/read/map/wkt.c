/* A parser for one geometry, and the loop over the rows of a file. */
#include "command/read/map/wkt.h"

#include "command/read/decimal.h"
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
    fmt_map *map;
    fmt_marks marks;
    const char *at;
    tsi_array *numbers; /* the text of this geometry's numbers */
} parser;

static bool fail(const parser *p, const char *cause) {
    return fmt_feature_fail(p->map, "%s at %s", cause,
                            *p->at ? io_quote(p->at).text : "the end of the row");
}

static void pass_blanks(parser *p) {
    while (*p->at == ' ' || *p->at == '\t' || *p->at == '\n') {
        p->at++;
    }
}

static bool accept(parser *p, const char *word) {
    const bool found = (*p->at | 0x20) == (*word | 0x20) &&
                       (word[1] ? fmt_starts_with(p->at, word) : *p->at == *word);
    p->at += found ? strlen(word) : 0;
    pass_blanks(p);
    return found;
}

static bool read_number(parser *p, const char **number) {
    const size_t length = strcspn(p->at, FMT_WKT_BLANKS ",()");
    char *text = (char *)p->numbers->items + p->numbers->count;
    memcpy(text, p->at, length);
    text[length] = '\0';
    p->numbers->count += 2 * (length + 1);
    p->at += length + strspn(p->at + length, FMT_WKT_BLANKS);
    *number = fmt_numeral(text + length + 1, &p->marks, text, p->map->line, false);
    return *number != NULL;
}

static bool read_any_point(parser *p, fmt_wkt_keyword *h) {
    const char *start = p->at;
    const char *ordinate[4] = {0};
    size_t count = 0;
    for (; count < 4 && !strchr(",()", *p->at); count++) {
        if (!read_number(p, &ordinate[count])) {
            return false;
        }
        if (count >= 2 && fmt_classify_number(ordinate[count], FMT_MARK_POINT) > FMT_MISSING) {
            return fmt_source_refuse_number(p->map->source, p->map->line, ordinate[count],
                                            TSW_ERR_SYNTAX);
        }
    }
    if (h->ordinates == 0) {
        h->ordinates = count;
    }
    p->map->flattened |= count > 2;
    if (count >= 2 && count == h->ordinates) {
        return fmt_chain_add(p->map, (fmt_point){.text = {ordinate[0], ordinate[1]}});
    }
    p->at = start;
    return fail(p,
                count < 2 ? "expected a point, x y," : "a point has another number of ordinates");
}

/* Most points are two decimals with one blank between them. */
TSI_INLINE bool read_point(parser *p, fmt_wkt_keyword *h) {
    tsw_decimal x;
    tsw_decimal y;
    const char *at = h->ordinates <= 2 ? fmt_scan_decimal(&x, p->at) : NULL;
    at = at && *at == ' ' ? fmt_scan_decimal(&y, at + 1) : NULL;
    if (!at || (*at != ',' && *at != ')')) {
        return read_any_point(p, h);
    }
    p->at = at;
    h->ordinates = 2;
    return fmt_chain_add_decimals(p->map, x, y);
}

/* The points of a path, a ring or a lone point, after its "(". */
static bool read_points(parser *p, fmt_wkt_keyword *h, fmt_chain_kind kind) {
    fmt_chain_open(p->map, kind);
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
    return fmt_chain_close(p->map);
}

static bool read_body(parser *p, fmt_wkt_keyword h, fmt_chain_kind kind, size_t depth);

/* A geometry inside `whole`, with or without a keyword. `kind` is that of its chain. */
static bool read_part(parser *p, fmt_wkt_keyword *whole, fmt_chain_kind kind, size_t depth) {
    fmt_wkt_keyword h = whole->type->tagged ? fmt_wkt_read_keyword(p->at) : (fmt_wkt_keyword){0};
    if (!h.type) {
        h = (fmt_wkt_keyword){fmt_wkt_type_of(whole->type->member), 0, whole->ordinates};
    }
    if (!h.type || !fmt_wkt_may_hold(whole->type, h.type)) {
        return fail(p, "expected a geometry such as LINESTRING (...)");
    }
    p->at += h.length;
    if (accept(p, "EMPTY")) {
        return true;
    }
    if (h.type->parts == FMT_WKT_ARCS) {
        return fmt_refuse_curve(p->map);
    }
    if (h.type->parts == FMT_WKT_POINT && *p->at != '(') {
        return read_points(p, whole, FMT_LONE_POINT); /* MULTIPOINT (0 0, 1 1) */
    }
    if (depth == FMT_MAX_GEOMETRY_DEPTH) {
        return fail(p, "the nesting is past the limit of 32 levels");
    }
    return (accept(p, "(") || fail(p, "expected \"(\"")) && read_body(p, h, kind, depth + 1) &&
           (accept(p, ")") || fail(p, "expected \",\" or \")\""));
}

/* What stands between the parentheses of a geometry. */
static bool read_body(parser *p, fmt_wkt_keyword h, fmt_chain_kind kind, size_t depth) {
    const fmt_wkt_parts parts = h.type->parts;
    if (parts < FMT_WKT_RINGS) {
        return read_points(p, &h,
                           parts == FMT_WKT_POINT  ? FMT_LONE_POINT
                           : parts == FMT_WKT_RING ? FMT_BARE_RING
                                                   : kind);
    }
    if (parts == FMT_WKT_PIECES) {
        fmt_chain_open_pieces(p->map, kind);
    }
    size_t place = 0;
    do {
        if (!read_part(p, &h, parts == FMT_WKT_RINGS ? fmt_ring_kind(place++) : FMT_PATH, depth)) {
            return false;
        }
    } while (accept(p, ","));
    return parts != FMT_WKT_PIECES || fmt_chain_close_pieces(p->map);
}

bool fmt_read_geometry(fmt_map *map, const char *text, tsi_array *room) {
    static const fmt_wkt_type any = {"", FMT_WKT_MEMBERS, 0, true};
    parser p = {map, {.source = map->source, .given = FMT_MARK_POINT}, after_srid(text), room};
    if (fmt_srid_length(text) > 0) {
        fmt_declare_epsg(map->data, strtoull(text + strlen("SRID="), NULL, 10));
    }
    if (fmt_hex_wkb_length(p.at) > 0) {
        return fmt_read_hex_wkb(map, p.at, room);
    }
    room->count = 0;
    if (!tsi_array_reserve(room, 2 * (strlen(text) + 1), 1)) {
        return io_log_status(map->source->log, TSW_ERR_MEMORY);
    }
    return read_part(&p, &(fmt_wkt_keyword){.type = &any}, FMT_PATH, 0) &&
           (!*p.at || fail(&p, "unexpected text after the geometry"));
}

/* --- The file --- */

static bool read_feature(fmt_map *map, const fmt_table *table, tsi_array *room) {
    const char *cell = fmt_table_cell(table, 0);
    if (!fmt_wkt_read_keyword(cell).type && fmt_cell_is_absent(table, 0)) {
        return fmt_refuse_cell(table, 0);
    }
    return fmt_read_geometry(map, cell, room);
}

bool fmt_read_wkt(fmt_data *data, fmt_table *table) {
    static const fmt_schema schema = {.rule = {.least = 1, .most = 1, .text = "one geometry"},
                                      .value = "a WKT geometry",
                                      .classify = classify,
                                      .geometry = true};
    if (!fmt_table_lay_out(table, &schema)) {
        return false;
    }
    if (table->name_column == FMT_NO_COLUMN) {
        table->name_column = fmt_table_find(table, "name");
    }
    if (table->name_column == FMT_NO_COLUMN) {
        table->name_column = fmt_table_find(table, "id");
    }

    fmt_map map = fmt_map_of(data, table->records.source);
    tsi_array room = {0};
    size_t skipped = 0;
    for (bool ok = true; ok && fmt_table_next(table);) {
        map.line = table->record.line;
        const bool skip = fmt_row_is_skipped(table);
        skipped += skip;
        ok = (skip || read_feature(&map, table, &room)) &&
             fmt_feature_end(&map, fmt_field(&table->fields, table->name_column));
    }
    tsi_array_clear(&room);
    if (table->log->status != IO_SUCCESS) {
        return false;
    }
    /* Among points, a skipped row is one of the features without a point, which have their note. */
    fmt_note_skipped(table, tsw_input_kind(data->input) == TSW_POINTS ? 0 : skipped);
    fmt_map_finish(&map);
    return true;
}
