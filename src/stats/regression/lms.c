/* The public call for least median of squares. Either method makes a list of cells: the search
 * those that may hold the answer, and the sweep slabs that cover the plane. Threads then sweep the
 * cells, and the best of their segments is the answer. */
#include "base/host.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "stats/regression/lms_search.h"
#include "stats/slabs.h"
#include "stats/stats.h"
#include "sweep/dual.h"
#include "sweep/guided.h"

#define SEARCH_SHARE 0.6 /* of the progress */

enum { SEARCH_ROW_BYTES = 48 };

typedef struct lms_job {
    tsi_prepared_input dual;
    tsi_lms_cells cells;
    tsi_lms_best best;
} lms_job;

static tsw_status cover_plane(lms_job *job, uint32_t h, const tsw_options *options) {
    tsi_slabs slabs;
    tsw_status status = tsi_slabs_init(&slabs, &job->dual, options);
    job->cells.cell = tsi_allocate(slabs.count, sizeof *job->cells.cell);
    status = job->cells.cell != NULL ? status : TSW_ERR_MEMORY;
    for (uint32_t i = 0; i < slabs.count && status == TSW_OK; i++) {
        job->cells.cell[job->cells.count++] =
            tsi_lms_cell_of(&job->dual, tsi_slabs_get(&slabs, i), h);
    }
    tsi_slabs_clear(&slabs);
    return status;
}

typedef struct sweeper {
    tsi_ranked sweep;
    tsi_lms_best best;
} sweeper;

static tsw_status start_sweeper(tsi_worker *worker) {
    sweeper *own = worker->state;
    tsi_lms_best_init(&own->best);
    return tsi_ranked_open(&own->sweep, &((lms_job *)worker->job)->dual);
}

static tsw_status sweep_cell(tsi_worker *worker, uint32_t unit) {
    sweeper *own = worker->state;
    const tsi_lms_cell *cell = &((lms_job *)worker->job)->cells.cell[unit];
    return cell->least <= own->best.ceiling
               ? tsi_lms_sweep(&own->best, &own->sweep, cell, worker->options)
               : TSW_OK;
}

static void finish_sweeper(tsi_worker *worker, bool succeeded) {
    sweeper *own = worker->state;
    if (succeeded && own->best.found) {
        tsi_lms_consider(&((lms_job *)worker->job)->best, &own->sweep.predicates,
                         own->best.segment);
    }
    tsi_ranked_clear(&own->sweep);
    tsi_lms_best_clear(&own->best);
}

/* For the sweep of the largest cell. */
static uint64_t worker_bytes(const lms_job *job) {
    uint64_t most = 0;
    for (uint32_t i = 0; i < job->cells.count; i++) {
        const tsi_lms_cell *cell = &job->cells.cell[i];
        const uint64_t lines = (uint64_t)cell->lower.lines.count + cell->upper.lines.count;
        most = lines > most ? lines : most;
    }
    most = most < job->dual.distinct ? most : job->dual.distinct;
    return most * (TSI_RANKED_LINE_BYTES + TSI_GUIDED_ROW_BYTES);
}

static tsw_status solve(lms_job *job, const tsw_input *points, uint32_t h,
                        const tsw_options *options) {
    tsw_status status = tsi_prepare_dual(&job->dual, points, SEARCH_ROW_BYTES, options);
    if (status != TSW_OK) {
        return status;
    }
    const tsw_method method = tsi_options_copy(options).method;
    const bool searching = method == TSW_METHOD_SEARCH ||
                           (method != TSW_METHOD_SWEEP && job->dual.distinct > TSI_TINY_SEARCH);
    const double share = searching ? SEARCH_SHARE : 0;
    tsi_phase phase;
    status = searching ? tsi_lms_search(&job->cells, &job->dual, h,
                                        tsi_phase_init(&phase, 0, share, options))
                       : cover_plane(job, h, options);
    if (status == TSW_OK) {
        const tsi_loop loop = {.units = job->cells.count,
                               .job = job,
                               .run = sweep_cell,
                               .state_size = sizeof(sweeper),
                               .start = start_sweeper,
                               .finish = finish_sweeper,
                               .worker_bytes = worker_bytes(job)};
        status = tsi_parallel_for(&loop, tsi_phase_init(&phase, share, 1, options));
    }
    return status == TSW_OK && !job->best.found ? TSW_ERR_UNDETERMINED : status;
}

tsw_status tsw_lms(mpq_ptr slope, mpq_ptr intercept, mpq_ptr residual, const tsw_input *points,
                   uint32_t h, const tsw_options *options) {
    if (slope == NULL || intercept == NULL || residual == NULL || !tsi_are_points(points) ||
        h > points->rows) {
        return TSW_ERR_ARGUMENT;
    }
    if (points->rows == 0) {
        return TSW_ERR_UNDETERMINED;
    }
    lms_job job = {0};
    const fenv_t callers = tsi_traps_suspend();
    tsi_lms_best_init(&job.best);
    const tsw_status status = solve(&job, points, h != 0 ? h : (points->rows + 1) / 2, options);
    tsi_traps_restore(&callers);
    if (status == TSW_OK) {
        tsi_lms_best_get(slope, intercept, residual, &job.best);
    }
    tsi_lms_best_clear(&job.best);
    tsi_lms_cells_clear(&job.cells);
    tsi_prepared_clear(&job.dual);
    return status;
}
