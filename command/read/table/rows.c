/* The rows that were read ahead are replayed in the order of their lines, and the rest is streamed.
 * Errors about a cell are here too, as their advice depends on the layout. */
#include "command/read/table/rows.h"

#include "command/read/table/columns.h"
#include "command/read/table/layout.h"

#include <inttypes.h>

bool fmt_table_lay_out(fmt_table *table, const fmt_schema *schema) {
    table->schema = schema;
    if (!fmt_find_layout(table)) {
        return false;
    }
    table->next = table->first;
    if (table->header && table->first == table->head_rows) {
        fmt_table_note(table, 0, "there are no rows after %s, which is taken for the header",
                       io_quote(table->header->text).text);
    }
    return fmt_choose_columns(table);
}

/* --- Cells that cannot be read --- */

/* The fault may lie in the layout: the column holds no values at all, or the row is a header. */
static io_excerpt advise(const fmt_table *table, size_t wanted, bool absent) {
    const fmt_record *first = &table->head[table->first];
    const bool only_row = table->first + 1 == table->head_rows;
    io_excerpt advice = {""};
    if (!fmt_table_holds(table, table->taken.at[wanted], FMT_VALUE) && !table->by_name) {
        advice = fmt_table_columns_advice(table);
    }
    if (advice.text[0]) {
        return advice;
    }
    if (absent) {
        return (io_excerpt){"; --skip-missing leaves such rows out"};
    }
    if (table->record.line == first->line && !table->header && !table->reading->header &&
        !only_row && fmt_table_holds(table, table->taken.at[wanted], FMT_VALUE)) {
        return fmt_table_header_advice(table, first);
    }
    if (table->schema->advice) {
        (void)snprintf(advice.text, sizeof advice.text, "%s", table->schema->advice);
    }
    return advice;
}

bool fmt_cell_is_absent(const fmt_table *table, size_t wanted) {
    const fmt_class class = fmt_table_classify(table, fmt_table_cell(table, wanted));
    return class == FMT_EMPTY || class == FMT_MISSING;
}

bool fmt_refuse_cell(const fmt_table *table, size_t wanted) {
    const fmt_source *source = table->records.source;
    const uint64_t line = table->record.line;
    const char *cell = fmt_table_cell(table, wanted);
    const size_t column = table->taken.at[wanted] + 1;
    const io_excerpt advice = advise(table, wanted, fmt_cell_is_absent(table, wanted));
    switch (fmt_table_classify(table, cell)) {
    case FMT_EMPTY:
        return fmt_source_fail(source, line, "column %zu of %s is empty%s", column,
                               io_quote(table->record.text).text, advice.text);
    case FMT_MISSING:
        return fmt_source_fail(
            source, line, "%s in column %zu is a missing value, not %s%s", io_quote(cell).text,
            column, table->schema->value ? table->schema->value : "a finite number", advice.text);
    default:
        return fmt_source_fail(source, line, "%s in column %zu is not %s%s", io_quote(cell).text,
                               column, fmt_table_value(table), advice.text);
    }
}

bool fmt_refuse_number(const fmt_table *table, const char *text, tsw_status status) {
    return fmt_source_refuse_number(table->records.source, table->record.line, text, status);
}

bool fmt_row_is_skipped(const fmt_table *table) {
    for (size_t i = 0; table->reading->skip_missing && i < table->taken.count; i++) {
        if (fmt_cell_is_absent(table, i)) {
            return true;
        }
    }
    return false;
}

void fmt_note_skipped(fmt_table *table, size_t rows) {
    if (rows > 0) {
        fmt_table_note(table, 0, "left out %zu row%s with a missing value", rows,
                       rows == 1 ? "" : "s");
    }
}

/* --- Lines that are no rows --- */

/* Does a line that starts with # fill the table, with a value in each wanted cell after its first?
 * *hashed is the column of the #. */
static bool has_form_of_row(fmt_table *table, size_t *hashed) {
    const fmt_fields *fields = &table->fields;
    if (table->taken.count == 0 || !fmt_table_split(table, table->record.text, table->separator) ||
        fields->width > table->width ||
        (fields->width < table->least_width && !table->record.trailing)) {
        return false;
    }
    for (*hashed = 0; *hashed < fields->width && !*fmt_field(fields, *hashed);) {
        ++*hashed;
    }
    for (size_t i = 0; i < table->taken.count; i++) {
        const fmt_class class = fmt_table_classify(table, fmt_table_cell(table, i));
        if (table->taken.at[i] != *hashed && class != FMT_VALUE && class != FMT_MISSING) {
            return false;
        }
    }
    return true;
}

/* Such a line is a row if the # starts an error code in a wanted column. If it starts a name, the
 * line may be a row or a row that was commented out, and only the user knows. */
static bool is_comment(fmt_table *table) {
    size_t hashed = 0;
    if ((table->header && table->record.line < table->header->line) ||
        !has_form_of_row(table, &hashed)) {
        return true;
    }
    const char *cell = fmt_field(&table->fields, hashed);
    if (fmt_columns_hold(&table->taken, hashed) && fmt_table_classify(table, cell) != FMT_VALUE) {
        const bool among_cells = fmt_is_delimited(table->separator) && table->width > 1;
        return !fmt_is_error_code(cell) &&
               !(among_cells && fmt_table_classify(table, cell) == FMT_MISSING);
    }
    if (!cell[1] && !fmt_is_delimited(table->separator)) {
        return true; /* between blanks, a lone # is no name */
    }
    if (table->reading->hash_rows == FMT_HASH_AUTO && table->hash_rows++ == 0) {
        table->first_hash_row = (fmt_sighting){table->record.line, io_quote(table->record.text)};
    }
    return table->reading->hash_rows != FMT_HASH_DATA;
}

/* Moves to the next record, which may be a comment. */
static bool next_record(fmt_table *table) {
    const fmt_record *comments = table->comments.items;
    const bool in_head = table->next < table->head_rows;
    if (table->next_comment < table->comments.count &&
        (!in_head || comments[table->next_comment].line < table->head[table->next].line)) {
        table->record = comments[table->next_comment++];
    } else if (in_head) {
        table->record = table->head[table->next++];
    } else {
        return fmt_records_next(&table->records, &table->record);
    }
    return true;
}

/* --- Rows --- */

/* A row of nothing but numbers may have other separators than the rest of its file. */
static bool split_another_way(fmt_table *table) {
    table->split_by = fmt_table_split_numbers(table, table->record.text);
    if (table->split_by == FMT_COMMA || table->split_by == FMT_MIXED) {
        if (table->marks.comma.line) {
            return false;
        }
        table->commas_split |= strchr(table->record.text, ',') != NULL;
    }
    return table->split_by != FMT_SEPARATOR_AUTO && table->fields.width == table->width;
}

static bool split_row(fmt_table *table) {
    const fmt_record *record = &table->record;
    table->split_by = table->separator;
    if (table->taken.count == 0) {
        return fmt_table_fail(table, record,
                              "follows an overlong header; pass over that with --skip");
    }
    if (record->text[0] == '.' && !record->text[strspn(record->text, ". ")] &&
        strstr(record->text, "...")) {
        return fmt_table_fail(
            table, record,
            "stands for rows that were not printed; write the whole table, as with to_csv");
    }
    if (!fmt_table_split(table, record->text, table->separator)) {
        return fmt_table_fail(table, record, "%s", table->fields.fault);
    }
    const size_t width = table->fields.width;
    if (width == 0 || (width >= table->least_width && width <= table->width) ||
        (width < table->width && record->trailing && fmt_is_delimited(table->separator)) ||
        split_another_way(table)) {
        return true;
    }
    const fmt_record *model = table->header ? table->header : &table->head[table->first];
    return fmt_table_fail(table, record,
                          "has %zu field%s, but line %" PRIu64 " sets the number at %zu%s", width,
                          width == 1 ? "" : "s", model->line, table->width,
                          table->header ? "" : "; all rows must have one form");
}

static bool passed_columns_hold_no_value(const fmt_table *table) {
    const size_t *passed = table->passed.items;
    for (size_t i = 0; i < table->passed.count; i++) {
        const char *cell = fmt_field(&table->fields, passed[i]);
        if (fmt_table_classify(table, cell) == FMT_VALUE) {
            return fmt_source_fail(table->records.source, table->record.line,
                                   "column %zu, left out until now, holds %s, which is %s; pick "
                                   "the columns with %s",
                                   passed[i] + 1, io_quote(cell).text, fmt_table_value(table),
                                   fmt_table_columns_flag(table));
        }
    }
    return true;
}

/* What can be known only at the end of the file. */
static void finish(fmt_table *table) {
    const fmt_source *source = table->records.source;
    if (table->commas_split && table->marks.comma.line) {
        fmt_source_fail(source, table->marks.comma.line,
                        "%s is ambiguous, as commas split other rows; give --decimal comma if "
                        "they are decimal marks",
                        table->marks.comma.cell.text);
    }
    fmt_marks_settled(&table->marks);
    if (table->count_line && table->count != table->rows) {
        fmt_source_fail(source, table->count_line,
                        "this line announces %" PRIu64 " rows, but the file has %" PRIu64
                        "; if none is lost, %s %" PRIu64,
                        table->count, table->rows,
                        table->reading->columns_flag ? "put # before each line up to line"
                                                     : "give --skip",
                        table->count_line);
    }
    if (table->hash_rows > 0) {
        fmt_table_note(
            table, table->first_hash_row.line,
            "%s has the form of a row, but is taken for a comment (%" PRIu64 " such line%s); "
            "give --hash-rows data or --hash-rows comments",
            table->first_hash_row.cell.text, table->hash_rows, table->hash_rows == 1 ? "" : "s");
    }
    if (source->legacy && table->name_column != FMT_NO_COLUMN) {
        fmt_table_note(table, 0, "the file is not UTF-8; its names are read as Windows-1252");
    }
}

bool fmt_table_next(fmt_table *table) {
    while (next_record(table)) {
        if (table->record.comment && is_comment(table)) {
            continue;
        }
        if (!split_row(table)) {
            return false;
        }
        if (table->fields.width > 0) {
            table->rows++;
            return passed_columns_hold_no_value(table);
        }
    }
    finish(table);
    return false;
}
