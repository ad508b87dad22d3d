/* The least area among the triangles that are offered, exactly. Corners are lines of a dual sweep.
 */
#ifndef TSW_PLANE_AREA_H
#define TSW_PLANE_AREA_H

#include "plane/dual.h"
#include "predicates/measure.h"

typedef struct tsw_least_area {
    const tsw_sweep *sweep;
    const tsw_input *points;
    double (*rough)[2]; /* by line: the point, moved to the median and scaled */
    int32_t shift;      /* rough areas are 2^shift times too large */
    double threshold;   /* for tsw_filter_area_exceeds */
    uint32_t rows[3];   /* of the least so far; TSW_NONE before the first */
    bool flat;          /* its area is 0 */
    mpz_t twice[2];     /* its area, times 2, as a fraction */
    mpz_t offered[2], product[2];
    tsw_triple cross;
} tsw_least_area;

/* Needs three rows. It is flat at once if two rows are equal, or three share a coordinate. Clear it
 * even after a failure. */
tsw_status tsw_least_area_init(tsw_least_area *least, const tsw_sweep *sweep,
                               const tsw_input *points);
void tsw_least_area_clear(tsw_least_area *least);

void tsw_least_area_offer_exact(tsw_least_area *least, uint32_t a, uint32_t b, uint32_t c);

static inline void tsw_least_area_offer(tsw_least_area *least, uint32_t a, uint32_t b, uint32_t c) {
    double(*rough)[2] = least->rough;
    if (TSW_RARELY(!tsw_filter_area_exceeds(rough[a], rough[b], rough[c], least->threshold))) {
        tsw_least_area_offer_exact(least, a, b, c);
    }
}

void tsw_least_area_get(mpq_ptr area, uint32_t rows[3], const tsw_least_area *least);

#endif
