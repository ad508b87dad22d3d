/* Counting by sweeping. Each thread sweeps slabs of the plane, and tallies each vertex by its
 * degree. */
#include "count/methods.h"
#include "sweep/iterator/sweep.h"

/* The part is cut into many narrow slabs. But a sweep takes time to start, so a thread takes half
 * its share of those that are left and sweeps them as one. The sweeps are thus few, and the last
 * ones are short, which lets the threads finish together. */
enum { SLABS_PER_THREAD = 16, SHARES_PER_THREAD = 2 };

typedef struct sweep_job {
    tsi_tally *whole;
    const tsi_prepared_input *prepared;
    tsi_borders borders;
    uint32_t part, slabs;
} sweep_job;

/* The segments at a vertex are connected, and each two that go through it on different lines cross.
 */
static void tally_segments(tsi_tally *tally, const tsw_vertex *vertex) {
    uint64_t through = 0;
    for (uint32_t i = 0; i < vertex->degree; i++) {
        const uint64_t overlap =
            tsi_bentley_ottmann_overlap(&vertex->sweep->bentley_ottmann, vertex, i);
        tally->pairs += through * overlap;
        through += overlap;
        if (i > 0) {
            tsi_forest_unite(tally->forest, vertex->line[0], vertex->line[i]);
        }
    }
    if (vertex->location.steep == TSW_NONE && vertex->degree > 0) {
        const uint32_t *first = &vertex->sweep->prepared->first_line[vertex->location.shallow];
        for (uint32_t segment = first[0]; segment < first[1]; segment++) {
            tsi_forest_unite(tally->forest, vertex->line[0], segment);
        }
    }
}

static void tally_vertex(tsi_tally *tally, const tsw_vertex *vertex) {
    if (vertex->location.steep != TSW_NONE) {
        tally->crossings[vertex->degree]++;
    } else {
        tally->points++;
        for (uint32_t i = 0; i < vertex->degree; i++) {
            tally->point_edges += (vertex->reach[i] & TSW_RIGHTWARD) != 0;
        }
    }
    if (tally->kind == TSW_SEGMENTS) {
        tally_segments(tally, vertex);
    }
}

/* Passes the rest of the cut's batch without the iterator, since a count needs only the degrees. */
static void tally_batch(tsi_tally *tally, tsi_cut *shared) {
    tsi_cut cut = *shared; /* a copy whose counters can stay in registers */
    uint64_t simple = 0;
    for (tsi_range range; tsi_cut_take(&cut, &range);) {
        if (range.high == range.low + 1) {
            simple++;
        } else {
            tally->crossings[range.high - range.low + 1]++;
        }
        tsi_cut_pass(&cut, range);
    }
    tally->crossings[2] += simple;
    *shared = cut;
}

static tsw_status start_tally(tsi_worker *worker) {
    return tsi_tally_start_share(worker->state, ((sweep_job *)worker->job)->whole);
}

static void finish_tally(tsi_worker *worker, bool succeeded) {
    tsi_tally_finish_share(worker->state, ((sweep_job *)worker->job)->whole, succeeded);
}

/* Sweeps neighbouring slabs as one. */
static tsw_status sweep_slabs(tsi_worker *worker, uint32_t first) {
    const sweep_job *job = worker->job;
    tsi_tally *tally = worker->state;
    const tsi_slab slab = {
        tsi_borders_slab(&job->borders, job->part, first, job->slabs).from,
        tsi_borders_slab(&job->borders, job->part, first + worker->units - 1, job->slabs).to};
    tsw_sweep *sweep = NULL;
    tsw_status status = tsi_sweep_open(&sweep, job->prepared, slab, worker->options);
    if (status != TSW_OK) {
        return status;
    }
    for (const tsw_vertex *vertex; (vertex = tsw_sweep_next(sweep));) {
        tally_vertex(tally, vertex);
        if (tsi_cut_has_ready(&sweep->cut)) {
            tally_batch(tally, &sweep->cut);
        }
    }
    for (int counter = 0; counter < TSI_COUNTERS; counter++) {
        tally->work[counter] += tsw_sweep_counter(sweep, (tsw_counter)counter);
    }
    status = tsw_sweep_status(sweep);
    tsw_sweep_free(sweep);
    return status;
}

tsw_status tsi_count_by_sweep(tsi_tally *tally, tsi_slab *slab, const tsi_prepared_input *prepared,
                              tsi_predicates *predicates, const tsw_options *options) {
    sweep_job job = {.prepared = prepared,
                     .borders.parts = 1,
                     .part = options->part,
                     .slabs = 1,
                     .whole = tally};
    tsw_status status = TSW_OK;
    if (options->parts > 1 || options->threads > 1) {
        status = tsi_borders_init(&job.borders, predicates, options->parts);
    }
    if (options->threads > 1) {
        /* Each slab should hold a few points of the sample. */
        const uint32_t most = job.borders.count / options->parts / 4 + 1;
        job.slabs = SLABS_PER_THREAD * options->threads;
        job.slabs = job.slabs < most ? job.slabs : most;
    }
    if (status == TSW_OK) {
        *slab = tsi_borders_slab(&job.borders, job.part, 0, 1);
        const tsi_loop loop = {.units = job.slabs,
                               .job = &job,
                               .run = sweep_slabs,
                               .state_size = sizeof(tsi_tally),
                               .start = start_tally,
                               .finish = finish_tally,
                               .worker_bytes = tsi_sweep_size(prepared),
                               .shares = SHARES_PER_THREAD * options->threads};
        status = tsi_parallel_for(&loop, options);
    }
    tsi_borders_clear(&job.borders);
    return status;
}
