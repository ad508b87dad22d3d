/* Finds the items of given ranks in a list, exactly, in linear expected time. Items are compared by
 * the keys of predicates/signs/slopes.h, and measured again from the pivot where those are too
 * close. */
#ifndef TSI_STATS_REGRESSION_QUICKSELECT_H
#define TSI_STATS_REGRESSION_QUICKSELECT_H

#include <topsweep/base.h>

/* An item is named by two rows, whose meaning is the caller's. */
typedef struct tsi_candidate {
    int64_t key;
    uint32_t from, to;
} tsi_candidate;

/* How to measure items. After `set_origin`, `key` gives the key of an item's value less that of the
 * origin. */
typedef struct tsi_measure {
    void (*set_origin)(void *context, const tsi_candidate *origin);
    int64_t (*key)(void *context, const tsi_candidate *item);
    void *context;
} tsi_measure;

/* Moves to items[rank] the item that would be there after sorting, for each of the ascending ranks.
 * The items have keys from any one origin, or else all have the same key. */
void tsi_quickselect(tsi_candidate *items, uint32_t count, const uint32_t *ranks,
                     uint32_t rank_count, const tsi_measure *measure);

#endif
