/* The Tukey median, for a caller who goes on to other regions. */
#ifndef TSI_STATS_MEDIAN_H
#define TSI_STATS_MEDIAN_H

#include "stats/regions/regions.h"

/* The input has a row. */
tsw_status tsi_regions_median(uint64_t *depth, mpq_ptr x, mpq_ptr y, tsi_regions *regions,
                              const tsw_options *options);

#endif
