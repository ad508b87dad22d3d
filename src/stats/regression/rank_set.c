/* The memory of a rank set, and the descent of its tree. */
#include "stats/regression/rank_set.h"

#include "base/memory.h"

tsw_status tsi_rank_set_init(tsi_rank_set *set, uint32_t bound) {
    const uint32_t words = (bound >> TSI_RANK_WORD_BITS) + 1;
    *set = (tsi_rank_set){.word = tsi_allocate(words, sizeof *set->word)};
    size_t start[TSI_RANK_LEVELS + 1] = {0};
    for (uint32_t entries = words; entries > 1; set->levels++) {
        entries = (entries + TSI_RANK_CHILDREN - 1) / TSI_RANK_CHILDREN;
        start[set->levels + 1] = start[set->levels] + (size_t)entries * TSI_RANK_CHILDREN;
    }
    set->before[0] = tsi_allocate(start[set->levels], sizeof *set->before[0]);
    if (set->word == NULL || set->before[0] == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t level = 1; level < set->levels; level++) {
        set->before[level] = set->before[0] + start[level];
    }
    return TSW_OK;
}

void tsi_rank_set_clear(tsi_rank_set *set) {
    free(set->word);
    free(set->before[0]);
}

uint32_t tsi_rank_set_find(const tsi_rank_set *set, uint32_t rank, bool member) {
    uint32_t index = 0;
    for (uint32_t level = set->levels; level-- > 0;) {
        const uint32_t *node = &set->before[level][(size_t)index * TSI_RANK_CHILDREN];
        const uint32_t width_bits = TSI_RANK_WORD_BITS + TSI_RANK_CHILD_BITS * level;
        uint32_t child = 0;
        uint32_t skipped = 0;
        for (uint32_t step = TSI_RANK_CHILDREN / 2; step > 0; step /= 2) {
            const uint32_t next = child + step;
            const uint32_t before = member ? node[next] : (next << width_bits) - node[next];
            child = before <= rank ? next : child;
            skipped = before <= rank ? before : skipped;
        }
        rank -= skipped;
        index = index * TSI_RANK_CHILDREN + child;
    }
    uint64_t word = member ? set->word[index] : ~set->word[index];
    uint32_t value = index << TSI_RANK_WORD_BITS;
    for (uint32_t width = 32; width > 0; width /= 2) {
        const uint32_t ones = tsi_count_ones(word & ((UINT64_C(1) << width) - 1));
        const uint32_t beyond = 0 - (uint32_t)(ones <= rank);
        rank -= ones & beyond;
        value += width & beyond;
        word >>= width & beyond;
    }
    return value;
}
