/* The public Tukey depths in space, on threads. For queries, each thread takes whole queries. For
 * the rows themselves, each takes shares of the hyperplanes, and the least depth from any thread
 * counts. */
#include "base/memory.h"
#include "base/parallel.h"
#include "space/depth_search.h"
#include "space/shears.h"
#include <topsweep/space.h>

enum { MOST_UNITS = 1 << 12 };

typedef struct depth_job {
    const tsw_input *points, *queries;
    tsi_system system;
    tsi_shears shears;
    uint32_t *weight; /* as the search numbers points: a query, then the distinct rows */
    uint32_t units;
    uint64_t *depths;
} depth_job;

typedef struct searcher {
    tsi_depth_search search;
    tsi_vector query;
} searcher;

static tsw_status start_searcher(tsi_worker *worker) {
    const depth_job *job = worker->job;
    searcher *own = worker->state;
    tsi_vector_init(&own->query);
    const tsw_status status = tsi_depth_search_init(
        &own->search, job->weight, job->system.count + 1, job->system.width, worker->options);
    if (status != TSW_OK) {
        return status;
    }
    for (uint32_t i = 0; i < job->system.count; i++) {
        own->search.vector[1 + i] = &job->system.vector[i];
    }
    if (job->queries != NULL) {
        own->search.vector[0] = &own->query;
    } else {
        tsi_depth_search_start(&own->search, false);
    }
    return TSW_OK;
}

static tsw_status search_unit(tsi_worker *worker, uint32_t unit) {
    const depth_job *job = worker->job;
    searcher *own = worker->state;
    if (job->queries == NULL) {
        return tsi_depth_search_run(&own->search, unit, job->units);
    }
    tsw_status status = TSW_OK;
    for (uint32_t row = unit; row < job->queries->rows && status == TSW_OK; row += job->units) {
        tsi_row_vector(&own->query, job->queries, row, tsi_input_numbers(job->points),
                       &own->search.layer[0].descent->context);
        tsi_shears_apply(&job->shears, &own->query, &own->search.layer[0].descent->context);
        tsi_depth_search_start(&own->search, true);
        status = tsi_depth_search_run(&own->search, 0, 1);
        job->depths[row] = own->search.depth[0];
    }
    return status;
}

static void finish_searcher(tsi_worker *worker, bool succeeded) {
    const depth_job *job = worker->job;
    searcher *own = worker->state;
    for (uint32_t row = 0; succeeded && job->queries == NULL && row < job->system.rows; row++) {
        const uint64_t depth = own->search.depth[1 + job->system.number_of[row]];
        job->depths[row] = depth < job->depths[row] ? depth : job->depths[row];
    }
    tsi_depth_search_clear(&own->search);
    tsi_vector_clear(&own->query);
}

static tsw_status run(depth_job *job, const tsw_options *options) {
    tsi_system *system = &job->system;
    tsi_shears_fit(&job->shears, system, 1, system->width - 1);
    job->weight = tsi_allocate((size_t)system->count + 1, sizeof *job->weight);
    if (job->weight == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t i = 0; i < system->count; i++) {
        job->weight[1 + i] = tsi_lists_size(&system->rows_of, i);
    }
    job->units = job->queries != NULL ? job->queries->rows : system->width > 2 ? system->count : 1;
    job->units = job->units < MOST_UNITS ? job->units : MOST_UNITS;
    uint64_t bytes = 0;
    for (uint32_t levels = 1; levels < system->width; levels++) {
        bytes += tsi_descent_size(levels, system->count, system->bits);
    }
    const tsi_loop loop = {.units = job->units,
                           .job = job,
                           .run = search_unit,
                           .state_size = sizeof(searcher),
                           .start = start_searcher,
                           .finish = finish_searcher,
                           .worker_bytes = bytes};
    return tsi_parallel_for(&loop, options);
}

tsw_status tsw_space_depths(uint64_t *depths, const tsw_input *points, const tsw_input *queries,
                            const tsw_options *options) {
    const uint32_t count = tsw_input_rows(queries != NULL ? queries : points);
    if (tsw_input_kind(points) != TSW_SPACE_POINTS || (depths == NULL && count > 0) ||
        (queries != NULL &&
         (queries->kind != TSW_SPACE_POINTS ||
          (count > 0 && points->columns > 0 && queries->columns != points->columns)))) {
        return TSW_ERR_ARGUMENT;
    }
    if (points->columns > TSW_MAX_DEPTH_DIMENSION) {
        return tsi_refuse(options, TSW_LIMIT_DIMENSION, points->columns, TSW_MAX_DEPTH_DIMENSION);
    }
    for (uint32_t i = 0; i < count; i++) {
        depths[i] = points->rows;
    }
    if (count == 0 || points->rows == 0) {
        return TSW_OK;
    }
    depth_job job = {.points = points, .queries = queries, .depths = depths};
    tsw_status status = tsi_system_read(&job.system, points, options);
    if (status == TSW_OK) {
        status = run(&job, options);
    }
    free(job.weight);
    tsi_shears_clear(&job.shears);
    tsi_system_clear(&job.system);
    return status;
}
