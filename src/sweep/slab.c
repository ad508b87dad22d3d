#include "sweep/slab.h"

#include "base/sort.h"

uint32_t tsw_border_points(tsw_judge *judge, tsw_site border) {
    uint32_t low = 0;
    for (uint32_t high = judge->geometry->points; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (tsw_site_before(judge, tsw_point_site(middle), border)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

typedef struct vertical {
    tsw_judge *judge;
    tsw_site border;
} vertical;

/* Positive if a is above b. Whole parallel lines are numbered from the bottom. */
static int compare_heights(void *context, uint32_t a, uint32_t b) {
    const vertical *at = context;
    uint32_t(*ends)[2] = at->judge->geometry->ends;
    const int steeper = tsw_slope_compare(at->judge, a, b);
    if (steeper == 0) {
        return ends != NULL ? tsw_point_side(at->judge, ends[a][0], b) : 0;
    }
    const tsw_site crossing = steeper > 0 ? (tsw_site){b, a} : (tsw_site){a, b};
    return tsw_site_before(at->judge, crossing, at->border) ? steeper : -steeper;
}

static bool spans(const tsw_geometry *geometry, uint32_t line, uint32_t points_before) {
    return geometry->ends == NULL ||
           (geometry->ends[line][0] < points_before && geometry->ends[line][1] >= points_before);
}

tsw_status tsw_border_cut(uint32_t *lines, uint32_t *count, tsw_judge *judge, tsw_site border) {
    const tsw_geometry *geometry = judge->geometry;
    const uint32_t points = tsw_border_points(judge, border);
    *count = 0;
    for (uint32_t line = 0; line < geometry->lines; line++) {
        if (spans(geometry, line, points)) {
            lines[(*count)++] = line;
        }
    }
    const bool far = border.shallow == TSW_NONE;
    if (far && border.steep == TSW_FAR_LEFT.steep) {
        return TSW_OK;
    }
    double xy[2] = {1, 0};
    if (!far) {
        tsw_site_estimate(xy, geometry, border);
    }
    tsw_sorter sorter;
    const tsw_status status = tsw_sorter_init(&sorter, *count);
    if (status == TSW_OK) {
        for (uint32_t i = 0; i < *count; i++) {
            tsw_sorter_set(&sorter, i, lines[i],
                           tsw_line_height(&geometry->line[lines[i]], xy[0], far ? 0 : 1));
        }
        tsw_sorter_run(&sorter, lines, *count, compare_heights, &(vertical){judge, border});
    }
    tsw_sorter_clear(&sorter);
    return status;
}
