/* Shapes as the user gave them: chains of corners, with nothing left out. Areas are made from this.
 *
 * A corner is known by its place in the input's table, counted in pairs of numbers. That serves for
 * an input of points and for one of segments alike.
 */
#ifndef TSI_SHAPES_LAYER_H
#define TSI_SHAPES_LAYER_H

#include "base/bits.h"
#include "input/input.h"
#include "predicates/segments/exact.h"
#include <topsweep/shapes.h>

typedef struct tsi_layer {
    tsw_input *input;
    uint32_t chains, shapes;
    uint32_t *chain_starts, *shape_starts; /* as for tsw_shapes_new, and NULL in the same cases */
    uint8_t *kinds;                        /* NULL if closed chains are shells */
    tsw_fill fill;
} tsi_layer;

/* Holds the input and copies the arrays. Clear the layer even after a failure. */
tsw_status tsi_layer_init(tsi_layer *layer, const tsw_input *input, const uint32_t *chain_starts,
                          uint32_t chains, const uint32_t *shape_starts, uint32_t shapes);
void tsi_layer_clear(tsi_layer *layer);

tsw_status tsi_layer_set_rings(tsi_layer *layer, const uint8_t *kinds, tsw_fill fill);
tsw_chain_kind tsi_layer_kind(const tsi_layer *layer, uint32_t chain);

/* The first chain of a shape. For the number of shapes, it is the number of chains. */
static inline uint32_t tsi_layer_first_chain(const tsi_layer *layer, uint32_t shape) {
    return layer->shape_starts != NULL ? layer->shape_starts[shape] : shape;
}

static inline uint32_t tsi_layer_first_row(const tsi_layer *layer, uint32_t chain) {
    return layer->chain_starts != NULL ? layer->chain_starts[chain] : chain;
}

/* The number of corners of a chain, repeated ones included, and corner i of it. */
static inline uint32_t tsi_layer_corners(const tsi_layer *layer, uint32_t chain) {
    const uint32_t rows = tsi_layer_first_row(layer, chain + 1) - tsi_layer_first_row(layer, chain);
    return rows + (rows > 0 && layer->input->kind == TSW_SEGMENTS);
}

static inline uint32_t tsi_layer_corner(const tsi_layer *layer, uint32_t chain, uint32_t i) {
    const uint32_t row = tsi_layer_first_row(layer, chain) + i;
    return layer->input->kind == TSW_SEGMENTS ? 2 * row - (i > 0) : row;
}

static inline const tsi_number *tsi_corner_numbers(const tsw_input *input, uint32_t corner) {
    return &tsi_input_numbers(input)[2 * (size_t)corner];
}

/* All corners as doubles, or NULL unless they came so. */
static inline const double *tsi_layer_doubles(const tsi_layer *layer) {
    return tsi_input_doubles(layer->input, tsi_layer_first_row(layer, layer->chains));
}

/* `doubles` is from tsi_layer_doubles. */
static inline bool tsi_corners_equal(const tsw_input *input, const double *doubles, size_t a,
                                     size_t b) {
    if (doubles != NULL) {
        return ((tsi_double_bits(doubles[2 * a]) ^ tsi_double_bits(doubles[2 * b])) |
                (tsi_double_bits(doubles[2 * a + 1]) ^ tsi_double_bits(doubles[2 * b + 1]))) == 0;
    }
    return tsi_point_equal(&tsi_input_numbers(input)[2 * a], &tsi_input_numbers(input)[2 * b]);
}

/* Does a chain have corners, and end where it starts? */
static inline bool tsi_layer_is_closed(const tsi_layer *layer, uint32_t chain) {
    const uint32_t corners = tsi_layer_corners(layer, chain);
    return corners > 0 && tsi_corners_equal(layer->input, tsi_layer_doubles(layer),
                                            tsi_layer_corner(layer, chain, 0),
                                            tsi_layer_corner(layer, chain, corners - 1));
}

/* The nearest doubles of a corner. */
static inline void tsi_corner_d(double xy[2], const tsw_input *input, uint32_t corner) {
    const double *doubles =
        tsi_input_doubles(input, input->kind == TSW_SEGMENTS ? corner / 2 + 1 : corner + 1);
    for (size_t axis = 0; axis < 2; axis++) {
        xy[axis] = doubles != NULL ? doubles[2 * (size_t)corner + axis]
                                   : tsi_number_round(&tsi_corner_numbers(input, corner)[axis]);
    }
}

static inline const tsi_number *tsi_layer_point(const tsi_layer *layer, uint32_t chain,
                                                uint32_t i) {
    return tsi_corner_numbers(layer->input, tsi_layer_corner(layer, chain, i));
}

/* Does a ring cover a point that it winds around so often? For a rule other than
 * TSW_FILL_POLYGONS, the number is the sum over all rings of the shape. */
static inline bool tsi_fill_covers(tsw_fill fill, int32_t winding) {
    return fill == TSW_FILL_EVEN_ODD   ? winding % 2 != 0
           : fill == TSW_FILL_POSITIVE ? winding > 0
                                       : winding != 0;
}

#endif
