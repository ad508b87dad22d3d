/* Makes tallies, and adds them up. */
#include "count/tally.h"

#include "base/memory.h"

tsw_status tsi_tally_init(tsi_tally *tally, tsw_kind kind, uint32_t inputs, uint32_t distinct) {
    /* No crossing is on more lines than there are distinct inputs. */
    *tally = (tsi_tally){.kind = kind, .inputs = inputs, .distinct = distinct};
    tally->crossings = tsi_allocate((size_t)distinct + 1, sizeof *tally->crossings);
    if (kind == TSW_SEGMENTS) {
        tally->forest = tsi_allocate(distinct, sizeof *tally->forest);
    }
    return tally->crossings != NULL && (kind != TSW_SEGMENTS || tally->forest != NULL)
               ? TSW_OK
               : TSW_ERR_MEMORY;
}

void tsi_tally_clear(tsi_tally *tally) {
    free(tally->crossings);
    free(tally->forest);
    *tally = (tsi_tally){0};
}

/* Adds a tally of the same input. */
static void add_tally(tsi_tally *tally, const tsi_tally *other) {
    tally->points += other->points;
    tally->point_edges += other->point_edges;
    tally->pairs += other->pairs;
    tally->merges += other->merges;
    for (int counter = 0; counter < TSI_COUNTERS; counter++) {
        tally->work[counter] += other->work[counter];
    }
    for (uint32_t k = 0; k <= TSW_MAX_DIMENSION; k++) {
        for (uint32_t j = 0; j <= k; j++) {
            tally->whitney[k][j] += other->whitney[k][j];
        }
    }
    for (uint32_t degree = 0; degree <= other->distinct; degree++) {
        if (other->crossings[degree] != 0) {
            tally->crossings[degree] += other->crossings[degree];
        }
    }
    for (uint32_t segment = 0; other->forest != NULL && segment < other->distinct; segment++) {
        if (other->forest[segment] != 0) {
            tsi_forest_unite(tally->forest, segment, other->forest[segment] - 1);
        }
    }
}

tsw_status tsi_tally_start_share(tsi_tally *share, const tsi_tally *whole) {
    return tsi_tally_init(share, whole->kind, whole->inputs, whole->distinct);
}

void tsi_tally_finish_share(tsi_tally *share, tsi_tally *whole, bool succeeded) {
    if (succeeded) {
        add_tally(whole, share);
    }
    tsi_tally_clear(share);
}
