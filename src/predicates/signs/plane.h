/* The geometric tests on numbered lines and points. Each returns a sign, exactly, and cannot fail.
 * ladder.h has their stages.
 */
#ifndef TSI_PREDICATES_SIGNS_PLANE_H
#define TSI_PREDICATES_SIGNS_PLANE_H

#include "predicates/context.h"

/* The slope of a, less that of b. */
int tsi_slope_compare(tsi_predicates *predicates, uint32_t a, uint32_t b);

/* Of two parallel lines, the height of a less that of b. Of vertical ones, the left is the higher.
 */
int tsi_parallels_compare(tsi_predicates *predicates, uint32_t a, uint32_t b, bool vertical);

/* The determinant of three lines: 0 if they are concurrent or all parallel. If b is less steep than
 * c, it is positive when their crossing is above a. */
int tsi_lines_determinant(tsi_predicates *predicates, uint32_t a, uint32_t b, uint32_t c);

/* The same for a caller whose own tsi_filter_determinant has abstained. */
int tsi_lines_determinant_closely(tsi_predicates *predicates, uint32_t a, uint32_t b, uint32_t c);

/* The same by the last stage alone, and not counted: for the verify build. */
int tsi_lines_determinant_exactly(tsi_predicates *predicates, uint32_t a, uint32_t b, uint32_t c);

/* Along line l, which is parallel to neither: where it meets a, less where it meets b. */
int tsi_crossings_compare(tsi_predicates *predicates, uint32_t l, uint32_t a, uint32_t b);

/* Positive if the implicit point is above the line. */
int tsi_implicit_side(tsi_predicates *predicates, tsi_implicit_point location, uint32_t line);

/* The same for a point, with the first stage inline. */
static inline int tsi_point_side(tsi_predicates *predicates, uint32_t point, uint32_t line) {
    const int sign = tsi_filter_dot(&predicates->coordinates->point[point],
                                    &predicates->coordinates->line[line]);
    return tsi_is_filtered(predicates, sign)
               ? sign
               : tsi_implicit_side(predicates, tsi_explicit_point(point), line);
}

/* Positive if points p, q and r turn left. */
int tsi_points_turn(tsi_predicates *predicates, uint32_t p, uint32_t q, uint32_t r);

/* The same for three crossings, and a caller whose own filter has abstained. */
int tsi_crossings_turn(tsi_predicates *predicates, tsi_implicit_point a, tsi_implicit_point b,
                       tsi_implicit_point c);

/* Coordinate `axis` (0 for x, 1 for y) of a, less that of b. */
int tsi_implicit_compare_axis(tsi_predicates *predicates, tsi_implicit_point a,
                              tsi_implicit_point b, int axis);

/* The y of a, less that of b, where their x is the same and one of them is a crossing. */
int tsi_implicit_compare_at_x(tsi_predicates *predicates, tsi_implicit_point a,
                              tsi_implicit_point b);

/* Negative if a comes first from left to right. */
int tsi_implicit_compare(tsi_predicates *predicates, tsi_implicit_point a, tsi_implicit_point b);

/* Bounds on the implicit point's x in the approximate frame: implicit points with disjoint spans
 * need no other test. */
static inline tsi_span tsi_implicit_span(const tsi_coordinates *coordinates,
                                         tsi_implicit_point location) {
    return location.steep == TSW_NONE
               ? tsi_filter_point_span(&coordinates->point[location.shallow])
               : tsi_filter_crossing_span(&coordinates->line[location.shallow],
                                          &coordinates->line[location.steep]);
}

/* tsi_implicit_compare for a caller who keeps the spans. */
static inline int tsi_implicit_compare_within(tsi_predicates *predicates, tsi_implicit_point a,
                                              tsi_span a_span, tsi_implicit_point b,
                                              tsi_span b_span) {
    const int sign = tsi_filter_spans(a_span, b_span);
    return tsi_is_filtered(predicates, sign) ? sign : tsi_implicit_compare(predicates, a, b);
}

/* Roughly where an implicit point is in the approximate frame: a hint, never a ground for a
 * decision. */
void tsi_implicit_estimate(double xy[2], const tsi_coordinates *coordinates,
                           tsi_implicit_point location);

#endif
