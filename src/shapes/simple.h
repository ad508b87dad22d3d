/* The faults of a few shapes. */
#ifndef TSI_SHAPES_SIMPLE_H
#define TSI_SHAPES_SIMPLE_H

#include "base/options.h"
#include "shapes/shapes.h"

/* Its point is the leftmost that the segments at two rows of the input share. */
typedef struct tsi_fault {
    uint32_t shape;
    tsw_relation kind;
    uint32_t row[2];
} tsi_fault;

/* All zero bytes make an empty list. Release `fault` with free. */
typedef struct tsi_fault_list {
    tsi_fault *fault;
    size_t count, capacity;
} tsi_fault_list;

/* Appends the faults of the shapes from `first` to before `end`: shape by shape, and from left to
 * right. They are one shape, or else small ones. */
tsw_status tsi_find_faults(tsi_fault_list *faults, const tsi_layer *layer, uint32_t first,
                           uint32_t end, const tsw_options *options);

#endif
