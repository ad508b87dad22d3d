/* The jobs on areas: overlays, the polygons of faces, and points in polygons. */
#include "task.h"

#include <stdlib.h>
#include <string.h>

/* An array is one list of ROWS. */
static void put_array(task *t, const uint32_t *items, size_t count) {
    if (items != NULL) {
        put_items(t, ROWS, items, count);
    }
    end_list(t, ROW_STOPS, ROWS);
}

static void put_lists(task *t, tsw_lists lists, uint32_t count) {
    put_array(t, lists.starts, (size_t)count + 1);
    put_array(t, lists.items, lists.starts != NULL ? lists.starts[count] : 0);
}

/* The POINTS, the AREAS, and the repairs in NUMBERS. The lists of ROWS are the three arrays of
 * starts, and then the starts and the items of shapes, left and right for each layer. */
static void put_features(task *t, tsw_features *features) {
    put_array(t, features->feature_starts, (size_t)features->count + 1);
    put_array(t, features->part_starts, (size_t)features->parts + 1);
    put_array(t, features->chain_starts, (size_t)features->chains + 1);
    for (size_t layer = 0; layer < 2; layer++) {
        put_lists(t, features->shapes[layer], features->count);
        put_lists(t, features->left[layer], features->count);
        put_lists(t, features->right[layer], features->count);
    }
    put_number(t, features->repairs);
    if (!t->exact) {
        put_items(t, POINTS, features->xy, 2 * (size_t)features->points);
    }
    if (!t->exact && features->area != NULL) {
        put_items(t, AREAS, features->area, features->count);
    }
    for (uint32_t i = 0; t->exact && i < features->points && goes_on(t, -1); i++) {
        put_point(t, POINTS, tsw_features_point(features, i));
    }
    for (uint32_t i = 0;
         t->exact && features->area != NULL && i < features->count && goes_on(t, -1); i++) {
        succeeds(t, tsw_features_area_q(t->x, features, i));
        put_fraction(t, AREAS, t->x);
    }
    tsw_features_free(features);
}

/* The data begins with the text of the grid, which is empty for none. The third argument asks for
 * the nearest doubles of the exact corners. */
static tsw_rounding rounding_of(const task *t) {
    return (tsw_rounding){t->data[0] != '\0' ? t->data : NULL, t->exact || t->argument[2]};
}

/* The arguments are a tsw_operation, and whether there are groups. These follow the grid and its
 * zero byte in the data. */
void job_overlay(task *t) {
    const size_t count = (size_t)tsw_shapes_count(t->shapes[0]) + tsw_shapes_count(t->shapes[1]);
    const size_t start = strlen(t->data) + 1;
    uint32_t *groups = NULL;
    if (t->argument[1] &&
        succeeds(t, t->data_size == start + count * sizeof *groups ? TSW_OK : TSW_ERR_ARGUMENT)) {
        groups = calloc(count + 1, sizeof *groups);
        if (succeeds(t, groups != NULL ? TSW_OK : TSW_ERR_MEMORY) && groups != NULL) {
            memcpy(groups, &t->data[start], count * sizeof *groups);
        }
    }
    const tsw_rounding rounding = rounding_of(t);
    tsw_features *features = NULL;
    if (t->status == TSW_OK &&
        succeeds(t, tsw_overlay(&features, (tsw_operation)t->argument[0], t->shapes[0],
                                t->shapes[1], groups, &rounding, t->options))) {
        put_features(t, features);
    }
    free(groups);
}

/* A feature for each face. */
void job_face_polygons(task *t) {
    const tsw_rounding rounding = rounding_of(t);
    tsw_dcel *dcel = NULL;
    tsw_features *features = NULL;
    if (succeeds(t, tsw_dcel_new(&dcel, t->input[0], t->options)) &&
        succeeds(t, tsw_dcel_polygons(&features, dcel, &rounding, t->options))) {
        put_features(t, features);
    }
    tsw_dcel_free(dcel);
}

/* Gives the first input its index. No other task may have that input yet. */
void job_index(task *t) {
    if (succeeds(t, t->index != NULL && *t->index == NULL ? TSW_OK : TSW_ERR_ARGUMENT) &&
        t->index != NULL) {
        succeeds(t, tsw_index_new(t->index, t->shapes[0], t->options));
    }
}

/* For the points of the second input, four lists of ROWS: the starts and the items of the shapes,
 * and those of the boundary. */
void job_inside(task *t) {
    tsw_inside *inside = NULL;
    if (succeeds(t, tsw_inside_new(&inside, t->index != NULL ? *t->index : NULL, t->input[1],
                                   t->options))) {
        put_lists(t, inside->shapes, inside->count);
        put_lists(t, inside->boundary, inside->count);
    }
    tsw_inside_free(inside);
}
