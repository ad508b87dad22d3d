/* Tables of numbers that can be read, but perhaps not as their author meant: the last row may be a
 * total, the first a header of numbers, and 1.200 may be twelve hundred. A watcher sees each row go
 * by and speaks at the end. It changes no value, so it may use doubles. */
#ifndef TSI_FORMATS_DOUBTS_H
#define TSI_FORMATS_DOUBTS_H

#include "command/read/table/table.h"

/* Totals come from spreadsheets. Further down than this, only the last row's name is looked at. */
#define FMT_SHEET_ROWS 2000

/* All zero bytes make a fresh one. */
typedef struct fmt_doubts {
    bool total_noted, gap_noted;
    uint64_t last_line;    /* of the previous row of a series */
    bool first_row_counts; /* it reads 0, 1, 2... */
    bool point_is_decimal; /* some point could not have grouped thousands */

    /* Until then: in each column, a number such as 1.200, and the longest such as 950. */
    struct fmt_short_number {
        char text[16];
        uint64_t line; /* 0: none yet */
    } grouped[FMT_MAX_NUMBERS], whole[FMT_MAX_NUMBERS];
} fmt_doubts;

/* `values` are the wanted cells of the current row, as the library reads them. */
void fmt_doubts_watch(fmt_doubts *doubts, fmt_table *table, const char *const *values);

/* While a point may still group thousands: would this number of a wanted column show nothing new?
 */
static inline bool fmt_doubts_ignore(const fmt_doubts *doubts, size_t column, tsw_decimal number) {
    const int64_t size = number.digits < 0 ? -number.digits : number.digits;
    if (number.exponent == 0) {
        return size >= 1000 || doubts->whole[column].text[(size >= 10) + (size >= 100)];
    }
    return number.exponent == -3 && size >= 1000 && size < 1000000 && doubts->grouped[column].line;
}

/* For each row of a series, whose x is its place. */
void fmt_doubts_watch_series(fmt_doubts *doubts, fmt_table *table);

/* After the last row: adds the notes, or fails where a misreading is likely. */
bool fmt_doubts_settle(fmt_doubts *doubts, fmt_table *table, const tsw_input *input);

#endif
