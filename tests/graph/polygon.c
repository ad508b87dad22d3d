/* The regular polygon: its counts by formula, and its vertices by floating point of 512 bits. */
#include "tests/oracle/agree.h"
#include "tests/support/modes.h"
#include "tests/support/runner.h"

#include <stdlib.h>
#include <string.h>
#include <topsweep/number.h>

/* Poonen and Rubinstein, "The number of intersection points made by the diagonals of a regular
 * polygon", Theorem 1. */
static int64_t crossings_by_formula(int64_t n) {
    static const int64_t terms[][2] = {{12, 42},   {18, 60},   {24, 35},  {30, -38},   {42, -82},
                                       {60, -330}, {84, -144}, {90, -96}, {120, -144}, {210, -96}};
    int64_t times_24 = n * (n - 1) * (n - 2) * (n - 3);
    times_24 += n % 2 == 0 ? -5 * n * n * n + 45 * n * n - 70 * n + 24 : 0;
    times_24 -= n % 4 == 0 ? 36 * n : 0;
    times_24 += n % 6 == 0 ? 4 * (-45 * n * n + 262 * n) : 0;
    for (size_t i = 0; i < COUNT_OF(terms); i++) {
        times_24 += n % terms[i][0] == 0 ? 24 * terms[i][1] * n : 0;
    }
    return n < 3 ? 0 : times_24 / 24;
}

static void expect_formula(uint32_t corners) {
    const int64_t n = corners;
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new_ngon(&input, corners));
    tsw_counts *counts = counts_agreed(input, 1);
    EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_DISTINCT), n);
    EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_CROSSINGS), crossings_by_formula(n));
    EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_PAIRS), n * (n - 1) * (n - 2) * (n - 3) / 24);
    tsw_counts_free(counts);
    tsw_input_free(input);
}

START_TEST(crossings_by_poonen_and_rubinstein) {
    for (uint32_t n = 1; n <= test_size(18, 60, 60); n++) {
        float_mode_set(n / 2 % FLOAT_MODES);
        expect_formula(n);
        float_mode_end(n / 2 % FLOAT_MODES);
    }
    static const uint32_t large[] = {84, 90, 120, 210};
    for (size_t i = 0; i < COUNT_OF(large) && test_long(); i++) {
        expect_formula(large[i]);
    }
}
END_TEST

/* Rounds to 400 binary places, which makes a coordinate such as 0 or 1/2 exact. */
static void snap(mpq_ptr value, mpfr_ptr near) {
    mpfr_mul_2ui(near, near, 400, MPFR_RNDN);
    mpfr_round(near, near);
    mpfr_div_2ui(near, near, 400, MPFR_RNDN);
    mpfr_get_q(value, near);
}

static void place_corner(oracle_point *corner, uint32_t k, uint32_t n) {
    mpfr_t sine;
    mpfr_t cosine;
    mpfr_t angle;
    mpfr_inits2(512, sine, cosine, angle, (mpfr_ptr)NULL);
    mpfr_const_pi(angle, MPFR_RNDN);
    mpfr_mul_ui(angle, angle, 2UL * k, MPFR_RNDN);
    mpfr_div_ui(angle, angle, n, MPFR_RNDN);
    mpfr_sin_cos(sine, cosine, angle, MPFR_RNDN);
    mpfr_get_q(corner->x, cosine);
    mpfr_get_q(corner->y, sine);
    mpfr_clears(sine, cosine, angle, (mpfr_ptr)NULL);
}

static void snap_point(oracle_point *point) {
    mpfr_t near;
    mpfr_init2(near, 512);
    mpfr_set_q(near, point->x, MPFR_RNDN);
    snap(point->x, near);
    mpfr_set_q(near, point->y, MPFR_RNDN);
    snap(point->y, near);
    mpfr_clear(near);
}

static void chord_at(oracle_line *chord, const oracle_point *corner, const tsw_sweep *sweep,
                     const tsw_vertex *vertex, uint32_t i) {
    uint32_t ends[2];
    uint32_t rows[2];
    EXPECT_OK(tsw_sweep_line_rows(ends, sweep, tsw_vertex_line(vertex, i)));
    const uint32_t count = tsw_vertex_rows(rows, 2, vertex, i);
    EXPECT(count == 2 && rows[0] == ends[0] && rows[1] == ends[1]);
    oracle_line_init_through(chord, &corner[ends[0]], &corner[ends[1]]);
}

/* Finds the vertex from its chords, each two neighbours of which must give the same place. */
static void locate(oracle_point *at, const oracle_point *corner, const tsw_sweep *sweep,
                   const tsw_vertex *vertex) {
    oracle_point meeting;
    oracle_point_init(&meeting);
    for (uint32_t i = 1; i < tsw_vertex_degree(vertex); i++) {
        oracle_line chord[2];
        chord_at(&chord[0], corner, sweep, vertex, i - 1);
        chord_at(&chord[1], corner, sweep, vertex, i);
        EXPECT(oracle_meet(&meeting, &chord[0], &chord[1]));
        snap_point(&meeting);
        EXPECT(i == 1 || oracle_point_compare(&meeting, at) == 0);
        oracle_point_set(at, meeting.x, meeting.y);
        oracle_line_clear(&chord[0]);
        oracle_line_clear(&chord[1]);
    }
    oracle_point_clear(&meeting);
}

static void expect_rounded_point(const tsw_vertex *vertex, oracle_point *at, uint32_t round) {
    const uint32_t digits = round % 2 == 0 ? 1 + round / 2 % 3 : 60;
    const mpfr_rnd_t rounding = (mpfr_rnd_t)(round % 5);
    const mpq_srcptr exact[2] = {at->x, at->y};
    double xy[2];
    char *text[2] = {NULL, NULL};
    mpfr_t rounded[3];
    mpfr_inits2((mpfr_prec_t)(1 + round % 90), rounded[0], rounded[1], rounded[2], (mpfr_ptr)NULL);
    EXPECT_STATUS(tsw_vertex_point_q(at->x, at->y, vertex), TSW_ERR_IRRATIONAL);
    EXPECT_OK(tsw_vertex_point_d(xy, vertex));
    EXPECT_OK(tsw_vertex_point_str(&text[0], &text[1], vertex, digits));
    EXPECT_OK(tsw_vertex_point_fr(rounded[0], rounded[1], vertex, rounding));
    for (int axis = 0; axis < 2; axis++) {
        char *expected = NULL;
        EXPECT(oracle_is_nearest(xy[axis], exact[axis]));
        EXPECT_OK(tsw_round_str(&expected, exact[axis], digits));
        EXPECT_MSG(strcmp(text[axis], expected) == 0, "%s, not %s", text[axis], expected);
        mpfr_set_q(rounded[2], exact[axis], rounding);
        EXPECT(mpfr_equal_p(rounded[axis], rounded[2]));
        tsw_free(expected);
        tsw_free(text[axis]);
    }
    mpfr_clears(rounded[0], rounded[1], rounded[2], (mpfr_ptr)NULL);
}

/* `last` holds the latest vertex on each line, and then the latest of all. */
static void expect_in_order(oracle_point *last, uint32_t lines, const oracle_point *at,
                            const tsw_vertex *vertex, tsw_order order) {
    const uint32_t degree = tsw_vertex_degree(vertex);
    for (uint32_t i = 0; i < degree + (order == TSW_ORDER_X); i++) {
        oracle_point *before = &last[i < degree ? tsw_vertex_line(vertex, i) : lines];
        EXPECT(oracle_point_compare(before, at) < 0);
        oracle_point_set(before, at->x, at->y);
    }
}

static void expect_vertices(uint32_t n, tsw_order order, uint32_t parts) {
    const uint32_t lines = n * (n - 1) / 2;
    const uint32_t total = n + lines + 2;
    oracle_point *corner = test_allocate(total, sizeof *corner);
    for (uint32_t i = 0; i < total; i++) {
        oracle_point_init(&corner[i]);
        mpq_set_si(corner[i].x, -2, 1);
    }
    for (uint32_t k = 0; k < n; k++) {
        place_corner(&corner[k], k, n);
    }
    oracle_point *at = &corner[total - 1];
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new_ngon(&input, n));
    uint32_t seen = 0;
    for (uint32_t part = 0; part < parts; part++) {
        tsw_sweep *sweep = sweep_of(input, order, part, parts);
        EXPECT_EQ(tsw_sweep_lines(sweep), lines);
        for (const tsw_vertex *vertex; (vertex = tsw_sweep_next(sweep)) != NULL; seen++) {
            locate(at, corner, sweep, vertex);
            expect_in_order(&corner[n], lines, at, vertex, order);
            expect_rounded_point(vertex, at, seen + n);
        }
        EXPECT_OK(tsw_sweep_status(sweep));
        tsw_sweep_free(sweep);
    }
    EXPECT_EQ(seen, n + crossings_by_formula(n));
    tsw_input_free(input);
    for (uint32_t i = 0; i < total; i++) {
        oracle_point_clear(&corner[i]);
    }
    free(corner);
}

START_TEST(vertices_are_in_order_and_correctly_rounded) {
    for (uint32_t n = 3; n <= test_size(8, 12, 24); n++) {
        expect_vertices(n, TSW_ORDER_ANY, 1 + n % 3);
        expect_vertices(n, TSW_ORDER_X, 1 + n % 4);
    }
}
END_TEST

START_TEST(corners_are_the_rows) {
    tsw_input *input = NULL;
    oracle_point corner;
    oracle_point_init(&corner);
    for (uint32_t n = 1; n <= TSW_MAX_NGON; n += n < 24 ? 1 : 988) {
        EXPECT_OK(tsw_input_new_ngon(&input, n));
        EXPECT(tsw_input_rows(input) == n && tsw_input_columns(input) == 2);
        for (uint32_t k = 0; k < n; k += 1 + n / 40) {
            double xy[2];
            place_corner(&corner, k, n);
            snap_point(&corner);
            EXPECT_OK(tsw_input_value_d(&xy[0], input, k, 0));
            EXPECT_OK(tsw_input_value_d(&xy[1], input, k, 1));
            EXPECT(oracle_is_nearest(xy[0], corner.x) && oracle_is_nearest(xy[1], corner.y));
        }
        EXPECT_STATUS(tsw_input_value_q(corner.x, input, 0, 0), TSW_ERR_IRRATIONAL);
        tsw_input_free(input);
    }
    oracle_point_clear(&corner);
}
END_TEST

TEST_MAIN("polygon", crossings_by_poonen_and_rubinstein,
          vertices_are_in_order_and_correctly_rounded, corners_are_the_rows)
