/* Chooses the rounds of a guided sweep. It keeps a key for the right end of each edge of the cut,
 * so most vertices are compared with their partners in doubles. Where keys are too close, it keeps
 * bounds from the extended stage, and where those overlap, the predicates decide. */
#include "sweep/guided.h"
#include "base/bits.h"
#include "base/memory.h"
#include "predicates/filters/crossings.h"

#define NEVER 0x1p60 /* above every key */

/* b if either is NaN. */
static inline double least(double a, double b) {
    return a < b ? a : b;
}

/* The key at which the line at `level` ends in one tree. A root is the line at infinity, with the
 * coefficients (0, 0, 1) or (0, 0, -1), so a line that reaches it gets a key above all crossings.
 */
TSI_INLINE double horizon_end(const tsi_ranked *sweep, size_t level, tsw_horizon horizon,
                              bool exact_keys) {
    const tsi_cut *cut = &sweep->cut;
    const uint32_t final_rank = cut->order[level];
    const uint32_t parent = cut->node[final_rank].parent[horizon] & ~TSI_TIE;
    const tsi_horizon_node *nodes = exact_keys ? cut->node : sweep->rounded;
    const double *shallow = nodes[horizon == TSW_UPPER_HORIZON ? final_rank : parent].c;
    const double *steep = nodes[horizon == TSW_UPPER_HORIZON ? parent : final_rank].c;
    return least(exact_keys ? tsi_crossing_quotient(shallow, steep)
                            : tsi_crossing_key(shallow, steep),
                 NEVER);
}

/* An edge ends where its line first ends in a horizon tree. Measures the ends at the levels of a
 * vertex that has been passed. Its steepest line, now the highest, keeps its end in the upper tree,
 * and its least steep in the lower. */
TSI_INLINE void measure_edges(tsi_guided_sweep *guided, size_t low, size_t high, bool exact_keys) {
    double(*tree)[2] = guided->tree_end;
    tree[high][TSW_UPPER_HORIZON] = tree[low][TSW_UPPER_HORIZON];
    double lower = tree[high][TSW_LOWER_HORIZON];
    for (size_t level = low; level < high; level++) {
        const double upper = horizon_end(guided->sweep, level, TSW_UPPER_HORIZON, exact_keys);
        tree[level][TSW_UPPER_HORIZON] = upper;
        tree[level][TSW_LOWER_HORIZON] = lower;
        guided->end[level] = least(upper, lower);
        lower = horizon_end(guided->sweep, level + 1, TSW_LOWER_HORIZON, exact_keys);
    }
    tree[high][TSW_LOWER_HORIZON] = lower;
    guided->end[high] = least(tree[high][TSW_UPPER_HORIZON], lower);
}

/* Where the line at `level` ends in one tree, by the extended stage. */
TSI_INLINE tsi_span close_end(tsi_guided_sweep *guided, uint32_t level, tsw_horizon horizon) {
    const tsi_cut *cut = &guided->sweep->cut;
    const uint32_t final_rank = cut->order[level];
    const uint32_t parent = cut->node[final_rank].parent[horizon] & ~TSI_TIE;
    tsi_close_end *known = &guided->close[final_rank][horizon];
    if (known->parent != parent + 1) {
        const uint32_t line = cut->line[final_rank];
        const uint32_t other = cut->line[parent];
        const tsi_implicit_point crossing = horizon == TSW_UPPER_HORIZON
                                                ? (tsi_implicit_point){line, other}
                                                : (tsi_implicit_point){other, line};
        known->parent = parent + 1;
        known->span = other != TSW_NONE
                          ? tsi_extended_abscissa(cut->predicates, crossing, &guided->origin)
                          : (tsi_span){INFINITY, INFINITY};
    }
    return known->span;
}

/* The end of the edge at `level`, less the vertex; or TSI_UNSURE. The bounds are finest near their
 * origin, so it moves to the vertex once they have failed as often as there are lines. */
static int compare_closely(tsi_guided_sweep *guided, uint32_t level, tsi_range vertex) {
    const tsi_cut *cut = &guided->sweep->cut;
    if (guided->patience == 0) {
        guided->patience = cut->size;
        guided->origin = tsi_extended_origin(cut->predicates, tsi_cut_crossing(cut, vertex));
        memset(guided->close, 0, ((size_t)cut->size + 1) * sizeof *guided->close);
    }
    const tsi_span upper = close_end(guided, level, TSW_UPPER_HORIZON);
    const tsi_span lower = close_end(guided, level, TSW_LOWER_HORIZON);
    const tsi_span end = {least(upper.low, lower.low), least(upper.high, lower.high)};
    const int sign = tsi_filter_spans(end, close_end(guided, vertex.low, TSW_LOWER_HORIZON));
    guided->patience -= sign == TSI_UNSURE;
    return sign;
}

/* Does the edge at `level` end strictly left of the vertex? */
static bool falls_short(tsi_guided_sweep *guided, uint32_t level, tsi_range vertex) {
    const double lead = guided->end[level] - guided->end[vertex.low];
    const bool decided = tsi_keys_decide(lead, guided->margin);
    if (decided && !TSI_VERIFYING) {
        return lead < 0;
    }
    const int close = compare_closely(guided, level, vertex);
    if (close != TSI_UNSURE && !TSI_VERIFYING) {
        return close < 0;
    }
    const tsi_cut *cut = &guided->sweep->cut;
    const tsi_implicit_point location = tsi_cut_crossing(cut, vertex);
    const uint32_t line = tsi_cut_line(cut, level);
    const uint32_t steeper = tsi_cut_parent(cut, TSW_UPPER_HORIZON, level);
    const uint32_t shallower = tsi_cut_parent(cut, TSW_LOWER_HORIZON, level);
    const bool exact =
        (steeper != TSW_NONE &&
         tsi_implicit_compare_axis(cut->predicates, (tsi_implicit_point){line, steeper}, location,
                                   0) < 0) ||
        (shallower != TSW_NONE &&
         tsi_implicit_compare_axis(cut->predicates, (tsi_implicit_point){shallower, line}, location,
                                   0) < 0);
    TSI_CHECK(!decided || exact == (lead < 0));
    TSI_CHECK(close == TSI_UNSURE || exact == (close < 0));
    return exact;
}

/* The first level with a rank from `from` to `end - 1` that holds the vertex back, or 0. */
static uint32_t find_blocker(tsi_guided_sweep *guided, tsi_range vertex, uint32_t from,
                             uint32_t end, unsigned side) {
    const uint32_t *below = guided->sweep->below;
    uint32_t *resume = &guided->held[vertex.low].resume;
    from = from > *resume ? from : *resume;
    if (from >= end) {
        return 0;
    }
    for (uint32_t level = tsi_guided_find(guided, from, vertex.low, side); below[level] < end;
         level++) {
        if (falls_short(guided, level, vertex)) {
            *resume = below[level];
            return level;
        }
    }
    return 0;
}

/* The level of a partner that holds the vertex back, or 0. Its own ranks need no test. */
static uint32_t any_blocker(tsi_guided_sweep *guided, tsi_range vertex) {
    const tsi_ranked *sweep = guided->sweep;
    const uint32_t k = guided->distance;
    const uint32_t first = sweep->below[vertex.low];
    const uint32_t end = sweep->below[vertex.high + 1];
    const uint32_t lower_end = end > k ? end - k : 0;
    const uint32_t level = find_blocker(guided, vertex, first > k ? first - k : 0,
                                        lower_end < first ? lower_end : first, 0);
    return level != 0 ? level
                      : find_blocker(guided, vertex, first + k > end ? first + k : end,
                                     end + k < sweep->rows ? end + k : sweep->rows, 1);
}

/* The same for a vertex of two lines, where no line is repeated: only the partner that seems to end
 * first is tested. Which one that is cannot be predicted, so nothing branches on it. */
TSI_INLINE uint32_t simple_blocker(tsi_guided_sweep *guided, tsi_range vertex) {
    const double *end = guided->end;
    const ptrdiff_t top = (ptrdiff_t)guided->sweep->cut.size + 1;
    ptrdiff_t down = (ptrdiff_t)vertex.low - (ptrdiff_t)guided->distance;
    ptrdiff_t up = (ptrdiff_t)vertex.low + (ptrdiff_t)guided->distance;
    down = down < -1 ? -1 : down;
    up = up > top ? top : up;
    const double lower = least(end[down], end[down + 1]);
    const double upper = least(end[up], end[up + 1]);
    const double lead = least(lower, upper) - end[vertex.low];
    if (TSI_RARELY(!tsi_keys_decide(lead, guided->margin))) {
        return any_blocker(guided, vertex);
    }
    TSI_CHECK((lead < 0) == (any_blocker(guided, vertex) != 0));
    const ptrdiff_t pair = down + ((up - down) & -(ptrdiff_t)(upper < lower));
    return (uint32_t)(pair + (end[pair + 1] < end[pair])) & -(uint32_t)(lead < 0);
}

/* Adds the vertices that have become ready to the first `count` candidates, and sorts all of them
 * into the round and those that are held back. */
static void choose_round(tsi_guided_sweep *guided, uint32_t count) {
    tsi_cut *cut = &guided->sweep->cut;
    tsi_held_vertex *held = guided->held;
    uint32_t *candidate = guided->candidate;
    const bool plain = !guided->sweep->weighted;
    uint32_t fresh = 0;
    const tsi_range *ready = tsi_cut_take_all(cut, &fresh);
    for (uint32_t i = fresh; i-- > 0;) {
        const tsi_range vertex = ready[i];
        held[vertex.low] = (tsi_held_vertex){.high = vertex.high};
        candidate[count++] = vertex.low;
    }

    uint32_t going = 0;
    uint32_t held_count = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t low = candidate[i];
        const tsi_range vertex = {low, held[low].high};
        const uint32_t blocker = plain && vertex.high == low + 1 ? simple_blocker(guided, vertex)
                                                                 : any_blocker(guided, vertex);
        guided->round[going] = vertex;
        going += blocker == 0;
        held[low].next = blocker;
        candidate[held_count] = low;
        held_count += blocker != 0;
    }
    guided->count = going;
    for (uint32_t i = 0; i < held_count; i++) {
        const uint32_t low = candidate[i];
        const uint32_t blocker = held[low].next;
        held[low].next = guided->waiting[blocker];
        guided->waiting[blocker] = low;
    }
}

tsw_status tsi_guided_init(tsi_guided_sweep *guided, tsi_ranked *sweep, uint32_t distance) {
    const size_t levels = (size_t)sweep->cut.size + 2;
    *guided = (tsi_guided_sweep){
        .sweep = sweep,
        .distance = distance < sweep->rows ? distance : sweep->rows,
        .round = tsi_allocate(levels, sizeof *guided->round),
        .ends = tsi_allocate(levels + 2, sizeof *guided->ends),
        .tree_end = tsi_allocate(levels, sizeof *guided->tree_end),
        .waiting = tsi_allocate(levels, sizeof *guided->waiting),
        .held = tsi_allocate(levels, sizeof *guided->held),
        .candidate = tsi_allocate(levels, sizeof *guided->candidate),
        .close = tsi_allocate(levels, sizeof *guided->close),
        .finger = {tsi_allocate(levels, sizeof(uint32_t)), tsi_allocate(levels, sizeof(uint32_t))}};
    if (guided->round == NULL || guided->ends == NULL || guided->tree_end == NULL ||
        guided->waiting == NULL || guided->held == NULL || guided->candidate == NULL ||
        guided->finger[0] == NULL || guided->finger[1] == NULL || guided->close == NULL) {
        return TSW_ERR_MEMORY;
    }
    const tsi_coordinates *coordinates = sweep->cut.predicates->coordinates;
    guided->exact_keys = coordinates->exact_determinants && coordinates->exact_quotients;
    guided->margin = guided->exact_keys ? 0 : TSI_KEY_MARGIN;
    guided->end = &guided->ends[1];
    guided->end[-1] = guided->end[0] = guided->end[levels - 1] = guided->end[levels] = NEVER;
    for (uint32_t level = 1; level <= sweep->cut.size; level++) {
        double *tree = guided->tree_end[level];
        tree[TSW_UPPER_HORIZON] = horizon_end(sweep, level, TSW_UPPER_HORIZON, guided->exact_keys);
        tree[TSW_LOWER_HORIZON] = horizon_end(sweep, level, TSW_LOWER_HORIZON, guided->exact_keys);
        guided->end[level] = least(tree[TSW_UPPER_HORIZON], tree[TSW_LOWER_HORIZON]);
    }
    choose_round(guided, 0);
    return TSW_OK;
}

void tsi_guided_clear(tsi_guided_sweep *guided) {
    free(guided->round);
    free(guided->ends);
    free(guided->tree_end);
    free(guided->waiting);
    free(guided->held);
    free(guided->candidate);
    free(guided->close);
    free(guided->finger[0]);
    free(guided->finger[1]);
}

/* Measures the new edges of a vertex, and lists the first vertex that waits for each. */
TSI_INLINE uint32_t renew_vertex(tsi_guided_sweep *guided, uint32_t count, size_t low, size_t high,
                                 bool exact_keys) {
    measure_edges(guided, low, high, exact_keys);
    for (size_t level = low; level <= high; level++) {
        const uint32_t first = guided->waiting[level];
        guided->waiting[level] = 0;
        guided->candidate[count] = first;
        count += first != 0;
    }
    return count;
}

/* Both calls do the same. In the first, the common case, the compiler can remove the loops. */
static uint32_t renew_edges(tsi_guided_sweep *guided) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < guided->count; i++) {
        const tsi_range vertex = guided->round[i];
        count = vertex.high == vertex.low + 1 && !guided->exact_keys
                    ? renew_vertex(guided, count, vertex.low, (size_t)vertex.low + 1, false)
                    : renew_vertex(guided, count, vertex.low, vertex.high, guided->exact_keys);
    }
    return count;
}

tsw_status tsi_guided_advance(tsi_guided_sweep *guided) {
    const tsw_status status = tsi_ranked_repair(guided->sweep);
    if (status != TSW_OK) {
        return status;
    }
    uint32_t count = renew_edges(guided);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t next = guided->held[guided->candidate[i]].next;
        if (next != 0) {
            guided->candidate[count++] = next;
        }
    }
    choose_round(guided, count);
    return guided->count > 0 ? TSW_OK : tsi_ranked_finish(guided->sweep);
}
