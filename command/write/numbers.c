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

static tsw_status write_rounded_point(io_output *out, const io_place *place, const char *between) {
    char *x = NULL;
    char *y = NULL;
    const tsw_status status = place->point_str(&x, &y, place->object, place->index, out->digits);
    if (status == TSW_OK) {
        io_printf(out, "%s%s%s", x, between, y);
    }
    tsw_free(x);
    tsw_free(y);
    return status;
}

static tsw_status write_rational_point(io_output *out, const io_place *place, const char *between) {
    mpq_t x;
    mpq_t y;
    mpq_inits(x, y, NULL);
    const tsw_status status = place->point_q(x, y, place->object, place->index);
    if (status == TSW_OK) {
        io_number(out, x);
        io_text(out, between);
        io_number(out, y);
    }
    mpq_clears(x, y, NULL);
    return status;
}

static void write_doubles(io_output *out, const double xy[2], const char *between) {
    if (between[0] != '\0' && between[1] == '\0' && has_room(out)) {
        out->used += io_format_point(&out->buffer[out->used], xy, between[0]);
    } else {
        io_double(out, xy[0]);
        io_text(out, between);
        io_double(out, xy[1]);
    }
}

void io_write_place(io_output *out, const io_place *place, const char *between) {
    double xy[2];
    if (out->digits) {
        io_log_status(out->log, write_rounded_point(out, place, between));
    } else if (!out->exact && place->point_d(xy, place->object, place->index) == TSW_OK &&
               isfinite(xy[0]) && isfinite(xy[1])) {
        write_doubles(out, xy, between);
    } else {
        io_log_status(out->log, write_rational_point(out, place, between));
    }
}

static tsw_status vertex_q(mpq_ptr x, mpq_ptr y, const void *vertex, uint32_t index) {
    (void)index;
    return tsw_vertex_point_q(x, y, vertex);
}

static tsw_status vertex_d(double xy[2], const void *vertex, uint32_t index) {
    (void)index;
    return tsw_vertex_point_d(xy, vertex);
}

static tsw_status vertex_str(char **x, char **y, const void *vertex, uint32_t index,
                             uint32_t digits) {
    (void)index;
    return tsw_vertex_point_str(x, y, vertex, digits);
}

io_place io_vertex_place(const tsw_vertex *vertex) {
    return (io_place){vertex, 0, vertex_q, vertex_d, vertex_str};
}

void io_vertex_point(io_output *out, const tsw_vertex *vertex, const char *between) {
    const io_place place = io_vertex_place(vertex);
    io_write_place(out, &place, between);
}
