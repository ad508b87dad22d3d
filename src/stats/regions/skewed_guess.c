/* Estimates the greatest depth of rows that are spread over many powers of ten, where cuts through
 * centroids would gain only a bit at a time. It bisects among the rows' own y, and on each such
 * horizontal line among their x. */
#include "base/memory.h"
#include "base/search.h"
#include "base/sort.h"
#include "stats/regions/depth_guess.h"

typedef struct bisector {
    const tsi_prepared_input *dual;
    const tsi_xy *point;
    tsi_sorter sorter;
    uint32_t best;
} bisector;

/* The emptiest half-plane through a point. Its border gains `lean` in x for each unit of y. */
typedef struct half_plane {
    double lean;
    bool on_left;
} half_plane;

/* Turns a line about the centre, from leaning far to the left to far to the right. */
static half_plane emptiest_side(bisector *b, tsi_xy centre) {
    const uint32_t rows = b->dual->rows;
    uint32_t left = 0;
    uint32_t count = 0;
    for (uint32_t i = 0; i < b->dual->distinct; i++) {
        const tsi_xy d = {b->point[i].x - centre.x, b->point[i].y - centre.y};
        left += (d.y != 0 ? d.y < 0 : d.x < 0) * tsi_lists_size(&b->dual->line_rows, i);
        if (d.y != 0) {
            tsi_sorter_set(&b->sorter, count++, i, d.x / d.y);
        }
    }
    tsi_sorter_run_keys(&b->sorter, count);
    half_plane found = {0, false};
    uint32_t fewest = rows;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t line = b->sorter.hinted[i].item;
        const tsi_xy d = {b->point[line].x - centre.x, b->point[line].y - centre.y};
        const uint32_t weight = tsi_lists_size(&b->dual->line_rows, line);
        left = d.y > 0 ? left + weight : left - weight;
        if (left < fewest || rows - left < fewest) {
            found = (half_plane){d.x / d.y, left < rows - left};
            fewest = found.on_left ? left : rows - left;
        }
    }
    b->best = fewest > b->best && count > 0 ? fewest : b->best;
    return found;
}

/* The deepest points have a third of the rows on each side. */
static tsi_bisection middle_lines(uint32_t count) {
    return tsi_bisection_of(count / 4, count - count / 4);
}

/* Finds the deepest place at height y. The last half-planes on its left and its right leave a wedge
 * between them. Sets *upward if that opens upward. */
static tsw_status search_across(bool *upward, bisector *b, double y, const tsw_options *options) {
    double lean[2] = {0, 0};
    tsi_bisection search = middle_lines(b->dual->distinct); /* their x falls */
    while (tsi_bisection_open(&search)) {
        TSI_TRY(tsi_options_report(options, 0));
        const half_plane empty = emptiest_side(b, (tsi_xy){b->point[search.middle].x, y});
        lean[empty.on_left] = empty.lean;
        tsi_bisection_step(&search, !empty.on_left);
    }
    *upward = lean[false] > lean[true];
    return TSW_OK;
}

static tsw_status search_upward(bisector *b, double *height, const tsw_options *options) {
    const uint32_t count = b->dual->distinct;
    for (uint32_t i = 0; i < count; i++) {
        tsi_sorter_set(&b->sorter, i, i, b->point[i].y);
    }
    tsi_sorter_run_keys(&b->sorter, count);
    for (uint32_t i = 0; i < count; i++) {
        height[i] = b->point[b->sorter.hinted[i].item].y;
    }
    for (tsi_bisection search = middle_lines(count); tsi_bisection_open(&search);) {
        bool upward = false;
        TSI_TRY(search_across(&upward, b, height[search.middle], options));
        tsi_bisection_step(&search, upward);
    }
    return TSW_OK;
}

tsw_status tsi_estimate_skewed_depth(uint32_t *depth, const tsi_prepared_input *dual,
                                     const tsi_xy *point, const tsw_options *options) {
    bisector b = {.dual = dual, .point = point};
    double *height = tsi_allocate(dual->distinct, sizeof *height);
    tsw_status status = tsi_sorter_init(&b.sorter, dual->distinct);
    if (status == TSW_OK) {
        status = height != NULL ? search_upward(&b, height, options) : TSW_ERR_MEMORY;
    }
    *depth = b.best;
    tsi_sorter_clear(&b.sorter);
    free(height);
    return status;
}
