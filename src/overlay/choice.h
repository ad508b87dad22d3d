/* Each operation is a choice of faces for each feature. This makes the choice, and gives the exact
 * boundary of every feature. */
#ifndef TSI_OVERLAY_CHOICE_H
#define TSI_OVERLAY_CHOICE_H

#include "overlay/arrangement.h"
#include "overlay/corners.h"
#include "overlay/sets.h"
#include <topsweep/overlay.h>

typedef struct tsi_choice {
    tsw_operation operation;
    uint32_t first_layer; /* its number of shapes */
    const uint32_t *groups;
} tsi_choice;

/* Fills zeroed `boundaries`, and `shapes` with a list for each region if the operation has such
 * lists. For TSW_EDGES the regions are the shapes. Clear both even after a failure. */
tsw_status tsi_choose(tsi_boundaries *boundaries, tsi_growing_lists *shapes,
                      tsi_arrangement *arrangement, tsi_choice choice, const tsw_options *options);

#endif
