/* Sorts and merges the lines or the points of an input that has expressions. */
#ifndef TSI_INPUT_IRRATIONAL_H
#define TSI_INPUT_IRRATIONAL_H

#include "input/prepared.h"

/* For a prepared input that has been begun. Each fills in `distinct`, the coordinates and the lists
 * of rows. A point is a pair of cells, of which there are `count`, and those are listed as rows. */
tsw_status tsi_find_irrational_lines(tsi_prepared_input *prepared, const tsw_options *options);
tsw_status tsi_find_irrational_points(tsi_prepared_input *prepared, uint32_t count,
                                      const tsw_options *options);

#endif
