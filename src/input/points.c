/* Prepares inputs of points and of segments.
 *
 * Points are sorted from left to right, and equal ones are merged. The ends of segments are treated
 * as points first. A segment is then two point numbers, so sorting and merging the segments takes
 * no further arithmetic.
 */
#include "base/memory.h"
#include "input/irrational.h"
#include "predicates/segments/exact.h"

/* The input's numbers are taken two at a time. */
static uint64_t abscissa(void *numbers, uint32_t pair) {
    return tsi_scaled_key(tsi_number_to_scaled((const tsi_number *)numbers + 2 * (size_t)pair));
}

static int compare_pairs(void *numbers, uint32_t earlier, uint32_t later) {
    const tsi_number *a = (const tsi_number *)numbers + 2 * (size_t)earlier;
    const tsi_number *b = (const tsi_number *)numbers + 2 * (size_t)later;
    return tsi_point_compare(a, b);
}

/* Leaves in point_rows the pairs, not the rows, of each point. */
static tsw_status find_points(tsi_prepared_input *prepared, uint32_t count,
                              const tsw_options *options) {
    if (prepared->input->expressions != NULL) {
        return tsi_find_irrational_points(prepared, count, options);
    }
    uint32_t points = 0;
    const tsw_status status =
        tsi_lists_group(&prepared->point_rows, &points, count, abscissa, compare_pairs,
                        *tsi_input_table(prepared->input), options);
    if (status != TSW_OK) {
        return status;
    }
    uint32_t *source = tsi_allocate(points, sizeof *source);
    if (source == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t p = 0; p < points; p++) {
        source[p] = *tsi_lists_items(&prepared->point_rows, p);
    }
    prepared->distinct = points;
    return tsi_coordinates_set_points(&prepared->coordinates, tsi_input_table(prepared->input),
                                      source, points);
}

static tsw_status find_corners(tsi_prepared_input *prepared) {
    tsw_status status = tsi_coordinates_set_ngon(&prepared->coordinates, prepared->rows);
    if (status == TSW_OK) {
        status = tsi_lists_init(&prepared->point_rows, prepared->rows, prepared->rows);
    }
    for (uint32_t p = 0; p < prepared->rows && status == TSW_OK; p++) {
        prepared->point_rows.item[p] = prepared->coordinates.source[p];
        prepared->point_rows.start[p + 1] = p + 1;
    }
    prepared->distinct = prepared->rows;
    return status;
}

tsw_status tsi_prepare_points(tsi_prepared_input *prepared, const tsw_input *input,
                              const tsw_options *options) {
    const tsw_status status = tsi_prepared_begin(prepared, input, 64, options);
    if (status != TSW_OK) {
        return status;
    }
    if (input->kind == TSW_NGON) {
        return find_corners(prepared);
    }
    return input->kind == TSW_POINTS ? find_points(prepared, input->rows, options)
                                     : TSW_ERR_ARGUMENT;
}

static uint64_t left_end(void *context, uint32_t row) {
    return 2 * (uint64_t)((const uint32_t *)context)[2 * (size_t)row];
}

static int compare_ends(void *context, uint32_t earlier, uint32_t later) {
    const uint32_t *a = (const uint32_t *)context + 2 * (size_t)earlier;
    const uint32_t *b = (const uint32_t *)context + 2 * (size_t)later;
    const int k = a[0] == b[0];
    return (a[k] > b[k]) - (a[k] < b[k]);
}

/* Fills in the left and the right point of each row, and turns the pairs of each point into rows.
 */
static void find_ends(uint32_t (*row_ends)[2], tsi_prepared_input *prepared) {
    tsi_lists *lists = &prepared->point_rows;
    for (uint32_t p = 0; p < prepared->coordinates.points; p++) {
        for (uint32_t i = lists->start[p]; i < lists->start[p + 1]; i++) {
            uint32_t *ends = row_ends[lists->item[i] /= 2];
            ends[0] = ends[1];
            ends[1] = p;
        }
    }
}

static tsw_status join_ends(tsi_prepared_input *prepared, uint32_t (*row_ends)[2],
                            const tsw_options *options) {
    const uint32_t points = prepared->coordinates.points;
    prepared->first_line = tsi_allocate((size_t)points + 1, sizeof *prepared->first_line);
    uint32_t(*ends)[2] = tsi_allocate(prepared->distinct, sizeof *ends);
    if (prepared->first_line == NULL || ends == NULL) {
        free(ends);
        return TSW_ERR_MEMORY;
    }
    for (uint32_t line = 0; line < prepared->distinct; line++) {
        memcpy(ends[line], row_ends[*tsi_lists_items(&prepared->line_rows, line)], sizeof *ends);
        prepared->first_line[ends[line][0] + 1]++;
    }
    for (uint32_t p = 0; p < points; p++) {
        prepared->first_line[p + 1] += prepared->first_line[p];
    }
    return tsi_coordinates_join(&prepared->coordinates, ends, prepared->distinct, false, options);
}

tsw_status tsi_prepare_segments(tsi_prepared_input *prepared, const tsw_input *input,
                                const tsw_options *options) {
    tsw_status status = tsi_prepared_begin(prepared, input, 200, options);
    if (status == TSW_OK) {
        status = find_points(prepared, 2 * input->rows, options);
    }
    if (status != TSW_OK) {
        return status;
    }
    uint32_t(*row_ends)[2] = tsi_allocate(input->rows, sizeof *row_ends);
    if (row_ends == NULL) {
        return TSW_ERR_MEMORY;
    }
    find_ends(row_ends, prepared);
    status = tsi_lists_group(&prepared->line_rows, &prepared->distinct, input->rows, left_end,
                             compare_ends, row_ends, options);
    if (status == TSW_OK) {
        status = join_ends(prepared, row_ends, options);
    }
    free(row_ends);
    return status;
}
