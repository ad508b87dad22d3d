/* The four public predicates: their answers, and the stage that gives them. */
#include "tests/oracle/predicates.h"
#include "tests/support/families.h"
#include "tests/support/modes.h"
#include "tests/support/runner.h"

#include <math.h>

static void expect_case(tsw_predicate predicate, const char *numbers, tsw_answer expected,
                        tsw_stage stage) {
    test_rows arguments;
    rows_init(&arguments, TSW_POINTS, predicate_arguments(predicate));
    rows_add_text(&arguments, numbers);
    tsw_answer answer = TSW_EQUAL;
    EXPECT_OK(oracle_test(&answer, predicate, &arguments));
    EXPECT_EQ(answer, expected);
    EXPECT_EQ(expect_predicate(predicate, &arguments), stage);
    rows_clear(&arguments);
}

START_TEST(plain_cases_are_decided_by_the_filter) {
    expect_case(TSW_ORIENTATION, "0 0  1 0  0 1", TSW_TRUE, TSW_STAGE_FILTER);
    expect_case(TSW_ORIENTATION, "1/3 0  0 1/7  1 1/10", TSW_FALSE, TSW_STAGE_FILTER);
    expect_case(TSW_SLOPE_LESS, "-1 1 0  -2 1 0", TSW_TRUE, TSW_STAGE_FILTER);
    expect_case(TSW_SLOPE_LESS, "1 0 0  2 -1 0", TSW_FALSE, TSW_STAGE_FILTER);
    expect_case(TSW_ABOVE, "0 2  0 -1 -1", TSW_TRUE, TSW_STAGE_FILTER);
    expect_case(TSW_ABOVE, "0 0  1 0 1", TSW_TRUE, TSW_STAGE_FILTER);
    expect_case(TSW_ABOVE, "2 0  -1 0 -1", TSW_FALSE, TSW_STAGE_FILTER);
    expect_case(TSW_CLOSER, "0 1 0  1 1 1  1 0 2", TSW_TRUE, TSW_STAGE_FILTER);
    expect_case(TSW_CLOSER, "1 0 0  0 1 5  1 1 2", TSW_FALSE, TSW_STAGE_FILTER);
}
END_TEST

START_TEST(small_ties_need_only_machine_integers) {
    expect_case(TSW_ORIENTATION, "0 0  1 1  5 5", TSW_EQUAL, TSW_STAGE_INTEGER);
    expect_case(TSW_ORIENTATION, "1/10 2/10  2/10 4/10  3/10 6/10", TSW_EQUAL, TSW_STAGE_INTEGER);
    expect_case(TSW_SLOPE_LESS, "1 2 3  -2 -4 7", TSW_EQUAL, TSW_STAGE_INTEGER);
    expect_case(TSW_ABOVE, "3 7  -2 1 1", TSW_EQUAL, TSW_STAGE_INTEGER);
    expect_case(TSW_CLOSER, "0 1 1  1 0 1  1 1 2", TSW_EQUAL, TSW_STAGE_INTEGER);
    expect_case(TSW_CLOSER, "1 1 1  1 1 2  1 0 9", TSW_FALSE, TSW_STAGE_INTEGER);
    expect_case(TSW_CLOSER, "1 1 1  1 1 2  2 2 9", TSW_EQUAL, TSW_STAGE_INTEGER);
}
END_TEST

#define HUGE_ONE "1000000000000000000000000000001"
#define HUGE_TWO "2000000000000000000000000000002"
#define HUGE_OFF "2000000000000000000000000000003"

START_TEST(long_ties_and_near_misses_need_gmp) {
    expect_case(TSW_ORIENTATION, "0 0 " HUGE_ONE " 3 " HUGE_TWO " 6", TSW_EQUAL, TSW_STAGE_EXACT);
    expect_case(TSW_ORIENTATION, "0 0 " HUGE_ONE " 3 " HUGE_OFF " 6", TSW_FALSE, TSW_STAGE_EXACT);
    expect_case(TSW_SLOPE_LESS, HUGE_ONE " 1 0 " HUGE_OFF " 2 0", TSW_FALSE, TSW_STAGE_EXACT);
    expect_case(TSW_ABOVE, HUGE_ONE " 1  2 1 " HUGE_OFF, TSW_EQUAL, TSW_STAGE_EXACT);
    expect_case(TSW_CLOSER, "0 1 0  1 1 " HUGE_ONE " 2 1 " HUGE_OFF, TSW_TRUE, TSW_STAGE_EXACT);
}
END_TEST

START_TEST(degenerate_arguments_in_every_float_mode) {
    test_random random = random_seeded(1);
    for (int predicate = TSW_SLOPE_LESS; predicate <= TSW_ORIENTATION; predicate++) {
        uint32_t decided[3] = {0};
        for (uint32_t round = 0, rounds = 200 + test_scale(800); round < rounds; round++) {
            test_rows arguments;
            arguments_degenerate(&arguments, (tsw_predicate)predicate, &random);
            float_mode_set(round % FLOAT_MODES);
            decided[expect_predicate((tsw_predicate)predicate, &arguments)]++;
            float_mode_end(round % FLOAT_MODES);
            rows_clear(&arguments);
        }
        EXPECT(decided[TSW_STAGE_FILTER] > 0 && decided[TSW_STAGE_INTEGER] > 0 &&
               decided[TSW_STAGE_EXACT] > 0);
    }
}
END_TEST

/* Kettner, Mehlhorn, Pion, Schirra and Yap's example: the doubles next to (0.5, 0.5), against
 * (12, 12) and (24, 24). Plain arithmetic gets many of these wrong. */
START_TEST(points_within_ulps_of_a_line) {
    for (uint32_t mode = 0; mode < FLOAT_MODES; mode++) {
        float_mode_set(mode);
        for (int i = 0; i < 48; i++) {
            for (int j = 0; j < 48; j++) {
                const double points[] = {0.5 + i * 0x1p-53, 0.5 + j * 0x1p-53, 12, 12, 24, 24};
                tsw_answer answer = TSW_EQUAL;
                EXPECT_OK(tsw_test_d(&answer, NULL, TSW_ORIENTATION, points));
                EXPECT_EQ(answer, (j > i) - (j < i));
            }
        }
        float_mode_end(mode);
    }
}
END_TEST

START_TEST(no_scale_overflows_or_underflows) {
    for (int exponent = -1074; exponent <= 1021; exponent += 5) {
        const double unit = ldexp(1, exponent);
        const double turn[] = {0, 0, unit, 0, 0, unit};
        const double flat[] = {-unit, unit, unit, 2 * unit, 3 * unit, 3 * unit};
        tsw_answer answer[2] = {TSW_EQUAL, TSW_TRUE};
        tsw_stage stage = TSW_STAGE_EXACT;
        const uint32_t mode = (uint32_t)(exponent + 1078) % FLOAT_MODES;
        float_mode_set(mode);
        EXPECT_OK(tsw_test_d(&answer[0], &stage, TSW_ORIENTATION, turn));
        EXPECT_OK(tsw_test_d(&answer[1], NULL, TSW_ORIENTATION, flat));
        float_mode_end(mode);
        EXPECT(answer[0] == TSW_TRUE && answer[1] == TSW_EQUAL);
        EXPECT_EQ(stage, TSW_STAGE_FILTER);
    }
}
END_TEST

/* Around each power of two at which a product might leave a machine word. */
START_TEST(integers_at_the_edges_of_words) {
    test_random random = random_seeded(2);
    for (uint32_t round = 0, rounds = test_scale(4000); round < rounds; round++) {
        const tsw_predicate predicate = (tsw_predicate)(round % 4);
        const int32_t bits = random_between(&random, 14, 63);
        test_rows arguments;
        rows_init(&arguments, TSW_POINTS, predicate_arguments(predicate));
        rows_add(&arguments);
        for (uint32_t k = 0; k < arguments.columns; k++) {
            mpq_ptr value = arguments.values[k];
            mpq_set_si(value, random_one_in(&random, 5) ? -1 : 1, 1);
            rational_scale(value, 2, bits);
            mpz_sub_ui(mpq_numref(value), mpq_numref(value), random_below(&random, 3));
        }
        expect_predicate(predicate, &arguments);
        rows_clear(&arguments);
    }
    const int64_t extremes[] = {INT64_MIN, INT64_MIN,     INT64_MAX,
                                INT64_MAX, INT64_MIN + 1, INT64_MIN};
    tsw_answer answer = TSW_EQUAL;
    EXPECT_OK(tsw_test_i64(&answer, NULL, TSW_ORIENTATION, extremes));
    EXPECT_EQ(answer, TSW_FALSE);
}
END_TEST

START_TEST(bad_arguments_are_refused) {
    tsw_answer answer = TSW_EQUAL;
    const double no_line[] = {1, 1, 0, 0, 1, 0};
    const double not_finite[] = {0, 0, 1, 1, 2, (double)NAN};
    const char *const texts[] = {"1/3", "1e99", "0", "1", "2", "x"};
    const char *const missing[] = {"0", "0", "0", NULL, "0", "0"};
    EXPECT_STATUS(tsw_test_d(&answer, NULL, TSW_ABOVE, no_line), TSW_ERR_NOT_A_LINE);
    EXPECT_STATUS(tsw_test_d(&answer, NULL, TSW_ORIENTATION, not_finite), TSW_ERR_NOT_FINITE);
    EXPECT_STATUS(tsw_test_str(&answer, NULL, TSW_ORIENTATION, texts), TSW_ERR_SYNTAX);
    EXPECT_STATUS(tsw_test_str(&answer, NULL, TSW_ORIENTATION, missing), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_test_d(&answer, NULL, (tsw_predicate)4, no_line), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_test_d(NULL, NULL, TSW_ORIENTATION, no_line), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_test_i64(&answer, NULL, TSW_ORIENTATION, NULL), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_test_q(&answer, NULL, TSW_ORIENTATION, NULL), TSW_ERR_ARGUMENT);
}
END_TEST

TEST_MAIN("predicates", plain_cases_are_decided_by_the_filter,
          small_ties_need_only_machine_integers, long_ties_and_near_misses_need_gmp,
          degenerate_arguments_in_every_float_mode, points_within_ulps_of_a_line,
          no_scale_overflows_or_underflows, integers_at_the_edges_of_words,
          bad_arguments_are_refused)
