/* What a sweep tells of its lines, and of its state between two steps. */
#include "sweep/iterator/sweep.h"

uint32_t tsw_sweep_lines(const tsw_sweep *sweep) {
    return sweep != NULL ? sweep->prepared->coordinates.lines + sweep->prepared->line_at_infinity
                         : 0;
}

static uint32_t row_of_point(const tsi_prepared_input *prepared, uint32_t point) {
    return *tsi_lists_items(&prepared->point_rows, point);
}

tsw_status tsw_sweep_line_rows(uint32_t rows[2], const tsw_sweep *sweep, uint32_t line) {
    if (rows == NULL || line >= tsw_sweep_lines(sweep)) {
        return TSW_ERR_ARGUMENT;
    }
    const tsi_prepared_input *prepared = sweep->prepared;
    for (int end = 0; end < 2; end++) {
        rows[end] = tsi_prepared_is_graph(prepared)
                        ? row_of_point(prepared, prepared->coordinates.ends[line][end])
                        : *tsi_lists_items(&prepared->line_rows, line);
    }
    return TSW_OK;
}

uint32_t tsw_sweep_cut_size(const tsw_sweep *sweep) {
    if (sweep == NULL) {
        return 0;
    }
    const tsi_tree *tree = &sweep->bentley_ottmann.tree;
    return sweep->engine == TSI_ENGINE_BENTLEY_OTTMANN ? tree->node[tree->root].size
                                                       : sweep->cut.size;
}

uint32_t tsw_sweep_cut_line(const tsw_sweep *sweep, uint32_t level) {
    if (level >= tsw_sweep_cut_size(sweep)) {
        return TSW_NONE;
    }
    return sweep->engine == TSI_ENGINE_BENTLEY_OTTMANN
               ? sweep->bentley_ottmann.line[tsi_tree_select(&sweep->bentley_ottmann.tree, level)]
               : tsi_cut_line(&sweep->cut, level + 1);
}

/* Is there such a level in a topological sweep? If so, its trees are repaired. */
static bool repair(tsw_sweep *sweep, uint32_t level) {
    if (sweep == NULL || level >= sweep->cut.size) {
        return false;
    }
    tsi_sweep_repair(sweep);
    return true;
}

uint32_t tsw_sweep_horizon(tsw_sweep *sweep, tsw_horizon horizon, uint32_t level) {
    return (uint32_t)horizon <= TSW_LOWER_HORIZON && repair(sweep, level)
               ? tsi_cut_parent(&sweep->cut, horizon, level + 1)
               : TSW_NONE;
}

uint32_t tsw_sweep_ready(tsw_sweep *sweep, uint32_t level) {
    return repair(sweep, level) ? tsi_cut_ready(&sweep->cut, level + 1) : 0;
}

tsw_status tsw_sweep_wall(uint32_t rows[3], const tsw_sweep *sweep) {
    if (rows == NULL || sweep == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    const tsi_wall *wall = &sweep->wall;
    const tsi_prepared_input *prepared = sweep->prepared;
    const bool moving = wall->point < wall->end;
    rows[0] = moving ? row_of_point(prepared, wall->point) : TSW_NONE;
    for (int side = 0; side < 2; side++) {
        rows[1 + side] =
            moving && wall->bound[side] != TSW_NONE
                ? row_of_point(prepared, prepared->coordinates.ends[wall->bound[side]][1])
                : TSW_NONE;
    }
    return TSW_OK;
}
