/* Subdivisions of degenerate input, against brute force. */
#include "tests/subdivision/shapes.h"
#include "tests/subdivision/verify.h"
#include "tests/support/families.h"
#include "tests/support/runner.h"

static void verify_seeded(tsw_kind kind, uint32_t most, uint32_t rounds) {
    test_random random = random_seeded(kind);
    for (uint32_t round = 0; round < test_scale(rounds); round++) {
        test_rows rows;
        rows_degenerate(&rows, kind, most, &random);
        verify_subdivision(&rows, round % 3 == 0 ? TSW_ORDER_X : TSW_ORDER_ANY, 12, &random);
        rows_clear(&rows);
    }
}

static void verify_both_orders(test_rows *rows) {
    test_random random = random_seeded(rows->count);
    verify_subdivision(rows, TSW_ORDER_ANY, 60, &random);
    verify_subdivision(rows, TSW_ORDER_X, 60, &random);
    rows_clear(rows);
}

static void verify_text(tsw_kind kind, uint32_t columns, const char *text) {
    test_rows rows;
    rows_init(&rows, kind, columns);
    rows_add_text(&rows, text);
    verify_both_orders(&rows);
}

START_TEST(seeded_lines) {
    verify_seeded(TSW_LINES, 12, 250);
}
END_TEST

START_TEST(seeded_graphs) {
    verify_seeded(TSW_GRAPH, 8, 200);
}
END_TEST

START_TEST(seeded_segments) {
    verify_seeded(TSW_SEGMENTS, 14, 300);
}
END_TEST

START_TEST(nested_shapes) {
    test_random random = random_seeded(7);
    for (uint32_t round = 0; round < test_scale(400); round++) {
        test_rows rows;
        rows_shapes(&rows, 9, &random);
        verify_subdivision(&rows, TSW_ORDER_ANY, 30, &random);
        rows_clear(&rows);
    }
}
END_TEST

START_TEST(special_lines) {
    static const char *const cases[] = {
        "",
        "0 1 0",
        "1 0 0",
        "1 1 0  2 2 0",
        "1 1 0  1 1 1  1 1 5",
        "1 0 0  1 0 1  -1 0 3",
        "1 0 0  1 0 1  1 0 2  0 1 0",
        "1 0 0  0 1 0  1 1 0  1 -1 0  2 1 0",
        "1 0 0  1 0 1  0 1 0  0 1 1  1 1 1  1 -1 0",
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        verify_text(TSW_LINES, 3, cases[i]);
    }
}
END_TEST

START_TEST(special_graphs) {
    static const char *const cases[] = {
        "",
        "1 1",
        "1 1  1 1",
        "0 0  0 1",
        "0 0  0 1  0 2  0 5",
        "0 0  1 1  2 2  1 1  7 7",
        "0 0  1 0  2 0  1 1",
        "0 0  0 1  0 2  1 0  1 1  1 2  2 0  2 1  2 2",
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        verify_text(TSW_GRAPH, 2, cases[i]);
    }
}
END_TEST

START_TEST(special_segments) {
    static const char *const cases[] = {
        "",
        "1 1 1 1  1 1 1 1  1 2 1 2",
        "0 0 4 0  2 0 2 0",
        "0 0 9 0  1 0 8 0  2 0 3 0  4 0 5 0  5 0 12 0  12 0 13 0  14 0 15 0  9 0 0 0",
        "0 0 0 9  0 1 0 8  0 2 0 3  -1 5 1 5",
        /* A box with a stick in it, and a triangle that hangs from it and holds a point. */
        "0 0 9 0  9 0 9 9  9 9 0 9  0 9 0 0  1 1 2 1  3 3 6 3  6 3 6 6  3 3 9 9  5 4 5 4",
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        verify_text(TSW_SEGMENTS, 4, cases[i]);
    }
}
END_TEST

/* Tangents of two parabolas: faces with long chains, closed and open on either side. */
START_TEST(many_sided_faces) {
    for (int32_t first = -8; first <= 6; first += 7) {
        test_rows rows;
        rows_init(&rows, TSW_LINES, 2);
        for (int32_t t = first; t <= first + 16; t++) {
            ROWS_ADD(&rows, 2 * t, -t * t);
            if (t % 2 == 0) {
                ROWS_ADD(&rows, -2 * t, t * t + 200);
            }
        }
        verify_both_orders(&rows);
    }
}
END_TEST

TEST_MAIN("subdivisions", seeded_lines, seeded_graphs, seeded_segments, nested_shapes,
          special_lines, special_graphs, special_segments, many_sided_faces)
