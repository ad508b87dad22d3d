/* The settings of one reading: an open file, and what the user's flags say about it. */
#ifndef TSI_FORMATS_READING_H
#define TSI_FORMATS_READING_H

#include "command/io/log.h"

#define FMT_MAX_ROW_BYTES (64U << 20)
#define FMT_MAX_COLUMNS 16384
#define FMT_MAX_TOKEN_BYTES (16U << 20) /* a string, a tag or a comment in JSON, XML and DOT */
#define FMT_MAX_NESTING 128             /* levels of JSON and XML */
#define FMT_TOO_LARGE                                                                              \
    "the file is too large: its numbers do not fit in memory, or it has over %d rows"

/* In each of these six, the values after the first are in the order of their flag's choices. */
typedef enum fmt_mark { FMT_MARK_AUTO, FMT_MARK_POINT, FMT_MARK_COMMA } fmt_mark;
typedef enum fmt_header { FMT_HEADER_AUTO, FMT_HEADER_YES, FMT_HEADER_NO } fmt_header;
typedef enum fmt_hash_rows { FMT_HASH_AUTO, FMT_HASH_DATA, FMT_HASH_COMMENTS } fmt_hash_rows;
typedef enum fmt_line_form { FMT_USUAL_FORM, FMT_TWO_POINTS, FMT_SUM_FORM } fmt_line_form;
typedef enum fmt_edge_pos { FMT_POS_AUTO, FMT_POS_SPLINES, FMT_POS_BENDS } fmt_edge_pos;
typedef enum fmt_separator {
    FMT_SEPARATOR_AUTO,
    FMT_SEMICOLON,
    FMT_TAB,
    FMT_COMMA,
    FMT_BLANK,
    FMT_BAR,
    FMT_MIXED /* blanks, tabs, commas and semicolons alike */
} fmt_separator;

/* An open file and how to read it. Zero is the default of every setting. */
typedef struct fmt_reading {
    FILE *stream;
    const char *file; /* for messages */
    const char *path; /* by which it was opened; NULL for standard input */
    tsw_numbers numbers;
    fmt_line_form form;
    fmt_mark mark;
    fmt_separator separator;
    fmt_hash_rows hash_rows;
    fmt_edge_pos edge_pos;
    bool skip_missing;
    const char *columns;
    uint32_t dimension;    /* of hyperplanes or of points in space; 0: as many as the file has */
    bool offers_dimension; /* the command would take more coordinates, with --dimension */
    bool takes_series;     /* one column of numbers makes points too, with x = 1, 2, 3... */
    bool expressions;      /* the cells of a table may be like (1+sqrt(5))/2 */
    bool projective;       /* lines lie in the projective plane */
    bool threaded;         /* a second thread may help */
    bool shapes_only;      /* the rows of a map need no names of their own */
    bool is_other;         /* the command has read another file before it */

    /* For queries: the labels of the data's coordinates, "" for one without. Otherwise none. */
    const char *const *like;
    size_t like_count;

    const char *layer;
    const char *layer_flag; /* the one that picks it, for messages; NULL for --layer */
    bool layer_is_shared;   /* it may be meant for the first file, so a lone layer need not match */

    /* NULL for FILE. For another file, the flag that picks its columns; the rest do not apply. */
    const char *columns_flag;
    const char *names;
    fmt_header header;
    uint64_t skip;
} fmt_reading;

#endif
