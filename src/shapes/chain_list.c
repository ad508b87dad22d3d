/* Lists the rows at which a segment with a length begins. */
#include "shapes/chain_list.h"

#include "base/memory.h"
#include "base/search.h"

/* Returns the new number of segments. It is inlined once for doubles, and once for NULL. */
TSI_INLINE uint32_t add_rows(const tsi_chain_list *list, const double *doubles, uint32_t first,
                             uint32_t end) {
    const tsw_input *input = list->input;
    const size_t corners_per_row = input->columns / 2;
    uint32_t *source = list->source;
    uint32_t count = list->segments;
    for (uint32_t row = first; row < end; row++) {
        const size_t corner = row * corners_per_row;
        if (!TSI_RARELY(tsi_corners_equal(input, doubles, corner, corner + 1))) {
            source[count++] = row;
        }
    }
    return count;
}

static void add_chain(tsi_chain_list *list, const tsi_layer *layer, uint32_t chain,
                      uint32_t shape) {
    const uint32_t corners = tsi_layer_corners(layer, chain);
    const uint32_t first = tsi_layer_first_row(layer, chain);
    const double *doubles = tsi_layer_doubles(layer);
    const uint32_t end = corners > 0 ? first + corners - 1 : first;
    const uint32_t count =
        doubles != NULL ? add_rows(list, doubles, first, end) : add_rows(list, NULL, first, end);
    if (count > list->segments) {
        tsi_chain_table *chains = &list->chains;
        list->closed[chains->count] =
            tsi_corners_equal(layer->input, doubles, tsi_layer_corner(layer, chain, 0),
                              tsi_layer_corner(layer, chain, corners - 1));
        chains->shape[chains->count++] = shape;
        chains->start[chains->count] = list->segments = count;
    }
}

tsw_status tsi_chain_list_init(tsi_chain_list *list, const tsi_layer *layer, uint32_t first,
                               uint32_t end, const tsw_options *options) {
    const uint32_t first_chain = tsi_layer_first_chain(layer, first);
    const uint32_t end_chain = tsi_layer_first_chain(layer, end);
    const size_t chains = end_chain - first_chain;
    const size_t rows =
        tsi_layer_first_row(layer, end_chain) - tsi_layer_first_row(layer, first_chain);
    *list = (tsi_chain_list){.input = layer->input};
    TSI_TRY(tsi_require_memory(options, 4 * (uint64_t)rows + 9 * (uint64_t)chains));
    list->source = tsi_allocate_to_fill(rows, sizeof *list->source);
    list->chains.start = tsi_allocate(chains + 1, sizeof *list->chains.start);
    list->chains.shape = tsi_allocate(chains, sizeof *list->chains.shape);
    list->closed = tsi_allocate(chains, sizeof *list->closed);
    if (list->source == NULL || list->chains.start == NULL || list->chains.shape == NULL ||
        list->closed == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t shape = first, chain = first_chain; shape < end; shape++) {
        for (; chain < tsi_layer_first_chain(layer, shape + 1); chain++) {
            add_chain(list, layer, chain, shape);
        }
    }
    return TSW_OK;
}

void tsi_chain_list_clear(tsi_chain_list *list) {
    free(list->source);
    free(list->chains.start);
    free(list->chains.shape);
    free(list->closed);
}

uint32_t tsi_chain_of(const tsi_chain_list *list, uint32_t segment) {
    tsi_bisection search = tsi_bisection_of(1, list->chains.count);
    while (tsi_bisection_open(&search)) {
        tsi_bisection_step(&search, list->chains.start[search.middle] <= segment);
    }
    return search.low - 1;
}
