/* The members of an object may come in any order, so its coordinates can precede the type that
 * says what they mean. They are therefore set aside, and read when the object ends. They are kept
 * as "[", "]", the text of each number with a terminator, and OTHER_VALUE for anything else. */
#include "command/read/map/geojson.h"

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
    if (g->coordinates.count == object->start) {
        return object->has_coordinates ||
               fmt_feature_fail(&g->map, "a %s has no \"coordinates\"", type->name);
    }
    return read_coordinates(&g->map, (char *)g->coordinates.items + object->start, type);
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
    return (feature || end_geometry(g, object)) &&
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
    const bool done = ended->role == FMT_GEOJSON_FEATURE ? end_feature(g, ended, event->depth)
                                                         : end_geometry(g, ended);
    g->coordinates.count = ended->start;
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
    if (rank <= g->name_rank || event->length == 0) {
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

/* The member "crs" of 2008's GeoJSON, with a name such as urn:ogc:def:crs:EPSG::3857. */
static void take_crs(fmt_geojson *g, const fmt_json_event *event) {
    char name[sizeof g->map.data->system];
    copy_text(name, sizeof name, event);
    const char *code = name + strlen(name);
    while (code > name && code[-1] >= '0' && code[-1] <= '9') {
        code--;
    }
    if (strstr(name, "CRS84")) {
        fmt_declare_epsg(g->map.data, FMT_WGS_84);
    } else if (*code && (strstr(name, "EPSG") || strstr(name, "epsg"))) {
        fmt_declare_epsg(g->map.data, strtoull(code, NULL, 10));
    } else {
        fmt_declare_system(g->map.data, name);
    }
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
        g->coordinates.count = object->start;
        return expect(g, event, FMT_JSON_ARRAY, FMT_GEOJSON_COORDINATES) &&
               (event->kind == FMT_JSON_NULL || set_aside(g, event));
    } else if (fmt_json_key_is(event, "geometries")) {
        object->has_geometry = true;
        return expect(g, event, FMT_JSON_ARRAY, FMT_GEOJSON_GEOMETRIES);
    } else if (fmt_json_key_is(event, "crs")) {
        g->level[event->depth].role = FMT_GEOJSON_CRS;
    }
    return true;
}

static bool take_feature_member(fmt_geojson *g, level *object, const fmt_json_event *event) {
    if (fmt_json_key_is(event, "geometry")) {
        object->has_geometry = true;
        return expect(g, event, FMT_JSON_OBJECT, FMT_GEOJSON_GEOMETRY);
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
    *own = (level){.start = g->coordinates.count};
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
        own->role = FMT_GEOJSON_CRS;
        if (fmt_json_key_is(event, "name")) {
            take_crs(g, event);
        }
        return true;
    default:
        return true;
    }
}

bool fmt_geojson_finish(fmt_geojson *g) {
    if (g->reading->names && !g->names_found && g->map.features > 0 &&
        !fmt_names_are_absent(g->map.source, g->reading, "feature")) {
        return false;
    }
    fmt_declare_epsg(g->map.data, FMT_WGS_84); /* unless the file has declared another */
    fmt_map_finish(&g->map);
    return true;
}

void fmt_geojson_clear(fmt_geojson *g) {
    tsi_array_clear(&g->coordinates);
    tsi_array_clear(&g->name);
}
