/* Lower bounds on the rows on either side of a turning hyperplane, found without a sort.
 *
 * Few hyperplanes lower any depth: most cut off far more rows than the depths of their points. A
 * histogram of rough angles proves that for nearly all hyperplanes of a turn in O(1) each, and a
 * count of the angles proves it for most others. Only if one is left need the turn be made.
 *
 * Why a skipped turn would have lowered no depth.
 *
 * 1. A hyperplane gives a point on it the value: the rows that outer layers have counted, plus the
 *    rows strictly on its emptier side, plus the point's depth within the hyperplane. The last term
 *    is at least the point's own rows. So a hyperplane is of no use to a point if it has "enough"
 *    rows strictly on each side: the point's depth so far, less the first term and its own rows.
 * 2. A hyperplane of the turn holds the pivots and one group or more. Each of its groups is tested
 *    with the greatest "enough" of its own points and of the pivots', so every point on it is
 * covered.
 * 3. Each true angle is within 1/16 of a step of its step (filters/angles.h), or the turn is made.
 *    So two angles whose steps are 2 or more apart are in that order, as are two whose sectors are.
 *    Only rows that are so far from both the hyperplane's direction and its opposite are counted,
 *    and each of those is strictly on the side for which it is counted.
 * 4. A depth so far is the value of a real half-space, counted exactly, and it only falls. So the
 *    final depths meet every bound by which a turn was skipped, with no need for a check.
 */
#ifndef TSI_SPACE_SIDE_BOUNDS_H
#define TSI_SPACE_SIDE_BOUNDS_H

#include "space/rotation.h"

typedef struct tsi_side_bounds {
    /* Each has an entry for every group, and is padded to whole blocks. */
    uint32_t *step;      /* its rough angle */
    uint32_t *weight[2]; /* as in the rotation */
    uint32_t *enough;    /* the caller's: a hyperplane with so many rows on each side is no use */
} tsi_side_bounds;

/* Clear it even after a failure; clearing a zeroed one does nothing. */
tsw_status tsi_side_bounds_init(tsi_side_bounds *bounds, uint32_t capacity);
void tsi_side_bounds_clear(tsi_side_bounds *bounds);

/* Turning about group `pivot`, does the hyperplane through every other group g surely have at least
 * enough[g] rows, and at least `least`, strictly on each side? */
bool tsi_side_bounds_suffice(tsi_side_bounds *bounds, const tsi_rotation *rotation, uint32_t pivot,
                             uint32_t least);

#endif
