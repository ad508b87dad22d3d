#include "tests/oracle/follower.h"
#include "tests/support/expect.h"

#include <stdlib.h>

typedef struct row_list {
    uint32_t *row;
    uint32_t count, read;
} row_list;

/* Exactly the room that is needed, so that a sanitizer sees a write past it. */
static row_list list_of_length(uint32_t count) {
    const row_list list = {count > 0 ? calloc(count, sizeof(uint32_t)) : NULL, count, 0};
    EXPECT(count == 0 || list.row != NULL);
    return list;
}

static void expect_next_row(row_list *list, uint32_t row) {
    EXPECT_MSG(list->read < list->count, "row %lu is missing", (unsigned long)row);
    EXPECT_EQ(list->row[list->read++], row);
}

/* Returns how many of them lie left of the vertex. */
static uint32_t expect_points_on_line(row_list *list, const follower *f,
                                      const oracle_vertex *vertex, uint32_t line) {
    const oracle *truth = f->truth;
    uint32_t before = 0;
    for (const uint32_t *v = f->along[line]; *v != TSW_NONE; v++) {
        const oracle_vertex *here = &truth->vertex[*v];
        for (uint32_t row = 0; row < truth->rows->count && here->point != TSW_NONE; row++) {
            if (truth->of_row[row] == here->point) {
                expect_next_row(list, row);
                before += here < vertex;
            }
        }
    }
    return before;
}

static bool ends_at(const oracle_piece *piece, uint32_t point) {
    return point != TSW_NONE && (piece->left == point || piece->right == point);
}

static void expect_pieces_on_line(row_list *list, const oracle *truth, const oracle_vertex *vertex,
                                  uint32_t line) {
    for (uint32_t row = 0; row < truth->rows->count; row++) {
        const oracle_piece *piece = &truth->piece[truth->of_row[row]];
        if (piece->line != line || ends_at(piece, vertex->point)) {
            continue;
        }
        for (uint32_t i = 0; i < vertex->pieces; i++) {
            if (vertex->piece[i] == truth->of_row[row]) {
                expect_next_row(list, row);
            }
        }
    }
}

static void expect_strand(const follower *f, const tsw_vertex *vertex,
                          const oracle_vertex *expected, uint32_t i) {
    const oracle_strand *strand = &expected->strand[i];
    EXPECT(tsw_vertex_line(vertex, i) < tsw_sweep_lines(f->sweep));
    EXPECT_EQ(f->line_of[tsw_vertex_line(vertex, i)], strand->line);
    EXPECT_EQ(tsw_vertex_reach(vertex, i), strand->reach);
    EXPECT_EQ(tsw_vertex_overlap(vertex, i), strand->overlap);
    row_list list = list_of_length(tsw_vertex_rows(NULL, 0, vertex, i));
    if (list.count > 0) {
        EXPECT_EQ(tsw_vertex_rows(list.row + 1, list.count - 1, vertex, i), list.count);
    }
    EXPECT_EQ(tsw_vertex_rows(list.row, list.count, vertex, i), list.count);
    uint32_t before = 0;
    if (f->truth->rows->kind == TSW_GRAPH) {
        before = expect_points_on_line(&list, f, expected, strand->line);
    } else {
        expect_pieces_on_line(&list, f->truth, expected, strand->line);
    }
    EXPECT_EQ(list.count, list.read);
    free(list.row);
    EXPECT_EQ(tsw_vertex_rows_before(vertex, i), before);
}

static void expect_ends(const oracle *truth, const tsw_vertex *vertex, uint32_t point) {
    row_list list = list_of_length(tsw_vertex_ends(NULL, 0, vertex));
    EXPECT_EQ(tsw_vertex_ends(list.row, list.count, vertex), list.count);
    for (uint32_t row = 0; row < truth->rows->count && point != TSW_NONE; row++) {
        if (truth->rows->kind == TSW_GRAPH ? truth->of_row[row] == point
                                           : ends_at(&truth->piece[truth->of_row[row]], point)) {
            expect_next_row(&list, row);
        }
    }
    EXPECT_EQ(list.count, list.read);
    free(list.row);
}

void expect_vertex(const follower *f, const tsw_vertex *vertex, const oracle_vertex *expected) {
    EXPECT_EQ(tsw_vertex_role(vertex), expected->role);
    EXPECT_EQ(tsw_vertex_degree(vertex), expected->degree);
    for (uint32_t i = 0; i < expected->degree; i++) {
        expect_strand(f, vertex, expected, i);
    }
    expect_ends(f->truth, vertex, expected->point);
    if (f->passed % 8 == 0) { /* a sample, as this is the slowest check */
        double xy[2];
        EXPECT_OK(tsw_vertex_point_d(xy, vertex));
        EXPECT(oracle_is_nearest(xy[0], expected->at.x));
        EXPECT(oracle_is_nearest(xy[1], expected->at.y));
    }
}
