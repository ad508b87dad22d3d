/* Jobs past the limits are refused with a status, with 1 GB of address space, before GMP can abort.
 */
#include "tests/oracle/agree.h"
#include "tests/support/families.h"
#include "tests/support/runner.h"

#include <sys/resource.h>
#include <topsweep.h>

/* Sanitizers and emulators take no cap, so they run only what is refused without one. */
static bool cap_memory(void) {
    if (!test_can_cap_memory()) {
        return false;
    }
    struct rlimit limit;
    EXPECT_EQ(getrlimit(RLIMIT_AS, &limit), 0);
    limit.rlim_cur = limit.rlim_cur < 1U << 30 ? limit.rlim_cur : 1U << 30;
    EXPECT_EQ(setrlimit(RLIMIT_AS, &limit), 0);
    return true;
}

static tsw_input *parabola(int64_t points) {
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, TSW_GRAPH));
    for (int64_t i = 0; i < points; i++) {
        EXPECT_OK(tsw_input_add_i64(input, (const int64_t[]){i, i * i}, 1, 2));
    }
    return input;
}

/* Frees the input. */
static void expect_too_large(tsw_input *input, const tsw_options *options) {
    tsw_sweep *sweep = NULL;
    tsw_counts *counts = NULL;
    char *shard = NULL;
    EXPECT_STATUS(tsw_sweep_new(&sweep, input, options), TSW_ERR_TOO_LARGE);
    EXPECT_STATUS(tsw_count(&counts, input, options), TSW_ERR_TOO_LARGE);
    EXPECT_STATUS(tsw_shard(&shard, input, options), TSW_ERR_TOO_LARGE);
    EXPECT(sweep == NULL && counts == NULL && shard == NULL);
    tsw_input_free(input);
}

START_TEST(stated_limits) {
    const bool capped = cap_memory();
    tsw_input *input = NULL;
    const double row[] = {0, 0};
    const tsw_status status = tsw_input_new_ngon(&input, TSW_MAX_NGON + 1);
    EXPECT(status == TSW_ERR_TOO_LARGE && input == NULL);
    input = parabola(1);
    EXPECT_STATUS(tsw_input_add_d(input, row, TSW_MAX_ROWS, 2), TSW_ERR_TOO_LARGE);
    EXPECT_STATUS(tsw_input_add_d(input, row, SIZE_MAX, 2), TSW_ERR_TOO_LARGE);
    tsw_input_free(input);
    expect_too_large(parabola(TSW_MAX_GRAPH_POINTS + 1), NULL);
    input = parabola(capped && test_long() ? 1000000 : 65537);
    uint64_t pairs = 0;
    EXPECT_STATUS(tsw_crossing_number(&pairs, input, NULL), TSW_ERR_TOO_LARGE);
    expect_too_large(input, NULL);
}
END_TEST

/* Rows that are short as text, and some 17 kB each as integers. */
static tsw_input *far_apart_exponents(tsw_kind kind, uint32_t rows) {
    const size_t columns = kind == TSW_SEGMENTS ? 4 : 2;
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, kind));
    for (unsigned long row = 1; row <= rows; row++) {
        char large[32];
        char small[32];
        (void)snprintf(large, sizeof large, "%lue20000", row);
        (void)snprintf(small, sizeof small, "%lue-20000", row * row);
        const char *const texts[] = {large, small, small, large, large};
        EXPECT_OK(tsw_input_add_str(input, texts + row % 2 * (columns == 2 ? 2 : 1), 1, columns));
    }
    return input;
}

static tsw_input *long_points(uint32_t count) {
    test_random random = random_seeded(1);
    test_rows rows = {.kind = TSW_GRAPH, .columns = 2};
    while (rows.count < count) {
        const uint32_t row = rows_add(&rows);
        random_integer(mpq_numref(rows_at(&rows, row, 0)), &random, 4000);
        random_integer(mpq_numref(rows_at(&rows, row, 1)), &random, 4000);
    }
    tsw_input *input = rows_input(&rows);
    rows_clear(&rows);
    return input;
}

START_TEST(jobs_within_the_limits_that_do_not_fit) {
    tsw_options *options = NULL;
    EXPECT_OK(tsw_options_new(&options));
    /* A slow build takes smaller jobs, and a limit of its own to match. */
    const uint32_t shrink = cap_memory() ? test_size(20, 1, 1) : 20;
    EXPECT_OK(tsw_options_set_memory_limit(options, shrink == 1 ? 0 : 2U << 20));
    expect_too_large(parabola(TSW_MAX_GRAPH_POINTS / shrink), options);
    expect_too_large(far_apart_exponents(TSW_LINES, 100000 / shrink), options);
    expect_too_large(long_points(1500 / shrink), options);
    tsw_options_free(options);
}
END_TEST

START_TEST(the_callers_limit) {
    static const tsw_kind kinds[] = {TSW_LINES, TSW_GRAPH, TSW_SEGMENTS};
    test_random random = random_seeded(1);
    tsw_options *options = NULL;
    EXPECT_OK(tsw_options_new(&options));
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        test_rows rows;
        tsw_counts *counts = NULL;
        rows_family(&rows, kinds[k], 30, FAMILY_SCATTERED, DISGUISE_NONE, &random);
        tsw_input *input = rows_input(&rows);
        EXPECT_OK(tsw_options_set_memory_limit(options, 4U << 20));
        EXPECT_OK(tsw_count(&counts, input, options));
        EXPECT_OK(tsw_options_set_memory_limit(options, 500));
        expect_too_large(input, options);
        tsw_counts_free(counts);
        rows_clear(&rows);
    }
    tsw_options_free(options);
}
END_TEST

START_TEST(the_longest_numbers_are_swept) {
    static const tsw_kind kinds[] = {TSW_LINES, TSW_GRAPH, TSW_SEGMENTS};
    cap_memory();
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        tsw_input *input = far_apart_exponents(kinds[k], test_size(3, 4, 4));
        test_rows rows = {.kind = kinds[k], .columns = tsw_input_columns(input)};
        for (uint32_t row = 0; row < tsw_input_rows(input); row++) {
            rows_add(&rows);
            for (uint32_t column = 0; column < rows.columns; column++) {
                EXPECT_OK(tsw_input_value_q(rows_at(&rows, row, column), input, row, column));
            }
        }
        oracle truth;
        oracle_init(&truth, &rows);
        expect_counts_by_each_method(&truth, input, 1);
        oracle_clear(&truth);
        rows_clear(&rows);
        tsw_input_free(input);
    }
}
END_TEST

TEST_MAIN("limits", stated_limits, jobs_within_the_limits_that_do_not_fit, the_callers_limit,
          the_longest_numbers_are_swept)
