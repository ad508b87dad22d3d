#include "segments/bundles.h"

#include "base/memory.h"

tsw_status tsw_bundles_init(tsw_bundles *bundles, const tsw_geometry *geometry) {
    *bundles = (tsw_bundles){geometry, tsw_allocate(geometry->lines, sizeof *bundles->bundle),
                             tsw_allocate(geometry->lines, sizeof *bundles->member)};
    return bundles->bundle != NULL && bundles->member != NULL ? TSW_OK : TSW_ERR_MEMORY;
}

void tsw_bundles_clear(tsw_bundles *bundles) {
    free(bundles->bundle);
    free(bundles->member);
    *bundles = (tsw_bundles){0};
}

void tsw_bundles_join(tsw_bundles *bundles, uint32_t bundle, uint32_t segment) {
    tsw_bundle *joined = &bundles->bundle[bundle];
    tsw_member *member = bundles->member;
    if (joined->size++ == 0) {
        joined->member = segment;
        member[segment].previous = segment;
    }
    const uint32_t last = member[joined->member].previous;
    member[segment] = (tsw_member){bundle, last, joined->member};
    member[last].next = segment;
    member[joined->member].previous = segment;
    uint32_t(*ends)[2] = bundles->geometry->ends;
    if (ends != NULL && ends[segment][1] > joined->reach) {
        joined->reach = ends[segment][1];
    }
}

void tsw_bundles_leave(tsw_bundles *bundles, uint32_t segment) {
    const tsw_member gone = bundles->member[segment];
    bundles->member[gone.previous].next = gone.next;
    bundles->member[gone.next].previous = gone.previous;
    bundles->bundle[gone.bundle].member = gone.next;
    bundles->bundle[gone.bundle].size--;
}
