/* An expression has no canonical form, so only the exact tests can tell that two are equal. Every
 * row is therefore first a line or a point of its own. Those are sorted by the tests, and the first
 * of each group is kept. */
#include "input/irrational.h"

#include "base/memory.h"

typedef struct comparison {
    const tsw_input *input;
    tsi_predicates predicates;
} comparison;

static uint64_t no_key(void *context, uint32_t item) {
    (void)context;
    (void)item;
    return 0;
}

static int compare_points(void *context, uint32_t a, uint32_t b) {
    tsi_predicates *predicates = &((comparison *)context)->predicates;
    const tsi_implicit_point points[2] = {tsi_explicit_point(a), tsi_explicit_point(b)};
    const int sign = tsi_implicit_compare_axis(predicates, points[0], points[1], 0);
    return sign != 0 ? sign : tsi_implicit_compare_axis(predicates, points[0], points[1], 1);
}

static int compare_lines(void *context, uint32_t a, uint32_t b) {
    comparison *c = context;
    const bool far[2] = {tsi_row_is_at_infinity(c->input, a), tsi_row_is_at_infinity(c->input, b)};
    if (far[0] || far[1]) {
        return far[0] - far[1];
    }
    const int sign = tsi_slope_compare(&c->predicates, b, a);
    return sign != 0
               ? sign
               : tsi_parallels_compare(&c->predicates, a, b, tsi_row_is_vertical(c->input, a));
}

static tsw_status group(tsi_lists *lists, tsi_prepared_input *prepared, bool lines, uint32_t count,
                        const tsw_options *options) {
    comparison c = {.input = prepared->input};
    TSI_TRY(tsi_coordinates_set_rows(&prepared->coordinates, c.input->expressions,
                                     lines ? c.input->columns : 0, count, options));
    TSI_TRY(tsi_predicates_init(&c.predicates, &prepared->coordinates));
    const tsw_status status = tsi_lists_group(lists, &prepared->distinct, count, no_key,
                                              lines ? compare_lines : compare_points, &c, options);
    tsi_predicates_clear(&c.predicates);
    return status;
}

static tsw_status keep_first_rows(tsi_approx **approx, tsi_prepared_input *prepared,
                                  const tsi_lists *lists) {
    tsi_approx *kept = tsi_allocate(prepared->distinct, sizeof *kept);
    if (kept == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t i = 0; i < prepared->distinct; i++) {
        const uint32_t row = prepared->coordinates.source[i] = *tsi_lists_items(lists, i);
        kept[i] = (*approx)[row];
    }
    free(*approx);
    *approx = kept;
    return TSW_OK;
}

tsw_status tsi_find_irrational_lines(tsi_prepared_input *prepared, const tsw_options *options) {
    TSI_TRY(group(&prepared->line_rows, prepared, true, prepared->rows, options));
    tsi_prepared_find_infinity(prepared);
    prepared->coordinates.lines = prepared->distinct;
    return keep_first_rows(&prepared->coordinates.line, prepared, &prepared->line_rows);
}

tsw_status tsi_find_irrational_points(tsi_prepared_input *prepared, uint32_t count,
                                      const tsw_options *options) {
    TSI_TRY(group(&prepared->point_rows, prepared, false, count, options));
    prepared->coordinates.points = prepared->distinct;
    return keep_first_rows(&prepared->coordinates.point, prepared, &prepared->point_rows);
}
