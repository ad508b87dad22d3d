/* The readers of the formats that are no tables. Each fills `data`, which has an empty input of
 * segments or of points, from a source of which nothing has been taken.
 *
 * Most rest on a library that configure may not have found. Such a reader then exists only
 * as a declaration, and read.c refuses the format. */
#ifndef TSI_FORMATS_READERS_H
#define TSI_FORMATS_READERS_H

#include "command/read/data.h"
#include "command/read/source.h"

typedef bool fmt_reader(fmt_data *data, fmt_source *source, const fmt_reading *reading);

fmt_reader fmt_read_json; /* GeoJSON and graphs in JSON, through yajl */
fmt_reader fmt_read_xml;  /* GraphML, GEXF and XGMML, through expat */
fmt_reader fmt_read_dot;  /* through Graphviz's cgraph */
fmt_reader fmt_read_dot_plain;
fmt_reader fmt_read_gml;
fmt_reader fmt_read_lists;
fmt_reader fmt_read_layer; /* Shapefile, GeoPackage and FlatGeobuf, through GDAL */

#endif
