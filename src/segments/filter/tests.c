/* Exact tests on rounded segments. The header has the order of their stages. */
#include "segments/filter/tests.h"

#include "predicates/stages/bits.h"

/* One end of a rounded segment. */
typedef struct rounded_point {
    double xy[2];
    uint32_t position;
    int end;
} rounded_point;

TSI_INLINE rounded_point end_of(const tsi_rounded_segments *segments, uint32_t position, int end) {
    return (rounded_point){
        {segments->column[2 * end][position], segments->column[2 * end + 1][position]},
        position,
        end};
}

static const tsi_number *numbers_of(tsi_number room[4], const tsi_rounded_segments *segments,
                                    const rounded_point *p) {
    const uint32_t row = tsi_rounded_input_row(segments, p->position);
    return &tsi_input_segment(room, segments->input, row)[2 * p->end];
}

TSI_OUT_OF_LINE int compare_numbers(const tsi_rounded_segments *segments, const rounded_point *p,
                                    const rounded_point *q, int axis) {
    tsi_number room[2][4];
    return tsi_number_compare(&numbers_of(room[0], segments, p)[axis],
                              &numbers_of(room[1], segments, q)[axis]);
}

TSI_INLINE bool agree(const tsi_rounded_segments *segments, const rounded_point *p,
                      const rounded_point *q, int axis) {
    return p->xy[axis] == q->xy[axis] &&
           (segments->faithful || compare_numbers(segments, p, q, axis) == 0);
}

/* Negative if p comes first from left to right. */
TSI_INLINE int compare_ends(const tsi_rounded_segments *segments, const rounded_point *p,
                            const rounded_point *q) {
    int sign = 0;
    for (int axis = 0; axis < 2 && sign == 0; axis++) {
        const double difference = p->xy[axis] - q->xy[axis];
        sign = segments->faithful || fabs(difference) > segments->apart[axis]
                   ? (difference > 0) - (difference < 0)
                   : compare_numbers(segments, p, q, axis);
        TSI_CHECK(sign == compare_numbers(segments, p, q, axis));
    }
    return sign;
}

static int exact_turn(const tsi_rounded_segments *segments, const rounded_point *p,
                      const rounded_point *q, const rounded_point *r) {
    tsi_number room[3][4];
    return tsi_orientation(numbers_of(room[0], segments, p), numbers_of(room[1], segments, q),
                           numbers_of(room[2], segments, r));
}

/* The turn is (qx - px) (ry - py) - (qy - py) (rx - px). It is zero if each product has a zero
 * factor, as with a repeated point or along an axis, or if r is q. */
static int unsure_turn(tsi_segment_tests *tests, const rounded_point *p, const rounded_point *q,
                       const rounded_point *r) {
    const tsi_rounded_segments *s = tests->segments;
    if ((agree(s, q, r, 0) && agree(s, q, r, 1)) ||
        ((agree(s, p, q, 0) || agree(s, p, r, 1)) && (agree(s, p, q, 1) || agree(s, p, r, 0)))) {
        return 0;
    }
    int sign = TSI_UNSURE;
    if (s->error == 0 && s->faithful) {
        /* The doubles are exact. If one point is too far off for their bits to be aligned, the
         * relative filter decides, provided that it starts from a near point: q, or else r. */
        sign = tsi_orientation_of_bits(p->xy, q->xy, r->xy);
        sign = sign != TSI_UNSURE ? sign : tsi_filter_orientation(q->xy, r->xy, p->xy);
        sign = sign != TSI_UNSURE ? sign : tsi_filter_orientation(r->xy, p->xy, q->xy);
    }
    tests->exact_turns++;
    return sign != TSI_UNSURE ? sign : exact_turn(s, p, q, r);
}

TSI_INLINE int turn(tsi_segment_tests *tests, const rounded_point *p, const rounded_point *q,
                    const rounded_point *r, double bound) {
    const double value = tsi_turn_d(p->xy[0], p->xy[1], q->xy[0], q->xy[1], r->xy[0], r->xy[1]);
    int sign = (value > bound) - (value < -bound);
    if (!tsi_bound_proves_zero(tests->segments, bound) && sign == 0) {
        sign = unsure_turn(tests, p, q, r);
    }
    TSI_CHECK(sign == exact_turn(tests->segments, p, q, r));
    return sign;
}

TSI_INLINE tsi_box box_of(const rounded_point *p, const rounded_point *q) {
    return (tsi_box){{tsi_least(p->xy[0], q->xy[0]), tsi_least(p->xy[1], q->xy[1])},
                     {tsi_greatest(p->xy[0], q->xy[0]), tsi_greatest(p->xy[1], q->xy[1])}};
}

/* Fills in the four ends of two segments, and returns the bound for turns among them. */
TSI_INLINE double load_ends(rounded_point end[4], const tsi_rounded_segments *segments, uint32_t a,
                            uint32_t b) {
    end[0] = end_of(segments, a, 0);
    end[1] = end_of(segments, a, 1);
    end[2] = end_of(segments, b, 0);
    end[3] = end_of(segments, b, 1);
    const tsi_box boxes[2] = {box_of(&end[0], &end[1]), box_of(&end[2], &end[3])};
    const tsi_box both = tsi_box_union(&boxes[0], &boxes[1]);
    return tsi_turn_bound(&both, segments->error);
}

int tsi_segments_turn(tsi_segment_tests *tests, uint32_t a, uint32_t b, int end) {
    rounded_point ends[4];
    const double bound = load_ends(ends, tests->segments, a, b);
    tests->quick++;
    return turn(tests, &ends[0], &ends[1], &ends[2 + end], bound);
}

tsi_meeting tsi_segments_meeting(tsi_segment_tests *tests, uint32_t a, uint32_t b) {
    rounded_point end[4];
    const double bound = load_ends(end, tests->segments, a, b);
    int turns[4] = {turn(tests, &end[2], &end[3], &end[0], bound),
                    turn(tests, &end[2], &end[3], &end[1], bound), 0, 0};
    tests->quick++;
    if (turns[0] * turns[1] <= 0) {
        turns[2] = turn(tests, &end[0], &end[1], &end[2], bound);
        turns[3] = turn(tests, &end[0], &end[1], &end[3], bound);
    }
    const tsi_meeting meeting = tsi_meeting_unless_collinear(turns);
    if (meeting.ends != (TSI_A_ENDS | TSI_B_ENDS)) {
        return meeting;
    }
    const tsi_rounded_segments *s = tests->segments;
    int order[4];
    for (int k = 0; k < 4; k++) {
        order[k] = compare_ends(s, &end[k / 2], &end[2 + k % 2]);
    }
    return tsi_collinear_meeting(order,
                                 tsi_rounded_has_length(s, a) && tsi_rounded_has_length(s, b));
}

/* --- The order of points along a segment --- */

/* The distances are taken along the axis on which the segment is longer. Each is a difference of
 * two coordinates with their errors, and is rounded once. */
tsi_point_along tsi_end_along(const tsi_rounded_segments *segments, uint32_t position,
                              uint32_t other, int end) {
    const rounded_point p = end_of(segments, position, 0);
    const rounded_point q = end_of(segments, position, 1);
    const rounded_point r = end_of(segments, other, end);
    const tsi_box box = box_of(&p, &q);
    const int axis = box.high[1] - box.low[1] > box.high[0] - box.low[0];
    const double a = fabs(r.xy[axis] - p.xy[axis]);
    const double b = fabs(r.xy[axis] - q.xy[axis]);
    const double error =
        2 * tsi_box_error(&box, axis, segments->error) + 2 * TSI_EPSILON * (a + b) + 0x1p-600;
    return tsi_point_between(a, b, error, segments->unit[axis], other, end);
}

static const tsi_number *end_numbers(const tsi_rounded_segments *segments,
                                     const tsi_point_along *point) {
    return &tsi_rounded_numbers(segments, point->other)[2 * point->end];
}

/* A point comes before a crossing if it is on the same side of the crossing segment as the first
 * end is. */
static int compare_end_with_crossing(tsi_segment_tests *tests, uint32_t position,
                                     const tsi_point_along *end, const tsi_point_along *crossing) {
    return -tsi_segments_turn(tests, crossing->other, end->other, end->end) *
           tsi_segments_turn(tests, crossing->other, position, 0);
}

static int compare_along_exactly(tsi_segment_tests *tests, uint32_t position,
                                 const tsi_point_along *a, const tsi_point_along *b) {
    const tsi_rounded_segments *segments = tests->segments;
    const tsi_number *segment = tsi_rounded_numbers(segments, position);
    if (a->end != TSI_NO_END && b->end != TSI_NO_END) {
        const int sign = tsi_point_compare(end_numbers(segments, a), end_numbers(segments, b));
        return tsi_segment_rightward(segment) ? sign : -sign;
    }
    if (a->end != TSI_NO_END || b->end != TSI_NO_END) {
        return a->end != TSI_NO_END ? compare_end_with_crossing(tests, position, a, b)
                                    : -compare_end_with_crossing(tests, position, b, a);
    }
    /* If both ends of b are on one side of a, or on it, then so is b's crossing. */
    const int first = tsi_segments_turn(tests, a->other, b->other, 0);
    const int second = tsi_segments_turn(tests, a->other, b->other, 1);
    if (first * second >= 0) {
        return (first != 0 ? first : second) * tsi_segments_turn(tests, a->other, position, 0);
    }
    tests->exact_crossings++;
    return tsi_compare_crossings_along(segment, tsi_rounded_numbers(segments, a->other),
                                       tsi_rounded_numbers(segments, b->other));
}

int tsi_compare_along(tsi_segment_tests *tests, uint32_t position, const tsi_point_along *a,
                      const tsi_point_along *b) {
    int sign = tsi_filter_spans(a->span, b->span);
    /* Two different fractions differ by at least 1 over the product of their denominators. */
    const double widths = (a->span.high - a->span.low) + (b->span.high - b->span.low);
    if (sign == TSI_UNSURE && 2 * widths < a->step * b->step) {
        tests->quick++;
        sign = 0;
    }
    TSI_CHECK(sign == TSI_UNSURE ||
              sign == compare_along_exactly(&(tsi_segment_tests){.segments = tests->segments},
                                            position, a, b));
    return sign != TSI_UNSURE ? sign : compare_along_exactly(tests, position, a, b);
}
