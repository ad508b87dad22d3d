/* Tukey depth regions from one sweep of the dual lines, after Miller and others, "Fast
 * implementation of depth contours using topological sweep".
 *
 * The k-level of the dual lines is the curve that follows the k-th lowest of them. A point has
 * depth k or more exactly if its own dual line stays between the k-level from below, the "floor",
 * and the k-level from above, the "ceiling". A straight line clears the floor if it clears the
 * upper convex hull of the floor's peaks, and if its slope lies between those of the floor's two
 * ends. The ceiling is the mirror image.
 *
 * A sweep meets each level's vertices from left to right. So each hull can be kept on a stack, as
 * in Graham's scan. That stack is a "chain", and its entries are "links".
 */
#ifndef TSI_STATS_CHAINS_H
#define TSI_STATS_CHAINS_H

#include "input/prepared.h"
#include "stats/regions/outline.h"

enum { TSI_FLOOR, TSI_CEILING };
enum { TSI_SENTINELS = 2 }; /* links of NaN at the bottom of a chain, where no turn drops a link */

typedef struct tsi_chain_link {
    double c[3]; /* the vertex, mirrored in a ceiling so that every chain turns right */
    tsi_implicit_point at;
} tsi_chain_link;

/* It has at most as many links as there are distinct points. */
typedef struct tsi_chain {
    tsi_chain_link *link;
    uint32_t size, capacity;
} tsi_chain;

void tsi_chain_clear(tsi_chain *chain);

/* The chains of some depths. Entry 2 i + side of `chain` and `last` is for depth[i]. */
typedef struct tsi_chains {
    const tsi_prepared_input *dual;
    uint32_t count;
    uint32_t *depth; /* ascending */
    uint32_t *up_to; /* k -> how many of the depths are k or less */
    tsi_chain *chain;
    uint32_t *last;    /* the line on which the level ends, far to the right */
    tsi_triple *plane; /* room for the half-planes of one region */
    tsi_bound *bound;  /* and for their bounds */
    size_t planes;
} tsi_chains;

/* Takes the lines from tsi_prepare_dual, which must outlive it. Clear it even after a failure. */
tsw_status tsi_chains_init(tsi_chains *chains, const tsi_prepared_input *dual);
void tsi_chains_clear(tsi_chains *chains);

/* Asks for a depth from 1 to the number of rows, in any order. */
static inline void tsi_chains_want(tsi_chains *chains, uint32_t depth) {
    chains->up_to[depth] = 1;
}

/* Then makes their chains, empty. `far_order` lists the lines far to the right, from the bottom. */
tsw_status tsi_chains_list(tsi_chains *chains, const uint32_t *far_order);

/* When the chains are complete, once for each depth[i]: its region. Clear that even after a
 * failure. */
tsw_status tsi_chains_outline(tsi_outline *outline, tsi_chains *chains, uint32_t i);

#endif
