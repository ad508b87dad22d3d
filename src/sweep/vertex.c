#include "sweep/vertex.h"

static int compare_falling_slopes(void *context, uint32_t earlier, uint32_t later) {
    return tsw_slope_compare(context, later, earlier);
}

void tsw_vertex_set_point(tsw_vertex *vertex, const tsw_scene *scene, tsw_judge *judge,
                          uint32_t point, uint32_t arriving, uint32_t *scratch) {
    uint32_t degree = arriving;
    for (uint32_t line = scene->first_line[point]; line < scene->first_line[point + 1]; line++) {
        if (scene->geometry.ends[line][1] != point) {
            vertex->line[degree++] = line;
        }
    }
    if (degree > arriving) {
        tsw_sort(vertex->line, scratch, degree, compare_falling_slopes, judge);
    }
    vertex->site = tsw_point_site(point);
    vertex->degree = degree;
}
