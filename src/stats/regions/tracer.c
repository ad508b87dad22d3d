/* Runs the sweep that builds the chains. Most of the time goes into reaching the chains in memory,
 * so the sweep stays in one window of levels for as long as it can. */
#include "stats/regions/tracer.h"
#include "base/memory.h"
#include "predicates/filters/crossings.h"

enum { WINDOW = 512, MOST_WINDOWS = 64 }; /* levels in one; windows side by side */
enum { BATCH = 128 }; /* vertices whose chains are in the nearest cache together */

tsw_status tsi_tracer_init(tsi_tracer *tracer, const tsi_chains *chains, uint64_t budget,
                           const tsw_options *options) {
    *tracer = (tsi_tracer){.chains = chains, .budget = budget, .options = options};
    tracer->bent = tsi_allocate(2 * (size_t)chains->count, sizeof(tsi_chain *));
    return tracer->bent != NULL ? tsi_ranked_open(&tracer->sweep, chains->dual) : TSW_ERR_MEMORY;
}

void tsi_tracer_clear(tsi_tracer *tracer) {
    free(tracer->bent);
    tsi_ranked_clear(&tracer->sweep);
}

/* Makes room for one more link. A new chain starts with its sentinels. */
static tsw_status grow(tsi_tracer *tracer, tsi_chain *chain) {
    /* The size of the answer is not known beforehand: each time it has doubled, may it again? */
    if (tracer->links > tracer->checked) {
        const tsw_status status =
            tsi_require_memory(tracer->options, 2 * tracer->links * sizeof(tsi_chain_link));
        if (status != TSW_OK) {
            return status;
        }
        tracer->checked = 2 * tracer->links;
    }
    size_t capacity = chain->capacity;
    tsi_chain_link *link =
        tsi_grow(chain->link, &capacity, (size_t)chain->size + TSI_SENTINELS + 1, sizeof *link);
    if (link == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (; chain->size < TSI_SENTINELS; chain->size++) {
        link[chain->size] = (tsi_chain_link){.c = {NAN, NAN, NAN}};
    }
    tracer->links += capacity - chain->capacity;
    tracer->over_budget |= tracer->links > tracer->budget;
    chain->link = link;
    chain->capacity = (uint32_t)capacity;
    return TSW_OK;
}

static double exact_turn(tsi_tracer *tracer, const tsi_chain *chain, double rough) {
    const tsi_chain_link *top = &chain->link[chain->size - 1];
    const int sign = tsi_crossings_turn(&tracer->sweep.predicates, top[-2].at, top[-1].at, top->at);
    const int turn = (chain - tracer->chain) % 2 == TSI_FLOOR ? sign : -sign;
    TSI_CHECK(fabs(rough) <= TSI_CROSSINGS_TURN_BOUND || rough * turn > 0);
    return turn;
}

/* Makes the chains with a new top link convex again, trying one turn of each at a time. Whether the
 * link under the top is dropped cannot be predicted, so nothing branches on it. */
static void restore_convexity(tsi_tracer *tracer, size_t count) {
    tsi_chain **bent = tracer->bent;
    while (count > 0) {
        size_t going = 0;
        for (size_t i = 0; i < count; i++) {
            tsi_chain *chain = bent[i];
            tsi_chain_link *top = &chain->link[chain->size] - 1;
            double turn = tsi_determinant_d(top[-2].c, top[-1].c, top->c);
            if (TSI_RARELY(islessequal(fabs(turn), TSI_CROSSINGS_TURN_BOUND)) ||
                (TSI_VERIFYING && !isnan(turn))) {
                turn = exact_turn(tracer, chain, turn);
            }
            const uint32_t drop = isgreaterequal(turn, 0) != 0;
            *(top - drop) = *top;
            chain->size -= drop;
            bent[going] = chain;
            going += drop;
        }
        count = going;
    }
}

/* Puts the vertex on top of one side's chains for depth[first] to depth[end - 1], and lists those
 * after `bent`. */
TSI_INLINE tsi_chain **add_vertex(tsi_tracer *tracer, tsi_chain **bent, tsi_range vertex,
                                  size_t first, size_t end, size_t side) {
    static const double mirror[2] = {1, -1};
    first = first > tracer->task.first[side] ? first : tracer->task.first[side];
    end = end < tracer->task.end[side] ? end : tracer->task.end[side];
    if (first >= end) {
        return bent;
    }
    const tsi_horizon_node *rounded = tracer->sweep.rounded;
    const uint32_t shallow = tracer->sweep.cut.order[vertex.high];
    const uint32_t steep = tracer->sweep.cut.order[vertex.low];
    const tsi_implicit_point location = tsi_cut_crossing(&tracer->sweep.cut, vertex);
    double at[3];
    tsi_crossing_d(at, rounded[shallow].c, rounded[steep].c);
    do {
        tsi_chain *chain = &tracer->chain[2 * first + side];
        if (TSI_RARELY(chain->size == chain->capacity)) {
            tracer->status = tracer->status == TSW_OK ? grow(tracer, chain) : tracer->status;
            if (tracer->status != TSW_OK) {
                break;
            }
        }
        tsi_chain_link *top = &chain->link[chain->size++];
        TSI_PREFETCH(top - TSI_SENTINELS);
        *top = (tsi_chain_link){{at[0], at[1] * mirror[side], at[2]}, location};
        *bent++ = chain;
    } while (++first < end);
    return bent;
}

/* The rows of a vertex reverse their order, so the levels of its lower half have a peak there and
 * those of its upper half a valley. Ready vertices have different ranks: no chain gets two. */
static tsw_status pass_round(tsi_tracer *tracer) {
    tsi_ranked *sweep = &tracer->sweep;
    const uint32_t *below = sweep->below;
    const uint32_t *up_to = tracer->chains->up_to;
    const uint32_t rows = sweep->prepared->rows;
    const uint32_t unlisted = tracer->task.below;
    const uint32_t count = tracer->chains->count;
    for (uint32_t i = 0, ready = tracer->inside_count; i < ready;) {
        tsi_chain **bent = tracer->bent;
        for (const uint32_t end = ready - i > BATCH ? i + BATCH : ready; i < end; i++) {
            const tsi_range vertex = tracer->inside[i];
            const uint32_t under = unlisted + below[vertex.low];
            const uint32_t over = rows - unlisted - below[vertex.high + 1];
            const uint32_t half = (rows - under - over) / 2;
            /* The far side seldom has a wanted depth, so this order keeps branches predictable. */
            const uint32_t near = under < over ? under : over;
            const uint32_t far = under + over - near;
            bent = add_vertex(tracer, bent, vertex, up_to[near], up_to[near + half], under > over);
            if (TSI_RARELY(up_to[far] < count)) {
                bent =
                    add_vertex(tracer, bent, vertex, up_to[far], up_to[far + half], under <= over);
            }
        }
        restore_convexity(tracer, (size_t)(bent - tracer->bent));
    }
    tsi_ranked_pass_all(sweep, tracer->inside, tracer->inside_count);
    tracer->inside_count = 0;
    return tracer->status;
}

/* Divides ready vertices into those inside a window of levels and those outside. */
static void divide(tsi_tracer *tracer, const tsi_range *ready, uint32_t count, uint32_t from,
                   uint32_t width) {
    tsi_range *inside = &tracer->inside[tracer->inside_count];
    tsi_range *outside = &tracer->outside[tracer->outside_count];
    for (uint32_t i = 0; i < count; i++) {
        const tsi_range vertex = ready[i];
        if (TSI_RARELY(vertex.low - from >= width)) {
            *outside++ = vertex;
        } else {
            *inside++ = vertex;
        }
    }
    tracer->inside_count = (uint32_t)(inside - tracer->inside);
    tracer->outside_count = (uint32_t)(outside - tracer->outside);
}

static void take_ready(tsi_tracer *tracer, uint32_t from, uint32_t width) {
    uint32_t count = 0;
    const tsi_range *ready = tsi_cut_take_all(&tracer->sweep.cut, &count);
    divide(tracer, ready, count, from, width);
}

/* A topological sweep may stay among some levels for many rounds, which keeps their chains in the
 * cache. This stays in one window until few ready vertices are left there. */
static tsw_status sweep_window(tsi_tracer *tracer, uint32_t from, uint32_t width) {
    const uint32_t waiting = tracer->inside_count + tracer->outside_count;
    memcpy(&tracer->inside[tracer->inside_count], tracer->outside,
           tracer->outside_count * sizeof(tsi_range));
    tracer->inside_count = tracer->outside_count = 0;
    divide(tracer, tracer->inside, waiting, from, width);
    const uint32_t few = tracer->inside_count / 4;
    tsw_status status = TSW_OK;
    while (status == TSW_OK && tracer->inside_count > few && !tracer->over_budget) {
        status = pass_round(tracer);
        if (status == TSW_OK) {
            status = tsi_ranked_repair(&tracer->sweep);
        }
        take_ready(tracer, from, width);
        tracer->over_budget |= tracer->sweep.cut.steps > tracer->task.most_steps;
    }
    return status;
}

tsw_status tsi_tracer_sweep(tsi_tracer *tracer, const tsi_trace_task *task,
                            const tsw_options *options) {
    const uint32_t size = task->lines.count;
    tracer->task = *task;
    tracer->chain = task->chain;
    tracer->inside = tsi_allocate(size, sizeof *tracer->inside);
    if (tracer->inside == NULL) {
        return TSW_ERR_MEMORY;
    }
    tracer->outside = &tracer->inside[size / 2];
    tracer->inside_count = tracer->outside_count = 0;
    const uint32_t width = size / MOST_WINDOWS > WINDOW ? size / MOST_WINDOWS : WINDOW;
    tsw_status status = tsi_ranked_enter(&tracer->sweep, task->slab, task->lines, options);
    if (status == TSW_OK) {
        take_ready(tracer, 0, width);
    }
    for (uint32_t from = 0; status == TSW_OK && !tracer->over_budget &&
                            tracer->inside_count + tracer->outside_count > 0;) {
        status = sweep_window(tracer, from, width);
        from = from + width < size ? from + width / 2 : 0;
    }
    free(tracer->inside);
    return status == TSW_OK && !tracer->over_budget ? tsi_ranked_finish(&tracer->sweep) : status;
}

tsw_status tsi_tracer_join(tsi_tracer *tracer, tsi_chain *left, tsi_chain *right) {
    tracer->chain = left;
    for (size_t i = 0; i < 2 * (size_t)tracer->chains->count; i++) {
        for (uint32_t j = TSI_SENTINELS; j < right[i].size; j++) {
            const tsw_status status =
                left[i].size == left[i].capacity ? grow(tracer, &left[i]) : TSW_OK;
            if (status != TSW_OK) {
                return status;
            }
            left[i].link[left[i].size++] = right[i].link[j];
            tracer->bent[0] = &left[i];
            restore_convexity(tracer, 1);
        }
        tsi_chain_clear(&right[i]);
    }
    return TSW_OK;
}
