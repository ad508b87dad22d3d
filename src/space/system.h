/* The rows of an input in space as exact vectors, with duplicates merged. A system does not change
 * once it is made, so threads may share it. */
#ifndef TSI_SPACE_SYSTEM_H
#define TSI_SPACE_SYSTEM_H

#include "base/options.h"
#include "input/prepared.h"
#include "space/flat.h"

typedef struct tsi_system {
    uint32_t width;    /* the dimension, plus 1 */
    uint32_t count;    /* of distinct rows, which are numbered in the order of their first rows */
    uint32_t capacity; /* of `vector` */
    uint32_t bits;     /* of the longest vector */
    tsi_vector *vector;

    /* Of a system that was read from an input: */
    uint32_t rows;
    uint32_t *number_of; /* row -> its vector */
    bool *opposite;      /* row -> is it a negative multiple of that vector? */
    tsi_lists rows_of;   /* vector -> its rows, ascending */
} tsi_system;

/* The dimension of an input in space, or 0 if it has none yet. */
static inline uint32_t tsi_input_dimension(const tsw_input *input) {
    return input->columns - (input->kind == TSW_PLANES && input->columns > 0);
}

/* One row as a vector. If `origin` is not NULL, a point is moved so that those coordinates become
 * 0, which keeps the filters sharp on data that are far from the origin. */
void tsi_row_vector(tsi_vector *vector, const tsw_input *input, uint32_t row,
                    const tsi_number *origin, tsi_vector_context *context);

/* An empty system with room for `capacity` vectors of about `bits`. Clear it even after a failure.
 */
tsw_status tsi_system_init(tsi_system *system, uint32_t width, uint32_t capacity, uint32_t bits,
                           const tsw_options *options);

/* Reads hyperplanes, or points with the first of them as the origin. Clear it even after a failure.
 */
tsw_status tsi_system_read(tsi_system *system, const tsw_input *input, const tsw_options *options);

/* Does nothing to a zeroed system. */
void tsi_system_clear(tsi_system *system);

/* Counts the vector that has been written at index `count`. */
static inline void tsi_system_keep(tsi_system *system) {
    const uint32_t bits = system->vector[system->count++].bits;
    system->bits = bits > system->bits ? bits : system->bits;
}

/* What the vectors span: its dimension, and as a mask so many axes that tell its vectors apart. */
typedef struct tsi_rank {
    uint32_t all, axes;
} tsi_rank;

tsi_rank tsi_system_rank(const tsi_system *system);

#endif
