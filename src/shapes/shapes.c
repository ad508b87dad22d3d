/* Checks and keeps the user's description of shapes. */
#include "shapes/shapes.h"

#include "base/memory.h"
#include "base/options.h"

void tsw_shapes_free(tsw_shapes *shapes) {
    if (shapes != NULL) {
        tsi_layer_clear(&shapes->layer);
        free(shapes);
    }
}

uint32_t tsw_shapes_count(const tsw_shapes *shapes) {
    return shapes != NULL ? shapes->count : 0;
}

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

/* Does each segment begin where the one before it in its chain ends? */
static bool is_connected(const tsi_layer *layer) {
    const double *doubles = tsi_layer_doubles(layer);
    for (uint32_t chain = 0; layer->input->kind == TSW_SEGMENTS && chain < layer->chains; chain++) {
        for (size_t row = (size_t)tsi_layer_first_row(layer, chain) + 1;
             row < tsi_layer_first_row(layer, chain + 1); row++) {
            if (!tsi_corners_equal(layer->input, doubles, 2 * row - 1, 2 * row)) {
                return false;
            }
        }
    }
    return true;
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
    TSI_TRY(tsi_require_rational(input));
    tsw_shapes *fresh = tsi_allocate(1, sizeof *fresh);
    if (fresh == NULL) {
        return TSW_ERR_MEMORY;
    }
    fresh->count = count;
    tsw_status status =
        tsi_layer_init(&fresh->layer, input, chain_starts, chains, shape_starts, count);
    if (status == TSW_OK && !is_connected(&fresh->layer)) {
        status = TSW_ERR_ARGUMENT;
    }
    if (status == TSW_OK) {
        *shapes = fresh;
    } else {
        tsw_shapes_free(fresh);
    }
    return status;
}

tsw_status tsw_shapes_set_rings(tsw_shapes *shapes, const uint8_t *kinds, tsw_fill fill) {
    return shapes != NULL ? tsi_layer_set_rings(&shapes->layer, kinds, fill) : TSW_ERR_ARGUMENT;
}
