/* Finds and sorts a batch of crossings, and decides whether batches pay.
 *
 * The decision rests on an account. Each crossing earns credit, and each batch costs a look at
 * every node. So batches never cost more than a constant for each crossing.
 */
#include "segments/batch.h"

#include "base/memory.h"

enum { SPARE_ROOM = 16, CROSSINGS_PER_NODE = 4, MOVES_PER_CROSSING = 8 };

/* Credit is counted in looks at a node. */
enum {
    CREDIT_PER_CROSSING = 32,
    LEAST_CREDIT_PER_NODE = 64, /* to change from the queue */
    MOST_CREDIT_PER_NODE = 128,
    PENALTY_PER_NODE = 1024, /* for a batch that had to be given up */
    FIRST_CREDIT = 4096
};

tsw_status tsi_batch_init(tsi_batch *batch, uint32_t lines) {
    const size_t room = (size_t)lines + SPARE_ROOM;
    *batch = (tsi_batch){.ahead = tsi_allocate(room, sizeof *batch->ahead),
                         .pending = tsi_allocate(2 * room, sizeof *batch->pending),
                         .found = tsi_allocate(room, sizeof *batch->found),
                         .order = tsi_allocate(room, sizeof *batch->order),
                         .room = (uint32_t)room,
                         .credit = FIRST_CREDIT};
    return batch->ahead && batch->pending && batch->found && batch->order ? TSW_OK : TSW_ERR_MEMORY;
}

void tsi_batch_clear(tsi_batch *batch) {
    free(batch->ahead);
    free(batch->pending);
    free(batch->found);
    free(batch->order);
    *batch = (tsi_batch){0};
}

bool tsi_batch_pays(tsi_batch *batch, int64_t nodes, bool in_use) {
    const int64_t most = FIRST_CREDIT + MOST_CREDIT_PER_NODE * nodes;
    const int64_t earned = batch->credit + CREDIT_PER_CROSSING * batch->crossings;
    const int64_t credit = earned < most ? earned : most;
    batch->crossings = 0;
    batch->credit = credit < 0 ? credit : credit < nodes ? 0 : credit - nodes;
    return credit >= (in_use ? nodes : LEAST_CREDIT_PER_NODE * nodes);
}

/* No run ends between two points, so there it is enough that their lines cross. */
TSI_INLINE bool converge(const tsi_status_line *status, uint32_t lower, uint32_t upper) {
    const tsi_approx *line = status->predicates->coordinates->line;
    const int sign = tsi_filter_slopes(&line[lower], &line[upper]);
    if (TSI_RARELY(sign == TSI_UNSURE)) {
        return tsi_neighbours_cross(status, lower, upper);
    }
    TSI_CHECK(sign == tsi_slope_compare(status->predicates, lower, upper));
    status->predicates->decided[TSW_STAGE_FILTER]++;
    return sign > 0;
}

TSI_INLINE void note(tsi_batch *batch, const tsi_status_line *status, uint32_t node) {
    const uint32_t next = status->tree->node[node].next;
    tsi_span span = {INFINITY, INFINITY};
    if (node != 0 && next != 0) {
        const tsi_approx *line = status->predicates->coordinates->line;
        const uint32_t lower = status->line[node];
        const uint32_t upper = status->line[next];
        span = tsi_filter_crossing_span(&line[upper], &line[lower]);
        const double low[2] = {INFINITY, span.low}; /* too hard to predict for a branch */
        span.low = low[converge(status, lower, upper)];
    }
    batch->ahead[node] = span;
}

void tsi_batch_note(tsi_batch *batch, const tsi_status_line *status, uint32_t node) {
    note(batch, status, node);
}

static void exchange(uint32_t *line, uint32_t node, uint32_t next) {
    const uint32_t lower = line[node];
    line[node] = line[next];
    line[next] = lower;
}

/* Of the pending nodes, exchanges with the next each that crosses it before the end, unless one of
 * the two has just been exchanged. Lists the nodes on either side, and returns how many. */
static uint32_t exchange_pending(tsi_batch *batch, tsi_status_line *status, uint32_t pending,
                                 tsi_implicit_point end, tsi_span end_span) {
    const tsi_tree_node *link = status->tree->node;
    tsi_swap *found = &batch->found[batch->count];
    uint32_t *stale = batch->order;
    uint32_t count = 0;
    for (uint32_t i = 0; i < pending; i++) {
        const uint32_t node = batch->pending[i];
        const uint32_t next = link[node].next;
        const tsi_span span = batch->ahead[node];
        const tsi_implicit_point location = {status->line[next], status->line[node]};
        if (span.low < INFINITY &&
            tsi_implicit_compare_within(status->predicates, location, span, end, end_span) < 0) {
            found[count++] = (tsi_swap){.span = span, .location = location, .node = node};
            exchange(status->line, node, next);
            tsi_batch_forget(batch, node);
            tsi_batch_forget(batch, *stale++ = link[node].previous);
            tsi_batch_forget(batch, *stale++ = next);
        }
    }
    batch->count += count;
    return 2 * count;
}

/* Exchanges neighbours that cross before the point, in rounds, until none do. No run ends before
 * it, so the status line is then sorted, and each two runs that cross were exchanged once. */
static bool find(tsi_batch *batch, tsi_status_line *status, uint32_t point) {
    const uint32_t used = status->tree->used;
    const tsi_implicit_point end = tsi_explicit_point(point);
    const tsi_span end_span = tsi_implicit_span(status->predicates->coordinates, end);
    const uint32_t room =
        CROSSINGS_PER_NODE * used < batch->room ? CROSSINGS_PER_NODE * used : batch->room;
    uint32_t *pending = batch->pending;
    uint32_t count = 0;
    for (uint32_t node = 1; node <= used; node++) {
        pending[count] = node;
        count += batch->ahead[node].low <= end_span.high;
    }
    while (count > 0 && batch->count + count <= room) {
        const uint32_t stale = exchange_pending(batch, status, count, end, end_span);
        for (uint32_t i = 0; i < stale; i++) {
            note(batch, status, batch->order[i]);
        }
        /* A loop of its own, or each note would wait to learn where the last was listed. */
        count = 0;
        for (uint32_t i = 0; i < stale; i++) {
            const uint32_t node = pending[count] = batch->order[i];
            count += batch->ahead[node].low <= end_span.high;
        }
    }
    return count == 0;
}

/* Orders the crossings roughly, by the lower bounds of their abscissae. */
static void distribute(tsi_batch *batch) {
    tsi_swap *found = batch->found;
    const uint32_t count = batch->count;
    double least = 0x1p500; /* beyond every finite bound, yet safe from overflow */
    double most = -0x1p500;
    for (uint32_t i = 0; i < count; i++) {
        const double low = found[i].span.low;
        least = low < least && low > -INFINITY ? low : least;
        most = low > most ? low : most;
    }
    const double scale = most > least + 0x1p-300 ? (2.0 * count - 2) / (most - least) : 0;
    uint32_t *start = batch->pending;
    memset(start, 0, 2 * (size_t)count * sizeof *start);
    for (uint32_t i = 0; i < count; i++) {
        const double low = found[i].span.low;
        found[i].bucket = (uint32_t)(((low > least ? low : least) - least) * scale);
        start[found[i].bucket]++;
    }
    for (uint32_t bucket = 0, sum = 0; bucket < 2 * count; bucket++) {
        const uint32_t size = start[bucket];
        start[bucket] = sum;
        sum += size;
    }
    for (uint32_t i = 0; i < count; i++) {
        batch->order[start[found[i].bucket]++] = i;
    }
}

/* Sorts the crossings exactly, by insertion. Gives up if two are equal, or if they are too far from
 * their order. */
static bool sort(tsi_batch *batch, tsi_predicates *predicates) {
    uint32_t *order = batch->order;
    uint64_t moves = (uint64_t)MOVES_PER_CROSSING * batch->count;
    for (uint32_t i = 1; i < batch->count; i++) {
        const uint32_t index = order[i];
        const tsi_swap *swap = &batch->found[index];
        uint32_t to = i;
        for (; to > 0; to--) {
            const tsi_swap *other = &batch->found[order[to - 1]];
            const int sign = tsi_implicit_compare_within(predicates, other->location, other->span,
                                                         swap->location, swap->span);
            if (sign < 0) {
                break;
            }
            if (sign == 0 || moves-- == 0) {
                return false;
            }
            order[to] = order[to - 1];
        }
        order[to] = index;
    }
    return true;
}

bool tsi_batch_fill(tsi_batch *batch, tsi_status_line *status, uint32_t point) {
    batch->count = batch->passed = 0;
    bool filled = find(batch, status, point);
    /* The exchanges are undone, so that the sweep can make them one by one. */
    for (uint32_t i = batch->count; i-- > 0;) {
        const uint32_t node = batch->found[i].node;
        exchange(status->line, node, status->tree->node[node].next);
    }
    if (filled) {
        distribute(batch);
        filled = sort(batch, status->predicates);
    }
    if (!filled) {
        batch->count = 0;
        batch->credit = -PENALTY_PER_NODE * (int64_t)status->tree->used;
    }
    return filled;
}
