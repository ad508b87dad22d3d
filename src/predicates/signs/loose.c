/* With no frame to rely on, each call scales its own operands: rows and columns by powers of two
 * for the filter, and columns to integers for the later stages. */
#include "predicates/signs/loose.h"

#include "predicates/signs/ladder.h"

typedef const tsi_number *const matrix[3][3];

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

/* The ladder, with no context to count in. Where the numbers are too far apart for the integer
 * stages, the filter may still spare GMP, so it is tried then for a caller who has skipped it. */
TSI_INLINE int decide(tsw_stage *stage, int filtered, matrix columns) {
    const tsi_loose loose[3] = {{.number = {columns[0][0], columns[0][1], columns[0][2]}},
                                {.number = {columns[1][0], columns[1][1], columns[1][2]}},
                                {.number = {columns[2][0], columns[2][1], columns[2][2]}}};
    const tsi_test test = tsi_determinant(
        tsi_loose_operand(&loose[0]), tsi_loose_operand(&loose[1]), tsi_loose_operand(&loose[2]));
    int sign = filtered;
    if (sign == TSI_UNSURE) {
        *stage = *stage == TSW_STAGE_FILTER ? TSW_STAGE_INTEGER : *stage;
        sign = tsi_integer_stages(NULL, test);
    }
    if (sign == TSI_UNSURE) {
        *stage = TSW_STAGE_EXACT;
        sign = determinant_filter(columns);
    }
    return sign != TSI_UNSURE && !TSI_VERIFYING ? sign
                                                : tsi_confirm(sign, tsi_exact_stage(NULL, &test));
}

int tsi_loose_determinant(tsw_stage *stage, const tsi_number *const columns[3][3]) {
    return decide(stage, determinant_filter(columns), columns);
}

int tsi_orientation(const tsi_number p[2], const tsi_number q[2], const tsi_number r[2]) {
    tsw_stage stage = TSW_STAGE_FILTER;
    return decide(&stage, TSI_UNSURE,
                  (matrix){{&p[0], &q[0], &r[0]}, {&p[1], &q[1], &r[1]}, {&one, &one, &one}});
}

/* --- Crossings --- */

static tsi_operand join(tsi_loose end[2], const tsi_number segment[4]) {
    end[0] = (tsi_loose){.number = {&segment[0], &segment[1], &one}};
    end[1] = (tsi_loose){.number = {&segment[2], &segment[3], &one}};
    return tsi_product_operand(tsi_loose_operand(&end[0]), tsi_loose_operand(&end[1]));
}

void tsi_segments_crossing_init(tsi_triple *crossing, const tsi_number a[4],
                                const tsi_number b[4]) {
    tsi_predicates predicates;
    tsi_predicates_init_loose(&predicates);
    for (size_t k = 0; k < 2; k++) {
        tsi_loose end[2];
        const tsi_operand line = join(end, k == 0 ? a : b);
        (void)tsi_operand_exact(&predicates.operand[k], &predicates, &line);
    }
    tsi_triple_init(crossing);
    tsi_triple_meet(crossing, &predicates.operand[0], &predicates.operand[1]);
    tsi_predicates_clear(&predicates);
}

void tsi_segments_crossing_d(double xy[2], const tsi_number a[4], const tsi_number b[4]) {
    tsi_loose end[4];
    const tsi_operand line[2] = {join(&end[0], a), join(&end[2], b)};
    tsi_triple512 wide[3];
    if (tsi_operand_wide(&wide[0], NULL, &line[0]) && tsi_operand_wide(&wide[1], NULL, &line[1])) {
        tsi_triple512_cross(&wide[2], &wide[0], &wide[1]);
        if (tsi_triple512_round(&xy[0], &wide[2], 0, 0) &&
            tsi_triple512_round(&xy[1], &wide[2], 1, 0)) {
            return;
        }
    }
    tsi_triple crossing;
    tsi_segments_crossing_init(&crossing, a, b);
    tsi_triple_get_d(xy, &crossing);
    tsi_triple_clear(&crossing);
}
