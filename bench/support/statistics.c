#include "statistics.h"

#include <math.h>
#include <stdlib.h>

uint64_t bench_lms(const void *data) {
    const tsw_input *points = bench_input(data);
    mpq_t value[3];
    mpq_inits(value[0], value[1], value[2], NULL);
    bench_start();
    bench_check(tsw_lms(value[0], value[1], value[2], points, 0, NULL));
    return (uint64_t)llround(mpq_get_d(value[2]) * 1e9);
}

static uint64_t sum_depths(const void *data, tsw_depth kind) {
    const tsw_input *points = bench_input(data);
    uint64_t *depths = bench_need(calloc(tsw_input_rows(points), sizeof *depths));
    bench_start();
    bench_check(tsw_depths(depths, points, kind, NULL, NULL));
    uint64_t sum = 0;
    for (uint32_t row = 0; row < tsw_input_rows(points); row++) {
        sum += depths[row];
    }
    free(depths);
    return sum;
}

uint64_t bench_tukey_depths(const void *data) {
    return sum_depths(data, TSW_DEPTH_TUKEY);
}

uint64_t bench_simplicial_depths(const void *data) {
    return sum_depths(data, TSW_DEPTH_SIMPLICIAL);
}

uint64_t bench_contours(const void *data) {
    const tsw_input *points = bench_input(data);
    bench_start();
    tsw_contours *all;
    bench_check(tsw_contours_new(&all, points, NULL, 0, NULL));
    uint64_t corners = 0;
    for (uint32_t i = 0; i < tsw_contours_count(all); i++) {
        corners += tsw_contours_corners(all, i);
    }
    return corners;
}

static uint64_t median(const void *data, tsw_depth kind) {
    const tsw_input *points = bench_input(data);
    uint64_t depth;
    mpq_t xy[2];
    mpq_inits(xy[0], xy[1], NULL);
    bench_start();
    bench_check(tsw_median(&depth, xy[0], xy[1], points, kind, NULL));
    return depth;
}

uint64_t bench_tukey_median(const void *data) {
    return median(data, TSW_DEPTH_TUKEY);
}

uint64_t bench_simplicial_median(const void *data) {
    return median(data, TSW_DEPTH_SIMPLICIAL);
}

void bench_exec_r(const char *task, FILE *points) {
    const char *top = getenv("top_srcdir");
    char script[4096];
    snprintf(script, sizeof script, "%s/bench/peers/statistics.R", top != NULL ? top : ".");
    const char *r = getenv("RSCRIPT");
    bench_exec((const char *const[]){r != NULL ? r : "Rscript", "--vanilla", script, task, NULL},
               points);
}
