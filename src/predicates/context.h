/* The predicate context: all that one thread needs to run tests on shared coordinates.
 *
 * It holds the counters, the cache of extended forms, scratch numbers for the last stage, and the
 * arithmetic of that stage. There are two arithmetics, fractions (rational.h) and the cosines of a
 * regular polygon (polygon.h). The tests reach either through a table of functions, and never ask
 * which one it is.
 */
#ifndef TSI_PREDICATES_CONTEXT_H
#define TSI_PREDICATES_CONTEXT_H

#include "base/verify.h"
#include "predicates/forms/forms.h"
#include <topsweep/predicates.h>

typedef struct tsi_predicates tsi_predicates;
typedef struct tsi_cosines tsi_cosines;

/* Where a function takes `scratch`, it returns that or else a stored triple. */
typedef struct tsi_arithmetic {
    /* If not, the "exact" forms are fixed-point numbers, precise enough to decide any test. */
    bool rational;

    const tsi_triple *(*point)(tsi_triple *scratch, tsi_predicates *predicates, uint32_t point);
    const tsi_triple *(*line)(tsi_triple *scratch, tsi_predicates *predicates, uint32_t line);

    /* Sets the fractional bits of those forms, where they have any, and returns what they were. */
    uint64_t (*set_precision)(tsi_predicates *predicates, uint64_t bits);

    /* The true sign of predicates->value, a sum of products of `degree` entries of those forms. */
    int (*sign)(const tsi_predicates *predicates, uint32_t degree);

    /* The sign of the determinant of three lines. */
    int (*determinant)(tsi_predicates *predicates, uint32_t a, uint32_t b, uint32_t c);

    /* For a rational point that is not of the input: positive if it is above the line; and the sign
     * of its coordinate `axis`, less that of `location`. */
    int (*side)(tsi_predicates *predicates, const tsi_triple *point, uint32_t line);
    int (*compare)(tsi_predicates *predicates, const tsi_triple *point, tsi_implicit_point location,
                   int axis);

    /* The coordinate, or else a fraction that rounds as it does, in any direction, to `places`
     * significant digits in base 2 or 10. */
    void (*coordinate)(mpq_ptr value, tsi_predicates *predicates, tsi_implicit_point location,
                       int axis, uint32_t base, uint64_t places);
} tsi_arithmetic;

/* See cache.h. */
typedef struct tsi_fixed_slot tsi_fixed_slot;
typedef struct tsi_split_slot tsi_split_slot;
typedef struct tsi_exact_slot tsi_exact_slot;

typedef struct tsi_cache {
    void *block;
    tsi_fixed_slot *fixed; /* the table, and then the spares */
    tsi_split_slot *split; /* as many as in that table */
    tsi_exact_slot *exact;
    size_t fixed_mask, exact_mask; /* the tables' sizes, less 1 */
    size_t spares;                 /* in use */
    double unit[2];                /* 2 to the coordinates' scale */
    double one;                    /* 1; or 4, which turns split.h off, if it would not serve */
    bool used;                     /* has any slot been filled? */
} tsi_cache;

struct tsi_predicates {
    const tsi_coordinates *coordinates;
    uint64_t decided[3]; /* by tsw_stage */
    tsi_cache cache;
    const tsi_arithmetic *arithmetic;
    tsi_triple operand[3], factor[2], end[2];
    mpz_t value;
    mpq_t coordinate[3];
    tsi_cosines *cosines; /* the state of a regular polygon's arithmetic */
};

/* The exact forms. `scratch` is any triple but the context's `factor` and `end`. */
static inline const tsi_triple *tsi_exact_point(tsi_triple *scratch, tsi_predicates *predicates,
                                                uint32_t point) {
    return predicates->arithmetic->point(scratch, predicates, point);
}

static inline const tsi_triple *tsi_exact_line(tsi_triple *scratch, tsi_predicates *predicates,
                                               uint32_t line) {
    return predicates->arithmetic->line(scratch, predicates, line);
}

static inline const tsi_triple *tsi_exact_implicit(tsi_triple *scratch, tsi_predicates *predicates,
                                                   tsi_implicit_point location) {
    if (location.steep == TSW_NONE) {
        return tsi_exact_point(scratch, predicates, location.shallow);
    }
    tsi_triple_cross(scratch, tsi_exact_line(&predicates->factor[0], predicates, location.shallow),
                     tsi_exact_line(&predicates->factor[1], predicates, location.steep));
    return scratch;
}

/* Sets predicates->value to the determinant of three triples. It overwrites factor[0]. */
static inline void tsi_exact_determinant(tsi_predicates *predicates, const tsi_triple *a,
                                         const tsi_triple *b, const tsi_triple *c) {
    tsi_triple_cross(&predicates->factor[0], b, c);
    tsi_triple_dot(predicates->value, a, &predicates->factor[0]);
}

/* How many entries of lines or points are multiplied in an entry of that triple. */
static inline uint32_t tsi_implicit_degree(tsi_implicit_point location) {
    return location.steep == TSW_NONE ? 1 : 2;
}

/* Counts a test that `stage` has tried. True if the sign needs no exact stage. */
static inline bool tsi_settled(tsi_predicates *predicates, tsw_stage stage, int sign) {
    predicates->decided[sign == TSI_UNSURE ? TSW_STAGE_EXACT : stage]++;
    return sign != TSI_UNSURE && !TSI_VERIFYING;
}

#endif
