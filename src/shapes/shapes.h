/* The public shapes are the user's description and no more. Each job makes from it what it needs.
 */
#ifndef TSI_SHAPES_SHAPES_H
#define TSI_SHAPES_SHAPES_H

#include "shapes/layer.h"

struct tsw_shapes {
    tsi_layer layer;
    uint32_t count;
};

#endif
