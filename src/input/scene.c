/* What all scenes have in common. */
#include "input/scene.h"

#include "base/memory.h"

tsw_status tsw_scene_begin(tsw_scene *scene, const tsw_input *input, uint64_t bytes_per_row,
                           const tsw_options *options) {
    *scene = (tsw_scene){.kind = input->kind, .input = tsw_input_hold(input), .rows = input->rows};
    tsw_geometry_init(&scene->geometry);
    return tsw_options_afford(options, bytes_per_row * input->rows);
}

void tsw_scene_clear(tsw_scene *scene) {
    if (scene->input == NULL) {
        return;
    }
    tsw_geometry_clear(&scene->geometry);
    tsw_lists_clear(&scene->line_rows);
    tsw_lists_clear(&scene->point_rows);
    tsw_lists_clear(&scene->line_points);
    free(scene->first_line);
    tsw_input_free(scene->input);
    *scene = (tsw_scene){0};
}

tsw_status tsw_lists_init(tsw_lists *lists, uint32_t count, uint32_t items) {
    lists->start = tsw_allocate((size_t)count + 1, sizeof *lists->start);
    lists->item = tsw_allocate(items, sizeof *lists->item);
    return lists->start != NULL && lists->item != NULL ? TSW_OK : TSW_ERR_MEMORY;
}

void tsw_lists_clear(tsw_lists *lists) {
    free(lists->start);
    free(lists->item);
    *lists = (tsw_lists){0};
}

/* Sorts and divides a run of items that their keys cannot tell apart. */
static void group_run(tsw_lists *lists, uint32_t *groups, uint32_t first, uint32_t end,
                      uint32_t *scratch, tsw_compare compare, void *context) {
    uint32_t *item = lists->item;
    lists->start[(*groups)++] = first;
    if (end - first > 1) {
        tsw_sort_ties_ascending(&item[first], scratch, end - first, compare, context);
    }
    for (uint32_t i = first + 1; i < end; i++) {
        if (compare(context, item[i - 1], item[i]) != 0) {
            lists->start[(*groups)++] = i;
        }
    }
    TSW_CHECK(first == 0 || compare(context, item[first - 1], item[first]) < 0);
}

tsw_status tsw_lists_group(tsw_lists *lists, uint32_t *groups, uint32_t count, tsw_key_of key,
                           tsw_compare compare, void *context) {
    tsw_sorter sorter = {0};
    tsw_status status = tsw_lists_init(lists, count, count);
    if (status == TSW_OK) {
        status = tsw_sorter_init(&sorter, count);
    }
    *groups = 0;
    if (status == TSW_OK) {
        tsw_hinted *sorted = sorter.hinted;
        for (uint32_t i = 0; i < count; i++) {
            sorted[i] = (tsw_hinted){key(context, i), i};
        }
        tsw_sorter_run_keys(&sorter, count);
        for (uint32_t first = 0, end = 1; first < count; end++) {
            lists->item[end - 1] = sorted[end - 1].item;
            if (end == count || sorted[end].key - sorted[end - 1].key > 1) {
                group_run(lists, groups, first, end, sorter.scratch, compare, context);
                first = end;
            }
        }
        lists->start[*groups] = count;
    }
    tsw_sorter_clear(&sorter);
    return status;
}
