/* Space against brute force on tiny input, and on larger input against laws and the plane. */
#include "space/depth_search.h"
#include "space/system.h"
#include "tests/space/brute.h"
#include "tests/support/families.h"
#include "tests/support/runner.h"

#include <stdlib.h>
#include <topsweep.h>

START_TEST(tiny_degenerate_cases) {
    test_random random = random_seeded(171);
    for (uint32_t round = test_scale(120); round > 0; round--) {
        check_space_case(&random);
    }
}
END_TEST

/* Scaling a column changes no count, so the brute force can run on the small numbers. */
START_TEST(every_scale) {
    test_random random = random_seeded(176);
    for (uint32_t round = test_scale(40); round > 0; round--) {
        test_rows planes;
        space_rows(&planes, TSW_PLANES, 2 + round % 2, 6, 0, &random);
        check_space_scales(&planes, 50, &random);
        rows_clear(&planes);
    }
}
END_TEST

static tsw_counts *count_by(const tsw_input *input, const tsw_input *within, tsw_method method,
                            uint32_t threads) {
    tsw_options *options = NULL;
    tsw_counts *counts = NULL;
    EXPECT_OK(tsw_options_new(&options));
    EXPECT_OK(tsw_options_set_method(options, method));
    EXPECT_OK(tsw_options_set_threads(options, threads));
    EXPECT_OK(tsw_space_count(&counts, input, within, options));
    tsw_options_free(options);
    return counts;
}

static tsw_input *degenerate_input(tsw_kind kind, uint32_t dimension, uint32_t count,
                                   uint32_t disguise, test_random *random) {
    test_rows rows;
    space_rows(&rows, kind, dimension, count, disguise, random);
    tsw_input *input = rows_input(&rows);
    EXPECT_OK(tsw_input_add_d(input, NULL, 0, rows.columns));
    rows_clear(&rows);
    return input;
}

static void expect_stream(const tsw_input *planes, bool cells, uint64_t all, uint64_t bounded) {
    tsw_space_faces *stream = NULL;
    EXPECT_OK((cells ? tsw_space_cells_new : tsw_space_vertices_new)(&stream, planes, NULL));
    for (const tsw_space_face *face; (face = tsw_space_faces_next(stream)) != NULL; all--) {
        bounded -= tsw_space_face_bounded(face);
    }
    EXPECT(tsw_space_faces_status(stream) == TSW_OK && all == 0 && bounded == 0);
    tsw_space_faces_free(stream);
}

/* The streams share no step with the counts but the traces: cells come from cutting polyhedra. */
START_TEST(methods_threads_and_streams_agree) {
    static const uint32_t sizes[] = {0, 30, 90, 24, 14, 11, 10, 10, 10};
    test_random random = random_seeded(172);
    for (uint32_t round = 8 + test_scale(24); round > 0; round--) {
        const uint32_t d = 1 + round % TSW_MAX_DIMENSION;
        const uint32_t disguise = round % 3 == 0 && d <= 4 ? round : 0;
        tsw_input *planes = degenerate_input(TSW_PLANES, d, sizes[d], disguise, &random);
        tsw_input *within = degenerate_input(TSW_PLANES, d, d + 1, disguise, &random);
        for (int confined = 0; confined < 2; confined++) {
            tsw_counts *direct = count_by(planes, confined ? within : NULL, TSW_METHOD_DIRECT, 2);
            tsw_counts *swept = count_by(planes, confined ? within : NULL, TSW_METHOD_SWEEP, 1);
            int64_t euler = 0;
            for (uint32_t k = 0; k <= d; k++) {
                EXPECT_EQ(tsw_counts_faces(direct, k), tsw_counts_faces(swept, k));
                euler = (int64_t)tsw_counts_faces(direct, k) - euler;
            }
            EXPECT_EQ(euler, tsw_counts_faces(direct, d) > 0);
            if (!confined) {
                expect_stream(planes, false, tsw_counts_faces(direct, 0),
                              tsw_counts_faces(direct, 0));
                expect_stream(planes, true, tsw_counts_faces(direct, d),
                              tsw_counts_bounded_faces(direct, d));
            }
            tsw_counts_free(direct);
            tsw_counts_free(swept);
        }
        tsw_input_free(within);
        tsw_input_free(planes);
    }
}
END_TEST

START_TEST(two_dimensions_agree_with_the_plane) {
    enum { MOST = 120 };
    test_random random = random_seeded(173);
    for (uint32_t round = test_scale(20); round > 0; round--) {
        test_rows rows;
        space_rows(&rows, TSW_PLANES, 2, MOST, round % 2 * round, &random);
        tsw_input *planes = rows_input(&rows);
        EXPECT_OK(tsw_input_add_d(planes, NULL, 0, 3));
        rows.kind = TSW_LINES;
        tsw_input *lines = rows_input(&rows);
        tsw_counts *in_space = count_by(planes, NULL, TSW_METHOD_AUTO, 1);
        tsw_counts *in_plane = NULL;
        EXPECT_OK(tsw_count(&in_plane, lines, NULL));
        for (int quantity = TSW_COUNT_INPUTS; quantity < TSW_COUNT_PAIRS; quantity++) {
            EXPECT_EQ(tsw_counts_get(in_space, (tsw_quantity)quantity),
                      tsw_counts_get(in_plane, (tsw_quantity)quantity));
        }
        tsw_counts_free(in_space);
        tsw_counts_free(in_plane);
        tsw_input_free(planes);
        tsw_input_free(lines);
        rows_clear(&rows);

        uint64_t depths[2][MOST];
        space_rows(&rows, TSW_SPACE_POINTS, 2, MOST, round % 2 * round, &random);
        tsw_input *in_two = rows_input(&rows);
        rows.kind = TSW_POINTS;
        tsw_input *points = rows_input(&rows);
        EXPECT_OK(tsw_space_depths(depths[0], in_two, NULL, NULL));
        EXPECT_OK(tsw_depths(depths[1], points, TSW_DEPTH_TUKEY, NULL, NULL));
        for (uint32_t row = 0; row < rows.count; row++) {
            EXPECT_EQ(depths[0][row], depths[1][row]);
        }
        tsw_input_free(in_two);
        tsw_input_free(points);
        rows_clear(&rows);
    }
}
END_TEST

/* A query is always a pivot, so the two searches meet each hyperplane in different ways. */
START_TEST(rows_are_as_deep_as_queries_on_threads) {
    enum { MOST = 40 };
    test_random random = random_seeded(174);
    tsw_options *options = NULL;
    EXPECT_OK(tsw_options_new(&options));
    EXPECT_OK(tsw_options_set_threads(options, 2));
    for (uint32_t round = 3 + test_scale(6); round > 0; round--) {
        uint64_t depths[2][MOST];
        tsw_input *points =
            degenerate_input(TSW_SPACE_POINTS, 3 + round % 3, MOST - 12 * (round % 3), 0, &random);
        EXPECT_OK(tsw_space_depths(depths[0], points, NULL, options));
        EXPECT_OK(tsw_space_depths(depths[1], points, points, options));
        for (uint32_t row = 0; row < tsw_input_rows(points); row++) {
            EXPECT_EQ(depths[0][row], depths[1][row]);
        }
        tsw_input_free(points);
    }
    tsw_options_free(options);
}
END_TEST

/* Runs the search for the depths of all rows, and adds the turns that it makes and skips. */
static void count_turns(uint64_t turns[2], const tsw_input *points) {
    tsi_system system;
    tsi_depth_search search;
    EXPECT_OK(tsi_system_read(&system, points, NULL));
    uint32_t *weight = test_allocate(system.count + 1, sizeof *weight);
    EXPECT_OK(tsi_depth_search_init(&search, weight, system.count + 1, system.width, NULL));
    for (uint32_t i = 0; i < system.count; i++) {
        weight[1 + i] = tsi_lists_size(&system.rows_of, i);
        search.vector[1 + i] = &system.vector[i];
    }
    tsi_depth_search_start(&search, false);
    EXPECT_OK(tsi_depth_search_run(&search, 0, 1));
    turns[0] += search.turns_made;
    turns[1] += search.turns_skipped;
    tsi_depth_search_clear(&search);
    tsi_system_clear(&system);
    free(weight);
}

/* Scaling the columns keeps all depths, but gives the rough angles quite different errors. */
START_TEST(skipped_turns_change_no_depth) {
    enum { ROWS = 60 };
    test_random random = random_seeded(177);
    uint64_t turns[2] = {0, 0};
    for (uint32_t round = 1 + test_scale(5); round > 0; round--) {
        test_rows rows;
        test_cluster cluster = {0};
        rows_init(&rows, TSW_SPACE_POINTS, 3);
        while (rows.count < ROWS) {
            cluster.left = round % 2 == 0 ? 0 : cluster.left; /* then most clusters are one row */
            rows_add_clustered(&rows, &cluster, &random);
        }
        uint64_t depths[2][ROWS];
        tsw_input *points = rows_input(&rows);
        rows_scale_columns(&rows, &random);
        tsw_input *scaled = rows_input(&rows);
        EXPECT_OK(tsw_space_depths(depths[0], points, NULL, NULL));
        EXPECT_OK(tsw_space_depths(depths[1], scaled, scaled, NULL));
        for (uint32_t row = 0; row < ROWS; row++) {
            EXPECT_EQ(depths[0][row], depths[1][row]);
        }
        count_turns(turns, points);
        tsw_input_free(points);
        tsw_input_free(scaled);
        rows_clear(&rows);
    }
    EXPECT_MSG(10 * turns[1] > turns[0], "%lu turns made, %lu skipped", (unsigned long)turns[0],
               (unsigned long)turns[1]);
}
END_TEST

/* Small integers need no GMP, and numbers with no coincidences need nothing but the filters. */
START_TEST(the_early_stages_decide) {
    test_random random = random_seeded(175);
    for (int generic = 0; generic < 2; generic++) {
        tsw_input *planes = NULL;
        EXPECT_OK(tsw_input_new(&planes, TSW_PLANES));
        for (int row = 0; row < 40; row++) {
            int64_t value[4];
            for (int k = 0; k < 4; k++) {
                value[k] = generic ? (int64_t)random_bits(&random, 52) - (INT64_C(1) << 51)
                                   : random_between(&random, k == 0, 3);
            }
            EXPECT_OK(tsw_input_add_i64(planes, value, 1, 4));
        }
        tsw_counts *counts = count_by(planes, NULL, TSW_METHOD_DIRECT, 1);
        EXPECT_EQ(tsw_counts_counter(counts, TSW_COUNTER_EXACT_TESTS), 0);
        EXPECT(tsw_counts_counter(counts, TSW_COUNTER_STEPS) <= 40 * 39 * 38 / 2);
        EXPECT(!generic || tsw_counts_faces(counts, 0) == 40 * 39 * 38 / 6);
        tsw_counts_free(counts);
        tsw_input_free(planes);
    }
}
END_TEST

/* The same random rows twice: plain, and with a huge combination of the other columns added to the
 * last. That moves hyperplanes far away, and flattens points to nearly a hyperplane. */
static void plain_and_sheared(tsw_input *input[2], tsw_kind kind, uint32_t rows, int32_t range,
                              test_random *random) {
    const int64_t weight[3] = {INT64_C(3141592653589), INT64_C(-2718281828459), 1414213562373};
    const uint32_t last = kind == TSW_PLANES ? 3 : 2;
    EXPECT_OK(tsw_input_new(&input[0], kind));
    EXPECT_OK(tsw_input_new(&input[1], kind));
    for (uint32_t row = 0; row < rows; row++) {
        int64_t value[4];
        for (uint32_t k = 0; k <= last; k++) {
            value[k] = random_between(random, k == 0 ? 1 : -range, range);
        }
        EXPECT_OK(tsw_input_add_i64(input[0], value, 1, last + 1));
        for (uint32_t k = 0; k < last; k++) {
            value[last] += weight[k] * value[k];
        }
        EXPECT_OK(tsw_input_add_i64(input[1], value, 1, last + 1));
    }
}

START_TEST(nearly_dependent_columns_stay_on_the_filter) {
    enum { ROWS = 24 };
    test_random random = random_seeded(178);
    for (int32_t range = 2; range < 100000; range *= 30) {
        tsw_input *input[2];
        tsw_counts *counts[2];
        uint64_t depths[3][ROWS];
        plain_and_sheared(input, TSW_PLANES, ROWS, range, &random);
        for (int k = 0; k < 2; k++) {
            counts[k] = count_by(input[k], NULL, TSW_METHOD_DIRECT, 1);
            tsw_input_free(input[k]);
        }
        for (uint32_t k = 0; k <= 3; k++) {
            EXPECT_EQ(tsw_counts_faces(counts[0], k), tsw_counts_faces(counts[1], k));
        }
        EXPECT(range < 1000 || tsw_counts_counter(counts[1], TSW_COUNTER_INTEGER_TESTS) +
                                       tsw_counts_counter(counts[1], TSW_COUNTER_EXACT_TESTS) <
                                   ROWS * ROWS * ROWS / 6);
        plain_and_sheared(input, TSW_SPACE_POINTS, ROWS, range, &random);
        EXPECT_OK(tsw_space_depths(depths[2], input[1], input[1], NULL));
        for (int k = 0; k < 2; k++) {
            EXPECT_OK(tsw_space_depths(depths[k], input[k], NULL, NULL));
            tsw_input_free(input[k]);
            tsw_counts_free(counts[k]);
        }
        for (uint32_t row = 0; row < ROWS; row++) {
            EXPECT(depths[0][row] == depths[1][row] && depths[0][row] == depths[2][row]);
        }
    }
}
END_TEST

TEST_MAIN("space", tiny_degenerate_cases, nearly_dependent_columns_stay_on_the_filter, every_scale,
          methods_threads_and_streams_agree, two_dimensions_agree_with_the_plane,
          rows_are_as_deep_as_queries_on_threads, skipped_turns_change_no_depth,
          the_early_stages_decide)
