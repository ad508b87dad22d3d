/* One pass over the head, and the ways in which R, pandas and spreadsheets mark an index. */
#include "command/read/table/survey.h"

void fmt_split_ahead(fmt_table *table, const fmt_record *record) {
    const fmt_profile row = fmt_table_profile(table, record->text, table->separator);
    if (row.count[FMT_VALUE] < table->schema->rule.least && !record->trailing &&
        !fmt_table_split_numbers(table, record->text)) {
        fmt_table_split(table, record->text, table->separator);
    }
}

bool fmt_column_is_vacant(const fmt_table *table, size_t column) {
    return (table->found[column] & ~(1U << FMT_EMPTY)) == 0;
}

static void scan_head(fmt_table *table, fmt_survey *survey) {
    const fmt_fields *fields = &table->fields;
    survey->whole = true;
    survey->counts_up = table->head_rows - table->first > 1;
    double start = 0;
    for (size_t i = table->first; i < table->head_rows; i++) {
        fmt_split_ahead(table, &table->head[i]);
        for (size_t j = 0; j < fields->width; j++) {
            const fmt_class class = fmt_table_classify(table, fmt_field(fields, j));
            survey->with_values += class == FMT_VALUE && !fmt_table_holds(table, j, FMT_VALUE);
            table->found[j] |= (unsigned char)(1U << class);
        }
        char *end = NULL;
        const double number = strtod(fmt_field(fields, 0), &end); /* savetxt writes 1.0e+00 */
        if (i == table->first) {
            survey->first_width = fields->width;
            start = number == 1;
        }
        survey->widest = fields->width > survey->widest ? fields->width : survey->widest;
        survey->whole &= fmt_is_count(fmt_field(fields, 0));
        survey->counts_up &= !*end && number == start + (double)(i - table->first);
    }
}

static void measure(fmt_table *table, const fmt_survey *survey) {
    const bool delimited = fmt_is_delimited(table->separator);
    if (table->header) {
        table->shift = table->labels.width + 1 == survey->first_width;
        table->width = table->labels.width + table->shift;
        return;
    }
    table->width = delimited && table->reading->columns ? survey->widest : survey->first_width;
    if (delimited && table->head[table->first].trailing &&
        table->width < table->schema->rule.least) {
        table->width = table->schema->rule.least; /* the first row ends in empty cells */
    }
}

/* R quotes row names, and no number. */
static bool only_first_cell_is_quoted(const fmt_table *table) {
    const char *text = table->head[table->first].text;
    const char *close = text[0] == '"' ? strchr(text + 1, '"') : NULL;
    const char *next = close ? close + 1 + strspn(close + 1, " \t,;|") : NULL;
    return next && *next && (*next != '"' || !fmt_table_holds(table, 1, FMT_VALUE)) &&
           !memchr(text, ',', (size_t)(close - text));
}

/* R reads the empty label above row names as X, or as X.1 if there is an X already. Beside a Y, a
 * plain X is a coordinate. */
static bool has_label_of_r(const fmt_table *table, size_t column) {
    const char *label = fmt_table_label(table, column);
    if (strcmp(label, "X") != 0 && (strncmp(label, "X.", 2) != 0 || !fmt_is_count(label + 2))) {
        return false;
    }
    for (size_t i = 0; i < table->width; i++) {
        const char *other = fmt_table_label(table, i);
        if (other[0] == 'Y' && strcmp(other + 1, label + 1) == 0) {
            return false;
        }
    }
    return true;
}

/* Is this column labelled X, and would a row be whole without it? Beside a y it is the x, unless
 * there is another or it counts the rows. */
static bool is_index_of_r(const fmt_table *table, const fmt_survey *survey) {
    size_t axes[2] = {0, 0};
    for (size_t i = 1; i < table->width; i++) {
        const fmt_meaning meaning = fmt_label_meaning(fmt_table_label(table, i));
        axes[0] += meaning.word == FMT_X && !meaning.weak;
        axes[1] += meaning.word == FMT_Y && !meaning.weak;
    }
    const bool named = !fmt_table_holds(table, 0, FMT_VALUE);
    return (survey->whole || named) && (axes[0] >= axes[1] || survey->counts_up) &&
           survey->with_values + named > table->schema->rule.least && has_label_of_r(table, 0);
}

static bool has_row_names(const fmt_table *table, const fmt_survey *survey) {
    const fmt_schema *schema = table->schema;
    if (table->labels.width == 0) { /* a tab may indent every row */
        const bool indented = table->separator == FMT_TAB && fmt_column_is_vacant(table, 0);
        return table->width > schema->rule.least + schema->keyed &&
               (indented || only_first_cell_is_quoted(table));
    }
    if (!table->shift) {
        return is_index_of_r(table, survey);
    }
    /* A row that is wider than its header may also have a decimal comma, or lack a label. */
    return table->head[table->first].text[0] == '"' || !fmt_table_holds(table, 0, FMT_VALUE) ||
           (table->separator != FMT_COMMA && survey->whole && survey->counts_up) ||
           (table->separator == FMT_BLANK && strncmp(table->header->text, "  ", 2) == 0);
}

fmt_survey fmt_take_survey(fmt_table *table) {
    fmt_survey survey = {0};
    table->width = table->labels.width; /* so that a last cell such as #1 is seen */
    scan_head(table, &survey);
    measure(table, &survey);
    survey.row_names = has_row_names(table, &survey);
    return survey;
}

fmt_meaning fmt_column_meaning(const fmt_table *table, const fmt_survey *survey, size_t column) {
    if (survey->row_names &&
        (column == 0 || (column == 1 && has_label_of_r(table, 0) && has_label_of_r(table, 1)))) {
        return (fmt_meaning){.word = FMT_INDEX};
    }
    /* Only ahead of the other columns does an empty label mark an index. */
    const char *label = fmt_table_label(table, column);
    const bool unlabelled = table->labels.width == 0 || column < table->shift ||
                            (!*label && column > 0 && *fmt_table_label(table, column - 1));
    fmt_meaning meaning =
        unlabelled ? (fmt_meaning){.word = FMT_UNKNOWN} : fmt_label_meaning(label);
    if (meaning.word == FMT_INDEX && meaning.weak && (column > 0 || !survey->whole)) {
        meaning.word = FMT_UNKNOWN; /* "level" and "number" must also look like an index */
    }
    return meaning;
}
