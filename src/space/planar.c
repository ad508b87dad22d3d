/* Counts the vertices of one 2-flat, by either method of the plane.
 *
 * The sweep sees each vertex whole. The direct method sees it as one group in the row of each of
 * its lines but the last, and the late lines come first. So the groups in the rows of each class
 * are that class's excess, and a vertex with no early line shows exactly once as a group of a
 * single late line. */
#include "space/planar.h"

#include "base/memory.h"
#include "sweep/lines.h"

enum { CROSSINGS_PER_REPORT = 1 << 17 };

tsw_status tsi_planar_init(tsi_planar *planar, uint32_t capacity, tsw_method method,
                           tsw_kernel kernel) {
    *planar = (tsi_planar){.method = method,
                           .boundary = tsi_allocate(capacity, sizeof *planar->boundary)};
    tsw_status status =
        planar->boundary != NULL ? tsi_line_buffer_init(&planar->buffer, capacity) : TSW_ERR_MEMORY;
    if (status == TSW_OK) {
        status = tsi_line_rows_init(&planar->rows, capacity);
    }
    if (status == TSW_OK) {
        status = tsi_columns_init(&planar->columns, &planar->buffer.coordinates, NULL, kernel);
    }
    if (status == TSW_OK) {
        status = tsi_grouper_init(&planar->grouper, &planar->columns, capacity);
    }
    planar->grouper.watched = planar->rows.class_of;
    return status;
}

void tsi_planar_clear(tsi_planar *planar) {
    tsi_grouper_clear(&planar->grouper);
    tsi_columns_clear(&planar->columns);
    tsi_line_rows_clear(&planar->rows);
    tsi_line_buffer_clear(&planar->buffer);
    free(planar->boundary);
}

void tsi_planar_load(tsi_planar *planar, uint32_t lines) {
    tsi_line_buffer_load(&planar->buffer, lines);
    if (planar->method != TSW_METHOD_SWEEP) {
        tsi_predicates_forget(&planar->grouper.predicates);
        tsi_line_rows_find_parallels(&planar->rows, &planar->grouper.predicates);
        tsi_line_rows_order(&planar->rows, lines);
        tsi_columns_load(&planar->columns, planar->rows.order,
                         planar->rows.size[0] + planar->rows.size[1]);
    }
}

static tsw_status report(tsi_planar *planar, uint64_t crossings, const tsw_options *options) {
    planar->unreported += crossings;
    if (planar->unreported < CROSSINGS_PER_REPORT) {
        return TSW_OK;
    }
    planar->unreported = 0;
    return tsi_options_report(options, 0);
}

/* --- The direct method --- */

/* The part of a line that is inside the polygon: the boundary lines at its left and its right end,
 * or TSW_NONE, and the keys between which each end lies. */
typedef struct interval {
    uint32_t bound[2];
    tsi_span keys[2];
} interval;

static interval find_interval(tsi_planar *planar, uint32_t line) {
    tsi_predicates *predicates = &planar->grouper.predicates;
    interval inside = {{TSW_NONE, TSW_NONE}, {{-INFINITY, -INFINITY}, {INFINITY, INFINITY}}};
    for (uint32_t i = 0; i < planar->boundaries; i++) {
        const tsi_boundary_line boundary = planar->boundary[i];
        if (planar->rows.first_steep[boundary.line] == planar->rows.first_steep[line]) {
            continue; /* the line meets the polygon, so it is inside a parallel boundary */
        }
        /* Going right, a line passes from above a steeper one to below it. */
        const int end = (boundary.line < line) == (boundary.inside > 0);
        uint32_t *bound = &inside.bound[end];
        if (*bound == TSW_NONE ||
            tsi_crossings_compare(predicates, line, boundary.line, *bound) == 1 - 2 * end) {
            *bound = boundary.line;
        }
    }
    for (int end = 0; end < 2; end++) {
        if (inside.bound[end] != TSW_NONE) {
            inside.keys[end] = tsi_key_span(&planar->columns, predicates, line, inside.bound[end]);
        }
    }
    return inside;
}

static bool lies_inside(tsi_grouper *grouper, const interval *inside, uint32_t other) {
    for (int end = 0; end < 2; end++) {
        if (inside->bound[end] != TSW_NONE &&
            tsi_crossings_compare(&grouper->predicates, grouper->line, other, inside->bound[end]) !=
                1 - 2 * end) {
            return false;
        }
    }
    return true;
}

/* Moves the crossings of some places of the row that are inside the polygon to place `kept` and
 * after. Returns the next free place. Only a key at an end of the interval needs a test. */
static uint32_t keep_inside(tsi_grouper *grouper, const interval *inside, uint32_t first,
                            uint32_t end, uint32_t kept) {
    const tsi_span outer = {inside->keys[0].low, inside->keys[1].high};
    const tsi_span inner = {inside->keys[0].high, inside->keys[1].low};
    const bool exact_keys = grouper->columns->cells == 0;
    double *keys = grouper->key;
    uint32_t *others = grouper->other;
    for (uint32_t place = first; place < end; place++) {
        const double key = keys[kept] = keys[place];
        const uint32_t other = others[kept] = others[place];
        bool keep = (key > inner.low) & (key < inner.high);
        if (!exact_keys && TSI_RARELY((!keep & (key >= outer.low) & (key <= outer.high)) |
                                      tsi_key_is_unsure(key))) {
            keep = lies_inside(grouper, inside, other);
        }
        TSI_CHECK(keep == lies_inside(grouper, inside, other));
        kept += keep;
    }
    return kept;
}

/* Groups one row, and returns how many of its crossings were with lines of its own class. */
static uint32_t run_row(tsi_planar *planar, uint32_t row) {
    tsi_grouper *grouper = &planar->grouper;
    uint32_t own = tsi_line_rows_fill(grouper, &planar->rows, row);
    if (planar->boundaries > 0 && grouper->count > 0) {
        const interval inside = find_interval(planar, grouper->line);
        const uint32_t kept = keep_inside(grouper, &inside, 0, own, 0);
        grouper->count = keep_inside(grouper, &inside, own, grouper->count, kept);
        own = kept;
    }
    tsi_grouper_run(grouper);
    return own;
}

static tsw_status count_directly(tsi_planar_counts *counts, tsi_planar *planar, uint32_t share,
                                 uint32_t shares, const tsw_options *options) {
    tsi_grouper *grouper = &planar->grouper;
    const uint32_t late = planar->rows.size[TSI_LATE_LINE];
    const uint32_t lines = late + planar->rows.size[TSI_EARLY_LINE];
    const uint64_t groups_before = tsi_grouper_groups(grouper);
    tsw_status status = TSW_OK;
    uint64_t row = share;
    grouper->watched_in_groups = 0;
    for (; row < late && status == TSW_OK; row += shares) {
        counts->late_vertices += run_row(planar, (uint32_t)row);
        status = report(planar, lines - row, options);
    }
    counts->late_vertices -= grouper->watched_in_groups;
    counts->late_excess = tsi_grouper_groups(grouper) - groups_before;
    for (; row + 1 < lines && status == TSW_OK; row += shares) {
        (void)run_row(planar, (uint32_t)row);
        status = report(planar, lines - row, options);
    }
    counts->early_excess = tsi_grouper_groups(grouper) - groups_before - counts->late_excess;
    return status;
}

/* --- The sweep --- */

/* The sweep needs no test to tell which vertices are inside the polygon, since a line changes its
 * side of a boundary line only where the two cross. */
typedef struct line_sides {
    int32_t outside; /* of how many boundary lines its edge in the cut is on the outer side */
    int32_t inside;  /* for a boundary line, the polygon's side of it; otherwise 0 */
} line_sides;

/* In the leftmost cut, a line is above those with smaller numbers. NULL on failure. */
static line_sides *sides_at_start(const tsi_planar *planar) {
    const uint32_t lines = planar->buffer.coordinates.lines;
    line_sides *sides = tsi_allocate(lines, sizeof *sides);
    for (uint32_t i = 0; sides != NULL && i < planar->boundaries; i++) {
        const tsi_boundary_line boundary = planar->boundary[i];
        sides[boundary.line].inside = boundary.inside;
        for (uint32_t line = 0; line < lines; line++) {
            sides[line].outside += (line > boundary.line) != (boundary.inside > 0);
        }
    }
    return sides;
}

/* Before the vertex is passed. Its lines are about to be reversed, so those now below a boundary
 * line will be above it. The counts of boundary lines themselves are never read. */
static void cross_boundaries(line_sides *sides, const tsi_cut *cut, tsi_range vertex) {
    for (uint32_t level = vertex.low; level <= vertex.high; level++) {
        const int32_t inside = sides[tsi_cut_line(cut, level)].inside;
        for (uint32_t other = vertex.low; inside != 0 && other <= vertex.high; other++) {
            sides[tsi_cut_line(cut, other)].outside += other < level ? -inside : inside;
        }
    }
}

static void count_vertex(tsi_planar_counts *counts, line_sides *sides, const tsi_planar *planar,
                         const tsi_cut *cut, tsi_range vertex) {
    uint32_t of_class[3] = {0, 0, 0};
    for (uint32_t level = vertex.low; level <= vertex.high; level++) {
        of_class[planar->rows.class_of[tsi_cut_line(cut, level)]]++;
    }
    if (of_class[TSI_BOUNDARY_LINE] > 0) {
        cross_boundaries(sides, cut, vertex);
    } else if (sides[tsi_cut_line(cut, vertex.low)].outside == 0) {
        const bool has_early = of_class[TSI_EARLY_LINE] > 0;
        counts->early_excess += of_class[TSI_EARLY_LINE] - has_early;
        counts->late_excess += of_class[TSI_LATE_LINE] - !has_early;
        counts->late_vertices += !has_early;
    }
}

static tsw_status count_by_sweep(tsi_planar_counts *counts, tsi_planar *planar,
                                 const tsw_options *options) {
    line_sides *sides = sides_at_start(planar);
    if (sides == NULL) {
        return TSW_ERR_MEMORY;
    }
    tsi_cut cut;
    uint64_t pairs = 0;
    tsw_status status = tsi_lines_start(&cut, &pairs, &planar->buffer.predicates, TSI_WHOLE_PLANE);
    while (status == TSW_OK && tsi_cut_has_ready(&cut)) {
        uint32_t passed = 0;
        for (tsi_range vertex; tsi_cut_take(&cut, &vertex); passed++) {
            count_vertex(counts, sides, planar, &cut, vertex);
            tsi_cut_pass(&cut, vertex);
        }
        tsi_cut_repair(&cut);
        status = report(planar, passed, options);
    }
    planar->work[TSW_COUNTER_STEPS] += cut.steps;
    planar->work[TSW_COUNTER_BAY_EDGES] += cut.bay_edges;
    status = status == TSW_OK && cut.pairs != pairs ? TSW_ERR_INTERNAL : status;
    tsi_cut_clear(&cut);
    free(sides);
    return status;
}

tsw_status tsi_planar_count(tsi_planar_counts *counts, tsi_planar *planar, uint32_t share,
                            uint32_t shares, const tsw_options *options) {
    *counts = (tsi_planar_counts){0};
    if (planar->method != TSW_METHOD_SWEEP) {
        return count_directly(counts, planar, share, shares, options);
    }
    return share == 0 ? count_by_sweep(counts, planar, options) : TSW_OK;
}

void tsi_planar_tally_work(tsi_tally *tally, const tsi_planar *planar) {
    tsi_grouper_tally_work(tally, &planar->grouper);
    for (int counter = 0; counter < TSI_COUNTERS; counter++) {
        tally->work[counter] += planar->work[counter];
    }
    tsi_tally_add_tests(tally, planar->buffer.predicates.decided);
}
