/* The sweep of a complete graph against the oracle. */
#include "tests/oracle/agree.h"
#include "tests/support/families.h"
#include "tests/support/runner.h"

static void expect_grid_subsets_agree(int32_t side, uint32_t samples) {
    test_rows pool;
    rows_grid(&pool, TSW_GRAPH, side);
    const uint32_t sets = 1U << pool.count;
    EXPECT_EQ(expect_subsets_agree(&pool, pool.count, test_stride(sets, samples)), sets);
    rows_clear(&pool);
}

START_TEST(subsets_of_the_3_by_3_grid) {
    expect_grid_subsets_agree(3, 512);
}
END_TEST

START_TEST(subsets_of_the_4_by_4_grid) {
    expect_grid_subsets_agree(4, 300);
}
END_TEST

START_TEST(degenerate_families) {
    expect_families_agree(TSW_GRAPH, 9, test_scale(264));
}
END_TEST

START_TEST(larger_degenerate_families) {
    expect_families_agree(TSW_GRAPH, 18, test_scale(11));
}
END_TEST

START_TEST(points_on_one_line) {
    static const int32_t directions[][2] = {{0, 0}, {1, 0}, {0, 1}, {2, -3}};
    test_random random = random_seeded(1);
    for (size_t d = 0; d < COUNT_OF(directions); d++) {
        test_rows rows;
        rows_init(&rows, TSW_GRAPH, 2);
        for (int32_t i = 0; i < 7; i++) {
            ROWS_ADD(&rows, i * 3 % 5 * directions[d][0], i * 3 % 5 * directions[d][1]);
            expect_agreement(&rows, &random);
        }
        rows_clear(&rows);
    }
}
END_TEST

/* On a parabola every four points give one crossing pair; the count passes 2^32. */
START_TEST(crossing_number_in_convex_position) {
    const int64_t n = 600;
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, TSW_GRAPH));
    for (int64_t i = 0; i < n; i++) {
        EXPECT_OK(tsw_input_add_i64(input, (const int64_t[]){i * i, i}, 1, 2));
    }
    uint64_t pairs = 0;
    EXPECT_OK(tsw_crossing_number(&pairs, input, NULL));
    EXPECT_EQ(pairs, n * (n - 1) * (n - 2) * (n - 3) / 24);
    tsw_input_free(input);
}
END_TEST

TEST_MAIN("graph", subsets_of_the_3_by_3_grid, subsets_of_the_4_by_4_grid, degenerate_families,
          larger_degenerate_families, points_on_one_line, crossing_number_in_convex_position)
