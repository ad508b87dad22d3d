/* A set of integers below a bound that tells how many of its members are less than a value, and
 * finds a member or a non-member by rank, each in O(log n) time. It counts and samples inversions.
 *
 * The members are bits in words. Above the words is a tree in which each node has 16 children, and
 * knows for each how many members the earlier children hold. That takes a fifth of a byte for each
 * integer, so a set of millions stays in the cache.
 */
#ifndef TSI_STATS_REGRESSION_RANK_SET_H
#define TSI_STATS_REGRESSION_RANK_SET_H

#include "base/bits.h"
#include <topsweep/base.h>

enum {
    TSI_RANK_CHILDREN = 16,
    TSI_RANK_CHILD_BITS = 4,
    TSI_RANK_WORD_BITS = 6,
    TSI_RANK_LEVELS = 7
};

typedef struct tsi_rank_set {
    uint64_t *word;
    uint32_t *before[TSI_RANK_LEVELS]; /* level 0 has an entry for each word */
    uint32_t levels;
} tsi_rank_set;

/* An empty set. Clear it even after a failure. */
tsw_status tsi_rank_set_init(tsi_rank_set *set, uint32_t bound);
void tsi_rank_set_clear(tsi_rank_set *set);

/* The member that has `rank` smaller members; or the same for the non-members. */
uint32_t tsi_rank_set_find(const tsi_rank_set *set, uint32_t rank, bool member);

TSI_INLINE uint32_t tsi_count_ones(uint64_t word) {
    word -= (word >> 1) & UINT64_C(0x5555555555555555);
    word = (word & UINT64_C(0x3333333333333333)) + ((word >> 2) & UINT64_C(0x3333333333333333));
    word = (word + (word >> 4)) & UINT64_C(0x0f0f0f0f0f0f0f0f);
    return (uint32_t)(word * UINT64_C(0x0101010101010101) >> 56);
}

/* Adds a value that is no member yet, and returns the number of smaller members. */
TSI_INLINE uint32_t tsi_rank_set_add(tsi_rank_set *set, uint32_t value) {
    const uint64_t bit = UINT64_C(1) << (value % 64);
    uint32_t index = value >> TSI_RANK_WORD_BITS;
    uint32_t smaller = tsi_count_ones(set->word[index] & (bit - 1));
    set->word[index] |= bit;
    for (uint32_t level = 0; level < set->levels; level++, index /= TSI_RANK_CHILDREN) {
        const int32_t child = (int32_t)(index % TSI_RANK_CHILDREN);
        uint32_t *node = &set->before[level][index - (uint32_t)child];
        smaller += node[child];
        for (int32_t k = 0; k < TSI_RANK_CHILDREN; k++) {
            node[k] += k > child;
        }
    }
    return smaller;
}

#endif
