/* Opening and advancing the public sweep. It chooses one of three algorithms by the kind of input
 * and the order asked for, and hands out their vertices one at a time.
 *
 * Most calls of tsw_sweep_next only take a vertex from the cut's batch and pass it. Everything
 * else is kept out of line: repairing the cut, reporting progress, moving the wall, and the checks
 * at the end.
 */
#include "sweep/iterator/sweep.h"

#include "base/memory.h"
#include "graph/edges.h"

enum {
    STEPS_PER_REPORT = 1 << 13,
    STEPS_WITHOUT_ESTIMATE = 1 << 19 /* a shorter sweep is not worth a sample */
};

tsw_status tsi_prepare(tsi_prepared_input *prepared, const tsw_input *input,
                       const tsw_options *options) {
    *prepared = (tsi_prepared_input){0};
    switch (tsw_input_kind(input)) {
    case TSW_LINES:
        return tsi_prepare_lines(prepared, input, options);
    case TSW_GRAPH:
    case TSW_NGON:
        return tsi_prepare_graph(prepared, input, options);
    case TSW_SEGMENTS:
        return tsi_prepare_segments(prepared, input, options);
    default:
        return TSW_ERR_ARGUMENT;
    }
}

uint64_t tsi_sweep_size(const tsi_prepared_input *prepared) {
    return 224 * (uint64_t)prepared->coordinates.lines;
}

static tsw_status start_engine(tsw_sweep *sweep) {
    const tsi_prepared_input *prepared = sweep->prepared;
    if (prepared->kind == TSW_SEGMENTS || sweep->options.order == TSW_ORDER_X) {
        sweep->engine = TSI_ENGINE_BENTLEY_OTTMANN;
        return tsi_bentley_ottmann_start(&sweep->bentley_ottmann, prepared, &sweep->predicates,
                                         sweep->slab);
    }
    if (prepared->kind == TSW_LINES) {
        sweep->engine = TSI_ENGINE_LINES;
        return tsi_lines_start(&sweep->cut, &sweep->pairs, &sweep->predicates, sweep->slab);
    }
    sweep->engine = TSI_ENGINE_WALL;
    return tsi_wall_start(&sweep->wall, &sweep->cut, prepared, &sweep->predicates, sweep->slab);
}

static tsw_status start(tsw_sweep *sweep) {
    const tsi_prepared_input *prepared = sweep->prepared;
    tsw_status status = tsi_require_memory(&sweep->options, tsi_sweep_size(prepared));
    if (status != TSW_OK) {
        return status;
    }
    sweep->vertex = (tsw_vertex){.line = tsi_allocate(tsw_sweep_lines(sweep), sizeof(uint32_t)),
                                 .reach = tsi_allocate(tsw_sweep_lines(sweep), sizeof(tsw_reach)),
                                 .sweep = sweep};
    if (sweep->vertex.line == NULL || sweep->vertex.reach == NULL) {
        return TSW_ERR_MEMORY;
    }
    return start_engine(sweep);
}

static tsw_status choose_slab(tsw_sweep *sweep) {
    sweep->slab = TSI_WHOLE_PLANE;
    if (sweep->options.parts == 1) {
        return TSW_OK;
    }
    const tsw_status status =
        tsi_borders_init(&sweep->sample, &sweep->predicates, sweep->options.parts);
    if (status == TSW_OK) {
        sweep->slab = tsi_borders_slab(&sweep->sample, sweep->options.part, 0, 1);
    }
    return status;
}

/* Sweeps `prepared` in `slab`; or, if the prepared input is NULL, the part of `input` that the
 * options name. */
static tsw_status create(tsw_sweep **created, const tsw_input *input,
                         const tsi_prepared_input *prepared, tsi_slab slab,
                         const tsw_options *options) {
    if (created == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    tsw_sweep *sweep = *created = tsi_allocate(1, sizeof *sweep);
    if (sweep == NULL) {
        return TSW_ERR_MEMORY;
    }
    sweep->options = tsi_options_copy(options);
    sweep->prepared = prepared != NULL ? prepared : &sweep->own_prepared;
    sweep->slab = slab;
    sweep->points = tsi_points_in_context(&sweep->predicates);
    tsw_status status =
        prepared != NULL ? TSW_OK : tsi_prepare(&sweep->own_prepared, input, options);
    if (status == TSW_OK) {
        status = tsi_predicates_init(&sweep->predicates, &sweep->prepared->coordinates);
    }
    if (status == TSW_OK && prepared == NULL) {
        status = choose_slab(sweep);
    }
    if (status == TSW_OK) {
        status = start(sweep);
    }
    if (status == TSW_OK && input != NULL && input->kind == TSW_LINES) {
        sweep->reaches_infinity =
            input->projective && sweep->options.part + 1 == sweep->options.parts;
        status = tsi_history_init(sweep);
    }
    if (status != TSW_OK) {
        tsw_sweep_free(sweep);
        *created = NULL;
    }
    return status;
}

tsw_status tsw_sweep_new(tsw_sweep **sweep, const tsw_input *input, const tsw_options *options) {
    return create(sweep, input, NULL, TSI_WHOLE_PLANE, options);
}

tsw_status tsi_sweep_open(tsw_sweep **sweep, const tsi_prepared_input *prepared, tsi_slab slab,
                          const tsw_options *options) {
    return create(sweep, NULL, prepared, slab, options);
}

void tsw_sweep_free(tsw_sweep *sweep) {
    if (sweep == NULL) {
        return;
    }
    tsi_cut_clear(&sweep->cut);
    tsi_wall_clear(&sweep->wall);
    tsi_bentley_ottmann_clear(&sweep->bentley_ottmann);
    tsi_borders_clear(&sweep->sample);
    tsi_predicates_clear(&sweep->predicates);
    tsi_prepared_clear(&sweep->own_prepared);
    free(sweep->history.left);
    free(sweep->history.below);
    free(sweep->vertex.line);
    free(sweep->vertex.reach);
    free(sweep);
}

/* The share of a sample of the slab's vertices that lie behind the sweep. */
static double share_passed(tsw_sweep *sweep) {
    tsi_implicit_point here = sweep->vertex.location;
    if (sweep->engine == TSI_ENGINE_WALL) {
        here = tsi_explicit_point(sweep->wall.point - (sweep->wall.point > 0));
    }
    const double from = tsi_borders_rank(&sweep->sample, &sweep->predicates, sweep->slab.from);
    const double to = tsi_borders_rank(&sweep->sample, &sweep->predicates, sweep->slab.to);
    return (tsi_borders_rank(&sweep->sample, &sweep->predicates, here) - from) / (to - from + 1);
}

static tsw_status report(tsw_sweep *sweep) {
    const uint64_t steps = sweep->steps + sweep->cut.steps;
    if (sweep->options.progress == NULL || steps < sweep->next_report) {
        return TSW_OK;
    }
    sweep->next_report = steps + STEPS_PER_REPORT;
    double done = 0;
    if (sweep->engine == TSI_ENGINE_LINES) {
        done = (double)sweep->cut.pairs / (double)(sweep->pairs + 1);
    } else if (steps > STEPS_WITHOUT_ESTIMATE) {
        if (sweep->sample.location == NULL &&
            tsi_borders_init(&sweep->sample, &sweep->predicates, sweep->options.parts) != TSW_OK) {
            return TSW_ERR_MEMORY;
        }
        done = share_passed(sweep);
    }
    return tsi_options_report(&sweep->options, done);
}

TSI_INLINE const tsw_vertex *pass(tsw_sweep *sweep, tsi_range range) {
    tsi_vertex_set_range(&sweep->vertex, &sweep->cut, range);
    tsi_cut_pass(&sweep->cut, range);
    return &sweep->vertex;
}

TSI_OUT_OF_LINE const tsw_vertex *pass_multiple(tsw_sweep *sweep, uint32_t low, uint32_t high) {
    return pass(sweep, (tsi_range){low, high});
}

/* Where the compiler knows that the degree is 2, the loops of a step vanish. */
TSI_INLINE const tsw_vertex *pass_ready(tsw_sweep *sweep, tsi_range range) {
    return TSI_RARELY(range.high - range.low > 1)
               ? pass_multiple(sweep, range.low, range.high)
               : pass(sweep, (tsi_range){range.low, range.low + 1});
}

static const tsw_vertex *end(tsw_sweep *sweep, tsw_status status) {
    sweep->status = status;
    sweep->ended = true;
    if (sweep->cut.passed_count > 0) {
        tsi_sweep_repair(sweep); /* or a later repair would make more vertices ready */
    }
    uint32_t dropped = 0;
    (void)tsi_cut_take_all(&sweep->cut, &dropped);
    return NULL;
}

/* All finite vertices have been passed. */
TSI_OUT_OF_LINE const tsw_vertex *advance_at_infinity(tsw_sweep *sweep) {
    sweep->at_infinity = sweep->reaches_infinity;
    if (!sweep->reaches_infinity || !tsi_pass_at_infinity(sweep)) {
        return end(sweep, TSW_OK);
    }
    sweep->steps++;
    return &sweep->vertex;
}

/* The cut's batch is used up. Repairs the cut and starts the next batch; if there is none, the cut
 * has arrived at the wall or at the end. */
TSI_OUT_OF_LINE const tsw_vertex *advance_cut(tsw_sweep *sweep) {
    tsi_cut *cut = &sweep->cut;
    tsi_sweep_repair(sweep);
    const tsw_status status = report(sweep);
    if (status != TSW_OK) {
        return end(sweep, status);
    }
    tsi_range range;
    if (tsi_cut_take(cut, &range)) {
        return pass_ready(sweep, range);
    }
    const bool lines = sweep->engine == TSI_ENGINE_LINES;
    if (!tsi_cut_arrived(cut) || (lines && cut->pairs != sweep->pairs)) {
        return end(sweep, TSW_ERR_INTERNAL);
    }
    if (lines || !tsi_wall_advance(&sweep->wall, &sweep->vertex)) {
        return advance_at_infinity(sweep);
    }
    sweep->steps++;
    return &sweep->vertex;
}

TSI_OUT_OF_LINE const tsw_vertex *advance_bentley_ottmann(tsw_sweep *sweep) {
    const tsw_status status = sweep->steps % STEPS_PER_REPORT == 0 ? report(sweep) : TSW_OK;
    if (status != TSW_OK) {
        return end(sweep, status);
    }
    if (!tsi_bentley_ottmann_advance(&sweep->bentley_ottmann, &sweep->vertex)) {
        return advance_at_infinity(sweep);
    }
    tsi_history_note_vertex(sweep);
    sweep->steps++;
    return &sweep->vertex;
}

const tsw_vertex *tsw_sweep_next(tsw_sweep *sweep) {
    tsi_range range;
    if (sweep != NULL && tsi_cut_take(&sweep->cut, &range)) {
        return pass_ready(sweep, range);
    }
    if (sweep == NULL || sweep->ended) {
        return NULL;
    }
    if (sweep->at_infinity) {
        return advance_at_infinity(sweep);
    }
    return sweep->engine == TSI_ENGINE_BENTLEY_OTTMANN ? advance_bentley_ottmann(sweep)
                                                       : advance_cut(sweep);
}

/* The caller's arrays, each at its next free place or NULL. */
typedef struct arrays {
    double *points;
    uint32_t *degrees, *lines;
    size_t room;
    size_t spare_lines; /* places in `lines` beyond those that the largest vertex would need */
} arrays;

/* Passes and stores ready vertices of two lines, as long as the cut's batch offers them. This is
 * pass_ready without the tsw_vertex, and with the cut's counters held in registers. */
TSI_INLINE void store_simple(arrays *to, tsw_sweep *sweep) {
    tsi_cut cut = sweep->cut;
    arrays at = *to;
    size_t most = at.spare_lines / 2 < at.room ? at.spare_lines / 2 : at.room;
    for (tsi_range range; most > 0 && tsi_cut_take_simple(&cut, &range); most--) {
        const tsi_implicit_point location = tsi_cut_crossing(&cut, range);
        tsi_cut_pass(&cut, range);
        if (at.lines != NULL) {
            *at.lines++ = location.steep;
            *at.lines++ = location.shallow;
        }
        if (at.degrees != NULL) {
            *at.degrees++ = 2;
        }
        if (at.points != NULL) {
            (void)tsi_implicit_get_d(at.points, &sweep->predicates, location);
            at.points += 2;
        }
    }
    const size_t passed = cut.passed_count - sweep->cut.passed_count;
    at.room -= passed;
    at.spare_lines -= at.lines != NULL ? 2 * passed : 0;
    sweep->cut.ready_count = cut.ready_count;
    sweep->cut.passed_count = cut.passed_count;
    *to = at;
}

/* Returns whether there is room for another. */
static bool store_vertex(arrays *to, const tsw_vertex *vertex) {
    if (to->points != NULL) {
        if (tsi_vertex_at_infinity(vertex)) {
            to->points[0] = to->points[1] = NAN;
        } else {
            (void)tsi_implicit_get_d(to->points, &vertex->sweep->predicates, vertex->location);
        }
        to->points += 2;
    }
    if (to->degrees != NULL) {
        *to->degrees++ = vertex->degree;
    }
    to->room--;
    if (to->lines != NULL) {
        for (uint32_t i = 0; i < vertex->degree; i++) {
            *to->lines++ = vertex->line[i];
        }
        if (vertex->degree > to->spare_lines) {
            return false;
        }
        to->spare_lines -= vertex->degree;
    }
    return true;
}

size_t tsw_sweep_next_many(tsw_sweep *sweep, double *points, uint32_t *degrees, size_t room,
                           uint32_t *lines, size_t line_room) {
    if (sweep == NULL || sweep->ended) {
        return 0;
    }
    if (room == 0 || (lines != NULL && line_room < tsw_sweep_lines(sweep))) {
        end(sweep, TSW_ERR_ARGUMENT);
        return 0;
    }
    arrays to = {.room = room,
                 .spare_lines = lines != NULL ? line_room - tsw_sweep_lines(sweep) : SIZE_MAX};
    to.points = points;
    to.degrees = degrees;
    to.lines = lines;
    for (const tsw_vertex *vertex;
         to.room > 0 && (vertex = tsw_sweep_next(sweep)) != NULL && store_vertex(&to, vertex);) {
        store_simple(&to, sweep);
    }
    return room - to.room;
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
               : sweep->predicates.decided[counter - TSW_COUNTER_FILTER_TESTS];
}
