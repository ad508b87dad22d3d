/* The size of a DCEL, found before any of it is allocated. */
#include "subdivision/dcel.h"
#include <topsweep/count.h>

#define MAX_EDGES ((UINT64_C(1) << 31) - 2) /* so that TSW_NONE is no half-edge */

/* Each of these is about a second of work: pairs of lines for tsw_count, and steps of a topological
 * and of a straight sweep. Someone who asks for the size waits that long for an exact answer. */
#define QUICK_PAIRS 0x1p29
#define QUICK_STEPS (UINT64_C(1) << 25)
#define QUICK_STRAIGHT_STEPS (UINT64_C(1) << 20)

/* A call that only has to decide waits this much less. */
enum { HASTE = 64 };

static bool report_half(void *context, double done) {
    const tsw_half_job *job = context;
    return tsw_options_report(&job->outer, job->start + done / 2) == TSW_OK;
}

const tsw_options *tsw_half_job_init(tsw_half_job *job, double start, const tsw_options *options) {
    job->outer = tsw_options_copy(options);
    job->start = start;
    job->inner = tsw_options_inner(options);
    job->inner.progress = report_half;
    job->inner.context = job;
    return &job->inner;
}

/* In doubles, which cannot overflow. */
static uint64_t census_bytes(const tsw_census *census, const tsw_scene *scene) {
    const double word = sizeof(uint32_t);
    const double per_line = scene->kind == TSW_SEGMENTS ? 3 * word + sizeof(tsw_link) : word;
    const double bytes = (double)census->vertices * sizeof(tsw_node) +
                         (double)census->edges * (2 * sizeof(tsw_half_edge) + word) +
                         (double)census->regions * 4 * word + (double)census->seeds * 8 * word +
                         scene->geometry.lines * per_line + scene->geometry.points * word;
    return bytes < 0x1p64 ? (uint64_t)bytes : UINT64_MAX;
}

/* The most pairs of lines that can cross. Four points of a graph give at most one crossing. */
static double most_pairs(const tsw_scene *scene) {
    const double lines = scene->geometry.lines;
    const double points = scene->geometry.points;
    const double pairs = lines * (lines - 1) / 2;
    if (scene->kind == TSW_LINES || scene->kind == TSW_SEGMENTS) {
        return pairs;
    }
    return fmin(pairs, points * (points - 1) * (points - 2) * (points - 3) / 24);
}

bool tsw_census_fits(const tsw_census *census, const tsw_scene *scene, const tsw_options *options) {
    return census->edges <= MAX_EDGES && census->vertices < TSW_NONE &&
           tsw_options_afford(options, census_bytes(census, scene)) == TSW_OK;
}

/* Every face of lines or of a graph is one region. */
static tsw_status count_directly(tsw_census *census, const tsw_scene *scene,
                                 const tsw_options *options) {
    tsw_counts *counts = NULL;
    const tsw_status status = tsw_count(&counts, scene->input, options);
    *census = (tsw_census){tsw_counts_get(counts, TSW_COUNT_VERTICES),
                           tsw_counts_get(counts, TSW_COUNT_EDGES),
                           tsw_counts_get(counts, TSW_COUNT_FACES), scene->geometry.points > 0};
    tsw_counts_free(counts);
    return status;
}

/* Past the checkpoint, goes on only while what it has counted still fits. */
static tsw_status count_by_sweep(tsw_census *census, bool *complete, const tsw_scene *scene,
                                 uint64_t checkpoint, const tsw_options *options) {
    tsw_sweep *sweep = NULL;
    const tsw_status status = tsw_sweep_whole(&sweep, scene, options);
    if (status != TSW_OK) {
        return status;
    }
    const uint64_t whole_lines = scene->kind == TSW_LINES ? scene->geometry.lines : 0;
    uint64_t started = whole_lines + 1;
    uint64_t finished = whole_lines + 1;
    *census = (tsw_census){.edges = whole_lines, .regions = started};
    for (const tsw_vertex *vertex; *complete && (vertex = tsw_sweep_next(sweep));) {
        const tsw_fan fan = tsw_vertex_fan(vertex);
        started += fan.right - (fan.right > 0);
        finished += fan.left - (fan.left > 0);
        census->vertices++;
        census->edges += fan.right;
        census->regions = started > finished ? started : finished;
        census->seeds += fan.left == 0;
        if (census->edges / 2 >= checkpoint) {
            checkpoint += checkpoint / 8;
            *complete = tsw_census_fits(census, scene, options);
        }
    }
    const tsw_status result = tsw_sweep_status(sweep);
    tsw_sweep_free(sweep);
    return result;
}

/* Unless it is `complete`, the census is an estimate of a subdivision that does not fit. */
static tsw_status count(tsw_census *census, bool *complete, const tsw_scene *scene, uint32_t haste,
                        const tsw_options *options) {
    *complete = true;
    if (scene->kind != TSW_SEGMENTS && most_pairs(scene) * haste <= QUICK_PAIRS) {
        return count_directly(census, scene, options);
    }
    const uint64_t steps =
        (scene->kind == TSW_SEGMENTS ? QUICK_STRAIGHT_STEPS : QUICK_STEPS) / haste;
    tsw_census forecast = {0};
    tsw_status status =
        most_pairs(scene) > (double)steps ? tsw_dcel_forecast(&forecast, scene, options) : TSW_OK;
    const tsw_census half = {forecast.vertices / 2, forecast.edges / 2, forecast.regions / 2, 0};
    *census = (tsw_census){0};
    *complete = forecast.vertices <= steps || tsw_census_fits(&half, scene, options);
    if (status == TSW_OK && *complete) {
        status = count_by_sweep(census, complete, scene, steps, options);
    }
    if (!*complete && forecast.edges > census->edges) {
        *census = forecast;
    }
    return status;
}

tsw_status tsw_dcel_census(tsw_census *census, const tsw_scene *scene, const tsw_options *options) {
    tsw_half_job job;
    bool complete = false;
    const tsw_status status =
        count(census, &complete, scene, HASTE, tsw_half_job_init(&job, 0, options));
    if (status != TSW_OK) {
        return status;
    }
    return complete && tsw_census_fits(census, scene, &job.inner) ? TSW_OK : TSW_ERR_TOO_LARGE;
}

tsw_status tsw_dcel_size(uint64_t *bytes, bool *exact, const tsw_input *input,
                         const tsw_options *options) {
    if (!bytes || !exact) {
        return TSW_ERR_ARGUMENT;
    }
    const tsw_options inner = tsw_options_inner(options);
    tsw_scene scene = {0};
    tsw_census census;
    tsw_status status = tsw_scene_init(&scene, input, &inner);
    if (status == TSW_OK) {
        status = count(&census, exact, &scene, 1, &inner);
    }
    if (status == TSW_OK) {
        *bytes = census_bytes(&census, &scene);
    }
    tsw_scene_clear(&scene);
    return status;
}
