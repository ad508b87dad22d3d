/* Overlay, rounding and point in polygon: against the brute force on small shapes, and by laws and
 * closed forms on large ones. */
#include "tests/overlay/brute.h"
#include "tests/overlay/rounded.h"
#include "tests/support/modes.h"
#include "tests/support/runner.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static uint32_t try_family(sample_family family, uint32_t rounds) {
    test_random random = random_seeded(family + 1);
    uint32_t repaired = 0;
    for (uint32_t round = 0; round < rounds; round++) {
        sample s;
        sample_init(&s, family, &random);
        repaired += expect_random_overlay(&s, &random) > 0;
        sample_clear(&s);
    }
    return repaired;
}

START_TEST(overlays_on_tiny_grids_agree_with_brute_force) {
    try_family(ON_INTEGERS, test_scale(150));
    try_family(ON_FRACTIONS, test_scale(150));
}
END_TEST

START_TEST(slivers_are_repaired_at_every_scale) {
    const uint32_t rounds = 30 + test_scale(60);
    EXPECT(try_family(NUDGED, rounds) > rounds / 20);
}
END_TEST

START_TEST(queries_agree_with_brute_force) {
    test_random random = random_seeded(4);
    for (uint32_t round = 0, rounds = test_scale(200); round < rounds; round++) {
        sample s;
        sample_init(&s, (sample_family)(round % SAMPLE_FAMILIES), &random);
        expect_inside(&s);
        sample_clear(&s);
    }
}
END_TEST

static void expect_faces_rounded(const tsw_input *input, uint32_t *repaired) {
    tsw_dcel *dcel = NULL;
    tsw_features *exact = NULL;
    tsw_features *rounded = NULL;
    EXPECT_OK(tsw_dcel_new(&dcel, input, NULL));
    EXPECT_OK(tsw_dcel_polygons(&exact, dcel, &(tsw_rounding){NULL, true}, NULL));
    EXPECT_OK(tsw_dcel_polygons(&rounded, dcel, NULL, NULL));
    EXPECT_EQ(exact->count, tsw_dcel_faces(dcel));
    for (uint32_t face = 0; face < exact->count; face++) {
        EXPECT_EQ(exact->feature_starts[face + 1] - exact->feature_starts[face],
                  tsw_dcel_bounded(dcel, face));
    }
    tsw_dcel_free(dcel);
    figure sides = figure_of_features(exact, AS_POINTS);
    expect_valid_figure(&sides);
    expect_rounded(rounded, exact);
    *repaired += rounded->repairs > 0;
    figure_clear(&sides);
    tsw_features_free(exact);
    tsw_features_free(rounded);
}

START_TEST(faces_are_rounded_validly) {
    test_random random = random_seeded(5);
    uint32_t repaired = 0;
    for (uint32_t round = 0, rounds = 20 + test_scale(80); round < rounds; round++) {
        sample s;
        sample_init(&s, round % 2 ? NUDGED : ON_FRACTIONS, &random);
        tsw_input *input = NULL;
        const tsw_kind kind = round % 8 < 2 ? TSW_GRAPH : TSW_SEGMENTS;
        EXPECT_OK(tsw_input_new(&input, kind));
        for (size_t i = 0; i < s.sides.count && i < (kind == TSW_GRAPH ? 6 : 20); i++) {
            const place *end = s.sides.side[i].end;
            EXPECT_OK(tsw_input_add_q(
                input, (mpq_srcptr[]){end[0].c[0], end[0].c[1], end[1].c[0], end[1].c[1]}, 1,
                kind == TSW_GRAPH ? 2 : 4));
        }
        expect_faces_rounded(input, &repaired);
        tsw_input_free(input);
        sample_clear(&s);
    }
    EXPECT(repaired > 0);
}
END_TEST

/* The areas of the faces add up to that of the polygon, which is 3 for the dodecagon. */
START_TEST(irrational_faces_are_rounded_validly) {
    static const char *const grids[] = {NULL, "1/4", "0.01"};
    static const double tolerance[] = {1e-12, 0.8, 0.04};
    tsw_input *input = NULL;
    tsw_dcel *dcel = NULL;
    mpq_t area;
    mpq_init(area);
    EXPECT_OK(tsw_input_new_ngon(&input, test_size(6, 12, 12)));
    EXPECT_OK(tsw_dcel_new(&dcel, input, NULL));
    for (size_t i = 0; i < COUNT_OF(grids); i++) {
        tsw_features *features = NULL;
        EXPECT_OK(tsw_dcel_polygons(&features, dcel, &(tsw_rounding){grids[i], false}, NULL));
        figure sides = figure_of_features(features, AS_DOUBLES);
        expect_valid_figure(&sides);
        double sum = 0;
        for (uint32_t face = 0; face < features->count; face++) {
            EXPECT_OK(tsw_features_area_q(area, features, face));
            sum += mpq_get_d(area);
        }
        EXPECT(fabs(sum - (tsw_input_rows(input) == 12 ? 3 : sqrt(6.75))) < tolerance[i]);
        figure_clear(&sides);
        tsw_features_free(features);
    }
    mpq_clear(area);
    tsw_dcel_free(dcel);
    tsw_input_free(input);
}
END_TEST

/* --- Large inputs --- */

typedef void (*corner_maker)(double xy[2], uint32_t ring, uint32_t corner);

/* Rings that are shapes of their own, and are shells because they are closed. */
static tsw_shapes *rings_of(uint32_t rings, uint32_t corners, corner_maker make) {
    tsw_input *input = NULL;
    tsw_shapes *shapes = NULL;
    uint32_t *starts = test_allocate(rings + 1, sizeof *starts);
    EXPECT_OK(tsw_input_new(&input, TSW_POINTS));
    for (uint32_t ring = 0; ring < rings; ring++) {
        for (uint32_t corner = 0; corner <= corners; corner++) {
            double xy[2];
            make(xy, ring, corner % corners);
            EXPECT_OK(tsw_input_add_d(input, xy, 1, 2));
        }
        starts[ring + 1] = tsw_input_rows(input);
    }
    EXPECT_OK(tsw_shapes_new(&shapes, input, starts, rings, NULL, 0));
    tsw_input_free(input);
    free(starts);
    return shapes;
}

static void nested_square(double xy[2], uint32_t ring, uint32_t corner) {
    xy[0] = (corner == 1 || corner == 2 ? 1.0 : -1.0) * (ring + 1);
    xy[1] = (corner >= 2 ? 1.0 : -1.0) * (ring + 1);
}

/* Squares of side 2 at the places of a grid of step 1, a hundred to a row. */
static void shingle(double xy[2], uint32_t ring, uint32_t corner) {
    nested_square(xy, 0, corner);
    const uint32_t row = ring / 100;
    xy[0] += ring % 100;
    xy[1] += row;
}

/* Thin bow ties, all of whose long sides pass through (1/3, 1/3). */
static void bow_tie(double xy[2], uint32_t ring, uint32_t corner) {
    const double x = 3.0 * (2 * ring + (corner >= 2)) + 1;
    const double scale = corner == 1 || corner == 2 ? 2 : -1;
    xy[0] = (1 + scale * x) / 3;
    xy[1] = (1 + scale * 4) / 3;
}

/* Bricks in a rotated wall, whose corners lie within rounding of their neighbours' sides. */
static void brick(double xy[2], uint32_t ring, uint32_t corner) {
    const uint32_t row = ring / 50;
    nested_square(xy, 0, corner);
    const double x = xy[0] + 2 * (ring % 50) + row % 2;
    const double y = xy[1] + 2 * row;
    xy[0] = 0.8 * x - 0.6 * y;
    xy[1] = 0.6 * x + 0.8 * y;
}

static void wavy_circle(double xy[2], uint32_t ring, uint32_t corner) {
    const double angle = corner * (6.283185307179586 / 3000);
    xy[0] = (ring % 3) * 0.4 + (1 + 0.1 * sin(40 * angle)) * cos(angle * (ring + 1));
    xy[1] = (1 + 0.1 * sin(40 * angle)) * sin(angle * (ring + 1));
}

static tsw_options *options_with(uint32_t threads, uint64_t memory) {
    tsw_options *options = NULL;
    EXPECT_OK(tsw_options_new(&options));
    EXPECT_OK(tsw_options_set_threads(options, threads));
    EXPECT_OK(tsw_options_set_memory_limit(options, memory));
    return options;
}

START_TEST(nested_rings_and_concurrent_sides_take_linear_memory) {
    enum { RINGS = 10000, TIES = 2000 };
    tsw_options *options = options_with(1, 20 << 20);
    tsw_shapes *shapes = rings_of(RINGS, 4, nested_square);
    tsw_features *features = NULL;
    EXPECT_OK(tsw_overlay(&features, TSW_UNION, shapes, NULL, NULL, NULL, options));
    EXPECT(features->points == 5 && features->area[0] == 4.0 * RINGS * RINGS);
    tsw_features_free(features);
    EXPECT_OK(tsw_overlay(&features, TSW_REPAIR, shapes, NULL, NULL, NULL, options));
    EXPECT(features->points == 5 * RINGS && features->area[2] == 36);
    tsw_features_free(features);
    EXPECT_STATUS(tsw_overlay(&features, TSW_PIECES, shapes, NULL, NULL, NULL, options),
                  TSW_ERR_TOO_LARGE);
    tsw_shapes_free(shapes);

    shapes = rings_of(TIES, 4, bow_tie);
    EXPECT_OK(tsw_overlay(&features, TSW_UNION, shapes, NULL, NULL, NULL, options));
    EXPECT(features->parts == 2 * TIES && features->area[0] == TIES * 10.0 / 3);
    tsw_features_free(features);
    tsw_shapes_free(shapes);
    tsw_options_free(options);
}
END_TEST

START_TEST(threads_give_the_same_pieces) {
    const uint32_t rows = test_size(30, 60, 60);
    tsw_shapes *shapes = rings_of(100 * rows, 4, shingle);
    tsw_features *features[2];
    for (uint32_t i = 0; i < 2; i++) {
        tsw_options *options = options_with(1 + 2 * i, 0);
        EXPECT_OK(tsw_overlay(&features[i], TSW_PIECES, shapes, NULL, NULL, NULL, options));
        EXPECT_EQ(features[i]->count, 101 * (rows + 1));
        tsw_options_free(options);
    }
    for (uint32_t i = 0; i < features[0]->count; i++) {
        EXPECT(features[0]->area[i] == 1 && features[1]->area[i] == 1);
    }
    for (size_t i = 0; i < 2 * (size_t)features[0]->points; i++) {
        EXPECT(features[0]->xy[i] == features[1]->xy[i]);
    }
    tsw_features_free(features[0]);
    tsw_features_free(features[1]);
    tsw_shapes_free(shapes);
}
END_TEST

START_TEST(threads_make_the_same_repairs) {
    tsw_shapes *shapes = rings_of(2500, 4, brick);
    tsw_features *features[2];
    for (uint32_t i = 0; i < 2; i++) {
        tsw_options *options = options_with(1 + 3 * i, 0);
        EXPECT_OK(tsw_overlay(&features[i], TSW_REPAIR, shapes, NULL, NULL, NULL, options));
        tsw_options_free(options);
    }
    EXPECT(features[0]->repairs > 0 && features[0]->repairs == features[1]->repairs);
    EXPECT_EQ(features[0]->points, features[1]->points);
    for (size_t i = 0; i < 2 * (size_t)features[0]->points; i++) {
        EXPECT(features[0]->xy[i] == features[1]->xy[i]);
    }
    tsw_features_free(features[0]);
    tsw_features_free(features[1]);
    tsw_shapes_free(shapes);
}
END_TEST

static void add_areas(mpq_ptr sum, tsw_operation operation, const tsw_shapes *a,
                      const tsw_shapes *b) {
    tsw_features *features = NULL;
    mpq_t area;
    mpq_init(area);
    EXPECT_OK(tsw_overlay(&features, operation, a, b, NULL, &(tsw_rounding){NULL, true}, NULL));
    for (uint32_t i = 0; i < features->count; i++) {
        EXPECT_OK(tsw_features_area_q(area, features, i));
        expect_within_an_ulp(features->area[i], area);
        mpq_add(sum, sum, area);
    }
    mpq_clear(area);
    tsw_features_free(features);
}

START_TEST(exact_areas_add_up) {
    tsw_shapes *a = rings_of(2, 3000, wavy_circle);
    tsw_shapes *b = rings_of(2, 4, shingle);
    mpq_t sum[3];
    mpq_inits(sum[0], sum[1], sum[2], NULL);
    add_areas(sum[0], TSW_UNION, a, b);
    add_areas(sum[1], TSW_PIECES, a, b);
    add_areas(sum[2], TSW_INTERSECTION, a, b);
    add_areas(sum[2], TSW_DIFFERENCE, a, b);
    add_areas(sum[2], TSW_DIFFERENCE, b, a);
    EXPECT(mpq_cmp_ui(sum[0], 6, 1) > 0 && mpq_equal(sum[0], sum[1]) && mpq_equal(sum[0], sum[2]));
    mpq_clears(sum[0], sum[1], sum[2], NULL);
    tsw_shapes_free(a);
    tsw_shapes_free(b);
}
END_TEST

/* Long rings have deep trees. Each query is at the height of a corner, and some are corners. */
START_TEST(threads_query_long_rings) {
    enum { RINGS = 3, CORNERS = 3000, QUERIES = 2500 };
    tsw_shapes *shapes = rings_of(RINGS, CORNERS, wavy_circle);
    double(*corner)[CORNERS][2] = test_allocate(RINGS, sizeof *corner);
    double(*query)[2] = test_allocate(QUERIES, sizeof *query);
    for (uint32_t i = 0; i < RINGS * CORNERS; i++) {
        wavy_circle(corner[i / CORNERS][i % CORNERS], i / CORNERS, i % CORNERS);
    }
    for (uint32_t i = 0; i < QUERIES; i++) {
        query[i][0] = i % 5 == 0 ? corner[0][i][0] : 2.2 * sin(i);
        query[i][1] = corner[i % 5 % RINGS][i][1];
    }
    tsw_input *points = NULL;
    tsw_index *index = NULL;
    tsw_inside *inside = NULL;
    tsw_options *options = options_with(3, 0);
    EXPECT_OK(tsw_input_new(&points, TSW_POINTS));
    EXPECT_OK(tsw_input_add_d(points, *query, QUERIES, 2));
    EXPECT_OK(tsw_index_new(&index, shapes, options));
    tsw_shapes_free(shapes);
    EXPECT_OK(tsw_inside_new(&inside, index, points, options));
    for (uint32_t i = 0; i < QUERIES; i++) {
        uint32_t next = inside->shapes.starts[i];
        for (uint32_t ring = 0; i % 5 != 0 && ring < RINGS; ring++) {
            int winding = 0;
            for (uint32_t k = 0; k < CORNERS; k++) {
                const double *p = corner[ring][k];
                const double *q = corner[ring][(k + 1) % CORNERS];
                const int rise = (q[1] >= query[i][1]) - (p[1] >= query[i][1]);
                winding +=
                    rise != 0 && p[0] + (query[i][1] - p[1]) / (q[1] - p[1]) * (q[0] - p[0]) <
                                     query[i][0]
                        ? rise
                        : 0;
            }
            EXPECT(winding == 0 || inside->shapes.items[next++] == ring);
        }
        EXPECT(i % 5 == 0 ? inside->boundary.items[inside->boundary.starts[i]] == 0
                          : next == inside->shapes.starts[i + 1]);
        EXPECT((inside->boundary.starts[i] < inside->boundary.starts[i + 1]) == (i % 5 == 0));
    }
    tsw_inside_free(inside);
    tsw_index_free(index);
    tsw_input_free(points);
    tsw_options_free(options);
    free(corner);
    free(query);
}
END_TEST

START_TEST(the_callers_floating_point_mode_does_not_matter) {
    test_random random = random_seeded(6);
    for (uint32_t round = 0, rounds = 8 + test_scale(200); round < rounds; round++) {
        sample s;
        sample_init(&s, NUDGED, &random);
        tsw_features *features[2];
        tsw_faults *faults[2];
        for (uint32_t i = 0; i < 2; i++) {
            float_mode_set(i * round % FLOAT_MODES);
            EXPECT_OK(
                tsw_overlay(&features[i], TSW_PIECES, s.layer[0], s.layer[1], NULL, NULL, NULL));
            EXPECT_OK(tsw_faults_new_valid(&faults[i], s.layer[0], NULL));
            float_mode_end(i * round % FLOAT_MODES);
        }
        EXPECT(features[0]->points == features[1]->points &&
               tsw_faults_count(faults[0]) == tsw_faults_count(faults[1]));
        for (size_t i = 0; i < 2 * (size_t)features[0]->points; i++) {
            EXPECT(features[0]->xy[i] == features[1]->xy[i]);
        }
        for (int i = 0; i < 2; i++) {
            tsw_features_free(features[i]);
            tsw_faults_free(faults[i]);
        }
        sample_clear(&s);
    }
}
END_TEST

START_TEST(bad_arguments_are_refused) {
    static const struct {
        const char *grid;
        tsw_status status;
    } grids[] = {{"0", TSW_ERR_GRID},
                 {"-1", TSW_ERR_GRID},
                 {"1e-17", TSW_ERR_GRID},
                 {"1e400", TSW_ERR_GRID},
                 {"fine", TSW_ERR_SYNTAX}};
    tsw_shapes *shapes = rings_of(2, 4, shingle);
    tsw_features *features = NULL;
    for (size_t i = 0; i < COUNT_OF(grids); i++) {
        EXPECT_STATUS(tsw_overlay(&features, TSW_UNION, shapes, NULL, NULL,
                                  &(tsw_rounding){grids[i].grid, false}, NULL),
                      grids[i].status);
        EXPECT(features == NULL);
    }
    tsw_index *index = NULL;
    tsw_inside *inside = NULL;
    tsw_faults *faults = NULL;
    const tsw_status refused[] = {
        tsw_overlay(NULL, TSW_UNION, shapes, NULL, NULL, NULL, NULL),
        tsw_overlay(&features, TSW_UNION, NULL, NULL, NULL, NULL, NULL),
        tsw_overlay(&features, (tsw_operation)0, shapes, NULL, NULL, NULL, NULL),
        tsw_overlay(&features, TSW_XOR, shapes, NULL, NULL, NULL, NULL),
        tsw_overlay(&features, TSW_UNION, shapes, NULL, (uint32_t[]){0, 2}, NULL, NULL),
        tsw_overlay(&features, TSW_PIECES, shapes, NULL, (uint32_t[]){0, 0}, NULL, NULL),
        tsw_dcel_polygons(&features, NULL, NULL, NULL),
        tsw_features_area_q(NULL, NULL, 0),
        tsw_point_d((double[2]){0}, tsw_features_point(NULL, 0)),
        tsw_shapes_set_rings(NULL, NULL, TSW_FILL_NONZERO),
        tsw_shapes_set_rings(shapes, (uint8_t[]){TSW_SHELL, 3}, TSW_FILL_NONZERO),
        tsw_faults_new_valid(&faults, NULL, NULL),
        tsw_index_new(&index, NULL, NULL),
        tsw_inside_new(&inside, NULL, NULL, NULL)};
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        EXPECT_MSG(refused[i] == TSW_ERR_ARGUMENT, "call %zu", i);
    }
    tsw_shapes_free(shapes);

    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, TSW_POINTS));
    EXPECT_OK(tsw_input_add_str(input, (const char *[]){"0", "0", "1e400", "0", "0", "1", "0", "0"},
                                4, 2));
    EXPECT_OK(tsw_shapes_new(&shapes, input, (uint32_t[]){0, 4}, 1, NULL, 0));
    EXPECT_STATUS(tsw_overlay(&features, TSW_UNION, shapes, NULL, NULL, NULL, NULL),
                  TSW_ERR_NOT_FINITE);
    EXPECT_STATUS(tsw_index_new(&index, shapes, NULL), TSW_ERR_NOT_FINITE);
    tsw_shapes_free(shapes);
    tsw_input_free(input);
}
END_TEST

TEST_MAIN("overlay", overlays_on_tiny_grids_agree_with_brute_force,
          slivers_are_repaired_at_every_scale, queries_agree_with_brute_force,
          faces_are_rounded_validly, irrational_faces_are_rounded_validly,
          nested_rings_and_concurrent_sides_take_linear_memory, threads_give_the_same_pieces,
          threads_make_the_same_repairs, exact_areas_add_up, threads_query_long_rings,
          the_callers_floating_point_mode_does_not_matter, bad_arguments_are_refused)
