/* A file as a table: perhaps a count, a title and a header, then rows, of which some columns are
 * wanted. The first rows, the head, are read ahead. layout.c and columns.c find the layout from
 * them, and rows.c then holds every row to that layout. This file has the state that they share. */
#ifndef TSI_FORMATS_TABLE_H
#define TSI_FORMATS_TABLE_H

#include "command/read/data.h"
#include "command/read/table/fields.h"
#include "command/read/table/numeral.h"
#include "command/read/table/record.h"
#include "common/columns.h"

#define FMT_HEAD_ROWS 100

/* What a reader wants of each row. */
typedef struct fmt_schema {
    fmt_row_rule rule;
    const char *two_columns;  /* advice where rows may be edges; or NULL */
    const char *four_columns; /* advice where rows may be two points; or NULL */

    /* For values other than numbers. */
    const char *value;  /* "a WKT geometry" */
    const char *advice; /* on a cell that is no value; or NULL */
    fmt_class (*classify)(const void *context, const char *cell);
    const void *context;

    bool keyed;                /* a row also has an id, which becomes its name */
    bool index_may_be_x;       /* as in a series "index,value", which has no other x */
    bool geometry, attributes; /* see fmt_syntax */
} fmt_schema;

typedef struct fmt_table {
    io_log *log;
    const fmt_reading *reading;
    const fmt_schema *schema;
    fmt_records records;
    io_strings notes; /* held back until the reading has succeeded */

    /* What was read ahead: the head, and the lines among it that start with #. */
    io_strings head_text, comment_text;
    fmt_record head[FMT_HEAD_ROWS];
    size_t head_rows;
    tsi_array comments; /* fmt_record */

    /* The layout. */
    fmt_separator separator;
    uint64_t count_line, count; /* a first line that gives the number of rows; 0 if none does */
    size_t first;               /* the first row of data, in head */
    const fmt_record *header;   /* NULL if there is none, or if a comment has the labels */
    fmt_fields labels;
    size_t shift; /* 1 where the header has no cell above the row names, as R writes it */
    size_t width, least_width;

    /* The columns. */
    unsigned char found[FMT_MAX_COLUMNS + 1]; /* for each, a bit for each class in the head */
    fmt_columns taken;
    size_t name_column;
    bool by_name;     /* the header gave each role its column */
    tsi_array passed; /* size_t: columns left out for holding no values, which must stay so */

    /* The current row. */
    size_t next, next_comment; /* in head, and in comments */
    uint64_t rows;             /* so far */
    fmt_record record;
    fmt_fields fields;
    fmt_separator split_by;
    fmt_marks marks;
    bool commas_split;  /* some row, in a file with another separator */
    uint64_t hash_rows; /* lines with # that were left out, but look like data */
    fmt_sighting first_hash_row;
} fmt_table;

/* Reads the head. The table must be closed even after a failure, and must not move. */
bool fmt_table_open(fmt_table *table, fmt_source *source, const fmt_reading *reading);

/* Prints the notes, unless there was an error. Accepts a table of zero bytes. */
void fmt_table_close(fmt_table *table);

/* Both start with "file:line: ", and the failure goes on with the quoted text of the row. A note on
 * line 0 is about the whole file. */
bool fmt_table_fail(const fmt_table *table, const fmt_record *record, const char *format, ...)
    IO_PRINTF(3, 4);
void fmt_table_note(fmt_table *table, uint64_t line, const char *format, ...) IO_PRINTF(3, 4);

/* --- Cells --- */

static inline const char *fmt_table_cell(const fmt_table *table, size_t wanted) {
    return fmt_field(&table->fields, table->taken.at[wanted]);
}

static inline bool fmt_table_holds(const fmt_table *table, size_t column, fmt_class class) {
    return table->found[column] >> class & 1;
}

fmt_class fmt_table_classify(const fmt_table *table, const char *cell);

/* "a number", or what else the table is read for. */
const char *fmt_table_value(const fmt_table *table);

/* Is the text a whole number without a sign? */
bool fmt_is_count(const char *text);

/* How many cells of each class a row has. */
typedef struct fmt_profile {
    size_t width, count[FMT_CLASSES];
    fmt_class first;
} fmt_profile;

/* These three split the text into table->fields. The last takes the first separator that leaves
 * nothing but numbers, and gives FMT_SEPARATOR_AUTO if none does or a flag rules that out. */
bool fmt_table_split(fmt_table *table, const char *text, fmt_separator separator);
fmt_profile fmt_table_profile(fmt_table *table, const char *text, fmt_separator separator);
fmt_separator fmt_table_split_numbers(fmt_table *table, const char *text);

/* Does the row that was split read 0, 1, 2..., as pandas labels columns without names? */
bool fmt_table_row_counts_columns(const fmt_table *table, size_t from);

/* --- Labels --- */

/* The header's cell above a column, or "". */
const char *fmt_table_label(const fmt_table *table, size_t column);

/* The first column with this label in any case, or FMT_NO_COLUMN. */
size_t fmt_table_find(const fmt_table *table, const char *label);

/* --- Advice, as the end of a message. It is empty where the flag would not help. --- */

/* How to say that a row is no data. */
io_excerpt fmt_table_header_advice(const fmt_table *table, const fmt_record *record);

/* How to read just the columns that hold values. */
io_excerpt fmt_table_columns_advice(const fmt_table *table);
const char *fmt_table_columns_flag(const fmt_table *table);

#endif
