/* Opening and advancing a sweep. */
#include "iterator/sweep.h"

#include "base/memory.h"
#include "graph/edges.h"

enum {
    STEPS_A_REPORT = 1 << 13,
    STEPS_WITHOUT_ESTIMATE = 1 << 19 /* a shorter sweep is not worth a sample */
};

tsw_status tsw_scene_init(tsw_scene *scene, const tsw_input *input, const tsw_options *options) {
    *scene = (tsw_scene){0};
    switch (tsw_input_kind(input)) {
    case TSW_LINES:
        return tsw_scene_of_lines(scene, input, options);
    case TSW_GRAPH:
    case TSW_NGON:
        return tsw_scene_of_graph(scene, input, options);
    case TSW_SEGMENTS:
        return tsw_scene_of_segments(scene, input, options);
    default:
        return TSW_ERR_ARGUMENT;
    }
}

uint64_t tsw_sweep_size(const tsw_scene *scene) {
    return 224 * (uint64_t)scene->geometry.lines;
}

static tsw_status start_engine(tsw_sweep *sweep) {
    const tsw_scene *scene = sweep->scene;
    if (scene->kind == TSW_SEGMENTS || sweep->options.order == TSW_ORDER_X) {
        sweep->engine = TSW_ENGINE_STRAIGHT;
        return tsw_straight_start(&sweep->straight, scene, &sweep->judge, sweep->slab);
    }
    if (scene->kind == TSW_LINES) {
        sweep->engine = TSW_ENGINE_LINES;
        return tsw_lines_start(&sweep->cut, &sweep->pairs, &sweep->judge, sweep->slab);
    }
    sweep->engine = TSW_ENGINE_WALL;
    return tsw_wall_start(&sweep->wall, &sweep->cut, scene, &sweep->judge, sweep->slab);
}

static tsw_status start(tsw_sweep *sweep) {
    const tsw_scene *scene = sweep->scene;
    tsw_status status = tsw_options_afford(&sweep->options, tsw_sweep_size(scene));
    if (status != TSW_OK) {
        return status;
    }
    sweep->vertex = (tsw_vertex){.line = tsw_allocate(scene->geometry.lines, sizeof(uint32_t)),
                                 .reach = tsw_allocate(scene->geometry.lines, sizeof(tsw_reach)),
                                 .sweep = sweep};
    if (sweep->vertex.line == NULL || sweep->vertex.reach == NULL) {
        return TSW_ERR_MEMORY;
    }
    return start_engine(sweep);
}

static tsw_status choose_slab(tsw_sweep *sweep) {
    sweep->slab = TSW_WHOLE_PLANE;
    if (sweep->options.parts == 1) {
        return TSW_OK;
    }
    const tsw_status status =
        tsw_borders_init(&sweep->milestones, &sweep->judge, sweep->options.parts);
    if (status == TSW_OK) {
        sweep->slab = tsw_borders_slab(&sweep->milestones, sweep->options.part, 0, 1);
    }
    return status;
}

/* Sweeps `scene` in `slab`; or, if the scene is NULL, the part of `input` that the options name. */
static tsw_status create(tsw_sweep **created, const tsw_input *input, const tsw_scene *scene,
                         tsw_slab slab, const tsw_options *options) {
    if (created == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    tsw_sweep *sweep = *created = tsw_allocate(1, sizeof *sweep);
    if (sweep == NULL) {
        return TSW_ERR_MEMORY;
    }
    sweep->options = tsw_options_copy(options);
    sweep->scene = scene != NULL ? scene : &sweep->own_scene;
    sweep->slab = slab;
    tsw_status status = scene != NULL ? TSW_OK : tsw_scene_init(&sweep->own_scene, input, options);
    if (status == TSW_OK) {
        status = tsw_judge_init(&sweep->judge, &sweep->scene->geometry);
    }
    if (status == TSW_OK && scene == NULL) {
        status = choose_slab(sweep);
    }
    if (status == TSW_OK) {
        status = start(sweep);
    }
    if (status != TSW_OK) {
        tsw_sweep_free(sweep);
        *created = NULL;
    }
    return status;
}

tsw_status tsw_sweep_new(tsw_sweep **sweep, const tsw_input *input, const tsw_options *options) {
    return create(sweep, input, NULL, TSW_WHOLE_PLANE, options);
}

tsw_status tsw_sweep_open(tsw_sweep **sweep, const tsw_scene *scene, tsw_slab slab,
                          const tsw_options *options) {
    return create(sweep, NULL, scene, slab, options);
}

void tsw_sweep_free(tsw_sweep *sweep) {
    if (sweep == NULL) {
        return;
    }
    tsw_cut_clear(&sweep->cut);
    tsw_wall_clear(&sweep->wall);
    tsw_straight_clear(&sweep->straight);
    tsw_borders_clear(&sweep->milestones);
    tsw_judge_clear(&sweep->judge);
    tsw_scene_clear(&sweep->own_scene);
    free(sweep->vertex.line);
    free(sweep->vertex.reach);
    free(sweep);
}

/* The share of a sample of the slab's vertices that lie behind the sweep. */
static double share_passed(tsw_sweep *sweep) {
    tsw_site here = sweep->vertex.site;
    if (sweep->engine == TSW_ENGINE_WALL) {
        here = tsw_point_site(sweep->wall.point - (sweep->wall.point > 0));
    }
    const double from = tsw_borders_rank(&sweep->milestones, &sweep->judge, sweep->slab.from);
    const double to = tsw_borders_rank(&sweep->milestones, &sweep->judge, sweep->slab.to);
    return (tsw_borders_rank(&sweep->milestones, &sweep->judge, here) - from) / (to - from + 1);
}

static tsw_status report(tsw_sweep *sweep) {
    const uint64_t steps = sweep->steps + sweep->cut.steps;
    if (sweep->options.progress == NULL || steps < sweep->next_report) {
        return TSW_OK;
    }
    sweep->next_report = steps + STEPS_A_REPORT;
    double done = 0;
    if (sweep->engine == TSW_ENGINE_LINES) {
        done = (double)sweep->cut.pairs / (double)(sweep->pairs + 1);
    } else if (steps > STEPS_WITHOUT_ESTIMATE) {
        if (sweep->milestones.site == NULL &&
            tsw_borders_init(&sweep->milestones, &sweep->judge, sweep->options.parts) != TSW_OK) {
            return TSW_ERR_MEMORY;
        }
        done = share_passed(sweep);
    }
    return tsw_options_report(&sweep->options, done);
}

TSW_INLINE const tsw_vertex *pass(tsw_sweep *sweep, tsw_range range) {
    tsw_vertex_set_range(&sweep->vertex, &sweep->cut, range);
    tsw_cut_pass(&sweep->cut, range);
    return &sweep->vertex;
}

TSW_OUT_OF_LINE const tsw_vertex *pass_multiple(tsw_sweep *sweep) {
    return pass(sweep, sweep->cut.ready[sweep->cut.ready_count]);
}

/* With a degree that is known to be 2, the loops of a step vanish. */
TSW_INLINE const tsw_vertex *pass_ready(tsw_sweep *sweep) {
    const tsw_range *range = &sweep->cut.ready[--sweep->cut.ready_count];
    return TSW_RARELY(range->high - range->low > 1)
               ? pass_multiple(sweep)
               : pass(sweep, (tsw_range){range->low, range->low + 1});
}

static const tsw_vertex *end(tsw_sweep *sweep, tsw_status status) {
    sweep->status = status;
    sweep->ended = true;
    sweep->cut.ready_count = 0;
    return NULL;
}

/* Everything that a topological sweep does but passing a vertex that is ready. */
TSW_OUT_OF_LINE const tsw_vertex *advance_cut(tsw_sweep *sweep) {
    tsw_cut *cut = &sweep->cut;
    tsw_cut_repair(cut);
    const tsw_status status = report(sweep);
    if (status != TSW_OK) {
        return end(sweep, status);
    }
    if (cut->ready_count > 0) {
        return pass_ready(sweep);
    }
    const bool lines = sweep->engine == TSW_ENGINE_LINES;
    if (!tsw_cut_arrived(cut) || (lines && cut->pairs != sweep->pairs)) {
        return end(sweep, TSW_ERR_INTERNAL);
    }
    if (lines || !tsw_wall_advance(&sweep->wall, &sweep->vertex)) {
        return end(sweep, TSW_OK);
    }
    sweep->steps++;
    return &sweep->vertex;
}

TSW_OUT_OF_LINE const tsw_vertex *advance_straight(tsw_sweep *sweep) {
    const tsw_status status = sweep->steps % STEPS_A_REPORT == 0 ? report(sweep) : TSW_OK;
    if (status != TSW_OK || !tsw_straight_advance(&sweep->straight, &sweep->vertex)) {
        return end(sweep, status);
    }
    sweep->steps++;
    return &sweep->vertex;
}

const tsw_vertex *tsw_sweep_next(tsw_sweep *sweep) {
    if (sweep != NULL && sweep->cut.ready_count > sweep->cut.resting) {
        return pass_ready(sweep);
    }
    if (sweep == NULL || sweep->ended) {
        return NULL;
    }
    return sweep->engine == TSW_ENGINE_STRAIGHT ? advance_straight(sweep) : advance_cut(sweep);
}

tsw_status tsw_sweep_status(const tsw_sweep *sweep) {
    return sweep != NULL ? sweep->status : TSW_ERR_ARGUMENT;
}

uint64_t tsw_sweep_counter(const tsw_sweep *sweep, tsw_counter counter) {
    if (sweep == NULL || (uint32_t)counter > TSW_COUNTER_EXACT_TESTS) {
        return 0;
    }
    if (counter == TSW_COUNTER_STEPS) {
        return sweep->steps + sweep->cut.steps + sweep->cut.passed_count;
    }
    return counter == TSW_COUNTER_BAY_EDGES
               ? sweep->cut.bay_edges
               : sweep->judge.decided[counter - TSW_COUNTER_FILTER_TESTS];
}
