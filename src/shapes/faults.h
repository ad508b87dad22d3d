/* The faults of all shapes, as the library sees them. */
#ifndef TSI_SHAPES_FAULTS_H
#define TSI_SHAPES_FAULTS_H

#include "number/point.h"
#include "shapes/simple.h"

struct tsw_faults {
    tsw_input *segments; /* or the corners of chains */
    tsi_point_source points;
    tsi_fault_list list;

    /* A fault of a kind after TSW_OVERLAP has one row, which is of these points. */
    tsw_input *corners;
};

#endif
