/* The promises of the headers: misuse, lists, coordinates, lifetimes, limits, threads and scale. */
#include "tests/subdivision/verify.h"
#include "tests/support/families.h"
#include "tests/support/runner.h"

#include <math.h>
#include <pthread.h>
#include <string.h>

static tsw_input *input_of(tsw_kind kind, uint32_t columns, const char *text) {
    test_rows rows;
    rows_init(&rows, kind, columns);
    rows_add_text(&rows, text);
    tsw_input *input = rows_input(&rows);
    rows_clear(&rows);
    return input;
}

static tsw_options *limited_to(uint64_t bytes) {
    tsw_options *options = NULL;
    EXPECT_OK(tsw_options_new(&options));
    EXPECT_OK(tsw_options_set_memory_limit(options, bytes));
    return options;
}

static void expect_all_refuse(const tsw_input *input, const tsw_options *options,
                              tsw_status expected) {
    tsw_edges *edges = NULL;
    tsw_faces *faces = NULL;
    tsw_dcel *dcel = NULL;
    uint64_t bytes = 0;
    EXPECT_STATUS(tsw_edges_new(&edges, input, options), expected);
    EXPECT_STATUS(tsw_faces_new(&faces, input, options), expected);
    EXPECT_STATUS(tsw_faces_new_unbounded(&faces, input, options), expected);
    EXPECT_STATUS(tsw_dcel_new(&dcel, input, options), expected);
    EXPECT_STATUS(tsw_dcel_size(&bytes, &(bool){false}, input, options), expected);
    EXPECT(edges == NULL && faces == NULL && dcel == NULL);
}

START_TEST(wrong_inputs_are_refused) {
    tsw_input *circles = input_of(TSW_CIRCLES, 3, "0 0 1");
    tsw_input *segments = input_of(TSW_SEGMENTS, 4, "0 0 1 1");
    tsw_input *lines = input_of(TSW_LINES, 2, "0 0  1 1");
    tsw_options *options = limited_to(1);
    expect_all_refuse(NULL, NULL, TSW_ERR_ARGUMENT);
    expect_all_refuse(circles, NULL, TSW_ERR_ARGUMENT);
    expect_all_refuse(lines, options, TSW_ERR_TOO_LARGE);
    tsw_edges *edges = NULL;
    tsw_faces *faces = NULL;
    tsw_locator *locator = NULL;
    EXPECT_STATUS(tsw_edges_new(&edges, segments, NULL), TSW_ERR_UNSUPPORTED);
    EXPECT_STATUS(tsw_faces_new(&faces, segments, NULL), TSW_ERR_UNSUPPORTED);
    EXPECT_STATUS(tsw_edges_new(NULL, lines, NULL), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_faces_new(NULL, lines, NULL), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_dcel_new(NULL, lines, NULL), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_dcel_size(NULL, NULL, lines, NULL), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_locator_new(&locator, NULL, NULL), TSW_ERR_ARGUMENT);
    tsw_dcel *dcel = dcel_of(lines, NULL);
    EXPECT_STATUS(tsw_locator_new(NULL, dcel, NULL), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_locator_new(&locator, dcel, options), TSW_ERR_TOO_LARGE);
    EXPECT(locator == NULL);
    tsw_dcel_free(dcel);
    tsw_options_free(options);
    tsw_input_free(circles);
    tsw_input_free(segments);
    tsw_input_free(lines);
}
END_TEST

static void expect_no_side(const tsw_face *face, const tsw_edge *edge, uint32_t i) {
    char unset = 0;
    char *text[2] = {&unset, &unset};
    double xy[2];
    EXPECT_EQ(tsw_face_line(face, i), TSW_NONE);
    EXPECT_EQ(tsw_face_rows(NULL, 0, face, i), 0);
    EXPECT(!tsw_face_rightward(face, i) && !tsw_face_finite(face, i) && !tsw_edge_finite(edge, i));
    EXPECT_STATUS(tsw_face_point_d(xy, face, i), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_edge_point_d(xy, edge, i), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_face_point_str(&text[0], &text[1], face, i, 5), TSW_ERR_ARGUMENT);
    EXPECT(text[0] == NULL && text[1] == NULL);
}

static void expect_no_item(const tsw_dcel *dcel, uint32_t i) {
    uint32_t (*const indices[])(const tsw_dcel *, uint32_t) = {
        tsw_dcel_twin,   tsw_dcel_next, tsw_dcel_previous, tsw_dcel_origin,  tsw_dcel_face,
        tsw_dcel_around, tsw_dcel_line, tsw_dcel_leaving,  tsw_dcel_boundary};
    for (size_t k = 0; k < COUNT_OF(indices); k++) {
        EXPECT_EQ(indices[k](dcel, i), TSW_NONE);
    }
    uint32_t list[4];
    double xy[2];
    EXPECT_EQ(tsw_dcel_rows(list, 4, dcel, i), 0);
    EXPECT_EQ(tsw_dcel_neighbours(list, 4, dcel, i), 0);
    EXPECT_EQ(tsw_dcel_ends(list, 4, dcel, i), 0);
    EXPECT_EQ(tsw_dcel_holes(dcel, i), 0);
    EXPECT_EQ(tsw_dcel_isolated_points(dcel, i), 0);
    EXPECT_EQ(tsw_dcel_hole(dcel, i, 0), TSW_NONE);
    EXPECT_EQ(tsw_dcel_hole(dcel, 0, i | 8), TSW_NONE);
    EXPECT_EQ(tsw_dcel_isolated_point(dcel, i, 0), TSW_NONE);
    EXPECT(!tsw_dcel_bounded(dcel, i));
    EXPECT_STATUS(tsw_dcel_point_d(xy, dcel, i),
                  i == TSW_NONE ? TSW_ERR_NOT_FINITE : TSW_ERR_ARGUMENT);
}

START_TEST(null_handles_and_bad_indices_are_answered) {
    EXPECT(tsw_edges_next(NULL) == NULL && tsw_faces_next(NULL) == NULL);
    EXPECT_STATUS(tsw_edges_status(NULL), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_faces_status(NULL), TSW_ERR_ARGUMENT);
    EXPECT_EQ(tsw_edge_line(NULL), TSW_NONE);
    EXPECT_EQ(tsw_edge_rows(NULL, 0, NULL), 0);
    EXPECT(!tsw_face_bounded(NULL) && tsw_face_sides(NULL) == 0);
    EXPECT_EQ(tsw_dcel_vertices(NULL) + tsw_dcel_edges(NULL) + tsw_dcel_faces(NULL), 0);
    expect_no_side(NULL, NULL, 0);
    expect_no_item(NULL, 0);
    tsw_edges_free(NULL);
    tsw_faces_free(NULL);
    tsw_dcel_free(NULL);
    tsw_locator_free(NULL);

    tsw_input *graph = input_of(TSW_GRAPH, 2, "0 0  1 1");
    tsw_edges *edges = NULL;
    tsw_faces *faces = NULL;
    EXPECT_OK(tsw_edges_new(&edges, graph, NULL));
    EXPECT_OK(tsw_faces_new(&faces, graph, NULL));
    tsw_dcel *dcel = dcel_of(graph, NULL);
    tsw_input_free(graph);
    expect_no_side(tsw_faces_next(faces), tsw_edges_next(edges), 2);
    expect_no_item(dcel, 2);
    expect_no_item(dcel, TSW_NONE);
    EXPECT_STATUS(tsw_dcel_point_q(NULL, NULL, dcel, 0), TSW_ERR_ARGUMENT);
    tsw_edges_free(edges);
    tsw_faces_free(faces);
    tsw_dcel_free(dcel);
}
END_TEST

START_TEST(lists_keep_within_their_room) {
    tsw_input *segments = input_of(TSW_SEGMENTS, 4, "0 0 3 0  0 0 2 0  0 0 1 0  0 0 0 1  0 0 1 1");
    tsw_dcel *dcel = dcel_of(segments, NULL);
    uint32_t list[3] = {0, 0, 99};
    EXPECT_EQ(tsw_dcel_rows(list, 2, dcel, tsw_dcel_leaving(dcel, 0)), 3);
    EXPECT_EQ(tsw_dcel_rows(NULL, 9, dcel, tsw_dcel_leaving(dcel, 0)), 3);
    EXPECT_EQ(tsw_dcel_neighbours(list, 2, dcel, 0), 3);
    EXPECT_EQ(tsw_dcel_ends(list, 2, dcel, 0), 5);
    EXPECT_EQ(list[2], 99);
    tsw_dcel_free(dcel);
    tsw_input_free(segments);
}
END_TEST

/* The point is (1/3, 2/3), rounded upward to two bits and to three digits. */
static void expect_thirds(mpfr_ptr x, mpfr_ptr y, char **text) {
    EXPECT(mpfr_cmp_d(x, 0.375) == 0 && mpfr_cmp_d(y, 0.75) == 0);
    EXPECT(strcmp(text[0], "0.333") == 0 && strcmp(text[1], "0.667") == 0);
    mpfr_set_nan(x);
    tsw_free(text[0]);
    tsw_free(text[1]);
}

START_TEST(coordinates_are_rounded_as_asked) {
    tsw_input *lines = input_of(TSW_LINES, 2, "2 0  -1 1");
    tsw_edges *edges = NULL;
    tsw_faces *faces = NULL;
    EXPECT_OK(tsw_edges_new(&edges, lines, NULL));
    EXPECT_OK(tsw_faces_new(&faces, lines, NULL));
    tsw_dcel *dcel = dcel_of(lines, NULL);
    const tsw_edge *edge = tsw_edges_next(edges);
    const tsw_face *face = tsw_faces_next(faces);
    char *text[2];
    mpfr_t x;
    mpfr_t y;
    mpfr_inits2(2, x, y, (mpfr_ptr)NULL);
    EXPECT_OK(tsw_edge_point_fr(x, y, edge, 1, MPFR_RNDU));
    EXPECT_OK(tsw_edge_point_str(&text[0], &text[1], edge, 1, 3));
    expect_thirds(x, y, text);
    EXPECT_OK(tsw_face_point_fr(x, y, face, 1, MPFR_RNDU));
    EXPECT_OK(tsw_face_point_str(&text[0], &text[1], face, 1, 3));
    expect_thirds(x, y, text);
    EXPECT_OK(tsw_dcel_point_fr(x, y, dcel, 0, MPFR_RNDU));
    EXPECT_OK(tsw_dcel_point_str(&text[0], &text[1], dcel, 0, 3));
    expect_thirds(x, y, text);
    EXPECT_STATUS(tsw_face_point_fr(x, y, face, 0, MPFR_RNDU), TSW_ERR_NOT_FINITE);
    mpfr_clears(x, y, (mpfr_ptr)NULL);
    tsw_edges_free(edges);
    tsw_faces_free(faces);
    tsw_dcel_free(dcel);
    tsw_input_free(lines);
}
END_TEST

START_TEST(a_locator_outlives_its_dcel_and_checks_queries) {
    tsw_input *segments = input_of(TSW_SEGMENTS, 4, "0 0 2 2  0 2 2 0");
    tsw_dcel *dcel = dcel_of(segments, NULL);
    tsw_locator *locator = NULL;
    EXPECT_OK(tsw_locator_new(&locator, dcel, NULL));
    for (int i = 0; i < 100; i++) {
        EXPECT_OK(tsw_input_add_d(segments, (const double[]){0, 1, 2, 1}, 1, 4));
    }
    tsw_input_free(segments);
    tsw_dcel_free(dcel);
    tsw_location location = TSW_IN_FACE;
    uint32_t index = 0;
    EXPECT_OK(tsw_locate_d(&location, &index, locator, (const double[]){2, 2}));
    EXPECT(location == TSW_AT_VERTEX && index == 4);
    EXPECT_STATUS(tsw_locate_d(&location, &index, locator, (const double[]){0, NAN}),
                  TSW_ERR_NOT_FINITE);
    EXPECT_STATUS(tsw_locate_d(&location, &index, locator, NULL), TSW_ERR_ARGUMENT);
    mpq_t x;
    mpq_init(x);
    EXPECT_STATUS(tsw_locate_q(NULL, &index, locator, x, x), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_locate_q(&location, &index, NULL, x, x), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_locate_q(&location, &index, locator, x, NULL), TSW_ERR_ARGUMENT);
    mpz_setbit(mpq_numref(x), TSW_MAX_BITS);
    EXPECT_STATUS(tsw_locate_q(&location, &index, locator, x, x), TSW_ERR_NUMBER_LIMIT);
    mpq_set_ui(x, 1, 0);
    EXPECT_STATUS(tsw_locate_q(&location, &index, locator, x, x), TSW_ERR_ZERO_DENOMINATOR);
    mpq_clear(x);
    tsw_locator_free(locator);
}
END_TEST

/* Lines y = t x + bend t^2: a pencil, or tangents of a parabola, of which no three meet. */
static tsw_input *fan_of_lines(int64_t count, int64_t bend) {
    tsw_input *lines = NULL;
    EXPECT_OK(tsw_input_new(&lines, TSW_LINES));
    for (int64_t t = 0; t < count; t++) {
        EXPECT_OK(tsw_input_add_i64(lines, (const int64_t[]){t, bend * t * t}, 1, 2));
    }
    return lines;
}

/* A grid of count by count long segments. */
static tsw_input *lattice(int64_t count) {
    tsw_input *segments = NULL;
    EXPECT_OK(tsw_input_new(&segments, TSW_SEGMENTS));
    for (int64_t t = 0; t < count; t++) {
        const int64_t rows[8] = {-1, t, count, t, t, -1, t, count};
        EXPECT_OK(tsw_input_add_i64(segments, rows, 2, 4));
    }
    return segments;
}

START_TEST(the_size_is_what_is_needed) {
    tsw_input *inputs[] = {fan_of_lines(300, 1), lattice(150)};
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        uint64_t least = 0;
        bool exact = false;
        EXPECT_OK(tsw_dcel_size(&least, &exact, inputs[i], NULL));
        EXPECT(exact);
        tsw_options *options = limited_to(least - 1);
        tsw_dcel *dcel = NULL;
        EXPECT_STATUS(tsw_dcel_new(&dcel, inputs[i], options), TSW_ERR_TOO_LARGE);
        EXPECT_OK(tsw_options_set_memory_limit(options, least));
        dcel = dcel_of(inputs[i], options);
        EXPECT(least > 32 * (uint64_t)tsw_dcel_edges(dcel));
        EXPECT(least < 64 * (uint64_t)tsw_dcel_edges(dcel));
        tsw_dcel_free(dcel);
        tsw_options_free(options);
        tsw_input_free(inputs[i]);
    }
}
END_TEST

/* Each vertex of these brings two edges and a face: 96 bytes. To count them would take minutes. */
START_TEST(a_hopeless_size_is_forecast) {
    enum { SIDE = 20000 };
    tsw_input *inputs[] = {lattice(SIDE), fan_of_lines(2 * SIDE, 1)};
    const double vertices[] = {1.0 * SIDE * SIDE, 2.0 * SIDE * SIDE};
    tsw_options *options = limited_to(UINT64_C(1) << 30);
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        uint64_t bytes = 0;
        bool exact = true;
        tsw_dcel *dcel = NULL;
        EXPECT_OK(tsw_dcel_size(&bytes, &exact, inputs[i], options));
        EXPECT(!exact && (double)bytes > 64 * vertices[i] && (double)bytes < 128 * vertices[i]);
        EXPECT_STATUS(tsw_dcel_new(&dcel, inputs[i], options), TSW_ERR_TOO_LARGE);
        tsw_input_free(inputs[i]);
    }
    tsw_options_free(options);
}
END_TEST

/* The pairs of these lines would fill 50 GB, but they have one vertex. */
START_TEST(a_large_pencil_is_not_refused) {
    enum { LINES = 33000 };
    tsw_input *lines = fan_of_lines(LINES, 0);
    tsw_dcel *dcel = dcel_of(lines, NULL);
    EXPECT_EQ(tsw_dcel_faces(dcel), 2 * LINES);
    EXPECT_EQ(tsw_dcel_neighbours(NULL, 0, dcel, 0), 2 * LINES);
    tsw_dcel_free(dcel);
    tsw_input_free(lines);
}
END_TEST

/* One face has all lines for sides. Each other lies between two neighbours, one of which the first
 * or the last line cuts; three are plain wedges. */
START_TEST(unbounded_faces_need_no_sweep) {
    const uint32_t count = test_scale(100000) + 3;
    tsw_input *lines = fan_of_lines(count, 1);
    tsw_faces *faces = NULL;
    EXPECT_OK(tsw_faces_new_unbounded(&faces, lines, NULL));
    EXPECT_EQ(tsw_face_sides(tsw_faces_next(faces)), count);
    uint32_t by_sides[4] = {0};
    for (const tsw_face *face; (face = tsw_faces_next(faces)) != NULL;) {
        EXPECT(tsw_face_sides(face) < 4);
        by_sides[tsw_face_sides(face)]++;
    }
    EXPECT_EQ(by_sides[2], 3);
    EXPECT_EQ(by_sides[3], 2 * count - 4);
    tsw_faces_free(faces);
    tsw_input_free(lines);
}
END_TEST

typedef struct shared {
    tsw_dcel *dcel;
    tsw_locator *locator;
} shared;

static void *locate_all_vertices(void *context) {
    const shared *s = context;
    tsw_locator *own = NULL;
    EXPECT_OK(tsw_locator_new(&own, s->dcel, NULL));
    mpq_t x;
    mpq_t y;
    mpq_inits(x, y, NULL);
    for (uint32_t vertex = 0; vertex < tsw_dcel_vertices(s->dcel); vertex++) {
        tsw_location location = TSW_IN_FACE;
        uint32_t index = 0;
        EXPECT_OK(tsw_dcel_point_q(x, y, s->dcel, vertex));
        EXPECT_OK(tsw_locate_q(&location, &index, vertex % 4 ? s->locator : own, x, y));
        EXPECT(location == TSW_AT_VERTEX && index == vertex);
    }
    mpq_clears(x, y, NULL);
    tsw_locator_free(own);
    return NULL;
}

START_TEST(eight_threads_share_a_dcel_and_a_locator) {
    test_rows rows;
    rows_grid(&rows, TSW_GRAPH, 5);
    tsw_input *graph = rows_input(&rows);
    shared s = {dcel_of(graph, NULL), NULL};
    EXPECT_OK(tsw_locator_new(&s.locator, s.dcel, NULL));
    pthread_t threads[8];
    for (size_t i = 0; i < COUNT_OF(threads); i++) {
        EXPECT_EQ(pthread_create(&threads[i], NULL, locate_all_vertices, &s), 0);
    }
    for (size_t i = 0; i < COUNT_OF(threads); i++) {
        EXPECT_EQ(pthread_join(threads[i], NULL), 0);
    }
    tsw_locator_free(s.locator);
    tsw_dcel_free(s.dcel);
    tsw_input_free(graph);
    rows_clear(&rows);
}
END_TEST

TEST_MAIN("subdivision interface", wrong_inputs_are_refused,
          null_handles_and_bad_indices_are_answered, lists_keep_within_their_room,
          coordinates_are_rounded_as_asked, a_locator_outlives_its_dcel_and_checks_queries,
          the_size_is_what_is_needed, a_hopeless_size_is_forecast, a_large_pencil_is_not_refused,
          unbounded_faces_need_no_sweep, eight_threads_share_a_dcel_and_a_locator)
