/* Each test here is the textbook's formula, in fractions. */
#include "tests/overlay/figure.h"

#include <stdlib.h>

void place_init(place *p) {
    mpq_inits(p->c[0], p->c[1], NULL);
}

void place_clear(place *p) {
    mpq_clears(p->c[0], p->c[1], NULL);
}

void place_set(place *p, const place *from) {
    mpq_set(p->c[0], from->c[0]);
    mpq_set(p->c[1], from->c[1]);
}

bool place_equal(const place *p, const place *q) {
    return mpq_equal(p->c[0], q->c[0]) && mpq_equal(p->c[1], q->c[1]);
}

static int compare(mpq_srcptr a, mpq_srcptr b) {
    const int order = mpq_cmp(a, b);
    return (order > 0) - (order < 0);
}

static void twice_the_area(mpq_ptr area, const place *p, const place *q, const place *r) {
    mpq_t a;
    mpq_t b;
    mpq_inits(a, b, NULL);
    mpq_sub(a, q->c[0], p->c[0]);
    mpq_sub(b, r->c[1], p->c[1]);
    mpq_mul(area, a, b);
    mpq_sub(a, q->c[1], p->c[1]);
    mpq_sub(b, r->c[0], p->c[0]);
    mpq_mul(a, a, b);
    mpq_sub(area, area, a);
    mpq_clears(a, b, NULL);
}

int place_turn(const place *p, const place *q, const place *r) {
    mpq_t area;
    mpq_init(area);
    twice_the_area(area, p, q, r);
    const int sign = mpq_sgn(area);
    mpq_clear(area);
    return sign;
}

bool side_holds(const side *s, const place *p) {
    return compare(s->end[0].c[0], p->c[0]) * compare(s->end[1].c[0], p->c[0]) <= 0 &&
           compare(s->end[0].c[1], p->c[1]) * compare(s->end[1].c[1], p->c[1]) <= 0 &&
           place_turn(&s->end[0], &s->end[1], p) == 0;
}

void side_middle(place *middle, const side *s) {
    for (int axis = 0; axis < 2; axis++) {
        mpq_add(middle->c[axis], s->end[0].c[axis], s->end[1].c[axis]);
        mpq_div_2exp(middle->c[axis], middle->c[axis], 1);
    }
}

static bool boxes_apart(const side *a, const side *b) {
    for (int axis = 0; axis < 2; axis++) {
        int sum = 0;
        for (int k = 0; k < 4; k++) {
            sum += compare(a->end[k / 2].c[axis], b->end[k % 2].c[axis]);
        }
        if (abs(sum) >= 3) {
            return true;
        }
    }
    return false;
}

bool sides_cross(place *at, const side *a, const side *b) {
    if (boxes_apart(a, b) ||
        place_turn(&a->end[0], &a->end[1], &b->end[0]) *
                place_turn(&a->end[0], &a->end[1], &b->end[1]) >=
            0 ||
        place_turn(&b->end[0], &b->end[1], &a->end[0]) *
                place_turn(&b->end[0], &b->end[1], &a->end[1]) >=
            0) {
        return false;
    }
    mpq_t share;
    mpq_t whole;
    mpq_inits(share, whole, NULL);
    twice_the_area(share, &b->end[0], &b->end[1], &a->end[0]);
    twice_the_area(whole, &b->end[0], &b->end[1], &a->end[1]);
    mpq_sub(whole, share, whole);
    mpq_div(share, share, whole);
    for (int axis = 0; at != NULL && axis < 2; axis++) {
        mpq_sub(whole, a->end[1].c[axis], a->end[0].c[axis]);
        mpq_mul(whole, whole, share);
        mpq_add(at->c[axis], a->end[0].c[axis], whole);
    }
    mpq_clears(share, whole, NULL);
    return true;
}

/* The ray goes down. */
int side_winding(const side *s, const place *p) {
    const int direction =
        (mpq_cmp(s->end[1].c[0], p->c[0]) > 0) - (mpq_cmp(s->end[0].c[0], p->c[0]) > 0);
    return s->ring && direction != 0 && place_turn(&s->end[0], &s->end[1], p) == direction
               ? direction
               : 0;
}

/* Each of the four borders cuts the interval of shares from 0 to 1 at one end. */
bool side_meets_square(mpq_ptr enter, const side *s, const place *centre, mpq_srcptr radius,
                       bool closed) {
    mpq_t bound[2];
    mpq_t share;
    mpq_t length;
    bool open[2] = {false, false};
    bool meets = true;
    mpq_inits(bound[0], bound[1], share, length, NULL);
    mpq_set_ui(bound[1], 1, 1);
    for (int k = 0; k < 4 && meets; k++) {
        const int axis = k / 2;
        const bool upper = k % 2 != 0;
        const bool strict = upper && !closed;
        (upper ? mpq_add : mpq_sub)(share, centre->c[axis], radius);
        mpq_sub(share, share, s->end[0].c[axis]);
        mpq_sub(length, s->end[1].c[axis], s->end[0].c[axis]);
        if (mpq_sgn(length) == 0) {
            meets = (upper ? mpq_sgn(share) : -mpq_sgn(share)) >= strict;
            continue;
        }
        mpq_div(share, share, length);
        const int end = upper == (mpq_sgn(length) > 0);
        const int tighter = end ? compare(bound[1], share) : compare(share, bound[0]);
        if (tighter > 0) {
            mpq_set(bound[end], share);
        }
        open[end] = tighter > 0 ? strict : open[end] || (tighter == 0 && strict);
        meets = compare(bound[1], bound[0]) >= (open[0] || open[1]);
    }
    /* The middle of the interval orders squares that the side enters at one point. */
    mpq_add(enter, bound[0], bound[1]);
    mpq_div_2exp(enter, enter, 1);
    mpq_clears(bound[0], bound[1], share, length, NULL);
    return meets;
}

void figure_add(figure *f, const place *from, const place *to, side labels) {
    if (place_equal(from, to)) {
        return;
    }
    f->side = test_extend(f->side, f->count, sizeof *f->side);
    side *s = &f->side[f->count++];
    *s = labels;
    place_init(&s->end[0]);
    place_init(&s->end[1]);
    place_set(&s->end[0], from);
    place_set(&s->end[1], to);
}

void figure_clear(figure *f) {
    for (size_t i = 0; i < f->count; i++) {
        place_clear(&f->side[i].end[0]);
        place_clear(&f->side[i].end[1]);
    }
    free(f->side);
    *f = (figure){0};
}

static void read_point(place *p, const tsw_features *features, uint32_t i, reading how) {
    if (how == AS_POINTS) {
        EXPECT_OK(tsw_point_q((mpq_ptr[]){p->c[0], p->c[1]}, tsw_features_point(features, i)));
        return;
    }
    for (size_t k = 2 * (size_t)i; k < 2 * (size_t)i + 2; k++) {
        mpq_set_d(p->c[k % 2], features->xy[k]);
        if (how == AS_TEXT && (features->all_digits == NULL || !features->all_digits[k])) {
            char text[32] = "nan";
            for (int digits = 1; strtod(text, NULL) != features->xy[k]; digits++) {
                (void)snprintf(text, sizeof text, "%.*g", digits, features->xy[k]);
            }
            EXPECT_OK(tsw_parse(p->c[k % 2], text));
        }
    }
}

figure figure_of_features(const tsw_features *features, reading how) {
    figure f = {0};
    place end[2];
    place_init(&end[0]);
    place_init(&end[1]);
    side labels = {.ring = features->left[0].starts == NULL};
    for (; labels.owner < features->count; labels.owner++) {
        for (; labels.part < features->feature_starts[labels.owner + 1]; labels.part++) {
            for (; labels.chain < features->part_starts[labels.part + 1]; labels.chain++) {
                for (uint32_t i = features->chain_starts[labels.chain] + 1;
                     i < features->chain_starts[labels.chain + 1]; i++) {
                    read_point(&end[0], features, i - 1, how);
                    read_point(&end[1], features, i, how);
                    EXPECT(!place_equal(&end[0], &end[1]));
                    figure_add(&f, &end[0], &end[1], labels);
                }
            }
        }
    }
    EXPECT(labels.part == features->parts && labels.chain == features->chains &&
           features->chain_starts[labels.chain] == features->points);
    place_clear(&end[0]);
    place_clear(&end[1]);
    return f;
}

int figure_winding(const figure *f, uint32_t owner, const place *p) {
    int winding = 0;
    for (size_t i = 0; i < f->count; i++) {
        winding += f->side[i].owner == owner ? side_winding(&f->side[i], p) : 0;
    }
    return winding;
}
