/* Builds the index. The rings are sorted along a Z-order curve through the ranks of their centres,
 * and each group is cut where that curve jumps farthest. */
#include "overlay/index.h"

#include "base/memory.h"
#include "base/options.h"
#include "base/search.h"
#include "base/sort.h"
#include "shapes/shapes.h"

enum { MOST_RINGS_PER_CELL = 12, MOST_STEPS_PER_CELL = 256 };

typedef struct builder {
    tsw_index *index;
    const tsw_options *options;
    uint32_t *start; /* by ring: its first corner */
    uint32_t rings;  /* that have corners */
    tsi_sorter sorter;
    uint64_t *key; /* by ring */
    size_t most_nodes;
} builder;

static tsw_status copy_rings(builder *b, const tsi_layer *layer) {
    tsw_index *index = b->index;
    for (uint32_t shape = 0; shape < layer->shapes; shape++) {
        const uint32_t first = tsi_layer_first_chain(layer, shape);
        for (uint32_t chain = first; chain < tsi_layer_first_chain(layer, shape + 1); chain++) {
            const tsw_chain_kind kind = tsi_layer_kind(layer, chain);
            const uint32_t shell =
                kind != TSW_SHELL && chain > first ? index->ring[chain - 1].shell : chain;
            const uint32_t count = kind != TSW_PATH ? tsi_layer_corners(layer, chain) : 0;
            index->ring[chain] = (tsi_indexed_ring){shape, shell, kind == TSW_HOLE};
            uint32_t corner = b->start[chain];
            for (uint32_t i = 0; count > 1 && i <= count; i++, corner++) {
                TSI_TRY(tsi_report_pass(b->options, corner, SIZE_MAX));
                index->source[corner] = tsi_layer_corner(layer, chain, i < count ? i : 0);
                tsi_corner_d(index->xy[corner], layer->input, index->source[corner]);
                TSI_TRY(tsi_none_above(index->xy[corner], 2, DBL_MAX) ? TSW_OK
                                                                      : TSW_ERR_NOT_FINITE);
            }
            b->start[chain + 1] = corner;
            b->most_nodes += count > 1 ? 2 + 4 * (size_t)count / TSI_SEGMENTS_PER_LEAF : 0;
        }
    }
    return TSW_OK;
}

/* Puts a zero bit before each bit. */
static uint64_t spread(uint64_t bits) {
    static const uint64_t masks[] = {UINT64_C(0x0000ffff0000ffff), UINT64_C(0x00ff00ff00ff00ff),
                                     UINT64_C(0x0f0f0f0f0f0f0f0f), UINT64_C(0x3333333333333333),
                                     UINT64_C(0x5555555555555555)};
    for (uint32_t i = 0; i < 5; i++) {
        bits = (bits | bits << (16U >> i)) & masks[i];
    }
    return bits;
}

static void sort_rings(builder *b, uint32_t chains) {
    double(*xy)[2] = b->index->xy;
    for (uint32_t axis = 0; axis < 2; axis++) {
        b->rings = 0;
        for (uint32_t ring = 0; ring < chains; ring++) {
            const uint32_t first = b->start[ring];
            const uint32_t count = b->start[ring + 1] - first;
            if (count > 0) {
                tsi_sorter_set(&b->sorter, b->rings++, ring,
                               xy[first][axis] / 2 + xy[first + (count - 1) / 2][axis] / 2);
            }
        }
        tsi_sorter_run_keys(&b->sorter, b->rings);
        for (uint32_t rank = 0; rank < b->rings; rank++) {
            b->key[b->sorter.hinted[rank].item] |= spread(((uint64_t)rank << 32) / b->rings)
                                                   << axis;
        }
    }
    for (uint32_t i = 0; i < b->rings; i++) {
        b->sorter.hinted[i].key = b->key[b->sorter.hinted[i].item];
    }
    tsi_sorter_run_keys(&b->sorter, b->rings);
}

/* These two return the box of the subtree that they add. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static const tsi_box *add_stretch(tsw_index *index, uint32_t ring, uint32_t first, uint32_t last) {
    tsi_index_node *node = &index->node[index->nodes++];
    const double *start = index->xy[first];
    *node = (tsi_index_node){{{start[0], start[1]}, {start[0], start[1]}}, first, last, ring, 0};
    if (last - first > TSI_SEGMENTS_PER_LEAF) {
        const uint32_t middle = first + (last - first) / 2;
        const tsi_box *half = add_stretch(index, ring, first, middle);
        node->box = tsi_box_union(half, add_stretch(index, ring, middle, last));
    } else {
        for (uint32_t corner = first + 1; corner <= last; corner++) {
            const double *xy = index->xy[corner];
            node->box = tsi_box_union(&node->box, &(tsi_box){{xy[0], xy[1]}, {xy[0], xy[1]}});
        }
    }
    node->after = index->nodes;
    return &node->box;
}

/* The keys all differ, so this goes at most 64 deep. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static const tsi_box *add_group(const builder *b, uint32_t first, uint32_t end) {
    const tsi_hinted *sorted = b->sorter.hinted;
    if (end - first == 1) {
        const uint32_t ring = sorted[first].item;
        return add_stretch(b->index, ring, b->start[ring], b->start[ring + 1] - 1);
    }
    tsi_bisection cut = tsi_bisection_of(first + 1, end - 1);
    while (tsi_bisection_open(&cut)) {
        const uint64_t key = sorted[cut.middle].key;
        tsi_bisection_step(&cut, (key ^ sorted[first].key) < (key ^ sorted[end - 1].key));
    }
    tsi_index_node *node = &b->index->node[b->index->nodes++];
    const tsi_box *half = add_group(b, first, cut.low);
    node->box = tsi_box_union(half, add_group(b, cut.low, end));
    node->after = b->index->nodes;
    return &node->box;
}

/* Lists the rings whose boxes meet a cell, or else the root. Returns how many nodes it listed.
 * `span` has the first and last cells of each node. */
static uint32_t list_rings(uint32_t *list, const tsw_index *index, uint32_t (*span)[2][2],
                           uint32_t column, uint32_t row) {
    uint32_t count = 0;
    for (uint32_t at = 0, steps = 0; at < index->nodes; steps++) {
        const bool meets = span[at][0][0] <= column && column <= span[at][0][1] &&
                           span[at][1][0] <= row && row <= span[at][1][1];
        const bool is_ring = index->node[at].last != 0;
        if (steps == MOST_STEPS_PER_CELL || (meets && is_ring && count == MOST_RINGS_PER_CELL)) {
            list[0] = 0;
            return 1;
        }
        if (meets && is_ring) {
            list[count++] = at;
        }
        at = meets && !is_ring ? at + 1 : index->node[at].after;
    }
    return count;
}

static tsw_status build_grid(const builder *b) {
    tsw_index *index = b->index;
    const tsi_box *box = &index->node[0].box;
    index->moderate = tsi_none_above(box->low, 2, TSI_MOST_MAGNITUDE) &&
                      tsi_none_above(box->high, 2, TSI_MOST_MAGNITUDE);
    const uint32_t side = index->side = (uint32_t)sqrt(index->nodes / 2.0) + 1;
    for (int axis = 0; axis < 2; axis++) {
        const double scale = side / (box->high[axis] - box->low[axis]);
        index->origin[axis] = box->low[axis];
        index->cells_per_unit[axis] = scale <= DBL_MAX ? scale : 0;
    }
    TSI_TRY(tsi_lists_init(&index->starts, side * side, side * side * MOST_RINGS_PER_CELL));
    uint32_t(*span)[2][2] = tsi_allocate(index->nodes, sizeof *span);
    tsw_status status = span != NULL ? TSW_OK : TSW_ERR_MEMORY;
    for (size_t k = 0; span != NULL && k < 2 * (size_t)index->nodes; k++) {
        span[k / 2][k % 2][0] =
            tsi_index_cell(index, index->node[k / 2].box.low[k % 2], (int)(k % 2));
        span[k / 2][k % 2][1] =
            tsi_index_cell(index, index->node[k / 2].box.high[k % 2], (int)(k % 2));
    }
    uint32_t *start = index->starts.start;
    for (uint32_t cell = 0; status == TSW_OK && cell < side * side; cell++) {
        start[cell + 1] = start[cell] + list_rings(&index->starts.item[start[cell]], index, span,
                                                   cell % side, cell / side);
        status = tsi_report_pass(b->options, (size_t)side * side + cell, 2 * (size_t)side * side);
    }
    free((void *)span);
    return status;
}

static tsw_status build(builder *b, const tsi_layer *layer) {
    enum { BYTES_PER_CORNER = 64, BYTES_PER_RING = 256 };
    tsw_index *index = b->index;
    const size_t corners =
        (size_t)tsi_layer_first_row(layer, layer->chains) + 2 * (size_t)layer->chains;
    TSI_TRY(tsi_require_memory(b->options, (uint64_t)corners * BYTES_PER_CORNER +
                                               (uint64_t)layer->chains * BYTES_PER_RING));
    index->input = tsi_input_hold(layer->input);
    index->fill = layer->fill;
    index->ring = tsi_allocate(layer->chains, sizeof *index->ring);
    index->xy = tsi_allocate(corners, sizeof *index->xy);
    index->source = tsi_allocate(corners, sizeof *index->source);
    b->start = tsi_allocate((size_t)layer->chains + 1, sizeof *b->start);
    b->key = tsi_allocate(layer->chains, sizeof *b->key);
    if (index->ring == NULL || index->xy == NULL || index->source == NULL || b->start == NULL ||
        b->key == NULL) {
        return TSW_ERR_MEMORY;
    }
    TSI_TRY(tsi_sorter_init(&b->sorter, layer->chains));
    TSI_TRY(copy_rings(b, layer));
    sort_rings(b, layer->chains);
    TSI_TRY(tsi_options_report(b->options, 0.5));
    if ((index->node = tsi_allocate(b->most_nodes, sizeof *index->node)) == NULL) {
        return TSW_ERR_MEMORY;
    }
    if (b->rings > 0) {
        add_group(b, 0, b->rings);
    }
    TSI_CHECK(index->nodes <= b->most_nodes);
    return build_grid(b);
}

tsw_status tsw_index_new(tsw_index **index, const tsw_shapes *shapes, const tsw_options *options) {
    if (index != NULL) {
        *index = NULL;
    }
    if (index == NULL || shapes == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    const fenv_t callers = tsi_default_environment();
    builder b = {tsi_allocate(1, sizeof **index), options, .start = NULL};
    const tsw_status status = b.index != NULL ? build(&b, &shapes->layer) : TSW_ERR_MEMORY;
    fesetenv(&callers);
    tsi_sorter_clear(&b.sorter);
    free(b.start);
    free(b.key);
    if (status == TSW_OK) {
        *index = b.index;
    } else {
        tsw_index_free(b.index);
    }
    return status;
}

void tsw_index_free(tsw_index *index) {
    if (index != NULL) {
        tsw_input_free(index->input);
        free(index->ring);
        free(index->xy);
        free(index->source);
        free(index->node);
        tsi_lists_clear(&index->starts);
        free(index);
    }
}
