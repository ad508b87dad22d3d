/* File descriptors as a parent process may leave them: closed, or set not to block. */
#ifndef TSI_IO_DESCRIPTOR_H
#define TSI_IO_DESCRIPTOR_H

#include <poll.h>
#include <stdbool.h>
#include <stddef.h>

/* Fills any of the descriptors 0, 1 and 2 that is closed with one that can be neither read nor
 * written. Otherwise the next file to be opened would take its number, and be read as the input or
 * receive the notes. Call it before any file is opened. */
void io_reserve_standard_descriptors(void);

/* Was standard input closed, so that the function above filled it? */
bool io_input_was_closed(void);

/* After a read or write has failed: was it only interrupted, or would it have blocked? Then this
 * waits for `event`, POLLIN or POLLOUT. Otherwise errno is left as it is. */
bool io_can_retry(int descriptor, short event);

/* Writes all the bytes, or returns false with errno set. */
bool io_write_all(int descriptor, const char *bytes, size_t length);

#endif
