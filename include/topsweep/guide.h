/* The guided topological sweep of lines (Edelsbrunner and Souvaine): a sweep that also knows, at
 * each vertex, which lines lie a fixed distance above and below it in the vertical order there.
 *
 * Here every row counts, so a repeated line takes several places. A row's "rank" is the number of
 * rows below it in the cut; the rows of one line are ranked in ascending order.
 */
#ifndef TOPSWEEP_GUIDE_H
#define TOPSWEEP_GUIDE_H

#include <topsweep/sweep.h>

typedef struct tsw_guide tsw_guide;

/* An iterator over the vertices of an input of kind TSW_LINES, for any `distance`. Each line meets
 * its own vertices from left to right. O(n^2) time and O(n) memory. With TSW_ORDER_X all vertices
 * come from left to right, for a factor of log n more. It sweeps the whole plane, whatever the
 * part, and projective input is TSW_ERR_UNSUPPORTED. */
TSW_API tsw_status tsw_guide_new(tsw_guide **guide, const tsw_input *lines, uint32_t distance,
                                 const tsw_options *options);
TSW_API void tsw_guide_free(tsw_guide *guide);
TSW_API const tsw_vertex *tsw_guide_next(tsw_guide *guide);
TSW_API tsw_status tsw_guide_status(const tsw_guide *guide);

/* The rows through the current vertex have the ranks from tsw_guide_rank on, and there are
 * tsw_guide_weight of them. Without a current vertex these give TSW_NONE and 0. */
TSW_API uint32_t tsw_guide_rank(const tsw_guide *guide);
TSW_API uint32_t tsw_guide_weight(const tsw_guide *guide);

/* The row that has `rank` in the cut just before the current vertex. O(log n).
 *
 * The guarantee: if the rank is `distance` above or below that of a row through the vertex, then
 * this row's edge of the cut spans the vertex's x, ends included. So if all rows were sorted by
 * their y at that x, this one could stand at place `rank`. A vertical line is infinitely high to
 * its right and infinitely low to its left, and at the height of the vertex if it passes through.
 */
TSW_API uint32_t tsw_guide_row(const tsw_guide *guide, uint32_t rank);

#endif
