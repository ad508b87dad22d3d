/* Tests that take several crossings of rounded lines, or a crossing and a distance from it.
 * The model of errors is that of filter.h; `e` is TSI_EPSILON. */
#ifndef TSI_PREDICATES_FILTERS_CROSSINGS_H
#define TSI_PREDICATES_FILTERS_CROSSINGS_H

#include "predicates/coordinates.h"

/* The crossing of two rounded lines. */
static inline void tsi_crossing_d(double point[3], const double shallow[3], const double steep[3]) {
    TSI_CHECK(tsi_none_above(shallow, 3, 1) && tsi_none_above(steep, 3, 1));
    point[0] = shallow[1] * steep[2] - shallow[2] * steep[1];
    point[1] = shallow[2] * steep[0] - shallow[0] * steep[2];
    point[2] = shallow[0] * steep[1] - shallow[1] * steep[0];
}

/* On the error of the determinant of three such points. Halved, their entries are at most 1, with
 * the error 4.5e, half of tsi_filter_minor_error(e, e). So tsi_filter_determinant has the bound
 * 7 * 3 * 4.5e + 32e, and undoing the halving multiplies that by 8. */
#define TSI_CROSSINGS_TURN_BOUND (1012 * TSI_EPSILON)

/* A key that rises with the x of a crossing of rounded lines: X / (W + |X|), from -1 to 1. It is
 * minus infinity where it would be too uncertain, and NaN if a line is.
 *
 * x and w have the error 9e, so d = w + |x| has 18e and 4e from rounding. With t the true key,
 * |x / d - t| = |x - t d| / d <= 31e / d. For d >= 2^-16, and with the last rounding, that is below
 * 2^-31. Keys whose rounded difference reaches the margin are therefore in the true order. */
#define TSI_KEY_MARGIN 0x1p-29

static inline double tsi_crossing_key(const double shallow[3], const double steep[3]) {
    TSI_CHECK(tsi_none_above(shallow, 3, 1) && tsi_none_above(steep, 3, 1));
    const double x = shallow[1] * steep[2] - shallow[2] * steep[1];
    const double d = (shallow[0] * steep[1] - shallow[1] * steep[0]) + fabs(x);
    return isless(d, 0x1p-16) ? -INFINITY : x / d;
}

/* The same for integer lines with `exact_quotients`: x itself, which needs no margin. */
static inline double tsi_crossing_quotient(const double shallow[3], const double steep[3]) {
    return (shallow[1] * steep[2] - shallow[2] * steep[1]) /
           (shallow[0] * steep[1] - shallow[1] * steep[0]);
}

/* Does the difference of two keys tell whether the first is strictly left of the second? */
static inline bool tsi_keys_decide(double difference, double margin) {
    return fabs(difference) >= margin && fabs(difference) < INFINITY;
}

/* The crossing in the user's coordinates, not reduced. W > 0. */
static inline void tsi_crossing_exact(tsi_triple *point, const tsi_coordinates *coordinates,
                                      tsi_implicit_point location) {
    tsi_triple_cross(point, &coordinates->exact_line[location.shallow],
                     &coordinates->exact_line[location.steep]);
}

/* The height, or vertical distance, between a crossing (X, Y, W) and a line (A, B, C) is |A X + B Y
 * + C W| / (W B). The approximate frame keeps verticals, so it scales all heights alike. */
typedef struct tsi_height {
    double numerator, denominator;
} tsi_height;

/* With the whole cross product, the numerator is a determinant of three rounded lines. The
 * denominator has 9e from W, 2e from B since |W| <= 2, and 2e from rounding; 14e covers second
 * order. */
#define TSI_HEIGHT_DENOMINATOR_ERROR (14 * TSI_EPSILON)

static inline tsi_height tsi_height_approx(const double shallow[3], const double steep[3],
                                           const double line[3]) {
    TSI_CHECK(tsi_triples_within(shallow, steep, line, 1));
    return (tsi_height){fabs(tsi_determinant_d(line, shallow, steep)),
                        (shallow[0] * steep[1] - shallow[1] * steep[0]) * line[1]};
}

/* Above the true height, by a factor of at least 1 + 4e: this takes four roundings and adds 9e. It
 * is also above 2^-50, so that no product with it underflows. */
static inline double tsi_height_ceiling(tsi_height height) {
    const double least = height.denominator - TSI_HEIGHT_DENOMINATOR_ERROR;
    return least > TSI_EPSILON
               ? (height.numerator + TSI_ROUNDED_DETERMINANT_BOUND) / least * (1 + 9 * TSI_EPSILON)
               : INFINITY;
}

/* True only if the height is above the one whose ceiling is given. The three roundings here are
 * within the ceiling's spare 4e. */
static inline bool tsi_height_exceeds(tsi_height height, double ceiling) {
    return height.numerator - TSI_ROUNDED_DETERMINANT_BOUND >
           ceiling * (fabs(height.denominator) + TSI_HEIGHT_DENOMINATOR_ERROR);
}

#endif
