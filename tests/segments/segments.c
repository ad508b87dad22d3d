/* The sweep of segments, their pairs and whether any meet, against the oracle. */
#include "tests/oracle/agree.h"
#include "tests/support/families.h"
#include "tests/support/runner.h"

/* All 36 segments and 9 points. */
static void expect_small_sets_agree(uint32_t most, uint32_t sets, uint32_t samples) {
    test_rows pool;
    rows_init(&pool, TSW_SEGMENTS, 4);
    for (int32_t p = 0; p < 9; p++) {
        for (int32_t q = 0; q <= p; q++) {
            ROWS_ADD(&pool, p % 3, p / 3, q % 3, q / 3);
        }
    }
    EXPECT_EQ(expect_subsets_agree(&pool, most, test_stride(sets, samples)), sets);
    rows_clear(&pool);
}

START_TEST(every_two_over_the_3_by_3_grid) {
    expect_small_sets_agree(2, 1036, 6000);
}
END_TEST

START_TEST(sets_of_four_over_the_3_by_3_grid) {
    expect_small_sets_agree(4, 164221, 3000);
}
END_TEST

START_TEST(degenerate_families) {
    expect_families_agree(TSW_SEGMENTS, 12, test_scale(616));
}
END_TEST

START_TEST(larger_degenerate_families) {
    expect_families_agree(TSW_SEGMENTS, 90, test_scale(22));
}
END_TEST

/* Keeps each segment that meets the others only at shared ends, then lets one more in. */
START_TEST(one_meeting_among_many_segments) {
    test_random random = random_seeded(1);
    for (uint32_t round = 0, rounds = test_scale(15); round < rounds; round++) {
        test_rows rows;
        rows_init(&rows, TSW_SEGMENTS, 4);
        for (int attempt = 0; attempt < 40; attempt++) {
            int32_t ends[4];
            for (int k = 0; k < 4; k++) {
                ends[k] = k < 2 ? random_between(&random, 0, 4)
                                : ends[k - 2] + random_between(&random, -2, 2);
            }
            const uint32_t row = rows_add_integers(&rows, ends);
            oracle truth;
            oracle_init(&truth, &rows);
            tsw_input *input = rows_input(&rows);
            uint32_t found[2];
            expect_pairs(&truth, input);
            EXPECT_OK(tsw_segments_meet(found, input, TSW_SHARED_ENDS_APART, NULL));
            for (uint32_t k = 0; k < 4 && found[0] != TSW_NONE; k++) {
                mpq_set_si(rows_at(&rows, row, k), 9, 1);
            }
            tsw_input_free(input);
            oracle_clear(&truth);
        }
        rows_clear(&rows);
    }
}
END_TEST

static tsw_counts *count_edges_of(const test_rows *points) {
    test_rows edges = {.kind = TSW_SEGMENTS, .columns = 4};
    for (uint32_t p = 0; p < points->count; p++) {
        for (uint32_t q = 0; q <= p; q++) {
            const uint32_t row = rows_add(&edges);
            for (uint32_t k = 0; k < 4; k++) {
                mpq_set(rows_at(&edges, row, k), rows_at(points, k < 2 ? p : q, k % 2));
            }
        }
    }
    tsw_input *input = rows_input(&edges);
    tsw_counts *counts = counts_by(input, TSW_METHOD_AUTO, 1);
    tsw_input_free(input);
    rows_clear(&edges);
    return counts;
}

START_TEST(all_edges_of_a_graph_count_as_the_graph) {
    test_random random = random_seeded(2);
    for (uint32_t round = 0, rounds = test_scale(40); round < rounds; round++) {
        test_rows points;
        rows_degenerate(&points, TSW_GRAPH, 22, &random);
        tsw_input *input = rows_input(&points);
        tsw_counts *graph = counts_by(input, TSW_METHOD_AUTO, 1);
        tsw_counts *edges = count_edges_of(&points);
        for (int quantity = TSW_COUNT_VERTICES; quantity <= TSW_COUNT_PAIRS; quantity++) {
            EXPECT_EQ(tsw_counts_get(edges, (tsw_quantity)quantity),
                      tsw_counts_get(graph, (tsw_quantity)quantity));
        }
        for (uint32_t k = 2; k <= points.count; k++) {
            EXPECT_EQ(tsw_counts_multiplicity(edges, k), tsw_counts_multiplicity(graph, k));
        }
        tsw_counts_free(edges);
        tsw_counts_free(graph);
        tsw_input_free(input);
        rows_clear(&points);
    }
}
END_TEST

/* (0.1, 0.3) is on the first segment, but the doubles nearest to it are not. */
START_TEST(a_contact_in_decimal_may_be_none_in_binary) {
    const char *const texts[] = {"0", "0", "1", "3", "0.1", "0.3", "1", "0"};
    for (int numbers = TSW_NUMBERS_EXACT; numbers <= TSW_NUMBERS_BINARY; numbers++) {
        tsw_input *input = NULL;
        uint32_t rows[2];
        EXPECT_OK(tsw_input_new(&input, TSW_SEGMENTS));
        EXPECT_OK(tsw_input_set_numbers(input, (tsw_numbers)numbers));
        EXPECT_OK(tsw_input_add_str(input, texts, 2, 4));
        EXPECT_OK(tsw_segments_meet(rows, input, TSW_SHARED_ENDS_APART, NULL));
        EXPECT_EQ(rows[1], numbers == TSW_NUMBERS_EXACT ? 1 : TSW_NONE);
        tsw_input_free(input);
    }
}
END_TEST

TEST_MAIN("segments", every_two_over_the_3_by_3_grid, sets_of_four_over_the_3_by_3_grid,
          degenerate_families, larger_degenerate_families, one_meeting_among_many_segments,
          all_edges_of_a_graph_count_as_the_graph, a_contact_in_decimal_may_be_none_in_binary)
