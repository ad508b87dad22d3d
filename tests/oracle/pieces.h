#ifndef TEST_ORACLE_PIECES_H
#define TEST_ORACLE_PIECES_H

#include "tests/oracle/oracle.h"

/* Fills in the points, lines, pieces and `of_row`, from the rows. */
void oracle_find_pieces(oracle *truth);

/* oracle_point_compare, for qsort and bsearch on anything that begins with a point. */
int oracle_by_place(const void *p, const void *q);

#endif
