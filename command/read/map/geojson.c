/* The members of an object may come in any order, so its coordinates can precede the type that
 * says what they mean. And the member "place" of JSON-FG replaces a "geometry" that may precede it.
 * So coordinates are set aside, and read when their feature ends. They are kept as "[", "]", the
 * text of each number with a terminator, and OTHER_VALUE for anything else. */
#include "command/read/map/geojson.h"

#include "command/read/decimal.h"
#include "command/read/detect.h"

#include <strings.h>

#define OTHER_VALUE '?'

typedef struct fmt_geojson_level level;

typedef struct geometry_type {
    const char *name;
    fmt_chain_kind kind;
    unsigned lists; /* the arrays around each point, path or ring */
} geometry_type;

static const geometry_type types[] = {
    {"LineString", FMT_PATH, 0},  {"MultiLineString", FMT_PATH, 1},
    {"Polygon", FMT_SHELL, 1},    {"MultiPolygon", FMT_SHELL, 2},
    {"Point", FMT_LONE_POINT, 0}, {"MultiPoint", FMT_LONE_POINT, 1},
};

/* A geometry of the current feature that has ended. */
typedef struct geometry {
    const geometry_type *type;
    size_t start; /* of its coordinates */
    uint64_t line;
    bool is_place;
} geometry;

static const geometry_type *find_type(const char *name) {
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        if (strcasecmp(name, types[i].name) == 0) {
            return &types[i];
        }
    }
    return NULL;
}

/* --- Coordinates --- */

static bool set_aside(fmt_geojson *g, const fmt_json_event *event) {
    tsi_array *kept = &g->coordinates;
    if (!tsi_array_reserve(kept, kept->count + event->length + 2, 1)) {
        return io_log_status(g->map.source->log, TSW_ERR_MEMORY);
    }
    char *to = (char *)kept->items + kept->count;
    if (event->kind == FMT_JSON_NUMBER) {
        memcpy(to, event->text, event->length);
        to[event->length] = '\0';
        kept->count += event->length;
    } else if (event->kind == FMT_JSON_ARRAY) {
        *to = '[';
    } else if (event->kind == FMT_JSON_END) {
        *to = ']';
    } else {
        *to = OTHER_VALUE;
    }
    kept->count++;
    return true;
}

/* The brackets are balanced, so no walk below can leave the outermost pair. */
static bool accept(const char **at, char mark) {
    const bool found = **at == mark;
    *at += found;
    return found;
}

static bool refuse_form(const fmt_map *map, const geometry_type *type) {
    const int depth = (int)type->lists + (type->kind != FMT_LONE_POINT) + 1;
    return fmt_feature_fail(map, "the coordinates of a %s must be numbers in the form %.*sx, y]%s",
                            type->name, depth, "[[[[", depth > 1 ? ", ..." : "");
}

/* After its "[". An ordinate after the second may be null. */
static bool read_position(fmt_map *map, const char **at, const geometry_type *type) {
    tsw_decimal x;
    tsw_decimal y;
    const char *end = fmt_scan_decimal(&x, *at);
    end = end && !*end ? fmt_scan_decimal(&y, end + 1) : NULL;
    if (end && !*end && end[1] == ']') {
        *at = end + 2;
        return fmt_chain_add_decimals(map, x, y);
    }
    fmt_point point = {0};
    for (size_t i = 0; i < 2 || !accept(at, ']'); i++) {
        if (i >= 2 && accept(at, OTHER_VALUE)) {
            continue;
        }
        if (**at == '[' || **at == ']' || **at == OTHER_VALUE) {
            return refuse_form(map, type);
        }
        if (i < 2) {
            point.text[i] = *at;
        }
        map->flattened |= i >= 2;
        *at += strlen(*at) + 1;
    }
    return fmt_chain_add(map, point);
}

/* After its "[". `place` is that of the chain in the array around it. */
static bool read_chain(fmt_map *map, const char **at, const geometry_type *type, size_t place) {
    fmt_chain_open(map, type->kind == FMT_SHELL ? fmt_ring_kind(place) : type->kind);
    if (type->kind == FMT_LONE_POINT) {
        return accept(at, ']') || (read_position(map, at, type) && fmt_chain_close(map));
    }
    while (!accept(at, ']')) {
        if (!(accept(at, '[') ? read_position(map, at, type) : refuse_form(map, type))) {
            return false;
        }
    }
    return fmt_chain_close(map);
}

static bool read_coordinates(fmt_map *map, const char *at, const geometry_type *type) {
    unsigned open = 0;
    size_t place = 0;
    do {
        if (accept(&at, ']')) {
            open--;
        } else if (!accept(&at, '[')) {
            return refuse_form(map, type);
        } else if (open < type->lists) {
            open++;
            place = 0;
        } else if (!read_chain(map, &at, type, place++)) {
            return false;
        }
    } while (open > 0);
    return true;
}

/* --- The ends of objects --- */

static bool end_geometry(fmt_geojson *g, const level *object) {
    if (strcasecmp(object->type, "GeometryCollection") == 0) {
        return true;
    }
    const geometry_type *type = find_type(object->type);
    if (!type) {
        return *object->type ? fmt_feature_fail(&g->map, "%s is no type of geometry in GeoJSON",
                                                io_quote(object->type).text)
                             : fmt_feature_fail(&g->map, "a geometry has no \"type\"");
    }
    if (!object->coordinates) {
        return object->has_coordinates ||
               fmt_feature_fail(&g->map, "a %s has no \"coordinates\"", type->name);
    }
    const geometry ended = {type, object->coordinates - 1, g->map.line, object->is_place};
    return tsi_array_append(&g->geometries, &ended, 1, sizeof ended) ||
           io_log_status(g->map.source->log, TSW_ERR_MEMORY);
}

static bool read_geometries(fmt_geojson *g, const level *feature) {
    const geometry *all = g->geometries.items;
    const uint64_t line = g->map.line;
    for (size_t i = 0; i < g->geometries.count; i++) {
        g->map.line = all[i].line;
        if (all[i].is_place == feature->has_place &&
            !read_coordinates(&g->map, (char *)g->coordinates.items + all[i].start, all[i].type)) {
            return false;
        }
    }
    g->uses_places |= feature->has_place;
    g->uses_geometries |= feature->has_geometry && !feature->has_place && g->geometries.count > 0;
    g->map.line = line;
    return true;
}

static bool end_feature(fmt_geojson *g, const level *object, size_t depth) {
    const bool collection = strcasecmp(object->type, "FeatureCollection") == 0;
    if (object->has_features || collection) {
        g->recognised |= collection;
        if (object->has_geometry || !object->has_features) {
            return fmt_source_fail(g->map.source, g->map.line,
                                   "a FeatureCollection needs an array \"features\", and cannot "
                                   "have a geometry");
        }
        return true;
    }
    const bool feature =
        strcasecmp(object->type, "Feature") == 0 || (object->has_geometry && !*object->type);
    if (!feature && !find_type(object->type) &&
        strcasecmp(object->type, "GeometryCollection") != 0) {
        if (!g->recognised && depth == 0) {
            return true; /* it may be a graph */
        }
        return g->recognised || *object->type
                   ? fmt_feature_fail(&g->map, "the type %s is neither Feature nor a geometry",
                                      io_quote(object->type).text)
                   : fmt_refuse_format(g->map.source, FMT_OTHER_JSON);
    }
    g->recognised = true;
    return (feature || end_geometry(g, object)) && read_geometries(g, object) &&
           fmt_feature_end(&g->map, g->name_rank > 0 ? g->name.items : NULL);
}

static bool end_value(fmt_geojson *g, const fmt_json_event *event) {
    const level *ended = &g->level[event->depth];
    if (ended->role == FMT_GEOJSON_COORDINATES) {
        return set_aside(g, event);
    }
    if (ended->role != FMT_GEOJSON_FEATURE && ended->role != FMT_GEOJSON_GEOMETRY) {
        return true;
    }
    g->map.line = fmt_json_line(event);
    if (ended->role == FMT_GEOJSON_GEOMETRY) {
        /* Another object may be called "place", such as an address. */
        if (ended->is_place && !ended->has_coordinates && !ended->has_geometry &&
            !strstr(ended->type, "Prism")) {
            return true;
        }
        g->level[event->depth - 1].has_place |= ended->is_place;
        return end_geometry(g, ended);
    }
    const bool done = end_feature(g, ended, event->depth);
    if (!ended->has_features) {
        g->coordinates.count = g->geometries.count = 0;
    }
    return done;
}

/* --- Names --- */

/* Of several that a feature has, the latest in this list is its name. */
enum { ID_PROPERTY = 1, FEATURE_ID, NAME_IN_ANY_CASE, NAME, CHOSEN_IN_ANY_CASE, CHOSEN };

static int rank_of(const fmt_geojson *g, const char *key, bool property) {
    const char *chosen = g->reading->names;
    if (chosen && strcasecmp(key, chosen) == 0) {
        return property && strcmp(key, chosen) == 0 ? CHOSEN : CHOSEN_IN_ANY_CASE;
    }
    if (strcasecmp(key, "name") == 0) {
        return strcmp(key, "name") == 0 ? NAME : NAME_IN_ANY_CASE;
    }
    if (strcasecmp(key, "id") == 0) {
        return property ? ID_PROPERTY : FEATURE_ID;
    }
    return 0;
}

static bool offer_name(fmt_geojson *g, const fmt_json_event *event, bool property) {
    const int rank = rank_of(g, event->key, property);
    g->names_found |= rank >= CHOSEN_IN_ANY_CASE;
    if (rank <= g->name_rank || event->length == 0 ||
        (event->kind == FMT_JSON_NUMBER && *event->text == 'N')) {
        return true;
    }
    g->name_rank = rank;
    return io_text_set(&g->name, event->text, event->length) ||
           io_log_status(g->map.source->log, TSW_ERR_MEMORY);
}

/* --- The starts of values --- */

static void copy_text(char *to, size_t size, const fmt_json_event *event) {
    const size_t length = event->length < size ? event->length : size - 1;
    memcpy(to, event->text, length);
    to[length] = '\0';
}

/* From a name such as urn:ogc:def:crs:EPSG::3857, [EPSG:3857] or .../EPSG/0/3857; or from WKT. */
static bool declare_system(fmt_geojson *g, const tsi_array *text) {
    const char *name = text->count > 0 ? fmt_source_as_utf8(g->map.source, text->items) : "";
    if (!name) {
        return false;
    }
    const bool is_wkt = strchr(name, '"') != NULL;
    const char *code = name + strcspn(name, "]");
    while (code > name && code[-1] >= '0' && code[-1] <= '9') {
        code--;
    }
    if (!is_wkt && strstr(name, "CRS84")) {
        fmt_declare_epsg(g->map.data, FMT_WGS_84);
    } else if (!is_wkt && (strstr(name, "EPSG") || strstr(name, "epsg"))) {
        fmt_declare_epsg(g->map.data, strtoull(code, NULL, 10));
    }
    return fmt_declare_system(g->map.data, g->map.source->log, name, name);
}

/* Keeps the first name of a system: from the "crs" of 2008's GeoJSON, or from the "coordRefSys" of
 * JSON-FG, which may be a name, an object or a list of those. */
static bool take_system(fmt_geojson *g, const fmt_json_event *event, fmt_geojson_role role) {
    tsi_array *name = role == FMT_GEOJSON_CRS ? &g->crs : &g->place_crs;
    g->level[event->depth].role = role;
    return event->kind != FMT_JSON_STRING || name->count > 0 || fmt_json_key_is(event, "type") ||
           (role == FMT_GEOJSON_CRS && !fmt_json_key_is(event, "name") &&
            !fmt_json_key_is(event, "crs")) ||
           io_text_set(name, event->text, event->length) ||
           io_log_status(g->map.source->log, TSW_ERR_MEMORY);
}

/* Gives a member that must be an object or an array, or else null, its role. */
static bool expect(fmt_geojson *g, const fmt_json_event *event, fmt_json_kind kind,
                   fmt_geojson_role role) {
    if (event->kind == kind) {
        g->level[event->depth].role = role;
        return true;
    }
    g->map.line = fmt_json_line(event);
    return event->kind == FMT_JSON_NULL ||
           fmt_feature_fail(&g->map, "%s must be an %s",
                            *event->key ? io_quote(event->key).text : "a feature or a geometry",
                            kind == FMT_JSON_OBJECT ? "object" : "array");
}

static bool take_geometry_member(fmt_geojson *g, level *object, const fmt_json_event *event) {
    if (fmt_json_key_is(event, "type")) {
        copy_text(object->type, sizeof object->type, event);
    } else if (fmt_json_key_is(event, "coordinates")) {
        object->has_coordinates = true;
        object->coordinates = event->kind == FMT_JSON_ARRAY ? g->coordinates.count + 1 : 0;
        return expect(g, event, FMT_JSON_ARRAY, FMT_GEOJSON_COORDINATES) &&
               (event->kind == FMT_JSON_NULL || set_aside(g, event));
    } else if (fmt_json_key_is(event, "geometries")) {
        object->has_geometry = true;
        return expect(g, event, FMT_JSON_ARRAY, FMT_GEOJSON_GEOMETRIES);
    } else if (fmt_json_key_is(event, "crs")) {
        return take_system(g, event, FMT_GEOJSON_CRS);
    } else if (fmt_json_key_is(event, "coordRefSys")) {
        return take_system(g, event, FMT_GEOJSON_PLACE_CRS);
    }
    return true;
}

static bool take_feature_member(fmt_geojson *g, level *object, const fmt_json_event *event) {
    if (fmt_json_key_is(event, "geometry")) {
        object->has_geometry = true;
        return expect(g, event, FMT_JSON_OBJECT, FMT_GEOJSON_GEOMETRY);
    }
    if (fmt_json_key_is(event, "place") && event->kind == FMT_JSON_OBJECT) {
        g->level[event->depth] = (level){.role = FMT_GEOJSON_GEOMETRY, .is_place = true};
        return true;
    }
    if (fmt_json_key_is(event, "properties")) {
        g->level[event->depth].role = FMT_GEOJSON_PROPERTIES;
        return true;
    }
    if (fmt_json_key_is(event, "features") && event->kind == FMT_JSON_ARRAY) {
        object->has_features = true;
        return expect(g, event, FMT_JSON_ARRAY, FMT_GEOJSON_FEATURES);
    }
    if (fmt_json_key_is(event, "arcs") && event->depth == 1) {
        return fmt_refuse_format(g->map.source, FMT_TOPOJSON);
    }
    if (fmt_json_key_is(event, "geometryType") && event->length > strlen("esri") &&
        memcmp(event->text, "esri", strlen("esri")) == 0) {
        return fmt_refuse_format(g->map.source, FMT_ESRI_JSON);
    }
    if (fmt_json_key_is(event, "_subgraph_cnt")) {
        return fmt_refuse_format(g->map.source, FMT_GRAPHVIZ_JSON);
    }
    return fmt_json_key_is(event, "id") ? offer_name(g, event, false)
                                        : take_geometry_member(g, object, event);
}

static bool start_feature(fmt_geojson *g, const fmt_json_event *event) {
    g->name_rank = 0;
    if (event->kind != FMT_JSON_OBJECT && !g->recognised && event->depth < 2) {
        return fmt_refuse_format(g->map.source, FMT_OTHER_JSON);
    }
    return expect(g, event, FMT_JSON_OBJECT, FMT_GEOJSON_FEATURE) &&
           (event->kind != FMT_JSON_NULL || fmt_feature_end(&g->map, NULL));
}

bool fmt_geojson_take(fmt_geojson *g, const fmt_json_event *event) {
    if (event->kind == FMT_JSON_END) {
        return end_value(g, event);
    }
    level *own = &g->level[event->depth];
    level *outer = &g->level[event->depth > 0 ? event->depth - 1 : 0];
    if (event->depth > 0 && outer->role == FMT_GEOJSON_COORDINATES) {
        /* An object is no coordinate, and what it holds is passed over. */
        own->role = event->kind == FMT_JSON_ARRAY ? FMT_GEOJSON_COORDINATES : FMT_GEOJSON_FOREIGN;
        return set_aside(g, event);
    }
    *own = (level){.is_place = event->depth > 0 && outer->is_place};
    if (event->depth == 0) {
        return event->kind == FMT_JSON_ARRAY
                   ? expect(g, event, FMT_JSON_ARRAY, FMT_GEOJSON_FEATURES)
                   : start_feature(g, event);
    }
    switch (outer->role) {
    case FMT_GEOJSON_FEATURES:
        return start_feature(g, event);
    case FMT_GEOJSON_FEATURE:
        return take_feature_member(g, outer, event);
    case FMT_GEOJSON_GEOMETRIES:
        return expect(g, event, FMT_JSON_OBJECT, FMT_GEOJSON_GEOMETRY);
    case FMT_GEOJSON_GEOMETRY:
        return take_geometry_member(g, outer, event);
    case FMT_GEOJSON_PROPERTIES:
        return offer_name(g, event, true);
    case FMT_GEOJSON_CRS:
    case FMT_GEOJSON_PLACE_CRS:
        return take_system(g, event, outer->role);
    default:
        return true;
    }
}

bool fmt_geojson_finish(fmt_geojson *g) {
    if (g->reading->names && !g->names_found && g->map.features > 0 &&
        !fmt_names_are_absent(g->map.source, g->reading, "feature")) {
        return false;
    }
    if (!declare_system(g, &g->crs) ||
        ((g->uses_places || !g->uses_geometries) && !declare_system(g, &g->place_crs))) {
        return false;
    }
    fmt_declare_epsg(g->map.data, FMT_WGS_84); /* unless the file has declared another */
    if (g->uses_places && g->uses_geometries && g->map.data->epsg != FMT_WGS_84) {
        io_log_note(g->map.source->log,
                    "%s: the reference systems differ: some features have a \"place\", in %s, and "
                    "others only a \"geometry\", in WGS 84",
                    g->map.source->file, g->map.data->system);
    }
    fmt_map_finish(&g->map);
    return true;
}

void fmt_geojson_clear(fmt_geojson *g) {
    tsi_array_clear(&g->coordinates);
    tsi_array_clear(&g->geometries);
    tsi_array_clear(&g->name);
    tsi_array_clear(&g->crs);
    tsi_array_clear(&g->place_crs);
}
