/* The vertex that a sweep has just passed. */
#ifndef TSW_SWEEP_VERTEX_H
#define TSW_SWEEP_VERTEX_H

#include "predicates/geometry.h"
#include <topsweep/sweep.h>

struct tsw_vertex {
    tsw_site site; /* a point, or the crossing of the least steep line with the steepest */
    uint32_t degree;
    uint32_t level;   /* in a topological sweep; tsw_vertex_level serves a straight one too */
    uint32_t *line;   /* from the steepest */
    tsw_reach *reach; /* of each */
    tsw_sweep *sweep;
};

/* Completes a crossing whose lines have been filled in. */
static inline void tsw_vertex_set_crossing(tsw_vertex *vertex, uint32_t degree) {
    vertex->degree = degree;
    vertex->site = (tsw_site){vertex->line[degree - 1], vertex->line[0]};
}

/* Starts the vertex of a point. Its first `arriving` lines have been filled in; this adds those
 * numbered `first` to `end - 1`, less any of no length, and sorts all from the steepest, equals in
 * the order given. `scratch` has room for as many. */
void tsw_vertex_set_point(tsw_vertex *vertex, tsw_judge *judge, uint32_t point, uint32_t arriving,
                          const uint32_t first_and_end[2], uint32_t *scratch);

#endif
