#include "predicates/small.h"

#include "base/memory.h"

/* Finds out what doubles can do exactly with the small lines. */
static void classify(tsw_geometry *geometry) {
    double most[3] = {1, 1, 1};
    for (uint32_t line = 0; line < geometry->lines; line++) {
        for (int k = 0; k < 3; k++) {
            most[k] = fmax(most[k], fabs((double)geometry->small_line[line].c[k]));
        }
    }
    /* Every part of a determinant is an integer of at most 6 A B C, which must be below 2^53. */
    const double volume = most[0] * most[1] * most[2];
    geometry->tiny = volume < 0x1p50;
    /* Different quotients X / W and X' / W' are 1 / |W W'| apart or more, and rounding moves each
     * by less than e |X / W|. So they stay apart if |X W'| <= 2^51, where W' is at most 2 A B and X
     * at most 2 A C or 2 B C. */
    geometry->exact_quotients = volume * fmax(most[0], most[1]) < 0x1p48;
}

/* How an axis is rescaled: one column of the lines can be divided by `own`, and in the lines that
 * are not zero there the two other columns can be divided by `others`. */
typedef struct divisors {
    mpz_t own, others;
} divisors;

/* An axis is the same line at any scale. */
static bool is_axis(const tsw_triple *line) {
    return mpz_sgn(line->c[2]) == 0 && mpz_sgn(line->c[0]) * mpz_sgn(line->c[1]) == 0;
}

static void find_divisors(divisors *found, const tsw_geometry *geometry, int column) {
    for (uint32_t line = 0; line < geometry->lines; line++) {
        const tsw_triple *exact = &geometry->exact_line[line];
        if (mpz_sgn(exact->c[column]) != 0 && !is_axis(exact)) {
            mpz_gcd(found->own, found->own, exact->c[column]);
            mpz_gcd(found->others, found->others, exact->c[(column + 1) % 3]);
            mpz_gcd(found->others, found->others, exact->c[(column + 2) % 3]);
        }
        if (mpz_cmp_ui(found->own, 1) == 0 && mpz_cmp_ui(found->others, 1) == 0) {
            return;
        }
    }
}

/* Column k is multiplied by others / own, which is a change of scale. */
static bool shrink_line(tsw_small *small, const tsw_triple *exact, const divisors found[3],
                        tsw_triple *scaled, mpz_ptr scratch) {
    tsw_triple_set(scaled, exact);
    for (int k = 0; k < 3 && !is_axis(exact); k++) {
        if (mpz_sgn(exact->c[k]) != 0) {
            mpz_divexact(scaled->c[k], scaled->c[k], found[k].own);
        }
        if (mpz_sgn(found[k].others) != 0) {
            mpz_mul(scaled->c[k], scaled->c[k], found[k].others);
        }
    }
    tsw_triple_reduce(scaled, scratch);
    for (int k = 0; k < 3; k++) {
        if (mpz_sizeinbase(scaled->c[k], 2) > 63) {
            return false;
        }
        small->c[k] = tsw_integer_get_i64(scaled->c[k]);
    }
    return true;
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

tsw_status tsw_small_fit_lines(tsw_geometry *geometry) {
    tsw_small *small = tsw_allocate(geometry->lines, sizeof *small);
    if (small == NULL) {
        return TSW_ERR_MEMORY;
    }
    divisors found[3];
    tsw_triple scaled;
    mpz_t scratch;
    mpz_init(scratch);
    tsw_triple_init(&scaled);
    for (int k = 0; k < 3; k++) {
        mpz_inits(found[k].own, found[k].others, NULL);
        find_divisors(&found[k], geometry, k);
    }
    share_out(found);
    bool fits = true;
    for (uint32_t line = 0; line < geometry->lines && fits; line++) {
        fits = shrink_line(&small[line], &geometry->exact_line[line], found, &scaled, scratch);
    }
    for (int k = 0; k < 3; k++) {
        mpz_clears(found[k].own, found[k].others, NULL);
    }
    tsw_triple_clear(&scaled);
    mpz_clear(scratch);
    if (fits) {
        geometry->small_line = small;
        classify(geometry);
    } else {
        free(small);
    }
    return TSW_OK;
}

/* Finds the scale at which one coordinate of the first points is an integer, and its least value.
 */
static bool fit_axis(int32_t scale[2], int64_t *least, const tsw_geometry *geometry, int axis,
                     uint32_t points) {
    int64_t most = INT64_MIN;
    *least = INT64_MAX;
    scale[0] = scale[1] = INT32_MAX;
    for (uint32_t p = 0; p < points; p++) {
        tsw_number_fit_scale(scale, &tsw_point_numbers(geometry, p)[axis]);
    }
    for (uint32_t p = 0; p < points; p++) {
        int64_t value = 0;
        if (!tsw_number_get_integer(&value, &tsw_point_numbers(geometry, p)[axis], scale[0],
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

tsw_status tsw_small_fit_points(tsw_geometry *geometry) {
    int32_t scale[2][2];
    int64_t least[2];
    /* A few points nearly always show that the input is not small. */
    const uint32_t few = geometry->points < 16 ? geometry->points : 16;
    if (!fit_axis(scale[1], &least[1], geometry, 1, few) ||
        !fit_axis(scale[0], &least[0], geometry, 0, geometry->points) ||
        !fit_axis(scale[1], &least[1], geometry, 1, geometry->points)) {
        return TSW_OK;
    }
    geometry->small_point = tsw_allocate(geometry->points, sizeof *geometry->small_point);
    if (geometry->small_point == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t p = 0; p < geometry->points; p++) {
        for (int axis = 0; axis < 2; axis++) {
            int64_t value = 0;
            tsw_number_get_integer(&value, &tsw_point_numbers(geometry, p)[axis], scale[axis][0],
                                   scale[axis][1]);
            geometry->small_point[p][axis] = (int32_t)(value - least[axis]);
        }
    }
    return TSW_OK;
}

tsw_status tsw_small_join(tsw_geometry *geometry) {
    if (geometry->small_point == NULL) {
        return TSW_OK;
    }
    geometry->small_line = tsw_allocate(geometry->lines, sizeof *geometry->small_line);
    if (geometry->small_line == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t line = 0; line < geometry->lines; line++) {
        /* Coordinates run from 0 to below 2^31, so nothing overflows. */
        const tsw_small p = tsw_small_point(geometry, geometry->ends[line][0]);
        const tsw_small q = tsw_small_point(geometry, geometry->ends[line][1]);
        geometry->small_line[line] =
            (tsw_small){{p.c[1] - q.c[1], q.c[0] - p.c[0], p.c[0] * q.c[1] - p.c[1] * q.c[0]}};
    }
    classify(geometry);
    return TSW_OK;
}
