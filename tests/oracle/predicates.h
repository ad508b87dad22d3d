/* The public predicates from their definitions, and arguments that are often at or near a tie. */
#ifndef TEST_ORACLE_PREDICATES_H
#define TEST_ORACLE_PREDICATES_H

#include "tests/support/random.h"
#include "tests/support/rows.h"

#include <topsweep/predicates.h>

enum { MOST_ARGUMENTS = 9 };

/* Arguments are held as a table of one row. */
uint32_t predicate_arguments(tsw_predicate predicate);
void arguments_degenerate(test_rows *arguments, tsw_predicate predicate, test_random *random);

/* TSW_OK, or TSW_ERR_NOT_A_LINE. */
tsw_status oracle_test(tsw_answer *answer, tsw_predicate predicate, const test_rows *arguments);

/* Asks the library in each number type that holds the arguments exactly, and with the arguments
 * rounded to doubles. Returns the stage that decided for the arguments as they are. */
tsw_stage expect_predicate(tsw_predicate predicate, const test_rows *arguments);

#endif
