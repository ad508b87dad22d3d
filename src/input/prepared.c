/* What the prepared inputs of all kinds share: their start and end, and the sorting of rows into
 * groups of equals. */
#include "input/prepared.h"

#include "base/memory.h"

tsw_status tsi_prepared_begin(tsi_prepared_input *prepared, const tsw_input *input,
                              uint64_t bytes_per_row, const tsw_options *options) {
    *prepared = (tsi_prepared_input){.kind = input->kind,
                                     .input = tsi_input_hold(input),
                                     .rows = input->rows,
                                     .projective = input->projective};
    tsi_coordinates_init(&prepared->coordinates);
    return tsi_require_memory(options, bytes_per_row * input->rows);
}

void tsi_prepared_find_infinity(tsi_prepared_input *prepared) {
    prepared->line_at_infinity =
        prepared->rows > 0 &&
        tsi_row_is_at_infinity(prepared->input, prepared->line_rows.item[prepared->rows - 1]);
    prepared->distinct -= prepared->line_at_infinity;
}

void tsi_prepared_clear(tsi_prepared_input *prepared) {
    if (prepared->input == NULL) {
        return;
    }
    tsi_coordinates_clear(&prepared->coordinates);
    tsi_lists_clear(&prepared->line_rows);
    tsi_lists_clear(&prepared->point_rows);
    tsi_lists_clear(&prepared->line_points);
    free(prepared->first_line);
    tsw_input_free(prepared->input);
    *prepared = (tsi_prepared_input){0};
}

tsw_status tsi_lists_init(tsi_lists *lists, uint32_t count, uint32_t items) {
    lists->start = tsi_allocate((size_t)count + 1, sizeof *lists->start);
    lists->item = tsi_allocate(items, sizeof *lists->item);
    return lists->start != NULL && lists->item != NULL ? TSW_OK : TSW_ERR_MEMORY;
}

void tsi_lists_clear(tsi_lists *lists) {
    free(lists->start);
    free(lists->item);
    *lists = (tsi_lists){0};
}

/* Sorts and divides a run of items that their keys cannot tell apart. */
static void group_run(tsi_lists *lists, uint32_t *groups, uint32_t first, uint32_t end,
                      uint32_t *scratch, tsi_compare compare, void *context) {
    uint32_t *item = lists->item;
    lists->start[(*groups)++] = first;
    if (end - first > 1) {
        tsi_sort_ties_ascending(&item[first], scratch, end - first, compare, context);
    }
    for (uint32_t i = first + 1; i < end; i++) {
        if (compare(context, item[i - 1], item[i]) != 0) {
            lists->start[(*groups)++] = i;
        }
    }
    TSI_CHECK(first == 0 || compare(context, item[first - 1], item[first]) < 0);
}

tsw_status tsi_lists_group(tsi_lists *lists, uint32_t *groups, uint32_t count, tsi_key_of key,
                           tsi_compare compare, void *context, const tsw_options *options) {
    tsi_sorter sorter = {0};
    tsw_status status = tsi_lists_init(lists, count, count);
    if (status == TSW_OK) {
        status = tsi_sorter_init(&sorter, count);
    }
    *groups = 0;
    tsi_hinted *sorted = sorter.hinted;
    for (uint32_t i = 0; i < count && status == TSW_OK; i++) {
        sorted[i] = (tsi_hinted){key(context, i), i};
        status = tsi_report_preparing(options, i);
    }
    if (status == TSW_OK) {
        tsi_sorter_run_keys(&sorter, count);
        for (uint32_t first = 0, end = 1; first < count && status == TSW_OK; end++) {
            lists->item[end - 1] = sorted[end - 1].item;
            if (end == count || sorted[end].key - sorted[end - 1].key > 1) {
                group_run(lists, groups, first, end, sorter.scratch, compare, context);
                first = end;
            }
            status = tsi_report_preparing(options, end - 1);
        }
        lists->start[*groups] = count;
    }
    tsi_sorter_clear(&sorter);
    return status;
}
