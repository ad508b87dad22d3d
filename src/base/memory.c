/* Allocation with checks for overflow, and the question whether a large job would get its memory.
 */
#include "base/memory.h"

#include "base/array.h"
#include "base/host.h"
#include <sys/mman.h>
#include <unistd.h>

/* Smaller jobs are not worth a question to the system. */
#define SMALL_JOB (UINT64_C(1) << 22)

#define HUGE_PAGE ((size_t)1 << 21)

void tsw_free(void *memory) {
    free(memory);
}

/* Large blocks are read in no order, and huge pages spare most of the faults and TLB misses. The
 * advice covers all pages of the block: advice on a part would split its mapping, and realloc would
 * then copy the block instead of moving that. */
static void *prefer_huge_pages(void *block, size_t bytes) {
#ifdef MADV_HUGEPAGE
    if (block != NULL && bytes >= HUGE_PAGE) {
        const size_t before = (size_t)((uintptr_t)block % (uintptr_t)sysconf(_SC_PAGESIZE));
        (void)madvise((char *)block - before, before + bytes + 2 * sizeof(size_t), MADV_HUGEPAGE);
    }
#else
    (void)bytes;
#endif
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
        void *block = aligned_alloc(HUGE_PAGE, bytes);
        *capacity = block != NULL ? needed : before;
        return prefer_huge_pages(block, bytes);
    }
    void *grown = tsi_block_grow(array, capacity, needed, size);
    return *capacity != before ? prefer_huge_pages(grown, *capacity * size) : grown;
}

bool tsi_memory_obtainable(uint64_t bytes) {
    if (bytes < SMALL_JOB) {
        return true;
    }
    if (bytes > PTRDIFF_MAX || bytes > tsi_host_memory()) {
        return false;
    }
    /* Untouched pages cost nothing, but count against a limit on the address space. Asking malloc
     * would move its threshold for large blocks, after which calloc touches all that it gives. */
    void *trial =
        mmap(NULL, (size_t)bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    const bool granted = trial != MAP_FAILED;
    if (granted) {
        munmap(trial, (size_t)bytes);
    }
    return granted;
}
