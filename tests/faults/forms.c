/* The _d and _str forms of exact results, on inputs small enough to solve on paper; and the causes
 * of refusals. */
#include "tests/support/runner.h"

#include <string.h>
#include <topsweep.h>

static tsw_input *input_of(tsw_kind kind, const int64_t *values, size_t rows, size_t columns) {
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, kind));
    EXPECT_OK(tsw_input_add_i64(input, values, rows, columns));
    return input;
}

/* Frees the strings. */
static void expect_texts(char **texts, size_t count, const char *expected) {
    char joined[200] = "";
    for (size_t i = 0, used = 0; i < count; i++) {
        used +=
            (size_t)snprintf(&joined[used], sizeof joined - used, i > 0 ? " %s" : "%s", texts[i]);
        tsw_free(texts[i]);
    }
    EXPECT_MSG(strcmp(joined, expected) == 0, "\"%s\" is not \"%s\"", joined, expected);
}

/* The narrowest strip around these is between y = x / 3 and the parallel through (1, 1). */
static const int64_t triangle[] = {0, 0, 3, 1, 1, 1};

START_TEST(statistics) {
    tsw_input *points = input_of(TSW_POINTS, triangle, 3, 2);
    double d[3];
    char *text[3];
    uint64_t depth = 0;
    EXPECT_OK(tsw_lms_d(&d[0], &d[1], &d[2], points, 3, NULL));
    EXPECT(d[0] == 1.0 / 3 && d[1] == 1.0 / 3 && d[2] == 1.0 / 3);
    EXPECT_OK(tsw_lms_str(&text[0], &text[1], &text[2], points, 2, TSW_ALL_DIGITS, NULL));
    expect_texts(text, 3, "0 1 0");
    EXPECT_STATUS(tsw_lms_str(&text[0], NULL, &text[2], points, 3, 5, NULL), TSW_ERR_ARGUMENT);
    EXPECT(text[0] == NULL && text[2] == NULL);
    EXPECT_STATUS(tsw_lms_str(&text[0], &text[1], &text[2], points, 3, 0, NULL), TSW_ERR_ARGUMENT);

    EXPECT_OK(tsw_median_d(&depth, d, points, TSW_DEPTH_TUKEY, NULL));
    EXPECT(depth == 1 && d[0] == 4.0 / 3 && d[1] == 2.0 / 3);
    EXPECT_OK(tsw_median_str(&depth, &text[0], &text[1], points, TSW_DEPTH_TUKEY, 3, NULL));
    expect_texts(text, 2, "1.33 0.667");
    EXPECT_STATUS(tsw_median_d(&depth, NULL, points, TSW_DEPTH_TUKEY, NULL), TSW_ERR_ARGUMENT);

    tsw_contours *contours = NULL;
    EXPECT_OK(tsw_contours_new(&contours, points, NULL, 0, NULL));
    EXPECT_OK(tsw_contours_corner_str(&text[0], &text[1], contours, 0, 1, TSW_ALL_DIGITS));
    expect_texts(text, 2, "3 1");
    EXPECT_OK(tsw_contours_centroid_str(&text[0], &text[1], contours, 0, TSW_ALL_DIGITS));
    expect_texts(text, 2, "4/3 2/3");
    EXPECT_OK(tsw_contours_centroid_d(d, contours, 0));
    EXPECT(d[0] == 4.0 / 3 && d[1] == 2.0 / 3);
    EXPECT_STATUS(tsw_contours_centroid_d(NULL, contours, 0), TSW_ERR_ARGUMENT);
    tsw_contours_free(contours);
    tsw_input_free(points);
}
END_TEST

START_TEST(classics) {
    double d[3];
    char *text[3];
    uint32_t rows[3];
    tsw_input *points = input_of(TSW_POINTS, (const int64_t[]){0, 0, 1, 0, 0, 1}, 3, 2);
    EXPECT_OK(tsw_smallest_triangle_str(text, rows, points, TSW_ALL_DIGITS, NULL));
    expect_texts(text, 1, "1/2");
    tsw_input_free(points);

    /* x >= 0, y >= 0 and 3 x + 7 y <= 1. */
    tsw_input *halfplanes =
        input_of(TSW_HALFPLANES, (const int64_t[]){-1, 0, 0, 0, -1, 0, 3, 7, 1}, 3, 3);
    tsw_region *region = NULL;
    EXPECT_OK(tsw_region_new(&region, halfplanes, NULL));
    EXPECT_OK(tsw_region_corner_d(d, region, 1));
    EXPECT(d[0] == 1.0 / 3 && d[1] == 0);
    EXPECT_OK(tsw_region_corner_str(&text[0], &text[1], region, 2, TSW_ALL_DIGITS));
    expect_texts(text, 2, "0 1/7");
    EXPECT_OK(tsw_region_direction_d(d, region, 2));
    EXPECT(d[0] == -7 && d[1] == 3);
    EXPECT_OK(tsw_region_direction_str(&text[0], &text[1], region, 1, 5));
    expect_texts(text, 2, "1 0");
    EXPECT_STATUS(tsw_region_corner_str(&text[0], &text[1], region, 3, 5), TSW_ERR_ARGUMENT);
    EXPECT(text[0] == NULL && text[1] == NULL);
    tsw_region_free(region);
    tsw_input_free(halfplanes);

    /* The end (2, 3) is dual to y = 2 x + 3, and the point (0, d) to the line y = d. */
    tsw_piece *piece = NULL;
    bool holds = false;
    EXPECT_OK(tsw_piece_new_i64(&piece, TSW_SHAPE_SEGMENT, (const int64_t[]){2, 3, 4, 5}));
    EXPECT_OK(tsw_piece_wedge_d(d, piece, 0));
    EXPECT(d[0] == -2 && d[1] == 1 && d[2] == 3);
    EXPECT_OK(tsw_piece_wedge_str(&text[0], &text[1], &text[2], piece, 1, TSW_ALL_DIGITS));
    expect_texts(text, 3, "-4 1 5");
    EXPECT_OK(tsw_piece_wedge_holds_d(&holds, piece, (const double[]){0, 4}));
    EXPECT(holds);
    EXPECT_OK(tsw_piece_wedge_holds_str(&holds, piece, "0", "5.000000000000000000001"));
    EXPECT(!holds);
    EXPECT_STATUS(tsw_piece_wedge_holds_d(&holds, piece, NULL), TSW_ERR_ARGUMENT);
    tsw_piece_free(piece);
}
END_TEST

/* y = 10 x and y = 1 meet at (1/10, 1). */
START_TEST(points_and_rows) {
    tsw_input *lines = input_of(TSW_LINES, (const int64_t[]){10, 0, 0, 1}, 2, 2);
    tsw_dcel *dcel = NULL;
    tsw_locator *locator = NULL;
    tsw_location location;
    uint32_t index = 0;
    char *text[2];
    EXPECT_OK(tsw_input_value_str(text, lines, 0, 0, TSW_ALL_DIGITS));
    expect_texts(text, 1, "10");
    EXPECT_OK(tsw_dcel_new(&dcel, lines, NULL));
    EXPECT_OK(tsw_dcel_point_str(&text[0], &text[1], dcel, 0, TSW_ALL_DIGITS));
    expect_texts(text, 2, "1/10 1");
    EXPECT_OK(tsw_locator_new(&locator, dcel, NULL));
    EXPECT_OK(tsw_locate_str(&location, &index, locator, "0.1", "1"));
    EXPECT_EQ(location, TSW_AT_VERTEX);
    EXPECT_STATUS(tsw_locate_str(&location, &index, locator, "0,1", "1"), TSW_ERR_SYNTAX);
    EXPECT_STATUS(tsw_locate_str(&location, &index, locator, NULL, "1"), TSW_ERR_ARGUMENT);
    tsw_locator_free(locator);
    tsw_dcel_free(dcel);
    tsw_input_free(lines);
}
END_TEST

START_TEST(one_point_gives_every_form) {
    tsw_input *points = input_of(TSW_POINTS, triangle, 3, 2);
    tsw_contours *contours = NULL;
    EXPECT_OK(tsw_contours_new(&contours, points, NULL, 0, NULL));
    const tsw_point centroid = tsw_contours_centroid(contours, 0);
    double xy[2];
    char *text[2];
    mpq_t q[3];
    mpfr_t real[2];
    mpq_inits(q[0], q[1], q[2], NULL);
    mpfr_inits2(2, real[0], real[1], (mpfr_ptr)NULL);
    EXPECT_EQ(tsw_point_dimension(centroid), 2);
    EXPECT_OK(tsw_point_d(xy, centroid));
    EXPECT(xy[0] == 4.0 / 3 && xy[1] == 2.0 / 3);
    EXPECT_OK(tsw_point_q((mpq_ptr[]){q[0], q[1]}, centroid));
    EXPECT(mpq_cmp_ui(q[0], 4, 3) == 0 && mpq_cmp_ui(q[1], 2, 3) == 0);
    EXPECT_OK(tsw_point_fr((mpfr_ptr[]){real[0], real[1]}, centroid, MPFR_RNDU));
    EXPECT(mpfr_cmp_d(real[0], 1.5) == 0 && mpfr_cmp_d(real[1], 0.75) == 0);
    EXPECT_OK(tsw_point_str(text, centroid, 2));
    expect_texts(text, 2, "1.3 0.67");
    EXPECT_OK(tsw_point_str(text, tsw_input_point(points, 1), TSW_ALL_DIGITS));
    expect_texts(text, 2, "3 1");

    EXPECT_EQ(tsw_point_dimension(tsw_input_point(points, 3)), 0);
    EXPECT_STATUS(tsw_point_d(xy, tsw_input_point(points, 3)), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_point_d(xy, (tsw_point){0}), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_point_d(NULL, centroid), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_point_q((mpq_ptr[]){q[0], NULL}, centroid), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_point_str(text, centroid, 0), TSW_ERR_ARGUMENT);
    EXPECT(text[0] == NULL && text[1] == NULL);

    uint64_t depth = 0;
    uint32_t rows[3];
    tsw_bagplot *bagplot = NULL;
    EXPECT_OK(tsw_lms_q(q[0], q[1], q[2], points, 3, NULL));
    EXPECT(mpq_cmp_ui(q[0], 1, 3) == 0 && mpq_cmp_ui(q[2], 1, 3) == 0);
    EXPECT_OK(tsw_median_q(&depth, q[0], q[1], points, TSW_DEPTH_TUKEY, NULL));
    EXPECT(depth == 1 && mpq_cmp_ui(q[0], 4, 3) == 0);
    EXPECT_OK(tsw_bagplot_new_q(&bagplot, points, q[0], NULL));
    EXPECT_EQ(tsw_bagplot_depth(bagplot), 1);
    EXPECT_OK(tsw_smallest_triangle_q(q[0], rows, points, NULL));
    EXPECT(mpq_cmp_ui(q[0], 1, 1) == 0);
    tsw_bagplot_free(bagplot);
    mpfr_clears(real[0], real[1], (mpfr_ptr)NULL);
    mpq_clears(q[0], q[1], q[2], NULL);
    tsw_contours_free(contours);
    tsw_input_free(points);
}
END_TEST

START_TEST(a_refusal_names_its_limit) {
    tsw_refusal refusal = {0};
    tsw_options *options = NULL;
    tsw_counts *counts = NULL;
    tsw_input *graph = input_of(TSW_GRAPH, triangle, 3, 2);
    EXPECT_OK(tsw_options_new(&options));
    EXPECT_OK(tsw_options_set_refusal(options, &refusal));
    EXPECT_STATUS(tsw_options_set_refusal(NULL, &refusal), TSW_ERR_ARGUMENT);

    EXPECT_OK(tsw_options_set_memory_limit(options, 10));
    EXPECT_STATUS(tsw_count(&counts, graph, options), TSW_ERR_TOO_LARGE);
    EXPECT(refusal.limit == TSW_LIMIT_MEMORY_OPTION && refusal.needed > 10 &&
           refusal.allowed == 10);

    EXPECT_STATUS(tsw_input_add_i64(graph, triangle, TSW_MAX_ROWS, 2), TSW_ERR_TOO_LARGE);
    EXPECT_EQ(tsw_input_error_limit(graph), TSW_LIMIT_ROWS);
    for (int64_t x = 4; tsw_input_rows(graph) <= TSW_MAX_GRAPH_POINTS; x++) {
        EXPECT_OK(tsw_input_add_i64(graph, (const int64_t[]){x, 0}, 1, 2));
    }
    EXPECT_EQ(tsw_input_error_limit(graph), TSW_LIMIT_NONE);
    EXPECT_OK(tsw_options_set_memory_limit(options, 0));
    EXPECT_STATUS(tsw_count(&counts, graph, options), TSW_ERR_TOO_LARGE);
    EXPECT(refusal.limit == TSW_LIMIT_POINTS && refusal.allowed == TSW_MAX_GRAPH_POINTS);
    EXPECT_EQ(refusal.needed, TSW_MAX_GRAPH_POINTS + 1);
    EXPECT(strcmp(tsw_limit_name(refusal.limit), "distinct points") == 0);
    EXPECT(strcmp(tsw_limit_name((tsw_limit)99), "unknown limit") == 0);
    tsw_options_free(options);
    tsw_input_free(graph);
}
END_TEST

TEST_MAIN("forms of results", statistics, classics, points_and_rows, one_point_gives_every_form,
          a_refusal_names_its_limit)
