/* The areas of exact regions, as doubles. */
#ifndef TSI_OVERLAY_AREA_H
#define TSI_OVERLAY_AREA_H

#include "overlay/corners.h"

/* Fills an array with the area of each region, to within an ulp. */
tsw_status tsi_measure_areas(double *area, const tsi_boundaries *boundaries, const tsi_nodes *nodes,
                             const tsw_options *options);

#endif
