#include "input/rows.h"

uint32_t tsw_rows_append(uint32_t *rows, uint32_t room, uint32_t length, const tsw_lists *lists,
                         uint32_t i) {
    const uint32_t *item = tsw_lists_items(lists, i);
    for (uint32_t k = 0; k < tsw_lists_size(lists, i); k++) {
        if (k > 0 && item[k] == item[k - 1]) {
            continue;
        }
        if (rows && length < room) {
            rows[length] = item[k];
        }
        length++;
    }
    return length;
}

uint32_t tsw_rows_of_point(uint32_t *rows, uint32_t room, const tsw_scene *scene, uint32_t point) {
    return tsw_rows_append(rows, room, 0, &scene->point_rows, point);
}

uint32_t tsw_rows_of_line(uint32_t *rows, uint32_t room, const tsw_scene *scene, uint32_t line) {
    if (scene->kind == TSW_LINES) {
        return tsw_rows_append(rows, room, 0, &scene->line_rows, line);
    }
    const uint32_t *point = tsw_lists_items(&scene->line_points, line);
    uint32_t length = 0;
    for (uint32_t k = 0; k < tsw_lists_size(&scene->line_points, line); k++) {
        length = tsw_rows_append(rows, room, length, &scene->point_rows, point[k]);
    }
    return length;
}
