/* Degenerate inputs, from a seed or from a fuzzer's bytes. A family gives the coincidences, in
 * small numbers; a disguise then makes the numbers hard. */
#ifndef TEST_FAMILIES_H
#define TEST_FAMILIES_H

#include "tests/support/random.h"
#include "tests/support/rows.h"

/* Each is a way to place points. A line is the dual of a point or passes through two, and a
 * segment joins two. */
typedef enum test_family {
    FAMILY_GRID,      /* 2 to 7 on a side, with repeats */
    FAMILY_COLLINEAR, /* on the line through two earlier points; its duals are pencils */
    FAMILY_CROSSINGS, /* where two lines through earlier points meet */
    FAMILY_ALIGNED,   /* with the x or the y of an earlier point; its duals are parallels */
    FAMILY_STAR,      /* opposite an earlier point, so that many edges cross at the origin */
    FAMILY_CONVEX,    /* on a parabola */
    FAMILY_SCATTERED, /* anywhere in a box of 16 bits */
    FAMILY_MIXED,     /* each point by any of the above */
    FAMILY_CLUSTERED, /* clusters within clusters, from 1 to 1e-15 wide, and often flat */
    FAMILY_COUNT
} test_family;

/* All but the last three keep every coincidence. */
typedef enum test_disguise {
    DISGUISE_NONE,
    DISGUISE_DECIMAL,    /* tenths */
    DISGUISE_MAP,        /* millimetres, five million from the origin */
    DISGUISE_EXTREME,    /* each axis times 1e300 or 1e-300 */
    DISGUISE_SUBNORMAL,  /* times 2^-1074 */
    DISGUISE_WORD,       /* an affine map of 4 to 64 bits, across the limits of machine integers */
    DISGUISE_LONG,       /* an affine map of 200 digits */
    DISGUISE_PROJECTIVE, /* each point gets a denominator of its own */
    DISGUISE_SCALED,     /* an axis, or both, times any power of two: see random_exponent */
    DISGUISE_THRESHOLD,  /* an affine map whose entries have the bits of random_length */
    DISGUISE_ROUNDED,    /* scaled by a fraction and cut to 53 bits: ties become near misses */
    DISGUISE_NUDGED,     /* some numbers move by one unit in the 53rd place, or far less */
    DISGUISE_UNEVEN,     /* some numbers are scaled by powers of two up to 2^1000 */
    DISGUISE_COUNT
} test_disguise;

/* Initialises `rows` with `count` rows of TSW_LINES (in either form), TSW_POINTS or TSW_SEGMENTS;
 * with fewer if the bytes run out. */
void rows_family(test_rows *rows, tsw_kind kind, uint32_t count, test_family family,
                 test_disguise disguise, test_random *random);

/* The same with any family and disguise, and 0 to `most` rows. */
void rows_degenerate(test_rows *rows, tsw_kind kind, uint32_t most, test_random *random);

/* Initialises `rows` with (a, b) for a and b below `side`: points, or the lines y = a x + b. */
void rows_grid(test_rows *rows, tsw_kind kind, int32_t side);

/* Changes a table of points, for rows_family. */
void points_disguise(test_rows *points, test_disguise disguise, test_random *random);

/* Multiplies by base^exponent. */
void rational_scale(mpq_ptr value, uint32_t base, int32_t exponent);

/* --- Magnitudes, for tables of any number of columns --- */

/* A number of bits within 4 of one at which some stage of the tests gives way to the next. */
uint32_t random_length(test_random *random);

/* Any exponent of a double, subnormals included; more often one near the limit of some stage. */
int32_t random_exponent(test_random *random);

/* Multiplies one column or more by 2 to such exponents. */
void rows_scale_columns(test_rows *rows, test_random *random);

/* The cluster that is being filled. It starts zeroed. */
typedef struct test_cluster {
    uint32_t left;    /* the rows that it still takes */
    uint32_t centre;  /* an earlier row */
    int32_t digits;   /* it is about 10^-digits long, */
    int32_t flatness; /* and so many digits thinner, */
    int32_t slope;    /* along this slope */
} test_cluster;

/* Adds a row of FAMILY_CLUSTERED, and returns its number. */
uint32_t rows_add_clustered(test_rows *rows, test_cluster *cluster, test_random *random);

#endif
