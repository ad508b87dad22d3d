/* The public predicates. Each is made of signs of determinants of its arguments.
 *
 * Doubles of moderate size go straight to a filter. Only if that abstains, or for other types, are
 * the arguments converted to exact numbers and given to the stages of loose.h. Orientation, the
 * test that is called most, also has an integer stage that works on the doubles' own bits.
 */
#include "predicates/signs/loose.h"
#include "predicates/stages/bits.h"

/* Entries of a determinant are places in the list of arguments, or one of these two. */
enum { MOST_ARGUMENTS = 9, ZERO = MOST_ARGUMENTS, ONE, PLACES };

static const struct {
    size_t count, first_line;
} shapes[] = {[TSW_SLOPE_LESS] = {6, 0},
              [TSW_ABOVE] = {5, 2},
              [TSW_CLOSER] = {9, 0},
              [TSW_ORIENTATION] = {6, 6}};

/* Either doubles, for the filter alone, or exact numbers. */
typedef struct operands {
    const double *doubles;
    const tsi_number *numbers;
    tsw_stage stage; /* the last that was needed; with doubles, any but the first means no answer */
} operands;

typedef const size_t matrix[3][3];

TSI_INLINE int determinant(operands *of, matrix rows) {
    if (of->numbers != NULL) {
        const tsi_number *n = of->numbers;
        const tsi_number *const columns[3][3] = {{&n[rows[0][0]], &n[rows[1][0]], &n[rows[2][0]]},
                                                 {&n[rows[0][1]], &n[rows[1][1]], &n[rows[2][1]]},
                                                 {&n[rows[0][2]], &n[rows[1][2]], &n[rows[2][2]]}};
        return tsi_loose_determinant(&of->stage, columns);
    }
    double entry[3][3];
#pragma GCC unroll 9
    for (size_t i = 0; i < 9; i++) {
        const size_t place = rows[i / 3][i % 3];
        entry[i / 3][i % 3] = place < ZERO ? of->doubles[place] : place == ONE;
    }
    const int sign = tsi_filter_determinant_relative(entry[0], entry[1], entry[2]);
    of->stage = sign == TSI_UNSURE ? TSW_STAGE_INTEGER : of->stage;
    return sign;
}

TSI_INLINE int sign_at(const operands *of, size_t place) {
    if (of->numbers != NULL) {
        return tsi_number_sign(&of->numbers[place]);
    }
    const uint64_t bits = tsi_double_bits(of->doubles[place]);
    return bits << 1 == 0 ? 0 : 1 - 2 * (int)(bits >> 63);
}

/* For the line that starts at place l: 1 if it has b > 0, or b = 0 and a < 0; -1 if its negation
 * has; 0 if it is no line. */
TSI_INLINE int direction(const operands *of, size_t l) {
    const int b = sign_at(of, l + 1);
    return b != 0 ? b : -sign_at(of, l);
}

/* The slope of line m, less that of line l. */
TSI_INLINE int steeper(operands *of, size_t m, size_t l) {
    return determinant(of, (matrix){{l, l + 1, ZERO}, {m, m + 1, ZERO}, {ZERO, ZERO, ONE}}) *
           direction(of, l) * direction(of, m);
}

TSI_INLINE int closer(operands *of) {
    const int first = steeper(of, 3, 0);
    const int second = steeper(of, 6, 0);
    if (first == 0 || second == 0) {
        return (first != 0) - (second != 0);
    }
    /* Before it meets a steeper line, the first line is above it. */
    return -determinant(of, (matrix){{0, 1, 2}, {3, 4, 5}, {6, 7, 8}}) * direction(of, 0) *
           direction(of, 3) * direction(of, 6) * first * second;
}

/* Sets *sign, unless some line has a = b = 0. */
TSI_INLINE tsw_status decide(int *sign, operands *of, tsw_predicate predicate) {
    for (size_t l = shapes[predicate].first_line; l < shapes[predicate].count; l += 3) {
        if (direction(of, l) == 0) {
            return TSW_ERR_NOT_A_LINE;
        }
    }
    switch (predicate) {
    case TSW_SLOPE_LESS:
        *sign = steeper(of, 3, 0);
        break;
    case TSW_ABOVE: /* this determinant is c - a x - b y */
        *sign = -determinant(of, (matrix){{ONE, ZERO, 0}, {ZERO, ONE, 1}, {2, 3, 4}}) *
                direction(of, 2);
        break;
    case TSW_CLOSER:
        *sign = closer(of);
        break;
    default:
        *sign = determinant(of, (matrix){{0, 1, ONE}, {2, 3, ONE}, {4, 5, ONE}});
    }
    return TSW_OK;
}

TSI_INLINE tsw_status give(tsw_answer *answer, tsw_stage *stage, int sign, tsw_stage needed) {
    *answer = (tsw_answer)sign;
    if (stage != NULL) {
        *stage = needed;
    }
    return TSW_OK;
}

TSI_OUT_OF_LINE tsw_status test(tsw_answer *answer, tsw_stage *stage, tsw_predicate predicate,
                                tsi_values values) {
    if (answer == NULL || values.array == NULL || (uint32_t)predicate > TSW_ORIENTATION) {
        return TSW_ERR_ARGUMENT;
    }
    const size_t count = shapes[predicate].count;
    tsi_number numbers[PLACES] = {[ONE] = {.mantissa = 1}};
    tsw_status status = TSW_OK;
    for (size_t i = 0; i < count && status == TSW_OK; i++) {
        status = tsi_number_from_values(&numbers[i], values, i);
    }
    operands of = {.numbers = numbers, .stage = TSW_STAGE_FILTER};
    int sign = 0;
    if (status == TSW_OK) {
        status = decide(&sign, &of, predicate);
    }
    for (size_t i = 0; i < count; i++) {
        tsi_number_clear(&numbers[i]);
    }
    return status == TSW_OK ? give(answer, stage, sign, of.stage) : status;
}

/* --- Doubles --- */

/* Are all finite and below TSI_MODERATE in magnitude? This reads only their bits, so that not even
 * a signalling NaN raises an exception. */
TSI_INLINE bool are_moderate(const double *values, size_t count) {
    uint64_t within = TSI_SIGN_BIT;
#pragma GCC unroll 6
    for (size_t i = 0; i < count; i++) {
        within &= (tsi_double_bits(values[i]) & ~TSI_SIGN_BIT) - tsi_double_bits(TSI_MODERATE);
    }
    return within != 0;
}

TSI_OUT_OF_LINE tsw_status test_doubles(tsw_answer *answer, tsw_stage *stage,
                                        tsw_predicate predicate, const double *values) {
    operands of = {.doubles = values, .stage = TSW_STAGE_FILTER};
    int sign = 0;
    if (answer != NULL && values != NULL && (uint32_t)predicate < TSW_ORIENTATION &&
        are_moderate(values, shapes[predicate].count) && decide(&sign, &of, predicate) == TSW_OK &&
        of.stage == TSW_STAGE_FILTER) {
        return give(answer, stage, sign, TSW_STAGE_FILTER);
    }
    return test(answer, stage, predicate, (tsi_values){TSI_VALUES_D, values});
}

TSI_OUT_OF_LINE tsw_status orient_integers(tsw_answer *answer, tsw_stage *stage,
                                           const double *values) {
    const int sign = tsi_orientation_of_bits(&values[0], &values[2], &values[4]);
    return sign != TSI_UNSURE
               ? give(answer, stage, sign, TSW_STAGE_INTEGER)
               : test(answer, stage, TSW_ORIENTATION, (tsi_values){TSI_VALUES_D, values});
}

tsw_status tsw_test_d(tsw_answer *answer, tsw_stage *stage, tsw_predicate predicate,
                      const double *arguments) {
    if (TSI_RARELY(predicate != TSW_ORIENTATION || answer == NULL || arguments == NULL ||
                   !are_moderate(arguments, 6))) {
        return test_doubles(answer, stage, predicate, arguments);
    }
    const int sign = tsi_filter_orientation(&arguments[0], &arguments[2], &arguments[4]);
    return TSI_RARELY(sign == TSI_UNSURE) ? orient_integers(answer, stage, arguments)
                                          : give(answer, stage, sign, TSW_STAGE_FILTER);
}

/* --- The other types --- */

tsw_status tsw_test_i64(tsw_answer *answer, tsw_stage *stage, tsw_predicate predicate,
                        const int64_t *arguments) {
    return test(answer, stage, predicate, (tsi_values){TSI_VALUES_I64, arguments});
}

tsw_status tsw_test_q(tsw_answer *answer, tsw_stage *stage, tsw_predicate predicate,
                      const mpq_srcptr *arguments) {
    return test(answer, stage, predicate, (tsi_values){TSI_VALUES_Q, arguments});
}

tsw_status tsw_test_str(tsw_answer *answer, tsw_stage *stage, tsw_predicate predicate,
                        const char *const *arguments) {
    return test(answer, stage, predicate, (tsi_values){TSI_VALUES_STR, arguments});
}
