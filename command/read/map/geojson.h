/* GeoJSON (RFC 7946): a collection of features, or any number of features or geometries, one after
 * the other or in an array. It is read as a stream, and keeps only the current feature. */
#ifndef TSI_FORMATS_GEOJSON_H
#define TSI_FORMATS_GEOJSON_H

#include "command/read/geometry.h"
#include "command/read/json.h"

/* What an open object or array is to the reader. */
typedef enum fmt_geojson_role {
    FMT_GEOJSON_FOREIGN,
    FMT_GEOJSON_FEATURES,
    FMT_GEOJSON_FEATURE, /* or else a collection or a bare geometry, as its end will show */
    FMT_GEOJSON_GEOMETRIES,
    FMT_GEOJSON_GEOMETRY,
    FMT_GEOJSON_COORDINATES,
    FMT_GEOJSON_PROPERTIES,
    FMT_GEOJSON_CRS,
    FMT_GEOJSON_PLACE_CRS
} fmt_geojson_role;

/* All zero bytes but `map` and `reading` make a fresh one. */
typedef struct fmt_geojson {
    fmt_map map;
    const fmt_reading *reading;
    bool recognised; /* an object of GeoJSON has been seen */

    struct fmt_geojson_level {
        fmt_geojson_role role;
        char type[32];
        size_t coordinates; /* one more than their offset; 0 for none */
        bool has_features, has_geometry, has_coordinates;
        bool has_place, is_place;
    } level[FMT_MAX_NESTING];

    tsi_array crs, place_crs; /* the names of the reference systems */
    bool uses_places, uses_geometries;

    /* Of the current feature. */
    tsi_array coordinates, geometries;
    tsi_array name; /* the best so far */
    int name_rank;
    bool names_found; /* some feature has the property of --names */
} fmt_geojson;

bool fmt_geojson_take(fmt_geojson *g, const fmt_json_event *event);
bool fmt_geojson_finish(fmt_geojson *g);
void fmt_geojson_clear(fmt_geojson *g);

#endif
