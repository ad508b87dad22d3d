/* The predicate context: all that one thread needs to run tests on shared coordinates.
 *
 * It holds the counters, the cache of extended forms, scratch numbers for the last stage, and the
 * arithmetic of that stage. There are three: fractions (rational.c), expressions (algebraic.h) and
 * the cosines of a regular polygon (polygon.h). The tests reach each through a table of functions,
 * and never ask which one it is.
 */
#ifndef TSI_PREDICATES_CONTEXT_H
#define TSI_PREDICATES_CONTEXT_H

#include "base/verify.h"
#include "predicates/forms/forms.h"
#include <topsweep/predicates.h>

typedef struct tsi_predicates tsi_predicates;
typedef struct tsi_cosines tsi_cosines;
typedef struct tsi_approximations tsi_approximations;
typedef struct tsi_test tsi_test; /* see ladder.h */

/* Where a function takes `scratch`, it returns that or else a stored triple. */
typedef struct tsi_arithmetic {
    /* If not, the "exact" forms are fixed-point numbers, precise enough to decide any test. */
    bool rational;

    const tsi_triple *(*point)(tsi_triple *scratch, tsi_predicates *predicates, uint32_t point);
    const tsi_triple *(*line)(tsi_triple *scratch, tsi_predicates *predicates, uint32_t line);

    /* Sets the fractional bits of those forms, where they have any, and returns what they were. */
    uint64_t (*set_precision)(tsi_predicates *predicates, uint64_t bits);

    int (*sign)(tsi_predicates *predicates, const tsi_test *test);

    /* The coordinate, or else a fraction that rounds as it does, in any direction, to `places`
     * significant digits in base 2 or 10. */
    void (*coordinate)(mpq_ptr value, tsi_predicates *predicates, tsi_implicit_point location,
                       int axis, uint32_t base, uint64_t places);
} tsi_arithmetic;

extern const tsi_arithmetic tsi_rational_arithmetic;

/* See cache.h. */
typedef struct tsi_fixed_slot tsi_fixed_slot;
typedef struct tsi_split_slot tsi_split_slot;
typedef struct tsi_exact_slot tsi_exact_slot;

typedef struct tsi_split_units {
    double unit[2]; /* 2 to the coordinates' scale */
    double one;     /* 1; or 4, which turns split.h off, if it would not serve */
} tsi_split_units;

typedef struct tsi_cache {
    void *block;
    tsi_fixed_slot *fixed;
    tsi_split_slot *split; /* as many as those */
    tsi_exact_slot *exact;
    size_t fixed_mask, exact_mask; /* the tables' sizes, less 1 */
    tsi_split_units units;
    bool used; /* has any slot been filled? */
} tsi_cache;

struct tsi_predicates {
    const tsi_coordinates *coordinates; /* NULL if it is only for loose operands */
    uint64_t decided[3];                /* by tsw_stage */
    tsi_cache cache;
    const tsi_arithmetic *arithmetic;
    tsi_triple operand[3], factor[2], end[2];
    mpz_t value;
    mpq_t coordinate[3];
    tsi_cosines *cosines;               /* the state of a regular polygon's arithmetic */
    tsi_approximations *approximations; /* or of that for expressions */
};

/* After a failure there is nothing to clear. Clearing a zeroed predicate context does nothing. */
tsw_status tsi_predicates_init(tsi_predicates *predicates, const tsi_coordinates *coordinates);
void tsi_predicates_clear(tsi_predicates *predicates);

/* The same in constant time, for a few tests or one point: it caches next to nothing. */
tsw_status tsi_predicates_init_brief(tsi_predicates *predicates,
                                     const tsi_coordinates *coordinates);

/* The same without coordinates. */
void tsi_predicates_init_loose(tsi_predicates *predicates);

/* Drops what the context has kept about its coordinates, after they have been given other lines. */
void tsi_predicates_forget(tsi_predicates *predicates);

/* The exact forms. `scratch` is any triple but the context's `factor` and `end`. */
static inline const tsi_triple *tsi_exact_point(tsi_triple *scratch, tsi_predicates *predicates,
                                                uint32_t point) {
    return predicates->arithmetic->point(scratch, predicates, point);
}

static inline const tsi_triple *tsi_exact_line(tsi_triple *scratch, tsi_predicates *predicates,
                                               uint32_t line) {
    return predicates->arithmetic->line(scratch, predicates, line);
}

/* For a caller who would spare the cost of setting up the ladder: true, and counted, if the sign
 * from its filter is the answer. */
static inline bool tsi_is_filtered(tsi_predicates *predicates, int sign) {
    if (sign == TSI_UNSURE || TSI_VERIFYING) {
        return false;
    }
    predicates->decided[TSW_STAGE_FILTER]++;
    return true;
}

/* How many entries of lines or points are multiplied in an entry of that triple. */
static inline uint32_t tsi_implicit_degree(tsi_implicit_point location) {
    return location.steep == TSW_NONE ? 1 : 2;
}

#endif
