/* A row is plain if it has as many cells as the table, each wanted cell is a decimal that raises no
 * doubt, each other cell is a simple word, and another row follows it in the source's buffer. */
#include "command/read/table/plain.h"

#include "command/read/decimal.h"

#include <ctype.h>
#include <strings.h>

enum { WIDEST = 256, UNWANTED = FMT_MAX_NUMBERS, MUST_BE_TEXT };

typedef struct layout {
    size_t width, columns;
    uint8_t role[WIDEST];     /* of each cell: its place in the row, UNWANTED or MUST_BE_TEXT */
    char separator;           /* ' ' for blanks and tabs */
    const fmt_doubts *doubts; /* NULL if none are left */
} layout;

static bool describe(layout *form, const fmt_table *table, const fmt_doubts *doubts) {
    static const char separators[] = {[FMT_SEMICOLON] = ';', [FMT_TAB] = '\t', [FMT_COMMA] = ',',
                                      [FMT_BLANK] = ' ',     [FMT_BAR] = '|',  [FMT_MIXED] = '\0'};
    form->separator = separators[table->separator];
    if (table->rows <= FMT_SHEET_ROWS || table->next < table->head_rows ||
        table->next_comment < table->comments.count || table->width > WIDEST ||
        table->name_column != FMT_NO_COLUMN || !form->separator ||
        table->marks.given == FMT_MARK_COMMA || table->marks.comma.line) {
        return false;
    }
    form->width = table->width;
    form->columns = table->taken.count;
    form->doubts = table->marks.given || doubts->point_is_decimal ? NULL : doubts;
    memset(form->role, UNWANTED, form->width);
    for (size_t i = 0; i < table->passed.count; i++) {
        form->role[((const size_t *)table->passed.items)[i]] = MUST_BE_TEXT;
    }
    for (size_t i = 0; i < form->columns; i++) {
        if (table->taken.at[i] >= form->width || form->role[table->taken.at[i]] != UNWANTED) {
            return false;
        }
        form->role[table->taken.at[i]] = (uint8_t)i;
    }
    return true;
}

static bool is_in_word(char byte, bool takes_blanks) {
    return (byte > ',' && byte < '{' && byte != ';') || byte == '+' ||
           (byte == ' ' && takes_blanks);
}

/* Passes a word, perhaps in quotes. One that starts with a letter is no number, but for inf and
 * nan. */
static const char *pass_word(const char *at, const layout *form, bool must_be_text) {
    const bool quoted = *at == '"';
    const char *start = at += quoted;
    while (is_in_word(*at, quoted || form->separator != ' ')) {
        at++;
    }
    const bool is_text = isalpha((unsigned char)*start) && strncasecmp(start, "inf", 3) != 0 &&
                         strncasecmp(start, "nan", 3) != 0;
    return at > start && *start != ' ' && (is_text || !must_be_text) && (!quoted || *at == '"')
               ? at + quoted
               : NULL;
}

static const char *pass_blanks(const char *at, const layout *form) {
    while (*at == ' ' || (*at == '\t' && form->separator == ' ')) {
        at++;
    }
    return at;
}

/* Returns the start of the next line, or NULL if the row is not plain. */
static const char *scan_row(tsw_decimal *row, const char *at, const layout *form) {
    for (size_t cell = 0;; at++) {
        const size_t role = form->role[cell];
        at = TSI_RARELY((unsigned char)*at <= ' ') ? pass_blanks(at, form) : at;
        at = role < UNWANTED ? fmt_scan_decimal(&row[role], at)
                             : pass_word(at, form, role == MUST_BE_TEXT);
        if (!at || (form->doubts && role < UNWANTED &&
                    !fmt_doubts_ignore(form->doubts, role, row[role]))) {
            return NULL;
        }
        if (++cell == form->width) {
            break;
        }
        if (*at != form->separator && (*at != '\t' || form->separator != ' ')) {
            return NULL;
        }
    }
    if (TSI_RARELY(*at != '\n')) {
        at = pass_blanks(at, form);
        at += *at == '\r';
    }
    return *at == '\n' && (unsigned char)at[1] >= ' ' && at[1] != '#' ? at + 1 : NULL;
}

void fmt_read_plain_rows(fmt_data *data, fmt_table *table, const fmt_doubts *doubts) {
    layout form;
    if (!describe(&form, table, doubts)) {
        return;
    }
    fmt_source *source = table->records.source;
    const tsw_kind kind = tsw_input_kind(data->input);
    const char *at = fmt_source_rest(source);
    uint64_t rows = 0;
    for (tsw_decimal *row; (row = fmt_queue_next(&data->queue, form.columns)) != NULL; rows++) {
        const char *next = scan_row(row, at, &form);
        if (!next || !fmt_row_is_safe(kind, row, form.columns)) {
            break;
        }
        fmt_queue_push(&data->queue);
        at = next;
    }
    if (rows > 0) {
        fmt_source_pass(source, at, rows);
        table->rows += rows;
    }
}
