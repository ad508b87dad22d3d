/* The extended forms of lines and points, which a predicate context makes when it first needs them.
 *
 * Most inputs need few of them, so they are not prepared in advance. Each kind of form has a table
 * of bounded size in which a line or point has one possible slot, and replaces what was there.
 * All forms are in the user's coordinates with each axis scaled by a power of two.
 */
#ifndef TSI_PREDICATES_FORMS_CACHE_H
#define TSI_PREDICATES_FORMS_CACHE_H

#include "predicates/context.h"
#include "predicates/rounding/split.h"
#include "predicates/stages/triple512.h"

/* A `key` names a line by its number, and a point by its number after those of all lines. A slot's
 * tag is its key plus 1, or 0 while it is empty. */
struct tsi_fixed_slot {
    tsi_fixed_triple triple; /* the 512-bit triple times 2^-bits, cut off */
    uint64_t tag, unused;    /* 64 bytes in all */
};

struct tsi_split_slot {
    tsi_split_triple triple; /* the same, for lines alone */
    uint64_t tag, unused;
};

struct tsi_exact_slot {
    tsi_triple512 triple;
    uint64_t tag;
};

static inline size_t tsi_point_key(const tsi_predicates *predicates, uint32_t point) {
    return (size_t)predicates->coordinates->lines + point;
}

/* A `brief` cache has only one slot of each kind. Clear it even after a failure. */
tsw_status tsi_cache_init(tsi_cache *cache, const tsi_coordinates *coordinates, bool brief);
void tsi_cache_clear(tsi_cache *cache);

/* Empties the cache, after the coordinates have been given other lines. */
void tsi_cache_forget(tsi_cache *cache, const tsi_coordinates *coordinates);

/* The result of each lasts until its next call. */
const tsi_triple512 *tsi_cached_exact(tsi_predicates *predicates, size_t key);
void tsi_cache_make_fixed(tsi_predicates *predicates, size_t key);

TSI_INLINE const tsi_fixed_triple *tsi_cached_fixed(tsi_predicates *predicates, size_t key) {
    const tsi_fixed_slot *slot = &predicates->cache.fixed[key & predicates->cache.fixed_mask];
    if (TSI_RARELY(slot->tag != key + 1)) {
        tsi_cache_make_fixed(predicates, key);
    }
    return &slot->triple;
}

/* The slot in which the split form of a line is kept, if it is. */
TSI_INLINE tsi_split_slot *tsi_split_slot_of(const tsi_cache *cache, uint32_t line) {
    return &cache->split[line & cache->fixed_mask];
}

/* Puts the split form of a line into a slot, unless it is there. */
void tsi_make_split(tsi_split_slot *slot, tsi_predicates *predicates, uint32_t line);

tsi_split_units tsi_split_units_of(const tsi_coordinates *coordinates);

#endif
