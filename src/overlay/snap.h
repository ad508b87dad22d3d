/* The geometry of snap rounding, as in Hobby, "Practical segment intersection with finite precision
 * output", and Guibas and Marimont, "Rounding arrangements dynamically".
 *
 * A grid of step G cuts the plane into pixels. Pixel (i, j) has the centre (i G, j G). It includes
 * its left and bottom borders, but not the other two. Some pixels are called hot. A segment is
 * replaced by the path through the centres of the hot pixels that it meets.
 */
#ifndef TSI_OVERLAY_SNAP_H
#define TSI_OVERLAY_SNAP_H

#include "overlay/corners.h"

typedef struct tsi_pixel {
    int64_t k[2];
} tsi_pixel;

typedef struct tsi_snap_grid {
    const tsi_corners *corners;
    mpq_t step;
    double step_d;
    double slack; /* bounds the error of a coordinate in doubles, in steps */

    /* Irrational corners are replaced by fractions of so many bits. `approximated` says that one
     * has been. */
    mpfr_prec_t precision;
    bool approximated;

    /* The hot pixels, in vertical slices of equal numbers of pixels, and from the bottom up in
     * each. `columns` has the least and the greatest i of each slice. */
    tsi_array hot;
    uint32_t slices;
    tsi_pixel *columns;

    mpq_t scratch[8];
} tsi_snap_grid;

/* The step is positive. No corner's double is above `magnitude`, which is at most 2^53 steps. */
void tsi_snap_grid_init(tsi_snap_grid *grid, const tsi_corners *corners, mpq_srcptr step,
                        double magnitude);
void tsi_snap_grid_clear(tsi_snap_grid *grid);

/* Makes the pixel of a corner hot. Call tsi_snap_sort before the functions below. */
tsw_status tsi_snap_heat(tsi_snap_grid *grid, uint32_t corner, const tsw_options *options);

/* Numbers the different hot pixels from 0. */
tsw_status tsi_snap_sort(tsi_snap_grid *grid);

/* The centre of a hot pixel: its nearest doubles, and one of its exact coordinates. */
void tsi_snap_centre_d(double xy[2], tsi_snap_grid *grid, uint32_t pixel);
void tsi_snap_centre_q(mpq_ptr coordinate, const tsi_snap_grid *grid, uint32_t pixel, int axis);

/* The hot pixels that a segment meets, in order. */
typedef struct tsi_route {
    tsi_array pixels; /* uint32_t */
    bool hot_end[2];  /* is the pixel of this end among them? */
} tsi_route;

/* Replaces the route by that of the segment between two corners. */
tsw_status tsi_snap_route(tsi_route *route, tsi_snap_grid *grid, uint32_t from, uint32_t to,
                          const tsw_options *options);

#endif
