/* Sorting indices by exact comparisons. */
#ifndef TSW_BASE_SORT_H
#define TSW_BASE_SORT_H

#include <topsweep/base.h>

/* Positive if `earlier`, which now stands before `later`, belongs after it. */
typedef int (*tsw_compare)(void *context, uint32_t earlier, uint32_t later);

/* Stable. Makes O(n log n) comparisons, and O(n + inversions) too. `scratch` holds `count` items. */
void tsw_sort(uint32_t *items, uint32_t *scratch, uint32_t count, tsw_compare compare,
              void *context);

/* Fills `items` with 0 to count - 1 in the order of `compare`, equal ones ascending. `hint` may be
 * NULL; otherwise it gives each item a rough key, which affects only the speed. */
tsw_status tsw_sort_indices(uint32_t *items, uint32_t count, const double *hint,
                            tsw_compare compare, void *context);

/* Ascending, in place. */
void tsw_sort_ascending(uint32_t *items, uint32_t count);

#endif
