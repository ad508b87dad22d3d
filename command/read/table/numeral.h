/* Numbers as people write them: decimal commas, grouped thousands, a Unicode minus. */
#ifndef TSI_FORMATS_NUMERAL_H
#define TSI_FORMATS_NUMERAL_H

#include "command/read/source.h"

typedef enum fmt_class {
    FMT_VALUE,   /* what the table is read for: a number, though perhaps one to refuse */
    FMT_EMPTY,   /* nothing */
    FMT_MISSING, /* NA, NaN, #N/A and the like */
    FMT_ODD,     /* neither a value nor a word: "1.2.3", "$5" */
    FMT_WORD,
    FMT_CLASSES
} fmt_class;

fmt_class fmt_classify_number(const char *cell, fmt_mark mark);

/* Does the text start with what is surely a spreadsheet's error code, in any language: #N/A,
 * #DIV/0!, #ЗНАЧ!? As a whole cell, any # with nothing but capitals is a missing value. */
bool fmt_is_error_code(const char *text);

/* Is this # part of a number, as in the 1.#INF and -1.#IND of Windows? It is not the first
 * character of its text. */
bool fmt_is_hash_of_number(const char *hash);

/* Could the points in this number without a sign group thousands, as in 1.200? */
bool fmt_could_be_grouped(const char *digits);

/* Where something was first seen. */
typedef struct fmt_sighting {
    uint64_t line; /* 0: not yet */
    io_excerpt cell;
} fmt_sighting;

/* What the numbers of a file have shown of its decimal mark. */
typedef struct fmt_marks {
    const fmt_source *source;
    fmt_mark given;
    fmt_sighting point, comma;
    bool comma_is_decimal; /* some comma could not have grouped thousands */
} fmt_marks;

/* The cell as the library reads it: the cell itself, or `room`, which must be as long. NULL, with
 * an error, if it can be read in two ways. With `between_blanks`, a comma could be a separator. */
const char *fmt_numeral(char *room, fmt_marks *marks, const char *cell, uint64_t line,
                        bool between_blanks);

/* At the end of the file: fails if its commas may all have grouped thousands. */
bool fmt_marks_settled(const fmt_marks *marks);

#endif
