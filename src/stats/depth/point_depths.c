/* Adds up both depths of a point, one radial line at a time. Each needs only how many rows lie on
 * each side of the line and on each of its two rays. */
#include "stats/depth/point_depths.h"

#include "base/bits.h"

/* n choose 3. Dividing first keeps every product within the result. */
static uint64_t triples(uint64_t n) {
    const uint64_t pairs = tsi_choose_two(n);
    return n < 3 ? 0 : pairs % 3 == 0 ? pairs / 3 * (n - 2) : pairs * ((n - 2) / 3);
}

static uint32_t fewer(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

tsi_split tsi_split_of(const tsi_radial_line *radial_line, const tsi_prepared_input *prepared) {
    uint32_t on[2] = {0, 0};
    for (uint32_t i = 0; i < radial_line->count; i++) {
        on[i >= radial_line->before] +=
            tsi_lists_size(&prepared->point_rows, radial_line->point[i]);
    }
    return (tsi_split){on[0], on[1], radial_line->rows[0], radial_line->rows[1]};
}

tsi_point_depths tsi_point_depths_start(uint32_t rows, uint32_t here) {
    return (tsi_point_depths){rows, triples(rows), here};
}

void tsi_point_depths_add(tsi_point_depths *depths, tsi_split s) {
    /* Turning the line a little sends its two rays to different sides, in either way. */
    const uint64_t count = depths->here + fewer(s.left, s.right) + fewer(s.below, s.above);
    depths->tukey = count < depths->tukey ? count : depths->tukey;

    /* A triple misses the point exactly if it lies in an open half-plane through it. Then it has a
     * first ray counter-clockwise, and the rest follows within half a turn. */
    depths->simplicial -= triples((uint64_t)s.right + s.above) - triples(s.above);
    depths->simplicial -= triples((uint64_t)s.left + s.below) - triples(s.below);
}
