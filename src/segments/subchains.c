/* Divides segments into subchains. Where the caller has not named the chains, ends are compared as
 * doubles. The division is then only a hint, and no subchain is taken to be monotone. */
#include "segments/subchains.h"

#include "base/memory.h"

enum {
    SAMPLE = 16,
    USUAL_LENGTH = 12,
    LEAST_MEAN_LENGTH = 4,
    LEAST_MONOTONE = 6 /* a subchain is cut short to keep it monotone, but not below this length */
};

static bool goes_on(const tsi_rounded_segments *segments, uint32_t at) {
    double *const *c = segments->column;
    return c[2][at - 1] == c[0][at] && c[3][at - 1] == c[1][at];
}

static bool seem_chained(const tsi_rounded_segments *segments) {
    uint32_t joined = 0;
    for (uint64_t i = 0; i < SAMPLE; i++) {
        joined += goes_on(segments, 1 + (uint32_t)(tsi_mix(i) % (segments->count - 1)));
    }
    return joined >= SAMPLE * 5 / 8;
}

/* Returns the length of a subchain of at most leaf->count segments, and sets its directions. */
static uint32_t cut_monotone(tsi_box_node *leaf, const tsi_segment_filter *filter,
                             const tsi_rounded_segments *segments) {
    const tsi_advances sure = filter->advances(segments, leaf->first);
    uint32_t masks[8] = {sure.along[0], sure.along[1], sure.along[2], sure.along[3]};
    /* Where the doubles are faithful, a segment that does not surely fall does not fall at all. */
    for (uint32_t k = 0; k < 4 && segments->faithful; k++) {
        masks[4 + k] = ~(masks[k / 2] | masks[2 + k % 2]);
    }
    uint32_t starts[8]; /* the run of ones at the start of each mask */
    uint32_t longest = 0;
    for (size_t k = 0; k < 8; k++) {
        starts[k] = masks[k] & ~(masks[k] + 1) & ((1U << leaf->count) - 1);
        longest |= starts[k];
    }
    const uint32_t length = tsi_mask_first(~longest);
    if (length < leaf->count && length < LEAST_MONOTONE) {
        return leaf->count;
    }
    for (size_t k = 0; k < 8; k++) {
        leaf->monotone |= (uint8_t)((starts[k] == longest) << k);
    }
    return length;
}

/* `filter` is NULL unless the chain is known to be one. */
static tsw_status add_chain(tsi_array *leaves, const tsi_rounded_segments *segments, uint32_t first,
                            uint32_t end, uint32_t shape, const tsi_segment_filter *filter) {
    /* The first call makes room for about all chains. */
    const size_t more = (end - first) / LEAST_MONOTONE + 1;
    tsi_box_node *all = tsi_grow(leaves->items, &leaves->capacity,
                                 leaves->count + more +
                                     (leaves->items == NULL ? segments->count / USUAL_LENGTH : 0),
                                 sizeof *all);
    if (all == NULL) {
        return TSW_ERR_MEMORY;
    }
    leaves->items = all;
    for (uint32_t at = first; at < end;) {
        tsi_box_node *leaf = &all[leaves->count];
        *leaf = (tsi_box_node){.size = 1,
                               .item = (uint32_t)leaves->count++,
                               .first = at,
                               .shape = shape,
                               .count = (uint8_t)(end - at < TSI_LANES ? end - at : TSI_LANES),
                               .items = 1,
                               .continues = at > first};
        if (filter != NULL) {
            leaf->count = (uint8_t)cut_monotone(leaf, filter, segments);
        }
        leaf->box = tsi_rounded_chain_box(segments, at, leaf->count);
        at += leaf->count;
    }
    return TSW_OK;
}

static tsw_status add_named_chains(tsi_array *leaves, const tsi_rounded_segments *segments,
                                   const tsi_segment_rows *rows, const tsi_segment_filter *filter) {
    const tsi_chain_table *chains = rows->chains;
    if (!tsi_has_several_shapes(chains) && chains->count > rows->count / LEAST_MEAN_LENGTH) {
        return TSW_OK;
    }
    for (uint32_t chain = 0; chain < chains->count; chain++) {
        TSI_TRY(add_chain(leaves, segments, chains->start[chain], chains->start[chain + 1],
                          chains->shape[chain], filter));
    }
    return TSW_OK;
}

tsw_status tsi_find_subchains(tsi_array *leaves, const tsi_rounded_segments *segments,
                              const tsi_segment_rows *rows, const tsi_segment_filter *filter) {
    if (rows->chains != NULL) {
        return add_named_chains(leaves, segments, rows, filter);
    }
    if (rows->count <= TSI_LANES || !seem_chained(segments)) {
        return TSW_OK;
    }
    for (uint32_t first = 0, end = 1; first < rows->count; end++) {
        const uint32_t shape = tsi_shape_of(rows, first);
        if (end == rows->count || !goes_on(segments, end) || end == rows->second_layer ||
            tsi_shape_of(rows, end) != shape) {
            TSI_TRY(add_chain(leaves, segments, first, end, shape, NULL));
            first = end;
        }
    }
    if (leaves->count > rows->count / LEAST_MEAN_LENGTH) {
        leaves->count = 0;
    }
    return TSW_OK;
}
