/* Inputs of segments that are put together from parts of others. */
#ifndef TSI_SEGMENTS_COPIES_H
#define TSI_SEGMENTS_COPIES_H

#include "base/options.h"
#include "input/input.h"

/* An empty input of segments with room for `rows`. `bits` bounds the size of their numbers, as
 * tsw_input.bits does. */
tsw_status tsi_segments_reserve(tsw_input **segments, uint64_t rows, uint64_t bits,
                                const tsw_options *options);

/* Adds the segment between two points, within that room. */
tsw_status tsi_segments_append(tsw_input *segments, const tsi_number *from, const tsi_number *to);

/* The same for the four numbers that begin at a row of points or segments. Doubles stay doubles. */
tsw_status tsi_segments_append_row(tsw_input *segments, const tsw_input *input, uint32_t row);

/* The first `rows` rows of one input, followed by the first `other_rows` of another. If `other` is
 * NULL this is no copy, but `first` itself, held. */
tsw_status tsi_segments_concatenate(tsw_input **both, const tsw_input *first, uint32_t rows,
                                    const tsw_input *other, uint32_t other_rows,
                                    const tsw_options *options);

#endif
