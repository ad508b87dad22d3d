/* The faults of all shapes, and the public interface to them.
 *
 * Each shape is examined by itself, so its neighbours cost nothing. Threads take blocks of rows,
 * each with the shapes that start in it, and the blocks' lists are joined in order. If one shape
 * has most of the rows, the threads share the search within each shape instead.
 */
#include "shapes/faults.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "segments/stream.h"

enum { ROWS_A_BLOCK = 4096 };

typedef struct fault_job {
    const tsw_shapes *shapes;
    tsi_fault_list *block;
    tsw_method method;
    uint32_t threads_a_shape;
} fault_job;

/* The end of the rows that have the shape of this one. */
static uint32_t end_of_shape(const tsw_shapes *shapes, uint32_t row) {
    const uint32_t shape = shapes->shape[row];
    while (row < shapes->rows && shapes->shape[row] == shape) {
        row++;
    }
    return row;
}

static tsw_status examine_block(tsi_worker *worker, uint32_t block) {
    const fault_job *job = worker->job;
    const tsw_shapes *shapes = job->shapes;
    const uint32_t start = block * ROWS_A_BLOCK;
    const uint32_t stop = shapes->rows - start > ROWS_A_BLOCK ? start + ROWS_A_BLOCK : shapes->rows;
    uint32_t first = start;
    while (first > 0 && first < stop && shapes->shape[first - 1] == shapes->shape[first]) {
        first++;
    }
    tsw_status status = TSW_OK;
    for (uint32_t end = 0; first < stop && status == TSW_OK; first = end) {
        end = end_of_shape(shapes, first);
        tsw_options own = *worker->options;
        own.method = job->method;
        own.threads = job->threads_a_shape;
        own.progress = end - first > ROWS_A_BLOCK / 16 ? own.progress : NULL;
        if (end - first > 1) {
            status = tsi_find_faults(&job->block[block], shapes, first, end, &own);
        }
    }
    return status;
}

static bool has_dominant_shape(const tsw_shapes *shapes) {
    const uint32_t half = shapes->rows / 2;
    for (uint32_t row = 0; row + half < shapes->rows; row++) {
        if (shapes->shape[row] == shapes->shape[row + half]) {
            return true;
        }
    }
    return false;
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
    const uint32_t blocks = shapes->rows / ROWS_A_BLOCK + 1;
    tsw_options outer = tsi_options_copy(options);
    fault_job job = {shapes, tsi_allocate(blocks, sizeof *job.block), outer.method, 1};
    if (job.block == NULL) {
        return TSW_ERR_MEMORY;
    }
    if (outer.threads > 1 && has_dominant_shape(shapes)) {
        job.threads_a_shape = outer.threads;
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
    fresh->segments = tsi_input_hold(shapes->segments);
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
