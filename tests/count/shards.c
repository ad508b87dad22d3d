/* Shards merge to the whole count, and a wrong one is refused. */
#include "tests/oracle/agree.h"
#include "tests/support/families.h"
#include "tests/support/runner.h"

#include <stdlib.h>
#include <string.h>

static tsw_input *grid(tsw_kind kind, int32_t side) {
    test_rows rows;
    rows_grid(&rows, kind, side);
    tsw_input *input = rows_input(&rows);
    rows_clear(&rows);
    return input;
}

START_TEST(any_number_of_shards_merge_to_the_count) {
    const uint32_t parts[] = {1, 2, test_size(5, 40, 40)};
    test_random random = random_seeded(1);
    test_rows segments;
    rows_family(&segments, TSW_SEGMENTS, 40, FAMILY_SCATTERED, DISGUISE_NONE, &random);
    tsw_input *inputs[] = {rows_input(&segments), grid(TSW_LINES, 6), grid(TSW_GRAPH, 4),
                           grid(TSW_LINES, 0),    grid(TSW_GRAPH, 1), NULL};
    rows_clear(&segments);
    EXPECT_OK(tsw_input_new_ngon(&inputs[5], 12));
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        tsw_counts *whole = counts_by(inputs[i], TSW_METHOD_AUTO, 1);
        for (size_t k = 0; k < 2 * COUNT_OF(parts); k++) {
            const tsw_method method = k % 2 == 0 ? TSW_METHOD_SWEEP : TSW_METHOD_AUTO;
            tsw_counts *merged = counts_by_shards(inputs[i], method, parts[k / 2]);
            expect_same_counts(merged, whole);
            tsw_counts_free(merged);
        }
        tsw_counts_free(whole);
        tsw_input_free(inputs[i]);
    }
}
END_TEST

static tsw_status add_shard(tsw_merge *merge, const tsw_input *input, tsw_method method,
                            uint32_t part, uint32_t parts) {
    char *shard = shard_of(input, method, part, parts);
    EXPECT(strchr(shard, '\n') == NULL);
    const tsw_status status = tsw_merge_add(merge, shard, strlen(shard));
    EXPECT_EQ(tsw_merge_last_part(merge), part);
    tsw_free(shard);
    return status;
}

START_TEST(missing_repeated_and_foreign_shards_change_nothing) {
    tsw_input *input = grid(TSW_GRAPH, 3);
    tsw_input *others[] = {grid(TSW_LINES, 3), grid(TSW_GRAPH, 4), grid(TSW_GRAPH, 3)};
    EXPECT_OK(tsw_input_add_i64(others[2], (const int64_t[]){0, 0}, 1, 2));
    tsw_merge *merge = NULL;
    tsw_counts *counts = NULL;
    EXPECT_OK(tsw_merge_new(&merge));
    EXPECT_EQ(tsw_merge_parts(merge), 0);
    EXPECT_STATUS(tsw_merge_counts(&counts, merge), TSW_ERR_SHARD_MISSING);
    EXPECT_OK(add_shard(merge, input, TSW_METHOD_SWEEP, 1, 2));
    EXPECT_STATUS(add_shard(merge, input, TSW_METHOD_SWEEP, 1, 2), TSW_ERR_SHARD_REPEATED);
    EXPECT_STATUS(add_shard(merge, input, TSW_METHOD_DIRECT, 0, 2), TSW_ERR_SHARD_FOREIGN);
    EXPECT_STATUS(add_shard(merge, input, TSW_METHOD_SWEEP, 2, 3), TSW_ERR_SHARD_FOREIGN);
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        EXPECT_STATUS(add_shard(merge, others[i], TSW_METHOD_SWEEP, 0, 2), TSW_ERR_SHARD_FOREIGN);
        tsw_input_free(others[i]);
    }
    EXPECT_EQ(tsw_merge_parts(merge), 2);
    EXPECT(!tsw_merge_has_part(merge, 0) && tsw_merge_has_part(merge, 1));
    EXPECT(!tsw_merge_has_part(merge, 2));
    EXPECT_STATUS(tsw_merge_counts(&counts, merge), TSW_ERR_SHARD_MISSING);
    EXPECT(counts == NULL);
    EXPECT_OK(add_shard(merge, input, TSW_METHOD_SWEEP, 0, 2));
    EXPECT_OK(tsw_merge_counts(&counts, merge));
    tsw_counts *whole = counts_by(input, TSW_METHOD_AUTO, 1);
    expect_same_counts(counts, whole);
    tsw_counts_free(whole);
    tsw_counts_free(counts);
    tsw_merge_free(merge);
    tsw_input_free(input);
}
END_TEST

START_TEST(the_digest_tells_inputs_one_digit_apart) {
    static const char *const numbers[] = {"1",   "-1",  "2",    "10",  "5",
                                          "1/3", "2/3", "-1/3", "1/7", "1e30"};
    tsw_merge *merge = NULL;
    EXPECT_OK(tsw_merge_new(&merge));
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        tsw_input *input = grid(TSW_LINES, 2);
        EXPECT_OK(tsw_input_add_str(input, (const char *const[]){"9", numbers[i]}, 1, 2));
        EXPECT_STATUS(add_shard(merge, input, TSW_METHOD_SWEEP, i > 0, 2),
                      i == 0 ? TSW_OK : TSW_ERR_SHARD_FOREIGN);
        tsw_input_free(input);
    }
    tsw_merge_free(merge);
}
END_TEST

static void expect_damaged(tsw_merge *merge, const char *shard, size_t length) {
    /* A copy without its final zero, so that a sanitizer sees any reading past the length. */
    char *copy = test_allocate(length, 1);
    memcpy(copy, shard, length);
    const tsw_status status = tsw_merge_add(merge, copy, length);
    EXPECT_MSG(status == TSW_ERR_SHARD_DAMAGED || status == TSW_ERR_SHARD_VERSION,
               "%.*s gave \"%s\"", (int)length, shard, tsw_status_message(status));
    EXPECT_EQ(tsw_merge_parts(merge), 0);
    free(copy);
}

START_TEST(each_truncation_and_each_changed_bit_is_refused) {
    tsw_input *input = grid(TSW_GRAPH, 4);
    char *shard = shard_of(input, TSW_METHOD_DIRECT, 1, 3);
    const size_t length = strlen(shard);
    tsw_merge *merge = NULL;
    EXPECT_OK(tsw_merge_new(&merge));
    for (size_t i = 0; i < length; i++) {
        expect_damaged(merge, shard, i);
        const char original = shard[i];
        for (int bit = 0; bit < 8; bit++) {
            shard[i] = (char)(original ^ 1 << bit);
            expect_damaged(merge, shard, length);
        }
        shard[i] = original;
    }
    EXPECT_STATUS(tsw_merge_add(merge, "{}", 2), TSW_ERR_SHARD_DAMAGED);
    EXPECT_EQ(tsw_merge_last_part(merge), TSW_NONE);
    EXPECT_OK(tsw_merge_add(merge, shard, length));
    tsw_merge_free(merge);
    tsw_free(shard);
    tsw_input_free(input);
}
END_TEST

TEST_MAIN("shards", any_number_of_shards_merge_to_the_count,
          missing_repeated_and_foreign_shards_change_nothing,
          the_digest_tells_inputs_one_digit_apart, each_truncation_and_each_changed_bit_is_refused)
