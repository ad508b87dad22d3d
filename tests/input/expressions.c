/* Irrational input: values, errors and limits, identities, and the calls that refuse it. */
#include "tests/input/identities.h"
#include "tests/support/faults.h"
#include "tests/support/runner.h"

#include <string.h>
#include <topsweep.h>

static tsw_input *input_of(tsw_kind kind, const char *const *cells, size_t rows, size_t columns) {
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, kind));
    EXPECT_OK(tsw_input_add_str(input, cells, rows, columns));
    return input;
}

START_TEST(values_are_rounded_correctly) {
    static const struct {
        const char *text;
        double value;
    } cases[] = {{"(1+sqrt(5))/2", 1.6180339887498948482},
                 {"2/3 * cos(2*pi/7)", 0.41565986790582235368},
                 {"-2^2", -4},
                 {"2**3**2", 512},
                 {"2^-1-1-1", -1.5},
                 {"tan(-pi/3)", -1.7320508075688772935},
                 {"sin(1001*pi/6)", 0.5},
                 {"cos(pi/7)-cos(2*pi/7)+cos(3*pi/7)", 0.5},
                 {"sqrt(5+2*sqrt(6))-sqrt(2)-sqrt(3)", 0},
                 {"sqrt(2)*sqrt(2)+2^-52", 2}, /* a tie, which goes to the even neighbour */
                 {"sqrt(2)*sqrt(2)+2^-52+1e-99", 0x1.0000000000001p1},
                 {"sqrt(1e40+1)-1e20", 5e-21}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        double value = 0;
        EXPECT_OK(evaluate(&value, cases[i].text));
        EXPECT_MSG(value == cases[i].value, "%s is %.17g", cases[i].text, value);
    }
    tsw_input *input = input_of(TSW_POINTS, (const char *[]){"sqrt( 2 )", "sqrt(9/4)"}, 1, 2);
    char *text[3] = {NULL};
    EXPECT_OK(tsw_input_value_str(&text[0], input, 0, 0, TSW_ALL_DIGITS));
    EXPECT_OK(tsw_input_value_str(&text[1], input, 0, 0, 30));
    EXPECT_OK(tsw_input_value_str(&text[2], input, 0, 1, TSW_ALL_DIGITS));
    EXPECT(strcmp(text[0], "sqrt(2)") == 0 && strcmp(text[2], "3/2") == 0 &&
           strcmp(text[1], "1.41421356237309504880168872421") == 0);
    for (int i = 0; i < 3; i++) {
        tsw_free(text[i]);
    }
    tsw_input_free(input);
}
END_TEST

START_TEST(each_error_has_its_status) {
    static const struct {
        const char *text;
        tsw_status status;
    } cases[] = {{"1/(sqrt(2)*sqrt(3)-sqrt(6))", TSW_ERR_ZERO_DENOMINATOR},
                 {"(2*cos(pi/4)-sqrt(2))^-1", TSW_ERR_ZERO_DENOMINATOR},
                 {"sqrt(sqrt(2)^2-2-1e-99)", TSW_ERR_NEGATIVE_ROOT},
                 {"tan(-3*pi/2)", TSW_ERR_POLE},
                 {"cos(1)", TSW_ERR_EXPRESSION},
                 {"cos(pi*pi)", TSW_ERR_EXPRESSION},
                 {"cos(sqrt(2)*pi)", TSW_ERR_EXPRESSION},
                 {"2*pi", TSW_ERR_EXPRESSION},
                 {"2^0.5", TSW_ERR_EXPRESSION},
                 {"cos(pi/100003)", TSW_ERR_EXPRESSION_LIMIT},
                 {"sqrt(2)^1000000", TSW_ERR_EXPRESSION_LIMIT},
                 {"9^9^9^9", TSW_ERR_EXPRESSION_LIMIT},
                 {"sqrt(2", TSW_ERR_SYNTAX},
                 {"2sqrt(2)", TSW_ERR_SYNTAX},
                 {"exp(1)", TSW_ERR_SYNTAX},
                 {"2024-01-05", TSW_ERR_SYNTAX}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const tsw_status status = evaluate(&(double){0}, cases[i].text);
        EXPECT_MSG(status == cases[i].status, "%s: %s", cases[i].text, tsw_status_message(status));
    }
}
END_TEST

START_TEST(the_limits_are_as_stated) {
    static char text[TSW_MAX_EXPRESSION + 2];
    double value = 0;
    for (size_t depth = TSW_MAX_NESTING; depth <= TSW_MAX_NESTING + 1; depth++) {
        size_t used = 0;
        for (size_t i = 0; i < depth; i++) {
            used += (size_t)sprintf(text + used, "%s", i + 1 < depth ? "1+2*(" : "sqrt(2");
        }
        memset(text + used, ')', depth);
        EXPECT_STATUS(evaluate(&value, text),
                      depth == TSW_MAX_NESTING ? TSW_OK : TSW_ERR_EXPRESSION_LIMIT);
    }
    memset(text, '0', TSW_MAX_EXPRESSION);
    text[1] = '+';
    EXPECT_OK(evaluate(&value, text));
    text[TSW_MAX_EXPRESSION] = '0';
    EXPECT_STATUS(evaluate(&value, text), TSW_ERR_EXPRESSION_LIMIT);
    for (int n = 3; n <= 200; n++) {
        (void)sprintf(text, "sqrt(2)*cos(pi/%d)+sqrt(3)*sin(pi/%d)+sqrt(5)*tan(pi/%d)", n, n, n);
        EXPECT_OK(evaluate(&value, text));
    }
}
END_TEST

START_TEST(equal_values_merge_however_they_are_spelt) {
    test_random random = random_seeded(33);
    uint32_t valid = 0;
    for (uint32_t round = 20 + test_scale(200); round > 0; round--) {
        char text[EXPRESSION_BYTES];
        random_expression(text, &random);
        valid += expect_identities(text);
    }
    EXPECT(valid >= 10);
}
END_TEST

START_TEST(irrational_images_keep_their_counts_with_threads_and_shards) {
    test_random random = random_seeded(34);
    for (uint32_t round = 10 + test_scale(100); round > 0; round--) {
        expect_image_agrees(TSW_LINES, &random);
        expect_image_agrees(TSW_GRAPH, &random);
        expect_image_agrees(TSW_SEGMENTS, &random);
    }
}
END_TEST

static const char *const sample[] = {"0",       "0",       "sqrt(2)",   "sqrt(2)",   "0", "1",
                                     "1",       "0",       "sqrt(1/2)", "cos(pi/4)", "3", "1",
                                     "sqrt(3)", "1e-40/3", "tan(pi/5)", "2"};

START_TEST(other_calls_refuse_irrational_input) {
    tsw_input *points = input_of(TSW_POINTS, sample, 8, 2);
    tsw_input *segments = input_of(TSW_SEGMENTS, sample, 4, 4);
    uint64_t depths[8];
    EXPECT(!tsw_input_rational(points));
    EXPECT_STATUS(tsw_dual(&(tsw_input *){NULL}, points), TSW_ERR_IRRATIONAL);
    EXPECT_STATUS(tsw_dual_projective(&(tsw_input *){NULL}, points), TSW_ERR_IRRATIONAL);
    EXPECT_STATUS(tsw_depths(depths, points, TSW_DEPTH_TUKEY, NULL, NULL), TSW_ERR_IRRATIONAL);
    EXPECT_STATUS(tsw_shapes_new(&(tsw_shapes *){NULL}, segments, NULL, 0, NULL, 0),
                  TSW_ERR_IRRATIONAL);
    EXPECT_STATUS(tsw_pairs_new(&(tsw_pairs *){NULL}, segments, NULL), TSW_ERR_IRRATIONAL);
    tsw_input_free(segments);
    tsw_input_free(points);

    EXPECT_OK(tsw_input_new(&points, TSW_POINTS));
    EXPECT_OK(tsw_input_set_expressions(points, false));
    EXPECT_STATUS(tsw_input_add_str(points, &sample[2], 1, 2), TSW_ERR_IRRATIONAL);
    EXPECT_STATUS(tsw_input_add_str(points, (const char *[]){"2010-11", "1"}, 1, 2),
                  TSW_ERR_SYNTAX);
    tsw_input_free(points);
}
END_TEST

static tsw_status read_and_count(void *context) {
    const tsw_kind kind = *(const tsw_kind *)context;
    const size_t columns = kind == TSW_SEGMENTS ? 4 : 2;
    tsw_input *input = NULL;
    tsw_counts *counts = NULL;
    tsw_dcel *dcel = NULL;
    tsw_status status = tsw_input_new(&input, kind);
    if (status == TSW_OK && kind == TSW_LINES) {
        status = tsw_input_set_projective(input);
    }
    if (status == TSW_OK) {
        status = tsw_input_add_str(input, sample, COUNT_OF(sample) / columns, columns);
    }
    if (status == TSW_OK) {
        status = tsw_count(&counts, input, NULL);
    }
    if (status == TSW_OK) {
        status = tsw_dcel_new(&dcel, input, NULL);
    }
    tsw_dcel_free(dcel);
    tsw_counts_free(counts);
    tsw_input_free(input);
    return status;
}

START_TEST(failed_allocations_leave_nothing_behind) {
    for (tsw_kind kind = TSW_LINES; kind <= TSW_SEGMENTS; kind++) {
        fail_each_allocation(read_and_count, &kind);
    }
}
END_TEST

TEST_MAIN("expressions", values_are_rounded_correctly, each_error_has_its_status,
          the_limits_are_as_stated, equal_values_merge_however_they_are_spelt,
          irrational_images_keep_their_counts_with_threads_and_shards,
          other_calls_refuse_irrational_input, failed_allocations_leave_nothing_behind)
