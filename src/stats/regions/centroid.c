/* The exact centroid of a depth region.
 *
 * Each side makes a signed triangle with the origin, whose centroid is a third of the sum of the
 * side's ends. The sums over all sides have as many digits as all corners together. So they are
 * formed by halves, in integers, and are brought to lowest terms only in the end. */
#include "stats/regions/outline.h"

/* Sums over the sides between some consecutive corners. With D the product of the corners' W, twice
 * the area is area / D, and six times a moment is moment[k] / D^2. */
typedef struct sums {
    mpz_t denominator, area, moment[2];
    tsi_triple first, last;
} sums;

static void sums_init(sums *s) {
    mpz_inits(s->denominator, s->area, s->moment[0], s->moment[1], NULL);
    tsi_triple_init(&s->first);
    tsi_triple_init(&s->last);
}

static void sums_clear(sums *s) {
    mpz_clears(s->denominator, s->area, s->moment[0], s->moment[1], NULL);
    tsi_triple_clear(&s->first);
    tsi_triple_clear(&s->last);
}

/* The side joins two of the corners in the denominator. */
static void add_side(sums *s, const tsi_triple *from, const tsi_triple *to) {
    mpz_t others;
    mpz_t area;
    mpz_t sum;
    mpz_inits(others, area, sum, NULL);
    mpz_mul(others, from->c[2], to->c[2]);
    mpz_divexact(others, s->denominator, others);
    tsi_triple_minor(area, from, to, 0, 1);
    mpz_addmul(s->area, area, others);
    mpz_mul(others, others, others);
    for (int k = 0; k < 2; k++) {
        mpz_mul(sum, from->c[k], to->c[2]);
        mpz_addmul(sum, to->c[k], from->c[2]);
        mpz_mul(sum, sum, area);
        mpz_addmul(s->moment[k], sum, others);
    }
    mpz_clears(others, area, sum, NULL);
}

static void append(sums *s, const sums *next) {
    mpz_t square[2];
    mpz_inits(square[0], square[1], NULL);
    mpz_mul(square[0], s->denominator, s->denominator);
    mpz_mul(square[1], next->denominator, next->denominator);
    for (int k = 0; k < 2; k++) {
        mpz_mul(s->moment[k], s->moment[k], square[1]);
        mpz_addmul(s->moment[k], next->moment[k], square[0]);
    }
    mpz_clears(square[0], square[1], NULL);
    mpz_mul(s->area, s->area, next->denominator);
    mpz_addmul(s->area, next->area, s->denominator);
    mpz_mul(s->denominator, s->denominator, next->denominator);
    add_side(s, &s->last, &next->first);
    tsi_triple_set(&s->last, &next->last);
}

/* Initialises the sums for `count` corners from `first` on. Each level halves the count. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void sum_corners(sums *s, const tsi_outline *outline, const tsi_coordinates *coordinates,
                        uint32_t first, uint32_t count) {
    if (count == 1) {
        sums_init(s);
        tsi_outline_corner(&s->first, outline, coordinates, first);
        tsi_triple_reduce(&s->first, s->denominator);
        tsi_triple_set(&s->last, &s->first);
        mpz_set(s->denominator, s->first.c[2]);
        return;
    }
    sums next;
    sum_corners(s, outline, coordinates, first, count / 2);
    sum_corners(&next, outline, coordinates, first + count / 2, count - count / 2);
    append(s, &next);
    sums_clear(&next);
}

void tsi_outline_centroid(mpq_ptr x, mpq_ptr y, const tsi_outline *outline,
                          const tsi_coordinates *coordinates) {
    sums s;
    tsi_triple centroid;
    tsi_triple_init(&centroid);
    sum_corners(&s, outline, coordinates, 0, outline->corners);
    if (outline->corners < 3) {
        for (int k = 0; k < 3; k++) {
            mpz_mul(centroid.c[k], s.first.c[k], s.last.c[2]);
            mpz_addmul(centroid.c[k], s.last.c[k], s.first.c[2]);
        }
    } else {
        add_side(&s, &s.last, &s.first);
        mpz_swap(centroid.c[0], s.moment[0]);
        mpz_swap(centroid.c[1], s.moment[1]);
        mpz_mul(centroid.c[2], s.area, s.denominator);
        mpz_mul_ui(centroid.c[2], centroid.c[2], 3);
    }
    tsi_triple_get_q(x, y, &centroid);
    tsi_triple_clear(&centroid);
    sums_clear(&s);
}
