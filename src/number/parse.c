/* The grammar of numbers. It depends on no locale, and GMP sees only digits that were checked. */
#include "base/memory.h"
#include "number/number.h"

/* A run of digits, perhaps with a point among them. */
typedef struct digits {
    const char *text, *end;
    size_t count, after_point;
    bool point;
    int base;
} digits;

static char lower(char letter) {
    return letter >= 'A' && letter <= 'Z' ? (char)(letter - 'A' + 'a') : letter;
}

/* Below `base` only for a digit of it. */
static int digit_value(char digit) {
    if (digit >= '0' && digit <= '9') {
        return digit - '0';
    }
    const char letter = lower(digit);
    return letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : 16;
}

static digits scan_digits(const char *text, int base) {
    digits run = {.text = text, .base = base};
    for (;; text++) {
        if (digit_value(*text) < base) {
            run.count++;
            run.after_point += run.point;
        } else if (*text == '.' && !run.point) {
            run.point = true;
        } else {
            run.end = text;
            return run;
        }
    }
}

/* False if the value may not be below 2^63. */
static bool digits_get_i64(int64_t *value, const digits *run) {
    *value = 0;
    for (const char *at = run->text; at < run->end; at++) {
        if (*at != '.') {
            if (*value >= INT64_MAX / 16) {
                return false;
            }
            *value = *value * run->base + digit_value(*at);
        }
    }
    return true;
}

static tsw_status digits_get_integer(mpz_ptr value, const digits *run, bool negative) {
    char *plain = tsi_allocate(run->count + 1, 1);
    if (plain == NULL) {
        return TSW_ERR_MEMORY;
    }
    size_t length = 0;
    for (const char *at = run->text; at < run->end; at++) {
        if (*at != '.') {
            plain[length++] = *at;
        }
    }
    mpz_set_str(value, plain, run->base);
    free(plain);
    if (negative) {
        mpz_neg(value, value);
    }
    return TSW_OK;
}

static bool is_word(const char *text, const char *word) {
    for (; *word != '\0' && lower(*text) == *word; word++) {
        text++;
    }
    return *word == '\0' && *text == '\0';
}

static bool is_whole_integer(const digits *run) {
    return run->count > 0 && !run->point && *run->end == '\0';
}

static tsw_status read_fraction(tsi_number *number, const digits *above, bool negative) {
    const digits below = scan_digits(above->end + 1, 10);
    if (above->point || above->base != 10 || !is_whole_integer(&below)) {
        return TSW_ERR_SYNTAX;
    }
    if (above->count > TSW_MAX_DIGITS || below.count > TSW_MAX_DIGITS) {
        return TSW_ERR_NUMBER_LIMIT;
    }
    mpq_t value;
    mpq_init(value);
    tsw_status status = digits_get_integer(mpq_numref(value), above, negative);
    if (status == TSW_OK) {
        status = digits_get_integer(mpq_denref(value), &below, false);
    }
    if (status == TSW_OK) {
        status = tsi_number_from_q(number, value);
    }
    mpq_clear(value);
    return status;
}

/* Reads what follows the digits: nothing, or an exponent. */
static tsw_status read_exponent(int32_t *exponent, const digits *mantissa) {
    const bool hex = mantissa->base == 16;
    const char *text = mantissa->end;
    *exponent = 0;
    if (*text == '\0') {
        return TSW_OK;
    }
    if (lower(*text++) != (hex ? 'p' : 'e')) {
        return TSW_ERR_SYNTAX;
    }
    const digits run = scan_digits(text + (*text == '-' || *text == '+'), 10);
    if (!is_whole_integer(&run)) {
        return TSW_ERR_SYNTAX;
    }
    int64_t value = 0;
    if (!digits_get_i64(&value, &run) || value > (hex ? 4 * TSW_MAX_EXPONENT : TSW_MAX_EXPONENT)) {
        return TSW_ERR_NUMBER_LIMIT;
    }
    *exponent = (int32_t)(*text == '-' ? -value : value);
    return TSW_OK;
}

static tsw_status read_positional(tsi_number *number, const digits *run, bool negative) {
    int32_t exponent = 0;
    tsw_status status = read_exponent(&exponent, run);
    if (status != TSW_OK) {
        return status;
    }
    if (run->count > TSW_MAX_DIGITS) {
        return TSW_ERR_NUMBER_LIMIT;
    }
    const int32_t two = exponent - (int32_t)run->after_point * (run->base == 16 ? 4 : 1);
    const int32_t five = run->base == 16 ? 0 : two;
    int64_t small = 0;
    if (digits_get_i64(&small, run)) {
        *number = tsi_number_from_parts(negative ? -small : small, two, five);
        return TSW_OK;
    }
    mpz_t integer;
    mpz_init(integer);
    status = digits_get_integer(integer, run, negative);
    if (status == TSW_OK) {
        status = tsi_number_from_integer(number, integer, two, five);
    }
    mpz_clear(integer);
    return status;
}

tsw_status tsi_number_from_str(tsi_number *number, const char *text) {
    *number = (tsi_number){.mantissa = 0};
    if (text == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    const bool negative = *text == '-';
    text += negative || *text == '+';
    const bool hex = text[0] == '0' && lower(text[1]) == 'x';
    const digits run = hex ? scan_digits(text + 2, 16) : scan_digits(text, 10);
    if (run.count == 0) {
        const bool named =
            is_word(text, "nan") || is_word(text, "inf") || is_word(text, "infinity");
        return named ? TSW_ERR_NOT_FINITE : TSW_ERR_SYNTAX;
    }
    return *run.end == '/' ? read_fraction(number, &run, negative)
                           : read_positional(number, &run, negative);
}

tsw_status tsi_number_from_values(tsi_number *number, tsi_values values, size_t index) {
    switch (values.type) {
    case TSI_VALUES_D:
        return tsi_number_from_d(number, ((const double *)values.array)[index]);
    case TSI_VALUES_I64:
        *number = tsi_number_from_parts(((const int64_t *)values.array)[index], 0, 0);
        return TSW_OK;
    case TSI_VALUES_DECIMAL: {
        const tsw_decimal value = ((const tsw_decimal *)values.array)[index];
        const bool valid = tsi_decimal_is_valid(value);
        *number = tsi_number_from_parts(valid ? value.digits : 0, value.exponent, value.exponent);
        return valid ? TSW_OK : TSW_ERR_NUMBER_LIMIT;
    }
    case TSI_VALUES_Q:
        return tsi_number_from_q(number, ((const mpq_srcptr *)values.array)[index]);
    default:
        return tsi_number_from_str(number, ((const char *const *)values.array)[index]);
    }
}

tsw_status tsw_parse(mpq_ptr value, const char *text) {
    if (value == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    tsi_number number;
    const tsw_status status = tsi_number_from_str(&number, text);
    if (status == TSW_OK) {
        tsi_number_get_q(value, &number);
    }
    tsi_number_clear(&number);
    return status;
}
