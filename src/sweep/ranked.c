/* Keeps the first rank of each level beside the cut. A step changes only the ranks of its own
 * levels. */
#include "sweep/ranked.h"
#include "base/memory.h"
#include "base/search.h"

enum { REPORT_STEPS = 1 << 16 };

tsw_status tsi_ranked_start(tsi_ranked *sweep, const tsi_prepared_input *lines, tsi_slab slab,
                            const tsw_options *options) {
    *sweep = (tsi_ranked){0};
    tsw_status status =
        tsi_require_memory(options, (uint64_t)lines->distinct * TSI_RANKED_LINE_BYTES);
    if (status == TSW_OK) {
        status = tsi_ranked_open(sweep, lines);
    }
    const tsi_line_list all = {NULL, lines->distinct};
    return status == TSW_OK ? tsi_ranked_enter(sweep, slab, all, options) : status;
}

tsw_status tsi_ranked_open(tsi_ranked *sweep, const tsi_prepared_input *lines) {
    *sweep = (tsi_ranked){.prepared = lines};
    return tsi_predicates_init(&sweep->predicates, &lines->coordinates);
}

static void leave(tsi_ranked *sweep) {
    if (sweep->rounded != sweep->cut.node) {
        free(sweep->rounded);
    }
    tsi_cut_clear(&sweep->cut);
    free(sweep->weight);
    free(sweep->below);
    sweep->rounded = NULL;
    sweep->weight = sweep->below = NULL;
}

tsw_status tsi_ranked_enter(tsi_ranked *sweep, tsi_slab slab, tsi_line_list list,
                            const tsw_options *options) {
    const tsi_prepared_input *lines = sweep->prepared;
    tsi_cut *cut = &sweep->cut;
    leave(sweep);
    sweep->options = tsi_options_inner(options);
    sweep->next_report = 0;
    const tsw_status status =
        tsi_lines_start_listed(cut, &sweep->pairs, &sweep->predicates, slab, list);
    if (status != TSW_OK) {
        return status;
    }
    sweep->weight = tsi_allocate((size_t)cut->size + 2, sizeof *sweep->weight);
    sweep->below = tsi_allocate((size_t)cut->size + 2, sizeof *sweep->below);
    sweep->rounded = lines->coordinates.exact_determinants
                         ? tsi_allocate((size_t)cut->size + 2, sizeof(tsi_horizon_node))
                         : cut->node;
    if (sweep->weight == NULL || sweep->below == NULL || sweep->rounded == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t level = 1; level <= cut->size; level++) {
        const uint32_t final_rank = cut->order[level];
        sweep->weight[final_rank] = tsi_lists_size(&lines->line_rows, cut->line[final_rank]);
        sweep->below[level + 1] = sweep->below[level] + sweep->weight[final_rank];
        tsi_line_get_d(sweep->rounded[final_rank].c, &lines->coordinates, cut->line[final_rank],
                       false);
    }
    sweep->rows = sweep->below[cut->size + 1];
    sweep->weighted = sweep->rows != cut->size;
    sweep->rounded[0] = cut->node[0];
    sweep->rounded[cut->size + 1] = cut->node[cut->size + 1];
    return TSW_OK;
}

void tsi_ranked_clear(tsi_ranked *sweep) {
    leave(sweep);
    tsi_predicates_clear(&sweep->predicates);
}

void tsi_ranked_pass_all(tsi_ranked *sweep, const tsi_range *vertices, uint32_t count) {
    tsi_cut cut = sweep->cut; /* a copy, whose fields the compiler can keep in registers */
    for (uint32_t i = 0; i < count; i++) {
        const tsi_range vertex = vertices[i];
        if (vertex.high == vertex.low + 1) {
            tsi_cut_pass(&cut, (tsi_range){vertex.low, vertex.low + 1}); /* compiles to one swap */
        } else {
            tsi_cut_pass(&cut, vertex);
        }
    }
    sweep->cut = cut;
    for (uint32_t i = 0; sweep->weighted && i < count; i++) {
        tsi_ranked_reweigh(sweep, vertices[i]);
    }
}

tsw_status tsi_ranked_repair(tsi_ranked *sweep) {
    tsi_cut *cut = &sweep->cut;
    tsi_cut_repair(cut);
    if (cut->steps < sweep->next_report) {
        return TSW_OK;
    }
    /* A consumer's work at a vertex may grow with its rows. */
    sweep->next_report = cut->steps + (uint64_t)REPORT_STEPS * cut->size / sweep->rows;
    return tsi_options_report(&sweep->options, (double)cut->pairs / (double)(sweep->pairs + 1));
}

tsw_status tsi_ranked_finish(const tsi_ranked *sweep) {
    return tsi_cut_arrived(&sweep->cut) && sweep->cut.pairs == sweep->pairs ? TSW_OK
                                                                            : TSW_ERR_INTERNAL;
}

uint32_t tsi_ranked_level(const tsi_ranked *sweep, uint32_t rank) {
    tsi_bisection search = tsi_bisection_of(1, sweep->cut.size);
    while (tsi_bisection_open(&search)) {
        tsi_bisection_step(&search, sweep->below[search.middle + 1] <= rank);
    }
    return search.low;
}
