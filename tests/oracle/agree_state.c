/* The state between two steps, rebuilt from its definition. */
#include "tests/oracle/follower.h"
#include "tests/support/expect.h"

#include <stdlib.h>

static bool in_this_phase(const follower *f, uint32_t vertex) {
    return vertex != TSW_NONE && f->phase_of[vertex] == f->phase &&
           f->truth->vertex[vertex].role == TSW_CROSSING;
}

/* The first vertex ahead of the line at `level` that a line with the right of way reaches too. */
static uint32_t horizon_end(const follower *f, tsw_horizon horizon, uint32_t line,
                            const uint32_t *end) {
    for (const uint32_t *v = &f->along[line][f->progress[line]]; in_this_phase(f, *v); v++) {
        const oracle_vertex *vertex = &f->truth->vertex[*v];
        for (uint32_t i = 0; i < vertex->degree; i++) {
            const uint32_t other = vertex->strand[i].line;
            if ((horizon == TSW_UPPER_HORIZON ? other < line : other > line) && end[other] >= *v) {
                return *v;
            }
        }
    }
    return TSW_NONE;
}

static bool passes_through(const oracle_vertex *vertex, uint32_t line) {
    for (uint32_t i = 0; i < vertex->degree; i++) {
        if (vertex->strand[i].line == line) {
            return true;
        }
    }
    return false;
}

static void expect_tree(const follower *f, tsw_horizon horizon) {
    uint32_t *end = test_allocate(f->truth->lines, sizeof *end);
    for (uint32_t i = 0; i < f->size; i++) {
        const uint32_t level = horizon == TSW_UPPER_HORIZON ? i : f->size - 1 - i;
        const uint32_t line = f->cut[level];
        end[line] = horizon_end(f, horizon, line, end);
        const uint32_t reported = tsw_sweep_horizon(f->sweep, horizon, level);
        EXPECT_EQ(reported == TSW_NONE, end[line] == TSW_NONE);
        if (reported != TSW_NONE) {
            const uint32_t parent = f->line_of[reported];
            EXPECT(horizon == TSW_UPPER_HORIZON ? parent < line : parent > line);
            EXPECT(passes_through(&f->truth->vertex[end[line]], parent));
            EXPECT(end[parent] >= end[line]);
        }
    }
    free(end);
}

static uint32_t ready_degree(const follower *f, uint32_t line) {
    const uint32_t next = follower_next_on(f, line);
    if (!in_this_phase(f, next) || f->truth->vertex[next].strand[0].line != line) {
        return 0;
    }
    const oracle_vertex *vertex = &f->truth->vertex[next];
    for (uint32_t i = 0; i < vertex->degree; i++) {
        if (follower_next_on(f, vertex->strand[i].line) != next) {
            return 0;
        }
    }
    return vertex->degree;
}

void expect_horizons(const follower *f) {
    expect_tree(f, TSW_UPPER_HORIZON);
    expect_tree(f, TSW_LOWER_HORIZON);
    for (uint32_t level = 0; level < f->size; level++) {
        EXPECT_EQ(tsw_sweep_ready(f->sweep, level), ready_degree(f, f->cut[level]));
    }
}

void expect_wall(const follower *f) {
    const oracle *truth = f->truth;
    uint32_t rows[3];
    EXPECT_OK(tsw_sweep_wall(rows, f->sweep));
    for (uint32_t k = 0; k < 3; k++) {
        const bool exists = f->next_point + (k > 0) < truth->points;
        EXPECT(exists ? rows[k] < truth->rows->count : rows[k] == TSW_NONE);
    }
    if (rows[0] != TSW_NONE) {
        EXPECT_EQ(truth->of_row[rows[0]], f->next_point);
    }
    for (uint32_t later = f->next_point + 1; later < truth->points; later++) {
        const oracle_point *apex = &truth->point[f->next_point];
        const uint32_t low = truth->of_row[rows[1]];
        const uint32_t high = truth->of_row[rows[2]];
        EXPECT(low > f->next_point && high > f->next_point);
        EXPECT(oracle_turn(apex, &truth->point[low], &truth->point[later]) >= 0);
        EXPECT(oracle_turn(apex, &truth->point[high], &truth->point[later]) <= 0);
    }
}
