/* Turning a hyperplane about the points that it must contain, for Tukey depth.
 *
 * Fix d - 1 independent points, the "pivots". The hyperplanes through them turn about one axis,
 * like a line about a point in the plane. Seen along that axis, each other point is a direction in
 * a plane. This sorts those directions by angle, and gives each hyperplane that meets a point, with
 * the number of rows on either side.
 */
#ifndef TSI_SPACE_ROTATION_H
#define TSI_SPACE_ROTATION_H

#include "predicates/filters/angles.h"
#include "space/flat.h"

/* A loop of this fixed length is compiled to vector instructions. */
enum { TSI_ROTATION_BLOCK = 8 };

typedef struct tsi_rotation {
    const tsi_flat *flat;  /* of three basis vectors: the view along all pivots but the last */
    uint32_t (*weight)[2]; /* group -> the rows in its trace's direction, and in the opposite */
    double *rough[3];      /* index, group -> its balanced trace; padded by TSI_ROTATION_BLOCK */
    double factor[3];      /* by which the traces were balanced */
    int8_t *sense;         /* group -> 1 or -1: what turns its trace into the right half-plane */

    /* Hyperplane h meets the groups order[start[h]] to order[start[h + 1] - 1], and the pivots. */
    uint32_t hyperplanes;
    uint32_t *order, *start;
    uint32_t *fewer; /* hyperplane -> the rows strictly on its side with fewer */
} tsi_rotation;

/* Clear it even after a failure; clearing a zeroed one does nothing. */
tsw_status tsi_rotation_init(tsi_rotation *rotation, uint32_t capacity);
void tsi_rotation_clear(tsi_rotation *rotation);

/* Takes a grouped flat whose members are points, where point p stands for weights[p] rows. */
void tsi_rotation_set_flat(tsi_rotation *rotation, const tsi_flat *flat, const uint32_t *weights);

/* Turns about one more pivot, which has the trace `pivot` and is the group `skipped`, or TSW_NONE.
 */
void tsi_rotation_turn(tsi_rotation *rotation, const tsi_vector *pivot, uint32_t skipped,
                       tsi_descent *descent);

/* The axis along which the rough angles of a turn about this pivot are seen. */
tsi_axis tsi_rotation_axis(const tsi_rotation *rotation, const tsi_vector *pivot);

#endif
