/* Keeps the chains of a list of depths, and turns a depth's two chains into half-planes. */
#include "stats/regions/chains.h"
#include "base/memory.h"

void tsi_chain_clear(tsi_chain *chain) {
    free(chain->link);
    *chain = (tsi_chain){0};
}

tsw_status tsi_chains_init(tsi_chains *chains, const tsi_prepared_input *dual) {
    *chains = (tsi_chains){.dual = dual};
    chains->up_to = tsi_allocate((size_t)dual->rows + 1, sizeof *chains->up_to);
    return chains->up_to != NULL ? TSW_OK : TSW_ERR_MEMORY;
}

void tsi_chains_clear(tsi_chains *chains) {
    for (size_t i = 0; chains->chain != NULL && i < 2 * (size_t)chains->count; i++) {
        tsi_chain_clear(&chains->chain[i]);
    }
    free(chains->chain);
    free(chains->last);
    free(chains->bound);
    free(chains->depth);
    free(chains->up_to);
    tsi_triples_free(chains->plane, chains->planes);
}

/* Goes through the lines from one end, until each depth has the line with its row. */
static void find_last_lines(tsi_chains *chains, const uint32_t *far_order, unsigned side) {
    const tsi_prepared_input *dual = chains->dual;
    for (uint32_t step = 0, rows = 0, i = 0; i < chains->count; step++) {
        const uint32_t line = far_order[side == TSI_FLOOR ? step : dual->distinct - 1 - step];
        for (rows += tsi_lists_size(&dual->line_rows, line); i < chains->up_to[rows]; i++) {
            chains->last[2 * (size_t)i + side] = line;
        }
    }
}

tsw_status tsi_chains_list(tsi_chains *chains, const uint32_t *far_order) {
    const uint32_t rows = chains->dual->rows;
    for (uint32_t k = 1; k <= rows; k++) {
        chains->up_to[k] += chains->up_to[k - 1];
    }
    chains->count = chains->up_to[rows];
    chains->depth = tsi_allocate(chains->count, sizeof *chains->depth);
    chains->chain = tsi_allocate(2 * (size_t)chains->count, sizeof *chains->chain);
    chains->last = tsi_allocate(2 * (size_t)chains->count, sizeof *chains->last);
    if (chains->depth == NULL || chains->chain == NULL || chains->last == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t k = rows; k > 0 && chains->up_to[k] > 0; k--) {
        chains->depth[chains->up_to[k] - 1] = k;
    }
    find_last_lines(chains, far_order, TSI_FLOOR);
    find_last_lines(chains, far_order, TSI_CEILING);
    return TSW_OK;
}

/* Lists the bounds of one side after the first `count`, and returns how many there are now. */
static uint32_t add_side(tsi_chains *chains, uint32_t count, uint32_t i, unsigned side) {
    tsi_chain *chain = &chains->chain[2 * (size_t)i + side];
    const uint32_t first = count;
    const uint32_t last = chains->last[2 * (size_t)i + side];
    chains->bound[count++] = (tsi_bound){last, TSI_AT_INFINITY};
    for (size_t j = chain->size; j-- > TSI_SENTINELS;) {
        const tsi_implicit_point location = chain->link[j].at;
        chains->bound[count++] = (tsi_bound){location.shallow, location.steep};
    }
    if (chain->size == 0) {
        /* The level never bends away from the region, so any point of `last` is a bound. */
        chains->bound[count++] = (tsi_bound){last, TSI_AT_ZERO};
    }
    for (uint32_t j = first; j < count; j++) {
        tsi_bound_plane(&chains->plane[j], &chains->dual->coordinates, chains->bound[j]);
        if (side == TSI_CEILING) {
            tsi_triple_negate(&chains->plane[j]);
        }
    }
    tsi_chain_clear(chain);
    return count;
}

tsw_status tsi_chains_outline(tsi_outline *outline, tsi_chains *chains, uint32_t i) {
    const tsi_chain *chain = &chains->chain[2 * (size_t)i];
    const size_t needed = (size_t)chain[TSI_FLOOR].size + chain[TSI_CEILING].size + 4;
    *outline = (tsi_outline){0};
    if (needed > chains->planes) {
        tsi_triples_free(chains->plane, chains->planes);
        free(chains->bound);
        chains->planes = needed + needed / 2;
        chains->plane = tsi_triples_new(chains->planes);
        chains->bound = tsi_allocate(chains->planes, sizeof *chains->bound);
        if (chains->plane == NULL || chains->bound == NULL) {
            return TSW_ERR_MEMORY;
        }
    }
    const uint32_t count = add_side(chains, add_side(chains, 0, i, TSI_FLOOR), i, TSI_CEILING);
    return tsi_outline_init(outline, chains->plane, chains->bound, count);
}
