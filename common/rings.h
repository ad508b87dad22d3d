/* The rings of polygons. A ring that does not end where it starts is closed by one more segment,
 * and the user is told. The command, Python and R all decide here whether a ring is open. */
#ifndef TSI_COMMON_RINGS_H
#define TSI_COMMON_RINGS_H

#include <topsweep.h>

/* What a chain is in its geometry. A polygon is a shell and the holes that follow it. */
typedef enum fmt_chain_kind {
    FMT_PATH = TSW_PATH,
    FMT_SHELL = TSW_SHELL,
    FMT_HOLE = TSW_HOLE,

    /* These two matter only while a chain is read. They are then stored as paths. */
    FMT_BARE_RING, /* a closed line that belongs to no polygon, as WKT's LINEARRING */
    FMT_LONE_POINT
} fmt_chain_kind;

static inline fmt_chain_kind fmt_ring_kind(size_t place_in_polygon) {
    return place_in_polygon == 0 ? FMT_SHELL : FMT_HOLE;
}

/* Is this chain a ring that ends elsewhere than it starts? Its corners, or its segments, are the
 * rows of the input from `begin` to before `end`. Values are compared, so 1 equals 1.0. */
bool fmt_ring_is_open(fmt_chain_kind kind, const tsw_input *input, uint32_t begin, uint32_t end);

#endif
