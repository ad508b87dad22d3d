/* The public questions about a vertex. A sweep stores only the vertex's lines and its implicit
 * point; rows, overlaps and coordinates are worked out when they are asked for. */
#include "input/row_lists.h"
#include "sweep/iterator/sweep.h"

static bool is_point(const tsw_vertex *vertex) {
    return vertex->location.steep == TSW_NONE;
}

static bool has_line(const tsw_vertex *vertex, uint32_t i) {
    return vertex != NULL && i < vertex->degree;
}

tsw_role tsw_vertex_role(const tsw_vertex *vertex) {
    if (vertex == NULL) {
        return (tsw_role)0;
    }
    if (!is_point(vertex)) {
        return tsi_vertex_at_infinity(vertex) ? TSW_AT_INFINITY : TSW_CROSSING;
    }
    const tsw_sweep *sweep = vertex->sweep;
    const uint32_t segments = tsi_prepared_is_graph(sweep->prepared)
                                  ? sweep->prepared->distinct - 1
                                  : sweep->bentley_ottmann.touching;
    return segments > 1 ? TSW_CONTACT : TSW_LONE_END;
}

uint32_t tsw_vertex_degree(const tsw_vertex *vertex) {
    return vertex != NULL ? vertex->degree : 0;
}

uint32_t tsw_vertex_line(const tsw_vertex *vertex, uint32_t i) {
    return has_line(vertex, i) ? vertex->line[i] : TSW_NONE;
}

tsw_reach tsw_vertex_reach(const tsw_vertex *vertex, uint32_t i) {
    return has_line(vertex, i) ? vertex->reach[i] : (tsw_reach)0;
}

uint32_t tsw_vertex_level(const tsw_vertex *vertex) {
    if (vertex == NULL) {
        return 0;
    }
    const tsi_bentley_ottmann *bentley_ottmann = &vertex->sweep->bentley_ottmann;
    if (vertex->sweep->engine != TSI_ENGINE_BENTLEY_OTTMANN || vertex->sweep->at_infinity) {
        return vertex->level;
    }
    return bentley_ottmann->below != 0
               ? tsi_tree_rank(&bentley_ottmann->tree, bentley_ottmann->below) + 1
               : 0;
}

uint32_t tsi_vertex_below(const tsw_vertex *vertex) {
    const tsw_sweep *sweep = vertex->sweep;
    if (sweep->engine != TSI_ENGINE_BENTLEY_OTTMANN) {
        return tsi_cut_line(&sweep->cut, vertex->level);
    }
    return sweep->bentley_ottmann.below != 0
               ? sweep->bentley_ottmann.line[sweep->bentley_ottmann.below]
               : TSW_NONE;
}

/* Of the points on a graph's edge, those left of the vertex: the sweep has passed just these. */
static uint32_t points_before(const tsw_vertex *vertex, uint32_t i) {
    const tsw_sweep *sweep = vertex->sweep;
    const uint32_t next = sweep->engine == TSI_ENGINE_BENTLEY_OTTMANN ? sweep->bentley_ottmann.point
                                                                      : sweep->wall.point;
    const uint32_t first = is_point(vertex) ? vertex->location.shallow : next;
    const tsi_lists *lists = &sweep->prepared->line_points;
    const uint32_t *points = tsi_lists_items(lists, vertex->line[i]);
    uint32_t count = 0;
    while (count < tsi_lists_size(lists, vertex->line[i]) && points[count] < first) {
        count++;
    }
    return count;
}

uint64_t tsw_vertex_overlap(const tsw_vertex *vertex, uint32_t i) {
    if (!has_line(vertex, i)) {
        return 0;
    }
    const tsi_prepared_input *prepared = vertex->sweep->prepared;
    if (prepared->kind == TSW_SEGMENTS) {
        return tsi_bentley_ottmann_overlap(&vertex->sweep->bentley_ottmann, vertex, i);
    }
    if (prepared->kind == TSW_LINES) {
        return 1;
    }
    const uint64_t before = points_before(vertex, i);
    return before *
           (tsi_lists_size(&prepared->line_points, vertex->line[i]) - before - is_point(vertex));
}

static uint32_t list_segment_rows(uint32_t *rows, uint32_t room, const tsw_vertex *vertex,
                                  uint32_t line) {
    const tsi_prepared_input *prepared = vertex->sweep->prepared;
    const tsi_runs *runs = &vertex->sweep->bentley_ottmann.runs;
    uint32_t count = 0;
    uint32_t segment = runs->run[line].member;
    for (uint32_t left = runs->run[line].size; left > 0; left--) {
        if (!is_point(vertex) ||
            prepared->coordinates.ends[segment][0] != vertex->location.shallow) {
            count = tsi_rows_append(rows, room, count, &prepared->line_rows, segment);
        }
        segment = runs->member[segment].next;
    }
    if (rows != NULL && count <= room) {
        tsi_sort_ascending(rows, count);
    }
    return count;
}

uint32_t tsw_vertex_rows(uint32_t *rows, uint32_t room, const tsw_vertex *vertex, uint32_t i) {
    if (!has_line(vertex, i)) {
        return 0;
    }
    const tsi_prepared_input *prepared = vertex->sweep->prepared;
    return prepared->kind == TSW_SEGMENTS ? list_segment_rows(rows, room, vertex, vertex->line[i])
                                          : tsi_rows_of_line(rows, room, prepared, vertex->line[i]);
}

uint32_t tsw_vertex_rows_before(const tsw_vertex *vertex, uint32_t i) {
    if (!has_line(vertex, i) || !tsi_prepared_is_graph(vertex->sweep->prepared)) {
        return 0;
    }
    const tsi_prepared_input *prepared = vertex->sweep->prepared;
    const uint32_t *points = tsi_lists_items(&prepared->line_points, vertex->line[i]);
    uint32_t rows = 0;
    for (uint32_t k = points_before(vertex, i); k-- > 0;) {
        rows += tsi_lists_size(&prepared->point_rows, points[k]);
    }
    return rows;
}

uint32_t tsw_vertex_ends(uint32_t *rows, uint32_t room, const tsw_vertex *vertex) {
    if (vertex == NULL || !is_point(vertex)) {
        return 0;
    }
    return tsi_rows_of_point(rows, room, vertex->sweep->prepared, vertex->location.shallow);
}

tsw_point tsw_vertex_point(const tsw_vertex *vertex) {
    if (vertex == NULL || tsi_vertex_at_infinity(vertex)) {
        return tsi_no_point(vertex == NULL ? TSW_ERR_ARGUMENT : TSW_ERR_NOT_FINITE);
    }
    return tsi_point_at(&vertex->sweep->points, vertex->location);
}
