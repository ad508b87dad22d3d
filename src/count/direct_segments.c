/* The direct count of segments: runs the search for pairs, and adds up what each segment's
 * insertion changes (segments/insertion.h). */
#include "base/memory.h"
#include "count/methods.h"
#include "segments/insertion.h"

enum { BYTES_PER_ROW = 12 }; /* for each thread */

/* Unites the forests of all threads in that of the first, and counts its trees. */
static uint32_t count_components(const tsi_inserter *inserter, uint32_t threads, uint32_t rows) {
    uint32_t *forest = inserter[0].sum.forest;
    for (uint32_t i = 1; i < threads; i++) {
        const uint32_t *other = inserter[i].sum.forest;
        for (uint32_t at = 0; at < rows; at++) {
            if (other[at] != 0) {
                tsi_forest_unite(forest, at, other[at] - 1);
            }
        }
    }
    uint32_t components = 0;
    for (uint32_t at = 0; at < rows; at++) {
        components += tsi_forest_is_root(forest, at);
    }
    return components;
}

static tsw_status add_up(tsi_tally *tally, const tsi_inserter *inserter, const tsi_search *search) {
    const uint32_t rows = search->rows.count;
    uint32_t distinct = 0;
    for (uint32_t i = 0; i < search->searchers; i++) {
        distinct += (uint32_t)inserter[i].sum.distinct;
    }
    const tsw_status status = tsi_tally_init(tally, TSW_SEGMENTS, rows, distinct);
    for (uint32_t i = 0; i < search->searchers && status == TSW_OK; i++) {
        const tsi_arrangement_changes *sum = &inserter[i].sum;
        const tsi_searcher *searcher = &search->searcher[i];
        tally->points += sum->points;
        tally->point_edges += sum->point_edges;
        tally->pairs += sum->pairs;
        for (uint32_t degree = 2; degree <= sum->most_lines; degree++) {
            tally->crossings[degree] += sum->crossings[degree];
        }
        tally->work[TSW_COUNTER_STEPS] += sum->pairs;
        tally->work[TSW_COUNTER_FILTER_TESTS] += searcher->steps + searcher->tests.quick;
        tally->work[TSW_COUNTER_INTEGER_TESTS] += searcher->tests.exact_turns;
        tally->work[TSW_COUNTER_EXACT_TESTS] += searcher->tests.exact_crossings;
    }
    /* The tally's own forest stays empty, so all connections count as merges. */
    tally->merges = distinct - count_components(inserter, search->searchers, rows);
    return status;
}

tsw_status tsi_count_segments_directly(tsi_tally *tally, bool *counted, const tsw_input *segments,
                                       const tsw_options *options) {
    const uint32_t rows = segments->rows;
    tsi_search search;
    tsw_status status = tsi_search_init(&search, tsi_all_rows(segments), options);
    tsi_inserter *inserter = tsi_allocate(search.searchers, sizeof *inserter);
    if (status == TSW_OK) {
        const uint64_t bytes = TSI_BOX_TREE_BYTES + (uint64_t)BYTES_PER_ROW * search.searchers;
        status = inserter != NULL ? tsi_require_memory(options, bytes * rows) : TSW_ERR_MEMORY;
    }
    for (uint32_t i = 0; i < search.searchers && status == TSW_OK; i++) {
        status = tsi_inserter_init(&inserter[i], rows);
    }
    if (status == TSW_OK) {
        status = tsi_search_run(&search, tsi_insert_leaf, inserter);
    }
    *counted = status == TSW_OK && search.state == TSI_SEARCHED;
    if (*counted) {
        status = add_up(tally, inserter, &search);
    }
    for (uint32_t i = 0; inserter != NULL && i < search.searchers; i++) {
        tsi_inserter_clear(&inserter[i]);
    }
    free(inserter);
    tsi_search_clear(&search);
    return status;
}
