/* Crossings and faults of shapes: cases with known answers, the brute force, and large inputs whose
 * answers follow from how they are made. */
#include "tests/shapes/brute.h"
#include "tests/support/modes.h"
#include "tests/support/runner.h"

#include <stdlib.h>
#include <string.h>

/* `faults` has the first letter of each fault's kind. */
static void expect_case(const char *text, uint64_t total, uint64_t overlaps, const char *faults) {
    grid_shapes grid;
    grid_shapes_parse(&grid, text);
    tsw_shapes *shapes = grid_shapes_plain(&grid);
    tsw_crossings *crossings = NULL;
    tsw_faults *found = NULL;
    EXPECT_OK(tsw_crossings_new(&crossings, shapes, NULL, NULL));
    EXPECT_OK(tsw_faults_new(&found, shapes, NULL));
    EXPECT_MSG(tsw_crossings_total(crossings) == total &&
                   tsw_crossings_overlaps(crossings) == overlaps &&
                   tsw_faults_count(found) == strlen(faults),
               "%s", text);
    for (size_t i = 0; faults[i] != '\0'; i++) {
        EXPECT_EQ(" cto"[tsw_fault_kind(found, i)], faults[i]);
    }
    tsw_faults_free(found);
    tsw_crossings_free(crossings);
    tsw_shapes_free(shapes);
    test_random random = random_seeded(total);
    expect_shapes_agree(&grid, &random);
}

START_TEST(known_cases) {
    expect_case("0 0 2 2; 0 2 2 0", 1, 0, "");
    expect_case("0 0 2 2 5 3; 0 4 2 2 3 0; 1 4 2 2 2 5", 1, 0, ""); /* at a bend, and a graze */
    expect_case("0 0 4 4; 0 0 4 4; 0 4 4 0", 2, 1, "");             /* coincident edges */
    expect_case("0 1 2 1; 1 1 1 2", 0, 0, "");                      /* an open end is no passage */
    expect_case("0 1 4 1; 1 0 1 1 3 1 3 2", 0, 1, "");              /* changes sides on a stretch */
    expect_case("1 1 2 0 2 2 1 1; 0 1 3 1", 2, 0, "");              /* where a ring closes */
    expect_case("0 1 2 1; 1 0 1 1 1 0", 0, 0, "o");                 /* a spike up to a line */
    expect_case("0 0 1 1 2 2 2 0 1 1 0 2 0 0", 0, 0, "c");          /* a bow tie with a corner */
    expect_case("0 0 4 4 4 0 0 4 0 0", 0, 0, "c");
    expect_case("0 0 1 1 2 0 2 2 1 1 0 2 0 0", 0, 0, "t");      /* an hourglass */
    expect_case("0 0 4 0 4 2 2 0", 0, 0, "t");                  /* ends on itself */
    expect_case("0 0 0 0 4 0 4 4 4 4 0 0", 0, 0, "");           /* repeated points */
    expect_case("0 0 6 0 0 6 0 0, 0 0 2 1 1 2 0 0", 0, 0, "");  /* a hole may touch */
    expect_case("0 0 6 0 0 6 0 0, 1 0 2 0 1 2 1 0", 0, 0, "o"); /* but not overlap */
    expect_case("0 0 2 1 4 0 6 1, 0 0 2 1 4 0 6 1", 0, 0, "o"); /* one fault for a bent stretch */
}
END_TEST

START_TEST(random_shapes_agree_with_brute_force) {
    test_random random = random_seeded(1);
    for (uint32_t round = 0, rounds = test_scale(1500); round < rounds; round++) {
        grid_shapes grid;
        grid_shapes_random(&grid, round % 100 == 0 ? MOST_SHAPES : 4, &random);
        float_mode_set(round % FLOAT_MODES);
        expect_shapes_agree(&grid, &random);
        float_mode_end(round % FLOAT_MODES);
    }
}
END_TEST

/* --- Large inputs --- */

/* Shapes of one chain each. `place` gives corner k of shape i. */
static tsw_shapes *make_chains(uint32_t count, uint32_t corners,
                               void (*place)(int64_t xy[2], int64_t i, int64_t k, int64_t count)) {
    uint32_t *starts = test_allocate((size_t)count + 1, sizeof *starts);
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, TSW_POINTS));
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t k = 0; k < corners; k++) {
            int64_t xy[2];
            place(xy, i, k, count);
            EXPECT_OK(tsw_input_add_i64(input, xy, 1, 2));
        }
        starts[i + 1] = starts[i] + corners;
    }
    tsw_shapes *shapes = NULL;
    EXPECT_OK(tsw_shapes_new(&shapes, input, starts, count, NULL, 0));
    tsw_input_free(input);
    free(starts);
    return shapes;
}

static void set(int64_t xy[2], int64_t x, int64_t y) {
    xy[0] = x;
    xy[1] = y;
}

static void star(int64_t xy[2], int64_t i, int64_t k, int64_t count) {
    set(xy, k * count, k * i);
}

static void pencil(int64_t xy[2], int64_t i, int64_t k, int64_t count) {
    set(xy, (2 * k - 1) * count, (2 * k - 1) * i);
}

static void twins(int64_t xy[2], int64_t i, int64_t k, int64_t count) {
    set(xy, (k + i) % 2 * count, (k + i) % 2);
}

/* Each comes from the left, bends at the origin, and leaves in the opposite order. */
static void bent_pencil(int64_t xy[2], int64_t i, int64_t k, int64_t count) {
    set(xy, (k - 1) * count, k == 0 ? -i : k == 1 ? 0 : 2 * i);
}

/* The same in the same order, so that all graze. */
static void nested_bends(int64_t xy[2], int64_t i, int64_t k, int64_t count) {
    set(xy, (k - 1) * count, k == 1 ? 0 : i);
}

/* Routes from one depot, which part at the second or the third corner. */
static void routes(int64_t xy[2], int64_t i, int64_t k, int64_t count) {
    set(xy, k, k < 2 ? 0 : k == 2 ? 2 * i / count : i);
}

static void equal_bends(int64_t xy[2], int64_t i, int64_t k, int64_t count) {
    (void)i;
    set(xy, k * count, k % 2);
}

/* Two shapes that go to and fro on one segment. */
static void retracing(int64_t xy[2], int64_t i, int64_t k, int64_t count) {
    set(xy, (i + k) % 2 * count, (i + k) % 2);
}

static bool count_report(void *reports, double done) {
    (void)done;
    ++*(uint64_t *)reports;
    return true;
}

static uint32_t large_size(void) {
    return test_size(2000, 20000, 200000);
}

/* Progress is reported once for a fixed amount of work, so few reports show that the work is not
 * quadratic. */
static void expect_large(tsw_shapes *shapes, uint64_t total, uint64_t overlaps) {
    const uint64_t count = tsw_shapes_count(shapes);
    uint64_t reports = 0;
    tsw_options *options = NULL;
    tsw_crossings *crossings = NULL;
    EXPECT_OK(tsw_options_new(&options));
    EXPECT_OK(tsw_options_set_progress(options, count_report, &reports));
    EXPECT_OK(tsw_crossings_new(&crossings, shapes, NULL, options));
    EXPECT_EQ(tsw_crossings_total(crossings), total);
    EXPECT_EQ(tsw_crossings_maximum(crossings), 2 * total / count);
    EXPECT_EQ(tsw_crossings_overlaps(crossings), overlaps);
    EXPECT_MSG(reports < 30 + large_size() / 120, "%llu reports", (unsigned long long)reports);
    if (total == 0) {
        tsw_crossing_list *list = NULL;
        EXPECT_OK(tsw_crossing_list_new(&list, shapes, NULL, NULL));
        EXPECT(tsw_crossing_list_next(list) == NULL);
        EXPECT_OK(tsw_crossing_list_status(list));
        tsw_crossing_list_free(list);
    }
    tsw_crossings_free(crossings);
    tsw_options_free(options);
    tsw_shapes_free(shapes);
}

START_TEST(many_shapes_at_one_point_are_not_paired_one_by_one) {
    const uint32_t count = large_size();
    const uint64_t pairs = (uint64_t)count * (count - 1) / 2;
    expect_large(make_chains(count, 2, star), 0, 0);
    expect_large(make_chains(count, 2, pencil), pairs, 0);
    expect_large(make_chains(count, 2, twins), 0, pairs);
    expect_large(make_chains(count, 3, bent_pencil), pairs, 0);
    expect_large(make_chains(count, 3, nested_bends), 0, 0);
    expect_large(make_chains(count, 4, routes), 0, pairs);
    expect_large(make_chains(count, 3, equal_bends), 0, pairs);
    expect_large(make_chains(2, count, retracing), 0, 1);
}
END_TEST

/* Chains along one line, each a step further on. No set of overlapping ones holds all others. */
static void staggered(int64_t xy[2], int64_t i, int64_t k, int64_t count) {
    set(xy, i + k * count / 4, 0);
}

static bool cancel_at_the_end(void *reports, double done) {
    return done < 1 || --*(int *)reports > 0;
}

/* The sets of overlaps are counted after the sweep, and that may take the longest. */
START_TEST(counting_overlaps_can_be_cancelled) {
    enum { COUNT = 400, REACH = COUNT / 2 - 1 };
    tsw_shapes *shapes = make_chains(COUNT, 3, staggered);
    tsw_options *options = NULL;
    tsw_crossings *crossings = NULL;
    int reports = 5;
    EXPECT_OK(tsw_crossings_new(&crossings, shapes, NULL, NULL));
    EXPECT_EQ(tsw_crossings_overlaps(crossings), REACH * COUNT - REACH * (REACH + 1) / 2);
    tsw_crossings_free(crossings);
    EXPECT_OK(tsw_options_new(&options));
    EXPECT_OK(tsw_options_set_progress(options, cancel_at_the_end, &reports));
    EXPECT_STATUS(tsw_crossings_new(&crossings, shapes, NULL, options), TSW_ERR_CANCELLED);
    tsw_options_free(options);
    tsw_shapes_free(shapes);
}
END_TEST

/* Bow ties in a row. Each crosses itself, and overlaps the next along a side. */
static void bow_ties(int64_t xy[2], int64_t i, int64_t k, int64_t count) {
    (void)count;
    set(xy, 2 * i + (k == 1 || k == 2 ? 2 : 0), k % 2 * 2);
}

/* One chain that goes to and fro, and then back through all its strokes. */
static void crossed_zigzag(int64_t xy[2], int64_t i, int64_t k, int64_t count) {
    (void)i;
    (void)count;
    set(xy, k < 3000 ? k % 2 * 4 : 1, k < 3000 ? k : k == 3000 ? 3005 : -1);
}

/* Staircases that pass through each other's corners, and so cross twice for each step. */
static void staircases(int64_t xy[2], int64_t i, int64_t k, int64_t count) {
    (void)count;
    set(xy, k, i / 2 * 10 + (i % 2 == 0 ? 0 : k % 4 == 1 ? 1 : k % 4 == 3 ? -1 : 0));
}

START_TEST(threads_change_nothing) {
    tsw_shapes *const all[] = {make_chains(3000, 5, bow_ties), make_chains(1, 3002, crossed_zigzag),
                               make_chains(40, 203, staircases)};
    const uint64_t expected[][3] = {{0, 2999, 3000}, {0, 0, 2999}, {20 * 100, 0, 0}};
    tsw_options *options = NULL;
    EXPECT_OK(tsw_options_new(&options));
    for (uint32_t run = 0; run < 2 * COUNT_OF(all); run++) {
        tsw_crossings *crossings = NULL;
        tsw_crossing_list *list = NULL;
        tsw_faults *faults = NULL;
        EXPECT_OK(tsw_options_set_threads(options, run % 2 == 0 ? 1 : 3));
        EXPECT_OK(tsw_crossings_new(&crossings, all[run / 2], NULL, options));
        EXPECT_OK(tsw_crossing_list_new(&list, all[run / 2], NULL, options));
        EXPECT_OK(tsw_faults_new(&faults, all[run / 2], options));
        EXPECT_EQ(tsw_crossings_total(crossings), expected[run / 2][0]);
        EXPECT_EQ(tsw_crossing_list_next_many(list, NULL, NULL, SIZE_MAX), expected[run / 2][0]);
        EXPECT_EQ(tsw_crossings_overlaps(crossings), expected[run / 2][1]);
        EXPECT_EQ(tsw_faults_count(faults), expected[run / 2][2]);
        for (uint32_t i = 0; run < 2 && i < 3000; i++) {
            EXPECT_EQ(tsw_fault_shape(faults, i), i);
        }
        tsw_faults_free(faults);
        tsw_crossing_list_free(list);
        tsw_crossings_free(crossings);
    }
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        tsw_shapes_free(all[i]);
    }
    tsw_options_free(options);
}
END_TEST

/* Five long shapes cross a short one, beside spokes on which the search gives up. */
static void comb_and_spokes(int64_t xy[2], int64_t i, int64_t k, int64_t count) {
    if (i < 5) {
        set(xy, -10 - i, (k - 1) * 100 * count);
    } else if (i == 5) {
        set(xy, -20 + 8 * k, 0);
    } else {
        set(xy, k * i, k * count);
    }
}

START_TEST(the_sweep_lists_only_what_the_search_has_not) {
    tsw_shapes *shapes = make_chains(5000, 3, comb_and_spokes);
    tsw_crossing_list *list = NULL;
    uint32_t pair[10][2];
    double point[10][2];
    EXPECT_OK(tsw_crossing_list_new(&list, shapes, NULL, NULL));
    tsw_shapes_free(shapes);
    EXPECT_EQ(tsw_crossing_list_next_many(list, pair[0], point[0], 1), 1);
    EXPECT_EQ(tsw_crossing_list_next_many(list, &pair[1][0], &point[1][0], 9), 4);
    uint32_t seen = 0;
    for (int i = 0; i < 5; i++) {
        EXPECT(pair[i][1] == 5 && point[i][0] == -10.0 - pair[i][0] && point[i][1] == 0);
        seen |= 1U << pair[i][0];
    }
    EXPECT_EQ(seen, 31);
    tsw_crossing_list_free(list);
}
END_TEST

/* --- The interface --- */

START_TEST(results_come_in_every_form) {
    grid_shapes grid;
    grid_shapes_parse(&grid, "0 0 1 1 1 0 0 2; 0 3 1 4; 0 5 1 3");
    tsw_shapes *shapes = grid_shapes_plain(&grid);
    tsw_faults *faults = NULL;
    tsw_crossing_list *list = NULL;
    EXPECT_OK(tsw_faults_new(&faults, shapes, NULL));
    EXPECT_OK(tsw_crossing_list_new(&list, shapes, NULL, NULL));
    tsw_shapes_free(shapes);
    char *text[4];
    EXPECT_OK(tsw_fault_point_str(&text[0], &text[1], faults, 0, 3));
    EXPECT_OK(
        tsw_crossing_point_str(&text[2], &text[3], tsw_crossing_list_next(list), TSW_ALL_DIGITS));
    for (int i = 0; i < 4; i++) {
        EXPECT(strcmp(text[i], (const char *[]){"0.667", "0.667", "2/3", "11/3"}[i]) == 0);
        tsw_free(text[i]);
    }
    uint32_t shape = 9;
    uint32_t kind = 9;
    double xy[2];
    EXPECT(tsw_faults_list(&shape, &kind, xy, 0, faults) == 1 && shape == 9);
    EXPECT_EQ(tsw_faults_list(&shape, &kind, xy, 1, faults), 1);
    EXPECT(shape == 0 && kind == TSW_CROSS && xy[0] == 2.0 / 3 && xy[1] == 2.0 / 3);
    EXPECT(tsw_fault_shape(faults, 1) == TSW_NONE && tsw_fault_kind(faults, 1) == 0);
    EXPECT_STATUS(tsw_fault_point_d(xy, faults, 1), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_fault_point_str(&text[0], NULL, faults, 0, 3), TSW_ERR_ARGUMENT);
    EXPECT(text[0] == NULL);
    tsw_faults_free(faults);
    tsw_crossing_list_free(list);
}
END_TEST

START_TEST(misuse_is_refused) {
    tsw_input *input = NULL;
    tsw_shapes *shapes = NULL;
    EXPECT_OK(tsw_input_new(&input, TSW_SEGMENTS));
    EXPECT_OK(tsw_input_add_i64(input, (int64_t[]){0, 0, 2, 2, 0, 2, 2, 0}, 2, 4));
    /* The first is a chain whose segments do not join. */
    const uint32_t starts[][3] = {{0, 2, 2}, {1, 1, 2}, {0, 3, 2}, {0, 1, 1}};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        EXPECT_STATUS(tsw_shapes_new(&shapes, input, starts[i], 2, NULL, 0), TSW_ERR_ARGUMENT);
        EXPECT(shapes == NULL);
    }
    EXPECT_STATUS(tsw_shapes_new(&shapes, input, NULL, 0, starts[3], 2), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_shapes_new(&shapes, NULL, NULL, 0, NULL, 0), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_shapes_new(NULL, input, NULL, 0, NULL, 0), TSW_ERR_ARGUMENT);
    tsw_crossings *crossings = NULL;
    tsw_crossing_list *list = NULL;
    tsw_faults *faults = NULL;
    EXPECT_STATUS(tsw_crossings_new(&crossings, NULL, NULL, NULL), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_crossing_list_new(&list, NULL, NULL, NULL), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_faults_new(&faults, NULL, NULL), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_crossing_list_status(NULL), TSW_ERR_ARGUMENT);
    EXPECT(tsw_crossing_list_next(NULL) == NULL && tsw_crossing_shape(NULL, 0) == TSW_NONE);
    EXPECT_EQ(tsw_crossings_by_shape(NULL, 0, NULL, 0) + tsw_crossings_total(NULL), 0);

    /* Shapes do not see rows that are added later, by either method. */
    tsw_options *options = NULL;
    EXPECT_OK(tsw_options_new(&options));
    EXPECT_OK(tsw_shapes_new(&shapes, input, NULL, 0, NULL, 0));
    EXPECT_OK(tsw_input_add_i64(input, (int64_t[]){1, 0, 1, 2}, 1, 4));
    for (int method = TSW_METHOD_AUTO; method <= TSW_METHOD_SWEEP; method++) {
        EXPECT_OK(tsw_options_set_method(options, (tsw_method)method));
        EXPECT_OK(tsw_crossings_new(&crossings, shapes, NULL, options));
        EXPECT_EQ(tsw_crossings_total(crossings), 1);
        tsw_crossings_free(crossings);
    }
    tsw_options_free(options);
    tsw_shapes_free(shapes);
    tsw_input_free(input);
}
END_TEST

TEST_MAIN("shapes", known_cases, random_shapes_agree_with_brute_force,
          many_shapes_at_one_point_are_not_paired_one_by_one, counting_overlaps_can_be_cancelled,
          threads_change_nothing, the_sweep_lists_only_what_the_search_has_not,
          results_come_in_every_form, misuse_is_refused)
