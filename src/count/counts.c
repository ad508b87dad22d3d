/* Derives the public counts from a tally. Each edge has one left end or comes from infinity, so
 * the degrees of the vertices give the number of edges. Euler's formula then gives the faces.
 * Under the limits on an input, all counts fit in 63 bits. */
#include "base/bits.h"
#include "base/memory.h"
#include "count/tally.h"
#include <topsweep/space.h>

struct tsw_counts {
    uint64_t quantity[TSW_COUNT_PAIRS + 1];
    uint64_t work[TSI_COUNTERS];
    uint32_t dimension; /* 0 in the plane */
    bool confined, projective;
    uint64_t faces[TSW_MAX_DIMENSION + 1], bounded_faces[TSW_MAX_DIMENSION + 1];
    int64_t characteristic[TSW_MAX_DIMENSION + 1];
    uint32_t max_multiplicity;
    uint64_t multiplicity[];
};

static uint64_t components(const tsi_tally *tally) {
    if (tally->kind != TSW_SEGMENTS) {
        return tally->distinct > 0;
    }
    uint64_t roots = 0;
    for (uint32_t segment = 0; segment < tally->distinct; segment++) {
        roots += tsi_forest_is_root(tally->forest, segment);
    }
    return roots - tally->merges;
}

static bool derive(tsw_counts *counts, const tsi_tally *tally) {
    uint64_t *quantity = counts->quantity;
    uint64_t crossings = 0;
    uint64_t edges = tally->point_edges; /* each has one left end, or comes from infinity */
    uint64_t pairs = 0;
    uint64_t signs = 0;
    for (uint32_t k = 2; k <= counts->max_multiplicity; k++) {
        counts->multiplicity[k] = tally->crossings[k];
        crossings += tally->crossings[k];
        edges += k * tally->crossings[k];
        pairs += tsi_choose_two(k) * tally->crossings[k];
        signs |= tally->crossings[k];
    }
    quantity[TSW_COUNT_INPUTS] = tally->inputs;
    quantity[TSW_COUNT_DISTINCT] = tally->distinct;
    quantity[TSW_COUNT_CROSSINGS] = crossings;
    quantity[TSW_COUNT_VERTICES] = crossings + tally->points;
    quantity[TSW_COUNT_PAIRS] =
        tally->kind == TSW_LINES || tally->kind == TSW_NGON ? pairs : tally->pairs;
    counts->projective = tally->projective;
    if (tally->projective) {
        /* The projective plane has the Euler characteristic 1. */
        quantity[TSW_COUNT_EDGES] = crossings > 0 ? edges : tally->distinct;
        quantity[TSW_COUNT_FACES] = edges - crossings + 1;
        signs |= pairs != tsi_choose_two(tally->distinct) ? TSI_SIGN_BIT : 0;
    } else if (tally->kind == TSW_LINES) {
        quantity[TSW_COUNT_EDGES] = edges + tally->distinct;
        quantity[TSW_COUNT_FACES] = quantity[TSW_COUNT_EDGES] - crossings + 1;
        quantity[TSW_COUNT_BOUNDED_FACES] =
            crossings > 0 ? quantity[TSW_COUNT_FACES] - 2 * (uint64_t)tally->distinct : 0;
    } else {
        quantity[TSW_COUNT_EDGES] = edges;
        quantity[TSW_COUNT_BOUNDED_FACES] =
            edges + components(tally) - quantity[TSW_COUNT_VERTICES];
        quantity[TSW_COUNT_FACES] = quantity[TSW_COUNT_BOUNDED_FACES] + 1;
    }
    return ((signs | quantity[TSW_COUNT_BOUNDED_FACES]) & TSI_SIGN_BIT) == 0;
}

/* Zaslavsky's theorem. The faces of dimension k are the cells in the flats of that dimension: the
 * sum of their Whitney numbers. The bounded ones are the alternating sum, if there is any vertex.
 */
static bool derive_in_space(tsw_counts *counts, const tsi_tally *tally) {
    const uint32_t d = counts->dimension = tally->dimension;
    const bool has_bounded = !tally->confined && tally->whitney[0][0] > 0;
    uint64_t signs = 0;
    counts->confined = tally->confined;
    for (uint32_t k = 0; k <= d; k++) {
        for (uint32_t j = 0; j <= k; j++) {
            const uint64_t whitney = tally->whitney[k][j];
            counts->faces[k] += whitney;
            counts->bounded_faces[k] += !has_bounded ? 0 : j % 2 == 0 ? whitney : 0 - whitney;
            signs |= whitney | counts->faces[k];
        }
        signs |= counts->bounded_faces[k];
        const int64_t magnitude = tally->confined ? 0 : (int64_t)(tally->whitney[d][k] & INT64_MAX);
        counts->characteristic[k] = (d - k) % 2 == 0 ? magnitude : -magnitude;
    }
    uint64_t *quantity = counts->quantity;
    quantity[TSW_COUNT_INPUTS] = tally->inputs;
    quantity[TSW_COUNT_DISTINCT] = tally->distinct;
    quantity[TSW_COUNT_VERTICES] = quantity[TSW_COUNT_CROSSINGS] = counts->faces[0];
    quantity[TSW_COUNT_EDGES] = counts->faces[1];
    quantity[TSW_COUNT_FACES] = counts->faces[d];
    quantity[TSW_COUNT_BOUNDED_FACES] = counts->bounded_faces[d];
    return (signs & TSI_SIGN_BIT) == 0;
}

tsw_status tsi_tally_counts(tsw_counts **counts, const tsi_tally *tally) {
    uint32_t most = tally->distinct;
    while (most > 0 && tally->crossings[most] == 0) {
        most--;
    }
    tsw_counts *fresh = tsi_allocate(1, sizeof *fresh + ((size_t)most + 1) * sizeof(uint64_t));
    if (fresh == NULL) {
        return TSW_ERR_MEMORY;
    }
    fresh->max_multiplicity = most;
    memcpy(fresh->work, tally->work, sizeof fresh->work);
    if (!(tally->kind == TSW_PLANES ? derive_in_space(fresh, tally) : derive(fresh, tally))) {
        free(fresh);
        return TSW_ERR_INTERNAL;
    }
    *counts = fresh;
    return TSW_OK;
}

void tsw_counts_free(tsw_counts *counts) {
    free(counts);
}

uint64_t tsw_counts_get(const tsw_counts *counts, tsw_quantity quantity) {
    return counts != NULL && (uint32_t)quantity <= TSW_COUNT_PAIRS ? counts->quantity[quantity] : 0;
}

uint64_t tsw_counts_multiplicity(const tsw_counts *counts, uint32_t k) {
    return counts != NULL && k <= counts->max_multiplicity ? counts->multiplicity[k] : 0;
}

uint32_t tsw_counts_max_multiplicity(const tsw_counts *counts) {
    return counts != NULL ? counts->max_multiplicity : 0;
}

bool tsw_counts_projective(const tsw_counts *counts) {
    return counts != NULL && counts->projective;
}

uint64_t tsw_counts_counter(const tsw_counts *counts, tsw_counter counter) {
    return counts != NULL && (uint32_t)counter < TSI_COUNTERS ? counts->work[counter] : 0;
}

uint32_t tsw_counts_dimension(const tsw_counts *counts) {
    return counts != NULL ? counts->dimension : 0;
}

bool tsw_counts_confined(const tsw_counts *counts) {
    return counts != NULL && counts->confined;
}

uint64_t tsw_counts_faces(const tsw_counts *counts, uint32_t k) {
    return counts != NULL && k <= TSW_MAX_DIMENSION ? counts->faces[k] : 0;
}

uint64_t tsw_counts_bounded_faces(const tsw_counts *counts, uint32_t k) {
    return counts != NULL && k <= TSW_MAX_DIMENSION ? counts->bounded_faces[k] : 0;
}

int64_t tsw_counts_characteristic(const tsw_counts *counts, uint32_t k) {
    return counts != NULL && k <= TSW_MAX_DIMENSION ? counts->characteristic[k] : 0;
}
