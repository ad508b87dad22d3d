/* Higher dimensions: arrangements of hyperplanes, and Tukey depth, in d = 1 to TSW_MAX_DIMENSION.
 *
 * A row a1 ... ad c of an input of kind TSW_PLANES is the hyperplane a x = c. A row x1 ... xd of
 * TSW_SPACE_POINTS is a point. Parallel, repeated and concurrent hyperplanes are ordinary, and so
 * are arrangements with no vertex. Memory does not grow with the number of vertices or cells.
 *
 * An input learns its dimension from the first call that adds rows, even if that adds 0 rows.
 * Without a dimension, the calls below give TSW_ERR_UNDETERMINED.
 */
#ifndef TOPSWEEP_SPACE_H
#define TOPSWEEP_SPACE_H

#include <topsweep/count.h>

/* --- Counting --- */

/* Counts the faces of every dimension of an arrangement, in O(n^d) time. The method, the kernel and
 * the threads are chosen as for tsw_count, and no result depends on them. A job whose counts could
 * pass 2^63 - 1 is refused beforehand with TSW_ERR_TOO_LARGE.
 *
 * If `input` is of kind TSW_PLANES, `within` may be NULL. Otherwise it is of that kind and
 * dimension too, and only what lies inside the open polyhedron a x < c of its rows is counted.
 *
 * If `input` is of kind TSW_SPACE_POINTS, `within` is NULL. The hyperplanes are then all that the
 * points span, and the polyhedron is the interior of their convex hull. If that is empty, the
 * status is TSW_ERR_UNDETERMINED.
 *
 * Of the quantities of tsw_counts_get, TSW_COUNT_FACES and TSW_COUNT_BOUNDED_FACES are the cells,
 * TSW_COUNT_CROSSINGS is the vertices again, and TSW_COUNT_PAIRS is 0. */
TSW_API tsw_status tsw_space_count(tsw_counts **counts, const tsw_input *input,
                                   const tsw_input *within, const tsw_options *options);

/* Counts one part of an arrangement into a shard. It is like tsw_shard, and tsw_merge_add takes the
 * result. */
TSW_API tsw_status tsw_space_shard(char **shard, const tsw_input *input, const tsw_input *within,
                                   const tsw_options *options);

/* The dimension d of counts in space. It is 0 for the counts of tsw_count. */
TSW_API uint32_t tsw_counts_dimension(const tsw_counts *counts);

/* Were the counts confined to a polyhedron? Then the next two functions give 0. */
TSW_API bool tsw_counts_confined(const tsw_counts *counts);

/* The number of bounded faces of dimension k. */
TSW_API uint64_t tsw_counts_bounded_faces(const tsw_counts *counts, uint32_t k);

/* The coefficient of t^k in the characteristic polynomial. */
TSW_API int64_t tsw_counts_characteristic(const tsw_counts *counts, uint32_t k);

/* The number of faces of dimension k, from the vertices (0) to the cells (d). */
TSW_API uint64_t tsw_counts_faces(const tsw_counts *counts, uint32_t k);

/* --- Vertices and cells, as streams --- */

typedef struct tsw_space_faces tsw_space_faces;
typedef struct tsw_space_face tsw_space_face;

/* Starts a stream of every vertex, or of every cell, of TSW_PLANES. Their order is not promised. */
TSW_API tsw_status tsw_space_vertices_new(tsw_space_faces **faces, const tsw_input *planes,
                                          const tsw_options *options);
TSW_API tsw_status tsw_space_cells_new(tsw_space_faces **faces, const tsw_input *planes,
                                       const tsw_options *options);

/* Releases a stream of vertices or cells. */
TSW_API void tsw_space_faces_free(tsw_space_faces *faces);

/* The next vertex or cell, or NULL at the end and on failure; the status tells which. */
TSW_API const tsw_space_face *tsw_space_faces_next(tsw_space_faces *faces);
TSW_API tsw_status tsw_space_faces_status(const tsw_space_faces *faces);

/* Is the face bounded? A vertex always is. */
TSW_API bool tsw_space_face_bounded(const tsw_space_face *face);

/* The rows that contain the face, ascending, duplicates included. A cell has none. */
TSW_API uint32_t tsw_space_face_rows(uint32_t *rows, uint32_t room, const tsw_space_face *face);

/* The face's side of each row, as a list with an entry for every row of the input: 1 where a x is
 * above c, -1 where it is below, and 0 on the hyperplane. */
TSW_API uint32_t tsw_space_face_signs(int8_t *signs, uint32_t room, const tsw_space_face *face);

/* The vertex itself, or a point strictly inside the cell: coordinate `axis`, from 0, or all d as
 * doubles. Rounding may move a point out of a thin cell. */
TSW_API tsw_point tsw_space_face_point(const tsw_space_face *face);
TSW_API tsw_status tsw_space_face_point_q(mpq_ptr value, const tsw_space_face *face, uint32_t axis);
TSW_API tsw_status tsw_space_face_point_str(char **value, const tsw_space_face *face, uint32_t axis,
                                            uint32_t digits);
TSW_API tsw_status tsw_space_face_point_d(double *point, const tsw_space_face *face);

/* --- A section --- */

/* The lines in which the planes of a 3-D arrangement meet one plane: the only row of `section`.
 *
 * The section is seen along the axis of its greatest coefficient, the last of equal ones, and
 * `axis` receives that, from 0. So `lines` is of kind TSW_LINES, in the two other coordinates. A
 * plane that is parallel to the section gives no line. `rows`, unless it is NULL, has room for all
 * rows of `planes`, and receives the row behind each line. */
TSW_API tsw_status tsw_space_section(tsw_input **lines, uint32_t *rows, uint32_t *axis,
                                     const tsw_input *planes, const tsw_input *section);

/* --- Depth --- */

/* Tukey depths have at most this many dimensions. A later release may raise the limit. */
#define TSW_MAX_DEPTH_DIMENSION 5

/* Finds Tukey depths among TSW_SPACE_POINTS: the fewest rows in a closed half-space through a
 * point. A repeated row counts as often as it occurs, and the rows may lie in a flat of lower
 * dimension.
 *
 * Fills `depths` with a value for each row of `queries`, of the same kind and dimension, in
 * O(n^(d-1) log n) time each. If `queries` is NULL, the rows of `points` are meant, and take
 * O(n^d log n) in all. `depths` may be NULL if there is nothing to fill. It uses the threads of the
 * options. */
TSW_API tsw_status tsw_space_depths(uint64_t *depths, const tsw_input *points,
                                    const tsw_input *queries, const tsw_options *options);

#endif
