/* Lists are taken apart entry by entry. A number is a position if the table is that wide, and
 * otherwise a label, such as a year. */
#include "command/read/table/selection.h"

#include <strings.h>

/* One entry of a list such as "2,height". */
typedef struct token {
    char text[256];
    const char *rest; /* NULL after the last */
} token;

static token first_token(const char *list) {
    token result;
    list += strspn(list, " ");
    size_t length = strcspn(list, ",");
    result.rest = list[length] ? list + length + 1 : NULL;
    while (length > 0 && list[length - 1] == ' ') {
        length--;
    }
    (void)snprintf(result.text, sizeof result.text, "%.*s", (int)length, list);
    return result;
}

/* Counts the names in a list; false if one is not a label. */
static bool has_labels(const fmt_table *table, const char *list, size_t *names) {
    for (token t = {.rest = list}; t.rest;) {
        t = first_token(t.rest);
        if (!fmt_is_count(t.text) && fmt_table_find(table, t.text) == FMT_NO_COLUMN) {
            return false;
        }
        *names += !fmt_is_count(t.text);
    }
    return true;
}

bool fmt_labels_match_flags(const fmt_table *table) {
    size_t names = 0;
    return has_labels(table, table->reading->columns, &names) &&
           has_labels(table, table->reading->names, &names) && names > 0;
}

static const fmt_record *top_row(const fmt_table *table) {
    return table->header ? table->header : &table->head[table->first];
}

/* A name in the right case is preferred to one in another. */
static size_t count_labels(const fmt_table *table, const char *name, size_t *column) {
    size_t found = 0;
    for (int any_case = 0; any_case < 2 && found == 0; any_case++) {
        for (size_t i = 0; i < table->width; i++) {
            const char *label = fmt_table_label(table, i);
            if ((any_case ? strcasecmp(label, name) : strcmp(label, name)) == 0) {
                *column = i;
                found++;
            }
        }
    }
    return found;
}

static bool resolve(const fmt_table *table, const char *text, size_t *column) {
    const fmt_source *source = table->records.source;
    const fmt_record *top = top_row(table);
    if (fmt_is_count(text)) {
        const unsigned long position = strtoul(text, NULL, 10);
        *column = (size_t)position - 1;
        if (position == 0) {
            return io_log_error(table->log, IO_BAD_USAGE, "columns are numbered from 1");
        }
        if (position <= table->width) {
            return true;
        }
        if (fmt_table_find(table, text) == FMT_NO_COLUMN) {
            return fmt_source_fail(source, top->line, "there is no column %s: %s has %zu", text,
                                   io_quote(top->text).text, table->width);
        }
    }
    const size_t found = count_labels(table, text, column);
    return found == 1 ||
           fmt_source_fail(source, top->line, "%s is named %s: the %s is %s; use a number from 1",
                           found ? "more than one column" : "no column", io_quote(text).text,
                           table->header ? "header" : "file has no header, and its first row",
                           io_quote(top->text).text);
}

size_t fmt_selection_size(const char *list) {
    size_t count = 1;
    for (const char *at = list; *at; at++) {
        count += *at == ',';
    }
    return count;
}

static bool take_listed(fmt_table *table, const char *list) {
    const fmt_schema *schema = table->schema;
    const size_t count = fmt_selection_size(list);
    if (count < schema->rule.least || count > schema->rule.most) {
        return io_log_error(table->log, IO_BAD_USAGE, "%s must name the columns of %s, not %s",
                            fmt_table_columns_flag(table), schema->rule.text, io_quote(list).text);
    }
    for (token t = {.rest = list}; t.rest; table->taken.count++) {
        t = first_token(t.rest);
        if (!resolve(table, t.text, &table->taken.at[table->taken.count])) {
            return false;
        }
    }
    return true;
}

bool fmt_take_selection(fmt_table *table) {
    const fmt_reading *reading = table->reading;
    return (!reading->names || resolve(table, reading->names, &table->name_column)) &&
           (!reading->columns || take_listed(table, reading->columns));
}
