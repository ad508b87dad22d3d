/* Building an input: what goes in comes out, and a failed call adds nothing. */
#include "input/input.h"
#include "tests/oracle/agree.h"
#include "tests/support/families.h"
#include "tests/support/modes.h"
#include "tests/support/runner.h"

#include <float.h>
#include <math.h>

static void expect_value(const tsw_input *input, uint32_t row, uint32_t column,
                         mpq_srcptr expected) {
    mpq_t value;
    mpq_init(value);
    double nearest = 0;
    EXPECT_OK(tsw_input_value_q(value, input, row, column));
    EXPECT(mpq_equal(value, expected));
    EXPECT_OK(tsw_input_value_d(&nearest, input, row, column));
    EXPECT(oracle_is_nearest(nearest, expected));
    mpq_clear(value);
}

START_TEST(values_come_back_exactly) {
    test_random random = random_seeded(1);
    for (uint32_t round = 0, rounds = test_scale(400); round < rounds; round++) {
        test_rows rows;
        rows_degenerate(&rows, round % 2 == 0 ? TSW_LINES : TSW_SEGMENTS, 8, &random);
        const uint32_t mode = random_below(&random, FLOAT_MODES);
        float_mode_set(mode);
        tsw_input *input = rows_input(&rows);
        EXPECT_EQ(tsw_input_kind(input), rows.kind);
        EXPECT_EQ(tsw_input_rows(input), rows.count);
        EXPECT_EQ(tsw_input_columns(input), rows.count > 0 ? rows.columns : 0);
        for (uint32_t i = 0; i < rows.count * rows.columns; i++) {
            expect_value(input, i / rows.columns, i % rows.columns, rows.values[i]);
        }
        float_mode_end(mode);
        tsw_input_free(input);
        rows_clear(&rows);
    }
}
END_TEST

static uint64_t distinct(const tsw_input *input) {
    tsw_counts *counts = counts_by(input, TSW_METHOD_AUTO, 1);
    const uint64_t count = tsw_counts_get(counts, TSW_COUNT_DISTINCT);
    tsw_counts_free(counts);
    return count;
}

START_TEST(one_number_in_any_spelling_is_one_point) {
    const double doubles[] = {-0x1p63, -0.0};
    const int64_t integers[] = {INT64_MIN, 0};
    const char *const texts[] = {
        "-9223372036854775808",      "0/7", "-0x.8p64", "-0e5", "-27670116110564327424/3", "0x0",
        "-9.2233720368547758080e18", ".0"};
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, TSW_POINTS));
    EXPECT_OK(tsw_input_add_d(input, doubles, 1, 2));
    EXPECT_OK(tsw_input_add_i64(input, integers, 1, 2));
    EXPECT_OK(tsw_input_add_str(input, texts, 4, 2));
    EXPECT_EQ(tsw_input_rows(input), 6);
    EXPECT_EQ(distinct(input), 1);
    tsw_input_free(input);
}
END_TEST

START_TEST(binary_numbers_are_rounded_first) {
    const char *const texts[] = {"0.1", "1e-400", "1", "1e400"};
    const double doubles[] = {0.1, 0, 0x1p53, 0};
    const int64_t odd[] = {(INT64_C(1) << 53) + 1, 0};
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, TSW_POINTS));
    EXPECT_OK(tsw_input_add_d(input, doubles, 2, 2));
    EXPECT_OK(tsw_input_set_numbers(input, TSW_NUMBERS_BINARY));
    EXPECT_OK(tsw_input_add_str(input, texts, 1, 2));
    EXPECT_OK(tsw_input_add_i64(input, odd, 1, 2));
    EXPECT_STATUS(tsw_input_add_str(input, texts, 2, 2), TSW_ERR_NOT_FINITE);
    EXPECT_EQ(tsw_input_error_index(input), 3);
    EXPECT_EQ(distinct(input), 2);
    EXPECT_OK(tsw_input_set_numbers(input, TSW_NUMBERS_EXACT));
    EXPECT_OK(tsw_input_add_str(input, texts, 2, 2));
    EXPECT_EQ(distinct(input), 4);
    tsw_input_free(input);
}
END_TEST

static void expect_refusal(tsw_kind kind, const char *const texts[6], tsw_status expected,
                           size_t index) {
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, kind));
    for (uint32_t rows = 0; rows < 2; rows++) {
        EXPECT_STATUS(tsw_input_add_str(input, texts, 2, 3), expected);
        EXPECT_EQ(tsw_input_error_index(input), index);
        EXPECT_EQ(tsw_input_rows(input), rows);
        EXPECT_EQ(tsw_input_columns(input), 3 * rows);
        EXPECT_OK(tsw_input_add_str(input, texts, 1, 3));
    }
    tsw_input_free(input);
}

START_TEST(a_bad_row_is_named_and_nothing_is_added) {
    const char *const no_line[] = {"1/3", "2", "3", "0", "0", "1/7"};
    const char *const no_number[] = {"1/3", "2", "3", "1/7", "two", "1"};
    const char *const no_quotient[] = {"1/3", "2", "3", "1", "1", "1/0"};
    const char *const no_text[] = {"1/3", "2", "3", "1", NULL, "1"};
    const char *const no_circle[] = {"1/3", "2", "0", "1", "1", "-1e-999"};
    expect_refusal(TSW_LINES, no_line, TSW_ERR_NOT_A_LINE, 3);
    expect_refusal(TSW_HALFPLANES, no_line, TSW_ERR_NOT_A_LINE, 3);
    expect_refusal(TSW_LINES, no_number, TSW_ERR_SYNTAX, 4);
    expect_refusal(TSW_LINES, no_quotient, TSW_ERR_ZERO_DENOMINATOR, 5);
    expect_refusal(TSW_LINES, no_text, TSW_ERR_ARGUMENT, 4);
    expect_refusal(TSW_CIRCLES, no_circle, TSW_ERR_NEGATIVE_RADIUS, 3);
}
END_TEST

START_TEST(bad_doubles_and_rationals_are_refused) {
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, TSW_POINTS));
    const double doubles[] = {0, (double)NAN, -HUGE_VAL, 1};
    EXPECT_STATUS(tsw_input_add_d(input, doubles, 1, 2), TSW_ERR_NOT_FINITE);
    EXPECT_STATUS(tsw_input_add_d(input, doubles + 2, 1, 2), TSW_ERR_NOT_FINITE);
    mpq_t value;
    mpq_init(value);
    const mpq_srcptr point[] = {value, value};
    mpz_set_ui(mpq_denref(value), 0);
    EXPECT_STATUS(tsw_input_add_q(input, point, 1, 2), TSW_ERR_ZERO_DENOMINATOR);
    mpq_set_ui(value, 1, 3);
    mpq_mul_2exp(value, value, TSW_MAX_BITS);
    EXPECT_STATUS(tsw_input_add_q(input, point, 1, 2), TSW_ERR_NUMBER_LIMIT);
    mpq_inv(value, value);
    EXPECT_STATUS(tsw_input_add_q(input, point, 1, 2), TSW_ERR_NUMBER_LIMIT);
    mpq_mul_2exp(value, value, 1);
    EXPECT_OK(tsw_input_add_q(input, point, 1, 2));
    expect_value(input, 0, 1, value);
    mpq_clear(value);
    tsw_input_free(input);
}
END_TEST

START_TEST(each_kind_has_its_columns) {
    static const struct {
        tsw_kind kind;
        size_t least, most;
    } kinds[] = {{TSW_LINES, 2, 3},
                 {TSW_GRAPH, 2, 2},
                 {TSW_SEGMENTS, 4, 4},
                 {TSW_HALFPLANES, 3, 3},
                 {TSW_CIRCLES, 3, 3}};
    const int64_t row[] = {1, 2, 3, 4, 5};
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        for (size_t columns = 0; columns <= COUNT_OF(row); columns++) {
            const bool fits = columns >= kinds[k].least && columns <= kinds[k].most;
            tsw_input *input = NULL;
            EXPECT_OK(tsw_input_new(&input, kinds[k].kind));
            EXPECT_STATUS(tsw_input_add_i64(input, row, 1, columns),
                          fits ? TSW_OK : TSW_ERR_ARGUMENT);
            if (fits) {
                EXPECT_STATUS(tsw_input_add_i64(input, row, 1, 5 - columns), TSW_ERR_ARGUMENT);
            }
            tsw_input_free(input);
        }
    }
}
END_TEST

START_TEST(a_sweep_outlives_and_ignores_changes_to_its_input) {
    static const tsw_kind kinds[] = {TSW_LINES, TSW_GRAPH, TSW_SEGMENTS};
    test_random random = random_seeded(2);
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        test_rows rows;
        oracle truth;
        rows_family(&rows, kinds[k], 8, FAMILY_GRID, DISGUISE_LONG, &random);
        oracle_init(&truth, &rows);
        tsw_input *input = rows_input(&rows);
        tsw_sweep *sweep = sweep_of(input, TSW_ORDER_X, 0, 1);
        for (int64_t i = 1; i < 2000; i++) {
            EXPECT_OK(tsw_input_add_i64(input, (const int64_t[]){i, 1, 2, 3}, 1, rows.columns));
        }
        tsw_input_free(input);
        oracle_point at;
        oracle_point_init(&at);
        for (uint32_t v = 0; v < truth.vertices; v++) {
            EXPECT_OK(tsw_vertex_point_q(at.x, at.y, tsw_sweep_next(sweep)));
            EXPECT_EQ(oracle_find(&truth, &at), v);
        }
        EXPECT(truth.vertices > 0 && tsw_sweep_next(sweep) == NULL);
        oracle_point_clear(&at);
        tsw_sweep_free(sweep);
        oracle_clear(&truth);
        rows_clear(&rows);
    }
}
END_TEST

/* Adds two rows of doubles, a third row in one of three ways, and a fourth as doubles. */
START_TEST(doubles_are_kept_until_exact_numbers_are_needed) {
    static const double values[] = {-0.0, 0.1, DBL_MAX, -DBL_MIN, 3, 1e22, 2.5, -7};
    static const char *const texts[] = {
        "0", "0x1.999999999999ap-4", "0x1.fffffffffffffp1023", "-0x1p-1022", "3", "1e22", "2.5",
        "-7"};
    tsw_input *typed = NULL;
    EXPECT_OK(tsw_input_new(&typed, TSW_POINTS));
    EXPECT_OK(tsw_input_add_str(typed, texts, 4, 2));
    for (int way = 0; way < 3; way++) {
        tsw_input *input = NULL;
        EXPECT_OK(tsw_input_new(&input, TSW_POINTS));
        EXPECT_OK(tsw_input_add_d(input, values, 2, 2));
        EXPECT(atomic_load(&input->deferred) && !signbit(tsi_input_doubles(input, 2)[0]));
        if (way == 2) {
            EXPECT_EQ(tsw_input_add_d(input, (const double[]){1, NAN}, 1, 2), TSW_ERR_NOT_FINITE);
        }
        EXPECT_OK(way == 1 ? tsw_input_add_str(input, &texts[4], 1, 2)
                           : tsw_input_add_d(input, &values[4], 1, 2));
        EXPECT_OK(tsw_input_add_d(input, &values[6], 1, 2));
        EXPECT(tsi_input_doubles(input, 2) != NULL);
        EXPECT_EQ(tsi_input_doubles(input, 4) != NULL, way == 0);
        for (size_t i = 0; i < COUNT_OF(values); i++) {
            const tsi_number number = tsi_input_number(input, i);
            EXPECT(tsi_number_equal(&number, &tsi_input_numbers(typed)[i]));
        }
        EXPECT_EQ(atomic_load(&input->deferred), way == 0);
        EXPECT_EQ(tsi_input_digest(input), tsi_input_digest(typed));
        tsw_input_free(input);
    }
    tsw_input_free(typed);

    tsw_input *tiny = NULL;
    EXPECT_OK(tsw_input_new(&tiny, TSW_POINTS));
    EXPECT_OK(tsw_input_add_d(tiny, (const double[]){1, DBL_TRUE_MIN}, 1, 2));
    EXPECT(tsi_input_doubles(tiny, 1) == NULL && tsi_input_row(tiny, 0)[1].two == -1074);
    tsw_input_free(tiny);
}
END_TEST

START_TEST(decimals_equal_their_text) {
    static const tsw_decimal values[] = {{0, 5},          {-1250, -3},     {INT64_MIN, 0},
                                         {INT64_MAX, -7}, {244140625, -9}, {3, TSW_MAX_EXPONENT}};
    static const char *const texts[] = {
        "0", "-5/4", "-9223372036854775808", "922337203685.4775807", "0x1.f4p-3", "3e20000"};
    tsw_input *input[2];
    for (size_t i = 0; i < 2; i++) {
        EXPECT_OK(tsw_input_new(&input[i], TSW_HALFPLANES));
    }
    EXPECT_OK(tsw_input_add_decimal(input[0], values, 2, 3));
    EXPECT_OK(tsw_input_add_str(input[1], texts, 2, 3));
    const tsw_decimal flat[] = {{1, 0}, {1, 0}, {1, 0}, {0, 1}, {0, 2}, {1, 0}};
    EXPECT_EQ(tsw_input_add_decimal(input[0], flat, 2, 3), TSW_ERR_NOT_A_LINE);
    EXPECT_EQ(tsw_input_error_index(input[0]), 3);
    const tsw_decimal huge[] = {{1, 0}, {1, INT32_MIN}, {1, 0}};
    EXPECT_EQ(tsw_input_add_decimal(input[0], huge, 1, 3), TSW_ERR_NUMBER_LIMIT);
    EXPECT_EQ(tsw_input_error_index(input[0]), 1);
    EXPECT_EQ(tsi_input_digest(input[0]), tsi_input_digest(input[1]));
    tsw_input_free(input[0]);
    tsw_input_free(input[1]);
}
END_TEST

TEST_MAIN("input", decimals_equal_their_text, doubles_are_kept_until_exact_numbers_are_needed,
          values_come_back_exactly, one_number_in_any_spelling_is_one_point,
          binary_numbers_are_rounded_first, a_bad_row_is_named_and_nothing_is_added,
          bad_doubles_and_rationals_are_refused, each_kind_has_its_columns,
          a_sweep_outlives_and_ignores_changes_to_its_input)
