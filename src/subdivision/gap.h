/* The face between two neighbouring lines of the cut, as far as it has been swept.
 *
 * Its upper sides grow downward in memory from the middle of a buffer and its lower sides upward,
 * so the boundary always lies there in counter-clockwise order, and a finished face is not copied.
 * All gaps together hold the zone of the cut, which for n lines has O(n) sides.
 */
#ifndef TSW_SUBDIVISION_GAP_H
#define TSW_SUBDIVISION_GAP_H

#include "base/memory.h"

enum { TSW_GAP_HALF = 6 }; /* makes a gap 64 bytes */

/* All zero bytes make an empty gap. It may be moved. */
typedef struct tsw_gap {
    uint32_t upper, lower; /* numbers of sides */
    uint32_t half;         /* the room for each on the heap; 0 while they fit in `slot` */
    bool open;             /* to the left */
    union {
        uint32_t slot[2 * TSW_GAP_HALF];
        uint32_t *heap;
    };
} tsw_gap;

static inline uint32_t *tsw_gap_middle(tsw_gap *gap) {
    return gap->half != 0 ? gap->heap + gap->half : gap->slot + TSW_GAP_HALF;
}

/* Makes room for one more side in the chain that has `count`. False if memory ran out. */
bool tsw_gap_reserve(tsw_gap *gap, uint32_t count);

static inline bool tsw_gap_add_upper(tsw_gap *gap, uint32_t line) {
    if (gap->upper >= TSW_GAP_HALF && !tsw_gap_reserve(gap, gap->upper)) {
        return false;
    }
    *(tsw_gap_middle(gap) - ++gap->upper) = line;
    return true;
}

static inline bool tsw_gap_add_lower(tsw_gap *gap, uint32_t line) {
    if (gap->lower >= TSW_GAP_HALF && !tsw_gap_reserve(gap, gap->lower)) {
        return false;
    }
    tsw_gap_middle(gap)[gap->lower++] = line;
    return true;
}

static inline void tsw_gap_release(tsw_gap *gap) {
    if (gap->half != 0) {
        free(gap->heap);
        gap->half = 0;
    }
}

/* Starts a face at its leftmost corner, in a gap that holds no memory. */
static inline void tsw_gap_start(tsw_gap *gap, uint32_t upper, uint32_t lower) {
    gap->upper = 1;
    gap->lower = 1;
    gap->half = 0;
    gap->open = false;
    gap->slot[TSW_GAP_HALF - 1] = upper;
    gap->slot[TSW_GAP_HALF] = lower;
}

/* Puts the lower sides before the upper ones. The gap can then only be read and released. */
void tsw_gap_rotate(tsw_gap *gap);

#endif
