/* The work that sweeps do, by their own counters: no test here reads a clock. */
#include "tests/oracle/agree.h"
#include "tests/support/families.h"
#include "tests/support/runner.h"

#include <math.h>

typedef struct work {
    uint64_t counter[TSW_COUNTER_EXACT_TESTS + 1];
    uint64_t incidences, tests;
} work;

/* Clears the rows. */
static work sweep_work(test_rows *rows, tsw_order order) {
    tsw_input *input = rows_input(rows);
    rows_clear(rows);
    tsw_sweep *sweep = sweep_of(input, order, 0, 1);
    work done = {{0}, 0, 0};
    for (const tsw_vertex *vertex; (vertex = tsw_sweep_next(sweep)) != NULL;) {
        done.incidences += tsw_vertex_degree(vertex);
    }
    EXPECT_OK(tsw_sweep_status(sweep));
    for (int counter = 0; counter <= TSW_COUNTER_EXACT_TESTS; counter++) {
        done.counter[counter] = tsw_sweep_counter(sweep, (tsw_counter)counter);
        done.tests += counter >= TSW_COUNTER_FILTER_TESTS ? done.counter[counter] : 0;
    }
    tsw_sweep_free(sweep);
    tsw_input_free(input);
    return done;
}

static void add_scattered(test_rows *rows, uint32_t count, test_random *random) {
    while (rows->count < count) {
        const uint32_t row = rows_add(rows);
        for (uint32_t column = 0; column < rows->columns; column++) {
            random_integer(mpq_numref(rows_at(rows, row, column)), random, 53);
        }
    }
}

static void expect_at_most(uint64_t operations, double bound) {
    EXPECT_MSG((double)operations <= bound, "%llu operations, above %.0f",
               (unsigned long long)operations, bound);
}

START_TEST(bay_edges_are_quadratic) {
    test_random random = random_seeded(1);
    for (int family = 0; family < FAMILY_COUNT; family++) {
        for (uint32_t n = 50; n <= test_size(50, 200, 200); n *= 4) {
            test_rows rows;
            rows_family(&rows, TSW_LINES, n, (test_family)family, DISGUISE_NONE, &random);
            const work done = sweep_work(&rows, TSW_ORDER_ANY);
            EXPECT(done.counter[TSW_COUNTER_BAY_EDGES] >= done.counter[TSW_COUNTER_STEPS]);
            expect_at_most(done.counter[TSW_COUNTER_BAY_EDGES], 3.0 * n * n);
        }
    }
    /* Tangents of a parabola bound one face with n sides. */
    test_rows rows;
    rows_init(&rows, TSW_LINES, 2);
    for (int32_t i = 0; i < 400; i++) {
        ROWS_ADD(&rows, 2 * i, -i * i);
    }
    expect_at_most(sweep_work(&rows, TSW_ORDER_ANY).counter[TSW_COUNTER_BAY_EDGES], 3 * 400 * 400);
}
END_TEST

START_TEST(pencils_and_parallels_take_n_log_n) {
    const int32_t n = 1000 + (int32_t)test_scale(9000);
    for (int32_t round = 0; round < 4; round++) {
        const int32_t pencil = round % 2;
        test_rows rows;
        rows_init(&rows, TSW_LINES, 2);
        for (int32_t i = 0; i < n; i++) {
            const int32_t shuffled = (int32_t)(i * INT64_C(104729) % n);
            ROWS_ADD(&rows, pencil * shuffled, 5 - 3 * shuffled);
        }
        const work done = sweep_work(&rows, round < 2 ? TSW_ORDER_ANY : TSW_ORDER_X);
        EXPECT_EQ(done.counter[TSW_COUNTER_STEPS], pencil);
        EXPECT_EQ(done.incidences, pencil * n);
        expect_at_most(done.tests + done.counter[TSW_COUNTER_BAY_EDGES], 4 * n * log2(n));
    }
}
END_TEST

START_TEST(small_grids_never_need_gmp) {
    static const test_disguise disguises[] = {DISGUISE_NONE, DISGUISE_DECIMAL, DISGUISE_MAP,
                                              DISGUISE_EXTREME, DISGUISE_SUBNORMAL};
    test_random random = random_seeded(2);
    for (size_t i = 0; i < 4 * COUNT_OF(disguises); i++) {
        test_rows rows;
        rows_grid(&rows, i % 2 == 0 ? TSW_LINES : TSW_GRAPH, i % 2 == 0 ? 8 : 4);
        points_disguise(&rows, disguises[i / 4], &random);
        /* Comparing two crossings takes twice the bits, which slopes of five million exceed. */
        const bool by_x =
            i % 4 >= 2 && (rows.kind == TSW_GRAPH || disguises[i / 4] != DISGUISE_MAP);
        const work done = sweep_work(&rows, by_x ? TSW_ORDER_X : TSW_ORDER_ANY);
        EXPECT(done.counter[TSW_COUNTER_INTEGER_TESTS] > 0);
        EXPECT_MSG(done.counter[TSW_COUNTER_EXACT_TESTS] == 0, "case %zu needed GMP", i);
    }
}
END_TEST

START_TEST(the_filter_decides_general_position_at_any_scale_or_offset) {
    static const test_disguise disguises[] = {DISGUISE_NONE, DISGUISE_DECIMAL, DISGUISE_MAP,
                                              DISGUISE_EXTREME, DISGUISE_SUBNORMAL};
    test_random random = random_seeded(3);
    for (size_t i = 0; i < COUNT_OF(disguises); i++) {
        test_rows rows;
        rows_init(&rows, TSW_LINES, 2);
        add_scattered(&rows, 150, &random);
        for (uint32_t k = 0; k < 2 * rows.count; k++) {
            rational_scale(rows.values[k], 2, -53);
        }
        points_disguise(&rows, disguises[i], &random);
        const work done = sweep_work(&rows, TSW_ORDER_ANY);
        EXPECT_EQ(done.counter[TSW_COUNTER_STEPS], 150 * 149 / 2);
        EXPECT(done.tests >= done.counter[TSW_COUNTER_STEPS]);
        expect_at_most(done.tests - done.counter[TSW_COUNTER_FILTER_TESTS],
                       (double)done.tests / 100);
    }
}
END_TEST

START_TEST(a_graph_takes_its_crossings_plus_n_cubed) {
    test_random random = random_seeded(4);
    for (uint32_t n = 12; n <= test_size(24, 48, 48); n *= 2) {
        test_rows rows;
        rows_init(&rows, TSW_GRAPH, 2);
        add_scattered(&rows, n, &random);
        const work done = sweep_work(&rows, TSW_ORDER_ANY);
        expect_at_most(done.tests, 8.0 * (double)done.counter[TSW_COUNTER_STEPS] + 4.0 * n * n * n);
    }
}
END_TEST

/* Long ones that never cross; many through one point; nested on one line; a comb. */
START_TEST(segments_take_their_incidences_times_log_n) {
    const int32_t n = 500 + (int32_t)test_scale(3500);
    for (int shape = 0; shape < 4; shape++) {
        test_rows rows;
        rows_init(&rows, TSW_SEGMENTS, 4);
        ROWS_ADD(&rows, -1, -1, n, -1);
        for (int32_t i = 0; i < n; i++) {
            const int32_t shapes[][4] = {
                {i, 2 * i, i + 9 * n, 2 * i + 9 * n}, {-n, -i, n, i}, {-i, 3, i, 3}, {i, -1, i, i}};
            rows_add_integers(&rows, shapes[shape]);
        }
        const work done = sweep_work(&rows, TSW_ORDER_ANY);
        EXPECT(done.incidences >= (uint64_t)n);
        expect_at_most(done.tests, 4 * (n + (double)done.incidences) * log2(n));
    }
}
END_TEST

TEST_MAIN("work", bay_edges_are_quadratic, pencils_and_parallels_take_n_log_n,
          small_grids_never_need_gmp, the_filter_decides_general_position_at_any_scale_or_offset,
          a_graph_takes_its_crossings_plus_n_cubed, segments_take_their_incidences_times_log_n)
