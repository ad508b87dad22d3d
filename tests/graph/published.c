/* Complete graphs with published counts. */
#include "tests/oracle/agree.h"
#include "tests/support/families.h"
#include "tests/support/reference.h"
#include "tests/support/runner.h"

#include <stdlib.h>

START_TEST(grids) {
    for (uint32_t n = 1; n <= test_size(4, 8, 16); n++) {
        test_rows rows;
        rows_grid(&rows, TSW_GRAPH, (int32_t)n + 1);
        tsw_input *input = rows_input(&rows);
        tsw_counts *counts = counts_agreed(input, 1);
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_VERTICES), reference_term("A343993", n));
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_PAIRS), reference_term("A189413", n + 1));
        if (n <= 9) {
            EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_BOUNDED_FACES),
                      reference_term("A288187", n * (n + 1) / 2));
        }
        tsw_counts_free(counts);
        tsw_input_free(input);
        rows_clear(&rows);
    }
}
END_TEST

START_TEST(regular_polygons) {
    for (uint32_t n = 1; n <= test_size(18, 40, 40); n++) {
        tsw_input *input = NULL;
        EXPECT_OK(tsw_input_new_ngon(&input, n));
        tsw_counts *counts = counts_by(input, TSW_METHOD_AUTO, 1);
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_CROSSINGS), reference_term("A006561", n));
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_VERTICES), reference_term("A007569", n));
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_EDGES), reference_term("A135565", n));
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_BOUNDED_FACES), reference_term("A007678", n));
        EXPECT_EQ(tsw_counts_multiplicity(counts, 2), reference_term("A292104", n));
        tsw_counts_free(counts);
        tsw_input_free(input);
    }
}
END_TEST

/* Point sets with the fewest crossings known, from Fabila-Monroy's PyDCG. */
static uint32_t expect_crossing_sets(const char *name) {
    char *text = reference_read(name);
    uint32_t sets = 0;
    for (char *cursor = text; reference_word(&cursor) != NULL; sets++) {
        const uint32_t n = (uint32_t)reference_integer(&cursor);
        const uint64_t expected = reference_integer(&cursor);
        reference_word(&cursor);
        tsw_input *input = reference_input(&cursor, TSW_GRAPH, n, TSW_NUMBERS_EXACT);
        EXPECT(n > 27 || expected == reference_term("A014540", n));
        if (n <= test_size(30, TSW_NONE, TSW_NONE) || sets == 0) {
            uint64_t pairs = 0;
            EXPECT_OK(tsw_crossing_number(&pairs, input, NULL));
            EXPECT_EQ(pairs, expected);
        }
        if (n <= test_size(12, 30, 60)) {
            tsw_counts_free(counts_agreed(input, 1));
        }
        tsw_input_free(input);
    }
    free(text);
    return sets;
}

START_TEST(record_crossing_numbers) {
    EXPECT(expect_crossing_sets("crossing-sets.txt") >= 100);
    EXPECT(expect_crossing_sets("crossing-sets-wide.txt") >= 5);
}
END_TEST

TEST_MAIN_IF(reference_present(), "published graphs", grids, regular_polygons,
             record_crossing_numbers)
