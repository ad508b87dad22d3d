/* The scenes of points and of segments. */
#include "base/memory.h"
#include "input/scene.h"

/* The input's numbers are taken two at a time. */
static uint64_t abscissa(void *numbers, uint32_t pair) {
    return tsw_wide_key(tsw_number_wide((const tsw_number *)numbers + 2 * (size_t)pair));
}

static int compare_pairs(void *numbers, uint32_t earlier, uint32_t later) {
    const tsw_number *a = (const tsw_number *)numbers + 2 * (size_t)earlier;
    const tsw_number *b = (const tsw_number *)numbers + 2 * (size_t)later;
    const int sign = tsw_number_compare(&a[0], &b[0]);
    return sign != 0 ? sign : tsw_number_compare(&a[1], &b[1]);
}

/* Leaves in point_rows the pairs, not the rows, of each point. */
static tsw_status find_points(tsw_scene *scene, uint32_t count) {
    uint32_t points = 0;
    const tsw_status status = tsw_lists_group(&scene->point_rows, &points, count, abscissa,
                                              compare_pairs, scene->input->value);
    uint32_t *source = status == TSW_OK ? tsw_allocate(points, sizeof *source) : NULL;
    if (source == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t p = 0; p < points; p++) {
        source[p] = *tsw_lists_items(&scene->point_rows, p);
    }
    scene->distinct = points;
    return tsw_geometry_set_points(&scene->geometry, &scene->input->value, source, points);
}

static tsw_status find_corners(tsw_scene *scene) {
    tsw_status status = tsw_geometry_set_ngon(&scene->geometry, scene->rows);
    if (status == TSW_OK) {
        status = tsw_lists_init(&scene->point_rows, scene->rows, scene->rows);
    }
    for (uint32_t p = 0; p < scene->rows && status == TSW_OK; p++) {
        scene->point_rows.item[p] = scene->geometry.source[p];
        scene->point_rows.start[p + 1] = p + 1;
    }
    scene->distinct = scene->rows;
    return status;
}

tsw_status tsw_scene_of_points(tsw_scene *scene, const tsw_input *input,
                               const tsw_options *options) {
    const tsw_status status = tsw_scene_begin(scene, input, 64, options);
    if (status != TSW_OK) {
        return status;
    }
    if (input->kind == TSW_NGON) {
        return find_corners(scene);
    }
    return input->kind == TSW_POINTS ? find_points(scene, input->rows) : TSW_ERR_ARGUMENT;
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
static void find_ends(uint32_t (*row_ends)[2], tsw_scene *scene) {
    tsw_lists *lists = &scene->point_rows;
    for (uint32_t p = 0; p < scene->geometry.points; p++) {
        for (uint32_t i = lists->start[p]; i < lists->start[p + 1]; i++) {
            uint32_t *ends = row_ends[lists->item[i] /= 2];
            ends[0] = ends[1];
            ends[1] = p;
        }
    }
}

static tsw_status join_ends(tsw_scene *scene, uint32_t (*row_ends)[2]) {
    const uint32_t points = scene->geometry.points;
    scene->first_line = tsw_allocate((size_t)points + 1, sizeof *scene->first_line);
    uint32_t(*ends)[2] = tsw_allocate(scene->distinct, sizeof *ends);
    if (scene->first_line == NULL || ends == NULL) {
        free(ends);
        return TSW_ERR_MEMORY;
    }
    for (uint32_t line = 0; line < scene->distinct; line++) {
        memcpy(ends[line], row_ends[*tsw_lists_items(&scene->line_rows, line)], sizeof *ends);
        scene->first_line[ends[line][0] + 1]++;
    }
    for (uint32_t p = 0; p < points; p++) {
        scene->first_line[p + 1] += scene->first_line[p];
    }
    return tsw_geometry_join(&scene->geometry, ends, scene->distinct, false);
}

tsw_status tsw_scene_of_segments(tsw_scene *scene, const tsw_input *input,
                                 const tsw_options *options) {
    tsw_status status = tsw_scene_begin(scene, input, 200, options);
    if (status == TSW_OK) {
        status = find_points(scene, 2 * input->rows);
    }
    if (status != TSW_OK) {
        return status;
    }
    uint32_t(*row_ends)[2] = tsw_allocate(input->rows, sizeof *row_ends);
    if (row_ends == NULL) {
        return TSW_ERR_MEMORY;
    }
    find_ends(row_ends, scene);
    status = tsw_lists_group(&scene->line_rows, &scene->distinct, input->rows, left_end,
                             compare_ends, row_ends);
    if (status == TSW_OK) {
        status = join_ends(scene, row_ends);
    }
    free(row_ends);
    return status;
}
