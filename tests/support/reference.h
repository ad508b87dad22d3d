/* Published data that is not distributed with the project. It is looked for in the folder
 * $TOPSWEEP_REFERENCE. A program that needs it ends in
 * TEST_MAIN_IF(reference_present(), ...), and is skipped without it. */
#ifndef TEST_REFERENCE_H
#define TEST_REFERENCE_H

#include <topsweep/input.h>

bool reference_present(void);

/* The whole of a file, without its lines that begin with #. Release it with free. */
char *reference_read(const char *name);

/* Cuts the next word out of such a text and advances the cursor. NULL at the end. */
char *reference_word(char **cursor);

/* The next word, which must be a number. */
uint64_t reference_integer(char **cursor);

/* An input, yours to free, from the next `most` rows of points or segments, or all that are left.
 */
tsw_input *reference_input(char **cursor, tsw_kind kind, uint32_t most, tsw_numbers numbers);

/* An input, yours to free, from statistics/NAME.csv, which has a header and two columns. */
tsw_input *reference_observations(const char *name);

/* A term of a sequence of the OEIS, such as "A018808", by the sequence's own index. */
uint64_t reference_term(const char *sequence, uint32_t index);

#endif
