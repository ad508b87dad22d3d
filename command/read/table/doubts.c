/* Watches a table for a row of totals, for a header of numbers, and for points that group
 * thousands.
 */
#include "command/read/table/doubts.h"

#include <inttypes.h>
#include <math.h>

#define NAME_COLUMNS 4 /* in which the word for a total is looked for */

/* --- Thousands --- */

static void keep(struct fmt_short_number *number, const char *text, uint64_t line) {
    (void)snprintf(number->text, sizeof number->text, "%s", text);
    number->line = line;
}

static void watch_points(fmt_doubts *doubts, const fmt_table *table, const char *const *values) {
    for (size_t i = 0; i < table->taken.count && !doubts->point_is_decimal; i++) {
        const char *digits = values[i] + (*values[i] == '-' || *values[i] == '+');
        size_t length = 0;
        while (digits[length] >= '0' && digits[length] <= '9') {
            length++;
        }
        if (digits[length] == '.') {
            doubts->point_is_decimal = !fmt_could_be_grouped(digits);
            if (!doubts->grouped[i].line) {
                keep(&doubts->grouped[i], values[i], table->record.line);
            }
        } else if (!digits[length] && length <= 3 && !doubts->whole[i].text[length - 1]) {
            keep(&doubts->whole[i], digits, table->record.line);
        }
    }
}

/* Where the comma is the decimal mark, spreadsheets put semicolons or tabs between cells. */
static bool settle_points(const fmt_doubts *doubts, fmt_table *table) {
    for (size_t i = 0; i < table->taken.count && !doubts->point_is_decimal; i++) {
        const struct fmt_short_number *grouped = &doubts->grouped[i];
        const struct fmt_short_number *whole = &doubts->whole[i];
        if (!grouped->line || !whole->line || table->marks.comma.line) {
            continue;
        }
        if (strlen(whole->text) == 3 &&
            (table->separator == FMT_SEMICOLON || table->separator == FMT_TAB)) {
            return fmt_source_fail(table->records.source, grouped->line,
                                   "\"%s\" is ambiguous beside \"%s\": give --decimal comma if its "
                                   "point groups thousands, and otherwise --decimal point",
                                   grouped->text, whole->text);
        }
        fmt_table_note(table, grouped->line,
                       "\"%s\", beside \"%s\", is read with a decimal point; if that groups "
                       "thousands, give --decimal comma",
                       grouped->text, whole->text);
        break;
    }
    return true;
}

/* --- Totals --- */

static void note_total_by_name(fmt_doubts *doubts, fmt_table *table) {
    for (size_t i = 0; i < table->width && i < NAME_COLUMNS && !doubts->total_noted; i++) {
        const char *cell = fmt_field(&table->fields, i);
        if (!fmt_columns_hold(&table->taken, i) && (unsigned char)*cell > '9' &&
            fmt_label_meaning(cell).word == FMT_TOTAL) {
            doubts->total_noted = true;
            fmt_table_note(table, table->record.line,
                           "this row, %s, is read as data like the others; if it is a total, put "
                           "# before it",
                           io_quote(cell).text);
        }
    }
}

/* Is the last row the sum of the others, up to the rounding of what a spreadsheet shows? This
 * finds a total under any name, or none. Some column must add up `least` terms other than zero. */
static bool ends_in_sum(const tsw_input *input, uint32_t least) {
    const uint32_t rows = tsw_input_rows(input);
    bool enough = false;
    for (uint32_t column = 0; column < tsw_input_columns(input); column++) {
        double sum = 0;
        double value = 0;
        uint32_t terms = 0;
        for (uint32_t row = 0; row < rows; row++) {
            sum += value;
            terms += value != 0;
            if (tsw_input_value_d(&value, input, row, column) != TSW_OK || !isfinite(value)) {
                return false;
            }
        }
        if (!(fabs(sum - value) <= 1e-4 * fabs(value))) {
            return false;
        }
        enough |= terms >= least && value != 0;
    }
    return enough;
}

/* Two rows may add up to a third by chance, so it takes more unless the last has a cell of text. */
static void note_total_by_sum(const fmt_doubts *doubts, fmt_table *table, const tsw_input *input) {
    const bool named = !fmt_columns_hold(&table->taken, 0) &&
                       fmt_table_classify(table, fmt_field(&table->fields, 0)) != FMT_VALUE;
    if (!doubts->total_noted && table->rows > 0 && table->rows <= FMT_SHEET_ROWS &&
        ends_in_sum(input, named ? 2 : 3)) {
        fmt_table_note(table, 0,
                       "the last row is the sum of the others, and is read as data like them; if "
                       "it is a total, put # before it");
    }
}

/* --- A first row that is no data --- */

static void note_first_row(const fmt_doubts *doubts, fmt_table *table) {
    if (table->labels.width > 0 || table->count_line || table->reading->header || table->rows < 2) {
        return;
    }
    const fmt_record *first = &table->head[table->first];
    char size[48];
    (void)snprintf(size, sizeof size, "%" PRIu64 " %zu", table->rows - 1, table->width);
    /* Between blanks, "0 1" is an everyday row, unless it alone has no decimals. */
    const bool labels =
        doubts->first_row_counts && (fmt_is_delimited(table->separator) || table->marks.point.line);
    if (labels || (table->rows > 3 && strcmp(first->text, size) == 0)) {
        fmt_table_note(table, first->line, "%s is read as data, but may be %s%s",
                       io_quote(first->text).text,
                       labels ? "the labels that pandas gives to columns" : "the size of the table",
                       fmt_table_header_advice(table, first).text);
    }
}

/* A spreadsheet saves an empty cell of a lone column as an empty line, which is no row. */
void fmt_doubts_watch_series(fmt_doubts *doubts, fmt_table *table) {
    if (table->rows > 1 && table->width == 1 && table->record.line > doubts->last_line + 1 &&
        !doubts->gap_noted) {
        doubts->gap_noted = true;
        fmt_table_note(table, doubts->last_line + 1,
                       "this line takes no place in the series; if a value is missing here, write "
                       "NA and give --skip-missing");
    }
    doubts->last_line = table->record.line;
}

void fmt_doubts_watch(fmt_doubts *doubts, fmt_table *table, const char *const *values) {
    if (table->rows == 1) {
        doubts->first_row_counts = fmt_table_row_counts_columns(table, 0);
    }
    if (!table->reading->mark) {
        watch_points(doubts, table, values);
    }
    if (table->rows <= FMT_SHEET_ROWS) {
        note_total_by_name(doubts, table);
    }
}

bool fmt_doubts_settle(fmt_doubts *doubts, fmt_table *table, const tsw_input *input) {
    if (table->rows > FMT_SHEET_ROWS) {
        note_total_by_name(doubts, table);
    }
    note_total_by_sum(doubts, table, input);
    note_first_row(doubts, table);
    return settle_points(doubts, table);
}
