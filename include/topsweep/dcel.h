/* The whole subdivision, kept as a doubly connected edge list, and point location in it.
 *
 * Vertices, edges and faces are numbered from 0: vertices in the order of a tsw_sweep, and faces in
 * that of a tsw_faces, given the same options. Edge e has the half-edges 2e, which runs from left
 * to right, and 2e + 1, which runs back. A half-edge has its face on its left.
 *
 * Infinity is one more vertex, TSW_NONE, at which all rays and whole lines end. So every boundary
 * is a cycle, that of an unbounded face too.
 */
#ifndef TOPSWEEP_DCEL_H
#define TOPSWEEP_DCEL_H

#include <topsweep/input.h>
#include <topsweep/options.h>

typedef struct tsw_dcel tsw_dcel;

/* Builds the subdivision of lines, a complete graph, a polygon or segments, and releases it. It is
 * measured first, and refused with TSW_ERR_TOO_LARGE if it would not fit in memory or would have
 * 2^31 - 1 edges or more. */
TSW_API tsw_status tsw_dcel_new(tsw_dcel **dcel, const tsw_input *input,
                                const tsw_options *options);
TSW_API void tsw_dcel_free(tsw_dcel *dcel);

/* The bytes that tsw_dcel_new needs for the subdivision, without building it. They are `exact`
 * unless it is too large to build and would also take long to count. Then they are a rough figure.
 */
TSW_API tsw_status tsw_dcel_size(uint64_t *bytes, bool *exact, const tsw_input *input,
                                 const tsw_options *options);

/* The numbers of vertices, edges and faces, as tsw_count gives them. Infinity is not counted. */
TSW_API uint32_t tsw_dcel_vertices(const tsw_dcel *dcel);
TSW_API uint32_t tsw_dcel_edges(const tsw_dcel *dcel);
TSW_API uint32_t tsw_dcel_faces(const tsw_dcel *dcel);

/* --- A half-edge --- */

/* The links of a half-edge: the one that runs back, the next and the previous around its face, the
 * vertex that it leaves, and the face on its left. */
TSW_API uint32_t tsw_dcel_twin(const tsw_dcel *dcel, uint32_t half_edge);
TSW_API uint32_t tsw_dcel_next(const tsw_dcel *dcel, uint32_t half_edge);
TSW_API uint32_t tsw_dcel_previous(const tsw_dcel *dcel, uint32_t half_edge);
TSW_API uint32_t tsw_dcel_origin(const tsw_dcel *dcel, uint32_t half_edge);
TSW_API uint32_t tsw_dcel_face(const tsw_dcel *dcel, uint32_t half_edge);

/* The next half-edge counter-clockwise that leaves the same vertex. */
TSW_API uint32_t tsw_dcel_around(const tsw_dcel *dcel, uint32_t half_edge);

/* The line that it lies on, by the number that a tsw_sweep gives it. */
TSW_API uint32_t tsw_dcel_line(const tsw_dcel *dcel, uint32_t half_edge);

/* Lines and segments: the rows that contain it, ascending. A graph or a polygon: the rows of all
 * points on its maximal edge, from left to right. */
TSW_API uint32_t tsw_dcel_rows(uint32_t *rows, uint32_t room, const tsw_dcel *dcel,
                               uint32_t half_edge);

/* --- A vertex --- */

/* The first half-edge that leaves it, counter-clockwise from just past straight down; TSW_NONE for
 * an isolated point. */
TSW_API uint32_t tsw_dcel_leaving(const tsw_dcel *dcel, uint32_t vertex);

/* The far ends of its edges, counter-clockwise from that half-edge; TSW_NONE for each ray. */
TSW_API uint32_t tsw_dcel_neighbours(uint32_t *vertices, uint32_t room, const tsw_dcel *dcel,
                                     uint32_t vertex);

/* As tsw_vertex_ends. */
TSW_API uint32_t tsw_dcel_ends(uint32_t *rows, uint32_t room, const tsw_dcel *dcel,
                               uint32_t vertex);

/* The point of a vertex, and its coordinates. TSW_NONE is at infinity. */
TSW_API tsw_point tsw_dcel_point(const tsw_dcel *dcel, uint32_t vertex);
TSW_API tsw_status tsw_dcel_point_q(mpq_ptr x, mpq_ptr y, const tsw_dcel *dcel, uint32_t vertex);
TSW_API tsw_status tsw_dcel_point_d(double xy[2], const tsw_dcel *dcel, uint32_t vertex);
TSW_API tsw_status tsw_dcel_point_fr(mpfr_ptr x, mpfr_ptr y, const tsw_dcel *dcel, uint32_t vertex,
                                     mpfr_rnd_t rounding);
TSW_API tsw_status tsw_dcel_point_str(char **x, char **y, const tsw_dcel *dcel, uint32_t vertex,
                                      uint32_t digits);

/* --- A face --- */

/* Is the face bounded? */
TSW_API bool tsw_dcel_bounded(const tsw_dcel *dcel, uint32_t face);

/* A half-edge of its outer boundary. That of a bounded face leaves the rightmost corner, and that
 * of an unbounded face of lines comes from infinity. The face around a graph, a polygon or segments
 * is the last one and gives TSW_NONE, as does the empty plane. */
TSW_API uint32_t tsw_dcel_boundary(const tsw_dcel *dcel, uint32_t face);

/* The connected sets of edges inside it, from left to right. Each is given by the half-edge that
 * leaves its leftmost vertex and starts the clockwise walk around it. */
TSW_API uint32_t tsw_dcel_holes(const tsw_dcel *dcel, uint32_t face);
TSW_API uint32_t tsw_dcel_hole(const tsw_dcel *dcel, uint32_t face, uint32_t i);

/* The vertices inside it that have no edge, from left to right. */
TSW_API uint32_t tsw_dcel_isolated_points(const tsw_dcel *dcel, uint32_t face);
TSW_API uint32_t tsw_dcel_isolated_point(const tsw_dcel *dcel, uint32_t face, uint32_t i);

/* --- Point location --- */

/* A search structure, built in time and memory proportional to the size N of the subdivision. A
 * query takes O(log^2 N) tests at worst. Any number of threads may query one locator. */
typedef struct tsw_locator tsw_locator;

typedef enum tsw_location { TSW_IN_FACE = 1, TSW_ON_EDGE, TSW_AT_VERTEX } tsw_location;

/* Builds a search structure for a subdivision, and releases it. */
TSW_API tsw_status tsw_locator_new(tsw_locator **locator, const tsw_dcel *dcel,
                                   const tsw_options *options);
TSW_API void tsw_locator_free(tsw_locator *locator);

/* Finds where a point lies. `index` receives the face, edge (not half-edge) or vertex that holds
 * it. */
TSW_API tsw_status tsw_locate_q(tsw_location *location, uint32_t *index, const tsw_locator *locator,
                                mpq_srcptr x, mpq_srcptr y);
TSW_API tsw_status tsw_locate_d(tsw_location *location, uint32_t *index, const tsw_locator *locator,
                                const double xy[2]);
TSW_API tsw_status tsw_locate_str(tsw_location *location, uint32_t *index,
                                  const tsw_locator *locator, const char *x, const char *y);

#endif
