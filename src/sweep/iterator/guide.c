/* The guided sweep as a public iterator. A vertex is passed only when the next is asked for, so the
 * caller sees the cut just before it.
 *
 * In the order of x it is the straight sweep, in which every edge of the cut spans the vertex's x.
 */
#include "base/host.h"
#include "base/memory.h"
#include "base/search.h"
#include "sweep/guided.h"
#include "sweep/iterator/sweep.h"
#include <topsweep/guide.h>

struct tsw_guide {
    tsw_sweep *plain;         /* it holds the lines, and answers questions about a vertex */
    bool straight;            /* only then is it advanced, and the rest is not used */
    const tsw_vertex *vertex; /* NULL before the first and after the last */
    tsi_ranked sweep;
    tsi_guided_sweep guided;
    tsw_status status;
    uint32_t next; /* in the round */
};

static tsw_status start(tsw_guide *guide, const tsw_input *lines, uint32_t distance,
                        const tsw_options *options) {
    tsw_options inner = tsi_options_inner(options);
    inner.order = tsi_options_copy(options).order;
    guide->straight = inner.order == TSW_ORDER_X;
    TSI_TRY(tsi_require_memory(options, (uint64_t)lines->rows * TSI_GUIDED_ROW_BYTES));
    TSI_TRY(tsw_sweep_new(&guide->plain, lines, &inner));
    if (guide->straight) {
        return TSW_OK;
    }
    TSI_TRY(tsi_ranked_start(&guide->sweep, guide->plain->prepared, TSI_WHOLE_PLANE, options));
    guide->plain->history.rank = &guide->sweep.below[1];
    const fenv_t callers = tsi_traps_suspend();
    const tsw_status status = tsi_guided_init(&guide->guided, &guide->sweep, distance);
    tsi_traps_restore(&callers);
    return status;
}

tsw_status tsw_guide_new(tsw_guide **guide, const tsw_input *lines, uint32_t distance,
                         const tsw_options *options) {
    if (guide == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    *guide = NULL;
    if (lines == NULL || lines->kind != TSW_LINES) {
        return TSW_ERR_ARGUMENT;
    }
    if (lines->projective) {
        return TSW_ERR_UNSUPPORTED;
    }
    tsw_guide *made = tsi_allocate(1, sizeof *made);
    if (made == NULL) {
        return TSW_ERR_MEMORY;
    }
    const tsw_status status = start(made, lines, distance, options);
    if (status == TSW_OK) {
        *guide = made;
    } else {
        tsw_guide_free(made);
    }
    return status;
}

void tsw_guide_free(tsw_guide *guide) {
    if (guide != NULL) {
        tsi_guided_clear(&guide->guided);
        tsi_ranked_clear(&guide->sweep);
        tsw_sweep_free(guide->plain);
        free(guide);
    }
}

const tsw_vertex *tsw_guide_next(tsw_guide *guide) {
    if (guide == NULL) {
        return NULL;
    }
    if (guide->straight) {
        guide->vertex = tsw_sweep_next(guide->plain);
        guide->status = tsw_sweep_status(guide->plain);
        return guide->vertex;
    }
    if (guide->vertex != NULL) {
        tsi_ranked_pass(&guide->sweep, guide->guided.round[guide->next++]);
        guide->vertex = NULL;
        if (guide->next == guide->guided.count) {
            const fenv_t callers = tsi_traps_suspend();
            guide->status = tsi_guided_advance(&guide->guided);
            tsi_traps_restore(&callers);
            guide->next = 0;
        }
    }
    if (guide->status != TSW_OK || guide->guided.count == 0) {
        return NULL;
    }
    tsi_vertex_set_range(&guide->plain->vertex, &guide->sweep.cut,
                         guide->guided.round[guide->next]);
    guide->vertex = &guide->plain->vertex;
    return guide->vertex;
}

tsw_status tsw_guide_status(const tsw_guide *guide) {
    return guide != NULL ? guide->status : TSW_ERR_ARGUMENT;
}

static bool at_vertex(const tsw_guide *guide) {
    return guide != NULL && guide->vertex != NULL;
}

uint32_t tsw_guide_rank(const tsw_guide *guide) {
    return at_vertex(guide) ? tsw_vertex_rank(guide->vertex) : TSW_NONE;
}

uint32_t tsw_guide_weight(const tsw_guide *guide) {
    if (!at_vertex(guide)) {
        return 0;
    }
    const uint32_t above = tsw_vertex_level(guide->vertex) + guide->vertex->degree;
    return tsw_sweep_cut_rank(guide->plain, above) - tsw_vertex_rank(guide->vertex);
}

/* The straight sweep has passed the vertex already. Its lines were in the opposite order before, so
 * a rank among them is found from the other end. */
static uint32_t row_of_straight(const tsw_guide *guide, uint32_t rank) {
    const uint32_t first = tsw_guide_rank(guide);
    const bool through = rank - first < tsw_guide_weight(guide);
    rank = through ? 2 * first + tsw_guide_weight(guide) - 1 - rank : rank;
    tsi_bisection search = tsi_bisection_of(0, tsw_sweep_cut_size(guide->plain));
    while (tsi_bisection_open(&search)) {
        tsi_bisection_step(&search, tsw_sweep_cut_rank(guide->plain, search.middle + 1) <= rank);
    }
    const uint32_t copy = through ? tsw_sweep_cut_rank(guide->plain, search.low + 1) - 1 - rank
                                  : rank - tsw_sweep_cut_rank(guide->plain, search.low);
    return tsi_lists_items(&guide->plain->prepared->line_rows,
                           tsw_sweep_cut_line(guide->plain, search.low))[copy];
}

uint32_t tsw_guide_row(const tsw_guide *guide, uint32_t rank) {
    if (!at_vertex(guide) || rank >= guide->plain->prepared->rows) {
        return TSW_NONE;
    }
    if (guide->straight) {
        return row_of_straight(guide, rank);
    }
    const tsi_ranked *sweep = &guide->sweep;
    const uint32_t level = sweep->weighted ? tsi_ranked_level(sweep, rank) : rank + 1;
    const uint32_t line = tsi_cut_line(&sweep->cut, level);
    return tsi_lists_items(&sweep->prepared->line_rows, line)[rank - sweep->below[level]];
}
