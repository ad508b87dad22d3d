/* The model of floating-point arithmetic on which every error bound rests.
 *
 * With e = 2^-52, an operation on doubles has a relative error of at most e in any rounding mode.
 * Underflow, flushed or not, adds at most 2^-1022, which the slack in each bound covers. A "filter"
 * computes a value with a bound on its error, and returns the sign if that is thereby proved.
 * Otherwise it abstains with TSI_UNSURE; it never claims a zero.
 */
#ifndef TSI_NUMBER_EPSILON_H
#define TSI_NUMBER_EPSILON_H

#include "base/bits.h"
#include <float.h>
#include <math.h>

/* Methods 1 and 16 differ from 0 only for types narrower than double. configure tests the same. */
#if defined(__FAST_MATH__) || DBL_MANT_DIG != 53 ||                                                \
    (FLT_EVAL_METHOD != 0 && FLT_EVAL_METHOD != 1 && FLT_EVAL_METHOD != 16)
#error "the error bounds need IEEE doubles: no -ffast-math and no x87 (try -msse2 -mfpmath=sse)"
#endif

#define TSI_EPSILON 0x1p-52

/* A value that is scaled to below 2^-TSI_FLUSH_BITS is "flushed": it is taken as 0. A product of
 * three values that were not flushed then cannot underflow. */
enum { TSI_FLUSH_BITS = 300 };

enum { TSI_UNSURE = 2 };

static inline int tsi_filter_sign(double value, double bound) {
    return fabs(value) > bound ? 1 - 2 * (int)(tsi_double_bits(value) >> 63) : TSI_UNSURE;
}

#endif
