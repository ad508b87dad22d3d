#include "stats/sounding.h"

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

tsw_sounding tsw_sounding_start(uint32_t rows, uint32_t here) {
    return (tsw_sounding){rows, triples(rows), here};
}

void tsw_sounding_add(tsw_sounding *sounding, tsw_split s) {
    /* Turning the line a little sends its two rays to different sides, in either way. */
    const uint64_t count = sounding->here + fewer(s.left, s.right) + fewer(s.below, s.above);
    sounding->tukey = count < sounding->tukey ? count : sounding->tukey;

    /* A triple misses the point exactly if it lies in an open half-plane through it. Then it has a
     * first ray counter-clockwise, and the rest follows within half a turn. */
    sounding->simplicial -= triples((uint64_t)s.right + s.above) - triples(s.above);
    sounding->simplicial -= triples((uint64_t)s.left + s.below) - triples(s.below);
}
