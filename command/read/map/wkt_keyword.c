/* The table of geometry types, and the search for one in a row. */
#include "command/read/map/wkt_keyword.h"

#include "command/read/prefix.h"

#include <ctype.h>
#include <string.h>

static const fmt_wkt_type types[] = {
    {"POINT", FMT_WKT_POINTS, 0},
    {"MULTIPOINT", FMT_WKT_POINTS, 1},
    {"LINESTRING", FMT_WKT_PATHS, 0},
    {"MULTILINESTRING", FMT_WKT_PATHS, 1},
    {"LINEARRING", FMT_WKT_RINGS, 0},
    {"POLYGON", FMT_WKT_RINGS, 1},
    {"MULTIPOLYGON", FMT_WKT_RINGS, 2},
    {"TRIANGLE", FMT_WKT_RINGS, 1},
    {"TIN", FMT_WKT_RINGS, 2},
    {"POLYHEDRALSURFACE", FMT_WKT_RINGS, 2},
    {"GEOMETRYCOLLECTION", FMT_WKT_COLLECTION, 1},
    {"CIRCULARSTRING", FMT_WKT_CURVES, 0},
    {"COMPOUNDCURVE", FMT_WKT_CURVES, 0},
    {"CURVEPOLYGON", FMT_WKT_CURVES, 0},
    {"MULTICURVE", FMT_WKT_CURVES, 0},
    {"MULTISURFACE", FMT_WKT_CURVES, 0},
};

fmt_wkt_keyword fmt_wkt_read_keyword(const char *text) {
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        if (!fmt_starts_with(text, types[i].name)) {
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
