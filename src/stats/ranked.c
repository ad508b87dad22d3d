#include "stats/ranked.h"
#include "base/memory.h"

enum { REPORT_STEPS = 1 << 16, ROW_BYTES = 2 * sizeof(uint32_t) + sizeof(tsw_lane) };

tsw_status tsw_ranked_start(tsw_ranked *sweep, const tsw_input *lines, size_t row_bytes,
                            const tsw_options *options) {
    *sweep = (tsw_ranked){.options = tsw_options_inner(options), .share = 1};
    tsw_status status =
        tsw_options_afford(options, (uint64_t)lines->rows * (row_bytes + ROW_BYTES));
    status = status == TSW_OK ? tsw_sweep_new(&sweep->plain, lines, &sweep->options) : status;
    if (status != TSW_OK) {
        return status;
    }
    const tsw_scene *scene = sweep->plain->scene;
    tsw_cut *cut = &sweep->plain->cut;
    sweep->cut = cut;
    sweep->rows = scene->rows;
    sweep->weighted = scene->rows != cut->size;
    sweep->weight = tsw_allocate((size_t)cut->size + 2, sizeof *sweep->weight);
    sweep->below = tsw_allocate((size_t)cut->size + 2, sizeof *sweep->below);
    sweep->rounded =
        scene->geometry.tiny ? tsw_allocate((size_t)cut->size + 2, sizeof(tsw_lane)) : cut->lane;
    if (sweep->weight == NULL || sweep->below == NULL || sweep->rounded == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t level = 1; level <= cut->size; level++) {
        const uint32_t lane = cut->order[level];
        sweep->weight[lane] = tsw_lists_size(&scene->line_rows, cut->line[lane]);
        sweep->below[level + 1] = sweep->below[level] + sweep->weight[lane];
        tsw_line_get_d(sweep->rounded[lane].c, &scene->geometry, cut->line[lane], false);
    }
    sweep->rounded[0] = cut->lane[0];
    sweep->rounded[cut->size + 1] = cut->lane[cut->size + 1];
    return TSW_OK;
}

tsw_status tsw_ranked_start_dual(tsw_ranked *sweep, const tsw_input *points, size_t row_bytes,
                                 const tsw_options *options) {
    *sweep = (tsw_ranked){0};
    tsw_input *lines = NULL;
    tsw_status status = tsw_input_dual(&lines, points);
    status = status == TSW_OK ? tsw_ranked_start(sweep, lines, row_bytes, options) : status;
    tsw_input_free(lines);
    return status;
}

void tsw_ranked_clear(tsw_ranked *sweep) {
    if (sweep->cut != NULL && sweep->rounded != sweep->cut->lane) {
        free(sweep->rounded);
    }
    tsw_sweep_free(sweep->plain);
    free(sweep->weight);
    free(sweep->below);
}

tsw_sweep *tsw_ranked_release(tsw_ranked *sweep) {
    tsw_sweep *plain = sweep->plain;
    sweep->plain = NULL;
    return plain;
}

/* The copies tell the compiler that writing a level changes no field of the structures. */
void tsw_ranked_pass_all(tsw_ranked *sweep, const tsw_range *vertices, uint32_t count) {
    tsw_cut cut = *sweep->cut;
    tsw_ranked copy = *sweep;
    copy.cut = &cut;
    for (uint32_t i = 0; i < count; i++) {
        const tsw_range vertex = vertices[i];
        if (vertex.high == vertex.low + 1) {
            tsw_ranked_pass(&copy, (tsw_range){vertex.low, vertex.low + 1});
        } else {
            tsw_ranked_pass(&copy, vertex);
        }
    }
    *sweep->cut = cut;
}

tsw_status tsw_ranked_repair(tsw_ranked *sweep) {
    tsw_cut *cut = sweep->cut;
    tsw_cut_repair(cut);
    if (cut->steps < sweep->next_report) {
        return TSW_OK;
    }
    /* A consumer's work at a vertex may grow with its rows. */
    sweep->next_report = cut->steps + (uint64_t)REPORT_STEPS * cut->size / sweep->rows;
    return tsw_options_report(&sweep->options,
                              sweep->share * ((double)cut->pairs / (double)sweep->plain->pairs));
}

tsw_status tsw_ranked_finish(const tsw_ranked *sweep) {
    return tsw_cut_arrived(sweep->cut) && sweep->cut->pairs == sweep->plain->pairs
               ? TSW_OK
               : TSW_ERR_INTERNAL;
}

uint32_t tsw_ranked_level(const tsw_ranked *sweep, uint32_t rank) {
    uint32_t low = 1;
    uint32_t high = sweep->cut->size;
    while (low < high) {
        const uint32_t middle = high - (high - low) / 2;
        if (sweep->below[middle] <= rank) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    return low;
}

uint32_t tsw_ranked_line(const tsw_ranked *sweep, uint32_t rank) {
    return sweep->cut->line[sweep->cut->order[tsw_ranked_level(sweep, rank)]];
}
