/* The linker's --wrap sends the calls of statically linked code here. */
#include "tests/support/faults.h"

#include "tests/support/expect.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

void *real_allocate(size_t count, size_t size) __asm__("__real_tsi_allocate");
void *real_grow(void *array, size_t *capacity, size_t needed,
                size_t size) __asm__("__real_tsi_grow");
void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_aligned(size_t alignment, size_t size) __asm__("__real_aligned_alloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *block, size_t size) __asm__("__real_realloc");
void real_free(void *block) __asm__("__real_free");

void *failing_allocate(size_t count, size_t size) __asm__("__wrap_tsi_allocate");
void *failing_grow(void *array, size_t *capacity, size_t needed,
                   size_t size) __asm__("__wrap_tsi_grow");
void *counting_malloc(size_t size) __asm__("__wrap_malloc");
void *counting_aligned(size_t alignment, size_t size) __asm__("__wrap_aligned_alloc");
void *counting_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *counting_realloc(void *block, size_t size) __asm__("__wrap_realloc");
void counting_free(void *block) __asm__("__wrap_free");

static atomic_long live_blocks;
static atomic_long until_failure; /* the allocation that takes this from 1 to 0 fails */

static bool must_fail(void) {
    return atomic_load(&until_failure) > 0 && atomic_fetch_sub(&until_failure, 1) == 1;
}

void *failing_allocate(size_t count, size_t size) {
    return must_fail() ? NULL : real_allocate(count, size);
}

void *failing_grow(void *array, size_t *capacity, size_t needed, size_t size) {
    const bool allocates = array == NULL || needed > *capacity;
    return allocates && must_fail() ? NULL : real_grow(array, capacity, needed, size);
}

/* Relaxed, so that counting orders no threads and hides no race. */
static void count_blocks(long change) {
    atomic_fetch_add_explicit(&live_blocks, change, memory_order_relaxed);
}

void *counting_malloc(size_t size) {
    void *block = real_malloc(size);
    count_blocks(block != NULL);
    return block;
}

void *counting_aligned(size_t alignment, size_t size) {
    void *block = real_aligned(alignment, size);
    count_blocks(block != NULL);
    return block;
}

void *counting_calloc(size_t count, size_t size) {
    void *block = real_calloc(count, size);
    count_blocks(block != NULL);
    return block;
}

void *counting_realloc(void *block, size_t size) {
    return block == NULL ? counting_malloc(size) : real_realloc(block, size);
}

void counting_free(void *block) {
    count_blocks(block != NULL ? -1 : 0);
    real_free(block);
}

static void *gmp_reallocate(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return counting_realloc(block, size);
}

static void gmp_release(void *block, size_t size) {
    (void)size;
    counting_free(block);
}

/* Empties MPFR's caches first, and from now on counts GMP's blocks too. */
static long blocks_in_use(void) {
    EXPECT_EQ(mpfr_mp_memory_cleanup(), 0);
    mp_set_memory_functions(counting_malloc, gmp_reallocate, gmp_release);
    return atomic_load(&live_blocks);
}

static void expect_outcome(const char *fault, uint32_t number, tsw_status status,
                           tsw_status expected, long blocks_before) {
    EXPECT_MSG(status == expected, "%s %lu gave \"%s\", not \"%s\"", fault, (unsigned long)number,
               tsw_status_message(status), tsw_status_message(expected));
    const long leaked = blocks_in_use() - blocks_before;
    EXPECT_MSG(leaked == 0, "%s %lu left %ld blocks", fault, (unsigned long)number, leaked);
}

uint32_t fail_each_allocation(tsw_status (*call)(void *context), void *context) {
    for (uint32_t faults = 0;; faults++) {
        const long blocks = blocks_in_use();
        atomic_store(&until_failure, (long)faults + 1);
        const tsw_status status = call(context);
        const bool failed = atomic_exchange(&until_failure, 0) <= 0;
        expect_outcome("failing allocation", faults + 1, status, failed ? TSW_ERR_MEMORY : TSW_OK,
                       blocks);
        if (!failed) {
            EXPECT_MSG(faults > 0, "the call allocates nothing");
            return faults;
        }
    }
}

typedef struct canceller {
    pthread_t thread;
    uint32_t reports_left;
} canceller;

static bool report(void *context, double done) {
    canceller *state = context;
    EXPECT(pthread_equal(state->thread, pthread_self()));
    EXPECT_MSG(done >= 0 && done <= 1, "progress of %g", done);
    EXPECT_MSG(state->reports_left > 0, "a report came after the call was cancelled");
    return --state->reports_left > 0;
}

uint32_t cancel_each_report(tsw_status (*call)(void *context, tsw_options *options),
                            void *context) {
    for (uint32_t faults = 0, at = 1;; faults++, at += 1 + at / 4) {
        const long blocks = blocks_in_use();
        canceller state = {pthread_self(), at};
        tsw_options *options = NULL;
        EXPECT_OK(tsw_options_new(&options));
        EXPECT_OK(tsw_options_set_progress(options, report, &state));
        const tsw_status status = call(context, options);
        tsw_options_free(options);
        const bool cancelled = state.reports_left == 0;
        expect_outcome("cancelling at report", at, status, cancelled ? TSW_ERR_CANCELLED : TSW_OK,
                       blocks);
        if (!cancelled) {
            EXPECT_MSG(faults > 0, "the call reports no progress");
            return faults;
        }
    }
}
