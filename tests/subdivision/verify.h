/* Checks of everything in topsweep/dcel.h and topsweep/faces.h, for the suites and the fuzzer. The
 * DCEL is held against brute force, and the streams against the DCEL. */
#ifndef TEST_SUBDIVISION_VERIFY_H
#define TEST_SUBDIVISION_VERIFY_H

#include "tests/oracle/oracle.h"
#include "tests/support/expect.h"
#include "tests/support/random.h"

#include <stdlib.h>
#include <topsweep.h>

/* Twins, cycles, faces, Euler's formula, and the counts of tsw_count. */
void verify_links(const tsw_dcel *dcel, const tsw_input *input);

/* The streams of anything but segments. `options` are those that the DCEL was built with. */
void verify_streams(const tsw_dcel *dcel, const tsw_input *input, const tsw_options *options);

/* All of the above, the geometry by brute force, and `queries` point locations. */
void verify_subdivision(const test_rows *rows, tsw_order order, uint32_t queries,
                        test_random *random);

/* Never NULL. */
tsw_dcel *dcel_of(const tsw_input *input, const tsw_options *options);

/* The number of half-edges in the cycle of `start`; 0 for TSW_NONE. */
uint32_t cycle_length(const tsw_dcel *dcel, uint32_t start);

#endif
