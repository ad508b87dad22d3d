#include "tests/stats/compare.h"
#include <stdlib.h>

static tsw_input *input_of(const spot *row, size_t count) {
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, TSW_POINTS));
    for (size_t i = 0; i < count; i++) {
        EXPECT_OK(tsw_input_add_q(input, (const mpq_srcptr[]){row[i].x, row[i].y}, 1, 2));
    }
    return input;
}

void compare_lms(const test_rows *rows, uint32_t h) {
    tsw_input *points = rows_input(rows);
    sample s;
    strip got;
    strip want;
    sample_init(&s, rows);
    strip_init(&got);
    strip_init(&want);
    const bool determined = brute_lms(&want, &s, h != 0 ? h : (s.n + 1) / 2);
    for (uint32_t way = 0; way < compare_ways(); way++) {
        tsw_options *options = compare_options(way);
        EXPECT_STATUS(tsw_lms(got.slope, got.intercept, got.residual, points, h, options),
                      determined ? TSW_OK : TSW_ERR_UNDETERMINED);
        if (determined) {
            EXPECT_MSG(mpq_equal(got.residual, want.residual), "the residual for h = %u", h);
            EXPECT_MSG(mpq_equal(got.slope, want.slope), "the slope for h = %u", h);
            EXPECT_MSG(mpq_equal(got.intercept, want.intercept), "the intercept for h = %u", h);
        }
        tsw_options_free(options);
    }
    strip_clear(&got);
    strip_clear(&want);
    sample_clear(&s);
    tsw_input_free(points);
}

static void expect_depths(const tsw_input *points, const tsw_input *queries, const depth_pair *want,
                          size_t count) {
    uint64_t *tukey = test_allocate(count, sizeof *tukey);
    uint64_t *simplicial = test_allocate(count, sizeof *simplicial);
    for (uint32_t way = 0; way < compare_ways(); way += 2) {
        tsw_options *options = compare_options(way);
        EXPECT_OK(tsw_depths(tukey, points, TSW_DEPTH_TUKEY, queries, options));
        EXPECT_OK(tsw_depths(simplicial, points, TSW_DEPTH_SIMPLICIAL, queries, options));
        for (size_t i = 0; i < count; i++) {
            EXPECT_EQ(tukey[i], want[i].tukey);
            EXPECT_EQ(simplicial[i], want[i].simplicial);
        }
        tsw_options_free(options);
    }
    free(tukey);
    free(simplicial);
}

void compare_depths(const test_rows *rows, uint32_t queries) {
    depth_pair want[SAMPLE_MAX] = {{0, 0}};
    sample s;
    sample_init(&s, rows);
    s.n -= queries;
    tsw_input *points = input_of(s.row, s.n);
    tsw_input *all = rows_input(rows);
    for (uint32_t i = 0; i < rows->count; i++) {
        want[i] = brute_depths(&s, &s.row[i]);
    }
    expect_depths(points, NULL, want, s.n);
    expect_depths(points, all, want, rows->count);
    for (uint32_t i = s.n > 2 ? s.n - 2 : 0; i < rows->count; i++) {
        tsw_input *single = input_of(&s.row[i], 1);
        expect_depths(points, single, &want[i], 1);
        tsw_input_free(single);
    }
    tsw_input_free(points);
    tsw_input_free(all);
    s.n += queries;
    sample_clear(&s);
}

/* --- Regions --- */

typedef struct trial {
    tsw_input *points;
    const tsw_options *options;
    survey survey;
    depth_pair most;
    const spot **hull;
    spot got, want;
} trial;

static void expect_region(trial *t, const tsw_contours *contours, uint32_t i, uint32_t depth) {
    const size_t corners = survey_region(t->hull, &t->survey, depth);
    EXPECT_EQ(tsw_contours_depth(contours, i), depth);
    EXPECT_EQ(tsw_contours_corners(contours, i), corners);
    for (uint32_t c = 0; c < corners; c++) {
        double xy[2];
        double rounded[2];
        EXPECT_OK(tsw_contours_corner_q(t->got.x, t->got.y, contours, i, c));
        EXPECT_MSG(spot_compare(&t->got, t->hull[c]) == 0, "corner %u of depth %u", c, depth);
        EXPECT_OK(tsw_contours_corner_d(xy, contours, i, c));
        EXPECT_OK(tsw_round_d(&rounded[0], t->got.x));
        EXPECT_OK(tsw_round_d(&rounded[1], t->got.y));
        EXPECT(xy[0] == rounded[0] && xy[1] == rounded[1]);
    }
    EXPECT_STATUS(tsw_contours_centroid_q(t->got.x, t->got.y, contours, i),
                  corners > 0 ? TSW_OK : TSW_ERR_UNDETERMINED);
    if (corners > 0) {
        brute_centroid(&t->want, t->hull, corners);
        EXPECT(spot_compare(&t->got, &t->want) == 0);
    }
}

static void expect_contours(trial *t, const uint32_t *depths, uint32_t count) {
    tsw_contours *contours = NULL;
    EXPECT_OK(tsw_contours_new(&contours, t->points, depths, count, t->options));
    EXPECT_EQ(tsw_contours_count(contours), depths != NULL ? count : t->most.tukey);
    for (uint32_t i = 0; i < tsw_contours_count(contours); i++) {
        expect_region(t, contours, i, depths != NULL ? depths[i] : i + 1);
    }
    tsw_contours_free(contours);
}

/* `want` is NULL if there is none. */
static void expect_median(trial *t, tsw_depth kind, uint64_t most, const spot *want) {
    uint64_t depth = 0;
    EXPECT_STATUS(tsw_median(&depth, t->got.x, t->got.y, t->points, kind, t->options),
                  want != NULL ? TSW_OK : TSW_ERR_UNDETERMINED);
    if (want != NULL) {
        EXPECT_EQ(depth, most);
        EXPECT_MSG(spot_compare(&t->got, want) == 0, "the median of kind %d", (int)kind);
    }
}

void compare_regions(const test_rows *rows) {
    trial t = {.points = rows_input(rows)};
    sample s;
    sample_init(&s, rows);
    survey_init(&t.survey, &s);
    spot_init(&t.got);
    spot_init(&t.want);
    t.hull = (const spot **)test_allocate(t.survey.count + 1, sizeof(const spot *));
    const spot *deepest = s.n > 0 ? t.survey.place : NULL;
    for (size_t i = 0; i < t.survey.count; i++) {
        const depth_pair d = t.survey.depth[i];
        t.most.tukey = d.tukey > t.most.tukey ? d.tukey : t.most.tukey;
        if (d.simplicial > t.most.simplicial) {
            t.most.simplicial = d.simplicial;
            deepest = &t.survey.place[i];
        }
    }
    const uint32_t chosen[] = {s.n / 2 + 1, 2, UINT32_MAX, s.n + 1, 2, s.n + (s.n == 0)};
    for (uint32_t way = 0; way < compare_ways(); way++) {
        tsw_options *options = compare_options(way);
        t.options = options;
        expect_contours(&t, NULL, 0);
        expect_contours(&t, chosen, COUNT_OF(chosen));
        if (s.n > 0) {
            brute_centroid(&t.want, t.hull, survey_region(t.hull, &t.survey, t.most.tukey));
        }
        expect_median(&t, TSW_DEPTH_TUKEY, t.most.tukey, s.n > 0 ? &t.want : NULL);
        expect_median(&t, TSW_DEPTH_SIMPLICIAL, t.most.simplicial, deepest);
        tsw_options_free(options);
    }

    tsw_input *places = input_of(t.survey.place, t.survey.count);
    expect_depths(t.points, places, t.survey.depth, t.survey.count);
    tsw_input_free(places);

    free((void *)t.hull);
    spot_clear(&t.got);
    spot_clear(&t.want);
    survey_clear(&t.survey);
    sample_clear(&s);
    tsw_input_free(t.points);
}
