/* The model of floating-point arithmetic on which every error bound rests.
 *
 * With e = 2^-52, an operation on doubles has a relative error of at most e in any rounding mode.
 * Underflow, flushed or not, adds at most 2^-1022, which the slack in each bound covers. A "filter"
 * computes a value with a bound on its error, and returns the sign if that is thereby proved.
 * Otherwise it abstains with TSI_UNSURE; it never claims a zero.
 *
 * Each constant on which a bound rests is stated once, and those that depend on it are derived from
 * it. The files in proofs/ read them from the source. A filter states what it needs of its
 * operands in a TSI_CHECK, which the verify build evaluates on every call.
 */
#ifndef TSI_NUMBER_EPSILON_H
#define TSI_NUMBER_EPSILON_H

#include "base/bits.h"
#include <fenv.h>
#include <float.h>
#include <math.h>
#include <stdbool.h>

/* Methods 1 and 16 differ from 0 only for types narrower than double. configure tests the same. */
#if defined(__FAST_MATH__) || DBL_MANT_DIG != 53 ||                                                \
    (FLT_EVAL_METHOD != 0 && FLT_EVAL_METHOD != 1 && FLT_EVAL_METHOD != 16)
#error "the error bounds need IEEE doubles: no -ffast-math and no x87 (try -msse2 -mfpmath=sse)"
#endif

#define TSI_EPSILON 0x1p-52

/* A value that is scaled to below 2^-TSI_FLUSH_BITS is "flushed": it is taken as 0. Whoever scales
 * it up afterwards magnifies that loss, and must allow for it or round again. */
enum { TSI_FLUSH_BITS = 300 };

/* More than all the terms that flushing and underflow take from a sum of up to nine products, whose
 * factors are at most 1. */
#define TSI_LOST_TERMS tsi_power_of_two(4 - TSI_FLUSH_BITS)

/* The same two for values that are multiplied only once, and so can be kept for longer. */
enum { TSI_DEEP_FLUSH_BITS = 990 };
#define TSI_DEEP_LOST_TERMS tsi_power_of_two(4 - TSI_DEEP_FLUSH_BITS)

/* Keeps a divisor from being 0. It is far below every error that a bound allows for. */
#define TSI_TINY 0x1p-300

/* 5^22 is the last power of five that is a double. */
enum { TSI_DOUBLE_FIVES = 22 };

/* Is no value above `most` in magnitude? NaN, on which filters abstain, passes. */
static inline bool tsi_none_above(const double *values, size_t count, double most) {
    bool none = true;
    for (size_t i = 0; i < count; i++) {
        none = none && !isgreater(fabs(values[i]), most);
    }
    return none;
}

/* For code that needs more than the model above: it sets rounding to nearest, subnormal numbers and
 * no traps. Give the result to fesetenv before returning to the user. */
static inline fenv_t tsi_default_environment(void) {
    fenv_t callers;
    fegetenv(&callers);
    fesetenv(FE_DFL_ENV);
    return callers;
}

enum { TSI_UNSURE = 2 };

static inline int tsi_filter_sign(double value, double bound) {
    return fabs(value) > bound ? 1 - 2 * (int)(tsi_double_bits(value) >> 63) : TSI_UNSURE;
}

#endif
