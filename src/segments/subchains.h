/* Subchains: up to TSI_LANES consecutive rows, each of which starts where the last one ends.
 *
 * In a map nearly all rows are such, and a subchain is a good leaf as it stands. The hierarchy of
 * boxes can then be built over the subchains, which are far fewer than the segments.
 */
#ifndef TSI_SEGMENTS_SUBCHAINS_H
#define TSI_SEGMENTS_SUBCHAINS_H

#include "predicates/segments/filter.h"

typedef struct tsi_subchains {
    /* Each subchain as the diagonal of its box, with its first position for a row. */
    tsi_rounded_segments boxes;
    uint8_t *length; /* by first position; NULL if the rows are not worth dividing so */
} tsi_subchains;

/* For segments in the order of their rows. No subchain goes on across the position `border`. Clear
 * them even after a failure. */
tsw_status tsi_subchains_init(tsi_subchains *subchains, const tsi_rounded_segments *segments,
                              uint32_t border);
void tsi_subchains_clear(tsi_subchains *subchains);

#endif
