/* Makes the public arrays of features, and gives their exact points. */
#include "overlay/features.h"

#include "base/memory.h"
#include "overlay/decimals.h"

static tsw_status start(tsi_features *features) {
    features->points = tsi_nodes_as_points(&features->nodes);
    TSI_TRY(tsi_append_index(&features->feature_starts, 0, NULL));
    TSI_TRY(tsi_append_index(&features->part_starts, 0, NULL));
    return tsi_append_index(&features->chain_starts, 0, NULL);
}

tsw_status tsi_features_make(tsw_features **result, const tsw_rounding *rounding,
                             tsw_status (*make)(tsi_features *features, mpq_srcptr step, void *job),
                             void *job) {
    const fenv_t callers = tsi_default_environment();
    mpq_t step;
    tsi_features *features = NULL;
    tsw_status status = tsi_parse_step(step, rounding != NULL ? rounding->grid : NULL);
    if (status == TSW_OK) {
        features = tsi_allocate(1, sizeof *features);
        status = features != NULL ? start(features) : TSW_ERR_MEMORY;
    }
    if (status == TSW_OK) {
        status = make(features, step, job);
    }
    *result = features != NULL ? &features->public : NULL;
    if (status != TSW_OK) {
        tsw_features_free(*result);
        *result = NULL;
    }
    mpq_clear(step);
    fesetenv(&callers);
    return status;
}

/* Makes the lists of one layer, which has the shapes from `first` to before `end`. Its two arrays
 * are one block. */
static tsw_status select_layer(tsw_lists *layer, const tsi_growing_lists *both, uint32_t first,
                               uint32_t end) {
    const uint32_t *shape = both->items.items;
    const uint32_t *list_end = both->ends.items;
    size_t count = 0;
    for (size_t i = 0; i < both->items.count; i++) {
        count += shape[i] >= first && shape[i] < end;
    }
    uint32_t *starts = tsi_allocate(both->ends.count + 1 + count, sizeof *starts);
    if (starts == NULL) {
        return TSW_ERR_MEMORY;
    }
    uint32_t *items = &starts[both->ends.count + 1];
    for (uint32_t list = 0, i = 0, kept = 0; list < both->ends.count; starts[++list] = kept) {
        for (; i < list_end[list]; i++) {
            if (shape[i] >= first && shape[i] < end) {
                items[kept++] = shape[i] - first;
            }
        }
    }
    *layer = (tsw_lists){starts, items};
    return TSW_OK;
}

static tsw_lists *public_lists(tsw_features *features, int kind) {
    return kind == TSI_OWN_SHAPES    ? features->shapes
           : kind == TSI_LEFT_SHAPES ? features->left
                                     : features->right;
}

tsw_status tsi_features_finish(tsi_features *features, tsi_drawing *drawing, uint32_t first_layer,
                               const tsw_options *options) {
    tsw_features *result = &features->public;
    result->count = (uint32_t)features->feature_starts.count - 1;
    result->parts = (uint32_t)features->part_starts.count - 1;
    result->chains = (uint32_t)features->chain_starts.count - 1;
    result->points = (uint32_t)features->node.count;
    result->feature_starts = features->feature_starts.items;
    result->part_starts = features->part_starts.items;
    result->chain_starts = features->chain_starts.items;
    result->repairs = drawing->repairs;
    for (int kind = TSI_OWN_SHAPES; kind <= TSI_RIGHT_SHAPES; kind++) {
        if (features->lists[kind].made) {
            TSI_TRY(select_layer(&public_lists(result, kind)[0], &features->lists[kind], 0,
                                 first_layer));
            TSI_TRY(select_layer(&public_lists(result, kind)[1], &features->lists[kind],
                                 first_layer, TSW_NONE));
        }
        tsi_growing_lists_clear(&features->lists[kind]);
    }
    tsi_plane_graph_clear(&drawing->graph);
    double(*xy)[2] = tsi_allocate(result->points, sizeof *xy);
    if (xy == NULL) {
        return TSW_ERR_MEMORY;
    }
    result->xy = *xy;
    const uint32_t *node = features->node.items;
    for (uint32_t i = 0; i < result->points; i++) {
        memcpy(xy[i], drawing->nodes.xy[node[i]], sizeof *xy);
    }
    bool *all_digits = NULL;
    const tsw_status status =
        tsi_mark_all_digits(&all_digits, result->xy, result->points, drawing, options);
    result->all_digits = all_digits;
    features->nodes = tsi_drawing_exact_nodes(drawing);
    const tsi_node_inputs inputs = features->nodes.inputs;
    for (int k = 0; k < 3; k++) {
        const tsw_input *input = k < 2 ? inputs.corners[k] : inputs.segments;
        features->held[k] = input != NULL ? tsi_input_hold(input) : NULL;
    }
    drawing->nodes = (tsi_nodes){0};
    drawing->multiples = NULL;
    return status;
}

/* The user sees the arrays as constant. */
static void release(const void *array) {
    void *own;
    memcpy((void *)&own, (const void *)&array, sizeof own);
    free(own);
}

void tsw_features_free(tsw_features *features) {
    if (features == NULL) {
        return;
    }
    tsi_features *own = (tsi_features *)features;
    for (int kind = TSI_OWN_SHAPES; kind <= TSI_RIGHT_SHAPES; kind++) {
        release(public_lists(features, kind)[0].starts);
        release(public_lists(features, kind)[1].starts);
        tsi_growing_lists_clear(&own->lists[kind]);
    }
    release(features->xy);
    release(features->all_digits);
    release(features->area);
    tsi_array_clear(&own->feature_starts);
    tsi_array_clear(&own->part_starts);
    tsi_array_clear(&own->chain_starts);
    tsi_array_clear(&own->node);
    tsi_nodes_clear(&own->nodes);
    for (int k = 0; k < 3; k++) {
        tsw_input_free(own->held[k]);
    }
    tsw_dcel_free(own->dcel);
    free(own);
}

tsw_point tsw_features_point(const tsw_features *features, uint32_t i) {
    if (features == NULL || i >= features->points) {
        return tsi_no_point(TSW_ERR_ARGUMENT);
    }
    const tsi_features *own = (const tsi_features *)features;
    const uint32_t node = ((const uint32_t *)own->node.items)[i];
    return own->dcel != NULL ? tsw_dcel_point(own->dcel, node) : tsi_point_of(&own->points, node);
}

/* Twice the signed area between the x axis and the sides that end at the points from `first` to
 * before `end`. Adding halves keeps the fractions short until the last steps. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static tsw_status add_trapezoids(mpq_ptr sum, const tsw_features *features, uint32_t first,
                                 uint32_t end) {
    mpq_t q[4];
    mpq_inits(q[0], q[1], q[2], q[3], NULL);
    tsw_status status = TSW_OK;
    if (end - first == 1) {
        for (uint32_t k = 0; k < 2 && status == TSW_OK; k++) {
            status = tsw_point_q((mpq_ptr[]){q[2 * k], q[2 * k + 1]},
                                 tsw_features_point(features, first - 1 + k));
        }
        mpq_sub(q[0], q[0], q[2]);
        mpq_add(q[1], q[1], q[3]);
        mpq_mul(q[0], q[0], q[1]);
    } else {
        const uint32_t middle = first + (end - first) / 2;
        status = add_trapezoids(q[0], features, first, middle);
        if (status == TSW_OK) {
            status = add_trapezoids(q[1], features, middle, end);
        }
        mpq_add(q[0], q[0], q[1]);
    }
    mpq_swap(sum, q[0]);
    mpq_clears(q[0], q[1], q[2], q[3], NULL);
    return status;
}

/* The same for the rings from `first` to before `end`. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static tsw_status add_rings(mpq_ptr sum, const tsw_features *features, uint32_t first,
                            uint32_t end) {
    if (end - first == 1) {
        return add_trapezoids(sum, features, features->chain_starts[first] + 1,
                              features->chain_starts[end]);
    }
    const uint32_t middle = first + (end - first) / 2;
    mpq_t rest;
    mpq_init(rest);
    tsw_status status = add_rings(sum, features, first, middle);
    if (status == TSW_OK) {
        status = add_rings(rest, features, middle, end);
    }
    mpq_add(sum, sum, rest);
    mpq_clear(rest);
    return status;
}

tsw_status tsw_features_area_q(mpq_ptr area, const tsw_features *features, uint32_t feature) {
    if (area == NULL || features == NULL || feature >= features->count) {
        return TSW_ERR_ARGUMENT;
    }
    const uint32_t first = features->part_starts[features->feature_starts[feature]];
    const uint32_t end = features->part_starts[features->feature_starts[feature + 1]];
    const bool lines = features->left[0].starts != NULL;
    mpq_set_ui(area, 0, 1);
    TSI_TRY(first < end && !lines ? add_rings(area, features, first, end) : TSW_OK);
    mpq_div_2exp(area, area, 1);
    return TSW_OK;
}
