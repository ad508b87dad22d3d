/* What a bagplot needs to know about depth: the median, and the two regions around its bag. */
#ifndef TSI_STATS_BAG_H
#define TSI_STATS_BAG_H

#include "input/prepared.h"
#include "stats/regions/polygon.h"

enum { TSI_INNER, TSI_OUTER };

/* The outer region is the deepest that holds more than n / 2 rows, rounded down. The inner one has
 * the next depth, and may be empty. */
typedef struct tsi_bag_regions {
    uint64_t depth; /* of the median */
    tsi_polygon median;
    tsi_polygon region[2];
    uint32_t rows[2]; /* that each region holds */
} tsi_bag_regions;

/* For prepared points with a row, and their predicates. Clear the result even after a failure. */
tsw_status tsi_bag_regions_init(tsi_bag_regions *bag, const tsi_prepared_input *points,
                                tsi_predicates *predicates, const tsw_options *options);
void tsi_bag_regions_clear(tsi_bag_regions *bag);

#endif
