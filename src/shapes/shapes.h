/* Shapes as the library sees them: segments that know their shape and their neighbours in a chain.
 *
 * A passage is named by one segment, its owner. A segment owns the passages through its inner
 * points, and that through its second end if the chain goes on from there. So every passage has
 * exactly one owner.
 */
#ifndef TSI_SHAPES_SHAPES_H
#define TSI_SHAPES_SHAPES_H

#include "segments/box_tree.h"
#include "shapes/layer.h"

/* The rows before and after a segment in its chain, or TSW_NONE at an open end. */
typedef struct tsi_shape_link {
    uint32_t previous, next;
    uint32_t chain;
} tsi_shape_link;

struct tsw_shapes {
    tsw_input *segments; /* in the order of their chains and shapes; each has a length */
    uint32_t rows;       /* of those; the input may have grown since */
    uint32_t *shape;     /* by row */
    tsi_shape_link *link;
    uint32_t count;

    /* Of two layers that were joined, the first row and shape of the second. Else TSW_NONE. */
    uint32_t second_row, second_shape;

    tsi_layer layer; /* all zero in shapes that the library made for itself */
};

/* A copy of `shapes`, followed by `other` as a second layer unless that is NULL. */
tsw_status tsi_shapes_join(tsw_shapes **both, const tsw_shapes *shapes, const tsw_shapes *other,
                           const tsw_options *options);

/* The rows from `first` to before `end` whose index from `first` is true in `chosen`, as shapes of
 * their own. Chains break where a row is left out. `source` receives the original of each row. */
tsw_status tsi_shapes_extract(tsw_shapes **some, uint32_t *source, const tsw_shapes *shapes,
                              uint32_t first, uint32_t end, const bool *chosen,
                              const tsw_options *options);

static inline tsi_segment_rows tsi_shapes_rows(const tsw_shapes *shapes) {
    return (tsi_segment_rows){shapes->segments, 0, shapes->rows, shapes->second_row};
}

/* Crossings and overlaps count only between rows of different groups. A group is a layer if there
 * are two, and otherwise a shape. */
static inline uint32_t tsi_shapes_group(const tsw_shapes *shapes, uint32_t row) {
    return shapes->second_row != TSW_NONE ? row >= shapes->second_row : shapes->shape[row];
}

/* Is the segment the only one of its shape? */
static inline bool tsi_shapes_is_whole(const tsw_shapes *shapes, uint32_t row) {
    const uint32_t *shape = shapes->shape;
    return (row == 0 || shape[row - 1] != shape[row]) &&
           (row + 1 == shapes->rows || shape[row + 1] != shape[row]);
}

#endif
