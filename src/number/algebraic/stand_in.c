/* Doubles the precision until the number is placed among the values at which rounding changes. Only
 * if it is close to one of those is it compared exactly. */
#include "number/algebraic/stand_in.h"

#include <stdlib.h>

enum { FIRST_PRECISION = 128, GUARD_BITS = 16 };

/* Rounding can change only at multiples of 1 / scale. Given the number times the scale, in units of
 * 2^-16 and within 2 of them, gives the nearest multiple if that is the number, and otherwise the
 * point half a step from it on the number's side. */
static void step_aside(mpq_ptr value, const tsi_real *real, mpz_ptr scaled, mpz_srcptr scale) {
    const long half = 1L << (GUARD_BITS - 1);
    mpz_add_ui(scaled, scaled, (unsigned long)half);
    const long beyond = (long)mpz_fdiv_q_ui(scaled, scaled, 2 * (unsigned long)half) - half;
    int direction = beyond > 0 ? 1 : -1;
    if (labs(beyond) <= 2) {
        mpq_set_num(value, scaled);
        mpq_set_den(value, scale);
        mpq_canonicalize(value);
        direction = real->compare(real->context, value);
    }
    mpz_set_si(mpq_numref(value), direction);
    mpz_addmul_ui(mpq_numref(value), scaled, 2);
    mpz_mul_2exp(mpq_denref(value), scale, 1);
    mpq_canonicalize(value);
}

/* Let x and w have a and b bits, both at least e + 2. Then the number is above 2^(a - b - 3) in
 * magnitude, and x / w is within 2^(e - b + 3) max(1, 2^(a - b + 1)) of it. */
static bool place(mpq_ptr value, const tsi_real *real, mpz_ptr x, mpz_srcptr w, uint64_t e,
                  tsi_precision precision) {
    const uint64_t a = mpz_sizeinbase(x, 2);
    const uint64_t b = mpz_sizeinbase(w, 2);
    if (a < e + 2 || b < e + 2) {
        return false;
    }
    const uint64_t zeros = b + 3 > a ? b + 3 - a : 0;
    const uint64_t growth = a + 1 > b ? a + 1 - b : 0;
    mpz_t scale;
    mpz_init(scale);
    mpz_ui_pow_ui(scale, precision.base, (unsigned long)(zeros + precision.places));
    mpz_mul_2exp(scale, scale, 1);
    const bool precise = e + 3 + growth + mpz_sizeinbase(scale, 2) + GUARD_BITS <= b;
    if (precise) {
        mpz_mul(x, x, scale);
        mpz_mul_2exp(x, x, GUARD_BITS);
        mpz_tdiv_q(x, x, w);
        step_aside(value, real, x, scale);
    }
    mpz_clear(scale);
    return precise;
}

void tsi_stand_in(mpq_ptr value, const tsi_real *real, tsi_precision precision) {
    mpz_t x;
    mpz_t w;
    mpz_inits(x, w, NULL);
    mpq_set_ui(value, 0, 1);
    for (uint64_t bits = FIRST_PRECISION;; bits *= 2) {
        const uint64_t e = real->approximate(x, w, real->context, bits);
        const bool maybe_zero = bits == FIRST_PRECISION && mpz_sizeinbase(x, 2) <= e;
        if ((maybe_zero && real->compare(real->context, value) == 0) ||
            place(value, real, x, w, e, precision)) {
            break;
        }
    }
    mpz_clears(x, w, NULL);
}
