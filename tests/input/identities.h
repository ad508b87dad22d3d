/* Checks of irrational input that need no second implementation: algebraic identities, and images
 * of rational input. For tests and the fuzzer alike. */
#ifndef TEST_INPUT_IDENTITIES_H
#define TEST_INPUT_IDENTITIES_H

#include "tests/support/random.h"

#include <topsweep/input.h>

enum { EXPRESSION_BYTES = 512 };

/* Reads a text as one coordinate, and gives its nearest double. */
tsw_status evaluate(double *value, const char *text);

/* It may divide by 0, or take the root of a negative value. */
void random_expression(char text[EXPRESSION_BYTES], test_random *random);

/* If the text is an expression of modest size: other spellings of its value merge with it, and
 * values that differ by 1e-70 do not. Returns whether it is one. */
bool expect_identities(const char *text);

/* Degenerate rows of the kind have the same counts after an irrational affine map. */
void expect_image_agrees(tsw_kind kind, test_random *random);

#endif
