/* Each separator is scored by how many rows of the head it splits into enough values. The header is
 * then the row of words that fits above the first such row, and what stands above that is a title.
 */
#include "command/read/table/layout.h"

#include "command/read/table/count_line.h"
#include "command/read/table/selection.h"

#include <inttypes.h>
#include <strings.h>

static bool has_enough(const fmt_table *table, const fmt_profile *row) {
    return row->count[FMT_VALUE] + row->count[FMT_MISSING] >= table->schema->rule.least;
}

static bool is_wordy(const fmt_profile *row) {
    return row->count[FMT_WORD] + row->count[FMT_EMPTY] == row->width && !row->count[FMT_ODD];
}

/* Rewards rows with enough values, and more so those that are regular. */
static size_t score(fmt_table *table, fmt_separator separator) {
    size_t total = 0;
    size_t width = 0;
    for (size_t i = 0; i < table->head_rows; i++) {
        const fmt_profile row = fmt_table_profile(table, table->head[i].text, separator);
        if (has_enough(table, &row)) {
            total += 2U + (width == 0 || row.width == width) +
                     (row.count[FMT_ODD] + row.count[FMT_WORD] == 0);
            width = row.width;
        }
    }
    return total;
}

/* Where no row can be read, the separator that gives the most helpful error. */
static fmt_separator likeliest_separator(const fmt_table *table) {
    for (size_t i = table->head_rows; i-- > 0 && !table->schema->geometry;) {
        const char *text = table->head[i].text;
        if (strchr(text, ';')) {
            return FMT_SEMICOLON;
        }
        if (strchr(text, '\t')) {
            return FMT_TAB;
        }
        if (strpbrk(text, ", ")) {
            return strchr(text, ',') ? FMT_COMMA : FMT_BLANK;
        }
    }
    return FMT_TAB;
}

/* A tie goes to the earlier one, so that a comma between semicolons is a decimal mark. */
static fmt_separator choose_separator(fmt_table *table) {
    const bool comma_is_mark = table->reading->mark == FMT_MARK_COMMA;
    fmt_separator best = FMT_SEPARATOR_AUTO;
    size_t best_score = 0;
    for (fmt_separator separator = FMT_SEMICOLON; separator < FMT_MIXED; separator++) {
        if (separator == FMT_BLANK && table->schema->geometry) {
            continue;
        }
        const size_t points = score(table, separator);
        if (points > best_score || (points == best_score && best == FMT_COMMA && comma_is_mark)) {
            best = separator;
            best_score = points;
        }
    }
    if (best != FMT_SEPARATOR_AUTO) {
        return best;
    }
    /* Mixed separators are a last resort: they would read "1,5;2" as three numbers. */
    const bool mixed = !comma_is_mark && !table->schema->geometry && score(table, FMT_MIXED) > 0;
    return mixed ? FMT_MIXED : likeliest_separator(table);
}

static bool split_labels(fmt_table *table, const char *text) {
    fmt_fields *labels = &table->labels;
    if (fmt_fields_split(labels, text, &(fmt_syntax){.separator = table->separator}) &&
        labels->width == 1 && !table->reading->separator && !table->schema->geometry &&
        strpbrk(text, ",;\t")) {
        fmt_fields_split(labels, text, &(fmt_syntax){.separator = FMT_MIXED});
    }
    return !labels->fault;
}

/* pandas indents the header of a printed table, as the index has no cell in it. */
static bool is_printed_header(const fmt_table *table, size_t row) {
    return table->separator == FMT_BLANK && table->head[row].text[0] == ' ';
}

static bool names_only_constants(const fmt_fields *labels) {
    size_t constants = 0;
    for (size_t i = 0; i < labels->width; i++) {
        const char *label = fmt_field(labels, i) + (*fmt_field(labels, i) == '-');
        constants += strcasecmp(label, "pi") == 0 || strcasecmp(label, "e") == 0 ||
                     strcmp(label, "phi") == 0 || strcmp(label, "\xCF\x80") == 0;
    }
    return constants > 0 && constants == labels->width;
}

static bool take_header(fmt_table *table, size_t row) {
    table->header = &table->head[row];
    table->first = row + 1;
    if (!split_labels(table, table->header->text)) {
        return fmt_table_fail(table, table->header, "%s", table->labels.fault);
    }
    if (!table->reading->header && names_only_constants(&table->labels)) {
        fmt_table_note(table, table->header->line,
                       "%s is taken for the header, and not for numbers",
                       io_quote(table->header->text).text);
    }
    /* The name of that index has a line of its own. */
    if (is_printed_header(table, row) && row + 2 < table->head_rows) {
        const fmt_profile name = fmt_table_profile(table, table->head[row + 1].text, FMT_BLANK);
        table->first += name.width == 1 && name.first == FMT_WORD;
    }
    return true;
}

/* The first row that is surely data: it has enough values and is no sentence with numbers in it. */
static size_t first_sure_row(const fmt_table *table, const fmt_profile *rows) {
    size_t i = 0;
    while (i < table->head_rows &&
           !(has_enough(table, &rows[i]) &&
             (rows[i].first != FMT_WORD || table->separator != FMT_BLANK ||
              i + 1 == table->head_rows || rows[i + 1].width == rows[i].width))) {
        i++;
    }
    return i;
}

/* Is this row a header beyond doubt, so that whatever follows it is data? A title of two words can
 * look like a header between blanks, so there only names as short as x1 count. */
static bool is_sure_header(fmt_table *table, size_t row, size_t width) {
    const fmt_profile profile = fmt_table_profile(table, table->head[row].text, table->separator);
    for (size_t i = 0; i < profile.width; i++) {
        const char *cell = fmt_field(&table->fields, i);
        if (strchr(cell, ' ') || (table->separator == FMT_BLANK && strlen(cell) > 2)) {
            return false;
        }
    }
    return is_wordy(&profile) && profile.width == width && width > 1 &&
           !strstr(table->head[row].text, ", ");
}

static bool could_be_title(const fmt_profile *row, size_t width) {
    if (is_wordy(row)) {
        return true;
    }
    return row->first == FMT_WORD && row->width != width && 2 * row->count[FMT_WORD] >= row->width;
}

/* How many of the labels have a known meaning. */
static size_t known_labels(const fmt_table *table) {
    size_t known = 0;
    for (size_t i = 0; i < table->labels.width; i++) {
        const fmt_meaning meaning = fmt_label_meaning(fmt_field(&table->labels, i));
        known += (meaning.word != FMT_UNKNOWN && !meaning.weak) || fmt_is_letter(&meaning) ||
                 meaning.word == FMT_RADIUS;
    }
    return known;
}

/* pandas labels columns 0, 1, 2... That is surely a header where its index shows, as an empty first
 * cell or as one more cell in the rows below. */
static bool has_numbered_header(fmt_table *table, const fmt_profile *rows) {
    const size_t from = rows[0].first == FMT_EMPTY;
    if (table->head_rows < 2 || rows[1].width + from != rows[0].width + 1 ||
        rows[1].first == FMT_EMPTY || (!from && !is_printed_header(table, 0))) {
        return false;
    }
    fmt_table_split(table, table->head[0].text, table->separator);
    return fmt_table_row_counts_columns(table, from);
}

/* Where no row has data, the first is a header if it has a word for each value, or a known word. */
static bool take_lone_header(fmt_table *table, const fmt_profile *rows) {
    const bool known = split_labels(table, table->head[0].text) && known_labels(table) > 0;
    table->labels.width = 0;
    const bool header = is_wordy(&rows[0]) && (rows[0].width >= table->schema->rule.least ||
                                               (known && table->head_rows == 1));
    return !header || take_header(table, 0);
}

/* Sets table->first, and the header if there is one. */
static bool guess_header(fmt_table *table, const fmt_profile *rows) {
    const size_t sure = first_sure_row(table, rows);
    if (sure == table->head_rows) {
        return take_lone_header(table, rows);
    }
    if (has_numbered_header(table, rows)) {
        return take_header(table, 0);
    }

    const size_t width = rows[sure].width;
    for (size_t i = 0; i < sure; i++) {
        if (is_sure_header(table, i, width)) {
            return take_header(table, i);
        }
    }
    table->first = sure;
    while (table->first > 0 && !could_be_title(&rows[table->first - 1], width)) {
        table->first--;
    }
    if (table->first == 0 || !is_wordy(&rows[table->first - 1])) {
        return true;
    }
    const bool named_index = table->first > 1 && rows[table->first - 1].width == 1 &&
                             is_printed_header(table, table->first - 2) &&
                             rows[table->first - 2].width + 1 == width;
    const size_t row = table->first - 1 - named_index;
    split_labels(table, table->head[row].text);
    const size_t labels = table->labels.width;
    const bool fits = labels == width ||
                      (labels + 1 == width && labels >= table->schema->rule.least) ||
                      (labels > width && table->separator != FMT_BLANK);
    table->labels.width = 0;
    return !fits || take_header(table, row);
}

/* Where flags name columns, the header is the row that has those names. */
static bool find_named_header(fmt_table *table) {
    for (size_t i = 0; i < table->head_rows; i++) {
        if (split_labels(table, table->head[i].text) && fmt_labels_match_flags(table)) {
            return take_header(table, i);
        }
    }
    table->labels.width = 0;
    return false;
}

/* Splits the text into labels, and says whether they are the header of rows of this width: they
 * must be the names that flags ask for, or mostly known ones, since a remark may have as many
 * words. */
static bool try_labels(fmt_table *table, const char *text, fmt_separator separator, size_t width) {
    if (!fmt_fields_split(&table->labels, text, &(fmt_syntax){.separator = separator}) ||
        table->labels.width != width) {
        return false;
    }
    for (size_t i = 0; i < width; i++) {
        if (fmt_classify_number(fmt_field(&table->labels, i), FMT_MARK_AUTO) != FMT_WORD &&
            !fmt_labels_match_flags(table)) {
            return false;
        }
    }
    const size_t known = known_labels(table);
    const fmt_word first = fmt_label_meaning(fmt_field(&table->labels, 0)).word;
    return fmt_labels_match_flags(table) || (known > 1 && 2 * known >= width) ||
           (width > table->schema->rule.least && (first == FMT_INDEX || first == FMT_ID));
}

/* A comment above the data may have the labels: "# x y", as numpy.savetxt writes it, or
 * "# columns: x y". In "#,a,b" the # is itself a label. */
static void use_comment_as_header(fmt_table *table, size_t width) {
    const fmt_record *comments = table->comments.items;
    for (size_t i = table->comments.count, tried = 0; i-- > 0 && tried < FMT_HEAD_ROWS;) {
        if (comments[i].line > table->head[table->first].line) {
            continue;
        }
        tried++;
        const char *whole = comments[i].text + strspn(comments[i].text, " \t");
        const char *bare = whole + strspn(whole, "# ");
        const char *colon = strchr(bare, ':');
        if (try_labels(table, *bare && strchr("\t,;|", *bare) ? whole : bare, table->separator,
                       width) ||
            try_labels(table, bare, FMT_MIXED, width) ||
            (colon && try_labels(table, colon + 1, FMT_MIXED, width))) {
            return;
        }
    }
    table->labels.width = 0;
}

/* Rows above the header are a title, which the user is told of; but none may look like data. */
static bool pass_title(fmt_table *table, const fmt_profile *rows) {
    const size_t count = table->header ? (size_t)(table->header - table->head) : table->first;
    const size_t width = table->first < table->head_rows ? rows[table->first].width : 0;
    for (size_t i = 0; i < count; i++) {
        const fmt_record *record = &table->head[i];
        const bool harmless =
            could_be_title(&rows[i], width) ||
            (table->header && (rows[i].first == FMT_WORD ||
                               (rows[i].count[FMT_WORD] > 0 && rows[i].width != width)));
        if (!harmless) {
            return fmt_source_fail(
                table->records.source, record->line, "%s looks like data, but %s below it is not%s",
                io_quote(record->text).text, io_quote(table->head[table->first - 1].text).text,
                fmt_table_header_advice(table, record).text);
        }
    }
    const size_t from = count > 0 && strncmp(table->head[0].text, "sep=", 4) == 0; /* Excel's */
    if (count == from + 1) {
        fmt_table_note(table, table->head[from].line, "%s is taken for a title",
                       io_quote(table->head[from].text).text);
    } else if (count > from) {
        fmt_table_note(table, table->head[from].line,
                       "%s and the rows down to line %" PRIu64 " are taken for a title",
                       io_quote(table->head[from].text).text, table->head[count - 1].line);
    }
    return true;
}

bool fmt_find_layout(fmt_table *table) {
    const fmt_reading *reading = table->reading;
    fmt_take_count(table);
    if (table->head_rows == 0) {
        return true;
    }
    table->separator = reading->separator ? reading->separator : choose_separator(table);
    if (reading->header != FMT_HEADER_AUTO) {
        return reading->header == FMT_HEADER_NO || take_header(table, 0);
    }

    fmt_profile rows[FMT_HEAD_ROWS] = {{0}};
    for (size_t i = 0; i < table->head_rows; i++) {
        rows[i] = fmt_table_profile(table, table->head[i].text, table->separator);
    }
    if (!find_named_header(table) && !guess_header(table, rows)) {
        return false;
    }
    if (!table->header) {
        use_comment_as_header(table, rows[table->first].width);
    }
    return pass_title(table, rows);
}
