/* NULL, values out of range and the wrong kind of input give a status or an empty answer. */
#include "tests/oracle/agree.h"
#include "tests/support/runner.h"

#include <topsweep.h>

#define REFUSED(call) EXPECT_STATUS(call, TSW_ERR_ARGUMENT)

/* Two rows of each kind that meet. */
static tsw_input *small_input(tsw_kind kind, size_t columns) {
    static const int64_t values[] = {0, 1, 4, 5, 1, 6, 3, 0};
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, kind));
    EXPECT_OK(tsw_input_add_i64(input, values, 2, columns));
    return input;
}

START_TEST(numbers) {
    mpq_t value;
    mpq_init(value);
    double rounded = 0;
    char stale = 0;
    char *text = &stale;
    REFUSED(tsw_parse(NULL, "1"));
    REFUSED(tsw_parse(value, NULL));
    REFUSED(tsw_round_d(NULL, value));
    REFUSED(tsw_round_d(&rounded, NULL));
    REFUSED(tsw_round_str(NULL, value, 3));
    REFUSED(tsw_round_str(&text, NULL, 3));
    EXPECT(text == NULL);
    mpq_set_ui(value, 1, 0);
    EXPECT_STATUS(tsw_round_d(&rounded, value), TSW_ERR_ZERO_DENOMINATOR);
    EXPECT_STATUS(tsw_round_str(&text, value, 3), TSW_ERR_ZERO_DENOMINATOR);
    mpq_clear(value);
    tsw_free(NULL);
}
END_TEST

START_TEST(inputs) {
    tsw_input *lines = small_input(TSW_LINES, 2);
    tsw_input *input = lines;
    const double row[] = {1, 2};
    REFUSED(tsw_input_new(NULL, TSW_LINES));
    REFUSED(tsw_input_new(&input, TSW_NGON));
    EXPECT(input == NULL);
    REFUSED(tsw_input_new(&input, (tsw_kind)0));
    REFUSED(tsw_input_new(&input, (tsw_kind)(TSW_SPACE_POINTS + 1)));
    REFUSED(tsw_input_new_ngon(NULL, 3));
    REFUSED(tsw_input_new_ngon(&input, 0));
    EXPECT_OK(tsw_input_new_ngon(&input, 3));
    REFUSED(tsw_input_add_d(input, row, 1, 2));
    REFUSED(tsw_input_add_d(NULL, row, 1, 2));
    REFUSED(tsw_input_add_d(lines, NULL, 1, 2));
    REFUSED(tsw_input_add_q(lines, (const mpq_srcptr[]){NULL, NULL}, 1, 2));
    REFUSED(tsw_input_set_numbers(NULL, TSW_NUMBERS_EXACT));
    REFUSED(tsw_input_set_numbers(lines, (tsw_numbers)2));
    mpq_t exact;
    mpq_init(exact);
    double value = 0;
    REFUSED(tsw_input_value_d(NULL, lines, 0, 0));
    REFUSED(tsw_input_value_d(&value, NULL, 0, 0));
    REFUSED(tsw_input_value_d(&value, lines, 2, 0));
    REFUSED(tsw_input_value_d(&value, input, 3, 0));
    REFUSED(tsw_input_value_q(exact, lines, 0, 2));
    REFUSED(tsw_input_value_q(NULL, lines, 0, 0));
    mpq_clear(exact);
    EXPECT(tsw_input_kind(NULL) == 0 && tsw_input_rows(NULL) == 0 && tsw_input_columns(NULL) == 0);
    tsw_input_free(NULL);
    tsw_input_free(input);
    tsw_input_free(lines);
}
END_TEST

START_TEST(options) {
    tsw_options *handle = NULL;
    REFUSED(tsw_options_new(NULL));
    REFUSED(tsw_options_set_order(NULL, TSW_ORDER_X));
    REFUSED(tsw_options_set_method(NULL, TSW_METHOD_AUTO));
    REFUSED(tsw_options_set_kernel(NULL, TSW_KERNEL_AUTO));
    REFUSED(tsw_options_set_threads(NULL, 1));
    REFUSED(tsw_options_set_part(NULL, 0, 1));
    REFUSED(tsw_options_set_progress(NULL, NULL, NULL));
    REFUSED(tsw_options_set_memory_limit(NULL, 0));
    tsw_options_free(NULL);
    EXPECT_OK(tsw_options_new(&handle));
    REFUSED(tsw_options_set_order(handle, (tsw_order)2));
    REFUSED(tsw_options_set_method(handle, (tsw_method)4));
    REFUSED(tsw_options_set_kernel(handle, (tsw_kernel)4));
    EXPECT_OK(tsw_options_set_threads(handle, 3));
    REFUSED(tsw_options_set_threads(handle, TSW_MAX_THREADS + 1));
    EXPECT(tsw_options_threads(handle) == 3 && tsw_options_threads(NULL) == 1);
    REFUSED(tsw_options_set_part(handle, 0, 0));
    REFUSED(tsw_options_set_part(handle, 3, 3));
    REFUSED(tsw_options_set_part(handle, 0, TSW_MAX_PARTS + 1));
    EXPECT_OK(tsw_options_set_part(handle, TSW_MAX_PARTS - 1, TSW_MAX_PARTS));
    EXPECT_OK(tsw_options_set_progress(handle, NULL, NULL));
    tsw_options_free(handle);
}
END_TEST

static void expect_nothing_at(tsw_sweep *sweep, uint32_t level, uint32_t line) {
    uint32_t rows[2];
    EXPECT_EQ(tsw_sweep_cut_line(sweep, level), TSW_NONE);
    EXPECT_EQ(tsw_sweep_horizon(sweep, TSW_UPPER_HORIZON, level), TSW_NONE);
    EXPECT_EQ(tsw_sweep_horizon(sweep, (tsw_horizon)2, 0), TSW_NONE);
    EXPECT_EQ(tsw_sweep_ready(sweep, level), 0);
    EXPECT_EQ(tsw_sweep_counter(sweep, (tsw_counter)5), 0);
    REFUSED(tsw_sweep_line_rows(rows, sweep, line));
    REFUSED(tsw_sweep_line_rows(NULL, sweep, 0));
    REFUSED(tsw_sweep_wall(NULL, sweep));
}

static void expect_no_line(const tsw_vertex *vertex, uint32_t i) {
    uint32_t row = 9;
    char *text = NULL;
    EXPECT_EQ(tsw_vertex_line(vertex, i), TSW_NONE);
    EXPECT_EQ(tsw_vertex_reach(vertex, i), 0);
    EXPECT_EQ(tsw_vertex_overlap(vertex, i), 0);
    EXPECT_EQ(tsw_vertex_rows_before(vertex, i), 0);
    EXPECT(tsw_vertex_rows(&row, 1, vertex, i) == 0 && row == 9);
    REFUSED(tsw_vertex_point_d(NULL, vertex));
    REFUSED(tsw_vertex_point_q(NULL, NULL, vertex));
    REFUSED(tsw_vertex_point_fr(NULL, NULL, vertex, MPFR_RNDN));
    REFUSED(tsw_vertex_point_str(&text, NULL, vertex, 3));
    REFUSED(tsw_vertex_point_str(NULL, &text, vertex, 3));
    char *other = NULL;
    REFUSED(tsw_vertex_point_str(&text, &other, vertex, 0));
    REFUSED(tsw_vertex_point_str(&text, &other, vertex, TSW_MAX_DIGITS + 1));
    EXPECT(text == NULL && other == NULL);
}

START_TEST(null_sweeps_and_vertices) {
    tsw_sweep *sweep = NULL;
    double xy[2];
    uint32_t rows[3];
    REFUSED(tsw_sweep_new(&sweep, NULL, NULL));
    EXPECT(tsw_sweep_next(NULL) == NULL);
    REFUSED(tsw_sweep_status(NULL));
    REFUSED(tsw_sweep_wall(rows, NULL));
    EXPECT(tsw_sweep_lines(NULL) == 0 && tsw_sweep_cut_size(NULL) == 0);
    expect_nothing_at(NULL, 0, 0);
    tsw_sweep_free(NULL);
    EXPECT(tsw_vertex_role(NULL) == 0 && tsw_vertex_degree(NULL) == 0);
    EXPECT(tsw_vertex_level(NULL) == 0);
    EXPECT_EQ(tsw_vertex_ends(rows, 3, NULL), 0);
    REFUSED(tsw_vertex_point_d(xy, NULL));
    expect_no_line(NULL, 0);
}
END_TEST

START_TEST(indices_out_of_range) {
    tsw_input *kinds[] = {small_input(TSW_LINES, 2), small_input(TSW_GRAPH, 2),
                          small_input(TSW_SEGMENTS, 4), NULL};
    EXPECT_OK(tsw_input_new_ngon(&kinds[3], 4));
    for (size_t i = 0; i < 2 * COUNT_OF(kinds); i++) {
        REFUSED(tsw_sweep_new(NULL, kinds[i / 2], NULL));
        tsw_sweep *sweep = sweep_of(kinds[i / 2], (tsw_order)(i % 2), 0, 1);
        const tsw_vertex *vertex = NULL;
        do {
            expect_nothing_at(sweep, tsw_sweep_cut_size(sweep), tsw_sweep_lines(sweep));
            vertex = tsw_sweep_next(sweep);
            expect_no_line(vertex, tsw_vertex_degree(vertex));
            expect_nothing_at(sweep, TSW_NONE, TSW_NONE);
            if (i % 2 == TSW_ORDER_X) {
                EXPECT_EQ(tsw_sweep_horizon(sweep, TSW_LOWER_HORIZON, 0), TSW_NONE);
                EXPECT_EQ(tsw_sweep_ready(sweep, 0), 0);
            }
        } while (vertex != NULL);
        EXPECT_OK(tsw_sweep_status(sweep));
        tsw_sweep_free(sweep);
    }
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        tsw_input_free(kinds[i]);
    }
}
END_TEST

START_TEST(the_wrong_kind_of_input) {
    tsw_input *circles = small_input(TSW_CIRCLES, 3);
    tsw_input *lines = small_input(TSW_LINES, 2);
    tsw_input *segments = small_input(TSW_SEGMENTS, 4);
    tsw_sweep *sweep = NULL;
    tsw_counts *counts = NULL;
    tsw_pairs *pairs = NULL;
    char *shard = NULL;
    uint32_t rows[2];
    uint64_t number = 0;
    REFUSED(tsw_sweep_new(&sweep, circles, NULL));
    REFUSED(tsw_count(&counts, circles, NULL));
    REFUSED(tsw_shard(&shard, circles, NULL));
    REFUSED(tsw_crossing_number(&number, lines, NULL));
    REFUSED(tsw_pairs_new(&pairs, lines, NULL));
    REFUSED(tsw_segments_meet(rows, lines, TSW_SHARED_ENDS_MEET, NULL));
    REFUSED(tsw_segments_meet(rows, segments, (tsw_shared_ends)2, NULL));
    REFUSED(tsw_segments_meet(NULL, segments, TSW_SHARED_ENDS_MEET, NULL));
    REFUSED(tsw_pairs_new(NULL, segments, NULL));
    REFUSED(tsw_count(NULL, lines, NULL));
    REFUSED(tsw_shard(NULL, lines, NULL));
    EXPECT_OK(tsw_pairs_new(&pairs, segments, NULL));
    tsw_input_free(segments);
    const tsw_pair *pair = tsw_pairs_next(pairs);
    EXPECT(tsw_pair_relation(pair) == TSW_CROSS && tsw_pair_row(pair, 2) == TSW_NONE);
    tsw_pairs_free(pairs);
    tsw_input_free(lines);
    tsw_input_free(circles);
}
END_TEST

START_TEST(null_counts_pairs_and_merges) {
    tsw_input *graph = small_input(TSW_GRAPH, 2);
    tsw_counts *counts = counts_by(graph, TSW_METHOD_AUTO, 1);
    EXPECT_EQ(tsw_counts_get(counts, (tsw_quantity)(TSW_COUNT_PAIRS + 1)), 0);
    EXPECT_EQ(tsw_counts_counter(counts, (tsw_counter)5), 0);
    EXPECT_EQ(tsw_counts_multiplicity(counts, TSW_NONE), 0);
    tsw_counts_free(counts);
    uint64_t number = 0;
    REFUSED(tsw_count(&counts, NULL, NULL));
    EXPECT(counts == NULL);
    REFUSED(tsw_crossing_number(NULL, graph, NULL));
    REFUSED(tsw_crossing_number(&number, NULL, NULL));
    EXPECT(tsw_counts_get(NULL, TSW_COUNT_FACES) == 0 && tsw_counts_multiplicity(NULL, 2) == 0);
    EXPECT(tsw_counts_max_multiplicity(NULL) == 0);
    EXPECT(tsw_counts_counter(NULL, TSW_COUNTER_STEPS) == 0);
    tsw_counts_free(NULL);
    tsw_input_free(graph);

    EXPECT(tsw_pairs_next(NULL) == NULL && tsw_pair_relation(NULL) == 0);
    EXPECT_EQ(tsw_pair_row(NULL, 0), TSW_NONE);
    REFUSED(tsw_pairs_status(NULL));
    tsw_pairs_free(NULL);

    tsw_merge *merge = NULL;
    REFUSED(tsw_merge_new(NULL));
    REFUSED(tsw_merge_add(NULL, "{}", 2));
    REFUSED(tsw_merge_counts(&counts, NULL));
    EXPECT(tsw_merge_parts(NULL) == 0 && !tsw_merge_has_part(NULL, 0));
    EXPECT_EQ(tsw_merge_last_part(NULL), TSW_NONE);
    tsw_merge_free(NULL);
    EXPECT_OK(tsw_merge_new(&merge));
    REFUSED(tsw_merge_add(merge, NULL, 2));
    REFUSED(tsw_merge_counts(NULL, merge));
    tsw_merge_free(merge);
}
END_TEST

TEST_MAIN("misuse", numbers, inputs, options, null_sweeps_and_vertices, indices_out_of_range,
          the_wrong_kind_of_input, null_counts_pairs_and_merges)
