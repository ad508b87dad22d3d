/* Tests that take several crossings of rounded lines, or a crossing and a distance from it.
 * The model of errors is that of filter.h; `e` is TSW_EPSILON. */
#ifndef TSW_PREDICATES_CROSSINGS_H
#define TSW_PREDICATES_CROSSINGS_H

#include "predicates/geometry.h"

/* The crossing of two rounded lines. */
static inline void tsw_crossing_d(double point[3], const double shallow[3], const double steep[3]) {
    point[0] = shallow[1] * steep[2] - shallow[2] * steep[1];
    point[1] = shallow[2] * steep[0] - shallow[0] * steep[2];
    point[2] = shallow[0] * steep[1] - shallow[1] * steep[0];
}

/* On the error of the determinant of three such points. Halved, their entries are at most 1, with
 * the error 4.5e, half of tsw_filter_minor_error(e, e). So tsw_filter_determinant has the bound
 * 7 * 3 * 4.5e + 32e, and undoing the halving multiplies that by 8. */
#define TSW_CROSSINGS_TURN_BOUND (1012 * TSW_EPSILON)

/* A key that rises with the x of a crossing of rounded lines: X / (W + |X|), from -1 to 1. It is
 * minus infinity where it would be too uncertain, and NaN if a line is.
 *
 * x and w have the error 9e, so d = w + |x| has 18e and 4e from rounding. With t the true key,
 * |x / d - t| = |x - t d| / d <= 31e / d. For d >= 2^-16, and with the last rounding, that is below
 * 2^-31. Keys whose rounded difference reaches the margin are therefore in the true order. */
#define TSW_KEY_MARGIN 0x1p-29

static inline double tsw_crossing_key(const double shallow[3], const double steep[3]) {
    const double x = shallow[1] * steep[2] - shallow[2] * steep[1];
    const double d = (shallow[0] * steep[1] - shallow[1] * steep[0]) + fabs(x);
    return isless(d, 0x1p-16) ? -INFINITY : x / d;
}

/* The same for small integer lines with `exact_quotients`: x itself, which needs no margin. */
static inline double tsw_crossing_quotient(const double shallow[3], const double steep[3]) {
    return (shallow[1] * steep[2] - shallow[2] * steep[1]) /
           (shallow[0] * steep[1] - shallow[1] * steep[0]);
}

/* Does the difference of two keys tell whether the first is strictly left of the second? */
static inline bool tsw_keys_decide(double difference, double margin) {
    return fabs(difference) >= margin && fabs(difference) < INFINITY;
}

/* The crossing in the user's coordinates, not reduced. W > 0. */
static inline void tsw_crossing_exact(tsw_triple *point, const tsw_geometry *geometry,
                                      tsw_site site) {
    tsw_triple_cross(point, &geometry->exact_line[site.shallow], &geometry->exact_line[site.steep]);
}

/* Positive if three crossings of whole lines turn left. The stages after the filter. */
int tsw_crossings_turn(tsw_judge *judge, tsw_site a, tsw_site b, tsw_site c);

/* The vertical gap between a crossing (X, Y, W) and a line (A, B, C) is |A X + B Y + C W| / (W B).
 * The approximate frame keeps verticals, so it scales all gaps alike. */
typedef struct tsw_gap {
    double numerator, denominator;
} tsw_gap;

/* With the whole cross product, the numerator is a determinant of three rounded lines. The
 * denominator has 9e from W, 2e from B since |W| <= 2, and 2e from rounding; 14e covers second
 * order. */
#define TSW_GAP_DENOMINATOR_ERROR (14 * TSW_EPSILON)

static inline tsw_gap tsw_gap_approx(const double shallow[3], const double steep[3],
                                     const double line[3]) {
    return (tsw_gap){fabs(tsw_determinant_d(line, shallow, steep)),
                     (shallow[0] * steep[1] - shallow[1] * steep[0]) * line[1]};
}

/* Above the true gap, by a factor of at least 1 + 4e: this takes four roundings and adds 9e. It is
 * also above 2^-50, so that no product with it underflows. */
static inline double tsw_gap_ceiling(tsw_gap gap) {
    const double least = gap.denominator - TSW_GAP_DENOMINATOR_ERROR;
    return least > TSW_EPSILON
               ? (gap.numerator + TSW_ROUNDED_DETERMINANT_BOUND) / least * (1 + 9 * TSW_EPSILON)
               : INFINITY;
}

/* True only if the gap is above the one whose ceiling is given. The three roundings here are
 * within the ceiling's spare 4e. */
static inline bool tsw_gap_exceeds(tsw_gap gap, double ceiling) {
    return gap.numerator - TSW_ROUNDED_DETERMINANT_BOUND >
           ceiling * (fabs(gap.denominator) + TSW_GAP_DENOMINATOR_ERROR);
}

#endif
