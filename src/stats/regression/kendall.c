/* S is counted at the border of slope 0, whose ties are those in y. Below, P is the number of pairs
 * of rows and T is n (n - 1) (n - 2); Px, Tx, Py and Ty are their sums over the groups of ties. */
#include "stats/regression/kendall.h"

#include <stdlib.h>

static void set_words(mpq_ptr value, const uint64_t *words, size_t count) {
    mpz_import(mpq_numref(value), count, 1, sizeof *words, 0, 0, words);
    mpz_set_ui(mpq_denref(value), 1);
}

static void set_count(mpq_ptr value, uint64_t count) {
    set_words(value, &count, 1);
}

static void divide_by_nine(mpq_ptr value) {
    mpz_mul_ui(mpq_denref(value), mpq_denref(value), 9);
    mpq_canonicalize(value);
}

static tsi_ties one_group(uint32_t rows) {
    tsi_ties all = {0};
    tsi_ties_add(&all, rows);
    return all;
}

/* (T - Tx - Ty) / 9 + P - Px - Py. */
void tsi_sen_variance(mpq_ptr variance, uint32_t rows, const tsi_ties *x_ties,
                      const tsi_ties *y_ties) {
    const tsi_ties all = one_group(rows);
    mpq_t term;
    mpq_init(term);
    mpz_ptr sum = mpq_numref(variance);
    set_words(variance, all.triples, 2);
    set_words(term, x_ties->triples, 2);
    mpz_sub(sum, sum, mpq_numref(term));
    set_words(term, y_ties->triples, 2);
    mpz_sub(sum, sum, mpq_numref(term));
    tsi_integer_set_i64(mpq_numref(term), (int64_t)(all.pairs - x_ties->pairs - y_ties->pairs));
    mpz_addmul_ui(sum, mpq_numref(term), 9);
    divide_by_nine(variance);
    mpq_clear(term);
}

/* Kendall's variance in full: that of Sen, and Tx Ty / 9T + Px Py / P. */
static void full_variance(mpq_ptr variance, uint32_t rows, const tsi_ties *x_ties,
                          const tsi_ties *y_ties) {
    tsi_sen_variance(variance, rows, x_ties, y_ties);
    if (x_ties->pairs == 0 || y_ties->pairs == 0) {
        return;
    }
    /* There are at least three rows, as some x are tied and some differ. */
    const tsi_ties all = one_group(rows);
    mpq_t term, factor;
    mpq_inits(term, factor, NULL);
    set_words(term, x_ties->triples, 2);
    set_words(factor, y_ties->triples, 2);
    mpq_mul(term, term, factor);
    set_words(factor, all.triples, 2);
    mpq_div(term, term, factor);
    divide_by_nine(term);
    mpq_add(variance, variance, term);
    set_count(term, x_ties->pairs);
    set_count(factor, y_ties->pairs);
    mpq_mul(term, term, factor);
    set_count(factor, all.pairs);
    mpq_div(term, term, factor);
    mpq_add(variance, variance, term);
    mpq_clears(term, factor, NULL);
}

/* Replaces z^2 by its p-value. */
static void look_up_p(mpq_ptr value, tsi_known_p *table) {
    if (table == NULL || mpz_sizeinbase(mpq_numref(value), 2) > 63 ||
        mpz_sizeinbase(mpq_denref(value), 2) > 63) {
        tsi_normal_tail(value, value);
        return;
    }
    const uint64_t numerator = (uint64_t)tsi_integer_get_i64(mpq_numref(value));
    const uint64_t denominator = (uint64_t)tsi_integer_get_i64(mpq_denref(value));
    tsi_known_p *entry = &table[tsi_digest(numerator, denominator) % TSI_KNOWN_PS];
    if (entry->square[0] != numerator || entry->square[1] != denominator) {
        tsi_normal_tail(value, value);
        *entry = (tsi_known_p){{numerator, denominator},
                               tsi_quotient_round(mpq_numref(value), mpq_denref(value))};
        return;
    }
    tsi_number p;
    (void)tsi_number_from_d(&p, entry->p);
    tsi_number_get_q(value, &p);
}

/* z = (|S| - 1) / deviation. */
static void set_p(mpq_ptr p, uint64_t size_of_s, const tsi_observations *rows,
                  const tsi_ties *y_ties, tsi_known_p *table) {
    if (size_of_s <= 1) {
        mpq_set_ui(p, 1, 1);
        return;
    }
    mpq_t variance;
    mpq_init(variance);
    full_variance(variance, rows->count, &rows->x_ties, y_ties);
    set_count(p, size_of_s - 1);
    mpq_mul(p, p, p);
    mpq_div(p, p, variance);
    look_up_p(p, table);
    mpq_clear(variance);
}

/* S over the root of (P - Px) (P - Py). */
static void set_tau(mpq_ptr tau, mpq_srcptr s, uint64_t differ_in_x, uint64_t differ_in_y) {
    mpz_ptr numerator = mpq_numref(tau);
    mpz_ptr denominator = mpq_denref(tau);
    tsi_integer_set_i64(numerator, (int64_t)differ_in_x);
    tsi_integer_set_i64(denominator, (int64_t)differ_in_y);
    mpz_mul(denominator, denominator, numerator);
    mpz_mul(numerator, mpq_numref(s), mpq_numref(s));
    mpq_canonicalize(tau);
    tsi_round_root(tau, tau);
    if (mpq_sgn(s) < 0) {
        mpq_neg(tau, tau);
    }
}

tsw_status tsi_kendall_test(tsw_fit *fit, tsi_ties *y_ties, const tsi_observations *rows,
                            tsi_fit_task *task, const tsw_options *options) {
    *y_ties = (tsi_ties){0};
    tsi_slope_order level;
    tsi_slope_order_init(&level);
    const tsw_status status = tsi_count_slopes_at(&level, rows, options);
    for (uint32_t first = 0, end = 0; status == TSW_OK && first < rows->count; first = end) {
        end = tsi_tie_end(&level, rows->count, first);
        tsi_ties_add(y_ties, end - first);
    }
    const int64_t s = (int64_t)(rows->slopes - level.through) - (int64_t)level.below;
    tsi_slope_order_clear(&level);
    if (status != TSW_OK) {
        return status;
    }
    mpq_ptr exact_s = tsi_fit_set(fit, TSW_FIT_S);
    mpq_set_ui(exact_s, 0, 1);
    tsi_integer_set_i64(mpq_numref(exact_s), s);
    const uint64_t differ_in_y = tsi_choose_two(rows->count) - y_ties->pairs;
    if (differ_in_y > 0) {
        set_tau(tsi_fit_set(fit, TSW_FIT_TAU), exact_s, rows->slopes, differ_in_y);
    }
    if (task->wanted & tsi_quantity_bit(TSW_FIT_P)) {
        set_p(tsi_fit_set(fit, TSW_FIT_P), (uint64_t)llabs(s), rows, y_ties, task->known_p);
    }
    return TSW_OK;
}
