/* The lines that are dual to points: the point (a, b) becomes the line y = a x + b.
 *
 * Questions about lines through points become questions about the vertices of this arrangement. A
 * vertex is a line through two or more points, and a dual line passes above it exactly if that
 * point lies above that line. Line i is the i-th distinct point from the right. Each dual line
 * meets its vertices in the order of falling slope.
 */
#ifndef TSI_SWEEP_DUAL_H
#define TSI_SWEEP_DUAL_H

#include "input/prepared.h"

/* Prepares the duals of TSW_POINTS, if there is room for the consumer's `bytes_per_row` too. Rows
 * keep their numbers. Clear `dual` even after a failure. */
tsw_status tsi_prepare_dual(tsi_prepared_input *dual, const tsw_input *points,
                            uint64_t bytes_per_row, const tsw_options *options);

/* The first row of a line's point. */
static inline uint32_t tsi_dual_row(const tsi_prepared_input *dual, uint32_t line) {
    return tsi_lists_items(&dual->line_rows, line)[0];
}

#endif
