/* Finds what a slab's border separates: the points before it, and the order of the lines there. No
 * height is ever computed. Of two lines, the steeper is above exactly if their crossing is before
 * the border. */
#include "sweep/slab.h"

#include "base/search.h"
#include "base/sort.h"
#include "predicates/filters/crossings.h"

uint32_t tsi_border_points(tsi_predicates *predicates, tsi_implicit_point border) {
    tsi_bisection search = tsi_bisection_of(0, predicates->coordinates->points);
    while (tsi_bisection_open(&search)) {
        tsi_bisection_step(
            &search, tsi_implicit_before(predicates, tsi_explicit_point(search.middle), border));
    }
    return search.low;
}

typedef struct vertical {
    tsi_predicates *predicates;
    tsi_implicit_point border;
} vertical;

/* Positive if a is above b. Whole parallel lines are numbered from the bottom. */
static int compare_heights(void *context, uint32_t a, uint32_t b) {
    const vertical *at = context;
    uint32_t(*ends)[2] = at->predicates->coordinates->ends;
    const int steeper = tsi_slope_compare(at->predicates, a, b);
    if (steeper == 0) {
        return ends != NULL ? tsi_point_side(at->predicates, ends[a][0], b) : 0;
    }
    const tsi_implicit_point crossing =
        steeper > 0 ? (tsi_implicit_point){b, a} : (tsi_implicit_point){a, b};
    return tsi_implicit_before(at->predicates, crossing, at->border) ? steeper : -steeper;
}

static bool spans(const tsi_coordinates *coordinates, uint32_t line, uint32_t points_before) {
    return coordinates->ends == NULL || (coordinates->ends[line][0] < points_before &&
                                         coordinates->ends[line][1] >= points_before);
}

tsw_status tsi_border_cut(uint32_t *lines, uint32_t *count, tsi_predicates *predicates,
                          tsi_implicit_point border) {
    const tsi_coordinates *coordinates = predicates->coordinates;
    const uint32_t points = tsi_border_points(predicates, border);
    *count = 0;
    for (uint32_t line = 0; line < coordinates->lines; line++) {
        if (spans(coordinates, line, points)) {
            lines[(*count)++] = line;
        }
    }
    return tsi_border_sort(lines, *count, predicates, border);
}

/* The hint for a whole line among exponents that lie far apart, which tsi_line_height would lose.
 */
static double deep_height(const tsi_approx *line, uint32_t own, tsi_implicit_point border) {
    const double least = tsi_power_of_two(-TSI_DEEP_FLUSH_BITS);
    double at[3] = {1, 0, 0};
    if (border.shallow != TSW_NONE) {
        tsi_crossing_d(at, line[border.shallow].c, line[border.steep].c);
    }
    const double scale = 1 / (fabs(at[0]) + fabs(at[2]) + least);
    const double *c = line[own].c;
    return -(c[0] * (at[0] * scale) + c[2] * (at[2] * scale)) / (c[1] + least);
}

tsw_status tsi_border_sort(uint32_t *lines, uint32_t count, tsi_predicates *predicates,
                           tsi_implicit_point border) {
    const tsi_coordinates *coordinates = predicates->coordinates;
    const bool far = border.shallow == TSW_NONE;
    if (far && border.steep == TSI_FAR_LEFT.steep) {
        return TSW_OK;
    }
    double xy[2] = {1, 0};
    if (!far) {
        tsi_implicit_estimate(xy, coordinates, border);
    }
    tsi_sorter sorter;
    const tsw_status status = tsi_sorter_init(&sorter, count);
    if (status == TSW_OK) {
        for (uint32_t i = 0; i < count; i++) {
            tsi_sorter_set(&sorter, i, lines[i],
                           coordinates->scaled_line != NULL
                               ? deep_height(coordinates->deep_line, lines[i], border)
                               : tsi_line_height(&coordinates->line[lines[i]], xy[0], far ? 0 : 1));
        }
        tsi_sorter_run(&sorter, lines, count, compare_heights, &(vertical){predicates, border});
    }
    tsi_sorter_clear(&sorter);
    return status;
}
