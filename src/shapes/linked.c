/* Links the segments of lists of chains. Their coordinates are copied only where two layers must
 * become one input, or a sweep needs them. */
#include "shapes/linked.h"

#include "base/memory.h"
#include "segments/copies.h"

static const tsi_linked_shapes empty = {.second_row = TSW_NONE, .second_shape = TSW_NONE};

static tsw_status allocate(tsi_linked_shapes *linked, uint64_t rows, const tsw_options *options) {
    TSI_TRY(tsi_require_memory(options, rows * (sizeof *linked->shape + sizeof *linked->link)));
    linked->shape = tsi_allocate_to_fill((size_t)rows, sizeof *linked->shape);
    linked->link = tsi_allocate_to_fill((size_t)rows, sizeof *linked->link);
    return linked->shape != NULL && linked->link != NULL ? TSW_OK : TSW_ERR_MEMORY;
}

void tsi_linked_clear(tsi_linked_shapes *linked) {
    tsw_input_free(linked->segments);
    free(linked->source);
    free(linked->shape);
    free(linked->link);
    *linked = (tsi_linked_shapes){0};
}

static uint32_t item(const uint32_t *chosen, uint32_t i) {
    return chosen != NULL ? chosen[i] : i;
}

/* Appends `count` segments of a list: the chosen ones, or the first. */
static void add_links(tsi_linked_shapes *linked, const tsi_chain_list *list, const uint32_t *chosen,
                      uint32_t count) {
    for (uint32_t i = 0, chain = 0; i < count; chain++) {
        chain = chosen != NULL ? tsi_chain_of(list, chosen[i]) : chain;
        const uint32_t shape = linked->count + list->chains.shape[chain];
        const uint32_t end = list->chains.start[chain + 1];
        const uint32_t first_segment = item(chosen, i);
        const uint32_t first = linked->rows;
        uint32_t row = first;
        for (; i < count && item(chosen, i) < end; i++, row++) {
            const bool follows = row > first && item(chosen, i - 1) + 1 == item(chosen, i);
            linked->shape[row] = shape;
            linked->link[row] = (tsi_shape_link){follows ? row - 1 : TSW_NONE, TSW_NONE, first};
            if (follows) {
                linked->link[row - 1].next = row;
            }
        }
        if (tsi_chain_next(list, chain, item(chosen, i - 1)) == first_segment) {
            linked->link[first].previous = row - 1;
            linked->link[row - 1].next = first;
        }
        linked->rows = row;
    }
}

static tsw_status copy_rows(tsw_input *segments, const tsw_input *input, const uint32_t *source,
                            const uint32_t *chosen, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        TSI_TRY(tsi_segments_append_row(segments, input, source[item(chosen, i)]));
    }
    return TSW_OK;
}

static tsw_status join(tsi_linked_shapes *linked, const tsi_chain_list list[2],
                       uint32_t first_shapes, const tsw_options *options) {
    const uint64_t rows = (uint64_t)list[0].segments + list[1].segments;
    const uint64_t bits = 2 * (list[0].input->bits + list[1].input->bits);
    TSI_TRY(tsi_segments_reserve(&linked->segments, rows, bits, options));
    TSI_TRY(allocate(linked, rows, options));
    linked->second_row = list[0].segments;
    linked->second_shape = first_shapes;
    for (size_t k = 0; k < 2; k++) {
        linked->count = k == 0 ? 0 : first_shapes;
        add_links(linked, &list[k], NULL, list[k].segments);
        TSI_TRY(copy_rows(linked->segments, list[k].input, list[k].source, NULL, list[k].segments));
    }
    return TSW_OK;
}

static tsw_status link_layers(tsi_linked_shapes *linked, tsi_chain_list list[2],
                              const tsw_shapes *shapes, const tsw_shapes *other,
                              const tsw_options *options) {
    TSI_TRY(tsi_chain_list_init(&list[0], &shapes->layer, 0, shapes->count, options));
    if (other != NULL) {
        TSI_TRY(tsi_chain_list_init(&list[1], &other->layer, 0, other->count, options));
        return join(linked, list, shapes->count, options);
    }
    const uint32_t rows = list->segments;
    TSI_TRY(allocate(linked, rows, options));
    add_links(linked, list, NULL, rows);
    linked->segments = tsi_input_hold(list->input);
    if (list->input->kind != TSW_SEGMENTS || (rows > 0 && list->source[rows - 1] != rows - 1)) {
        linked->source = list->source;
        list->source = NULL;
    }
    return TSW_OK;
}

tsw_status tsi_linked_init(tsi_linked_shapes *linked, const tsw_shapes *shapes,
                           const tsw_shapes *other, const tsw_options *options) {
    tsi_chain_list list[2] = {{0}};
    *linked = empty;
    const tsw_status status = link_layers(linked, list, shapes, other, options);
    linked->count = shapes->count + tsw_shapes_count(other);
    tsi_chain_list_clear(&list[0]);
    tsi_chain_list_clear(&list[1]);
    return status;
}

tsw_status tsi_linked_init_some(tsi_linked_shapes *linked, const tsi_chain_list *list,
                                const uint32_t *chosen, uint32_t count,
                                const tsw_options *options) {
    const uint64_t bits = 2 * (list->input->bits / list->input->rows + 1) * count;
    *linked = empty;
    TSI_TRY(tsi_segments_reserve(&linked->segments, count, bits, options));
    TSI_TRY(allocate(linked, count, options));
    add_links(linked, list, chosen, count);
    return copy_rows(linked->segments, list->input, list->source, chosen, count);
}

tsw_status tsi_linked_drop_source(tsi_linked_shapes *linked, const tsw_options *options) {
    if (linked->source == NULL) {
        return TSW_OK;
    }
    tsw_input *input = linked->segments;
    tsw_status status =
        tsi_segments_reserve(&linked->segments, linked->rows, 2 * input->bits, options);
    if (status == TSW_OK) {
        status = copy_rows(linked->segments, input, linked->source, NULL, linked->rows);
    }
    tsw_input_free(input);
    free(linked->source);
    linked->source = NULL;
    return status;
}
