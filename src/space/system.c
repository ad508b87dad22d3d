/* Converts each row to coprime integers. Duplicates are then the rows with the same trace on the
 * whole space. */
#include "space/system.h"

#include "base/memory.h"

enum { ROWS_PER_REPORT = 1 << 14 };

void tsi_row_vector(tsi_vector *vector, const tsw_input *input, uint32_t row,
                    const tsi_number *origin, tsi_vector_context *context) {
    const uint32_t dimension = tsi_input_dimension(input);
    const tsi_number *numbers = tsi_input_row(input, row);
    mpq_t value[TSI_MOST_WIDTH];
    mpq_ptr last = value[dimension];
    mpq_init(last);
    for (uint32_t k = 0; k < dimension; k++) {
        mpq_init(value[k]);
        tsi_number_get_q(value[k], &numbers[k]);
        if (origin != NULL) {
            tsi_number_get_q(last, &origin[k]);
            mpq_sub(value[k], value[k], last);
        }
    }
    if (input->kind == TSW_PLANES) {
        tsi_number_get_q(last, &numbers[dimension]);
        mpq_neg(last, last);
    } else {
        mpq_set_ui(last, 1, 1);
    }
    tsi_vector_set_q(vector, value, dimension + 1, context);
    for (uint32_t k = 0; k <= dimension; k++) {
        mpq_clear(value[k]);
    }
}

tsw_status tsi_system_init(tsi_system *system, uint32_t width, uint32_t capacity, uint32_t bits,
                           const tsw_options *options) {
    *system = (tsi_system){.width = width};
    const tsw_status status = tsi_require_memory(
        options, (uint64_t)capacity * (sizeof(tsi_vector) + width * (bits / 8 + UINT64_C(32))));
    if (status != TSW_OK) {
        return status;
    }
    system->capacity = capacity;
    system->vector = tsi_vectors_new(capacity);
    return system->vector != NULL ? TSW_OK : TSW_ERR_MEMORY;
}

void tsi_system_clear(tsi_system *system) {
    tsi_vectors_free(system->vector, system->capacity);
    free(system->number_of);
    free(system->opposite);
    tsi_lists_clear(&system->rows_of);
    *system = (tsi_system){0};
}

/* In `space`, member i is row i. Each vector is that of its first row. */
static void keep_distinct(tsi_system *system, const tsi_flat *space) {
    uint32_t *group_of = system->number_of; /* until a row's number replaces its group */
    for (uint32_t group = 0; group < space->groups; group++) {
        for (uint32_t i = space->start[group]; i < space->start[group + 1]; i++) {
            group_of[space->order[i]] = group;
        }
    }
    uint32_t *start = system->rows_of.start;
    for (uint32_t row = 0; row < system->rows; row++) {
        const uint32_t group = group_of[row];
        const uint32_t first = space->label[group];
        system->number_of[row] = first == row ? system->count : system->number_of[first];
        system->opposite[row] = space->negated[row] != space->negated[first];
        if (first == row) {
            uint32_t *rows = &system->rows_of.item[start[system->count]];
            const uint32_t size = space->start[group + 1] - space->start[group];
            memcpy(rows, &space->order[space->start[group]], size * sizeof *rows);
            tsi_sort_ascending(rows, size);
            start[system->count + 1] = start[system->count] + size;
            tsi_vector_set(&system->vector[system->count], &system->vector[row]);
            tsi_system_keep(system);
        }
    }
}

static tsw_status read_rows(tsi_system *system, tsi_descent *descent, const tsw_input *input,
                            const tsw_options *options) {
    tsi_flat *space = &descent->level[0];
    tsi_basis_set_axes(&space->basis, system->width, UINT32_MAX);
    tsw_status status = TSW_OK;
    for (uint32_t row = 0; row < input->rows && status == TSW_OK; row++) {
        tsi_row_vector(&system->vector[row], input, row,
                       input->kind == TSW_PLANES ? NULL : tsi_input_numbers(input),
                       &descent->context);
        (void)tsi_flat_add(space, &system->vector[row], row, true);
        status =
            row % ROWS_PER_REPORT == ROWS_PER_REPORT - 1 ? tsi_options_report(options, 0) : TSW_OK;
    }
    if (status == TSW_OK) {
        tsi_flat_group(space, descent);
        keep_distinct(system, space);
    }
    return status;
}

tsw_status tsi_system_read(tsi_system *system, const tsw_input *input, const tsw_options *options) {
    const uint32_t rows = input->rows;
    /* An entry is at most as long as the numbers of its row and of the origin together. */
    const uint32_t bits = (uint32_t)(2 * input->bits / ((uint64_t)rows + 1));
    tsw_status status =
        tsi_system_init(system, tsi_input_dimension(input) + 1, rows, bits, options);
    if (status == TSW_OK) {
        status = tsi_require_memory(options, 2 * tsi_descent_size(1, rows, bits));
    }
    if (status != TSW_OK) {
        return status;
    }
    system->rows = rows;
    system->number_of = tsi_allocate(rows, sizeof *system->number_of);
    system->opposite = tsi_allocate(rows, sizeof *system->opposite);
    tsi_descent *descent = tsi_descent_new(1, rows);
    const bool allocated = tsi_lists_init(&system->rows_of, rows, rows) == TSW_OK &&
                           system->number_of != NULL && system->opposite != NULL && descent != NULL;
    status = allocated ? read_rows(system, descent, input, options) : TSW_ERR_MEMORY;
    tsi_descent_free(descent);
    return status;
}

tsi_rank tsi_system_rank(const tsi_system *system) {
    tsi_vector_context context;
    tsi_span_finder span;
    tsi_vector_context_init(&context);
    tsi_basis_init(&span.null_space);
    tsi_span_start(&span, system->width);
    for (uint32_t i = 0; i < system->count && span.rank < system->width; i++) {
        (void)tsi_span_add(&span, &system->vector[i], &context);
    }
    tsi_basis_clear(&span.null_space);
    tsi_vector_context_clear(&context);
    return (tsi_rank){span.rank, span.axes};
}
