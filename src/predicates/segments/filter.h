/* The first stage of the tests on two segments: their ends as doubles, the error bound of a turn,
 * and a vector filter that tests one segment against 16 at once. The model of errors is that of
 * filter.h, and `e` is TSI_EPSILON.
 *
 * These tests read the input's rows as they are. They need none of the sorting and merging that
 * tsi_coordinates stands for, which would take longer than the whole search for pairs.
 */
#ifndef TSI_PREDICATES_SEGMENTS_FILTER_H
#define TSI_PREDICATES_SEGMENTS_FILTER_H

#include "base/bits.h"
#include "input/input.h"
#include "predicates/filters/filter.h"
#include <topsweep/options.h>

/* The segments that the vector filter takes at once. Masks have a bit for each. */
enum { TSI_LANES = 16 };

/* Before a loop of four passes that must leave no branch behind. */
#ifdef __GNUC__
#define TSI_UNROLLED _Pragma("GCC unroll 4")
#else
#define TSI_UNROLLED
#endif

typedef struct tsi_box {
    double low[2], high[2];
} tsi_box;

static inline double tsi_least(double a, double b) {
    return a < b ? a : b;
}

static inline double tsi_greatest(double a, double b) {
    return a > b ? a : b;
}

TSI_INLINE tsi_box tsi_box_union(const tsi_box *a, const tsi_box *b) {
    return (tsi_box){{tsi_least(a->low[0], b->low[0]), tsi_least(a->low[1], b->low[1])},
                     {tsi_greatest(a->high[0], b->high[0]), tsi_greatest(a->high[1], b->high[1])}};
}

TSI_INLINE bool tsi_boxes_meet(const tsi_box *a, const tsi_box *b) {
    return ((a->low[0] <= b->high[0]) & (b->low[0] <= a->high[0]) & (a->low[1] <= b->high[1]) &
            (b->low[1] <= a->high[1])) != 0;
}

/* The width plus the height. */
TSI_INLINE double tsi_box_size(const tsi_box *box) {
    return (box->high[0] - box->low[0]) + (box->high[1] - box->low[1]);
}

/* --- Segments as doubles --- */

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

/* --- The bounds --- */

/* The bounds are for doubles below this in magnitude. A product of four differences then cannot
 * overflow, and tsi_scaled_get_d has cut no number down. */
#define TSI_MOST_MAGNITUDE 0x1p200

/* A greater number than this is "clamped" to it, which keeps all comparisons of boxes true. A box
 * that reaches it is given an error as large as itself, under which every filter abstains. So a
 * stray coordinate costs exact tests only for the few segments around it. */
#define TSI_CLAMPED (TSI_MOST_MAGNITUDE / 4)

/* Any other double is within 4e of its number, relatively, or is flushed. So in a box
 * whose greatest magnitude is M >= 2^-240, each is within 4.01e M of its number. */
#define TSI_COORDINATE_ERROR (4.25 * TSI_EPSILON)

TSI_INLINE double tsi_box_error(const tsi_box *box, int axis, double error) {
    const double magnitude = tsi_greatest(tsi_greatest(-box->low[axis], box->high[axis]), 0x1p-240);
    return (TSI_RARELY(magnitude >= TSI_CLAMPED) ? 2 : error) * magnitude;
}

/* Positive if p, q and r turn left. */
TSI_INLINE double tsi_turn_d(double px, double py, double qx, double qy, double rx, double ry) {
    return (qx - px) * (ry - py) - (qy - py) * (rx - px);
}

/* A bound on the error of tsi_turn_d for three points in a box of width W and height H, whose
 * coordinates have the errors u and v.
 *
 * Those errors move a difference in x by 2u and one in y by 2v, so each of the two products moves
 * by 2u H + 2v W + 4u v. Rounding the differences and the product adds 3e W H to each, and the
 * subtraction adds 2e W H. The slack in u, v and the factor 9 covers the terms of second order and
 * the rounding of the bound itself. The last term covers underflow. */
#define TSI_TURN_ROUNDING (9 * TSI_EPSILON)

TSI_INLINE double tsi_turn_bound(const tsi_box *box, double error) {
    TSI_CHECK(tsi_none_above(box->low, 2, 2 * TSI_MOST_MAGNITUDE) &&
              tsi_none_above(box->high, 2, 2 * TSI_MOST_MAGNITUDE));
    const double u = tsi_box_error(box, 0, error);
    const double v = tsi_box_error(box, 1, error);
    const double width = box->high[0] - box->low[0];
    const double height = box->high[1] - box->low[1];
    return 4 * (u * height + v * width) + 8 * u * v + TSI_TURN_ROUNDING * width * height + 0x1p-900;
}

/* The turn of three points, given doubles that are within TSI_COORDINATE_ERROR of them; or
 * TSI_UNSURE. The doubles may have any magnitude. */
TSI_INLINE int tsi_filter_rounded_turn(const double p[2], const double q[2], const double r[2]) {
    tsi_box box;
    double magnitude = 0;
    for (int axis = 0; axis < 2; axis++) {
        box.low[axis] = tsi_least(tsi_least(p[axis], q[axis]), r[axis]);
        box.high[axis] = tsi_greatest(tsi_greatest(p[axis], q[axis]), r[axis]);
        magnitude = tsi_greatest(magnitude, tsi_greatest(-box.low[axis], box.high[axis]));
    }
    if (TSI_RARELY(magnitude >= TSI_MOST_MAGNITUDE)) {
        return TSI_UNSURE;
    }
    return tsi_filter_sign(tsi_turn_d(p[0], p[1], q[0], q[1], r[0], r[1]),
                           tsi_turn_bound(&box, TSI_COORDINATE_ERROR));
}

/* The vector filter tests for a separating line instead, which takes half the operations. Let d and
 * f be the directions of two segments, and m twice the vector between their middles. They cross if
 * |d x m| and |f x m| are both below |d x f|, and are apart if either is above it.
 *
 * Here d x m is a sum of two turns and d x f is their difference, so the errors of the coordinates
 * move the two by at most 4 times their share of tsi_turn_bound. The x of m is made of differences
 * from a corner of the box, in seven roundings of 10e W in all, and is at most 2W. So rounding adds
 * 14e W H to each product in d x m and 4e W H to their difference, 8e W H to d x f, and 4e W H to
 * the last subtraction. That makes 44e W H, which is below 5 times its share. */
#define TSI_SEPARATION_FACTOR 6

/* Is a turn that is within this bound of zero exactly zero? The true value is then at most twice
 * the bound, and it is a multiple of the product of the units. That settles the ties among small
 * integers and short decimals. */
TSI_INLINE bool tsi_bound_proves_zero(const tsi_rounded_segments *segments, double bound) {
    return 4 * bound < segments->unit[0] * segments->unit[1];
}

/* --- The vector filter --- */

/* If two true boxes meet, a coordinate of one is not above a coordinate of the other, and their
 * doubles are then out of order by at most two errors. The third covers the rounding here. */
#define TSI_BOX_SLACK 3

/* If it is apart from another box of doubles, then so are the true boxes. */
TSI_INLINE tsi_box tsi_box_widened(const tsi_box *box, double error) {
    const double x = TSI_BOX_SLACK * tsi_box_error(box, 0, error);
    const double y = TSI_BOX_SLACK * tsi_box_error(box, 1, error);
    return (tsi_box){{box->low[0] - x, box->low[1] - y}, {box->high[0] + x, box->high[1] + y}};
}

/* Up to TSI_LANES consecutive segments, made ready to be tested against others. */
typedef struct tsi_packet {
    double end[4][TSI_LANES];                     /* x1, y1, x2, y2 */
    double low[2][TSI_LANES], high[2][TSI_LANES]; /* each one's box, widened by the errors */
    double direction[2][TSI_LANES];
    double middle[2][TSI_LANES]; /* twice the vector from the low corner of `box` */
    tsi_box box;                 /* around all the widened boxes */
    double length;               /* the width plus the height of one of them: a hint */
    uint32_t first, count;
} tsi_packet;

/* The bound for turns among the packet's segments and those in a box. */
TSI_INLINE double tsi_packet_bound(const tsi_packet *packet, const tsi_box *box, double error) {
    const tsi_box both = tsi_box_union(&packet->box, box);
    return tsi_turn_bound(&both, error);
}

/* What the filter says of one segment and up to TSI_LANES others. Bit k of a mask stands for the
 * segment at position first + k. One that is in no mask is apart from it. A caller that has
 * settled the unsure ones may store its verdicts under the names `touch` and `overlap`. */
typedef struct tsi_hits {
    uint32_t position, first;
    uint16_t cross; /* they share one point, interior to both */
    union {
        uint16_t joined; /* they share an end, and are not collinear */
        uint16_t touch;
    };
    union {
        uint16_t unsure, overlap;
    };
} tsi_hits;

/* Some segments, as the turns of their ends from one of them: the least and the greatest value of
 * tsi_turn_d. Another segment is apart from all if both its ends turn further to one side, by this
 * many times the bound for a turn. Two cover the errors of both turns, and the third the rounding.
 */
typedef struct tsi_strip {
    double spine[4];
    double low, high;
} tsi_strip;

#define TSI_STRIP_FACTOR 3

/* Masks of the segments that surely advance to the right, to the left, up and down. */
typedef struct tsi_advances {
    uint32_t along[4];
} tsi_advances;

typedef struct tsi_segment_filter {
    /* Loads the segments from position `first` on, whose box is given. */
    void (*load)(tsi_packet *packet, const tsi_rounded_segments *segments, uint32_t first,
                 uint32_t count, const tsi_box *box);

    /* The mask of those in the packet that may meet a segment in the box, and in the strip unless
     * that is NULL. `error` is that of the segments. */
    uint32_t (*reach)(const tsi_packet *packet, const tsi_box *box, const tsi_strip *strip,
                      double error);

    /* Tests those in the mask `active` against `count` segments from position `first` on, or
     * against the later ones in the packet if those are its own. Returns how many hits it wrote:
     * at most one for each segment of the packet. The bound is tsi_packet_bound of a box
     * around the others. */
    uint32_t (*test)(tsi_hits *hits, const tsi_packet *packet, uint32_t active,
                     const tsi_rounded_segments *segments, uint32_t first, uint32_t count,
                     double bound);

    /* Of TSI_LANES segments from position `first` on. */
    tsi_advances (*advances)(const tsi_rounded_segments *segments, uint32_t first);
} tsi_segment_filter;

const tsi_segment_filter *tsi_segment_filter_for(tsw_kernel kernel);

/* The lowest bit of a mask that is not 0, and the number of bits in a mask of TSI_LANES. */
TSI_INLINE uint32_t tsi_mask_first(uint32_t mask) {
#ifdef __GNUC__
    return (uint32_t)__builtin_ctz(mask);
#else
    uint32_t bit = 0;
    while ((mask >> bit & 1) == 0) {
        bit++;
    }
    return bit;
#endif
}

TSI_INLINE uint32_t tsi_mask_count(uint32_t mask) {
    mask -= mask >> 1 & 0x5555;
    mask = (mask & 0x3333) + (mask >> 2 & 0x3333);
    mask = (mask + (mask >> 4)) & 0x0f0f;
    return (mask + (mask >> 8)) & 0x1f;
}

/* Writes first + k for each bit k of a mask of TSI_LANES, and returns how many they are. To save
 * branches it writes four at a time from a table, and so needs room for four more. */
TSI_INLINE uint32_t tsi_mask_unpack(uint32_t *positions, uint32_t first, uint32_t mask) {
    static const uint32_t bits[16][4] = {
        {0}, {0},    {1},    {0, 1},    {2},    {0, 2},    {1, 2},    {0, 1, 2},
        {3}, {0, 3}, {1, 3}, {0, 1, 3}, {2, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3}};
    static const uint8_t counts[16] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
    size_t count = 0;
    TSI_UNROLLED
    for (uint32_t lane = 0; lane < TSI_LANES; lane += 4) {
        const uint32_t four = mask >> lane & 15;
        for (size_t k = 0; k < 4; k++) {
            positions[count + k] = first + lane + bits[four][k];
        }
        count += counts[four];
    }
    return (uint32_t)count;
}

#endif
