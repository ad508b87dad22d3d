/* A point of a result: a vertex, a corner, a crossing, a fault or a row of an input.
 *
 * A tsw_point is a small value that names a point, and needs no release. It is borrowed: it can be
 * used for as long as the object that gave it, and by the same threads. Its coordinates are
 * computed only when they are asked for.
 *
 *     double xy[2];
 *     tsw_status status = tsw_point_d(xy, tsw_vertex_point(vertex));
 *
 * A function that is given NULL or an index out of range returns a point without coordinates, and
 * the functions here then give TSW_ERR_ARGUMENT. For a point at infinity they give
 * TSW_ERR_NOT_FINITE.
 *
 * Many results also have functions such as tsw_vertex_point_d, which do both steps in one call.
 */
#ifndef TOPSWEEP_POINT_H
#define TOPSWEEP_POINT_H

#include <topsweep/base.h>

/* The members are private. All zero bytes make a point without coordinates. */
typedef struct tsw_point {
    const void *source;
    uint64_t index;
} tsw_point;

/* The number of coordinates: 2 in the plane, and 0 if the point has none. */
TSW_API uint32_t tsw_point_dimension(tsw_point point);

/* The coordinates of a point, with one item of the array for each. They are exact, or correctly
 * rounded as by tsw_round_d, mpfr_set_q and tsw_round_str. If the input is not rational, the exact
 * forms give TSW_ERR_IRRATIONAL. After a failure, the string of each coordinate is NULL. */
TSW_API tsw_status tsw_point_q(const mpq_ptr *coordinates, tsw_point point);
TSW_API tsw_status tsw_point_d(double *coordinates, tsw_point point);
TSW_API tsw_status tsw_point_fr(const mpfr_ptr *coordinates, tsw_point point, mpfr_rnd_t rounding);
TSW_API tsw_status tsw_point_str(char **coordinates, tsw_point point, uint32_t digits);

#endif
