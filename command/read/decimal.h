/* The usual spelling of a number, read in one pass. Any other is left to the library's parser. */
#ifndef TSI_FORMATS_DECIMAL_H
#define TSI_FORMATS_DECIMAL_H

#include "base/bits.h"

#include <topsweep.h>

#define FMT_DECIMAL_DIGITS 19 /* so many cannot overflow 64 bits */

/* Appends a run of digits to *value, modulo 2^64, and returns what follows it. */
TSI_INLINE const char *fmt_scan_digits(uint64_t *value, const char *at) {
    for (unsigned digit; (digit = (unsigned char)*at - (unsigned)'0') <= 9; at++) {
        *value = 10 * *value + digit;
    }
    return at;
}

/* Reads a decimal such as -12.5 or 3E-07 whose digits fit in 63 bits, and returns what follows it;
 * or NULL. Its exponent has at most two digits, so even the nearest double is finite. */
TSI_INLINE const char *fmt_scan_decimal(tsw_decimal *number, const char *text) {
    const bool negative = *text == '-';
    const char *start = text + negative;
    uint64_t digits = 0;
    const char *at = fmt_scan_digits(&digits, start);
    ptrdiff_t count = at - start;
    ptrdiff_t exponent = 0;
    if (*at == '.') {
        const char *fraction = at + 1;
        at = fmt_scan_digits(&digits, fraction);
        exponent = fraction - at;
        count -= exponent;
    }
    if (TSI_RARELY(count == 0 || count >= FMT_DECIMAL_DIGITS)) {
        const ptrdiff_t zeros =
            strncmp(start, "0.", 2) == 0 ? 1 + (ptrdiff_t)strspn(start + 2, "0") : 0;
        if (count == 0 || count - zeros > FMT_DECIMAL_DIGITS || zeros > 99 || digits > INT64_MAX) {
            return NULL;
        }
    }
    if (TSI_RARELY((*at | 0x20) == 'e')) {
        const char *first = at + 1 + (at[1] == '-' || at[1] == '+');
        uint64_t power = 0;
        const char *end = fmt_scan_digits(&power, first);
        if (end == first || end > first + 2) {
            return NULL;
        }
        exponent += at[1] == '-' ? -(ptrdiff_t)power : (ptrdiff_t)power;
        at = end;
    }
    number->digits = negative ? -(int64_t)digits : (int64_t)digits;
    number->exponent = (int32_t)exponent;
    return at;
}

/* Is the whole text such a decimal? */
static inline bool fmt_is_decimal(tsw_decimal *number, const char *text) {
    const char *end = fmt_scan_decimal(number, text);
    return end && !*end;
}

#endif
