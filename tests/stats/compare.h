/* The library against the oracle, for tests and the fuzzer. */
#ifndef TESTS_STATS_COMPARE_H
#define TESTS_STATS_COMPARE_H

#include "tests/stats/oracle.h"

/* `h` may be 0. */
void compare_lms(const test_rows *rows, uint32_t h);

/* The last `queries` rows are no observations. Both depths of the others, and of all as queries. */
void compare_depths(const test_rows *rows, uint32_t queries);

/* All contours, chosen ones, both medians, and the depths at all crossings. O(n^7). */
void compare_regions(const test_rows *rows);

/* Every promise of the guided sweep, at every vertex of any lines. */
void compare_guide(const test_rows *rows, uint32_t distance);

#endif
