/* Texts are built from patterns, in which each of the letters A to D stands for a given text. */
#include "tests/input/identities.h"

#include "tests/oracle/agree.h"
#include "tests/support/expect.h"
#include "tests/support/families.h"

#include <math.h>
#include <string.h>

enum { TEXT_BYTES = 8 * EXPRESSION_BYTES };

static void fill_in(char text[TEXT_BYTES], const char *pattern, const char *const *given) {
    size_t used = 0;
    for (; *pattern != '\0'; pattern++) {
        used +=
            (size_t)(*pattern >= 'A' && *pattern <= 'D'
                         ? snprintf(text + used, TEXT_BYTES - used, "(%s)", given[*pattern - 'A'])
                         : snprintf(text + used, TEXT_BYTES - used, "%c", *pattern));
        EXPECT(used < TEXT_BYTES);
    }
}

tsw_status evaluate(double *value, const char *text) {
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, TSW_POINTS));
    const tsw_status status = tsw_input_add_str(input, (const char *[]){"0", text}, 1, 2);
    EXPECT(status == TSW_OK ? tsw_input_value_d(value, input, 0, 1) == TSW_OK
                            : tsw_input_error_index(input) == 1 && tsw_input_rational(input));
    tsw_input_free(input);
    return status;
}

static void random_atom(char text[EXPRESSION_BYTES], test_random *random) {
    static const char *const functions[] = {"cos", "sin", "tan"};
    static const int halves[] = {4, 5, 6, 7, 12};
    const uint32_t form = random_below(random, 6);
    const int number = (int)random_below(random, 13);
    if (form < 3) {
        (void)snprintf(text, EXPRESSION_BYTES, "%s(%d*pi/%d)", functions[form], number,
                       halves[random_below(random, COUNT_OF(halves))]);
    } else {
        (void)snprintf(text, EXPRESSION_BYTES, form == 3 ? "%d/7" : "sqrt(%d)", number);
    }
}

void random_expression(char text[EXPRESSION_BYTES], test_random *random) {
    static const char *const patterns[] = {"A+B", "A-B",    "B*A",      "B/A",
                                           "A^2", "-A**-1", "sqrt(A+B)"};
    random_atom(text, random);
    for (uint32_t left = random_below(random, 4); left > 0; left--) {
        char atom[EXPRESSION_BYTES];
        char joined[TEXT_BYTES];
        random_atom(atom, random);
        fill_in(joined, patterns[random_below(random, COUNT_OF(patterns))],
                (const char *[]){text, atom});
        memcpy(text, joined, strlen(joined) + 1);
    }
}

/* The distinct points among (0, first) and (0, second), or 0 if they are past a limit. */
static uint64_t distinct(const char *first, const char *second) {
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, TSW_GRAPH));
    const tsw_status status =
        tsw_input_add_str(input, (const char *[]){"0", first, "0", second}, 2, 2);
    uint64_t count = 0;
    if (status != TSW_ERR_EXPRESSION_LIMIT && status != TSW_ERR_NUMBER_LIMIT) {
        EXPECT_MSG(status == TSW_OK, "%s: %s", second, tsw_status_message(status));
        tsw_counts *counts = counts_by(input, TSW_METHOD_SWEEP, 1);
        count = tsw_counts_get(counts, TSW_COUNT_DISTINCT);
        tsw_counts_free(counts);
    }
    tsw_input_free(input);
    return count;
}

bool expect_identities(const char *text) {
    static const char *const spellings[] = {"((A+1)^2-A*A-1)/2", "(A^3+A)/(1+A**2)",
                                            "sqrt((A^2+A+1)^2)-1-A^2",
                                            "A*(sqrt(8)-sqrt(2))/sqrt(2)"};
    double value = 0;
    char own[TEXT_BYTES];
    if (evaluate(&value, text) != TSW_OK || strlen(text) >= EXPRESSION_BYTES) {
        return false;
    }
    fill_in(own, "A", &text);
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        char other[TEXT_BYTES];
        double again = 0;
        fill_in(other, spellings[i], &text);
        EXPECT_MSG(distinct(own, other) != 2, "%s differs from %s", text, other);
        EXPECT(evaluate(&again, other) != TSW_OK || again == value);
    }
    char near[TEXT_BYTES];
    fill_in(near, "A+1e-70", &text);
    EXPECT_MSG(distinct(own, near) != 1, "%s equals %s", text, near);
    return true;
}

static tsw_input *image_of(const test_rows *rows, test_random *random) {
    /* Each pair of patterns is an invertible affine map of A and B. Some keep vertical lines. */
    static const char *const maps[][2] = {
        {"A*sqrt(2)", "B+A*sqrt(3)"},
        {"A*cos(pi/7)-B*sin(pi/7)+1/3", "A*sin(pi/7)+B*cos(pi/7)"},
        {"(A+sqrt(5))/(1+sqrt(5))", "B*tan(pi/5)"},
        {"A+B*1e-30*sqrt(2)", "B+1e20*sqrt(2+sqrt(2))"}};
    const char *const *map = maps[random_below(random, COUNT_OF(maps))];
    tsw_input *image = NULL;
    EXPECT_OK(tsw_input_new(&image, rows->kind));
    for (uint32_t row = 0; row < rows->count; row++) {
        char given[4][EXPRESSION_BYTES];
        char text[4][TEXT_BYTES];
        for (uint32_t k = 0; k < rows->columns; k++) {
            EXPECT(gmp_snprintf(given[k], EXPRESSION_BYTES, "%Qd", rows_at(rows, row, k)) <
                   EXPRESSION_BYTES);
        }
        for (uint32_t k = 0; k < rows->columns; k++) {
            /* The rows a b of lines are dual to points, and keep their parallels under a map that
             * keeps vertical lines. Rows a b c keep theirs under any linear map of a and b. */
            static const char *const of_lines[] = {"A*sqrt(2)", "B*cos(pi/9)+A*sqrt(3)",
                                                   "C+A*tan(pi/9)"};
            const uint32_t first = rows->kind == TSW_LINES ? 0 : k - k % 2;
            fill_in(text[k], rows->kind == TSW_LINES ? of_lines[k] : map[k % 2],
                    (const char *[]){given[first], given[first + 1], given[2]});
        }
        EXPECT_OK(tsw_input_add_str(image, (const char *[]){text[0], text[1], text[2], text[3]}, 1,
                                    rows->columns));
    }
    return image;
}

/* Each vertex once, and those of one part in order. */
static void expect_sorted_vertices(const tsw_input *input, uint64_t vertices) {
    tsw_sweep *sweep = sweep_of(input, TSW_ORDER_X, 0, 1);
    double last = -HUGE_VAL;
    for (const tsw_vertex *vertex; (vertex = tsw_sweep_next(sweep)) != NULL; vertices--) {
        double at[2];
        EXPECT_OK(tsw_vertex_point_d(at, vertex));
        EXPECT(at[0] >= last);
        last = at[0];
    }
    EXPECT_EQ(vertices, 0);
    tsw_sweep_free(sweep);
}

void expect_image_agrees(tsw_kind kind, test_random *random) {
    test_rows rows;
    const uint32_t count = random_below(random, kind == TSW_GRAPH ? 9 : 14);
    rows_family(&rows, kind, count, (test_family)random_below(random, FAMILY_CLUSTERED),
                DISGUISE_NONE, random);
    tsw_input *rational = rows_input(&rows);
    tsw_input *image = image_of(&rows, random);
    const tsw_method method = random_one_in(random, 2) ? TSW_METHOD_SWEEP : TSW_METHOD_DIRECT;
    tsw_counts *counts[3] = {counts_by(rational, TSW_METHOD_SWEEP, 1), counts_agreed(image, 2),
                             counts_by_shards(image, method, 3)};
    expect_sorted_vertices(image, tsw_counts_get(counts[0], TSW_COUNT_VERTICES));
    expect_same_counts(counts[1], counts[0]);
    expect_same_counts(counts[2], counts[0]);
    for (int i = 0; i < 3; i++) {
        tsw_counts_free(counts[i]);
    }
    tsw_input_free(image);
    tsw_input_free(rational);
    rows_clear(&rows);
}
