/* Options of long calls. A call copies them, and ignores those that do not concern it. */
#ifndef TOPSWEEP_OPTIONS_H
#define TOPSWEEP_OPTIONS_H

#include <topsweep/base.h>

typedef struct tsw_options tsw_options;

typedef enum tsw_order {
    TSW_ORDER_ANY, /* the default: each input meets its own vertices from left to right */
    TSW_ORDER_X    /* all vertices come from left to right */
} tsw_order;

typedef enum tsw_method {
    TSW_METHOD_AUTO,   /* the default: the faster one */
    TSW_METHOD_SWEEP,  /* visit every vertex with a sweep */
    TSW_METHOD_DIRECT, /* group each line's crossings with the later lines; search for pairs */
    TSW_METHOD_SEARCH  /* statistics: sweep only where the answer can lie */
} tsw_method;

/* The vector code of the direct method and of the search for pairs. No result depends on it. */
typedef enum tsw_kernel {
    TSW_KERNEL_AUTO, /* the default: the widest that the processor has */
    TSW_KERNEL_PORTABLE,
    TSW_KERNEL_AVX2,
    TSW_KERNEL_AVX512
} tsw_kernel;

/* Called now and then, always on the thread that made the call, with an estimate from 0 to 1 of the
 * work done. Return true to go on, or false to end the call with TSW_ERR_CANCELLED. */
typedef bool (*tsw_progress)(void *context, double done);

/* Creates options with their defaults, and releases them. */
TSW_API tsw_status tsw_options_new(tsw_options **options);
TSW_API void tsw_options_free(tsw_options *options);

/* Chooses the order in which a sweep gives its vertices. */
TSW_API tsw_status tsw_options_set_order(tsw_options *options, tsw_order order);

/* Chooses the algorithm, where a call has several. No result depends on it. A call takes a method
 * that it does not have as TSW_METHOD_AUTO. */
TSW_API tsw_status tsw_options_set_method(tsw_options *options, tsw_method method);

/* Chooses the vector code. TSW_ERR_UNSUPPORTED if this processor cannot run it. */
TSW_API tsw_status tsw_options_set_kernel(tsw_options *options, tsw_kernel kernel);

/* The most threads that a call may use: 1 by default, 0 for one on each core that the process may
 * use, by its CPU affinity and the quota of its control group. */
TSW_API tsw_status tsw_options_set_threads(tsw_options *options, uint32_t threads);

/* That number, which is at least 1. Counting the cores takes as long as many small jobs, so a
 * program that makes many options can ask once. */
TSW_API uint32_t tsw_options_threads(const tsw_options *options);

/* Confines tsw_sweep_new, tsw_shard or tsw_space_shard to part `index` (from 0) of `count`
 * independent parts of about equal work. The parts of a sweep are vertical slabs, from left to
 * right; each vertex is in exactly one, and every machine divides an input alike. Other calls
 * ignore this. */
TSW_API tsw_status tsw_options_set_part(tsw_options *options, uint32_t index, uint32_t count);

/* Sets a callback that learns of progress and may cancel. `progress` and `context` may be NULL. */
TSW_API tsw_status tsw_options_set_progress(tsw_options *options, tsw_progress progress,
                                            void *context);

/* A job whose estimated size is above `bytes` is refused with TSW_ERR_TOO_LARGE: beforehand, or as
 * its result grows if that size cannot be foreseen. With 0, the default, the limit is what the
 * process can get. */
TSW_API tsw_status tsw_options_set_memory_limit(tsw_options *options, uint64_t bytes);

/* Why a job was refused. The unit of both figures is that of the limit. */
typedef struct tsw_refusal {
    tsw_limit limit;
    uint64_t needed;  /* what the job needs, perhaps as an estimate; UINT64_MAX: not known */
    uint64_t allowed; /* the limit's value; 0 for TSW_LIMIT_MEMORY, which has no fixed value */
} tsw_refusal;

/* A call or an iterator that ends with TSW_ERR_TOO_LARGE first fills in *refusal, which must last
 * as long. Calls that run at the same time need one each. `refusal` may be NULL, the default. */
TSW_API tsw_status tsw_options_set_refusal(tsw_options *options, tsw_refusal *refusal);

#endif
