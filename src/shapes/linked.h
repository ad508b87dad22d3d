/* Shapes as linked segments: each knows its shape and its neighbours in a chain. The segments are
 * called rows here, and are in the order of their chains and shapes. Each has a length.
 *
 * A passage is named by one segment, its owner. A segment owns the passages through its inner
 * points, and that through its second end if the chain goes on from there. So every passage has
 * exactly one owner.
 */
#ifndef TSI_SHAPES_LINKED_H
#define TSI_SHAPES_LINKED_H

#include "shapes/chain_list.h"
#include "shapes/shapes.h"

/* The rows before and after a segment in its chain, or TSW_NONE at an open end. */
typedef struct tsi_shape_link {
    uint32_t previous, next;
    uint32_t chain; /* its first row */
} tsi_shape_link;

typedef struct tsi_linked_shapes {
    tsw_input *segments; /* held; it may have grown since */
    uint32_t *source;    /* as in tsi_segment_rows */
    uint32_t rows;
    uint32_t *shape; /* by row */
    tsi_shape_link *link;
    uint32_t count; /* of shapes */

    /* Of two layers, the first row and shape of the second. Else TSW_NONE. */
    uint32_t second_row, second_shape;
} tsi_linked_shapes;

/* All of `shapes`, followed by `other` as a second layer unless that is NULL. Clear them even after
 * a failure; clearing zeroed ones does nothing. */
tsw_status tsi_linked_init(tsi_linked_shapes *linked, const tsw_shapes *shapes,
                           const tsw_shapes *other, const tsw_options *options);
void tsi_linked_clear(tsi_linked_shapes *linked);

/* Instead, some ascending segments of a list, with no `source`. Chains break where one is left out.
 */
tsw_status tsi_linked_init_some(tsi_linked_shapes *linked, const tsi_chain_list *list,
                                const uint32_t *chosen, uint32_t count, const tsw_options *options);

/* Copies the segments if they have a `source`, so that the rows are those of an input of segments.
 * The sweep needs that. */
tsw_status tsi_linked_drop_source(tsi_linked_shapes *linked, const tsw_options *options);

static inline const tsi_number *tsi_linked_numbers(const tsi_linked_shapes *linked, uint32_t row) {
    return tsi_input_row(linked->segments, linked->source != NULL ? linked->source[row] : row);
}

static inline tsi_segment_rows tsi_shapes_rows(const tsi_linked_shapes *linked) {
    return (tsi_segment_rows){.input = linked->segments,
                              .count = linked->rows,
                              .source = linked->source,
                              .second_layer = linked->second_row,
                              .shape = linked->second_row == TSW_NONE ? linked->shape : NULL};
}

/* Crossings and overlaps count only between rows of different groups. A group is a layer if there
 * are two, and otherwise a shape. */
static inline uint32_t tsi_shapes_group(const tsi_linked_shapes *linked, uint32_t row) {
    return linked->second_row != TSW_NONE ? row >= linked->second_row : linked->shape[row];
}

/* Is the segment the only one of its shape? */
static inline bool tsi_shapes_is_whole(const tsi_linked_shapes *linked, uint32_t row) {
    const uint32_t *shape = linked->shape;
    return (row == 0 || shape[row - 1] != shape[row]) &&
           (row + 1 == linked->rows || shape[row + 1] != shape[row]);
}

#endif
