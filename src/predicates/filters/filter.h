/* The first stage of every test: the polynomial in plain doubles, with a proven bound on its error.
 *
 * Operands are triples scaled so that no entry exceeds 1, which makes each bound a small multiple
 * of e = 2^-52 and of the operands' own errors. number/epsilon.h has the model of rounding. Each
 * bound is derived above its function, and proved in proofs/filter.gappa.
 */
#ifndef TSI_PREDICATES_FILTERS_FILTER_H
#define TSI_PREDICATES_FILTERS_FILTER_H

#include "base/verify.h"
#include "number/epsilon.h"
#include <topsweep/base.h>

/* Some positive multiple of the true triple is within `error` of c in each entry, and |c[k]| <= 1.
 * The error is at most TSI_MOST_ERROR, or else it is TSI_NO_BOUND, under which every filter
 * abstains. */
typedef struct tsi_approx {
    double c[3];
    double error;
} tsi_approx;

#define TSI_NO_BOUND 16.0
#define TSI_MOST_ERROR 0x1p-10

static inline bool tsi_error_is_valid(double error) {
    return error >= 0 && (error <= TSI_MOST_ERROR || error == TSI_NO_BOUND);
}

static inline bool tsi_approx_is_valid(const tsi_approx *triple) {
    return tsi_none_above(triple->c, 3, 1) && tsi_error_is_valid(triple->error);
}

/* Have three rounded lines, or the like, no entry above `most` in magnitude? */
static inline bool tsi_triples_within(const double a[3], const double b[3], const double c[3],
                                      double most) {
    return tsi_none_above(a, 3, most) && tsi_none_above(b, 3, most) && tsi_none_above(c, 3, most);
}

typedef struct tsi_span {
    double low, high;
} tsi_span;

static inline double tsi_determinant_d(const double a[3], const double b[3], const double c[3]) {
    return a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) +
           a[2] * (b[0] * c[1] - b[1] * c[0]);
}

/* Each of the six terms moves by at most the sum of the three errors, times 1 + 2^-9. Rounding adds
 * 6e for the inner products, 6e for the minors, 6e for the outer products and 4e + 6e for the sums:
 * 28e in all. */
static inline int tsi_filter_determinant(const tsi_approx *a, const tsi_approx *b,
                                         const tsi_approx *c) {
    TSI_CHECK(tsi_approx_is_valid(a) && tsi_approx_is_valid(b) && tsi_approx_is_valid(c));
    const double bound = 7 * (a->error + b->error + c->error) + 32 * TSI_EPSILON;
    return tsi_filter_sign(tsi_determinant_d(a->c, b->c, c->c), bound);
}

/* The bound above where each error is e, as for rounded lines: 21e + 32e. */
#define TSI_ROUNDED_DETERMINANT_BOUND (53 * TSI_EPSILON)

/* The next two filters take exact entries below this in magnitude. Nothing then overflows, and an
 * underflow times two other factors is far below their constant terms. */
#define TSI_MODERATE 0x1p300

/* For such entries, or else for entries of at most 1 that are flushed or have a relative error of
 * 4e. Each term has 3 * 4e from its factors and 5e from the roundings on its way to the sum: 17e of
 * the sum of the terms' magnitudes, and 18e covers second order. */
static inline int tsi_filter_determinant_relative(const double a[3], const double b[3],
                                                  const double c[3]) {
    TSI_CHECK(tsi_triples_within(a, b, c, TSI_MODERATE));
    const double magnitude = fabs(a[0]) * (fabs(b[1] * c[2]) + fabs(b[2] * c[1])) +
                             fabs(a[1]) * (fabs(b[2] * c[0]) + fabs(b[0] * c[2])) +
                             fabs(a[2]) * (fabs(b[0] * c[1]) + fabs(b[1] * c[0]));
    return tsi_filter_sign(tsi_determinant_d(a, b, c),
                           18 * TSI_EPSILON * magnitude + TSI_LOST_TERMS);
}

/* Positive if three points, each an exact x and y, turn left. Each product has 3e, from two
 * differences and itself. The last subtraction keeps the sign, and 4e covers second order. */
static inline int tsi_filter_orientation(const double p[2], const double q[2], const double r[2]) {
    TSI_CHECK(
        tsi_none_above((const double[]){p[0], p[1], q[0], q[1], r[0], r[1]}, 6, TSI_MODERATE));
    const double left = (q[0] - p[0]) * (r[1] - p[1]);
    const double right = (q[1] - p[1]) * (r[0] - p[0]);
    return tsi_filter_sign(left - right, 4 * TSI_EPSILON * (fabs(left) + fabs(right)) + 0x1p-700);
}

/* Three terms move by the sum of both errors, times 1 + 2^-10; rounding adds 3e + 2e + 3e. */
static inline int tsi_filter_dot(const tsi_approx *a, const tsi_approx *b) {
    TSI_CHECK(tsi_approx_is_valid(a) && tsi_approx_is_valid(b));
    const double value = a->c[0] * b->c[0] + a->c[1] * b->c[1] + a->c[2] * b->c[2];
    return tsi_filter_sign(value, 4 * (a->error + b->error) + 9 * TSI_EPSILON);
}

/* The error of an entry of a cross product: two terms move by the sum of both errors, times
 * 1 + 2^-10; rounding adds 2e + 2e. */
static inline double tsi_filter_minor_error(double a_error, double b_error) {
    TSI_CHECK(tsi_error_is_valid(a_error) && tsi_error_is_valid(b_error));
    return 2.25 * (a_error + b_error) + 4.5 * TSI_EPSILON;
}

/* The slope of line a, less that of line b. */
static inline int tsi_filter_slopes(const tsi_approx *a, const tsi_approx *b) {
    TSI_CHECK(tsi_approx_is_valid(a) && tsi_approx_is_valid(b));
    return tsi_filter_sign(b->c[0] * a->c[1] - a->c[0] * b->c[1],
                           tsi_filter_minor_error(a->error, b->error));
}

/* Bounds on X / W, where x and w are within `error` >= e of X and W, and |w| <= 2. With q = x / w
 * and w >= 2 * error, |X / W - q| <= error (1 + |q|) / (w - error) <= 2 error (1 + |q|) / w.
 * Rounding q and the two ends adds 3e |q|. The factors 2.125 and 4 cover the rounding of the
 * radius. */
static inline tsi_span tsi_filter_quotient_span(double x, double w, double error) {
    TSI_CHECK(error >= TSI_EPSILON && fabs(w) <= 2);
    if (w < 2 * error) {
        return (tsi_span){-INFINITY, INFINITY};
    }
    const double inverse = 1 / w;
    const double q = x * inverse;
    const double radius = (2.125 * error * inverse + 4 * TSI_EPSILON) * (1 + fabs(q));
    return (tsi_span){q - radius, q + radius};
}

static inline tsi_span tsi_filter_point_span(const tsi_approx *point) {
    return tsi_filter_quotient_span(point->c[0], point->c[2], point->error);
}

/* W is positive, so |w| is no further from it than w. */
static inline tsi_span tsi_filter_crossing_span(const tsi_approx *shallow,
                                                const tsi_approx *steep) {
    const double *a = shallow->c;
    const double *b = steep->c;
    return tsi_filter_quotient_span(a[1] * b[2] - a[2] * b[1], fabs(a[0] * b[1] - a[1] * b[0]),
                                    tsi_filter_minor_error(shallow->error, steep->error));
}

/* The value in a, less that in b. */
static inline int tsi_filter_spans(tsi_span a, tsi_span b) {
    const int sign = (a.low > b.high) - (a.high < b.low);
    return sign != 0 ? sign : TSI_UNSURE;
}

/* The exact sign, with which a filter or another early stage must agree. */
static inline int tsi_confirm(int early, int exact) {
    TSI_CHECK(early == TSI_UNSURE || early == exact);
    return exact;
}

#endif
