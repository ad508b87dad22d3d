/* Allocation. Every block of the library comes from here and is released with free. */
#ifndef TSI_BASE_MEMORY_H
#define TSI_BASE_MEMORY_H

#include <stdlib.h>
#include <topsweep/base.h>

/* Zeroed. NULL only on failure or overflow, never for a count of 0. */
void *tsi_allocate(size_t count, size_t size);

/* Returns `array` with room for `needed` items, as tsi_block_grow in array.h does. */
void *tsi_grow(void *array, size_t *capacity, size_t needed, size_t size);

/* Could the process get a block of this size? Jobs ask through tsi_require_memory in options.h. */
bool tsi_memory_obtainable(uint64_t bytes);

/* For an array that is written all over before it is read. It is not zeroed, and if it is large it
 * is quicker to fill than one from tsi_allocate. */
static inline void *tsi_allocate_to_fill(size_t count, size_t size) {
    return tsi_grow(NULL, &(size_t){0}, count, size);
}

#endif
