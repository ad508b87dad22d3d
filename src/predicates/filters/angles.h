/* Rough angles with a proven error, for directions that are seen along an axis in space.
 *
 * Seen along a vector f, a vector t is the direction (run, rise) of two of their minors. Its angle
 * is measured along the square |run| + |rise| = 1, which keeps the order of angles, and puts
 * opposite directions half a turn apart.
 */
#ifndef TSI_PREDICATES_FILTERS_ANGLES_H
#define TSI_PREDICATES_FILTERS_ANGLES_H

#include "predicates/signs/vector.h"

enum { TSI_TURN_BITS = 16, TSI_FULL_TURN = 1 << TSI_TURN_BITS, TSI_HALF_TURN = TSI_FULL_TURN / 2 };

/* The vectors below are the rounded copies of vectors of width 3, "balanced": each entry is
 * multiplied by a power of two that depends only on its index, from 1 to 2^TSI_MOST_BALANCING_BITS.
 * In a product of two entries, that magnifies twice what flushing has lost. */
enum { TSI_MOST_BALANCING_BITS = 100 };
#define TSI_BALANCED_LOST_TERMS (TSI_LOST_TERMS * tsi_power_of_two(2 * TSI_MOST_BALANCING_BITS))

/* The axis f, and the order of indices in which its greatest entry comes first. */
typedef struct tsi_axis {
    uint32_t index[3];
    double entry[3];
} tsi_axis;

static inline tsi_axis tsi_axis_of(const double *vector) {
    uint32_t greatest = 0;
    for (uint32_t k = 1; k < 3; k++) {
        greatest = fabs(vector[k]) > fabs(vector[greatest]) ? k : greatest;
    }
    tsi_axis axis;
    for (uint32_t k = 0; k < 3; k++) {
        axis.index[k] = (greatest + k) % 3;
        axis.entry[k] = vector[axis.index[k]];
    }
    return axis;
}

/* The angle of t, whose entries come in the order of the axis. It runs from 0 to 4 in a full turn,
 * and starts where the run is 0 and the rise negative.
 *
 * A product has e from each factor and e of its own, and the difference adds e: 5e covers second
 * order. `margin` is positive if the direction is 2^20 times as long as its error. Dividing by the
 * length at most doubles that relative error, so the angle is then right to within 2^-18, round the
 * circle. */
static inline double tsi_rough_angle(double *margin, const tsi_axis *f, double t0, double t1,
                                     double t2) {
    TSI_CHECK(tsi_none_above((const double[]){f->entry[0], t0, t1, t2}, 4,
                             tsi_power_of_two(TSI_MOST_BALANCING_BITS)));
    const double products[4] = {f->entry[0] * t1, f->entry[1] * t0, f->entry[0] * t2,
                                f->entry[2] * t0};
    const double run = products[0] - products[1];
    const double rise = products[2] - products[3];
    const double length = fabs(run) + fabs(rise);
    const double magnitude =
        (fabs(products[0]) + fabs(products[1])) + (fabs(products[2]) + fabs(products[3]));
    *margin = length - 0x1p20 * (5 * TSI_EPSILON * magnitude + TSI_BALANCED_LOST_TERMS);
    return 2 + copysign(1, run) * (rise / (length + TSI_TINY) - 1);
}

/* An angle as a whole number of steps, modulo TSI_FULL_TURN: the true angle is at most 1/16 of a
 * step outside that step. Without a margin the angle is unknown, and this gives TSI_FULL_TURN. */
static inline uint32_t tsi_angle_step(double angle, double margin) {
    return margin > 0 ? (uint32_t)(int32_t)(angle * (TSI_FULL_TURN / 4.0)) % TSI_FULL_TURN
                      : TSI_FULL_TURN;
}

/* Is the direction at step `to` surely more than 0 and less than half a turn past that at `from`?
 * Two directions in neighbouring steps may be in either order, so it takes a gap of two steps. */
static inline bool tsi_is_surely_ahead(uint32_t from, uint32_t to) {
    enum { GAP = 2 };
    return (int32_t)((to - from - GAP) % TSI_FULL_TURN) <= TSI_HALF_TURN - 2 * GAP;
}

#endif
