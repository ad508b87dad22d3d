/* The input object. It checks each row, and converts each number to an exact form at most once. A
 * sweep holds a counted reference to the input, so the user may free it at any time. */
#include "input/input.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/options.h"

/* The memory at hand is checked each time that the numbers have grown by this many bits. */
#define BITS_BETWEEN_CHECKS (UINT64_C(1) << 26)

tsi_number tsi_input_number(const tsw_input *input, size_t index) {
    if (index >= (size_t)input->double_rows * input->columns) {
        return input->exact[index];
    }
    tsi_number number;
    (void)tsi_number_from_d(&number, input->doubles[index]);
    return number;
}

void tsi_input_fill(const tsw_input *input) {
    tsw_input *own = input->self;
    pthread_mutex_lock(&own->lock);
    if (atomic_load(&own->deferred)) {
        for (size_t i = 0; i < (size_t)own->rows * own->columns; i++) {
            (void)tsi_number_from_d(&own->exact[i], own->doubles[i]);
        }
        atomic_store(&own->deferred, false);
    }
    pthread_mutex_unlock(&own->lock);
}

static tsw_status create(tsw_input **input, tsw_kind kind, bool valid) {
    if (input == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    *input = NULL;
    if (!valid) {
        return TSW_ERR_ARGUMENT;
    }
    tsw_input *fresh = tsi_allocate(1, sizeof *fresh);
    if (fresh == NULL) {
        return TSW_ERR_MEMORY;
    }
    if (pthread_mutex_init(&fresh->lock, NULL) != 0) {
        free(fresh);
        return TSW_ERR_MEMORY;
    }
    fresh->kind = kind;
    fresh->points = (tsi_point_source){&tsi_input_rows_as_points, fresh, 2};
    fresh->self = fresh;
    atomic_init(&fresh->holders, 1);
    atomic_init(&fresh->deferred, false);
    *input = fresh;
    return TSW_OK;
}

tsw_status tsw_input_new(tsw_input **input, tsw_kind kind) {
    return create(input, kind, kind >= TSW_LINES && kind <= TSW_SPACE_POINTS && kind != TSW_NGON);
}

tsw_status tsw_input_new_ngon(tsw_input **input, uint32_t corners) {
    const tsw_status status = create(input, TSW_NGON, corners >= 1 && corners <= TSW_MAX_NGON);
    if (status == TSW_OK) {
        (*input)->rows = corners;
        (*input)->columns = 2;
    }
    return input != NULL && corners > TSW_MAX_NGON ? TSW_ERR_TOO_LARGE : status;
}

tsw_input *tsi_input_hold(const tsw_input *input) {
    atomic_fetch_add(&input->self->holders, 1);
    return input->self;
}

static void clear_numbers(tsi_number *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (numbers[i].five == TSI_NUMBER_BIG) {
            tsi_number_clear(&numbers[i]);
        }
    }
}

void tsw_input_free(tsw_input *input) {
    if (input == NULL || atomic_fetch_sub(&input->holders, 1) > 1) {
        return;
    }
    if (input->exact != NULL) {
        clear_numbers(&input->exact[input->without_gmp],
                      (size_t)input->rows * input->columns - input->without_gmp);
    }
    tsi_input_drop_expressions(input, 0, NULL);
    pthread_mutex_destroy(&input->lock);
    free(input->exact);
    free(input->doubles);
    free(input);
}

tsw_status tsw_input_set_numbers(tsw_input *input, tsw_numbers numbers) {
    if (input == NULL || (uint32_t)numbers > TSW_NUMBERS_BINARY) {
        return TSW_ERR_ARGUMENT;
    }
    input->numbers = numbers;
    return TSW_OK;
}

tsw_status tsw_input_set_projective(tsw_input *lines) {
    if (lines == NULL || lines->kind != TSW_LINES) {
        return TSW_ERR_ARGUMENT;
    }
    lines->projective = true;
    return TSW_OK;
}

bool tsw_input_projective(const tsw_input *lines) {
    return lines != NULL && lines->projective;
}

static bool is_in_space(tsw_kind kind) {
    return kind == TSW_PLANES || kind == TSW_SPACE_POINTS;
}

static bool takes_columns(const tsw_input *input, size_t columns) {
    static const size_t usual[] = {[TSW_LINES] = 2,
                                   [TSW_GRAPH] = 2,
                                   [TSW_SEGMENTS] = 4,
                                   [TSW_HALFPLANES] = 3,
                                   [TSW_CIRCLES] = 3};
    if (input->kind == TSW_NGON) {
        return false;
    }
    if (input->columns > 0) {
        return columns == input->columns;
    }
    if (is_in_space(input->kind)) {
        return columns > (input->kind == TSW_PLANES);
    }
    return columns == usual[input->kind] || (input->kind == TSW_LINES && columns == 3);
}

static tsw_status check_row(const tsw_input *input, const tsi_number *row, size_t columns) {
    const tsw_kind kind = input->kind;
    if (kind == TSW_CIRCLES) {
        return tsi_number_sign(&row[2]) < 0 ? TSW_ERR_NEGATIVE_RADIUS : TSW_OK;
    }
    if (kind != TSW_PLANES && (kind == TSW_SPACE_POINTS || columns != 3)) {
        return TSW_OK;
    }
    bool flat = true;
    for (size_t k = 0; k + !input->projective < columns; k++) {
        flat = flat && tsi_number_sign(&row[k]) == 0;
    }
    return flat ? TSW_ERR_NOT_A_LINE : TSW_OK;
}

/* Until the next check, GMP takes at most some 100 bytes for each 64 bits. */
static tsw_status count_bits(uint64_t *bits, uint64_t more) {
    if (*bits / BITS_BETWEEN_CHECKS != (*bits + more) / BITS_BETWEEN_CHECKS &&
        tsi_require_memory(NULL, 2 * BITS_BETWEEN_CHECKS) != TSW_OK) {
        return TSW_ERR_TOO_LARGE;
    }
    *bits += more;
    return TSW_OK;
}

/* After a failure the number needs no clearing. */
static tsw_status read_number(tsi_number *number, uint64_t *bits, tsw_input *input,
                              tsi_values values, size_t index) {
    tsw_status status = tsi_number_from_values(number, values, index);
    if (status == TSW_ERR_SYNTAX) {
        status = tsi_input_read_expression(number, input, (size_t)(number - input->exact),
                                           ((const char *const *)values.array)[index]);
    }
    if (status == TSW_OK && input->numbers == TSW_NUMBERS_BINARY && values.type != TSI_VALUES_D) {
        const double rounded = tsi_number_round(number);
        tsi_number_clear(number);
        status = tsi_number_from_d(number, rounded);
    }
    if (status == TSW_OK) {
        status = count_bits(bits, tsi_number_bits(number));
    }
    if (status != TSW_OK) {
        tsi_number_clear(number);
    }
    return status;
}

/* Converts `count` values into the room after the last row. */
static tsw_status add_exact(tsw_input *input, tsi_values values, size_t count, size_t columns) {
    (void)tsi_input_numbers(input);
    tsi_number *fresh = &input->exact[input->rows * columns];
    uint64_t bits = input->bits;
    for (size_t i = 0, column = 1; i < count; i++, column++) {
        size_t fault = i;
        tsw_status status = read_number(&fresh[i], &bits, input, values, i);
        if (status == TSW_OK && column == columns) {
            column = 0;
            fault = i + 1 - columns;
            status = check_row(input, &fresh[fault], columns);
        }
        if (status != TSW_OK) {
            input->error_index = fault;
            clear_numbers(fresh, i + 1);
            return status;
        }
    }
    input->bits = bits;
    return TSW_OK;
}

/* Copies doubles, with +0 for -0, and adds to *bits. Returns false if one is not finite or is
 * subnormal. The loop has no branch on the values. */
static bool copy_any_doubles(double *to, uint64_t *bits, const double *from, size_t count) {
    uint64_t odd = 0;
    uint64_t shifts = 0;
    for (size_t i = 0; i < count; i++) {
        const uint64_t given = tsi_double_bits(from[i]);
        const uint64_t unless_zero = 0 - (uint64_t)(given << 1 != 0);
        const int64_t exponent = (int64_t)(given << 1 >> 53);
        odd |= (uint64_t)((exponent - 1) | (2046 - exponent)) & unless_zero;
        shifts += (uint64_t)llabs(exponent - 1075) & unless_zero;
        to[i] = tsi_bits_double(given & unless_zero);
    }
    if ((odd & TSI_SIGN_BIT) != 0) {
        return false;
    }
    *bits += 54 * (uint64_t)count + shifts; /* each is a 53-bit integer, shifted */
    return true;
}

/* The same. A block of usual doubles, from 2^-459 to below 2^53 in magnitude, needs fewer
 * operations, and compilers turn those into vector code. */
static bool copy_doubles(double *restrict to, uint64_t *bits, const double *restrict from,
                         size_t count) {
    enum { BLOCK = 32, MOST_SHIFT = 511 };
    uint64_t sum = 0;
    bool finite = true;
    size_t first = 0;
    for (; count - first >= BLOCK; first += BLOCK) {
        uint64_t any = 0;
        uint64_t shifts = 0;
        for (size_t k = 0; k < BLOCK; k++) {
            const uint64_t given = tsi_double_bits(from[first + k]);
            const uint64_t shift = 1075 - (given << 1 >> 53);
            any |= shift;
            shifts += shift;
            memcpy(&to[first + k], &given, sizeof given);
        }
        if (any <= MOST_SHIFT) {
            sum += UINT64_C(54) * BLOCK + shifts;
        } else {
            finite &= copy_any_doubles(&to[first], &sum, &from[first], BLOCK);
        }
    }
    finite &= copy_any_doubles(&to[first], &sum, &from[first], count - first);
    *bits = sum;
    return finite;
}

/* Points and segments need no check beyond that of each number. */
static tsw_status add_doubles(tsw_input *input, tsi_values values, size_t count, size_t columns) {
    const size_t held = input->rows * columns;
    double *room = tsi_grow(input->doubles, &input->double_capacity, held + count, sizeof *room);
    if (room == NULL) {
        return TSW_ERR_MEMORY;
    }
    input->doubles = room;
    uint64_t bits = 0;
    if (!copy_doubles(&room[held], &bits, values.array, count)) {
        return add_exact(input, values, count, columns);
    }
    const tsw_status status = count_bits(&input->bits, bits);
    if (status == TSW_OK) {
        input->double_rows += (uint32_t)(count / columns);
        atomic_store_explicit(&input->deferred, true, memory_order_release);
    }
    return status;
}

/* The same work as add_exact, in a loop without calls. That is left to name any fault. */
static tsw_status add_decimals(tsw_input *input, tsi_values values, size_t count, size_t columns) {
    const tsw_decimal *given = values.array;
    (void)tsi_input_numbers(input);
    tsi_number *fresh = &input->exact[input->rows * columns];
    uint64_t powers = 0;
    for (size_t i = 0; i < count; i++) {
        if (!tsi_decimal_is_valid(given[i])) {
            return add_exact(input, values, count, columns);
        }
        fresh[i] = tsi_number_from_parts(given[i].digits, given[i].exponent, given[i].exponent);
        powers += (uint64_t)abs(given[i].exponent);
    }
    for (size_t i = 0; i < count && input->kind != TSW_POINTS && input->kind != TSW_SEGMENTS;
         i += columns) {
        if (check_row(input, &fresh[i], columns) != TSW_OK) {
            return add_exact(input, values, count, columns);
        }
    }
    return count_bits(&input->bits, 66 * (uint64_t)count + powers * 10 / 3);
}

/* Values stay doubles for as long as all rows have come so. */
static tsw_status add_values(tsw_input *input, tsi_values values, size_t count, size_t columns) {
    if (values.type == TSI_VALUES_D && (input->kind == TSW_POINTS || input->kind == TSW_SEGMENTS) &&
        (input->rows == 0 || atomic_load(&input->deferred))) {
        return add_doubles(input, values, count, columns);
    }
    return values.type == TSI_VALUES_DECIMAL && input->numbers == TSW_NUMBERS_EXACT
               ? add_decimals(input, values, count, columns)
               : add_exact(input, values, count, columns);
}

static tsw_status add(tsw_input *input, tsi_values values, size_t rows, size_t columns) {
    if (input == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    input->error_index = 0;
    input->error_limit = TSW_LIMIT_NONE;
    if (!takes_columns(input, columns) || (values.array == NULL && rows > 0)) {
        return TSW_ERR_ARGUMENT;
    }
    if (rows > TSW_MAX_ROWS - input->rows) {
        input->error_limit = TSW_LIMIT_ROWS;
        return TSW_ERR_TOO_LARGE;
    }
    if (is_in_space(input->kind) && columns - (input->kind == TSW_PLANES) > TSW_MAX_DIMENSION) {
        input->error_limit = TSW_LIMIT_DIMENSION;
        return TSW_ERR_TOO_LARGE;
    }
    if (rows == 0) {
        input->columns = is_in_space(input->kind) ? (uint32_t)columns : input->columns;
        return TSW_OK;
    }
    tsi_number *table =
        tsi_grow(input->exact, &input->capacity, (input->rows + rows) * columns, sizeof *table);
    if (table == NULL) {
        return TSW_ERR_MEMORY;
    }
    input->exact = table;
    const tsw_status status = add_values(input, values, rows * columns, columns);
    if (status != TSW_OK) {
        input->error_limit = status == TSW_ERR_TOO_LARGE ? TSW_LIMIT_MEMORY : TSW_LIMIT_NONE;
        return status;
    }
    if (input->without_gmp == input->rows * columns &&
        (values.type == TSI_VALUES_D || values.type == TSI_VALUES_DECIMAL)) {
        input->without_gmp += rows * columns;
    }
    input->rows += (uint32_t)rows;
    input->columns = input->points.dimension = (uint32_t)columns;
    return TSW_OK;
}

tsw_status tsw_input_add_d(tsw_input *input, const double *values, size_t rows, size_t columns) {
    return add(input, (tsi_values){TSI_VALUES_D, values}, rows, columns);
}

tsw_status tsw_input_add_i64(tsw_input *input, const int64_t *values, size_t rows, size_t columns) {
    return add(input, (tsi_values){TSI_VALUES_I64, values}, rows, columns);
}

tsw_status tsw_input_add_q(tsw_input *input, const mpq_srcptr *values, size_t rows,
                           size_t columns) {
    return add(input, (tsi_values){TSI_VALUES_Q, values}, rows, columns);
}

tsw_status tsw_input_add_str(tsw_input *input, const char *const *values, size_t rows,
                             size_t columns) {
    const bool had_field = input != NULL && input->expressions != NULL;
    tsi_number_field before;
    if (had_field) {
        before = input->expressions->field;
    }
    const tsw_status status = add(input, (tsi_values){TSI_VALUES_STR, values}, rows, columns);
    if (status != TSW_OK && input != NULL) {
        tsi_input_drop_expressions(input, (size_t)input->rows * input->columns,
                                   had_field ? &before : NULL);
    }
    return status;
}

tsw_status tsw_input_add_decimal(tsw_input *input, const tsw_decimal *values, size_t rows,
                                 size_t columns) {
    return add(input, (tsi_values){TSI_VALUES_DECIMAL, values}, rows, columns);
}

tsw_status tsi_input_dual(tsw_input **lines, const tsw_input *points, const tsw_options *options) {
    *lines = NULL;
    TSI_TRY(tsi_require_rational(points));
    tsw_status status = create(lines, TSW_LINES, points != NULL && points->kind == TSW_POINTS);
    if (status != TSW_OK || points->rows == 0) {
        return status;
    }
    const size_t count = 2 * (size_t)points->rows;
    tsw_input *dual = *lines;
    status = tsi_require_memory(options, count * sizeof *dual->exact + points->bits);
    if (status == TSW_OK) {
        dual->exact = tsi_allocate(count, sizeof *dual->exact);
        status = dual->exact != NULL ? TSW_OK : TSW_ERR_MEMORY;
    }
    dual->capacity = count;
    dual->rows = points->rows;
    dual->columns = 2;
    dual->bits = points->bits;
    for (size_t i = 0; i < count && status == TSW_OK; i++) {
        const tsi_number number = tsi_input_number(points, i);
        if (number.five == TSI_NUMBER_BIG) {
            status = tsi_number_from_q(&dual->exact[i], number.big);
        } else {
            dual->exact[i] = number;
        }
    }
    if (status != TSW_OK) {
        tsw_input_free(dual);
        *lines = NULL;
    }
    return status;
}

size_t tsw_input_error_index(const tsw_input *input) {
    return input != NULL ? input->error_index : 0;
}

tsw_limit tsw_input_error_limit(const tsw_input *input) {
    return input != NULL ? input->error_limit : TSW_LIMIT_NONE;
}

tsw_kind tsw_input_kind(const tsw_input *input) {
    return input != NULL ? input->kind : (tsw_kind)0;
}

uint32_t tsw_input_rows(const tsw_input *input) {
    return input != NULL ? input->rows : 0;
}

uint32_t tsw_input_columns(const tsw_input *input) {
    return input != NULL ? input->columns : 0;
}
