/* The library's exact overlays and queries, against a cutting of the plane into trapezoids. */
#ifndef TEST_OVERLAY_BRUTE_H
#define TEST_OVERLAY_BRUTE_H

#include "tests/overlay/sample.h"

/* `groups` is as for tsw_overlay. Returns the exact features, which it has checked. */
tsw_features *expect_exact_overlay(const sample *s, tsw_operation operation, const uint32_t *groups,
                                   const tsw_options *options);

/* Asks the index of the first layer about all corners, crossings, middles of sides and trapezoids.
 */
void expect_inside(const sample *s);

/* Any operation, rounding and method, as the source of choices has it. Returns the repairs. */
uint32_t expect_random_overlay(const sample *s, test_random *random);

#endif
