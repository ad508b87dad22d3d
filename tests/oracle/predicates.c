#include "tests/oracle/predicates.h"

#include "tests/oracle/oracle.h"
#include "tests/support/expect.h"
#include "tests/support/families.h"

#include <math.h>
#include <stdlib.h>
#include <topsweep/number.h>

uint32_t predicate_arguments(tsw_predicate predicate) {
    static const uint32_t counts[] = {6, 5, 9, 6};
    return counts[predicate];
}

static void append_line(test_rows *arguments, uint32_t first, const oracle_line *line, bool flip) {
    const mpz_srcptr entry[3] = {line->a, line->b, line->c};
    for (uint32_t k = 0; k < 3; k++) {
        mpq_ptr value = arguments->values[first + k];
        mpq_set_z(value, entry[k]);
        if (flip) {
            mpq_neg(value, value);
        }
    }
}

/* Lines join two of four points, so that many are concurrent or the same. */
void arguments_degenerate(test_rows *arguments, tsw_predicate predicate, test_random *random) {
    const test_family family = (test_family)random_below(random, FAMILY_COUNT);
    const test_disguise disguise = (test_disguise)random_below(random, DISGUISE_COUNT);
    test_random placing = random_seeded(random_bits(random, 32));
    test_rows points;
    rows_family(&points, TSW_POINTS, 8, family, disguise, &placing);
    test_rows made = {.kind = TSW_POINTS, .columns = predicate_arguments(predicate)};
    rows_add(&made);
    const uint32_t pool = 3 + random_below(random, 6);
    const uint32_t loose = predicate == TSW_ORIENTATION ? 3 : predicate == TSW_ABOVE;
    oracle_point end[2];
    oracle_point_init(&end[0]);
    oracle_point_init(&end[1]);
    for (uint32_t next = 0; next < made.columns; next += next < 2 * loose ? 2 : 3) {
        for (int k = 0; k < 2; k++) {
            const uint32_t row = 7 - random_below(random, pool);
            oracle_point_set(&end[k], rows_at(&points, row, 0), rows_at(&points, row, 1));
        }
        if (next < 2 * loose) {
            mpq_set(made.values[next], end[0].x);
            mpq_set(made.values[next + 1], end[0].y);
        } else if (oracle_point_compare(&end[0], &end[1]) != 0) {
            oracle_line line;
            oracle_line_init_through(&line, &end[0], &end[1]);
            append_line(&made, next, &line, random_one_in(random, 2));
            oracle_line_clear(&line);
        } else { /* the dual of the point */
            mpq_set(made.values[next], end[0].x);
            mpq_set_si(made.values[next + 1], random_between(random, -1, 2), 1);
            mpq_set(made.values[next + 2], end[0].y);
        }
    }
    oracle_point_clear(&end[0]);
    oracle_point_clear(&end[1]);
    rows_clear(&points);
    rows_init(arguments, made.kind, made.columns);
    *arguments = made;
}

static int closer(const oracle_line line[3], oracle_point at[2]) {
    const bool first = oracle_meet(&at[0], &line[0], &line[1]);
    const bool second = oracle_meet(&at[1], &line[0], &line[2]);
    return first && second ? oracle_point_compare(&at[1], &at[0]) : first - second;
}

tsw_status oracle_test(tsw_answer *answer, tsw_predicate predicate, const test_rows *arguments) {
    mpq_t *value = arguments->values;
    const uint32_t points = predicate == TSW_ORIENTATION ? 3 : predicate == TSW_ABOVE;
    for (uint32_t k = 2 * points; k < arguments->columns; k += 3) {
        if (mpq_sgn(value[k]) == 0 && mpq_sgn(value[k + 1]) == 0) {
            return TSW_ERR_NOT_A_LINE;
        }
    }
    oracle_point point[3];
    oracle_line line[3];
    size_t lines = 0;
    for (size_t i = 0; i < 3; i++) {
        oracle_point_init(&point[i]);
        if (i < points) {
            oracle_point_set(&point[i], value[2 * i], value[2 * i + 1]);
        }
    }
    for (uint32_t k = 2 * points; k < arguments->columns; k += 3) {
        oracle_line_init(&line[lines++], value[k], value[k + 1], value[k + 2]);
    }
    if (predicate == TSW_SLOPE_LESS) {
        *answer = (tsw_answer)oracle_slope_compare(&line[1], &line[0]);
    } else if (predicate == TSW_ABOVE) {
        *answer = (tsw_answer)oracle_side(&line[0], &point[0]);
    } else if (predicate == TSW_CLOSER) {
        *answer = (tsw_answer)closer(line, point);
    } else {
        *answer = (tsw_answer)oracle_turn(&point[0], &point[1], &point[2]);
    }
    for (size_t i = 0; i < 3; i++) {
        oracle_point_clear(&point[i]);
        if (i < lines) {
            oracle_line_clear(&line[i]);
        }
    }
    return TSW_OK;
}

typedef struct outcome {
    tsw_status status;
    tsw_answer answer;
    tsw_stage stage;
} outcome;

static void expect_outcome(const outcome *actual, tsw_predicate predicate,
                           const test_rows *arguments, const char *type) {
    tsw_answer expected = TSW_EQUAL;
    EXPECT_STATUS(actual->status, oracle_test(&expected, predicate, arguments));
    if (actual->status == TSW_OK) {
        EXPECT_MSG(actual->answer == expected, "predicate %d on %s gave %d at stage %d, not %d",
                   (int)predicate, type, (int)actual->answer, (int)actual->stage, (int)expected);
        EXPECT(actual->stage != TSW_STAGE_FILTER || expected != TSW_EQUAL);
    }
}

static void expect_as_doubles(tsw_predicate predicate, const test_rows *arguments) {
    test_rows rounded = {.kind = arguments->kind, .columns = arguments->columns};
    rows_add(&rounded);
    double numbers[MOST_ARGUMENTS] = {0};
    bool finite = true;
    for (uint32_t k = 0; k < arguments->columns; k++) {
        EXPECT_OK(tsw_round_d(&numbers[k], arguments->values[k]));
        EXPECT(oracle_is_nearest(numbers[k], arguments->values[k]));
        oracle_double_value(rounded.values[k], numbers[k]);
        finite = finite && isfinite(numbers[k]);
    }
    outcome got = {TSW_OK, TSW_EQUAL, TSW_STAGE_FILTER};
    got.status = tsw_test_d(&got.answer, &got.stage, predicate, numbers);
    if (finite) {
        expect_outcome(&got, predicate, &rounded, "the nearest doubles");
    } else {
        EXPECT(got.status == TSW_ERR_NOT_FINITE || got.status == TSW_ERR_NOT_A_LINE);
    }
    rows_clear(&rounded);
}

static void expect_as_text(tsw_predicate predicate, const test_rows *arguments) {
    char *owned[MOST_ARGUMENTS] = {NULL};
    const char *texts[MOST_ARGUMENTS] = {NULL};
    int64_t integers[MOST_ARGUMENTS] = {0};
    bool small = true;
    for (uint32_t k = 0; k < arguments->columns; k++) {
        mpq_srcptr value = arguments->values[k];
        texts[k] = owned[k] = mpq_get_str(NULL, 10, value);
        small = small && mpz_cmp_ui(mpq_denref(value), 1) == 0 &&
                mpz_sizeinbase(mpq_numref(value), 2) < 64;
        integers[k] = small ? strtoll(texts[k], NULL, 10) : 0;
    }
    outcome got = {TSW_OK, TSW_EQUAL, TSW_STAGE_FILTER};
    got.status = tsw_test_str(&got.answer, &got.stage, predicate, texts);
    expect_outcome(&got, predicate, arguments, "text");
    if (small) {
        got.status = tsw_test_i64(&got.answer, &got.stage, predicate, integers);
        expect_outcome(&got, predicate, arguments, "integers");
    }
    for (uint32_t k = 0; k < arguments->columns; k++) {
        free(owned[k]);
    }
}

tsw_stage expect_predicate(tsw_predicate predicate, const test_rows *arguments) {
    mpq_srcptr values[MOST_ARGUMENTS] = {NULL};
    for (uint32_t k = 0; k < arguments->columns; k++) {
        values[k] = arguments->values[k];
    }
    outcome got = {TSW_OK, TSW_EQUAL, TSW_STAGE_FILTER};
    got.status = tsw_test_q(&got.answer, &got.stage, predicate, values);
    expect_outcome(&got, predicate, arguments, "rationals");
    expect_as_text(predicate, arguments);
    expect_as_doubles(predicate, arguments);
    return got.stage;
}
