/* A flat, given by a basis.
 *
 * A "flat" is an intersection of hyperplanes: the whole space, a hyperplane, and so on down to a
 * line and a point. In homogeneous coordinates it is a linear subspace, so a flat of dimension k
 * has a basis of k + 1 vectors. The last is a point of the flat, and the others are directions in
 * it.
 *
 * Cutting the flat with one more hyperplane is a step of Gaussian elimination. The same step gives
 * ranks, the vertex on d hyperplanes, and, with points and hyperplanes exchanged, the hyperplane
 * through d points.
 */
#ifndef TSI_SPACE_BASIS_H
#define TSI_SPACE_BASIS_H

#include "predicates/signs/vector.h"

typedef struct tsi_basis {
    uint32_t count;
    tsi_vector vector[TSI_MOST_WIDTH];
    uint32_t axis[TSI_MOST_WIDTH]; /* the unit vector from which each was made */
    tsi_vector removed;            /* the vector that the last cut took out */
    uint32_t removed_axis;
} tsi_basis;

void tsi_basis_init(tsi_basis *basis);
void tsi_basis_clear(tsi_basis *basis);

/* The unit vectors of the axes that have a bit in `axes`. With all `width` bits, the whole space.
 */
void tsi_basis_set_axes(tsi_basis *basis, uint32_t width, uint32_t axes);

/* Makes `part`, which may be `whole`, the part of `whole` that lies in a hyperplane. Returns false,
 * and changes nothing, if all of it does. The last vector is removed only if no other can be. */
bool tsi_basis_cut(tsi_basis *part, const tsi_basis *whole, const tsi_vector *plane,
                   tsi_vector_context *context);

/* What some vectors span. They are added one by one. */
typedef struct tsi_span_finder {
    tsi_basis null_space; /* all that is orthogonal to them */
    uint32_t rank;
    uint32_t axes; /* a bit for each of `rank` entries that suffice to tell their dependencies */
} tsi_span_finder;

/* Starts with no vectors. The finder's basis has been initialised. */
void tsi_span_start(tsi_span_finder *span, uint32_t width);

/* Has the vector raised the rank? */
bool tsi_span_add(tsi_span_finder *span, const tsi_vector *vector, tsi_vector_context *context);

#endif
