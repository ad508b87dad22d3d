/* Segments with published counts, and the test files of two other libraries. */
#include "tests/oracle/agree.h"
#include "tests/support/reference.h"
#include "tests/support/runner.h"

#include <stdlib.h>
#include <string.h>

START_TEST(complete_bipartite_graphs) {
    for (uint32_t n = 1; n <= test_size(8, 16, 35); n++) {
        test_rows rows;
        rows_init(&rows, TSW_SEGMENTS, 4);
        for (uint32_t edge = 0; edge < n * n; edge++) {
            ROWS_ADD(&rows, (int32_t)(edge / n), 0, (int32_t)(edge % n), 1);
        }
        tsw_input *input = rows_input(&rows);
        tsw_counts *counts = counts_by(input, TSW_METHOD_AUTO, 1);
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_CROSSINGS), reference_term("A159065", n));
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_VERTICES), reference_term("A331755", n));
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_EDGES), reference_term("A290132", n));
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_BOUNDED_FACES), reference_term("A290131", n));
        tsw_counts_free(counts);
        tsw_input_free(input);
        rows_clear(&rows);
    }
}
END_TEST

/* `expected` has vertices, edges and, unless that is 0, faces. */
static void expect_file(const char *folder, const char *name, tsw_numbers numbers,
                        const uint64_t expected[3]) {
    char path[256];
    EXPECT(snprintf(path, sizeof path, "%s/%s.seg", folder, name) < (int)sizeof path);
    char *text = reference_read(path);
    char *cursor = text;
    tsw_input *input = reference_input(&cursor, TSW_SEGMENTS, TSW_NONE, numbers);
    tsw_counts *counts = counts_by(input, TSW_METHOD_AUTO, 1);
    EXPECT_MSG(tsw_counts_get(counts, TSW_COUNT_VERTICES) == expected[0] &&
                   tsw_counts_get(counts, TSW_COUNT_EDGES) == expected[1] &&
                   (expected[2] == 0 || tsw_counts_get(counts, TSW_COUNT_FACES) == expected[2]),
               "%s has other counts", path);
    if (tsw_input_rows(input) <= test_size(100, TSW_NONE, TSW_NONE)) {
        tsw_counts *merged = counts_by_shards(input, TSW_METHOD_AUTO, 3);
        expect_same_counts(merged, counts);
        tsw_counts_free(merged);
    }
    tsw_counts_free(counts);
    tsw_input_free(input);
    free(text);
}

START_TEST(sweep_tests_of_cgal) {
    char *table = reference_read("segments-cgal/expected.tsv");
    char *cursor = table + strcspn(table, "\n");
    uint32_t files = 0;
    for (const char *name; (name = reference_word(&cursor)) != NULL; files++) {
        uint64_t expected[3];
        for (int k = 0; k < 3; k++) {
            expected[k] = reference_integer(&cursor);
        }
        expect_file("segments-cgal", name, TSW_NUMBERS_EXACT, expected);
    }
    EXPECT(files >= 40);
    free(table);
}
END_TEST

START_TEST(drawings_of_isect_segments) {
    char *table = reference_read("segments-ideasman42/expected.tsv");
    char *cursor = table + strcspn(table, "\n");
    uint32_t files = 0;
    for (const char *name; (name = reference_word(&cursor)) != NULL; files++) {
        const char *numbers = reference_word(&cursor);
        uint64_t expected[3] = {0};
        for (int k = 0; k < 2; k++) {
            expected[k] = reference_integer(&cursor);
        }
        if (strcmp(numbers, "binary") != 0) {
            expect_file("segments-ideasman42", name, TSW_NUMBERS_EXACT, expected);
        }
        if (strcmp(numbers, "decimal") != 0) {
            expect_file("segments-ideasman42", name, TSW_NUMBERS_BINARY, expected);
        }
    }
    EXPECT(files >= 20);
    free(table);
}
END_TEST

TEST_MAIN_IF(reference_present(), "published segments", complete_bipartite_graphs,
             sweep_tests_of_cgal, drawings_of_isect_segments)
