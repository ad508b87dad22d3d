/* The signatures of the formats, and what to tell the user about each. */
#include "command/read/detect.h"

#include "command/read/map/lists.h"
#include "command/read/prefix.h"

#include <ctype.h>

#define BLANKS " \t\r\n"
#define TO_GEOJSON "convert it with ogr2ogr out.geojson FILE"
#define TO_GEOPACKAGE "convert it with ogr2ogr out.gpkg FILE"
#define TO_CSV "save the table as CSV, as with ogr2ogr out.csv FILE"

static const struct {
    const char *name;
    const char *advice; /* NULL if it has a reader */
    const char *magic;  /* its first bytes; NULL for text */
    size_t length;
} formats[FMT_FORMATS] = {
    [FMT_TABLE] = {"a table", NULL, NULL, 0},
    [FMT_JSON] = {"JSON", NULL, NULL, 0},
    [FMT_XML] = {"XML", NULL, NULL, 0},
    [FMT_DOT] = {"a graph in DOT", NULL, NULL, 0},
    [FMT_DOT_PLAIN] = {"the output of dot -Tplain", NULL, NULL, 0},
    [FMT_GRAPH_GML] = {"GML, the Graph Modelling Language", NULL, NULL, 0},
    [FMT_LISTS] = {"a list of coordinates", NULL, NULL, 0},
    [FMT_SHAPEFILE] = {"a Shapefile", NULL, "\0\0\x27\x0A", 4},
    [FMT_GEOPACKAGE] = {"a GeoPackage or another database", NULL, "SQLite format 3", 16},
    [FMT_FLATGEOBUF] = {"FlatGeobuf", NULL, "fgb\x03", 4},
    [FMT_OTHER_JSON] = {"JSON, but neither GeoJSON nor a graph of \"nodes\" and \"edges\"",
                        "write its rows as CSV, as with jq -r '.[] | [.[]] | @csv' FILE", NULL, 0},
    [FMT_TOPOJSON] = {"TopoJSON", TO_GEOJSON, NULL, 0},
    [FMT_ESRI_JSON] = {"Esri's JSON", TO_GEOJSON, NULL, 0},
    [FMT_GRAPHVIZ_JSON] = {"Graphviz's JSON", "write the drawing with dot -Tdot instead", NULL, 0},
    [FMT_OTHER_XML] = {"XML, but not GraphML, GEXF or XGMML", "write its rows as CSV", NULL, 0},
    [FMT_KML] = {"KML", TO_GEOPACKAGE, NULL, 0},
    [FMT_GPX] = {"GPX", TO_GEOJSON " tracks", NULL, 0},
    [FMT_OSM] = {"OpenStreetMap's OSM XML", TO_GEOJSON " lines", NULL, 0},
    [FMT_OSM_PBF] = {"OpenStreetMap's OSM PBF", TO_GEOJSON " lines", "\x0A\x09OSMHeader", 0},
    [FMT_SVG] = {"SVG", "export the drawing itself, as with dot -Tdot", NULL, 0},
    [FMT_GEOGRAPHY_GML] = {"GML, the Geography Markup Language", TO_GEOJSON, NULL, 0},
    [FMT_SQLITE] = {"SpatiaLite, or another database that is no GeoPackage", TO_GEOPACKAGE, "", 0},
    [FMT_DXF] = {"AutoCAD's DXF", TO_GEOJSON, NULL, 0},
    [FMT_GZIP] = {"compressed by gzip", "pipe it through zcat and read -", "\x1F\x8B", 2},
    [FMT_XZ] = {"compressed by xz", "pipe it through xzcat and read -", "\xFD\x37zXZ", 5},
    [FMT_ZSTD] = {"compressed by zstd", "pipe it through zstdcat and read -", "\x28\xB5\x2F\xFD",
                  4},
    [FMT_ZIP] = {"a zip archive", "unpack it with unzip FILE; if it is a workbook, " TO_CSV,
                 "PK\x03\x04", 4},
    [FMT_XLSX] = {"an xlsx workbook", TO_CSV, "xl/", 0},
    [FMT_WORKBOOK] = {"a workbook", "save the table as CSV", "\xD0\xCF\x11\xE0", 4},
    [FMT_NUMPY] = {"a binary NumPy array", "write it with numpy.savetxt", "\x93NUMPY", 6},
    [FMT_PARQUET] = {"Parquet", "save the table as CSV", "PAR1\x15", 5},
};

/* Passes blanks and the comments of DOT, which include those of a table. */
static const char *after_comments(const char *text) {
    for (;;) {
        text += strspn(text, BLANKS);
        if (*text == '#' || fmt_starts_with(text, "//")) {
            text += strcspn(text, "\r\n");
        } else if (fmt_starts_with(text, "/*") && strstr(text + 2, "*/")) {
            text = strstr(text + 2, "*/") + 2;
        } else {
            return text;
        }
    }
}

/* "strict digraph G {", perhaps with the brace on a later line. */
static bool is_dot(const char *text) {
    text = fmt_starts_with(text, "strict") ? after_comments(text + strlen("strict")) : text;
    text += fmt_starts_with(text, "di") ? strlen("di") : 0;
    return fmt_starts_with(text, "graph") && *after_comments(text + strcspn(text, "{\r\n")) == '{';
}

/* "graph [", perhaps after keys with their values, such as Creator "yFiles". */
static bool is_graph_gml(const char *text) {
    while (isalpha((unsigned char)*text)) {
        const size_t key = strcspn(text, BLANKS "[\"");
        const char *value = after_comments(text + key);
        if (*value == '[') {
            const char *first = after_comments(value + 1);
            return key == strlen("graph") && fmt_starts_with(text, "graph") &&
                   !isdigit((unsigned char)*first);
        }
        const size_t length = *value == '"' ? 1 + strcspn(value + 1, "\"") : strcspn(value, BLANKS);
        text = after_comments(value + length + (value[length] == '"'));
    }
    return false;
}

/* Each item is a line with a code and a line with a value. The code 999 marks a comment. */
static bool is_dxf(const char *text) {
    while (fmt_starts_with(text, "999") && strchr("\r\n", text[3])) {
        text += 3 + strspn(text + 3, "\r\n");
        text += strcspn(text, "\r\n");
        text += strspn(text, BLANKS);
    }
    return fmt_starts_with(text, "AutoCAD Binary DXF") ||
           (*text == '0' && fmt_starts_with(text + 1 + strspn(text + 1, BLANKS), "SECTION"));
}

static bool is_dot_plain(const char *text) {
    const char *next = after_comments(text + strcspn(text, "\r\n"));
    return fmt_starts_with(text, "graph ") && isdigit((unsigned char)text[strlen("graph ")]) &&
           (fmt_starts_with(next, "node ") || fmt_starts_with(next, "stop"));
}

/* FMT_TABLE if the text is no XML, such as the header "<x> <y>". */
static fmt_format detect_xml(const char *text) {
    static const struct {
        const char *mark;
        fmt_format format;
    } marks[] = {{"<graphml", FMT_XML},
                 {"<gexf", FMT_XML},
                 {"<kml", FMT_KML},
                 {"<gpx", FMT_GPX},
                 {"<osm", FMT_OSM},
                 {"<svg", FMT_SVG},
                 {"opengis.net/gml", FMT_GEOGRAPHY_GML}};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        if (strstr(text, marks[i].mark)) {
            return marks[i].format;
        }
    }
    return text[1] == '?' || text[1] == '!' || strstr(text, "xmlns") || strstr(text, "<node ")
               ? FMT_XML
               : FMT_TABLE;
}

static fmt_format detect_text(const char *text) {
    text += fmt_starts_with(text, FMT_BYTE_ORDER_MARK) ? strlen(FMT_BYTE_ORDER_MARK) : 0;
    text += strspn(text, BLANKS "\x1E"); /* a sequence of GeoJSON may start with that separator */
    text = *text == '/' ? after_comments(text) : text;
    if (fmt_starts_with_lists(after_comments(text))) {
        return FMT_LISTS;
    }
    const char *second = text + (*text != '\0');
    const char next = second[strspn(second, BLANKS)];
    if ((*text == '{' && (next == '"' || next == '}' || next == '\'')) ||
        (*text == '[' && (next == '{' || next == '['))) {
        return FMT_JSON;
    }
    if (*text == '<') {
        return detect_xml(text);
    }
    text = after_comments(text);
    if (is_dot(text)) {
        return FMT_DOT;
    }
    if (is_graph_gml(text)) {
        return FMT_GRAPH_GML;
    }
    if (is_dxf(text)) {
        return FMT_DXF;
    }
    return is_dot_plain(text) ? FMT_DOT_PLAIN : FMT_TABLE;
}

/* Does the first piece of a zip archive name a file in the folder of an xlsx workbook? */
static bool is_xlsx(const fmt_source *source) {
    const char *bytes = source->text.items;
    const char *folder = formats[FMT_XLSX].magic;
    for (size_t i = 0; i + 30 + strlen(folder) <= source->text.count; i++) {
        if (memcmp(bytes + i, formats[FMT_ZIP].magic, 4) == 0 &&
            fmt_starts_with(bytes + i + 30, folder)) {
            return true;
        }
    }
    return false;
}

fmt_format fmt_detect(fmt_source *source, const fmt_reading *reading) {
    const char *text = fmt_source_peek(source);
    if (!text) {
        return FMT_TABLE;
    }
    for (size_t i = 0; i < FMT_FORMATS; i++) {
        if (formats[i].length > 0 && source->taken >= formats[i].length &&
            memcmp(source->signature, formats[i].magic, formats[i].length) == 0) {
            return i == FMT_ZIP && is_xlsx(source) ? FMT_XLSX : (fmt_format)i;
        }
    }
    /* This signature follows a length: four bytes, big-endian, and below 65,536. */
    const char *pbf = formats[FMT_OSM_PBF].magic;
    if (memcmp(source->signature, "\0\0", 2) == 0 &&
        memcmp(source->signature + 4, pbf, strlen(pbf)) == 0) {
        return FMT_OSM_PBF;
    }
    return reading->skip == 0 ? detect_text(text) : FMT_TABLE;
}

const char *fmt_format_name(fmt_format format) {
    return formats[format].name;
}

bool fmt_refuse_format(const fmt_source *source, fmt_format format) {
    const char *advice = formats[format].advice;
    return fmt_source_fail(source, 1, "not %s: the file is %s; %s",
                           formats[format].magic ? "text" : "a table", formats[format].name,
                           advice ? advice
                                  : "that is read only as segments or as points of a plane");
}

bool fmt_require_table(fmt_source *source, const fmt_reading *reading) {
    const fmt_format format = fmt_detect(source, reading);
    return format == FMT_TABLE ? source->log->status == IO_SUCCESS
                               : fmt_refuse_format(source, format);
}
