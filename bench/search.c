/* Whole commands of the statistics on large data: the search beside a bare sweep, beside R's
 * approximations, and on two threads. */
#include "support/jobs.h"
#include "support/observations.h"
#include "support/statistics.h"

static uint64_t r_sampled_lms(const void *job) {
    bench_exec_r("sampled", bench_write_observations(job));
}

static uint64_t r_bagplot(const void *job) {
    bench_exec_r("bagplot", bench_write_observations(job));
}

static void on_two_threads(const char *name, const bench_command *job, bench_result one) {
    const bench_result two =
        bench_measure(bench_label("%s, two threads", name), bench_command_on_two_threads, job);
    bench_agree(one, two);
    bench_at_least(bench_label("one thread / two, %s", name), one.seconds / two.seconds, 1.7);
}

static void large_data(double sweep, bench_observations family) {
    const bool outliers = family == BENCH_OUTLIERS;
    const char *data = outliers ? "30% outliers" : "normal";
    const bench_command few = {{"lms"}, 30000, family, "residual", 1e-9};
    const bench_command many = {{"lms"}, 1000000, family, "residual", 1e-9};
    const bench_command median = {{"median", "tukey"}, 1000000, family, "depth", 1};
    const bench_command bag = {{"bagplot"}, 100000, family, "outliers", 0};

    bench_result ours = bench_measure(bench_label("`lms`, 30,000 rows, %s: residual × 1e9", data),
                                      bench_command_on_one_thread, &few);
    bench_at_most(bench_label("LMS of 30,000 rows / S, %s", data), ours.seconds / sweep, 0.06);
    if (outliers) {
        const bench_result lqs =
            bench_measure_peer("MASS::lqs, sampled, the same", r_sampled_lms, &few);
        bench_at_least("MASS::lqs, sampled / exact LMS, 30,000 rows", lqs.seconds / ours.seconds,
                       1);
    }

    ours = bench_measure(bench_label("`lms`, 1,000,000 rows, %s", data),
                         bench_command_on_one_thread, &many);
    bench_at_most(bench_label("LMS of 1,000,000 rows / S, %s", data), ours.seconds / sweep, 2);
    bench_at_most(bench_label("MB for that, %s", data), ours.megabytes, 300);
    if (!outliers) {
        on_two_threads("LMS of 1,000,000 rows", &many, ours);
    }

    ours = bench_measure(bench_label("`median tukey`, 1,000,000 rows, %s: depth", data),
                         bench_command_on_one_thread, &median);
    bench_at_most(bench_label("Tukey median of 1,000,000 rows / S, %s", data), ours.seconds / sweep,
                  1);

    ours = bench_measure(bench_label("`bagplot`, 100,000 rows, %s: outliers", data),
                         bench_command_on_one_thread, &bag);
    bench_at_most(bench_label("bagplot of 100,000 rows / S, %s", data), ours.seconds / sweep, 1);
    bench_measure_peer(bench_label("aplpack, approximate, the same, %s", data), r_bagplot, &bag);
}

static void sweeps(void) {
    static const struct {
        const char *name;
        bench_command job;
    } cases[] = {
        {"Tukey depths of 6,000 rows", {{"depth", "tukey"}, 6000, BENCH_NORMAL, NULL, 0}},
        {"simplicial depths of 2,500 rows", {{"depth", "simplicial"}, 2500, BENCH_NORMAL, NULL, 0}},
        {"simplicial median of 150 rows",
         {{"median", "simplicial"}, 150, BENCH_NORMAL, "depth", 1}}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        on_two_threads(cases[i].name, &cases[i].job,
                       bench_measure(cases[i].name, bench_command_on_one_thread, &cases[i].job));
    }

    /* With h = 3, no slab can be dismissed. */
    const bench_command swept = {
        {"lms", "--h", "3", "--method", "sweep"}, 4000, BENCH_NORMAL, "residual", 1e-15};
    bench_command searched = swept;
    searched.words[4] = "search";
    const bench_result sweep =
        bench_measure("`lms --h 3`, 4,000 rows, sweep", bench_command_on_one_thread, &swept);
    const bench_result search = bench_measure("the same by a search that cannot prune",
                                              bench_command_on_one_thread, &searched);
    bench_agree(sweep, search);
    bench_at_most("that search / the sweep", search.seconds / sweep.seconds, 1.5);
    on_two_threads("LMS by the sweep", &swept, sweep);
}

static void all_cases(void) {
    const bench_result bare = bench_measure("S: bare sweep, 30,000 lines", bench_sweep,
                                            &BENCH_DATA(BENCH_RANDOM_LINES, 30000));
    large_data(bare.seconds, BENCH_NORMAL);
    large_data(bare.seconds, BENCH_OUTLIERS);
    sweeps();
}

int main(void) {
    bench_set_patience(0.5);
    return bench_group("Statistics of large data", BENCH_ANSWERS, all_cases);
}
