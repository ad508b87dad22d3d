/* The parallel loop, which is the library's only use of threads.
 *
 * A job is cut into numbered units of work. Each thread, called a worker, takes the next unit until
 * none is left, and the calling thread is one of the workers. The loop reports progress after each
 * unit, on the calling thread alone. When the user cancels or one worker fails, the others stop at
 * their next report.
 */
#ifndef TSI_BASE_PARALLEL_H
#define TSI_BASE_PARALLEL_H

#include "base/options.h"

enum { TSI_MOST_UNITS = 1 << 20 };

/* What the functions of a loop are given. */
typedef struct tsi_worker {
    void *job;      /* shared by all workers */
    void *state;    /* this worker's own, zeroed at first */
    uint32_t index; /* from 0 to below the number of threads */
    uint32_t units; /* how many units it has just taken: 1, unless the loop has `shares` */

    /* For one thread. A long unit reports its own progress here, from 0 to 1. */
    const tsw_options *options;
} tsi_worker;

typedef struct tsi_loop {
    uint32_t units; /* at most TSI_MOST_UNITS */
    void *job;
    tsw_status (*run)(tsi_worker *worker, uint32_t unit);

    /* The rest may be zero. A worker calls `start` before its first unit. It calls `finish` at its
     * end, even after a failure, to add its results to the job's and to release its state. Only one
     * worker at a time is in `finish`. */
    size_t state_size;
    tsw_status (*start)(tsi_worker *worker);
    void (*finish)(tsi_worker *worker, bool succeeded);

    /* The memory that a worker needs. There are fewer threads if it would not suffice for all. */
    uint64_t worker_bytes;

    /* If starting a unit is costly, a worker can take several at once: one of so many equal shares
     * of those that are left. `run` is then given the first of them. */
    uint32_t shares;
} tsi_loop;

/* Runs the loop on up to options->threads threads. Returns the first failure of any worker. */
tsw_status tsi_parallel_for(const tsi_loop *loop, const tsw_options *options);

/* One worker at a time holds this lock, to write to the job in the middle of a unit. */
void tsi_worker_lock(tsi_worker *worker);
void tsi_worker_unlock(tsi_worker *worker);

/* For work that is cut into a part for each thread: that number, but at most `useful` and `most`,
 * and at least 1. */
static inline uint32_t tsi_thread_parts(const tsw_options *options, size_t useful, uint32_t most) {
    const uint32_t threads = options != NULL && options->threads < most ? options->threads : most;
    return options == NULL || useful <= 1 ? 1 : useful < threads ? (uint32_t)useful : threads;
}

/* The start of part `index` when `count` items are cut into `parts` parts of equal size. */
static inline uint32_t tsi_part_start(uint32_t count, uint32_t index, uint32_t parts) {
    return (uint32_t)((uint64_t)count * index / parts);
}

#endif
