/* The segments of a search, as doubles.
 *
 * They are read from the input's rows as they are. They need none of the sorting and merging that
 * tsi_coordinates stands for, which would take longer than the whole search for pairs.
 */
#ifndef TSI_SEGMENTS_FILTER_ROUNDED_H
#define TSI_SEGMENTS_FILTER_ROUNDED_H

#include "input/input.h"
#include "predicates/segments/filter.h"

/* The segments that the vector filter takes at once. Masks have a bit for each. */
enum { TSI_LANES = 16 };

/* Rows of an input, rounded to doubles after each axis is scaled by a power of two. The owner may
 * put them in any order, and a segment is then known by its position. */
typedef struct tsi_rounded_segments {
    const tsw_input *input;
    const uint32_t *source; /* segment -> the row at which its numbers begin; NULL for its own */
    uint32_t count;
    double *column[4]; /* x1, y1, x2 and y2 by position, each with TSI_LANES spare items */
    uint32_t *row;     /* position -> its segment */
    int32_t shift[2];  /* the power of two of each axis */

    /* Set by tsi_rounded_finish: */
    double error;    /* 0 if no number was changed by rounding, or else TSI_COORDINATE_ERROR */
    double unit[2];  /* all true coordinates on this axis are multiples of about this, or it is 0 */
    bool faithful;   /* the doubles are equal or in order just as the numbers are */
    double apart[2]; /* doubles that differ by more than this are in the order of their numbers */
} tsi_rounded_segments;

/* What rounding some of the rows has shown about their numbers. */
typedef struct tsi_rounding_notes {
    double magnitude[2];
    int32_t two[2], five[2]; /* the least exponents */
    bool inexact;
    bool clamped;
    bool fine; /* some numbers are left out of `two` and `five` */
} tsi_rounding_notes;

/* Each makes room for `count` rows, and the second also chooses the scale. Clear them even after a
 * failure. */
tsw_status tsi_rounded_allocate(tsi_rounded_segments *segments, uint32_t count);
tsw_status tsi_rounded_init(tsi_rounded_segments *segments, const tsw_input *input,
                            const uint32_t *source, uint32_t count);
void tsi_rounded_clear(tsi_rounded_segments *segments);

/* Rounds the segments from `first` to before `end`, each to the position of its own number. Threads
 * may fill different ones. Afterwards, give all the notes to tsi_rounded_finish. */
tsi_rounding_notes tsi_rounded_fill(const tsi_rounded_segments *segments, uint32_t first,
                                    uint32_t end);
void tsi_rounded_finish(tsi_rounded_segments *segments, const tsi_rounding_notes *notes,
                        uint32_t count);

static inline uint32_t tsi_rounded_input_row(const tsi_rounded_segments *segments,
                                             uint32_t position) {
    const uint32_t segment = segments->row[position];
    return segments->source != NULL ? segments->source[segment] : segment;
}

/* The exact x1, y1, x2 and y2 of the segment at a position. The first call converts all of an input
 * of doubles, so what is needed rarely should use tsi_input_segment. */
static inline const tsi_number *tsi_rounded_numbers(const tsi_rounded_segments *segments,
                                                    uint32_t position) {
    return tsi_input_row(segments->input, tsi_rounded_input_row(segments, position));
}

/* The box around the doubles at some positions; there is at least one. */
tsi_box tsi_rounded_box(const tsi_rounded_segments *segments, uint32_t first, uint32_t count);

/* The same for segments that each start where the last one ends. */
tsi_box tsi_rounded_chain_box(const tsi_rounded_segments *segments, uint32_t first, uint32_t count);

/* Is a turn that is within this bound of zero exactly zero? The true value is then at most twice
 * the bound, and it is a multiple of the product of the units. That settles the ties among small
 * integers and short decimals. */
TSI_INLINE bool tsi_bound_proves_zero(const tsi_rounded_segments *segments, double bound) {
    return 4 * bound < segments->unit[0] * segments->unit[1];
}

#endif
