/* A hash table of sets. The hash only finds candidates, which are then compared member by member.
 */
#include "overlay/sets.h"

#include "base/memory.h"
#include "base/sort.h"

const uint32_t *tsi_growing_lists_get(uint32_t *length, const tsi_growing_lists *lists,
                                      uint32_t i) {
    const uint32_t *end = lists->ends.items;
    const uint32_t start = i > 0 ? end[i - 1] : 0;
    *length = end[i] - start;
    return *length > 0 ? &((const uint32_t *)lists->items.items)[start] : NULL;
}

void tsi_growing_lists_clear(tsi_growing_lists *lists) {
    tsi_array_clear(&lists->ends);
    tsi_array_clear(&lists->items);
}

tsw_status tsi_sets_init(tsi_sets *sets, uint32_t shapes) {
    *sets = (tsi_sets){.member = tsi_allocate(shapes, sizeof *sets->member),
                       .place = tsi_allocate(shapes, sizeof *sets->place)};
    return sets->member != NULL && sets->place != NULL ? TSW_OK : TSW_ERR_MEMORY;
}

void tsi_sets_clear(tsi_sets *sets) {
    free(sets->member);
    free(sets->place);
    free(sets->slot);
    tsi_growing_lists_clear(&sets->stored);
    *sets = (tsi_sets){0};
}

void tsi_sets_toggle(tsi_sets *sets, uint32_t shape) {
    const uint32_t place = sets->place[shape];
    if (place == 0) {
        sets->hash += tsi_mix(shape + UINT64_C(1));
        sets->member[sets->size++] = shape;
        sets->place[shape] = sets->size;
        return;
    }
    sets->hash -= tsi_mix(shape + UINT64_C(1));
    const uint32_t last = sets->member[place - 1] = sets->member[--sets->size];
    sets->place[last] = place;
    sets->place[shape] = 0;
}

static bool is_present(const tsi_sets *sets, uint32_t number) {
    uint32_t length = 0;
    const uint32_t *member = tsi_growing_lists_get(&length, &sets->stored, number);
    bool same = length == sets->size;
    for (uint32_t i = 0; same && i < length; i++) {
        same = sets->place[member[i]] != 0;
    }
    return same;
}

static tsw_status grow_table(tsi_sets *sets) {
    const size_t slots = sets->slots > 0 ? 4 * sets->slots : 16;
    struct tsi_set_slot *slot = tsi_allocate(slots, sizeof *slot);
    if (slot == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (size_t i = 0; i < sets->slots; i++) {
        size_t at = sets->slot[i].hash & (slots - 1);
        while (sets->slot[i].set != 0 && slot[at].set != 0) {
            at = (at + 1) & (slots - 1);
        }
        slot[at] = sets->slot[i].set != 0 ? sets->slot[i] : slot[at];
    }
    free(sets->slot);
    sets->slot = slot;
    sets->slots = slots;
    return TSW_OK;
}

tsw_status tsi_sets_find(uint32_t *number, tsi_sets *sets, const tsw_options *options) {
    TSI_TRY(2 * sets->stored.ends.count >= sets->slots ? grow_table(sets) : TSW_OK);
    const uint32_t hash = (uint32_t)sets->hash;
    size_t at = hash & (sets->slots - 1);
    for (; sets->slot[at].set != 0; at = (at + 1) & (sets->slots - 1)) {
        *number = sets->slot[at].set - 1;
        if (sets->slot[at].hash == hash && is_present(sets, *number)) {
            return TSW_OK;
        }
    }
    tsi_array *items = &sets->stored.items;
    TSI_TRY(tsi_make_room(items, sets->size, sizeof(uint32_t), options));
    uint32_t *copy = (uint32_t *)items->items + items->count;
    memcpy(copy, sets->member, sets->size * sizeof *copy);
    tsi_sort_ascending(copy, sets->size);
    items->count += sets->size;
    *number = (uint32_t)sets->stored.ends.count;
    sets->slot[at] = (struct tsi_set_slot){hash, *number + 1};
    return tsi_growing_lists_end(&sets->stored, options);
}
