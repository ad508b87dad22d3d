/* Sorts lists of row numbers and other indices, which are of type uint32_t. */
#ifndef TSI_CLI_INDICES_H
#define TSI_CLI_INDICES_H

#include "base/array.h"

static inline int cli_compare_indices(const void *a, const void *b) {
    const uint32_t first = *(const uint32_t *)a;
    const uint32_t second = *(const uint32_t *)b;
    return (first > second) - (first < second);
}

/* Leaves the indices ascending, and each once. */
static inline void cli_sort_distinct(tsi_array *list) {
    uint32_t *index = list->items;
    if (list->count < 2) {
        return;
    }
    qsort(index, list->count, sizeof *index, cli_compare_indices);
    size_t kept = 1;
    for (size_t i = 1; i < list->count; i++) {
        if (index[i] != index[kept - 1]) {
            index[kept++] = index[i];
        }
    }
    list->count = kept;
}

#endif
