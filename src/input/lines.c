/* Prepares whole lines. Each row becomes three coprime integers with a fixed sign, so equal lines
 * have equal triples. Sorting them into the order of the leftmost cut then brings duplicates
 * together, and numbers the rest. */
#include "base/memory.h"
#include "input/irrational.h"

typedef struct row_lines {
    tsi_triple *line;
    mpz_t value;
} row_lines;

/* The usual row a, b, of short decimals or of doubles of like size, needs no fractions: the least
 * 2^i 5^j that makes integers of -a, 1 and -b leaves them coprime. False for any other row. */
static bool set_short_line(tsi_triple *line, const tsi_number row[2]) {
    const tsi_number one = tsi_number_from_parts(1, 0, 0);
    const tsi_number *const entry[3] = {&row[0], &one, &row[1]};
    int32_t scale[2] = {INT32_MAX, INT32_MAX};
    int64_t integer[3];
    for (int k = 0; k < 3; k++) {
        tsi_number_fit_scale(scale, entry[k]);
    }
    for (int k = 0; k < 3; k++) {
        if (!tsi_number_get_integer(&integer[k], entry[k], scale[0], scale[1])) {
            return false;
        }
    }
    for (int k = 0; k < 3; k++) {
        tsi_integer_set_i64(line->c[k], k == 1 ? integer[k] : -integer[k]);
    }
    return true;
}

static void set_line(tsi_triple *line, const tsw_input *input, uint32_t row, mpq_t scratch[3]) {
    if (input->columns == 2 && set_short_line(line, tsi_input_row(input, row))) {
        return;
    }
    for (uint32_t column = 0; column < input->columns; column++) {
        tsi_number_get_q(scratch[column], &tsi_input_row(input, row)[column]);
    }
    if (input->columns == 2) {
        /* a x + b = y is a x - y = -b. */
        mpq_neg(scratch[2], scratch[1]);
        mpq_set_si(scratch[1], -1, 1);
    }
    tsi_triple_set_q(line, scratch[0], scratch[1], scratch[2]);
    mpz_neg(line->c[2], line->c[2]);
    tsi_triple_reduce(line, mpq_numref(scratch[0]));
    if (mpz_sgn(line->c[1]) < 0 || (mpz_sgn(line->c[1]) == 0 && mpz_sgn(line->c[0]) > 0)) {
        tsi_triple_negate(line);
    }
}

static uint64_t falling_slope(void *context, uint32_t row) {
    const tsi_triple *line = &((const row_lines *)context)->line[row];
    if (mpz_sgn(line->c[1]) == 0) {
        return mpz_sgn(line->c[0]) != 0 ? 0 : UINT64_MAX;
    }
    return tsi_scaled_key(
        tsi_scaled_divide(tsi_integer_to_scaled(line->c[0]), tsi_integer_to_scaled(line->c[1])));
}

static bool is_at_infinity(const tsi_triple *line) {
    return mpz_sgn(line->c[1]) == 0 && mpz_sgn(line->c[0]) == 0;
}

/* As in the leftmost cut: steepest first, and parallels from the bottom. The line at infinity is
 * last. */
static int compare_lines(void *context, uint32_t earlier, uint32_t later) {
    row_lines *rows = context;
    const tsi_triple *a = &rows->line[earlier];
    const tsi_triple *b = &rows->line[later];
    if (is_at_infinity(a) || is_at_infinity(b)) {
        return is_at_infinity(a) - is_at_infinity(b);
    }
    tsi_triple_minor(rows->value, a, b, 0, 1);
    if (mpz_sgn(rows->value) != 0) {
        return mpz_sgn(rows->value);
    }
    if (mpz_sgn(a->c[1]) != 0) {
        tsi_triple_minor(rows->value, a, b, 1, 2);
    } else {
        tsi_triple_minor(rows->value, a, b, 2, 0);
    }
    return mpz_sgn(rows->value);
}

/* Moves the first row's triple of each line into a new array. NULL on failure. */
static tsi_triple *take_distinct(const tsi_prepared_input *prepared, tsi_triple *row_line) {
    tsi_triple *distinct = tsi_triples_new(prepared->distinct);
    for (uint32_t line = 0; distinct != NULL && line < prepared->distinct; line++) {
        for (int k = 0; k < 3; k++) {
            mpz_swap(distinct[line].c[k],
                     row_line[*tsi_lists_items(&prepared->line_rows, line)].c[k]);
        }
    }
    return distinct;
}

tsw_status tsi_prepare_lines(tsi_prepared_input *prepared, const tsw_input *input,
                             const tsw_options *options) {
    /* Each of a line's three integers is at most as long as its row's numbers together. */
    const uint64_t digits = input->bits / 2 / ((uint64_t)input->rows + 1);
    tsw_status status = tsi_prepared_begin(prepared, input, 300 + digits, options);
    if (status != TSW_OK) {
        return status;
    }
    if (input->expressions != NULL) {
        return tsi_find_irrational_lines(prepared, options);
    }
    row_lines rows = {.line = tsi_triples_new(input->rows)};
    if (rows.line == NULL) {
        return TSW_ERR_MEMORY;
    }
    mpq_t scratch[3];
    mpq_inits(scratch[0], scratch[1], scratch[2], NULL);
    for (uint32_t row = 0; row < input->rows && status == TSW_OK; row++) {
        set_line(&rows.line[row], input, row, scratch);
        status = tsi_report_preparing(options, row);
    }
    mpq_clears(scratch[0], scratch[1], scratch[2], NULL);
    mpz_init(rows.value);
    if (status == TSW_OK) {
        status = tsi_lists_group(&prepared->line_rows, &prepared->distinct, input->rows,
                                 falling_slope, compare_lines, &rows, options);
    }
    mpz_clear(rows.value);
    if (status == TSW_OK) {
        tsi_prepared_find_infinity(prepared);
    }
    tsi_triple *distinct = status == TSW_OK ? take_distinct(prepared, rows.line) : NULL;
    tsi_triples_free(rows.line, input->rows);
    if (status != TSW_OK) {
        return status;
    }
    return distinct != NULL ? tsi_coordinates_set_lines(&prepared->coordinates, distinct,
                                                        prepared->distinct, options)
                            : TSW_ERR_MEMORY;
}
