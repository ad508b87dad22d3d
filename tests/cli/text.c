/* The command's own algorithms: printing doubles, and reading files in every dialect. */
#include "common/roles.h"
#include "common/shortest.h"
#include "tests/cli/dialect.h"
#include "tests/support/runner.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *format(char text[IO_NUMBER_BYTES], double value) {
    text[io_format_double(text, value)] = '\0';
    return text;
}

static int significant_digits(const char *text) {
    int count = 0;
    int zeros = 0;
    for (text += strspn(text, "-0."); *text && *text != 'e'; text++) {
        count += *text != '.';
        zeros = *text == '0' ? zeros + 1 : 0;
    }
    return count - zeros;
}

/* The C library and MPFR are the judges: the text reads back, no shorter one does, and it is the
 * nearest of its length whenever that one reads back. */
static void expect_shortest(double value) {
    char text[IO_NUMBER_BYTES];
    char other[64];
    EXPECT_MSG(strtod(format(text, value), NULL) == value, "%a: %s", value, text);
    const int digits = significant_digits(text);
    mpfr_t exact;
    mpfr_t mine;
    mpfr_inits2(128, exact, mine, (mpfr_ptr)NULL);
    mpfr_set_d(exact, value, MPFR_RNDN);
    for (int up = 0; up < 2 && digits > 1; up++) {
        mpfr_snprintf(other, sizeof other, "%.*R*e", digits - 2, up ? MPFR_RNDU : MPFR_RNDD, exact);
        EXPECT_MSG(strtod(other, NULL) != value, "%s is shorter than %s", other, text);
    }
    snprintf(other, sizeof other, "%.*e", digits - 1, value);
    mpfr_set_str(exact, other, 10, MPFR_RNDN);
    mpfr_set_str(mine, text, 10, MPFR_RNDN);
    EXPECT_MSG(strtod(other, NULL) != value || mpfr_equal_p(exact, mine), "%s is nearer than %s",
               other, text);
    mpfr_clears(exact, mine, (mpfr_ptr)NULL);
}

START_TEST(doubles_are_laid_out_as_by_printf) {
    static const char *const texts[] = {"0",
                                        "4",
                                        "-12.76",
                                        "0.1",
                                        "0.0001",
                                        "-0.00012345",
                                        "1e-05",
                                        "1500",
                                        "1e+17",
                                        "1e+23",
                                        "5e-324",
                                        "1e-300",
                                        "10000000000000000",
                                        "0.30000000000000004",
                                        "1.7976931348623157e+308",
                                        "-2.2250738585072014e-308"};
    char text[IO_NUMBER_BYTES];
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        ck_assert_str_eq(format(text, strtod(texts[i], NULL)), texts[i]);
    }
    ck_assert_str_eq(format(text, -0.0), "0");
    text[io_format_u64(text, UINT64_MAX)] = '\0';
    ck_assert_str_eq(text, "18446744073709551615");
}
END_TEST

START_TEST(doubles_are_shortest_and_nearest) {
    for (int exponent = DBL_MIN_EXP - DBL_MANT_DIG + 1; exponent < DBL_MAX_EXP; exponent++) {
        const double power = ldexp(1, exponent);
        expect_shortest(power);
        expect_shortest(nextafter(power, 0));
        expect_shortest(nextafter(power, DBL_MAX));
    }
    test_random random = random_seeded(1);
    for (uint32_t i = 1; i < test_scale(10000); i++) {
        const double value = random_double(&random);
        if (value != 0) {
            expect_shortest(value);
        }
        expect_shortest(i / 1000.0);
        expect_shortest(i * DBL_TRUE_MIN);
    }
}
END_TEST

START_TEST(every_dialect_is_read_back) {
    test_random random = random_seeded(2);
    for (uint32_t i = 0; i < test_scale(3000); i++) {
        dialect_check(&random);
    }
}
END_TEST

/* Line ends and surrogate pairs fall on every side of the borders between pieces of a long file. */
START_TEST(long_files_keep_their_line_numbers) {
    static const char row[] = "1 2 #\xF0\x9F\x93\x8F\n";
    enum { ROWS = 30000, LENGTH = sizeof row - 1 };
    char *text = test_allocate(ROWS * LENGTH + sizeof "1 x", 1);
    for (size_t i = 0; i < ROWS; i++) {
        memcpy(text + i * LENGTH, row, sizeof row);
    }
    memcpy(text + ROWS * LENGTH, "1 x", sizeof "1 x");
    test_random random = random_seeded(3);
    for (uint32_t i = 0; i < test_scale(15); i++) {
        tsi_array bytes = dialect_encode(text, &random);
        fmt_data data;
        io_log log;
        EXPECT(!dialect_read(&data, &log, TSW_GRAPH, (fmt_reading){0}, &bytes, NULL));
        ck_assert_str_eq(log.message, "file:30001: \"x\" in column 2 is not a number");
        fmt_data_clear(&data);
        tsi_array_clear(&bytes);
    }
    free(text);
}
END_TEST

/* Forms that no command's table has are matched by the same rules. */
START_TEST(roles_are_matched_in_any_form) {
    static const struct {
        const char *form, *header, *columns; /* a digit for each role; "" if they do not match */
    } cases[] = {
        {"a1 a2 a3 c", "c A_3 a1 a2", "2310"},
        {"a1 a2 a3 c", "rhs a3 a2 a1", "3210"},
        {"a1 a2 a3 c", "a1 a2 p q", ""},
        {"x y z", "Z weight lat lon", "320"},
        {"x y z", "pos_z pos_x pos_y", "120"},
        {"x1 x2 x3 x4", "x4 x2 x1 x3 weight", "2130"},
        {"x1 y1 x2 y2", "x_end y_end x_start y_start", "2301"},
        {"x1 y1 x2 y2", "x1 y1 x2 y2 x3 y3", ""},
        {"x y", "x x y", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const fmt_form form = fmt_form_of(cases[i].form);
        const fmt_form header = fmt_form_of(cases[i].header);
        struct fmt_candidate item[FMT_MAX_NUMBERS];
        for (size_t j = 0; j < header.size; j++) {
            item[j] = (fmt_candidate){.column = j, .meaning = header.role[j], .has_values = true};
        }
        size_t column[FMT_MAX_NUMBERS];
        char found[FMT_MAX_NUMBERS + 1] = "";
        const bool matched =
            fmt_match_roles(column, &form, &(fmt_candidates){header.size, item}, true);
        for (size_t j = 0; matched && j < form.size; j++) {
            found[j] = (char)('0' + column[j]);
        }
        EXPECT_MSG(strcmp(found, cases[i].columns) == 0, "%s: %s", cases[i].header, found);
    }
}
END_TEST

/* `expected` gives each shape as its name and the number of rows in each chain. */
static void expect_shapes(const char *text, const char *expected) {
    tsi_array bytes = {0};
    EXPECT(tsi_array_append(&bytes, text, strlen(text), 1));
    fmt_data data;
    io_log log;
    EXPECT(
        dialect_read(&data, &log, TSW_SEGMENTS, (fmt_reading){.skip_missing = true}, &bytes, NULL));
    char found[256] = "";
    FILE *stream = fmemopen(found, sizeof found, "w");
    uint32_t row = 0;
    for (uint32_t shape = 0; shape < fmt_shape_count(&data); shape++) {
        const char *name = fmt_shape_name(&data, shape);
        const fmt_range chains = fmt_shape_chains(&data, shape);
        fprintf(stream, "[%s", name ? name : "-");
        for (uint32_t chain = chains.begin; chain < chains.end; chain++) {
            EXPECT_EQ(fmt_chain_rows(&data, chain).begin, row);
            fprintf(stream, " %u", fmt_chain_rows(&data, chain).end - row);
            row = fmt_chain_rows(&data, chain).end;
        }
        fputs("]", stream);
    }
    fclose(stream);
    ck_assert_str_eq(found, expected);
    fmt_data_clear(&data);
    tsi_array_clear(&bytes);
}

START_TEST(shapes_keep_their_chains_and_names) {
    expect_shapes("0 0 1 1\n0 1 1 0\n", "[- 1][- 1]");
    expect_shapes("0 0 1 1\n0 NA 1 0\n0 1 1 0\n", "[- 1][-][- 1]");
    expect_shapes("name;WKT\n;POINT(0 0)\na;POLYGON EMPTY\nb;NA\n"
                  "c;POLYGON((0 0,9 0,0 9,0 0),(1 1,2 1,2 2,1 2))\n;MULTIPOINT(0 0,1 1)\n",
                  "[- 1][a][b][c 3 4][- 1 1]");
}
END_TEST

TEST_MAIN("text", roles_are_matched_in_any_form, shapes_keep_their_chains_and_names,
          doubles_are_laid_out_as_by_printf, doubles_are_shortest_and_nearest,
          every_dialect_is_read_back, long_files_keep_their_line_numbers)
