/* The way into this folder: prepares an input's lines and points once, so that tests on them are
 * fast. Each thread then opens a predicate context on them (context.h).
 *
 * Read forms/forms.h for what is prepared, signs/ladder.h for how a sign is decided, signs/plane.h
 * for the tests, and rounding/evaluate.h for coordinates.
 */
#ifndef TSI_PREDICATES_COORDINATES_H
#define TSI_PREDICATES_COORDINATES_H

#include "predicates/query.h"
#include "predicates/rounding/evaluate.h"
#include "predicates/signs/plane.h"

/* --- Building. Start from tsi_coordinates_init; after a failure, just clear. --- */

void tsi_coordinates_init(tsi_coordinates *coordinates);
void tsi_coordinates_clear(tsi_coordinates *coordinates);

/* Takes over `lines`: reduced, directed, and sorted by slope. */
tsw_status tsi_coordinates_set_lines(tsi_coordinates *coordinates, tsi_triple *lines,
                                     uint32_t count, const tsw_options *options);

/* Takes over `source`: distinct points from left to right, as pairs of numbers in *table. */
tsw_status tsi_coordinates_set_points(tsi_coordinates *coordinates, tsi_number *const *table,
                                      uint32_t *source, uint32_t count);

/* The corners of the regular polygon, from left to right. */
tsw_status tsi_coordinates_set_ngon(tsi_coordinates *coordinates, uint32_t corners);

/* The first `count` rows of an input with expressions, in their order: as lines of so many columns,
 * or with 0 for that as pairs of cells that are points. */
tsw_status tsi_coordinates_set_rows(tsi_coordinates *coordinates,
                                    const tsi_expressions *expressions, uint32_t line_columns,
                                    uint32_t count, const tsw_options *options);

/* Takes over `ends`, and makes a line from each two points. With `rounded`, which the topological
 * sweep needs, that costs GMP work for each line. A line with equal ends is never to be tested. */
tsw_status tsi_coordinates_join(tsi_coordinates *coordinates, uint32_t (*ends)[2], uint32_t count,
                                bool rounded, const tsw_options *options);

#endif
