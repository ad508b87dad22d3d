/* The forms in which a scatter holds its rows, and the exact stages of a residual. */
#include "predicates/signs/slopes.h"

#include "base/int128.h"
#include "base/memory.h"

/* The greatest rough coordinate is near 2^TOP_EXPONENT, which leaves room for small ones. */
enum { TOP_EXPONENT = 250, WORD_BITS = 63 };

static void choose_unit(tsi_scatter *scatter, int k) {
    int32_t unit[2] = {INT32_MAX, INT32_MAX};
    for (uint32_t i = 0; i < scatter->count; i++) {
        if (tsi_scatter_number(scatter, i, k)->five == TSI_NUMBER_BIG) {
            scatter->axis[k] = (tsi_scatter_axis){.form = TSI_AXIS_FRACTIONS};
            return;
        }
        tsi_number_fit_scale(unit, tsi_scatter_number(scatter, i, k));
    }
    const bool all_zero = unit[0] == INT32_MAX;
    scatter->axis[k] = (tsi_scatter_axis){
        .form = TSI_AXIS_INTEGERS, .two = all_zero ? 0 : unit[0], .five = all_zero ? 0 : unit[1]};
}

/* Rough coordinates are measured from the first row, so that an offset costs them no bits. */
static bool fill_words(tsi_scatter *scatter, int k) {
    tsi_scatter_axis *axis = &scatter->axis[k];
    const int32_t shift = TOP_EXPONENT - WORD_BITS;
    for (uint32_t i = 0; i < scatter->count; i++) {
        tsi_scatter_row *row = &scatter->row[i];
        if (!tsi_number_get_integer(&row->word[k], tsi_scatter_number(scatter, i, k), axis->two,
                                    axis->five)) {
            return false;
        }
        row->rough[k] = (double)(row->word[k] - scatter->row[0].word[k]) * tsi_power_of_two(shift);
    }
    axis->form = TSI_AXIS_WORDS;
    axis->shift = shift;
    return true;
}

/* Each row keeps its exponent in its unused word until the greatest is known. */
static void fill_rough(tsi_scatter *scatter, int k) {
    tsi_scatter_axis *axis = &scatter->axis[k];
    int32_t top = INT32_MIN;
    for (uint32_t i = 0; i < scatter->count; i++) {
        tsi_number in_units = *tsi_scatter_number(scatter, i, k);
        if (axis->form == TSI_AXIS_INTEGERS && in_units.mantissa != 0) {
            in_units.two -= axis->two;
            in_units.five -= axis->five;
        }
        const tsi_scaled_double scaled = tsi_number_to_scaled(&in_units);
        scatter->row[i].rough[k] = scaled.fraction;
        scatter->row[i].word[k] = scaled.exponent;
        top = scaled.fraction != 0 && scaled.exponent > top ? scaled.exponent : top;
    }
    axis->shift = TOP_EXPONENT - top; /* a column of zeros has the form of words */
    for (uint32_t i = 0; i < scatter->count; i++) {
        tsi_scatter_row *row = &scatter->row[i];
        const tsi_scaled_double scaled = {row->rough[k], (int32_t)row->word[k]};
        row->rough[k] = tsi_scaled_get_d(scaled, axis->shift);
    }
}

tsw_status tsi_scatter_init(tsi_scatter *scatter, const tsi_number *numbers, uint32_t count) {
    *scatter = (tsi_scatter){.count = count, .numbers = numbers};
    scatter->row = tsi_allocate(count, sizeof *scatter->row);
    scatter->source = tsi_allocate(count, sizeof *scatter->source);
    if (scatter->row == NULL || scatter->source == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t i = 0; i < count; i++) {
        scatter->source[i] = i;
    }
    for (int k = 0; k < 2; k++) {
        choose_unit(scatter, k);
        if (scatter->axis[k].form == TSI_AXIS_FRACTIONS || !fill_words(scatter, k)) {
            fill_rough(scatter, k);
        }
    }
    return TSW_OK;
}

void tsi_scatter_clear(tsi_scatter *scatter) {
    free(scatter->row);
    free(scatter->source);
    *scatter = (tsi_scatter){0};
}

tsw_status tsi_scatter_reorder(tsi_scatter *scatter, const uint32_t *order) {
    tsi_scatter old = *scatter;
    scatter->row = tsi_allocate(old.count, sizeof *old.row);
    scatter->source = tsi_allocate(old.count, sizeof *old.source);
    const bool allocated = scatter->row != NULL && scatter->source != NULL;
    for (uint32_t i = 0; allocated && i < old.count; i++) {
        scatter->row[i] = old.row[order[i]];
        scatter->source[i] = old.source[order[i]];
    }
    tsi_scatter_clear(&old);
    return allocated ? TSW_OK : TSW_ERR_MEMORY;
}

void tsi_scatter_slope_unit(mpq_ptr unit, const tsi_scatter *scatter) {
    const tsi_scatter_axis *x = &scatter->axis[0];
    const tsi_scatter_axis *y = &scatter->axis[1];
    const tsi_number ratio = tsi_number_from_parts(1, y->two - x->two, y->five - x->five);
    tsi_number_get_q(unit, &ratio);
}

/* --- The gauge --- */

static bool has_words(const tsi_scatter *scatter) {
    return scatter->axis[0].form == TSI_AXIS_WORDS && scatter->axis[1].form == TSI_AXIS_WORDS;
}

/* Derives the other forms of the slope from `run` and `rise`. */
static void derive_forms(tsi_gauge *gauge) {
    const tsi_scatter *scatter = gauge->scatter;
    gauge->in_words = has_words(scatter) && mpz_sizeinbase(gauge->run, 2) <= WORD_BITS &&
                      mpz_sizeinbase(gauge->rise, 2) <= WORD_BITS;
    if (gauge->in_words) {
        gauge->run_word = tsi_integer_get_i64(gauge->run);
        gauge->rise_word = tsi_integer_get_i64(gauge->rise);
    }
    tsi_scaled_double run = tsi_integer_to_scaled(gauge->run);
    tsi_scaled_double rise = tsi_integer_to_scaled(gauge->rise);
    run.exponent -= scatter->axis[1].shift;
    rise.exponent -= scatter->axis[0].shift;
    const bool run_leads =
        rise.fraction == 0 || (run.fraction != 0 && run.exponent > rise.exponent);
    gauge->exponent = run_leads ? run.exponent : rise.exponent;
    gauge->rough_run = tsi_scaled_get_d(run, -gauge->exponent);
    gauge->rough_rise = tsi_scaled_get_d(rise, -gauge->exponent);

    /* If either was too small beside the other to be kept, no residual in doubles is trusted. */
    const bool lost = (gauge->rough_run == 0 && run.fraction != 0) ||
                      (gauge->rough_rise == 0 && rise.fraction != 0);
    gauge->least_trusted = lost ? tsi_power_of_two(2 * TOP_EXPONENT) : TSI_LEAST_TRUSTED;
}

void tsi_gauge_init(tsi_gauge *gauge, const tsi_scatter *scatter) {
    gauge->scatter = scatter;
    mpz_init_set_ui(gauge->run, 1);
    mpz_init(gauge->rise);
    mpq_inits(gauge->difference[0], gauge->difference[1], gauge->scratch, NULL);
    derive_forms(gauge);
}

void tsi_gauge_clear(tsi_gauge *gauge) {
    mpz_clears(gauge->run, gauge->rise, NULL);
    mpq_clears(gauge->difference[0], gauge->difference[1], gauge->scratch, NULL);
}

void tsi_gauge_set(tsi_gauge *gauge, mpq_srcptr slope) {
    mpz_set(gauge->run, mpq_denref(slope));
    mpz_set(gauge->rise, mpq_numref(slope));
    derive_forms(gauge);
}

void tsi_gauge_set_vertical(tsi_gauge *gauge) {
    mpz_set_ui(gauge->run, 0);
    mpz_set_si(gauge->rise, -1);
    derive_forms(gauge);
}

/* --- The exact stages --- */

static int64_t word_difference(const tsi_scatter *scatter, uint32_t from, uint32_t to, int k) {
    return scatter->row[to].word[k] - scatter->row[from].word[k];
}

static void get_integer(mpz_ptr integer, const tsi_number *number, const tsi_scatter_axis *axis) {
    if (number->mantissa == 0) {
        mpz_set_ui(integer, 0);
        return;
    }
    mp_limb_t limbs[64 / GMP_NUMB_BITS];
    const uint64_t magnitude = (uint64_t)llabs(number->mantissa);
    mp_size_t size = 0;
    for (; size < 64 / GMP_NUMB_BITS; size++) {
        limbs[size] = (mp_limb_t)(magnitude >> (size * GMP_NUMB_BITS));
    }
    mpz_t mantissa;
    mpz_ui_pow_ui(integer, 5, (unsigned long)(number->five - axis->five));
    mpz_mul(integer, integer, mpz_roinit_n(mantissa, limbs, number->mantissa < 0 ? -size : size));
    mpz_mul_2exp(integer, integer, (mp_bitcnt_t)(number->two - axis->two));
}

/* Sets gauge->difference[k] to coordinate k of one row, less that of another. */
static mpq_ptr difference(tsi_gauge *gauge, uint32_t from, uint32_t to, int k) {
    const tsi_scatter *scatter = gauge->scatter;
    const tsi_scatter_axis *axis = &scatter->axis[k];
    mpq_ptr result = gauge->difference[k];
    mpz_set_ui(mpq_denref(result), 1);
    if (axis->form == TSI_AXIS_WORDS) {
        tsi_integer_set_i64(mpq_numref(result), word_difference(scatter, from, to, k));
        return result;
    }
    const tsi_number *a = tsi_scatter_number(scatter, from, k);
    const tsi_number *b = tsi_scatter_number(scatter, to, k);
    if (tsi_number_equal(a, b)) {
        mpz_set_ui(mpq_numref(result), 0);
    } else if (axis->form == TSI_AXIS_INTEGERS) {
        get_integer(mpq_numref(result), b, axis);
        get_integer(mpq_numref(gauge->scratch), a, axis);
        mpz_sub(mpq_numref(result), mpq_numref(result), mpq_numref(gauge->scratch));
    } else {
        tsi_number_get_q(result, b);
        tsi_number_get_q(gauge->scratch, a);
        mpq_sub(result, result, gauge->scratch);
    }
    return result;
}

/* Three roundings. The fraction need not be in lowest terms. */
static tsi_estimate estimate_of(mpq_srcptr value) {
    const tsi_scaled_double numerator = tsi_integer_to_scaled(mpq_numref(value));
    const tsi_scaled_double denominator = tsi_integer_to_scaled(mpq_denref(value));
    return (tsi_estimate){numerator.fraction / denominator.fraction,
                          numerator.exponent - denominator.exponent};
}

static tsi_estimate residual_by_gmp(tsi_gauge *gauge, uint32_t from, uint32_t to) {
    mpq_ptr x = difference(gauge, from, to, 0);
    mpq_ptr y = difference(gauge, from, to, 1);
    const tsi_scatter_axis *axis = gauge->scatter->axis;
    if (axis[0].form == TSI_AXIS_FRACTIONS || axis[1].form == TSI_AXIS_FRACTIONS) {
        mpz_mul(mpq_numref(x), mpq_numref(x), mpq_denref(y));
        mpz_mul(mpq_numref(y), mpq_numref(y), mpq_denref(x));
        mpz_mul(mpq_denref(y), mpq_denref(y), mpq_denref(x));
    }
    mpz_mul(mpq_numref(y), mpq_numref(y), gauge->run);
    mpz_submul(mpq_numref(y), mpq_numref(x), gauge->rise);
    return estimate_of(y);
}

/* (y[to] - y[from]) * run - (x[to] - x[from]) * rise. Each factor is below 2^63. */
static tsi_int128 residual_in_words(const tsi_scatter *scatter, uint32_t from, uint32_t to,
                                    int64_t run, int64_t rise) {
    return tsi_int128_subtract(tsi_signed_product(word_difference(scatter, from, to, 1), run),
                               tsi_signed_product(word_difference(scatter, from, to, 0), rise));
}

tsi_estimate tsi_residual_exactly(tsi_gauge *gauge, uint32_t from, uint32_t to) {
    if (!gauge->in_words) {
        return residual_by_gmp(gauge, from, to);
    }
    const tsi_int128 residual =
        residual_in_words(gauge->scatter, from, to, gauge->run_word, gauge->rise_word);
    /* Both words are taken as signed, so the low one cancels at most half of the high one. */
    const int64_t low = (int64_t)tsi_int128_low(residual);
    const int64_t high = (int64_t)tsi_int128_high(residual) + (low < 0);
    return (tsi_estimate){(double)high * 0x1p64 + (double)low, 0};
}

tsi_estimate tsi_pair_run_exactly(tsi_gauge *gauge, uint32_t from, uint32_t to) {
    if (gauge->scatter->axis[0].form == TSI_AXIS_WORDS) {
        return (tsi_estimate){(double)word_difference(gauge->scatter, from, to, 0), 0};
    }
    return estimate_of(difference(gauge, from, to, 0));
}

static bool confirms(tsi_estimate exact, tsi_estimate estimate) {
    if (exact.value == 0 || estimate.value == 0) {
        return exact.value == estimate.value;
    }
    const double ratio = ldexp(estimate.value / exact.value, estimate.exponent - exact.exponent);
    return fabs(ratio - 1) <= 0x1p-34;
}

bool tsi_residual_confirmed(tsi_estimate estimate, tsi_gauge *gauge, uint32_t from, uint32_t to) {
    return confirms(residual_by_gmp(gauge, from, to), estimate);
}

bool tsi_pair_run_confirmed(tsi_estimate estimate, tsi_gauge *gauge, uint32_t from, uint32_t to) {
    return confirms(estimate_of(difference(gauge, from, to, 0)), estimate);
}

/* --- Slopes as fractions --- */

void tsi_pair_slope(mpq_ptr slope, tsi_gauge *gauge, uint32_t from, uint32_t to) {
    mpq_srcptr run = difference(gauge, from, to, 0);
    mpq_div(slope, difference(gauge, from, to, 1), run);
}

void tsi_mean_slope(mpq_ptr slope, tsi_gauge *gauge, uint32_t from, const uint32_t to[2]) {
    tsi_pair_slope(slope, gauge, from, to[0]);
    if (to[1] != to[0]) {
        tsi_pair_slope(gauge->scratch, gauge, from, to[1]);
        mpq_add(slope, slope, gauge->scratch);
        mpq_div_2exp(slope, slope, 1);
    }
}

int tsi_compare_slopes(tsi_gauge *gauge, uint32_t from, uint32_t a, uint32_t b) {
    const tsi_scatter *scatter = gauge->scatter;
    if (has_words(scatter)) {
        const int64_t run = word_difference(scatter, from, b, 0);
        const int sign = tsi_int128_sign(
            residual_in_words(scatter, from, a, run, word_difference(scatter, from, b, 1)));
        return (run < 0) == (word_difference(scatter, from, a, 0) < 0) ? sign : -sign;
    }
    const int64_t keys[2] = {tsi_slope_key(gauge, from, a), tsi_slope_key(gauge, from, b)};
    if (!tsi_keys_are_close(keys[0], keys[1]) || keys[0] == 0) {
        return (keys[0] > keys[1]) - (keys[0] < keys[1]);
    }
    mpq_t slopes[2];
    mpq_inits(slopes[0], slopes[1], NULL);
    tsi_pair_slope(slopes[0], gauge, from, a);
    tsi_pair_slope(slopes[1], gauge, from, b);
    const int order = mpq_cmp(slopes[0], slopes[1]);
    mpq_clears(slopes[0], slopes[1], NULL);
    return (order > 0) - (order < 0);
}

int64_t tsi_mean_slope_key(tsi_gauge *gauge, uint32_t from, const uint32_t to[2]) {
    if (to[0] == to[1]) {
        return tsi_slope_key(gauge, from, to[0]);
    }
    /* Like a residual over its run, this is the difference of the slopes times the gauge's run. */
    mpq_t mean;
    mpq_init(mean);
    tsi_mean_slope(mean, gauge, from, to);
    mpz_mul(mpq_numref(mean), mpq_numref(mean), gauge->run);
    mpz_submul(mpq_numref(mean), mpq_denref(mean), gauge->rise);
    const tsi_estimate estimate = estimate_of(mean);
    mpq_clear(mean);
    return tsi_estimate_key(estimate.value, estimate.exponent);
}
