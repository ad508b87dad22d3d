/* Fails each allocation of the calls on shapes and on two layers of segments, and cancels them. */
#include "tests/support/faults.h"
#include "tests/support/runner.h"

#include <topsweep.h>

/* Two chains that cross, touch and overlap each other and themselves, with a fraction. */
static const char *const rows[] = {"0", "0", "4", "4",   "4", "4",   "4", "0",
                                   "4", "0", "0", "4",   "4", "1",   "4", "3",
                                   "4", "3", "0", "1/3", "0", "1/3", "0", "1/3"};
static const uint32_t chain_starts[] = {0, 3, 6};

static tsw_status use_shapes(const tsw_shapes *shapes, const tsw_shapes *other,
                             const tsw_options *options) {
    tsw_crossings *crossings = NULL;
    tsw_crossing_list *list = NULL;
    tsw_faults *faults = NULL;
    tsw_status status = tsw_crossings_new(&crossings, shapes, other, options);
    if (status == TSW_OK) {
        status = tsw_crossing_list_new(&list, shapes, other, options);
    }
    if (status == TSW_OK) {
        tsw_crossing_list_next_many(list, NULL, NULL, SIZE_MAX);
        status = tsw_crossing_list_status(list);
    }
    if (status == TSW_OK) {
        status = tsw_faults_new(&faults, shapes, options);
    }
    tsw_faults_free(faults);
    tsw_crossing_list_free(list);
    tsw_crossings_free(crossings);
    return status;
}

static tsw_status do_all(void *context, tsw_options *options) {
    tsw_input *input = NULL;
    tsw_shapes *shapes = NULL;
    tsw_pairs *pairs = NULL;
    tsw_status status = tsw_options_set_method(options, *(const tsw_method *)context);
    if (status == TSW_OK) {
        status = tsw_input_new(&input, TSW_SEGMENTS);
    }
    if (status == TSW_OK) {
        status = tsw_input_add_str(input, rows, 6, 4);
    }
    if (status == TSW_OK) {
        status = tsw_shapes_new(&shapes, input, chain_starts, 2, NULL, 0);
    }
    if (status == TSW_OK) {
        status = use_shapes(shapes, NULL, options);
    }
    if (status == TSW_OK) {
        status = use_shapes(shapes, shapes, options);
    }
    if (status == TSW_OK) {
        status = tsw_pairs_new_between(&pairs, input, input, TSW_SHARED_ENDS_APART, options);
    }
    if (status == TSW_OK) {
        tsw_pairs_next_many(pairs, NULL, NULL, NULL, SIZE_MAX);
        status = tsw_pairs_status(pairs);
    }
    tsw_pairs_free(pairs);
    tsw_shapes_free(shapes);
    tsw_input_free(input);
    return status;
}

static tsw_status do_all_plainly(void *context) {
    tsw_options *options = NULL;
    tsw_status status = tsw_options_new(&options);
    if (status == TSW_OK) {
        status = do_all(context, options);
    }
    tsw_options_free(options);
    return status;
}

START_TEST(each_allocation_may_fail_and_each_report_cancel) {
    for (tsw_method method = TSW_METHOD_AUTO; method <= TSW_METHOD_SWEEP; method++) {
        EXPECT(fail_each_allocation(do_all_plainly, &method) > 100);
        EXPECT(cancel_each_report(do_all, &method) > 4);
    }
}
END_TEST

/* A chain long enough for subchains, or so many spokes that the search hands over. */
static tsw_status search_and_hand_over(void *context) {
    const bool spokes = *(const bool *)context;
    tsw_input *input = NULL;
    tsw_pairs *pairs = NULL;
    tsw_counts *counts = NULL;
    tsw_status status = tsw_input_new(&input, TSW_SEGMENTS);
    for (int64_t i = 0; i < (spokes ? 3500 : 600) && status == TSW_OK; i++) {
        const int64_t row[2][4] = {{i, i % 2, i + 1, (i + 1) % 2}, {0, 0, i + 9000, 9000}};
        status = tsw_input_add_i64(input, row[spokes], 1, 4);
    }
    const tsw_shared_ends ends = spokes ? TSW_SHARED_ENDS_APART : TSW_SHARED_ENDS_MEET;
    if (status == TSW_OK) {
        status = tsw_pairs_new_between(&pairs, input, NULL, ends, NULL);
    }
    if (status == TSW_OK) {
        const size_t count = tsw_pairs_next_many(pairs, NULL, NULL, NULL, SIZE_MAX);
        status = tsw_pairs_status(pairs);
        EXPECT(status != TSW_OK || count == (spokes ? 0 : 599));
    }
    status = status == TSW_OK && !spokes ? tsw_count(&counts, input, NULL) : status;
    tsw_counts_free(counts);
    tsw_pairs_free(pairs);
    tsw_input_free(input);
    return status;
}

START_TEST(so_may_those_of_a_larger_search) {
    EXPECT(fail_each_allocation(search_and_hand_over, &(bool){false}) > 20);
    if (test_size(false, true, true)) { /* verifying all pairs of spokes each time takes minutes */
        EXPECT(fail_each_allocation(search_and_hand_over, &(bool){true}) > 20);
    }
}
END_TEST

/* The rows of a job take less than 1 MB, and what it finds takes more. */
static void expect_refused_midway(const tsw_shapes *shapes, bool faults) {
    tsw_options *options = NULL;
    tsw_refusal refusal;
    EXPECT_OK(tsw_options_new(&options));
    EXPECT_OK(tsw_options_set_memory_limit(options, 1U << 20));
    EXPECT_OK(tsw_options_set_refusal(options, &refusal));
    for (uint32_t way = 0; way < 3; way++) {
        tsw_crossings *crossings = NULL;
        tsw_faults *list = NULL;
        refusal = (tsw_refusal){0};
        EXPECT_OK(tsw_options_set_method(options, way < 2 ? TSW_METHOD_AUTO : TSW_METHOD_SWEEP));
        EXPECT_OK(tsw_options_set_threads(options, way == 1 ? 3 : 1));
        EXPECT_STATUS(faults ? tsw_faults_new(&list, shapes, options)
                             : tsw_crossings_new(&crossings, shapes, NULL, options),
                      TSW_ERR_TOO_LARGE);
        EXPECT(refusal.limit == TSW_LIMIT_MEMORY_OPTION && refusal.needed > 1U << 20);
    }
    tsw_options_free(options);
}

START_TEST(overlaps_and_faults_keep_to_the_memory_limit) {
    enum { CHAINS = 400, ROWS = 2 * CHAINS };
    uint32_t starts[ROWS + 1];
    for (int faults = 0; faults < 2; faults++) {
        tsw_input *input = NULL;
        tsw_shapes *shapes = NULL;
        EXPECT_OK(tsw_input_new(&input, TSW_SEGMENTS));
        for (int64_t i = 0; i < CHAINS; i++) {
            /* Chains along one line, each a step further on, or one chain that zigzags across and
             * then up a square. */
            const int64_t j = i - CHAINS / 2, side = CHAINS;
            const int64_t bent[8] = {i, 0, i + side, 0, i + side, 0, i + 3 * side, 0};
            const int64_t across[8] = {2 * i, 0, 2 * i + 1, side, 2 * i + 1, side, 2 * i + 2, 0};
            const int64_t up[8] = {side, 2 * j, 0, 2 * j + 1, 0, 2 * j + 1, side, 2 * j + 2};
            EXPECT_OK(tsw_input_add_i64(input, !faults ? bent : j < 0 ? across : up, 2, 4));
            starts[i] = 2 * (uint32_t)i;
        }
        starts[faults ? 1 : CHAINS] = ROWS;
        EXPECT_OK(tsw_shapes_new(&shapes, input, starts, faults ? 1 : CHAINS, NULL, 0));
        expect_refused_midway(shapes, faults);
        tsw_shapes_free(shapes);
        tsw_input_free(input);
    }
}
END_TEST

TEST_MAIN("faults of shapes", each_allocation_may_fail_and_each_report_cancel,
          so_may_those_of_a_larger_search, overlaps_and_faults_keep_to_the_memory_limit)
