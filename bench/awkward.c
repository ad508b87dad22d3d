/* The searches of the statistics on tied and badly scaled data, beside normal data of the same
 * size; and a single depth beside ddalpha. */
#include "support/observations.h"
#include "support/statistics.h"

static void beside_normal(const bench_command *normal, const char *name) {
    static const struct {
        bench_observations family;
        const char *name;
        double target;
    } cases[] = {{BENCH_SCALE, "a scale of 1 to 7", 5},
                 {BENCH_COUNTS, "counts", 5},
                 {BENCH_WHOLE_GRID, "a grid", 5},
                 {BENCH_NO_DATA, "a tenth without data", 10},
                 {BENCH_P_VALUES, "p-values", 10},
                 {BENCH_TINY_VALUES, "all exponents down to -300", 10}};
    const bench_result usual = bench_measure(bench_label("`%s`, 20,000 normal rows", name),
                                             bench_command_on_one_thread, normal);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        bench_command job = *normal;
        job.family = cases[i].family;
        const bench_result own = bench_measure(bench_label("`%s`, %s", name, cases[i].name),
                                               bench_command_on_one_thread, &job);
        bench_at_most(bench_label("`%s`: %s / normal", name, cases[i].name),
                      own.seconds / usual.seconds, cases[i].target);
    }
}

static void regular_polygon(void) {
    bench_command job = {{"median", "tukey"}, 2000, BENCH_NORMAL, "depth", 1};
    const bench_result usual =
        bench_measure("`median tukey`, 2,000 normal rows", bench_command_on_one_thread, &job);
    job.family = BENCH_POLYGON;
    const bench_result own =
        bench_measure("`median tukey`, a regular 2,000-gon", bench_command_on_one_thread, &job);
    bench_at_most("`median tukey`: that polygon / normal", own.seconds / usual.seconds, 10);
}

/* From doubles in memory, as for ddalpha. */
static uint64_t one_depth(const void *data) {
    const bench_rows rows = bench_generate(data);
    bench_start();
    tsw_input *input[2];
    bench_check(tsw_input_new(&input[0], TSW_POINTS));
    bench_check(tsw_input_new(&input[1], TSW_POINTS));
    bench_check(tsw_input_add_d(input[0], rows.values, rows.count, 2));
    bench_check(tsw_input_add_d(input[1], (const double[]){0.3, 0.6}, 1, 2));
    uint64_t depth;
    bench_check(tsw_depths(&depth, input[0], TSW_DEPTH_TUKEY, input[1], NULL));
    return depth;
}

static uint64_t one_depth_in_r(const void *data) {
    bench_exec_r("query", bench_write(bench_need(tmpfile()), data));
}

static void all_cases(void) {
    beside_normal(&(bench_command){{"median", "tukey"}, 20000, BENCH_NORMAL, "depth", 1},
                  "median tukey");
    beside_normal(&(bench_command){{"bagplot"}, 20000, BENCH_NORMAL, "outliers", 0}, "bagplot");
    beside_normal(&(bench_command){{"lms"}, 20000, BENCH_NORMAL, "residual", 1e-9}, "lms");
    regular_polygon();

    const bench_data points = BENCH_DATA(BENCH_RANDOM_POINTS, 200000);
    const bench_result ours = bench_measure("one depth among 200,000 rows", one_depth, &points);
    const bench_result peer = bench_measure_peer("ddalpha, the same", one_depth_in_r, &points);
    bench_agree(ours, peer);
    bench_at_most("one depth / ddalpha", ours.seconds / peer.seconds, 1);
}

int main(void) {
    bench_set_patience(0.3);
    return bench_group("Statistics of awkward data", BENCH_ANSWERS, all_cases);
}
