/* Input that sends the tests past their filters, each beside like input that does not; and the
 * intersection of half-planes beside SciPy's. Each job starts from doubles, on one thread. */
#include "support/jobs.h"

#include <math.h>
#include <stdlib.h>

typedef struct table {
    uint32_t rows, columns;
    void (*shape)(double *row, uint32_t index); /* changes a row of values uniform in [-1, 1) */
} table;

static double *values_of(const table *of) {
    const bench_rows random =
        bench_generate(&BENCH_DATA(BENCH_RANDOM_LINES, (of->rows * of->columns + 1) / 2));
    for (uint32_t i = 0; i < of->rows && of->shape != NULL; i++) {
        of->shape(&random.values[(size_t)i * of->columns], i);
    }
    return random.values;
}

static tsw_input *input_of(tsw_kind kind, const table *of, const double *values) {
    tsw_input *input;
    bench_check(tsw_input_new(&input, kind));
    bench_check(tsw_input_add_d(input, values, of->rows, of->columns));
    return input;
}

static tsw_input *start_on(tsw_kind kind, const table *of) {
    const double *values = values_of(of);
    bench_start();
    return input_of(kind, of, values);
}

/* --- Depth --- */

static void on_a_line(double *row, uint32_t index) {
    row[0] = 2.0 * index;
    row[1] = 6.0 * index + 1;
}

static void between_rows(double *row, uint32_t index) {
    row[0] = 2.0 * index + 1;
    row[1] = 6.0 * index + 4;
}

static uint64_t depths_of_queries(const void *queries) {
    static uint64_t depths[1000];
    const tsw_input *asked = input_of(TSW_POINTS, queries, values_of(queries));
    const tsw_input *points = start_on(TSW_POINTS, &(table){10000, 2, on_a_line});
    bench_check(tsw_depths(depths, points, TSW_DEPTH_TUKEY, asked, NULL));
    return depths[((const table *)queries)->rows - 1];
}

/* By Box and Muller's method, from two columns at a time. */
static void normal(double *row, uint32_t index) {
    (void)index;
    const double spare = fmod(fabs(row[0]) * 0x1p20, 1);
    const double radius = sqrt(-2 * log((1 - row[0]) / 2));
    row[0] = radius * cos(M_PI * row[1]);
    row[1] = radius * sin(M_PI * row[1]);
    row[2] = sqrt(-2 * log((1 - row[2]) / 2)) * cos(2 * M_PI * spare);
}

static void sums(double *row, uint32_t index) {
    normal(row, index);
    row[2] = row[0] + row[1];
}

static void shares(double *row, uint32_t index) {
    (void)index;
    const double total = fabs(row[0]) + fabs(row[1]) + fabs(row[2]);
    for (int k = 0; k < 3; k++) {
        row[k] = fabs(row[k]) / total;
    }
}

static uint64_t depths_in_space(const void *points) {
    static uint64_t depths[1000];
    bench_check(tsw_space_depths(depths, start_on(TSW_SPACE_POINTS, points), NULL, NULL));
    uint64_t total = 0;
    for (uint32_t i = 0; i < ((const table *)points)->rows; i++) {
        total += depths[i];
    }
    return total;
}

/* --- Planes --- */

static void through_a_point(double *row, uint32_t index) {
    (void)index;
    row[3] = 0.1 * row[0] + 0.7 * row[1] + 0.3 * row[2];
}

/* Within 100 m of a place with coordinates of the UTM grid. */
static void far_away(double *row, uint32_t index) {
    (void)index;
    row[3] = 500000 * row[0] + 5000000 * row[1] + 300 * row[2] + 100 * row[3];
}

static uint64_t count_cells(const void *planes) {
    tsw_counts *counts;
    bench_check(tsw_space_count(&counts, start_on(TSW_PLANES, planes), NULL, NULL));
    return tsw_counts_faces(counts, 3);
}

/* --- Coordinates --- */

enum { REPEATS = 5 }; /* a point is asked for so often, so that the sweep's own time is small */

static uint64_t sweep_points(const void *repeats) {
    const tsw_input *lines = bench_input(&BENCH_DATA(BENCH_RANDOM_LINES, 1000));
    tsw_sweep *sweep;
    bench_start();
    bench_check(tsw_sweep_new(&sweep, lines, NULL));
    for (const tsw_vertex *vertex; (vertex = tsw_sweep_next(sweep)) != NULL;) {
        for (int i = 0; i < *(const int *)repeats; i++) {
            double xy[2];
            bench_check(tsw_vertex_point_d(xy, vertex));
        }
    }
    return tsw_sweep_counter(sweep, TSW_COUNTER_STEPS);
}

static uint64_t dcel_points(const void *repeats) {
    tsw_dcel *dcel;
    bench_check(tsw_dcel_new(&dcel, bench_input(&BENCH_DATA(BENCH_RANDOM_LINES, 1000)), NULL));
    const uint32_t vertices = tsw_dcel_vertices(dcel);
    bench_start();
    for (uint32_t vertex = 0; vertex < vertices; vertex++) {
        for (int i = 0; i < *(const int *)repeats; i++) {
            double xy[2];
            bench_check(tsw_dcel_point_d(xy, dcel, vertex));
        }
    }
    return vertices;
}

/* --- Half-planes --- */

static void all_tangent(double *row, uint32_t index) {
    (void)index;
    row[1] = sin(M_PI * row[0]);
    row[0] = cos(M_PI * row[0]);
    row[2] = 1;
}

static void few_tangent(double *row, uint32_t index) {
    const double distance = 2 + row[2];
    all_tangent(row, index);
    row[2] = distance;
}

static uint64_t intersect(const void *halfplanes) {
    tsw_region *region;
    bench_check(tsw_region_new(&region, start_on(TSW_HALFPLANES, halfplanes), NULL));
    for (uint32_t i = 0; i < tsw_region_corners(region); i++) {
        double xy[2];
        bench_check(tsw_region_corner_d(xy, region, i));
    }
    return tsw_region_corners(region);
}

static uint64_t intersect_in_scipy(const void *context) {
    const table *halfplanes = context;
    FILE *file = bench_need(tmpfile());
    fwrite(values_of(halfplanes), 3 * sizeof(double), halfplanes->rows, file);
    bench_script("python.py", "halfplanes", NULL, file);
}

static void ratio(const char *name, bench_job job, const char *hard_name, const table *hard,
                  bench_result easy, double target) {
    const bench_result result = bench_measure(bench_label("%s, %s", name, hard_name), job, hard);
    bench_at_most(bench_label("%s, %s / the first", name, hard_name), result.seconds / easy.seconds,
                  target);
}

static void halfplanes(const char *name, const table *rows) {
    const bench_result ours =
        bench_measure(bench_label("200,000 half-planes, %s", name), intersect, rows);
    const bench_result scipy = bench_measure_peer(
        bench_label("SciPy's HalfspaceIntersection, %s", name), intersect_in_scipy, rows);
    bench_at_least(bench_label("SciPy / half-planes, %s", name), scipy.seconds / ours.seconds, 1);
}

static void all_cases(void) {
    const char *name = "200 queries among 10,000 rows on a line";
    bench_result easy = bench_measure(bench_label("%s, at rows", name), depths_of_queries,
                                      &(table){200, 2, on_a_line});
    ratio(name, depths_of_queries, "between rows", &(table){200, 2, between_rows}, easy, 2);

    name = "depths of 300 rows in 3-D";
    easy =
        bench_measure(bench_label("%s, normal", name), depths_in_space, &(table){300, 3, normal});
    ratio(name, depths_in_space, "z = x + y", &(table){300, 3, sums}, easy, 10);
    ratio(name, depths_in_space, "shares of 1", &(table){300, 3, shares}, easy, 10);

    name = "cells of 300 planes";
    easy = bench_measure(bench_label("%s, random", name), count_cells, &(table){300, 4, NULL});
    ratio(name, count_cells, "nearly concurrent", &(table){300, 4, through_a_point}, easy, 10);
    ratio(name, count_cells, "at UTM offsets", &(table){300, 4, far_away}, easy, 2);

    const bench_result bare = bench_measure("sweep of 1,000 lines", sweep_points, &(int){0});
    const bench_result swept =
        bench_measure("the same, with points", sweep_points, &(int){REPEATS});
    const bench_result stored =
        bench_measure("the points of the DCEL", dcel_points, &(int){REPEATS});
    bench_agree(swept, stored);
    bench_at_most("tsw_dcel_point_d / tsw_vertex_point_d",
                  stored.seconds / (swept.seconds - bare.seconds), 1.5);

    halfplanes("few on the boundary", &(table){200000, 3, few_tangent});
    halfplanes("all on the boundary", &(table){200000, 3, all_tangent});
}

int main(void) {
    return bench_group("Input that needs the later stages", BENCH_ANSWERS, all_cases);
}
