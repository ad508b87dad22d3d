/* Finds the size of a DCEL before any of it is allocated. A small input is counted directly. A
 * large one is swept, but only for as long as what has been counted still fits; forecast.c spares
 * even that where the case is hopeless. */
#include "subdivision/dcel.h"
#include <topsweep/count.h>

/* Each of these is about a second of work: pairs of lines for tsw_count, and steps of a topological
 * and of a straight sweep. Someone who asks for the size waits that long for an exact answer. */
#define QUICK_PAIRS 0x1p29
#define QUICK_STEPS (UINT64_C(1) << 25)
#define QUICK_SEGMENT_STEPS (UINT64_C(1) << 20)

/* A call that only has to decide waits this much less. */
enum { DECIDING_DIVISOR = 64 };

/* The most pairs of lines that can cross. Four points of a graph give at most one crossing. */
static double most_pairs(const tsi_prepared_input *prepared) {
    const double lines = prepared->coordinates.lines;
    const double points = prepared->coordinates.points;
    const double pairs = lines * (lines - 1) / 2;
    if (prepared->kind == TSW_LINES || prepared->kind == TSW_SEGMENTS) {
        return pairs;
    }
    return fmin(pairs, points * (points - 1) * (points - 2) * (points - 3) / 24);
}

/* Every face of lines or of a graph is one region. Projective counts would not serve. */
static tsw_status count_directly(tsi_dcel_sizes *sizes, const tsi_prepared_input *prepared,
                                 const tsw_options *options) {
    tsw_counts *counts = NULL;
    const tsw_status status = tsw_count(&counts, prepared->input, options);
    *sizes = (tsi_dcel_sizes){
        tsw_counts_get(counts, TSW_COUNT_VERTICES), tsw_counts_get(counts, TSW_COUNT_EDGES),
        tsw_counts_get(counts, TSW_COUNT_FACES), prepared->coordinates.points > 0};
    tsw_counts_free(counts);
    return status;
}

/* Past the checkpoint, goes on only while what it has counted still fits. */
static tsw_status count_by_sweep(tsi_dcel_sizes *sizes, bool *complete,
                                 const tsi_prepared_input *prepared, uint64_t checkpoint,
                                 const tsw_options *options) {
    tsw_sweep *sweep = NULL;
    const tsw_status status = tsi_sweep_whole(&sweep, prepared, options);
    if (status != TSW_OK) {
        return status;
    }
    const uint64_t whole_lines = prepared->kind == TSW_LINES ? prepared->coordinates.lines : 0;
    uint64_t started = whole_lines + 1;
    uint64_t finished = whole_lines + 1;
    *sizes = (tsi_dcel_sizes){.edges = whole_lines, .regions = started};
    for (const tsw_vertex *vertex; *complete && (vertex = tsw_sweep_next(sweep));) {
        const tsi_fan fan = tsi_vertex_fan(vertex);
        started += fan.right - (fan.right > 0);
        finished += fan.left - (fan.left > 0);
        sizes->vertices++;
        sizes->edges += fan.right;
        sizes->regions = started > finished ? started : finished;
        sizes->sources += fan.left == 0;
        if (sizes->edges / 2 >= checkpoint) {
            checkpoint += checkpoint / 8;
            *complete = tsi_dcel_sizes_fit(sizes, prepared, options);
        }
    }
    const tsw_status result = tsw_sweep_status(sweep);
    tsw_sweep_free(sweep);
    return result;
}

/* Unless it is `complete`, the sizes are an estimate of a subdivision that does not fit. */
static tsw_status count(tsi_dcel_sizes *sizes, bool *complete, const tsi_prepared_input *prepared,
                        uint32_t divisor, const tsw_options *options) {
    *complete = true;
    if (prepared->kind != TSW_SEGMENTS && !prepared->projective &&
        most_pairs(prepared) * divisor <= QUICK_PAIRS) {
        return count_directly(sizes, prepared, options);
    }
    const uint64_t steps =
        (prepared->kind == TSW_SEGMENTS ? QUICK_SEGMENT_STEPS : QUICK_STEPS) / divisor;
    tsi_dcel_sizes forecast = {0};
    tsw_status status = most_pairs(prepared) > (double)steps
                            ? tsi_dcel_forecast(&forecast, prepared, options)
                            : TSW_OK;
    const tsi_dcel_sizes half = {forecast.vertices / 2, forecast.edges / 2, forecast.regions / 2,
                                 0};
    *sizes = (tsi_dcel_sizes){0};
    *complete = forecast.vertices <= steps || tsi_dcel_sizes_fit(&half, prepared, options);
    if (status == TSW_OK && *complete) {
        status = count_by_sweep(sizes, complete, prepared, steps, options);
    }
    if (!*complete && forecast.edges > sizes->edges) {
        *sizes = forecast;
    }
    return status;
}

tsw_status tsi_dcel_measure(tsi_dcel_sizes *sizes, const tsi_prepared_input *prepared,
                            const tsw_options *options) {
    tsi_phase phase;
    const tsw_options inner = tsi_options_inner(options);
    bool complete = false;
    tsw_status status =
        count(sizes, &complete, prepared, DECIDING_DIVISOR, tsi_phase_init(&phase, 0, 0.5, &inner));
    const uint64_t items = sizes->edges > sizes->vertices ? sizes->edges : sizes->vertices;
    if (status == TSW_OK && items > TSI_DCEL_MOST_EDGES) {
        return tsi_refuse(options, TSW_LIMIT_ITEMS, items, TSI_DCEL_MOST_EDGES);
    }
    const uint64_t bytes = tsi_dcel_bytes(sizes, prepared);
    if (status == TSW_OK) {
        status = tsi_require_memory(options, bytes);
    }
    /* A count that stopped early found too little memory, even if more has become free since. */
    return status == TSW_OK && !complete ? tsi_refuse(options, TSW_LIMIT_MEMORY, bytes, 0) : status;
}

tsw_status tsw_dcel_size(uint64_t *bytes, bool *exact, const tsw_input *input,
                         const tsw_options *options) {
    if (!bytes || !exact) {
        return TSW_ERR_ARGUMENT;
    }
    const tsw_options inner = tsi_options_inner(options);
    tsi_prepared_input prepared = {0};
    tsi_dcel_sizes sizes;
    tsw_status status = tsi_prepare(&prepared, input, &inner);
    if (status == TSW_OK) {
        status = count(&sizes, exact, &prepared, 1, &inner);
    }
    if (status == TSW_OK) {
        *bytes = tsi_dcel_bytes(&sizes, &prepared);
    }
    tsi_prepared_clear(&prepared);
    return status;
}
