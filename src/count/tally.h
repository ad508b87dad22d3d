/* A tally is what some parts of a count have found: chiefly, the number of vertices of each
 * degree. Tallies add up in any order, which is all that threads, shards and MPI need. */
#ifndef TSI_COUNT_TALLY_H
#define TSI_COUNT_TALLY_H

#include "base/parallel.h"
#include "base/union_find.h"
#include <topsweep/count.h>

enum { TSI_COUNTERS = TSW_COUNTER_EXACT_TESTS + 1 };

typedef struct tsi_tally {
    tsw_kind kind;
    bool projective; /* of lines; the vertices and the line at infinity then count too */
    uint32_t inputs, distinct;
    uint64_t points;      /* input points and end points */
    uint64_t point_edges; /* the edges that leave them to the right */
    uint64_t pairs;       /* of a graph or of segments; elsewhere the crossings tell */
    uint64_t work[TSI_COUNTERS];

    /* Degree, up to `distinct` -> the number of crossings. It wraps: a part of the direct count may
     * hold a negative one. */
    uint64_t *crossings;

    /* The connected sets of segments, as a union-find forest. Each link in it means one component
     * less. So does each of `merges`: links that a shard has counted but does not list. */
    uint32_t *forest;
    uint64_t merges;

    /* An arrangement in space, of kind TSW_PLANES, uses only these, the first three and `work`. */
    uint32_t dimension;
    bool confined;                                                  /* to a polyhedron */
    uint64_t whitney[TSW_MAX_DIMENSION + 1][TSW_MAX_DIMENSION + 1]; /* see space/whitney.h */
} tsi_tally;

/* Empty. Clear it even after a failure. */
tsw_status tsi_tally_init(tsi_tally *tally, tsw_kind kind, uint32_t inputs, uint32_t distinct);
void tsi_tally_clear(tsi_tally *tally);

/* Adds how many tests each stage has decided. */
static inline void tsi_tally_add_tests(tsi_tally *tally, const uint64_t decided[3]) {
    for (int stage = 0; stage < 3; stage++) {
        tally->work[TSW_COUNTER_FILTER_TESTS + stage] += decided[stage];
    }
}

/* A worker of a parallel loop fills a tally of its own. The first makes that, and the second adds
 * it to the whole and clears it. */
tsw_status tsi_tally_start_share(tsi_tally *share, const tsi_tally *whole);
void tsi_tally_finish_share(tsi_tally *share, tsi_tally *whole, bool succeeded);

/* The counts of a tally of all parts; TSW_ERR_INTERNAL if it cannot be one. */
tsw_status tsi_tally_counts(tsw_counts **counts, const tsi_tally *tally);

#endif
