#include "predicates/number.h"

#include "base/bits.h"
#include "base/memory.h"

void tsw_integer_set_i64(mpz_ptr integer, int64_t value) {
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

int64_t tsw_integer_get_i64(mpz_srcptr integer) {
    uint64_t magnitude = 0;
    for (uint32_t limb = 0; limb * GMP_NUMB_BITS < 64; limb++) {
        magnitude |= (uint64_t)mpz_getlimbn(integer, (mp_size_t)limb) << (limb * GMP_NUMB_BITS);
    }
    return mpz_sgn(integer) * (int64_t)magnitude;
}

tsw_number tsw_number_scaled(int64_t mantissa, int32_t two, int32_t five) {
    if (mantissa == 0) {
        return (tsw_number){.mantissa = 0};
    }
    for (; mantissa % 256 == 0; two += 8) {
        mantissa /= 256;
    }
    for (; mantissa % 2 == 0; two++) {
        mantissa /= 2;
    }
    for (; mantissa % 5 == 0; five++) {
        mantissa /= 5;
    }
    return (tsw_number){.mantissa = mantissa, .two = two, .five = five};
}

/* Multiplies an integer that is prime to 10, or a value that needs no scaling, in lowest terms. */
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

void tsw_number_get_q(mpq_ptr value, const tsw_number *number) {
    if (number->five == TSW_NUMBER_BIG) {
        mpq_set(value, number->big);
    } else {
        tsw_integer_set_i64(mpq_numref(value), number->mantissa);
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

static tsw_status make_big(tsw_number *number) {
    mpq_ptr big = tsw_allocate(1, sizeof *big);
    if (big == NULL) {
        return TSW_ERR_MEMORY;
    }
    mpq_init(big);
    *number = (tsw_number){.big = big, .five = TSW_NUMBER_BIG};
    return TSW_OK;
}

tsw_status tsw_number_from_integer(tsw_number *number, mpz_ptr integer, int32_t two, int32_t five) {
    *number = (tsw_number){.mantissa = 0};
    if (mpz_sgn(integer) == 0) {
        return TSW_OK;
    }
    int32_t powers[2] = {two, five};
    strip(integer, powers);
    if (mpz_sizeinbase(integer, 2) < 64) {
        *number = tsw_number_scaled(tsw_integer_get_i64(integer), powers[0], powers[1]);
        return TSW_OK;
    }
    const tsw_status status = make_big(number);
    if (status == TSW_OK) {
        mpz_set(mpq_numref(number->big), integer);
        scale(number->big, powers[0], powers[1]);
    }
    return status;
}

tsw_status tsw_rational_check(mpq_srcptr value) {
    if (value == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    return mpz_sgn(mpq_denref(value)) == 0 ? TSW_ERR_ZERO_DENOMINATOR : TSW_OK;
}

tsw_status tsw_number_from_q(tsw_number *number, mpq_srcptr value) {
    *number = (tsw_number){.mantissa = 0};
    tsw_status status = tsw_rational_check(value);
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
        status = tsw_number_from_integer(number, mpq_numref(reduced), -powers[0], -powers[1]);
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

tsw_status tsw_number_from_d(tsw_number *number, double value) {
    const uint64_t bits = tsw_double_bits(value);
    const int32_t exponent = (int32_t)((bits >> 52) & 0x7ff);
    *number = (tsw_number){.mantissa = 0};
    if (exponent == 0x7ff) {
        return TSW_ERR_NOT_FINITE;
    }
    const int64_t magnitude =
        (int64_t)((bits & TSW_FRACTION_BITS) | ((uint64_t)(exponent != 0) << 52));
    *number = tsw_number_scaled((bits & TSW_SIGN_BIT) != 0 ? -magnitude : magnitude,
                                (exponent != 0 ? exponent : 1) - 1075, 0);
    return TSW_OK;
}

tsw_status tsw_number_from_values(tsw_number *number, tsw_values values, size_t index) {
    switch (values.type) {
    case TSW_VALUES_D:
        return tsw_number_from_d(number, ((const double *)values.array)[index]);
    case TSW_VALUES_I64:
        *number = tsw_number_scaled(((const int64_t *)values.array)[index], 0, 0);
        return TSW_OK;
    case TSW_VALUES_Q:
        return tsw_number_from_q(number, ((const mpq_srcptr *)values.array)[index]);
    default:
        return tsw_number_from_str(number, ((const char *const *)values.array)[index]);
    }
}

void tsw_number_clear(tsw_number *number) {
    if (number->five == TSW_NUMBER_BIG) {
        mpq_clear(number->big);
        free(number->big);
    }
    *number = (tsw_number){.mantissa = 0};
}

int tsw_number_sign(const tsw_number *number) {
    return number->five == TSW_NUMBER_BIG ? mpq_sgn(number->big)
                                          : (number->mantissa > 0) - (number->mantissa < 0);
}

bool tsw_number_equal(const tsw_number *a, const tsw_number *b) {
    if (a->five != b->five || a->two != b->two) {
        return false;
    }
    return a->five == TSW_NUMBER_BIG ? mpq_equal(a->big, b->big) != 0 : a->mantissa == b->mantissa;
}

uint64_t tsw_number_bits(const tsw_number *number) {
    if (number->five == TSW_NUMBER_BIG) {
        return (uint64_t)mpz_sizeinbase(mpq_numref(number->big), 2) +
               mpz_sizeinbase(mpq_denref(number->big), 2);
    }
    return 66 + (uint64_t)abs(number->two) + (uint64_t)abs(number->five) * 7 / 3;
}

void tsw_number_fit_scale(int32_t scale[2], const tsw_number *number) {
    if (number->five != TSW_NUMBER_BIG && number->mantissa != 0) {
        scale[0] = number->two < scale[0] ? number->two : scale[0];
        scale[1] = number->five < scale[1] ? number->five : scale[1];
    }
}

bool tsw_number_get_integer(int64_t *value, const tsw_number *number, int32_t two, int32_t five) {
    const int64_t most = (INT64_C(1) << 62) - 1;
    *value = 0;
    if (number->five == TSW_NUMBER_BIG || number->mantissa == 0) {
        return number->five != TSW_NUMBER_BIG;
    }
    if (number->two < two || number->five < five || (int64_t)number->two - two > 62) {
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
