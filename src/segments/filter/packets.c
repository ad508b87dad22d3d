/* The vector filter for segments.
 *
 * It is written once, as loops of fixed length without branches, which compilers turn into vector
 * code, and is compiled for each kernel. Lanes past the last segment hold other segments or zeros.
 * They are computed like the rest and then masked.
 */
#include "segments/filter/packets.h"

#include "base/options.h"
#include "predicates/segments/exact.h"

/* A loop gathers several masks in one word, since that takes a single reduction. */
static const uint64_t lane_bit[TSI_LANES] = {1,   2,   4,    8,    16,   32,   64,    128,
                                             256, 512, 1024, 2048, 4096, 8192, 16384, 32768};

TSI_INLINE uint64_t bit_if(bool condition, size_t lane, int mask) {
    const uint64_t bit = lane_bit[lane] << (TSI_LANES * mask);
    return condition ? bit : 0;
}

TSI_INLINE uint32_t mask_of(uint64_t masks, int mask) {
    return (uint32_t)(masks >> (TSI_LANES * mask)) & 0xffff;
}

TSI_INLINE void load(tsi_packet *restrict packet, const tsi_rounded_segments *segments,
                     uint32_t first, uint32_t count, const tsi_box *box) {
    for (int k = 0; k < 4; k++) {
        memcpy(packet->end[k], &segments->column[k][first], sizeof packet->end[k]);
    }
    const double error = segments->error;
    packet->box = tsi_box_widened(box, error);
    for (int axis = 0; axis < 2; axis++) {
        const double origin = packet->box.low[axis];
        for (size_t k = 0; k < TSI_LANES; k++) {
            const double from = packet->end[axis][k];
            const double to = packet->end[axis + 2][k];
            const double low = tsi_least(from, to);
            const double high = tsi_greatest(from, to);
            packet->low[axis][k] = low - tsi_slack(low, error);
            packet->high[axis][k] = high + tsi_slack(high, error);
            packet->direction[axis][k] = to - from;
            packet->middle[axis][k] = (from - origin) + (to - origin);
        }
    }
    packet->length = fabs(packet->direction[0][0]) + fabs(packet->direction[1][0]);
    packet->first = first;
    packet->count = count;
}

/* Positive only if the widened box of a lane is apart from the given one. A difference has the
 * true sign, or is 0 if it underflows. */
TSI_INLINE double box_gap(const tsi_packet *packet, size_t lane, tsi_box box) {
    return tsi_greatest(
        tsi_greatest(packet->low[0][lane] - box.high[0], box.low[0] - packet->high[0][lane]),
        tsi_greatest(packet->low[1][lane] - box.high[1], box.low[1] - packet->high[1][lane]));
}

/* Those whose line does not pass the box by. This is the test for a separating line, with the
 * diagonal of the box that lies most across the segment in place of another segment. */
TSI_INLINE uint64_t reach_by_line(const tsi_packet *packet, tsi_box box, double bound) {
    const double *origin = packet->box.low;
    const double x = (box.low[0] - origin[0]) + (box.high[0] - origin[0]);
    const double y = (box.low[1] - origin[1]) + (box.high[1] - origin[1]);
    const double width = box.high[0] - box.low[0];
    const double height = box.high[1] - box.low[1];
    uint64_t reaching = 0;
    for (size_t k = 0; k < TSI_LANES; k++) {
        const double dx = packet->direction[0][k];
        const double dy = packet->direction[1][k];
        const double offset = dx * (y - packet->middle[1][k]) - dy * (x - packet->middle[0][k]);
        const double apart = fabs(offset) - (fabs(dx) * height + fabs(dy) * width);
        reaching |= bit_if(apart <= TSI_SEPARATION_FACTOR * bound, k, 0);
    }
    return reaching;
}

TSI_INLINE uint64_t reach_by_strip(const tsi_packet *packet, const tsi_strip strip, double bound) {
    const double *s = strip.spine;
    uint64_t reaching = 0;
    for (size_t k = 0; k < TSI_LANES; k++) {
        const double a = tsi_turn_d(s[0], s[1], s[2], s[3], packet->end[0][k], packet->end[1][k]);
        const double b = tsi_turn_d(s[0], s[1], s[2], s[3], packet->end[2][k], packet->end[3][k]);
        const double apart =
            tsi_greatest(tsi_least(a, b) - strip.high, strip.low - tsi_greatest(a, b));
        reaching |= bit_if(apart <= TSI_STRIP_FACTOR * bound, k, 0);
    }
    return reaching;
}

/* The lines are worth testing only against a box that is not much larger than the segments. */
TSI_INLINE uint32_t reach(const tsi_packet *packet, const tsi_box *box, const tsi_strip *strip,
                          double error) {
    const tsi_box own = *box;
    uint64_t reaching = 0;
    for (size_t k = 0; k < TSI_LANES; k++) {
        reaching |= bit_if(box_gap(packet, k, own) <= 0, k, 0);
    }
    if (strip != NULL) {
        reaching &= reach_by_strip(packet, *strip, tsi_packet_bound(packet, box, error));
    } else if (packet->length > tsi_box_size(box)) {
        reaching &= reach_by_line(packet, own, tsi_packet_bound(packet, box, error));
    }
    return (uint32_t)reaching & ((1U << packet->count) - 1);
}

TSI_INLINE tsi_advances advances(const tsi_rounded_segments *segments, uint32_t first) {
    double *const *c = segments->column;
    const double *x[2] = {&c[0][first], &c[2][first]};
    const double *y[2] = {&c[1][first], &c[3][first]};
    const double apart[2] = {segments->apart[0], segments->apart[1]};
    uint64_t masks = 0;
    for (size_t k = 0; k < TSI_LANES; k++) {
        const double dx = x[1][k] - x[0][k];
        const double dy = y[1][k] - y[0][k];
        masks |= bit_if(dx > apart[0], k, 0) | bit_if(dx < -apart[0], k, 1) |
                 bit_if(dy > apart[1], k, 2) | bit_if(dy < -apart[1], k, 3);
    }
    return (tsi_advances){
        {mask_of(masks, 0), mask_of(masks, 1), mask_of(masks, 2), mask_of(masks, 3)}};
}

/* The directions and middles of the segments that a packet is tested against. */
typedef struct targets {
    double direction[2][TSI_LANES], middle[2][TSI_LANES];
} targets;

TSI_INLINE void load_targets(targets *restrict to, const tsi_rounded_segments *segments,
                             uint32_t first, int axis, double origin) {
    const double *from = &segments->column[axis][first];
    const double *end = &segments->column[axis + 2][first];
    for (size_t k = 0; k < TSI_LANES; k++) {
        to->direction[axis][k] = end[k] - from[k];
        to->middle[axis][k] = (from[k] - origin) + (end[k] - origin);
    }
}

/* The test for a separating line. Mask 0: those that cross. Mask 1: those not known to be apart. */
TSI_INLINE uint64_t test_sides(const tsi_packet *packet, size_t lane, const targets *others,
                               double margin) {
    const double dx = packet->direction[0][lane];
    const double dy = packet->direction[1][lane];
    const double x = packet->middle[0][lane];
    const double y = packet->middle[1][lane];
    uint64_t masks = 0;
    for (size_t k = 0; k < TSI_LANES; k++) {
        const double fx = others->direction[0][k];
        const double fy = others->direction[1][k];
        const double mx = others->middle[0][k] - x;
        const double my = others->middle[1][k] - y;
        const double apart = tsi_greatest(fabs(dx * my - dy * mx), fabs(fx * my - fy * mx)) -
                             fabs(dx * fy - dy * fx);
        masks |= bit_if(apart < -margin, k, 0) | bit_if(apart <= margin, k, 1);
    }
    return masks;
}

/* Are two ends the same point? Each is given by its position and the column of its x. */
TSI_OUT_OF_LINE bool same_end(const tsi_rounded_segments *segments, uint32_t a, int i, uint32_t b,
                              int j) {
    tsi_number room[2][4];
    return tsi_point_equal(
        &tsi_input_segment(room[0], segments->input, tsi_rounded_input_row(segments, a))[i],
        &tsi_input_segment(room[1], segments->input, tsi_rounded_input_row(segments, b))[j]);
}

/* Do two segments share an end? Doubles that differ do so by 2^-504 or more, so no difference
 * underflows. If the doubles are not faithful, one pair of ends is checked by its numbers. */
TSI_INLINE bool share_end(const tsi_rounded_segments *segments, uint32_t a, uint32_t b) {
    double *const *c = segments->column;
    uint32_t equal = 0;
    TSI_UNROLLED
    for (int ends = 0; ends < 4; ends++) {
        const int i = ends & 2;
        const int j = 2 * (ends & 1);
        equal |= (uint32_t)(fabs(c[i][a] - c[j][b]) + fabs(c[i + 1][a] - c[j + 1][b]) <= 0) << ends;
    }
    if (equal == 0 || segments->faithful) {
        return equal != 0;
    }
    const int ends = (int)tsi_mask_first(equal);
    return same_end(segments, a, ends & 2, b, 2 * (ends & 1));
}

/* Looks at the two usual reasons why test_sides is unsure. Segments that are not parallel may share
 * an end, and nearly collinear ones may be far apart. Returns those that remain unsure. */
TSI_INLINE uint32_t test_ends(uint32_t *joined, uint32_t unsure, const tsi_packet *packet,
                              uint32_t lane, const targets *others,
                              const tsi_rounded_segments *segments, uint32_t first, double margin) {
    double *const *c = segments->column;
    uint32_t remaining = 0;
    for (; unsure != 0; unsure &= unsure - 1) {
        const uint32_t k = tsi_mask_first(unsure);
        const uint32_t at = first + k;
        const double turn = packet->direction[0][lane] * others->direction[1][k] -
                            packet->direction[1][lane] * others->direction[0][k];
        if (fabs(turn) > margin && share_end(segments, packet->first + lane, at)) {
            *joined |= 1U << k;
            continue;
        }
        const tsi_box box = {{tsi_least(c[0][at], c[2][at]), tsi_least(c[1][at], c[3][at])},
                             {tsi_greatest(c[0][at], c[2][at]), tsi_greatest(c[1][at], c[3][at])}};
        remaining |= (uint32_t)(box_gap(packet, lane, box) <= 0) << k;
    }
    return remaining;
}

/* For the verify build: how the segments at two positions meet, by the plain turns. */
static tsi_meeting plain_meeting(const tsi_rounded_segments *segments, uint32_t a, uint32_t b,
                                 double bound) {
    double *const *c = segments->column;
    int turn[4];
    for (int k = 0; k < 4; k++) {
        const uint32_t own = k < 2 ? a : b;
        const uint32_t other = k < 2 ? b : a;
        const int x = 2 * (k % 2);
        const tsi_number *ends = tsi_rounded_numbers(segments, other);
        turn[k] = tsi_filter_sign(tsi_turn_d(c[0][other], c[1][other], c[2][other], c[3][other],
                                             c[x][own], c[x + 1][own]),
                                  bound);
        if (turn[k] == TSI_UNSURE) {
            turn[k] = tsi_orientation(&ends[0], &ends[2], &tsi_rounded_numbers(segments, own)[x]);
        }
    }
    return tsi_meeting_from_turns(turn, tsi_rounded_numbers(segments, a),
                                  tsi_rounded_numbers(segments, b));
}

/* For the verify build: is every verdict in `hits` on the `wanted` segments right? */
static bool hits_are_right(const tsi_hits *hits, uint32_t wanted,
                           const tsi_rounded_segments *segments, double bound) {
    bool right = true;
    for (wanted &= ~(uint32_t)hits->unsure; wanted != 0; wanted &= wanted - 1) {
        const uint32_t k = tsi_mask_first(wanted);
        const tsi_meeting meeting = plain_meeting(segments, hits->position, hits->first + k, bound);
        right = right && ((hits->cross >> k & 1) != 0    ? meeting.relation == TSW_CROSS
                          : (hits->joined >> k & 1) != 0 ? tsi_meeting_is_joint(meeting)
                                                         : meeting.relation == 0);
    }
    return right;
}

TSI_INLINE uint32_t test(tsi_hits *restrict hits, const tsi_packet *packet, uint32_t active,
                         const tsi_rounded_segments *segments, uint32_t first, uint32_t count,
                         double bound) {
    const double margin = TSI_SEPARATION_FACTOR * bound;
    const uint32_t present = (1U << count) - 1;
    const uint32_t own = first == packet->first ? present : 0;
    uint32_t written = 0;
    targets others;
    load_targets(&others, segments, first, 0, packet->box.low[0]);
    load_targets(&others, segments, first, 1, packet->box.low[1]);
    /* The vector tests come first, so that no mispredicted branch holds them up. */
    uint32_t any_unsure = 0;
    for (; active != 0; active &= active - 1) {
        const uint32_t lane = tsi_mask_first(active);
        const uint32_t wanted = present & ~(own & ((2U << lane) - 1));
        const uint64_t sides = test_sides(packet, lane, &others, margin);
        const uint32_t cross = mask_of(sides, 0) & wanted;
        const uint32_t unsure = mask_of(sides, 1) & wanted & ~cross;
        hits[written] =
            (tsi_hits){packet->first + lane, first, (uint16_t)cross, {0}, {(uint16_t)unsure}};
        TSI_CHECK(hits_are_right(&hits[written], wanted, segments, bound));
        written += (cross | unsure) != 0;
        any_unsure |= unsure;
    }
    for (uint32_t i = 0; any_unsure != 0 && i < written; i++) {
        const uint32_t were_unsure = hits[i].unsure;
        uint32_t joined = 0;
        hits[i].unsure =
            (uint16_t)test_ends(&joined, hits[i].unsure, packet, hits[i].position - packet->first,
                                &others, segments, first, margin);
        hits[i].joined = (uint16_t)joined;
        TSI_CHECK(hits_are_right(&hits[i], were_unsure, segments, bound));
    }
    return written;
}

/* Compiles the functions for one kernel, as name_load, name_reach and so on.
 * NOLINTBEGIN(bugprone-macro-parentheses): attributes take no parentheses */
#define KERNEL(name, attributes)                                                                   \
    attributes static void name##_load(tsi_packet *packet, const tsi_rounded_segments *segments,   \
                                       uint32_t first, uint32_t count, const tsi_box *box) {       \
        load(packet, segments, first, count, box);                                                 \
    }                                                                                              \
    attributes static uint32_t name##_reach(const tsi_packet *packet, const tsi_box *box,          \
                                            const tsi_strip *strip, double error) {                \
        return reach(packet, box, strip, error);                                                   \
    }                                                                                              \
    attributes static tsi_advances name##_advances(const tsi_rounded_segments *segments,           \
                                                   uint32_t first) {                               \
        return advances(segments, first);                                                          \
    }                                                                                              \
    attributes static uint32_t name##_test(tsi_hits *hits, const tsi_packet *packet,               \
                                           uint32_t active, const tsi_rounded_segments *segments,  \
                                           uint32_t first, uint32_t count, double bound) {         \
        return test(hits, packet, active, segments, first, count, bound);                          \
    }                                                                                              \
    static const tsi_segment_filter name = {name##_load, name##_reach, name##_test, name##_advances}
/* NOLINTEND(bugprone-macro-parentheses) */

KERNEL(portable, );
#if TSI_X86_KERNELS
KERNEL(avx2, __attribute__((target("avx2"))));
KERNEL(avx512, __attribute__((target("avx512f,avx512dq,avx512vl"))));
#endif

const tsi_segment_filter *tsi_segment_filter_for(tsw_kernel kernel) {
    kernel = tsi_kernel_chosen(kernel);
#if TSI_X86_KERNELS
    if (kernel != TSW_KERNEL_PORTABLE) {
        return kernel == TSW_KERNEL_AVX2 ? &avx2 : &avx512;
    }
#endif
    return &portable;
}
