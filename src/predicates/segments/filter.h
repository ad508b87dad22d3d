/* The error bounds of the first stage of tests on segments whose ends are rounded to doubles. The
 * model of errors is that of filters/filter.h, and `e` is TSI_EPSILON. */
#ifndef TSI_PREDICATES_SEGMENTS_FILTER_H
#define TSI_PREDICATES_SEGMENTS_FILTER_H

#include "base/bits.h"
#include "predicates/filters/filter.h"

typedef struct tsi_box {
    double low[2], high[2];
} tsi_box;

static inline double tsi_least(double a, double b) {
    return a < b ? a : b;
}

static inline double tsi_greatest(double a, double b) {
    return a > b ? a : b;
}

TSI_INLINE tsi_box tsi_box_union(const tsi_box *a, const tsi_box *b) {
    return (tsi_box){{tsi_least(a->low[0], b->low[0]), tsi_least(a->low[1], b->low[1])},
                     {tsi_greatest(a->high[0], b->high[0]), tsi_greatest(a->high[1], b->high[1])}};
}

TSI_INLINE bool tsi_boxes_meet(const tsi_box *a, const tsi_box *b) {
    return ((a->low[0] <= b->high[0]) & (b->low[0] <= a->high[0]) & (a->low[1] <= b->high[1]) &
            (b->low[1] <= a->high[1])) != 0;
}

/* The width plus the height. */
TSI_INLINE double tsi_box_size(const tsi_box *box) {
    return (box->high[0] - box->low[0]) + (box->high[1] - box->low[1]);
}

/* The bounds are for doubles below this in magnitude. A product of four differences then cannot
 * overflow, and tsi_scaled_get_d has cut no number down. */
#define TSI_MOST_MAGNITUDE 0x1p200

/* A greater number than this is "clamped" to it, which keeps all comparisons of boxes true. A box
 * that reaches it is given an error as large as itself, under which every filter abstains. So a
 * stray coordinate costs exact tests only for the few segments around it. */
#define TSI_CLAMPED (TSI_MOST_MAGNITUDE / 2)

/* Any other double is within 4e of its number, relatively, or is flushed. So in a box
 * whose greatest magnitude is M >= 2^-240, each is within 4.01e M of its number. */
#define TSI_LEAST_MAGNITUDE 0x1p-240
#define TSI_COORDINATE_ERROR (4.25 * TSI_EPSILON)

TSI_INLINE double tsi_box_error(const tsi_box *box, int axis, double error) {
    const double magnitude =
        tsi_greatest(tsi_greatest(-box->low[axis], box->high[axis]), TSI_LEAST_MAGNITUDE);
    return (TSI_RARELY(magnitude >= TSI_CLAMPED) ? 2 : error) * magnitude;
}

/* Positive if p, q and r turn left. */
TSI_INLINE double tsi_turn_d(double px, double py, double qx, double qy, double rx, double ry) {
    return (qx - px) * (ry - py) - (qy - py) * (rx - px);
}

/* A bound on the error of tsi_turn_d for three points in a box of width W and height H, whose
 * coordinates have the errors u and v.
 *
 * Those errors move a difference in x by 2u and one in y by 2v, so each of the two products moves
 * by 2u H + 2v W + 4u v. Rounding the differences and the product adds 3e W H to each, and the
 * subtraction adds 2e W H. The slack in u, v and the factor 9 covers the terms of second order and
 * the rounding of the bound itself. The last term covers underflow. */
#define TSI_TURN_ROUNDING (9 * TSI_EPSILON)

TSI_INLINE double tsi_turn_bound(const tsi_box *box, double error) {
    TSI_CHECK(tsi_none_above(box->low, 2, 2 * TSI_MOST_MAGNITUDE) &&
              tsi_none_above(box->high, 2, 2 * TSI_MOST_MAGNITUDE));
    const double u = tsi_box_error(box, 0, error);
    const double v = tsi_box_error(box, 1, error);
    const double width = box->high[0] - box->low[0];
    const double height = box->high[1] - box->low[1];
    return 4 * (u * height + v * width) + 8 * u * v + TSI_TURN_ROUNDING * width * height + 0x1p-900;
}

/* The turn of three points, given doubles that are within TSI_COORDINATE_ERROR of them; or
 * TSI_UNSURE. The doubles may have any magnitude. */
TSI_INLINE int tsi_filter_rounded_turn(const double p[2], const double q[2], const double r[2]) {
    tsi_box box;
    double magnitude = 0;
    for (int axis = 0; axis < 2; axis++) {
        box.low[axis] = tsi_least(tsi_least(p[axis], q[axis]), r[axis]);
        box.high[axis] = tsi_greatest(tsi_greatest(p[axis], q[axis]), r[axis]);
        magnitude = tsi_greatest(magnitude, tsi_greatest(-box.low[axis], box.high[axis]));
    }
    if (TSI_RARELY(magnitude >= TSI_MOST_MAGNITUDE)) {
        return TSI_UNSURE;
    }
    return tsi_filter_sign(tsi_turn_d(p[0], p[1], q[0], q[1], r[0], r[1]),
                           tsi_turn_bound(&box, TSI_COORDINATE_ERROR));
}

/* The vector filter tests for a separating line instead, which takes half the operations. Let d and
 * f be the directions of two segments, and m twice the vector between their middles. They cross if
 * |d x m| and |f x m| are both below |d x f|, and are apart if either is above it.
 *
 * Here d x m is a sum of two turns and d x f is their difference, so the errors of the coordinates
 * move the two by at most 4 times their share of tsi_turn_bound. The x of m is made of differences
 * from a corner of the box, in seven roundings of 10e W in all, and is at most 2W. So rounding adds
 * 14e W H to each product in d x m and 4e W H to their difference, 8e W H to d x f, and 4e W H to
 * the last subtraction. That makes 44e W H, which is below 5 times its share. */
#define TSI_SEPARATION_FACTOR 6

#endif
