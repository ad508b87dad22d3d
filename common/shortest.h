/* The shortest decimal that reads back as a given double. */
#ifndef TSI_COMMON_SHORTEST_H
#define TSI_COMMON_SHORTEST_H

#include <topsweep.h>

#define IO_NUMBER_BYTES 32
#define IO_POINT_BYTES 64

/* The shortest decimal, digits * 10^exponent, that reads back as the IEEE 754 number with these
 * bits, which has 2, 4 or 8 bytes. Returns false for NaN and the infinities. */
bool io_shortest_decimal(int64_t *digits, int32_t *exponent, uint64_t bits, size_t bytes);

/* The same for the library. What is not finite gets an exponent that is out of range, and the
 * second function, which is otherwise tsw_input_add_decimal, reports it as TSW_ERR_NOT_FINITE. */
static inline tsw_decimal io_decimal_of_float(uint64_t bits, size_t bytes) {
    tsw_decimal value;
    return io_shortest_decimal(&value.digits, &value.exponent, bits, bytes)
               ? value
               : (tsw_decimal){0, INT32_MAX};
}

static inline tsw_status io_add_float_decimals(tsw_input *input, const tsw_decimal *values,
                                               size_t rows, size_t columns) {
    const tsw_status status = tsw_input_add_decimal(input, values, rows, columns);
    return status == TSW_ERR_NUMBER_LIMIT ? TSW_ERR_NOT_FINITE : status;
}

/* The others return the length, and write no terminator. They may overwrite any of the bytes. */
size_t io_format_u64(char text[IO_NUMBER_BYTES], uint64_t value);

/* Of the shortest decimals the nearest, laid out as by %.17g. Zero has no sign. */
size_t io_format_double(char text[IO_NUMBER_BYTES], double value);

/* The shortest decimal of io_shortest_decimal as a string for the library, such as "-25e-3"; or
 * "nan". Unlike the others, this one ends with a zero byte. */
size_t io_format_float(char text[IO_NUMBER_BYTES], uint64_t bits, size_t bytes);

/* Two doubles in that form, with a character between them. */
size_t io_format_point(char text[IO_POINT_BYTES], const double xy[2], char between);

#endif
