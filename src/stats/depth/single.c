/* The depths of a single point. Preparing the rows would take longer than the query itself, so they
 * are sorted just once, by the slope of the line that joins each to the point. */
#include "base/memory.h"
#include "predicates/signs/loose.h"
#include "predicates/signs/slopes.h"
#include "stats/depth/point_depths.h"

typedef struct single_query {
    tsi_number *numbers; /* borrowed: the x and y of each row, and then those of the point */
    uint32_t rows;
    signed char *side; /* -1 for a row that is before the point from left to right, 1 after, 0 at */
    tsi_scatter scatter;
    tsi_gauge gauge; /* at the slope 0 */
} single_query;

/* Vertical lines come last, and after them the rows at the point. Also finds the row's side. */
static uint64_t slope_key(void *context, uint32_t row) {
    single_query *q = context;
    const double run = tsi_pair_run(&q->gauge, q->rows, row).value;
    const double ahead = run != 0 ? run : tsi_residual(&q->gauge, q->rows, row).value;
    q->side[row] = (signed char)((ahead > 0) - (ahead < 0));
    if (run == 0) {
        return ahead != 0 ? UINT64_MAX - 2 : UINT64_MAX;
    }
    return (uint64_t)tsi_slope_key(&q->gauge, q->rows, row) ^ TSI_SIGN_BIT;
}

static int compare_slopes(void *context, uint32_t a, uint32_t b) {
    const single_query *q = context;
    if (q->side[a] == 0 || q->side[b] == 0) {
        return (q->side[a] == 0) - (q->side[b] == 0);
    }
    const tsi_number *xy = q->numbers;
    return q->side[a] * q->side[b] *
           tsi_orientation(&xy[2 * (size_t)q->rows], &xy[2 * (size_t)b], &xy[2 * (size_t)a]);
}

/* Turns a line about the point. The rows on its left ray pass from below it to above, and those on
 * its right ray the other way. */
static tsi_point_depths turn(const single_query *q, const tsi_lists *lines, uint32_t count) {
    tsi_split split = {0};
    for (uint32_t row = 0; row < q->rows; row++) {
        split.below += q->side[row] < 0;
        split.above += q->side[row] > 0;
    }
    tsi_point_depths depths = tsi_point_depths_start(q->rows, q->rows - split.below - split.above);
    for (uint32_t line = 0; line < count; line++) {
        split.left = split.right = 0;
        for (uint32_t i = lines->start[line]; i < lines->start[line + 1]; i++) {
            split.left += q->side[lines->item[i]] < 0;
            split.right += q->side[lines->item[i]] > 0;
        }
        split.below -= split.left;
        split.above -= split.right;
        tsi_point_depths_add(&depths, split);
        split.above += split.left;
        split.below += split.right;
    }
    return depths;
}

static tsw_status sort_and_turn(tsi_point_depths *depths, single_query *q,
                                const tsw_options *options) {
    tsi_lists lines;
    uint32_t count = 0;
    tsi_gauge_init(&q->gauge, &q->scatter);
    const tsw_status status =
        tsi_lists_group(&lines, &count, q->rows, slope_key, compare_slopes, q, options);
    if (status == TSW_OK) {
        *depths = turn(q, &lines, count);
    }
    tsi_gauge_clear(&q->gauge);
    tsi_lists_clear(&lines);
    return status;
}

tsw_status tsi_depths_of_point(tsi_point_depths *depths, const tsw_input *points,
                               const tsi_number xy[2], const tsw_options *options) {
    enum { BYTES_PER_ROW = 120 };
    const size_t values = 2 * (size_t)points->rows;
    TSI_TRY(tsi_require_memory(options, (uint64_t)points->rows * BYTES_PER_ROW));
    TSI_TRY(tsi_options_report(options, 0));
    single_query q = {.numbers = tsi_allocate(values + 2, sizeof *q.numbers),
                      .rows = points->rows,
                      .side = tsi_allocate(points->rows, sizeof *q.side)};
    tsw_status status = TSW_ERR_MEMORY;
    if (q.numbers != NULL && q.side != NULL) {
        for (size_t i = 0; i < values + 2; i++) {
            q.numbers[i] = i < values ? tsi_input_number(points, i) : xy[i - values];
        }
        status = tsi_scatter_init(&q.scatter, q.numbers, q.rows + 1);
    }
    if (status == TSW_OK) {
        status = sort_and_turn(depths, &q, options);
    }
    tsi_scatter_clear(&q.scatter);
    free(q.numbers);
    free(q.side);
    return status;
}
