/* Finds Tukey depth regions by either method, on threads, for the contours, the median and the
 * bagplot. The search has an allowance of work for the whole call, a part of what one sweep takes.
 * When that runs out, the sweep takes over for good. */
#ifndef TSI_STATS_REGIONS_H
#define TSI_STATS_REGIONS_H

#include "predicates/filters/heights.h"
#include "stats/regions/chains.h"
#include "stats/slabs.h"

typedef struct tsi_regions {
    const tsi_prepared_input *dual;
    uint32_t limit;      /* no point is deeper */
    uint32_t *far_order; /* the lines far to the right, from the bottom */
    tsi_slabs slabs;
    bool searching;
    uint64_t allowance;        /* in steps of a sweep */
    const tsi_line_box *focus; /* for tsi_regions_narrow, or NULL: see level_search.h */
} tsi_regions;

/* The memory for each row: the triples of one region with their digits, and what a depth needs. */
enum { TSI_REGIONS_ROW_BYTES = 384 + 128 };

/* Takes the lines from tsi_prepare_dual, which must outlive it. Clear it even after a failure. */
tsw_status tsi_regions_init(tsi_regions *regions, const tsi_prepared_input *dual,
                            const tsw_options *options);
void tsi_regions_clear(tsi_regions *regions);

/* Fills chains from tsi_chains_list. They are left empty, and not `complete`, if the search gives
 * up, or if a thread needs room for over `budget` links. */
tsw_status tsi_regions_trace(bool *complete, tsi_chains *chains, tsi_regions *regions,
                             uint64_t budget, const tsw_options *options);

/* --- Finding the deepest region with some property, which all shallower ones have too --- */

typedef struct tsi_bracket {
    uint32_t low, high; /* a depth that has passed the test, or 0; and one that fails it */

    /* Sets *passed for the region of a depth between them. It may take over the outline. */
    tsw_status (*test)(void *context, bool *passed, tsi_outline *outline, uint32_t depth);
    void *context;
} tsi_bracket;

static inline bool tsi_bracket_open(const tsi_bracket *bracket) {
    return bracket->high - bracket->low > 1;
}

/* The depths first, first + stride and so on, up to `last`. */
typedef struct tsi_depth_range {
    uint32_t first, last, stride;
} tsi_depth_range;

/* The depths within `reach` of a guess, which is first moved into the open bracket. */
tsi_depth_range tsi_bracket_around(const tsi_bracket *bracket, double guess, uint32_t reach);

/* Narrows the bracket by the regions of some depths within it, unless their tracing is incomplete.
 * If a region is not within the focus, it stops there and removes the focus. */
tsw_status tsi_regions_narrow(tsi_bracket *bracket, tsi_regions *regions, tsi_depth_range depths,
                              uint64_t budget, const tsw_options *options);

#endif
