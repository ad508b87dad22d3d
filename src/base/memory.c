/* Allocation with checks for overflow, and the question whether a large job would get its memory.
 */
#include "base/memory.h"

#include "base/array.h"
#include "base/host.h"

/* Smaller jobs are not worth a question to the system. */
#define SMALL_JOB (UINT64_C(1) << 22)

#define HUGE_PAGE ((size_t)1 << 21)

void tsw_free(void *memory) {
    free(memory);
}

/* Large blocks are read in no order, and huge pages spare most of the faults and TLB misses. */
static void *prefer_huge_pages(void *block, size_t bytes) {
    if (block != NULL && bytes >= HUGE_PAGE) {
        tsi_host_prefer_huge_pages(block, bytes);
    }
    return block;
}

void *tsi_allocate(size_t count, size_t size) {
    if (count > PTRDIFF_MAX / size) {
        return NULL;
    }
    return prefer_huge_pages(calloc(count > 0 ? count : 1, size), count * size);
}

void *tsi_grow(void *array, size_t *capacity, size_t needed, size_t size) {
    const size_t before = *capacity;
    if (array == NULL && needed >= HUGE_PAGE / 4 / size && needed <= PTRDIFF_MAX / 2 / size) {
        /* The first block is whole huge pages: the small ones at its two ends would take longer to
         * fault in than all the rest. */
        const size_t bytes = (needed * size + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
        void *block = tsi_host_allocate_aligned(HUGE_PAGE, bytes);
        *capacity = block != NULL ? needed : before;
        return prefer_huge_pages(block, bytes);
    }
    void *grown = tsi_block_grow(array, capacity, needed, size);
    return *capacity != before ? prefer_huge_pages(grown, *capacity * size) : grown;
}

bool tsi_memory_obtainable(uint64_t bytes) {
    return bytes < SMALL_JOB ||
           (bytes <= PTRDIFF_MAX && bytes <= tsi_host_memory() && tsi_host_grants((size_t)bytes));
}
