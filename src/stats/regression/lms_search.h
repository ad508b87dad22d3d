/* The search for least median of squares: branch and bound over slabs of slopes, after Mount,
 * Netanyahu, Romanik, Silverman and Wu, "A practical approximation algorithm for the LMS line
 * estimator".
 *
 * Why no shortest segment is lost. Let L(x, r) be the length of the vertical segment at x from the
 * level of rank r up to that of rank r + h - 1. The answer is the least L over all x and r.
 *
 * 1. For a slab and a rank, the bounds on the two levels (band.h) give a span that holds L(x, r) at
 *    every x of the slab, its borders included: see tsi_slab_distance. It must be every x, because
 *    the view in which the bounds are computed also has places where they say nothing.
 * 2. Each slab has a border that is a crossing, so it has an x. The top of any such span is
 *    therefore at least the answer, and so is the "ceiling", the least top so far.
 * 3. A slab and a rank are dismissed only if the bottom of their span is strictly above the
 *    ceiling. So every shortest segment survives, and ties are broken as in the full sweep.
 *
 * The ceiling only falls. So if the segment that is found in the end is a real one, and is no
 * longer than the last ceiling, then it is shorter than all that was dismissed, even if step 2 were
 * wrong. lms.c confirms both exactly, and otherwise sweeps the whole plane.
 */
#ifndef TSI_STATS_LMS_SEARCH_H
#define TSI_STATS_LMS_SEARCH_H

#include "stats/regression/lms_sweep.h"

typedef struct tsi_lms_cells {
    tsi_lms_cell *cell;
    uint32_t count;
    bool pruned;    /* false if they cover the plane with all lines and ranks */
    double ceiling; /* if pruned, every segment that is in no cell is longer */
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

/* Finds the best segment of the cells, on threads. If the cells were pruned and the segment cannot
 * be confirmed, they are replaced by the whole plane, which is swept too. Call it with traps
 * suspended. */
tsw_status tsi_lms_solve(tsi_lms_best *best, tsi_lms_cells *cells, const tsi_prepared_input *dual,
                         uint32_t h, const tsw_options *options);

#endif
