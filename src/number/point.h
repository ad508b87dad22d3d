/* How a result lends its points to the user as a tsw_point.
 *
 * The result holds a tsi_point_source, and a point is that source and an index, whose meaning is
 * the result's own. So a new result needs one function that computes its exact coordinates. Their
 * other forms follow from it.
 */
#ifndef TSI_NUMBER_POINT_H
#define TSI_NUMBER_POINT_H

#include <topsweep/point.h>

/* A number of significant digits in base 2 or 10. */
typedef struct tsi_precision {
    uint32_t base;
    uint64_t places;
} tsi_precision;

/* The outputs of these functions are never NULL. */
typedef struct tsi_point_type {
    tsw_status (*get_q)(const mpq_ptr *coordinates, void *owner, uint64_t index);

    /* A quicker way to the nearest doubles, or NULL. */
    tsw_status (*get_d)(double *coordinates, void *owner, uint64_t index);

    /* For points that may be irrational, and otherwise NULL: fractions that round to the given
     * precision just as the coordinates do. */
    tsw_status (*get_near)(const mpq_ptr *coordinates, void *owner, uint64_t index,
                           tsi_precision precision);
} tsi_point_type;

typedef struct tsi_point_source {
    const tsi_point_type *type;
    void *owner;
    uint32_t dimension;
} tsi_point_source;

static inline tsw_point tsi_point_of(const tsi_point_source *source, uint64_t index) {
    return (tsw_point){source, index};
}

/* A point without coordinates. Asking for them gives the reason. */
static inline tsw_point tsi_no_point(tsw_status reason) {
    return (tsw_point){NULL, reason};
}

/* An index that is made of two numbers, and those numbers. */
static inline uint64_t tsi_index_of(uint32_t high, uint32_t low) {
    return (uint64_t)high << 32 | low;
}

static inline uint32_t tsi_index_high(uint64_t index) {
    return (uint32_t)(index >> 32);
}

static inline uint32_t tsi_index_low(uint64_t index) {
    return (uint32_t)index;
}

#endif
