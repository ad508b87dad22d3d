/* The sweep of lines against the oracle. */
#include "tests/oracle/agree.h"
#include "tests/support/families.h"
#include "tests/support/runner.h"

#include <stdlib.h>
#include <string.h>
#include <topsweep/number.h>

/* All twelve lines a x + b y = c with a, b and c in -1..1. */
START_TEST(every_set_of_five_from_the_unit_box) {
    test_rows pool;
    rows_init(&pool, TSW_LINES, 3);
    for (int32_t c = -1; c <= 1; c++) {
        ROWS_ADD(&pool, 1, 0, c);
        for (int32_t a = -1; a <= 1; a++) {
            ROWS_ADD(&pool, a, -1, c);
        }
    }
    EXPECT_EQ(expect_subsets_agree(&pool, 5, 1), 1586);
    rows_clear(&pool);
}
END_TEST

START_TEST(sets_of_five_from_a_wider_box) {
    const uint32_t sets = 174437;
    test_rows pool;
    rows_init(&pool, TSW_LINES, 3);
    for (int32_t c = -2; c <= 2; c++) {
        ROWS_ADD(&pool, -1, 0, c);
        for (int32_t a = -2; a <= 2; a++) {
            ROWS_ADD(&pool, a, 1, c);
        }
    }
    EXPECT_EQ(expect_subsets_agree(&pool, 5, test_stride(sets, 1000)), sets);
    rows_clear(&pool);
}
END_TEST

START_TEST(degenerate_families) {
    expect_families_agree(TSW_LINES, 15, test_scale(440));
}
END_TEST

START_TEST(larger_degenerate_families) {
    expect_families_agree(TSW_LINES, 70, test_scale(22));
}
END_TEST

/* Section 7 of Rafalin, Souvaine and Streinu: the duals of all vertices of a few lines. */
START_TEST(duals_of_the_vertices_of_an_arrangement) {
    test_random random = random_seeded(1);
    for (uint32_t round = 0, rounds = test_scale(6); round < rounds; round++) {
        test_rows lines;
        test_rows duals;
        oracle truth;
        rows_family(&lines, TSW_LINES, 9, FAMILY_SCATTERED, DISGUISE_NONE, &random);
        oracle_init(&truth, &lines);
        rows_init(&duals, TSW_LINES, 2);
        for (uint32_t v = 0; v < truth.vertices; v++) {
            rows_add(&duals);
            mpq_set(rows_at(&duals, v, 0), truth.vertex[v].at.x);
            mpq_neg(rows_at(&duals, v, 1), truth.vertex[v].at.y);
        }
        expect_agreement(&duals, &random);
        rows_clear(&duals);
        oracle_clear(&truth);
        rows_clear(&lines);
    }
}
END_TEST

static void expect_coordinates(const tsw_vertex *vertex, test_random *random) {
    static const mpfr_rnd_t roundings[] = {MPFR_RNDN, MPFR_RNDZ, MPFR_RNDU, MPFR_RNDD, MPFR_RNDA};
    const mpfr_rnd_t rounding = roundings[random_below(random, COUNT_OF(roundings))];
    const uint32_t digits = 1 + random_below(random, 40);
    mpq_t exact[2];
    mpfr_t rounded[2];
    char *text[2] = {NULL, NULL};
    for (int axis = 0; axis < 2; axis++) {
        mpq_init(exact[axis]);
        mpfr_init2(rounded[axis], random_between(random, 2, 200));
    }
    EXPECT_OK(tsw_vertex_point_q(exact[0], exact[1], vertex));
    EXPECT_OK(tsw_vertex_point_fr(rounded[0], rounded[1], vertex, rounding));
    EXPECT_OK(tsw_vertex_point_str(&text[0], &text[1], vertex, digits));
    for (int axis = 0; axis < 2; axis++) {
        mpfr_t expected;
        char *expected_text = NULL;
        mpfr_init2(expected, mpfr_get_prec(rounded[axis]));
        mpfr_set_q(expected, exact[axis], rounding);
        EXPECT(mpfr_equal_p(rounded[axis], expected));
        EXPECT_OK(tsw_round_str(&expected_text, exact[axis], digits));
        EXPECT(strcmp(text[axis], expected_text) == 0);
        tsw_free(expected_text);
        tsw_free(text[axis]);
        mpfr_clears(expected, rounded[axis], (mpfr_ptr)NULL);
        mpq_clear(exact[axis]);
    }
}

START_TEST(coordinates_in_every_form) {
    static const tsw_kind kinds[] = {TSW_LINES, TSW_GRAPH, TSW_SEGMENTS};
    test_random random = random_seeded(2);
    for (uint32_t round = 0, rounds = test_scale(120); round < rounds; round++) {
        test_rows rows;
        rows_degenerate(&rows, kinds[round % 3], 6, &random);
        tsw_input *input = rows_input(&rows);
        tsw_sweep *sweep = sweep_of(input, TSW_ORDER_ANY, 0, 1);
        for (const tsw_vertex *vertex; (vertex = tsw_sweep_next(sweep)) != NULL;) {
            expect_coordinates(vertex, &random);
        }
        tsw_sweep_free(sweep);
        tsw_input_free(input);
        rows_clear(&rows);
    }
}
END_TEST

TEST_MAIN("lines", every_set_of_five_from_the_unit_box, sets_of_five_from_a_wider_box,
          degenerate_families, larger_degenerate_families, duals_of_the_vertices_of_an_arrangement,
          coordinates_in_every_form)
