/* The oracle itself, on inputs whose answers are published or can be read off a drawing. */
#include "tests/oracle/oracle.h"
#include "tests/support/families.h"
#include "tests/support/runner.h"

/* Takes the quantities in their order, then the double and the triple crossings. Clears the rows.
 */
static void expect_known(test_rows *rows, const uint64_t expected[10]) {
    oracle truth;
    oracle_init(&truth, rows);
    for (int quantity = 0; quantity <= TSW_COUNT_PAIRS; quantity++) {
        EXPECT_EQ(truth.count[quantity], expected[quantity]);
    }
    for (uint32_t k = 2; k <= 3; k++) {
        EXPECT_EQ(k <= truth.lines ? truth.multiplicity[k] : 0, expected[6 + k]);
    }
    oracle_clear(&truth);
    rows_clear(rows);
}

/* OEIS A343993, A288187, A189413; A018808, A114043, A119437. */
START_TEST(grids) {
    test_rows rows;
    rows_grid(&rows, TSW_GRAPH, 3);
    expect_known(&rows, (const uint64_t[10]){9, 9, 37, 28, 92, 57, 56, 70, 20, 8});
    rows_grid(&rows, TSW_LINES, 3);
    expect_known(&rows, (const uint64_t[10]){9, 9, 17, 17, 48, 32, 14, 27, 12, 5});
}
END_TEST

START_TEST(inputs_without_crossings) {
    test_rows rows;
    rows_init(&rows, TSW_LINES, 3);
    expect_known(&rows, (const uint64_t[10]){0, 0, 0, 0, 0, 1, 0, 0, 0, 0});
    rows_add_text(&rows, "1 0 1  -2 0 -2  1 0 5");
    expect_known(&rows, (const uint64_t[10]){3, 2, 0, 0, 2, 3, 0, 0, 0, 0});
    rows_init(&rows, TSW_GRAPH, 2);
    rows_add_text(&rows, "1 1  1 1");
    expect_known(&rows, (const uint64_t[10]){2, 1, 1, 0, 0, 1, 0, 0, 0, 0});
}
END_TEST

START_TEST(segments_of_every_relation) {
    test_rows rows;
    rows_init(&rows, TSW_SEGMENTS, 4);
    rows_add_text(&rows, "0 0 4 0  2 0 6 0  3 -1 3 1  3 1 6 0  5 0 5 0  4 0 0 0  9 9 9 9");
    oracle truth;
    oracle_init(&truth, &rows);
    EXPECT_EQ(oracle_relation(&truth, 0, 1), TSW_OVERLAP);
    EXPECT_EQ(oracle_relation(&truth, 0, 5), TSW_OVERLAP);
    EXPECT_EQ(oracle_relation(&truth, 0, 2), TSW_CROSS);
    EXPECT_EQ(oracle_relation(&truth, 1, 3), TSW_TOUCH);
    EXPECT_EQ(oracle_relation(&truth, 1, 4), TSW_TOUCH);
    EXPECT_EQ(oracle_relation(&truth, 0, 4), 0);
    oracle_clear(&truth);
    expect_known(&rows, (const uint64_t[10]){7, 6, 9, 1, 8, 2, 1, 2, 1, 0});
}
END_TEST

/* Guards the other tests against generators that drift into general position. */
START_TEST(generated_inputs_are_often_degenerate) {
    test_random random = random_seeded(1);
    static const tsw_kind kinds[] = {TSW_LINES, TSW_GRAPH, TSW_SEGMENTS};
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        uint32_t degenerate = 0;
        for (int round = 0; round < 60; round++) {
            test_rows rows;
            oracle truth;
            rows_degenerate(&rows, kinds[k], kinds[k] == TSW_GRAPH ? 9 : 20, &random);
            oracle_init(&truth, &rows);
            const uint64_t *count = truth.count;
            degenerate += count[TSW_COUNT_PAIRS] != count[TSW_COUNT_CROSSINGS] ||
                          count[TSW_COUNT_DISTINCT] < rows.count || truth.lines < truth.pieces;
            oracle_clear(&truth);
            rows_clear(&rows);
        }
        EXPECT_MSG(degenerate >= 20, "only %lu of 60", (unsigned long)degenerate);
    }
}
END_TEST

TEST_MAIN("oracle", grids, inputs_without_crossings, segments_of_every_relation,
          generated_inputs_are_often_degenerate)
