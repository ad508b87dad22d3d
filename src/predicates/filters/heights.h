/* Bounds on the heights of rounded lines over a whole slab, in the approximate frame and the model
 * of filter.h. proofs/heights.gappa proves them.
 *
 * A border at x is written as a vector (u, w) = w (x, 1), with 0 < w <= 1 and |u| <= 1; a border
 * at infinity is (1, 0) or (-1, 0). Each x of the slab is then a weighted mean of the two borders'
 * vectors. The "scaled height" of the line y = a x + b there is a u + b w, less a "tilt" that is
 * the same for all lines. It is linear in the weights, so it stays between its values at the two
 * borders, and at each x the lines have the order of their scaled heights.
 *
 * The bounds are relative, as in tsi_filter_determinant_relative: an entry of a line has a relative
 * error of 4e, or is flushed. They must be, for data of which most rows fit a
 * line to within rounding. The frame then magnifies the place where those rows' duals nearly meet,
 * and the other lines pass some 2^50 away. The lines are the coordinates' deep ones, which keep
 * entries down to 2^-TSI_DEEP_FLUSH_BITS, so that data may span the whole range of doubles.
 */
#ifndef TSI_PREDICATES_FILTERS_HEIGHTS_H
#define TSI_PREDICATES_FILTERS_HEIGHTS_H

#include "predicates/filters/filter.h"

/* Entries i and j of two lines give a minor, whose terms have 8e from them and two roundings. */
static inline double tsi_relative_minor(double *error, const double a[3], const double b[3], int i,
                                        int j) {
    TSI_CHECK(tsi_none_above(a, 3, 1) && tsi_none_above(b, 3, 1));
    *error = 11 * TSI_EPSILON * (fabs(a[i] * b[j]) + fabs(a[j] * b[i])) + TSI_DEEP_LOST_TERMS;
    return a[i] * b[j] - a[j] * b[i];
}

/* Bounds on the x of a crossing, which stay tight far from the origin. The radius is that of
 * tsi_filter_quotient_span, but with an error of its own for each of x and w. */
static inline tsi_span tsi_border_span(const double shallow[3], const double steep[3]) {
    double x_error = 0;
    double w_error = 0;
    const double x = tsi_relative_minor(&x_error, shallow, steep, 1, 2);
    const double w = fabs(tsi_relative_minor(&w_error, shallow, steep, 0, 1));
    if (w < 2 * w_error) {
        return (tsi_span){-INFINITY, INFINITY};
    }
    const double q = x / w;
    const double radius = 2.125 * (x_error + fabs(q) * w_error) / w + 3 * TSI_EPSILON * fabs(q);
    return (tsi_span){q - radius, q + radius};
}

/* Each border is (u, tilt, w), with no entry above 1 in magnitude. Only u is rounded. */
typedef struct tsi_slab_view {
    double border[2][3];
} tsi_slab_view;

/* Without a tilt. At least one end of `x` is finite. */
static inline tsi_slab_view tsi_slab_view_of(tsi_span x) {
    TSI_CHECK(x.low <= x.high && !(isinf(x.low) && isinf(x.high)));
    tsi_slab_view view;
    for (int k = 0; k < 2; k++) {
        const double at = k == 0 ? x.low : x.high;
        const double w = 0.5 / (fabs(at) > 1 ? fabs(at) : 1);
        view.border[k][0] = w > 0 ? at * w : copysign(0.5, at);
        view.border[k][1] = 0;
        view.border[k][2] = w;
    }
    return view;
}

/* Gives both borders of a view from tsi_slab_view_of the same w, or else about the same |u|. Both
 * ends of `x` are finite and have one sign. Any w will do, so this is no less exact. */
static inline void tsi_slab_view_rescale(tsi_slab_view *view, tsi_span x, bool same_w) {
    const double far = fmax(fabs(x.low), fabs(x.high));
    const double near = fmin(fabs(x.low), fabs(x.high));
    for (int k = 0; k < 2; k++) {
        const double at = k == 0 ? x.low : x.high;
        const double w = same_w ? 0.5 / fmax(far, 1) : 0.5 * fmin(near, 1) / fabs(at);
        view->border[k][0] = at * w;
        view->border[k][2] = w;
    }
}

/* The scaled height of (A, B, C) is -(A u + B tilt + C w) / B. Each of the three terms has 4e from
 * its entry, 4e from B and e from u. It then meets six roundings on its way to an end of the span:
 * 15e of the terms' magnitudes in all, and 16e covers second order. */
static inline tsi_span tsi_border_height(const double border[3], const double line[3]) {
    TSI_CHECK(tsi_none_above(border, 3, 1) && tsi_none_above(line, 3, 1));
    if (line[1] <= 0) {
        return (tsi_span){-INFINITY, INFINITY};
    }
    const double term[3] = {line[0] * border[0], line[1] * border[1], line[2] * border[2]};
    const double magnitude = fabs(term[0]) + fabs(term[1]) + fabs(term[2]);
    const double inverse = 1 / line[1];
    const double height = -(term[0] + term[1] + term[2]) * inverse;
    const double radius = (16 * TSI_EPSILON * magnitude + TSI_DEEP_LOST_TERMS) * inverse;
    return (tsi_span){height - radius, height + radius};
}

/* Holds every scaled height of the line in the slab. It is infinite if B is taken as 0. */
static inline tsi_span tsi_slab_heights(const tsi_slab_view *view, const double line[3]) {
    const tsi_span left = tsi_border_height(view->border[0], line);
    const tsi_span right = tsi_border_height(view->border[1], line);
    return (tsi_span){left.low < right.low ? left.low : right.low,
                      left.high > right.high ? left.high : right.high};
}

/* For two curves whose scaled heights stay within `lower` and `upper` in some part of the view:
 * bounds on the true distance from one up to the other, at every x of that part.
 *
 * That distance is the scaled one divided by the w of x. The w is a weighted mean of those of the
 * two borders, and nothing more is known of it, because the part need not reach either border. So
 * the lower bound is divided by the greater w, and the upper bound by the lesser, which is 0 at
 * infinity. Each bound takes three roundings, which 4e covers. A quotient may have overflowed once
 * it is above `far`. */
static inline tsi_span tsi_slab_distance(const tsi_slab_view *view, tsi_span lower,
                                         tsi_span upper) {
    const bool rising = view->border[1][2] > view->border[0][2];
    const double most_w = view->border[rising][2];
    const double least_w = view->border[!rising][2];
    const double least = upper.low > lower.high ? upper.low - lower.high : 0;
    const double far = tsi_power_of_two(TSI_DEEP_FLUSH_BITS);
    const double low = least / most_w * (1 - 4 * TSI_EPSILON);
    const double high =
        least_w > 0 ? (upper.high - lower.low) / least_w * (1 + 4 * TSI_EPSILON) : INFINITY;
    return (tsi_span){low < far ? low : far, high < far ? high : INFINITY};
}

/* The lines y = a x + b with a and b in two spans, whose ends are exact and moderate. */
typedef struct tsi_line_box {
    tsi_span slope, intercept;
} tsi_line_box;

/* Holds the scaled heights of them all. Those are linear in a and b, so the corners decide. A
 * power of two scales each corner's line without rounding. */
static inline tsi_span tsi_box_heights(const tsi_slab_view *view, const tsi_line_box *box) {
    tsi_span all = {INFINITY, -INFINITY};
    for (int corner = 0; corner < 4; corner++) {
        const double a = corner % 2 == 0 ? box->slope.low : box->slope.high;
        const double b = corner / 2 == 0 ? box->intercept.low : box->intercept.high;
        TSI_CHECK(tsi_none_above((const double[]){a, b}, 2, TSI_MODERATE));
        double scale = 1;
        while (fabs(a) * scale > 1 || fabs(b) * scale > 1) {
            scale /= 2;
        }
        const tsi_span own = tsi_slab_heights(view, (double[]){-a * scale, scale, -b * scale});
        all = (tsi_span){own.low < all.low ? own.low : all.low,
                         own.high > all.high ? own.high : all.high};
    }
    return all;
}

/* True only if the line is in the box. */
static inline bool tsi_box_holds(const tsi_line_box *box, const tsi_approx *line) {
    const tsi_span a = tsi_filter_quotient_span(-line->c[0], line->c[1], line->error);
    const tsi_span b = tsi_filter_quotient_span(-line->c[2], line->c[1], line->error);
    return box->slope.low <= a.low && a.high <= box->slope.high && box->intercept.low <= b.low &&
           b.high <= box->intercept.high;
}

#endif
