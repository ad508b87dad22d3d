/* Jobs that call tsw_count. The context of each is a bench_counting. */
#ifndef BENCH_SUPPORT_COUNTING_H
#define BENCH_SUPPORT_COUNTING_H

#include "data.h"

typedef struct bench_counting {
    bench_data data;
    tsw_method method;
    uint32_t threads; /* 0: all cores */
    tsw_kernel kernel;
} bench_counting;

/* Ends the job as absent if the processor lacks the kernel. */
tsw_options *bench_options(const bench_counting *counting);

uint64_t bench_count_vertices(const void *counting);
uint64_t bench_count_crossings(const void *counting);

/* Measures the crossings of `data` by one method on one thread. */
bench_result bench_measure_crossings(const char *label, bench_data data, tsw_method method);

#endif
