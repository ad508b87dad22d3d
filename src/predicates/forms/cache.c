/* Points of doubles or decimals, and the lines between them, are made without GMP. Everything else
 * comes from the exact form that the context's arithmetic gives. */
#include "predicates/forms/cache.h"

#include "base/memory.h"

/* Neighbours in a sweep mostly have nearby numbers, so more slots than these would gain little. */
enum { MOST_FIXED_SLOTS = 1 << 16, MOST_EXACT_SLOTS = 1 << 12 };

enum { CACHE_LINE = 64 }; /* bytes: the processor's, which a slot should not straddle */

/* Irrational triples at this precision are far better than the fixed-point unit. */
enum { IRRATIONAL_BITS = TSI_FIXED_BITS + 18 };

/* A quotient of split.h is between 2^-24 and 2^24, so this keeps its scaled value normal. */
enum { MOST_SCALE = 900 };

static size_t slots_for(const tsi_coordinates *coordinates, size_t most) {
    size_t slots = 1;
    while (slots < most && slots < (size_t)coordinates->lines + coordinates->points) {
        slots *= 2;
    }
    return slots;
}

static const tsi_split_units no_split = {.one = 4};

tsi_split_units tsi_split_units_of(const tsi_coordinates *coordinates) {
    const int32_t *scale = coordinates->scale;
    if (abs(scale[0]) > MOST_SCALE || abs(scale[1]) > MOST_SCALE) {
        return no_split;
    }
    return (tsi_split_units){{tsi_power_of_two(scale[0]), tsi_power_of_two(scale[1])}, 1};
}

tsw_status tsi_cache_init(tsi_cache *cache, const tsi_coordinates *coordinates, bool brief) {
    const size_t fixed = slots_for(coordinates, brief ? 1 : MOST_FIXED_SLOTS);
    const size_t exact = slots_for(coordinates, brief ? 1 : MOST_EXACT_SLOTS);
    const size_t bytes =
        fixed * (sizeof *cache->fixed + sizeof *cache->split) + exact * sizeof *cache->exact;
    char *block = tsi_allocate(bytes + CACHE_LINE, 1);
    *cache = (tsi_cache){.block = block, .fixed_mask = fixed - 1, .exact_mask = exact - 1};
    if (block == NULL) {
        return TSW_ERR_MEMORY;
    }
    cache->fixed = (void *)(block + CACHE_LINE - (uintptr_t)block % CACHE_LINE);
    cache->split = (void *)&cache->fixed[fixed];
    cache->exact = (void *)&cache->split[fixed];
    cache->units = brief ? no_split : tsi_split_units_of(coordinates);
    return TSW_OK;
}

void tsi_cache_clear(tsi_cache *cache) {
    free(cache->block);
    *cache = (tsi_cache){0};
}

void tsi_cache_forget(tsi_cache *cache, const tsi_coordinates *coordinates) {
    for (size_t i = 0; cache->used && i <= cache->fixed_mask; i++) {
        cache->fixed[i].tag = cache->split[i].tag = cache->exact[i & cache->exact_mask].tag = 0;
    }
    cache->used = false;
    cache->units = tsi_split_units_of(coordinates);
}

static bool make_point(tsi_triple512 *triple, const tsi_coordinates *coordinates, uint32_t point) {
    const int32_t shift[3] = {-coordinates->scale[0], -coordinates->scale[1], 0};
    return coordinates->table != NULL &&
           tsi_triple512_set_point(triple, tsi_point_numbers(coordinates, point), shift);
}

static bool join_ends(tsi_triple512 *triple, const tsi_coordinates *coordinates, size_t line) {
    tsi_triple512 end[2];
    if (coordinates->ends == NULL ||
        !make_point(&end[0], coordinates, coordinates->ends[line][0]) ||
        !make_point(&end[1], coordinates, coordinates->ends[line][1]) ||
        end[0].bits + end[1].bits > TSI_INT512_BITS) {
        return false;
    }
    tsi_triple512_cross(triple, &end[0], &end[1]);
    triple->bits = tsi_int512_length(triple->c, 3);
    return true;
}

static void make_exact(tsi_triple512 *triple, tsi_predicates *predicates, size_t key) {
    const tsi_coordinates *coordinates = predicates->coordinates;
    const bool line = key < coordinates->lines;
    const uint32_t index = (uint32_t)(line ? key : key - coordinates->lines);
    if (line ? join_ends(triple, coordinates, index) : make_point(triple, coordinates, index)) {
        return;
    }
    const int32_t sign = line ? 1 : -1;
    const int32_t shift[3] = {sign * coordinates->scale[0], sign * coordinates->scale[1], 0};
    const uint64_t usual = predicates->arithmetic->set_precision(predicates, IRRATIONAL_BITS);
    tsi_triple512_set_triple(
        triple,
        (line ? tsi_exact_line : tsi_exact_point)(&predicates->operand[0], predicates, index),
        shift, predicates->value);
    predicates->arithmetic->set_precision(predicates, usual);
    triple->exact = triple->exact && predicates->arithmetic->rational;
}

const tsi_triple512 *tsi_cached_exact(tsi_predicates *predicates, size_t key) {
    tsi_exact_slot *slot = &predicates->cache.exact[key & predicates->cache.exact_mask];
    if (slot->tag != key + 1) {
        make_exact(&slot->triple, predicates, key);
        predicates->cache.used = true;
        slot->tag = key + 1;
    }
    return &slot->triple;
}

void tsi_make_split(tsi_split_slot *slot, tsi_predicates *predicates, uint32_t line) {
    if (slot->tag == (uint64_t)line + 1) {
        return;
    }
    const tsi_fixed_triple fixed = tsi_triple512_get_fixed(tsi_cached_exact(predicates, line));
    for (int k = 0; k < 3; k++) {
        tsi_split_set(&slot->triple, k, fixed.c[k]);
    }
    slot->tag = (uint64_t)line + 1;
}

void tsi_cache_make_fixed(tsi_predicates *predicates, size_t key) {
    tsi_fixed_slot *slot = &predicates->cache.fixed[key & predicates->cache.fixed_mask];
    slot->triple = tsi_triple512_get_fixed(tsi_cached_exact(predicates, key));
    slot->tag = key + 1;
}
