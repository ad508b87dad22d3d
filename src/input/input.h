/* The input as the library sees it: a table of exact numbers that have been checked, with a count
 * of those who hold it.
 *
 * A double is already exact. So points and segments that come as doubles are only checked and
 * copied, and a search can work on that copy. Their table of exact numbers is filled in when it is
 * first asked for. It has its room from the start, so asking cannot fail. */
#ifndef TSI_INPUT_INPUT_H
#define TSI_INPUT_INPUT_H

#include "number/algebraic/expression.h"
#include "number/point.h"
#include <pthread.h>
#include <stdatomic.h>
#include <topsweep/input.h>
#include <topsweep/options.h>

struct tsw_input {
    tsw_kind kind;
    tsw_numbers numbers;
    uint32_t rows, columns;
    tsi_number *exact; /* row after row; read it through tsi_input_numbers. NULL for a polygon */
    size_t capacity, error_index;

    double *doubles; /* the first `double_rows` rows, as they came */
    size_t double_capacity;
    uint32_t double_rows;
    atomic_bool deferred; /* all rows are in `doubles`, and none is in `exact` yet */
    pthread_mutex_t lock; /* held while `exact` is filled in */

    /* NULL unless some value is irrational. `exact` then has only the sign of such a value. */
    tsi_expressions *expressions;
    bool expressions_refused, projective;

    size_t without_gmp; /* so many of the first numbers are known to need no clearing */
    tsw_limit error_limit;
    uint64_t bits; /* a bound on those of all numerators and denominators together */
    tsi_point_source points;
    atomic_uint holders;
    tsw_input *self; /* the way to `holders` for those who may change nothing else */
};

/* The first `rows` rows as doubles, or NULL unless they all came so. Each is +0 or a normal number,
 * so equal values have equal bits, and no floating-point mode flushes one. Like the table of exact
 * numbers, the array may move when the user adds rows. */
static inline const double *tsi_input_doubles(const tsw_input *input, uint32_t rows) {
    return rows <= input->double_rows ? input->doubles : NULL;
}

/* One number, borrowed from the input, without filling in the table. */
tsi_number tsi_input_number(const tsw_input *input, size_t index);

/* The slow half of the next function. */
void tsi_input_fill(const tsw_input *input);

/* All exact numbers. The first call on an input of doubles takes linear time. Any thread may ask.
 */
static inline const tsi_number *tsi_input_numbers(const tsw_input *input) {
    if (atomic_load_explicit(&input->deferred, memory_order_acquire)) {
        tsi_input_fill(input);
    }
    return input->exact;
}

static inline const tsi_number *tsi_input_row(const tsw_input *input, uint32_t row) {
    return &tsi_input_numbers(input)[(size_t)row * input->columns];
}

/* The four numbers from the start of a row on, without filling in the table. The result may be
 * `room`. */
static inline const tsi_number *tsi_input_segment(tsi_number room[4], const tsw_input *input,
                                                  uint32_t row) {
    const size_t first = (size_t)row * input->columns;
    if (!atomic_load_explicit(&input->deferred, memory_order_acquire)) {
        return &input->exact[first];
    }
    for (size_t k = 0; k < 4; k++) {
        room[k] = tsi_input_number(input, first + k);
    }
    return room;
}

/* Where the address of the numbers is kept, for those who must find them after they have moved. */
static inline tsi_number *const *tsi_input_table(const tsw_input *input) {
    (void)tsi_input_numbers(input);
    return &input->exact;
}

/* For each call that reads the numbers themselves, and not only through prepared coordinates. */
static inline tsw_status tsi_require_rational(const tsw_input *input) {
    return input != NULL && input->expressions != NULL ? TSW_ERR_IRRATIONAL : TSW_OK;
}

/* Keeps the input alive until the result is given to tsw_input_free. */
tsw_input *tsi_input_hold(const tsw_input *input);

/* The lines y = a x + b for the rows (a, b) of `points`, row for row. */
tsw_status tsi_input_dual(tsw_input **lines, const tsw_input *points, const tsw_options *options);

/* The type of `points`. */
extern const tsi_point_type tsi_input_rows_as_points;

/* Of the kind and the values, the same on every machine. */
uint64_t tsi_input_digest(const tsw_input *input);

/* --- In expressions.c: the cells that are given as expressions --- */

/* Reads text that is no plain number into a cell beyond the input's rows. After a failure the
 * number needs no clearing. */
tsw_status tsi_input_read_expression(tsi_number *number, tsw_input *input, size_t cell,
                                     const char *text);

/* Drops the expressions from a cell on, and takes the field back to what it was before them. */
void tsi_input_drop_expressions(tsw_input *input, size_t first, const tsi_number_field *earlier);

/* A cell's value if it is rational, and otherwise a fraction that rounds as it does. */
void tsi_input_stand_in(mpq_ptr value, const tsw_input *input, size_t cell,
                        tsi_precision precision);

#endif
