/* What a sweep tells of its lines, and of its state between two steps. */
#include "iterator/sweep.h"

uint32_t tsw_sweep_lines(const tsw_sweep *sweep) {
    return sweep != NULL ? sweep->scene->geometry.lines : 0;
}

static uint32_t row_of_point(const tsw_scene *scene, uint32_t point) {
    return *tsw_lists_items(&scene->point_rows, point);
}

tsw_status tsw_sweep_line_rows(uint32_t rows[2], const tsw_sweep *sweep, uint32_t line) {
    if (rows == NULL || line >= tsw_sweep_lines(sweep)) {
        return TSW_ERR_ARGUMENT;
    }
    const tsw_scene *scene = sweep->scene;
    for (int end = 0; end < 2; end++) {
        rows[end] = tsw_scene_is_graph(scene) ? row_of_point(scene, scene->geometry.ends[line][end])
                                              : *tsw_lists_items(&scene->line_rows, line);
    }
    return TSW_OK;
}

uint32_t tsw_sweep_cut_size(const tsw_sweep *sweep) {
    if (sweep == NULL) {
        return 0;
    }
    const tsw_tree *tree = &sweep->straight.cut;
    return sweep->engine == TSW_ENGINE_STRAIGHT ? tree->node[tree->root].size : sweep->cut.size;
}

uint32_t tsw_sweep_cut_line(const tsw_sweep *sweep, uint32_t level) {
    if (level >= tsw_sweep_cut_size(sweep)) {
        return TSW_NONE;
    }
    return sweep->engine == TSW_ENGINE_STRAIGHT
               ? sweep->straight.line[tsw_tree_select(&sweep->straight.cut, level)]
               : sweep->cut.line[sweep->cut.order[level + 1]];
}

/* Is there such a level in a topological sweep? If so, its trees are repaired. */
static bool repair(tsw_sweep *sweep, uint32_t level) {
    if (sweep == NULL || level >= sweep->cut.size) {
        return false;
    }
    tsw_cut_repair(&sweep->cut);
    return true;
}

uint32_t tsw_sweep_horizon(tsw_sweep *sweep, tsw_horizon horizon, uint32_t level) {
    return (uint32_t)horizon <= TSW_LOWER_HORIZON && repair(sweep, level)
               ? tsw_cut_parent(&sweep->cut, horizon, level + 1)
               : TSW_NONE;
}

uint32_t tsw_sweep_ready(tsw_sweep *sweep, uint32_t level) {
    return repair(sweep, level) ? tsw_cut_ready(&sweep->cut, level + 1) : 0;
}

tsw_status tsw_sweep_wall(uint32_t rows[3], const tsw_sweep *sweep) {
    if (rows == NULL || sweep == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    const tsw_wall *wall = &sweep->wall;
    const tsw_scene *scene = sweep->scene;
    const bool moving = wall->point < wall->end;
    rows[0] = moving ? row_of_point(scene, wall->point) : TSW_NONE;
    for (int side = 0; side < 2; side++) {
        rows[1 + side] = moving && wall->bound[side] != TSW_NONE
                             ? row_of_point(scene, scene->geometry.ends[wall->bound[side]][1])
                             : TSW_NONE;
    }
    return TSW_OK;
}
