/* The cells of a row, without their quotes, the blanks around them and a comment at the end.
 *
 * Between blanks, a # that starts a cell starts a comment. In a delimited table a # is text, as in
 * "Route #1", unless it follows a value or a quoted cell, or stands beyond the last column. */
#ifndef TSI_FORMATS_FIELDS_H
#define TSI_FORMATS_FIELDS_H

#include "base/array.h"
#include "command/read/reading.h"

/* How a row is written. */
typedef struct fmt_syntax {
    fmt_separator separator;
    bool geometry;   /* separators inside parentheses do not split */
    bool attributes; /* a dictionary {...} after the values ends the row, as NetworkX writes it */

    /* What tells a comment from text. For a header, all of these are zero. */
    size_t least, most; /* values in a row */
    size_t width;       /* of the table; 0 while it is unknown */
    bool (*is_value)(const void *context, const char *cell);
    const void *context;
} fmt_syntax;

typedef struct fmt_fields {
    size_t width;      /* up to the last cell that is not empty */
    const char *fault; /* why the row cannot be split, as the end of a sentence; or NULL */
    tsi_array bytes, cells;
} fmt_fields;

/* False if there is a fault. A # at the very start of the text is taken for text. */
bool fmt_fields_split(fmt_fields *fields, const char *text, const fmt_syntax *syntax);
void fmt_fields_clear(fmt_fields *fields);

/* Empty past the width. */
static inline const char *fmt_field(const fmt_fields *fields, size_t column) {
    return column < fields->width ? ((char *const *)fields->cells.items)[column] : "";
}

/* Does a separator keep the cells after an empty one in their places? */
static inline bool fmt_is_delimited(fmt_separator separator) {
    return separator != FMT_BLANK && separator != FMT_MIXED;
}

#endif
