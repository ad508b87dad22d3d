/* The segments of some shapes of a layer, numbered in order. Repeated corners vanish, and so do the
 * chains that have no length. No coordinate is copied. */
#ifndef TSI_SHAPES_CHAIN_LIST_H
#define TSI_SHAPES_CHAIN_LIST_H

#include "base/options.h"
#include "segments/rows.h"
#include "shapes/layer.h"

typedef struct tsi_chain_list {
    const tsw_input *input;
    uint32_t segments;
    uint32_t *source; /* segment -> its row of the input, as in tsi_segment_rows */
    tsi_chain_table chains;
    bool *closed; /* by chain */
} tsi_chain_list;

/* Of the shapes from `first` to before `end`. Clear it even after a failure. */
tsw_status tsi_chain_list_init(tsi_chain_list *list, const tsi_layer *layer, uint32_t first,
                               uint32_t end, const tsw_options *options);
void tsi_chain_list_clear(tsi_chain_list *list);

/* The chain that has a segment. O(log chains). */
uint32_t tsi_chain_of(const tsi_chain_list *list, uint32_t segment);

/* The segment after one in its chain, or before it; TSW_NONE at an open end. */
static inline uint32_t tsi_chain_next(const tsi_chain_list *list, uint32_t chain,
                                      uint32_t segment) {
    const uint32_t *start = &list->chains.start[chain];
    return segment + 1 < start[1] ? segment + 1 : list->closed[chain] ? start[0] : TSW_NONE;
}

static inline uint32_t tsi_chain_previous(const tsi_chain_list *list, uint32_t chain,
                                          uint32_t segment) {
    const uint32_t *start = &list->chains.start[chain];
    return segment > start[0] ? segment - 1 : list->closed[chain] ? start[1] - 1 : TSW_NONE;
}

#endif
