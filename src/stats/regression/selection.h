/* Selects values by rank among the slopes of all pairs, or among the rows' median slopes, without
 * listing the n^2 / 2 slopes.
 *
 * Each wanted rank lies in a slab between two borders, which are at first infinite. A random sample
 * from the slab suggests two slopes that lie close to the wanted value, one on each side. Counting
 * at those borders then shows which of the three new slabs holds the rank, or that the value is on
 * a border. So many equal slopes are only ever counted. Once a slab holds O(n) slopes they are
 * listed. The sample chooses the borders and nothing else: it affects only the time.
 *
 * This is the method of Matousek, "Randomized optimal algorithm for slope selection", and of
 * Dillencourt, Mount and Netanyahu, "A randomized algorithm for slope selection".
 */
#ifndef TSI_STATS_REGRESSION_SELECTION_H
#define TSI_STATS_REGRESSION_SELECTION_H

#include "stats/regression/quickselect.h"
#include "stats/regression/slope_order.h"

enum { TSI_MOST_RANKS = 4, TSI_MOST_PIVOTS = 2 * TSI_MOST_RANKS };

/* About the memory of a selection on one thread, with its rows, and of each further thread. */
enum { TSI_SELECTION_BYTES_PER_ROW = 140, TSI_BORDER_BYTES_PER_ROW = 42 };

/* One round of a selection: a slab, the ranks that lie in it, and what is found there. */
typedef struct tsi_round {
    const tsi_observations *rows;
    const tsi_slope_order *low, *high; /* NULL at infinity */
    uint64_t inside;                   /* the number of values strictly between them */
    uint64_t rank[TSI_MOST_RANKS];     /* ascending, and counted from the first of those */
    uint32_t ranks;
    uint32_t room;   /* the most slopes to list, or to sample */
    uint64_t random; /* the state of the generator */

    /* Either the value of each rank is found, and `pivots` stays 0; or these are the slopes of the
     * next borders, which lie strictly inside the slab. */
    mpq_ptr value[TSI_MOST_RANKS];
    mpq_t pivot[TSI_MOST_PIVOTS];
    uint32_t pivots;
} tsi_round;

/* The values that are ranked. */
typedef struct tsi_ranked_values {
    uint64_t count;

    /* Finds the round's values or pivots. Its reports of progress serve to cancel. */
    tsw_status (*examine)(tsi_round *round, const tsw_options *options);

    /* Sets `below` and `through` of a sorted border in the round's slab. Calls may run at once. */
    tsw_status (*count_at)(tsi_slope_order *border, const tsi_round *round,
                           const tsw_options *options);
} tsi_ranked_values;

/* What a selection is asked, and its answers. */
typedef struct tsi_selection {
    uint32_t ranks;
    uint64_t rank[TSI_MOST_RANKS]; /* ascending, from 0 */
    mpq_ptr value[TSI_MOST_RANKS]; /* in the units of the input */
    uint32_t room;                 /* for tests: the most slopes to list; 0 for the default */
    uint32_t borders;              /* for tests: how many were sorted */
} tsi_selection;

tsw_status tsi_select(tsi_selection *selection, const tsi_observations *rows,
                      const tsi_ranked_values *values, const tsw_options *options);

/* The two uses of that, in pair_slopes.c and row_medians.c. The rows have a slope. */
tsw_status tsi_select_slopes(tsi_selection *selection, const tsi_observations *rows,
                             const tsw_options *options);
tsw_status tsi_select_row_medians(tsi_selection *selection, const tsi_observations *rows,
                                  const tsw_options *options);

/* --- For those two --- */

/* Draws `samples` ascending indices below `count`: one at random from each of as many equal
 * ranges. If the two numbers are equal, that is every index. */
uint64_t tsi_sample_index(tsi_round *round, uint64_t count, uint32_t samples, uint32_t i);

/* The ranks in such a sample between which a value of the given rank very likely lies. */
void tsi_sample_bracket(uint32_t bracket[2], uint64_t rank, uint64_t count, uint32_t samples);

/* tsi_quickselect on pairs of rows, by their slopes. It gives them their keys. */
void tsi_quickselect_pairs(tsi_candidate *pairs, uint32_t count, const uint32_t *ranks,
                           uint32_t rank_count, tsi_gauge *gauge);

#endif
