/* The topological sweep of whole lines. After the start, take vertices off cut->ready, give them to
 * tsw_cut_pass, and call tsw_cut_repair, until nothing is ready. */
#ifndef TSW_SWEEP_LINES_H
#define TSW_SWEEP_LINES_H

#include "sweep/cut.h"
#include "sweep/slab.h"

/* Initialises `cut` at the left of a slab of a scene of TSW_LINES; clear it even after a failure.
 * `pairs` receives the number of pairs of lines that cross in the slab, which cut->pairs must reach
 * in the end. */
tsw_status tsw_lines_start(tsw_cut *cut, uint64_t *pairs, tsw_judge *judge, tsw_slab slab);

#endif
