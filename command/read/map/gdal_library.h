/* GDAL, loaded when a file first needs it. With the hundred libraries that it brings along, linking
 * to it would delay every run of the command. */
#ifndef TSI_FORMATS_GDAL_LIBRARY_H
#define TSI_FORMATS_GDAL_LIBRARY_H

#include "command/read/source.h"

#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

/* clang-format off */
#define FMT_GDAL_FUNCTIONS(F) \
    F(CPLErrorReset) F(CPLGetLastErrorMsg) F(CPLGetLastErrorType) F(CPLQuietErrorHandler) \
    F(CPLSetErrorHandler) F(GDALClose) F(GDALDatasetGetLayer) F(GDALDatasetGetLayerCount) \
    F(GDALOpenEx) F(OGR_FD_GetFieldIndex) F(OGR_F_Destroy) F(OGR_F_GetFID) \
    F(OGR_F_GetFieldAsString) F(OGR_F_GetGeometryRef) F(OGR_G_ExportToIsoWkb) F(OGR_G_WkbSize) \
    F(OGR_L_GetFIDColumn) F(OGR_L_GetFeatureCount) F(OGR_L_GetGeomType) F(OGR_L_GetLayerDefn) \
    F(OGR_L_GetName) F(OGR_L_GetNextFeature) F(OGR_L_GetSpatialRef) F(OSRGetAuthorityCode) \
    F(OSRGetAuthorityName) F(OSRGetName) F(OSRExportToWktEx) F(VSIFree)
/* clang-format on */

/* Each member has the name and the type of its function. */
typedef struct fmt_gdal {
#define FMT_MEMBER(name) __typeof__(name) *name; /* NOLINT(bugprone-macro-parentheses) */
    FMT_GDAL_FUNCTIONS(FMT_MEMBER)
#undef FMT_MEMBER
} fmt_gdal;

/* NULL on failure. GDAL then knows Shapefile, GeoPackage and FlatGeobuf, and no other format. */
const fmt_gdal *fmt_gdal_load(const fmt_source *source);

#endif
