#include "subdivision/gap.h"
#include <string.h>

bool tsw_gap_reserve(tsw_gap *gap, uint32_t count) {
    if (count < gap->half) {
        return true;
    }
    const uint32_t half = 2 * count;
    uint32_t *heap = tsw_allocate(half, 2 * sizeof *heap);
    if (!heap) {
        return false;
    }
    memcpy(heap + half - gap->upper, tsw_gap_middle(gap) - gap->upper,
           ((size_t)gap->upper + gap->lower) * sizeof *heap);
    tsw_gap_release(gap);
    gap->heap = heap;
    gap->half = half;
    return true;
}

static void reverse(uint32_t *line, uint32_t count) {
    for (uint32_t i = 0; i < count / 2; i++) {
        const uint32_t first = line[i];
        line[i] = line[count - 1 - i];
        line[count - 1 - i] = first;
    }
}

void tsw_gap_rotate(tsw_gap *gap) {
    uint32_t *middle = tsw_gap_middle(gap);
    reverse(middle - gap->upper, gap->upper);
    reverse(middle, gap->lower);
    reverse(middle - gap->upper, gap->upper + gap->lower);
}
