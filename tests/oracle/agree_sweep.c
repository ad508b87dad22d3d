#include "tests/oracle/agree.h"
#include "tests/oracle/follower.h"
#include "tests/support/expect.h"

#include <stdlib.h>
#include <string.h>

tsw_sweep *sweep_of(const tsw_input *input, tsw_order order, uint32_t part, uint32_t parts) {
    tsw_options *options = NULL;
    tsw_sweep *sweep = NULL;
    EXPECT_OK(tsw_options_new(&options));
    EXPECT_OK(tsw_options_set_order(options, order));
    EXPECT_OK(tsw_options_set_part(options, part, parts));
    EXPECT_OK(tsw_sweep_new(&sweep, input, options));
    tsw_options_free(options);
    return sweep;
}

static void append(follower *f, uint32_t line, uint32_t vertex) {
    f->along[line] = test_extend(f->along[line], f->progress[line], sizeof(uint32_t));
    f->along[line][f->progress[line]++] = vertex;
}

static void follower_init(follower *f, const oracle *truth) {
    *f = (follower){.truth = truth};
    f->cut = test_allocate(truth->lines, sizeof *f->cut);
    f->along = test_allocate(truth->lines, sizeof *f->along);
    f->progress = test_allocate(truth->lines, sizeof *f->progress);
    f->phase_of = test_allocate(truth->vertices, sizeof *f->phase_of);
    for (uint32_t v = 0; v < truth->vertices; v++) {
        for (uint32_t i = 0; i < truth->vertex[v].degree; i++) {
            append(f, truth->vertex[v].strand[i].line, v);
        }
    }
    for (uint32_t line = 0; line < truth->lines; line++) {
        append(f, line, TSW_NONE);
    }
}

static void follower_clear(follower *f) {
    for (uint32_t line = 0; line < f->truth->lines; line++) {
        free(f->along[line]);
    }
    free(f->cut);
    free(f->along);
    free(f->progress);
    free(f->phase_of);
}

static uint32_t line_shown_by(const oracle *truth, const uint32_t rows[2]) {
    EXPECT(rows[0] < truth->rows->count && rows[1] < truth->rows->count);
    if (truth->rows->kind != TSW_GRAPH) {
        EXPECT_EQ(rows[1], rows[0]);
        return truth->piece[truth->of_row[rows[0]]].line;
    }
    for (uint32_t line = 0; line < truth->lines; line++) {
        if (truth->line[line].left == truth->of_row[rows[0]] &&
            truth->line[line].right == truth->of_row[rows[1]]) {
            return line;
        }
    }
    test_fail(__FILE__, __LINE__, "rows that are not the ends of a maximal edge");
}

static void name_lines(follower *f) {
    const uint32_t lines = tsw_sweep_lines(f->sweep);
    EXPECT(f->truth->rows->kind == TSW_SEGMENTS || lines == f->truth->lines);
    f->line_of = test_allocate(lines, sizeof *f->line_of);
    for (uint32_t line = 0; line < lines; line++) {
        uint32_t rows[2];
        EXPECT_OK(tsw_sweep_line_rows(rows, f->sweep, line));
        f->line_of[line] = line_shown_by(f->truth, rows);
    }
}

/* A part starts with each line that has begun and not ended. The steps will test their order. */
static void read_first_cut(follower *f) {
    const oracle *truth = f->truth;
    bool *awaited = test_allocate(truth->lines, sizeof *awaited);
    f->size = 0;
    for (uint32_t line = 0; line < truth->lines; line++) {
        awaited[line] = truth->rows->kind == TSW_LINES ||
                        (f->progress[line] > 0 && follower_next_on(f, line) != TSW_NONE);
        f->size += awaited[line];
    }
    EXPECT_EQ(tsw_sweep_cut_size(f->sweep), f->size);
    for (uint32_t level = 0; level < f->size; level++) {
        const uint32_t line = f->line_of[tsw_sweep_cut_line(f->sweep, level)];
        EXPECT(awaited[line]);
        EXPECT(f->passed > 0 || line == level);
        awaited[line] = false;
        f->cut[level] = line;
    }
    free(awaited);
}

/* Replaces the lines that arrive at the vertex by those that leave it. */
static void pass_in_cut(follower *f, const oracle_vertex *vertex, uint32_t level, bool straight) {
    uint32_t top = level;
    uint32_t leaving = 0;
    for (uint32_t i = 0; i < vertex->degree; i++) {
        if (vertex->strand[i].reach & TSW_LEFTWARD) {
            EXPECT(top < f->size);
            EXPECT_EQ(f->cut[top++], vertex->strand[i].line);
        }
        leaving += (vertex->strand[i].reach & TSW_RIGHTWARD) != 0;
    }
    EXPECT(top <= f->size);
    /* Behind a wall, the cut may hold edges that end left of a crossing. Otherwise it is plain
     * which lines are below, and the two neighbours stand for them. */
    if (straight || vertex->role != TSW_CROSSING || f->truth->rows->kind == TSW_LINES) {
        EXPECT(level == 0 || oracle_side(&f->truth->line[f->cut[level - 1]], &vertex->at) > 0);
        EXPECT(top == f->size || oracle_side(&f->truth->line[f->cut[top]], &vertex->at) < 0);
    }
    memmove(&f->cut[level + leaving], &f->cut[top], (f->size - top) * sizeof *f->cut);
    f->size = f->size - (top - level) + leaving;
    for (uint32_t i = vertex->degree; i-- > 0;) {
        if (vertex->strand[i].reach & TSW_RIGHTWARD) {
            f->cut[level++] = vertex->strand[i].line;
        }
    }
}

static void expect_cut(const follower *f) {
    EXPECT_EQ(tsw_sweep_cut_size(f->sweep), f->size);
    for (uint32_t level = 0; level < f->size; level++) {
        EXPECT_EQ(f->line_of[tsw_sweep_cut_line(f->sweep, level)], f->cut[level]);
    }
}

/* Returns the oracle's number for the vertex. */
static uint32_t follow_step(follower *f, const tsw_vertex *vertex, bool straight) {
    oracle_point at;
    oracle_point_init(&at);
    EXPECT_OK(tsw_vertex_point_q(at.x, at.y, vertex));
    const uint32_t index = oracle_find(f->truth, &at);
    oracle_point_clear(&at);
    EXPECT_MSG(index != TSW_NONE, "step %lu is at no vertex", (unsigned long)f->passed);
    EXPECT(!straight || index == f->passed);

    const oracle_vertex *expected = &f->truth->vertex[index];
    expect_vertex(f, vertex, expected);
    for (uint32_t i = 0; i < expected->degree; i++) {
        EXPECT_EQ(follower_next_on(f, expected->strand[i].line), index);
        f->progress[expected->strand[i].line]++;
    }
    pass_in_cut(f, expected, tsw_vertex_level(vertex), straight);
    expect_cut(f);
    f->passed++;
    f->phase_of[index] = f->phase;
    if (expected->point != TSW_NONE) {
        EXPECT_EQ(expected->point, f->next_point++);
        f->phase++;
    }
    return index;
}

static void follow_part(follower *f, bool straight, bool inspect, bool whole) {
    name_lines(f);
    read_first_cut(f);
    const uint32_t start = f->passed;
    uint32_t end = start;
    for (;;) {
        /* Not at each step, so that repairs of several steps at once are seen too. */
        if (inspect && (f->passed - start) % 7 % 3 == 0) {
            expect_horizons(f);
        }
        if (inspect && whole && f->truth->rows->kind == TSW_GRAPH) {
            expect_wall(f);
        }
        const tsw_vertex *vertex = tsw_sweep_next(f->sweep);
        if (vertex == NULL) {
            break;
        }
        const uint32_t index = follow_step(f, vertex, straight);
        end = index >= end ? index + 1 : end;
    }
    EXPECT_OK(tsw_sweep_status(f->sweep));
    EXPECT(tsw_sweep_next(f->sweep) == NULL);
    EXPECT_MSG(end == f->passed, "the part is not a slab");
    EXPECT_EQ(tsw_sweep_counter(f->sweep, TSW_COUNTER_STEPS), f->passed - start);
    f->phase++;
    free(f->line_of);
}

void expect_sweep(const oracle *truth, const tsw_input *input, tsw_order order, uint32_t parts,
                  bool inspect) {
    const bool straight = order == TSW_ORDER_X || truth->rows->kind == TSW_SEGMENTS;
    follower f;
    follower_init(&f, truth);
    for (int run = 0; run < (inspect && !straight ? 2 : 1); run++) {
        memset(f.progress, 0, truth->lines * sizeof *f.progress);
        f.passed = f.next_point = f.phase = 0;
        for (uint32_t part = 0; part < parts; part++) {
            f.sweep = sweep_of(input, order, part, parts);
            follow_part(&f, straight, run == 1, parts == 1);
            tsw_sweep_free(f.sweep);
        }
        EXPECT_EQ(f.passed, truth->vertices);
    }
    follower_clear(&f);
}
