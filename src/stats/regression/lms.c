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
    const tsi_prepared_input *dual;
    const tsi_lms_cells *cells;
    tsi_lms_best *best;
} lms_job;

static tsw_status cover_plane(tsi_lms_cells *cells, const tsi_prepared_input *dual, uint32_t h,
                              const tsw_options *options) {
    tsi_slabs slabs;
    const tsw_status status = tsi_slabs_init(&slabs, dual, options);
    *cells = (tsi_lms_cells){.cell = tsi_allocate(slabs.count, sizeof *cells->cell)};
    for (uint32_t i = 0; i < slabs.count && status == TSW_OK && cells->cell != NULL; i++) {
        cells->cell[cells->count++] = tsi_lms_cell_of(dual, tsi_slabs_get(&slabs, i), h);
    }
    tsi_slabs_clear(&slabs);
    return cells->cell != NULL ? status : TSW_ERR_MEMORY;
}

typedef struct sweeper {
    tsi_ranked sweep;
    tsi_lms_best best;
} sweeper;

static tsw_status start_sweeper(tsi_worker *worker) {
    sweeper *own = worker->state;
    tsi_lms_best_init(&own->best);
    return tsi_ranked_open(&own->sweep, ((lms_job *)worker->job)->dual);
}

static tsw_status sweep_cell(tsi_worker *worker, uint32_t unit) {
    sweeper *own = worker->state;
    const tsi_lms_cell *cell = &((lms_job *)worker->job)->cells->cell[unit];
    return cell->least <= own->best.ceiling
               ? tsi_lms_sweep(&own->best, &own->sweep, cell, worker->options)
               : TSW_OK;
}

static void finish_sweeper(tsi_worker *worker, bool succeeded) {
    sweeper *own = worker->state;
    if (succeeded && own->best.found) {
        tsi_lms_consider(((lms_job *)worker->job)->best, &own->sweep.predicates, own->best.segment);
    }
    tsi_ranked_clear(&own->sweep);
    tsi_lms_best_clear(&own->best);
}

/* For the sweep of the largest cell. */
static uint64_t worker_bytes(const lms_job *job) {
    uint64_t most = 0;
    for (uint32_t i = 0; i < job->cells->count; i++) {
        const tsi_lms_cell *cell = &job->cells->cell[i];
        const uint64_t lines = (uint64_t)cell->lower.lines.count + cell->upper.lines.count;
        most = lines > most ? lines : most;
    }
    most = most < job->dual->distinct ? most : job->dual->distinct;
    return most * (TSI_RANKED_LINE_BYTES + TSI_GUIDED_ROW_BYTES);
}

static tsw_status sweep_cells(lms_job *job, const tsw_options *options) {
    const tsi_loop loop = {.units = job->cells->count,
                           .job = job,
                           .run = sweep_cell,
                           .state_size = sizeof(sweeper),
                           .start = start_sweeper,
                           .finish = finish_sweeper,
                           .worker_bytes = worker_bytes(job)};
    return tsi_parallel_for(&loop, options);
}

tsw_status tsi_lms_solve(tsi_lms_best *best, tsi_lms_cells *cells, const tsi_prepared_input *dual,
                         uint32_t h, const tsw_options *options) {
    lms_job job = {dual, cells, best};
    tsw_status status = sweep_cells(&job, options);
    if (status != TSW_OK || !cells->pruned) {
        return status;
    }
    tsi_predicates predicates;
    status = tsi_predicates_init_brief(&predicates, &dual->coordinates);
    if (status != TSW_OK) {
        return status;
    }
    const bool confirmed = tsi_lms_best_confirm(best, dual, &predicates, h, cells->ceiling);
    tsi_predicates_clear(&predicates);
    if (confirmed) {
        return TSW_OK;
    }
    tsi_lms_best_clear(best);
    tsi_lms_best_init(best);
    tsi_lms_cells_clear(cells);
    tsi_phase phase;
    status = cover_plane(cells, dual, h, options);
    return status == TSW_OK ? sweep_cells(&job, tsi_phase_init(&phase, 1, 1, options)) : status;
}

static tsw_status fit(tsi_lms_best *best, const tsi_prepared_input *dual, uint32_t h,
                      const tsw_options *options) {
    const tsw_method method = tsi_options_copy(options).method;
    const bool searching = method == TSW_METHOD_SEARCH ||
                           (method != TSW_METHOD_SWEEP && dual->distinct > TSI_TINY_SEARCH);
    const double share = searching ? SEARCH_SHARE : 0;
    tsi_phase phase;
    tsi_lms_cells cells;
    tsw_status status =
        searching ? tsi_lms_search(&cells, dual, h, tsi_phase_init(&phase, 0, share, options))
                  : cover_plane(&cells, dual, h, options);
    if (status == TSW_OK) {
        status = tsi_lms_solve(best, &cells, dual, h, tsi_phase_init(&phase, share, 1, options));
        TSI_CHECK(status != TSW_OK || cells.pruned == searching || !best->found);
    }
    tsi_lms_cells_clear(&cells);
    return status == TSW_OK && !best->found ? TSW_ERR_UNDETERMINED : status;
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
    tsi_prepared_input dual;
    tsi_lms_best best;
    tsi_lms_best_init(&best);
    const fenv_t callers = tsi_traps_suspend();
    tsw_status status = tsi_prepare_dual(&dual, points, SEARCH_ROW_BYTES, options);
    if (status == TSW_OK) {
        status = fit(&best, &dual, h != 0 ? h : (points->rows + 1) / 2, options);
    }
    tsi_traps_restore(&callers);
    if (status == TSW_OK) {
        tsi_lms_best_get(slope, intercept, residual, &best);
    }
    tsi_lms_best_clear(&best);
    tsi_prepared_clear(&dual);
    return status;
}
