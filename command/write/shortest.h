/* The shortest decimal that reads back as a given double. */
#ifndef TSI_IO_SHORTEST_H
#define TSI_IO_SHORTEST_H

#include <stddef.h>
#include <stdint.h>

#define IO_NUMBER_BYTES 32
#define IO_POINT_BYTES 64

/* All return the length, and write no terminator. They may overwrite any of the bytes. */
size_t io_format_u64(char text[IO_NUMBER_BYTES], uint64_t value);

/* Of the shortest decimals the nearest, laid out as by %.17g. Zero has no sign. Not for use by two
 * threads at once. */
size_t io_format_double(char text[IO_NUMBER_BYTES], double value);

/* Two doubles in that form, with a character between them. */
size_t io_format_point(char text[IO_POINT_BYTES], const double xy[2], char between);

#endif
