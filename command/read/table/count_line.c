/* A count is told from a row by having fewer numbers than the rows below it. */
#include "command/read/table/count_line.h"

/* Reads the whole number that starts a row, and returns what follows it; NULL if there is none. */
static const char *read_count(uint64_t *count, const char *text) {
    text += strspn(text, " ");
    const size_t length = strspn(text, "0123456789");
    *count = strtoull(text, NULL, 10);
    return length > 0 && length < 19 && strchr(" \t", text[length])
               ? text + length + (text[length] != '\0')
               : NULL;
}

static bool is_lone_count(const fmt_table *table, size_t row, uint64_t *count) {
    const char *rest = row < table->head_rows ? read_count(count, table->head[row].text) : NULL;
    if (!rest || *rest || !table->head[row].trailing) {
        return rest && !*rest;
    }
    /* A spreadsheet pads a count with separators. But this may be a row with an empty cell, so it
     * must fit the rows that there are. */
    const size_t below = table->head_rows - row - 1;
    return !table->reading->skip_missing && below > 0 &&
           (table->head_rows == FMT_HEAD_ROWS ? *count >= below : *count == below);
}

/* The rows at the top that only give the size of the table: "3"; or "3 4", with the number of
 * columns; or the dimension, perhaps with a remark, and then "3", as Qhull writes it. */
static size_t find_count(fmt_table *table, uint64_t *count) {
    uint64_t other = 0;
    const char *rest = read_count(count, table->head[0].text);
    if (!rest || (table->schema->rule.least == 1 && !table->schema->classify)) {
        return 0;
    }
    if (is_lone_count(table, 1, &other)) {
        const bool remark = !*rest || fmt_classify_number(rest, FMT_MARK_AUTO) == FMT_WORD;
        *count = other;
        return remark && !is_lone_count(table, 2, &other) ? 2 : 0;
    }
    if (is_lone_count(table, 0, count)) {
        return 1;
    }
    rest = read_count(&other, rest);
    return rest && !*rest && other > 2 && table->head_rows > 1 &&
           fmt_table_profile(table, table->head[1].text, FMT_BLANK).count[FMT_VALUE] == other;
}

void fmt_take_count(fmt_table *table) {
    const size_t rows =
        table->head_rows > 0 && !table->reading->header ? find_count(table, &table->count) : 0;
    if (rows > 0) {
        table->count_line = table->head[rows - 1].line;
        if (table->head[rows - 1].trailing && strpbrk(table->head[rows].text, "\t,;|")) {
            fmt_table_note(
                table, table->count_line,
                "%s is taken for the number of rows, and not for a row with an empty cell",
                io_quote(table->head[rows - 1].text).text);
        }
        table->head_rows -= rows;
        memmove(table->head, table->head + rows, table->head_rows * sizeof *table->head);
    }
}
