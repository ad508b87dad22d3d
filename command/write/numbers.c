/* Writing numbers. */
#include "command/write/output.h"
#include "common/shortest.h"

#include <math.h>
#include <stdlib.h>

#define DOUBLE_DIGITS 17

/* Numbers are made in the buffer itself, unless they might run past its end. */
static bool has_room(const io_output *out) {
    return out->used <= sizeof out->buffer - IO_POINT_BYTES;
}

void io_u64(io_output *out, uint64_t value) {
    if (has_room(out)) {
        out->used += io_format_u64(&out->buffer[out->used], value);
    } else {
        char text[IO_NUMBER_BYTES];
        io_write(out, text, io_format_u64(text, value));
    }
}

void io_double(io_output *out, double value) {
    if (has_room(out)) {
        out->used += io_format_double(&out->buffer[out->used], value);
    } else {
        char text[IO_NUMBER_BYTES];
        io_write(out, text, io_format_double(text, value));
    }
}

static void write_fraction(io_output *out, mpq_srcptr value) {
    const size_t size =
        mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10) + 3;
    char small[256];
    char *text = size <= sizeof small ? small : malloc(size);
    if (text) {
        io_text(out, mpq_get_str(text, 10, value));
    } else {
        io_log_status(out->log, TSW_ERR_MEMORY);
    }
    if (text != small) {
        free(text);
    }
}

static void write_rounded(io_output *out, mpq_srcptr value, uint32_t digits) {
    char *text = NULL;
    if (io_log_status(out->log, tsw_round_str(&text, value, digits))) {
        io_text(out, text);
    }
    tsw_free(text);
}

void io_number(io_output *out, mpq_srcptr value) {
    double nearest = 0;
    if (out->digits) {
        write_rounded(out, value, out->digits);
    } else if (out->exact) {
        write_fraction(out, value);
    } else if (tsw_round_d(&nearest, value) == TSW_OK && isfinite(nearest)) {
        io_double(out, nearest);
    } else {
        write_rounded(out, value, DOUBLE_DIGITS);
    }
}

static tsw_status write_rounded_point(io_output *out, tsw_point point, const char *between) {
    char *text[TSW_MAX_DIMENSION];
    const tsw_status status = tsw_point_str(text, point, out->digits);
    for (uint32_t axis = 0; status == TSW_OK && axis < tsw_point_dimension(point); axis++) {
        io_text(out, axis > 0 ? between : "");
        io_text(out, text[axis]);
        tsw_free(text[axis]);
    }
    return status;
}

static tsw_status write_rational_point(io_output *out, tsw_point point, const char *between) {
    const uint32_t dimension = tsw_point_dimension(point);
    mpq_t value[TSW_MAX_DIMENSION];
    mpq_ptr coordinates[TSW_MAX_DIMENSION] = {NULL};
    for (uint32_t axis = 0; axis < dimension; axis++) {
        mpq_init(coordinates[axis] = value[axis]);
    }
    const tsw_status status = tsw_point_q(coordinates, point);
    for (uint32_t axis = 0; axis < dimension; axis++) {
        if (status == TSW_OK) {
            io_text(out, axis > 0 ? between : "");
            io_number(out, value[axis]);
        }
        mpq_clear(value[axis]);
    }
    return status;
}

/* Writes nothing, and returns false, if a coordinate is too large for a double. */
static bool write_doubles(io_output *out, tsw_point point, const char *between) {
    const uint32_t dimension = tsw_point_dimension(point);
    double nearest[TSW_MAX_DIMENSION];
    bool finite = tsw_point_d(nearest, point) == TSW_OK;
    for (uint32_t axis = 0; finite && axis < dimension; axis++) {
        finite = isfinite(nearest[axis]);
    }
    if (finite && dimension == 2 && between[1] == '\0' && has_room(out)) {
        out->used += io_format_point(&out->buffer[out->used], nearest, between[0]);
        return true;
    }
    for (uint32_t axis = 0; finite && axis < dimension; axis++) {
        io_text(out, axis > 0 ? between : "");
        io_double(out, nearest[axis]);
    }
    return finite;
}

void io_point(io_output *out, tsw_point point, const char *between) {
    if (out->digits) {
        io_log_status(out->log, write_rounded_point(out, point, between));
    } else if (out->exact || !write_doubles(out, point, between)) {
        io_log_status(out->log, write_rational_point(out, point, between));
    }
}
