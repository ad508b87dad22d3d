/* Tests on loose numbers, which belong to no prepared input and so need no predicate context. For
 * doubles and decimals of like magnitudes they allocate nothing. */
#ifndef TSI_PREDICATES_SIGNS_LOOSE_H
#define TSI_PREDICATES_SIGNS_LOOSE_H

#include "number/number.h"
#include "predicates/stages/triple.h"
#include <topsweep/predicates.h>

/* The sign of the determinant of three columns of three numbers. Raises *stage to the one that was
 * needed. */
int tsi_loose_determinant(tsw_stage *stage, const tsi_number *const columns[3][3]);

/* Positive if three points, each an x and a y, turn left. It starts with integers, so a caller who
 * has doubles should try tsi_filter_orientation or a filter of its own first. */
int tsi_orientation(const tsi_number p[2], const tsi_number q[2], const tsi_number r[2]);

/* The nearest doubles to the crossing of two lines that are not parallel. Each is given by two
 * points, as x1, y1, x2, y2. */
void tsi_segments_crossing_d(double xy[2], const tsi_number a[4], const tsi_number b[4]);

/* Initialises `crossing` as that point exactly, with W > 0. */
void tsi_segments_crossing_init(tsi_triple *crossing, const tsi_number a[4], const tsi_number b[4]);

#endif
