/* Counting the crossings of segments, beside CGAL's exact sweep and GEOS's inexact noding. */
#include "support/counting.h"
#include "support/jobs.h"

typedef struct contest {
    bench_result ours, cgal;
} contest;

static contest compare(const char *name, bench_data data, double times_faster) {
    char text[100];
    contest results;
    results.ours = bench_measure_crossings(name, data, TSW_METHOD_AUTO);
    snprintf(text, sizeof text, "%s, by the iterator", name);
    bench_measure(text, bench_sweep, &data);
    snprintf(text, sizeof text, "CGAL's sweep, %s", name);
    results.cgal = bench_measure_peer(text, bench_cgal_sweep, &data);
    snprintf(text, sizeof text, "GEOS's noding, %s (pieces)", name);
    bench_measure_peer(text, bench_geos_noding, &data);

    bench_agree(results.ours, results.cgal);
    snprintf(text, sizeof text, "CGAL / exact count, %s", name);
    bench_at_least(text, results.cgal.seconds / results.ours.seconds, times_faster);
    return results;
}

static void all_cases(void) {
    compare("4,000 long segments", BENCH_DATA(BENCH_LONG_SEGMENTS, 4000), 50);
    const contest many =
        compare("200,000 short segments", BENCH_DATA(BENCH_SHORT_SEGMENTS, 200000), 10);
    bench_at_least("memory, CGAL / exact count, 200,000 short segments",
                   many.cgal.megabytes / many.ours.megabytes, 3);
    const bench_result more = bench_measure_crossings(
        "2,000,000 short segments", BENCH_DATA(BENCH_SHORT_SEGMENTS, 2000000), TSW_METHOD_AUTO);
    bench_at_most("2,000,000 / 200,000 short segments", more.seconds / many.ours.seconds, 15);
}

int main(void) {
    return bench_group("Segments", BENCH_WORK, all_cases);
}
