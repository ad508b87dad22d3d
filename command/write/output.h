/* Where results go. No writer returns a status: a failure is recorded in the log, and whatever is
 * written after it is discarded. */
#ifndef TSI_IO_OUTPUT_H
#define TSI_IO_OUTPUT_H

#include "base/array.h"
#include "command/io/log.h"
#include "command/write/target.h"

#define IO_MAX_DEPTH 16 /* of a report */

typedef struct io_output {
    io_log *log;
    io_target target;

    /* From --json, --exact and --digits. A command may change them between two values. */
    bool json, exact;
    uint32_t digits; /* 0: the nearest double */

    const char *format; /* of the records that were written, as --format calls it; or NULL */

    /* The open objects and lists of a report. */
    uint32_t depth;
    struct io_level {
        char closer;
        char joint; /* between its items, in a table */
        bool filled;
    } level[IO_MAX_DEPTH];
    size_t column; /* in a plain report: 0 at the start of a line */

    /* While a row of a table is written: */
    char separator;     /* of its cells; 0 at other times */
    const char *joints; /* for the lists of the open cell, from the outermost; or NULL */
    uint32_t cell_depth;
    bool quoted, gathering; /* is that cell in quotes? Is its text being gathered in `cell`? */
    tsi_array cell;

    size_t used;
    char buffer[1 << 16];
} io_output;

/* `path` is NULL or "-" for standard output. NULL on failure. */
io_output *io_output_open(io_log *log, const char *path);

/* Keeps what was written if the log holds no error; a file is otherwise left as it was. */
void io_output_close(io_output *out);
void io_flush(io_output *out);

/* --- Text --- */

void io_write(io_output *out, const char *bytes, size_t length);
void io_text(io_output *out, const char *text);
void io_printf(io_output *out, const char *format, ...) IO_PRINTF(2, 3);

static inline void io_char(io_output *out, char byte) {
    if (out->used == sizeof out->buffer) {
        io_flush(out);
    }
    out->buffer[out->used++] = byte;
}

/* A user's text as a JSON string, quotes included. */
void io_json_string(io_output *out, const char *text);

/* A user's text as one cell. With the separator ',' it is quoted as CSV asks; otherwise control
 * characters and backslashes are escaped as in C. What a spreadsheet would take for a formula gets
 * a ' before it, also if the spreadsheet trims blanks or splits at semicolons. */
void io_cell(io_output *out, const char *text, char separator);

/* --- Numbers, with no quotes. All but fractions are valid JSON numbers. --- */

void io_u64(io_output *out, uint64_t value);

/* The shortest form that reads back. The value is finite. */
void io_double(io_output *out, double value);

/* As out->exact and out->digits say; by default the nearest double, or 17 digits past their range.
 */
void io_number(io_output *out, mpq_srcptr value);

/* The coordinates of a point as by io_number, with `between` between them. */
void io_point(io_output *out, tsw_point point, const char *between);

#endif
