/* The method, and the proof that 128 bits of each power suffice, are in Giulietti, "The Schubfach
 * way to render doubles". With 10^k the greatest power of ten no wider than the interval that
 * rounds to the value, that interval holds at most one multiple of 10^(k+1) and at least one of
 * 10^k.
 *
 * A list of vertices spends most of its time here, so the usual path does not branch on the value,
 * and digits are made and stored eight at a time. */
#include "common/shortest.h"

#include "base/int128.h"

#include <gmp.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <string.h>

#define LEAST_POWER (-292)
#define GREATEST_POWER 324
#define EIGHT_DIGITS UINT64_C(100000000)
#define SIXTEEN_DIGITS (EIGHT_DIGITS * EIGHT_DIGITS)

typedef struct decimal {
    uint64_t digits;
    int exponent;
} decimal;

static int floor_log2_of_power(int power) {
    return (power * 1741647) >> 19;
}

/* The leading 128 bits of 10^power, rounded up. */
TSI_COLD tsi_int128 compute_power(int power) {
    const int shift = 127 - floor_log2_of_power(power);
    mpz_t above;
    mpz_t below;
    mpz_inits(above, below, NULL);
    mpz_ui_pow_ui(above, 10, power > 0 ? (unsigned)power : 0);
    mpz_ui_pow_ui(below, 10, power < 0 ? (unsigned)-power : 0);
    mpz_mul_2exp(above, above, shift > 0 ? (unsigned)shift : 0);
    mpz_mul_2exp(below, below, shift < 0 ? (unsigned)-shift : 0);
    mpz_cdiv_q(above, above, below);
    uint64_t words[2];
    mpz_export(words, NULL, 1, sizeof *words, 0, 0, above);
    mpz_clears(above, below, NULL);
    return tsi_int128_of(words[0], words[1]);
}

/* Each is computed when it is first needed. Threads that race to do so store the same words, and
 * the high word, which is never 0, tells that the low one is there. */
TSI_INLINE tsi_int128 power_of_ten(int power) {
    static _Atomic uint64_t table[GREATEST_POWER - LEAST_POWER + 1][2];
    _Atomic uint64_t *entry = table[power - LEAST_POWER];
    const uint64_t high = atomic_load_explicit(&entry[0], memory_order_acquire);
    if (TSI_RARELY(high == 0)) {
        const tsi_int128 computed = compute_power(power);
        atomic_store_explicit(&entry[1], tsi_int128_low(computed), memory_order_relaxed);
        atomic_store_explicit(&entry[0], tsi_int128_high(computed), memory_order_release);
        return computed;
    }
    return tsi_int128_of(high, atomic_load_explicit(&entry[1], memory_order_relaxed));
}

/* The integer part of value * scale / 2^128, made odd if there is a fraction. */
TSI_INLINE uint64_t scale_to_odd(uint64_t value, tsi_int128 scale) {
    const uint64_t carried = tsi_int128_high(tsi_unsigned_product(tsi_int128_low(scale), value));
    const tsi_int128 product = tsi_int128_add(tsi_unsigned_product(tsi_int128_high(scale), value),
                                              tsi_int128_of(0, carried));
    return tsi_int128_high(product) | (tsi_int128_low(product) > 1);
}

/* `bits` is a positive number in the IEEE 754 format with these sizes of fraction and exponent. The
 * result may end in zeros. For a normal double it has 16 or 17 digits. */
TSI_INLINE decimal shortest_in(uint64_t bits, int fraction_bits, int exponent_bits) {
    const uint64_t hidden = UINT64_C(1) << fraction_bits;
    const int biased = (int)(bits >> fraction_bits);
    const uint64_t significand = (bits & (hidden - 1)) | (biased ? hidden : 0);
    const int exponent = (biased ? biased : 1) - ((1 << (exponent_bits - 1)) - 1) - fraction_bits;
    const bool narrow_below = significand == hidden && biased > 1;
    const uint64_t open = significand & 1; /* an odd value loses its ties */

    const int k = (exponent * 1262611 - (narrow_below ? 524031 : 0)) >> 22;
    const int shift = exponent + floor_log2_of_power(-k) + 1;
    const tsi_int128 scale = power_of_ten(-k);

    /* These three count quarters of 10^k. */
    const uint64_t lower =
        scale_to_odd((4 * significand - 2 + narrow_below) << shift, scale) + open;
    const uint64_t value = scale_to_odd(4 * significand << shift, scale);
    const uint64_t upper = scale_to_odd((4 * significand + 2) << shift, scale) - open;

    /* A multiple of ten if just one lies inside; or else the one unit that does; or the nearer. */
    const uint64_t tens = value / 40;
    const bool ten_below = lower <= 40 * tens;
    const uint64_t by_tens = 0 - (uint64_t)((tens > 0) & (ten_below != (40 * tens + 40 <= upper)));
    const uint64_t units = value / 4;
    const bool nearer_above = value % 4 + (units & 1) > 2;
    const bool up = (4 * units + 4 <= upper) & ((lower > 4 * units) | nearer_above);
    return (decimal){(10 * (tens + !ten_below) & by_tens) | ((units + up) & ~by_tens), k};
}

TSI_INLINE decimal shortest(uint64_t bits) {
    return shortest_in(bits, 52, 11);
}

bool io_shortest_decimal(int64_t *digits, int32_t *exponent, uint64_t bits, size_t bytes) {
    const int width = 8 * (int)bytes;
    const int exponent_bits = bytes == 8 ? 11 : bytes == 4 ? 8 : 5;
    const int fraction_bits = width - 1 - exponent_bits;
    const uint64_t magnitude = bits & ~(UINT64_C(1) << (width - 1));
    if (magnitude >> fraction_bits == (UINT64_C(1) << exponent_bits) - 1) {
        return false;
    }
    decimal number = {0, 0};
    if (magnitude != 0) {
        number = shortest_in(magnitude, fraction_bits, exponent_bits);
        for (; number.digits % 10000 == 0; number.exponent += 4) {
            number.digits /= 10000;
        }
        for (; number.digits % 10 == 0; number.exponent++) {
            number.digits /= 10;
        }
    }
    *digits = magnitude == bits ? (int64_t)number.digits : -(int64_t)number.digits;
    *exponent = number.exponent;
    return true;
}

/* The digits of two values below 10^4, which are the halves of a word: one digit in each byte, with
 * the first in the lowest. Each step halves all groups of digits at once, and divides by
 * multiplying. */
TSI_INLINE uint64_t spread_digits(uint64_t fours) {
    const uint64_t hundreds = (fours * 10486 >> 20) & UINT64_C(0x0000007f0000007f);
    const uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    const uint64_t tens = (twos * 103 >> 10) & UINT64_C(0x000f000f000f000f);
    return tens | (twos - 10 * tens) << 8;
}

/* The same for the eight digits of a value below 10^8. */
TSI_INLINE uint64_t eight_digits(uint64_t value) {
    return spread_digits((uint32_t)value / 10000 | (uint64_t)((uint32_t)value % 10000) << 32);
}

TSI_INLINE void put_eight(char *to, uint64_t digits) {
    const uint64_t text = digits + UINT64_C(0x0101010101010101) * '0';
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    memcpy(to, &text, sizeof text);
#else
    for (size_t i = 0; i < 8; i++) {
        to[i] = (char)(text >> 8 * i);
    }
#endif
}

size_t io_format_u64(char text[IO_NUMBER_BYTES], uint64_t value) {
    if (value < 10000) {
        const size_t length = (size_t)1 + (value >= 10) + (value >= 100) + (value >= 1000);
        put_eight(text, spread_digits(value) >> 8 * (4 - length));
        return length;
    }
    uint64_t later[2]; /* groups of eight digits, from the last */
    size_t groups = 0;
    for (; TSI_RARELY(value >= EIGHT_DIGITS); value /= EIGHT_DIGITS) {
        later[groups++] = value % EIGHT_DIGITS;
    }
    const uint64_t digits = eight_digits(value);
    const size_t zeros = tsi_word_twos(digits | UINT64_C(1) << 56) / 8;
    put_eight(text, digits >> 8 * zeros);
    size_t length = 8 - zeros;
    for (; groups > 0; length += 8) {
        put_eight(text + length, eight_digits(later[--groups]));
    }
    return length;
}

static char *put_integer(char *to, int64_t value) {
    char digits[IO_NUMBER_BYTES];
    const size_t length = io_format_u64(digits, (uint64_t)(value < 0 ? -value : value));
    *to = '-';
    to += value < 0;
    memcpy(to, digits, length);
    return to + length;
}

size_t io_format_float(char text[IO_NUMBER_BYTES], uint64_t bits, size_t bytes) {
    int64_t digits = 0;
    int32_t exponent = 0;
    if (!io_shortest_decimal(&digits, &exponent, bits, bytes)) {
        memcpy(text, "nan", sizeof "nan");
        return strlen("nan");
    }
    char *to = put_integer(text, digits);
    *to = 'e';
    to = put_integer(to + 1, exponent);
    *to = '\0';
    return (size_t)(to - text);
}

/* Writes the digits with a point after the first `whole`, adding zeros to reach it. */
static char *put_digits(char *to, const char *digits, size_t count, size_t whole) {
    if (count <= whole) {
        memcpy(to, digits, count);
        memset(to + count, '0', whole - count);
        return to + whole;
    }
    memcpy(to, digits, whole);
    to[whole] = '.';
    memcpy(to + whole + 1, digits + whole, count - whole);
    return to + count + 1;
}

static char *put_exponent(char *to, int exponent) {
    const int size = exponent < 0 ? -exponent : exponent;
    *to++ = 'e';
    *to++ = exponent < 0 ? '-' : '+';
    if (size >= 100) {
        *to++ = (char)('0' + size / 100);
    }
    *to++ = (char)('0' + size / 10 % 10);
    *to++ = (char)('0' + size % 10);
    return to;
}

/* Seventeen digits: the first, which is not 0, and twice eight more. */
typedef struct figures {
    char first;
    uint64_t middle, last;
    size_t count; /* without the zeros at the end */
    int leading;  /* the power of ten of the first */
} figures;

TSI_INLINE figures figures_of(decimal number) {
    for (; TSI_RARELY(number.digits < SIXTEEN_DIGITS / 10); number.exponent--) {
        number.digits *= 10;
    }
    const bool sixteen = number.digits < SIXTEEN_DIGITS;
    const uint64_t digits = number.digits * (1 + 9 * (uint64_t)sixteen);
    const uint32_t upper = (uint32_t)(digits / EIGHT_DIGITS);
    figures all = {.first = (char)('0' + upper / EIGHT_DIGITS),
                   .middle = eight_digits(upper % EIGHT_DIGITS),
                   .last = eight_digits(digits % EIGHT_DIGITS),
                   .leading = number.exponent + 16 - sixteen};
    all.count = (all.last != 0 ? 9 : 1) +
                (tsi_word_length(2 * (all.last != 0 ? all.last : all.middle) + 1) + 6) / 8;
    return all;
}

/* From 0.0001 to below 10^8. Each store may run on into what the next one overwrites. */
TSI_INLINE char *put_moderate(char *to, figures number) {
    const size_t below_one = 0 - (size_t)(number.leading < 0);
    const size_t zeros = (size_t)-number.leading & below_one;
    const size_t point = ((size_t)number.leading & ~below_one) + 1;
    char *first = to + zeros + (number.leading < 0);
    put_eight(to, 0);
    *first = number.first;
    put_eight(first + 1, number.middle);
    put_eight(to + zeros + point + 1, number.middle >> 8 * (point - 1));
    put_eight(to + zeros + 10, number.last);
    to[point] = '.';
    return to + (zeros + number.count > point ? zeros + number.count + 1 : point);
}

TSI_OUT_OF_LINE char *put_extreme(char *to, figures number) {
    char digits[17] = {number.first};
    put_eight(&digits[1], number.middle);
    put_eight(&digits[9], number.last);
    return number.leading < 0 || number.leading >= 17
               ? put_exponent(put_digits(to, digits, number.count, 1), number.leading)
               : put_digits(to, digits, number.count, (size_t)number.leading + 1);
}

TSI_INLINE char *put_number(char *to, uint64_t bits, figures number) {
    *to = '-';
    to += bits >> 63;
    return number.leading >= -4 && number.leading < 8 ? put_moderate(to, number)
                                                      : put_extreme(to, number);
}

size_t io_format_double(char text[IO_NUMBER_BYTES], double value) {
    const uint64_t bits = tsi_double_bits(value);
    if ((bits & ~TSI_SIGN_BIT) == 0) {
        text[0] = '0';
        return 1;
    }
    return (size_t)(put_number(text, bits, figures_of(shortest(bits & ~TSI_SIGN_BIT))) - text);
}

/* Each number is one long chain of multiplications. Taken in turns, the two chains overlap. */
size_t io_format_point(char text[IO_POINT_BYTES], const double xy[2], char between) {
    const uint64_t x = tsi_double_bits(xy[0]);
    const uint64_t y = tsi_double_bits(xy[1]);
    if (TSI_RARELY(x << 1 == 0 || y << 1 == 0)) {
        const size_t length = io_format_double(text, xy[0]);
        text[length] = between;
        return length + 1 + io_format_double(&text[length + 1], xy[1]);
    }
    const decimal first = shortest(x & ~TSI_SIGN_BIT);
    const decimal second = shortest(y & ~TSI_SIGN_BIT);
    const figures first_figures = figures_of(first);
    const figures second_figures = figures_of(second);
    char *to = put_number(text, x, first_figures);
    *to++ = between;
    return (size_t)(put_number(to, y, second_figures) - text);
}
