#include "stats/tally.h"

/* n choose 3. Dividing first keeps every product within the result. */
static uint64_t triples(uint64_t n) {
    const uint64_t pairs = n * (n - 1) / 2;
    return n < 3 ? 0 : pairs % 3 == 0 ? pairs / 3 * (n - 2) : pairs * ((n - 2) / 3);
}

static uint32_t fewer(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

tsw_split tsw_split_of(const tsw_spoke *spoke, const tsw_scene *scene) {
    uint32_t on[2] = {0, 0};
    for (uint32_t i = 0; i < spoke->count; i++) {
        on[i >= spoke->before] += tsw_lists_size(&scene->point_rows, spoke->point[i]);
    }
    return (tsw_split){on[0], on[1], spoke->rows[0], spoke->rows[1]};
}

tsw_tally tsw_tally_start(uint32_t rows, uint32_t here) {
    return (tsw_tally){rows, triples(rows), here};
}

void tsw_tally_add(tsw_tally *tally, tsw_split s) {
    /* Turning the line a little sends its two rays to different sides, in either way. */
    const uint64_t count = tally->here + fewer(s.left, s.right) + fewer(s.below, s.above);
    tally->tukey = count < tally->tukey ? count : tally->tukey;

    /* A triple misses the point exactly if it lies in an open half-plane through it. Then it has a
     * first ray counter-clockwise, and the rest follows within half a turn. */
    tally->simplicial -= triples((uint64_t)s.right + s.above) - triples(s.above);
    tally->simplicial -= triples((uint64_t)s.left + s.below) - triples(s.below);
}
