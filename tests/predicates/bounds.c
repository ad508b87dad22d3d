/* The constants of the filters, recomputed by a running error analysis. Each filter must abstain at
 * the recomputed bound, and decide at twice that. */
#include "number/number.h"
#include "predicates/filters/heights.h"
#include "tests/oracle/oracle.h"
#include "tests/support/families.h"
#include "tests/support/modes.h"
#include "tests/support/runner.h"

static const double e = 0x1p-52;
static const double input_errors[] = {0, 0x1p-52, 0x1p-50, 0x1p-30, 0x1p-10};

/* A computed value of magnitude at most `size`, within `error` of the truth. */
typedef struct bound {
    double size, error;
} bound;

static bound times(bound a, bound b) {
    const double size = a.size * b.size;
    return (bound){size, a.size * b.error + b.size * a.error + a.error * b.error + e * size};
}

static bound plus(bound a, bound b) {
    const double size = a.size + b.size;
    return (bound){size, a.error + b.error + e * size};
}

static bound minor_of(double a_error, double b_error) {
    const bound product = times((bound){1, a_error}, (bound){1, b_error});
    return plus(product, product);
}

static double sum_of_three(bound term) {
    return plus(plus(term, term), term).error;
}

static double determinant_error(double a, double b, double c) {
    return sum_of_three(times((bound){1, a}, minor_of(b, c)));
}

/* Gives each filter operands with these errors, for which it computes exactly `value`. */
static int filter(int which, double value, const double error[3]) {
    const tsi_approx first = {{value, 0, 0}, error[0]};
    const tsi_approx across = {{1, 0, 0}, error[1]};
    const tsi_approx second = {{0, 1, 0}, error[1]};
    const tsi_approx third = {{0, 0, 1}, error[2]};
    if (which == 0) {
        return tsi_filter_determinant(&first, &second, &third);
    }
    return which == 1 ? tsi_filter_dot(&first, &across) : tsi_filter_slopes(&second, &first);
}

START_TEST(absolute_bounds) {
    const size_t n = COUNT_OF(input_errors);
    for (size_t i = 0; i < n * n * n; i++) {
        const double error[] = {input_errors[i % n], input_errors[i / n % n],
                                input_errors[i / n / n]};
        const double needed[] = {determinant_error(error[0], error[1], error[2]),
                                 sum_of_three(times((bound){1, error[0]}, (bound){1, error[1]})),
                                 minor_of(error[0], error[1]).error};
        for (int which = 0; which < 3; which++) {
            EXPECT_EQ(filter(which, needed[which], error), TSI_UNSURE);
            EXPECT_EQ(filter(which, -needed[which], error), TSI_UNSURE);
            EXPECT_EQ(filter(which, 2 * needed[which], error), 1);
            EXPECT_EQ(filter(which, -2 * needed[which], error), -1);
        }
    }
    EXPECT(TSI_ROUNDED_DETERMINANT_BOUND >= determinant_error(e, e, e));
    EXPECT(TSI_ROUNDED_DETERMINANT_BOUND <= 2 * determinant_error(e, e, e));
}
END_TEST

START_TEST(no_bound_means_no_answer) {
    const tsi_approx unknown = {{1, 1, 1}, TSI_NO_BOUND};
    const tsi_approx a = {{-1, 1, 1}, 0};
    const tsi_approx b = {{1, 1, -1}, 0};
    EXPECT_EQ(tsi_filter_determinant(&unknown, &a, &b), TSI_UNSURE);
    EXPECT_EQ(tsi_filter_dot(&unknown, &a), TSI_UNSURE);
    EXPECT_EQ(tsi_filter_slopes(&unknown, &a), TSI_UNSURE);
    EXPECT(isinf(tsi_filter_point_span(&unknown).low));
    EXPECT(isinf(tsi_filter_crossing_span(&a, &unknown).high));
}
END_TEST

/* A term has three inexact factors, and meets two products, a difference and two sums. */
START_TEST(the_relative_bound) {
    const bound entry = {1, 4 * e};
    const bound nothing = {0, 0};
    const bound term =
        plus(plus(times(entry, plus(times(entry, entry), nothing)), nothing), nothing);
    for (int exponent = 0; exponent >= -200; exponent -= 100) {
        const double a[] = {ldexp(1, exponent), 0, 0};
        const double b[] = {0, 1, 1};
        /* Two terms of about 1, whose difference is the error of both, or twice that. */
        const double within[] = {0, 1 - 2 * term.error, 1};
        const double beyond[] = {0, 1 - 4 * term.error, 1};
        EXPECT_EQ(tsi_filter_determinant_relative(a, b, within), TSI_UNSURE);
        EXPECT_EQ(tsi_filter_determinant_relative(a, b, beyond), 1);
    }
    const double lost[] = {6 * 0x1p-300, 0, 0};
    EXPECT_EQ(tsi_filter_determinant_relative(lost, (double[]){0, 1, 0}, (double[]){0, 0, 1}),
              TSI_UNSURE);
}
END_TEST

static bool span_holds(tsi_span span, mpq_srcptr value) {
    mpq_t end[2];
    mpq_inits(end[0], end[1], NULL);
    oracle_double_value(end[0], span.low);
    oracle_double_value(end[1], span.high);
    const bool holds = mpq_cmp(end[0], value) <= 0 && mpq_cmp(value, end[1]) <= 0;
    mpq_clears(end[0], end[1], NULL);
    return holds;
}

static void expect_quotients_inside(tsi_span span, double x, double w, double error) {
    mpq_t value[3];
    mpq_inits(value[0], value[1], value[2], NULL);
    for (int corner = 0; corner < 4; corner++) {
        for (int k = 0; k < 2; k++) {
            oracle_double_value(value[k], k == 0 ? x : w);
            oracle_double_value(value[2], corner >> k & 1 ? error : -error);
            mpq_add(value[k], value[k], value[2]);
        }
        mpq_div(value[0], value[0], value[1]);
        EXPECT_MSG(span_holds(span, value[0]), "%a / %a with error %a", x, w, error);
    }
    mpq_clears(value[0], value[1], value[2], NULL);
}

START_TEST(a_span_holds_its_extreme_quotients) {
    test_random random = random_seeded(1);
    for (uint32_t round = 0, rounds = test_scale(4000); round < rounds; round++) {
        const double error = input_errors[1 + random_below(&random, 4)];
        const double x =
            ldexp((double)random_bits(&random, 53) - 0x1p52, -51 - (int)(round % 3) * 30);
        const double above = ldexp((double)random_bits(&random, 53), -53 - (int)(round % 70));
        const double w = 2 * error + above;
        const uint32_t mode = random_below(&random, FLOAT_MODES);
        float_mode_set(mode);
        const volatile double operand[] = {x, w}; /* holds the arithmetic inside the mode */
        const volatile tsi_span span = tsi_filter_quotient_span(operand[0], operand[1], error);
        float_mode_end(mode);
        EXPECT(isfinite(span.low) && isfinite(span.high));
        expect_quotients_inside(span, x, w, error);
    }
}
END_TEST

/* A line with entries of very different sizes, and a true line of which each is 4e off. */
static void draw_line(double line[3], mpq_t truth[3], test_random *random) {
    mpq_t factor;
    mpq_init(factor);
    for (int k = 0; k < 3; k++) {
        const double sign = k != 1 && random_one_in(random, 2) ? -1 : 1;
        const double fraction = 0x1p52 + (double)random_bits(random, random_below(random, 53));
        line[k] = sign * ldexp(fraction, -53 - 60 * (int)random_below(random, 3));
        oracle_double_value(truth[k], line[k]);
        oracle_double_value(factor, random_one_in(random, 2) ? 1 + 4 * e : 1 - 4 * e);
        mpq_div(truth[k], truth[k], factor);
    }
    mpq_clear(factor);
}

/* result = a[i] b[j] - a[j] b[i] */
static void exact_minor(mpq_ptr result, mpq_t a[3], mpq_t b[3], int i, int j) {
    mpq_t product;
    mpq_init(product);
    mpq_mul(result, a[i], b[j]);
    mpq_mul(product, a[j], b[i]);
    mpq_sub(result, result, product);
    mpq_clear(product);
}

START_TEST(borders_and_heights_far_from_the_origin) {
    test_random random = random_seeded(3);
    mpq_t a[3];
    mpq_t b[3];
    mpq_t value[2];
    mpq_inits(a[0], a[1], a[2], b[0], b[1], b[2], value[0], value[1], NULL);
    uint32_t finite = 0;
    const uint32_t rounds = test_scale(4000);
    for (uint32_t round = 0; round < rounds; round++) {
        double line[2][3];
        draw_line(line[0], a, &random);
        draw_line(line[1], b, &random);
        const tsi_span x = tsi_border_span(line[0], line[1]);
        if (isinf(x.low)) {
            continue;
        }
        finite++;
        exact_minor(value[0], a, b, 1, 2);
        exact_minor(value[1], a, b, 0, 1);
        mpq_abs(value[1], value[1]);
        mpq_div(value[0], value[0], value[1]);
        EXPECT(span_holds(x, value[0]));

        /* The scaled height at x.low is -w (A x + C) / B. */
        const tsi_slab_view view = tsi_slab_view_of(x);
        oracle_double_value(value[0], x.low);
        mpq_mul(value[0], value[0], a[0]);
        mpq_add(value[0], value[0], a[2]);
        oracle_double_value(value[1], -view.border[0][2]);
        mpq_mul(value[0], value[0], value[1]);
        mpq_div(value[0], value[0], a[1]);
        const tsi_span height = tsi_border_height(view.border[0], line[0]);
        EXPECT(isfinite(height.low) && span_holds(height, value[0]));
    }
    EXPECT(finite > rounds / 2);
    mpq_clears(a[0], a[1], a[2], b[0], b[1], b[2], value[0], value[1], NULL);
}
END_TEST

/* The filters' premise. */
START_TEST(approximations_are_within_4e) {
    test_random random = random_seeded(2);
    mpq_t value;
    mpq_t error;
    mpq_inits(value, error, NULL);
    for (uint32_t round = 0, rounds = test_scale(4000); round < rounds; round++) {
        mpq_set_ui(value, 0, 1);
        random_integer(mpq_numref(value), &random, 50 + random_below(&random, 20));
        rational_scale(value, round % 3 == 0 ? 3 : 10, random_between(&random, -70, 70));
        tsi_number number;
        EXPECT_OK(tsi_number_from_q(&number, value));
        float_mode_set(round % FLOAT_MODES);
        const tsi_scaled_double wide = tsi_number_to_scaled(&number);
        float_mode_end(round % FLOAT_MODES);
        tsi_number_clear(&number);
        oracle_double_value(error, wide.fraction);
        rational_scale(error, 2, wide.exponent);
        mpq_sub(error, error, value);
        mpq_div(error, error, value);
        EXPECT(fabs(mpq_get_d(error)) < 4 * e);
    }
    mpq_clears(value, error, NULL);
}
END_TEST

TEST_MAIN("bounds", absolute_bounds, no_bound_means_no_answer, the_relative_bound,
          a_span_holds_its_extreme_quotients, borders_and_heights_far_from_the_origin,
          approximations_are_within_4e)
