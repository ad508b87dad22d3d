/* The test by which formats and their keywords are recognised. */
#ifndef TSI_FORMATS_PREFIX_H
#define TSI_FORMATS_PREFIX_H

#include <stdbool.h>
#include <string.h>
#include <strings.h>

/* Does the text start with this word, in any case? */
static inline bool fmt_starts_with(const char *text, const char *word) {
    return strncasecmp(text, word, strlen(word)) == 0;
}

#endif
