#include "tests/support/rows.h"

#include "tests/support/expect.h"

#include <stdlib.h>

static _Thread_local const test_rows *described;

static void describe(FILE *stream, const void *subject) {
    rows_print(stream, subject);
}

void rows_init(test_rows *rows, tsw_kind kind, uint32_t columns) {
    *rows = (test_rows){.kind = kind, .columns = columns};
    described = rows;
    test_describe(describe, rows);
}

void rows_clear(test_rows *rows) {
    if (rows == described) {
        test_describe(NULL, NULL);
    }
    for (size_t i = 0; i < (size_t)rows->count * rows->columns; i++) {
        mpq_clear(rows->values[i]);
    }
    free(rows->values);
    rows->values = NULL;
    rows->count = 0;
}

uint32_t rows_add(test_rows *rows) {
    rows->values = test_extend(rows->values, rows->count, rows->columns * sizeof(mpq_t));
    for (uint32_t column = 0; column < rows->columns; column++) {
        mpq_init(rows_at(rows, rows->count, column));
    }
    return rows->count++;
}

uint32_t rows_add_integers(test_rows *rows, const int32_t *values) {
    const uint32_t row = rows_add(rows);
    for (uint32_t column = 0; column < rows->columns; column++) {
        mpq_set_si(rows_at(rows, row, column), values[column], 1);
    }
    return row;
}

void rows_add_text(test_rows *rows, const char *text) {
    char first = 0;
    while (sscanf(text, " %c", &first) == 1) {
        const uint32_t row = rows_add(rows);
        for (uint32_t column = 0; column < rows->columns; column++) {
            int used = 0;
            EXPECT(gmp_sscanf(text, "%Qd%n", rows_at(rows, row, column), &used) == 1);
            mpq_canonicalize(rows_at(rows, row, column));
            text += used;
        }
    }
}

tsw_input *rows_input(const test_rows *rows) {
    const size_t total = (size_t)rows->count * rows->columns;
    mpq_srcptr *values = test_allocate(total, sizeof(mpq_srcptr));
    for (size_t i = 0; i < total; i++) {
        values[i] = rows->values[i];
    }
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, rows->kind));
    if (rows->count > 0) {
        EXPECT_OK(tsw_input_add_q(input, values, rows->count, rows->columns));
    }
    free(values);
    return input;
}

void rows_print(FILE *stream, const test_rows *rows) {
    (void)fprintf(stream, "# %lu rows of kind %d\n", (unsigned long)rows->count, (int)rows->kind);
    for (uint32_t row = 0; row < rows->count; row++) {
        for (uint32_t column = 0; column < rows->columns; column++) {
            (void)gmp_fprintf(stream, "%Qd%c", rows_at(rows, row, column),
                              column + 1 < rows->columns ? ' ' : '\n');
        }
    }
}
