/* A layer of a Shapefile, a GeoPackage or a FlatGeobuf file. GDAL reads the features, and hands
 * each geometry over as WKB.
 *
 * GDAL reads more than files: it takes /vsicurl/... for a URL and GPKG:... for a connection. So it
 * is given only a path that the command has itself opened as a regular file, spelt so that it can
 * have no such prefix. A pipe is first copied to a temporary file, since GDAL seeks. */
#include "command/io/descriptor.h"
#include "command/read/detect.h"
#include "command/read/map/gdal_library.h"
#include "command/read/map/wkb.h"
#include "command/read/readers.h"

#include <errno.h>
#include <inttypes.h>
#include <strings.h>
#include <unistd.h>

#define PATH_BYTES 4200
#define NO_FIELD (-1)
#define FEATURE_ID (-2) /* the key of a GeoPackage's table, which is no field to GDAL */

typedef struct reader {
    const fmt_gdal *gdal;
    const fmt_reading *reading;
    fmt_map map;
    OGRLayerH layer;
    int name_field[3]; /* the first of these that a feature has filled in names it */
    tsi_array wkb;
} reader;

static bool has_failed(const reader *r) {
    return r->gdal->CPLGetLastErrorType() >= CE_Failure;
}

/* GDAL's message, on one line. */
static const char *last_error(const reader *r, char cause[IO_MESSAGE_BYTES]) {
    (void)snprintf(cause, IO_MESSAGE_BYTES, "%s", r->gdal->CPLGetLastErrorMsg());
    for (char *at = cause; *at; at++) {
        *at = (char)((unsigned char)*at < ' ' ? ' ' : *at);
    }
    return *cause ? cause : "it is truncated or damaged";
}

/* --- Opening --- */

static bool copy_to_file(fmt_source *source, char path[PATH_BYTES]) {
    const char *folder = getenv("TMPDIR");
    (void)snprintf(path, PATH_BYTES, "/.%s/topsweep-XXXXXX",
                   folder && *folder == '/' ? folder : "/tmp");
    const int descriptor = mkstemp(path);
    bool written = descriptor >= 0;
    for (size_t length = 1; written && length > 0;) {
        const char *piece = fmt_source_take(source, 0, 0, &length);
        written = piece && io_write_all(descriptor, piece, length);
    }
    if (!written) {
        fmt_source_fail(source, 0, "cannot copy it to %s: %s", path + 2, strerror(errno));
    }
    if (descriptor >= 0) {
        close(descriptor);
    }
    if (descriptor >= 0 && !written) {
        unlink(path);
    }
    return written;
}

/* Opens the file beside a Shapefile that has this ending, in either case. */
static FILE *open_beside(const char *path, const char *lower, const char *upper) {
    FILE *file = NULL;
    for (size_t i = 0; i < 2 && !file; i++) {
        char other[PATH_BYTES];
        (void)snprintf(other, sizeof other, "%.*s%s", (int)strlen(path) - 3, path,
                       i ? upper : lower);
        file = fopen(other, "rb");
    }
    return file;
}

/* Reads the first bytes of a file, closes it and returns its size; -1 if it is NULL. */
static off_t read_start(unsigned char start[12], FILE *file) {
    const off_t size = !file ? -1
                       : fread(start, 1, 12, file) == 12 && fseeko(file, 0, SEEK_END) == 0
                           ? ftello(file)
                           : 0;
    if (file) {
        (void)fclose(file);
    }
    return size;
}

/* GDAL stops at the end of a .dbf without a word. A .shx has 100 bytes and then 8 for each shape.
 * A .dbf starts with the number of its records, the size of its header, and that of a record. */
static bool has_whole_table(const fmt_source *source, const char *path) {
    unsigned char start[12] = {0};
    const int64_t shapes = (read_start(start, open_beside(path, "shx", "SHX")) - 100) / 8;
    const int64_t size = read_start(start, open_beside(path, "dbf", "DBF"));
    const int64_t declared = start[4] | start[5] << 8 | start[6] << 16 | (int64_t)start[7] << 24;
    const int64_t each = start[10] | start[11] << 8;
    const int64_t stored = size - (start[8] | start[9] << 8);
    const int64_t whole = each > 0 && stored > 0 ? stored / each : 0;
    const int64_t records = whole < declared ? whole : declared;
    return size <= 0 || records >= shapes ||
           fmt_source_fail(source, 0,
                           "it has %" PRId64 " shapes, but its .dbf has only %" PRId64 " records; "
                           "move the .dbf away to read all shapes without their names",
                           shapes, records);
}

static GDALDatasetH open_dataset(reader *r) {
    static const char *const drivers[] = {"ESRI Shapefile", "GPKG", "FlatGeobuf", NULL};
    fmt_source *source = r->map.source;
    const char *given = r->reading->path;
    const bool is_stream = !given || source->size == 0;
    const char *ending = is_stream ? NULL : strrchr(given, '.');
    if (fmt_detect(source, r->reading) == FMT_SHAPEFILE &&
        !(ending && (strcasecmp(ending, ".shp") == 0 || strcasecmp(ending, ".shx") == 0))) {
        fmt_source_fail(source, 0,
                        "a Shapefile is several files, so it must be given by its name, which ends "
                        "in .shp");
        return NULL;
    }
    if (ending && fmt_detect(source, r->reading) == FMT_SHAPEFILE &&
        !has_whole_table(source, given)) {
        return NULL;
    }
    char path[PATH_BYTES];
    if (!is_stream) {
        (void)snprintf(path, sizeof path, "%s%s", *given == '/' ? "/." : "./", given);
    } else if (!copy_to_file(source, path)) {
        return NULL;
    }
    r->gdal->CPLErrorReset();
    GDALDatasetH dataset = r->gdal->GDALOpenEx(path, GDAL_OF_VECTOR, drivers, NULL, NULL);
    if (is_stream) {
        unlink(path);
    }
    /* A GeoPackage is a database of SQLite whose application id starts with GP. */
    if (!dataset && *source->signature == 'S' && memcmp(source->signature + 68, "GP", 2) != 0) {
        fmt_refuse_format(source, FMT_SQLITE);
    } else if (!dataset) {
        char cause[IO_MESSAGE_BYTES];
        fmt_source_fail(source, 0,
                        "GDAL cannot open it as a Shapefile, GeoPackage or FlatGeobuf: %s",
                        last_error(r, cause));
    }
    return dataset;
}

/* Tables without geometry, such as the styles of QGIS, are no layers here. */
static bool choose_layer(reader *r, GDALDatasetH dataset) {
    const fmt_gdal *gdal = r->gdal;
    const char *wanted = r->reading->layer;
    char names[1024] = "";
    int layers = 0;
    for (int i = 0; i < gdal->GDALDatasetGetLayerCount(dataset); i++) {
        OGRLayerH layer = gdal->GDALDatasetGetLayer(dataset, i);
        if (!layer || gdal->OGR_L_GetGeomType(layer) == wkbNone) {
            continue;
        }
        r->layer = layer;
        if (wanted && strcasecmp(wanted, gdal->OGR_L_GetName(layer)) == 0) {
            return true;
        }
        const size_t used = strlen(names);
        (void)snprintf(names + used, sizeof names - used, "%s%s", layers++ > 0 ? ", " : "",
                       io_quote(gdal->OGR_L_GetName(layer)).text);
    }
    if (layers == 0) {
        return fmt_source_fail(r->map.source, 0, "the file has no layer with a geometry");
    }
    if (layers == 1 && (!wanted || r->reading->layer_is_shared)) {
        return true;
    }
    const char *flag = r->reading->layer_flag ? r->reading->layer_flag : "--layer";
    return wanted ? fmt_source_fail(r->map.source, 0, "there is no layer %s; %s picks one of %s",
                                    io_quote(wanted).text, flag, names)
                  : fmt_source_fail(r->map.source, 0, "the file has %d layers; %s picks one of %s",
                                    layers, flag, names);
}

/* --- The layer --- */

static int find_field(const reader *r, const char *name) {
    const int field = r->gdal->OGR_FD_GetFieldIndex(r->gdal->OGR_L_GetLayerDefn(r->layer), name);
    const char *key = r->gdal->OGR_L_GetFIDColumn(r->layer);
    return field == NO_FIELD && key && *key && strcasecmp(key, name) == 0 ? FEATURE_ID : field;
}

static bool choose_names(reader *r) {
    const char *chosen = r->reading->names;
    r->name_field[0] = chosen ? find_field(r, chosen) : NO_FIELD;
    r->name_field[1] = find_field(r, "name");
    r->name_field[2] = find_field(r, "id");
    return !chosen || r->name_field[0] != NO_FIELD ||
           fmt_names_are_absent(r->map.source, r->reading, "feature");
}

/* A system without a code of EPSG is kept as WKT, so that the output can declare it. */
static bool take_definition(const reader *r, OGRSpatialReferenceH system, const char *name) {
    static const char *const options[] = {"FORMAT=WKT2", "MULTILINE=NO", NULL};
    char *text = NULL;
    const bool exported = r->gdal->OSRExportToWktEx(system, &text, options) == OGRERR_NONE;
    const char *definition = fmt_source_as_utf8(r->map.source, exported ? text : name);
    const bool done =
        definition && fmt_declare_system(r->map.data, r->map.source->log, name, definition);
    r->gdal->VSIFree(text);
    return done;
}

static bool take_system(const reader *r) {
    OGRSpatialReferenceH system = r->gdal->OGR_L_GetSpatialRef(r->layer);
    if (!system) {
        return true;
    }
    const char *authority = r->gdal->OSRGetAuthorityName(system, NULL);
    const char *code = r->gdal->OSRGetAuthorityCode(system, NULL);
    const char *name = r->gdal->OSRGetName(system);
    if (authority && code && strcasecmp(authority, "EPSG") == 0) {
        fmt_declare_epsg(r->map.data, strtoull(code, NULL, 10));
    } else if (code && strcmp(code, "CRS84") == 0) {
        fmt_declare_epsg(r->map.data, FMT_WGS_84);
    } else if (name && strncmp(name, "Undefined", strlen("Undefined")) != 0) {
        return take_definition(r, system, name);
    }
    return true;
}

static bool read_feature(reader *r, OGRFeatureH feature) {
    const fmt_gdal *gdal = r->gdal;
    OGRGeometryH geometry = gdal->OGR_F_GetGeometryRef(feature);
    if (geometry) {
        const int size = gdal->OGR_G_WkbSize(geometry);
        if (size <= 0 || !tsi_array_reserve(&r->wkb, (size_t)size, 1) ||
            gdal->OGR_G_ExportToIsoWkb(geometry, wkbNDR, r->wkb.items) != OGRERR_NONE) {
            return io_log_status(r->map.source->log, TSW_ERR_MEMORY);
        }
        if (!fmt_read_wkb(&r->map, r->wkb.items, (size_t)size)) {
            return false;
        }
    }
    char id[24];
    const char *name = "";
    for (size_t i = 0; i < 3 && !*name; i++) {
        if (r->name_field[i] == FEATURE_ID) {
            (void)snprintf(id, sizeof id, "%" PRId64, (int64_t)gdal->OGR_F_GetFID(feature));
            name = id;
        } else if (r->name_field[i] != NO_FIELD) {
            name = gdal->OGR_F_GetFieldAsString(feature, r->name_field[i]);
        }
    }
    return fmt_feature_end(&r->map, name);
}

/* A damaged feature may come back without its geometry, so GDAL's last error is always checked. */
static bool read_features(reader *r) {
    const fmt_gdal *gdal = r->gdal;
    const int64_t declared = gdal->OGR_L_GetFeatureCount(r->layer, 0);
    gdal->CPLErrorReset();
    bool ok = true;
    for (OGRFeatureH feature; ok && (feature = gdal->OGR_L_GetNextFeature(r->layer)) != NULL;) {
        ok = !has_failed(r) && read_feature(r, feature);
        gdal->OGR_F_Destroy(feature);
        if (r->map.features % 1024 == 0) {
            io_log_progress(r->map.source->log,
                            declared > 0 ? (double)r->map.features / (double)declared : -1);
        }
    }
    /* FlatGeobuf that ends between two features gives no error. A Shapefile's count, on the other
     * hand, includes the features that were deleted. */
    const bool is_short = (int64_t)r->map.features < declared &&
                          memcmp(r->map.source->signature, "fgb", strlen("fgb")) == 0;
    if (has_failed(r) || is_short) {
        char cause[IO_MESSAGE_BYTES];
        return fmt_feature_fail(&r->map, "GDAL cannot read it: %s", last_error(r, cause));
    }
    return ok;
}

bool fmt_read_layer(fmt_data *data, fmt_source *source, const fmt_reading *reading) {
    reader r = {.gdal = fmt_gdal_load(source), .reading = reading, .map = fmt_map_of(data, source)};
    GDALDatasetH dataset = r.gdal ? open_dataset(&r) : NULL;
    if (!dataset) {
        return false;
    }
    const bool done =
        choose_layer(&r, dataset) && choose_names(&r) && read_features(&r) && take_system(&r);
    if (done) {
        fmt_map_finish(&r.map);
    }
    r.gdal->GDALClose(dataset);
    tsi_array_clear(&r.wkb);
    return done;
}
