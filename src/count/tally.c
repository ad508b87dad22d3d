#include "count/tally.h"

#include "base/memory.h"

tsw_status tsw_tally_init(tsw_tally *tally, tsw_kind kind, uint32_t inputs, uint32_t distinct) {
    /* No crossing is on more lines than there are distinct inputs. */
    *tally = (tsw_tally){.kind = kind, .inputs = inputs, .distinct = distinct};
    tally->crossings = tsw_allocate((size_t)distinct + 1, sizeof *tally->crossings);
    if (kind == TSW_SEGMENTS) {
        tally->forest = tsw_allocate(distinct, sizeof *tally->forest);
    }
    return tally->crossings != NULL && (kind != TSW_SEGMENTS || tally->forest != NULL)
               ? TSW_OK
               : TSW_ERR_MEMORY;
}

void tsw_tally_clear(tsw_tally *tally) {
    free(tally->crossings);
    free(tally->forest);
    *tally = (tsw_tally){0};
}

uint32_t tsw_forest_root(uint32_t *forest, uint32_t segment) {
    while (forest[segment] != 0) {
        const uint32_t above = forest[forest[segment] - 1];
        if (above != 0) {
            forest[segment] = above;
        }
        segment = forest[segment] - 1;
    }
    return segment;
}

void tsw_forest_unite(uint32_t *forest, uint32_t a, uint32_t b) {
    a = tsw_forest_root(forest, a);
    b = tsw_forest_root(forest, b);
    if (a != b) {
        forest[a > b ? a : b] = (a > b ? b : a) + 1;
    }
}

void tsw_tally_add(tsw_tally *tally, const tsw_tally *other) {
    tally->points += other->points;
    tally->point_edges += other->point_edges;
    tally->pairs += other->pairs;
    tally->merges += other->merges;
    for (int counter = 0; counter < TSW_COUNTERS; counter++) {
        tally->work[counter] += other->work[counter];
    }
    for (uint32_t degree = 0; degree <= other->distinct; degree++) {
        if (other->crossings[degree] != 0) {
            tally->crossings[degree] += other->crossings[degree];
        }
    }
    for (uint32_t segment = 0; other->forest != NULL && segment < other->distinct; segment++) {
        if (other->forest[segment] != 0) {
            tsw_forest_unite(tally->forest, segment, other->forest[segment] - 1);
        }
    }
}
