/* Exact checks of what the searches conclude from their bounds in doubles.
 *
 * All values here are fractions in the approximate frame, the frame in which those bounds hold.
 * Every build confirms a search's final result. The verify build also checks each single act of
 * pruning, against the exact levels at the borders of its slab.
 */
#ifndef TSI_STATS_CONFIRM_H
#define TSI_STATS_CONFIRM_H

#include "stats/band.h"

/* Is the value within the span, whose ends may be infinite? */
bool tsi_span_holds(tsi_span span, mpq_srcptr value);

/* Is the vertical distance between a crossing and a line within the span? */
bool tsi_distance_within(tsi_span span, const tsi_coordinates *coordinates,
                         tsi_implicit_point crossing, uint32_t line);

/* The ranks, among all rows, of those whose lines pass through a point. O(n) tests. */
typedef struct tsi_ranks {
    uint32_t first, end;
} tsi_ranks;

tsi_ranks tsi_ranks_at(const tsi_prepared_input *dual, tsi_predicates *predicates,
                       tsi_query_point *point);
tsi_ranks tsi_ranks_at_crossing(const tsi_prepared_input *dual, tsi_predicates *predicates,
                                tsi_implicit_point crossing);

/* --- For the verify build --- */

/* The heights of a band's rows at the x of a crossing, sorted. */
typedef struct tsi_exact_levels {
    mpq_t x, *height;
    uint32_t below, rows;
} tsi_exact_levels;

/* Returns false, with nothing to clear, if the border is at infinity. */
bool tsi_exact_levels_init(tsi_exact_levels *levels, const tsi_prepared_input *dual,
                           const tsi_band *band, tsi_implicit_point border);
void tsi_exact_levels_clear(tsi_exact_levels *levels);

static inline mpq_srcptr tsi_exact_level(const tsi_exact_levels *levels, uint32_t rank) {
    TSI_CHECK(rank - levels->below < levels->rows);
    return levels->height[rank - levels->below];
}

/* At both borders of the slab, is each line that `narrow` has dropped from `wide` strictly on the
 * side of the levels on which it was counted? */
bool tsi_band_narrowed_rightly(const tsi_band *narrow, const tsi_band *wide,
                               const tsi_prepared_input *dual, tsi_slab slab);

/* At both borders of the slab, are the band's levels strictly below (`side` -1) or above (1) all
 * lines of the box? */
bool tsi_band_clears_box(const tsi_band *band, const tsi_prepared_input *dual, tsi_slab slab,
                         const tsi_line_box *box, int side);

#endif
