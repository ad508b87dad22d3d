/* Shards that release 1.0.0 wrote. Every later release must merge them: never regenerate these. */
#include "count/record.h"
#include "tests/oracle/agree.h"
#include "tests/support/families.h"
#include "tests/support/runner.h"

#include <string.h>

static const char *const stored[3][2] = {
    {"{\"format\":1,\"part\":1,\"parts\":2,\"digest\":4780086320783977,\"kind\":2,\"inputs\":9,"
     "\"distinct\":9,\"points\":4,\"point_edges\":19,\"pairs\":70,\"merges\":0,\"degrees\":[2,"
     "10,3,4],\"links\":[],\"work\":[0,18,1,222,2,119,3,248,4,0],"
     "\"check\":5038684008220468}",
     "{\"format\":1,\"part\":2,\"parts\":2,\"digest\":4780086320783977,\"kind\":2,\"inputs\":9,"
     "\"distinct\":9,\"points\":5,\"point_edges\":9,\"pairs\":0,\"merges\":0,\"degrees\":[2,10,"
     "3,4],\"links\":[],\"work\":[0,19,1,275,2,117,3,332,4,0],"
     "\"check\":6921990330351820}"},
    {"{\"format\":1,\"part\":1,\"parts\":2,\"digest\":3359489461852520,\"kind\":1,\"inputs\":9,"
     "\"distinct\":9,\"points\":0,\"point_edges\":0,\"pairs\":0,\"merges\":0,\"degrees\":[2,6,"
     "3,3],\"links\":[],\"work\":[0,15,1,0,2,0,3,12,4,0],\"check\":7987850794038945}",
     "{\"format\":1,\"part\":2,\"parts\":2,\"digest\":3359489461852520,\"kind\":1,\"inputs\":9,"
     "\"distinct\":9,\"points\":0,\"point_edges\":0,\"pairs\":0,\"merges\":0,\"degrees\":[2,6,"
     "3,2],\"links\":[],\"work\":[0,12,1,0,2,0,3,12,4,0],\"check\":7139635639999772}"},
    {"{\"format\":1,\"part\":1,\"parts\":2,\"digest\":8284543491027565,\"kind\":3,"
     "\"inputs\":16,\"distinct\":16,\"points\":4,\"point_edges\":12,\"pairs\":15,\"merges\":4,"
     "\"degrees\":[2,12,3,1],\"links\":[2,3,2,5,2,6,2,8,2,9,2,10,2,11],\"work\":[0,17,1,"
     "0,2,101,3,32,4,0],\"check\":3057925035742453}",
     "{\"format\":1,\"part\":2,\"parts\":2,\"digest\":8284543491027565,\"kind\":3,"
     "\"inputs\":16,\"distinct\":16,\"points\":4,\"point_edges\":4,\"pairs\":21,\"merges\":4,"
     "\"degrees\":[2,12,3,1,4,1],\"links\":[2,3,2,5,2,6,2,8,2,9,2,10,2,11],\"work\":[0,"
     "18,1,0,2,105,3,56,4,0],\"check\":7301354985801491}"}};

static const tsw_method methods[] = {TSW_METHOD_SWEEP, TSW_METHOD_DIRECT, TSW_METHOD_SWEEP};

/* The inputs of those: the 3 by 3 grid as a graph and as lines, and K(4,4). */
static void stored_rows(test_rows *rows, size_t which) {
    if (which < 2) {
        rows_grid(rows, which == 0 ? TSW_GRAPH : TSW_LINES, 3);
        return;
    }
    rows_init(rows, TSW_SEGMENTS, 4);
    for (int32_t edge = 0; edge < 16; edge++) {
        ROWS_ADD(rows, edge / 4, 0, edge % 4, 1);
    }
}

/* Returns the status of adding the second. If that is TSW_OK, the counts must be true. */
static tsw_status merge_two(const oracle *truth, const char *first, const char *second) {
    tsw_merge *merge = NULL;
    tsw_counts *counts = NULL;
    EXPECT_OK(tsw_merge_new(&merge));
    EXPECT_OK(tsw_merge_add(merge, first, strlen(first)));
    const tsw_status status = tsw_merge_add(merge, second, strlen(second));
    if (status == TSW_OK) {
        EXPECT_OK(tsw_merge_counts(&counts, merge));
        expect_counts(truth, counts);
    }
    tsw_counts_free(counts);
    tsw_merge_free(merge);
    return status;
}

START_TEST(stored_shards_merge) {
    for (size_t which = 0; which < COUNT_OF(stored); which++) {
        test_rows rows;
        oracle truth;
        stored_rows(&rows, which);
        oracle_init(&truth, &rows);
        EXPECT_OK(merge_two(&truth, stored[which][0], stored[which][1]));

        char edited[512];
        (void)snprintf(edited, sizeof edited, "\xef\xbb\xbf%s\r\n", stored[which][0]);
        EXPECT_OK(merge_two(&truth, stored[which][1], edited));

        /* Inputs are divided as in 1.0.0. A release that divides them in another way must raise
         * TSI_DIVISION, and expect TSW_ERR_SHARD_FOREIGN here. */
        tsw_input *input = rows_input(&rows);
        char *fresh = shard_of(input, methods[which], 1, 2);
        EXPECT_OK(merge_two(&truth, stored[which][0], fresh));
        tsw_free(fresh);
        tsw_input_free(input);
        oracle_clear(&truth);
        rows_clear(&rows);
    }
}
END_TEST

START_TEST(a_later_format_is_named_as_such) {
    static const char later[] = "{\"format\":1000,\"anything\":[]}";
    static const char sorted[] = "{\"anything\": {}, \"format\": 1000}";
    tsw_merge *merge = NULL;
    EXPECT_OK(tsw_merge_new(&merge));
    EXPECT_STATUS(tsw_merge_add(merge, later, strlen(later)), TSW_ERR_SHARD_VERSION);
    EXPECT_STATUS(tsw_merge_add(merge, sorted, strlen(sorted)), TSW_ERR_SHARD_VERSION);
    tsw_merge_free(merge);
}
END_TEST

/* Writes the record with a correct checksum and merges it alone. Clears the record. */
static tsw_status merge_record(tsi_record *record) {
    char *text = NULL;
    tsw_merge *merge = NULL;
    tsw_counts *counts = NULL;
    EXPECT_OK(tsi_record_write(&text, record));
    EXPECT_OK(tsw_merge_new(&merge));
    tsw_status status = tsw_merge_add(merge, text, strlen(text));
    if (status == TSW_OK) {
        status = tsw_merge_counts(&counts, merge);
    }
    tsw_counts_free(counts);
    tsw_merge_free(merge);
    tsw_free(text);
    tsi_record_clear(record);
    return status;
}

static tsi_record two_segments(void) {
    return (tsi_record){.field = {[TSI_FIELD_FORMAT] = 1,
                                  [TSI_FIELD_PART] = 1,
                                  [TSI_FIELD_PARTS] = 1,
                                  [TSI_FIELD_KIND] = TSW_SEGMENTS,
                                  [TSI_FIELD_INPUTS] = 2,
                                  [TSI_FIELD_DISTINCT] = 2,
                                  [TSI_FIELD_POINTS] = 4,
                                  [TSI_FIELD_POINT_EDGES] = 2}};
}

START_TEST(nonsense_with_a_correct_checksum_is_refused) {
    static const uint64_t fields[][2] = {
        {TSI_FIELD_FORMAT, 0},         {TSI_FIELD_PART, 0},
        {TSI_FIELD_PART, 2},           {TSI_FIELD_PARTS, TSW_MAX_PARTS + 1},
        {TSI_FIELD_KIND, TSW_CIRCLES}, {TSI_FIELD_INPUTS, TSW_MAX_ROWS + 1},
        {TSI_FIELD_DISTINCT, 3},       {TSI_FIELD_POINTS, 5}};
    static const uint64_t entries[][3] = {{TSI_SERIES_DEGREES, 1, 1},
                                          {TSI_SERIES_DEGREES, 3, 1},
                                          {TSI_SERIES_DEGREES, 2, UINT64_MAX},
                                          {TSI_SERIES_LINKS, 0, 2},
                                          {TSI_SERIES_WORK, 99, 1}};
    tsi_record record = two_segments();
    EXPECT_OK(merge_record(&record));
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        record = two_segments();
        record.field[fields[i][0]] = fields[i][1];
        EXPECT_STATUS(merge_record(&record), TSW_ERR_SHARD_DAMAGED);
    }
    for (size_t i = 0; i < COUNT_OF(entries); i++) {
        record = two_segments();
        EXPECT_OK(
            tsi_record_append(&record, (tsi_series)entries[i][0], entries[i][1], entries[i][2]));
        EXPECT_STATUS(merge_record(&record), TSW_ERR_SHARD_DAMAGED);
    }
}
END_TEST

TEST_MAIN("format", stored_shards_merge, a_later_format_is_named_as_such,
          nonsense_with_a_correct_checksum_is_refused)
