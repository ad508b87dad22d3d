/* The vector filter, which tests one segment against 16 at once. Its bounds are those of
 * predicates/segments/filter.h. */
#ifndef TSI_SEGMENTS_FILTER_PACKETS_H
#define TSI_SEGMENTS_FILTER_PACKETS_H

#include "segments/filter/rounded.h"

/* Before a loop of four passes that must leave no branch behind. */
#ifdef __GNUC__
#define TSI_UNROLLED _Pragma("GCC unroll 4")
#else
#define TSI_UNROLLED
#endif

/* If two true boxes meet, a coordinate of one is not above a coordinate of the other, and their
 * doubles are then out of order by at most two errors. The third covers the rounding here. */
#define TSI_BOX_SLACK 3

/* Each coordinate is widened by its own error, so that a stray one widens no other. That suffices,
 * since the doubles of two numbers can be out of order only if they are nearly equal. */
TSI_INLINE double tsi_slack(double coordinate, double error) {
    return TSI_BOX_SLACK * error * tsi_greatest(fabs(coordinate), TSI_LEAST_MAGNITUDE);
}

/* If it is apart from another box of doubles, then so are the true boxes. */
TSI_INLINE tsi_box tsi_box_widened(const tsi_box *box, double error) {
    tsi_box wide;
    for (int axis = 0; axis < 2; axis++) {
        wide.low[axis] = box->low[axis] - tsi_slack(box->low[axis], error);
        wide.high[axis] = box->high[axis] + tsi_slack(box->high[axis], error);
    }
    return wide;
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
