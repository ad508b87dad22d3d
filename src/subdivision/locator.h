/* Point location by separating chains, after Lee and Preparata, and Edelsbrunner, Guibas and
 * Stolfi.
 *
 * The gaps of all cuts of the sweep are put in one order, so that those of each cut ascend from the
 * bottom. An edge lies between gaps `low` and `high`, and so is part of the chains low + 1 to high,
 * where chain k parts the gaps before k from the others. A binary search over the chains finds a
 * point's gap. Each edge is stored once, as an "entry" of the chain that such a search meets first.
 *
 * Where a gap splits or two gaps merge, the edge above gets a new gap beneath it, and is stored
 * again as a new entry. Over everything runs a ceiling, with one last gap above it.
 */
#ifndef TSI_SUBDIVISION_LOCATOR_H
#define TSI_SUBDIVISION_LOCATOR_H

#include "subdivision/grid.h"

typedef struct tsi_chain_edge {
    uint32_t
        from; /* the vertex at whose place from left to right it starts; TSW_NONE: the far left */
    uint32_t edge; /* TSW_NONE for the ceiling */
    uint32_t low, high;
} tsi_chain_edge;

struct tsw_locator {
    tsw_dcel *dcel;
    uint32_t gaps;
    tsi_chain_edge *entry; /* chain by chain, and from left to right */
    uint32_t *first_entry; /* by chain */

    /* The nearest doubles, which decide most tests: */
    double *from_x; /* by entry */
    double *xy;     /* by vertex */
    tsi_grid grid;
};

/* Of the chains low + 1 to high, the one nearest the root: that with the most trailing zero bits.
 */
static inline uint32_t tsi_first_chain(uint32_t low, uint32_t high) {
    uint32_t differing = low ^ high;
    for (unsigned shift = 1; shift < 32; shift *= 2) {
        differing |= differing >> shift;
    }
    return high & ~(differing >> 1);
}

#endif
