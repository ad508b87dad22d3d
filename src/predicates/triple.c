#include "predicates/triple.h"

#include "base/memory.h"
#include "predicates/filter.h"

void tsw_triple_init(tsw_triple *triple) {
    for (int k = 0; k < 3; k++) {
        mpz_init(triple->c[k]);
    }
}

void tsw_triple_clear(tsw_triple *triple) {
    for (int k = 0; k < 3; k++) {
        mpz_clear(triple->c[k]);
    }
}

tsw_triple *tsw_triples_new(size_t count) {
    tsw_triple *triples = tsw_allocate(count, sizeof *triples);
    for (size_t i = 0; triples != NULL && i < count; i++) {
        tsw_triple_init(&triples[i]);
    }
    return triples;
}

void tsw_triples_free(tsw_triple *triples, size_t count) {
    for (size_t i = 0; triples != NULL && i < count; i++) {
        tsw_triple_clear(&triples[i]);
    }
    free(triples);
}

void tsw_triple_set(tsw_triple *triple, const tsw_triple *source) {
    for (int k = 0; k < 3; k++) {
        mpz_set(triple->c[k], source->c[k]);
    }
}

void tsw_triple_set_q(tsw_triple *triple, mpq_srcptr a, mpq_srcptr b, mpq_srcptr c) {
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

void tsw_triple_reduce(tsw_triple *triple, mpz_ptr scratch) {
    mpz_gcd(scratch, triple->c[0], triple->c[1]);
    mpz_gcd(scratch, scratch, triple->c[2]);
    for (int k = 0; k < 3 && mpz_cmp_ui(scratch, 1) > 0; k++) {
        mpz_divexact(triple->c[k], triple->c[k], scratch);
    }
}

void tsw_triple_negate(tsw_triple *triple) {
    for (int k = 0; k < 3; k++) {
        mpz_neg(triple->c[k], triple->c[k]);
    }
}

void tsw_triple_minor(mpz_ptr minor, const tsw_triple *a, const tsw_triple *b, int i, int j) {
    mpz_mul(minor, a->c[i], b->c[j]);
    mpz_submul(minor, a->c[j], b->c[i]);
}

void tsw_triple_cross(tsw_triple *product, const tsw_triple *a, const tsw_triple *b) {
    for (int k = 0; k < 3; k++) {
        tsw_triple_minor(product->c[k], a, b, (k + 1) % 3, (k + 2) % 3);
    }
}

void tsw_triple_dot(mpz_ptr product, const tsw_triple *a, const tsw_triple *b) {
    mpz_mul(product, a->c[0], b->c[0]);
    mpz_addmul(product, a->c[1], b->c[1]);
    mpz_addmul(product, a->c[2], b->c[2]);
}

bool tsw_small_cross(tsw_small *product, const tsw_small *a, const tsw_small *b) {
    for (int k = 0; k < 3; k++) {
        const int i = (k + 1) % 3;
        const int j = (k + 2) % 3;
        if (fabs((double)a->c[i] * (double)b->c[j]) + fabs((double)a->c[j] * (double)b->c[i]) >
            0x1.8p62) {
            return false;
        }
        product->c[k] = a->c[i] * b->c[j] - a->c[j] * b->c[i];
    }
    return true;
}

/* The sign of a sum of products, from an estimate in doubles and the sum modulo 2^64.
 *
 * A term has at most 8 roundings on its way, so where the terms' magnitudes add up to at most 2^110
 * the estimate is within 9e 2^110 < 2^62. If it is above 2^62 it has the right sign. If not, the
 * true sum is below 2^63, and the residue is the sum itself. */
static bool conclude(int *sign, double estimate, double magnitude, uint64_t residue) {
    if (fabs(estimate) > 0x1p62) {
        *sign = estimate > 0 ? 1 : -1;
    } else {
        *sign = residue >> 63 != 0 ? -1 : residue != 0;
    }
    return magnitude <= 0x1p110;
}

bool tsw_small_dot_sign(int *sign, const tsw_small *a, const tsw_small *b) {
    double estimate = 0;
    double magnitude = 0;
    uint64_t residue = 0;
    for (int k = 0; k < 3; k++) {
        const double term = (double)a->c[k] * (double)b->c[k];
        estimate += term;
        magnitude += fabs(term);
        residue += (uint64_t)a->c[k] * (uint64_t)b->c[k];
    }
    return conclude(sign, estimate, magnitude, residue);
}

bool tsw_small_determinant_sign(int *sign, const tsw_small *a, const tsw_small *b,
                                const tsw_small *c) {
    double estimate = 0;
    double magnitude = 0;
    uint64_t residue = 0;
    for (int k = 0; k < 3; k++) {
        const int i = (k + 1) % 3;
        const int j = (k + 2) % 3;
        const double plus = (double)b->c[i] * (double)c->c[j];
        const double minus = (double)b->c[j] * (double)c->c[i];
        estimate += (double)a->c[k] * (plus - minus);
        magnitude += fabs((double)a->c[k]) * (fabs(plus) + fabs(minus));
        residue += (uint64_t)a->c[k] *
                   ((uint64_t)b->c[i] * (uint64_t)c->c[j] - (uint64_t)b->c[j] * (uint64_t)c->c[i]);
    }
    return conclude(sign, estimate, magnitude, residue);
}
