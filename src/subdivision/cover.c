#include "subdivision/cover.h"
#include "base/memory.h"
#include "base/sort.h"
#include "input/rows.h"

tsw_status tsw_cover_init(tsw_cover *cover, const tsw_scene *scene) {
    const tsw_geometry *geometry = &scene->geometry;
    cover->link = tsw_allocate(geometry->lines, sizeof *cover->link);
    cover->last = tsw_allocate(geometry->lines, sizeof *cover->last);
    cover->vertex = tsw_allocate(geometry->points, sizeof *cover->vertex);
    if (!cover->link || !cover->last || !cover->vertex) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t line = 0; line < geometry->lines; line++) {
        cover->last[line] = TSW_NONE;
    }
    return TSW_OK;
}

void tsw_cover_clear(tsw_cover *cover) {
    free(cover->link);
    free(cover->last);
    free(cover->vertex);
}

void tsw_cover_pass(tsw_cover *cover, const tsw_sweep *sweep, uint32_t number) {
    const tsw_scene *scene = sweep->scene;
    const uint32_t point = sweep->vertex.site.shallow;
    cover->vertex[point] = number;
    for (uint32_t segment = scene->first_line[point]; segment < scene->first_line[point + 1];
         segment++) {
        const uint32_t right = scene->geometry.ends[segment][1];
        if (right == point) {
            continue;
        }
        const uint32_t line = sweep->straight.bundles.member[segment].bundle;
        uint32_t longer = cover->last[line];
        while (longer != TSW_NONE && scene->geometry.ends[longer][1] <= right) {
            longer = cover->link[longer].longer;
        }
        cover->link[segment] = (tsw_link){line, cover->last[line], longer};
        cover->last[line] = segment;
    }
}

uint32_t tsw_cover_rows(uint32_t *rows, uint32_t room, const tsw_cover *cover,
                        const tsw_scene *scene, uint32_t segment, uint32_t left) {
    uint32_t length = 0;
    while (segment != TSW_NONE) {
        if (cover->vertex[scene->geometry.ends[segment][1]] > left) {
            length = tsw_rows_append(rows, room, length, &scene->line_rows, segment);
            segment = cover->link[segment].earlier;
        } else {
            segment = cover->link[segment].longer;
        }
    }
    if (rows && length <= room) {
        tsw_sort_ascending(rows, length);
    }
    return length;
}
