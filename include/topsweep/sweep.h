/* The sweep: an iterator over the vertices of lines, a complete graph, a polygon or segments.
 *
 * A "line" of a sweep is a distinct input line, a maximal edge of a graph (collinear edges merged),
 * or a run of collinear segments that overlap or touch. The "cut" is the list of lines that the
 * sweep crosses, from the bottom, level 0, to the top.
 *
 * After tsw_input_set_projective, the last part of a sweep ends with a vertex at infinity for each
 * direction that has two lines or more, from the least steep. Its lines come from the bottom, and
 * last the line at infinity, which has the highest number and is never in the cut. Such a vertex
 * leaves the cut as it is.
 */
#ifndef TOPSWEEP_SWEEP_H
#define TOPSWEEP_SWEEP_H

#include <topsweep/input.h>
#include <topsweep/options.h>

typedef struct tsw_sweep tsw_sweep;
typedef struct tsw_vertex tsw_vertex;

typedef enum tsw_counter {
    TSW_COUNTER_STEPS,         /* vertices passed */
    TSW_COUNTER_BAY_EDGES,     /* edges walked to build and repair the horizon trees */
    TSW_COUNTER_FILTER_TESTS,  /* tests decided by TSW_STAGE_FILTER */
    TSW_COUNTER_INTEGER_TESTS, /* by TSW_STAGE_INTEGER */
    TSW_COUNTER_EXACT_TESTS    /* by TSW_STAGE_EXACT */
} tsw_counter;

/* Starts a sweep of lines, a complete graph, a regular polygon or segments. It sorts the input and
 * merges duplicates; tsw_sweep_next then gives the vertices. The options that concern it are the
 * order, the part, progress and the memory limit. The input may be freed at once. */
TSW_API tsw_status tsw_sweep_new(tsw_sweep **sweep, const tsw_input *input,
                                 const tsw_options *options);

/* Releases a sweep, at its end or before. */
TSW_API void tsw_sweep_free(tsw_sweep *sweep);

/* Passes one vertex, however many lines meet there. Returns NULL at the end and on failure. */
TSW_API const tsw_vertex *tsw_sweep_next(tsw_sweep *sweep);

/* Passes up to `room` vertices, the same that tsw_sweep_next would, and returns how many: 0 at the
 * end and on failure. The two calls may be mixed. Any array may be NULL, and then costs nothing.
 *
 *   points   2 * room doubles: x and y of each vertex, as by tsw_vertex_point_d; NaN at infinity
 *   degrees  `room` counts, as by tsw_vertex_degree
 *   lines    `line_room` numbers: the lines of each vertex in turn, as by tsw_vertex_line
 *
 * So that any vertex fits, the call stops once `lines` has fewer than tsw_sweep_lines places left.
 * A line_room of 2 * room + tsw_sweep_lines suits most input. If no vertex could be passed for lack
 * of room, the sweep fails with TSW_ERR_ARGUMENT. */
TSW_API size_t tsw_sweep_next_many(tsw_sweep *sweep, double *points, uint32_t *degrees, size_t room,
                                   uint32_t *lines, size_t line_room);

/* Tells why a sweep ended: TSW_OK if it gave every vertex, or while it is still running. */
TSW_API tsw_status tsw_sweep_status(const tsw_sweep *sweep);

/* The work that a sweep has done so far. */
TSW_API uint64_t tsw_sweep_counter(const tsw_sweep *sweep, tsw_counter counter);

/* The lines are numbered from 0 to below this. With segments, some numbers go unused. */
TSW_API uint32_t tsw_sweep_lines(const tsw_sweep *sweep);

/* Rows that show where a line lies. Lines and segments: one row on it, twice. A graph or a polygon:
 * a row of its left end and a row of its right end. */
TSW_API tsw_status tsw_sweep_line_rows(uint32_t rows[2], const tsw_sweep *sweep, uint32_t line);

/* --- A vertex --- */

typedef enum tsw_role {
    TSW_CROSSING = 1,   /* not an input point or end point */
    TSW_CONTACT = 2,    /* an input point or end point on two or more distinct segments */
    TSW_LONE_END = 4,   /* any other input point or end point */
    TSW_AT_INFINITY = 8 /* where parallel lines meet, if the input is projective */
} tsw_role;

/* The sides on which a line leaves a vertex. */
typedef enum tsw_reach { TSW_LEFTWARD = 1, TSW_RIGHTWARD = 2, TSW_THROUGH = 3 } tsw_reach;

/* Tells whether the vertex is a crossing, an input point or end point, or at infinity. */
TSW_API tsw_role tsw_vertex_role(const tsw_vertex *vertex);

/* The number of lines at the vertex. */
TSW_API uint32_t tsw_vertex_degree(const tsw_vertex *vertex);

/* Line i of the vertex, and the sides on which it leaves. Index i counts from the steepest: bottom
 * to top on the left of the vertex, and top to bottom on its right. */
TSW_API uint32_t tsw_vertex_line(const tsw_vertex *vertex, uint32_t i);
TSW_API tsw_reach tsw_vertex_reach(const tsw_vertex *vertex, uint32_t i);

/* The number of lines of the cut below the vertex. */
TSW_API uint32_t tsw_vertex_level(const tsw_vertex *vertex);

/* For TSW_LINES, the number of rows below it, which counts a repeated line each time. Otherwise
 * TSW_NONE. The first call of this or of tsw_sweep_cut_rank may take O(n) time. */
TSW_API uint32_t tsw_vertex_rank(const tsw_vertex *vertex);

/* The number of distinct inputs on line i that have the vertex in their interior. */
TSW_API uint64_t tsw_vertex_overlap(const tsw_vertex *vertex, uint32_t i);

/* The rows on line i, duplicates included. Lines: the rows of that line, ascending. Segments: the
 * rows that have the vertex in their interior, ascending. A graph or a polygon: the rows of all
 * points on that maximal edge, from left to right. */
TSW_API uint32_t tsw_vertex_rows(uint32_t *rows, uint32_t room, const tsw_vertex *vertex,
                                 uint32_t i);

/* A graph or a polygon: how many of those rows lie strictly left of the vertex. Otherwise 0. */
TSW_API uint32_t tsw_vertex_rows_before(const tsw_vertex *vertex, uint32_t i);

/* Ascending: the segments that have an end at the vertex, or the rows of this point of a graph. */
TSW_API uint32_t tsw_vertex_ends(uint32_t *rows, uint32_t room, const tsw_vertex *vertex);

/* The point of the vertex, and its coordinates in each form of <topsweep/point.h>. */
TSW_API tsw_point tsw_vertex_point(const tsw_vertex *vertex);
TSW_API tsw_status tsw_vertex_point_q(mpq_ptr x, mpq_ptr y, const tsw_vertex *vertex);
TSW_API tsw_status tsw_vertex_point_d(double xy[2], const tsw_vertex *vertex);
TSW_API tsw_status tsw_vertex_point_fr(mpfr_ptr x, mpfr_ptr y, const tsw_vertex *vertex,
                                       mpfr_rnd_t rounding);
TSW_API tsw_status tsw_vertex_point_str(char **x, char **y, const tsw_vertex *vertex,
                                        uint32_t digits);

/* A vertex at infinity has no point, but a direction: (1, slope), or (0, 1) for vertical lines. */
TSW_API tsw_point tsw_vertex_direction(const tsw_vertex *vertex);

/* --- The state between two steps --- */

typedef enum tsw_horizon {
    TSW_UPPER_HORIZON, /* where two lines meet, the steeper goes on */
    TSW_LOWER_HORIZON  /* the less steep goes on */
} tsw_horizon;

/* The number of lines in the cut, and the line at a level. */
TSW_API uint32_t tsw_sweep_cut_size(const tsw_sweep *sweep);
TSW_API uint32_t tsw_sweep_cut_line(const tsw_sweep *sweep, uint32_t level);

/* For TSW_LINES, the number of rows below the line at a level; at the level above the top, all rows
 * of the cut. Otherwise TSW_NONE. */
TSW_API uint32_t tsw_sweep_cut_rank(tsw_sweep *sweep, uint32_t level);

/* For TSW_LINES, the left delimiter of the cut's edge at a level: the steepest other line through
 * its left end. TSW_NONE if the edge comes from infinity, and for other kinds. The first call for a
 * line may take O(n) time. The right delimiter is the closer of the two from tsw_sweep_horizon. */
TSW_API uint32_t tsw_sweep_left_delimiter(tsw_sweep *sweep, uint32_t level);

/* The next three describe a topological sweep. Segments and TSW_ORDER_X use a straight sweep, which
 * has no horizon trees, ready vertices or wall. The first two bring the trees up to date, which may
 * change the order of the vertices to come. */

/* The line at which the line at `level` ends in a horizon tree, or TSW_NONE if it reaches infinity,
 * the wall or the end of the part. */
TSW_API uint32_t tsw_sweep_horizon(tsw_sweep *sweep, tsw_horizon horizon, uint32_t level);

/* The degree of the ready crossing whose lowest line is at `level`, or 0 if there is none. */
TSW_API uint32_t tsw_sweep_ready(tsw_sweep *sweep, uint32_t level);

/* The wall of a graph or a polygon, as rows: the next point, a point on its lowest outgoing edge
 * and a point on its highest. TSW_NONE stands for each that does not exist. */
TSW_API tsw_status tsw_sweep_wall(uint32_t rows[3], const tsw_sweep *sweep);

#endif
