/* Sorting indices by exact comparisons. */
#ifndef TSW_BASE_SORT_H
#define TSW_BASE_SORT_H

#include "base/bits.h"
#include <topsweep/base.h>

/* Positive if `earlier`, which now stands before `later`, belongs after it. */
typedef int (*tsw_compare)(void *context, uint32_t earlier, uint32_t later);

/* Stable. Makes O(n log n) comparisons, and O(n + inversions) too. `scratch` holds `count` items.
 */
void tsw_sort(uint32_t *items, uint32_t *scratch, uint32_t count, tsw_compare compare,
              void *context);

/* The same, but equal items come out ascending. */
void tsw_sort_ties_ascending(uint32_t *items, uint32_t *scratch, uint32_t count,
                             tsw_compare compare, void *context);

/* Fills `items` with 0 to count - 1 in the order of `compare`, equal ones ascending. `hint` may be
 * NULL; otherwise it gives each item a rough key, which affects only the speed. */
tsw_status tsw_sort_indices(uint32_t *items, uint32_t count, const double *hint,
                            tsw_compare compare, void *context);

/* The same without allocating: for those who sort again and again. */
typedef struct tsw_hinted {
    uint64_t key;
    uint32_t item;
} tsw_hinted;

typedef struct tsw_sorter {
    tsw_hinted *hinted; /* twice the capacity */
    uint32_t *scratch;
} tsw_sorter;

/* Clear it even after a failure. */
tsw_status tsw_sorter_init(tsw_sorter *sorter, uint32_t capacity);
void tsw_sorter_clear(tsw_sorter *sorter);

/* Names entry i of those to sort. */
static inline void tsw_sorter_set(tsw_sorter *sorter, uint32_t i, uint32_t item, double hint) {
    const uint64_t bits = tsw_double_bits(hint);
    sorter->hinted[i] = (tsw_hinted){bits ^ ((0 - (bits >> 63)) | TSW_SIGN_BIT), item};
}

/* Writes entries 0 to count - 1 to `items` in the order of `compare`, equal ones ascending. */
void tsw_sorter_run(tsw_sorter *sorter, uint32_t *items, uint32_t count, tsw_compare compare,
                    void *context);

/* Sorts sorter->hinted[0] to [count - 1] by key alone; stable. */
void tsw_sorter_run_keys(tsw_sorter *sorter, uint32_t count);

/* Ascending, in place. */
void tsw_sort_ascending(uint32_t *items, uint32_t count);

#endif
