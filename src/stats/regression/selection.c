/* The rounds of a selection, and the sampling that its two uses share. */
#include "stats/regression/selection.h"

#include "base/parallel.h"

/* A slab is listed once it has at most this many slopes. */
enum { ROOM_PER_ROW = 2, LEAST_ROOM = 8192 };

/* Two borders for each rank, and the new ones of a round. */
enum { MOST_BORDERS = 2 * TSI_MOST_RANKS + TSI_MOST_PIVOTS };

/* What is known of one wanted rank. */
typedef struct wanted_rank {
    const tsi_slope_order *low, *high;
    bool found;
} wanted_rank;

typedef struct search {
    tsi_selection *selection;
    const tsi_ranked_values *values;
    wanted_rank wanted[TSI_MOST_RANKS];
    tsi_slope_order border[MOST_BORDERS];
    bool in_use[MOST_BORDERS];
    tsi_round round;
    tsi_slope_order *fresh[TSI_MOST_PIVOTS]; /* the borders at the round's pivots */
} search;

/* Sets up a round for the slab of rank `first`, with the later ranks that lie in it too. */
static void begin_round(search *s, uint32_t first) {
    tsi_round *round = &s->round;
    round->low = s->wanted[first].low;
    round->high = s->wanted[first].high;
    const uint64_t start = round->low != NULL ? round->low->through : 0;
    const uint64_t end = round->high != NULL ? round->high->below : s->values->count;
    round->inside = end - start;
    round->ranks = 0;
    round->pivots = 0;
    for (uint32_t i = first; i < s->selection->ranks && s->selection->rank[i] < end; i++) {
        round->rank[round->ranks] = s->selection->rank[i] - start;
        round->value[round->ranks++] = s->selection->value[i];
    }
}

/* Takes a free border for each distinct pivot, and returns how many those are. */
static uint32_t take_borders(search *s) {
    uint32_t taken = 0;
    for (uint32_t i = 0, slot = 0; i < s->round.pivots; i++) {
        if (taken > 0 && mpq_equal(s->round.pivot[i], s->fresh[taken - 1]->slope)) {
            continue;
        }
        while (s->in_use[slot]) {
            slot++;
        }
        s->in_use[slot] = true;
        tsi_slope_order_init(&s->border[slot]);
        mpq_swap(s->border[slot].slope, s->round.pivot[i]);
        s->fresh[taken++] = &s->border[slot];
    }
    return taken;
}

static tsw_status count_at_border(tsi_worker *worker, uint32_t unit) {
    const search *s = worker->job;
    TSI_TRY(tsi_slope_order_sort(s->fresh[unit], s->round.rows, worker->options));
    return s->values->count_at(s->fresh[unit], &s->round, worker->options);
}

/* Narrows the slab of rank i by a border, or finds its value there. */
static void narrow(search *s, uint32_t i, const tsi_slope_order *border) {
    wanted_rank *wanted = &s->wanted[i];
    if (s->selection->rank[i] < border->below) {
        if (wanted->high == NULL || mpq_cmp(border->slope, wanted->high->slope) < 0) {
            wanted->high = border;
        }
    } else if (s->selection->rank[i] >= border->through) {
        if (wanted->low == NULL || mpq_cmp(border->slope, wanted->low->slope) > 0) {
            wanted->low = border;
        }
    } else {
        mpq_set(s->selection->value[i], border->slope);
        wanted->found = true;
    }
}

static void release_unused_borders(search *s) {
    for (uint32_t slot = 0; slot < MOST_BORDERS; slot++) {
        bool needed = false;
        for (uint32_t i = 0; i < s->selection->ranks; i++) {
            const wanted_rank *wanted = &s->wanted[i];
            needed |= !wanted->found &&
                      (wanted->low == &s->border[slot] || wanted->high == &s->border[slot]);
        }
        if (s->in_use[slot] && !needed) {
            tsi_slope_order_clear(&s->border[slot]);
            s->in_use[slot] = false;
        }
    }
}

/* The number of rounds is not known beforehand. A usual selection sorts about a dozen borders. */
static double progress_after(uint32_t borders) {
    return borders <= 12 ? borders / 15.0 : 1 - 2.4 / borders;
}

static tsw_status run_round(search *s, uint32_t first, const tsw_options *options) {
    begin_round(s, first);
    tsi_phase phase;
    const double done = progress_after(s->selection->borders);
    tsw_status status = s->values->examine(&s->round, tsi_phase_init(&phase, done, done, options));
    if (status != TSW_OK) {
        return status;
    }
    if (s->round.pivots == 0) {
        for (uint32_t i = 0; i < s->round.ranks; i++) {
            s->wanted[first + i].found = true;
        }
        return TSW_OK;
    }
    const tsi_loop loop = {.units = take_borders(s),
                           .job = s,
                           .run = count_at_border,
                           .worker_bytes =
                               (uint64_t)s->round.rows->count * TSI_BORDER_BYTES_PER_ROW};
    s->selection->borders += loop.units;
    status = tsi_parallel_for(
        &loop, tsi_phase_init(&phase, done, progress_after(s->selection->borders), options));
    for (uint32_t k = 0; k < loop.units && status == TSW_OK; k++) {
        for (uint32_t i = 0; i < s->round.ranks; i++) {
            narrow(s, first + i, s->fresh[k]);
        }
    }
    return status;
}

tsw_status tsi_select(tsi_selection *selection, const tsi_observations *rows,
                      const tsi_ranked_values *values, const tsw_options *options) {
    search s = {.selection = selection, .values = values, .round = {.rows = rows}};
    s.round.room = selection->room > 0 ? selection->room : ROOM_PER_ROW * rows->count + LEAST_ROOM;
    for (uint32_t i = 0; i < TSI_MOST_PIVOTS; i++) {
        mpq_init(s.round.pivot[i]);
    }
    tsw_status status = TSW_OK;
    for (uint32_t i = 0; i < selection->ranks; i++) {
        while (!s.wanted[i].found && status == TSW_OK) {
            status = run_round(&s, i, options);
            release_unused_borders(&s);
        }
        s.wanted[i].found = true; /* after a failure too, so that its borders are released */
    }
    release_unused_borders(&s);
    mpq_ptr unit = s.round.pivot[0];
    tsi_scatter_slope_unit(unit, &rows->scatter);
    for (uint32_t i = 0; i < selection->ranks; i++) {
        mpq_mul(selection->value[i], selection->value[i], unit);
    }
    for (uint32_t i = 0; i < TSI_MOST_PIVOTS; i++) {
        mpq_clear(s.round.pivot[i]);
    }
    return status;
}

/* --- Sampling --- */

uint64_t tsi_sample_index(tsi_round *round, uint64_t count, uint32_t samples, uint32_t i) {
    /* The longer ranges are spread evenly among the others. */
    const uint64_t length = count / samples;
    const uint64_t rest = count % samples;
    const uint64_t first = length * i + rest * i / samples;
    const uint64_t end = length * (i + 1) + rest * (i + 1) / samples;
    round->random += TSI_GOLDEN_RATIO;
    return first + tsi_mix(round->random) % (end - first);
}

void tsi_sample_bracket(uint32_t bracket[2], uint64_t rank, uint64_t count, uint32_t samples) {
    if (samples == count) {
        bracket[0] = bracket[1] = (uint32_t)rank;
        return;
    }
    /* The number of samples below the value is about binomial. A miss costs one more round. */
    const double deviations = 2.5;
    const double share = ((double)rank + 0.5) / (double)count;
    const double margin = deviations * sqrt(samples * share * fabs(1 - share)) + 1;
    const double low = samples * share - margin;
    const double high = samples * share + margin;
    bracket[0] = low > 0 ? (uint32_t)low : 0;
    bracket[1] = high < samples - 1 ? (uint32_t)high : samples - 1;
}

static void set_origin_to_pair(void *context, const tsi_candidate *origin) {
    mpq_t slope;
    mpq_init(slope);
    tsi_pair_slope(slope, context, origin->from, origin->to);
    tsi_gauge_set(context, slope);
    mpq_clear(slope);
}

static int64_t key_of_pair(void *context, const tsi_candidate *pair) {
    return tsi_slope_key(context, pair->from, pair->to);
}

void tsi_quickselect_pairs(tsi_candidate *pairs, uint32_t count, const uint32_t *ranks,
                           uint32_t rank_count, tsi_gauge *gauge) {
    enum { AHEAD = 16 };
    const tsi_scatter_row *row = gauge->scatter->row;
    for (uint32_t i = 0; i < count; i++) {
        if (i + AHEAD < count) {
            TSI_PREFETCH(&row[pairs[i + AHEAD].from]);
            TSI_PREFETCH(&row[pairs[i + AHEAD].to]);
        }
        pairs[i].key = tsi_slope_key(gauge, pairs[i].from, pairs[i].to);
    }
    const tsi_measure by_slope = {set_origin_to_pair, key_of_pair, gauge};
    tsi_quickselect(pairs, count, ranks, rank_count, &by_slope);
}
