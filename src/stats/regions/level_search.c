/* A recursion over slabs. Only the bands on the way down to the current slab are in memory. */
#include "stats/regions/level_search.h"

#include "stats/confirm.h"

enum { VERTICES_PER_LINE = 12 }; /* a slab with no more is swept */
enum { START_WORK = 8 };         /* of a sweep, for each line */
enum { LISTED_PER_LINE = 16 };   /* the most entries of the lists on the way down */
enum { DEEPEST = 128, LINES_PER_REPORT = 1 << 15 };

/* After so many halvings in turn that have left a band nearly whole, it is narrowed exactly. */
enum { MOST_STALLS = 4, EXACT_WORK = 8 };

typedef struct descent {
    tsi_level_search *search;
    tsi_trace_task task;
    const tsw_options *options;
    uint64_t listed;
    unsigned side;
} descent;

/* Returns what is left of the allowance. */
static uint64_t charge(const descent *d, uint64_t work) {
    const long long left =
        atomic_fetch_sub(d->search->allowance, (long long)work) - (long long)work;
    d->search->tracer->over_budget |= left < 0;
    return left > 0 ? (uint64_t)left : 0;
}

/* `done` is the slab's share of the progress. */
static tsw_status sweep_band(descent *d, const tsi_band *band, tsi_slab slab, tsi_span done) {
    tsi_tracer *tracer = d->search->tracer;
    d->task.slab = slab;
    d->task.lines = band->lines;
    d->task.below = band->below;
    d->task.most_steps = charge(d, (uint64_t)START_WORK * band->lines.count);
    if (tracer->over_budget) {
        return TSW_OK;
    }
    tsi_phase phase;
    const tsw_status status =
        tsi_tracer_sweep(tracer, &d->task, tsi_phase_init(&phase, done.low, done.high, d->options));
    (void)charge(d, tracer->sweep.cut.steps);
    return status;
}

static bool clears_focus(const descent *d, const tsi_slab_view *view, tsi_span levels) {
    if (d->search->focus == NULL) {
        return false;
    }
    const tsi_span box = tsi_box_heights(view, d->search->focus);
    return d->side == TSI_FLOOR ? levels.high < box.low : levels.low > box.high;
}

static bool has_stalled(const tsi_band *narrow, const tsi_band *outer) {
    return narrow->lines.count > outer->lines.count - outer->lines.count / 8;
}

/* Narrows `outer` for the slab, or leaves `narrow` empty if the slab is too wide for any bound.
 * Sets *skipped if the slab has nothing to add to the chains. */
static tsw_status narrow_band(tsi_band *narrow, bool *skipped, const descent *d,
                              const tsi_band *outer, tsi_slab slab, bool exactly) {
    const tsi_prepared_input *dual = d->search->tracer->chains->dual;
    tsi_slab_view view;
    (void)charge(d, (uint64_t)outer->lines.count * (exactly ? EXACT_WORK : 1));
    if (!tsi_band_view(&view, &dual->coordinates, outer->lines, slab)) {
        return TSW_OK;
    }
    tsi_level_bounds_measure(&d->search->bounds, dual, outer, &view);
    const tsi_span heights = tsi_level_bounds_get(d->search->bounds, outer->first, outer->last);
    *skipped = clears_focus(d, &view, heights);
    if (*skipped) {
        TSI_CHECK(tsi_band_clears_box(outer, dual, slab, d->search->focus,
                                      d->side == TSI_FLOOR ? -1 : 1));
        return TSW_OK;
    }
    bool confirmed = true;
    TSI_TRY(exactly ? tsi_band_narrow_exactly(narrow, dual, outer, slab)
                    : tsi_band_narrow(narrow, &confirmed, dual, outer, &view, heights));
    TSI_CHECK(confirmed && tsi_band_narrowed_rightly(narrow, outer, dual, slab));
    d->search->tracer->over_budget |= !confirmed;
    return TSW_OK;
}

/* `outer` is the band of a slab that holds this one. The depth is at most DEEPEST. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static tsw_status descend(descent *d, const tsi_band *outer, tsi_slab slab, tsi_span done,
                          uint32_t depth, uint32_t stalls) {
    tsi_tracer *tracer = d->search->tracer;
    const tsi_prepared_input *dual = tracer->chains->dual;
    TSI_TRY(outer->lines.count > LINES_PER_REPORT ? tsi_options_report(d->options, done.low)
                                                  : TSW_OK);
    tsi_band narrow = {0};
    bool skipped = false;
    const bool exactly = stalls == MOST_STALLS;
    tsw_status status = narrow_band(&narrow, &skipped, d, outer, slab, exactly);
    if (status != TSW_OK || skipped || tracer->over_budget) {
        tsi_band_clear(&narrow);
        return status == TSW_OK && skipped ? tsi_options_report(d->options, done.high) : status;
    }
    const tsi_band *band = narrow.lines.count > 0 ? &narrow : outer;
    /* Exact narrowing goes on for as long as it helps. */
    const bool stalled = has_stalled(&narrow, outer);
    stalls = exactly == stalled ? 0 : stalls + stalled;
    d->listed += narrow.lines.count;

    tsi_implicit_point middle;
    double vertices = 0;
    const uint32_t limit = dual->distinct <= TSI_TINY_SEARCH ? 1 : VERTICES_PER_LINE;
    if (depth < DEEPEST && d->listed <= (uint64_t)LISTED_PER_LINE * dual->distinct &&
        tsi_band_halve(&middle, &vertices, &tracer->sweep.predicates, band->lines, slab, limit)) {
        const double half = (done.low + done.high) / 2;
        status = descend(d, band, (tsi_slab){slab.from, middle}, (tsi_span){done.low, half},
                         depth + 1, stalls);
        if (status == TSW_OK && !tracer->over_budget) {
            status = descend(d, band, (tsi_slab){middle, slab.to}, (tsi_span){half, done.high},
                             depth + 1, stalls);
        }
    } else {
        status = sweep_band(d, band, slab, done);
    }
    d->listed -= narrow.lines.count;
    tsi_band_clear(&narrow);
    return status;
}

/* Is a link of the chain for depth[i] truly on that level, counted among all rows? */
static bool is_on_level(const descent *d, uint32_t i, uint32_t link) {
    tsi_tracer *tracer = d->search->tracer;
    const tsi_prepared_input *dual = tracer->chains->dual;
    const uint32_t depth = tracer->chains->depth[i];
    const uint32_t rank = d->side == TSI_FLOOR ? depth - 1 : dual->rows - depth;
    const tsi_ranks ranks = tsi_ranks_at_crossing(
        dual, &tracer->sweep.predicates, d->task.chain[2 * (size_t)i + d->side].link[link].at);
    return ranks.first <= rank && rank < ranks.end;
}

/* Each link takes O(n) tests. So the verify build counts them all, and any other build only the
 * middle link of the deepest chain. */
static bool confirm_links(const descent *d) {
    const uint32_t deepest = d->task.end[d->side] - 1;
    for (uint32_t i = d->task.first[d->side]; TSI_VERIFYING && i <= deepest; i++) {
        for (uint32_t k = TSI_SENTINELS; k < d->task.chain[2 * (size_t)i + d->side].size; k++) {
            TSI_CHECK(is_on_level(d, i, k));
        }
    }
    const uint32_t size = d->task.chain[2 * (size_t)deepest + d->side].size;
    return size <= TSI_SENTINELS || is_on_level(d, deepest, (TSI_SENTINELS + size) / 2);
}

tsw_status tsi_level_search_run(tsi_level_search *search, const tsi_trace_task *task, unsigned side,
                                const tsw_options *options) {
    const tsi_chains *chains = search->tracer->chains;
    const tsi_prepared_input *dual = chains->dual;
    const uint32_t shallowest = chains->depth[task->first[side]];
    const uint32_t deepest = chains->depth[task->end[side] - 1];
    const tsi_band band = side == TSI_FLOOR
                              ? tsi_band_of(dual, shallowest - 1, deepest - 1)
                              : tsi_band_of(dual, dual->rows - deepest, dual->rows - shallowest);
    descent d = {search, *task, options, 0, side};
    const tsw_status status = descend(&d, &band, task->slab, (tsi_span){0, 1}, 0, 0);
    if (status == TSW_OK && !search->tracer->over_budget && !confirm_links(&d)) {
        search->tracer->over_budget = true;
    }
    return status;
}
