/* The Tukey depths of all rows, by sweeping the dual lines. In the dual, a half-plane through a row
 * is a point on the row's line, and the rows in it are the lines below or above that point. So a
 * row's depth is the least rank that its line reaches, from either end, in any slab. */
#include "base/memory.h"
#include "base/parallel.h"
#include "stats/slabs.h"
#include "stats/stats.h"
#include "sweep/dual.h"
#include "sweep/ranked.h"

/* Each edge of a row's dual line stands for the lines through the row with one split of the others.
 * The depth is the least side, the row's own copies included, over those edges. */
static inline void note_edges(uint32_t *depth, const tsi_ranked *sweep, tsi_range levels) {
    for (uint32_t level = levels.low; level <= levels.high; level++) {
        const uint32_t final_rank = sweep->cut.order[level];
        const uint32_t down = sweep->below[level + 1];
        const uint32_t up = sweep->rows - sweep->below[level];
        const uint32_t fewer = down < up ? down : up;
        depth[final_rank] = fewer < depth[final_rank] ? fewer : depth[final_rank];
    }
}

static tsw_status sweep_depths(uint32_t *depth, tsi_ranked *sweep) {
    tsi_cut *cut = &sweep->cut;
    tsw_status status = TSW_OK;
    for (uint32_t final_rank = 1; final_rank <= cut->size; final_rank++) {
        depth[final_rank] = sweep->rows;
    }
    note_edges(depth, sweep, (tsi_range){1, cut->size});
    while (status == TSW_OK && tsi_cut_has_ready(cut)) {
        for (tsi_range vertex; tsi_cut_take(cut, &vertex);) {
            tsi_ranked_pass(sweep, vertex);
            note_edges(depth, sweep, vertex);
        }
        status = tsi_ranked_repair(sweep);
    }
    return status == TSW_OK ? tsi_ranked_finish(sweep) : status;
}

typedef struct depth_job {
    const tsi_prepared_input *dual;
    tsi_slabs slabs;
    uint64_t *depths;
} depth_job;

static void lower_depths(uint64_t *depths, const tsi_ranked *sweep, const uint32_t *depth) {
    for (uint32_t final_rank = 1; final_rank <= sweep->cut.size; final_rank++) {
        const uint32_t *row =
            tsi_lists_items(&sweep->prepared->line_rows, sweep->cut.line[final_rank]);
        for (uint32_t i = 0; i < sweep->weight[final_rank]; i++) {
            depths[row[i]] =
                depth[final_rank] < depths[row[i]] ? depth[final_rank] : depths[row[i]];
        }
    }
}

typedef struct sweeper {
    tsi_ranked sweep;
    uint32_t *depth; /* by final rank */
} sweeper;

static tsw_status start_sweeper(tsi_worker *worker) {
    const depth_job *job = worker->job;
    sweeper *own = worker->state;
    own->depth = tsi_allocate((size_t)job->dual->distinct + 1, sizeof *own->depth);
    return own->depth != NULL ? tsi_ranked_open(&own->sweep, job->dual) : TSW_ERR_MEMORY;
}

static tsw_status sweep_slab(tsi_worker *worker, uint32_t unit) {
    const depth_job *job = worker->job;
    sweeper *own = worker->state;
    const tsi_line_list all = {NULL, job->dual->distinct};
    tsw_status status =
        tsi_ranked_enter(&own->sweep, tsi_slabs_get(&job->slabs, unit), all, worker->options);
    if (status == TSW_OK) {
        status = sweep_depths(own->depth, &own->sweep);
    }
    if (status == TSW_OK) {
        tsi_worker_lock(worker);
        lower_depths(job->depths, &own->sweep, own->depth);
        tsi_worker_unlock(worker);
    }
    return status;
}

static void finish_sweeper(tsi_worker *worker, bool succeeded) {
    (void)succeeded;
    sweeper *own = worker->state;
    tsi_ranked_clear(&own->sweep);
    free(own->depth);
}

tsw_status tsi_tukey_depths_of_dual(uint64_t *depths, const tsi_prepared_input *dual,
                                    const tsw_options *options) {
    depth_job job = {.dual = dual, .depths = depths};
    for (uint32_t row = 0; row < dual->rows; row++) {
        depths[row] = dual->rows;
    }
    tsw_status status = tsi_slabs_init(&job.slabs, dual, options);
    if (status == TSW_OK) {
        const tsi_loop loop = {.units = job.slabs.count,
                               .job = &job,
                               .run = sweep_slab,
                               .state_size = sizeof(sweeper),
                               .start = start_sweeper,
                               .finish = finish_sweeper,
                               .worker_bytes = (uint64_t)dual->distinct * TSI_RANKED_LINE_BYTES};
        status = tsi_parallel_for(&loop, options);
    }
    tsi_slabs_clear(&job.slabs);
    return status;
}

tsw_status tsi_tukey_depths(uint64_t *depths, const tsw_input *points, const tsw_options *options) {
    tsi_prepared_input dual;
    tsw_status status = tsi_prepare_dual(&dual, points, sizeof(uint32_t), options);
    if (status == TSW_OK) {
        status = tsi_tukey_depths_of_dual(depths, &dual, options);
    }
    tsi_prepared_clear(&dual);
    return status;
}
