/* The edges and the faces of lines, a complete graph or a regular polygon, as streams. Nothing that
 * has been returned is kept, so memory stays proportional to that of the sweep. Segments, whose
 * faces can have holes, give TSW_ERR_UNSUPPORTED: use a tsw_dcel.
 *
 * Lines have the numbers that a tsw_sweep gives them. With TSW_ORDER_X, edges and faces come in the
 * order of their right ends. Those with no right end always come last.
 */
#ifndef TOPSWEEP_FACES_H
#define TOPSWEEP_FACES_H

#include <topsweep/input.h>
#include <topsweep/options.h>

/* --- Edges: the pieces between consecutive vertices, rays and whole lines included --- */

typedef struct tsw_edges tsw_edges;
typedef struct tsw_edge tsw_edge;

/* Starts a stream of every edge, and releases it. */
TSW_API tsw_status tsw_edges_new(tsw_edges **edges, const tsw_input *input,
                                 const tsw_options *options);
TSW_API void tsw_edges_free(tsw_edges *edges);

/* The edges of each line come from left to right. */
TSW_API const tsw_edge *tsw_edges_next(tsw_edges *edges);
TSW_API tsw_status tsw_edges_status(const tsw_edges *edges);

/* The line on which the edge lies. */
TSW_API uint32_t tsw_edge_line(const tsw_edge *edge);

/* Lines: the rows of the edge's line, ascending. A graph or a polygon: the rows of all points on
 * that maximal edge, from left to right. */
TSW_API uint32_t tsw_edge_rows(uint32_t *rows, uint32_t room, const tsw_edge *edge);

/* End 0 is the left one and end 1 the right one. An end that is not finite lies at infinity. */
TSW_API bool tsw_edge_finite(const tsw_edge *edge, uint32_t end);

/* The point of an end, and its coordinates. */
TSW_API tsw_point tsw_edge_point(const tsw_edge *edge, uint32_t end);
TSW_API tsw_status tsw_edge_point_q(mpq_ptr x, mpq_ptr y, const tsw_edge *edge, uint32_t end);
TSW_API tsw_status tsw_edge_point_d(double xy[2], const tsw_edge *edge, uint32_t end);
TSW_API tsw_status tsw_edge_point_fr(mpfr_ptr x, mpfr_ptr y, const tsw_edge *edge, uint32_t end,
                                     mpfr_rnd_t rounding);
TSW_API tsw_status tsw_edge_point_str(char **x, char **y, const tsw_edge *edge, uint32_t end,
                                      uint32_t digits);

/* --- Faces --- */

typedef struct tsw_faces tsw_faces;
typedef struct tsw_face tsw_face;

/* Every face once, the unbounded ones too. */
TSW_API tsw_status tsw_faces_new(tsw_faces **faces, const tsw_input *input,
                                 const tsw_options *options);

/* The unbounded faces of TSW_LINES alone, without a sweep: O(n log n) time in all. They come
 * clockwise around the plane, from the face below all lines, whatever order the options ask for. */
TSW_API tsw_status tsw_faces_new_unbounded(tsw_faces **faces, const tsw_input *lines,
                                           const tsw_options *options);

/* Releases a stream of faces. */
TSW_API void tsw_faces_free(tsw_faces *faces);

/* The next face, or NULL at the end and on failure; the status tells which. */
TSW_API const tsw_face *tsw_faces_next(tsw_faces *faces);
TSW_API tsw_status tsw_faces_status(const tsw_faces *faces);

/* Is the face bounded? */
TSW_API bool tsw_face_bounded(const tsw_face *face);

/* The number of edges on the boundary. Side i runs from corner i to the next corner, or back to
 * corner 0, with the face on its left.
 *
 * - A bounded face is convex, and runs counter-clockwise from its rightmost corner.
 * - An unbounded face of lines has corner 0 at infinity. A strip between two whole lines has both
 *   of its corners there, and the upper line first.
 * - The outside of a graph runs clockwise around the hull from the leftmost point. If all points
 *   are collinear it passes each edge twice.
 * - A plane with no edge in it has no sides. */
TSW_API uint32_t tsw_face_sides(const tsw_face *face);

/* The line of side i, and its rows as by tsw_edge_rows. */
TSW_API uint32_t tsw_face_line(const tsw_face *face, uint32_t i);
TSW_API uint32_t tsw_face_rows(uint32_t *rows, uint32_t room, const tsw_face *face, uint32_t i);

/* Does side i run from left to right? Then the face is above it. */
TSW_API bool tsw_face_rightward(const tsw_face *face, uint32_t i);

/* Is corner i a vertex, and not at infinity? */
TSW_API bool tsw_face_finite(const tsw_face *face, uint32_t i);

/* Corner i, and its coordinates. */
TSW_API tsw_point tsw_face_point(const tsw_face *face, uint32_t i);
TSW_API tsw_status tsw_face_point_q(mpq_ptr x, mpq_ptr y, const tsw_face *face, uint32_t i);
TSW_API tsw_status tsw_face_point_d(double xy[2], const tsw_face *face, uint32_t i);
TSW_API tsw_status tsw_face_point_fr(mpfr_ptr x, mpfr_ptr y, const tsw_face *face, uint32_t i,
                                     mpfr_rnd_t rounding);
TSW_API tsw_status tsw_face_point_str(char **x, char **y, const tsw_face *face, uint32_t i,
                                      uint32_t digits);

#endif
