/* The Tukey median: the centroid of the deepest region that is not empty.
 *
 * The search traces a few depths around an estimate, with its box as the focus. If the greatest is
 * not among them, it steps further and further away until it has passed it, and then bisects.
 *
 * A sweep follows all depths that can still be the greatest. Should their chains outgrow a budget
 * that is linear in n, sweeps of FEW depths each narrow the range first.
 */
#include "stats/regions/median.h"
#include "stats/regions/depth_guess.h"
#include "stats/stats.h"
#include "sweep/dual.h"

#define ESTIMATE_SHARE 0.1 /* of the progress */
#define ROUND_SHARE 0.75   /* of what is left of it */

enum { FEW = 32, REACH = 4, STEP_GROWTH = 8 };

static tsw_status keep_unless_empty(void *context, bool *passed, tsi_outline *outline,
                                    uint32_t depth) {
    (void)depth;
    tsi_outline *deepest = context;
    *passed = outline->corners > 0;
    if (*passed) {
        const tsi_outline shallower = *deepest;
        *deepest = *outline;
        *outline = shallower;
    }
    return TSW_OK;
}

/* Some point is so deep, by the centre point theorem. */
static uint32_t least_depth(const tsi_prepared_input *dual) {
    return (dual->rows + 2) / 3;
}

/* *done receives the progress that it has reported. */
static tsw_status by_search(tsi_bracket *bracket, tsi_regions *regions, double *done,
                            const tsw_options *options) {
    tsi_phase phase;
    tsi_depth_estimate estimate;
    *done = ESTIMATE_SHARE;
    tsw_status status = tsi_estimate_greatest_depth(&estimate, regions->dual,
                                                    tsi_phase_init(&phase, 0, *done, options));
    double guess = fmax(estimate.depth, least_depth(regions->dual));
    regions->focus = estimate.boxed ? &estimate.box : NULL;
    for (double step = 2 * REACH;
         status == TSW_OK && regions->searching && tsi_bracket_open(bracket);) {
        const tsi_depth_range depths = tsi_bracket_around(bracket, guess, REACH);
        const tsi_line_box *focus = regions->focus;
        const double end = *done + ROUND_SHARE * (1 - *done);
        status = tsi_regions_narrow(bracket, regions, depths, UINT64_MAX,
                                    tsi_phase_init(&phase, *done, end, options));
        *done = regions->searching ? end : *done;
        if (regions->focus != focus) {
            continue; /* the same depths again, without it */
        }
        const double low = fmax(bracket->low, least_depth(regions->dual) - 1.0);
        step = fmin(step, bracket->high - low);
        guess = bracket->low >= depths.last ? low + step / 2 + 1 : bracket->high - step / 2 - 1;
        step *= STEP_GROWTH;
    }
    regions->focus = NULL;
    return status;
}

static tsw_status by_sweep(tsi_bracket *bracket, tsi_regions *regions, const tsw_options *options) {
    const tsi_prepared_input *dual = regions->dual;
    uint64_t least = 0;
    tsi_phase phase;
    tsw_status status =
        tsi_depth_of_middle(&least, dual->input, tsi_phase_init(&phase, 0, 0, options));
    least = least > least_depth(dual) ? least : least_depth(dual);
    for (bool few = false; status == TSW_OK && tsi_bracket_open(bracket); few = true) {
        const uint32_t first = least > bracket->low ? (uint32_t)least : bracket->low + 1;
        if (first >= bracket->high) {
            return TSW_ERR_INTERNAL;
        }
        const uint32_t last = bracket->high - 1;
        const tsi_depth_range depths = {first, last, few ? (last - first) / FEW + 1 : 1};
        status = tsi_regions_narrow(bracket, regions, depths,
                                    few ? UINT64_MAX : (uint64_t)2 * FEW * dual->rows, options);
    }
    return status;
}

tsw_status tsi_regions_median(uint64_t *depth, mpq_ptr x, mpq_ptr y, tsi_regions *regions,
                              const tsw_options *options) {
    tsi_outline deepest = {0};
    tsi_bracket bracket = {0, regions->limit + 1, keep_unless_empty, &deepest};
    double done = 0;
    tsw_status status = regions->searching ? by_search(&bracket, regions, &done, options) : TSW_OK;
    if (status == TSW_OK && tsi_bracket_open(&bracket)) {
        tsi_phase phase;
        status = by_sweep(&bracket, regions, tsi_phase_init(&phase, done, 1, options));
    }
    status = status == TSW_OK && deepest.corners == 0 ? TSW_ERR_INTERNAL : status;
    if (status == TSW_OK) {
        *depth = bracket.low;
        tsi_outline_centroid(x, y, &deepest, &regions->dual->coordinates);
    }
    tsi_outline_clear(&deepest);
    return status;
}

tsw_status tsi_tukey_median(uint64_t *depth, mpq_ptr x, mpq_ptr y, const tsw_input *points,
                            const tsw_options *options) {
    tsi_prepared_input dual;
    tsi_regions regions = {0};
    tsw_status status = tsi_prepare_dual(&dual, points, TSI_REGIONS_ROW_BYTES, options);
    if (status == TSW_OK) {
        status = tsi_regions_init(&regions, &dual, options);
    }
    if (status == TSW_OK) {
        status = tsi_regions_median(depth, x, y, &regions, options);
    }
    tsi_regions_clear(&regions);
    tsi_prepared_clear(&dual);
    return status;
}
