/* Making numbers from each public type, in canonical form, and giving them to GMP. */
#include "number/number.h"

#include "base/bits.h"
#include "base/memory.h"

void tsi_integer_set_i64(mpz_ptr integer, int64_t value) {
    if (sizeof(long) >= sizeof value) {
        mpz_set_si(integer, (long)value);
        return;
    }
    const uint64_t magnitude = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    mpz_import(integer, 1, 1, sizeof magnitude, 0, 0, &magnitude);
    if (value < 0) {
        mpz_neg(integer, integer);
    }
}

int64_t tsi_integer_get_i64(mpz_srcptr integer) {
    uint64_t magnitude = 0;
    for (uint32_t limb = 0; limb * GMP_NUMB_BITS < 64; limb++) {
        magnitude |= (uint64_t)mpz_getlimbn(integer, (mp_size_t)limb) << (limb * GMP_NUMB_BITS);
    }
    return mpz_sgn(integer) * (int64_t)magnitude;
}

/* Sets `value` to its numerator times 2^two * 5^five. The numerator is 0 or prime to 10, so the
 * result is in lowest terms. */
static void scale(mpq_ptr value, int32_t two, int32_t five) {
    if (five < 0) {
        mpz_ui_pow_ui(mpq_denref(value), 5, (unsigned long)-five);
    } else {
        mpz_ui_pow_ui(mpq_denref(value), 5, (unsigned long)five);
        mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
    mpz_ptr half = two < 0 ? mpq_denref(value) : mpq_numref(value);
    mpz_mul_2exp(half, half, (mp_bitcnt_t)abs(two));
}

void tsi_number_get_q(mpq_ptr value, const tsi_number *number) {
    if (number->five == TSI_NUMBER_BIG) {
        mpq_set(value, number->big);
    } else {
        tsi_integer_set_i64(mpq_numref(value), number->mantissa);
        scale(value, number->two, number->five);
    }
}

/* Makes a non-zero integer prime to 10, and adds the factors that it had to powers[0] and [1]. */
static void strip(mpz_ptr integer, int32_t powers[2]) {
    const mp_bitcnt_t twos = mpz_scan1(integer, 0);
    mpz_tdiv_q_2exp(integer, integer, twos);
    powers[0] += (int32_t)twos;
    if (mpz_divisible_ui_p(integer, 5)) {
        mpz_t five;
        const mp_limb_t limb = 5;
        powers[1] += (int32_t)mpz_remove(integer, integer, mpz_roinit_n(five, &limb, 1));
    }
}

static tsw_status make_big(tsi_number *number) {
    mpq_ptr big = tsi_allocate(1, sizeof *big);
    if (big == NULL) {
        return TSW_ERR_MEMORY;
    }
    mpq_init(big);
    *number = (tsi_number){.big = big, .five = TSI_NUMBER_BIG};
    return TSW_OK;
}

tsw_status tsi_number_from_integer(tsi_number *number, mpz_ptr integer, int32_t two, int32_t five) {
    *number = (tsi_number){.mantissa = 0};
    if (mpz_sgn(integer) == 0) {
        return TSW_OK;
    }
    int32_t powers[2] = {two, five};
    strip(integer, powers);
    if (mpz_sizeinbase(integer, 2) < 64) {
        *number = tsi_number_from_parts(tsi_integer_get_i64(integer), powers[0], powers[1]);
        return TSW_OK;
    }
    const tsw_status status = make_big(number);
    if (status == TSW_OK) {
        mpz_set(mpq_numref(number->big), integer);
        scale(number->big, powers[0], powers[1]);
    }
    return status;
}

tsw_status tsi_rational_check(mpq_srcptr value) {
    if (value == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    return mpz_sgn(mpq_denref(value)) == 0 ? TSW_ERR_ZERO_DENOMINATOR : TSW_OK;
}

tsw_status tsi_number_from_q(tsi_number *number, mpq_srcptr value) {
    *number = (tsi_number){.mantissa = 0};
    tsw_status status = tsi_rational_check(value);
    if (status != TSW_OK) {
        return status;
    }
    if (mpz_sizeinbase(mpq_numref(value), 2) > TSW_MAX_BITS ||
        mpz_sizeinbase(mpq_denref(value), 2) > TSW_MAX_BITS) {
        return TSW_ERR_NUMBER_LIMIT;
    }
    mpq_t reduced;
    mpz_t rest;
    mpq_init(reduced);
    mpz_set(mpq_numref(reduced), mpq_numref(value));
    mpz_set(mpq_denref(reduced), mpq_denref(value));
    mpq_canonicalize(reduced);
    mpz_init_set(rest, mpq_denref(reduced));
    int32_t powers[2] = {0, 0};
    strip(rest, powers);
    if (mpz_cmp_ui(rest, 1) == 0) {
        status = tsi_number_from_integer(number, mpq_numref(reduced), -powers[0], -powers[1]);
    } else {
        status = make_big(number);
        if (status == TSW_OK) {
            mpq_swap(number->big, reduced);
        }
    }
    mpz_clear(rest);
    mpq_clear(reduced);
    return status;
}

tsw_status tsi_number_from_d(tsi_number *number, double value) {
    const uint64_t bits = tsi_double_bits(value);
    const int32_t exponent = (int32_t)((bits >> 52) & 0x7ff);
    *number = (tsi_number){.mantissa = 0};
    if (exponent == 0x7ff) {
        return TSW_ERR_NOT_FINITE;
    }
    const int64_t magnitude =
        (int64_t)((bits & TSI_FRACTION_BITS) | ((uint64_t)(exponent != 0) << 52));
    *number = tsi_number_from_parts((bits & TSI_SIGN_BIT) != 0 ? -magnitude : magnitude,
                                    (exponent != 0 ? exponent : 1) - 1075, 0);
    return TSW_OK;
}

void tsi_number_clear(tsi_number *number) {
    if (number->five == TSI_NUMBER_BIG) {
        mpq_clear(number->big);
        free(number->big);
    }
    *number = (tsi_number){.mantissa = 0};
}

tsi_number tsi_number_negated(const tsi_number *number, mpq_ptr view) {
    if (number->five != TSI_NUMBER_BIG) {
        return (tsi_number){
            .mantissa = -number->mantissa, .two = number->two, .five = number->five};
    }
    mpz_srcptr above = mpq_numref(number->big);
    *view = *number->big;
    mpz_roinit_n(mpq_numref(view), mpz_limbs_read(above),
                 -mpz_sgn(above) * (mp_size_t)mpz_size(above));
    return (tsi_number){.big = view, .five = TSI_NUMBER_BIG};
}

int tsi_number_sign(const tsi_number *number) {
    return number->five == TSI_NUMBER_BIG ? mpq_sgn(number->big)
                                          : (number->mantissa > 0) - (number->mantissa < 0);
}

bool tsi_number_equal(const tsi_number *a, const tsi_number *b) {
    if (a->five != b->five || a->two != b->two) {
        return false;
    }
    return a->five == TSI_NUMBER_BIG ? mpq_equal(a->big, b->big) != 0 : a->mantissa == b->mantissa;
}

uint64_t tsi_number_bits(const tsi_number *number) {
    if (number->five == TSI_NUMBER_BIG) {
        return (uint64_t)mpz_sizeinbase(mpq_numref(number->big), 2) +
               mpz_sizeinbase(mpq_denref(number->big), 2);
    }
    return 66 + (uint64_t)abs(number->two) + (uint64_t)abs(number->five) * 7 / 3;
}

void tsi_number_fit_scale(int32_t scale[2], const tsi_number *number) {
    if (number->five != TSI_NUMBER_BIG && number->mantissa != 0) {
        scale[0] = number->two < scale[0] ? number->two : scale[0];
        scale[1] = number->five < scale[1] ? number->five : scale[1];
    }
}

bool tsi_number_get_integer(int64_t *value, const tsi_number *number, int32_t two, int32_t five) {
    const int64_t most = (INT64_C(1) << TSI_WORD_BITS) - 1;
    *value = 0;
    if (number->five == TSI_NUMBER_BIG || number->mantissa == 0) {
        return number->five != TSI_NUMBER_BIG;
    }
    if (number->two < two || number->five < five || (int64_t)number->two - two > TSI_WORD_BITS) {
        return false;
    }
    int64_t magnitude = number->mantissa < 0 ? -number->mantissa : number->mantissa;
    for (int32_t power = five; power < number->five; power++) {
        if (magnitude > most / 5) {
            return false;
        }
        magnitude *= 5;
    }
    if (magnitude > most >> (number->two - two)) {
        return false;
    }
    magnitude <<= number->two - two;
    *value = number->mantissa < 0 ? -magnitude : magnitude;
    return true;
}
