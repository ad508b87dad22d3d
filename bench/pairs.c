/* Listing the pairs of segments that meet, beside CGAL's box intersection and GEOS's STRtree, and
 * the questions about shapes that rest on the same search. */
#include "support/counting.h"
#include "support/jobs.h"

#include <stdlib.h>

static uint64_t list_pairs(const void *context) {
    const bench_counting *job = context;
    const tsw_input *input = bench_input(&job->data);
    const tsw_options *options = bench_options(job);
    bench_start();
    tsw_pairs *pairs;
    bench_check(tsw_pairs_new(&pairs, input, options));
    uint64_t count = 0;
    for (const tsw_pair *pair; (pair = tsw_pairs_next(pairs)) != NULL;) {
        count += tsw_pair_row(pair, 0) < tsw_pair_row(pair, 1);
    }
    bench_check(tsw_pairs_status(pairs));
    return count;
}

/* Each row is a shape, but for the chains of a map. */
static tsw_shapes *start_on_shapes(const bench_data *data) {
    const tsw_input *input = bench_input(data);
    const uint32_t chains = data->family == BENCH_MAP ? data->size / BENCH_MAP_CHAIN : 0;
    uint32_t *starts = chains > 0 ? bench_need(calloc(chains + 1, sizeof *starts)) : NULL;
    for (uint32_t chain = 1; chain <= chains; chain++) {
        starts[chain] = chain * BENCH_MAP_CHAIN;
    }
    bench_start();
    tsw_shapes *shapes;
    bench_check(tsw_shapes_new(&shapes, input, starts, chains, NULL, 0));
    free(starts);
    return shapes;
}

static uint64_t count_crossings(const void *context) {
    const bench_counting *job = context;
    tsw_crossings *crossings;
    bench_check(
        tsw_crossings_new(&crossings, start_on_shapes(&job->data), NULL, bench_options(job)));
    return tsw_crossings_total(crossings);
}

static uint64_t count_faults(const void *context) {
    const bench_counting *job = context;
    tsw_faults *faults;
    bench_check(tsw_faults_new(&faults, start_on_shapes(&job->data), bench_options(job)));
    return tsw_faults_count(faults);
}

/* From a file to /dev/null. Counts the segments. */
static uint64_t run_command(const void *context) {
    const bench_data *data = context;
    FILE *rows = bench_write(bench_need(tmpfile()), data);
    bench_start();
    bench_run((const char *[]){"./topsweep", "pairs", "segments", "-", "--threads", "1", NULL},
              rows, bench_need(fopen("/dev/null", "w")));
    return data->size;
}

static bench_result measure(const char *label, bench_job job, bench_data data, uint32_t threads) {
    return bench_measure(label, job,
                         &(bench_counting){data, TSW_METHOD_AUTO, threads, TSW_KERNEL_AUTO});
}

typedef struct contest {
    bench_result ours, cgal;
} contest;

static contest compare(const char *name, bench_data data, double times_faster) {
    contest results;
    results.ours = measure(bench_label("`tsw_pairs`, %s", name), list_pairs, data, 1);
    results.cgal =
        bench_measure_peer(bench_label("CGAL's boxes, %s", name), bench_cgal_boxes, &data);
    bench_measure_peer(bench_label("GEOS's STRtree, %s", name), bench_geos_strtree, &data);
    bench_agree(results.ours, results.cgal);
    bench_at_least(bench_label("CGAL's boxes / `tsw_pairs`, %s", name),
                   results.cgal.seconds / results.ours.seconds, times_faster);
    return results;
}

static void compare_threads(const char *name, bench_job job, bench_data data) {
    const bench_result one = measure(bench_label("%s, one thread", name), job, data, 1);
    const bench_result two = measure(bench_label("%s, two threads", name), job, data, 2);
    bench_agree(one, two);
    bench_at_least(bench_label("one thread / two, %s", name), one.seconds / two.seconds, 1.8);
}

static void all_cases(void) {
    const bench_data long_ones = BENCH_DATA(BENCH_LONG_SEGMENTS, 4000);
    const bench_data drawing = BENCH_DATA(BENCH_DRAWING, 20000);
    const bench_data map = BENCH_DATA(BENCH_MAP, 500000);
    const contest of_long = compare("4,000 long segments", long_ones, 6);
    compare("a drawing of 20,000 edges", drawing, 3);
    const contest of_short =
        compare("200,000 short segments", BENCH_DATA(BENCH_SHORT_SEGMENTS, 200000), 3);
    compare("a map of 500,000 segments", map, 3);
    compare("200,000 segments in clusters", BENCH_DATA(BENCH_CLUSTERS, 200000), 3);
    compare("200,000 segments of mixed lengths", BENCH_DATA(BENCH_MIXED_LENGTHS, 200000), 3);

    /* The peers would test all 2 * 10^10 pairs of these. */
    const bench_result diagonals = measure("`tsw_pairs`, 200,000 long parallel diagonals",
                                           list_pairs, BENCH_DATA(BENCH_DIAGONALS, 200000), 1);
    bench_at_most("200,000 diagonals / 200,000 short segments",
                  diagonals.seconds / of_short.ours.seconds, 3);

    const bench_result total =
        measure("`crossings`, 4,000 long segments", count_crossings, long_ones, 1);
    bench_agree(total, of_long.cgal);
    bench_at_least("CGAL's boxes / `crossings`, 4,000 long segments",
                   of_long.cgal.seconds / total.seconds, 10);
    measure("`crossings`, the drawing", count_crossings, drawing, 1);
    measure("`crossings`, the map", count_crossings, map, 1);
    measure("`simple`, the map", count_faults, map, 1);

    const bench_data many = BENCH_DATA(BENCH_SHORT_SEGMENTS, 2000000);
    compare_threads("`tsw_pairs` of 2,000,000 short segments", list_pairs, many);
    compare_threads("`crossings` of 20,000 long segments", count_crossings,
                    BENCH_DATA(BENCH_LONG_SEGMENTS, 20000));
    const bench_result command =
        bench_measure("the command `pairs`, 2,000,000 short segments (rows)", run_command, &many);
    bench_at_most("peak bytes a segment of that command",
                  command.megabytes * 1024 * 1024 / many.size, 120);
}

int main(void) {
    bench_set_patience(2);
    return bench_group("Pairs of segments, and shapes", BENCH_ANSWERS, all_cases);
}
