/* The search for chains: follows a few neighbouring levels across a slab, without the rest of the
 * arrangement. It halves the slab, and keeps for each half only the lines that may touch those
 * levels (band.h). Thin slabs are swept, from left to right.
 *
 * Why the contours are right. A region is determined by the bends of two levels (chains.h). Every
 * line through such a bend touches the level there, so no band drops it, and the sweep of the band
 * meets the bend with all its lines and with its true ranks. The slabs do not overlap and cover the
 * plane, so each bend is met once, in order. The chains are thus those of the full sweep.
 *
 * Why the median is right. The search may be given a "focus", a box of points in which the regions
 * are expected. It then skips each slab in which the floor is strictly below the dual lines of the
 * whole box, or the ceiling strictly above them. A bend in such a slab stands for a half-plane that
 * contains the box. Let R be the true region, and S the intersection of the half-planes that were
 * not skipped. S contains R, so if S is empty, so is R. If S lies within the box, it lies in each
 * skipped half-plane, so S is R. Any other S says nothing; regions.c tests for that exactly, and
 * then traces the levels again without a focus. The regions are nested, so the greatest depth is
 * proved by one region that is not empty and the next that is.
 *
 * Every build confirms the bounds of each band by counting, and at the end counts the true rank of
 * a link. If either fails, the search gives up as it does when its allowance runs out.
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
