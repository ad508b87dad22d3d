/* The search for pairs on inputs large enough for many leaves, threads and a hand-over, against a
 * test of all pairs in machine integers. Small and hard inputs are held to the oracle elsewhere. */
#include "segments/search.h"
#include "tests/oracle/agree.h"
#include "tests/support/runner.h"

#include <stdlib.h>

typedef enum layout {
    SHORT,
    MIXED,
    CLUSTERED,
    GRID,
    CHAINS,
    TANGLED_CHAINS,
    DIAGONALS,
    SPOKES,
    LAYOUTS
} layout;

typedef struct scene {
    int64_t (*row)[4];
    uint32_t count;
} scene;

static scene make_scene(layout kind, uint32_t count, test_random *random) {
    const scene made = {test_allocate(count, sizeof *made.row), count};
    for (uint32_t i = 0; i < count; i++) {
        int32_t side = kind == GRID ? 60 : kind == CLUSTERED ? 64 << i % 4 * 4 : 1 << 14;
        int32_t reach = kind == GRID ? 2 : side / 32;
        if ((kind == MIXED || kind >= DIAGONALS) && i % 50 == 0) {
            reach = 8 * side;
        }
        for (int axis = 0; axis < 2; axis++) {
            made.row[i][axis] = random_between(random, 0, side);
            made.row[i][axis + 2] = made.row[i][axis] + random_between(random, -reach, reach);
        }
        if ((kind == CHAINS || kind == TANGLED_CHAINS) && i % 37 != 0) {
            const int32_t shrink = kind == CHAINS ? 8 : 1;
            for (int axis = 0; axis < 2; axis++) {
                const int64_t step = (made.row[i][axis + 2] - made.row[i][axis]) / shrink;
                made.row[i][axis] = made.row[i - 1][axis + 2];
                made.row[i][axis + 2] = made.row[i][axis] + step * (kind == CHAINS ? 1 : 3);
            }
        }
        if (kind == DIAGONALS && i % 10 != 0) {
            const int64_t x = 1000000 + i - (i % 100 == 2); /* some coincide */
            memcpy(made.row[i], (int64_t[]){x, 0, x + side, side}, sizeof *made.row);
        }
        if (kind == SPOKES && i % 10 != 0) {
            memcpy(made.row[i], (int64_t[]){1000000, 0, 1000000 + i, side}, sizeof *made.row);
        }
    }
    return made;
}

/* The rows from `first` to before `end`: as integers, as tenths, as long decimals, or as doubles.
 */
static tsw_input *input_of(scene rows, uint32_t first, uint32_t end, uint32_t form) {
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, TSW_SEGMENTS));
    for (uint32_t i = first; i < end && form == 3; i++) {
        const int64_t *row = rows.row[i];
        const double values[4] = {(double)row[0], (double)row[1], (double)row[2], (double)row[3]};
        EXPECT_OK(tsw_input_add_d(input, values, 1, 4));
    }
    for (uint32_t i = first; i < end && form < 3; i++) {
        char text[4][40];
        for (int k = 0; k < 4; k++) {
            snprintf(text[k], sizeof text[k], "%llde-%u",
                     (long long)rows.row[i][k] * (form == 2 ? 1234567891237 : 1), form * form);
        }
        EXPECT_OK(
            tsw_input_add_str(input, (const char *[]){text[0], text[1], text[2], text[3]}, 1, 4));
    }
    return input;
}

static int side_of(const int64_t *s, const int64_t *p) {
    const int64_t area = (s[2] - s[0]) * (p[1] - s[1]) - (s[3] - s[1]) * (p[0] - s[0]);
    return (area > 0) - (area < 0);
}

/* Orders points from left to right. */
static int64_t rank(const int64_t *p) {
    return p[0] * (INT64_C(1) << 30) + p[1];
}

static int64_t least(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static int relation_of(const int64_t *a, const int64_t *b, tsw_shared_ends shared_ends) {
    const int side[4] = {side_of(a, b), side_of(a, b + 2), side_of(b, a), side_of(b, a + 2)};
    if (side[0] * side[1] > 0 || side[2] * side[3] > 0) {
        return 0;
    }
    const int64_t end[4] = {rank(a), rank(a + 2), rank(b), rank(b + 2)};
    if ((side[0] | side[1] | side[2] | side[3]) == 0) {
        const int64_t length = least(-least(-end[0], -end[1]), -least(-end[2], -end[3])) +
                               least(-least(end[0], end[1]), -least(end[2], end[3]));
        if (length != 0) {
            return length > 0 ? TSW_OVERLAP : 0;
        }
    }
    if (end[0] == end[2] || end[0] == end[3] || end[1] == end[2] || end[1] == end[3]) {
        return shared_ends == TSW_SHARED_ENDS_MEET ? TSW_TOUCH : 0;
    }
    return side[0] * side[1] * side[2] * side[3] != 0 ? TSW_CROSS : TSW_TOUCH;
}

/* With a `split` above 0, the rows from there on are a second input. */
static void expect_all_pairs(scene rows, uint32_t split, uint32_t form, tsw_shared_ends shared_ends,
                             const tsw_options *options) {
    tsw_input *first = input_of(rows, 0, split > 0 ? split : rows.count, form);
    tsw_input *other = split > 0 ? input_of(rows, split, rows.count, form) : NULL;
    tsw_pairs *pairs = NULL;
    EXPECT_OK(tsw_pairs_new_between(&pairs, first, other, shared_ends, options));
    tsw_input_free(first);
    tsw_input_free(other);
    uint8_t *given = test_allocate(rows.count, rows.count);
    uint32_t row[2 * 100];
    uint32_t relation[100];
    for (size_t count; (count = tsw_pairs_next_many(pairs, row, relation, NULL, 100)) > 0;) {
        for (size_t i = 0; i < count; i++) {
            const uint32_t a = row[2 * i];
            const uint32_t b = row[2 * i + 1] + split;
            EXPECT(a < b && b < rows.count && (split == 0 || a < split));
            EXPECT_EQ(given[(size_t)a * rows.count + b], 0);
            given[(size_t)a * rows.count + b] = (uint8_t)relation[i];
        }
    }
    EXPECT_OK(tsw_pairs_status(pairs));
    for (uint32_t a = 0; a < (split > 0 ? split : rows.count); a++) {
        for (uint32_t b = split > 0 ? split : a + 1; b < rows.count; b++) {
            EXPECT_EQ(given[(size_t)a * rows.count + b],
                      relation_of(rows.row[a], rows.row[b], shared_ends));
        }
    }
    tsw_pairs_free(pairs);
    free(given);
}

START_TEST(pairs_and_counts_agree_with_any_threads) {
    test_random random = random_seeded(1);
    tsw_options *options = NULL;
    EXPECT_OK(tsw_options_new(&options));
    for (uint32_t round = 0; round < LAYOUTS * test_scale(3); round++) {
        const uint32_t count = round == SHORT ? 4500 : test_size(800, 2000, 2000);
        const scene rows = make_scene((layout)(round % LAYOUTS), count, &random);
        const uint32_t threads = 1 + (round + 1) % 3;
        const uint32_t form = (round + round / LAYOUTS) % 4;
        EXPECT_OK(tsw_options_set_threads(options, threads));
        EXPECT_OK(
            tsw_options_set_method(options, round % 9 == 8 ? TSW_METHOD_SWEEP : TSW_METHOD_AUTO));
        (void)tsw_options_set_kernel(options, (tsw_kernel)random_below(&random, 4));
        expect_all_pairs(rows, round % 3 % 2 * random_below(&random, count), form,
                         (tsw_shared_ends)((round / 2 + round / LAYOUTS) % 2), options);
        tsw_input *input = input_of(rows, 0, count, form);
        tsw_counts_free(counts_agreed(input, threads));
        tsw_input_free(input);
        free(rows.row);
    }
    tsw_options_free(options);
}
END_TEST

static tsw_status credit_crossings(void *context, tsi_searcher *searcher, const tsi_box_node *leaf,
                                   tsi_hits *hits, size_t count) {
    (void)context;
    (void)leaf;
    for (size_t i = 0; i < count; i++) {
        searcher->credit += (uint64_t)TSI_CREDIT_PER_RESULT * tsi_mask_count(hits[i].cross);
    }
    return TSW_OK;
}

START_TEST(the_search_gives_up_early_and_only_on_spokes) {
    test_random random = random_seeded(2);
    for (layout kind = SHORT; kind < LAYOUTS; kind++) {
        const scene rows = make_scene(kind, 5000, &random);
        tsw_input *input = input_of(rows, 0, rows.count, 0);
        tsi_search search;
        EXPECT_OK(tsi_search_init(&search, tsi_all_rows(input), NULL));
        EXPECT_OK(tsi_search_run(&search, credit_crossings, NULL));
        EXPECT_EQ(search.state, kind == SPOKES ? TSI_GAVE_UP : TSI_SEARCHED);
        EXPECT(search.searcher->searched > 0);
        EXPECT_EQ(search.tree.over_subchains, kind == CHAINS);
        EXPECT_MSG(search.searcher->steps < 100 * (uint64_t)rows.count, "layout %d", kind);
        tsi_search_clear(&search);
        tsw_input_free(input);
        free(rows.row);
    }
}
END_TEST

START_TEST(pairs_tell_where_they_meet) {
    static const int64_t rows[][4] = {
        {6, 6, 0, 0}, {0, 1, 2, 0}, {5, 5, 9, 9}, {3, 3, 3, 0}, {1, 1, 1, 1}};
    static const double expected[][4] = {
        {0}, {2.0 / 3, 2.0 / 3, 2.0 / 3, 2.0 / 3}, {5, 5, 6, 6}, {3, 3, 3, 3}, {1, 1, 1, 1}};
    tsw_input *input = NULL;
    tsw_pairs *pairs = NULL;
    uint32_t row[10];
    double points[20];
    EXPECT_OK(tsw_input_new(&input, TSW_SEGMENTS));
    EXPECT_OK(tsw_input_add_i64(input, (const void *)rows, 5, 4));
    EXPECT_OK(tsw_pairs_new(&pairs, input, NULL));
    EXPECT_EQ(tsw_pairs_next_many(pairs, row, NULL, points, 5), 4);
    for (size_t i = 0; i < 16; i++) {
        EXPECT(row[i / 4 * 2] == 0 && points[i] == expected[row[i / 4 * 2 + 1]][i % 4]);
    }
    EXPECT_EQ(tsw_pairs_next_many(NULL, row, NULL, points, 5), 0);
    EXPECT_STATUS(tsw_pair_point_d(points, NULL, 0), TSW_ERR_ARGUMENT);
    tsw_pairs_free(pairs);
    EXPECT_STATUS(tsw_pairs_new_between(&pairs, input, NULL, (tsw_shared_ends)2, NULL),
                  TSW_ERR_ARGUMENT);
    tsw_input_free(input);
}
END_TEST

TEST_MAIN("search", pairs_and_counts_agree_with_any_threads,
          the_search_gives_up_early_and_only_on_spokes, pairs_tell_where_they_meet)
