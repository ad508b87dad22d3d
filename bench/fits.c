/* The command fit beside R's robslopes, which works in doubles and gives no intervals; and many
 * short series in Python, beside SciPy. Each count is a slope in millionths. */
#include "support/jobs.h"
#include "support/observations.h"
#include "support/statistics.h"

#include <stdlib.h>

static uint64_t robslopes(const void *context) {
    const bench_command *job = context;
    bench_exec_r(job->words[1], bench_write_observations(job));
}

static void one_method(const char *method, uint32_t rows, const char *size) {
    bench_command job = {{"fit", method}, rows, BENCH_NORMAL, "slope ", 1e-6};
    const bench_result ours = bench_measure(bench_label("`fit %s`, %s rows", method, size),
                                            bench_command_on_one_thread, &job);
    const bench_result peer =
        bench_measure_peer(bench_label("robslopes, %s, %s rows", method, size), robslopes, &job);
    bench_at_least(bench_label("robslopes / `fit %s`, %s rows", method, size),
                   peer.seconds / ours.seconds, 2);
    double megabytes = ours.megabytes;
    for (job.family = BENCH_FIVE_BY_FIVE; job.family <= BENCH_ON_A_LINE; job.family++) {
        const char *data = job.family == BENCH_ON_A_LINE ? "on one line" : "5 × 5 values";
        const bench_result tied =
            bench_measure(bench_label("`fit %s`, %s rows, %s", method, size, data),
                          bench_command_on_one_thread, &job);
        bench_at_most(bench_label("that: %s / normal", data), tied.seconds / ours.seconds, 2);
        megabytes = tied.megabytes > megabytes ? tied.megabytes : megabytes;
    }
    bench_at_most("that: the most MB", megabytes, 200);
}

static uint64_t in_python(const void *task) {
    bench_script("trends.py", task, NULL, NULL);
}

static void all_cases(void) {
    const char *const methods[] = {"theil-sen", "repeated-median", "passing-bablok"};
    for (size_t i = 0; i < sizeof methods / sizeof *methods; i++) {
        one_method(methods[i], 100000, "100,000");
        one_method(methods[i], 1000000, "1,000,000");
    }
    const bench_result ours =
        bench_measure("`topsweep.fit`, 100,000 series of 40 values: sum", in_python, "topsweep");
    const bench_result peer =
        bench_measure_peer("SciPy's theilslopes, those series", in_python, "scipy");
    bench_agree(ours, peer);
    bench_at_least("theilslopes / `topsweep.fit`, 100,000 series", peer.seconds / ours.seconds, 10);
}

int main(void) {
    bench_set_patience(0.5);
    return bench_group("Robust lines", BENCH_ANSWERS, all_cases);
}
