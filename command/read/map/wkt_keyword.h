/* The keywords of well-known text, by which a geometry is recognised before it is parsed. */
#ifndef TSI_FORMATS_WKT_KEYWORD_H
#define TSI_FORMATS_WKT_KEYWORD_H

#include <stdbool.h>
#include <stddef.h>

#define FMT_WKT_BLANKS " \t\n"

typedef enum fmt_wkt_parts {
    FMT_WKT_POINTS,
    FMT_WKT_PATHS,
    FMT_WKT_RINGS,
    FMT_WKT_COLLECTION,
    FMT_WKT_CURVES
} fmt_wkt_parts;

typedef struct fmt_wkt_type {
    const char *name;
    fmt_wkt_parts parts;
    unsigned lists; /* levels of parentheses around each point, path or ring */
} fmt_wkt_type;

/* The start of a geometry, as in "POLYGON Z". */
typedef struct fmt_wkt_keyword {
    const fmt_wkt_type *type; /* NULL if the text starts with none */
    size_t length;            /* up to its "(" or EMPTY */
    size_t ordinates;         /* of a point; 0 until known */
} fmt_wkt_keyword;

fmt_wkt_keyword fmt_wkt_read_keyword(const char *text);

/* Does a geometry start anywhere in the text? */
bool fmt_wkt_mentioned(const char *text);

/* The length of a leading "SRID=4326;", which PostGIS puts before a geometry; or 0. */
size_t fmt_srid_length(const char *text);

#endif
