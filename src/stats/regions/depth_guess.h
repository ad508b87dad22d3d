/* Guesses of the greatest Tukey depth. They tell the median where to look first, and no result
 * depends on them. */
#ifndef TSI_STATS_DEPTH_GUESS_H
#define TSI_STATS_DEPTH_GUESS_H

#include "input/prepared.h"
#include "predicates/filters/heights.h"

/* The depth of the coordinatewise median, so never too great. */
tsw_status tsi_depth_of_middle(uint64_t *depth, const tsw_input *points,
                               const tsw_options *options);

typedef struct tsi_depth_estimate {
    uint32_t depth;   /* usually right within a few rows */
    bool boxed;       /* is there a box? */
    tsi_line_box box; /* it probably holds the dual lines of all points that are nearly so deep */
} tsi_depth_estimate;

/* In doubles, from the dual lines. */
tsw_status tsi_estimate_greatest_depth(tsi_depth_estimate *estimate, const tsi_prepared_input *dual,
                                       const tsw_options *options);

typedef struct tsi_xy {
    double x, y;
} tsi_xy;

/* Its method for rows that span many powers of ten. They are given by line. Call it with traps
 * suspended. */
tsw_status tsi_estimate_skewed_depth(uint32_t *depth, const tsi_prepared_input *dual,
                                     const tsi_xy *point, const tsw_options *options);

#endif
