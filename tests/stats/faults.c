/* Each call of the statistics, with each allocation failed and cancelled at each report. */
#include "tests/support/faults.h"
#include "tests/support/families.h"
#include "tests/support/runner.h"
#include <math.h>
#include <topsweep.h>

enum { ROWS = 14 };

typedef enum task {
    GUIDE,
    LMS,
    CONTOURS,
    CHOSEN_CONTOURS,
    BAGPLOT,
    ROW_DEPTHS,
    QUERY_DEPTHS,
    MEDIAN
} task;

typedef struct job {
    task task;
    tsw_depth kind;
    const tsw_input *input;
    tsw_options *plain; /* without a progress callback */
    tsw_method method;
} job;

static tsw_status run_guide(const tsw_input *lines, const tsw_options *options) {
    tsw_guide *guide = NULL;
    tsw_status status = tsw_guide_new(&guide, lines, 4, options);
    EXPECT((guide != NULL) == (status == TSW_OK));
    if (status == TSW_OK) {
        while (tsw_guide_next(guide) != NULL) {
        }
        EXPECT(tsw_guide_next(guide) == NULL);
        status = tsw_guide_status(guide);
    }
    tsw_guide_free(guide);
    return status;
}

static tsw_status run_contours(const job *j, const tsw_options *options) {
    static const uint32_t depths[] = {3, 1, ROWS};
    const bool chosen = j->task == CHOSEN_CONTOURS;
    tsw_contours *contours = NULL;
    const tsw_status status = tsw_contours_new(&contours, j->input, chosen ? depths : NULL,
                                               chosen ? COUNT_OF(depths) : 0, options);
    EXPECT((contours != NULL) == (status == TSW_OK));
    tsw_contours_free(contours);
    return status;
}

static tsw_status run_bagplot(const tsw_input *points, const tsw_options *options) {
    tsw_bagplot *bagplot = NULL;
    const tsw_status status = tsw_bagplot_new(&bagplot, points, NULL, options);
    EXPECT((bagplot != NULL) == (status == TSW_OK));
    tsw_bagplot_free(bagplot);
    return status;
}

static tsw_status run(void *context, tsw_options *options) {
    const job *j = context;
    uint64_t depths[ROWS];
    mpq_t value[3];
    tsw_status status = TSW_OK;
    mpq_inits(value[0], value[1], value[2], NULL);
    EXPECT_OK(tsw_options_set_method(options, j->method));
    switch (j->task) {
    case BAGPLOT:
        status = run_bagplot(j->input, options);
        break;
    case GUIDE:
        status = run_guide(j->input, options);
        break;
    case LMS:
        status = tsw_lms(value[0], value[1], value[2], j->input, 0, options);
        break;
    case CONTOURS:
    case CHOSEN_CONTOURS:
        status = run_contours(j, options);
        break;
    case ROW_DEPTHS:
    case QUERY_DEPTHS:
        status = tsw_depths(depths, j->input, j->kind, j->task == QUERY_DEPTHS ? j->input : NULL,
                            options);
        break;
    case MEDIAN:
        status = tsw_median(depths, value[0], value[1], j->input, j->kind, options);
        break;
    }
    mpq_clears(value[0], value[1], value[2], NULL);
    return status;
}

static tsw_status run_plainly(void *context) {
    return run(context, ((job *)context)->plain);
}

static void interrupt_each_task(test_disguise disguise, tsw_method method) {
    test_random random = random_seeded(70);
    tsw_options *plain = NULL;
    EXPECT_OK(tsw_options_new(&plain));
    test_rows rows;
    rows_family(&rows, TSW_POINTS, ROWS, FAMILY_MIXED, disguise, &random);
    for (task t = GUIDE; t <= MEDIAN; t++) {
        rows.kind = t == GUIDE ? TSW_LINES : TSW_POINTS;
        tsw_input *input = rows_input(&rows);
        const tsw_depth last = t >= ROW_DEPTHS ? TSW_DEPTH_SIMPLICIAL : TSW_DEPTH_TUKEY;
        for (job j = {t, TSW_DEPTH_TUKEY, input, plain, method}; j.kind <= last; j.kind++) {
            EXPECT(fail_each_allocation(run_plainly, &j) > 3);
            EXPECT(cancel_each_report(run, &j) > 0);
        }
        tsw_input_free(input);
    }
    tsw_options_free(plain);
    rows_clear(&rows);
}

START_TEST(small_numbers) {
    interrupt_each_task(DISGUISE_NONE, TSW_METHOD_SWEEP);
    interrupt_each_task(DISGUISE_NONE, TSW_METHOD_SEARCH);
}
END_TEST

START_TEST(large_numbers) {
    interrupt_each_task(DISGUISE_PROJECTIVE, TSW_METHOD_AUTO);
}
END_TEST

static tsw_status run_single_query(void *context) {
    const tsw_input *const *input = context;
    uint64_t depth = 0;
    return tsw_depths(&depth, input[0], TSW_DEPTH_TUKEY, input[1], NULL);
}

/* Such rows have further forms, and an estimate of their own. */
START_TEST(exponents_far_apart) {
    tsw_input *input[2] = {NULL, NULL};
    tsw_options *plain = NULL;
    EXPECT_OK(tsw_options_new(&plain));
    EXPECT_OK(tsw_input_new(&input[0], TSW_POINTS));
    EXPECT_OK(tsw_input_new(&input[1], TSW_POINTS));
    for (int i = 0; i < ROWS; i++) {
        const double row[2] = {i * i % 7, ldexp(1, -900 / ROWS * i)};
        EXPECT_OK(tsw_input_add_d(input[0], row, 1, 2));
    }
    EXPECT_OK(tsw_input_add_i64(input[1], (const int64_t[]){1, 0}, 1, 2));
    job j = {BAGPLOT, TSW_DEPTH_TUKEY, input[0], plain, TSW_METHOD_SEARCH};
    EXPECT(fail_each_allocation(run_plainly, &j) > 3);
    EXPECT(cancel_each_report(run, &j) > 0);
    EXPECT(fail_each_allocation(run_single_query, input) > 3);
    tsw_options_free(plain);
    tsw_input_free(input[0]);
    tsw_input_free(input[1]);
}
END_TEST

TEST_MAIN("faults in the statistics", small_numbers, large_numbers, exponents_far_apart)
