/* The parallel loop, on POSIX threads. Units and progress are counted in atomic variables. Progress
 * is measured in ticks, of which each unit has the same number. */
#include "base/parallel.h"

#include "base/memory.h"
#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

enum {
    TICKS_PER_UNIT = 2048,
    POLL_NANOSECONDS = 50000000,
    STACK_BYTES = 1 << 21,
    CACHE_LINE_PAIR = 128
};

typedef struct thread_pool {
    const tsi_loop *loop;
    const tsw_options *options;
    atomic_uint taken, ticks;
    atomic_int status;   /* the first failure */
    tsw_refusal refusal; /* its cause, if it is TSW_ERR_TOO_LARGE */
    pthread_mutex_t results_lock, running_lock;
    pthread_cond_t finished;
    uint32_t running; /* threads other than the caller's */
} thread_pool;

typedef struct thread {
    tsi_worker worker; /* first, so that a worker leads back to its thread */
    thread_pool *pool;
    uint32_t ticks, ticks_left; /* of the units that it took last */
    pthread_t handle;
    char padding[CACHE_LINE_PAIR]; /* keeps two threads' counts out of one cache line */
} thread;

/* Records a status unless there has been a failure. Returns whether there had been none. */
static bool record_status(thread_pool *pool, tsw_status status) {
    int expected = TSW_OK;
    return atomic_compare_exchange_strong(&pool->status, &expected, (int)status);
}

/* Only the caller's thread may do this. */
static void report(thread_pool *pool) {
    if (atomic_load(&pool->status) == TSW_OK) {
        const double ticks = atomic_load(&pool->ticks);
        record_status(
            pool, tsi_options_report(pool->options, ticks / TICKS_PER_UNIT / pool->loop->units));
    }
}

/* The progress callback that a worker's options have in place of the user's. */
static bool relay_progress(void *context, double done) {
    thread *own = context;
    const uint32_t left = own->ticks - (uint32_t)(done * own->ticks);
    if (left < own->ticks_left) {
        atomic_fetch_add(&own->pool->ticks, own->ticks_left - left);
        own->ticks_left = left;
    }
    if (own->worker.index == 0) {
        report(own->pool);
    }
    return atomic_load(&own->pool->status) == TSW_OK;
}

/* Takes the next units, which are numbered from *first. Returns false if none is left. */
static bool take(thread *own, uint32_t *first) {
    const tsi_loop *loop = own->pool->loop;
    const uint32_t shares = loop->shares > 0 ? loop->shares : UINT32_MAX;
    unsigned taken = atomic_load(&own->pool->taken);
    uint32_t count = 0;
    do {
        count = taken < loop->units ? (loop->units - taken - 1) / shares + 1 : 0;
    } while (!atomic_compare_exchange_weak(&own->pool->taken, &taken, taken + count));
    *first = taken;
    own->worker.units = count;
    own->ticks = own->ticks_left = count * TICKS_PER_UNIT;
    return count > 0;
}

void tsi_worker_lock(tsi_worker *worker) {
    pthread_mutex_lock(&((thread *)worker)->pool->results_lock);
}

void tsi_worker_unlock(tsi_worker *worker) {
    pthread_mutex_unlock(&((thread *)worker)->pool->results_lock);
}

static tsw_status run_units(thread *own) {
    const tsi_loop *loop = own->pool->loop;
    tsi_worker *worker = &own->worker;
    if (loop->state_size > 0 && (worker->state = tsi_allocate(1, loop->state_size)) == NULL) {
        return TSW_ERR_MEMORY;
    }
    tsw_status status = loop->start != NULL ? loop->start(worker) : TSW_OK;
    for (uint32_t unit; status == TSW_OK && take(own, &unit);) {
        status = loop->run(worker, unit);
        if (status == TSW_OK) {
            status = tsi_options_report(worker->options, 1);
        }
    }
    if (loop->finish != NULL) {
        tsi_worker_lock(worker);
        loop->finish(worker, status == TSW_OK);
        tsi_worker_unlock(worker);
    }
    free(worker->state);
    return status;
}

static void do_work(thread *own) {
    thread_pool *pool = own->pool;
    tsw_refusal refusal = {0};
    tsw_options options = tsi_options_inner(pool->options);
    options.kernel = pool->options->kernel;
    options.progress = relay_progress;
    options.context = own;
    options.refusal = &refusal;
    own->worker.options = &options;
    const tsw_status status = run_units(own);
    own->worker.options = NULL;
    if (record_status(pool, status) && status == TSW_ERR_TOO_LARGE) {
        pool->refusal = refusal;
    }
}

static void *run_thread(void *context) {
    thread *own = context;
    do_work(own);
    pthread_mutex_lock(&own->pool->running_lock);
    own->pool->running--;
    pthread_cond_signal(&own->pool->finished);
    pthread_mutex_unlock(&own->pool->running_lock);
    return NULL;
}

/* Returns how many workers run, the caller's included. If a thread cannot be started, the others
 * simply take its units. */
static uint32_t start_threads(thread_pool *pool, thread *workers, uint32_t wanted) {
    uint32_t started = 1;
    pthread_attr_t attributes;
    if (wanted == 1 || pthread_attr_init(&attributes) != 0) {
        return started;
    }
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    pthread_mutex_lock(&pool->running_lock);
    while (started < wanted && pthread_create(&workers[started].handle, &attributes, run_thread,
                                              &workers[started]) == 0) {
        started++;
    }
    pool->running = started - 1;
    pthread_mutex_unlock(&pool->running_lock);
    pthread_attr_destroy(&attributes);
    return started;
}

/* The caller goes on reporting while the others finish, so the user can still cancel. */
static void await_threads(thread_pool *pool) {
    pthread_mutex_lock(&pool->running_lock);
    while (pool->running > 0) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + POLL_NANOSECONDS) / 1000000000;
        until.tv_nsec = (until.tv_nsec + POLL_NANOSECONDS) % 1000000000;
        if (pthread_cond_timedwait(&pool->finished, &pool->running_lock, &until) != 0) {
            report(pool);
        }
    }
    pthread_mutex_unlock(&pool->running_lock);
}

static uint32_t workers_that_fit(uint32_t units, uint64_t bytes, const tsw_options *options) {
    uint32_t count = options->threads < units ? options->threads : units;
    while (count > 1 && !tsi_fits_in_memory(options, count * bytes)) {
        count /= 2;
    }
    return count > 0 ? count : 1;
}

tsw_status tsi_parallel_for(const tsi_loop *loop, const tsw_options *options) {
    if (loop->units == 0) {
        return TSW_OK;
    }
    const tsw_options copy = tsi_options_copy(options);
    tsw_status status = tsi_require_memory(&copy, loop->worker_bytes);
    if (status != TSW_OK) {
        return status;
    }
    const uint32_t count = workers_that_fit(loop->units, loop->worker_bytes, &copy);
    thread *workers = tsi_allocate(count, sizeof *workers);
    if (workers == NULL) {
        return TSW_ERR_MEMORY;
    }
    thread_pool pool = {.loop = loop,
                        .options = &copy,
                        .results_lock = PTHREAD_MUTEX_INITIALIZER,
                        .running_lock = PTHREAD_MUTEX_INITIALIZER,
                        .finished = PTHREAD_COND_INITIALIZER};
    for (uint32_t i = 0; i < count; i++) {
        workers[i].pool = &pool;
        workers[i].worker = (tsi_worker){.job = loop->job, .index = i};
    }
    report(&pool);
    if (atomic_load(&pool.status) == TSW_OK) {
        const uint32_t started = start_threads(&pool, workers, count);
        do_work(&workers[0]);
        await_threads(&pool);
        for (uint32_t i = 1; i < started; i++) {
            pthread_join(workers[i].handle, NULL);
        }
    }
    free(workers);
    pthread_mutex_destroy(&pool.results_lock);
    pthread_mutex_destroy(&pool.running_lock);
    pthread_cond_destroy(&pool.finished);
    status = (tsw_status)atomic_load(&pool.status);
    return status == TSW_ERR_TOO_LARGE
               ? tsi_refuse(&copy, pool.refusal.limit, pool.refusal.needed, pool.refusal.allowed)
               : status;
}
