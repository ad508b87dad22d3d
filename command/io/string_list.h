/* A growing list of strings. They lie end to end in one block, so that a million short names do not
 * take a million allocations. All zero bytes make an empty list. */
#ifndef TSI_IO_STRING_LIST_H
#define TSI_IO_STRING_LIST_H

#include "base/array.h"

typedef struct io_strings {
    tsi_array bytes, starts;
} io_strings;

bool io_strings_add(io_strings *strings, const char *text);
size_t io_strings_count(const io_strings *strings);

/* The result lasts until the next string is added. */
const char *io_strings_get(const io_strings *strings, size_t index);
void io_strings_clear(io_strings *strings);

/* Copies text that has no terminator, and adds one. A NUL inside it becomes a blank. */
char *io_text_copy(char *room, const char *text, size_t length);

/* Makes such a copy the contents of an array of char. Returns false if memory ran out. */
bool io_text_set(tsi_array *array, const char *text, size_t length);

#endif
