/* Counts the crossings of shapes.
 *
 * The search for pairs counts them segment by segment. Segments that merely share a node earn it no
 * credit, so it gives up on a node of great degree. The count then starts again with the sweep,
 * which takes all passages through a vertex at once (chords.h).
 */
#include "base/memory.h"
#include "shapes/chords.h"
#include "shapes/overlaps.h"
#include "shapes/passages.h"

enum { MANY_HITS = 1024 };

struct tsw_crossings {
    uint64_t total, maximum, overlaps;
    uint32_t shapes[2]; /* in each layer */
    uint64_t *by_shape; /* of both layers */
};

/* --- By the search --- */

/* What one thread has found. */
typedef struct thread_counts {
    uint32_t *by_position; /* with TSI_LANES spare items */
    tsi_overlaps overlaps;
    char padding[128]; /* keeps two threads' counts out of one cache line */
} thread_counts;

typedef struct search_job {
    const tsi_linked_shapes *shapes;
    thread_counts *thread;
} search_job;

/* Do a segment's first and last crossing coincide? Then it is likely one of very many through a
 * point, whose crossings the sweep counts all at once. */
static bool looks_like_pencil(tsi_searcher *searcher, const tsi_hits *hits, size_t count) {
    const tsi_hits *last = &hits[count - 1];
    for (const tsi_hits *first = hits; last->cross != 0 && first < last; first++) {
        if (first->position == last->position && first->cross != 0) {
            const tsi_rounded_segments *segments = searcher->tests.segments;
            const tsi_point_along a =
                tsi_crossing_along(segments, last->position,
                                   first->first + tsi_mask_first(first->cross), searcher->bound);
            const tsi_point_along b =
                tsi_crossing_along(segments, last->position,
                                   last->first + tsi_mask_first(last->cross), searcher->bound);
            return tsi_compare_along(&searcher->tests, last->position, &a, &b) == 0;
        }
    }
    return false;
}

/* Adds 1 for each bit of the mask, in a loop that compilers turn into vector code. */
TSI_INLINE void add_mask(uint32_t *counts, uint32_t mask) {
    static const uint32_t bit[TSI_LANES] = {1,   2,   4,    8,    16,   32,   64,    128,
                                            256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
    for (size_t k = 0; k < TSI_LANES; k++) {
        counts[k] += (mask & bit[k]) != 0;
    }
}

static tsw_status count_hits(void *context, tsi_searcher *searcher, const tsi_box_node *leaf,
                             tsi_hits *hits, size_t count) {
    const search_job *job = context;
    thread_counts *own = &job->thread[searcher->index];
    const uint32_t *row = searcher->tests.segments->row;
    uint32_t by_lane[TSI_LANES] = {0};
    uint64_t found = 0;
    tsw_status status = TSW_OK;
    if (count == 0) {
        return TSW_OK;
    }
    tsi_settle_passages(hits, count, leaf, job->shapes, searcher);
    if (tsi_searcher_exhausted(searcher)) {
        return TSW_OK;
    }
    for (size_t i = 0; i < count && status == TSW_OK; i++) {
        const tsi_hits some = hits[i];
        const uint32_t crossings = tsi_mask_count(some.cross | some.touch);
        by_lane[some.position - leaf->first] += crossings;
        found += crossings;
        add_mask(&own->by_position[some.first], some.cross | some.touch);
        for (uint32_t mask = some.overlap; mask != 0 && status == TSW_OK; mask &= mask - 1) {
            status = tsi_overlaps_add(&own->overlaps, row[some.position],
                                      row[some.first + tsi_mask_first(mask)]);
        }
    }
    for (uint32_t lane = 0; lane < leaf->count; lane++) {
        own->by_position[leaf->first + lane] += by_lane[lane];
    }
    if (count < MANY_HITS || !looks_like_pencil(searcher, hits, count)) {
        searcher->credit += TSI_CREDIT_PER_RESULT * found;
    }
    return status;
}

static tsw_status add_up(tsw_crossings *crossings, const search_job *job,
                         const tsi_search *search) {
    const tsi_rounded_segments *segments = &search->tree.segments;
    tsw_status status = TSW_OK;
    for (uint32_t i = 0; i < search->searchers && status == TSW_OK; i++) {
        for (uint32_t at = 0; at < segments->count; at++) {
            if (job->thread[i].by_position[at] != 0) {
                crossings->by_shape[job->shapes->shape[segments->row[at]]] +=
                    job->thread[i].by_position[at];
            }
        }
        if (i > 0) {
            status = tsi_overlaps_merge(&job->thread[0].overlaps, &job->thread[i].overlaps);
        }
    }
    return status == TSW_OK ? tsi_overlaps_count(&crossings->overlaps, &job->thread[0].overlaps)
                            : status;
}

/* Leaves the counts alone and *done false if the search gives up. */
static tsw_status count_by_search(tsw_crossings *crossings, bool *done,
                                  const tsi_linked_shapes *shapes, const tsw_options *options) {
    tsi_search search;
    tsw_status status = tsi_search_init(&search, tsi_shapes_rows(shapes), options);
    search_job job = {shapes, tsi_allocate(search.searchers, sizeof *job.thread)};
    status = status == TSW_OK && job.thread == NULL ? TSW_ERR_MEMORY : status;
    for (uint32_t i = 0; i < search.searchers && status == TSW_OK; i++) {
        job.thread[i].overlaps = (tsi_overlaps){.shapes = shapes, .options = options};
        job.thread[i].by_position = tsi_allocate(shapes->rows + TSI_LANES, sizeof(uint32_t));
        status = job.thread[i].by_position != NULL ? TSW_OK : TSW_ERR_MEMORY;
    }
    if (status == TSW_OK) {
        status = tsi_search_run(&search, count_hits, &job);
    }
    *done = search.state == TSI_SEARCHED;
    if (status == TSW_OK && *done) {
        status = add_up(crossings, &job, &search);
    }
    for (uint32_t i = 0; job.thread != NULL && i < search.searchers; i++) {
        free(job.thread[i].by_position);
        tsi_overlaps_clear(&job.thread[i].overlaps);
    }
    free(job.thread);
    tsi_search_clear(&search);
    return status;
}

/* --- By the sweep --- */

static tsw_status count_by_sweep(tsw_crossings *crossings, const tsi_linked_shapes *shapes,
                                 const tsw_options *options) {
    tsi_incidences vertex;
    tsi_chords chords = {0};
    tsi_overlaps overlaps = {.shapes = shapes, .options = options};
    tsw_status status = tsi_incidences_init(&vertex, shapes->segments, shapes->rows, options);
    if (status == TSW_OK) {
        status = tsi_chords_init(&chords, shapes);
    }
    while (status == TSW_OK && tsi_incidences_next(&vertex)) {
        tsi_chords_set(&chords, &vertex);
        tsi_chords_count(&chords);
        for (uint32_t i = 0; i < chords.count; i++) {
            crossings->by_shape[shapes->shape[chords.chord[i].row]] += chords.chord[i].crossings;
        }
        status = tsi_overlaps_add_vertex(&overlaps, &vertex);
    }
    if (status == TSW_OK) {
        status = vertex.status;
    }
    if (status == TSW_OK) {
        status = tsi_overlaps_count(&crossings->overlaps, &overlaps);
    }
    tsi_overlaps_clear(&overlaps);
    tsi_chords_clear(&chords);
    tsi_incidences_clear(&vertex);
    return status;
}

/* --- The public interface --- */

static tsw_status count(tsw_crossings *crossings, tsi_linked_shapes *shapes,
                        const tsw_options *options) {
    crossings->by_shape = tsi_allocate(shapes->count, sizeof *crossings->by_shape);
    if (crossings->by_shape == NULL) {
        return TSW_ERR_MEMORY;
    }
    bool done = false;
    TSI_TRY(count_by_search(crossings, &done, shapes, options));
    if (!done) {
        TSI_TRY(tsi_linked_drop_source(shapes, options));
        TSI_TRY(count_by_sweep(crossings, shapes, options));
    }
    /* Each crossing is on two shapes. */
    for (uint32_t shape = 0; shape < shapes->count; shape++) {
        const uint64_t own = crossings->by_shape[shape];
        crossings->total += own;
        if (shape < crossings->shapes[0] && own > crossings->maximum) {
            crossings->maximum = own;
        }
    }
    crossings->total /= 2;
    return TSW_OK;
}

tsw_status tsw_crossings_new(tsw_crossings **crossings, const tsw_shapes *shapes,
                             const tsw_shapes *other, const tsw_options *options) {
    if (crossings != NULL) {
        *crossings = NULL;
    }
    if (crossings == NULL || shapes == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    tsw_crossings *fresh = tsi_allocate(1, sizeof *fresh);
    if (fresh == NULL) {
        return TSW_ERR_MEMORY;
    }
    fresh->shapes[0] = shapes->count;
    fresh->shapes[1] = tsw_shapes_count(other);
    tsi_linked_shapes both;
    tsw_status status = tsi_linked_init(&both, shapes, other, options);
    if (status == TSW_OK) {
        status = count(fresh, &both, options);
    }
    tsi_linked_clear(&both);
    if (status == TSW_OK) {
        *crossings = fresh;
    } else {
        tsw_crossings_free(fresh);
    }
    return status;
}

void tsw_crossings_free(tsw_crossings *crossings) {
    if (crossings != NULL) {
        free(crossings->by_shape);
        free(crossings);
    }
}

uint64_t tsw_crossings_total(const tsw_crossings *crossings) {
    return crossings != NULL ? crossings->total : 0;
}

uint64_t tsw_crossings_maximum(const tsw_crossings *crossings) {
    return crossings != NULL ? crossings->maximum : 0;
}

uint64_t tsw_crossings_overlaps(const tsw_crossings *crossings) {
    return crossings != NULL ? crossings->overlaps : 0;
}

uint32_t tsw_crossings_by_shape(uint64_t *counts, uint32_t room, const tsw_crossings *crossings,
                                uint32_t layer) {
    if (crossings == NULL || layer > 1) {
        return 0;
    }
    const uint32_t length = crossings->shapes[layer];
    if (counts != NULL && length <= room) {
        memcpy(counts, &crossings->by_shape[layer == 0 ? 0 : crossings->shapes[0]],
               length * sizeof *counts);
    }
    return length;
}
