/* The sweep of complete graphs and regular polygons, beside CGAL and the sweep of lines. */
#include "support/jobs.h"

#include <math.h>

static bench_result sweep(const char *label, bench_family family, uint32_t size) {
    return bench_measure(label, bench_sweep, &BENCH_DATA(family, size));
}

static void random_points(void) {
    const bench_result lines = sweep("10,000 random lines", BENCH_RANDOM_LINES, 10000);
    const bench_result small = sweep("100 random points", BENCH_RANDOM_POINTS, 100);
    const bench_result middle = sweep("200 random points", BENCH_RANDOM_POINTS, 200);
    const bench_result large = sweep("300 random points", BENCH_RANDOM_POINTS, 300);
    bench_result cgal = bench_measure_peer("CGAL's sweep, 100 random points", bench_cgal_sweep,
                                           &BENCH_DATA(BENCH_RANDOM_POINTS, 100));
    cgal.count += 100; /* it leaves out the points themselves */
    bench_agree(small, cgal);

    const double slowest = fmax(bench_each(small), fmax(bench_each(middle), bench_each(large)));
    bench_at_least("CGAL / exact sweep, 100 points", cgal.seconds / small.seconds, 100);
    bench_at_most("time a vertex, slowest graph / lines", slowest / bench_each(lines), 2);
    bench_at_most("time a vertex, 300 points / 100 points", bench_each(large) / bench_each(small),
                  1.25);
    bench_at_most("MB for 300 points", large.megabytes, 64);
}

static void grid(void) {
    const bench_result ours = sweep("9×9 grid", BENCH_GRID_POINTS, 9);
    const bench_result cgal =
        bench_measure_peer("CGAL's Arrangement_2, 9×9 grid", bench_cgal_arrangement,
                           &BENCH_DATA(BENCH_GRID_POINTS, 9));
    bench_agree(ours, cgal);
    bench_at_least("CGAL / exact sweep, 9×9 grid", cgal.seconds / ours.seconds, 100);
}

static void polygon(void) {
    const bench_result convex = sweep("120 points in convex position", BENCH_CONVEX_POINTS, 120);
    const bench_result regular = sweep("regular 120-gon", BENCH_NGON, 120);
    bench_expect(convex, 120 + 120 * 119 * 118 * 117 / 24);
    bench_at_most("120-gon / 120 points in convex position", regular.seconds / convex.seconds, 5);
}

static void all_cases(void) {
    random_points();
    grid();
    polygon();
}

int main(void) {
    return bench_group("Complete graphs", BENCH_WORK, all_cases);
}
