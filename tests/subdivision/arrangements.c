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

static void expect_located(const tsw_locator *locator, const oracle_point *point,
                           tsw_location expected, uint32_t number) {
    tsw_location location = TSW_IN_FACE;
    uint32_t index = 0;
    EXPECT_OK(tsw_locate_q(&location, &index, locator, point->x, point->y));
    EXPECT_EQ(location, expected);
    EXPECT_EQ(index, number);
}

/* The origin, the middle of the edge, and a point to the left of that by far less than any two
 * features of small integer segments are apart. */
static void locate_around(const tsw_locator *locator, const tsw_dcel *dcel, uint32_t h) {
    oracle_point from;
    oracle_point to;
    oracle_point at;
    oracle_point_init(&from);
    oracle_point_init(&to);
    oracle_point_init(&at);
    EXPECT_OK(tsw_dcel_point_q(from.x, from.y, dcel, tsw_dcel_origin(dcel, h)));
    EXPECT_OK(tsw_dcel_point_q(to.x, to.y, dcel, tsw_dcel_origin(dcel, h ^ 1)));
    expect_located(locator, &from, TSW_AT_VERTEX, tsw_dcel_origin(dcel, h));
    mpq_add(at.x, from.x, to.x);
    mpq_add(at.y, from.y, to.y);
    mpq_div_2exp(at.x, at.x, 1);
    mpq_div_2exp(at.y, at.y, 1);
    expect_located(locator, &at, TSW_ON_EDGE, h / 2);
    mpq_sub(to.x, to.x, from.x);
    mpq_sub(to.y, to.y, from.y);
    mpq_div_2exp(to.x, to.x, 100);
    mpq_div_2exp(to.y, to.y, 100);
    mpq_sub(at.x, at.x, to.y);
    mpq_add(at.y, at.y, to.x);
    expect_located(locator, &at, TSW_IN_FACE, tsw_dcel_face(dcel, h));
    oracle_point_clear(&from);
    oracle_point_clear(&to);
    oracle_point_clear(&at);
}

/* Too many for the oracle, with many holes, splits and merges. */
START_TEST(many_short_segments) {
    test_random random = random_seeded(11);
    test_rows rows;
    rows_init(&rows, TSW_SEGMENTS, 4);
    for (uint32_t i = 0; i < 2500; i++) {
        const int32_t x = random_between(&random, 0, 100);
        const int32_t y = random_between(&random, 0, 100);
        const int32_t dx = random_between(&random, -4, 4);
        const int32_t dy = random_between(&random, -4, 4);
        ROWS_ADD(&rows, x, y, x + dx, y + dy);
    }
    tsw_input *input = rows_input(&rows);
    rows_clear(&rows);
    tsw_dcel *dcel = dcel_of(input, NULL);
    verify_links(dcel, input);
    tsw_locator *locator = NULL;
    EXPECT_OK(tsw_locator_new(&locator, dcel, NULL));
    const uint32_t half_edges = 2 * tsw_dcel_edges(dcel);
    for (uint32_t h = 0, step = test_stride(half_edges, 6000); h < half_edges; h += step) {
        locate_around(locator, dcel, h);
    }
    tsw_locator_free(locator);
    tsw_dcel_free(dcel);
    tsw_input_free(input);
}
END_TEST

TEST_MAIN("subdivisions", seeded_lines, seeded_graphs, seeded_segments, nested_shapes,
          special_lines, special_graphs, special_segments, many_sided_faces, many_short_segments)
