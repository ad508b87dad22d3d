/* What the command gets from its parent and its system: arguments, files, and descriptors that may
 * be closed or set not to block. Each system has its own file behind this header and target.h. */
#ifndef TSI_IO_DESCRIPTOR_H
#define TSI_IO_DESCRIPTOR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

/* Makes the arguments UTF-8, where the system has them in another encoding. */
void io_take_arguments(int *count, char ***arguments);

/* Opens a file to read its bytes, or returns NULL with errno set. The path is such an argument. */
FILE *io_open_to_read(const char *path);

/* Fills any of the descriptors 0, 1 and 2 that is closed with one that can be neither read nor
 * written. Otherwise the next file to be opened would take its number, and be read as the input or
 * receive the notes. Call it before any file is opened. */
void io_reserve_standard_descriptors(void);

/* Was standard input closed, so that the function above filled it? */
bool io_input_was_closed(void);

/* After a read has failed: was it only interrupted, or would it have blocked? Then this waits for
 * input. Otherwise errno is left as it is. */
bool io_can_read_again(int descriptor);

/* Writes all the bytes, or returns false with errno set. */
bool io_write_all(int descriptor, const char *bytes, size_t length);

#endif
