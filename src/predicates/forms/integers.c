/* Lines: the factors that a whole column shares, such as the powers of ten of typed decimals, are
 * divided out. Points: each axis takes the coarsest unit 2^a 5^b of which all values are multiples.
 */
#include "predicates/forms/integers.h"

#include "base/memory.h"

void tsi_integers_classify(tsi_coordinates *coordinates) {
    if (coordinates->line64 == NULL) {
        coordinates->exact_determinants = coordinates->exact_quotients = false;
        return;
    }
    double most[3] = {1, 1, 1};
    for (uint32_t line = 0; line < coordinates->lines; line++) {
        for (int k = 0; k < 3; k++) {
            const double entry = fabs((double)coordinates->line64[line].c[k]);
            most[k] = entry > most[k] ? entry : most[k];
        }
    }
    /* Every part of a determinant is an integer of at most 6 A B C, which must be below 2^53. */
    const double volume = most[0] * most[1] * most[2];
    coordinates->exact_determinants = volume < 0x1p50;
    /* Different quotients X / W and X' / W' are 1 / |W W'| apart or more, and rounding moves each
     * by less than e |X / W|. So they stay apart if |X W'| <= 2^51, where W' is at most 2 A B and X
     * at most 2 A C or 2 B C. */
    coordinates->exact_quotients = volume * fmax(most[0], most[1]) < 0x1p48;
}

/* How an axis is rescaled: one column of the lines can be divided by `own`, and in the lines that
 * are not zero there the two other columns can be divided by `others`. */
typedef struct divisors {
    mpz_t own, others;
} divisors;

/* An axis is the same line at any scale. */
static bool is_axis(const tsi_triple *line) {
    return mpz_sgn(line->c[2]) == 0 && mpz_sgn(line->c[0]) * mpz_sgn(line->c[1]) == 0;
}

static tsw_status find_divisors(divisors *found, const tsi_coordinates *coordinates, int column,
                                const tsw_options *options) {
    for (uint32_t line = 0; line < coordinates->lines; line++) {
        const tsi_triple *exact = &coordinates->exact_line[line];
        if (mpz_sgn(exact->c[column]) != 0 && !is_axis(exact)) {
            mpz_gcd(found->own, found->own, exact->c[column]);
            mpz_gcd(found->others, found->others, exact->c[(column + 1) % 3]);
            mpz_gcd(found->others, found->others, exact->c[(column + 2) % 3]);
        }
        if (mpz_cmp_ui(found->own, 1) == 0 && mpz_cmp_ui(found->others, 1) == 0) {
            break;
        }
        TSI_TRY(tsi_report_preparing(options, line));
    }
    return TSW_OK;
}

static bool reduce_to_words(tsi_triple64 *integers, tsi_triple *scaled, mpz_ptr scratch) {
    tsi_triple_reduce(scaled, scratch);
    for (int k = 0; k < 3; k++) {
        if (mpz_sizeinbase(scaled->c[k], 2) > TSI_WORD_BITS) {
            return false;
        }
        integers->c[k] = tsi_integer_get_i64(scaled->c[k]);
    }
    return true;
}

/* Column k is multiplied by others / own, which is a change of scale. */
static bool shrink_line(tsi_triple64 *integers, const tsi_triple *exact, const divisors found[3],
                        tsi_triple *scaled, mpz_ptr scratch) {
    tsi_triple_set(scaled, exact);
    for (int k = 0; k < 3 && !is_axis(exact); k++) {
        if (mpz_sgn(exact->c[k]) != 0) {
            mpz_divexact(scaled->c[k], scaled->c[k], found[k].own);
        }
        if (mpz_sgn(found[k].others) != 0) {
            mpz_mul(scaled->c[k], scaled->c[k], found[k].others);
        }
    }
    return reduce_to_words(integers, scaled, scratch);
}

/* A power of ten in one column can show in the divisors of all three; each is applied once. */
static void share_out(divisors found[3]) {
    mpz_t common;
    mpz_init(common);
    for (int k = 0; k < 3; k++) {
        for (int other = (k + 1) % 3; other != k && mpz_sgn(found[k].others) != 0;
             other = (other + 1) % 3) {
            mpz_gcd(common, found[other].own, found[k].others);
            mpz_divexact(found[other].own, found[other].own, common);
        }
    }
    mpz_clear(common);
}

tsw_status tsi_integers_fit_lines(tsi_coordinates *coordinates, const tsw_options *options) {
    tsi_triple64 *integers = tsi_allocate(coordinates->lines, sizeof *integers);
    if (integers == NULL) {
        return TSW_ERR_MEMORY;
    }
    divisors found[3];
    tsi_triple scaled;
    mpz_t scratch;
    mpz_init(scratch);
    tsi_triple_init(&scaled);
    tsw_status status = TSW_OK;
    for (int k = 0; k < 3; k++) {
        mpz_inits(found[k].own, found[k].others, NULL);
        if (status == TSW_OK) {
            status = find_divisors(&found[k], coordinates, k, options);
        }
    }
    bool fits = status == TSW_OK;
    if (fits) {
        share_out(found);
    }
    for (uint32_t line = 0; line < coordinates->lines && fits; line++) {
        status = tsi_report_preparing(options, line);
        fits = status == TSW_OK && shrink_line(&integers[line], &coordinates->exact_line[line],
                                               found, &scaled, scratch);
    }
    for (int k = 0; k < 3; k++) {
        mpz_clears(found[k].own, found[k].others, NULL);
    }
    tsi_triple_clear(&scaled);
    mpz_clear(scratch);
    if (fits) {
        coordinates->line64 = integers;
        tsi_integers_classify(coordinates);
    } else {
        free(integers);
    }
    return status;
}

/* Finds the scale at which one coordinate of the first points is an integer, and its least value.
 */
static bool fit_axis(int32_t scale[2], int64_t *least, const tsi_coordinates *coordinates, int axis,
                     uint32_t points) {
    int64_t most = INT64_MIN;
    *least = INT64_MAX;
    scale[0] = scale[1] = INT32_MAX;
    for (uint32_t p = 0; p < points; p++) {
        tsi_number_fit_scale(scale, &tsi_point_numbers(coordinates, p)[axis]);
    }
    for (uint32_t p = 0; p < points; p++) {
        int64_t value = 0;
        if (!tsi_number_get_integer(&value, &tsi_point_numbers(coordinates, p)[axis], scale[0],
                                    scale[1])) {
            return false;
        }
        *least = value < *least ? value : *least;
        most = value > most ? value : most;
        if (most - *least > INT32_MAX) {
            return false;
        }
    }
    return true;
}

tsw_status tsi_integers_fit_points(tsi_coordinates *coordinates) {
    int32_t scale[2][2];
    int64_t *least = coordinates->origin32;
    /* A few points nearly always show that the input does not fit. */
    const uint32_t few = coordinates->points < 16 ? coordinates->points : 16;
    if (!fit_axis(scale[1], &least[1], coordinates, 1, few) ||
        !fit_axis(scale[0], &least[0], coordinates, 0, coordinates->points) ||
        !fit_axis(scale[1], &least[1], coordinates, 1, coordinates->points)) {
        return TSW_OK;
    }
    coordinates->point32 = tsi_allocate(coordinates->points, sizeof *coordinates->point32);
    if (coordinates->point32 == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t p = 0; p < coordinates->points; p++) {
        for (int axis = 0; axis < 2; axis++) {
            int64_t value = 0;
            tsi_number_get_integer(&value, &tsi_point_numbers(coordinates, p)[axis], scale[axis][0],
                                   scale[axis][1]);
            coordinates->point32[p][axis] = (int32_t)(value - least[axis]);
        }
    }
    for (int axis = 0; axis < 2; axis++) {
        const bool all_zero = scale[axis][0] == INT32_MAX;
        coordinates->unit32[axis] =
            tsi_number_from_parts(1, all_zero ? 0 : scale[axis][0], all_zero ? 0 : scale[axis][1]);
    }
    return TSW_OK;
}

bool tsi_integers_of_point(tsi_triple64 *integers, tsi_predicates *predicates,
                           const tsi_triple *point) {
    const tsi_coordinates *coordinates = predicates->coordinates;
    if (coordinates->point32 == NULL) {
        return false;
    }
    mpq_t *value = predicates->coordinate;
    for (int axis = 0; axis < 2; axis++) {
        /* The fraction need not be in lowest terms. */
        tsi_number_get_q(value[2], &coordinates->unit32[axis]);
        mpz_mul(mpq_numref(value[axis]), point->c[axis], mpq_denref(value[2]));
        mpz_mul(mpq_denref(value[axis]), point->c[2], mpq_numref(value[2]));
        tsi_integer_set_i64(predicates->value, coordinates->origin32[axis]);
        mpz_submul(mpq_numref(value[axis]), mpq_denref(value[axis]), predicates->value);
    }
    tsi_triple_set_q(&predicates->operand[0], value[0], value[1], NULL);
    return reduce_to_words(integers, &predicates->operand[0], predicates->value);
}

bool tsi_integers_of_numbers(tsi_triple64 *integers, const tsi_number *const numbers[3]) {
    int32_t scale[2] = {INT32_MAX, INT32_MAX};
    for (int k = 0; k < 3; k++) {
        tsi_number_fit_scale(scale, numbers[k]);
    }
    return tsi_number_get_integer(&integers->c[0], numbers[0], scale[0], scale[1]) &&
           tsi_number_get_integer(&integers->c[1], numbers[1], scale[0], scale[1]) &&
           tsi_number_get_integer(&integers->c[2], numbers[2], scale[0], scale[1]);
}

tsw_status tsi_integers_join(tsi_coordinates *coordinates) {
    if (coordinates->point32 == NULL) {
        return TSW_OK;
    }
    coordinates->line64 = tsi_allocate(coordinates->lines, sizeof *coordinates->line64);
    if (coordinates->line64 == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t line = 0; line < coordinates->lines; line++) {
        /* Coordinates run from 0 to below 2^31, so nothing overflows. */
        const tsi_triple64 p = tsi_integers_point(coordinates, coordinates->ends[line][0]);
        const tsi_triple64 q = tsi_integers_point(coordinates, coordinates->ends[line][1]);
        coordinates->line64[line] =
            (tsi_triple64){{p.c[1] - q.c[1], q.c[0] - p.c[0], p.c[0] * q.c[1] - p.c[1] * q.c[0]}};
    }
    tsi_integers_classify(coordinates);
    return TSW_OK;
}
