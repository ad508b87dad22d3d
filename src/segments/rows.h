/* The segments that a search is of, and which pairs of them are wanted. */
#ifndef TSI_SEGMENTS_ROWS_H
#define TSI_SEGMENTS_ROWS_H

#include "input/input.h"

/* Chain c has the segments from start[c] to before start[c + 1]. There is at least one, each has a
 * length, and each starts exactly where the last one ends. The shapes ascend. */
typedef struct tsi_chain_table {
    uint32_t *start, *shape;
    uint32_t count;
} tsi_chain_table;

static inline bool tsi_has_several_shapes(const tsi_chain_table *chains) {
    return chains != NULL && chains->shape[0] != chains->shape[chains->count - 1];
}

/* Segments are numbered from 0. Each is the four numbers that begin at a row of the input: a row of
 * segments, or two rows of points. At most one of the last three fields is set. */
typedef struct tsi_segment_rows {
    const tsw_input *input;
    uint32_t count;
    const uint32_t *source; /* segment -> its row; NULL if that is its own number */

    /* Unless this is TSW_NONE, the segments from it on form a second layer. Only pairs across the
     * two layers are found. */
    uint32_t second_layer;

    /* By segment. The search may then leave out pairs within one shape. */
    const uint32_t *shape;

    /* Only pairs within one shape are found, and the search may leave out neighbours in a chain
     * that share nothing but their corner. If there are several shapes, they should be small: all
     * leaves of each are compared. */
    const tsi_chain_table *chains;
} tsi_segment_rows;

/* All rows of an input of segments. */
static inline tsi_segment_rows tsi_all_rows(const tsw_input *segments) {
    return (tsi_segment_rows){.input = segments, .count = segments->rows, .second_layer = TSW_NONE};
}

static inline uint32_t tsi_shape_of(const tsi_segment_rows *rows, uint32_t segment) {
    return rows->shape != NULL ? rows->shape[segment] : TSW_NONE;
}

#endif
