/* The keywords of well-known text, by which a geometry is recognised before it is parsed. */
#ifndef TSI_FORMATS_WKT_KEYWORD_H
#define TSI_FORMATS_WKT_KEYWORD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define FMT_WKT_BLANKS " \t\n"

/* What a geometry lists. */
typedef enum fmt_wkt_parts {
    FMT_WKT_POINT,
    FMT_WKT_PATH,
    FMT_WKT_RING,
    FMT_WKT_ARCS,
    FMT_WKT_RINGS,   /* a shell and its holes */
    FMT_WKT_PIECES,  /* paths that make one chain */
    FMT_WKT_MEMBERS, /* geometries of their own */
} fmt_wkt_parts;

typedef struct fmt_wkt_type {
    const char *name;
    fmt_wkt_parts parts;
    uint32_t member; /* the code of a part that has no keyword; 0 if each needs one */
    bool tagged;     /* a part may have a keyword */
} fmt_wkt_type;

/* The type with this code of WKB, or NULL. */
const fmt_wkt_type *fmt_wkt_type_of(uint32_t code);

bool fmt_wkt_may_hold(const fmt_wkt_type *whole, const fmt_wkt_type *part);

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
