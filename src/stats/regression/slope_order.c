/* Sorts rows by their residuals, counts the inversions, and relates the orders at two borders. */
#include "stats/regression/slope_order.h"

#include "base/int128.h"
#include "base/memory.h"
#include "base/sort.h"
#include "stats/regression/rank_set.h"

enum { ROWS_PER_REPORT = 1 << 16 };

/* The marks of `tied` while a sort is under way. */
enum { DISTINCT, EQUAL, UNDECIDED };

void tsi_ties_add(tsi_ties *ties, uint32_t size) {
    if (size < 2) {
        return;
    }
    ties->pairs += tsi_choose_two(size);
    const tsi_int128 sum = tsi_int128_add(tsi_int128_of(ties->triples[0], ties->triples[1]),
                                          tsi_unsigned_product(2 * tsi_choose_two(size), size - 2));
    ties->triples[0] = tsi_int128_high(sum);
    ties->triples[1] = tsi_int128_low(sum);
}

/* --- Sorting by residuals --- */

typedef struct residual_sort {
    tsi_gauge *gauge;
    tsi_sorter sorter;
    const tsw_options *options;
} residual_sort;

static void sort_ascending_if_needed(uint32_t *rows, uint32_t count) {
    for (uint32_t i = 1; i < count; i++) {
        if (rows[i - 1] > rows[i]) {
            tsi_sort_ascending(rows, count);
            return;
        }
    }
}

/* Sorts by the keys of the residuals from one of the rows, and marks each place but the first. */
static tsw_status sort_by_keys(residual_sort *sort, uint32_t *rows, uint8_t *tied, uint32_t count) {
    tsi_hinted *entry = sort->sorter.hinted;
    const uint32_t origin = rows[(tsi_mix((uint64_t)rows[0] + count) >> 32) * count >> 32];
    for (uint32_t i = 0; i < count; i++) {
        if ((i + 1) % ROWS_PER_REPORT == 0 && tsi_options_report(sort->options, 0) != TSW_OK) {
            return TSW_ERR_CANCELLED;
        }
        const int64_t key = rows[i] == origin ? 0 : tsi_residual_key(sort->gauge, origin, rows[i]);
        entry[i] = (tsi_hinted){(uint64_t)key + TSI_SIGN_BIT, rows[i]};
    }
    tsi_sorter_run_keys(&sort->sorter, count);
    rows[0] = entry[0].item;
    for (uint32_t i = 1; i < count; i++) {
        rows[i] = entry[i].item;
        const bool close = entry[i].key - entry[i - 1].key <= 1;
        tied[i] = !close ? DISTINCT : entry[i].key == TSI_SIGN_BIT ? EQUAL : UNDECIDED;
    }
    return TSW_OK;
}

/* Each run of close keys is sorted again, from a row of its own. That settles at least the rows
 * that are tied with it, and nearly always all. */
static tsw_status sort_part(residual_sort *sort, uint32_t *rows, uint8_t *tied, uint32_t count) {
    tsw_status status = sort_by_keys(sort, rows, tied, count);
    for (uint32_t first = 0, end = 1; first < count && status == TSW_OK; first = end++) {
        while (end < count && tied[end] != DISTINCT) {
            end++;
        }
        if (end - first > 1 && tied[first + 1] == UNDECIDED) {
            status = sort_part(sort, &rows[first], &tied[first], end - first);
        } else {
            sort_ascending_if_needed(&rows[first], end - first);
        }
    }
    return status;
}

/* Fills `order` and `tied`, as in a border. */
static tsw_status sort_rows(uint32_t *order, uint8_t *tied, tsi_gauge *gauge,
                            const tsw_options *options) {
    const uint32_t count = gauge->scatter->count;
    for (uint32_t i = 0; i < count; i++) {
        order[i] = i;
    }
    residual_sort sort = {.gauge = gauge, .options = options};
    tsw_status status = tsi_sorter_init(&sort.sorter, count);
    if (status == TSW_OK) {
        status = sort_part(&sort, order, tied, count);
    }
    tsi_sorter_clear(&sort.sorter);
    return status;
}

/* --- The rows --- */

static bool x_rises(tsi_gauge *gauge) {
    for (uint32_t i = 1; i < gauge->scatter->count; i++) {
        if (tsi_pair_run(gauge, i - 1, i).value <= 0) {
            return false;
        }
    }
    return true;
}

/* Sorts by y and then, keeping that order among equals, by x. Marks the ties in x. */
static tsw_status sort_by_x(tsi_scatter *scatter, uint32_t *scratch, uint8_t *tied,
                            const tsw_options *options) {
    tsi_gauge gauge;
    tsi_gauge_init(&gauge, scatter);
    tsw_status status = TSW_OK;
    for (int pass = x_rises(&gauge) ? 2 : 0; pass < 2 && status == TSW_OK; pass++) {
        status = sort_rows(scratch, tied, &gauge, options);
        if (status == TSW_OK) {
            status = tsi_scatter_reorder(scatter, scratch);
        }
        tsi_gauge_set_vertical(&gauge);
    }
    tsi_gauge_clear(&gauge);
    return status;
}

static void rank_x(tsi_observations *rows, const uint8_t *tied) {
    uint32_t distinct = 0;
    for (uint32_t row = 0; row < rows->count; row++) {
        if (!tied[row]) {
            rows->x_start[distinct++] = row;
        }
        rows->x_rank[row] = distinct - 1;
    }
    rows->x_start[distinct] = rows->count;
    for (uint32_t i = 0; i < distinct; i++) {
        tsi_ties_add(&rows->x_ties, rows->x_start[i + 1] - rows->x_start[i]);
    }
    rows->slopes = tsi_choose_two(rows->count) - rows->x_ties.pairs;
}

tsw_status tsi_observations_init(tsi_observations *rows, const tsi_number *numbers, uint32_t count,
                                 const tsw_options *options) {
    *rows = (tsi_observations){.count = count};
    rows->x_rank = tsi_allocate(count, sizeof *rows->x_rank);
    rows->x_start = tsi_allocate((size_t)count + 1, sizeof *rows->x_start);
    uint8_t *tied = tsi_allocate(count, sizeof *tied);
    tsw_status status = TSW_ERR_MEMORY;
    if (rows->x_rank != NULL && rows->x_start != NULL && tied != NULL) {
        status = tsi_scatter_init(&rows->scatter, numbers, count);
    }
    if (status == TSW_OK) {
        status = sort_by_x(&rows->scatter, rows->x_rank, tied, options);
    }
    if (status == TSW_OK) {
        rank_x(rows, tied);
    }
    free(tied);
    return status;
}

void tsi_observations_clear(tsi_observations *rows) {
    tsi_scatter_clear(&rows->scatter);
    free(rows->x_rank);
    free(rows->x_start);
}

/* --- Borders --- */

void tsi_slope_order_init(tsi_slope_order *border) {
    *border = (tsi_slope_order){.order = NULL};
    mpq_init(border->slope);
}

void tsi_slope_order_clear(tsi_slope_order *border) {
    mpq_clear(border->slope);
    free(border->order);
    free(border->tied);
    free(border->row_counts);
    free(border->straddler);
    free(border->row_side);
}

tsw_status tsi_slope_order_sort(tsi_slope_order *border, const tsi_observations *rows,
                                const tsw_options *options) {
    border->order = tsi_allocate(rows->count, sizeof *border->order);
    border->tied = tsi_allocate(rows->count, sizeof *border->tied);
    if (border->order == NULL || border->tied == NULL) {
        return TSW_ERR_MEMORY;
    }
    tsi_gauge gauge;
    tsi_gauge_init(&gauge, &rows->scatter);
    tsi_gauge_set(&gauge, border->slope);
    const tsw_status status = sort_rows(border->order, border->tied, &gauge, options);
    tsi_gauge_clear(&gauge);
    return status;
}

/* The pairs of tied rows that are not identical. */
static uint64_t count_equal_slopes(const tsi_slope_order *border, const tsi_observations *rows) {
    uint64_t pairs = 0;
    for (uint32_t place = 0, tie_start = 0, end = 0; place < rows->count; place = end) {
        tie_start = border->tied[place] ? tie_start : place;
        end = tsi_copies_end(border, rows, place);
        pairs += (uint64_t)(place - tie_start) * (end - place);
    }
    return pairs;
}

tsw_status tsi_slope_order_count_slopes(tsi_slope_order *border, const tsi_observations *rows,
                                        const tsw_options *options) {
    tsi_rank_set earlier;
    tsw_status status = tsi_rank_set_init(&earlier, rows->count);
    uint64_t inversions = 0;
    for (uint32_t place = 0; status == TSW_OK && place < rows->count; place++) {
        inversions += place - tsi_rank_set_add(&earlier, border->order[place]);
        status = tsi_report_preparing(options, place);
    }
    tsi_rank_set_clear(&earlier);
    border->below = inversions;
    border->through = inversions + count_equal_slopes(border, rows);
    return status;
}

tsw_status tsi_count_slopes_at(tsi_slope_order *border, const tsi_observations *rows,
                               const tsw_options *options) {
    if (mpq_sgn(border->slope) != 0) {
        mpq_t unit;
        mpq_init(unit);
        tsi_scatter_slope_unit(unit, &rows->scatter);
        mpq_div(border->slope, border->slope, unit);
        mpq_clear(unit);
    }
    TSI_TRY(tsi_options_report(options, 0));
    TSI_TRY(tsi_slope_order_sort(border, rows, options));
    return tsi_slope_order_count_slopes(border, rows, options);
}

/* Each run of ties is reversed, except that identical rows keep their order. */
void tsi_order_after(uint32_t *order, const tsi_slope_order *border, const tsi_observations *rows) {
    for (uint32_t first = 0, end = 0; first < rows->count; first = end) {
        end = tsi_tie_end(border, rows->count, first);
        for (uint32_t place = first; place < end;) {
            const uint32_t copies_end = tsi_copies_end(border, rows, place);
            for (uint32_t to = first + (end - copies_end); place < copies_end; place++) {
                order[to++] = border->order[place];
            }
        }
    }
}

/* --- Slabs --- */

/* Beyond all slopes the rows fall in x, and those of one x still rise in y. */
static void write_last_order(uint32_t *order, const tsi_observations *rows) {
    for (uint32_t row = 0; row < rows->count; row++) {
        const uint32_t *start = &rows->x_start[rows->x_rank[row]];
        order[rows->count - start[1] + (row - start[0])] = row;
    }
}

tsw_status tsi_slope_slab_init(tsi_slope_slab *slab, const tsi_observations *rows,
                               const tsi_slope_order *low, const tsi_slope_order *high) {
    const uint32_t count = rows->count;
    slab->place = tsi_allocate(count, sizeof *slab->place);
    slab->row = tsi_allocate(count, sizeof *slab->row);
    uint32_t *place_of_row = tsi_allocate(count, sizeof *place_of_row);
    if (slab->place == NULL || slab->row == NULL || place_of_row == NULL) {
        free(place_of_row);
        return TSW_ERR_MEMORY;
    }
    if (high != NULL) {
        memcpy(slab->row, high->order, count * sizeof *slab->row);
    } else {
        write_last_order(slab->row, rows);
    }
    for (uint32_t place = 0; place < count; place++) {
        place_of_row[slab->row[place]] = place;
    }
    if (low != NULL) {
        tsi_order_after(slab->place, low, rows);
    }
    for (uint32_t i = 0; i < count; i++) {
        slab->place[i] = place_of_row[low != NULL ? slab->place[i] : i];
    }
    free(place_of_row);
    return TSW_OK;
}

void tsi_slope_slab_clear(tsi_slope_slab *slab) {
    free(slab->place);
    free(slab->row);
}
