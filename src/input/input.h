/* The input as the library sees it: a table of exact numbers that have been checked, with a count
 * of those who hold it. */
#ifndef TSI_INPUT_INPUT_H
#define TSI_INPUT_INPUT_H

#include "number/number.h"
#include "number/point.h"
#include <stdatomic.h>
#include <topsweep/input.h>
#include <topsweep/options.h>

struct tsw_input {
    tsw_kind kind;
    tsw_numbers numbers;
    uint32_t rows, columns;
    tsi_number *value; /* row after row; NULL for a regular polygon */
    size_t capacity, error_index;
    tsw_limit error_limit;
    uint64_t bits; /* of all numbers together, by tsi_number_bits */
    tsi_point_source points;
    atomic_uint holders;
    tsw_input *self; /* the way to `holders` for those who may change nothing else */
};

static inline const tsi_number *tsi_input_row(const tsw_input *input, uint32_t row) {
    return &input->value[(size_t)row * input->columns];
}

/* Keeps the input alive until the result is given to tsw_input_free. */
tsw_input *tsi_input_hold(const tsw_input *input);

/* The lines y = a x + b for the rows (a, b) of `points`, row for row. */
tsw_status tsi_input_dual(tsw_input **lines, const tsw_input *points, const tsw_options *options);

/* Of the kind and the values, the same on every machine. */
uint64_t tsi_input_digest(const tsw_input *input);

#endif
