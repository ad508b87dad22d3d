/* The format of a file, told by its first bytes and never by its name, so that standard input is
 * no special case. What has the signature of no other format is a table. */
#ifndef TSI_FORMATS_DETECT_H
#define TSI_FORMATS_DETECT_H

#include "command/read/source.h"

typedef enum fmt_format {
    FMT_TABLE,

    /* These have readers. */
    FMT_JSON,
    FMT_XML,
    FMT_DOT,
    FMT_DOT_PLAIN,
    FMT_GRAPH_GML,
    FMT_LISTS,
    FMT_SHAPEFILE,
    FMT_GEOPACKAGE,
    FMT_FLATGEOBUF,

    /* These are only named. Some show only as the file is parsed. */
    FMT_OTHER_JSON,
    FMT_TOPOJSON,
    FMT_ESRI_JSON,
    FMT_GRAPHVIZ_JSON,
    FMT_OTHER_XML,
    FMT_KML,
    FMT_GPX,
    FMT_OSM,
    FMT_OSM_PBF,
    FMT_SVG,
    FMT_GEOGRAPHY_GML,
    FMT_SQLITE,
    FMT_DXF,
    FMT_GZIP,
    FMT_XZ,
    FMT_ZSTD,
    FMT_ZIP,
    FMT_XLSX,
    FMT_WORKBOOK,
    FMT_NUMPY,
    FMT_PARQUET,
    FMT_FORMATS
} fmt_format;

/* Consumes nothing. With --skip, text is a table whatever its first lines are. */
fmt_format fmt_detect(fmt_source *source, const fmt_reading *reading);

/* As in "the file is a Shapefile". */
const char *fmt_format_name(fmt_format format);

/* Fails with the name of the format and a command that converts it. */
bool fmt_refuse_format(const fmt_source *source, fmt_format format);

/* Is the file a table? Otherwise fails with the name of its format. */
bool fmt_require_table(fmt_source *source, const fmt_reading *reading);

#endif
