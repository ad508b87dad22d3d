/* Each estimator, and the selection with so little room that it takes many rounds, against brute
 * force. */
#include "fuzz/fuzz.h"
#include "tests/fit/brute.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    test_random random = random_from_bytes(data, size);
    const uint32_t task = random_below(&random, TSW_LMS + 2);
    test_random choices = random_seeded(random_below(&random, 256));
    test_rows rows;
    rows_degenerate(&rows, TSW_POINTS, 24, &random);
    if (task >= TSW_THEIL_SEN && task <= TSW_LMS) {
        expect_fit(&rows, (tsw_estimator)task, &choices, 0);
    } else {
        expect_selections(&rows, 1 + random_below(&choices, 64), &choices, 0);
    }
    rows_clear(&rows);
    return 0;
}
