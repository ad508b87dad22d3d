#include "tests/support/families.h"

void rational_scale(mpq_ptr value, uint32_t base, int32_t exponent) {
    mpq_t power;
    mpq_init(power);
    mpz_ui_pow_ui(mpq_numref(power), base, (unsigned long)(exponent < 0 ? -exponent : exponent));
    (exponent < 0 ? mpq_div : mpq_mul)(value, value, power);
    mpq_clear(power);
}

static void scale_axis(test_rows *points, uint32_t axis, uint32_t base, int32_t exponent) {
    for (uint32_t row = 0; row < points->count; row++) {
        rational_scale(rows_at(points, row, axis), base, exponent);
    }
}

static void scale_both(test_rows *points, uint32_t base, int32_t exponent) {
    scale_axis(points, 0, base, exponent);
    scale_axis(points, 1, base, exponent);
}

/* Maps (x, y, 1) by a matrix of nine entries, and divides by the last coordinate unless it is 0. */
static void transform(test_rows *points, const test_rows *matrix) {
    mpq_t image[3];
    mpq_t term;
    mpq_inits(image[0], image[1], image[2], term, NULL);
    for (uint32_t row = 0; row < points->count; row++) {
        for (uint32_t k = 0; k < 3; k++) {
            mpq_set(image[k], rows_at(matrix, k, 2));
            for (uint32_t axis = 0; axis < 2; axis++) {
                mpq_mul(term, rows_at(matrix, k, axis), rows_at(points, row, axis));
                mpq_add(image[k], image[k], term);
            }
        }
        for (uint32_t axis = 0; axis < 2 && mpq_sgn(image[2]) != 0; axis++) {
            mpq_div(rows_at(points, row, axis), image[axis], image[2]);
        }
    }
    mpq_clears(image[0], image[1], image[2], term, NULL);
}

static void transform_by_text(test_rows *points, const char *entries) {
    test_rows matrix;
    rows_init(&matrix, TSW_LINES, 3);
    rows_add_text(&matrix, entries);
    transform(points, &matrix);
    rows_clear(&matrix);
}

/* Half of these maps keep vertical lines vertical. */
static void transform_at_random(test_rows *points, uint32_t bits, bool projective,
                                test_random *random) {
    const bool upright = random_one_in(random, 2);
    test_rows matrix;
    rows_init(&matrix, TSW_LINES, 3);
    for (uint32_t k = 0; k < 3; k++) {
        ROWS_ADD(&matrix, 0, 0, 1);
        for (uint32_t column = 0; column < 3 && (k < 2 || projective); column++) {
            if (!upright || column != 1 || k == 1) {
                random_integer(mpq_numref(rows_at(&matrix, k, column)), random, bits);
            }
        }
    }
    transform(points, &matrix);
    rows_clear(&matrix);
}

static void cut_to_53_bits(mpq_ptr value) {
    mpfr_t rounded;
    mpfr_init2(rounded, 53);
    mpfr_set_q(rounded, value, MPFR_RNDN);
    mpfr_get_q(value, rounded);
    mpfr_clear(rounded);
}

static void nudge(mpq_ptr value, int32_t place, test_random *random) {
    mpq_t step;
    mpq_init(step);
    mpq_set_si(step, random_one_in(random, 2) ? 1 : -1, 1);
    const int32_t exponent = (int32_t)mpz_sizeinbase(mpq_numref(value), 2) -
                             (int32_t)mpz_sizeinbase(mpq_denref(value), 2);
    rational_scale(step, 2, exponent - place);
    mpq_add(value, value, step);
    mpq_clear(step);
}

static void change_numbers(test_rows *points, test_disguise disguise, test_random *random) {
    const int32_t place = random_one_in(random, 2) ? 52 : random_between(random, 20, 130);
    const int32_t spread = random_one_in(random, 2) ? 1000 : 60;
    for (size_t i = 0; i < (size_t)points->count * 2; i++) {
        if (disguise == DISGUISE_ROUNDED) {
            cut_to_53_bits(points->values[i]);
        } else if (!random_one_in(random, 4)) {
            continue;
        } else if (disguise == DISGUISE_NUDGED) {
            nudge(points->values[i], place, random);
        } else {
            rational_scale(points->values[i], 2, random_between(random, -spread, spread));
        }
    }
}

void points_disguise(test_rows *points, test_disguise disguise, test_random *random) {
    switch (disguise) {
    case DISGUISE_DECIMAL:
        scale_both(points, 10, -1);
        break;
    case DISGUISE_MAP:
        transform_by_text(points, "1 0 5000000123  0 1 4999999877  0 0 1000");
        break;
    case DISGUISE_EXTREME:
        scale_axis(points, 0, 10, random_one_in(random, 2) ? 300 : -300);
        scale_axis(points, 1, 10, random_one_in(random, 2) ? 300 : -300);
        break;
    case DISGUISE_SUBNORMAL:
        scale_both(points, 2, -1074);
        break;
    case DISGUISE_WORD:
        transform_at_random(points, 4 + random_below(random, 61), false, random);
        break;
    case DISGUISE_LONG:
        transform_at_random(points, 665, false, random);
        break;
    case DISGUISE_PROJECTIVE:
        transform_at_random(points, 4 + random_below(random, 28), true, random);
        break;
    case DISGUISE_SCALED:
        rows_scale_columns(points, random);
        break;
    case DISGUISE_THRESHOLD:
        transform_at_random(points, random_length(random), false, random);
        break;
    case DISGUISE_ROUNDED:
        transform_by_text(points, "1/10 0 1/3  0 7/3 -1/7  0 0 1");
        change_numbers(points, disguise, random);
        break;
    case DISGUISE_NUDGED:
    case DISGUISE_UNEVEN:
        change_numbers(points, disguise, random);
        break;
    case DISGUISE_NONE:
    case DISGUISE_COUNT:
        break;
    }
}
