/* The search for chains: follows a few neighbouring levels across a slab, without the rest of the
 * arrangement. It halves the slab, and keeps for each half only the lines that may touch those
 * levels (band.h). Thin slabs are swept, from left to right.
 *
 * The search may be given a "focus", a box of points in which the regions are expected. It then
 * skips each slab in which the levels clear the dual lines of the whole box. The half-planes that
 * are lost all hold the box. So a region that comes out empty is empty, one that comes out within
 * the box is right, and any other says nothing.
 */
#ifndef TSI_STATS_LEVEL_SEARCH_H
#define TSI_STATS_LEVEL_SEARCH_H

#include "stats/band.h"
#include "stats/regions/tracer.h"
#include <stdatomic.h>

typedef struct tsi_level_search {
    tsi_tracer *tracer;
    tsi_level_bounds bounds;
    const tsi_line_box *focus; /* may be NULL */
    atomic_llong *allowance;   /* the work that all threads may yet do, in steps of a sweep */
} tsi_level_search;

/* The work that so many neighbouring depths are expected to take for each line, on both sides. */
static inline uint64_t tsi_level_search_work(uint32_t depths) {
    return 100 + 6 * (uint64_t)depths;
}

/* Does a task for one side, whose lines are all lines. If the allowance runs out, it stops with
 * TSW_OK and the tracer over budget. */
tsw_status tsi_level_search_run(tsi_level_search *search, const tsi_trace_task *task, unsigned side,
                                const tsw_options *options);

#endif
