/* The straight sweep changes between its queue and batches, and gives the oracle's answers. */
#include "sweep/iterator/sweep.h"
#include "tests/oracle/agree.h"
#include "tests/support/runner.h"

enum { SIDE = 1000000 };

typedef struct use {
    uint32_t by_batches, by_queue; /* crossings */
    uint32_t returns;              /* to batches, after a crossing by the queue */
} use;

/* Between random points of the box from x = left to left + width. */
static void add_tangle(test_rows *rows, test_random *random, uint32_t count, int32_t left,
                       int32_t width) {
    for (uint32_t i = 0; i < count; i++) {
        int32_t ends[4];
        for (int k = 0; k < 4; k++) {
            ends[k] = k % 2 == 0 ? random_between(random, left, left + width)
                                 : random_between(random, 0, SIDE);
        }
        rows_add_integers(rows, ends);
    }
}

/* Clears the rows. */
static use agreed_use(test_rows *rows, test_random *random) {
    use found = {0};
    bool last = true;
    expect_agreement(rows, random);
    tsw_input *input = rows_input(rows);
    tsw_sweep *sweep = sweep_of(input, TSW_ORDER_X, 0, 1);
    for (const tsw_vertex *vertex; (vertex = tsw_sweep_next(sweep)) != NULL;) {
        if (vertex->location.steep != TSW_NONE) {
            const bool by_batches = sweep->bentley_ottmann.by_batches;
            found.by_batches += by_batches;
            found.by_queue += !by_batches;
            found.returns += by_batches && !last;
            last = by_batches;
        }
    }
    tsw_sweep_free(sweep);
    tsw_input_free(input);
    rows_clear(rows);
    return found;
}

/* Three segments through (x, SIDE / 2), far to the right of their left ends. */
static void add_star(test_rows *rows, int32_t x) {
    for (int32_t rise = -1000; rise <= 1000; rise += 1000) {
        ROWS_ADD(rows, x - 900, SIDE / 2 - rise, x + 900, SIDE / 2 + rise);
    }
}

START_TEST(a_tangle_is_swept_by_batches) {
    test_random random = random_seeded(1);
    test_rows rows;
    rows_init(&rows, TSW_SEGMENTS, 4);
    add_tangle(&rows, &random, 60, 0, SIDE);
    const use found = agreed_use(&rows, &random);
    EXPECT(found.by_batches > 200 && found.by_queue == 0);
}
END_TEST

START_TEST(batches_take_shared_ends_overlaps_and_verticals) {
    test_random random = random_seeded(2);
    test_rows rows;
    rows_init(&rows, TSW_SEGMENTS, 4);
    add_tangle(&rows, &random, 30, 0, SIDE);
    for (int32_t i = 1; i <= 5; i++) {
        const int32_t x = i * 150001;
        ROWS_ADD(&rows, x, 1000 * i, x, SIDE - i);
        ROWS_ADD(&rows, x - 140000, 7 * x % SIDE, x + 5, 300000);
        ROWS_ADD(&rows, 17 * i, i * 100003, SIDE, SIDE / 3);
        ROWS_ADD(&rows, x - 100000, 300000, x + 100000, 300000);
    }
    EXPECT_EQ(agreed_use(&rows, &random).by_queue, 0);
}
END_TEST

START_TEST(a_triple_crossing_goes_to_the_queue_for_a_while) {
    test_random random = random_seeded(3);
    test_rows rows;
    rows_init(&rows, TSW_SEGMENTS, 4);
    add_star(&rows, -1000);
    add_tangle(&rows, &random, 70, 0, SIDE);
    const use found = agreed_use(&rows, &random);
    EXPECT(found.by_queue > 1 && found.returns == 1);
}
END_TEST

/* All begin before the first crossing and end after the last. */
START_TEST(a_crowded_batch_goes_to_the_queue) {
    test_random random = random_seeded(4);
    test_rows rows;
    rows_init(&rows, TSW_SEGMENTS, 4);
    for (int32_t i = 0; i < 40; i++) {
        ROWS_ADD(&rows, 0, i * i * i, SIDE, random_between(&random, 0, SIDE));
    }
    const use found = agreed_use(&rows, &random);
    EXPECT(found.by_queue > 200 && found.by_batches == 0);
}
END_TEST

/* A cut of 100 that only a few cross, between two tangles. */
START_TEST(batches_pause_where_crossings_are_few) {
    test_random random = random_seeded(5);
    test_rows rows;
    rows_init(&rows, TSW_SEGMENTS, 4);
    add_tangle(&rows, &random, 10, -SIDE, SIDE / 2);
    for (int32_t i = 0; i < 100; i++) {
        ROWS_ADD(&rows, i - 200, 9973 * i, SIDE + i, 9973 * i + i * i % 7);
    }
    ROWS_ADD(&rows, -50, -5, -40, 15000);
    add_tangle(&rows, &random, 25, 0, SIDE);
    const use found = agreed_use(&rows, &random);
    EXPECT(found.by_queue > 1 && found.returns == 1 && found.by_batches > found.by_queue);
}
END_TEST

TEST_MAIN("batches", a_tangle_is_swept_by_batches, batches_take_shared_ends_overlaps_and_verticals,
          a_triple_crossing_goes_to_the_queue_for_a_while, a_crowded_batch_goes_to_the_queue,
          batches_pause_where_crossings_are_few)
