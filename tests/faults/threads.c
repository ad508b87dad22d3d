/* Eight threads of the host share one input, one set of options and one result. */
#include "tests/oracle/agree.h"
#include "tests/support/families.h"
#include "tests/support/modes.h"
#include "tests/support/runner.h"

#include <pthread.h>

enum { THREADS = 8 };

typedef struct worker {
    const tsw_input *input;
    const tsw_options *options;
    const tsw_counts *counts;
    const oracle *truth; /* NULL for a polygon */
    uint32_t number;
    uint64_t vertices;
} worker;

static void *work(void *context) {
    worker *self = context;
    float_mode_set(self->number);
    tsw_sweep *sweep = sweep_of(self->input, TSW_ORDER_ANY, self->number, THREADS);
    for (const tsw_vertex *vertex; (vertex = tsw_sweep_next(sweep)) != NULL; self->vertices++) {
        double xy[2];
        EXPECT_OK(tsw_vertex_point_d(xy, vertex));
    }
    EXPECT_OK(tsw_sweep_status(sweep));
    tsw_sweep_free(sweep);
    tsw_counts *counts = NULL;
    EXPECT_OK(tsw_count(&counts, self->input, self->options));
    expect_same_counts(counts, self->counts);
    tsw_counts_free(counts);
    if (self->truth != NULL) {
        expect_sweep(self->truth, self->input, (tsw_order)(self->number % 2), 1, true);
    }
    float_mode_end(self->number);
    mpfr_free_cache();
    return NULL;
}

/* Frees the input. */
static void share(tsw_input *input, const oracle *truth) {
    tsw_options *options = NULL;
    EXPECT_OK(tsw_options_new(&options));
    EXPECT_OK(tsw_options_set_threads(options, 2));
    tsw_counts *counts = counts_by(input, TSW_METHOD_SWEEP, 1);
    pthread_t threads[THREADS];
    worker workers[THREADS];
    for (uint32_t i = 0; i < THREADS; i++) {
        workers[i] = (worker){input, options, counts, truth, i, 0};
        EXPECT_EQ(pthread_create(&threads[i], NULL, work, &workers[i]), 0);
    }
    uint64_t vertices = 0;
    for (uint32_t i = 0; i < THREADS; i++) {
        EXPECT_EQ(pthread_join(threads[i], NULL), 0);
        vertices += workers[i].vertices;
    }
    EXPECT_EQ(vertices, tsw_counts_get(counts, TSW_COUNT_VERTICES));
    tsw_counts_free(counts);
    tsw_options_free(options);
    tsw_input_free(input);
}

START_TEST(eight_threads_on_one_input) {
    static const tsw_kind kinds[] = {TSW_LINES, TSW_GRAPH, TSW_SEGMENTS};
    test_random random = random_seeded(1);
    for (size_t i = 0; i < 2 * COUNT_OF(kinds); i++) {
        test_rows rows;
        oracle truth;
        rows_family(&rows, kinds[i / 2], kinds[i / 2] == TSW_GRAPH ? 10 : 30, FAMILY_STAR,
                    i % 2 == 0 ? DISGUISE_NONE : DISGUISE_PROJECTIVE, &random);
        oracle_init(&truth, &rows);
        share(rows_input(&rows), &truth);
        oracle_clear(&truth);
        rows_clear(&rows);
    }
    tsw_input *polygon = NULL;
    EXPECT_OK(tsw_input_new_ngon(&polygon, 18));
    share(polygon, NULL);
}
END_TEST

TEST_MAIN("threads", eight_threads_on_one_input)
