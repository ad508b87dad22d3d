/* Ranks and left delimiters. A step changes them only at the levels of its vertex. The cut lists
 * the vertices of its batch, so they are brought up to date when they are asked for, and before
 * each repair. */
#include "base/memory.h"
#include "sweep/iterator/sweep.h"

tsw_status tsi_history_init(tsw_sweep *sweep) {
    const tsi_prepared_input *prepared = sweep->prepared;
    const bool repeats = prepared->line_rows.start[prepared->distinct] > prepared->distinct;
    tsi_history *history = &sweep->history;
    history->left = tsi_allocate(prepared->distinct, sizeof *history->left);
    if (repeats) {
        history->rank = history->below =
            tsi_allocate((size_t)prepared->distinct + 1, sizeof *history->below);
    }
    return history->left != NULL && (!repeats || history->below != NULL) ? TSW_OK : TSW_ERR_MEMORY;
}

static void count_rows(tsw_sweep *sweep, uint32_t first, uint32_t end) {
    uint32_t *below = sweep->history.below;
    for (uint32_t level = first; level < end && below != NULL; level++) {
        below[level + 1] = below[level] + tsi_lists_size(&sweep->prepared->line_rows,
                                                         tsw_sweep_cut_line(sweep, level));
    }
}

/* Past a vertex, its steepest line is on top. */
static void note(tsw_sweep *sweep, uint32_t first, uint32_t end) {
    const uint32_t steepest = tsw_sweep_cut_line(sweep, end - 1);
    for (uint32_t level = first; level + 1 < end; level++) {
        sweep->history.left[tsw_sweep_cut_line(sweep, level)] = steepest + 2;
    }
    sweep->history.left[steepest] = tsw_sweep_cut_line(sweep, end - 2) + 2;
    count_rows(sweep, first, end);
}

static void catch_up(tsw_sweep *sweep) {
    tsi_history *history = &sweep->history;
    if (!history->kept) {
        history->kept = true;
        history->noted = sweep->cut.passed_count;
        count_rows(sweep, 0, tsw_sweep_cut_size(sweep));
    }
    for (; history->noted < sweep->cut.passed_count; history->noted++) {
        const tsi_range vertex = sweep->cut.passed[history->noted];
        note(sweep, vertex.low - 1, vertex.high);
    }
}

void tsi_history_note_vertex(tsw_sweep *sweep) {
    if (sweep->history.kept) {
        const uint32_t level = tsw_vertex_level(&sweep->vertex);
        note(sweep, level, level + sweep->vertex.degree);
    }
}

void tsi_sweep_repair(tsw_sweep *sweep) {
    if (sweep->history.kept) {
        catch_up(sweep);
        sweep->history.noted = 0;
    }
    tsi_cut_repair(&sweep->cut);
}

static bool has_history(const tsw_sweep *sweep) {
    return sweep != NULL && sweep->history.left != NULL;
}

uint32_t tsw_sweep_cut_rank(tsw_sweep *sweep, uint32_t level) {
    if (!has_history(sweep) || level > tsw_sweep_cut_size(sweep)) {
        return TSW_NONE;
    }
    if (sweep->history.rank == NULL) {
        return level;
    }
    catch_up(sweep);
    return sweep->history.rank[level];
}

uint32_t tsw_vertex_rank(const tsw_vertex *vertex) {
    return vertex != NULL ? tsw_sweep_cut_rank(vertex->sweep, tsw_vertex_level(vertex)) : TSW_NONE;
}

/* Lines are numbered as in the leftmost cut, so two have crossed if they are now in the other
 * order.
 */
static uint32_t last_crossed(tsw_sweep *sweep, uint32_t line, uint32_t own_level) {
    uint32_t last = TSW_NONE;
    for (uint32_t level = 0; level < tsw_sweep_cut_size(sweep); level++) {
        const uint32_t other = tsw_sweep_cut_line(sweep, level);
        if ((other < line) != (level < own_level)) {
            const int order =
                last == TSW_NONE ? 1 : tsi_crossings_compare(&sweep->predicates, line, other, last);
            last = order > 0 || (order == 0 && other < last) ? other : last;
        }
    }
    return last;
}

uint32_t tsw_sweep_left_delimiter(tsw_sweep *sweep, uint32_t level) {
    if (!has_history(sweep) || level >= tsw_sweep_cut_size(sweep)) {
        return TSW_NONE;
    }
    catch_up(sweep);
    const uint32_t line = tsw_sweep_cut_line(sweep, level);
    uint32_t *left = &sweep->history.left[line];
    if (*left == 0) {
        *left = last_crossed(sweep, line, level) + 2;
    }
    return *left - 2;
}
