/* Reading the head of a table, and the small questions about cells and labels that the later steps
 * ask. */
#include "command/read/table/table.h"

#include <inttypes.h>
#include <strings.h>

#define HEAD_BYTES (1U << 20)
#define DIGITS "0123456789"

/* Markdown and psql draw a line under the header. */
static bool is_rule(const char *text) {
    return !text[strspn(text, "-=+|: ")] && (strstr(text, "---") || strstr(text, "==="));
}

static bool read_head(fmt_table *table) {
    fmt_record record;
    while (table->head_rows < FMT_HEAD_ROWS && table->head_text.bytes.count < HEAD_BYTES &&
           fmt_records_next(&table->records, &record)) {
        if (record.comment) {
            if (!io_strings_add(&table->comment_text, record.text) ||
                !tsi_array_append(&table->comments, &record, 1, sizeof record)) {
                return false;
            }
        } else if (table->head_rows != 1 || !is_rule(record.text)) {
            if (!io_strings_add(&table->head_text, record.text)) {
                return false;
            }
            table->head[table->head_rows++] = record;
        }
    }
    for (size_t i = 0; i < table->head_rows; i++) {
        table->head[i].text = io_strings_get(&table->head_text, i);
    }
    fmt_record *comments = table->comments.items;
    for (size_t i = 0; i < table->comments.count; i++) {
        comments[i].text = io_strings_get(&table->comment_text, i);
    }
    return true;
}

/* Has the row several cells, of which none starts like a number? */
static bool is_delimited_header(const char *text) {
    size_t cells = 0;
    for (const char *cell = text; *cell; cell += 1 + strcspn(cell + 1, "\t,;|"), cells++) {
        if (strspn(cell + strspn(cell, " \t,;|\"+-."), DIGITS) > 0) {
            return false;
        }
    }
    return cells > 1;
}

/* Where every row below the header starts with #, only those can show the layout. They keep
 * their mark, so each is still asked whether it is a comment when its turn comes. */
static void add_comments_to_head(fmt_table *table) {
    const bool alone = table->head_rows == 1 && is_delimited_header(table->head[0].text);
    if (!alone && (table->head_rows > 0 || table->reading->hash_rows != FMT_HASH_DATA)) {
        return;
    }
    fmt_record *comments = table->comments.items;
    const uint64_t after = alone ? table->head[0].line : 0;
    size_t kept = 0;
    for (size_t i = 0; i < table->comments.count; i++) {
        const char *text = comments[i].text;
        if (comments[i].line > after && table->head_rows < FMT_HEAD_ROWS && text[1] != ' ' &&
            strpbrk(text, DIGITS) && strpbrk(text, alone ? "\t,;|" : " \t,;|")) {
            table->head[table->head_rows++] = comments[i];
        } else {
            comments[kept++] = comments[i];
        }
    }
    table->comments.count = kept;
}

bool fmt_table_open(fmt_table *table, fmt_source *source, const fmt_reading *reading) {
    io_log *log = source->log;
    *table = (fmt_table){.log = log,
                         .reading = reading,
                         .records = {.source = source},
                         .name_column = FMT_NO_COLUMN,
                         .marks = {.source = source, .given = reading->mark}};
    for (size_t length = 0; source->line < reading->skip;) {
        if (!fmt_source_next(source, &length)) {
            return io_log_error(log, IO_FAILURE, "%s: --skip is past the end of the file",
                                reading->file);
        }
    }
    if (!read_head(table)) {
        return io_log_status(log, TSW_ERR_MEMORY);
    }
    add_comments_to_head(table);
    return log->status == IO_SUCCESS;
}

void fmt_table_close(fmt_table *table) {
    for (size_t i = 0; i < io_strings_count(&table->notes) && table->log->status == IO_SUCCESS;
         i++) {
        io_log_note(table->log, "%s%s", table->reading->file, io_strings_get(&table->notes, i));
    }
    io_strings_clear(&table->notes);
    fmt_records_clear(&table->records);
    io_strings_clear(&table->head_text);
    io_strings_clear(&table->comment_text);
    tsi_array_clear(&table->comments);
    fmt_fields_clear(&table->labels);
    fmt_fields_clear(&table->fields);
    tsi_array_clear(&table->passed);
}

bool fmt_table_fail(const fmt_table *table, const fmt_record *record, const char *format, ...) {
    char cause[sizeof table->log->message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return fmt_source_fail(table->records.source, record->line, "%s %s",
                           io_quote(record->text).text, cause);
}

void fmt_table_note(fmt_table *table, uint64_t line, const char *format, ...) {
    char note[sizeof table->log->message] = ": ";
    if (line > 0) {
        (void)snprintf(note, sizeof note, ":%" PRIu64 ": ", line);
    }
    const size_t used = strlen(note);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(note + used, sizeof note - used, format, arguments);
    va_end(arguments);
    if (!io_strings_add(&table->notes, note)) {
        io_log_status(table->log, TSW_ERR_MEMORY);
    }
}

/* --- Cells --- */

fmt_class fmt_table_classify(const fmt_table *table, const char *cell) {
    const fmt_schema *schema = table->schema;
    return schema->classify ? schema->classify(schema->context, cell)
                            : fmt_classify_number(cell, table->reading->mark);
}

const char *fmt_table_value(const fmt_table *table) {
    return table->schema->value ? table->schema->value : "a number";
}

bool fmt_is_count(const char *text) {
    return text[0] && !text[strspn(text, DIGITS)];
}

static bool is_value(const void *table, const char *cell) {
    const fmt_class class = fmt_table_classify(table, cell);
    return class == FMT_VALUE || class == FMT_MISSING;
}

bool fmt_table_split(fmt_table *table, const char *text, fmt_separator separator) {
    const fmt_schema *schema = table->schema;
    const fmt_syntax syntax = {.separator = separator,
                               .geometry = schema->geometry,
                               .attributes = schema->attributes,
                               .least = schema->rule.least,
                               .most = schema->rule.most,
                               .width = table->width,
                               .is_value = is_value,
                               .context = table};
    return fmt_fields_split(&table->fields, text, &syntax);
}

fmt_profile fmt_table_profile(fmt_table *table, const char *text, fmt_separator separator) {
    fmt_profile profile = {.first = FMT_EMPTY};
    if (!fmt_table_split(table, text, separator)) {
        profile.count[FMT_ODD]++;
    }
    profile.width = table->fields.width;
    for (size_t i = 0; i < profile.width; i++) {
        const fmt_class class = fmt_table_classify(table, fmt_field(&table->fields, i));
        profile.count[class]++;
        if (i == 0) {
            profile.first = class;
        }
    }
    return profile;
}

fmt_separator fmt_table_split_numbers(fmt_table *table, const char *text) {
    if (table->reading->separator || table->reading->mark == FMT_MARK_COMMA ||
        table->schema->classify) {
        return FMT_SEPARATOR_AUTO;
    }
    for (fmt_separator separator = FMT_SEMICOLON; separator <= FMT_MIXED; separator++) {
        const fmt_profile row = fmt_table_profile(table, text, separator);
        if (row.count[FMT_VALUE] == row.width && row.width >= table->schema->rule.least &&
            !table->fields.fault) {
            return separator;
        }
    }
    return FMT_SEPARATOR_AUTO;
}

bool fmt_table_row_counts_columns(const fmt_table *table, size_t from) {
    for (size_t i = from; i < table->fields.width; i++) {
        const char *cell = fmt_field(&table->fields, i);
        if (!fmt_is_count(cell) || strtoul(cell, NULL, 10) != i - from) {
            return false;
        }
    }
    return table->fields.width >= from + 2;
}

/* --- Labels --- */

const char *fmt_table_label(const fmt_table *table, size_t column) {
    return column < table->shift ? "" : fmt_field(&table->labels, column - table->shift);
}

size_t fmt_table_find(const fmt_table *table, const char *label) {
    for (size_t i = 0; i < table->labels.width; i++) {
        if (strcasecmp(fmt_field(&table->labels, i), label) == 0) {
            return i + table->shift;
        }
    }
    return FMT_NO_COLUMN;
}

/* --- Advice --- */

const char *fmt_table_columns_flag(const fmt_table *table) {
    return table->reading->columns_flag ? table->reading->columns_flag : "--columns";
}

io_excerpt fmt_table_header_advice(const fmt_table *table, const fmt_record *record) {
    io_excerpt advice = {"; if this row is a header or a title, put # before it"};
    if (table->reading->columns_flag) {
        return advice;
    }
    /* --header yes takes the first row, and needs a label for each column. */
    const bool fits = record == table->head && table->width >= table->schema->rule.least &&
                      fmt_table_holds(table, table->width - 1, FMT_VALUE) &&
                      table->found[table->width] == 0;
    (void)snprintf(advice.text, sizeof advice.text,
                   "; if this row is %s--skip %" PRIu64 " to pass over it",
                   fits ? "a header, give --header yes, or " : "no data, give ", record->line);
    return advice;
}

io_excerpt fmt_table_columns_advice(const fmt_table *table) {
    char list[FMT_MAX_NUMBERS * sizeof "16385,"] = "";
    size_t count = 0;
    for (size_t i = 0; i < table->width; i++) {
        if (i != table->name_column && fmt_table_holds(table, i, FMT_VALUE) &&
            count++ < FMT_MAX_NUMBERS) {
            const size_t used = strlen(list);
            (void)snprintf(list + used, sizeof list - used, "%s%zu", used ? "," : "", i + 1);
        }
    }
    io_excerpt advice = {""};
    if (count >= table->schema->rule.least && count <= table->schema->rule.most &&
        !table->schema->keyed) {
        (void)snprintf(advice.text, sizeof advice.text,
                       "; to read only the other columns, give %s %s",
                       fmt_table_columns_flag(table), list);
    }
    return advice;
}
