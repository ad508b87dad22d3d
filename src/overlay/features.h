/* Features as the library builds them. Each of their points is a node, which is known exactly. */
#ifndef TSI_OVERLAY_FEATURES_H
#define TSI_OVERLAY_FEATURES_H

#include "overlay/rounding.h"
#include "overlay/sets.h"
#include <topsweep/overlay.h>

typedef struct tsi_features {
    tsw_features public; /* filled in by tsi_features_finish, but for `area` and `repairs` */

    /* Arrays of uint32_t. Each array of starts has its first item, 0, from the beginning. */
    tsi_array feature_starts, part_starts, chain_starts;
    tsi_array node; /* by point */

    /* For each feature, its shapes, those on its left, and those on its right. Both layers are
     * numbered together. An operation that makes no such lists leaves them empty. */
    tsi_growing_lists lists[3];

    tsi_nodes nodes;
    tsw_input *held[3]; /* their inputs */
    tsw_dcel *dcel;     /* if not NULL, the nodes are its vertices, and are not rounded */
    tsi_point_source points;
} tsi_features;

enum { TSI_OWN_SHAPES, TSI_LEFT_SHAPES, TSI_RIGHT_SHAPES };

/* Runs `make` on new, empty features, in the default floating-point environment. It is given the
 * step of the grid, which is 0 if there is none. After a failure, *result is NULL. */
tsw_status tsi_features_make(tsw_features **result, const tsw_rounding *rounding,
                             tsw_status (*make)(tsi_features *features, mpq_srcptr step, void *job),
                             void *job);

/* Each ends one more of its kind, after those that have been added. */
static inline tsw_status tsi_features_end_chain(tsi_features *features,
                                                const tsw_options *options) {
    return tsi_append_index(&features->chain_starts, features->node.count, options);
}

static inline tsw_status tsi_features_end_part(tsi_features *features, const tsw_options *options) {
    return tsi_append_index(&features->part_starts, features->chain_starts.count - 1, options);
}

static inline tsw_status tsi_features_end_feature(tsi_features *features,
                                                  const tsw_options *options) {
    return tsi_append_index(&features->feature_starts, features->part_starts.count - 1, options);
}

/* Takes over the nodes of the drawing, and makes the public arrays. The first layer has the shapes
 * below `first_layer`. */
tsw_status tsi_features_finish(tsi_features *features, tsi_drawing *drawing, uint32_t first_layer,
                               const tsw_options *options);

#endif
