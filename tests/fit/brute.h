/* The robust lines by their definitions: every slope is listed in GMP and sorted. The library is
 * called in the floating-point mode that is given, and must agree. */
#ifndef TEST_FIT_BRUTE_H
#define TEST_FIT_BRUTE_H

#include "tests/support/random.h"
#include "tests/support/rows.h"
#include <topsweep/fit.h>

/* Every quantity of a fit, at a confidence and an h that are drawn at random. The LMS line itself
 * is taken from tsw_lms, which tests/stats holds to a brute force of its own. */
void expect_fit(const test_rows *rows, tsw_estimator estimator, test_random *random, uint32_t mode);

/* Random ranks among the slopes and among the rows' medians, by a selection that may list at most
 * `room` slopes; and the public calls for one rank and for counts. */
void expect_selections(const test_rows *rows, uint32_t room, test_random *random, uint32_t mode);

#endif
