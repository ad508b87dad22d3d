/* The library's results as R's values. Each function returns a value that is not yet protected. */
#ifndef TOPSWEEP_R_VALUES_H
#define TOPSWEEP_R_VALUES_H

#include "call.h"

/* Room for counts, which R releases when the call ends. It is never NULL. */
uint64_t *counts_room(size_t length);

/* Doubles. If one is above 2^53, the attribute "exact" has them all as text. */
SEXP counts_value(const uint64_t *counts, size_t length);
SEXP count_value(uint64_t count);

/* The first of c->fraction as the nearest doubles, with their text in the attribute "exact". */
SEXP fractions_value(call *c, size_t length);

/* A matrix with columns x and y. If the call asks for exact results, its attribute "exact" is a
 * matrix of text. */
SEXP points_value(const call *c, size_t count);
void set_point(call *c, SEXP points, size_t i, tsw_point point);

#endif
