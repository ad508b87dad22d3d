/* The scan that makes a convex hull, for items of any kind and an exact test of their turn. */
#ifndef TSI_CLASSICS_HULL_H
#define TSI_CLASSICS_HULL_H

#include <stdint.h>

/* Positive if three items turn left. */
typedef int (*tsi_turn)(void *context, uint32_t p, uint32_t q, uint32_t r);

/* One step of Graham's scan: pushes `next` on a stack of `size` items, after dropping from its top
 * those at which the way does not turn left, but none of the first `fixed`, which is at least 1.
 * Returns the new size. */
static inline uint32_t tsi_hull_push(uint32_t *stack, uint32_t size, uint32_t fixed, uint32_t next,
                                     tsi_turn turn, void *context) {
    while (size > fixed && turn(context, stack[size - 2], stack[size - 1], next) <= 0) {
        size--;
    }
    stack[size] = next;
    return size + 1;
}

/* The hull of points that are sorted from left to right, counter-clockwise from the first, by
 * Andrew's method. Returns its size. `hull` has room for twice `count`. */
static inline uint32_t tsi_hull(uint32_t *hull, const uint32_t *sorted, uint32_t count,
                                tsi_turn turn, void *context) {
    uint32_t size = 0;
    for (uint32_t i = 0; i < count; i++) {
        size = tsi_hull_push(hull, size, 1, sorted[i], turn, context);
    }
    const uint32_t lower = size;
    for (uint32_t i = count; i > 1; i--) {
        size = tsi_hull_push(hull, size, lower, sorted[i - 2], turn, context);
    }
    return count > 1 ? size - 1 : size; /* it has come back to its start */
}

#endif
