/* tsw_count, and the counting of one part: prepares the input, chooses between the sweep and the
 * direct method, and runs it. */
#include "count/methods.h"
#include "sweep/iterator/sweep.h"

/* The trial takes about so many rows of the direct method, but no more than one in LEAST_PARTS. */
enum { TRIAL_ROWS = 24, LEAST_PARTS = 41, FEWEST_LINES = 64 };

/* With this many tests for each pair, besides its key, the direct method is as slow as the sweep.
 */
enum { BREAK_EVEN_TESTS = 3 };

static tsw_status count_directly(tsi_tally *tally, tsi_part *part, const tsw_options *options) {
    const tsi_prepared_input *prepared = &part->prepared;
    return prepared->kind == TSW_LINES
               ? tsi_count_lines_directly(tally, prepared, &part->predicates, options)
               : tsi_count_graph_directly(tally, prepared, options);
}

/* The direct method is the faster, unless its keys leave much of each row to be sorted exactly. A
 * trial on a few rows, spread evenly, shows that. Shards always take the direct method: the trial
 * may depend on the rounding mode, and they must agree. */
static tsw_status choose_method(tsi_part *part, const tsw_options *options) {
    const tsi_prepared_input *prepared = &part->prepared;
    const uint32_t lines = prepared->coordinates.lines;
    part->method = TSW_METHOD_DIRECT;
    if (options->parts > 1 || prepared->coordinates.exact_quotients || lines < FEWEST_LINES) {
        return TSW_OK;
    }
    tsi_phase phase;
    tsw_options trial = tsi_options_inner(tsi_phase_init(&phase, 0, 0, options));
    trial.kernel = options->kernel;
    trial.parts = lines / TRIAL_ROWS > LEAST_PARTS ? lines / TRIAL_ROWS : LEAST_PARTS;
    trial.part = trial.parts / 2;
    tsi_tally tally;
    tsw_status status = tsi_tally_init(&tally, prepared->kind, prepared->rows, prepared->distinct);
    if (status == TSW_OK) {
        status = count_directly(&tally, part, &trial);
    }
    const uint64_t tests = tally.work[TSW_COUNTER_FILTER_TESTS] +
                           tally.work[TSW_COUNTER_INTEGER_TESTS] +
                           tally.work[TSW_COUNTER_EXACT_TESTS];
    if (tests > (1 + BREAK_EVEN_TESTS) * tally.work[TSW_COUNTER_STEPS]) {
        part->method = TSW_METHOD_SWEEP;
    }
    tsi_tally_clear(&tally);
    return status;
}

static tsw_status run_method(tsi_part *part, const tsw_options *options) {
    const tsi_prepared_input *prepared = &part->prepared;
    if (part->method == TSW_METHOD_SWEEP) {
        return tsi_count_by_sweep(&part->tally, &part->slab, prepared, &part->predicates, options);
    }
    return count_directly(&part->tally, part, options);
}

/* Each direction has a vertex at infinity if it has two lines, that at infinity included. Lines are
 * numbered by slope. */
static void tally_infinity(tsi_part *part) {
    const uint32_t lines = part->prepared.distinct;
    for (uint32_t first = 0, end = 1; end <= lines; end++) {
        if (end == lines || tsi_slope_compare(&part->predicates, first, end) != 0) {
            const uint32_t degree = end - first + part->prepared.line_at_infinity;
            part->tally.crossings[degree] += degree > 1;
            first = end;
        }
    }
}

tsw_status tsi_part_count(tsi_part *part, const tsw_input *input, const tsw_options *options) {
    *part = (tsi_part){.method = options->method, .slab = TSI_WHOLE_PLANE};
    /* A part of segments is always a slab of the sweep, so that all their shards merge. */
    if (tsw_input_kind(input) == TSW_SEGMENTS) {
        part->method = TSW_METHOD_SWEEP;
    }
    const tsi_prepared_input *prepared = &part->prepared;
    tsw_status status = tsi_prepare(&part->prepared, input, options);
    if (status == TSW_OK) {
        status = tsi_predicates_init(&part->predicates, &prepared->coordinates);
    }
    if (status == TSW_OK) {
        status = tsi_tally_init(&part->tally, prepared->kind, prepared->rows,
                                prepared->distinct + prepared->line_at_infinity);
        part->tally.projective = prepared->projective;
    }
    if (status == TSW_OK && part->method != TSW_METHOD_SWEEP && part->method != TSW_METHOD_DIRECT) {
        status = choose_method(part, options);
    }
    if (status == TSW_OK) {
        status = run_method(part, options);
    }
    if (status == TSW_OK && prepared->kind == TSW_GRAPH && options->part == 0) {
        status = tsi_count_quadrilaterals(&part->tally.pairs, prepared, &part->predicates, NULL);
    }
    if (status == TSW_OK && prepared->projective && options->part == 0) {
        tally_infinity(part);
    }
    return status;
}

void tsi_part_clear(tsi_part *part) {
    tsi_tally_clear(&part->tally);
    tsi_predicates_clear(&part->predicates);
    tsi_prepared_clear(&part->prepared);
}

tsw_status tsw_count(tsw_counts **counts, const tsw_input *input, const tsw_options *options) {
    if (counts == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    *counts = NULL;
    tsw_options whole = tsi_options_copy(options);
    whole.part = 0;
    whole.parts = 1;
    tsi_part part = {0};
    bool counted = false;
    tsw_status status = TSW_OK;
    /* The search for pairs reads the numbers themselves, so it needs them to be rational. */
    if (tsw_input_kind(input) == TSW_SEGMENTS && whole.method != TSW_METHOD_SWEEP &&
        tsw_input_rational(input)) {
        status = tsi_count_segments_directly(&part.tally, &counted, input, &whole);
    }
    if (status == TSW_OK && !counted) {
        status = tsi_part_count(&part, input, &whole);
    }
    if (status == TSW_OK) {
        status = tsi_tally_counts(counts, &part.tally);
    }
    tsi_part_clear(&part);
    return status;
}
