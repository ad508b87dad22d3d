/* The plain formulas, on GMP's integers. */
#include "predicates/stages/triple.h"

#include "base/memory.h"

void tsi_triple_init(tsi_triple *triple) {
    for (int k = 0; k < 3; k++) {
        mpz_init(triple->c[k]);
    }
}

void tsi_triple_clear(tsi_triple *triple) {
    for (int k = 0; k < 3; k++) {
        mpz_clear(triple->c[k]);
    }
}

tsi_triple *tsi_triples_new(size_t count) {
    tsi_triple *triples = tsi_allocate(count, sizeof *triples);
    for (size_t i = 0; triples != NULL && i < count; i++) {
        tsi_triple_init(&triples[i]);
    }
    return triples;
}

void tsi_triples_free(tsi_triple *triples, size_t count) {
    for (size_t i = 0; triples != NULL && i < count; i++) {
        tsi_triple_clear(&triples[i]);
    }
    free(triples);
}

void tsi_triple_set(tsi_triple *triple, const tsi_triple *source) {
    for (int k = 0; k < 3; k++) {
        mpz_set(triple->c[k], source->c[k]);
    }
}

void tsi_triple_set_q(tsi_triple *triple, mpq_srcptr a, mpq_srcptr b, mpq_srcptr c) {
    mpz_ptr common = triple->c[2];
    mpz_lcm(common, mpq_denref(a), mpq_denref(b));
    if (c != NULL) {
        mpz_lcm(common, common, mpq_denref(c));
    }
    const mpq_srcptr value[3] = {a, b, c};
    for (int k = 0; k < 3 && value[k] != NULL; k++) {
        mpz_divexact(triple->c[k], common, mpq_denref(value[k]));
        mpz_mul(triple->c[k], triple->c[k], mpq_numref(value[k]));
    }
}

void tsi_triple_set_point(tsi_triple *triple, const tsi_number xy[2], mpq_t scratch[2]) {
    tsi_number_get_q(scratch[0], &xy[0]);
    tsi_number_get_q(scratch[1], &xy[1]);
    tsi_triple_set_q(triple, scratch[0], scratch[1], NULL);
}

void tsi_triple_reduce(tsi_triple *triple, mpz_ptr scratch) {
    mpz_gcd(scratch, triple->c[0], triple->c[1]);
    mpz_gcd(scratch, scratch, triple->c[2]);
    for (int k = 0; k < 3 && mpz_cmp_ui(scratch, 1) > 0; k++) {
        mpz_divexact(triple->c[k], triple->c[k], scratch);
    }
}

void tsi_triple_negate(tsi_triple *triple) {
    for (int k = 0; k < 3; k++) {
        mpz_neg(triple->c[k], triple->c[k]);
    }
}

void tsi_triple_minor(mpz_ptr minor, const tsi_triple *a, const tsi_triple *b, int i, int j) {
    mpz_mul(minor, a->c[i], b->c[j]);
    mpz_submul(minor, a->c[j], b->c[i]);
}

void tsi_triple_cross(tsi_triple *product, const tsi_triple *a, const tsi_triple *b) {
    for (int k = 0; k < 3; k++) {
        tsi_triple_minor(product->c[k], a, b, (k + 1) % 3, (k + 2) % 3);
    }
}

void tsi_triple_dot(mpz_ptr product, const tsi_triple *a, const tsi_triple *b) {
    mpz_mul(product, a->c[0], b->c[0]);
    mpz_addmul(product, a->c[1], b->c[1]);
    mpz_addmul(product, a->c[2], b->c[2]);
}

void tsi_triple_meet(tsi_triple *point, const tsi_triple *a, const tsi_triple *b) {
    tsi_triple_cross(point, a, b);
    if (mpz_sgn(point->c[2]) < 0) {
        tsi_triple_negate(point);
    }
}

void tsi_triple_get_q(mpq_ptr x, mpq_ptr y, const tsi_triple *point) {
    mpq_ptr const coordinate[2] = {x, y};
    for (int k = 0; k < 2; k++) {
        mpq_set_num(coordinate[k], point->c[k]);
        mpq_set_den(coordinate[k], point->c[2]);
        mpq_canonicalize(coordinate[k]);
    }
}

void tsi_triple_get_d(double xy[2], const tsi_triple *point) {
    xy[0] = tsi_quotient_round(point->c[0], point->c[2]);
    xy[1] = tsi_quotient_round(point->c[1], point->c[2]);
}
