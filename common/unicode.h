/* UTF-8, which is the encoding of all text inside the command and the packages. */
#ifndef TSI_COMMON_UNICODE_H
#define TSI_COMMON_UNICODE_H

#include <stddef.h>
#include <stdint.h>

#define IO_UTF8_MAX 4
#define IO_REPLACEMENT 0xFFFD

/* The length of the character at the start of a string, or 0 if that is not valid UTF-8. */
size_t io_utf8_decode(uint32_t *code, const char *text);

/* Returns the number of bytes written. */
size_t io_utf8_encode(char *bytes, uint32_t code);

#endif
