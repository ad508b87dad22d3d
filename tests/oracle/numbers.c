#include "tests/oracle/numbers.h"

#include "tests/oracle/oracle.h"
#include "tests/support/expect.h"
#include "tests/support/families.h"

#include <string.h>
#include <topsweep/number.h>

static bool accept(const char **text, const char *choices) {
    const bool found = **text != '\0' && strchr(choices, **text) != NULL;
    *text += found;
    return found;
}

static bool read_minus(const char **text) {
    return !accept(text, "+") && accept(text, "-");
}

/* Appends digits to `value`, and returns how many. */
static int32_t read_digits(mpz_ptr value, const char **text, uint32_t base) {
    static const char digits[] = "0123456789abcdefABCDEF";
    int32_t count = 0;
    for (; accept(text, base == 16 ? digits : "0123456789"); count++) {
        const unsigned long place = (unsigned long)(strchr(digits, (*text)[-1]) - digits);
        mpz_mul_ui(value, value, base);
        mpz_add_ui(value, value, place < 16 ? place : place - 6);
    }
    return count;
}

static tsw_status read_exponent(mpq_ptr value, const char *text, bool hex) {
    if (!accept(&text, hex ? "pP" : "eE")) {
        return *text == '\0' ? TSW_OK : TSW_ERR_SYNTAX;
    }
    const bool minus = read_minus(&text);
    mpz_t exponent;
    mpz_init(exponent);
    tsw_status status = TSW_OK;
    if (read_digits(exponent, &text, 10) == 0 || *text != '\0') {
        status = TSW_ERR_SYNTAX;
    } else if (mpz_cmp_si(exponent, hex ? 4L * TSW_MAX_EXPONENT : TSW_MAX_EXPONENT) > 0) {
        status = TSW_ERR_NUMBER_LIMIT;
    } else {
        const int32_t size = (int32_t)mpz_get_si(exponent);
        rational_scale(value, hex ? 2 : 10, minus ? -size : size);
    }
    mpz_clear(exponent);
    return status;
}

static tsw_status read_denominator(mpq_ptr value, const char *text) {
    mpz_set_ui(mpq_denref(value), 0);
    if (read_digits(mpq_denref(value), &text, 10) == 0 || *text != '\0') {
        return TSW_ERR_SYNTAX;
    }
    if (mpz_sgn(mpq_denref(value)) == 0) {
        return TSW_ERR_ZERO_DENOMINATOR;
    }
    mpq_canonicalize(value);
    return TSW_OK;
}

static tsw_status read_number(mpq_ptr value, const char *text) {
    const bool minus = read_minus(&text);
    const bool hex = text[0] == '0' && (text[1] == 'x' || text[1] == 'X');
    const uint32_t base = hex ? 16 : 10;
    text += hex ? 2 : 0;
    mpq_set_ui(value, 0, 1);
    const int32_t whole = read_digits(mpq_numref(value), &text, base);
    const bool fraction = !hex && whole > 0 && accept(&text, "/");
    const int32_t places =
        !fraction && accept(&text, ".") ? read_digits(mpq_numref(value), &text, base) : 0;
    if (whole + places == 0) {
        return TSW_ERR_SYNTAX;
    }
    rational_scale(value, base, -places);
    if (minus) {
        mpq_neg(value, value);
    }
    return fraction ? read_denominator(value, text) : read_exponent(value, text, hex);
}

bool expect_parsed(mpq_ptr value, const char *text) {
    mpq_t expected;
    mpq_init(expected);
    const tsw_status wanted = read_number(expected, text);
    const tsw_status status = tsw_parse(value, text);
    /* The words for NaN and infinity are refused with a status of their own. */
    const bool word = wanted == TSW_ERR_SYNTAX && strpbrk(text, "nN") != NULL;
    EXPECT_MSG(status == wanted || (word && status == TSW_ERR_NOT_FINITE),
               "\"%s\" gave \"%s\", not \"%s\"", text, tsw_status_message(status),
               tsw_status_message(wanted));
    EXPECT_MSG(status != TSW_OK || mpq_equal(value, expected), "\"%s\" was misread", text);
    mpq_clear(expected);
    return status == TSW_OK;
}

/* Scales by ten until `digits` digits stand before the point, and rounds there. */
static void round_to_digits(mpq_ptr rounded, mpq_srcptr value, uint32_t digits) {
    mpz_t limit;
    mpz_t rest;
    mpz_inits(limit, rest, NULL);
    mpz_ui_pow_ui(limit, 10, digits);
    int32_t shift = (int32_t)(digits + 3 + mpz_sizeinbase(mpq_denref(value), 10)) -
                    (int32_t)mpz_sizeinbase(mpq_numref(value), 10);
    mpq_abs(rounded, value);
    rational_scale(rounded, 10, shift);
    for (; mpq_cmp_z(rounded, limit) >= 0; shift--) {
        rational_scale(rounded, 10, -1);
    }
    mpz_ptr whole = mpq_numref(rounded);
    mpz_fdiv_qr(whole, rest, whole, mpq_denref(rounded));
    mpz_mul_2exp(rest, rest, 1);
    const int past_half = mpz_cmp(rest, mpq_denref(rounded));
    mpz_add_ui(whole, whole, past_half > 0 || (past_half == 0 && mpz_odd_p(whole)));
    mpz_mul_si(whole, whole, mpq_sgn(value));
    mpz_set_ui(mpq_denref(rounded), 1);
    rational_scale(rounded, 10, -shift);
    mpz_clears(limit, rest, NULL);
}

void expect_rounded(mpq_srcptr value, uint32_t digits) {
    double nearest = 0;
    EXPECT_OK(tsw_round_d(&nearest, value));
    EXPECT_MSG(oracle_is_nearest(nearest, value), "%a is not the nearest double", nearest);

    char *text = NULL;
    mpq_t printed;
    mpq_t expected;
    mpq_inits(printed, expected, NULL);
    EXPECT_OK(tsw_round_str(&text, value, digits));
    round_to_digits(expected, value, digits);
    const tsw_status status = read_number(printed, text);
    EXPECT_MSG(status == TSW_ERR_NUMBER_LIMIT || (status == TSW_OK && mpq_equal(printed, expected)),
               "%s is not the nearest decimal of %lu digits", text, (unsigned long)digits);
    mpq_clears(printed, expected, NULL);
    tsw_free(text);
}
