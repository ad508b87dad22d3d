/* Vertical slabs: the independent parts of a sweep. */
#ifndef TSW_SWEEP_SLAB_H
#define TSW_SWEEP_SLAB_H

#include "predicates/geometry.h"

/* The vertices v with from <= v < to, from left to right. A border is a site, or one of these. */
typedef struct tsw_slab {
    tsw_site from, to;
} tsw_slab;

#define TSW_FAR_LEFT ((tsw_site){TSW_NONE, 0})
#define TSW_FAR_RIGHT ((tsw_site){TSW_NONE, 1})
#define TSW_WHOLE_PLANE ((tsw_slab){TSW_FAR_LEFT, TSW_FAR_RIGHT})

static inline bool tsw_site_before(tsw_judge *judge, tsw_site site, tsw_site border) {
    return border.shallow == TSW_NONE ? border.steep == 1
                                      : tsw_site_compare(judge, site, border) < 0;
}

/* The number of points before a border. */
uint32_t tsw_border_points(tsw_judge *judge, tsw_site border);

/* Lists, from the bottom, the lines that a vertical line meets just before the border. */
tsw_status tsw_border_cut(uint32_t *lines, uint32_t *count, tsw_judge *judge, tsw_site border);

/* A sorted sample of the vertices, the same on every machine, whose quantiles are the borders of
 * `parts` parts. Each part has `share` of them, so it can be cut into that many slabs. */
typedef struct tsw_borders {
    tsw_site *site;
    uint32_t count, share;
} tsw_borders;

/* Free `site` afterwards, even after a failure. */
tsw_status tsw_borders_init(tsw_borders *borders, tsw_judge *judge, uint32_t parts);

/* Slab `piece` of the `pieces` into which a part is cut. */
tsw_slab tsw_borders_slab(const tsw_borders *borders, uint32_t part, uint32_t piece,
                          uint32_t pieces);

#endif
