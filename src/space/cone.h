/* Convex polyhedra by their vertices and rays, cut by one hyperplane at a time: Motzkin's double
 * description method.
 *
 * In homogeneous coordinates a polyhedron is a cone, and vertices and directions are both "rays" of
 * it. The cone is all sums of positive multiples of its rays and any multiples of its "lines",
 * which are the directions in which the polyhedron runs both ways. So whether a hyperplane cuts a
 * polyhedron takes only the signs of some dot products, and no linear program.
 *
 * A cut keeps the rays on one side, and adds one on each edge from a kept ray to a lost one. Two
 * rays share an edge exactly if no third lies on all the facets that both lie on.
 *
 * Cones are kept on a stack, so a depth-first search takes the memory of one path.
 */
#ifndef TSI_SPACE_CONE_H
#define TSI_SPACE_CONE_H

#include "base/options.h"
#include "predicates/signs/vector.h"

/* A cone is a run of entries: a heading, its lines, then its rays. An entry is the index of a
 * vector and a set of constraints. A ray has those on which it lies; the heading, all that were
 * applied. */
typedef struct tsi_cone {
    size_t heading;
    uint32_t lines, rays;
    uint32_t dimension; /* of the cone, which is 1 more than that of the polyhedron */
    size_t vectors_end; /* the stack's number of vectors once it was made */
} tsi_cone;

typedef struct tsi_cone_stack {
    tsi_vector_context *context;
    const tsw_options *options;
    double done;     /* the progress that a long cut reports; the stack's user advances it */
    uint32_t stride; /* words in an entry */
    uint64_t *entry;
    size_t entries, entry_capacity;
    tsi_vector *vector;
    size_t vectors, vector_capacity, vectors_initialised;
    int8_t *sign; /* of each ray, during a cut */
    size_t sign_capacity;
} tsi_cone_stack;

/* Starts a stack with the whole space on it. Constraints will be numbered from 0 to below
 * `constraints`. Clear it even after a failure; clearing a zeroed one does nothing. */
tsw_status tsi_cone_stack_init(tsi_cone_stack *stack, tsi_cone *space, uint32_t width,
                               uint32_t constraints, tsi_vector_context *context,
                               const tsw_options *options);
void tsi_cone_stack_clear(tsi_cone_stack *stack);

/* Drops all cones that were made after this one. */
void tsi_cone_stack_return(tsi_cone_stack *stack, const tsi_cone *cone);

/* Does a hyperplane pass through the interior of the polyhedron? Then this is 0. Otherwise it is
 * the side on which that interior lies: 1 or -1, and -1 if it lies in the hyperplane. */
int tsi_cone_side(const tsi_cone_stack *stack, const tsi_cone *cone, const tsi_vector *plane);

/* Pushes the part of a cone that is on one side (1 or -1) of a hyperplane through its interior, or
 * in that hyperplane (0). `part` may be `cone`. */
tsw_status tsi_cone_cut(tsi_cone_stack *stack, tsi_cone *part, const tsi_cone *cone,
                        const tsi_vector *plane, uint32_t constraint, int side);

/* Does the constraint hold any ray of the cone? Only those that do can bound it. */
bool tsi_cone_touches(const tsi_cone_stack *stack, const tsi_cone *cone, uint32_t constraint);

static inline const tsi_vector *tsi_cone_ray(const tsi_cone_stack *stack, const tsi_cone *cone,
                                             uint32_t ray) {
    return &stack->vector[stack->entry[(cone->heading + 1 + cone->lines + ray) * stack->stride]];
}

#endif
