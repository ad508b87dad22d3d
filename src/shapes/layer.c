/* Keeps the user's description of shapes. */
#include "shapes/layer.h"

#include "base/memory.h"
#include "predicates/segments/exact.h"
#include <string.h>

/* NULL stays NULL. Sets *failed if memory ran out. */
static void *copy_of(bool *failed, const void *items, size_t count, size_t size) {
    void *copy = items != NULL ? tsi_allocate(count, size) : NULL;
    if (copy != NULL) {
        memcpy(copy, items, count * size);
    }
    *failed |= items != NULL && copy == NULL;
    return copy;
}

tsw_status tsi_layer_init(tsi_layer *layer, const tsw_input *input, const uint32_t *chain_starts,
                          uint32_t chains, const uint32_t *shape_starts, uint32_t shapes) {
    bool failed = false;
    *layer = (tsi_layer){.input = tsi_input_hold(input), .chains = chains, .shapes = shapes};
    layer->chain_starts = copy_of(&failed, chain_starts, (size_t)chains + 1, sizeof(uint32_t));
    layer->shape_starts = copy_of(&failed, shape_starts, (size_t)shapes + 1, sizeof(uint32_t));
    return failed ? TSW_ERR_MEMORY : TSW_OK;
}

void tsi_layer_clear(tsi_layer *layer) {
    tsw_input_free(layer->input);
    free(layer->chain_starts);
    free(layer->shape_starts);
    free(layer->kinds);
    *layer = (tsi_layer){0};
}

tsw_status tsi_layer_set_rings(tsi_layer *layer, const uint8_t *kinds, tsw_fill fill) {
    bool known = (uint32_t)fill <= TSW_FILL_POSITIVE;
    for (uint32_t chain = 0; kinds != NULL && chain < layer->chains; chain++) {
        known &= kinds[chain] <= TSW_HOLE;
    }
    if (!known) {
        return TSW_ERR_ARGUMENT;
    }
    bool failed = false;
    uint8_t *copy = copy_of(&failed, kinds, layer->chains, 1);
    if (failed) {
        return TSW_ERR_MEMORY;
    }
    free(layer->kinds);
    layer->kinds = copy;
    layer->fill = fill;
    return TSW_OK;
}

tsw_chain_kind tsi_layer_kind(const tsi_layer *layer, uint32_t chain) {
    if (layer->kinds != NULL) {
        return (tsw_chain_kind)layer->kinds[chain];
    }
    return tsi_layer_is_closed(layer, chain) ? TSW_SHELL : TSW_PATH;
}
