/* Sorting indices by exact comparisons. A caller may give each item a hint, a rough key in a
 * double. Items are first sorted by their hints, and then put right by the comparisons, so a wrong
 * hint costs time but never changes the result. */
#ifndef TSI_BASE_SORT_H
#define TSI_BASE_SORT_H

#include "base/bits.h"
#include <float.h>
#include <math.h>
#include <topsweep/base.h>

/* Positive if `earlier`, which now stands before `later`, belongs after it. */
typedef int (*tsi_compare)(void *context, uint32_t earlier, uint32_t later);

/* Adds a value to `size` ascending doubles: one step of an insertion sort, for small samples. */
static inline void tsi_insert_sorted(double *sorted, uint32_t size, double value) {
    for (; size > 0 && sorted[size - 1] > value; size--) {
        sorted[size] = sorted[size - 1];
    }
    sorted[size] = value;
}

/* For qsort and bsearch, on doubles that are not NaN. */
static inline int tsi_compare_doubles(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Stable. Makes O(n log n) comparisons, and O(n + inversions) too. `scratch` holds `count` items.
 */
void tsi_sort(uint32_t *items, uint32_t *scratch, uint32_t count, tsi_compare compare,
              void *context);

/* The same, but equal items come out ascending. */
void tsi_sort_ties_ascending(uint32_t *items, uint32_t *scratch, uint32_t count,
                             tsi_compare compare, void *context);

/* Fills `items` with 0 to count - 1 in the order of `compare`, equal ones ascending. `hint` may be
 * NULL; otherwise it gives each item a rough key, which affects only the speed. */
tsw_status tsi_sort_indices(uint32_t *items, uint32_t count, const double *hint,
                            tsi_compare compare, void *context);

/* The same without allocating: for those who sort again and again. */
typedef struct tsi_hinted {
    uint64_t key;
    uint32_t item;
} tsi_hinted;

typedef struct tsi_sorter {
    tsi_hinted *hinted; /* twice the capacity */
    uint32_t *scratch;
} tsi_sorter;

/* Clear it even after a failure. */
tsw_status tsi_sorter_init(tsi_sorter *sorter, uint32_t capacity);
void tsi_sorter_clear(tsi_sorter *sorter);

/* Names entry i of those to sort. */
static inline void tsi_sorter_set(tsi_sorter *sorter, uint32_t i, uint32_t item, double hint) {
    const uint64_t bits = tsi_double_bits(hint);
    sorter->hinted[i] = (tsi_hinted){bits ^ ((0 - (bits >> 63)) | TSI_SIGN_BIT), item};
}

/* The hint for a sort by angle. It rises from -1 to 1 as a direction whose run is not negative
 * turns from straight down to straight up. */
static inline double tsi_steepness(double run, double rise) {
    return rise / (fabs(run) + fabs(rise) + DBL_MIN);
}

/* Writes entries 0 to count - 1 to `items` in the order of `compare`, equal ones ascending. */
void tsi_sorter_run(tsi_sorter *sorter, uint32_t *items, uint32_t count, tsi_compare compare,
                    void *context);

/* Sorts like tsi_sorter_run, but leaves equal items in any order, and finds their runs: run r is
 * items[starts[r]] to items[starts[r + 1] - 1]. Returns the number of runs. With good hints it
 * makes one comparison an item. */
uint32_t tsi_sorter_run_groups(tsi_sorter *sorter, uint32_t *items, uint32_t *starts,
                               uint32_t count, tsi_compare compare, void *context);

/* Sorts sorter->hinted[0] to [count - 1] by key alone; stable. */
void tsi_sorter_run_keys(tsi_sorter *sorter, uint32_t count);

/* Ascending, in place. */
void tsi_sort_ascending(uint32_t *items, uint32_t count);

#endif
