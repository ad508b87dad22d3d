/* What a vertex tells. Nothing is worked out until it is asked for. */
#include "input/rows.h"
#include "iterator/sweep.h"

static bool is_point(const tsw_vertex *vertex) {
    return vertex->site.steep == TSW_NONE;
}

static bool has_line(const tsw_vertex *vertex, uint32_t i) {
    return vertex != NULL && i < vertex->degree;
}

tsw_role tsw_vertex_role(const tsw_vertex *vertex) {
    if (vertex == NULL) {
        return (tsw_role)0;
    }
    if (!is_point(vertex)) {
        return TSW_CROSSING;
    }
    const tsw_sweep *sweep = vertex->sweep;
    const uint32_t segments =
        tsw_scene_is_graph(sweep->scene) ? sweep->scene->distinct - 1 : sweep->straight.touching;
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
    const tsw_straight *straight = &vertex->sweep->straight;
    if (vertex->sweep->engine != TSW_ENGINE_STRAIGHT) {
        return vertex->level;
    }
    return straight->below != 0 ? tsw_tree_rank(&straight->cut, straight->below) + 1 : 0;
}

uint32_t tsw_vertex_below(const tsw_vertex *vertex) {
    const tsw_sweep *sweep = vertex->sweep;
    if (sweep->engine != TSW_ENGINE_STRAIGHT) {
        return sweep->cut.line[sweep->cut.order[vertex->level]];
    }
    return sweep->straight.below != 0 ? sweep->straight.line[sweep->straight.below] : TSW_NONE;
}

/* Of the points on a graph's edge, those left of the vertex: the sweep has passed just these. */
static uint32_t points_before(const tsw_vertex *vertex, uint32_t i) {
    const tsw_sweep *sweep = vertex->sweep;
    const uint32_t next =
        sweep->engine == TSW_ENGINE_STRAIGHT ? sweep->straight.point : sweep->wall.point;
    const uint32_t first = is_point(vertex) ? vertex->site.shallow : next;
    const tsw_lists *lists = &sweep->scene->line_points;
    const uint32_t *points = tsw_lists_items(lists, vertex->line[i]);
    uint32_t count = 0;
    while (count < tsw_lists_size(lists, vertex->line[i]) && points[count] < first) {
        count++;
    }
    return count;
}

uint64_t tsw_vertex_overlap(const tsw_vertex *vertex, uint32_t i) {
    if (!has_line(vertex, i)) {
        return 0;
    }
    const tsw_scene *scene = vertex->sweep->scene;
    if (scene->kind == TSW_SEGMENTS) {
        return tsw_straight_overlap(&vertex->sweep->straight, vertex, i);
    }
    if (scene->kind == TSW_LINES) {
        return 1;
    }
    const uint64_t before = points_before(vertex, i);
    return before *
           (tsw_lists_size(&scene->line_points, vertex->line[i]) - before - is_point(vertex));
}

static uint32_t list_segment_rows(uint32_t *rows, uint32_t room, const tsw_vertex *vertex,
                                  uint32_t line) {
    const tsw_scene *scene = vertex->sweep->scene;
    const tsw_bundles *bundles = &vertex->sweep->straight.bundles;
    uint32_t count = 0;
    uint32_t segment = bundles->bundle[line].member;
    for (uint32_t left = bundles->bundle[line].size; left > 0; left--) {
        if (!is_point(vertex) || scene->geometry.ends[segment][0] != vertex->site.shallow) {
            count = tsw_rows_append(rows, room, count, &scene->line_rows, segment);
        }
        segment = bundles->member[segment].next;
    }
    if (rows != NULL && count <= room) {
        tsw_sort_ascending(rows, count);
    }
    return count;
}

uint32_t tsw_vertex_rows(uint32_t *rows, uint32_t room, const tsw_vertex *vertex, uint32_t i) {
    if (!has_line(vertex, i)) {
        return 0;
    }
    const tsw_scene *scene = vertex->sweep->scene;
    return scene->kind == TSW_SEGMENTS ? list_segment_rows(rows, room, vertex, vertex->line[i])
                                       : tsw_rows_of_line(rows, room, scene, vertex->line[i]);
}

uint32_t tsw_vertex_rows_before(const tsw_vertex *vertex, uint32_t i) {
    if (!has_line(vertex, i) || !tsw_scene_is_graph(vertex->sweep->scene)) {
        return 0;
    }
    const tsw_scene *scene = vertex->sweep->scene;
    const uint32_t *points = tsw_lists_items(&scene->line_points, vertex->line[i]);
    uint32_t rows = 0;
    for (uint32_t k = points_before(vertex, i); k-- > 0;) {
        rows += tsw_lists_size(&scene->point_rows, points[k]);
    }
    return rows;
}

uint32_t tsw_vertex_ends(uint32_t *rows, uint32_t room, const tsw_vertex *vertex) {
    if (vertex == NULL || !is_point(vertex)) {
        return 0;
    }
    return tsw_rows_of_point(rows, room, vertex->sweep->scene, vertex->site.shallow);
}

tsw_status tsw_vertex_point_q(mpq_ptr x, mpq_ptr y, const tsw_vertex *vertex) {
    return vertex != NULL ? tsw_site_point_q(x, y, &vertex->sweep->judge, vertex->site)
                          : TSW_ERR_ARGUMENT;
}

tsw_status tsw_vertex_point_d(double xy[2], const tsw_vertex *vertex) {
    return vertex != NULL ? tsw_site_point_d(xy, &vertex->sweep->judge, vertex->site)
                          : TSW_ERR_ARGUMENT;
}

tsw_status tsw_vertex_point_fr(mpfr_ptr x, mpfr_ptr y, const tsw_vertex *vertex,
                               mpfr_rnd_t rounding) {
    return vertex != NULL ? tsw_site_point_fr(x, y, &vertex->sweep->judge, vertex->site, rounding)
                          : TSW_ERR_ARGUMENT;
}

tsw_status tsw_vertex_point_str(char **x, char **y, const tsw_vertex *vertex, uint32_t digits) {
    return vertex != NULL ? tsw_site_point_str(x, y, &vertex->sweep->judge, vertex->site, digits)
                          : tsw_site_point_str(x, y, NULL, TSW_FAR_LEFT, digits);
}
