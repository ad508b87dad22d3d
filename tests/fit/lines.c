/* The robust lines against brute force on tied data, and the work that a selection takes. */
#include "stats/regression/estimators.h"
#include "stats/regression/selection.h"
#include "tests/fit/brute.h"
#include "tests/support/families.h"
#include "tests/support/modes.h"
#include "tests/support/runner.h"
#include <stdlib.h>
#include <topsweep.h>

START_TEST(fits_agree_with_brute_force) {
    test_random random = random_seeded(1);
    for (uint32_t round = 0; round < test_scale(2000); round++) {
        test_rows rows;
        rows_degenerate(&rows, TSW_POINTS, round % 5 == 0 ? 24 : 10, &random);
        expect_fit(&rows, (tsw_estimator)(1 + round % 4), &random, round / 4 % FLOAT_MODES);
        rows_clear(&rows);
    }
}
END_TEST

START_TEST(selections_with_little_room_agree_with_brute_force) {
    test_random random = random_seeded(2);
    for (uint32_t round = 0; round < test_scale(800); round++) {
        test_rows rows;
        rows_degenerate(&rows, TSW_POINTS, round % 10 == 0 ? 40 : 16, &random);
        expect_selections(&rows, 1 + random_below(&random, 60), &random, round % FLOAT_MODES);
        rows_clear(&rows);
    }
}
END_TEST

/* Shapes of data that are large enough to be sampled. */
enum { NOISY, FIVE_BY_FIVE, ONE_LINE, TWO_CLUSTERS, SCALE_OF_SEVEN, PARABOLA, SHAPES };

static void draw_row(int32_t row[2], int shape, uint32_t i, test_random *random) {
    const int32_t a = random_between(random, -30000, 30000);
    const int32_t b = random_between(random, -30000, 30000);
    const int32_t rows[SHAPES][2] = {
        [NOISY] = {a, a + b},
        [FIVE_BY_FIVE] = {abs(a) % 5, abs(a) % 5 + abs(b) % 5},
        [ONE_LINE] = {3 * a, 2 * a + 1},
        /* Each row's two middle slopes lie on opposite sides of a wide gap. */
        [TWO_CLUSTERS] = {(int32_t)(i % 2), b + (i % 4 < 2 ? 0 : 1000000)},
        [SCALE_OF_SEVEN] = {abs(a) % 7, b + 9000 * (abs(a) % 7)},
        [PARABOLA] = {a, a * a}};
    memcpy(row, rows[shape], sizeof rows[shape]);
}

static void rows_of_shape(test_rows *rows, int shape, uint32_t count, test_random *random) {
    rows_init(rows, TSW_POINTS, 2);
    for (uint32_t i = 0; i < count; i++) {
        int32_t row[2];
        draw_row(row, shape, i, random);
        rows_add_integers(rows, row);
    }
}

START_TEST(sampled_fits_agree_with_brute_force) {
    static const test_disguise disguises[] = {DISGUISE_NONE, DISGUISE_DECIMAL, DISGUISE_ROUNDED};
    test_random random = random_seeded(3);
    for (uint32_t round = 0; round < test_scale(3 * SHAPES); round++) {
        test_rows rows;
        rows_of_shape(&rows, (int)(round % SHAPES), 200 + round % 2 * 5, &random);
        points_disguise(&rows, disguises[random_below(&random, 3)], &random);
        expect_fit(&rows, (tsw_estimator)(1 + round / SHAPES % 3), &random, round % FLOAT_MODES);
        rows_clear(&rows);
    }
}
END_TEST

static uint32_t borders_for_median(const tsw_input *points, bool medians, mpq_ptr value,
                                   uint32_t threads) {
    tsw_options options = tsi_options_copy(NULL);
    options.threads = threads;
    tsi_observations rows;
    EXPECT_OK(tsi_observations_init(&rows, tsi_input_numbers(points), points->rows, NULL));
    const uint64_t count = medians ? rows.count : rows.slopes;
    tsi_selection selection = {.ranks = 1, .rank = {count / 2}, .value = {value}};
    EXPECT_OK((medians ? tsi_select_row_medians : tsi_select_slopes)(&selection, &rows, &options));
    tsi_observations_clear(&rows);
    return selection.borders;
}

/* Each border costs one sort. The answer's rank is checked by counting at it. */
START_TEST(few_borders_suffice_on_any_threads) {
    test_random random = random_seeded(4);
    mpq_t value, again;
    mpq_inits(value, again, NULL);
    for (int shape = 0; shape < SHAPES; shape++) {
        test_rows rows;
        rows_of_shape(&rows, shape, test_size(4000, 20000, 400000), &random);
        tsw_input *points = rows_input(&rows);
        rows_clear(&rows);
        for (int medians = 1; medians >= 0; medians--) {
            const uint32_t borders = borders_for_median(points, medians, value, 1);
            EXPECT_MSG(borders <= 14, "shape %d took %u borders", shape, (unsigned)borders);
            EXPECT_EQ(borders_for_median(points, medians, again, 3), borders);
            EXPECT(mpq_equal(value, again));
        }
        uint64_t counts[3];
        EXPECT_OK(tsw_slope_counts(counts, points, value, NULL));
        const uint64_t rank = (counts[0] + counts[1] + counts[2]) / 2;
        EXPECT(counts[0] <= rank && rank < counts[0] + counts[1]);
        tsw_input_free(points);
    }
    mpq_clears(value, again, NULL);
}
END_TEST

static tsw_input *column_of(const double *values, size_t count) {
    tsw_input *column = NULL;
    EXPECT_OK(tsw_input_new(&column, TSW_SPACE_POINTS));
    EXPECT_OK(tsw_input_add_d(column, values, count, 1));
    return column;
}

START_TEST(series_on_threads_equal_single_fits) {
    enum { SERIES = 150, LENGTH = 15, COUNT = 4 };
    static const tsw_fit_quantity asked[][COUNT] = {
        [TSW_THEIL_SEN] = {TSW_FIT_P, TSW_FIT_SLOPE, TSW_FIT_TAU, TSW_FIT_SLOPE_HIGH},
        [TSW_REPEATED_MEDIAN] = {TSW_FIT_SLOPE, TSW_FIT_INTERCEPT},
        [TSW_PASSING_BABLOK] = {TSW_FIT_SLOPE, TSW_FIT_INTERCEPT_LOW, TSW_FIT_SLOPE_LOW},
        [TSW_LMS] = {TSW_FIT_SLOPE, TSW_FIT_SCALE, TSW_FIT_REWEIGHTED_SLOPE_ERROR}};
    static double x[LENGTH], y[SERIES * LENGTH], values[SERIES][COUNT];
    static bool missing[SERIES * LENGTH];
    test_random random = random_seeded(5);
    for (uint32_t i = 0; i < SERIES * LENGTH; i++) {
        x[i % LENGTH] = i % LENGTH % 13;
        y[i] = x[i % LENGTH] + random_below(&random, 6) / 3.0;
        missing[i] = random_below(&random, SERIES) < i / LENGTH;
    }
    tsw_input *columns[2] = {column_of(x, LENGTH), column_of(y, COUNT_OF(y))};
    tsw_options options = tsi_options_copy(NULL);
    options.threads = 3;
    for (tsw_estimator estimator = TSW_THEIL_SEN; estimator <= TSW_LMS; estimator++) {
        EXPECT_OK(tsw_fit_series(values[0], asked[estimator], COUNT, columns[0], columns[1],
                                 missing, estimator, NULL, &options));
        for (uint32_t series = 0; series < SERIES; series++) {
            tsw_input *points = NULL;
            EXPECT_OK(tsw_input_new(&points, TSW_POINTS));
            for (uint32_t i = series * LENGTH; i < (series + 1) * LENGTH; i++) {
                EXPECT_OK(tsw_input_add_d(points, (double[]){x[i % LENGTH], y[i]}, !missing[i], 2));
            }
            tsw_fit *fit = NULL;
            EXPECT_OK(tsw_fit_new(&fit, points, estimator, NULL, 0, NULL));
            for (uint32_t k = 0; k < COUNT; k++) {
                double value = 0;
                const tsw_status status = tsw_fit_value_d(&value, fit, asked[estimator][k]);
                EXPECT(status == TSW_OK ? value == values[series][k] : isnan(values[series][k]));
            }
            tsw_fit_free(fit);
            tsw_input_free(points);
        }
    }
    tsw_input_free(columns[0]);
    tsw_input_free(columns[1]);
}
END_TEST

/* With a variance of 1, the probability erf(2 / sqrt 2) makes z exactly 2. These two confidences
 * are 10^-60 apart, one on each side of it. */
START_TEST(a_rank_is_exact_beside_a_threshold) {
    mpfr_t erf_of_two;
    mpq_t confidence, variance;
    mpfr_init2(erf_of_two, 200);
    mpq_inits(confidence, variance, NULL);
    mpq_set_ui(variance, 1, 1);
    for (uint32_t above = 0; above < 2; above++) {
        const mpfr_rnd_t direction = above ? MPFR_RNDU : MPFR_RNDD;
        mpfr_sqrt_ui(erf_of_two, 2, direction);
        mpfr_erf(erf_of_two, erf_of_two, direction);
        mpfr_get_q(confidence, erf_of_two);
        tsi_quantile z;
        tsi_quantile_init(&z, confidence);
        EXPECT_EQ(tsi_quantile_times_deviation(&z, variance), 1 + above);
        tsi_quantile_clear(&z);
        mpq_set_ui(variance, 4, 1);
        tsi_quantile_init(&z, confidence);
        EXPECT_EQ(tsi_quantile_exceeds(&z, variance), above);
        tsi_quantile_clear(&z);
        mpq_set_ui(variance, 1, 1);
    }
    /* A tail of 2^-4000 is beyond the doubles: z is 74.40, by the asymptotic series of erfc. */
    mpq_div_2exp(confidence, variance, 4000);
    mpq_sub(confidence, variance, confidence);
    mpq_set_ui(variance, 100, 1);
    tsi_quantile z;
    tsi_quantile_init(&z, confidence);
    EXPECT_EQ(tsi_quantile_times_deviation(&z, variance), 744);
    tsi_quantile_clear(&z);
    mpq_clears(confidence, variance, NULL);
    mpfr_clear(erf_of_two);
    mpfr_free_cache();
}
END_TEST

START_TEST(a_scale_of_zero_has_a_warning) {
    test_rows rows;
    rows_init(&rows, TSW_POINTS, 2);
    rows_add_text(&rows, "1 1  2 2  3 3  4 4  5 5001/1000  6 9");
    tsw_input *points = rows_input(&rows);
    tsw_fit *fit = NULL;
    EXPECT_OK(tsw_fit_new(&fit, points, TSW_LMS, NULL, 0, NULL));
    EXPECT_EQ(tsw_fit_outliers(NULL, 0, fit), 2);
    EXPECT(strstr(tsw_fit_note(fit), "the scale is 0") != NULL);
    tsw_fit_free(fit);
    EXPECT_OK(tsw_fit_new(&fit, points, TSW_LMS, NULL, 5, NULL));
    EXPECT_EQ(tsw_fit_outliers(NULL, 0, fit), 1);
    EXPECT(tsw_fit_note(fit) == NULL);
    tsw_fit_free(fit);
    tsw_input_free(points);
    rows_clear(&rows);
}
END_TEST

START_TEST(wrong_arguments_are_refused) {
    const double numbers[] = {0, 1, 2, 4, 3, 5};
    tsw_input *points = NULL;
    tsw_input *x = column_of(numbers, 4);
    tsw_input *y = column_of(numbers, 6);
    EXPECT_OK(tsw_input_new(&points, TSW_POINTS));
    EXPECT_OK(tsw_input_add_d(points, numbers, 3, 2));
    mpq_t value;
    mpq_init(value);
    tsw_fit *fit = NULL;
    const tsw_status wrong = TSW_ERR_ARGUMENT;
    EXPECT_STATUS(tsw_fit_new(NULL, points, TSW_LMS, NULL, 0, NULL), wrong);
    EXPECT_STATUS(tsw_fit_new(&fit, x, TSW_LMS, NULL, 0, NULL), wrong);
    EXPECT_STATUS(tsw_fit_new(&fit, points, (tsw_estimator)0, NULL, 0, NULL), wrong);
    EXPECT_STATUS(tsw_fit_new(&fit, points, TSW_LMS, NULL, 4, NULL), wrong);
    EXPECT_STATUS(tsw_fit_new(&fit, points, TSW_THEIL_SEN, NULL, 1, NULL), wrong);
    for (uint32_t confidence = 0; confidence < 2; confidence++) {
        mpq_set_ui(value, confidence, 1);
        EXPECT_STATUS(tsw_fit_new(&fit, points, TSW_THEIL_SEN, value, 0, NULL), wrong);
    }
    EXPECT(fit == NULL && tsw_fit_note(NULL) == NULL && tsw_fit_outliers(NULL, 0, NULL) == 0);

    EXPECT_OK(tsw_fit_new(&fit, points, TSW_THEIL_SEN, NULL, 0, NULL));
    EXPECT_STATUS(tsw_fit_value_q(NULL, fit, TSW_FIT_SLOPE), wrong);
    EXPECT_STATUS(tsw_fit_value_q(value, NULL, TSW_FIT_SLOPE), wrong);
    EXPECT_STATUS(tsw_fit_value_q(value, fit, (tsw_fit_quantity)TSI_QUANTITIES), wrong);
    EXPECT_STATUS(tsw_fit_value_q(value, fit, TSW_FIT_SCALE), TSW_ERR_UNSUPPORTED);
    EXPECT_STATUS(tsw_fit_value_q(value, fit, TSW_FIT_SLOPE_LOW), TSW_ERR_UNDETERMINED);
    tsw_fit_free(fit);

    double values[1];
    const tsw_fit_quantity p = TSW_FIT_P;
    EXPECT_STATUS(tsw_fit_series(values, &p, 1, x, y, NULL, TSW_THEIL_SEN, NULL, NULL), wrong);
    EXPECT_STATUS(tsw_fit_series(values, &p, 1, x, points, NULL, TSW_THEIL_SEN, NULL, NULL), wrong);
    EXPECT_STATUS(tsw_fit_series(NULL, &p, 1, x, x, NULL, TSW_THEIL_SEN, NULL, NULL), wrong);
    EXPECT_STATUS(tsw_fit_series(values, &p, 1, x, x, NULL, TSW_LMS, NULL, NULL),
                  TSW_ERR_UNSUPPORTED);
    uint64_t counts[3];
    EXPECT_STATUS(tsw_slope_at_rank(NULL, points, 0, NULL), wrong);
    EXPECT_STATUS(tsw_slope_counts(counts, points, NULL, NULL), wrong);
    EXPECT_STATUS(tsw_slope_counts(counts, x, value, NULL), wrong);

    tsw_options options = tsi_options_copy(NULL);
    options.memory_limit = 100;
    EXPECT_STATUS(tsw_fit_new(&fit, points, TSW_THEIL_SEN, NULL, 0, &options), TSW_ERR_TOO_LARGE);
    mpq_clear(value);
    tsw_input_free(points);
    tsw_input_free(x);
    tsw_input_free(y);
}
END_TEST

TEST_MAIN("fit", fits_agree_with_brute_force, selections_with_little_room_agree_with_brute_force,
          sampled_fits_agree_with_brute_force, few_borders_suffice_on_any_threads,
          series_on_threads_equal_single_fits, a_rank_is_exact_beside_a_threshold,
          a_scale_of_zero_has_a_warning, wrong_arguments_are_refused)
