/* The set of shapes that cover the present face of a walk, and a table of the different sets so
 * far. A shape enters or leaves in constant time, and a set is stored once however many faces have
 * it. */
#ifndef TSI_OVERLAY_SETS_H
#define TSI_OVERLAY_SETS_H

#include "base/append.h"

/* Lists of numbers that are built one after another. All zero bytes make none. */
typedef struct tsi_growing_lists {
    tsi_array ends, items; /* uint32_t */
    bool made; /* tells an operation with no features from one that makes no such lists */
} tsi_growing_lists;

/* Ends a list after the items that have been appended. */
static inline tsw_status tsi_growing_lists_end(tsi_growing_lists *lists,
                                               const tsw_options *options) {
    return tsi_append_index(&lists->ends, lists->items.count, options);
}

/* List i, and its length. */
const uint32_t *tsi_growing_lists_get(uint32_t *length, const tsi_growing_lists *lists, uint32_t i);
void tsi_growing_lists_clear(tsi_growing_lists *lists);

typedef struct tsi_sets {
    uint32_t size;    /* of the present set */
    uint32_t *member; /* its members, in no order */
    uint32_t *place;  /* by shape: one more than its index in `member`, or 0 */
    uint64_t hash;    /* the sum of its members' hashes */

    tsi_growing_lists stored; /* each ascending */
    struct tsi_set_slot {
        uint32_t hash, set; /* one more than the number of a stored set, or 0 */
    } *slot;
    size_t slots;
} tsi_sets;

/* The present set starts empty. Clear the sets even after a failure. */
tsw_status tsi_sets_init(tsi_sets *sets, uint32_t shapes);
void tsi_sets_clear(tsi_sets *sets);

/* Adds a shape to the present set, or takes it out if it is there. */
void tsi_sets_toggle(tsi_sets *sets, uint32_t shape);

/* The number of the present set among the stored ones. It is stored if it is new. */
tsw_status tsi_sets_find(uint32_t *number, tsi_sets *sets, const tsw_options *options);

#endif
