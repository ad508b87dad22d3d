#include "stats/guidance.h"
#include "base/memory.h"

static const tsw_span never = {INFINITY, INFINITY};

static inline double least(double a, double b) {
    return a < b ? a : b;
}

/* Where two lanes cross; the steeper has the greater number. On a small grid, where many vertices
 * share an x, the rounded quotients compare as the true ones do, and leave nothing unsure. */
static inline tsw_span crossing_span(const tsw_guidance *guidance, uint32_t shallow,
                                     uint32_t steep) {
    const tsw_lane *lane = guidance->sharp ? guidance->sweep->cut->lane : guidance->sweep->rounded;
    const double *a = lane[shallow].c;
    const double *b = lane[steep].c;
    const double x = a[1] * b[2] - a[2] * b[1];
    const double w = a[0] * b[1] - a[1] * b[0];
    return guidance->sharp
               ? (tsw_span){x / w, x / w}
               : tsw_filter_quotient_span(x, w, tsw_filter_minor_error(TSW_EPSILON, TSW_EPSILON));
}

/* An edge ends where its line first ends in a horizon tree. */
static inline tsw_span edge_end(const tsw_guidance *guidance, uint32_t level) {
    const tsw_cut *cut = guidance->sweep->cut;
    const uint32_t lane = cut->order[level];
    const uint32_t steeper = cut->lane[lane].parent[TSW_UPPER_HORIZON] & ~TSW_TIE;
    const uint32_t shallower = cut->lane[lane].parent[TSW_LOWER_HORIZON] & ~TSW_TIE;
    const tsw_span a = steeper <= cut->size ? crossing_span(guidance, lane, steeper) : never;
    const tsw_span b = shallower > 0 ? crossing_span(guidance, shallower, lane) : never;
    return (tsw_span){least(a.low, b.low), least(a.high, b.high)};
}

/* Does the edge at `level` end strictly left of the vertex? */
static bool falls_short(const tsw_guidance *guidance, uint32_t level, tsw_range vertex) {
    const tsw_span end = guidance->end[level];
    const tsw_span at = guidance->end[vertex.low];
    if (end.low >= at.high || end.high < at.low) {
        return end.high < at.low;
    }
    const tsw_cut *cut = guidance->sweep->cut;
    const tsw_site site = tsw_ranked_site(guidance->sweep, vertex);
    const uint32_t line = cut->line[cut->order[level]];
    const uint32_t steeper = tsw_cut_parent(cut, TSW_UPPER_HORIZON, level);
    const uint32_t shallower = tsw_cut_parent(cut, TSW_LOWER_HORIZON, level);
    return (steeper != TSW_NONE &&
            tsw_site_compare_axis(cut->judge, (tsw_site){line, steeper}, site, 0) < 0) ||
           (shallower != TSW_NONE &&
            tsw_site_compare_axis(cut->judge, (tsw_site){shallower, line}, site, 0) < 0);
}

/* The first level with a rank from `from` to `end - 1` that holds the vertex back, or 0. */
static uint32_t find_laggard(tsw_guidance *guidance, tsw_range vertex, uint32_t from, uint32_t end,
                             unsigned side) {
    const uint32_t *below = guidance->sweep->below;
    uint32_t *resume = &guidance->waiter[vertex.low].resume;
    from = from > *resume ? from : *resume;
    if (from >= end) {
        return 0;
    }
    for (uint32_t level = tsw_guidance_find(guidance, from, vertex.low, side); below[level] < end;
         level++) {
        if (falls_short(guidance, level, vertex)) {
            *resume = below[level];
            return level;
        }
    }
    return 0;
}

/* The level of a partner that holds the vertex back, or 0. Its own ranks need no test. */
static uint32_t any_laggard(tsw_guidance *guidance, tsw_range vertex) {
    const tsw_ranked *sweep = guidance->sweep;
    const uint32_t k = guidance->distance;
    const uint32_t first = sweep->below[vertex.low];
    const uint32_t end = sweep->below[vertex.high + 1];
    const uint32_t lower_end = end > k ? end - k : 0;
    const uint32_t level = find_laggard(guidance, vertex, first > k ? first - k : 0,
                                        lower_end < first ? lower_end : first, 0);
    return level != 0 ? level
                      : find_laggard(guidance, vertex, first + k > end ? first + k : end,
                                     end + k < sweep->rows ? end + k : sweep->rows, 1);
}

/* Adds the vertex to the round if `laggard` is 0, and otherwise makes it wait. */
static inline void file_vertex(tsw_guidance *guidance, tsw_range vertex, uint32_t laggard) {
    guidance->round[guidance->count] = vertex;
    guidance->count += laggard == 0;
    guidance->waiter[vertex.low].next = guidance->waiting[laggard];
    guidance->waiting[laggard] = vertex.low;
}

static void choose_round(tsw_guidance *guidance, uint32_t woken) {
    tsw_cut *cut = guidance->sweep->cut;
    for (; cut->ready_count > 0; cut->ready_count--) {
        const tsw_range vertex = cut->ready[cut->ready_count - 1];
        guidance->waiter[vertex.low] = (tsw_waiter){.high = vertex.high};
        guidance->woken[woken++] = vertex.low;
    }
    guidance->count = 0;
    for (uint32_t i = 0; i < woken; i++) {
        const uint32_t low = guidance->woken[i];
        const tsw_range vertex = {low, guidance->waiter[low].high};
        file_vertex(guidance, vertex, any_laggard(guidance, vertex));
    }
}

tsw_status tsw_guidance_init(tsw_guidance *guidance, tsw_ranked *sweep, uint32_t distance) {
    const size_t levels = (size_t)sweep->cut->size + 2;
    *guidance = (tsw_guidance){
        .sweep = sweep,
        .distance = distance < sweep->rows ? distance : sweep->rows,
        .round = tsw_allocate(levels, sizeof *guidance->round),
        .end = tsw_allocate(levels, sizeof *guidance->end),
        .waiting = tsw_allocate(levels, sizeof *guidance->waiting),
        .waiter = tsw_allocate(levels, sizeof *guidance->waiter),
        .woken = tsw_allocate(levels, sizeof *guidance->woken),
        .finger = {tsw_allocate(levels, sizeof(uint32_t)), tsw_allocate(levels, sizeof(uint32_t))}};
    if (guidance->round == NULL || guidance->end == NULL || guidance->waiting == NULL ||
        guidance->waiter == NULL || guidance->woken == NULL || guidance->finger[0] == NULL ||
        guidance->finger[1] == NULL) {
        return TSW_ERR_MEMORY;
    }
    const tsw_geometry *geometry = sweep->cut->judge->geometry;
    guidance->sharp = geometry->tiny && geometry->exact_quotients;
    guidance->end[0] = never;
    for (uint32_t level = 1; level <= sweep->cut->size; level++) {
        guidance->end[level] = edge_end(guidance, level);
    }
    choose_round(guidance, 0);
    return TSW_OK;
}

void tsw_guidance_clear(tsw_guidance *guidance) {
    free(guidance->round);
    free(guidance->end);
    free(guidance->waiting);
    free(guidance->waiter);
    free(guidance->woken);
    free(guidance->finger[0]);
    free(guidance->finger[1]);
}

tsw_status tsw_guidance_advance(tsw_guidance *guidance) {
    const tsw_status status = tsw_ranked_repair(guidance->sweep);
    if (status != TSW_OK) {
        return status;
    }
    uint32_t woken = 0;
    for (uint32_t i = 0; i < guidance->count; i++) {
        const tsw_range vertex = guidance->round[i];
        for (uint32_t level = vertex.low; level <= vertex.high; level++) {
            guidance->end[level] = edge_end(guidance, level);
            for (uint32_t low = guidance->waiting[level]; low != 0;
                 low = guidance->waiter[low].next) {
                guidance->woken[woken++] = low;
            }
            guidance->waiting[level] = 0;
        }
    }
    choose_round(guidance, woken);
    return guidance->count > 0 ? TSW_OK : tsw_ranked_finish(guidance->sweep);
}
