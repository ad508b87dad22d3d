/* What both searches share: which dual lines can have given ranks somewhere in a slab.
 *
 * The k-level is the curve that follows the line of rank k. In a slab each line's height stays
 * within an interval (predicates/filters/heights.h). So the k-level stays above the k-th lowest of
 * the intervals' bottoms, and below the k-th lowest of their tops. A line whose interval is
 * strictly outside those bounds never touches the level in the slab, and need only be counted.
 *
 * The thinner the slab, the fewer lines are left. A search halves slabs until what is left has few
 * vertices, and sweeps that exactly.
 *
 * Why this is sound. Call the rows of a band's listed lines its "listed rows".
 *
 * 1. The intervals hold throughout a "view", a range of x in doubles that contains the slab. The
 *    view may be much wider than the slab, and may reach outside the slab of the parent band.
 * 2. Fix an x in the view. If at most j listed rows have a bottom below `low`, then at most j are
 *    below `low` at that x, so the listed row of rank j is not. Likewise, if more than j have a top
 *    of at most `high`, the row of rank j is not above `high`.
 * 3. The listed row of rank k - below is on the true k-level only within the band's own slab. So
 *    step 2 bounds the true levels in the slab, and says nothing about them in the rest of the
 * view.
 * 4. A line whose top is below `low` is then strictly below those levels throughout the slab, and
 *    to drop it while adding its rows to `below` changes none of them. The same holds above. By
 *    induction from the band of all lines, each band has the property that tsi_band states.
 */
#ifndef TSI_STATS_BAND_H
#define TSI_STATS_BAND_H

#include "predicates/filters/heights.h"
#include "sweep/ranked.h"

/* The levels of the ranks from `first` to `last` in a slab. Each line that is not listed is
 * strictly below all of them, or strictly above, throughout the slab. So the levels of the listed
 * lines alone, with ranks counted from `below`, are the true ones from `first` to `last`. */
typedef struct tsi_band {
    tsi_line_list lines;
    uint32_t below, above; /* the rows that are not listed */
    uint32_t first, last;
} tsi_band;

/* A band with all lines. */
static inline tsi_band tsi_band_of(const tsi_prepared_input *dual, uint32_t first, uint32_t last) {
    return (tsi_band){.lines = {NULL, dual->distinct}, .first = first, .last = last};
}

void tsi_band_clear(tsi_band *band);

/* The rows that a line stands for. */
static inline uint32_t tsi_line_weight(const tsi_prepared_input *dual, uint32_t line) {
    return dual->rows == dual->distinct ? 1 : tsi_lists_size(&dual->line_rows, line);
}

/* Up to this many lines, TSW_METHOD_SEARCH searches whatever it costs. That is under a millisecond,
 * and lets inputs that a brute force can check take every path. */
enum { TSI_TINY_SEARCH = 128 };

/* Estimates from a sample how many vertices the lines have in a slab. If they seem more than
 * `vertices_per_line` for each line, returns true and a border that halves them. */
bool tsi_band_halve(tsi_implicit_point *middle, double *vertices, tsi_predicates *predicates,
                    tsi_line_list lines, tsi_slab slab, uint32_t vertices_per_line);

/* Prepares to measure a slab, with a tilt that makes the band's levels about horizontal. False if
 * the slab is too wide for any bound. */
bool tsi_band_view(tsi_slab_view *view, const tsi_coordinates *coordinates, tsi_line_list lines,
                   tsi_slab slab);

/* Bounds on a band's levels. The intervals' bottoms and tops are each dealt into buckets, in order,
 * which is cheaper than to sort them and nearly as sharp. */
typedef struct tsi_height_bucket {
    double extreme; /* the least bottom or the greatest top */
    uint32_t end;   /* the rank after its rows */
} tsi_height_bucket;

typedef struct tsi_level_bounds {
    tsi_height_bucket *bottom, *top;
} tsi_level_bounds;

/* Room for bands of up to so many lines. Clear it even after a failure. */
tsw_status tsi_level_bounds_init(tsi_level_bounds *bounds, uint32_t lines);
void tsi_level_bounds_clear(tsi_level_bounds *bounds);

/* For a slab within the band's own. O(lines). */
void tsi_level_bounds_measure(tsi_level_bounds *bounds, const tsi_prepared_input *dual,
                              const tsi_band *band, const tsi_slab_view *view);

/* Holds the scaled heights of the levels from `first` to `last`, which are ranks of the band. This
 * moves `cursor`, a copy of the bounds, so the next call with it must not ask for lower ranks. */
static inline tsi_span tsi_level_bounds_next(tsi_level_bounds *cursor, uint32_t first,
                                             uint32_t last) {
    while (cursor->bottom->end <= first) {
        cursor->bottom++;
    }
    while (cursor->top->end <= last) {
        cursor->top++;
    }
    return (tsi_span){cursor->bottom->extreme, cursor->top->extreme};
}

static inline tsi_span tsi_level_bounds_get(tsi_level_bounds bounds, uint32_t first,
                                            uint32_t last) {
    return tsi_level_bounds_next(&bounds, first, last);
}

/* Initialises `narrow` to the band's lines that reach `heights` in the view's slab. Clear it even
 * after a failure. Unless `confirmed` is NULL, it tells whether the counts of step 2 above, taken
 * afresh, show that `heights` holds all the band's levels. */
tsw_status tsi_band_narrow(tsi_band *narrow, bool *confirmed, const tsi_prepared_input *dual,
                           const tsi_band *band, const tsi_slab_view *view, tsi_span heights);

/* The same for lines that doubles cannot tell apart, at some ten times the cost. The slab is within
 * the band's own. */
tsw_status tsi_band_narrow_exactly(tsi_band *narrow, const tsi_prepared_input *dual,
                                   const tsi_band *band, tsi_slab slab);

#endif
