/* Exact tests on rounded segments, one pair at a time, for what the vector filter leaves open.
 *
 * Each tries the doubles first. Then it looks for a cheap reason for a tie: equal points, or
 * coordinates on a coarse grid. Only then does it turn to predicates/segments/exact.h.
 */
#ifndef TSI_SEGMENTS_FILTER_TESTS_H
#define TSI_SEGMENTS_FILTER_TESTS_H

#include "predicates/segments/exact.h"
#include "segments/filter/packets.h"

/* One thread's access to the segments, with a count of its tests by what they cost. */
typedef struct tsi_segment_tests {
    const tsi_rounded_segments *segments;
    uint64_t quick;           /* decided in doubles */
    uint64_t exact_turns;     /* in integers */
    uint64_t exact_crossings; /* by tsi_compare_crossings_along */
} tsi_segment_tests;

/* Are the two ends of the segment at a position different? */
static inline bool tsi_rounded_has_length(const tsi_rounded_segments *segments, uint32_t position) {
    double *const *c = segments->column;
    if (c[0][position] != c[2][position] || c[1][position] != c[3][position]) {
        return true;
    }
    const tsi_number *numbers = tsi_rounded_numbers(segments, position);
    return !tsi_point_equal(&numbers[0], &numbers[2]);
}

/* How the segments at two positions meet. */
tsi_meeting tsi_segments_meeting(tsi_segment_tests *tests, uint32_t a, uint32_t b);

/* The turn from the segment at position a to an end, 0 or 1, of that at b. */
int tsi_segments_turn(tsi_segment_tests *tests, uint32_t a, uint32_t b, int end);

/* --- The order of points along a segment --- */

enum { TSI_NO_END = 2 };

/* A point inside a segment, at which another segment crosses it or has an end. */
typedef struct tsi_point_along {
    tsi_span span; /* of its parameter, which is 0 at the segment's first end and 1 at its second */
    double step;   /* the parameter is a fraction, and this is at most 1 over its denominator */
    uint32_t other; /* the position of the other segment */
    int end;        /* which end of that it is, or TSI_NO_END */
} tsi_point_along;

/* The parameter is A / (A + B), where A and B are the distances of the segment's ends from some
 * line, in any measure. Here a and b are within `error` of them, and they are multiples of about
 * `unit`.
 *
 * With t the true parameter, a / (a + b) - t = ((a - A) (1 - t) - (b - B) t) / (a + b), which is at
 * most error / (a + b). Three roundings make the quotient, and one each end of the span. If a + b
 * is below the error, the span holds all of [0, 1]. A + B is at most 3 times the divisor. */
#define TSI_ALONG_ROUNDING (6 * TSI_EPSILON)

TSI_INLINE tsi_point_along tsi_point_between(double a, double b, double error, double unit,
                                             uint32_t other, int end) {
    const double inverse = 1 / tsi_greatest(a + b, error);
    const double radius = 1.125 * error * inverse + TSI_ALONG_ROUNDING;
    return (tsi_point_along){
        {a * inverse - radius, a * inverse + radius}, tsi_least(unit * inverse, 1) / 4, other, end};
}

/* Where the segment at `other` crosses that at `position`. The bound is tsi_turn_bound of a box
 * around both. */
TSI_INLINE tsi_point_along tsi_crossing_along(const tsi_rounded_segments *segments,
                                              uint32_t position, uint32_t other, double bound) {
    double *const *c = segments->column;
    const double a = tsi_turn_d(c[0][other], c[1][other], c[2][other], c[3][other], c[0][position],
                                c[1][position]);
    const double b = tsi_turn_d(c[0][other], c[1][other], c[2][other], c[3][other], c[2][position],
                                c[3][position]);
    return tsi_point_between(fabs(a), fabs(b), bound, segments->unit[0] * segments->unit[1], other,
                             TSI_NO_END);
}

/* Where an end of the segment at `other` lies inside that at `position`. */
tsi_point_along tsi_end_along(const tsi_rounded_segments *segments, uint32_t position,
                              uint32_t other, int end);

/* Negative if a is nearer to the first end of the segment at `position`. */
int tsi_compare_along(tsi_segment_tests *tests, uint32_t position, const tsi_point_along *a,
                      const tsi_point_along *b);

#endif
