/* The simplicial median. Depth is constant on each face, edge and vertex of the complete graph, and
 * triangles are closed, so the leftmost deepest point is a vertex. The sweep carries along each
 * edge the depth of the face below it; a crossing's depth follows from that in O(1) a line.
 * Threads sweep slabs, and add up the depths along each slab's left border first. */
#include "base/memory.h"
#include "base/parallel.h"
#include "stats/depth/point_depths.h"
#include "stats/slabs.h"
#include "stats/stats.h"
#include "sweep/iterator/sweep.h"

/* The depths around an edge of the cut. Sums are modulo 2^64, as a `step` may be negative. */
typedef struct cut_edge {
    uint64_t face; /* the depth just below */
    uint64_t step; /* the depth just above, less that */
    uint64_t gain; /* the depth on the edge, less that */
} cut_edge;

typedef struct search {
    tsw_sweep *sweep;
    tsi_radial_order radial;
    cut_edge *cut_edge; /* by line */
} search;

/* With `left` and `right` rows on the line, each pair across the edge makes a triangle with each
 * row off the line, and a flat one with each other row on it. A flat one has two such pairs. */
static cut_edge cut_edge_of(uint64_t face, uint64_t left, tsi_split split) {
    const uint64_t pairs = left * split.right;
    return (cut_edge){face, pairs * split.above - pairs * split.below,
                      pairs * split.above + pairs * (left + split.right - 2) / 2};
}

static uint64_t pass_point(search *s, const tsw_vertex *vertex) {
    const tsi_prepared_input *prepared = s->sweep->prepared;
    const uint32_t here = tsi_lists_size(&prepared->point_rows, vertex->location.shallow);
    const uint32_t under = tsi_vertex_below(vertex);
    uint64_t face = under != TSW_NONE ? s->cut_edge[under].face + s->cut_edge[under].step : 0;
    tsi_point_depths depths = tsi_point_depths_start(prepared->rows, here);

    /* The radial lines are the vertex's lines, from the least steep: bottom to top on its right. */
    tsi_radial_around(&s->radial, vertex->location.shallow);
    for (uint32_t i = vertex->degree; i-- > 0;) {
        const tsi_split split = tsi_split_of(tsi_radial_next(&s->radial), prepared);
        cut_edge *p = &s->cut_edge[vertex->line[i]];
        *p = cut_edge_of(face, (uint64_t)split.left + here, split);
        face += p->step;
        tsi_point_depths_add(&depths, split);
    }
    return depths.simplicial;
}

/* A triangle has a crossing on at most one side, so the gains of its lines add up. */
static uint64_t pass_crossing(search *s, const tsw_vertex *vertex) {
    uint64_t face = s->cut_edge[vertex->line[0]].face;
    uint64_t depth = face;
    for (uint32_t i = vertex->degree; i-- > 0;) {
        cut_edge *p = &s->cut_edge[vertex->line[i]];
        p->face = face;
        face += p->step;
        depth += p->gain;
    }
    return depth;
}

/* How a line divides the rows, where it crosses a border with `before` points on its left. */
static tsi_split split_at_border(search *s, uint32_t line, uint32_t before) {
    const tsi_prepared_input *prepared = s->sweep->prepared;
    tsi_split split = {0};
    for (uint32_t p = 0; p < prepared->distinct; p++) {
        const int side = tsi_point_side(&s->sweep->predicates, p, line);
        uint32_t *on = p < before ? &split.left : &split.right;
        *(side > 0   ? &split.above
          : side < 0 ? &split.below
                     : on) += tsi_lists_size(&prepared->point_rows, p);
    }
    return split;
}

/* Climbs the border from the outer face, whose depth is 0. */
static tsw_status start_at_border(search *s, tsi_implicit_point border,
                                  const tsw_options *options) {
    enum { REPORT_LINES = 1024 };
    tsi_predicates *predicates = &s->sweep->predicates;
    const uint32_t before = tsi_border_points(predicates, border);
    uint32_t count = 0;
    uint32_t *line = tsi_allocate(predicates->coordinates->lines, sizeof *line);
    tsw_status status =
        line != NULL ? tsi_border_cut(line, &count, predicates, border) : TSW_ERR_MEMORY;
    uint64_t face = 0;
    for (uint32_t i = 0; i < count && status == TSW_OK; i++) {
        const tsi_split split = split_at_border(s, line[i], before);
        s->cut_edge[line[i]] = cut_edge_of(face, split.left, split);
        face += s->cut_edge[line[i]].step;
        status = (i + 1) % REPORT_LINES == 0 ? tsi_options_report(options, 0) : TSW_OK;
    }
    free(line);
    return status;
}

typedef struct deepest {
    uint64_t depth;
    tsi_implicit_point at;
} deepest;

static inline void keep_deeper(deepest *best, tsi_predicates *predicates, deepest trial) {
    if (trial.depth > best->depth ||
        (trial.depth == best->depth && tsi_implicit_compare(predicates, trial.at, best->at) < 0)) {
        *best = trial;
    }
}

typedef struct median_job {
    tsi_prepared_input graph;
    tsi_slabs slabs;
    deepest best;
} median_job;

static tsw_status sweep_slab(tsi_worker *worker, uint32_t unit) {
    median_job *job = worker->job;
    const tsw_options *options = worker->options;
    const tsi_slab slab = tsi_slabs_get(&job->slabs, unit);
    search s = {.cut_edge = tsi_allocate(job->graph.coordinates.lines, sizeof *s.cut_edge)};
    tsw_status status =
        s.cut_edge != NULL ? tsi_sweep_open(&s.sweep, &job->graph, slab, options) : TSW_ERR_MEMORY;
    if (status == TSW_OK) {
        status = tsi_radial_init(&s.radial, &job->graph, &s.sweep->predicates);
    }
    if (status == TSW_OK) {
        status = start_at_border(&s, slab.from, options);
    }
    if (status == TSW_OK) {
        deepest best = {0, tsi_explicit_point(0)};
        for (const tsw_vertex *vertex; (vertex = tsw_sweep_next(s.sweep)) != NULL;) {
            const uint64_t depth = vertex->location.steep == TSW_NONE ? pass_point(&s, vertex)
                                                                      : pass_crossing(&s, vertex);
            keep_deeper(&best, &s.sweep->predicates, (deepest){depth, vertex->location});
        }
        status = tsw_sweep_status(s.sweep);
        tsi_worker_lock(worker);
        keep_deeper(&job->best, &s.sweep->predicates, best);
        tsi_worker_unlock(worker);
    }
    free(s.cut_edge);
    tsi_radial_clear(&s.radial);
    tsw_sweep_free(s.sweep);
    return status;
}

tsw_status tsi_simplicial_median(uint64_t *depth, mpq_ptr x, mpq_ptr y, const tsw_input *points,
                                 const tsw_options *options) {
    enum { LINE_BYTES = sizeof(cut_edge) + 128 }; /* the rest is the sweep's */
    median_job job = {.best = {0, tsi_explicit_point(0)}};
    tsi_predicates predicates = {0};
    tsw_status status = tsi_prepare(&job.graph, points, options);
    if (status == TSW_OK) {
        status = tsi_slabs_init(&job.slabs, &job.graph, options);
    }
    if (status == TSW_OK) {
        const tsi_loop loop = {.units = job.slabs.count,
                               .job = &job,
                               .run = sweep_slab,
                               .worker_bytes = (uint64_t)job.graph.coordinates.lines * LINE_BYTES};
        status = tsi_parallel_for(&loop, options);
    }
    if (status == TSW_OK) {
        status = tsi_predicates_init_brief(&predicates, &job.graph.coordinates);
    }
    if (status == TSW_OK) {
        status = tsi_implicit_get_q(x, y, &predicates, job.best.at);
    }
    *depth = job.best.depth;
    tsi_predicates_clear(&predicates);
    tsi_slabs_clear(&job.slabs);
    tsi_prepared_clear(&job.graph);
    return status;
}
