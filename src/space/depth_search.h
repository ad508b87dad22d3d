/* The search for Tukey depths in space.
 *
 * A least half-space through a point can be turned until its boundary rests on d - 1 other points.
 * So the depth is the least, over the hyperplanes that the data span through the point, of
 *
 *     the rows strictly on one side  +  the point's depth among the rows in the hyperplane.
 *
 * This is the recursion of Dyckerhoff and Mozharovskyi, "Exact computation of the halfspace depth".
 * The second term is just the point's own rows, unless the hyperplane holds more than d points.
 *
 * The search fixes d - 1 points, and turns a hyperplane about them (rotation.h). Each hyperplane
 * that it meets serves all points on it, so it is enough to meet each from one set of pivots. With
 * the points coloured in two colours, about half of the sets do: see `takes_turn`. Most of
 * those turns are then skipped, because they can lower no depth (side_bounds.h).
 */
#ifndef TSI_SPACE_DEPTH_SEARCH_H
#define TSI_SPACE_DEPTH_SEARCH_H

#include "base/options.h"
#include "space/side_bounds.h"

/* The search among the points of one flat: all of them, or those in a hyperplane, and so on. */
typedef struct tsi_depth_layer {
    tsi_descent *descent;
    tsi_rotation rotation;
    tsi_side_bounds bounds;

    uint32_t *point, points; /* ascending */
    uint32_t rank;           /* of the points as vectors: their dimension, plus 1 */
    uint32_t outside;        /* rows that the layers above have counted */
    uint32_t pivot[TSI_MOST_WIDTH], pivots;
    uint32_t *on, on_count; /* the points in the span of the pivots */
} tsi_depth_layer;

/* One thread's search. Point 0 is a query, with no rows of its own. */
typedef struct tsi_depth_search {
    const tsi_vector **vector; /* point -> its vector; the caller fills these in */
    const uint32_t *weight;    /* point -> its rows */
    uint32_t *depth;           /* point -> the least so far; 0 for those that are not wanted */
    uint32_t points, width;
    bool of_query;
    const tsw_options *options;
    tsi_depth_layer layer[TSI_MOST_WIDTH];
    tsi_span_finder span;
    uint64_t turns_made, turns_skipped;
    uint64_t work; /* since the last report */
} tsi_depth_search;

/* Clear it even after a failure. */
tsw_status tsi_depth_search_init(tsi_depth_search *search, const uint32_t *weight, uint32_t points,
                                 uint32_t width, const tsw_options *options);
void tsi_depth_search_clear(tsi_depth_search *search);

/* Prepares to find the depth of point 0 alone, or else those of all other points. */
void tsi_depth_search_start(tsi_depth_search *search, bool of_query);

/* Lowers the depths by one share of the hyperplanes. The least over all shares is the answer. */
tsw_status tsi_depth_search_run(tsi_depth_search *search, uint32_t share, uint32_t shares);

#endif
