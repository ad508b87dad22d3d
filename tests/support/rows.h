/* An input as the tests hold it: a plain table of rationals. */
#ifndef TEST_ROWS_H
#define TEST_ROWS_H

#include <topsweep/input.h>

typedef struct test_rows {
    tsw_kind kind;
    uint32_t count, columns;
    mpq_t *values;
} test_rows;

/* Until it is cleared, the table made last on a thread is printed with any failure there. */
void rows_init(test_rows *rows, tsw_kind kind, uint32_t columns);
void rows_clear(test_rows *rows);

/* Adding a row moves the others. */
static inline mpq_ptr rows_at(const test_rows *rows, uint32_t row, uint32_t column) {
    return rows->values[(size_t)row * rows->columns + column];
}

/* Each adds one row and returns its number. The first makes it all 0. */
uint32_t rows_add(test_rows *rows);
uint32_t rows_add_integers(test_rows *rows, const int32_t *values);
#define ROWS_ADD(rows, ...) rows_add_integers(rows, (const int32_t[4]){__VA_ARGS__})

/* Adds whole rows from integers and fractions between blanks, such as "0 1/2  -3 4". */
void rows_add_text(test_rows *rows, const char *text);

/* The same rows as an input of the library, which is yours to free. Never NULL. */
tsw_input *rows_input(const test_rows *rows);

/* In the form that the command reads. */
void rows_print(FILE *stream, const test_rows *rows);

#endif
