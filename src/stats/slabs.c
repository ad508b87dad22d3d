/* Chooses the number of slabs. A few for each thread even out the threads' loads, but each slab
 * begins by sorting all lines. */
#include "stats/slabs.h"

enum { SLABS_PER_THREAD = 4, POINTS_PER_SLAB = 4, MOST_SLABS = 1024 };

tsw_status tsi_slabs_init(tsi_slabs *slabs, const tsi_prepared_input *prepared,
                          const tsw_options *options) {
    const uint64_t threads = tsi_options_copy(options).threads;
    const uint64_t useful = 1 + prepared->distinct / POINTS_PER_SLAB;
    uint64_t count = threads > 1 ? SLABS_PER_THREAD * threads : 1;
    count = count < useful ? count : useful;
    *slabs = (tsi_slabs){.count = count < MOST_SLABS ? (uint32_t)count : MOST_SLABS};
    if (slabs->count == 1) {
        return TSW_OK;
    }
    tsi_predicates predicates;
    tsw_status status = tsi_predicates_init_brief(&predicates, &prepared->coordinates);
    if (status == TSW_OK) {
        status = tsi_borders_init(&slabs->borders, &predicates, 1);
        tsi_predicates_clear(&predicates);
    }
    return status;
}

void tsi_slabs_clear(tsi_slabs *slabs) {
    tsi_borders_clear(&slabs->borders);
}
