/* A sweep of lines that its consumer drives round by round, with the levels counted in rows: a line
 * that was given w times has w ranks. A round is any number of ready vertices, each given to
 * tsw_ranked_pass, and then tsw_ranked_repair. */
#ifndef TSW_STATS_RANKED_H
#define TSW_STATS_RANKED_H

#include "base/bits.h"
#include "iterator/sweep.h"

typedef struct tsw_ranked {
    tsw_sweep *plain; /* owns the scene, the judge and the cut, and is never advanced */
    tsw_cut *cut;
    uint32_t rows;
    bool weighted;    /* some line is repeated; otherwise rank r is at level r + 1 */
    uint32_t *weight; /* lane -> its rows */
    uint32_t *below;  /* level -> its first rank; one past the top level, `rows` */

    /* lane -> the rounded line in `c`. The cut's own lanes, unless those hold integers. */
    tsw_lane *rounded;

    tsw_options options;
    double share;         /* of the caller's progress that the sweep stands for */
    uint64_t next_report; /* in steps */
} tsw_ranked;

/* The consumer will need `row_bytes` for each row. Clear the sweep even after a failure. The second
 * sweeps the lines y = a x + b for the points (a, b). */
tsw_status tsw_ranked_start(tsw_ranked *sweep, const tsw_input *lines, size_t row_bytes,
                            const tsw_options *options);
tsw_status tsw_ranked_start_dual(tsw_ranked *sweep, const tsw_input *points, size_t row_bytes,
                                 const tsw_options *options);
void tsw_ranked_clear(tsw_ranked *sweep);

/* Just before clearing: hands over `plain`, which may be NULL, so that its scene lives on. */
tsw_sweep *tsw_ranked_release(tsw_ranked *sweep);

TSW_INLINE void tsw_ranked_pass(tsw_ranked *sweep, tsw_range vertex) {
    tsw_cut_pass(sweep->cut, vertex);
    if (sweep->weighted) {
        for (uint32_t level = vertex.low; level < vertex.high; level++) {
            sweep->below[level + 1] = sweep->below[level] + sweep->weight[sweep->cut->order[level]];
        }
    }
}

void tsw_ranked_pass_all(tsw_ranked *sweep, const tsw_range *vertices, uint32_t count);

/* Also reports progress. */
tsw_status tsw_ranked_repair(tsw_ranked *sweep);

/* When nothing is left to pass: TSW_ERR_INTERNAL unless every two lines that cross have crossed. */
tsw_status tsw_ranked_finish(const tsw_ranked *sweep);

/* The level that holds a rank, by bisection, and the line there. */
uint32_t tsw_ranked_level(const tsw_ranked *sweep, uint32_t rank);
uint32_t tsw_ranked_line(const tsw_ranked *sweep, uint32_t rank);

/* The crossing of a vertex that has not been passed. */
static inline tsw_site tsw_ranked_site(const tsw_ranked *sweep, tsw_range vertex) {
    const tsw_cut *cut = sweep->cut;
    return (tsw_site){cut->line[cut->order[vertex.high]], cut->line[cut->order[vertex.low]]};
}

#endif
