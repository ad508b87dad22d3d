/* The ways in which the hierarchy of boxes splits a range of segments in two.
 *
 * Each reorders the positions from `first` to before `end`, and returns where the second part
 * begins. The doubles are only hints here: no result of a search depends on a split.
 */
#ifndef TSI_SEGMENTS_PARTITION_H
#define TSI_SEGMENTS_PARTITION_H

#include "segments/filter/packets.h"

/* A range that has been split so often is halved as it stands, which bounds the time. */
enum { TSI_MOST_SPLITS = 64 };

/* Splits more than `leaf` segments into two parts that are not empty. A small range is split at a
 * multiple of `leaf`, so that nearly all leaves are full. `depth` counts the earlier splits. */
uint32_t tsi_split_by_place(const tsi_rounded_segments *segments, uint32_t first, uint32_t end,
                            uint32_t leaf, uint32_t depth);

/* Puts first those that are much longer than the median, if there are any. */
uint32_t tsi_split_by_length(const tsi_rounded_segments *segments, uint32_t first, uint32_t end);

/* Puts first those whose row is below the given one. */
uint32_t tsi_split_by_row(const tsi_rounded_segments *segments, uint32_t first, uint32_t end,
                          uint32_t row);

#endif
