/* The search against the sweep, on data as users have it; and how much the search prunes. */
#include "stats/confirm.h"
#include "stats/regions/level_search.h"
#include "stats/regions/median.h"
#include "stats/regression/lms_search.h"
#include "sweep/dual.h"
#include "tests/stats/compare.h"
#include "tests/support/families.h"
#include "tests/support/runner.h"

typedef enum shape {
    NORMAL,
    OUTLIERS, /* 30% of the rows, far away */
    NEAR_FIT, /* 70% of the rows, to within a rounding of 2^-52 */
    TIED,
    GRIDDED,
    DISCRETE_X,
    COLLINEAR,
    CLUSTERED,
    HEAVY_TAILED,
    EXACT_FIT, /* 60% of the rows */
    SHAPES
} shape;

/* About normal, with a deviation of a million. */
static int64_t noise(test_random *random) {
    int64_t sum = 0;
    for (int i = 0; i < 3; i++) {
        sum += random_between(random, -1000000, 1000000);
    }
    return sum;
}

static void draw_row(int64_t xy[2], shape kind, test_random *random) {
    const int64_t x = noise(random);
    const int64_t e = noise(random);
    const int64_t group = random_below(random, 10);
    const int64_t rare = random_between(random, 1, 1000);
    const int64_t wide = INT64_C(1) << 38;
    const int64_t rows[SHAPES][2] = {
        [NORMAL] = {x, x + e},
        [OUTLIERS] = {x + (group < 3 ? 5000000 : 0), x + e - (group < 3 ? 900000000000 : 0)},
        [NEAR_FIT] = {x * wide + e, group < 7 ? (x * wide + e) / 1009 * 300 : e * wide},
        [TIED] = {x / 50000, e / 50000},
        [GRIDDED] = {rare % 40, group * 4 + rare / 250},
        [DISCRETE_X] = {group, e},
        [COLLINEAR] = {x, 3 * x + 7},
        [CLUSTERED] = {group * 100000000 + x, group * group % 7 * 100000000 + e},
        [HEAVY_TAILED] = {x * 1000000 / (rare * rare), e * 1000 / rare},
        [EXACT_FIT] = {x, 2 * x + (group < 6 ? 0 : e)}};
    xy[0] = rows[kind][0];
    xy[1] = rows[kind][1];
}

static tsw_input *draw(shape kind, uint32_t count, test_random *random) {
    tsw_input *points = NULL;
    EXPECT_OK(tsw_input_new(&points, TSW_POINTS));
    for (uint32_t i = 0; i < count; i++) {
        int64_t xy[2];
        draw_row(xy, kind, random);
        EXPECT_OK(tsw_input_add_i64(points, xy, 1, 2));
    }
    return points;
}

START_TEST(every_h_and_depth) {
    test_random random = random_seeded(161);
    for (shape kind = NORMAL; kind < SHAPES; kind++) {
        const uint32_t count = test_size(24, 48, 200);
        tsw_input *points = draw(kind, count, &random);
        for (uint32_t h = 1; h <= count; h++) {
            compare_methods(points, COMPARE_LMS, h);
        }
        for (uint32_t depth = 0; depth <= count / 2; depth++) {
            compare_methods(points, COMPARE_CONTOURS, depth);
        }
        compare_methods(points, COMPARE_BAGPLOT, 0);
        tsw_input_free(points);
    }
}
END_TEST

/* Large enough for the search's real thresholds, and for it to give up on the way. */
START_TEST(larger_samples) {
    test_random random = random_seeded(162);
    for (shape kind = NORMAL; kind < SHAPES; kind++) {
        const uint32_t count = test_size(140, 900, 8000);
        tsw_input *points = draw(kind, count, &random);
        compare_methods(points, COMPARE_LMS, 0);
        compare_methods(points, COMPARE_LMS, kind == NORMAL ? 3 : 1 + random_below(&random, count));
        compare_methods(points, COMPARE_CONTOURS, random_below(&random, count / 2));
        if (kind % test_size(SHAPES, 2, 1) == 0) {
            compare_methods(points, COMPARE_BAGPLOT, 0);
        }
        tsw_input_free(points);
    }
}
END_TEST

static void compare_hard_numbers(uint32_t rounds, uint32_t most, uint64_t seed) {
    test_random random = random_seeded(seed);
    for (uint32_t round = test_scale(rounds); round > 0; round--) {
        test_rows rows;
        rows_degenerate(&rows, TSW_POINTS, most, &random);
        tsw_input *points = rows_input(&rows);
        compare_methods(points, COMPARE_LMS, random_below(&random, rows.count + 1));
        compare_methods(points, COMPARE_CONTOURS, random_below(&random, rows.count / 2 + 1));
        if (round % 8 == 0) {
            compare_methods(points, COMPARE_BAGPLOT, 0);
        }
        tsw_input_free(points);
        rows_clear(&rows);
    }
}

START_TEST(hard_numbers) {
    compare_hard_numbers(80, 60, 163);
}
END_TEST

/* Does the search dismiss anything? In the LMS that is a rank or a line of some cell. */
static bool lms_prunes(const tsw_input *points, uint32_t h) {
    tsi_prepared_input dual;
    tsi_lms_cells cells;
    EXPECT_OK(tsi_prepare_dual(&dual, points, 0, NULL));
    EXPECT_OK(tsi_lms_search(&cells, &dual, h, NULL));
    bool prunes = false;
    for (uint32_t i = 0; i < cells.count; i++) {
        prunes |= cells.cell[i].lower.lines.count < dual.distinct;
    }
    tsi_lms_cells_clear(&cells);
    tsi_prepared_clear(&dual);
    return prunes;
}

/* The doubles place a border between the rows of a tight cluster only roughly. */
START_TEST(clusters_within_clusters) {
    enum { ROWS = 40 };
    test_random random = random_seeded(1);
    const uint32_t rounds = test_size(40, 500, 5000);
    uint32_t pruned = 0;
    for (uint32_t round = 0; round < rounds; round++) {
        test_rows rows;
        rows_family(&rows, TSW_POINTS, ROWS, FAMILY_CLUSTERED,
                    round % 8 == 7 ? DISGUISE_SCALED : DISGUISE_NONE, &random);
        tsw_input *points = rows_input(&rows);
        for (int i = 0; i < 3; i++) {
            compare_methods(points, COMPARE_LMS, ROWS - random_below(&random, ROWS / 2));
        }
        if (round % 8 >= 6) {
            compare_methods(points, COMPARE_CONTOURS, random_below(&random, ROWS / 2));
        }
        pruned += lms_prunes(points, ROWS * 3 / 4);
        tsw_input_free(points);
        rows_clear(&rows);
    }
    EXPECT_MSG(pruned > rounds * 3 / 4, "only %u of %u searches pruned", pruned, rounds);
}
END_TEST

/* Above TSI_TINY_SEARCH the searches prune only where that pays. */
START_TEST(large_clusters_are_pruned) {
    test_random random = random_seeded(169);
    const uint32_t rounds = test_size(1, 2, 20);
    const uint32_t count = test_size(200, 1500, 3000);
    uint32_t pruned[2] = {0, 0};
    for (uint32_t round = 0; round < rounds; round++) {
        test_rows rows;
        rows_family(&rows, TSW_POINTS, count, FAMILY_CLUSTERED, DISGUISE_NONE, &random);
        tsw_input *points = rows_input(&rows);
        pruned[0] += lms_prunes(points, rows.count / 2);
        tsi_prepared_input dual;
        tsi_regions regions;
        spot median;
        uint64_t depth = 0;
        spot_init(&median);
        EXPECT_OK(tsi_prepare_dual(&dual, points, 0, NULL));
        EXPECT_OK(tsi_regions_init(&regions, &dual, NULL));
        regions.allowance = (uint64_t)rows.count * rows.count / 2; /* the work of a sweep */
        EXPECT_OK(tsi_regions_median(&depth, median.x, median.y, &regions, NULL));
        pruned[1] += regions.searching;
        compare_methods(points, COMPARE_LMS, 0);
        compare_methods(points, COMPARE_CONTOURS, (uint32_t)depth / 2);
        spot_clear(&median);
        tsi_regions_clear(&regions);
        tsi_prepared_clear(&dual);
        tsw_input_free(points);
        rows_clear(&rows);
    }
    /* A median inside a tight cluster defeats the doubles, and small input is left to the sweep. */
    EXPECT_MSG(count < 1000 || (2 * pruned[0] > rounds && pruned[1] > 0),
               "%u and %u of %u searches pruned", pruned[0], pruned[1], rounds);
}
END_TEST

/* Each way of spoiling the search's cells must be noticed, and must end in the sweep's answer. */
START_TEST(a_wrong_search_is_not_believed) {
    enum { SOUND, LOW_CEILING, NO_CELLS, TOO_FEW_ROWS, WAYS, ROWS = 100, H = 60 };
    test_random random = random_seeded(170);
    tsw_input *points = draw(NORMAL, ROWS, &random);
    tsw_options *by_sweep = compare_options(0);
    tsi_prepared_input dual;
    mpq_t line[2];
    mpq_t residual[2];
    mpq_inits(line[0], line[1], residual[0], residual[1], NULL);
    EXPECT_OK(tsw_lms(line[0], line[1], residual[0], points, H, by_sweep));
    EXPECT_OK(tsi_prepare_dual(&dual, points, 0, NULL));
    for (int way = SOUND; way < WAYS; way++) {
        tsi_lms_cells cells;
        tsi_lms_best best;
        tsi_lms_best_init(&best);
        EXPECT_OK(tsi_lms_search(&cells, &dual, way == TOO_FEW_ROWS ? H - 1 : H, NULL));
        cells.ceiling /= way == LOW_CEILING ? 2 : 1;
        if (way == NO_CELLS) {
            tsi_lms_cells_clear(&cells);
            cells.pruned = true;
        }
        EXPECT_OK(tsi_lms_solve(&best, &cells, &dual, H, NULL));
        EXPECT_EQ(cells.pruned, way == SOUND);
        tsi_lms_best_get(line[0], line[1], residual[1], &best);
        EXPECT(mpq_equal(residual[0], residual[1]));
        tsi_lms_best_clear(&best);
        tsi_lms_cells_clear(&cells);
    }
    mpq_clears(line[0], line[1], residual[0], residual[1], NULL);
    tsi_prepared_clear(&dual);
    tsw_options_free(by_sweep);
    tsw_input_free(points);
}
END_TEST

START_TEST(threads_agree) {
    test_random random = random_seeded(164);
    compare_with_threads(true);
    compare_hard_numbers(16, 40, 165);
    tsw_input *points = draw(OUTLIERS, test_size(140, 900, 5000), &random);
    compare_methods(points, COMPARE_LMS, 0);
    compare_methods(points, COMPARE_CONTOURS, 30);
    compare_methods(points, COMPARE_BAGPLOT, 0);
    tsw_input_free(points);
    compare_with_threads(false);
}
END_TEST

/* A search that pruned nothing would pass all of the above. */
START_TEST(the_search_prunes) {
    test_random random = random_seeded(166);
    const uint32_t count = test_size(2500, 10000, 100000);
    for (shape kind = NORMAL; kind <= NEAR_FIT; kind++) {
        tsw_input *points = draw(kind, count, &random);
        tsi_prepared_input dual;
        EXPECT_OK(tsi_prepare_dual(&dual, points, 0, NULL));
        tsi_lms_cells cells;
        EXPECT_OK(tsi_lms_search(&cells, &dual, count / 2, NULL));
        uint64_t lines = 0;
        for (uint32_t i = 0; i < cells.count; i++) {
            lines += (uint64_t)cells.cell[i].lower.lines.count + cells.cell[i].upper.lines.count;
        }
        EXPECT_MSG(lines > 0 && lines < 16 * (uint64_t)count, "%u lines are left", (unsigned)lines);

        tsi_regions regions;
        spot median;
        uint64_t depth = 0;
        spot_init(&median);
        EXPECT_OK(tsi_regions_init(&regions, &dual, NULL));
        EXPECT_OK(tsi_regions_median(&depth, median.x, median.y, &regions, NULL));
        EXPECT_MSG(regions.searching, "the search for the median gave up");
        spot_clear(&median);
        tsi_regions_clear(&regions);
        tsi_lms_cells_clear(&cells);
        tsi_prepared_clear(&dual);
        tsw_input_free(points);
    }
}
END_TEST

typedef enum awkwardness { SCALE, NO_DATA, TINY_X, TINY_Y, P_VALUES, AWKWARDNESSES } awkwardness;

static tsw_input *draw_awkward(awkwardness kind, uint32_t count, test_random *random) {
    tsw_input *points = NULL;
    EXPECT_OK(tsw_input_new(&points, TSW_POINTS));
    for (uint32_t i = 0; i < count; i++) {
        const int64_t x = noise(random);
        const int64_t row[2] = {kind == SCALE ? x / 700000 : x, x + noise(random)};
        char text[2][32];
        for (int k = 0; k < 2; k++) {
            const bool tiny = kind == (k == 0 ? TINY_X : TINY_Y) ||
                              (kind == P_VALUES && k == 1 && random_below(random, 3) == 0);
            const bool missing = kind == NO_DATA && random_below(random, 10) == 0;
            snprintf(text[k], sizeof text[k], "%lde%d", missing ? -34028235L : (long)row[k],
                     missing ? 31 : -6 - (int)random_below(random, tiny ? 300 : 1));
        }
        EXPECT_OK(tsw_input_add_str(points, (const char *const[]){text[0], text[1]}, 1, 2));
    }
    return points;
}

START_TEST(awkward_data) {
    test_random random = random_seeded(171);
    for (awkwardness kind = SCALE; kind < AWKWARDNESSES; kind++) {
        const uint32_t count = test_size(40, 120, 1500);
        tsw_input *points = draw_awkward(kind, count, &random);
        compare_methods(points, COMPARE_LMS, 0);
        compare_methods(points, COMPARE_CONTOURS, count / 12);
        compare_methods(points, COMPARE_BAGPLOT, 0);
        tsw_input_free(points);
    }
}
END_TEST

/* The estimate of the greatest depth must be so close that the work of three rounds is enough. */
START_TEST(awkward_data_take_few_rounds) {
    test_random random = random_seeded(172);
    const uint32_t count = test_size(0, 3000, 20000);
    for (awkwardness kind = SCALE; kind < AWKWARDNESSES && count > 0; kind++) {
        tsw_input *points = draw_awkward(kind, count, &random);
        tsi_prepared_input dual;
        tsi_regions regions;
        spot median;
        uint64_t depth = 0;
        spot_init(&median);
        EXPECT_OK(tsi_prepare_dual(&dual, points, 0, NULL));
        EXPECT_OK(tsi_regions_init(&regions, &dual, NULL));
        regions.allowance = 3 * tsi_level_search_work(9) * count;
        EXPECT_OK(tsi_regions_median(&depth, median.x, median.y, &regions, NULL));
        EXPECT_MSG(regions.searching, "the search gave up on family %d", kind);
        spot_clear(&median);
        tsi_regions_clear(&regions);
        tsi_prepared_clear(&dual);
        tsw_input_free(points);
    }
}
END_TEST

/* Exact narrowing drops only lines that never touch the levels, and does drop some. */
START_TEST(exact_narrowing) {
    test_random random = random_seeded(173);
    uint32_t dropped = 0;
    for (uint32_t round = test_scale(100); round > 0; round--) {
        test_rows rows;
        rows_degenerate(&rows, TSW_POINTS, 40, &random);
        tsw_input *points = rows_input(&rows);
        tsi_prepared_input dual;
        tsi_predicates predicates;
        EXPECT_OK(tsi_prepare_dual(&dual, points, 0, NULL));
        EXPECT_OK(tsi_predicates_init(&predicates, &dual.coordinates));
        const uint32_t rank = random_below(&random, dual.rows + (dual.rows == 0));
        const tsi_band all = tsi_band_of(&dual, rank, rank);
        tsi_slab slab = TSI_WHOLE_PLANE;
        tsi_implicit_point middle;
        double vertices = 0;
        while (tsi_band_halve(&middle, &vertices, &predicates, all.lines, slab, 1)) {
            *(random_below(&random, 2) == 0 ? &slab.from : &slab.to) = middle;
            tsi_band narrow;
            EXPECT_OK(tsi_band_narrow_exactly(&narrow, &dual, &all, slab));
            EXPECT(tsi_band_narrowed_rightly(&narrow, &all, &dual, slab));
            dropped += all.lines.count - narrow.lines.count;
            tsi_band_clear(&narrow);
        }
        tsi_predicates_clear(&predicates);
        tsi_prepared_clear(&dual);
        tsw_input_free(points);
        rows_clear(&rows);
    }
    EXPECT(dropped > 0);
}
END_TEST

static bool count_report(void *reports, double done) {
    *(uint32_t *)reports += done == 0;
    return true;
}

/* Making the lines, two steps of sorting them, their two other forms, and their order on the right.
 */
START_TEST(each_pass_before_the_search_reports) {
    enum { PASSES = 6, ROWS_PER_REPORT = 1 << 15 };
    tsw_input *points = NULL;
    EXPECT_OK(tsw_input_new(&points, TSW_POINTS));
    for (int64_t i = 0; i < ROWS_PER_REPORT; i++) {
        EXPECT_OK(tsw_input_add_i64(points, (const int64_t[]){i, i * i % 1009}, 1, 2));
    }
    tsw_options *options = compare_options(1);
    uint32_t reports = 0;
    EXPECT_OK(tsw_options_set_progress(options, count_report, &reports));
    tsi_prepared_input dual;
    tsi_regions regions;
    EXPECT_OK(tsi_prepare_dual(&dual, points, 0, options));
    EXPECT_OK(tsi_regions_init(&regions, &dual, options));
    EXPECT_MSG(reports >= PASSES, "only %u reports", reports);
    tsi_regions_clear(&regions);
    tsi_prepared_clear(&dual);
    tsw_options_free(options);
    tsw_input_free(points);
}
END_TEST

/* With too little allowance, the search stops on the way and leaves the median to the sweep. */
START_TEST(the_search_gives_up) {
    test_random random = random_seeded(167);
    tsw_input *points = draw(NORMAL, 100, &random);
    tsw_options *options = compare_options(1);
    tsi_prepared_input dual;
    spot want;
    spot got;
    uint64_t depth[2] = {0, 0};
    uint32_t given_up = 0;
    spot_init(&want);
    spot_init(&got);
    EXPECT_OK(tsw_median(&depth[0], want.x, want.y, points, TSW_DEPTH_TUKEY, NULL));
    EXPECT_OK(tsi_prepare_dual(&dual, points, 0, NULL));
    for (uint64_t allowance = 1000; allowance < 1000000;
         allowance += allowance / test_size(1, 3, 16)) {
        tsi_regions regions;
        EXPECT_OK(tsi_regions_init(&regions, &dual, options));
        regions.allowance = allowance;
        EXPECT_OK(tsi_regions_median(&depth[1], got.x, got.y, &regions, options));
        EXPECT(depth[1] == depth[0] && spot_compare(&got, &want) == 0);
        given_up += !regions.searching;
        tsi_regions_clear(&regions);
    }
    EXPECT(given_up > 0);
    spot_clear(&want);
    spot_clear(&got);
    tsi_prepared_clear(&dual);
    tsw_options_free(options);
    tsw_input_free(points);
}
END_TEST

TEST_MAIN("search against sweep", every_h_and_depth, larger_samples, hard_numbers,
          clusters_within_clusters, large_clusters_are_pruned, a_wrong_search_is_not_believed,
          threads_agree, the_search_prunes, awkward_data, awkward_data_take_few_rounds,
          exact_narrowing, each_pass_before_the_search_reports, the_search_gives_up)
