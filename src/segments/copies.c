/* Copies numbers from one input to another. They were checked when they were first added. */
#include "segments/copies.h"

#include "base/memory.h"

tsw_status tsi_segments_reserve(tsw_input **segments, uint64_t rows, uint64_t bits,
                                const tsw_options *options) {
    *segments = NULL;
    const tsw_status status =
        rows > TSW_MAX_ROWS ? tsi_refuse(options, TSW_LIMIT_ROWS, rows, TSW_MAX_ROWS)
                            : tsi_require_memory(options, 4 * sizeof(tsi_number) * rows + bits / 8);
    TSI_TRY(status);
    TSI_TRY(tsw_input_new(segments, TSW_SEGMENTS));
    /* Only one of the two tables may ever be touched, and the other then takes no memory. */
    tsw_input *input = *segments;
    input->columns = 4;
    input->exact = tsi_grow(NULL, &input->capacity, 4 * (size_t)rows, sizeof *input->exact);
    input->doubles =
        tsi_grow(NULL, &input->double_capacity, 4 * (size_t)rows, sizeof *input->doubles);
    if (input->exact == NULL || input->doubles == NULL) {
        tsw_input_free(input);
        *segments = NULL;
    }
    return *segments != NULL ? TSW_OK : TSW_ERR_MEMORY;
}

tsw_status tsi_segments_append(tsw_input *segments, const tsi_number *from, const tsi_number *to) {
    (void)tsi_input_numbers(segments);
    tsi_number *row = &segments->exact[4 * (size_t)segments->rows++];
    memset(row, 0, 4 * sizeof *row);
    tsw_status status = TSW_OK;
    for (int k = 0; k < 4 && status == TSW_OK; k++) {
        const tsi_number *number = k < 2 ? &from[k] : &to[k - 2];
        segments->bits += tsi_number_bits(number);
        if (number->five == TSI_NUMBER_BIG) {
            status = tsi_number_from_q(&row[k], number->big);
        } else {
            row[k] = *number;
        }
    }
    return status;
}

tsw_status tsi_segments_append_row(tsw_input *segments, const tsw_input *input, uint32_t row) {
    const double *doubles = tsi_input_doubles(input, input->rows);
    if (doubles != NULL) {
        return tsw_input_add_d(segments, &doubles[(size_t)row * input->columns], 1, 4);
    }
    const tsi_number *numbers = tsi_input_row(input, row);
    return tsi_segments_append(segments, &numbers[0], &numbers[2]);
}

static tsw_status append_rows(tsw_input *segments, const tsw_input *source, uint32_t rows) {
    const double *doubles = tsi_input_doubles(source, rows);
    if (doubles != NULL) {
        return tsw_input_add_d(segments, doubles, rows, 4);
    }
    for (uint32_t row = 0; row < rows; row++) {
        TSI_TRY(tsi_segments_append_row(segments, source, row));
    }
    return TSW_OK;
}

tsw_status tsi_segments_concatenate(tsw_input **both, const tsw_input *first, uint32_t rows,
                                    const tsw_input *other, uint32_t other_rows,
                                    const tsw_options *options) {
    if (other == NULL) {
        *both = tsi_input_hold(first);
        return TSW_OK;
    }
    tsw_status status =
        tsi_segments_reserve(both, (uint64_t)rows + other_rows, first->bits + other->bits, options);
    if (status == TSW_OK) {
        status = append_rows(*both, first, rows);
    }
    if (status == TSW_OK) {
        status = append_rows(*both, other, other_rows);
    }
    if (status != TSW_OK) {
        tsw_input_free(*both);
        *both = NULL;
    }
    return status;
}
