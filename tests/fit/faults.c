/* Each call of fit.h, with each allocation failed and cancelled at each report. */
#include "tests/support/faults.h"
#include "tests/support/families.h"
#include "tests/support/runner.h"
#include <topsweep.h>

/* Enough rows to be sampled; and few, for the calls that repeat their work or sweep. */
enum { ROWS = 161, FEW = 9 };

typedef enum task { FIT, SERIES, RANK, COUNTS } task;

typedef struct job {
    task task;
    tsw_estimator estimator;
    tsw_input *points, *x, *y;
} job;

static tsw_status run(void *context, tsw_options *options) {
    const job *j = context;
    if (j->task == FIT) {
        tsw_fit *fit = NULL;
        const tsw_status status = tsw_fit_new(&fit, j->points, j->estimator, NULL, 0, options);
        EXPECT((fit != NULL) == (status == TSW_OK));
        tsw_fit_free(fit);
        return status;
    }
    if (j->task == SERIES) {
        double values[2];
        const tsw_fit_quantity slope = TSW_FIT_SLOPE;
        return tsw_fit_series(values, &slope, 1, j->x, j->y, NULL, j->estimator, NULL, options);
    }
    mpq_t slope;
    mpq_init(slope);
    uint64_t counts[3];
    const tsw_status status = j->task == RANK ? tsw_slope_at_rank(slope, j->points, 999, options)
                                              : tsw_slope_counts(counts, j->points, slope, options);
    mpq_clear(slope);
    return status;
}

static tsw_status run_plainly(void *context) {
    return run(context, NULL);
}

static tsw_input *random_input(tsw_kind kind, uint32_t rows) {
    test_random random = random_seeded(rows);
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, kind));
    for (uint32_t row = 0; row < rows; row++) {
        const int64_t x = random_below(&random, 100000);
        const int64_t values[2] = {x, x + random_below(&random, 30000)};
        EXPECT_OK(tsw_input_add_i64(input, values, 1, kind == TSW_POINTS ? 2 : 1));
    }
    return input;
}

static void interrupt(task what, tsw_estimator estimator) {
    job j = {what, estimator, random_input(TSW_POINTS, estimator == TSW_LMS ? FEW : ROWS),
             random_input(TSW_SPACE_POINTS, FEW), random_input(TSW_SPACE_POINTS, 2 * FEW)};
    fail_each_allocation(run_plainly, &j);
    cancel_each_report(run, &j);
    tsw_input_free(j.points);
    tsw_input_free(j.x);
    tsw_input_free(j.y);
}

START_TEST(fits_end_cleanly) {
    for (tsw_estimator estimator = TSW_THEIL_SEN; estimator <= TSW_LMS; estimator++) {
        interrupt(FIT, estimator);
        interrupt(SERIES, estimator);
    }
}
END_TEST

START_TEST(slopes_by_rank_end_cleanly) {
    interrupt(RANK, TSW_THEIL_SEN);
    interrupt(COUNTS, TSW_THEIL_SEN);
}
END_TEST

TEST_MAIN("fit faults", fits_end_cleanly, slopes_by_rank_end_cleanly)
