/* What is to be rounded: the exact boundaries of some regions. They come from an overlay or from a
 * DCEL, whose vertices have different forms, so rounding knows them only as public points. */
#ifndef TSI_OVERLAY_CORNERS_H
#define TSI_OVERLAY_CORNERS_H

#include "overlay/edges.h"

typedef struct tsi_corners {
    uint32_t count;
    double (*xy)[2]; /* the nearest doubles, finite for the ends of arcs */
    tsw_point (*point)(const void *owner, uint32_t corner);
    const void *owner;
} tsi_corners;

/* Regions, each as the arcs around it. A label names a region, which lies on the left if the weight
 * is 1 and on the right if it is -1. A weight of 0 marks a line along which the item only runs. Two
 * arcs have the same ends, or share at most one end. */
typedef struct tsi_boundaries {
    uint32_t regions;
    tsi_array arcs;
    uint32_t depth; /* the most regions that cover one point */
    bool lines;     /* the lines are wanted, and not the regions */
} tsi_boundaries;

#endif
