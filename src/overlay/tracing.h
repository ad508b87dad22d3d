/* Reads features off a drawing. */
#ifndef TSI_OVERLAY_TRACING_H
#define TSI_OVERLAY_TRACING_H

#include "overlay/features.h"

/* Each adds features: one for each region, or one for each maximal line. The drawing was
 * made from the boundaries, whose arcs are no longer needed. */
tsw_status tsi_trace_polygons(tsi_features *features, const tsi_drawing *drawing,
                              const tsi_boundaries *boundaries, const tsw_options *options);
tsw_status tsi_trace_lines(tsi_features *features, const tsi_drawing *drawing,
                           const tsi_boundaries *boundaries, const tsw_options *options);

#endif
