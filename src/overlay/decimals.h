/* Keeps a drawing valid when its doubles are written as decimals and read as exact numbers. */
#ifndef TSI_OVERLAY_DECIMALS_H
#define TSI_OVERLAY_DECIMALS_H

#include "overlay/rounding.h"

/* Makes the array `all_digits` of tsw_features for some points of a drawing, or leaves it NULL. */
tsw_status tsi_mark_all_digits(bool **all_digits, const double *xy, uint32_t points,
                               const tsi_drawing *drawing, const tsw_options *options);

#endif
