#include "tests/oracle/oracle.h"

static int sign_of(int value) {
    return (value > 0) - (value < 0);
}

void oracle_point_init(oracle_point *point) {
    mpq_inits(point->x, point->y, NULL);
}

void oracle_point_clear(oracle_point *point) {
    mpq_clears(point->x, point->y, NULL);
}

void oracle_point_set(oracle_point *point, mpq_srcptr x, mpq_srcptr y) {
    mpq_set(point->x, x);
    mpq_set(point->y, y);
}

int oracle_point_compare(const oracle_point *p, const oracle_point *q) {
    return sign_of(mpq_equal(p->x, q->x) ? mpq_cmp(p->y, q->y) : mpq_cmp(p->x, q->x));
}

int oracle_turn(const oracle_point *p, const oracle_point *q, const oracle_point *r) {
    const int order = oracle_point_compare(p, q);
    if (order == 0) {
        return 0;
    }
    oracle_line line;
    oracle_line_init_through(&line, p, q);
    const int side = oracle_side(&line, r);
    oracle_line_clear(&line);
    return order < 0 ? side : -side;
}

void oracle_line_init(oracle_line *line, mpq_srcptr a, mpq_srcptr b, mpq_srcptr c) {
    const mpq_srcptr given[3] = {a, b, c};
    const mpz_ptr entry[3] = {line->a, line->b, line->c};
    mpz_t divisor;
    mpz_inits(line->a, line->b, line->c, divisor, NULL);
    for (int k = 0; k < 3; k++) {
        mpz_mul(entry[k], mpq_numref(given[k]), mpq_denref(given[(k + 1) % 3]));
        mpz_mul(entry[k], entry[k], mpq_denref(given[(k + 2) % 3]));
        mpz_gcd(divisor, divisor, entry[k]);
    }
    if (mpq_sgn(b) < 0 || (mpq_sgn(b) == 0 && mpq_sgn(a) > 0)) {
        mpz_neg(divisor, divisor);
    }
    for (int k = 0; k < 3; k++) {
        mpz_divexact(entry[k], entry[k], divisor);
    }
    mpz_clear(divisor);
    line->left = TSW_NONE;
    line->right = TSW_NONE;
}

void oracle_line_init_through(oracle_line *line, const oracle_point *p, const oracle_point *q) {
    mpq_t a;
    mpq_t b;
    mpq_t c;
    mpq_inits(a, b, c, NULL);
    mpq_mul(a, p->y, q->x);
    mpq_mul(b, p->x, q->y);
    mpq_sub(c, a, b);
    mpq_sub(a, p->y, q->y);
    mpq_sub(b, q->x, p->x);
    oracle_line_init(line, a, b, c);
    mpq_clears(a, b, c, NULL);
}

void oracle_line_clear(oracle_line *line) {
    mpz_clears(line->a, line->b, line->c, NULL);
}

int oracle_side(const oracle_line *line, const oracle_point *point) {
    mpz_t sum;
    mpz_t term;
    mpz_inits(sum, term, NULL);
    mpz_mul(sum, line->a, mpq_numref(point->x));
    mpz_submul(sum, line->c, mpq_denref(point->x));
    mpz_mul(sum, sum, mpq_denref(point->y));
    mpz_mul(term, line->b, mpq_numref(point->y));
    mpz_addmul(sum, term, mpq_denref(point->x));
    const int side = mpz_sgn(sum);
    mpz_clears(sum, term, NULL);
    return side;
}

/* p q - r s */
static void difference(mpz_ptr value, mpz_srcptr p, mpz_srcptr q, mpz_srcptr r, mpz_srcptr s) {
    mpz_mul(value, p, q);
    mpz_submul(value, r, s);
}

int oracle_slope_compare(const oracle_line *first, const oracle_line *second) {
    mpz_t value;
    mpz_init(value);
    difference(value, second->a, first->b, first->a, second->b);
    const int order = mpz_sgn(value);
    mpz_clear(value);
    return order;
}

bool oracle_meet(oracle_point *at, const oracle_line *first, const oracle_line *second) {
    if (oracle_slope_compare(first, second) == 0) {
        return false;
    }
    difference(mpq_denref(at->x), first->a, second->b, second->a, first->b);
    mpz_set(mpq_denref(at->y), mpq_denref(at->x));
    difference(mpq_numref(at->x), first->c, second->b, second->c, first->b);
    difference(mpq_numref(at->y), first->a, second->c, second->a, first->c);
    mpq_canonicalize(at->x);
    mpq_canonicalize(at->y);
    return true;
}
