/* The lines through one point and the others, in order of slope, with the numbers of points on
 * each side. O(N log N) time for a centre, and O(N) memory. */
#ifndef TSW_GRAPH_SIDES_H
#define TSW_GRAPH_SIDES_H

#include "base/sort.h"
#include "input/scene.h"

typedef struct tsw_spoke {
    const uint32_t *point; /* the other points on the line, ascending */
    uint32_t count;
    uint32_t before;    /* how many of them are left of the centre */
    uint32_t points[2]; /* strictly below the line, and strictly above */
    uint32_t rows[2];   /* the same, with repeated points counted */
} tsw_spoke;

typedef struct tsw_star {
    const tsw_scene *scene;
    tsw_judge *judge;
    tsw_sorter sorter;
    uint32_t *order;
    const tsw_probe *probe; /* the centre, if it is no point of the scene */
    uint32_t centre;        /* the points left of it: if it is a point, its number */
    uint32_t others, passed;
    tsw_spoke spoke;
} tsw_star;

/* For a scene with points. Clear it even after a failure. */
tsw_status tsw_star_init(tsw_star *star, const tsw_scene *scene, tsw_judge *judge);
void tsw_star_clear(tsw_star *star);

void tsw_star_around(tsw_star *star, uint32_t centre);

/* Around any rational point, which must outlast the turn. Returns the point that it is, or
 * TSW_NONE.
 */
uint32_t tsw_star_around_probe(tsw_star *star, const tsw_probe *centre);

/* From the least steep; NULL at the end. */
const tsw_spoke *tsw_star_next(tsw_star *star);

#endif
