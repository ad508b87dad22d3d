/* Counts the pairs of shapes that share a stretch.
 *
 * Two shapes may overlap in many places, and thousands may overlap in one. So the pairs are never
 * listed. Each place adds the set of its shapes, and at the end each shape counts the others in its
 * sets. The memory is linear in the sizes of the sets. So is the time, but for a logarithm, where
 * the sets of each shape are small or lie within its largest, as with routes from one depot.
 *
 * Two shapes of one segment each overlap only once. Their pairs are counted as they are found, and
 * take no memory.
 */
#ifndef TSI_SHAPES_OVERLAPS_H
#define TSI_SHAPES_OVERLAPS_H

#include "base/array.h"
#include "segments/incidences.h"
#include "shapes/linked.h"

/* An empty one has its `shapes` and `options`, and zero in the other fields. */
typedef struct tsi_overlaps {
    const tsi_linked_shapes *shapes;
    const tsw_options *options;
    uint64_t whole_pairs;
    tsi_array sets; /* of uint32_t: for each, its size and then its shapes, ascending */
} tsi_overlaps;

void tsi_overlaps_clear(tsi_overlaps *overlaps);

/* Adds two rows of different groups that overlap. Each pair of rows is to be added once. */
tsw_status tsi_overlaps_add(tsi_overlaps *overlaps, uint32_t a, uint32_t b);

/* Adds all overlaps that begin at a vertex of the sweep. */
tsw_status tsi_overlaps_add_vertex(tsi_overlaps *overlaps, const tsi_incidences *vertex);

/* Adds those that another thread has found. */
tsw_status tsi_overlaps_merge(tsi_overlaps *overlaps, const tsi_overlaps *other);

/* The number of different pairs. Its progress is reported as complete. */
tsw_status tsi_overlaps_count(uint64_t *count, const tsi_overlaps *overlaps);

#endif
