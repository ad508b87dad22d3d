/* The depth-first search of whitney.h.
 *
 * Two cases are first reduced to fewer dimensions, as that saves whole levels of the search. If the
 * hyperplanes' normals do not span the space, only enough axes to tell them apart are used. And if
 * all hyperplanes have a common point, one of them is taken as the hyperplane at infinity, which
 * leaves an arrangement of one dimension less; the flats inside that hyperplane are then treated
 * likewise.
 */
#include "space/whitney.h"

#include "base/memory.h"
#include "space/cone.h"
#include "space/planar.h"

enum { MOST_UNITS = 1 << 14, FLATS_PER_REPORT = 1 << 10 };

/* One search. A flat of dimension k in it stands for one of dimension k + `lift` in the
 * arrangement. */
typedef struct search_job {
    tsi_tally *whole;
    const tsi_system *planes, *within;
    tsi_basis root;
    uint32_t lift;
    bool central; /* the search is of a slice of hyperplanes through one point */
    tsw_method method;
    uint32_t part, parts, units;
} search_job;

/* One thread's state. Hyperplane numbers from planes->count on stand for the vectors of `within`.
 */
typedef struct search {
    const search_job *job;
    const tsw_options *options;
    tsi_descent *descent;
    tsi_planar planar;
    tsi_cone_stack stack;
    tsi_cone cone[TSI_MOST_WIDTH]; /* the polyhedron's part of the flat at each level */
    uint64_t sequences[TSI_MOST_WIDTH][TSI_MOST_WIDTH]; /* by length, and by steps to the peak */
    uint64_t flats;
    bool empty; /* the polyhedron is */
    tsi_tally tally;
} search;

/* A sequence of labels that rises to a peak and then falls. */
typedef struct sequence {
    uint32_t length, peak; /* it is still rising if they are equal */
    uint32_t early;        /* a next label below this one is a fall */
} sequence;

static sequence extend(sequence path, uint32_t label) {
    const bool rises = path.peak == path.length && label >= path.early;
    return (sequence){path.length + 1, path.peak + rises, label};
}

/* --- Filling a flat --- */

static void add_plane(search *s, uint32_t level, uint32_t number) {
    const tsi_vector *plane = &s->job->planes->vector[number];
    if (s->job->within == NULL || tsi_cone_side(&s->stack, &s->cone[level], plane) == 0) {
        (void)tsi_flat_add(&s->descent->level[level], plane, number, false);
    }
}

/* Groups the members. A 2-flat also gets the lines that bound its polygon, and goes to `planar`. */
static void finish_flat(search *s, uint32_t level, uint32_t early) {
    tsi_flat *flat = &s->descent->level[level];
    const tsi_system *within = s->job->within;
    const uint32_t planes = s->job->planes->count;
    const bool planar = flat->basis.count == 3;
    for (uint32_t i = 0; planar && within != NULL && flat->members > 1 && i < within->count; i++) {
        if (tsi_cone_touches(&s->stack, &s->cone[level], i)) {
            (void)tsi_flat_add(flat, &within->vector[i], planes + i, false);
        }
    }
    tsi_flat_group(flat, s->descent);
    if (!planar) {
        return;
    }
    s->planar.boundaries = 0;
    for (uint32_t line = 0; line < flat->groups; line++) {
        const uint32_t label = flat->label[line];
        s->planar.buffer.source[line] = tsi_flat_trace(flat, line);
        s->planar.rows.class_of[line] = label < early    ? TSI_EARLY_LINE
                                        : label < planes ? TSI_LATE_LINE
                                                         : TSI_BOUNDARY_LINE;
        if (label >= planes) {
            const bool negated = flat->negated[flat->order[flat->start[line]]];
            s->planar.boundary[s->planar.boundaries++] =
                (tsi_boundary_line){line, negated ? 1 : -1};
        }
    }
    if (flat->groups > 1) {
        tsi_planar_load(&s->planar, flat->groups);
    }
}

/* Makes the flat at the end of `path` from the one above it. A sequence that has begun to fall can
 * go on only with smaller labels, so the other hyperplanes are left out. */
static tsw_status descend(search *s, sequence path) {
    const uint32_t level = path.length;
    const tsi_flat *above = &s->descent->level[level - 1];
    tsi_flat *flat = &s->descent->level[level];
    const tsi_vector *plane = &s->job->planes->vector[path.early];
    (void)tsi_basis_cut(&flat->basis, &above->basis, plane, &s->descent->context);
    if (s->job->within != NULL) {
        tsi_cone_stack_return(&s->stack, &s->cone[level - 1]);
        const tsw_status status =
            tsi_cone_cut(&s->stack, &s->cone[level], &s->cone[level - 1], plane, 0, 0);
        if (status != TSW_OK) {
            return status;
        }
    }
    flat->members = 0;
    for (uint32_t group = 0; group < above->groups; group++) {
        const uint32_t label = above->label[group];
        if (label < path.early || (label > path.early && path.peak == path.length)) {
            add_plane(s, level, label);
        }
    }
    finish_flat(s, level, path.early);
    return ++s->flats % FLATS_PER_REPORT == 0 ? tsi_options_report(s->options, 0) : TSW_OK;
}

/* --- The search --- */

/* Counts the sequences that go on from `path`, whose flat is filled: one share of them, by their
 * next label or by their row in the direct method. */
static tsw_status visit(search *s, sequence path, uint32_t share, uint32_t shares) {
    const tsi_flat *flat = &s->descent->level[path.length];
    tsw_status status = TSW_OK;
    for (uint32_t group = 0; group < flat->groups && status == TSW_OK; group++) {
        const uint32_t label = flat->label[group];
        if (label >= s->job->planes->count || (shares > 1 && label % shares != share)) {
            continue;
        }
        const sequence next = extend(path, label);
        s->sequences[next.length][next.peak]++;
        if (flat->basis.count > 3) {
            status = descend(s, next);
            if (status == TSW_OK) {
                status = visit(s, next, 0, 1);
            }
        }
    }
    if (flat->basis.count == 3 && flat->groups > 1) {
        /* A vertex on k lines ends k - 1 sequences that fall there, and one that rises from its
         * least line. The latter counts only if it rose to that line too. */
        tsi_planar_counts counts;
        status = tsi_planar_count(&counts, &s->planar, share, shares, s->options);
        uint64_t *by_peak = s->sequences[path.length + 2];
        by_peak[path.peak] += counts.early_excess;
        by_peak[path.length + 1] += counts.late_excess;
        by_peak[path.length + 2] += counts.late_vertices;
    }
    return status;
}

/* Sets cone[0] to the polyhedron, and tells whether that is empty. */
static tsw_status find_polyhedron(search *s, bool *empty) {
    const tsi_system *within = s->job->within;
    tsi_cone *cone = &s->cone[0];
    tsw_status status = tsi_cone_stack_init(&s->stack, cone, within->width, within->count,
                                            &s->descent->context, s->options);
    for (uint32_t i = 0; i < within->count && status == TSW_OK && !*empty; i++) {
        const int side = tsi_cone_side(&s->stack, cone, &within->vector[i]);
        *empty = side > 0;
        status =
            side == 0 ? tsi_cone_cut(&s->stack, cone, cone, &within->vector[i], i, -1) : TSW_OK;
        status = status == TSW_OK && i % 64 == 63 ? tsi_options_report(s->options, 0) : status;
    }
    return status;
}

static tsw_status fill_root(search *s) {
    const search_job *job = s->job;
    const tsw_status status = job->within != NULL ? find_polyhedron(s, &s->empty) : TSW_OK;
    if (status != TSW_OK || s->empty) {
        return status;
    }
    tsi_flat *root = &s->descent->level[0];
    root->basis.count = job->root.count;
    for (uint32_t k = 0; k < job->root.count; k++) {
        tsi_vector_set(&root->basis.vector[k], &job->root.vector[k]);
    }
    for (uint32_t number = 0; number < job->planes->count; number++) {
        add_plane(s, 0, number);
    }
    finish_flat(s, 0, 0);
    return TSW_OK;
}

static tsw_status search_unit(tsi_worker *worker, uint32_t unit) {
    const search_job *job = worker->job;
    search *s = worker->state;
    if (s->empty) {
        return TSW_OK;
    }
    /* The work grows with the label. Taking units out of order keeps the progress even. */
    const uint32_t share =
        job->part + job->parts * (unit * ((job->units * 5 / 8) | 1) % job->units);
    s->sequences[0][0] += share == 0;
    return visit(s, (sequence){0}, share, job->parts * job->units);
}

/* A sequence with its peak after p steps rose for p - 1 steps before its free step, or for p. A
 * flat of a central slice is a cone over one of the slice, and its m counts at two dimensions. */
static void add_sequences(tsi_tally *tally, const search *s) {
    const uint32_t top = s->job->root.count - 1 + s->job->lift;
    for (uint32_t length = 0; length < s->job->root.count; length++) {
        for (uint32_t peak = 0; peak <= length; peak++) {
            for (uint32_t rise = peak - (peak > 0); rise <= peak; rise++) {
                uint64_t *whitney = &tally->whitney[top - rise][top - length];
                whitney[0] += s->sequences[length][peak];
                if (s->job->central) {
                    whitney[-1] += s->sequences[length][peak];
                }
            }
        }
    }
}

static uint32_t capacity_of(const search_job *job) {
    return job->planes->count + (job->within != NULL ? job->within->count : 0) + 1;
}

static uint32_t levels_of(const search_job *job) {
    return job->root.count > 3 ? job->root.count - 2 : 1;
}

static tsw_status start_search(tsi_worker *worker) {
    const search_job *job = worker->job;
    search *s = worker->state;
    s->job = job;
    s->options = worker->options;
    s->descent = tsi_descent_new(levels_of(job), capacity_of(job));
    if (s->descent == NULL || tsi_tally_start_share(&s->tally, job->whole) != TSW_OK) {
        return TSW_ERR_MEMORY;
    }
    TSI_TRY(tsi_planar_init(&s->planar, capacity_of(job), job->method, s->options->kernel));
    return fill_root(s);
}

static void finish_search(tsi_worker *worker, bool succeeded) {
    search *s = worker->state;
    if (succeeded) {
        add_sequences(&s->tally, s);
        tsi_planar_tally_work(&s->tally, &s->planar);
        tsi_tally_add_tests(&s->tally, s->descent->context.predicates.decided);
    }
    tsi_tally_finish_share(&s->tally, s->job->whole, succeeded);
    tsi_cone_stack_clear(&s->stack);
    tsi_planar_clear(&s->planar);
    tsi_descent_free(s->descent);
}

static tsw_status run_search(tsi_tally *tally, search_job *job, const tsw_options *options) {
    for (job->units = 1; job->units < MOST_UNITS && job->units * job->parts < job->planes->count &&
                         job->root.count > 2;) {
        job->units *= 2;
    }
    const uint32_t bits = job->within != NULL && job->within->bits > job->planes->bits
                              ? job->within->bits
                              : job->planes->bits;
    const uint64_t bytes = tsi_descent_size(levels_of(job) + 1, capacity_of(job), bits) +
                           (uint64_t)capacity_of(job) * TSI_PLANAR_LINE_BYTES;
    job->whole = tally;
    const tsi_loop loop = {.units = job->units,
                           .job = job,
                           .run = search_unit,
                           .state_size = sizeof(search),
                           .start = start_search,
                           .finish = finish_search,
                           .worker_bytes = bytes};
    return tsi_parallel_for(&loop, options);
}

/* Each turn cuts the root with the next hyperplane that does not contain it. Putting back the
 * vector that the cut removed, as the last, gives the old flat with that hyperplane at infinity. */
static tsw_status search_central(tsi_tally *tally, search_job *job, tsi_vector_context *context,
                                 const tsw_options *options) {
    tsi_basis *root = &job->root;
    tsw_status status = TSW_OK;
    double done = 0;
    job->central = true;
    tally->whitney[job->lift][job->lift] += job->part == 0; /* what all have in common */
    job->lift++;
    for (uint32_t number = 0; number < job->planes->count && status == TSW_OK; number++) {
        if (tsi_basis_cut(root, root, &job->planes->vector[number], context)) {
            tsi_phase phase;
            const double start = done;
            done += (1 - done) * 0.9;
            tsi_vector_set(&root->vector[root->count++], &root->removed);
            status = run_search(tally, job, tsi_phase_init(&phase, start, done, options));
            root->count--;
        }
    }
    return status;
}

tsw_status tsi_whitney_count(tsi_tally *tally, const tsi_system *planes, const tsi_system *within,
                             const tsw_options *options) {
    search_job job = {.planes = planes,
                      .within = within,
                      .method = options->method,
                      .part = options->part,
                      .parts = options->parts};
    tsi_vector_context context;
    const tsi_rank span = tsi_system_rank(planes);
    tsi_vector_context_init(&context);
    tsi_basis_init(&job.root);

    /* The constant terms raise the rank exactly if the hyperplanes have no common point. */
    const uint32_t dimension = planes->width - 1;
    const bool central = within == NULL && (span.axes >> dimension) == 0;
    tsi_basis_set_axes(&job.root, planes->width, within == NULL ? span.axes : UINT32_MAX);
    job.lift = dimension + !central - job.root.count;
    const tsw_status status =
        central ? search_central(tally, &job, &context, options) : run_search(tally, &job, options);
    tsi_basis_clear(&job.root);
    tsi_vector_context_clear(&context);
    return status;
}
