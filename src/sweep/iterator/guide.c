/* The guided sweep as a public iterator. A vertex is passed only when the next is asked for, so the
 * caller sees the cut just before it. */
#include "base/host.h"
#include "base/memory.h"
#include "sweep/guided.h"
#include "sweep/iterator/sweep.h"
#include <topsweep/guide.h>

struct tsw_guide {
    tsw_sweep *plain; /* never advanced: it holds the lines, and answers questions about a vertex */
    tsi_ranked sweep;
    tsi_guided_sweep guided;
    tsw_status status;
    uint32_t next;            /* in the round */
    const tsi_range *current; /* NULL before the first vertex and after the last */
};

tsw_status tsw_guide_new(tsw_guide **guide, const tsw_input *lines, uint32_t distance,
                         const tsw_options *options) {
    if (guide == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    *guide = NULL;
    if (lines == NULL || lines->kind != TSW_LINES) {
        return TSW_ERR_ARGUMENT;
    }
    tsw_guide *made = tsi_allocate(1, sizeof *made);
    if (made == NULL) {
        return TSW_ERR_MEMORY;
    }
    const tsw_options inner = tsi_options_inner(options);
    tsw_status status = tsi_require_memory(options, (uint64_t)lines->rows * TSI_GUIDED_ROW_BYTES);
    if (status == TSW_OK) {
        status = tsw_sweep_new(&made->plain, lines, &inner);
    }
    if (status == TSW_OK) {
        status = tsi_ranked_start(&made->sweep, made->plain->prepared, TSI_WHOLE_PLANE, options);
    }
    if (status == TSW_OK) {
        const fenv_t callers = tsi_traps_suspend();
        status = tsi_guided_init(&made->guided, &made->sweep, distance);
        tsi_traps_restore(&callers);
    }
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
    if (guide->current != NULL) {
        tsi_ranked_pass(&guide->sweep, *guide->current);
        guide->current = NULL;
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
    guide->current = &guide->guided.round[guide->next++];
    tsi_vertex_set_range(&guide->plain->vertex, &guide->sweep.cut, *guide->current);
    return &guide->plain->vertex;
}

tsw_status tsw_guide_status(const tsw_guide *guide) {
    return guide != NULL ? guide->status : TSW_ERR_ARGUMENT;
}

static bool at_vertex(const tsw_guide *guide) {
    return guide != NULL && guide->current != NULL;
}

uint32_t tsw_guide_rank(const tsw_guide *guide) {
    return at_vertex(guide) ? guide->sweep.below[guide->current->low] : TSW_NONE;
}

uint32_t tsw_guide_weight(const tsw_guide *guide) {
    return at_vertex(guide) ? guide->sweep.below[guide->current->high + 1] - tsw_guide_rank(guide)
                            : 0;
}

uint32_t tsw_guide_row(const tsw_guide *guide, uint32_t rank) {
    if (!at_vertex(guide) || rank >= guide->sweep.rows) {
        return TSW_NONE;
    }
    const tsi_ranked *sweep = &guide->sweep;
    const uint32_t level = sweep->weighted ? tsi_ranked_level(sweep, rank) : rank + 1;
    const uint32_t line = tsi_cut_line(&sweep->cut, level);
    return tsi_lists_items(&sweep->prepared->line_rows, line)[rank - sweep->below[level]];
}
