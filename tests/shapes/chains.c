/* Long chains, which the search takes as subchains and in part as monotone, against the sweep. The
 * sweep knows neither, and is itself held to brute force on small shapes. */
#include "tests/support/expect.h"
#include "tests/support/random.h"
#include "tests/support/runner.h"

#include <math.h>
#include <stdlib.h>
#include <topsweep.h>

enum { CORNERS = 3000 };

/* Steps on a grid, or on one so fine that they seldom touch. */
typedef enum number_form {
    DOUBLES,
    FINE_DOUBLES,
    STRAY_DOUBLES,
    TENTHS,
    LONG_DECIMALS,
    FORMS
} form;

typedef struct walker {
    int64_t at[2];
    int32_t heading; /* of 16 */
} walker;

/* It turns now and then, and may stand still or turn back. */
static void step(walker *w, int64_t stride, test_random *random) {
    static const int64_t cosine[16] = {2, 2, 1, 1, 0, -1, -1, -2, -2, -2, -1, -1, 0, 1, 1, 2};
    const uint32_t choice = random_below(random, 400);
    w->heading = (w->heading + (choice == 0 ? 8 : choice < 60 ? 1 : choice < 120 ? 15 : 0)) % 16;
    for (int axis = 0; axis < 2 && choice != 399; axis++) {
        w->at[axis] += stride * cosine[(w->heading + 12 * axis) % 16] +
                       (stride > 1 ? random_between(random, -1000, 1000) : 0);
    }
}

static void add_corner(tsw_input *input, const int64_t at[2], form kind, test_random *random) {
    if (kind < TENTHS) {
        static const double strays[4] = {1e300, -3.4e38, 1e-300, -1.7e308};
        double xy[2] = {(double)at[0], (double)at[1]};
        if (kind == STRAY_DOUBLES && (at[0] + 3 * at[1]) % 701 == 0) {
            xy[at[0] & 1] = strays[at[1] & 3];
        }
        /* A few in a row, so that far segments meet each other, in ways that clamping would hide.
         */
        const uint32_t row = tsw_input_rows(input);
        for (uint32_t axis = 0; kind == STRAY_DOUBLES && row % 1500 < 8 && axis < 2; axis++) {
            const int sign = random_between(random, -1, 1);
            xy[axis] += sign * ldexp(1, random_between(random, 900, 920));
        }
        EXPECT_OK(tsw_input_add_d(input, xy, 1, 2));
        return;
    }
    char text[2][60];
    for (int axis = 0; axis < 2; axis++) {
        /* The offset leaves the doubles of long decimals a few bits to tell the steps apart. */
        const long long offset = kind == LONG_DECIMALS ? 4000000000000001 : 0;
        snprintf(text[axis], sizeof text[axis], "%llde-1", (long long)at[axis] + offset);
    }
    EXPECT_OK(tsw_input_add_str(input, (const char *[]){text[0], text[1]}, 1, 2));
}

/* Chains of up to `longest` corners. Some are closed, and some shapes have several. */
static tsw_shapes *random_map(form kind, uint32_t longest, test_random *random) {
    static uint32_t chain_start[CORNERS + 1];
    static uint32_t shape_start[CORNERS + 1];
    const int64_t stride = kind == FINE_DOUBLES ? INT64_C(1) << 40 : 1;
    uint32_t chains = 0;
    uint32_t count = 0;
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, TSW_POINTS));
    while (tsw_input_rows(input) < CORNERS) {
        const walker start = {{stride * random_between(random, -150, 150),
                               stride * random_between(random, -150, 150)},
                              random_between(random, 0, 15)};
        walker w = start;
        for (uint32_t left = 1 + random_below(random, longest); left > 0; left--) {
            add_corner(input, w.at, kind, random);
            step(&w, stride, random);
        }
        if (random_below(random, 3) == 0) {
            add_corner(input, start.at, kind, random);
        }
        chain_start[++chains] = tsw_input_rows(input);
        count += count == 0 || random_below(random, 4) != 0;
        shape_start[count] = chains;
    }
    tsw_shapes *shapes = NULL;
    EXPECT_OK(tsw_shapes_new(&shapes, input, chain_start, chains, shape_start, count));
    tsw_input_free(input);
    return shapes;
}

static size_t expect_same_faults(const tsw_shapes *shapes, tsw_options *const options[2]) {
    tsw_faults *faults[2];
    EXPECT_OK(tsw_faults_new(&faults[0], shapes, options[0]));
    EXPECT_OK(tsw_faults_new(&faults[1], shapes, options[1]));
    const size_t count = tsw_faults_count(faults[1]);
    EXPECT_EQ(tsw_faults_count(faults[0]), count);
    for (size_t i = 0; i < count; i++) {
        double xy[2][2];
        EXPECT_EQ(tsw_fault_shape(faults[0], i), tsw_fault_shape(faults[1], i));
        EXPECT_EQ(tsw_fault_kind(faults[0], i), tsw_fault_kind(faults[1], i));
        EXPECT_OK(tsw_point_d(xy[0], tsw_fault_point(faults[0], i)));
        EXPECT_OK(tsw_point_d(xy[1], tsw_fault_point(faults[1], i)));
        EXPECT(xy[0][0] == xy[1][0] && xy[0][1] == xy[1][1]);
    }
    tsw_faults_free(faults[0]);
    tsw_faults_free(faults[1]);
    return count;
}

static uint64_t expect_same_crossings(const tsw_shapes *shapes, const tsw_shapes *other,
                                      tsw_options *const options[2]) {
    tsw_crossings *crossings[2];
    EXPECT_OK(tsw_crossings_new(&crossings[0], shapes, other, options[0]));
    EXPECT_OK(tsw_crossings_new(&crossings[1], shapes, other, options[1]));
    const uint64_t total = tsw_crossings_total(crossings[1]);
    EXPECT_EQ(tsw_crossings_total(crossings[0]), total);
    EXPECT_EQ(tsw_crossings_maximum(crossings[0]), tsw_crossings_maximum(crossings[1]));
    EXPECT_EQ(tsw_crossings_overlaps(crossings[0]), tsw_crossings_overlaps(crossings[1]));
    tsw_crossings_free(crossings[0]);
    tsw_crossings_free(crossings[1]);
    return total;
}

START_TEST(the_search_agrees_with_the_sweep) {
    const uint32_t longest[3] = {30, 300, test_size(1000, 2500, 2500)};
    test_random random = random_seeded(24);
    tsw_options *options[2];
    uint64_t faults = 0;
    uint64_t crossings = 0;
    EXPECT_OK(tsw_options_new(&options[0]));
    EXPECT_OK(tsw_options_new(&options[1]));
    EXPECT_OK(tsw_options_set_method(options[1], TSW_METHOD_SWEEP));
    for (uint32_t round = 0; round < 3 * FORMS * test_scale(1); round++) {
        tsw_shapes *shapes = random_map((form)(round % FORMS), longest[round % 3], &random);
        tsw_shapes *other = round % 4 == 0 ? random_map((form)(round % 3), 100, &random) : NULL;
        EXPECT_OK(tsw_options_set_threads(options[0], 1 + round % 2));
        (void)tsw_options_set_kernel(options[0], (tsw_kernel)random_below(&random, 4));
        faults += expect_same_faults(shapes, options);
        crossings += expect_same_crossings(shapes, other, options);
        tsw_shapes_free(shapes);
        tsw_shapes_free(other);
    }
    EXPECT(faults > 100 && crossings > 100);
    tsw_options_free(options[0]);
    tsw_options_free(options[1]);
}
END_TEST

TEST_MAIN("chains", the_search_agrees_with_the_sweep)
