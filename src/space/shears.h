/* A change of coordinates that keeps the filters sharp on nearly dependent columns.
 *
 * Points that lie in a hyperplane up to rounding have one column that is nearly a combination of
 * the others. So have hyperplanes that nearly share a point, or that meet far from the origin. All
 * their determinants are then tiny, and no filter decides one. A "shear" replaces that column by
 * what is left of it after the combination is taken off, times a positive number.
 *
 * The combination is found in doubles, but it is applied exactly, and any choice is an invertible
 * affine map. So it changes no depth and no count, and affects only the speed.
 */
#ifndef TSI_SPACE_SHEARS_H
#define TSI_SPACE_SHEARS_H

#include "space/system.h"

enum { TSI_MOST_SHEARS = 12 };

typedef struct tsi_shears {
    uint32_t count;
    uint32_t column[TSI_MOST_SHEARS];
    tsi_vector weights[TSI_MOST_SHEARS]; /* the column becomes the dot product with these */
} tsi_shears;

/* Initialises the shears for columns `first` to `end` - 1 of a system, each against the columns
 * before it, and applies them to the system. */
void tsi_shears_fit(tsi_shears *shears, tsi_system *system, uint32_t first, uint32_t end);
void tsi_shears_clear(tsi_shears *shears);

/* Brings another vector into the new coordinates. */
void tsi_shears_apply(const tsi_shears *shears, tsi_vector *vector, tsi_vector_context *context);

#endif
