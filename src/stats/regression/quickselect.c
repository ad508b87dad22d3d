/* Hoare's selection with three-way partitions, for several ranks at once. */
#include "stats/regression/quickselect.h"

#include "predicates/signs/slopes.h"

/* The items from `first` to `end - 1`. */
typedef struct range {
    uint32_t first, end;
} range;

static void swap_items(tsi_candidate *a, tsi_candidate *b) {
    const tsi_candidate kept = *a;
    *a = *b;
    *b = kept;
}

/* Moves the items with keys below `bound` to the front, and returns where they end. The loop has no
 * branch, because none could be predicted. */
static uint32_t gather_below(tsi_candidate *items, range part, int64_t bound) {
    uint32_t next = part.first;
    for (uint32_t i = part.first; i < part.end; i++) {
        const bool below = items[i].key < bound;
        swap_items(&items[i], &items[next]);
        next += below;
    }
    return next;
}

/* The middle one of three items at random. */
static uint32_t choose_pivot(const tsi_candidate *items, range part) {
    uint32_t at[3];
    uint64_t random = (uint64_t)items[part.first].key + part.end;
    for (int k = 0; k < 3; k++) {
        random = tsi_mix(random + TSI_GOLDEN_RATIO);
        at[k] = part.first + (uint32_t)((random >> 32) * (part.end - part.first) >> 32);
    }
    const bool rising = items[at[0]].key < items[at[1]].key;
    if (rising == (items[at[1]].key < items[at[2]].key)) {
        return at[1];
    }
    return rising == (items[at[0]].key < items[at[2]].key) ? at[2] : at[0];
}

/* Partitions by the exact sign from the origin, and returns the items that equal it. */
static range partition_exactly(tsi_candidate *items, range part, const tsi_measure *measure) {
    range equal = part;
    for (uint32_t i = part.first; i < equal.end;) {
        const int64_t key = measure->key(measure->context, &items[i]);
        if (key > 0) {
            swap_items(&items[i], &items[--equal.end]);
        } else if (key < 0) {
            swap_items(&items[i++], &items[equal.first++]);
        } else {
            i++;
        }
    }
    return equal;
}

/* Partitions around one item, and returns those that equal it. */
static range partition(tsi_candidate *items, range part, const tsi_measure *measure) {
    swap_items(&items[part.first], &items[choose_pivot(items, part)]);
    const tsi_candidate pivot = items[part.first];
    range close = {part.first, 0};
    uint32_t others = 0; /* with keys close to the pivot's */
    /* The pivot leaves a gap, which stays just behind i. So items move whole: a swap would store
     * them in two halves, and the next load would wait for both. */
    for (uint32_t i = part.first + 1; i < part.end; i++) {
        const int64_t key = items[i].key;
        items[i - 1] = items[close.first];
        items[close.first] = items[i];
        close.first += key < pivot.key - 1;
        others += tsi_keys_are_close(key, pivot.key);
    }
    items[part.end - 1] = items[close.first];
    items[close.first] = pivot;
    if (others == 0) {
        return (range){close.first, close.first + 1};
    }
    measure->set_origin(measure->context, &pivot);
    if (others < (part.end - part.first) / 2) {
        close.end = gather_below(items, (range){close.first, part.end}, pivot.key + 2);
        return partition_exactly(items, close, measure);
    }
    /* The keys tell too few items apart. Keys from the pivot will serve the later rounds better. */
    for (uint32_t i = part.first; i < part.end; i++) {
        items[i].key = measure->key(measure->context, &items[i]);
    }
    const uint32_t first = gather_below(items, part, 0);
    return (range){first, gather_below(items, (range){first, part.end}, 1)};
}

static void select_in(tsi_candidate *items, range part, const uint32_t *ranks, uint32_t count,
                      const tsi_measure *measure) {
    while (count > 0 && part.end - part.first > 1) {
        const range equal = partition(items, part, measure);
        uint32_t before = 0;
        while (before < count && ranks[before] < equal.first) {
            before++;
        }
        select_in(items, (range){part.first, equal.first}, ranks, before, measure);
        for (; count > 0 && *ranks < equal.end; count--) {
            ranks++;
        }
        part.first = equal.end;
    }
}

void tsi_quickselect(tsi_candidate *items, uint32_t count, const uint32_t *ranks,
                     uint32_t rank_count, const tsi_measure *measure) {
    select_in(items, (range){0, count}, ranks, rank_count, measure);
}
