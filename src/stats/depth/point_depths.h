/* Both depths of a point, from the lines that join it to the rows. */
#ifndef TSI_STATS_POINT_DEPTHS_H
#define TSI_STATS_POINT_DEPTHS_H

#include "graph/radial.h"

/* The rows as one such line divides them. Those at the point itself are left out. */
typedef struct tsi_split {
    uint32_t left, right; /* on the line */
    uint32_t below, above;
} tsi_split;

tsi_split tsi_split_of(const tsi_radial_line *radial_line, const tsi_prepared_input *prepared);

typedef struct tsi_point_depths {
    uint64_t tukey, simplicial;
    uint32_t here; /* rows at the point */
} tsi_point_depths;

/* The simplicial depth is right for up to TSW_MAX_SIMPLICIAL_ROWS. */
tsi_point_depths tsi_point_depths_start(uint32_t rows, uint32_t here);

/* Once for each line, in any order. */
void tsi_point_depths_add(tsi_point_depths *depths, tsi_split split);

/* All of that for one point, among rows that have not been prepared. */
tsw_status tsi_depths_of_point(tsi_point_depths *depths, const tsw_input *points,
                               const tsi_number xy[2], const tsw_options *options);

#endif
