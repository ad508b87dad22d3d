#include "tests/predicates/hard.h"

#include "number/int512.h"
#include "predicates/signs/loose.h"
#include "tests/oracle/agree.h"
#include "tests/support/expect.h"

/* Adds or subtracts 2^-k, or leaves the value alone. Each stage's limit is among the k. */
static void nudge(mpq_ptr value, test_random *random) {
    const uint32_t choice = random_below(random, 8);
    const int32_t k = random_between(random, 50, choice < 7 ? 135 : 600);
    mpq_t step;
    mpq_init(step);
    mpq_set_si(step, choice < 3 ? 0 : choice % 2 == 0 ? 1 : -1, 1);
    rational_scale(step, 2, -k);
    mpq_add(value, value, step);
    mpq_clear(step);
}

/* An odd multiple of 2^-53 from 1 to 2 is a midpoint. */
static void set_target(mpq_ptr value, test_random *random) {
    const uint32_t choice = random_below(random, 8);
    const uint64_t bits =
        choice == 0 ? (UINT64_C(1) << 53) - 1 : random_bits(random, 53) | (choice > 2);
    mpq_set_ui(value, 0, 1);
    tsi_integer_set_i64(mpq_numref(value), choice == 1 ? 0 : (int64_t)(bits | UINT64_C(1) << 53));
    rational_scale(value, 2, -53 - (int32_t)random_below(random, 4));
    if (random_one_in(random, 2)) {
        mpq_neg(value, value);
    }
    nudge(value, random);
}

static void set_slope(mpq_ptr slope, mpq_srcptr first, test_random *random) {
    const uint32_t bits = 1 + random_below(random, 8);
    mpq_set_si(slope, random_between(random, -(1 << bits), 1 << bits), 1);
    rational_scale(slope, random_one_in(random, 4) ? 10 : 2, -(int32_t)random_below(random, 3));
    if (first != NULL && random_one_in(random, 3)) {
        rational_scale(slope, 2, -random_between(random, 10, 130));
        mpq_add(slope, slope, first);
    }
}

void rows_near_midpoint(test_rows *rows, tsw_kind kind, test_random *random) {
    mpq_t target[2];
    mpq_t slope[2];
    mpq_inits(target[0], target[1], slope[0], slope[1], NULL);
    set_target(target[0], random);
    set_target(target[1], random);
    const int32_t scale = random_one_in(random, 4) ? random_between(random, -1100, 1030) : 0;
    rows_init(rows, kind, kind == TSW_LINES ? 2 : 4);
    for (uint32_t row = 0, count = 2 + random_below(random, 4); row < count; row++) {
        mpq_ptr own = slope[row > 0];
        set_slope(own, row > 0 ? slope[0] : NULL, random);
        rows_add(rows);
        mpq_t *value = &rows->values[(size_t)row * rows->columns];
        if (kind == TSW_LINES) {
            mpq_set(value[0], own);
            mpq_mul(value[1], own, target[0]);
            mpq_sub(value[1], target[1], value[1]);
        }
        for (size_t end = 0; end < 2 && kind == TSW_SEGMENTS; end++) {
            mpq_set_si(value[2 * end], end == 0 ? -1 : random_between(random, 1, 3), 1);
            mpq_mul(value[2 * end + 1], value[2 * end], own);
            mpq_add(value[2 * end], value[2 * end], target[0]);
            mpq_add(value[2 * end + 1], value[2 * end + 1], target[1]);
        }
        if (row > 1) {
            nudge(value[1], random);
        }
        for (uint32_t column = kind == TSW_LINES; column < rows->columns; column++) {
            rational_scale(value[column], 2, scale);
        }
    }
    mpq_clears(target[0], target[1], slope[0], slope[1], NULL);
}

/* On the first two segments. */
static void expect_loose_tests(const test_rows *rows) {
    tsi_number number[8];
    oracle_point end[5];
    oracle_line line[2];
    for (size_t i = 0; i < 8; i++) {
        EXPECT_OK(tsi_number_from_q(&number[i], rows->values[i]));
        EXPECT(oracle_is_nearest(tsi_number_round(&number[i]), rows->values[i]));
    }
    for (size_t i = 0; i < 5; i++) {
        oracle_point_init(&end[i]);
        oracle_point_set(&end[i], rows->values[2 * (i % 4)], rows->values[2 * (i % 4) + 1]);
    }
    EXPECT_EQ(tsi_orientation(&number[0], &number[2], &number[6]),
              oracle_turn(&end[0], &end[1], &end[3]));
    oracle_line_init_through(&line[0], &end[0], &end[1]);
    oracle_line_init_through(&line[1], &end[2], &end[3]);
    if (oracle_meet(&end[4], &line[0], &line[1])) {
        double xy[2];
        tsi_segments_crossing_d(xy, &number[0], &number[4]);
        EXPECT(oracle_is_nearest(xy[0], end[4].x) && oracle_is_nearest(xy[1], end[4].y));
    }
    oracle_line_clear(&line[0]);
    oracle_line_clear(&line[1]);
    for (size_t i = 0; i < 8; i++) {
        tsi_number_clear(&number[i]);
    }
    for (size_t i = 0; i < 5; i++) {
        oracle_point_clear(&end[i]);
    }
}

void expect_near_midpoint(test_random *random) {
    test_rows rows;
    rows_near_midpoint(&rows, random_one_in(random, 2) ? TSW_LINES : TSW_SEGMENTS, random);
    oracle truth;
    oracle_init(&truth, &rows);
    tsw_input *input = rows_input(&rows);
    expect_sweep(&truth, input, random_one_in(random, 2) ? TSW_ORDER_X : TSW_ORDER_ANY, 1, false);
    if (rows.kind == TSW_SEGMENTS) {
        expect_loose_tests(&rows);
    }
    tsw_input_free(input);
    oracle_clear(&truth);
    rows_clear(&rows);
}

/* --- Fixed-size integers --- */

static void expect_value(const tsi_int512 *actual, mpz_srcptr expected) {
    mpz_t difference;
    mpz_init(difference);
    mpz_import(difference, TSI_INT512_WORDS, -1, sizeof(uint64_t), 0, 0, actual->word);
    mpz_sub(difference, difference, expected);
    EXPECT(mpz_divisible_2exp_p(difference, TSI_INT512_BITS));
    EXPECT_EQ(tsi_int512_sign(actual), mpz_sgn(expected));
    mpz_clear(difference);
}

/* The two products are up to 2^1000, and may cancel to anything smaller. */
static void expect_minor(test_random *random) {
    mpz_t exact[6];
    tsi_int512 factor[5];
    const uint32_t bits = 1 + random_below(random, 500);
    mpz_init(exact[4]);
    mpz_init(exact[5]);
    for (size_t k = 0; k < 4; k++) {
        mpz_init(exact[k]);
        random_integer(exact[k], random, k < 2 ? bits : 1 + random_below(random, bits));
        if (k >= 2) {
            mpz_add(exact[k], exact[k], exact[k - 2]);
        }
        tsi_int512_set_z(&factor[k], exact[k], 0, exact[4]);
        expect_value(&factor[k], exact[k]);
    }
    mpz_mul(exact[5], exact[0], exact[1]);
    mpz_submul(exact[5], exact[2], exact[3]);
    const uint32_t needed = (uint32_t)mpz_sizeinbase(exact[5], 2) + 1;
    if (needed <= TSI_INT512_BITS) {
        tsi_int512_minor(&factor[4], &factor[0], &factor[1], &factor[2], &factor[3], needed);
        expect_value(&factor[4], exact[5]);
    }
    for (size_t k = 0; k < 6; k++) {
        mpz_clear(exact[k]);
    }
}

/* The numerator is a target times the denominator, give or take 1. */
static void expect_quotient(test_random *random) {
    mpq_t value;
    mpz_t common;
    mpq_init(value);
    mpz_init(common);
    set_target(value, random);
    random_integer(common, random, 1 + random_below(random, 400));
    mpz_setbit(common, 0);
    mpz_mul(mpq_numref(value), mpq_numref(value), common);
    mpz_mul(mpq_denref(value), mpq_denref(value), common);
    mpz_add_ui(mpq_numref(value), mpq_numref(value), random_below(random, 3));
    mpz_sub_ui(mpq_numref(value), mpq_numref(value), 1);
    if (mpz_sizeinbase(mpq_denref(value), 2) < TSI_INT512_BITS - 4) {
        tsi_int512 part[2];
        double rounded = 0;
        tsi_int512_set_z(&part[0], mpq_numref(value), 0, common);
        tsi_int512_set_z(&part[1], mpq_denref(value), 0, common);
        mpq_canonicalize(value);
        EXPECT(tsi_int512_round_quotient(&rounded, &part[0], &part[1], 0));
        EXPECT(oracle_is_nearest(rounded, value));
    }
    mpz_clear(common);
    mpq_clear(value);
}

/* A number of the compact form: as an integer, and as a double. */
static void expect_parts(test_random *random) {
    const int64_t mantissa = (int64_t)random_bits(random, 64) >> random_below(random, 64);
    const int32_t two = random_between(random, 0, 200);
    const int32_t five = random_between(random, 0, 150) >> random_below(random, 4);
    mpq_t value;
    mpq_init(value);
    tsi_integer_set_i64(mpq_numref(value), mantissa);
    rational_scale(value, 2, two);
    rational_scale(value, 5, five);
    tsi_int512 integer;
    const uint32_t bits = tsi_int512_set_parts(&integer, mantissa, (uint32_t)two, (uint32_t)five);
    if (bits <= TSI_INT512_BITS) {
        expect_value(&integer, mpq_numref(value));
        EXPECT(tsi_int512_length(&integer, 1) <= bits);
    }
    rational_scale(value, 10, -20);
    const tsi_number number = tsi_number_from_parts(mantissa, two - 20, five - 20);
    EXPECT(oracle_is_nearest(tsi_number_round(&number), value));
    mpq_clear(value);
}

void expect_integers_agree(test_random *random) {
    expect_minor(random);
    expect_quotient(random);
    expect_parts(random);
}
