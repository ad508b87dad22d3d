/* Each test file is a program: Check tests, then TEST_MAIN. CK_RUN_CASE=name runs one test. */
#ifndef TEST_RUNNER_H
#define TEST_RUNNER_H

#include "tests/support/expect.h"

#include <check.h>

/* The exit status by which automake knows a skipped program. */
enum { TEST_SKIPPED = 77 };

#define TEST_MAIN_IF(possible, name, ...)                                                          \
    int main(void) {                                                                               \
        const TTest *const tests[] = {__VA_ARGS__, NULL};                                          \
        return (possible) ? test_run(name, tests) : TEST_SKIPPED;                                  \
    }
#define TEST_MAIN(name, ...) TEST_MAIN_IF(true, name, __VA_ARGS__)

/* Runs a list that ends in NULL, and returns an exit status. Running no test is a failure, or a
 * skip where CK_INCLUDE_TAGS chooses them. A test with "thread" in its name has the tag "threads".
 */
int test_run(const char *name, const TTest *const *tests);

/* `rounds` times $TOPSWEEP_TEST_MULTIPLIER, and at least 1. The default multiplier is 1, or 0.2
 * under a sanitizer or in a verify build. */
uint32_t test_scale(uint32_t rounds);

/* Is $TOPSWEEP_TEST_LONG set to 1? Then cases that take minutes run too. */
bool test_long(void);

/* A size for cases whose cost grows fast: the first if the multiplier is below 1, the last in a
 * long run. */
uint32_t test_size(uint32_t reduced, uint32_t usual, uint32_t full);

/* May the address space be capped? Not under ASan or TSan, or with $TOPSWEEP_TEST_UNCAPPED set. */
bool test_can_cap_memory(void);

/* For taking about test_scale(samples) of `total` cases, or all of them in a long run: a prime
 * step, or 1. */
uint32_t test_stride(uint32_t total, uint32_t samples);

#endif
