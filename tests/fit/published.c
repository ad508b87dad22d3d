/* The robust lines on R's data sets starsCYG (robustbase), phones (MASS), faithful (datasets) and
 * creatinine (mcr), against what other programs give in doubles. */
#include "tests/support/reference.h"
#include "tests/support/runner.h"
#include <math.h>
#include <topsweep.h>

static tsw_fit *fit_of(const char *name, tsw_estimator estimator) {
    tsw_input *points = reference_observations(name);
    tsw_fit *fit = NULL;
    EXPECT_OK(tsw_fit_new(&fit, points, estimator, NULL, 0, NULL));
    tsw_input_free(points);
    return fit;
}

static void expect_close(const tsw_fit *fit, tsw_fit_quantity quantity, double expected) {
    double value = 0;
    EXPECT_OK(tsw_fit_value_d(&value, fit, quantity));
    EXPECT_MSG(fabs(value / expected - 1) < 1e-10, "quantity %d is %.12g, not %.12g", quantity,
               value, expected);
}

/* SciPy 1.10's theilslopes(method="joint"), kendalltau and siegelslopes; p is that of R's
 * cor.test(method = "kendall", exact = FALSE, continuity = TRUE). */
START_TEST(theil_sen_and_siegel_as_in_scipy) {
    static const tsw_fit_quantity asked[] = {TSW_FIT_SLOPE,     TSW_FIT_INTERCEPT,
                                             TSW_FIT_SLOPE_LOW, TSW_FIT_SLOPE_HIGH,
                                             TSW_FIT_TAU,       TSW_FIT_P};
    static const struct {
        const char *name;
        double theil_sen[COUNT_OF(asked)], siegel[2];
    } cases[] = {{"stars",
                  {1.72727272727, -2.62363636364, 0.462962962963, 3.07272727273, 0.256084932044,
                   0.0133425035119},
                  {2.5, -5.975}},
                 {"phones",
                  {1.3875, -67.98125, 1.125, 5.1, 0.802179179548, 4.7977341904e-08},
                  {1.4, -68.65}},
                 {"faithful",
                  {10.1925254813, 35.5860702152, 9.47653429603, 10.8736407949, 0.574767353895,
                   6.25339180789e-44},
                  {10.3006477317, 35.1869047397}}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        tsw_fit *fit = fit_of(cases[i].name, TSW_THEIL_SEN);
        for (size_t k = 0; k < COUNT_OF(asked); k++) {
            expect_close(fit, asked[k], cases[i].theil_sen[k]);
        }
        tsw_fit_free(fit);
        fit = fit_of(cases[i].name, TSW_REPEATED_MEDIAN);
        expect_close(fit, TSW_FIT_SLOPE, cases[i].siegel[0]);
        expect_close(fit, TSW_FIT_INTERCEPT, cases[i].siegel[1]);
        tsw_fit_free(fit);
    }
}
END_TEST

/* Doubles find only 13 of the 20 slopes of -1, and so give 1.0880089. */
START_TEST(passing_bablok_leaves_out_every_slope_of_minus_one) {
    tsw_input *points = reference_observations("creatinine");
    tsw_fit *fit = fit_of("creatinine", TSW_PASSING_BABLOK);
    mpq_t value;
    mpq_init(value);
    mpq_set_si(value, -1, 1);
    uint64_t counts[3];
    EXPECT_OK(tsw_slope_counts(counts, points, value, NULL));
    EXPECT_EQ(counts[1], 20);
    EXPECT_OK(tsw_fit_value_q(value, fit, TSW_FIT_SLOPE));
    EXPECT_EQ(mpq_cmp_ui(value, 99, 91), 0);
    mpq_clear(value);
    tsw_fit_free(fit);
    tsw_input_free(points);
}
END_TEST

/* R's qnorm and lm, on the rows that are close to the line of MASS::lqs. */
START_TEST(the_stars_reweighted) {
    static const uint32_t outliers[] = {6, 8, 10, 19, 29, 33};
    tsw_fit *fit = fit_of("stars", TSW_LMS);
    uint32_t found[COUNT_OF(outliers)];
    EXPECT_EQ(tsw_fit_outliers(found, COUNT_OF(found), fit), COUNT_OF(outliers));
    for (size_t i = 0; i < COUNT_OF(outliers); i++) {
        EXPECT_EQ(found[i], outliers[i]);
    }
    expect_close(fit, TSW_FIT_SCALE, 0.428307307568);
    expect_close(fit, TSW_FIT_REWEIGHTED_SLOPE, 3.04615693680);
    expect_close(fit, TSW_FIT_REWEIGHTED_INTERCEPT, -8.50005488368);
    expect_close(fit, TSW_FIT_REWEIGHTED_SLOPE_ERROR, 0.437339231953);
    expect_close(fit, TSW_FIT_REWEIGHTED_INTERCEPT_ERROR, 1.926307834995);
    tsw_fit_free(fit);
}
END_TEST

TEST_MAIN_IF(reference_present(), "published fits", theil_sen_and_siegel_as_in_scipy,
             passing_bablok_leaves_out_every_slope_of_minus_one, the_stars_reweighted)
