/* Depths of single points, by sorting the rows around them; and the public entries for depth. */
#include "base/parallel.h"
#include "stats/depth/point_depths.h"
#include "stats/stats.h"
#include <string.h>

enum { UNIT_WORK = 1 << 10 }; /* the points that are sorted in a unit */
enum { POINT_BYTES = 64 };

/* The depths of some centres: the queries, or else the distinct points. */
typedef struct sorting_job {
    tsi_prepared_input prepared;
    const tsw_input *queries;
    tsw_depth kind;
    uint64_t *depths;
    uint32_t centres, centres_per_unit;
} sorting_job;

/* The centre of the radial order is `point`, or TSW_NONE if it is no point of the input. */
static tsi_point_depths depths_of_centre(tsi_radial_order *radial, uint32_t point) {
    const tsi_prepared_input *prepared = radial->prepared;
    const uint32_t here = point != TSW_NONE ? tsi_lists_size(&prepared->point_rows, point) : 0;
    tsi_point_depths found = tsi_point_depths_start(prepared->rows, here);
    for (const tsi_radial_line *radial_line; (radial_line = tsi_radial_next(radial)) != NULL;) {
        tsi_point_depths_add(&found, tsi_split_of(radial_line, prepared));
    }
    return found;
}

static void simplicial_of_point(const sorting_job *job, tsi_radial_order *radial, uint32_t p) {
    tsi_radial_around(radial, p);
    const tsi_point_depths found = depths_of_centre(radial, p);
    for (uint32_t i = 0; i < found.here; i++) {
        job->depths[tsi_lists_items(&job->prepared.point_rows, p)[i]] = found.simplicial;
    }
}

static void depth_of_query(const sorting_job *job, tsi_radial_order *radial, uint32_t q) {
    tsi_query_point query;
    tsi_query_init(&query);
    tsi_query_set(&query, radial->predicates, tsi_input_row(job->queries, q));
    const tsi_point_depths found =
        depths_of_centre(radial, tsi_radial_around_query(radial, &query));
    job->depths[q] = job->kind == TSW_DEPTH_TUKEY ? found.tukey : found.simplicial;
    tsi_query_clear(&query);
}

typedef struct sorter {
    tsi_predicates predicates;
    tsi_radial_order radial;
} sorter;

static tsw_status start_sorter(tsi_worker *worker) {
    const sorting_job *job = worker->job;
    sorter *own = worker->state;
    TSI_TRY(tsi_predicates_init(&own->predicates, &job->prepared.coordinates));
    return tsi_radial_init(&own->radial, &job->prepared, &own->predicates);
}

static tsw_status sort_around_centres(tsi_worker *worker, uint32_t unit) {
    const sorting_job *job = worker->job;
    sorter *own = worker->state;
    const uint32_t first = unit * job->centres_per_unit;
    for (uint32_t i = first; i - first < job->centres_per_unit && i < job->centres; i++) {
        (job->queries != NULL ? depth_of_query : simplicial_of_point)(job, &own->radial, i);
    }
    return TSW_OK;
}

static void finish_sorter(tsi_worker *worker, bool succeeded) {
    (void)succeeded;
    sorter *own = worker->state;
    tsi_radial_clear(&own->radial);
    tsi_predicates_clear(&own->predicates);
}

static tsw_status by_sorting(uint64_t *depths, const tsw_input *points, tsw_depth kind,
                             const tsw_input *queries, const tsw_options *options) {
    sorting_job job = {.queries = queries, .kind = kind};
    job.depths = depths;
    tsw_status status = tsi_prepare_points(&job.prepared, points, options);
    if (status == TSW_OK) {
        const uint32_t distinct = job.prepared.distinct;
        job.centres = queries != NULL ? queries->rows : distinct;
        job.centres_per_unit = 1 + UNIT_WORK / distinct + job.centres / TSI_MOST_UNITS;
        const tsi_loop loop = {.units = (job.centres - 1) / job.centres_per_unit + 1,
                               .job = &job,
                               .run = sort_around_centres,
                               .state_size = sizeof(sorter),
                               .start = start_sorter,
                               .finish = finish_sorter,
                               .worker_bytes = (uint64_t)distinct * POINT_BYTES};
        status = tsi_parallel_for(&loop, options);
    }
    tsi_prepared_clear(&job.prepared);
    return status;
}

static tsw_status check(const tsw_input *points, tsw_depth kind, const tsw_options *options) {
    if (!tsi_are_points(points) || (kind != TSW_DEPTH_TUKEY && kind != TSW_DEPTH_SIMPLICIAL)) {
        return TSW_ERR_ARGUMENT;
    }
    TSI_TRY(tsi_require_rational(points));
    return kind == TSW_DEPTH_SIMPLICIAL && points->rows > TSW_MAX_SIMPLICIAL_ROWS
               ? tsi_refuse(options, TSW_LIMIT_ROWS, points->rows, TSW_MAX_SIMPLICIAL_ROWS)
               : TSW_OK;
}

tsw_status tsw_depths(uint64_t *depths, const tsw_input *points, tsw_depth kind,
                      const tsw_input *queries, const tsw_options *options) {
    const uint32_t count = tsw_input_rows(queries != NULL ? queries : points);
    if ((queries != NULL && !tsi_are_points(queries)) || (depths == NULL && count > 0)) {
        return TSW_ERR_ARGUMENT;
    }
    TSI_TRY(tsi_require_rational(queries));
    const tsw_status status = check(points, kind, options);
    if (status != TSW_OK || count == 0) {
        return status;
    }
    if (points->rows == 0) {
        memset(depths, 0, count * sizeof *depths);
        return TSW_OK;
    }
    if (queries != NULL && count == 1) {
        tsi_point_depths found;
        TSI_TRY(tsi_depths_of_point(&found, points, tsi_input_row(queries, 0), options));
        *depths = kind == TSW_DEPTH_TUKEY ? found.tukey : found.simplicial;
        return TSW_OK;
    }
    return kind == TSW_DEPTH_TUKEY && queries == NULL
               ? tsi_tukey_depths(depths, points, options)
               : by_sorting(depths, points, kind, queries, options);
}

tsw_status tsw_median(uint64_t *depth, mpq_ptr x, mpq_ptr y, const tsw_input *points,
                      tsw_depth kind, const tsw_options *options) {
    const tsw_status status = depth == NULL || x == NULL || y == NULL || x == y
                                  ? TSW_ERR_ARGUMENT
                                  : check(points, kind, options);
    if (status != TSW_OK || points->rows == 0) {
        return status != TSW_OK ? status : TSW_ERR_UNDETERMINED;
    }
    return kind == TSW_DEPTH_TUKEY ? tsi_tukey_median(depth, x, y, points, options)
                                   : tsi_simplicial_median(depth, x, y, points, options);
}
