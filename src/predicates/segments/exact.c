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
static tsi_meeting meet_collinear(const tsi_number *a, const tsi_number *b) {
    int order[2][2];
    for (int i = 0; i < 2; i++) {
        order[i][0] = tsi_point_compare(&a[2 * i], &b[0]);
        order[i][1] = tsi_point_compare(&a[2 * i], &b[2]);
    }
    uint32_t ends = 0;
    bool before = false;
    bool after = false;
    for (int i = 0; i < 2; i++) {
        ends |= order[i][0] * order[i][1] <= 0 ? (uint32_t)TSI_A_FIRST << i : 0;
        ends |= order[0][i] * order[1][i] <= 0 ? (uint32_t)TSI_B_FIRST << i : 0;
        before |= order[i][0] < 0 || order[i][1] < 0;
        after |= order[i][0] > 0 || order[i][1] > 0;
    }
    if (ends == 0) {
        return (tsi_meeting){0};
    }
    const bool overlap =
        before && after && !tsi_point_equal(&a[0], &a[2]) && !tsi_point_equal(&b[0], &b[2]);
    return (tsi_meeting){overlap ? TSW_OVERLAP : TSW_TOUCH, ends};
}

tsi_meeting tsi_meeting_from_turns(const int turn[4], const tsi_number *a, const tsi_number *b) {
    if (turn[0] * turn[1] > 0 || turn[2] * turn[3] > 0) {
        return (tsi_meeting){0};
    }
    uint32_t ends = 0;
    for (int k = 0; k < 4; k++) {
        ends |= (uint32_t)(turn[k] == 0) << k;
    }
    if (ends == (TSI_A_ENDS | TSI_B_ENDS)) {
        return meet_collinear(a, b);
    }
    return (tsi_meeting){ends == 0 ? TSW_CROSS : TSW_TOUCH, ends};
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
