/* The orientation cases of Agafonkin's robust-predicates. */
#include "tests/support/modes.h"
#include "tests/support/reference.h"
#include "tests/support/runner.h"

#include <stdlib.h>
#include <topsweep/predicates.h>

START_TEST(orientation_over_wide_exponents) {
    char *text = reference_read("orient2d.txt");
    uint32_t cases = 0;
    for (char *cursor = text; reference_word(&cursor) != NULL; cases++) {
        double numbers[7];
        for (size_t k = 0; k < COUNT_OF(numbers); k++) {
            numbers[k] = strtod(reference_word(&cursor), NULL);
        }
        for (uint32_t mode = 0; mode < FLOAT_MODES; mode++) {
            tsw_answer answer = TSW_EQUAL;
            float_mode_set(mode);
            EXPECT_OK(tsw_test_d(&answer, NULL, TSW_ORIENTATION, numbers));
            float_mode_end(mode);
            EXPECT_EQ(answer, numbers[6]);
        }
    }
    EXPECT_EQ(cases, 1000);
    free(text);
}
END_TEST

TEST_MAIN_IF(reference_present(), "published predicates", orientation_over_wide_exponents)
