/* The table of geometry types, and the search for one in a row. */
#include "command/read/map/wkt_keyword.h"

#include "command/read/prefix.h"

#include <ctype.h>
#include <string.h>

enum { POINT = 1, LINESTRING, POLYGON };

/* In the order of their codes in WKB. A ring has none. */
static const fmt_wkt_type types[] = {
    {"LINEARRING", FMT_WKT_RING, 0, false},
    {"POINT", FMT_WKT_POINT, 0, false},
    {"LINESTRING", FMT_WKT_PATH, 0, false},
    {"POLYGON", FMT_WKT_RINGS, LINESTRING, false},
    {"MULTIPOINT", FMT_WKT_MEMBERS, POINT, false},
    {"MULTILINESTRING", FMT_WKT_MEMBERS, LINESTRING, false},
    {"MULTIPOLYGON", FMT_WKT_MEMBERS, POLYGON, false},
    {"GEOMETRYCOLLECTION", FMT_WKT_MEMBERS, 0, true},
    {"CIRCULARSTRING", FMT_WKT_ARCS, 0, false},
    {"COMPOUNDCURVE", FMT_WKT_PIECES, LINESTRING, true},
    {"CURVEPOLYGON", FMT_WKT_RINGS, LINESTRING, true},
    {"MULTICURVE", FMT_WKT_MEMBERS, LINESTRING, true},
    {"MULTISURFACE", FMT_WKT_MEMBERS, POLYGON, true},
    [15] = {"POLYHEDRALSURFACE", FMT_WKT_MEMBERS, POLYGON, false},
    {"TIN", FMT_WKT_MEMBERS, POLYGON, false},
    {"TRIANGLE", FMT_WKT_RINGS, LINESTRING, false},
};

const fmt_wkt_type *fmt_wkt_type_of(uint32_t code) {
    return code > 0 && code < sizeof types / sizeof *types && types[code].name ? &types[code]
                                                                               : NULL;
}

bool fmt_wkt_may_hold(const fmt_wkt_type *whole, const fmt_wkt_type *part) {
    return whole->parts == FMT_WKT_MEMBERS || part->parts == FMT_WKT_PATH ||
           part->parts == FMT_WKT_ARCS ||
           (whole->parts == FMT_WKT_RINGS && part->parts == FMT_WKT_PIECES);
}

fmt_wkt_keyword fmt_wkt_read_keyword(const char *text) {
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        if (!types[i].name || (*text & ~0x20) != *types[i].name ||
            !fmt_starts_with(text, types[i].name)) {
            continue;
        }
        const char *at = text + strlen(types[i].name);
        at += strspn(at, FMT_WKT_BLANKS);
        const size_t extra =
            fmt_starts_with(at, "ZM") ? 2 : fmt_starts_with(at, "Z") || fmt_starts_with(at, "M");
        at += extra + strspn(at + extra, FMT_WKT_BLANKS);
        if (*at == '(' || fmt_starts_with(at, "EMPTY")) {
            return (fmt_wkt_keyword){&types[i], (size_t)(at - text), extra ? 2 + extra : 0};
        }
    }
    return (fmt_wkt_keyword){0};
}

/* A keyword is followed by coordinates, which tells it from a label such as "Point (x)" or "Point
 * (1)". */
static bool starts_geometry(const char *text) {
    const fmt_wkt_keyword h = fmt_wkt_read_keyword(text);
    const char *at = text + h.length;
    if (!h.type || *at != '(') {
        return h.type != NULL;
    }
    at += strspn(at, "(" FMT_WKT_BLANKS);
    const char *after = at + strspn(at, "0123456789");
    if (after > at && *after == ')') {
        return false;
    }
    return !isalpha((unsigned char)*at) || fmt_wkt_read_keyword(at).type ||
           fmt_starts_with(at, "EMPTY") || fmt_starts_with(at, "nan") || fmt_starts_with(at, "inf");
}

bool fmt_wkt_mentioned(const char *text) {
    for (const char *at = text; *at; at++) {
        if (isalpha((unsigned char)*at) && (at == text || strchr(" \t,;|\"", at[-1])) &&
            starts_geometry(at)) {
            return true;
        }
    }
    return false;
}

size_t fmt_srid_length(const char *text) {
    if ((*text != 'S' && *text != 's') || !fmt_starts_with(text, "SRID=")) {
        return 0;
    }
    const size_t length = 5 + strspn(text + 5, "-0123456789");
    return text[length] == ';' ? length + 1 : 0;
}
