/* Sorts the lines at both borders of a slab, which gives the cut its first and its final order.
 * The pairs that cross in between are the inversions from one order to the other. */
#include "sweep/lines.h"

#include "base/memory.h"
#include "base/search.h"

/* The pairs that are out of order in a permutation, by a Fenwick tree in `tree`. */
static uint64_t count_inversions(const uint32_t *permutation, uint32_t *tree, uint32_t size) {
    uint64_t inversions = 0;
    for (uint32_t i = 0; i < size; i++) {
        tree[i] = 0;
    }
    for (uint32_t i = size; i-- > 0;) {
        for (uint32_t at = permutation[i]; at > 0; at &= at - 1) {
            inversions += tree[at - 1];
        }
        for (uint32_t at = permutation[i]; at < size; at |= at + 1) {
            tree[at]++;
        }
    }
    return inversions;
}

tsw_status tsi_lines_start(tsi_cut *cut, uint64_t *pairs, tsi_predicates *predicates,
                           tsi_slab slab) {
    const tsi_line_list all = {NULL, predicates->coordinates->lines};
    return tsi_lines_start_listed(cut, pairs, predicates, slab, all);
}

/* Where a line is in the list. */
static uint32_t position_of(tsi_line_list list, uint32_t line) {
    if (list.line == NULL) {
        return line;
    }
    tsi_bisection search = tsi_bisection_of(0, list.count);
    while (tsi_bisection_open(&search)) {
        tsi_bisection_step(&search, list.line[search.middle] < line);
    }
    return search.low;
}

tsw_status tsi_lines_start_listed(tsi_cut *cut, uint64_t *pairs, tsi_predicates *predicates,
                                  tsi_slab slab, tsi_line_list list) {
    const uint32_t size = list.count;
    tsw_status status = tsi_cut_init(cut, predicates, size);
    uint32_t *lines = tsi_allocate(size, 3 * sizeof *lines);
    if (lines == NULL) {
        return TSW_ERR_MEMORY;
    }
    uint32_t *goal = &lines[size];
    uint32_t *level_of = &goal[size];
    for (uint32_t i = 0; i < size; i++) {
        lines[i] = goal[i] = tsi_listed_line(list, i);
    }
    if (status == TSW_OK) {
        status = tsi_border_sort(lines, size, predicates, slab.from);
    }
    if (status == TSW_OK) {
        status = tsi_border_sort(goal, size, predicates, slab.to);
    }
    if (status == TSW_OK) {
        for (uint32_t level = 0; level < size; level++) {
            level_of[position_of(list, lines[level])] = level;
        }
        for (uint32_t final_rank = 0; final_rank < size; final_rank++) {
            goal[final_rank] = level_of[position_of(list, goal[final_rank])];
        }
        *pairs = count_inversions(goal, level_of, size);
        tsi_cut_start(cut, lines, goal, size);
    }
    free(lines);
    return status;
}
