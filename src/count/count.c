/* Choosing the method, and running it. */
#include "count/methods.h"
#include "iterator/sweep.h"

static tsw_status run_method(tsw_part *part, const tsw_options *options) {
    const tsw_scene *scene = &part->scene;
    if (part->method == TSW_METHOD_SWEEP) {
        return tsw_count_by_sweep(&part->tally, &part->slab, scene, &part->judge, options);
    }
    return scene->kind == TSW_LINES
               ? tsw_count_lines_directly(&part->tally, scene, &part->judge, options)
               : tsw_count_graph_directly(&part->tally, scene, options);
}

tsw_status tsw_part_count(tsw_part *part, const tsw_input *input, const tsw_options *options) {
    const bool segments = tsw_input_kind(input) == TSW_SEGMENTS;
    *part = (tsw_part){.method = options->method, .slab = TSW_WHOLE_PLANE};
    if (part->method == TSW_METHOD_AUTO) {
        part->method = segments ? TSW_METHOD_SWEEP : TSW_METHOD_DIRECT;
    }
    if (segments && part->method == TSW_METHOD_DIRECT) {
        return TSW_ERR_UNSUPPORTED;
    }
    const tsw_scene *scene = &part->scene;
    tsw_status status = tsw_scene_init(&part->scene, input, options);
    if (status == TSW_OK) {
        status = tsw_judge_init(&part->judge, &scene->geometry);
    }
    if (status == TSW_OK) {
        status = tsw_tally_init(&part->tally, scene->kind, scene->rows, scene->distinct);
    }
    if (status == TSW_OK) {
        status = run_method(part, options);
    }
    if (status == TSW_OK && scene->kind == TSW_GRAPH && options->part == 0) {
        status = tsw_count_quadrilaterals(&part->tally.pairs, scene, &part->judge, NULL);
    }
    return status;
}

void tsw_part_clear(tsw_part *part) {
    tsw_tally_clear(&part->tally);
    tsw_judge_clear(&part->judge);
    tsw_scene_clear(&part->scene);
}

tsw_status tsw_count(tsw_counts **counts, const tsw_input *input, const tsw_options *options) {
    if (counts == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    *counts = NULL;
    tsw_options whole = tsw_options_copy(options);
    whole.part = 0;
    whole.parts = 1;
    tsw_part part;
    tsw_status status = tsw_part_count(&part, input, &whole);
    if (status == TSW_OK) {
        status = tsw_tally_counts(counts, &part.tally);
    }
    tsw_part_clear(&part);
    return status;
}
