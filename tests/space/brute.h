/* Arrangements in space and Tukey depth by brute force, and the library held against them. The
 * brute force tries every vector of signs with Fourier and Motzkin's elimination in rationals, so
 * it is for about seven rows. Rows are of kind TSW_PLANES or TSW_SPACE_POINTS. */
#ifndef TEST_SPACE_BRUTE_H
#define TEST_SPACE_BRUTE_H

#include "tests/support/expect.h"
#include "tests/support/random.h"
#include "tests/support/rows.h"

#include <topsweep/space.h>

/* Initialises up to `most` degenerate rows in small integers. With a `disguise`, drawn once for all
 * tables of one case, space is mapped so that the numbers become hard. */
void space_rows(test_rows *rows, tsw_kind kind, uint32_t dimension, uint32_t most,
                uint32_t disguise, test_random *random);

/* The counts by both methods, whole and in shards. `within` may be NULL. */
void check_space_counts(const test_rows *planes, const test_rows *within, test_random *random);

/* The same for so many copies of the hyperplanes, each with its columns scaled differently. */
void check_space_scales(const test_rows *planes, uint32_t copies, test_random *random);

/* The streams of vertices and of cells. */
void check_space_streams(const test_rows *planes);

void check_solid(const test_rows *points);

/* The depths of all rows, and of the queries. */
void check_space_depths(const test_rows *points, const test_rows *queries, uint32_t threads);

/* One case of any of those. */
void check_space_case(test_random *random);

#endif
