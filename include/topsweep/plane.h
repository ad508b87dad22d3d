/* Duality, and four classic problems: half-planes, convex chains, smallest triangles and circles.
 */
#ifndef TOPSWEEP_PLANE_H
#define TOPSWEEP_PLANE_H

#include <topsweep/input.h>
#include <topsweep/options.h>

/* A convex set is exactly one of these. */
typedef enum tsw_shape {
    TSW_SHAPE_EMPTY,
    TSW_SHAPE_POINT,
    TSW_SHAPE_SEGMENT,
    TSW_SHAPE_RAY,
    TSW_SHAPE_LINE,
    TSW_SHAPE_POLYGON,   /* bounded, with an interior */
    TSW_SHAPE_UNBOUNDED, /* unbounded, with an interior and at least one corner */
    TSW_SHAPE_STRIP,     /* between two parallel lines */
    TSW_SHAPE_HALFPLANE,
    TSW_SHAPE_PLANE
} tsw_shape;

/* --- Points, segments, rays and lines, and their duals ---
 *
 * The point (a, b) is dual to the line y = a x + b, and the line y = c x + d to the point (-c, d).
 * Both keep vertical distances, and so "above" and "below". */

/* Maps TSW_POINTS to TSW_LINES or back, row for row; a vertical line is TSW_ERR_UNDETERMINED. Going
 * there and back mirrors the input in the y axis. */
TSW_API tsw_status tsw_dual(tsw_input **dual, const tsw_input *input);

/* The same in the projective plane, where every line has a dual. Lines become TSW_SPACE_POINTS with
 * the rows X Y W, for the points (X / W, Y / W). The vertical line x = m becomes 1 m 0, the point
 * at infinity of slope m. Such rows, or TSW_POINTS, become projective lines. */
TSW_API tsw_status tsw_dual_projective(tsw_input **dual, const tsw_input *input);

/* A closed piece of a line, given by two points x1 y1 x2 y2: the TSW_SHAPE_SEGMENT between them,
 * the TSW_SHAPE_RAY from the first through the second, or the TSW_SHAPE_LINE through both. Only a
 * segment's points may be equal, which makes it a point; otherwise that is TSW_ERR_NOT_A_LINE. */
typedef struct tsw_piece tsw_piece;

/* Creates a segment, a ray or a line from the four numbers x1 y1 x2 y2, and releases it. */
TSW_API tsw_status tsw_piece_new_d(tsw_piece **piece, tsw_shape shape, const double *values);
TSW_API tsw_status tsw_piece_new_i64(tsw_piece **piece, tsw_shape shape, const int64_t *values);
TSW_API tsw_status tsw_piece_new_q(tsw_piece **piece, tsw_shape shape, const mpq_srcptr *values);
TSW_API tsw_status tsw_piece_new_str(tsw_piece **piece, tsw_shape shape, const char *const *values);
TSW_API void tsw_piece_free(tsw_piece *piece);

/* The dual of a piece is a double wedge: the duals of all lines that meet it. Its sides 0 and 1 are
 * the duals of the two ends, as a x + b y = c in coprime integers. It consists of the points where
 * the two values of a x + b y - c have opposite signs, the sides of finite ends, and the dual of
 * the piece's own line. An end at infinity has b = 0, and a = 0 too if the piece is vertical. */
TSW_API tsw_status tsw_piece_wedge_q(mpq_ptr a, mpq_ptr b, mpq_ptr c, const tsw_piece *piece,
                                     uint32_t side);
TSW_API tsw_status tsw_piece_wedge_d(double abc[3], const tsw_piece *piece, uint32_t side);
TSW_API tsw_status tsw_piece_wedge_str(char **a, char **b, char **c, const tsw_piece *piece,
                                       uint32_t side, uint32_t digits);

/* Does the wedge hold the point (x, y)? Then the line whose dual that is meets the piece. */
TSW_API tsw_status tsw_piece_wedge_holds_q(bool *holds, const tsw_piece *piece, mpq_srcptr x,
                                           mpq_srcptr y);
TSW_API tsw_status tsw_piece_wedge_holds_d(bool *holds, const tsw_piece *piece, const double xy[2]);
TSW_API tsw_status tsw_piece_wedge_holds_str(bool *holds, const tsw_piece *piece, const char *x,
                                             const char *y);

/* What two pieces have in common: nothing, a point, a segment, a ray or a line. */
TSW_API tsw_status tsw_pieces_meet(tsw_shape *common, const tsw_piece *first,
                                   const tsw_piece *second);

/* --- The intersection of TSW_HALFPLANES, in O(n log n) time --- */

typedef struct tsw_region tsw_region;

/* Intersects the half-planes of an input, and releases the result. */
TSW_API tsw_status tsw_region_new(tsw_region **region, const tsw_input *halfplanes,
                                  const tsw_options *options);
TSW_API void tsw_region_free(tsw_region *region);

/* What kind of convex set the region is. */
TSW_API tsw_shape tsw_region_shape(const tsw_region *region);

/* Corners run counter-clockwise: a polygon's or a segment's from the leftmost, an unbounded
 * region's from infinity. A point and a ray have one. */
TSW_API uint32_t tsw_region_corners(const tsw_region *region);
TSW_API tsw_point tsw_region_corner(const tsw_region *region, uint32_t corner);
TSW_API tsw_status tsw_region_corner_q(mpq_ptr x, mpq_ptr y, const tsw_region *region,
                                       uint32_t corner);
TSW_API tsw_status tsw_region_corner_d(double xy[2], const tsw_region *region, uint32_t corner);
TSW_API tsw_status tsw_region_corner_str(char **x, char **y, const tsw_region *region,
                                         uint32_t corner, uint32_t digits);

/* Around an interior, edge i ends at corner i, if there is one, and has the interior on its left. A
 * segment, a ray or a line is one edge, which leaves corner 0 or runs from left to right. Each edge
 * lies on the boundary of a row, the first of equal ones; its direction is in coprime integers. */
TSW_API uint32_t tsw_region_edges(const tsw_region *region);
TSW_API uint32_t tsw_region_edge_row(const tsw_region *region, uint32_t edge);
TSW_API tsw_point tsw_region_direction(const tsw_region *region, uint32_t edge);
TSW_API tsw_status tsw_region_direction_q(mpq_ptr x, mpq_ptr y, const tsw_region *region,
                                          uint32_t edge);
TSW_API tsw_status tsw_region_direction_d(double xy[2], const tsw_region *region, uint32_t edge);
TSW_API tsw_status tsw_region_direction_str(char **x, char **y, const tsw_region *region,
                                            uint32_t edge, uint32_t digits);

/* --- TSW_POINTS, by sweeping their duals in O(n^2) time --- */

/* A longest convex chain: x rises strictly, and every turn is strictly left. `rows`, if not NULL,
 * has room for all rows of the input and receives the chain from left to right. Memory is O(n); for
 * the rows it is O(n size) at worst. */
TSW_API tsw_status tsw_longest_chain(uint32_t *size, uint32_t *rows, const tsw_input *points,
                                     const tsw_options *options);

/* Three rows, ascending, that span the least area: 0 if any are collinear or equal. O(n) memory.
 * TSW_ERR_UNDETERMINED with fewer than three rows. */
TSW_API tsw_status tsw_smallest_triangle(mpq_ptr area, uint32_t rows[3], const tsw_input *points,
                                         const tsw_options *options);
TSW_API tsw_status tsw_smallest_triangle_q(mpq_ptr area, uint32_t rows[3], const tsw_input *points,
                                           const tsw_options *options);
TSW_API tsw_status tsw_smallest_triangle_d(double *area, uint32_t rows[3], const tsw_input *points,
                                           const tsw_options *options);
TSW_API tsw_status tsw_smallest_triangle_str(char **area, uint32_t rows[3], const tsw_input *points,
                                             uint32_t digits, const tsw_options *options);

/* --- TSW_CIRCLES, in O(n log n) time --- */

/* Do any two share a point? Gives two rows that do, ascending, or TSW_NONE twice. Tangent and
 * identical circles meet; one strictly inside another does not. A radius of 0 makes a point. */
TSW_API tsw_status tsw_circles_meet(uint32_t rows[2], const tsw_input *circles,
                                    const tsw_options *options);

#endif
