/* Makes shapes from the user's rows, and from other shapes.
 *
 * Rows that are already segments with a length are shared with the user's input. Otherwise the
 * segments are copied, and repeated points vanish on the way.
 */
#include "shapes/shapes.h"

#include "base/memory.h"
#include "predicates/segments/exact.h"
#include "segments/copies.h"

/* Shapes with room for so many rows, but as yet no segments. */
static tsw_status allocate(tsw_shapes **shapes, size_t rows, uint32_t count) {
    tsw_shapes *fresh = *shapes = tsi_allocate(1, sizeof *fresh);
    if (fresh == NULL) {
        return TSW_ERR_MEMORY;
    }
    *fresh = (tsw_shapes){.shape = tsi_allocate(rows, sizeof *fresh->shape),
                          .link = tsi_allocate(rows, sizeof *fresh->link),
                          .count = count,
                          .second_row = TSW_NONE,
                          .second_shape = TSW_NONE};
    return fresh->shape != NULL && fresh->link != NULL ? TSW_OK : TSW_ERR_MEMORY;
}

/* Frees the shapes after a failure. */
static tsw_status finish(tsw_shapes **shapes, tsw_status status) {
    if (status != TSW_OK) {
        tsw_shapes_free(*shapes);
        *shapes = NULL;
    }
    return status;
}

void tsw_shapes_free(tsw_shapes *shapes) {
    if (shapes != NULL) {
        tsw_input_free(shapes->segments);
        free(shapes->shape);
        free(shapes->link);
        tsi_layer_clear(&shapes->layer);
        free(shapes);
    }
}

uint32_t tsw_shapes_count(const tsw_shapes *shapes) {
    return shapes != NULL ? shapes->count : 0;
}

/* --- From the user's rows --- */

static uint32_t start_of(const uint32_t *starts, uint32_t i) {
    return starts != NULL ? starts[i] : i;
}

static bool divides(const uint32_t *starts, uint32_t count, uint32_t items) {
    for (uint32_t i = 0; starts != NULL && i < count; i++) {
        if (starts[i] > starts[i + 1]) {
            return false;
        }
    }
    return start_of(starts, 0) == 0 && start_of(starts, count) == items;
}

static bool can_share(const tsw_input *input) {
    for (uint32_t row = 0; input->kind == TSW_SEGMENTS && row < input->rows; row++) {
        const tsi_number *numbers = tsi_input_row(input, row);
        if (tsi_point_equal(&numbers[0], &numbers[2])) {
            return false;
        }
    }
    return input->kind == TSW_SEGMENTS;
}

/* Adds the chain of the rows from `first` to before `end`. Each row leads to its last point. */
static tsw_status add_chain(tsw_shapes *shapes, const tsw_input *input, uint32_t first,
                            uint32_t end, uint32_t shape) {
    const uint32_t chain = shapes->rows; /* a chain goes by its first segment */
    const tsi_number *start = tsi_input_row(input, first);
    const tsi_number *from = start;
    for (uint32_t row = first; row < end; row++) {
        const tsi_number *numbers = tsi_input_row(input, row);
        const tsi_number *to = &numbers[input->columns - 2];
        if (input->kind == TSW_SEGMENTS && !tsi_point_equal(numbers, from)) {
            return TSW_ERR_ARGUMENT;
        }
        if (tsi_point_equal(from, to)) {
            continue;
        }
        if (shapes->segments != input &&
            tsi_segments_append(shapes->segments, from, to) != TSW_OK) {
            return TSW_ERR_MEMORY;
        }
        const uint32_t own = shapes->rows++;
        shapes->shape[own] = shape;
        shapes->link[own] = (tsi_shape_link){own - 1, own + 1, chain};
        from = to;
    }
    if (shapes->rows > chain) {
        const bool ring = tsi_point_equal(from, start);
        shapes->link[chain].previous = ring ? shapes->rows - 1 : TSW_NONE;
        shapes->link[shapes->rows - 1].next = ring ? chain : TSW_NONE;
    }
    return TSW_OK;
}

tsw_status tsw_shapes_new(tsw_shapes **shapes, const tsw_input *input, const uint32_t *chain_starts,
                          uint32_t chains, const uint32_t *shape_starts, uint32_t count) {
    if (shapes == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    *shapes = NULL;
    chains = chain_starts != NULL ? chains : tsw_input_rows(input);
    count = shape_starts != NULL ? count : chains;
    if ((tsw_input_kind(input) != TSW_SEGMENTS && tsw_input_kind(input) != TSW_POINTS) ||
        count > INT32_MAX || !divides(chain_starts, chains, input->rows) ||
        !divides(shape_starts, count, chains)) {
        return TSW_ERR_ARGUMENT;
    }
    tsw_status status = allocate(shapes, input->rows, count);
    if (status == TSW_OK) {
        status =
            tsi_layer_init(&(*shapes)->layer, input, chain_starts, chains, shape_starts, count);
    }
    if (status == TSW_OK && can_share(input)) {
        (*shapes)->segments = tsi_input_hold(input);
    } else if (status == TSW_OK) {
        status = tsi_segments_reserve(&(*shapes)->segments, input->rows, 2 * input->bits, NULL);
    }
    for (uint32_t shape = 0; shape < count && status == TSW_OK; shape++) {
        for (uint32_t chain = start_of(shape_starts, shape);
             chain < start_of(shape_starts, shape + 1) && status == TSW_OK; chain++) {
            const uint32_t first = start_of(chain_starts, chain);
            const uint32_t end = start_of(chain_starts, chain + 1);
            status = first < end ? add_chain(*shapes, input, first, end, shape) : TSW_OK;
        }
    }
    return finish(shapes, status);
}

tsw_status tsw_shapes_set_rings(tsw_shapes *shapes, const uint8_t *kinds, tsw_fill fill) {
    return shapes != NULL ? tsi_layer_set_rings(&shapes->layer, kinds, fill) : TSW_ERR_ARGUMENT;
}

/* --- From other shapes --- */

static uint32_t moved(uint32_t row, uint32_t offset) {
    return row != TSW_NONE ? row + offset : TSW_NONE;
}

static void append_layer(tsw_shapes *both, const tsw_shapes *layer) {
    const uint32_t offset = both->rows;
    for (uint32_t row = 0; row < layer->rows; row++) {
        const tsi_shape_link link = layer->link[row];
        both->shape[offset + row] = both->count + layer->shape[row];
        both->link[offset + row] = (tsi_shape_link){moved(link.previous, offset),
                                                    moved(link.next, offset), link.chain + offset};
    }
    both->rows += layer->rows;
    both->count += layer->count;
}

tsw_status tsi_shapes_join(tsw_shapes **both, const tsw_shapes *shapes, const tsw_shapes *other,
                           const tsw_options *options) {
    const uint32_t other_rows = other != NULL ? other->rows : 0;
    tsw_status status = allocate(both, (size_t)shapes->rows + other_rows, 0);
    if (status == TSW_OK) {
        status =
            tsi_segments_concatenate(&(*both)->segments, shapes->segments, shapes->rows,
                                     other != NULL ? other->segments : NULL, other_rows, options);
    }
    if (status == TSW_OK) {
        append_layer(*both, shapes);
    }
    if (status == TSW_OK && other != NULL) {
        (*both)->second_row = shapes->rows;
        (*both)->second_shape = shapes->count;
        append_layer(*both, other);
    }
    return finish(both, status);
}

tsw_status tsi_shapes_extract(tsw_shapes **some, uint32_t *source, const tsw_shapes *shapes,
                              uint32_t first, uint32_t end, const bool *chosen,
                              const tsw_options *options) {
    *some = NULL;
    uint32_t *copy_of = tsi_allocate(end - first, sizeof *copy_of);
    if (copy_of == NULL) {
        return TSW_ERR_MEMORY;
    }
    uint32_t rows = 0;
    uint64_t bits = 0;
    for (uint32_t row = first; row < end; row++) {
        copy_of[row - first] = chosen[row - first] ? rows : TSW_NONE;
        if (chosen[row - first]) {
            source[rows++] = row;
            for (int k = 0; k < 4; k++) {
                bits += tsi_number_bits(&tsi_input_row(shapes->segments, row)[k]);
            }
        }
    }
    tsw_status status = allocate(some, rows, shapes->count);
    if (status == TSW_OK) {
        status = tsi_segments_reserve(&(*some)->segments, rows, bits, options);
    }
    for (uint32_t row = 0; row < rows && status == TSW_OK; row++) {
        const tsi_number *numbers = tsi_input_row(shapes->segments, source[row]);
        const tsi_shape_link link = shapes->link[source[row]];
        const bool same_chain = row > 0 && shapes->link[source[row - 1]].chain == link.chain;
        (*some)->rows++;
        (*some)->shape[row] = shapes->shape[source[row]];
        (*some)->link[row] =
            (tsi_shape_link){link.previous != TSW_NONE ? copy_of[link.previous - first] : TSW_NONE,
                             link.next != TSW_NONE ? copy_of[link.next - first] : TSW_NONE,
                             same_chain ? (*some)->link[row - 1].chain : row};
        status = tsi_segments_append((*some)->segments, &numbers[0], &numbers[2]);
    }
    free(copy_of);
    return finish(some, status);
}
