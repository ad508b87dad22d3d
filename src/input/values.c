/* Gives the values of an input back: as numbers, as points, and as a digest. */
#include "base/bits.h"
#include "base/memory.h"
#include "base/options.h"
#include "input/input.h"
#include "number/results.h"
#include "predicates/coordinates.h"

static size_t index_of(const tsw_input *input, uint32_t row, uint32_t column) {
    return (size_t)row * input->columns + column;
}

static tsw_status cell_q(mpq_ptr value, const tsw_input *input, size_t index) {
    if (tsi_expression_at(input->expressions, index) != NULL) {
        return TSW_ERR_IRRATIONAL;
    }
    const tsi_number number = tsi_input_number(input, index);
    tsi_number_get_q(value, &number);
    return TSW_OK;
}

static double cell_d(const tsw_input *input, uint32_t row, uint32_t column) {
    const size_t index = index_of(input, row, column);
    if (tsi_expression_at(input->expressions, index) == NULL) {
        return row < input->double_rows ? input->doubles[index]
                                        : tsi_number_round(&input->exact[index]);
    }
    mpq_t near;
    mpq_init(near);
    tsi_input_stand_in(near, input, index, (tsi_precision){2, DBL_MANT_DIG});
    const double rounded = tsi_quotient_round(mpq_numref(near), mpq_denref(near));
    mpq_clear(near);
    return rounded;
}

static tsw_status row_q(const mpq_ptr *coordinates, void *owner, uint64_t row) {
    const tsw_input *input = owner;
    for (uint32_t axis = 0; axis < input->columns; axis++) {
        TSI_TRY(cell_q(coordinates[axis], input, index_of(input, (uint32_t)row, axis)));
    }
    return TSW_OK;
}

static tsw_status row_near(const mpq_ptr *coordinates, void *owner, uint64_t row,
                           tsi_precision precision) {
    const tsw_input *input = owner;
    for (uint32_t axis = 0; axis < input->columns; axis++) {
        tsi_input_stand_in(coordinates[axis], input, index_of(input, (uint32_t)row, axis),
                           precision);
    }
    return TSW_OK;
}

static tsw_status row_d(double *coordinates, void *owner, uint64_t row) {
    const tsw_input *input = owner;
    for (uint32_t axis = 0; axis < input->columns; axis++) {
        coordinates[axis] = cell_d(input, (uint32_t)row, axis);
    }
    return TSW_OK;
}

const tsi_point_type tsi_input_rows_as_points = {row_q, row_d, row_near};

tsw_point tsw_input_point(const tsw_input *points, uint32_t row) {
    if (row >= tsw_input_rows(points) ||
        (points->kind != TSW_POINTS && points->kind != TSW_SPACE_POINTS)) {
        return tsi_no_point(TSW_ERR_ARGUMENT);
    }
    return tsi_point_of(&points->points, row);
}

static uint64_t digest_integer(uint64_t digest, mpz_srcptr integer) {
    const size_t words = (mpz_sizeinbase(integer, 2) + 31) / 32;
    const size_t per_limb = GMP_NUMB_BITS / 32;
    digest = tsi_digest(digest, (uint64_t)((int64_t)words * mpz_sgn(integer)));
    for (size_t i = 0; i < words; i++) {
        const mp_limb_t limb = mpz_getlimbn(integer, (mp_size_t)(i / per_limb));
        digest = tsi_digest(digest, (uint32_t)(limb >> (32 * (i % per_limb))));
    }
    return digest;
}

uint64_t tsi_input_digest(const tsw_input *input) {
    uint64_t digest = tsi_digest(tsi_digest(input->kind, input->rows), input->columns);
    const tsi_number *numbers = tsi_input_numbers(input);
    for (size_t i = 0; numbers != NULL && i < (size_t)input->rows * input->columns; i++) {
        const tsi_number *number = &numbers[i];
        digest =
            tsi_digest(digest, ((uint64_t)(uint32_t)number->two << 32) | (uint32_t)number->five);
        if (number->five == TSI_NUMBER_BIG) {
            digest = digest_integer(digest, mpq_numref(number->big));
            digest = digest_integer(digest, mpq_denref(number->big));
        } else {
            digest = tsi_digest(digest, (uint64_t)number->mantissa);
        }
        const tsi_expression *expression = tsi_expression_at(input->expressions, i);
        for (const char *at = expression != NULL ? expression->text : ""; *at != '\0'; at++) {
            digest = tsi_digest(digest, (unsigned char)*at);
        }
    }
    return input->projective ? tsi_digest(digest, 1) : digest;
}

static bool has_cell(const tsw_input *input, uint32_t row, uint32_t column) {
    return input != NULL && row < input->rows && column < input->columns;
}

tsw_status tsw_input_value_q(mpq_ptr value, const tsw_input *input, uint32_t row, uint32_t column) {
    if (value == NULL || !has_cell(input, row, column)) {
        return TSW_ERR_ARGUMENT;
    }
    return input->kind == TSW_NGON ? TSW_ERR_IRRATIONAL
                                   : cell_q(value, input, index_of(input, row, column));
}

tsw_status tsw_input_value_d(double *value, const tsw_input *input, uint32_t row, uint32_t column) {
    if (value == NULL || !has_cell(input, row, column)) {
        return TSW_ERR_ARGUMENT;
    }
    if (input->kind != TSW_NGON) {
        *value = cell_d(input, row, column);
        return TSW_OK;
    }
    const tsi_coordinates corner = {.points = 1, .corners = input->rows, .source = &row};
    tsi_predicates predicates;
    double xy[2] = {0, 0};
    tsw_status status = tsi_predicates_init_brief(&predicates, &corner);
    if (status == TSW_OK) {
        status = tsi_implicit_get_d(xy, &predicates, tsi_explicit_point(0));
        tsi_predicates_clear(&predicates);
    }
    *value = xy[column];
    return status;
}

static tsw_status copy_text(char **copy, const char *text) {
    *copy = tsi_allocate(strlen(text) + 1, 1);
    if (*copy == NULL) {
        return TSW_ERR_MEMORY;
    }
    memcpy(*copy, text, strlen(text) + 1);
    return TSW_OK;
}

tsw_status tsw_input_value_str(char **value, const tsw_input *input, uint32_t row, uint32_t column,
                               uint32_t digits) {
    const tsi_expression *expression =
        has_cell(input, row, column)
            ? tsi_expression_at(input->expressions, index_of(input, row, column))
            : NULL;
    if (expression != NULL && value != NULL && digits == TSW_ALL_DIGITS) {
        return copy_text(value, expression->text);
    }
    tsi_results exact;
    tsi_results_init(&exact, 1);
    tsw_status status = TSW_OK;
    if (expression == NULL) {
        status = tsw_input_value_q(exact.value[0], input, row, column);
    } else if (value != NULL && tsi_digits_valid(digits)) {
        tsi_input_stand_in(exact.value[0], input, index_of(input, row, column),
                           (tsi_precision){10, digits});
    }
    return tsi_results_to_str(&value, &exact, digits, status);
}
