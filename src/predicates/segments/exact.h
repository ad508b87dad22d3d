/* Exact tests and constructions on segments that are given by their numbers alone.
 *
 * A point is two numbers, x and y. A segment is four: its first end, and then its second.
 */
#ifndef TSI_PREDICATES_SEGMENTS_EXACT_H
#define TSI_PREDICATES_SEGMENTS_EXACT_H

#include "predicates/signs/loose.h"
#include <topsweep/segments.h>

static inline bool tsi_point_equal(const tsi_number *p, const tsi_number *q) {
    return tsi_number_equal(&p[0], &q[0]) && tsi_number_equal(&p[1], &q[1]);
}

/* Negative if p comes first from left to right. */
static inline int tsi_point_compare(const tsi_number *p, const tsi_number *q) {
    const int sign = tsi_number_compare(&p[0], &q[0]);
    return sign != 0 ? sign : tsi_number_compare(&p[1], &q[1]);
}

/* Does a segment run from left to right? One of no length does not. */
static inline bool tsi_segment_rightward(const tsi_number *segment) {
    return tsi_point_compare(&segment[0], &segment[2]) < 0;
}

/* The four ends of two segments a and b, as bits. */
enum {
    TSI_A_FIRST = 1,
    TSI_A_SECOND = 2,
    TSI_B_FIRST = 4,
    TSI_B_SECOND = 8,
    TSI_A_ENDS = TSI_A_FIRST | TSI_A_SECOND,
    TSI_B_ENDS = TSI_B_FIRST | TSI_B_SECOND
};

typedef struct tsi_meeting {
    tsw_relation relation; /* 0 if they are apart */
    uint32_t ends;         /* those that lie on the other segment */
} tsi_meeting;

/* Do two segments share only a point that is an end of both? */
static inline bool tsi_meeting_is_joint(tsi_meeting meeting) {
    return meeting.relation == TSW_TOUCH && (meeting.ends & TSI_A_ENDS) != 0 &&
           (meeting.ends & TSI_B_ENDS) != 0;
}

/* How two segments meet, given the turn from each end's other segment to that end, in the order of
 * the bits above. */
tsi_meeting tsi_meeting_from_turns(const int turn[4], const tsi_number *a, const tsi_number *b);

/* Its two halves. If the first gives all four ends, the segments are on one line, and the second
 * decides: order[2 i + j] compares end i of a with end j of b, and both may have a length. */
static inline tsi_meeting tsi_meeting_unless_collinear(const int turn[4]) {
    if (turn[0] * turn[1] > 0 || turn[2] * turn[3] > 0) {
        return (tsi_meeting){0};
    }
    uint32_t ends = 0;
    for (int k = 0; k < 4; k++) {
        ends |= (uint32_t)(turn[k] == 0) << k;
    }
    return (tsi_meeting){ends == 0 ? TSW_CROSS : TSW_TOUCH, ends};
}

tsi_meeting tsi_collinear_meeting(const int order[4], bool have_length);

/* Two segments each cross a third in one point. Negative if a does so nearer to its first end. */
int tsi_compare_crossings_along(const tsi_number *segment, const tsi_number *a,
                                const tsi_number *b);

/* --- Where two segments meet --- */

/* A point of the input, or else the crossing of two segments. All NULL is no point. */
typedef struct tsi_common_point {
    const tsi_number *point;
    const tsi_number *a, *b;
} tsi_common_point;

/* The leftmost or rightmost point that two segments share. `cross` says that they are known to
 * cross, which saves the tests. */
tsi_common_point tsi_common_point_of(const tsi_number *a, const tsi_number *b, bool cross,
                                     bool rightmost);

/* Its coordinates, as the functions of tsw_point give them. These check their arguments. */
tsw_status tsi_common_point_q(mpq_ptr x, mpq_ptr y, tsi_common_point point);
tsw_status tsi_common_point_d(double xy[2], tsi_common_point point);

#endif
