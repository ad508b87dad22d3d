/* The guided sweep and every statistic, against brute force. */
#include "fuzz/fuzz.h"
#include "tests/stats/compare.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    enum { GUIDE, LMS, DEPTHS, REGIONS, TASKS };
    test_random random = random_from_bytes(data, size);
    const uint32_t task = random_below(&random, TASKS);
    const uint32_t choice = random_below(&random, 256);
    test_rows rows;
    rows_degenerate(&rows, task == GUIDE ? TSW_LINES : TSW_POINTS, task == REGIONS ? 8 : 14,
                    &random);
    const uint32_t number = choice % (rows.count + 1);
    if (task == GUIDE) {
        compare_guide(&rows, number);
    } else if (task == LMS) {
        compare_lms(&rows, number);
    } else if (task == DEPTHS) {
        compare_depths(&rows, number);
    } else {
        compare_regions(&rows);
    }
    rows_clear(&rows);
    return 0;
}
