/* Adds the vertices of one slab after another to chains (chains.h). Each thread has a tracer. Its
 * functions compute with NaN, so call them with traps suspended (base/host.h). */
#ifndef TSI_STATS_TRACER_H
#define TSI_STATS_TRACER_H

#include "stats/regions/chains.h"
#include "sweep/ranked.h"

/* One sweep: of all lines, or of a band (band.h) that holds the levels of the depths it serves. */
typedef struct tsi_trace_task {
    tsi_chain *chain; /* laid out as in tsi_chains; they hold only vertices left of the slab */
    uint32_t first[2], end[2]; /* by side: it serves depth[first] to depth[end - 1] */
    tsi_slab slab;
    tsi_line_list lines;
    uint32_t below; /* the rows under the listed lines */
    uint64_t most_steps;
} tsi_trace_task;

typedef struct tsi_tracer {
    const tsi_chains *chains;
    const tsw_options *options;
    tsi_ranked sweep;
    tsi_trace_task task;
    tsi_chain *chain; /* those that it adds to */
    uint64_t links;   /* the capacity that it has given to chains */
    uint64_t checked; /* the links for which memory has been checked */
    uint64_t budget;
    bool over_budget; /* it has stopped early, for too many links or steps */
    tsw_status status;
    tsi_range *inside, *outside; /* the ready vertices in the window of levels, and the others */
    uint32_t inside_count, outside_count;
    tsi_chain **bent; /* those that have just been given a link */
} tsi_tracer;

/* It may make room for `budget` links. Clear it even after a failure. */
tsw_status tsi_tracer_init(tsi_tracer *tracer, const tsi_chains *chains, uint64_t budget,
                           const tsw_options *options);
void tsi_tracer_clear(tsi_tracer *tracer);

tsw_status tsi_tracer_sweep(tsi_tracer *tracer, const tsi_trace_task *task,
                            const tsw_options *options);

/* Moves the links of each chain of a later slab onto its chain in `left`. */
tsw_status tsi_tracer_join(tsi_tracer *tracer, tsi_chain *left, tsi_chain *right);

#endif
