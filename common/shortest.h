/* The shortest decimal that reads back as a given double. */
#ifndef TSI_COMMON_SHORTEST_H
#define TSI_COMMON_SHORTEST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define IO_NUMBER_BYTES 32
#define IO_POINT_BYTES 64

/* The shortest decimal, digits * 10^exponent, that reads back as the IEEE 754 number with these
 * bits, which has 2, 4 or 8 bytes. Returns false for NaN and the infinities. */
bool io_shortest_decimal(int64_t *digits, int32_t *exponent, uint64_t bits, size_t bytes);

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
