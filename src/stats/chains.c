#include "stats/chains.h"
#include "base/memory.h"
#include "predicates/crossings.h"
#include "stats/stats.h"

enum { FLOOR, CEILING };

/* Per distinct point: the triples of one region, with their limbs. */
enum { REGION_BYTES = 1024 };

tsw_status tsw_chains_init(tsw_chains *chains, const tsw_input *points,
                           const tsw_options *options) {
    *chains = (tsw_chains){0};
    const tsw_status status = tsw_ranked_start_dual(&chains->sweep, points,
                                                    REGION_BYTES + 2 * sizeof(tsw_chain), options);
    if (status != TSW_OK) {
        return status;
    }
    chains->up_to = tsw_allocate((size_t)points->rows + 1, sizeof *chains->up_to);
    return chains->up_to != NULL ? TSW_OK : TSW_ERR_MEMORY;
}

void tsw_chains_clear(tsw_chains *chains) {
    for (size_t i = 0; chains->chain != NULL && i < 2 * (size_t)chains->count; i++) {
        free(chains->chain[i].link);
    }
    free(chains->chain);
    free(chains->depth);
    free(chains->up_to);
    tsw_triples_free(chains->plane, chains->planes);
    tsw_ranked_clear(&chains->sweep);
}

/* Some line through the point has no other row on it, and one side of it has at most half. */
uint32_t tsw_chains_depth_limit(const tsw_chains *chains) {
    const tsw_ranked *sweep = &chains->sweep;
    uint32_t heaviest = 0;
    for (uint32_t lane = 1; lane <= sweep->cut->size; lane++) {
        heaviest = sweep->weight[lane] > heaviest ? sweep->weight[lane] : heaviest;
    }
    return (sweep->rows + heaviest) / 2;
}

static tsw_status list_depths(tsw_chains *chains) {
    const uint32_t rows = chains->sweep.rows;
    for (uint32_t k = 1; k <= rows; k++) {
        chains->up_to[k] += chains->up_to[k - 1];
    }
    chains->count = chains->up_to[rows];
    chains->depth = tsw_allocate(chains->count, sizeof *chains->depth);
    chains->chain = tsw_allocate(2 * (size_t)chains->count, sizeof *chains->chain);
    if (chains->depth == NULL || chains->chain == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t k = rows; k > 0 && chains->up_to[k] > 0; k--) {
        chains->depth[chains->up_to[k] - 1] = k;
    }
    return TSW_OK;
}

static tsw_status grow(tsw_chains *chains, tsw_chain *chain) {
    const tsw_status status = tsw_check_growth(&chains->approved, chains->links * sizeof(tsw_link),
                                               chains->sweep.options.memory_limit);
    if (status != TSW_OK) {
        return status;
    }
    const size_t before = chain->capacity;
    tsw_link *link = tsw_grow(chain->link, &chain->capacity, chain->size + 1, sizeof *link);
    if (link == NULL) {
        return TSW_ERR_MEMORY;
    }
    chain->link = link;
    chains->links += chain->capacity - before;
    chains->over_budget = chains->links > chains->budget;
    return TSW_OK;
}

static inline tsw_status extend(tsw_chains *chains, tsw_chain *chain, const tsw_link *next,
                                unsigned side) {
    size_t size = chain->size;
    for (; size >= 2; size--) {
        const tsw_link *top = &chain->link[size - 1];
        const double turn = tsw_determinant_d(top[-1].c, top->c, next->c);
        if (turn < -TSW_CROSSINGS_TURN_BOUND) {
            break;
        }
        if (turn <= TSW_CROSSINGS_TURN_BOUND &&
            tsw_crossings_turn(chains->sweep.cut->judge, top[-1].site, top->site, next->site) ==
                (side == FLOOR ? -1 : 1)) {
            break;
        }
    }
    if (size == chain->capacity) {
        const tsw_status status = grow(chains, chain);
        if (status != TSW_OK) {
            return status;
        }
    }
    chain->link[size] = *next;
    chain->size = size + 1;
    return TSW_OK;
}

/* The rows of a vertex reverse their order, so the levels of the lower half have a peak there and
 * those of the upper half a valley. `beyond` rows lie on the given side of the vertex. */
static inline tsw_status add_vertex(tsw_chains *chains, tsw_range vertex, uint32_t beyond,
                                    uint32_t half, unsigned side) {
    static const double mirror[2] = {1, -1};
    const tsw_cut *cut = chains->sweep.cut;
    const tsw_lane *rounded = chains->sweep.rounded;
    const uint32_t first = chains->up_to[beyond];
    const uint32_t end = chains->up_to[beyond + half];
    if (first == end) {
        return TSW_OK;
    }
    const uint32_t shallow = cut->order[vertex.high];
    const uint32_t steep = cut->order[vertex.low];
    const tsw_approx at = tsw_crossing_approx(rounded[shallow].c, rounded[steep].c);
    const tsw_link next = {{at.c[0], at.c[1] * mirror[side], at.c[2]},
                           {cut->line[shallow], cut->line[steep]}};
    tsw_status status = TSW_OK;
    for (size_t i = first; i < end && status == TSW_OK; i++) {
        status = extend(chains, &chains->chain[2 * i + side], &next, side);
    }
    return status;
}

static tsw_status pass_ready(tsw_chains *chains) {
    tsw_ranked *sweep = &chains->sweep;
    tsw_cut *cut = sweep->cut;
    tsw_status status = TSW_OK;
    while (cut->ready_count > 0 && status == TSW_OK) {
        const tsw_range vertex = cut->ready[--cut->ready_count];
        const uint32_t beyond[2] = {sweep->below[vertex.low],
                                    sweep->rows - sweep->below[vertex.high + 1]};
        const uint32_t half = (sweep->rows - beyond[FLOOR] - beyond[CEILING]) / 2;
        /* The far side seldom has a wanted depth, so this order makes the branches predictable. */
        const unsigned near = beyond[FLOOR] > beyond[CEILING];
        status = add_vertex(chains, vertex, beyond[near], half, near);
        if (status == TSW_OK && chains->up_to[beyond[1 - near]] < chains->count) {
            status = add_vertex(chains, vertex, beyond[1 - near], half, 1 - near);
        }
        tsw_ranked_pass(sweep, vertex);
    }
    return status;
}

tsw_status tsw_chains_sweep(tsw_chains *chains, uint64_t budget) {
    chains->budget = budget;
    tsw_status status = list_depths(chains);
    if (chains->count == 0) {
        return status;
    }
    while (status == TSW_OK && chains->sweep.cut->ready_count > 0 && !chains->over_budget) {
        status = pass_ready(chains);
        status = status == TSW_OK ? tsw_ranked_repair(&chains->sweep) : status;
    }
    return status == TSW_OK && !chains->over_budget ? tsw_ranked_finish(&chains->sweep) : status;
}

/* Writes the half-planes of one side, and returns their number. The dual line of (a, b) is above
 * the vertex (X, Y, W) if X a + W b - Y > 0. */
static uint32_t side_planes(tsw_triple *plane, const tsw_chains *chains, uint32_t i,
                            unsigned side) {
    const tsw_ranked *sweep = &chains->sweep;
    const tsw_geometry *geometry = sweep->cut->judge->geometry;
    const tsw_chain *chain = &chains->chain[2 * (size_t)i + side];
    const uint32_t rank = side == FLOOR ? chains->depth[i] - 1 : sweep->rows - chains->depth[i];
    const tsw_triple *last = &geometry->exact_line[tsw_ranked_line(sweep, rank)];
    uint32_t count = 1;

    /* The level ends on the line `last`, whose slope is -A / B. */
    mpz_set(plane->c[0], last->c[1]);
    mpz_set_ui(plane->c[1], 0);
    mpz_set(plane->c[2], last->c[0]);
    for (size_t j = chain->size; j-- > 0; count++) {
        tsw_crossing_exact(&plane[count], geometry, chain->link[j].site);
        mpz_swap(plane[count].c[1], plane[count].c[2]);
        mpz_neg(plane[count].c[2], plane[count].c[2]);
    }
    if (chain->size == 0) {
        /* The level never bends away from the region, so all of `last` bounds it: take x = 0. */
        mpz_set_ui(plane[count].c[0], 0);
        mpz_set(plane[count].c[1], last->c[1]);
        mpz_set(plane[count].c[2], last->c[2]);
        count++;
    }
    for (uint32_t j = 0; j < count && side == CEILING; j++) {
        tsw_triple_negate(&plane[j]);
    }
    return count;
}

tsw_status tsw_chains_region(tsw_convex *region, tsw_chains *chains, uint32_t i) {
    tsw_chain *chain = &chains->chain[2 * (size_t)i];
    const size_t needed = chain[FLOOR].size + chain[CEILING].size + 4;
    *region = (tsw_convex){0};
    if (needed > chains->planes) {
        tsw_triples_free(chains->plane, chains->planes);
        chains->plane = tsw_triples_new(2 * needed);
        chains->planes = chains->plane != NULL ? 2 * needed : 0;
        if (chains->plane == NULL) {
            return TSW_ERR_MEMORY;
        }
    }
    uint32_t count = 0;
    for (unsigned side = FLOOR; side <= CEILING; side++) {
        count += side_planes(&chains->plane[count], chains, i, side);
        free(chain[side].link);
        chain[side] = (tsw_chain){0};
    }
    return tsw_convex_intersect(region, chains->plane, count, NULL);
}
