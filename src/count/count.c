/* Choosing the method, and running it. */
#include "count/methods.h"
#include "iterator/sweep.h"
#include "predicates/keys.h"

enum { TRIALS = 256, MOST_SAMPLES = 64, FEWEST_SAMPLES = 16 };

/* Do the direct method's keys fail to tell apart where a crossing's steep line meets two others? */
static bool keys_confuse(const tsw_columns *columns, tsw_judge *judge, tsw_site site,
                         uint32_t other) {
    return tsw_slope_compare(judge, site.steep, other) != 0 &&
           tsw_filter_spans(tsw_key_span(columns, judge, site.steep, site.shallow),
                            tsw_key_span(columns, judge, site.steep, other)) == TSW_UNSURE &&
           tsw_site_side(judge, site, other) != 0;
}

/* The direct method is the faster, unless it has to sort much of each row exactly. Shards always
 * take it: the sample may depend on the rounding mode, and they must agree. */
static tsw_status choose_method(tsw_part *part, const tsw_options *options) {
    const tsw_geometry *geometry = &part->scene.geometry;
    part->method = part->scene.kind == TSW_SEGMENTS ? TSW_METHOD_SWEEP : TSW_METHOD_DIRECT;
    if (part->method == TSW_METHOD_SWEEP || options->parts > 1 || geometry->exact_quotients ||
        geometry->lines < MOST_SAMPLES) {
        return TSW_OK;
    }
    tsw_columns columns;
    const tsw_status status = tsw_columns_init(&columns, geometry, NULL, TSW_KERNEL_PORTABLE);
    uint32_t samples = 0;
    uint32_t confused = 0;
    uint32_t other = 0;
    for (uint32_t trial = 1; status == TSW_OK && trial <= TRIALS && samples < MOST_SAMPLES;
         trial++) {
        tsw_site site;
        if (tsw_draw_crossing(&site, &part->judge, trial)) {
            samples++;
            confused += keys_confuse(&columns, &part->judge, site, other);
            other = samples % 2 == 0 ? site.shallow : site.steep;
        }
    }
    if (samples >= FEWEST_SAMPLES && confused > samples / 4) {
        part->method = TSW_METHOD_SWEEP;
    }
    tsw_columns_clear(&columns);
    return status;
}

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
    *part = (tsw_part){.method = options->method, .slab = TSW_WHOLE_PLANE};
    if (tsw_input_kind(input) == TSW_SEGMENTS && part->method == TSW_METHOD_DIRECT) {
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
    if (status == TSW_OK && part->method == TSW_METHOD_AUTO) {
        status = choose_method(part, options);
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
