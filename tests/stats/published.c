/* R's data sets starsCYG (robustbase), phones (MASS) and faithful (datasets). The lines are those
 * of MASS::lqs(method = "lms", nsamp = "exact"), and the depths those of ddalpha 1.3.13. */
#include "tests/stats/oracle.h"
#include "tests/support/reference.h"
#include "tests/support/runner.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

static char *read_file(const char *name, const char *ending) {
    char path[64];
    snprintf(path, sizeof path, "statistics/%s.%s", name, ending);
    return reference_read(path);
}

static void expect_value(mpq_srcptr value, const char *text) {
    mpq_t want;
    mpq_init(want);
    EXPECT_OK(tsw_parse(want, text));
    EXPECT_MSG(mpq_equal(value, want), "%.15g is not %s", mpq_get_d(value), text);
    mpq_clear(want);
}

static void fit(strip *line, const char *name) {
    tsw_input *points = reference_observations(name);
    EXPECT_OK(tsw_lms(line->slope, line->intercept, line->residual, points, 0, NULL));
    tsw_input_free(points);
}

START_TEST(lines) {
    strip line;
    strip_init(&line);
    fit(&line, "stars");
    expect_value(line.slope, "4");
    expect_value(line.intercept, "-12.76");
    expect_value(line.residual, "0.26");
    fit(&line, "phones");
    expect_value(line.slope, "1.155");
    expect_value(line.intercept, "-55.9475");
    expect_value(line.residual, "0.6325");
    fit(&line, "faithful");
    EXPECT(fabs(mpq_get_d(line.residual) - 3.79885057471) < 5e-12);
    strip_clear(&line);
}
END_TEST

START_TEST(tukey_depths) {
    static const char *const names[] = {"stars", "phones", "faithful"};
    for (size_t i = 0; i < 2 * COUNT_OF(names); i++) {
        tsw_input *points = reference_observations(names[i / 2]);
        char *text = read_file(names[i / 2], "depths");
        char *cursor = text;
        uint64_t *depths = test_allocate(tsw_input_rows(points), sizeof *depths);
        EXPECT_OK(tsw_depths(depths, points, TSW_DEPTH_TUKEY, i % 2 == 0 ? NULL : points, NULL));
        for (uint32_t row = 0; row < tsw_input_rows(points); row++) {
            EXPECT_EQ(depths[row], reference_integer(&cursor));
        }
        EXPECT(reference_word(&cursor) == NULL);
        free(depths);
        free(text);
        tsw_input_free(points);
    }
}
END_TEST

START_TEST(tukey_median) {
    tsw_input *points = reference_observations("stars");
    uint64_t depth = 0;
    spot median;
    spot_init(&median);
    EXPECT_OK(tsw_median(&depth, median.x, median.y, points, TSW_DEPTH_TUKEY, NULL));
    EXPECT_EQ(depth, 19);
    EXPECT(fabs(mpq_get_d(median.x) - 4.405786324233) < 5e-13);
    EXPECT(fabs(mpq_get_d(median.y) - 5.014594601001) < 5e-13);
    spot_clear(&median);
    tsw_input_free(points);
}
END_TEST

/* aplpack 1.3.5 flags the same four giants. */
START_TEST(bagplot_of_the_stars) {
    static const uint32_t giants[] = {10, 19, 29, 33};
    tsw_input *points = reference_observations("stars");
    tsw_bagplot *bagplot = NULL;
    uint32_t rows[COUNT_OF(giants)];
    double xy[2];
    EXPECT_OK(tsw_bagplot_new_d(&bagplot, points, 3, NULL));
    EXPECT_EQ(tsw_bagplot_outliers(rows, COUNT_OF(rows), bagplot), COUNT_OF(giants));
    EXPECT(memcmp(rows, giants, sizeof rows) == 0);
    EXPECT_EQ(tsw_bagplot_depth(bagplot), 19);
    EXPECT_OK(tsw_bagplot_corner_d(xy, bagplot, TSW_BAGPLOT_MEDIAN, 0));
    EXPECT(fabs(xy[0] - 4.405786324233) < 1e-11 && fabs(xy[1] - 5.014594601001) < 1e-11);
    tsw_bagplot_free(bagplot);
    tsw_input_free(points);
}
END_TEST

TEST_MAIN_IF(reference_present(), "published statistics", lines, tukey_depths, tukey_median,
             bagplot_of_the_stars)
