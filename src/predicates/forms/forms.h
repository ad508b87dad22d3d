/* The numbered lines and points of an input, in the form that each stage of a test needs.
 *
 * Both are homogeneous triples. A point is (X, Y, W) with W > 0. A line is (A, B, C), with
 * A X + B Y + C W > 0 above it: B > 0, or B = 0 and A < 0. These forms are prepared:
 *
 *   approximate  doubles with an error bound, for the filter
 *   integer      machine integers, if the whole input fits
 *   exact        GMP integers
 *
 * The first two have coordinate frames of their own, which keep every sign; only the exact form is
 * in the user's coordinates. Once built, the forms never change, and threads may share them.
 * Three more, the extended forms, are made on demand by each thread (cache.h).
 */
#ifndef TSI_PREDICATES_FORMS_FORMS_H
#define TSI_PREDICATES_FORMS_FORMS_H

#include "number/algebraic/expression.h"
#include "predicates/filters/filter.h"
#include "predicates/stages/triple.h"
#include "predicates/stages/triple64.h"

/* The frame of the approximate forms: coefficient k of a line is its product with basis[k], times
 * 2^shift[k]. The basis is a direction to the right, the direction up, and an origin. */
typedef struct tsi_frame {
    tsi_triple basis[3];
    int32_t shift[3];
    bool spread;        /* the input's exponents lie far apart */
    bool plain;         /* the basis is the identity */
    uint32_t origin[2]; /* for points: the one whose x, and whose y, is the origin's; or TSW_NONE */
} tsi_frame;

typedef struct tsi_coordinates {
    uint32_t lines, points;
    uint32_t corners; /* of the regular polygon; 0 for other input */
    tsi_frame frame;
    int32_t scale[2]; /* 2 to these is a typical x and y: the units of the extended forms */
    tsi_approx *line, *point;
    tsi_approx *deep_line; /* whole lines with less flushed: see heights.h. It may equal `line`. */
    /* Only where exponents lie far apart: the exact whole lines, or the points, rounded. */
    tsi_scaled_double (*scaled_line)[3], (*scaled_point)[3];
    bool rounded;          /* each line was rounded from its exact form */
    tsi_triple64 *line64;  /* NULL unless all fit */
    int32_t (*point32)[2]; /* likewise */
    tsi_number unit32[2];  /* along each axis, a point is at unit32 * (origin32 + point32) */
    int64_t origin32[2];
    bool exact_determinants;  /* a determinant of three integer lines is exact in doubles */
    bool exact_quotients;     /* their crossings' coordinates differ even when rounded to doubles */
    tsi_triple *exact_line;   /* NULL where lines are made from their ends on demand */
    uint32_t (*ends)[2];      /* line -> its left and right point; NULL for whole lines */
    tsi_number *const *table; /* the input's numbers, which may move as it grows */
    uint32_t *source;         /* point -> which pair of numbers it is, or which corner */

    /* Input with expressions has no `table`. Its whole lines have a `source` too: their rows. */
    const tsi_expressions *expressions;
    uint32_t columns;       /* the cells of a point or a line */
    uint32_t cosine_degree; /* that of the expressions' field when these were prepared */
} tsi_coordinates;

/* The x and y of a point of rational input. */
static inline const tsi_number *tsi_point_numbers(const tsi_coordinates *coordinates,
                                                  uint32_t point) {
    return &(*coordinates->table)[2 * (size_t)coordinates->source[point]];
}

/* A point that is named rather than computed: the crossing of two lines, of which `steep` has the
 * greater slope; or, if `steep` is TSW_NONE, the input's point number `shallow`. */
typedef struct tsi_implicit_point {
    uint32_t shallow, steep;
} tsi_implicit_point;

static inline tsi_implicit_point tsi_explicit_point(uint32_t point) {
    return (tsi_implicit_point){point, TSW_NONE};
}

/* A line for a first stage that is written out in a hot loop: its integer form if `integer`. */
static inline void tsi_line_get_d(double c[3], const tsi_coordinates *coordinates, uint32_t line,
                                  bool integer) {
    for (int k = 0; k < 3; k++) {
        c[k] = integer ? (double)coordinates->line64[line].c[k] : coordinates->line[line].c[k];
    }
}

#endif
