/* Divides the tracing into units for threads. A unit of the sweep is a slab with all depths. A unit
 * of the search is a slab with one side of a "group" of depths that are close together. Each slab
 * has chains of its own, which are joined in the end. */
#include "stats/regions/regions.h"
#include "base/host.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "base/search.h"
#include "predicates/forms/frame.h"
#include "stats/regions/level_search.h"

#define SEARCH_SHARE 0.3 /* of a sweep's work */

enum { GROUP_GAP = 16 }; /* depths that are further apart are searched for separately */
enum { SEARCH_LINE_BYTES = 64 };

/* Some line through the point has no other row on it, and one side of it has at most half. */
static uint32_t depth_limit(const tsi_prepared_input *dual) {
    uint32_t heaviest = 0;
    for (uint32_t line = 0; line < dual->distinct; line++) {
        const uint32_t weight = tsi_lists_size(&dual->line_rows, line);
        heaviest = weight > heaviest ? weight : heaviest;
    }
    return (dual->rows + heaviest) / 2;
}

static void choose_method(tsi_regions *regions, tsi_predicates *predicates, tsw_method method) {
    const tsi_line_list all = {NULL, regions->dual->distinct};
    if (method == TSW_METHOD_SEARCH && all.count <= TSI_TINY_SEARCH) {
        regions->allowance = INT64_MAX;
    } else if (method != TSW_METHOD_SWEEP) {
        tsi_implicit_point middle;
        double vertices = 0;
        (void)tsi_band_halve(&middle, &vertices, predicates, all, TSI_WHOLE_PLANE, 64);
        regions->allowance = (uint64_t)(SEARCH_SHARE * vertices);
    }
    regions->searching = regions->allowance > all.count * tsi_level_search_work(1);
}

/* Lines are numbered steepest first, and parallel ones from the bottom. Far to the right the runs
 * of parallels are in the opposite order. */
static tsw_status find_far_order(uint32_t *order, tsi_predicates *predicates,
                                 const tsw_options *options) {
    const uint32_t count = predicates->coordinates->lines;
    for (uint32_t first = 0, end = 1; end <= count; end++) {
        if (end == count || tsi_slope_compare(predicates, end - 1, end) != 0) {
            for (uint32_t line = first; line < end; line++) {
                order[count - end + line - first] = line;
            }
            first = end;
        }
        TSI_TRY(tsi_report_preparing(options, end));
    }
    return TSW_OK;
}

tsw_status tsi_regions_init(tsi_regions *regions, const tsi_prepared_input *dual,
                            const tsw_options *options) {
    *regions = (tsi_regions){.dual = dual, .limit = depth_limit(dual)};
    regions->far_order = tsi_allocate(dual->distinct, sizeof *regions->far_order);
    tsi_predicates predicates;
    if (regions->far_order == NULL ||
        tsi_predicates_init_brief(&predicates, &dual->coordinates) != TSW_OK) {
        return TSW_ERR_MEMORY;
    }
    choose_method(regions, &predicates, tsi_options_copy(options).method);
    const tsw_status status = find_far_order(regions->far_order, &predicates, options);
    tsi_predicates_clear(&predicates);
    return status == TSW_OK ? tsi_slabs_init(&regions->slabs, dual, options) : status;
}

void tsi_regions_clear(tsi_regions *regions) {
    free(regions->far_order);
    tsi_slabs_clear(&regions->slabs);
}

/* --- Tracing --- */

typedef struct trace_job {
    const tsi_regions *regions;
    const tsi_chains *chains;
    tsi_chain *later; /* the chains of all slabs but the first */
    uint32_t *group;  /* group g has the depths from index group[g] to group[g + 1] - 1 */
    uint32_t groups;
    uint64_t budget;
    atomic_llong allowance;
    atomic_bool incomplete;
} trace_job;

static tsi_chain *chains_of_slab(const trace_job *job, uint32_t slab) {
    return slab == 0 ? job->chains->chain
                     : &job->later[2 * (size_t)job->chains->count * (slab - 1)];
}

/* Returns the work that the search is expected to take. */
static double form_groups(trace_job *job) {
    const tsi_chains *chains = job->chains;
    double work = 0;
    for (uint32_t i = 1; i <= chains->count; i++) {
        if (i == chains->count || chains->depth[i] - chains->depth[i - 1] > GROUP_GAP) {
            const uint32_t first = job->group[job->groups];
            work += (double)tsi_level_search_work(chains->depth[i - 1] - chains->depth[first] + 1);
            job->group[++job->groups] = i;
        }
    }
    return work * chains->dual->distinct;
}

static tsw_status trace_unit(tsi_level_search *search, const trace_job *job, uint32_t unit,
                             const tsw_options *options) {
    const tsi_slabs *slabs = &job->regions->slabs;
    const uint32_t slab = unit % slabs->count;
    tsi_trace_task task = {.chain = chains_of_slab(job, slab),
                           .slab = tsi_slabs_get(slabs, slab),
                           .lines = {NULL, job->chains->dual->distinct},
                           .most_steps = UINT64_MAX};
    if (!job->regions->searching) {
        task.end[TSI_FLOOR] = task.end[TSI_CEILING] = job->chains->count;
        return tsi_tracer_sweep(search->tracer, &task, options);
    }
    const unsigned side = unit / slabs->count % 2;
    const uint32_t group = unit / slabs->count / 2;
    task.first[side] = job->group[group];
    task.end[side] = job->group[group + 1];
    return tsi_level_search_run(search, &task, side, options);
}

typedef struct follower {
    tsi_tracer tracer;
    tsi_level_search search;
} follower;

static tsw_status start_follower(tsi_worker *worker) {
    trace_job *job = worker->job;
    follower *own = worker->state;
    own->search = (tsi_level_search){
        .tracer = &own->tracer, .focus = job->regions->focus, .allowance = &job->allowance};
    const tsw_status status =
        tsi_tracer_init(&own->tracer, job->chains, job->budget, worker->options);
    if (status != TSW_OK || !job->regions->searching) {
        return status;
    }
    return tsi_level_bounds_init(&own->search.bounds, job->chains->dual->distinct);
}

static tsw_status follow_unit(tsi_worker *worker, uint32_t unit) {
    trace_job *job = worker->job;
    follower *own = worker->state;
    if (atomic_load(&job->incomplete)) {
        return TSW_OK;
    }
    const tsw_status status = trace_unit(&own->search, job, unit, worker->options);
    if (own->tracer.over_budget) {
        atomic_store(&job->incomplete, true);
    }
    return status;
}

static void finish_follower(tsi_worker *worker, bool succeeded) {
    (void)succeeded;
    follower *own = worker->state;
    tsi_level_bounds_clear(&own->search.bounds);
    tsi_tracer_clear(&own->tracer);
}

static tsw_status join_slabs(const trace_job *job, const tsw_options *options) {
    tsi_tracer tracer;
    tsw_status status = tsi_tracer_init(&tracer, job->chains, UINT64_MAX, options);
    for (uint32_t slab = 1; slab < job->regions->slabs.count && status == TSW_OK; slab++) {
        status = tsi_tracer_join(&tracer, job->chains->chain, chains_of_slab(job, slab));
    }
    tsi_tracer_clear(&tracer);
    return status;
}

static tsw_status run_job(trace_job *job, const tsw_options *options) {
    const tsi_regions *regions = job->regions;
    const uint64_t lines = regions->dual->distinct;
    uint64_t units = regions->slabs.count;
    if (regions->searching) {
        const bool affordable = form_groups(job) <= (double)regions->allowance;
        units *= 2 * (uint64_t)job->groups;
        if (!affordable || units > TSI_MOST_UNITS) {
            atomic_store(&job->incomplete, true);
            return TSW_OK;
        }
    }
    const uint64_t bytes = lines * (regions->searching ? SEARCH_LINE_BYTES : TSI_RANKED_LINE_BYTES);
    const tsi_loop loop = {.units = (uint32_t)units,
                           .job = job,
                           .run = follow_unit,
                           .state_size = sizeof(follower),
                           .start = start_follower,
                           .finish = finish_follower,
                           .worker_bytes = bytes};
    const tsw_status status = tsi_parallel_for(&loop, options);
    return status == TSW_OK && !atomic_load(&job->incomplete) && regions->slabs.count > 1
               ? join_slabs(job, options)
               : status;
}

tsw_status tsi_regions_trace(bool *complete, tsi_chains *chains, tsi_regions *regions,
                             uint64_t budget, const tsw_options *options) {
    *complete = true;
    if (chains->count == 0) {
        return TSW_OK;
    }
    const size_t own = 2 * (size_t)chains->count;
    const size_t later = own * (regions->slabs.count - 1);
    trace_job job = {.regions = regions,
                     .chains = chains,
                     .later = tsi_allocate(later, sizeof *job.later),
                     .group = tsi_allocate((size_t)chains->count + 1, sizeof *job.group),
                     .budget = budget};
    atomic_init(&job.allowance, (long long)regions->allowance);
    atomic_init(&job.incomplete, false);
    const fenv_t callers = tsi_traps_suspend();
    const tsw_status status =
        job.later != NULL && job.group != NULL ? run_job(&job, options) : TSW_ERR_MEMORY;
    tsi_traps_restore(&callers);

    *complete = !atomic_load(&job.incomplete);
    regions->searching = regions->searching && *complete;
    regions->allowance = regions->searching ? (uint64_t)atomic_load(&job.allowance) : 0;
    for (size_t i = 0; !*complete && i < own; i++) {
        tsi_chain_clear(&chains->chain[i]);
    }
    for (size_t i = 0; job.later != NULL && i < later; i++) {
        tsi_chain_clear(&job.later[i]);
    }
    free(job.later);
    free(job.group);
    return status;
}

/* --- Brackets --- */

tsi_depth_range tsi_bracket_around(const tsi_bracket *bracket, double guess, uint32_t reach) {
    const uint32_t least = bracket->low + 1;
    const uint32_t most = bracket->high - 1;
    const uint32_t middle = (uint32_t)fmin(fmax(guess, least), most);
    return (tsi_depth_range){middle - least > reach ? middle - reach : least,
                             most - middle > reach ? middle + reach : most, 1};
}

/* The point (X, Y, W) has the dual line (-X, W, -Y). */
static bool within_focus(const tsi_regions *regions, const tsi_outline *outline) {
    const tsi_coordinates *coordinates = &regions->dual->coordinates;
    tsi_triple line;
    mpz_t scratch;
    tsi_triple_init(&line);
    mpz_init(scratch);
    bool within = true;
    for (uint32_t i = 0; i < outline->corners && within; i++) {
        tsi_outline_corner(&line, outline, coordinates, i);
        mpz_swap(line.c[1], line.c[2]);
        mpz_neg(line.c[0], line.c[0]);
        mpz_neg(line.c[2], line.c[2]);
        const tsi_approx rounded = tsi_frame_line(&coordinates->frame, &line, scratch);
        within = tsi_box_holds(regions->focus, &rounded);
    }
    mpz_clear(scratch);
    tsi_triple_clear(&line);
    return within;
}

/* The regions are nested, so bisection finds the deepest that passes. */
static tsw_status bisect(tsi_bracket *bracket, tsi_chains *chains, tsi_regions *regions) {
    const bool focused = regions->searching && regions->focus != NULL;
    tsw_status status = TSW_OK;
    tsi_bisection search = tsi_bisection_of(0, chains->count);
    while (status == TSW_OK && tsi_bisection_open(&search)) {
        const uint32_t depth = chains->depth[search.middle];
        bool passed = false;
        tsi_outline outline;
        /* An empty chain stands for a level that never bends, which a focus cannot tell. */
        const tsi_chain *chain = &chains->chain[2 * (size_t)search.middle];
        const bool bent = chain[TSI_FLOOR].size > 0 && chain[TSI_CEILING].size > 0;
        status = tsi_chains_outline(&outline, chains, search.middle);
        if (status == TSW_OK && focused && !(bent && within_focus(regions, &outline))) {
            regions->focus = NULL;
            tsi_outline_clear(&outline);
            break;
        }
        if (status == TSW_OK) {
            status = bracket->test(bracket->context, &passed, &outline, depth);
        }
        tsi_outline_clear(&outline);
        *(passed ? &bracket->low : &bracket->high) = depth;
        tsi_bisection_step(&search, passed);
    }
    return status;
}

tsw_status tsi_regions_narrow(tsi_bracket *bracket, tsi_regions *regions, tsi_depth_range depths,
                              uint64_t budget, const tsw_options *options) {
    tsi_chains chains;
    bool complete = false;
    tsw_status status = tsi_chains_init(&chains, regions->dual);
    for (uint32_t k = depths.first; k <= depths.last && status == TSW_OK; k += depths.stride) {
        tsi_chains_want(&chains, k);
    }
    if (status == TSW_OK) {
        status = tsi_chains_list(&chains, regions->far_order);
    }
    if (status == TSW_OK) {
        status = tsi_regions_trace(&complete, &chains, regions, budget, options);
    }
    status = status == TSW_OK && complete ? bisect(bracket, &chains, regions) : status;
    tsi_chains_clear(&chains);
    return status;
}
