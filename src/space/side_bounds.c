/* The circle of angles is cut into equal sectors. A hyperplane through a sector has on one side at
 * least the rows of the half circle after it, less the sectors that touch it or its opposite. */
#include "space/side_bounds.h"

#include "base/memory.h"

enum {
    BLOCK = TSI_ROTATION_BLOCK,
    LEAST_SECTOR_BITS = 6, /* a sector has 2^6 steps or more */
    MOST_SECTORS = TSI_FULL_TURN >> LEAST_SECTOR_BITS,
    GAP = 2,          /* sectors; those next to a hyperplane's own may hold rows of either side */
    MOST_COUNTS = 128 /* about the cost of the turn itself */
};

tsw_status tsi_side_bounds_init(tsi_side_bounds *bounds, uint32_t capacity) {
    const size_t length = (size_t)capacity + BLOCK;
    uint32_t *all = tsi_allocate(length, 4 * sizeof *all);
    if (all == NULL) {
        *bounds = (tsi_side_bounds){0};
        return TSW_ERR_MEMORY;
    }
    *bounds = (tsi_side_bounds){all, {&all[length], &all[2 * length]}, &all[3 * length]};
    return TSW_OK;
}

void tsi_side_bounds_clear(tsi_side_bounds *bounds) {
    free(bounds->step);
    *bounds = (tsi_side_bounds){0};
}

/* The rows that are surely on the side with fewer, of the hyperplane at one step. */
static uint32_t count_sides(const tsi_side_bounds *bounds, uint32_t groups, uint32_t at) {
    uint32_t left[BLOCK] = {0};
    uint32_t right[BLOCK] = {0};
    for (size_t block = 0; block < groups; block += BLOCK) {
        for (size_t k = 0; k < BLOCK; k++) {
            const uint32_t step = bounds->step[block + k];
            const uint32_t ahead = 0U - tsi_is_surely_ahead(at, step);
            const uint32_t behind = 0U - tsi_is_surely_ahead(step, at);
            left[k] +=
                (ahead & bounds->weight[0][block + k]) | (behind & bounds->weight[1][block + k]);
            right[k] +=
                (behind & bounds->weight[0][block + k]) | (ahead & bounds->weight[1][block + k]);
        }
    }
    for (size_t k = 1; k < BLOCK; k++) {
        left[0] += left[k];
        right[0] += right[k];
    }
    return left[0] < right[0] ? left[0] : right[0];
}

/* Replaces the rows in each of the first `half` sectors by a bound for the hyperplanes there. */
static void bound_sectors(uint32_t *rows, uint32_t half) {
    /* The rows in all earlier sectors, for one and a half turns. */
    uint32_t before[2 * MOST_SECTORS];
    before[0] = 0;
    for (uint32_t sector = 0; sector < 3 * half; sector++) {
        before[sector + 1] = before[sector] + rows[sector & (2 * half - 1)];
    }
    for (uint32_t sector = 0; sector < half; sector++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): half is 4 or more */
        const uint32_t left = before[sector + half + 1 - GAP] - before[sector + GAP];
        const uint32_t right = before[sector + 2 * half + 1 - GAP] - before[sector + half + GAP];
        rows[sector] = left < right ? left : right;
    }
}

static void find_steps(uint32_t *restrict steps, const tsi_rotation *rotation, uint32_t pivot) {
    const tsi_axis axis = tsi_rotation_axis(rotation, tsi_flat_trace(rotation->flat, pivot));
    const double *t0 = rotation->rough[axis.index[0]];
    const double *t1 = rotation->rough[axis.index[1]];
    const double *t2 = rotation->rough[axis.index[2]];
    for (size_t block = 0; block < rotation->flat->groups; block += BLOCK) {
        double angle[BLOCK];
        double margin[BLOCK];
        for (size_t k = 0; k < BLOCK; k++) {
            angle[k] =
                tsi_rough_angle(&margin[k], &axis, t0[block + k], t1[block + k], t2[block + k]);
        }
        for (size_t k = 0; k < BLOCK; k++) {
            steps[block + k] = tsi_angle_step(angle[k], margin[k]);
        }
    }
}

bool tsi_side_bounds_suffice(tsi_side_bounds *bounds, const tsi_rotation *rotation, uint32_t pivot,
                             uint32_t least) {
    const uint32_t groups = rotation->flat->groups;
    uint32_t shift = LEAST_SECTOR_BITS;
    while (shift < 12 && (uint32_t)TSI_FULL_TURN >> shift > groups) {
        shift++;
    }
    const uint32_t half = (uint32_t)TSI_HALF_TURN >> shift;
    uint32_t rows[MOST_SECTORS];
    memset(rows, 0, (size_t)2 * half * sizeof *rows);

    find_steps(bounds->step, rotation, pivot);
    bounds->step[pivot] = 0;
    for (uint32_t group = 0; group < groups; group++) {
        const uint32_t step = bounds->step[group];
        if (step == TSI_FULL_TURN) {
            return false;
        }
        const uint32_t with = group != pivot ? rotation->weight[group][0] : 0;
        const uint32_t against = group != pivot ? rotation->weight[group][1] : 0;
        bounds->weight[0][group] = with;
        bounds->weight[1][group] = against;
        rows[step >> shift] += with;
        rows[(step >> shift) ^ half] += against;
    }
    for (uint32_t group = groups; group % BLOCK != 0; group++) {
        bounds->weight[0][group] = bounds->weight[1][group] = 0;
    }
    bound_sectors(rows, half);

    uint32_t counts = 0;
    for (uint32_t group = 0; group < groups; group++) {
        const uint32_t step = bounds->step[group];
        const uint32_t enough = bounds->enough[group] > least ? bounds->enough[group] : least;
        if (rows[(step >> shift) & (half - 1)] < enough && group != pivot &&
            (++counts > MOST_COUNTS || count_sides(bounds, groups, step) < enough)) {
            return false;
        }
    }
    return true;
}
