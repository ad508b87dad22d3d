/* A host that was linked with -ffast-math, speaks with decimal commas, or has narrowed MPFR's range
 * of exponents. */
#include "tests/oracle/agree.h"
#include "tests/oracle/numbers.h"
#include "tests/support/families.h"
#include "tests/support/modes.h"
#include "tests/support/runner.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <topsweep/number.h>

static void expect_exact_answers(test_disguise disguise) {
    static const tsw_kind kinds[] = {TSW_LINES, TSW_GRAPH, TSW_SEGMENTS};
    test_random random = random_seeded(1);
    for (size_t round = 0; round < 8 * COUNT_OF(kinds); round++) {
        test_rows rows;
        rows_family(&rows, kinds[round % 3], 7, (test_family)(round % FAMILY_COUNT), disguise,
                    &random);
        expect_agreement(&rows, &random);
        rows_clear(&rows);
    }
}

START_TEST(subnormals_survive_fast_math) {
    if (!float_flushes()) { /* not every linker's -ffast-math sets the mode */
        float_mode_set(4);
    }
    expect_exact_answers(DISGUISE_SUBNORMAL);
    const double point[] = {0x1p-1074, -0x3p-1074};
    tsw_input *input = NULL;
    mpq_t value;
    mpq_init(value);
    EXPECT_OK(tsw_input_new(&input, TSW_POINTS));
    EXPECT_OK(tsw_input_add_d(input, point, 1, 2));
    EXPECT_OK(tsw_input_value_q(value, input, 0, 1));
    expect_rounded(value, 17);
    mpq_mul_2exp(value, value, 1074);
    EXPECT_EQ(mpq_cmp_si(value, -3, 1), 0);
    mpq_clear(value);
    tsw_input_free(input);
}
END_TEST

START_TEST(narrow_mpfr_exponents_change_nothing) {
    const mpfr_exp_t least = mpfr_get_emin();
    const mpfr_exp_t most = mpfr_get_emax();
    tsw_input *polygon = NULL;
    EXPECT_OK(tsw_input_new_ngon(&polygon, 30));
    tsw_counts *expected = counts_agreed(polygon, 1);
    EXPECT(mpfr_set_emin(-23) == 0 && mpfr_set_emax(16) == 0);
    expect_exact_answers(DISGUISE_EXTREME);
    tsw_counts *counts = counts_agreed(polygon, 1);
    expect_same_counts(counts, expected);
    EXPECT(mpfr_get_emin() == -23 && mpfr_get_emax() == 16);
    EXPECT(mpfr_set_emin(least) == 0 && mpfr_set_emax(most) == 0);
    tsw_counts_free(counts);
    tsw_counts_free(expected);
    tsw_input_free(polygon);
}
END_TEST

/* locale.sh runs this in a locale that it has made. */
START_TEST(a_point_stays_a_point) {
    EXPECT(setlocale(LC_ALL, "") != NULL);
    char text[16];
    (void)snprintf(text, sizeof text, "%.1f", 1.5);
    EXPECT_MSG(strcmp(text, "1,5") == 0, "the locale prints %s", text);
    mpq_t value;
    mpq_init(value);
    EXPECT(!expect_parsed(value, "1,5"));
    EXPECT(expect_parsed(value, "0x1.8p0") && expect_parsed(value, "1234567.5"));
    expect_rounded(value, 3);
    expect_rounded(value, 30);
    mpq_clear(value);
    expect_exact_answers(DISGUISE_DECIMAL);

    tsw_input *polygon = NULL;
    char *x = NULL;
    char *y = NULL;
    EXPECT_OK(tsw_input_new_ngon(&polygon, 3));
    tsw_sweep *sweep = sweep_of(polygon, TSW_ORDER_X, 0, 1);
    EXPECT_OK(tsw_vertex_point_str(&x, &y, tsw_sweep_next(sweep), 4));
    EXPECT(strcmp(x, "-0.5") == 0 && strcmp(y, "-0.866") == 0);
    tsw_free(x);
    tsw_free(y);
    tsw_sweep_free(sweep);
    tsw_input_free(polygon);
}
END_TEST

int main(int argc, char **argv) {
    const TTest *const usual[] = {subnormals_survive_fast_math,
                                  narrow_mpfr_exponents_change_nothing, NULL};
    const TTest *const in_locale[] = {a_point_stays_a_point, NULL};
    return test_run("host", argc > 1 && strcmp(argv[1], "locale") == 0 ? in_locale : usual);
}
