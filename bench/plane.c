/* Chains and triangles beside the bare sweep; the growth of half-planes and circles. */
#include "support/jobs.h"

#include <math.h>
#include <stdlib.h>

enum { POINTS = 10000 };

static uint64_t sweep_dual(const void *data) {
    tsw_input *lines;
    tsw_sweep *sweep;
    bench_check(tsw_dual(&lines, bench_input(data)));
    bench_start();
    bench_check(tsw_sweep_new(&sweep, lines, NULL));
    while (tsw_sweep_next(sweep) != NULL) {
    }
    bench_check(tsw_sweep_status(sweep));
    return tsw_sweep_counter(sweep, TSW_COUNTER_STEPS);
}

static uint64_t find_chain(const bench_data *data, uint32_t *rows) {
    const tsw_input *input = bench_input(data);
    uint32_t size;
    bench_start();
    bench_check(tsw_longest_chain(&size, rows, input, NULL));
    return size;
}

static uint64_t chain_size(const void *data) {
    return find_chain(data, NULL);
}

static uint64_t chain_rows(const void *data) {
    static uint32_t rows[POINTS];
    return find_chain(data, rows);
}

/* Counts the binary places before the area's first digit. */
static uint64_t triangle(const void *data) {
    const tsw_input *input = bench_input(data);
    uint32_t rows[3];
    mpq_t area;
    mpq_init(area);
    bench_start();
    bench_check(tsw_smallest_triangle(area, rows, input, NULL));
    return mpz_sizeinbase(mpq_denref(area), 2) - mpz_sizeinbase(mpq_numref(area), 2);
}

static void sweeps(const char *name, bench_family family) {
    static const struct {
        const char *name;
        bench_job job;
    } jobs[] = {{"bare sweep of the dual", sweep_dual},
                {"size of a longest chain", chain_size},
                {"rows of a longest chain", chain_rows},
                {"smallest triangle", triangle}};
    bench_result result[4];
    for (size_t i = 0; i < 4; i++) {
        char text[100];
        snprintf(text, sizeof text, "%s, 10,000 %s", jobs[i].name, name);
        result[i] = bench_measure(text, jobs[i].job, &BENCH_DATA(family, POINTS));
        snprintf(text, sizeof text, "%s / bare sweep, %s", jobs[i].name, name);
        if (i > 0) {
            bench_at_most(text, result[i].seconds / result[0].seconds, 3);
        }
    }
    bench_agree(result[1], result[2]);
}

/* Half-planes that touch the unit circle, or circles about a jittered grid that are all apart. */
static tsw_input *three_columns(tsw_kind kind, uint32_t count) {
    const bench_family family = kind == TSW_CIRCLES ? BENCH_RANDOM_POINTS : BENCH_CONVEX_POINTS;
    const bench_rows points = bench_generate(&BENCH_DATA(family, count));
    const size_t side = (size_t)sqrt(count);
    tsw_input *input;
    bench_check(tsw_input_new(&input, kind));
    for (size_t i = 0; i < count; i++) {
        const size_t cell[2] = {4 * (i % side), 4 * (i / side)};
        double row[3] = {points.values[2 * i], points.values[2 * i + 1], 1};
        for (int k = 0; k < 2 && kind == TSW_CIRCLES; k++) {
            row[k] += (double)cell[k];
        }
        bench_check(tsw_input_add_d(input, row, 1, 3));
    }
    free(points.values);
    return input;
}

static uint64_t halfplanes(const void *count) {
    const tsw_input *input = three_columns(TSW_HALFPLANES, *(const uint32_t *)count);
    tsw_region *region;
    bench_start();
    bench_check(tsw_region_new(&region, input, NULL));
    return tsw_region_corners(region);
}

static uint64_t circles(const void *count) {
    const tsw_input *input = three_columns(TSW_CIRCLES, *(const uint32_t *)count);
    uint32_t rows[2];
    bench_start();
    bench_check(tsw_circles_meet(rows, input, NULL));
    return rows[0] == TSW_NONE ? tsw_input_rows(input) : 0;
}

static void growth(const char *name, bench_job job) {
    char text[100];
    snprintf(text, sizeof text, "100,000 %s", name);
    const bench_result small = bench_measure(text, job, &(uint32_t){100000});
    snprintf(text, sizeof text, "1,000,000 %s", name);
    const bench_result large = bench_measure(text, job, &(uint32_t){1000000});
    snprintf(text, sizeof text, "1,000,000 / 100,000 %s (n log n gives 12)", name);
    bench_at_most(text, large.seconds / small.seconds, 20);
}

static void all_cases(void) {
    sweeps("random points", BENCH_RANDOM_POINTS);
    sweeps("points on a circle", BENCH_CONVEX_POINTS);
    growth("half-planes", halfplanes);
    growth("disjoint circles", circles);
}

int main(void) {
    return bench_group("Chains, triangles, half-planes and circles", BENCH_ANSWERS, all_cases);
}
