/* Selection among the slopes of all pairs of rows, in O(n log n) expected time. The slopes in a
 * slab are its inversions, so a round lists or samples those. */
#include "stats/regression/selection.h"

#include "base/memory.h"
#include "stats/regression/rank_set.h"

/* An insertion sort makes one move for each inversion. */
static void list_pairs(tsi_candidate *pairs, tsi_slope_slab *slab, uint32_t count) {
    uint32_t *place = slab->place;
    for (uint32_t i = 1; i < count; i++) {
        const uint32_t moving = place[i];
        uint32_t to = i;
        for (; to > 0 && place[to - 1] > moving; to--) {
            place[to] = place[to - 1];
            *pairs++ = (tsi_candidate){.from = slab->row[place[to]], .to = slab->row[moving]};
        }
        place[to] = moving;
    }
}

/* The inversions are numbered by their later item, and then by the value of the earlier. */
static tsw_status sample_pairs(tsi_candidate *pairs, uint32_t samples, const tsi_slope_slab *slab,
                               tsi_round *round) {
    tsi_rank_set earlier;
    const tsw_status status = tsi_rank_set_init(&earlier, round->rows->count);
    uint64_t passed = 0;
    uint64_t next = tsi_sample_index(round, round->inside, samples, 0);
    for (uint32_t i = 0, drawn = 0; status == TSW_OK && drawn < samples; i++) {
        const uint32_t smaller = tsi_rank_set_add(&earlier, slab->place[i]);
        while (drawn < samples && next - passed < i - smaller) {
            const uint32_t rank = smaller + 1 + (uint32_t)(next - passed);
            const uint32_t other = tsi_rank_set_find(&earlier, rank, true);
            pairs[drawn++] =
                (tsi_candidate){.from = slab->row[other], .to = slab->row[slab->place[i]]};
            next = drawn < samples ? tsi_sample_index(round, round->inside, samples, drawn) : 0;
        }
        passed += i - smaller;
    }
    tsi_rank_set_clear(&earlier);
    return status;
}

/* A sample of m leaves about 2.5 / sqrt(m) of a slab. This is the size that should make the slab
 * fit in the room after the fewest rounds, none of which takes more than a quarter of the room. */
static uint32_t sample_size(const tsi_round *round) {
    const double excess = (double)round->inside / round->room;
    const uint32_t most = round->room / 4 + 1;
    for (uint32_t rounds = 1; rounds <= 3; rounds++) {
        const double needed = 16 * pow(excess, 2.0 / rounds);
        if (needed < most) {
            /* More samples are cheap beside the sorting, and leave less to list. */
            return (uint32_t)needed > most / 8 ? (uint32_t)needed : most / 8;
        }
    }
    return most;
}

/* Brackets each wanted rank in the sample, and joins brackets that nearly overlap. Returns the
 * number of their ends. */
static uint32_t bracket_ranks(uint32_t *ends, const tsi_round *round, uint32_t samples) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < round->ranks; i++) {
        uint32_t bracket[2];
        tsi_sample_bracket(bracket, round->rank[i], round->inside, samples);
        if (count == 0 || bracket[0] > ends[count - 1] + (bracket[1] - bracket[0])) {
            ends[count] = bracket[0];
            count += 2;
        }
        ends[count - 1] = bracket[1] > ends[count - 2] ? bracket[1] : ends[count - 2];
    }
    return count;
}

static void choose_pairs(tsi_round *round, tsi_candidate *pairs, uint32_t count) {
    const bool listed = count == round->inside;
    uint32_t ranks[TSI_MOST_PIVOTS];
    for (uint32_t i = 0; listed && i < round->ranks; i++) {
        ranks[i] = (uint32_t)round->rank[i];
    }
    round->pivots = listed ? 0 : bracket_ranks(ranks, round, count);
    const uint32_t wanted = listed ? round->ranks : round->pivots;
    tsi_gauge gauge;
    tsi_gauge_init(&gauge, &round->rows->scatter);
    tsi_quickselect_pairs(pairs, count, ranks, wanted, &gauge);
    for (uint32_t i = 0; i < wanted; i++) {
        tsi_pair_slope(listed ? round->value[i] : round->pivot[i], &gauge, pairs[ranks[i]].from,
                       pairs[ranks[i]].to);
    }
    tsi_gauge_clear(&gauge);
}

static tsw_status examine(tsi_round *round, const tsw_options *options) {
    const bool listing = round->inside <= round->room;
    const uint32_t count = listing ? (uint32_t)round->inside : sample_size(round);
    tsi_candidate *pairs = tsi_allocate(count, sizeof *pairs);
    if (pairs == NULL) {
        return TSW_ERR_MEMORY;
    }
    tsi_slope_slab slab;
    tsw_status status = tsi_slope_slab_init(&slab, round->rows, round->low, round->high);
    if (status == TSW_OK && listing) {
        list_pairs(pairs, &slab, round->rows->count);
    } else if (status == TSW_OK) {
        status = sample_pairs(pairs, count, &slab, round);
    }
    tsi_slope_slab_clear(&slab);
    if (status == TSW_OK) {
        status = tsi_options_report(options, 0);
    }
    if (status == TSW_OK) {
        choose_pairs(round, pairs, count);
    }
    free(pairs);
    return status;
}

static tsw_status count_at(tsi_slope_order *border, const tsi_round *round,
                           const tsw_options *options) {
    return tsi_slope_order_count_slopes(border, round->rows, options);
}

tsw_status tsi_select_slopes(tsi_selection *selection, const tsi_observations *rows,
                             const tsw_options *options) {
    const tsi_ranked_values slopes = {rows->slopes, examine, count_at};
    return tsi_select(selection, rows, &slopes, options);
}
