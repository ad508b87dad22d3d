/* The faults of all shapes, and the public interface to them.
 *
 * Only pairs within one shape are searched for, so its neighbours cost nothing. Threads take blocks
 * of rows, each with the shapes that start in it, and the blocks' lists are joined in order. If one
 * shape has most of the rows, the threads share the search within each shape instead.
 */
#include "shapes/faults.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "base/search.h"
#include "segments/stream.h"

/* Consecutive shapes that have up to SMALL_SHAPE rows each share one search. */
enum { ROWS_PER_BLOCK = 4096, SMALL_SHAPE = 512 };

typedef struct fault_job {
    const tsi_layer *layer;
    tsi_fault_list *block;
    tsw_method method;
    uint32_t threads_per_shape;
} fault_job;

static uint32_t first_row(const tsi_layer *layer, uint32_t shape) {
    return tsi_layer_first_row(layer, tsi_layer_first_chain(layer, shape));
}

static uint32_t rows_of(const tsi_layer *layer, uint32_t shape) {
    return first_row(layer, shape + 1) - first_row(layer, shape);
}

/* The number of shapes that start before a row. */
static uint32_t shapes_before(const tsi_layer *layer, uint64_t row) {
    tsi_bisection search = tsi_bisection_of(0, layer->shapes);
    while (tsi_bisection_open(&search)) {
        tsi_bisection_step(&search, first_row(layer, search.middle) < row);
    }
    return search.low;
}

static tsw_status examine_block(tsi_worker *worker, uint32_t block) {
    const fault_job *job = worker->job;
    const tsi_layer *layer = job->layer;
    const uint32_t stop = shapes_before(layer, (uint64_t)(block + 1) * ROWS_PER_BLOCK);
    for (uint32_t first = shapes_before(layer, (uint64_t)block * ROWS_PER_BLOCK); first < stop;) {
        const bool small = rows_of(layer, first) <= SMALL_SHAPE;
        uint32_t end = first + 1;
        while (small && end < stop && rows_of(layer, end) <= SMALL_SHAPE) {
            end++;
        }
        tsw_options own = *worker->options;
        own.method = job->method;
        own.threads = small ? 1 : job->threads_per_shape;
        TSI_TRY(tsi_find_faults(&job->block[block], layer, first, end, &own));
        first = end;
    }
    return TSW_OK;
}

/* Has one shape over half of the rows? It then has the middle one. */
static bool has_dominant_shape(const tsi_layer *layer, uint32_t rows) {
    return rows > 0 && rows_of(layer, shapes_before(layer, rows / 2 + 1) - 1) > rows / 2;
}

static tsw_status join_lists(tsi_fault_list *all, const tsi_fault_list *block, uint32_t blocks) {
    for (uint32_t i = 0; i < blocks; i++) {
        all->capacity += block[i].count;
    }
    all->fault = tsi_allocate(all->capacity, sizeof *all->fault);
    for (uint32_t i = 0; i < blocks && all->fault != NULL; i++) {
        for (size_t k = 0; k < block[i].count; k++) {
            all->fault[all->count++] = block[i].fault[k];
        }
    }
    return all->fault != NULL ? TSW_OK : TSW_ERR_MEMORY;
}

static tsw_status find_all(tsi_fault_list *all, const tsw_shapes *shapes,
                           const tsw_options *options) {
    const uint32_t rows = first_row(&shapes->layer, shapes->count);
    const uint32_t blocks = rows / ROWS_PER_BLOCK + 1;
    tsw_options outer = tsi_options_copy(options);
    fault_job job = {&shapes->layer, tsi_allocate(blocks, sizeof *job.block), outer.method, 1};
    if (job.block == NULL) {
        return TSW_ERR_MEMORY;
    }
    if (outer.threads > 1 && has_dominant_shape(&shapes->layer, rows)) {
        job.threads_per_shape = outer.threads;
        outer.threads = 1;
    }
    tsw_status status =
        tsi_parallel_for(&(tsi_loop){.units = blocks, .job = &job, .run = examine_block}, &outer);
    if (status == TSW_OK) {
        status = join_lists(all, job.block, blocks);
    }
    for (uint32_t i = 0; i < blocks; i++) {
        free(job.block[i].fault);
    }
    free(job.block);
    return status;
}

tsw_status tsw_faults_new(tsw_faults **faults, const tsw_shapes *shapes,
                          const tsw_options *options) {
    if (faults != NULL) {
        *faults = NULL;
    }
    if (faults == NULL || shapes == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    tsw_faults *fresh = tsi_allocate(1, sizeof *fresh);
    if (fresh == NULL) {
        return TSW_ERR_MEMORY;
    }
    fresh->segments = tsi_input_hold(shapes->layer.input);
    fresh->points = tsi_meeting_points(fresh->segments);
    const tsw_status status = find_all(&fresh->list, shapes, options);
    if (status == TSW_OK) {
        *faults = fresh;
    } else {
        tsw_faults_free(fresh);
    }
    return status;
}

void tsw_faults_free(tsw_faults *faults) {
    if (faults != NULL) {
        tsw_input_free(faults->segments);
        tsw_input_free(faults->corners);
        free(faults->list.fault);
        free(faults);
    }
}

size_t tsw_faults_count(const tsw_faults *faults) {
    return faults != NULL ? faults->list.count : 0;
}

uint32_t tsw_fault_shape(const tsw_faults *faults, size_t fault) {
    return fault < tsw_faults_count(faults) ? faults->list.fault[fault].shape : TSW_NONE;
}

tsw_relation tsw_fault_kind(const tsw_faults *faults, size_t fault) {
    return fault < tsw_faults_count(faults) ? faults->list.fault[fault].kind : (tsw_relation)0;
}

tsw_point tsw_fault_point(const tsw_faults *faults, size_t fault) {
    if (fault >= tsw_faults_count(faults)) {
        return tsi_no_point(TSW_ERR_ARGUMENT);
    }
    const tsi_fault *at = &faults->list.fault[fault];
    return at->kind > TSW_OVERLAP ? tsw_input_point(faults->corners, at->row[0])
                                  : tsi_meeting_point(&faults->points, at->row, false, false);
}

size_t tsw_faults_list(uint32_t *shapes, uint32_t *kinds, double *points, size_t room,
                       const tsw_faults *faults) {
    const size_t count = tsw_faults_count(faults);
    for (size_t i = 0; count <= room && i < count; i++) {
        if (shapes != NULL) {
            shapes[i] = faults->list.fault[i].shape;
        }
        if (kinds != NULL) {
            kinds[i] = faults->list.fault[i].kind;
        }
        if (points != NULL) {
            (void)tsw_point_d(&points[2 * i], tsw_fault_point(faults, i));
        }
    }
    return count;
}
