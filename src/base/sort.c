/* A merge sort that makes few comparisons on items that are nearly in order, and a radix sort on
 * rough keys that brings them into that state. Exact comparisons are costly, so with good keys
 * there is about one for each item. */
#include "base/sort.h"

#include "base/memory.h"
#include "base/search.h"

enum { SHORT_RUN = 24, MOST_RADIX_BITS = 11 };

/* Merges two sorted runs, touching only the items that are out of place. */
static void merge(uint32_t *items, uint32_t *scratch, uint32_t middle, uint32_t count,
                  tsi_compare compare, void *context) {
    if (compare(context, items[middle - 1], items[middle]) <= 0) {
        return;
    }
    tsi_bisection in_place = tsi_bisection_of(0, middle - 1);
    while (tsi_bisection_open(&in_place)) {
        tsi_bisection_step(&in_place, compare(context, items[in_place.middle], items[middle]) <= 0);
    }
    uint32_t to = in_place.low;
    const uint32_t moved = middle - to;
    memcpy(scratch, &items[to], moved * sizeof *items);
    items[to++] = items[middle];
    uint32_t left = 0;
    for (uint32_t right = middle + 1; left < moved && right < count;) {
        const bool overtakes = compare(context, scratch[left], items[right]) > 0;
        items[to++] = overtakes ? items[right] : scratch[left];
        right += overtakes;
        left += !overtakes;
    }
    memcpy(&items[to], &scratch[left], (moved - left) * sizeof *items);
}

void tsi_sort(uint32_t *items, uint32_t *scratch, uint32_t count, tsi_compare compare,
              void *context) {
    /* Each run is merged as soon as its neighbour is done, while both are still in the cache. */
    for (uint32_t end = 2; end <= count; end += 2) {
        for (uint32_t run = 1; (end & run) == 0; run *= 2) {
            merge(&items[end - 2 * run], scratch, run, 2 * run, compare, context);
        }
    }
    for (uint32_t run = 1, tail = 0; tail < count; run *= 2) {
        if ((count & run) != 0) {
            if (tail > 0) {
                merge(&items[count - tail - run], scratch, run, run + tail, compare, context);
            }
            tail += run;
        }
    }
}

static void insertion_sort(tsi_hinted *entries, uint32_t count) {
    for (uint32_t i = 1; i < count; i++) {
        const tsi_hinted entry = entries[i];
        uint32_t to = i;
        for (; to > 0 && entries[to - 1].key > entry.key; to--) {
            entries[to] = entries[to - 1];
        }
        entries[to] = entry;
    }
}

/* Leaves only short runs unsorted. Each level takes at least 4 bits off the range of the keys. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void distribute(tsi_hinted *entries, tsi_hinted *scratch, uint32_t count) {
    uint64_t least = UINT64_MAX;
    uint64_t most = 0;
    for (uint32_t i = 0; i < count; i++) {
        least = entries[i].key < least ? entries[i].key : least;
        most = entries[i].key > most ? entries[i].key : most;
    }
    if (count <= SHORT_RUN || least == most) {
        return;
    }
    const uint32_t room = count < 1U << (MOST_RADIX_BITS - 1) ? 2 * count : 1U << MOST_RADIX_BITS;
    uint32_t shift = 0;
    while ((most - least) >> shift >= room) {
        shift++;
    }
    const uint32_t buckets = (uint32_t)((most - least) >> shift) + 1;
    uint32_t next[(1U << MOST_RADIX_BITS) + 1];
    memset(next, 0, (buckets + 1) * sizeof *next);
    for (uint32_t i = 0; i < count; i++) {
        next[((entries[i].key - least) >> shift) + 1]++;
    }
    for (uint32_t bucket = 1; bucket < buckets; bucket++) {
        next[bucket] += next[bucket - 1];
    }
    for (uint32_t i = 0; i < count; i++) {
        scratch[next[(entries[i].key - least) >> shift]++] = entries[i];
    }
    memcpy(entries, scratch, count * sizeof *entries);
    for (uint32_t bucket = 0, start = 0; bucket < buckets; start = next[bucket++]) {
        if (next[bucket] - start > SHORT_RUN) {
            distribute(&entries[start], scratch, next[bucket] - start);
        }
    }
}

typedef struct ordering {
    tsi_compare compare;
    void *context;
} ordering;

static int compare_then_by_item(void *context, uint32_t earlier, uint32_t later) {
    const ordering *order = context;
    const int sign = order->compare(order->context, earlier, later);
    return sign != 0 ? sign : earlier > later;
}

void tsi_sort_ties_ascending(uint32_t *items, uint32_t *scratch, uint32_t count,
                             tsi_compare compare, void *context) {
    ordering order = {compare, context};
    tsi_sort(items, scratch, count, compare_then_by_item, &order);
}

tsw_status tsi_sorter_init(tsi_sorter *sorter, uint32_t capacity) {
    sorter->hinted = tsi_allocate_to_fill(capacity, 2 * sizeof *sorter->hinted);
    sorter->scratch = tsi_allocate_to_fill(capacity, sizeof *sorter->scratch);
    return sorter->hinted != NULL && sorter->scratch != NULL ? TSW_OK : TSW_ERR_MEMORY;
}

void tsi_sorter_clear(tsi_sorter *sorter) {
    free(sorter->hinted);
    free(sorter->scratch);
    *sorter = (tsi_sorter){0};
}

void tsi_sorter_run_keys(tsi_sorter *sorter, uint32_t count) {
    distribute(sorter->hinted, &sorter->hinted[count], count);
    insertion_sort(sorter->hinted, count);
}

void tsi_sorter_run(tsi_sorter *sorter, uint32_t *items, uint32_t count, tsi_compare compare,
                    void *context) {
    tsi_sorter_run_keys(sorter, count);
    for (uint32_t i = 0; i < count; i++) {
        items[i] = sorter->hinted[i].item;
    }
    tsi_sort_ties_ascending(items, sorter->scratch, count, compare, context);
}

uint32_t tsi_sorter_run_groups(tsi_sorter *sorter, uint32_t *items, uint32_t *starts,
                               uint32_t count, tsi_compare compare, void *context) {
    tsi_sorter_run_keys(sorter, count);
    for (uint32_t i = 0; i < count; i++) {
        items[i] = sorter->hinted[i].item;
    }
    /* Finding the runs also checks the order. At the first fault, it sorts and starts again. */
    for (;; tsi_sort(items, sorter->scratch, count, compare, context)) {
        uint32_t runs = count > 0;
        int sign = 0;
        starts[0] = 0;
        for (uint32_t i = 1; i < count && sign <= 0; i++) {
            sign = compare(context, items[i - 1], items[i]);
            starts[runs] = i;
            runs += sign < 0;
        }
        if (sign <= 0) {
            starts[runs] = count;
            return runs;
        }
    }
}

tsw_status tsi_sort_indices(uint32_t *items, uint32_t count, const double *hint,
                            tsi_compare compare, void *context) {
    tsi_sorter sorter;
    const tsw_status status = tsi_sorter_init(&sorter, count);
    if (status == TSW_OK) {
        for (uint32_t i = 0; i < count; i++) {
            tsi_sorter_set(&sorter, i, i, hint != NULL ? hint[i] : 0);
        }
        tsi_sorter_run(&sorter, items, count, compare, context);
    }
    tsi_sorter_clear(&sorter);
    return status;
}

static int compare_values(const void *a, const void *b) {
    const uint32_t x = *(const uint32_t *)a;
    const uint32_t y = *(const uint32_t *)b;
    return (x > y) - (x < y);
}

void tsi_sort_ascending(uint32_t *items, uint32_t count) {
    if (count > SHORT_RUN) {
        qsort(items, count, sizeof *items, compare_values);
        return;
    }
    for (uint32_t i = 1; i < count; i++) {
        const uint32_t item = items[i];
        uint32_t to = i;
        for (; to > 0 && items[to - 1] > item; to--) {
            items[to] = items[to - 1];
        }
        items[to] = item;
    }
}
