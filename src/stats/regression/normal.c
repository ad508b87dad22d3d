/* Bounds on a normal quantile by bisection. MPFR's erfc is correctly rounded, so it decides each
 * step exactly; the C library's erfc only suggests where to start. */
#include "stats/regression/normal.h"

#include "number/number.h"
#include <math.h>

/* MPFR's flags and range of exponents belong to the caller, who may have narrowed the range. */
typedef struct mpfr_settings {
    mpfr_flags_t flags;
    mpfr_exp_t least, most;
} mpfr_settings;

static mpfr_settings borrow_mpfr(void) {
    const mpfr_settings callers = {mpfr_flags_save(), mpfr_get_emin(), mpfr_get_emax()};
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
    return callers;
}

static void return_mpfr(mpfr_settings callers) {
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    mpfr_set_emin(callers.least);
    mpfr_set_emax(callers.most);
    mpfr_flags_restore(callers.flags, MPFR_FLAGS_ALL);
}

/* Is x below z / sqrt 2? It is if erfc(x) is above the tail, since erfc falls. */
static bool is_below_quantile(const tsi_quantile *z, mpq_srcptr x) {
    const mpfr_settings callers = borrow_mpfr();
    mpfr_t argument, value;
    mpfr_init2(argument, (mpfr_prec_t)mpz_sizeinbase(mpq_numref(x), 2));
    mpfr_init2(value, 64);
    mpfr_set_q(argument, x, MPFR_RNDN); /* exact */
    int sign = 0;
    for (; sign == 0; mpfr_set_prec(value, 2 * mpfr_get_prec(value))) {
        mpfr_erfc(value, argument, MPFR_RNDD);
        sign = mpfr_cmp_q(value, z->tail) >= 0;
        mpfr_nextabove(value);
        sign -= mpfr_cmp_q(value, z->tail) <= 0;
    }
    mpfr_clears(argument, value, (mpfr_ptr)NULL);
    return_mpfr(callers);
    return sign > 0;
}

static void set_bound(tsi_quantile *z, int which, mpq_srcptr x) {
    mpq_set(z->bound[which], x);
    mpq_mul(z->square[which], x, x);
    mpq_mul_2exp(z->square[which], z->square[which], 1);
}

/* Makes x the lower or the upper bound, whichever it is. It lies between the present ones. */
static void try_bound(tsi_quantile *z, mpq_srcptr x) {
    set_bound(z, is_below_quantile(z, x) ? 0 : 1, x);
}

static void halve_bounds(tsi_quantile *z) {
    mpq_t middle;
    mpq_init(middle);
    mpq_add(middle, z->bound[0], z->bound[1]);
    mpq_div_2exp(middle, middle, 1);
    try_bound(z, middle);
    mpq_clear(middle);
}

void tsi_quantile_init(tsi_quantile *z, mpq_srcptr probability) {
    /* erfc(512) is below 2^-TSW_MAX_BITS, and so below any tail. */
    enum { ABOVE_ALL = 512, GUESSED_BITS = 44 };
    mpq_inits(z->tail, z->bound[0], z->bound[1], z->square[0], z->square[1], NULL);
    mpq_set_ui(z->tail, 1, 1);
    mpq_sub(z->tail, z->tail, probability);
    mpq_t x;
    mpq_init(x);
    mpq_set_ui(x, ABOVE_ALL, 1);
    set_bound(z, 1, x);

    const double tail = tsi_quotient_round(mpq_numref(z->tail), mpq_denref(z->tail));
    double guess = 0;
    double step = 16;
    for (int bit = 0; bit < GUESSED_BITS; bit++) {
        step /= 2;
        guess += erfc(guess + step) > tail ? step : 0;
    }
    for (int k = 0; k < 2; k++) {
        mpq_set_d(x, guess + k * step);
        if (mpq_cmp(z->bound[0], x) < 0 && mpq_cmp(x, z->bound[1]) < 0) {
            try_bound(z, x);
        }
    }
    mpq_clear(x);
}

void tsi_quantile_clear(tsi_quantile *z) {
    mpq_clears(z->tail, z->bound[0], z->bound[1], z->square[0], z->square[1], NULL);
}

uint64_t tsi_quantile_times_deviation(tsi_quantile *z, mpq_srcptr variance) {
    mpz_t product;
    mpz_init(product);
    int64_t whole[2];
    for (;; halve_bounds(z)) {
        for (int k = 0; k < 2; k++) {
            mpz_mul(product, mpq_numref(z->square[k]), mpq_numref(variance));
            mpz_fdiv_q(product, product, mpq_denref(z->square[k]));
            mpz_fdiv_q(product, product, mpq_denref(variance));
            mpz_sqrt(product, product);
            whole[k] = tsi_integer_get_i64(product);
        }
        if (whole[0] == whole[1]) {
            break;
        }
    }
    mpz_clear(product);
    return (uint64_t)whole[0];
}

bool tsi_quantile_exceeds(tsi_quantile *z, mpq_srcptr square) {
    while (mpq_cmp(square, z->square[1]) < 0) {
        if (mpq_cmp(square, z->square[0]) <= 0) {
            return true;
        }
        halve_bounds(z);
    }
    return false;
}

void tsi_divide_by_quantile(mpq_ptr quotient, mpq_srcptr value, tsi_quantile *z) {
    while (mpq_sgn(z->square[0]) == 0) {
        halve_bounds(z);
    }
    mpq_t rounded[2];
    mpq_inits(rounded[0], rounded[1], NULL);
    for (;; halve_bounds(z)) {
        for (int k = 0; k < 2; k++) {
            mpq_mul(rounded[k], value, value);
            mpq_div(rounded[k], rounded[k], z->square[k]);
            tsi_round_root(rounded[k], rounded[k]);
        }
        if (mpq_equal(rounded[0], rounded[1])) {
            break;
        }
    }
    mpq_set(quotient, rounded[0]);
    mpq_clears(rounded[0], rounded[1], NULL);
}

/* Multiplies by 2^exponent. */
static void scale(mpq_ptr value, int64_t exponent) {
    if (exponent >= 0) {
        mpq_mul_2exp(value, value, (mp_bitcnt_t)exponent);
    } else {
        mpq_div_2exp(value, value, (mp_bitcnt_t)-exponent);
    }
}

void tsi_round_root(mpq_ptr root, mpq_srcptr square) {
    /* The scaled root has about 60 bits. If it is inexact, setting its last bit makes it round as
     * the true root does. */
    const int64_t exponent = 60 - ((int64_t)mpz_sizeinbase(mpq_numref(square), 2) -
                                   (int64_t)mpz_sizeinbase(mpq_denref(square), 2)) /
                                      2;
    mpq_set(root, square);
    scale(root, 2 * exponent);
    mpz_ptr whole = mpq_numref(root);
    mpz_ptr rest = mpq_denref(root);
    mpz_tdiv_qr(whole, rest, whole, rest);
    bool exact = mpz_sgn(rest) == 0;
    mpz_sqrtrem(whole, rest, whole);
    exact = exact && mpz_sgn(rest) == 0;
    if (!exact) {
        mpz_setbit(whole, 0);
    }
    mpz_set_ui(rest, 1);
    mpq_set_d(root, tsi_quotient_round(whole, rest));
    scale(root, -exponent);
}

void tsi_normal_tail(mpq_ptr probability, mpq_srcptr square) {
    enum { ROUNDS_TO_ZERO = 1500, WORKING_BITS = 96 };
    if (mpq_cmp_ui(square, ROUNDS_TO_ZERO, 1) > 0) {
        mpq_set_ui(probability, 0, 1);
        return;
    }
    const mpfr_settings callers = borrow_mpfr();
    mpfr_t x;
    mpfr_init2(x, WORKING_BITS);
    mpfr_set_q(x, square, MPFR_RNDN);
    mpfr_div_2ui(x, x, 1, MPFR_RNDN);
    mpfr_sqrt(x, x, MPFR_RNDN);
    mpfr_erfc(x, x, MPFR_RNDN);
    mpfr_get_q(probability, x);
    mpfr_clear(x);
    return_mpfr(callers);
    tsi_number rounded; /* which reads the bits of a subnormal in any mode */
    (void)tsi_number_from_d(&rounded,
                            tsi_quotient_round(mpq_numref(probability), mpq_denref(probability)));
    tsi_number_get_q(probability, &rounded);
}
