/* Collinear segments that overlap or touch share one place in the cut, as a bundle. It goes by the
 * number of its first segment. A whole line, or a maximal edge of a graph, is a bundle of one. */
#ifndef TSW_SEGMENTS_BUNDLES_H
#define TSW_SEGMENTS_BUNDLES_H

#include "predicates/geometry.h"

typedef struct tsw_bundle {
    uint32_t size;   /* its segments that have begun and not ended */
    uint32_t member; /* one of them */
    uint32_t reach;  /* the last point of any of them */
    uint32_t node;   /* its place in the cut */
} tsw_bundle;

typedef struct tsw_member {
    uint32_t bundle;
    uint32_t previous, next; /* a ring through the bundle */
} tsw_member;

typedef struct tsw_bundles {
    const tsw_geometry *geometry;
    tsw_bundle *bundle;
    tsw_member *member; /* by segment */
} tsw_bundles;

/* Clear them even after a failure. */
tsw_status tsw_bundles_init(tsw_bundles *bundles, const tsw_geometry *geometry);
void tsw_bundles_clear(tsw_bundles *bundles);

/* A segment that joins the bundle of its own number founds it. */
void tsw_bundles_join(tsw_bundles *bundles, uint32_t bundle, uint32_t segment);
void tsw_bundles_leave(tsw_bundles *bundles, uint32_t segment);

#endif
