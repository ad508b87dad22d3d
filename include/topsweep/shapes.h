/* Shapes: how often the edges of a drawing cross, and where an outline meets itself.
 *
 * A shape is a list of chains, and a chain is a path of segments. A chain that ends where it starts
 * is a ring. A point that is repeated at once counts once. Identical shapes are different shapes.
 *
 * A passage is one time that a chain runs through a point: inside a segment, at a bend, or where a
 * ring closes, but not at the end of an open chain. Two passages through a point cross if their
 * four directions all differ and alternate around it. So a crossing at a bend counts once, and a
 * graze not at all.
 *
 * The calls here heed the threads and the kernel of their options, and TSW_METHOD_SWEEP. No result
 * depends on them, except the order of a list of crossings.
 */
#ifndef TOPSWEEP_SHAPES_H
#define TOPSWEEP_SHAPES_H

#include <topsweep/segments.h>

typedef struct tsw_shapes tsw_shapes;

/* Groups the rows of an input into `count` shapes, numbered from 0. The rows are the corners of the
 * chains if the input is of kind TSW_POINTS, and their segments if it is of kind TSW_SEGMENTS.
 *
 * Chain c has the rows from chain_starts[c] to before chain_starts[c + 1], and shape s has the
 * chains from shape_starts[s] to before shape_starts[s + 1]. So each array has one more item than
 * there are chains or shapes. It begins with 0, never falls, and ends with the number of rows or
 * chains. With NULL for chain_starts each row is a chain, and with NULL for shape_starts each chain
 * is a shape; `chains` or `count` is then ignored.
 *
 * TSW_ERR_ARGUMENT if an array is not so, or if a segment does not begin where the one before it in
 * its chain ends. */
TSW_API tsw_status tsw_shapes_new(tsw_shapes **shapes, const tsw_input *input,
                                  const uint32_t *chain_starts, uint32_t chains,
                                  const uint32_t *shape_starts, uint32_t count);

/* Releases shapes, and tells how many they are. */
TSW_API void tsw_shapes_free(tsw_shapes *shapes);
TSW_API uint32_t tsw_shapes_count(const tsw_shapes *shapes);

/* --- What shapes cover --- */

/* A ring holds the points that it winds around. A polygon is a shell less the holes that follow it
 * in its shape, and a shape is the union of its polygons. So orientation never matters, and invalid
 * input has a meaning. A ring that does not end where it starts is closed by one more segment.
 * Paths cover nothing. All this concerns the functions of overlay.h alone. */
typedef enum tsw_chain_kind { TSW_PATH, TSW_SHELL, TSW_HOLE } tsw_chain_kind;

/* The other rules add up the winding numbers of all rings of a shape, as SVG and fonts do. A ring
 * that runs counter-clockwise winds +1. */
typedef enum tsw_fill {
    TSW_FILL_POLYGONS, /* shells less their holes */
    TSW_FILL_EVEN_ODD,
    TSW_FILL_NONZERO,
    TSW_FILL_POSITIVE
} tsw_fill;

/* Says which chains are rings, and what they cover. `kinds` has a tsw_chain_kind for each chain.
 * If it is NULL, or without this call, each chain that ends where it starts is a shell. */
TSW_API tsw_status tsw_shapes_set_rings(tsw_shapes *shapes, const uint8_t *kinds, tsw_fill fill);

/* --- Counting crossings --- */

typedef struct tsw_crossings tsw_crossings;

/* Counts the crossing pairs of passages of different shapes. Unless `other` is NULL, it counts only
 * those with one shape from `shapes` and one from `other`. */
TSW_API tsw_status tsw_crossings_new(tsw_crossings **crossings, const tsw_shapes *shapes,
                                     const tsw_shapes *other, const tsw_options *options);
TSW_API void tsw_crossings_free(tsw_crossings *crossings);

/* All crossings: the crossing number of a drawing. */
TSW_API uint64_t tsw_crossings_total(const tsw_crossings *crossings);

/* The most crossings on any one of `shapes`: the local crossing number. */
TSW_API uint64_t tsw_crossings_maximum(const tsw_crossings *crossings);

/* The pairs of shapes that share a stretch. No crossing is counted along it. */
TSW_API uint64_t tsw_crossings_overlaps(const tsw_crossings *crossings);

/* The list of the crossings on each shape: of `shapes` for layer 0, and of `other` for layer 1. */
TSW_API uint32_t tsw_crossings_by_shape(uint64_t *counts, uint32_t room,
                                        const tsw_crossings *crossings, uint32_t layer);

/* --- Listing crossings --- */

typedef struct tsw_crossing_list tsw_crossing_list;
typedef struct tsw_crossing tsw_crossing;

/* An iterator over what tsw_crossings_new counts, in no promised order, in O(n) memory for each
 * thread. */
TSW_API tsw_status tsw_crossing_list_new(tsw_crossing_list **list, const tsw_shapes *shapes,
                                         const tsw_shapes *other, const tsw_options *options);

/* Releases the iterator, takes the next crossing, and tells why it ended. */
TSW_API void tsw_crossing_list_free(tsw_crossing_list *list);
TSW_API const tsw_crossing *tsw_crossing_list_next(tsw_crossing_list *list);
TSW_API tsw_status tsw_crossing_list_status(const tsw_crossing_list *list);

/* Passes up to `room` crossings and returns how many: 0 at the end or on failure. For each it
 * stores two `shapes`, and x and y in `points`. Either array may be NULL. */
TSW_API size_t tsw_crossing_list_next_many(tsw_crossing_list *list, uint32_t *shapes,
                                           double *points, size_t room);

/* The two shapes of a crossing. Shape 0 is the smaller, shape 1 the greater. With two layers, shape
 * 0 is of `shapes` and shape 1 is of `other`. */
TSW_API uint32_t tsw_crossing_shape(const tsw_crossing *crossing, uint32_t i);

/* The point of a crossing, and its coordinates. */
TSW_API tsw_point tsw_crossing_point(const tsw_crossing *crossing);
TSW_API tsw_status tsw_crossing_point_q(mpq_ptr x, mpq_ptr y, const tsw_crossing *crossing);
TSW_API tsw_status tsw_crossing_point_d(double xy[2], const tsw_crossing *crossing);
TSW_API tsw_status tsw_crossing_point_str(char **x, char **y, const tsw_crossing *crossing,
                                          uint32_t digits);

/* --- Simple shapes --- */

typedef struct tsw_faults tsw_faults;

/* Finds where shapes are not simple. A chain may visit no point twice, except to close. Two chains
 * of one shape may touch, but not cross or overlap. Different shapes do not concern each other.
 *
 * A shape has at most one fault of each kind at a point:
 *   TSW_CROSS    two of its passages cross there;
 *   TSW_OVERLAP  a stretch that it covers twice leaves to the right, and none to the left;
 *   TSW_TOUCH    a chain visits the point twice, and the shape has no crossing there and covers no
 *                stretch twice that reaches the point.
 * Faults are numbered from 0, by shape, then from left to right, then by kind. */
TSW_API tsw_status tsw_faults_new(tsw_faults **faults, const tsw_shapes *shapes,
                                  const tsw_options *options);
TSW_API void tsw_faults_free(tsw_faults *faults);

/* The number of faults: 0 if every shape is simple. */
TSW_API size_t tsw_faults_count(const tsw_faults *faults);

/* The shape and the kind of a fault. */
TSW_API uint32_t tsw_fault_shape(const tsw_faults *faults, size_t fault);
TSW_API tsw_relation tsw_fault_kind(const tsw_faults *faults, size_t fault);

/* The point of a fault, and its coordinates. */
TSW_API tsw_point tsw_fault_point(const tsw_faults *faults, size_t fault);
TSW_API tsw_status tsw_fault_point_q(mpq_ptr x, mpq_ptr y, const tsw_faults *faults, size_t fault);
TSW_API tsw_status tsw_fault_point_d(double xy[2], const tsw_faults *faults, size_t fault);
TSW_API tsw_status tsw_fault_point_str(char **x, char **y, const tsw_faults *faults, size_t fault,
                                       uint32_t digits);

/* The list of all faults: for each, one of `shapes`, one tsw_relation in `kinds`, and x and y in
 * `points`. Any of the arrays may be NULL. */
TSW_API size_t tsw_faults_list(uint32_t *shapes, uint32_t *kinds, double *points, size_t room,
                               const tsw_faults *faults);

#endif
