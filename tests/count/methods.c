/* No count depends on the method, the kernel, the threads or the parts. These inputs are too large
 * for the oracle, so the methods check each other. */
#include "tests/oracle/agree.h"
#include "tests/support/families.h"
#include "tests/support/modes.h"
#include "tests/support/runner.h"

#include <math.h>

static void expect_methods_agree(test_rows *rows, uint32_t mode) {
    tsw_input *input = rows_input(rows);
    float_mode_set(mode);
    tsw_counts_free(counts_agreed(input, 1));
    float_mode_end(mode);
    tsw_input_free(input);
    rows_clear(rows);
}

START_TEST(direct_equals_sweep) {
    test_random random = random_seeded(1);
    for (uint32_t round = 0, rounds = test_scale(44); round < rounds; round++) {
        const test_disguise disguise = (test_disguise)(round % DISGUISE_COUNT);
        const uint32_t shrink = disguise == DISGUISE_LONG || disguise == DISGUISE_UNEVEN ? 2 : 1;
        const bool lines = random_one_in(&random, 2);
        const test_family family = (test_family)random_below(&random, FAMILY_COUNT);
        const uint32_t size = test_size(10, 22, 22);
        const uint32_t count = (lines ? 7 * size + random_below(&random, 4 * size) : size) / shrink;
        test_rows rows;
        rows_family(&rows, lines ? TSW_LINES : TSW_GRAPH, count, family, disguise, &random);
        expect_methods_agree(&rows, random_below(&random, FLOAT_MODES));
    }
}
END_TEST

/* Lines that nearly share a point: no double tells their crossings apart. The direct method must
 * sort those, and not compare each with each. */
START_TEST(a_cluster_costs_only_a_logarithm_more) {
    const int32_t n = (int32_t)test_size(60, 120, 120);
    test_random random = random_seeded(2);
    test_rows rows;
    rows_init(&rows, TSW_LINES, 2);
    for (int32_t i = 0; i < n; i++) {
        const uint32_t row = ROWS_ADD(&rows, i, random_between(&random, -3000, 3000));
        rational_scale(rows_at(&rows, row, 1), 2, i % 3 == 0 ? 0 : -200);
        mpq_add(rows_at(&rows, row, 1), rows_at(&rows, row, 1), rows_at(&rows, row, 0));
    }
    tsw_input *input = rows_input(&rows);
    tsw_counts *counts = counts_by(input, TSW_METHOD_DIRECT, 1);
    const uint64_t pairs = tsw_counts_counter(counts, TSW_COUNTER_STEPS);
    const uint64_t slow_tests = tsw_counts_counter(counts, TSW_COUNTER_INTEGER_TESTS) +
                                tsw_counts_counter(counts, TSW_COUNTER_EXACT_TESTS);
    EXPECT_EQ(pairs, n * (n - 1) / 2);
    EXPECT(slow_tests > 0 && (double)slow_tests <= 2 * (double)pairs * log2(n));
    tsw_counts_free(counts);
    tsw_input_free(input);
    expect_methods_agree(&rows, 0);
}
END_TEST

/* Frees the input. */
static void expect_same_for_any_threads(tsw_input *input) {
    static const uint32_t threads[] = {0, 3, 8};
    tsw_counts *alone = counts_by(input, TSW_METHOD_SWEEP, 1);
    for (size_t i = 0; i < COUNT_OF(threads); i++) {
        tsw_counts *swept = counts_by(input, TSW_METHOD_SWEEP, threads[i]);
        tsw_counts *chosen = counts_by(input, TSW_METHOD_AUTO, threads[i]);
        expect_same_counts(swept, alone);
        expect_same_counts(chosen, alone);
        tsw_counts_free(swept);
        tsw_counts_free(chosen);
    }
    tsw_counts_free(alone);
    tsw_input_free(input);
}

START_TEST(any_number_of_threads) {
    static const struct {
        tsw_kind kind;
        uint32_t count;
        test_family family;
    } cases[] = {{TSW_LINES, 0, FAMILY_GRID},      {TSW_GRAPH, 2, FAMILY_SCATTERED},
                 {TSW_LINES, 600, FAMILY_MIXED},   {TSW_GRAPH, 40, FAMILY_ALIGNED},
                 {TSW_SEGMENTS, 400, FAMILY_STAR}, {TSW_SEGMENTS, 1, FAMILY_GRID}};
    test_random random = random_seeded(3);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        test_rows rows;
        rows_family(&rows, cases[i].kind,
                    cases[i].count / (cases[i].count > 2 ? test_size(3, 1, 1) : 1), cases[i].family,
                    DISGUISE_DECIMAL, &random);
        expect_same_for_any_threads(rows_input(&rows));
        rows_clear(&rows);
    }
    tsw_input *polygon = NULL;
    EXPECT_OK(tsw_input_new_ngon(&polygon, test_size(18, 36, 36)));
    expect_same_for_any_threads(polygon);
}
END_TEST

/* Only a sweep walks bays. */
static bool auto_sweeps(double bend) {
    tsw_input *input = NULL;
    test_random random = random_seeded(6);
    EXPECT_OK(tsw_input_new(&input, TSW_GRAPH));
    for (int i = 0; i < 16; i++) {
        const double x = random_below(&random, 1000000) / 7e5;
        EXPECT_OK(tsw_input_add_d(input, (const double[]){x, 3 * x + 0.1 + bend * x * x}, 1, 2));
    }
    tsw_counts *agreed = counts_agreed(input, 1);
    tsw_counts *counts = counts_by(input, TSW_METHOD_AUTO, 1);
    const bool swept = tsw_counts_counter(counts, TSW_COUNTER_BAY_EDGES) > 0;
    expect_same_counts(counts, agreed);
    tsw_counts_free(counts);
    tsw_counts_free(agreed);
    tsw_input_free(input);
    return swept;
}

START_TEST(auto_sweeps_where_keys_are_of_no_use) {
    EXPECT(auto_sweeps(0));
    EXPECT(!auto_sweeps(1));
}
END_TEST

static void expect_balance(const tsw_input *input, uint32_t parts) {
    uint64_t total = 0;
    uint64_t largest = 0;
    for (uint32_t part = 0; part < parts; part++) {
        tsw_sweep *sweep = sweep_of(input, TSW_ORDER_ANY, part, parts);
        uint64_t incidences = 0;
        for (const tsw_vertex *vertex; (vertex = tsw_sweep_next(sweep)) != NULL;) {
            incidences += tsw_vertex_degree(vertex);
        }
        total += incidences;
        largest = incidences > largest ? incidences : largest;
        tsw_sweep_free(sweep);
    }
    EXPECT_MSG(total > 0 && largest * parts <= 2 * total, "a part has %llu of %llu",
               (unsigned long long)largest, (unsigned long long)total);
}

START_TEST(no_part_has_twice_its_share) {
    static const tsw_kind kinds[] = {TSW_LINES, TSW_GRAPH, TSW_SEGMENTS};
    test_random random = random_seeded(4);
    for (size_t i = test_size(4, 0, 0); i < 5; i++) {
        const bool graph = kinds[i % 3] == TSW_GRAPH;
        test_rows rows;
        if (i < 3) {
            rows_family(&rows, kinds[i], graph ? 30 : 300, FAMILY_SCATTERED, DISGUISE_NONE,
                        &random);
        } else {
            rows_grid(&rows, kinds[i % 3], graph ? (int32_t)test_size(5, 6, 6) : 18);
        }
        tsw_input *input = rows_input(&rows);
        rows_clear(&rows);
        expect_balance(input, i == 0 || i == 3 ? 64 : 16);
        tsw_input_free(input);
    }
}
END_TEST

static uint64_t vertices_in(const tsw_input *input, uint32_t part, uint32_t parts, uint32_t mode) {
    float_mode_set(mode);
    tsw_sweep *sweep = sweep_of(input, TSW_ORDER_ANY, part, parts);
    uint64_t vertices = 0;
    while (tsw_sweep_next(sweep) != NULL) {
        vertices++;
    }
    tsw_sweep_free(sweep);
    float_mode_end(mode);
    return vertices;
}

/* Otherwise shards from two hosts would not add up. */
START_TEST(parts_do_not_depend_on_the_float_mode) {
    static const tsw_kind kinds[] = {TSW_LINES, TSW_GRAPH, TSW_SEGMENTS};
    test_random random = random_seeded(5);
    for (uint32_t round = 0, rounds = test_scale(90); round < rounds; round++) {
        test_rows rows;
        rows_degenerate(&rows, kinds[round % 3], kinds[round % 3] == TSW_GRAPH ? 10 : 30, &random);
        tsw_input *input = rows_input(&rows);
        const uint32_t part = random_below(&random, 5);
        const uint32_t mode = 1 + random_below(&random, FLOAT_MODES - 1);
        EXPECT_EQ(vertices_in(input, part, 5, mode), vertices_in(input, part, 5, 0));
        tsw_input_free(input);
        rows_clear(&rows);
    }
}
END_TEST

TEST_MAIN("methods", direct_equals_sweep, a_cluster_costs_only_a_logarithm_more,
          auto_sweeps_where_keys_are_of_no_use, any_number_of_threads, no_part_has_twice_its_share,
          parts_do_not_depend_on_the_float_mode)
