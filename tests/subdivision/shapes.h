#ifndef TEST_SUBDIVISION_SHAPES_H
#define TEST_SUBDIVISION_SHAPES_H

#include "tests/support/random.h"
#include "tests/support/rows.h"

/* Initialises `rows` with the segments of up to `most` boxes, diamonds, sticks and points on a
 * small grid. Unlike segments chosen one by one, these often nest. */
void rows_shapes(test_rows *rows, uint32_t most, test_random *random);

#endif
