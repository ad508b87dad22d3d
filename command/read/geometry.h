/* From the features of a map to rows. Every reader of geometry, whatever its syntax, reports chains
 * of points here:
 *
 *     fmt_chain_open(map, FMT_SHELL);
 *     fmt_chain_add(map, point);        for each point
 *     fmt_chain_close(map);
 *     fmt_feature_end(map, "park");     after the feature's last chain
 *
 * In an input of segments, each two consecutive points make a row, named FEATURE:K for the K-th of
 * its feature. In an input of points each point is a row, and lines are refused. */
#ifndef TSI_FORMATS_GEOMETRY_H
#define TSI_FORMATS_GEOMETRY_H

#include "command/read/data.h"
#include "command/read/source.h"

#define FMT_MAX_GEOMETRY_DEPTH 32 /* of collections inside each other */
#define FMT_MAX_NAME_BYTES 1024   /* as each segment has a copy */

/* Text must last until the chain is closed. */
typedef struct fmt_point {
    enum { FMT_AS_TEXT, FMT_AS_DOUBLES, FMT_AS_DECIMALS } form;
    union {
        const char *text[2];
        double value[2];
        tsw_decimal decimal[2];
    };
} fmt_point;

typedef struct fmt_map {
    fmt_data *data;
    fmt_source *source;
    const char *noun; /* what messages call a feature */
    bool edges;       /* a feature of one segment lends it its name, without :1 */

    /* A reader keeps these two up to date. */
    uint64_t line;  /* for messages; 0 in a binary file */
    bool flattened; /* a third ordinate was seen */

    uint64_t features;                   /* that have ended */
    uint32_t first_row;                  /* of the current feature */
    bool named;                          /* some feature is */
    uint64_t closed_rings, first_closed; /* rings left open, and the feature of the first */

    /* The current chain. */
    fmt_chain_kind kind;
    uint32_t points;
    fmt_point first, last;
    bool has_pieces; /* see fmt_chain_open_pieces */
    bool at_joint;
    bool is_plain; /* `last` is in decimals, and the next point makes a segment with it */
} fmt_map;

/* `data` has an empty input of segments or of points. A map owns no memory. */
fmt_map fmt_map_of(fmt_data *data, fmt_source *source);

/* After the last feature: prints the notes. */
void fmt_map_finish(fmt_map *map);

void fmt_chain_open(fmt_map *map, fmt_chain_kind kind);
bool fmt_chain_add(fmt_map *map, fmt_point point);
bool fmt_chain_close(fmt_map *map);

/* The same as fmt_chain_add, and quick in the middle of a chain of decimals. */
static inline bool fmt_chain_add_decimals(fmt_map *map, tsw_decimal x, tsw_decimal y) {
    tsw_decimal *row = map->is_plain ? fmt_queue_next(&map->data->queue, 4) : NULL;
    if (!row) {
        return fmt_chain_add(map, (fmt_point){FMT_AS_DECIMALS, .decimal = {x, y}});
    }
    row[0] = map->last.decimal[0];
    row[1] = map->last.decimal[1];
    row[2] = map->last.decimal[0] = x;
    row[3] = map->last.decimal[1] = y;
    fmt_queue_push(&map->data->queue);
    map->points++;
    return true;
}

/* All chains that are opened and closed between these two calls are pieces of one, as in a
 * COMPOUNDCURVE. */
void fmt_chain_open_pieces(fmt_map *map, fmt_chain_kind kind);
bool fmt_chain_close_pieces(fmt_map *map);

/* `name` may be NULL or empty. */
bool fmt_feature_end(fmt_map *map, const char *name);

/* Records "file:line: feature N: message" and returns false. */
bool fmt_feature_fail(const fmt_map *map, const char *format, ...) IO_PRINTF(2, 3);
bool fmt_refuse_curve(const fmt_map *map);

/* For a file in which nothing has the attribute of --names. That is an error in the first file of
 * a command, and a note in a later one. */
bool fmt_names_are_absent(const fmt_source *source, const fmt_reading *reading, const char *owner);

#endif
