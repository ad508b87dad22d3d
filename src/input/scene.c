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

tsw_status tsw_lists_group(tsw_lists *lists, uint32_t *groups, uint32_t count, tsw_hint hint,
                           tsw_compare compare, void *context) {
    tsw_sorter sorter = {0};
    tsw_status status = tsw_lists_init(lists, count, count);
    if (status == TSW_OK) {
        status = tsw_sorter_init(&sorter, count);
    }
    *groups = 0;
    if (status == TSW_OK) {
        for (uint32_t i = 0; i < count; i++) {
            tsw_sorter_set(&sorter, i, i, hint(context, i));
        }
        tsw_sorter_run(&sorter, lists->item, count, compare, context);
        for (uint32_t i = 0; i < count; i++) {
            if (i == 0 || compare(context, lists->item[i - 1], lists->item[i]) != 0) {
                lists->start[(*groups)++] = i;
            }
        }
        lists->start[*groups] = count;
    }
    tsw_sorter_clear(&sorter);
    return status;
}
