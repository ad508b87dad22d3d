/* Exact tests and constructions on the numbers of segments. How two segments meet follows from four
 * turns, and from the order of their ends if all four are zero. Crossings are computed in GMP. */
#include "predicates/segments/exact.h"

#include "predicates/stages/triple.h"

/* --- Lines and crossings in GMP --- */

int tsi_compare_crossings_along(const tsi_number *segment, const tsi_number *a,
                                const tsi_number *b) {
    const int axis = tsi_number_equal(&segment[0], &segment[2]) ? 1 : 0;
    tsi_triple point[2];
    mpz_t difference;
    mpz_init(difference);
    tsi_segments_crossing_init(&point[0], segment, a);
    tsi_segments_crossing_init(&point[1], segment, b);
    tsi_triple_minor(difference, &point[0], &point[1], axis, 2);
    const int sign = mpz_sgn(difference) * tsi_number_compare(&segment[axis + 2], &segment[axis]);
    mpz_clear(difference);
    tsi_triple_clear(&point[0]);
    tsi_triple_clear(&point[1]);
    return sign;
}

/* --- How two segments meet --- */

/* On one line, an end lies on the other segment unless it is before or after both ends of that. */
tsi_meeting tsi_collinear_meeting(const int order[4], bool have_length) {
    uint32_t ends = 0;
    bool before = false;
    bool after = false;
    for (int i = 0; i < 2; i++) {
        ends |= order[2 * i] * order[2 * i + 1] <= 0 ? (uint32_t)TSI_A_FIRST << i : 0;
        ends |= order[i] * order[2 + i] <= 0 ? (uint32_t)TSI_B_FIRST << i : 0;
        before |= order[2 * i] < 0 || order[2 * i + 1] < 0;
        after |= order[2 * i] > 0 || order[2 * i + 1] > 0;
    }
    if (ends == 0) {
        return (tsi_meeting){0};
    }
    return (tsi_meeting){before && after && have_length ? TSW_OVERLAP : TSW_TOUCH, ends};
}

tsi_meeting tsi_meeting_from_turns(const int turn[4], const tsi_number *a, const tsi_number *b) {
    const tsi_meeting meeting = tsi_meeting_unless_collinear(turn);
    if (meeting.ends != (TSI_A_ENDS | TSI_B_ENDS)) {
        return meeting;
    }
    int order[4];
    for (int k = 0; k < 4; k++) {
        order[k] = tsi_point_compare(&a[k & 2], &b[2 * (k & 1)]);
    }
    return tsi_collinear_meeting(order,
                                 !tsi_point_equal(&a[0], &a[2]) && !tsi_point_equal(&b[0], &b[2]));
}

/* --- Where they meet --- */

/* Unless they cross, what two segments share begins and ends with ends of theirs. */
tsi_common_point tsi_common_point_of(const tsi_number *a, const tsi_number *b, bool cross,
                                     bool rightmost) {
    tsi_common_point common = {NULL, a, b};
    if (cross) {
        return common;
    }
    const tsi_number *const end[4] = {&a[0], &a[2], &b[0], &b[2]};
    int turn[4];
    for (int k = 0; k < 4; k++) {
        const tsi_number *other = k < 2 ? b : a;
        const bool shared =
            tsi_point_equal(end[k], &other[0]) || tsi_point_equal(end[k], &other[2]);
        turn[k] = shared ? 0 : tsi_orientation(&other[0], &other[2], end[k]);
    }
    const uint32_t ends = tsi_meeting_from_turns(turn, a, b).ends;
    for (int k = 0; k < 4; k++) {
        if ((ends >> k & 1) != 0 &&
            (common.point == NULL || (tsi_point_compare(end[k], common.point) > 0) == rightmost)) {
            common.point = end[k];
        }
    }
    return common;
}

tsw_status tsi_common_point_q(mpq_ptr x, mpq_ptr y, tsi_common_point point) {
    if (x == NULL || y == NULL || point.a == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    if (point.point != NULL) {
        tsi_number_get_q(x, &point.point[0]);
        tsi_number_get_q(y, &point.point[1]);
        return TSW_OK;
    }
    tsi_triple crossing;
    tsi_segments_crossing_init(&crossing, point.a, point.b);
    tsi_triple_get_q(x, y, &crossing);
    tsi_triple_clear(&crossing);
    return TSW_OK;
}

tsw_status tsi_common_point_d(double xy[2], tsi_common_point point) {
    if (xy == NULL || point.a == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    if (point.point != NULL) {
        xy[0] = tsi_number_round(&point.point[0]);
        xy[1] = tsi_number_round(&point.point[1]);
        return TSW_OK;
    }
    tsi_segments_crossing_d(xy, point.a, point.b);
    return TSW_OK;
}
