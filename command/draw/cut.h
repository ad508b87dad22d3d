/* Where the state of a running sweep lies in the plane. A place on a line is its share of the way
 * between the two points of its draw_line. */
#ifndef TSI_CLI_DRAW_CUT_H
#define TSI_CLI_DRAW_CUT_H

#include "command/draw/drawing.h"

/* The edge of the cut at one level. */
typedef struct draw_edge {
    pic_point through;    /* where the curve of the cut crosses it */
    pic_point horizon[2]; /* by tsw_horizon: where its line ends in that tree */
    uint32_t ready;       /* the degree of the vertex that is ready here */
    int nearer;           /* the horizon at which the edge itself ends */
} draw_edge;

typedef struct draw_cut {
    const drawing *d;
    tsw_sweep *sweep;
    const tsw_vertex *vertex; /* the last one passed; NULL before the first */
    pic_point last;           /* its place */
    mpq_t *left;              /* by line: the place of the last vertex on it */
    bool *begun;              /* by line: is there one? */
    uint32_t size;
    draw_edge *edge;      /* by level */
    pic_point wall[3];    /* the next point, and one on each of its two rays beyond the frame */
    unsigned wall_points; /* 0, 1 or 3 */
    pic_point tail[2];    /* where the curve leaves the frame, below and above */
} draw_cut;

/* Clear it even after a failure. */
tsw_status draw_cut_init(draw_cut *cut, const drawing *d);
void draw_cut_clear(draw_cut *cut);

tsw_status draw_cut_step(draw_cut *cut);

/* Fills in `size`, `edge`, `wall` and `tail`. A straight sweep has only `through` and `tail`. */
tsw_status draw_cut_locate(draw_cut *cut);

#endif
