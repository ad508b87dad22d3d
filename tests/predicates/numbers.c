/* Reading numbers exactly, and rounding them correctly. */
#include "tests/oracle/numbers.h"

#include "tests/oracle/oracle.h"
#include "tests/support/families.h"
#include "tests/support/modes.h"
#include "tests/support/runner.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <topsweep/number.h>

START_TEST(text_means_what_is_typed) {
    static const char *const cases[][2] = {
        {"0.1", "1/10"},
        {"-.5", "-1/2"},
        {"+2.5E-3", "1/400"},
        {"-14/6", "-7/3"},
        {"0x1.8p3", "12"},
        {"-0X.Cp-1", "-3/8"},
        {"5.", "5"},
        {"-0", "0"},
        {"010", "10"},
        {"0e20000", "0"},
        {"1e0000000000000000000000002", "100"},
        {"9223372036854775807", "9223372036854775807"},
        {"-9223372036854775808", "-9223372036854775808"},
        {"18446744073709551616", "18446744073709551616"},
        {"0x10000000000000001", "18446744073709551617"},
        {"0.30000000000000000000001", "30000000000000000000001/100000000000000000000000"},
    };
    mpq_t value;
    mpq_t expected;
    mpq_inits(value, expected, NULL);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        EXPECT(expect_parsed(value, cases[i][0]));
        EXPECT_EQ(mpq_set_str(expected, cases[i][1], 10), 0);
        EXPECT_MSG(mpq_equal(value, expected), "%s was misread", cases[i][0]);
    }
    mpq_clears(value, expected, NULL);
}
END_TEST

static void expect_refused(tsw_status expected, const char *const *texts) {
    mpq_t value;
    mpq_init(value);
    for (; *texts != NULL; texts++) {
        const tsw_status status = tsw_parse(value, *texts);
        EXPECT_MSG(status == expected, "\"%s\" gave \"%s\"", *texts, tsw_status_message(status));
    }
    mpq_clear(value);
}

START_TEST(bad_text_is_refused_with_its_cause) {
    expect_refused(TSW_ERR_SYNTAX, (const char *const[]){"", " 1", "1 ", "1 2", "1,5", "1/-2",
                                                         "1.5/2", "1/2/3", "--1", ".", "e5", "1e",
                                                         "0x", "0x1p", "1_000", "nano", NULL});
    expect_refused(TSW_ERR_NOT_FINITE,
                   (const char *const[]){"nan", "NaN", "-inf", "+Inf", "Infinity", NULL});
    expect_refused(TSW_ERR_ZERO_DENOMINATOR, (const char *const[]){"1/0", "0/0", "-3/000", NULL});
    expect_refused(TSW_ERR_NUMBER_LIMIT,
                   (const char *const[]){"1e20001", "1e-20001", "1e999999999", "1e4294967297",
                                         "1e18446744073709551617", "0x1p80001", NULL});
}
END_TEST

START_TEST(every_short_text) {
    static const char alphabet[] = "07.-+/expA";
    const uint32_t total = 1111111; /* up to six characters */
    mpq_t value;
    mpq_init(value);
    for (uint32_t code = 0, step = test_stride(total, 100000); code < total; code += step) {
        char text[8] = {0};
        for (uint32_t rest = code, length = 0; rest > 0; rest = (rest - 1) / 10) {
            text[length++] = alphabet[(rest - 1) % 10];
        }
        expect_parsed(value, text);
    }
    mpq_clear(value);
}
END_TEST

/* `digits` sevens between two texts. */
static tsw_status parse_long(const char *before, size_t digits, const char *after) {
    const size_t start = strlen(before);
    char *text = test_allocate(start + digits + strlen(after) + 1, 1);
    memcpy(text, before, start + 1);
    memset(text + start, '7', digits);
    memcpy(text + start + digits, after, strlen(after) + 1);
    mpq_t value;
    mpq_init(value);
    const tsw_status status = tsw_parse(value, text);
    if (status == TSW_OK) {
        expect_parsed(value, text);
    }
    mpq_clear(value);
    free(text);
    return status;
}

START_TEST(limits_are_where_they_are_stated) {
    static const char *const around[][2] = {{"", ""},   {"-.", "e-20000"}, {"", "e20000"},
                                            {"1/", ""}, {"", "/3"},        {"0x.", "p-80000"}};
    for (size_t i = 0; i < COUNT_OF(around); i++) {
        EXPECT_OK(parse_long(around[i][0], TSW_MAX_DIGITS, around[i][1]));
        EXPECT_STATUS(parse_long(around[i][0], TSW_MAX_DIGITS + 1, around[i][1]),
                      TSW_ERR_NUMBER_LIMIT);
    }
    mpq_t value;
    mpq_init(value);
    mpq_set_si(value, -2, 3);
    expect_rounded(value, TSW_MAX_DIGITS);
    char *text = NULL;
    EXPECT_STATUS(tsw_round_str(&text, value, TSW_MAX_DIGITS + 1), TSW_ERR_ARGUMENT);
    EXPECT_STATUS(tsw_round_str(&text, value, 0), TSW_ERR_ARGUMENT);
    EXPECT(text == NULL);
    mpq_clear(value);
}
END_TEST

/* The double itself; the midpoint to the next one, and both sides of that. */
static void round_near(double number, uint32_t mode) {
    mpq_t value;
    mpq_t step;
    mpq_inits(value, step, NULL);
    oracle_double_value(value, number);
    oracle_double_value(step, nextafter(number, copysign(HUGE_VAL, number)));
    mpq_sub(step, step, value);
    mpq_div_2exp(step, step, 1);
    float_mode_set(mode);
    expect_rounded(value, 17);
    mpq_add(value, value, step);
    expect_rounded(value, 16);
    rational_scale(step, 3, -100);
    mpq_add(value, value, step);
    expect_rounded(value, 3);
    mpq_mul_2exp(step, step, 1);
    mpq_sub(value, value, step);
    expect_rounded(value, 40);
    float_mode_end(mode);
    mpq_clears(value, step, NULL);
}

START_TEST(doubles_are_nearest_with_ties_to_even) {
    static const double edges[] = {
        0, 0x1p-1074, 0x2p-1074, 0x0.fffffffffffffp-1022, DBL_MIN, 0x1.fffffffffffffp-1,
        1, 0x1p53,    0x1p63,    0x1.ffffffffffffep1023,  DBL_MAX, 0x1.fffffffffffffp-1022};
    for (uint32_t mode = 0; mode < FLOAT_MODES; mode++) {
        for (size_t i = 0; i < COUNT_OF(edges); i++) {
            round_near(edges[i], mode);
            round_near(-edges[i], mode);
        }
    }
    test_random random = random_seeded(1);
    for (uint32_t round = 0, rounds = test_scale(1000); round < rounds; round++) {
        const double subnormal = ldexp((double)random_bits(&random, 1 + round % 53), -1074);
        round_near(round % 3 == 0 ? subnormal : random_double(&random), round % FLOAT_MODES);
    }
}
END_TEST

START_TEST(rationals_of_any_size_round_correctly) {
    test_random random = random_seeded(2);
    mpq_t value;
    mpq_init(value);
    for (uint32_t round = 0, rounds = test_scale(3000); round < rounds; round++) {
        random_integer(mpq_numref(value), &random, 1 + random_below(&random, 130));
        random_integer(mpq_denref(value), &random, 1 + random_below(&random, 70));
        mpz_setbit(mpq_denref(value), 0);
        mpq_canonicalize(value);
        rational_scale(value, 10, round % 2 == 0 ? 0 : random_between(&random, -400, 400));
        const uint32_t mode = random_below(&random, FLOAT_MODES);
        float_mode_set(mode);
        expect_rounded(value, 1 + random_below(&random, 30));
        float_mode_end(mode);
    }
    mpq_clear(value);
}
END_TEST

/* Short binary fractions give exact decimal ties. */
START_TEST(digits_are_laid_out_as_by_printf) {
    test_random random = random_seeded(3);
    mpq_t value;
    mpq_init(value);
    for (uint32_t round = 0, rounds = test_scale(10000); round < rounds; round++) {
        const double brief = random_between(&random, -2000, 2000);
        const double numbers[] = {random_double(&random),
                                  ldexp(brief, random_between(&random, -24, 12)),
                                  0.99999 * pow(10, random_between(&random, -7, 9))};
        const double number = numbers[round % 3];
        const uint32_t digits = 1 + random_below(&random, round % 2 == 0 ? 6 : 25);
        char expected[64];
        char *text = NULL;
        (void)snprintf(expected, sizeof expected, "%.*g", (int)digits, number);
        oracle_double_value(value, number);
        EXPECT_OK(tsw_round_str(&text, value, digits));
        EXPECT_MSG(strcmp(text, expected) == 0, "%s, not %s", text, expected);
        EXPECT(expect_parsed(value, text));
        tsw_free(text);
    }
    mpq_clear(value);
}
END_TEST

TEST_MAIN("numbers", text_means_what_is_typed, bad_text_is_refused_with_its_cause, every_short_text,
          limits_are_where_they_are_stated, doubles_are_nearest_with_ties_to_even,
          rationals_of_any_size_round_correctly, digits_are_laid_out_as_by_printf)
