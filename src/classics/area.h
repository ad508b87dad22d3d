/* The least area among the triangles that are tried, exactly. Corners are lines of a dual sweep.
 */
#ifndef TSI_CLASSICS_AREA_H
#define TSI_CLASSICS_AREA_H

#include "base/verify.h"
#include "predicates/filters/measure.h"
#include "sweep/dual.h"

typedef struct tsi_scaled_point {
    double at[2];       /* moved to the median, and scaled */
    double inverse_gap; /* of the distance in x to the nearest other point */
} tsi_scaled_point;

typedef struct tsi_least_area {
    const tsi_prepared_input *dual;
    const tsw_input *points;
    tsi_scaled_point *rough; /* by line */
    int32_t shift;           /* rough areas are 2^shift times too large */
    double threshold;        /* for tsi_filter_area_exceeds */
    uint32_t rows[3];        /* of the least so far; TSW_NONE before the first */
    bool flat;               /* its area is 0 */
    mpz_t twice[2];          /* its area, times 2, as a fraction */
    mpz_t candidate[2], product[2];
    tsi_triple cross;
} tsi_least_area;

/* Needs three rows. It is flat at once if two rows are equal, or three share a coordinate. Clear it
 * even after a failure. */
tsw_status tsi_least_area_init(tsi_least_area *least, const tsi_prepared_input *dual,
                               const tsw_input *points);
void tsi_least_area_clear(tsi_least_area *least);

/* Has it become the least? */
bool tsi_least_area_try_exactly(tsi_least_area *least, uint32_t a, uint32_t b, uint32_t c);

static inline void tsi_least_area_try(tsi_least_area *least, uint32_t a, uint32_t b, uint32_t c) {
    const tsi_scaled_point *rough = least->rough;
    const bool larger =
        tsi_filter_area_exceeds(rough[a].at, rough[b].at, rough[c].at, least->threshold);
    if (!larger || TSI_VERIFYING) {
        const bool taken = tsi_least_area_try_exactly(least, a, b, c);
        TSI_CHECK(!(larger && taken));
    }
}

/* Line p has crossed s and now crosses r. Is it proved that p and r make no triangle below the
 * least with any line q that p crossed before? Along p, the way from q to r is at least that from s
 * to r:
 *
 *     area(p, q, r) / |q.x - p.x|  >=  area(p, s, r) / |s.x - p.x|
 *
 * It never is where p has a parallel, which it crosses at infinity, or where s is p. */
static inline bool tsi_least_area_rules_out(const tsi_least_area *least, uint32_t p, uint32_t s,
                                            uint32_t r) {
    const tsi_scaled_point *rough = least->rough;
    return tsi_filter_area_far_exceeds(rough[s].at, rough[r].at, rough[p].at, least->threshold,
                                       rough[p].inverse_gap);
}

void tsi_least_area_get(mpq_ptr area, uint32_t rows[3], const tsi_least_area *least);

#endif
