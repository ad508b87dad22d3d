/* Least median of squares, exactly, in one slab after another.
 *
 * A point (a, b) has the dual line y = a x + b, whose height at x is the point's intercept for the
 * slope -x. So a narrowest strip with h rows is a shortest vertical segment that meets h dual
 * lines. For any h of them the length is convex in x, so some shortest segment has a vertex at one
 * end; the guided sweep has the line at its other end at hand.
 */
#ifndef TSI_STATS_LMS_SWEEP_H
#define TSI_STATS_LMS_SWEEP_H

#include "stats/band.h"

/* The segments in a slab whose lower ends have the ranks of `lower`, and whose upper ends those of
 * `upper`, which are h - 1 more. No line of either list is counted as beyond the other band, that
 * is, in lower.below or upper.above. */
typedef struct tsi_lms_cell {
    tsi_slab slab;
    tsi_band lower, upper;
    double least; /* no such segment is shorter, in the approximate frame */
} tsi_lms_cell;

/* From a vertex straight up or down to a line. */
typedef struct tsi_lms_segment {
    tsi_implicit_point location;
    uint32_t line;
} tsi_lms_segment;

typedef struct tsi_lms_measure {
    tsi_triple at;
    mpz_t numerator, denominator; /* of the height of the line over the vertex */
} tsi_lms_measure;

/* The best segment so far. */
typedef struct tsi_lms_best {
    bool found;
    tsi_lms_segment segment;
    double ceiling;       /* on its length, in the approximate frame */
    double close_ceiling; /* the same, from the extended stage */
    tsi_lms_measure measure[2];
    tsi_lms_measure *kept, *trial;
    mpz_t product[2];
} tsi_lms_best;

/* It must not be moved. */
void tsi_lms_best_init(tsi_lms_best *best);
void tsi_lms_best_clear(tsi_lms_best *best);

/* Keeps the segment if it beats the best. */
void tsi_lms_consider(tsi_lms_best *best, tsi_predicates *predicates, tsi_lms_segment trial);

/* Considers all segments of a cell that end at a vertex, with a sweep from tsi_ranked_open. Call it
 * with traps suspended. */
tsw_status tsi_lms_sweep(tsi_lms_best *best, tsi_ranked *sweep, const tsi_lms_cell *cell,
                         const tsw_options *options);

/* Has a segment been found that meets h of all the rows, and is no longer than `ceiling` in the
 * approximate frame? Both are decided exactly, with O(n) tests. */
bool tsi_lms_best_confirm(const tsi_lms_best *best, const tsi_prepared_input *dual,
                          tsi_predicates *predicates, uint32_t h, double ceiling);

/* The line and the residual of a segment that has been found. */
void tsi_lms_best_get(mpq_ptr slope, mpq_ptr intercept, mpq_ptr residual, const tsi_lms_best *best);

#endif
