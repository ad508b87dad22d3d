/* With no frame to rely on, each call scales its own operands: rows and columns by powers of two
 * for the filter, and columns to integers for the later stages. */
#include "predicates/signs/loose.h"

#include "base/verify.h"
#include "predicates/filters/filter.h"
#include "predicates/stages/triple512.h"

typedef const tsi_number *const matrix[3][3];

static const int32_t no_shift[3] = {0, 0, 0};
static const tsi_number one = {.mantissa = 1};

/* Scales three entries by one power of two, so that the largest is between 1/2 and 1. */
static void balance(tsi_scaled_double *first, size_t stride) {
    int32_t largest = INT32_MIN;
    for (size_t k = 0; k < 3; k++) {
        const tsi_scaled_double *entry = &first[k * stride];
        largest = entry->fraction != 0 && entry->exponent > largest ? entry->exponent : largest;
    }
    for (size_t k = 0; k < 3; k++) {
        first[k * stride].exponent -= first[k * stride].fraction != 0 ? largest : 0;
    }
}

static int determinant_filter(matrix columns) {
    tsi_scaled_double scaled[9];
    double entry[3][3];
    for (size_t i = 0; i < 9; i++) {
        scaled[i] = tsi_number_to_scaled(columns[i % 3][i / 3]);
    }
    for (size_t column = 0; column < 3; column++) {
        balance(&scaled[column], 3);
    }
    for (size_t row = 0; row < 3; row++) {
        balance(&scaled[3 * row], 1);
        for (size_t column = 0; column < 3; column++) {
            entry[row][column] = tsi_scaled_get_d(scaled[3 * row + column], 0);
        }
    }
    return tsi_filter_determinant_relative(entry[0], entry[1], entry[2]);
}

static int determinant_integer(matrix columns) {
    tsi_triple512 triple[4];
    for (size_t k = 0; k < 3; k++) {
        if (!tsi_triple512_set_numbers(&triple[k], columns[k], no_shift)) {
            return TSI_UNSURE;
        }
    }
    tsi_triple512_cross(&triple[3], &triple[1], &triple[2]);
    return tsi_triple512_dot_sign(&triple[0], &triple[3], 0);
}

/* Initialises `triple` as a positive multiple of the numbers. */
static void init_exact(tsi_triple *triple, const tsi_number *const numbers[3]) {
    mpq_t value[3];
    for (size_t k = 0; k < 3; k++) {
        mpq_init(value[k]);
        tsi_number_get_q(value[k], numbers[k]);
    }
    tsi_triple_init(triple);
    tsi_triple_set_q(triple, value[0], value[1], value[2]);
    mpq_clears(value[0], value[1], value[2], NULL);
}

static int determinant_exact(matrix columns) {
    tsi_triple triple[4];
    tsi_triple_init(&triple[3]);
    for (size_t k = 0; k < 3; k++) {
        init_exact(&triple[k], columns[k]);
    }
    tsi_triple_cross(&triple[3], &triple[1], &triple[2]);
    tsi_triple_dot(triple[1].c[0], &triple[0], &triple[3]);
    const int sign = mpz_sgn(triple[1].c[0]);
    for (size_t k = 0; k < 4; k++) {
        tsi_triple_clear(&triple[k]);
    }
    return sign;
}

int tsi_loose_determinant(tsw_stage *stage, const tsi_number *const columns[3][3]) {
    int sign = determinant_filter(columns);
    if (sign == TSI_UNSURE) {
        *stage = *stage == TSW_STAGE_FILTER ? TSW_STAGE_INTEGER : *stage;
        sign = determinant_integer(columns);
    }
    if (sign == TSI_UNSURE) {
        *stage = TSW_STAGE_EXACT;
        return determinant_exact(columns);
    }
    TSI_CHECK(sign == determinant_exact(columns));
    return sign;
}

int tsi_orientation(const tsi_number p[2], const tsi_number q[2], const tsi_number r[2]) {
    matrix columns = {{&p[0], &q[0], &r[0]}, {&p[1], &q[1], &r[1]}, {&one, &one, &one}};
    const int sign = determinant_integer(columns);
    tsw_stage stage = TSW_STAGE_FILTER;
    TSI_CHECK(sign == TSI_UNSURE || sign == determinant_exact(columns));
    return sign != TSI_UNSURE ? sign : tsi_loose_determinant(&stage, columns);
}

static bool join_integer(tsi_triple512 *line, const tsi_number ends[4]) {
    tsi_triple512 point[2];
    if (!tsi_triple512_set_point(&point[0], &ends[0], no_shift) ||
        !tsi_triple512_set_point(&point[1], &ends[2], no_shift)) {
        return false;
    }
    tsi_triple512_cross(line, &point[0], &point[1]);
    return true;
}

void tsi_segments_crossing_init(tsi_triple *crossing, const tsi_number a[4],
                                const tsi_number b[4]) {
    tsi_triple line[2];
    for (size_t k = 0; k < 2; k++) {
        const tsi_number *segment = k == 0 ? a : b;
        tsi_triple end[2];
        init_exact(&end[0], (const tsi_number *const[]){&segment[0], &segment[1], &one});
        init_exact(&end[1], (const tsi_number *const[]){&segment[2], &segment[3], &one});
        tsi_triple_init(&line[k]);
        tsi_triple_cross(&line[k], &end[0], &end[1]);
        tsi_triple_clear(&end[0]);
        tsi_triple_clear(&end[1]);
    }
    tsi_triple_init(crossing);
    tsi_triple_meet(crossing, &line[0], &line[1]);
    tsi_triple_clear(&line[0]);
    tsi_triple_clear(&line[1]);
}

static void cross_exactly(double xy[2], const tsi_number *const segment[2]) {
    tsi_triple crossing;
    tsi_segments_crossing_init(&crossing, segment[0], segment[1]);
    tsi_triple_get_d(xy, &crossing);
    tsi_triple_clear(&crossing);
}

void tsi_segments_crossing_d(double xy[2], const tsi_number a[4], const tsi_number b[4]) {
    tsi_triple512 line[2];
    if (join_integer(&line[0], a) && join_integer(&line[1], b)) {
        tsi_triple512 point;
        tsi_triple512_cross(&point, &line[0], &line[1]);
        if (tsi_triple512_round(&xy[0], &point, 0, 0) &&
            tsi_triple512_round(&xy[1], &point, 1, 0)) {
            return;
        }
    }
    cross_exactly(xy, (const tsi_number *const[]){a, b});
}
