/* Numbers as text, by a reader that is slow and plain. */
#ifndef TEST_ORACLE_NUMBERS_H
#define TEST_ORACLE_NUMBERS_H

#include <topsweep/base.h>

/* Holds tsw_parse to that reader on a short text, and returns whether it is a number. */
bool expect_parsed(mpq_ptr value, const char *text);

/* Holds tsw_round_d and tsw_round_str to their definitions. */
void expect_rounded(mpq_srcptr value, uint32_t digits);

#endif
