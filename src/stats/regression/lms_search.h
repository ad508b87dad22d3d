/* The search for least median of squares: branch and bound over slabs of slopes, after Mount,
 * Netanyahu, Romanik, Silverman and Wu, "A practical approximation algorithm for the LMS line
 * estimator". Bounds on the levels of a slab (band.h) bound the length of every segment in it. A
 * segment is dismissed only if it is proved strictly longer than another, so all ties survive. */
#ifndef TSI_STATS_LMS_SEARCH_H
#define TSI_STATS_LMS_SEARCH_H

#include "stats/regression/lms_sweep.h"

typedef struct tsi_lms_cells {
    tsi_lms_cell *cell;
    uint32_t count;
} tsi_lms_cells;

/* All segments across h rows in a slab. */
static inline tsi_lms_cell tsi_lms_cell_of(const tsi_prepared_input *dual, tsi_slab slab,
                                           uint32_t h) {
    return (tsi_lms_cell){slab, tsi_band_of(dual, 0, dual->rows - h),
                          tsi_band_of(dual, h - 1, dual->rows - 1), 0};
}

/* Lists cells that hold every shortest segment, the most promising first. Where nothing can be
 * dismissed, they cover the plane and have cost a small part of its sweep. Clear them even after a
 * failure. */
tsw_status tsi_lms_search(tsi_lms_cells *cells, const tsi_prepared_input *dual, uint32_t h,
                          const tsw_options *options);
void tsi_lms_cells_clear(tsi_lms_cells *cells);

#endif
