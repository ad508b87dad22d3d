/* What must hold at sizes that are beyond brute force: invariance, and agreement between methods.
 */
#include "tests/stats/oracle.h"
#include "tests/support/families.h"
#include "tests/support/runner.h"
#include <stdlib.h>

/* (x, y) -> (m0 x + m1 y + m2, m3 x + m4 y + m5) */
typedef struct affine {
    mpq_t m[6];
} affine;

/* It can be inverted. If `upright`, it only adds a line to y. */
static void affine_init(affine *map, bool upright, test_random *random) {
    const uint32_t bits = 2 + random_below(random, 90);
    for (int i = 0; i < 6; i++) {
        mpq_init(map->m[i]);
        random_integer(mpq_numref(map->m[i]), random, bits);
        /* Odd on the diagonal and even off it, so the determinant is odd. */
        mpz_mul_2exp(mpq_numref(map->m[i]), mpq_numref(map->m[i]), 1);
        mpz_add_ui(mpq_numref(map->m[i]), mpq_numref(map->m[i]), i % 4 == 0);
        rational_scale(map->m[i], 7, -2);
        if (upright && i != 3 && i != 5) {
            mpq_set_ui(map->m[i], i % 4 == 0, 1);
        }
    }
}

static void affine_clear(affine *map) {
    for (int i = 0; i < 6; i++) {
        mpq_clear(map->m[i]);
    }
}

static void affine_apply(mpq_ptr x, mpq_ptr y, const affine *map) {
    mpq_t term[6];
    for (int i = 0; i < 6; i++) {
        mpq_init(term[i]);
        mpq_set(term[i], map->m[i]);
        if (i % 3 < 2) {
            mpq_mul(term[i], term[i], i % 3 == 0 ? x : y);
        }
    }
    mpq_set_ui(x, 0, 1);
    mpq_set_ui(y, 0, 1);
    for (int i = 0; i < 6; i++) {
        mpq_add(i < 3 ? x : y, i < 3 ? x : y, term[i]);
        mpq_clear(term[i]);
    }
}

static tsw_input *mapped_input(test_rows *rows, const affine *map) {
    for (uint32_t i = 0; i < rows->count; i++) {
        affine_apply(rows_at(rows, i, 0), rows_at(rows, i, 1), map);
    }
    return rows_input(rows);
}

/* In a box of 3 to 500 on a side, so from many repeats to few ties. */
static void cloud(test_rows *rows, uint32_t count, test_random *random) {
    const int32_t side = 2 + (int32_t)random_bits(random, 1 + random_below(random, 9));
    rows_init(rows, TSW_POINTS, 2);
    for (uint32_t i = 0; i < count; i++) {
        const int32_t x = i < 2 ? (int32_t)i : random_between(random, 0, side);
        ROWS_ADD(rows, x, random_between(random, 0, side));
    }
}

static uint64_t depth_at(const tsw_input *points, tsw_depth kind, const spot *at) {
    tsw_input *query = NULL;
    uint64_t depth = 0;
    EXPECT_OK(tsw_input_new(&query, TSW_POINTS));
    EXPECT_OK(tsw_input_add_q(query, (const mpq_srcptr[]){at->x, at->y}, 1, 2));
    EXPECT_OK(tsw_depths(&depth, points, kind, query, NULL));
    tsw_input_free(query);
    return depth;
}

START_TEST(lms_follows_an_added_line) {
    test_random random = random_seeded(66);
    for (uint32_t round = test_scale(40); round > 0; round--) {
        test_rows rows;
        affine map;
        strip fit[2];
        cloud(&rows, 150, &random);
        affine_init(&map, true, &random);
        const uint32_t h = round % 2 == 0 ? 0 : random_below(&random, rows.count + 1);
        for (int k = 0; k < 2; k++) {
            tsw_input *points = k == 0 ? rows_input(&rows) : mapped_input(&rows, &map);
            strip_init(&fit[k]);
            EXPECT_OK(tsw_lms(fit[k].slope, fit[k].intercept, fit[k].residual, points, h, NULL));
            tsw_input_free(points);
        }
        mpq_add(fit[0].slope, fit[0].slope, map.m[3]);
        mpq_add(fit[0].intercept, fit[0].intercept, map.m[5]);
        EXPECT(mpq_equal(fit[0].slope, fit[1].slope));
        EXPECT(mpq_equal(fit[0].intercept, fit[1].intercept));
        EXPECT(mpq_equal(fit[0].residual, fit[1].residual));
        strip_clear(&fit[0]);
        strip_clear(&fit[1]);
        affine_clear(&map);
        rows_clear(&rows);
    }
}
END_TEST

static void expect_invariance(tsw_depth kind, uint32_t count, test_random *random) {
    test_rows rows;
    affine map;
    spot median[2];
    uint64_t greatest[2];
    uint64_t *depths = test_allocate(2 * (size_t)count, sizeof *depths);
    cloud(&rows, count, random);
    affine_init(&map, false, random);
    for (size_t k = 0; k < 2; k++) {
        tsw_input *points = k == 0 ? rows_input(&rows) : mapped_input(&rows, &map);
        spot_init(&median[k]);
        EXPECT_OK(tsw_depths(&depths[k * count], points, kind, k == 0 ? NULL : points, NULL));
        EXPECT_OK(tsw_median(&greatest[k], median[k].x, median[k].y, points, kind, NULL));
        EXPECT_EQ(depth_at(points, kind, &median[k]), greatest[k]);
        tsw_input_free(points);
    }
    EXPECT_EQ(greatest[1], greatest[0]);
    for (uint32_t i = 0; i < count; i++) {
        EXPECT_EQ(depths[count + i], depths[i]);
        EXPECT(depths[i] <= greatest[0]);
    }
    affine_apply(median[0].x, median[0].y, &map);
    EXPECT(kind != TSW_DEPTH_TUKEY || spot_compare(&median[0], &median[1]) == 0);
    spot_clear(&median[0]);
    spot_clear(&median[1]);
    affine_clear(&map);
    rows_clear(&rows);
    free(depths);
}

START_TEST(depth_is_affine_invariant) {
    test_random random = random_seeded(67);
    for (uint32_t round = test_scale(20); round > 0; round--) {
        expect_invariance(TSW_DEPTH_TUKEY, 120, &random);
        expect_invariance(TSW_DEPTH_SIMPLICIAL, 30, &random);
    }
}
END_TEST

/* Moves p away from q by 2^-200 of their distance. */
static void step_away(spot *p, const spot *q) {
    spot step;
    spot_init(&step);
    mpq_sub(step.x, p->x, q->x);
    mpq_sub(step.y, p->y, q->y);
    mpq_div_2exp(step.x, step.x, 200);
    mpq_div_2exp(step.y, step.y, 200);
    mpq_add(p->x, p->x, step.x);
    mpq_add(p->y, p->y, step.y);
    spot_clear(&step);
}

/* Each corner is deep enough, and just outside the middle of each side it is not. */
static void expect_tight(const tsw_input *points, const tsw_contours *contours, uint32_t i) {
    const uint32_t corners = tsw_contours_corners(contours, i);
    spot centre;
    spot end[2];
    spot middle;
    spot *const all[] = {&centre, &end[0], &end[1], &middle};
    for (size_t k = 0; k < COUNT_OF(all); k++) {
        spot_init(all[k]);
    }
    EXPECT_OK(tsw_contours_centroid_q(centre.x, centre.y, contours, i));
    for (uint32_t c = 0; c < corners; c++) {
        EXPECT_OK(tsw_contours_corner_q(end[0].x, end[0].y, contours, i, c));
        EXPECT_OK(tsw_contours_corner_q(end[1].x, end[1].y, contours, i, (c + 1) % corners));
        EXPECT(depth_at(points, TSW_DEPTH_TUKEY, &end[0]) >= tsw_contours_depth(contours, i));
        brute_centroid(&middle, (const spot *const[]){&end[0], &end[1]}, corners > 2 ? 2 : 1);
        step_away(&middle, &centre);
        EXPECT(corners == 1 ||
               depth_at(points, TSW_DEPTH_TUKEY, &middle) < tsw_contours_depth(contours, i));
    }
    for (size_t k = 0; k < COUNT_OF(all); k++) {
        spot_clear(all[k]);
    }
}

static void expect_median_of_contours(const tsw_input *points, const tsw_contours *contours) {
    spot median;
    spot centroid;
    uint64_t depth = 0;
    spot_init(&median);
    spot_init(&centroid);
    EXPECT_OK(tsw_median(&depth, median.x, median.y, points, TSW_DEPTH_TUKEY, NULL));
    EXPECT_EQ(depth, tsw_contours_count(contours));
    EXPECT_OK(tsw_contours_centroid_q(centroid.x, centroid.y, contours, (uint32_t)depth - 1));
    EXPECT(spot_compare(&median, &centroid) == 0);
    spot_clear(&median);
    spot_clear(&centroid);
}

START_TEST(contours_agree_with_queries) {
    test_random random = random_seeded(68);
    for (uint32_t round = test_scale(20); round > 0; round--) {
        test_rows rows;
        cloud(&rows, 200, &random);
        points_disguise(&rows, (test_disguise)(round % DISGUISE_COUNT), &random);
        tsw_input *points = rows_input(&rows);
        tsw_contours *contours = NULL;
        EXPECT_OK(tsw_contours_new(&contours, points, NULL, 0, NULL));
        expect_tight(points, contours, random_below(&random, tsw_contours_count(contours)));
        expect_tight(points, contours, tsw_contours_count(contours) - 1);
        expect_median_of_contours(points, contours);
        tsw_contours_free(contours);
        tsw_input_free(points);
        rows_clear(&rows);
    }
}
END_TEST

/* Contours are swept a window of levels at a time, and this many rows need several. */
START_TEST(many_contours) {
    test_random random = random_seeded(71);
    test_rows rows;
    rows_family(&rows, TSW_POINTS, 700, FAMILY_SCATTERED, DISGUISE_NONE, &random);
    tsw_input *points = rows_input(&rows);
    tsw_contours *contours = NULL;
    EXPECT_OK(tsw_contours_new(&contours, points, (const uint32_t[]){3, 190, 256, 300}, 4, NULL));
    for (uint32_t i = 0; i < 4; i++) {
        expect_tight(points, contours, i);
    }
    tsw_contours_free(contours);
    tsw_input_free(points);
    rows_clear(&rows);
}
END_TEST

/* On a parabola the deep levels have so many corners that the median takes several sweeps. */
START_TEST(median_of_a_convex_curve) {
    test_rows rows;
    rows_init(&rows, TSW_POINTS, 2);
    for (int32_t x = 0; x < 500; x++) {
        ROWS_ADD(&rows, x, x * x);
    }
    tsw_input *points = rows_input(&rows);
    tsw_contours *contours = NULL;
    EXPECT_OK(tsw_contours_new(&contours, points, NULL, 0, NULL));
    expect_median_of_contours(points, contours);
    tsw_contours_free(contours);
    tsw_input_free(points);
    rows_clear(&rows);
}
END_TEST

TEST_MAIN("laws of the statistics", lms_follows_an_added_line, depth_is_affine_invariant,
          contours_agree_with_queries, many_contours, median_of_a_convex_curve)
