/* The vertex that a sweep has just passed. */
#ifndef TSW_SWEEP_VERTEX_H
#define TSW_SWEEP_VERTEX_H

#include "input/scene.h"
#include "sweep/cut.h"

struct tsw_vertex {
    tsw_site site; /* a point, or the crossing of the least steep line with the steepest */
    uint32_t degree;
    uint32_t level;   /* in a topological sweep; tsw_vertex_level serves a straight one too */
    uint32_t *line;   /* from the steepest */
    tsw_reach *reach; /* of each */
    tsw_sweep *sweep;
};

/* Becomes a ready vertex of a cut, which has not been passed yet. */
TSW_INLINE void tsw_vertex_set_range(tsw_vertex *vertex, const tsw_cut *cut, tsw_range range) {
    const uint32_t *order = &cut->order[range.low];
    const uint32_t *line_of = cut->line;
    uint32_t *line = vertex->line;
    tsw_reach *reach = vertex->reach;
    const size_t last = range.high - range.low;
    const tsw_site site = {line_of[order[last]], line_of[order[0]]};
    for (size_t i = 1; i < last; i++) {
        line[i] = line_of[order[i]];
        reach[i] = TSW_THROUGH;
    }
    line[0] = site.steep;
    line[last] = site.shallow;
    reach[0] = reach[last] = TSW_THROUGH;
    vertex->site = site;
    vertex->degree = (uint32_t)last + 1;
    vertex->level = range.low - 1;
}

/* Starts the vertex of a point, all but its reaches. Its first `arriving` lines have been filled
 * in; this adds those that begin at the point and have a length, and sorts all from the steepest,
 * equals in the order given. `scratch` has room for as many. */
void tsw_vertex_set_point(tsw_vertex *vertex, const tsw_scene *scene, tsw_judge *judge,
                          uint32_t point, uint32_t arriving, uint32_t *scratch);

#endif
