/* Arrangements of lines with published counts. */
#include "tests/oracle/agree.h"
#include "tests/support/families.h"
#include "tests/support/reference.h"
#include "tests/support/runner.h"

#include <stdlib.h>
#include <string.h>

static tsw_counts *count_and_clear(test_rows *rows) {
    tsw_input *input = rows_input(rows);
    tsw_counts *counts = counts_agreed(input, 1);
    tsw_input_free(input);
    rows_clear(rows);
    return counts;
}

/* By duality these are counts of the lines through the points of a grid, less the verticals. */
START_TEST(duals_of_grids) {
    for (uint32_t n = 2, index = 2; n <= test_size(9, 16, 34); n++) {
        test_rows rows;
        rows_grid(&rows, TSW_LINES, (int32_t)n);
        tsw_counts *counts = count_and_clear(&rows);
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_VERTICES), reference_term("A018808", n) - n);
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_FACES), reference_term("A114043", n) + n);
        for (uint32_t k = 2; k <= n && n <= 12; k++) {
            EXPECT_EQ(tsw_counts_multiplicity(counts, k),
                      reference_term("A119437", index++) - (k == n ? n : 0));
        }
        tsw_counts_free(counts);
    }
}
END_TEST

START_TEST(lines_through_two_rows_of_points) {
    for (int32_t n = 1; n <= (int32_t)test_size(6, 12, 30); n++) {
        test_rows rows;
        rows_init(&rows, TSW_LINES, 3);
        for (int32_t p = 0; p < 2 * (n + 1); p++) {
            for (int32_t q = 0; q < p; q++) {
                const int32_t a = q % 2 - p % 2;
                const int32_t b = p / 2 - q / 2;
                ROWS_ADD(&rows, a, b, a * (p / 2) + b * (p % 2));
            }
        }
        tsw_counts *counts = count_and_clear(&rows);
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_VERTICES),
                  reference_term("A347750", (uint32_t)n));
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_BOUNDED_FACES),
                  reference_term("A344993", (uint32_t)n));
        tsw_counts_free(counts);
    }
}
END_TEST

static char *next_line(char **cursor) {
    char *line = *cursor;
    *cursor += strcspn(line, "\n");
    EXPECT(**cursor == '\n');
    *(*cursor)++ = '\0';
    return line;
}

/* Sends the line p X + q Y + Z = 0 to infinity. With q = 2^12 and p = q^2 it holds no vertex, as
 * their coordinates are smaller than 2^11. */
static void read_projective_lines(test_rows *rows, char **cursor, uint64_t count) {
    rows_init(rows, TSW_LINES, 3);
    for (uint32_t row = 0; row < count; row++) {
        rows_add_text(rows, next_line(cursor));
        mpz_ptr c = mpq_numref(rows_at(rows, row, 2));
        mpz_submul_ui(mpq_numref(rows_at(rows, row, 0)), c, 1UL << 24);
        mpz_submul_ui(mpq_numref(rows_at(rows, row, 1)), c, 1UL << 12);
        mpz_neg(c, c);
    }
}

/* From the database of Cuntz, Elia and Labbé. */
START_TEST(simplicial_arrangements) {
    char *text = reference_read("simplicial-arrangements.txt");
    uint32_t cases = 0;
    for (char *cursor = text; reference_word(&cursor) != NULL; cases++) {
        const uint64_t lines = reference_integer(&cursor);
        next_line(&cursor);
        next_line(&cursor);
        char *sizes = next_line(&cursor) + 1;
        char *multiplicities = next_line(&cursor) + 1;
        test_rows rows;
        read_projective_lines(&rows, &cursor, lines);
        tsw_counts *counts = count_and_clear(&rows);
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_VERTICES), reference_integer(&sizes));
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_EDGES), reference_integer(&sizes) + lines);
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_FACES), reference_integer(&sizes) + lines);
        for (uint32_t k = 2; k <= tsw_counts_max_multiplicity(counts); k++) {
            EXPECT_EQ(tsw_counts_multiplicity(counts, k), reference_integer(&multiplicities));
        }
        tsw_counts_free(counts);
    }
    EXPECT(cases >= 50);
    free(text);
}
END_TEST

TEST_MAIN_IF(reference_present(), "published lines", duals_of_grids,
             lines_through_two_rows_of_points, simplicial_arrangements)
