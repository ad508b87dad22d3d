/* The topological sweep of a complete graph, with moving walls.
 *
 * The wall is the boundary of the wedge between the two extreme edges that leave the next point.
 * The cut sweeps all that is strictly outside the wedge; then the point is passed, and the wall
 * moves on. Equal x, vertical and overlapping edges, points on edges or on the wall, flat wedges
 * and k-fold crossings are taken as they are: see docs/graph.md.
 */
#ifndef TSW_GRAPH_WALL_H
#define TSW_GRAPH_WALL_H

#include "base/sort.h"
#include "input/scene.h"
#include "sweep/cut.h"
#include "sweep/slab.h"
#include "sweep/vertex.h"

typedef struct tsw_wall {
    const tsw_scene *scene;
    tsw_cut *cut;
    tsw_site limit;      /* the right border of the slab */
    uint32_t point, end; /* the next point, and the first that is past the slab */
    uint32_t bound[2];   /* the least steep and the steepest edge that leave it, or TSW_NONE */
    uint32_t *lines;     /* the cut when the wall last moved, from the bottom */
    uint32_t *goal;      /* those levels, in the order in which they reach the wall */
    int8_t *side;        /* of each: 1 if it passes above the point, 0 through it, -1 below */
    uint32_t below, through;
    tsw_sorter sorter;
} tsw_wall;

/* Initialises both at the left of a slab; clear both even after a failure. */
tsw_status tsw_wall_start(tsw_wall *wall, tsw_cut *cut, const tsw_scene *scene, tsw_judge *judge,
                          tsw_slab slab);
void tsw_wall_clear(tsw_wall *wall);

/* Once the cut has arrived at the wall: passes the point, unless the slab has no more. */
bool tsw_wall_advance(tsw_wall *wall, tsw_vertex *vertex);

#endif
