/* The rows of whole lines.
 *
 * The rows hold every pair that crosses, while a sweep passes a vertex in time that follows its
 * degree. So the lines of the greatest pencil come last and get no rows: their vertex is counted
 * apart. If m lines are not in it the rows hold O(n m) pairs, and by the theorem of Erdos and Beck
 * there are as many vertices, to within a constant factor.
 */
#include "base/memory.h"
#include "count/methods.h"
#include "count/rows.h"

typedef struct line_rows {
    const tsw_rows *rows;
    uint32_t lines;
    uint32_t *order;         /* the lines with rows, then those of the pencil; both by number */
    uint32_t *rows_before;   /* line, or one past the last -> those before it that have rows */
    uint32_t *first_steep;   /* line -> the first of its parallels */
    uint32_t *first_shallow; /* line -> the first line after them */
} line_rows;

static void add_range(tsw_grouper *grouper, const line_rows *all, uint32_t first, uint32_t end,
                      int sign) {
    const tsw_columns *columns = &all->rows->columns;
    const tsw_key_row row = tsw_key_row_of(columns, grouper->line, sign);
    columns->kernel(&grouper->key[grouper->count], &row, first, end - first);
    memcpy(&grouper->other[grouper->count], &all->order[first], (end - first) * sizeof(uint32_t));
    grouper->count += end - first;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the type is that of tsw_rows.fill */
static void fill_row(tsw_grouper *grouper, uint32_t *memo, const void *context, uint32_t row) {
    (void)memo;
    const line_rows *all = context;
    const uint32_t pencil = all->rows->count;
    const uint32_t steep = all->first_steep[all->order[row]];
    const uint32_t shallow = all->first_shallow[all->order[row]];
    grouper->line = all->order[row];
    add_range(grouper, all, all->rows_before[shallow], pencil, -1);
    add_range(grouper, all, pencil, pencil + steep - all->rows_before[steep], 1);
    add_range(grouper, all, pencil + shallow - all->rows_before[shallow], all->lines, -1);
}

static void find_parallels(line_rows *all, tsw_judge *judge) {
    for (uint32_t first = 0, end = 1; first < all->lines; end++) {
        if (end == all->lines || tsw_slope_compare(judge, first, end) != 0) {
            for (uint32_t line = first; line < end; line++) {
                all->first_steep[line] = first;
                all->first_shallow[line] = end;
            }
            first = end;
        }
    }
}

/* Some crossing, or TSW_FAR_LEFT. A majority vote finds any that is on over 3/4 of the lines. */
static tsw_site elect_pencil(const line_rows *all, tsw_judge *judge) {
    const uint32_t half = all->lines / 2;
    tsw_site leader = TSW_FAR_LEFT;
    uint32_t lead = 0;
    for (uint32_t steep = 0; steep < half; steep++) {
        if (steep + half < all->first_shallow[steep]) {
            continue;
        }
        if (lead == 0) {
            leader = (tsw_site){steep + half, steep};
        }
        const bool agrees = tsw_site_side(judge, leader, steep) == 0 &&
                            tsw_site_side(judge, leader, steep + half) == 0;
        lead = agrees ? lead + 1 : lead - 1;
    }
    return leader;
}

/* Returns the number of rows. */
static uint32_t order_lines(line_rows *all, tsw_judge *judge) {
    const tsw_site pencil = elect_pencil(all, judge);
    for (uint32_t line = 0; line < all->lines; line++) {
        const bool has_row = pencil.shallow == TSW_NONE || tsw_site_side(judge, pencil, line) != 0;
        all->rows_before[line + 1] = all->rows_before[line] + has_row;
    }
    const uint32_t rows = all->rows_before[all->lines];
    for (uint32_t line = 0; line < all->lines; line++) {
        const uint32_t before = all->rows_before[line];
        all->order[all->rows_before[line + 1] > before ? before : rows + line - before] = line;
    }
    return rows;
}

tsw_status tsw_count_lines_directly(tsw_tally *tally, const tsw_scene *scene, tsw_judge *judge,
                                    const tsw_options *options) {
    const size_t lines = scene->geometry.lines;
    uint32_t *memory = tsw_allocate(4 * lines + 1, sizeof *memory);
    if (memory == NULL) {
        return TSW_ERR_MEMORY;
    }
    tsw_rows rows = {.fill = fill_row};
    line_rows all = {.rows = &rows,
                     .lines = scene->geometry.lines,
                     .order = memory,
                     .first_steep = &memory[lines],
                     .first_shallow = &memory[2 * lines],
                     .rows_before = &memory[3 * lines]};
    find_parallels(&all, judge);
    rows.count = order_lines(&all, judge);
    rows.context = &all;
    if (options->part == 0 && rows.count < lines) {
        tally->crossings[lines - rows.count]++;
        tally->work[TSW_COUNTER_STEPS] += tsw_choose_two(lines - rows.count);
    }
    tsw_status status =
        tsw_columns_init(&rows.columns, &scene->geometry, all.order, options->kernel);
    if (status == TSW_OK) {
        status = tsw_rows_count(tally, &rows, options);
    }
    tsw_columns_clear(&rows.columns);
    free(memory);
    return status;
}
