/* Well-known binary, in the dialects of ISO and of PostGIS (EWKB). Databases print it in
 * hexadecimal, and GDAL hands its geometries over in it. Its doubles are taken exactly. */
#ifndef TSI_FORMATS_WKB_H
#define TSI_FORMATS_WKB_H

#include "command/read/geometry.h"

/* The length of the hexadecimal digits, with any \x or 0x before them, of a geometry that starts
 * the text; or 0. Only its header is examined. */
size_t fmt_hex_wkb_length(const char *text);

/* Both add the chains of one geometry to the current feature. `room` is scratch. */
bool fmt_read_wkb(fmt_map *map, const unsigned char *bytes, size_t size);
bool fmt_read_hex_wkb(fmt_map *map, const char *text, tsi_array *room);

#endif
