#include "tests/support/families.h"

#include "tests/support/expect.h"

#include <stdlib.h>

/* Points are made first, and rows from them once they are disguised. */
typedef struct builder {
    test_rows points;
    test_random *random;
    test_family family;
    int32_t side;
    test_cluster cluster;
} builder;

static uint32_t earlier_point(builder *b, uint32_t point) {
    return random_below(b->random, point);
}

static void place_in_box(builder *b, uint32_t point, int32_t low, int32_t high) {
    for (uint32_t axis = 0; axis < 2; axis++) {
        mpq_set_si(rows_at(&b->points, point, axis), random_between(b->random, low, high), 1);
    }
}

/* At p + t (q - p). */
static void place_along(const test_rows *points, uint32_t point, const uint32_t ends[2],
                        mpq_srcptr t) {
    for (uint32_t axis = 0; axis < 2; axis++) {
        mpq_ptr value = rows_at(points, point, axis);
        mpq_sub(value, rows_at(points, ends[1], axis), rows_at(points, ends[0], axis));
        mpq_mul(value, value, t);
        mpq_add(value, value, rows_at(points, ends[0], axis));
    }
}

/* (q - p) x (s - r), for the four points in that order. */
static void cross(mpq_ptr product, const test_rows *points, const uint32_t four[4]) {
    mpq_t term[2];
    mpq_inits(term[0], term[1], NULL);
    for (uint32_t axis = 0; axis < 2; axis++) {
        mpq_sub(term[axis], rows_at(points, four[1], axis), rows_at(points, four[0], axis));
        mpq_sub(product, rows_at(points, four[3], 1 - axis), rows_at(points, four[2], 1 - axis));
        mpq_mul(term[axis], term[axis], product);
    }
    mpq_sub(product, term[0], term[1]);
    mpq_clears(term[0], term[1], NULL);
}

static void place_on_line(builder *b, uint32_t point, bool at_crossing) {
    uint32_t p[4] = {0};
    for (uint32_t i = 0; i < (at_crossing ? 4U : 2U); i++) {
        p[i] = earlier_point(b, point);
    }
    mpq_t t;
    mpq_t divisor;
    mpq_inits(t, divisor, NULL);
    cross(divisor, &b->points, p);
    /* Crossings of crossings would double in length each time. */
    if (mpq_sgn(divisor) != 0 && mpz_sizeinbase(mpq_denref(divisor), 2) < 48) {
        cross(t, &b->points, (const uint32_t[4]){p[0], p[2], p[2], p[3]});
        mpq_div(t, t, divisor);
    } else {
        mpq_set_si(t, random_between(b->random, -4, 6), 2);
        mpq_canonicalize(t);
    }
    place_along(&b->points, point, p, t);
    mpq_clears(t, divisor, NULL);
}

static void place_aligned(builder *b, uint32_t point) {
    const uint32_t other = earlier_point(b, point);
    const uint32_t axis = random_one_in(b->random, 3);
    mpq_set(rows_at(&b->points, point, axis), rows_at(&b->points, other, axis));
    mpq_set_si(rows_at(&b->points, point, 1 - axis), random_between(b->random, -9, 9), 1);
}

static void place_opposite(builder *b, uint32_t point) {
    for (uint32_t axis = 0; axis < 2; axis++) {
        mpq_neg(rows_at(&b->points, point, axis), rows_at(&b->points, point - 1, axis));
    }
}

static void place_on_parabola(builder *b, uint32_t point) {
    mpq_ptr x = rows_at(&b->points, point, 0);
    mpq_set_si(x, random_between(b->random, -12, 12), 1);
    mpq_mul(rows_at(&b->points, point, 1), x, x);
}

static uint32_t add_point(builder *b) {
    if (b->family == FAMILY_CLUSTERED) {
        return rows_add_clustered(&b->points, &b->cluster, b->random);
    }
    const uint32_t point = rows_add(&b->points);
    const test_family family =
        b->family == FAMILY_MIXED ? (test_family)random_below(b->random, FAMILY_MIXED) : b->family;
    if (family == FAMILY_GRID) {
        place_in_box(b, point, -1, b->side - 2);
    } else if (family == FAMILY_SCATTERED) {
        place_in_box(b, point, INT16_MIN, INT16_MAX);
    } else if (family == FAMILY_CONVEX) {
        place_on_parabola(b, point);
    } else if (family == FAMILY_STAR && point % 2 == 1) {
        place_opposite(b, point);
    } else if (family == FAMILY_ALIGNED && point > 0) {
        place_aligned(b, point);
    } else if (family == FAMILY_COLLINEAR && point >= (uint32_t)b->side) {
        place_on_line(b, point, false);
    } else if (family == FAMILY_CROSSINGS && point >= 5) {
        place_on_line(b, point, true);
    } else {
        place_in_box(b, point, -9, 9);
    }
    return point;
}

/* A new point, or now and then an earlier one. */
static uint32_t choose_point(builder *b) {
    const uint32_t count = b->points.count;
    return count > 0 && random_one_in(b->random, 6) ? earlier_point(b, count) : add_point(b);
}

/* The line through p and q, or the vertical through p if they are equal. */
static void set_line(const test_rows *rows, uint32_t row, const test_rows *points,
                     const uint32_t ends[2]) {
    mpq_ptr a = rows_at(rows, row, 0);
    mpq_ptr b = rows_at(rows, row, 1);
    mpq_ptr c = rows_at(rows, row, 2);
    mpq_sub(a, rows_at(points, ends[1], 1), rows_at(points, ends[0], 1));
    mpq_sub(b, rows_at(points, ends[0], 0), rows_at(points, ends[1], 0));
    if (mpq_sgn(a) == 0 && mpq_sgn(b) == 0) {
        mpq_set_si(a, 1, 1);
    }
    mpq_t term;
    mpq_init(term);
    mpq_mul(c, a, rows_at(points, ends[0], 0));
    mpq_mul(term, b, rows_at(points, ends[0], 1));
    mpq_add(c, c, term);
    mpq_clear(term);
}

void rows_family(test_rows *rows, tsw_kind kind, uint32_t count, test_family family,
                 test_disguise disguise, test_random *random) {
    EXPECT(kind == TSW_LINES || kind == TSW_POINTS || kind == TSW_SEGMENTS);
    uint32_t columns = kind == TSW_SEGMENTS ? 4 : 2;
    if (kind == TSW_LINES && random_one_in(random, 2)) {
        columns = 3;
    }
    /* Chosen before the points, which may use up a fuzzer's bytes. */
    test_random disguise_choices = random_seeded(random_bits(random, 16));
    builder b = {.random = random, .family = family, .side = random_between(random, 2, 7)};
    rows_init(&b.points, TSW_POINTS, 2);
    uint32_t(*ends)[2] = test_allocate(count, sizeof *ends);
    uint32_t made = 0;
    for (; made < count && !random_exhausted(random); made++) {
        ends[made][0] = columns > 2 ? choose_point(&b) : add_point(&b);
        ends[made][1] = columns > 2 ? choose_point(&b) : 0;
    }
    points_disguise(&b.points, disguise, &disguise_choices);

    test_rows result = {.kind = kind, .columns = columns};
    for (uint32_t row = 0; row < made; row++) {
        rows_add(&result);
        if (columns == 3) {
            set_line(&result, row, &b.points, ends[row]);
            continue;
        }
        for (uint32_t column = 0; column < columns; column++) {
            mpq_set(rows_at(&result, row, column),
                    rows_at(&b.points, ends[row][column / 2], column % 2));
        }
    }
    free(ends);
    rows_clear(&b.points);
    rows_init(rows, kind, columns);
    *rows = result;
}

void rows_degenerate(test_rows *rows, tsw_kind kind, uint32_t most, test_random *random) {
    /* The mixed family and plain numbers each get a double share. */
    const uint32_t family = random_below(random, FAMILY_COUNT + 1);
    const uint32_t disguise = random_below(random, DISGUISE_COUNT + 1) % DISGUISE_COUNT;
    const uint32_t count = random->seeded ? random_below(random, most + 1) : most;
    rows_family(rows, kind, count, family < FAMILY_COUNT ? (test_family)family : FAMILY_MIXED,
                (test_disguise)disguise, random);
}

void rows_grid(test_rows *rows, tsw_kind kind, int32_t side) {
    rows_init(rows, kind, 2);
    for (int32_t a = 0; a < side; a++) {
        for (int32_t b = 0; b < side; b++) {
            ROWS_ADD(rows, a, b);
        }
    }
}
