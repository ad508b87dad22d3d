/* Selection among the rows' median slopes, for Siegel's repeated median. It follows Matousek, Mount
 * and Netanyahu, "Efficient randomized algorithms for the repeated median line estimator".
 *
 * The inversions in which a row takes part tell how many of its slopes are below a border, and so
 * on which side its median lies. A round samples rows whose medians are in the slab, estimates each
 * median from a sample of that row's slopes, and brackets the wanted rank among the estimates.
 *
 * A row with an even number of slopes has two middle ones, and its median is their mean. The row
 * "straddles" a border that lies between the two or on one of them. Counts cannot place its median,
 * so its two middle slopes are found: they are the row's nearest slopes on each side of the border.
 */
#include "stats/regression/selection.h"

#include "base/memory.h"
#include "base/search.h"
#include "stats/regression/rank_set.h"

/* A row's slopes that are below a border, and those that are not above it. */
typedef struct tsi_row_at_border {
    uint32_t below, through;
} tsi_row_at_border;

/* The mean of the slopes from a row to two others, which may be the same. */
typedef struct tsi_row_median {
    uint32_t row, to[2];
} tsi_row_median;

/* In row_side, until the side is known. */
enum { STRADDLES = 2 };

/* The ranks of a row's two middle slopes. */
static void middle_ranks(uint32_t middle[2], const tsi_observations *rows, uint32_t row) {
    const uint32_t slopes = tsi_slopes_of_row(rows, row);
    middle[0] = (slopes - 1) / 2;
    middle[1] = slopes / 2;
}

/* -1 or 1 if the row's median is below or above the round's slab, and 0 if it is inside. */
static int8_t side_of_slab(const tsi_round *round, uint32_t row) {
    if (round->low != NULL && round->low->row_side[row] <= 0) {
        return -1;
    }
    return (int8_t)(round->high != NULL && round->high->row_side[row] >= 0);
}

/* The row must be on the border's list, which is ascending. */
static tsi_row_median *find_straddler(const tsi_slope_order *border, uint32_t row) {
    tsi_bisection search = tsi_bisection_of(0, (uint32_t)border->straddlers);
    while (tsi_bisection_open(&search)) {
        tsi_bisection_step(&search, border->straddler[search.middle].row < row);
    }
    return &border->straddler[search.low];
}

/* --- Counting at a border --- */

/* Also stores for each row some other to which it has the border's slope, if there is one. */
static tsw_status count_slopes_of_rows(tsi_slope_order *border, uint32_t *tied_with,
                                       const tsi_observations *rows) {
    tsi_rank_set earlier;
    const tsw_status status = tsi_rank_set_init(&earlier, rows->count);
    uint32_t first = 0, end = 0;         /* the run of ties */
    uint32_t copies = 0, copies_end = 0; /* the run of identical rows within it */
    for (uint32_t place = 0; status == TSW_OK && place < rows->count; place++) {
        if (place == end) {
            first = place;
            end = tsi_tie_end(border, rows->count, place);
        }
        if (place == copies_end) {
            copies_end = tsi_copies_end(border, rows, place);
            copies = copies_end - place;
        }
        const uint32_t row = border->order[place];
        const uint32_t smaller = tsi_rank_set_add(&earlier, row);
        const uint32_t below = (place - smaller) + (row - smaller);
        border->row_counts[row] = (tsi_row_at_border){below, below + (end - first - copies)};
        if (end - first > copies) {
            tied_with[row] = border->order[copies_end == end ? first : end - 1];
        }
    }
    tsi_rank_set_clear(&earlier);
    return status;
}

/* Gives each row its side, or lists it as a straddler. A middle slope that is not the border's own
 * is left as TSW_NONE. */
static tsw_status place_rows(tsi_slope_order *border, const uint32_t *tied_with,
                             const tsi_round *round) {
    size_t capacity = 0;
    for (uint32_t row = 0; row < round->rows->count; row++) {
        const tsi_row_at_border counts = border->row_counts[row];
        uint32_t middle[2];
        middle_ranks(middle, round->rows, row);
        int side[2];
        for (int k = 0; k < 2; k++) {
            side[k] = (middle[k] >= counts.through) - (middle[k] < counts.below);
        }
        border->row_side[row] = (int8_t)side[0];
        if (side[0] == side[1]) {
            continue;
        }
        border->row_side[row] = side_of_slab(round, row);
        if (border->row_side[row] != 0) {
            continue;
        }
        tsi_row_median *list =
            tsi_grow(border->straddler, &capacity, border->straddlers + 1, sizeof *list);
        if (list == NULL) {
            return TSW_ERR_MEMORY;
        }
        border->straddler = list;
        border->row_side[row] = STRADDLES;
        list[border->straddlers++] = (tsi_row_median){
            row,
            {side[0] == 0 ? tied_with[row] : TSW_NONE, side[1] == 0 ? tied_with[row] : TSW_NONE}};
    }
    return TSW_OK;
}

/* A search for each straddler's nearest slope before the border (way -1) or after it (way 1). */
typedef struct nearest_search {
    const tsi_observations *rows;
    tsi_slope_order *border;
    tsi_gauge gauge;
    int way;
    const uint32_t *order; /* on that side of the border */
    uint32_t *hull;
} nearest_search;

static bool is_nearer(nearest_search *search, uint32_t row, uint32_t a, uint32_t b) {
    return search->way * tsi_compare_slopes(&search->gauge, row, a, b) < 0;
}

/* Turn a line about a row, starting at the border's slope. Of the rows that come earlier in the
 * order, it first meets one on their convex hull. So one scan that keeps the hull on a stack, as in
 * Andrew's algorithm, serves all rows. `step` is 1 to go up the order, or -1 to go down. */
static void scan_hull(nearest_search *search, int step) {
    const tsi_slope_order *border = search->border;
    const uint32_t count = search->rows->count;
    const uint32_t *x_rank = search->rows->x_rank;
    const bool meets_lesser_x = step == search->way;
    const int k = search->way > 0;
    uint32_t *hull = search->hull;
    uint32_t size = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t row = search->order[step > 0 ? i : count - 1 - i];
        while (size > 0 && (meets_lesser_x ? x_rank[hull[size - 1]] >= x_rank[row]
                                           : x_rank[hull[size - 1]] <= x_rank[row])) {
            size--;
        }
        while (size > 1 && !is_nearer(search, row, hull[size - 1], hull[size - 2])) {
            size--;
        }
        if (size > 0 && border->row_side[row] == STRADDLES) {
            uint32_t middle[2];
            middle_ranks(middle, search->rows, row);
            const bool on_border = middle[k] >= border->row_counts[row].below &&
                                   middle[k] < border->row_counts[row].through;
            uint32_t *to = &find_straddler(border, row)->to[k];
            if (!on_border && (*to == TSW_NONE || is_nearer(search, row, hull[size - 1], *to))) {
                *to = hull[size - 1];
            }
        }
        hull[size++] = row;
    }
}

/* `scratch` has room for each row. */
static tsw_status place_straddlers(tsi_slope_order *border, uint32_t *scratch,
                                   const tsi_observations *rows) {
    nearest_search search = {.rows = rows, .border = border};
    search.hull = tsi_allocate(rows->count, sizeof *search.hull);
    if (search.hull == NULL) {
        return TSW_ERR_MEMORY;
    }
    tsi_gauge_init(&search.gauge, &rows->scatter);
    tsi_order_after(scratch, border, rows);
    for (search.way = -1; search.way <= 1; search.way += 2) {
        search.order = search.way < 0 ? border->order : scratch;
        scan_hull(&search, 1);
        scan_hull(&search, -1);
    }
    tsi_gauge_set(&search.gauge, border->slope);
    for (size_t i = 0; i < border->straddlers; i++) {
        const tsi_row_median *median = &border->straddler[i];
        const int64_t key = tsi_mean_slope_key(&search.gauge, median->row, median->to);
        border->row_side[median->row] = (int8_t)((key > 0) - (key < 0));
    }
    tsi_gauge_clear(&search.gauge);
    free(search.hull);
    return TSW_OK;
}

static tsw_status count_at(tsi_slope_order *border, const tsi_round *round,
                           const tsw_options *options) {
    const tsi_observations *rows = round->rows;
    border->row_counts = tsi_allocate(rows->count, sizeof *border->row_counts);
    border->row_side = tsi_allocate(rows->count, sizeof *border->row_side);
    uint32_t *scratch = tsi_allocate(rows->count, sizeof *scratch);
    tsw_status status = TSW_ERR_MEMORY;
    if (border->row_counts != NULL && border->row_side != NULL && scratch != NULL) {
        status = count_slopes_of_rows(border, scratch, rows);
    }
    if (status == TSW_OK) {
        status = tsi_options_report(options, 0);
    }
    if (status == TSW_OK) {
        status = place_rows(border, scratch, round);
    }
    if (status == TSW_OK && border->straddlers > 0) {
        status = place_straddlers(border, scratch, rows);
    }
    for (uint32_t row = 0; status == TSW_OK && row < rows->count; row++) {
        border->below += border->row_side[row] < 0;
        border->through += border->row_side[row] <= 0;
    }
    free(scratch);
    return status;
}

/* --- Estimating the medians in a slab --- */

/* What a round knows of a row whose median is in its slab. */
typedef struct row_in_slab {
    const tsi_row_median *known; /* if it straddles a border; then the rest is 0 */
    uint32_t slopes;             /* in the slab */
    uint32_t middle[2];          /* the ranks of the middle slopes among those */
} row_in_slab;

static row_in_slab describe_row(const tsi_round *round, uint32_t row) {
    const uint32_t first = round->low != NULL ? round->low->row_counts[row].through : 0;
    const uint32_t end = round->high != NULL ? round->high->row_counts[row].below
                                             : tsi_slopes_of_row(round->rows, row);
    uint32_t middle[2];
    middle_ranks(middle, round->rows, row);
    if (round->low != NULL && middle[0] < first) {
        return (row_in_slab){.known = find_straddler(round->low, row)};
    }
    if (round->high != NULL && middle[1] >= end) {
        return (row_in_slab){.known = find_straddler(round->high, row)};
    }
    return (row_in_slab){NULL, end - first, {middle[0] - first, middle[1] - first}};
}

typedef struct estimation {
    tsi_round *round;
    bool complete;    /* all rows and all their slopes are taken, so each estimate is exact */
    uint32_t rows;    /* in the sample */
    uint32_t per_row; /* the most slopes that are taken of one */
    tsi_slope_slab slab;
    tsi_rank_set earlier;
    tsi_gauge gauge;
    tsi_candidate *items;         /* a row's slopes, and later the estimates */
    tsi_row_median *estimate[2];  /* a low and a high one for each row of the sample */
    const tsi_row_median *ranked; /* one of those two lists */
} estimation;

static void plan_sample(estimation *e) {
    const tsi_round *round = e->round;
    uint64_t slopes = 0;
    uint32_t most = 0;
    for (uint32_t row = 0; row < round->rows->count && slopes <= round->room; row++) {
        const uint32_t own = side_of_slab(round, row) == 0 ? describe_row(round, row).slopes : 0;
        slopes += own;
        most = own > most ? own : most;
    }
    e->complete = slopes <= round->room;
    const uint32_t budget = round->room / 2 + 1;
    const uint32_t root = (uint32_t)sqrt(budget);
    e->rows = e->complete || round->inside < root ? (uint32_t)round->inside : root;
    e->per_row = e->complete ? most : budget / e->rows;
}

/* Estimates the median of the row at index i of the slab, which has just joined e->earlier with
 * so many smaller members. Its slopes lead to the greater members and to the smaller non-members.
 */
static void estimate_row(estimation *e, uint32_t sample, uint32_t i, uint32_t smaller) {
    const uint32_t row = e->slab.row[e->slab.place[i]];
    const row_in_slab own = describe_row(e->round, row);
    if (own.known != NULL) {
        e->estimate[0][sample] = e->estimate[1][sample] = *own.known;
        return;
    }
    const uint32_t count = own.slopes < e->per_row ? own.slopes : e->per_row;
    const uint32_t greater = i - smaller;
    for (uint32_t k = 0; k < count; k++) {
        const uint32_t index =
            count < own.slopes ? (uint32_t)tsi_sample_index(e->round, own.slopes, count, k) : k;
        const bool member = index < greater;
        const uint32_t other =
            tsi_rank_set_find(&e->earlier, member ? smaller + 1 + index : index - greater, member);
        e->items[k] = (tsi_candidate){.from = row, .to = e->slab.row[other]};
    }
    uint32_t ranks[2] = {own.middle[0], own.middle[1]};
    if (count < own.slopes) {
        tsi_sample_bracket(ranks, own.middle[0], own.slopes, count);
    }
    tsi_quickselect_pairs(e->items, count, ranks, 2, &e->gauge);
    const uint32_t to[2] = {e->items[ranks[0]].to, e->items[ranks[1]].to};
    e->estimate[0][sample] = (tsi_row_median){row, {to[0], to[count == own.slopes]}};
    e->estimate[1][sample] = (tsi_row_median){row, {to[count < own.slopes], to[1]}};
}

static tsw_status estimate_rows(estimation *e, const tsw_options *options) {
    enum { ROWS_PER_REPORT = 64 };
    tsi_round *round = e->round;
    uint64_t passed = 0;
    for (uint32_t sample = 0, i = 0; sample < e->rows; sample++) {
        if (sample % ROWS_PER_REPORT == 0 && tsi_options_report(options, 0) != TSW_OK) {
            return TSW_ERR_CANCELLED;
        }
        const uint64_t wanted = tsi_sample_index(round, round->inside, e->rows, sample);
        uint32_t smaller = 0;
        for (; passed <= wanted; i++) {
            smaller = tsi_rank_set_add(&e->earlier, e->slab.place[i]);
            passed += side_of_slab(round, e->slab.row[e->slab.place[i]]) == 0;
        }
        estimate_row(e, sample, i - 1, smaller);
    }
    return TSW_OK;
}

static void set_origin_to_median(void *context, const tsi_candidate *origin) {
    estimation *e = context;
    mpq_t slope;
    mpq_init(slope);
    tsi_mean_slope(slope, &e->gauge, origin->from, e->ranked[origin->to].to);
    tsi_gauge_set(&e->gauge, slope);
    mpq_clear(slope);
}

static int64_t key_of_median(void *context, const tsi_candidate *item) {
    estimation *e = context;
    return tsi_mean_slope_key(&e->gauge, item->from, e->ranked[item->to].to);
}

/* Finds the values of some ranks among the low estimates, or among the high. */
static void select_estimates(mpq_ptr const *values, estimation *e, int which, const uint32_t *ranks,
                             uint32_t count) {
    e->ranked = e->estimate[which];
    for (uint32_t i = 0; i < e->rows; i++) {
        e->items[i] = (tsi_candidate){.from = e->ranked[i].row, .to = i};
    }
    const tsi_measure by_median = {set_origin_to_median, key_of_median, e};
    tsi_quickselect(e->items, e->rows, ranks, count, &by_median);
    for (uint32_t i = 0; i < count; i++) {
        const tsi_row_median *median = &e->ranked[e->items[ranks[i]].to];
        tsi_mean_slope(values[i], &e->gauge, median->row, median->to);
    }
}

static void conclude(estimation *e) {
    tsi_round *round = e->round;
    uint32_t ranks[TSI_MOST_RANKS];
    if (e->complete) {
        for (uint32_t i = 0; i < round->ranks; i++) {
            ranks[i] = (uint32_t)round->rank[i];
        }
        select_estimates(round->value, e, 0, ranks, round->ranks);
        return;
    }
    for (int k = 0; k < 2; k++) {
        tsi_sample_bracket(ranks, round->rank[k == 0 ? 0 : round->ranks - 1], round->inside,
                           e->rows);
        select_estimates((mpq_ptr[]){round->pivot[round->pivots++]}, e, k, &ranks[k], 1);
    }
}

static tsw_status examine(tsi_round *round, const tsw_options *options) {
    estimation e = {.round = round};
    plan_sample(&e);
    tsi_gauge_init(&e.gauge, &round->rows->scatter);
    e.items = tsi_allocate(e.rows > e.per_row ? e.rows : e.per_row, sizeof *e.items);
    e.estimate[0] = tsi_allocate(e.rows, 2 * sizeof *e.estimate[0]);
    tsw_status status = TSW_ERR_MEMORY;
    if (e.items != NULL && e.estimate[0] != NULL) {
        e.estimate[1] = e.estimate[0] + e.rows;
        status = tsi_slope_slab_init(&e.slab, round->rows, round->low, round->high);
    }
    if (status == TSW_OK) {
        status = tsi_rank_set_init(&e.earlier, round->rows->count);
    }
    if (status == TSW_OK) {
        status = estimate_rows(&e, options);
    }
    if (status == TSW_OK) {
        conclude(&e);
    }
    tsi_rank_set_clear(&e.earlier);
    tsi_slope_slab_clear(&e.slab);
    tsi_gauge_clear(&e.gauge);
    free(e.items);
    free(e.estimate[0]);
    return status;
}

tsw_status tsi_select_row_medians(tsi_selection *selection, const tsi_observations *rows,
                                  const tsw_options *options) {
    const tsi_ranked_values medians = {rows->count, examine, count_at};
    return tsi_select(selection, rows, &medians, options);
}
