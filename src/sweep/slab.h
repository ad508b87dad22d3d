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

/* Roughly the y of a line at x / w, in the approximate frame: a hint for sorting. */
static inline double tsw_line_height(const tsw_approx *line, double x, double w) {
    return -(line->c[0] * x + line->c[2] * w) / (line->c[1] > 0x1p-300 ? line->c[1] : 0x1p-300);
}

#endif
