/* The search for pairs of segments that meet.
 *
 * Each leaf of a hierarchy of boxes is tested against itself and against all later leaves that its
 * segments reach. So a pair is found once, from the segment that is earlier in the tree, and no two
 * crossings are ever compared. On most input that is several times faster than a sweep.
 *
 * But the search can test far more pairs than it finds: think of long spokes that nearly meet. So
 * it keeps an account. Each test is work, and each result earns credit, about as much as the sweep
 * would spend on it. When the work passes the credit by a multiple of n, the search gives up, and
 * its caller turns to the sweep. The search thus costs O(n log n + k), and the whole job no more
 * than the sweep's O((n + k) log n).
 *
 * The search goes in rounds of bounded work. Threads run only within a round. Between rounds the
 * caller may take out what was found, which keeps the memory linear.
 */
#ifndef TSI_SEGMENTS_SEARCH_H
#define TSI_SEGMENTS_SEARCH_H

#include "base/options.h"
#include "segments/box_tree.h"
#include "segments/filter/tests.h"

/* Work and credit are counted in steps of the vector filter. The sweep takes about this many for a
 * crossing. */
enum { TSI_CREDIT_PER_RESULT = 16 };

typedef struct tsi_search tsi_search;

/* What one thread has of a search. */
typedef struct tsi_searcher {
    tsi_search *search;
    uint32_t index; /* from 0 to below search->searchers */
    tsi_segment_tests tests;
    uint64_t steps, credit;
    int64_t most_debt; /* see tsi_searcher_exhausted */
    double bound;      /* for turns between the present leaf and all that it reaches */

    tsi_hits *hits; /* of the present leaf, after those that were kept in this round */
    size_t count, capacity;
    uint32_t next, end; /* the items of the tree that it has taken and not yet searched */
    const tsi_box_node *shape_end; /* among several small shapes: where the present one ends */
    uint32_t searched;             /* how many it has searched */
    char padding[128];             /* keeps two threads' counts out of one cache line */
} tsi_searcher;

/* Is given a leaf, and all later segments that its own may meet. It adds to
 * searcher->credit for what it finds. If the hits are kept, it may rewrite their masks. */
typedef tsw_status (*tsi_visit)(void *context, tsi_searcher *searcher, const tsi_box_node *leaf,
                                tsi_hits *hits, size_t count);

typedef enum tsi_search_state { TSI_SEARCHING, TSI_SEARCHED, TSI_GAVE_UP } tsi_search_state;

struct tsi_search {
    tsi_search_state state;
    tsi_segment_rows rows;
    tsw_options options;
    tsi_box_tree tree;
    const tsi_segment_filter *filter;
    tsi_searcher *searcher;
    uint32_t searchers;

    tsi_visit visit;
    void *context;
    bool keeps; /* do hits stay in their searchers until the next round? */
    atomic_uint taken;
    atomic_bool round_over, exhausted;
};

/* Builds the hierarchy. With TSW_METHOD_SWEEP in the options,
 * the search has given up from the start. Clear it even after a failure; clearing a zeroed search
 * does nothing. */
tsw_status tsi_search_init(tsi_search *search, tsi_segment_rows rows, const tsw_options *options);
void tsi_search_clear(tsi_search *search);

/* Searches to the end, or until it gives up. */
tsw_status tsi_search_run(tsi_search *search, tsi_visit visit, void *context);

/* Runs one round, and keeps its hits. */
tsw_status tsi_search_round(tsi_search *search, tsi_visit visit, void *context);

/* The work less the credit, in steps. The weights are the rough costs of the other tests. */
static inline int64_t tsi_searcher_debt(const tsi_searcher *searcher) {
    const tsi_segment_tests *tests = &searcher->tests;
    return (int64_t)(searcher->steps + 4 * tests->quick + 16 * tests->exact_turns +
                     512 * tests->exact_crossings) -
           (int64_t)searcher->credit;
}

/* Has the search cost too much? A visit may then return at once. What it has done for the present
 * leaf is void, and the search gives up. Once true, this stays true for the rest of the visit. */
static inline bool tsi_searcher_exhausted(tsi_searcher *searcher) {
    if (tsi_searcher_debt(searcher) > searcher->most_debt) {
        searcher->most_debt = INT64_MIN;
    }
    return searcher->most_debt == INT64_MIN;
}

#endif
