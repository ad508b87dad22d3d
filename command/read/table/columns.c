/* The three rules of columns.h. Each column gets a meaning from its label, and those that may play
 * a role are the candidates. */
#include "command/read/table/columns.h"

#include "command/read/table/key.h"
#include "command/read/table/selection.h"
#include "command/read/table/survey.h"

typedef struct choice {
    fmt_table *table;
    fmt_survey survey;
    fmt_meaning *meaning; /* of each column */
    fmt_candidates candidates;
    size_t index; /* a column of numbers that was left out as an index, or FMT_NO_COLUMN */
} choice;

static bool has_values(const choice *c, size_t column) {
    return fmt_table_holds(c->table, column, FMT_VALUE);
}

/* The ends of an edge may well be labelled "id1" and "id2". */
static bool is_index(const choice *c, size_t column) {
    const fmt_meaning *meaning = &c->meaning[column];
    const fmt_table *table = c->table;
    if (table->schema->classify) {
        return (meaning->word == FMT_INDEX || (meaning->word == FMT_ID && column == 0)) &&
               table->width > table->schema->rule.most;
    }
    return meaning->word == FMT_INDEX || meaning->word == FMT_ID ||
           (meaning->word == FMT_NAME && !meaning->qualifier[0] &&
            table->width > table->schema->rule.least);
}

static void add_candidate(choice *c, size_t column) {
    c->candidates.item[c->candidates.count++] =
        (fmt_candidate){column, fmt_table_label(c->table, column), c->meaning[column],
                        has_values(c, column), is_index(c, column)};
}

/* The labels of the wanted columns, as a flag would list them. */
static io_excerpt wanted_labels(const fmt_table *table) {
    char list[sizeof(io_excerpt)] = "";
    for (size_t i = 0; i < table->taken.count; i++) {
        const size_t used = strlen(list);
        (void)snprintf(list + used, sizeof list - used, "%s%s", i ? "," : "",
                       fmt_table_label(table, table->taken.at[i]));
    }
    return io_quote(list);
}

/* --- Rule 2: by name --- */

static bool is_reordered(const fmt_columns *taken) {
    for (size_t i = 1; i < taken->count; i++) {
        if (taken->at[i] < taken->at[i - 1]) {
            return true;
        }
    }
    return false;
}

static bool match_a_form(choice *c, bool by_elimination) {
    fmt_table *table = c->table;
    const fmt_row_rule *rule = &table->schema->rule;
    const char *form = fmt_take_by_name(&table->taken, rule, &c->candidates, by_elimination);
    if (form &&
        (is_reordered(&table->taken) || fmt_rival_is_left(&table->taken, rule, &c->candidates))) {
        fmt_table_note(table, 0, "the columns %s are taken by name, as %s",
                       wanted_labels(table).text, form);
    }
    return form != NULL;
}

/* Queries are matched to the labels of the data before any role is looked for. */
static bool take_like_the_data(choice *c) {
    fmt_table *table = c->table;
    const fmt_reading *reading = table->reading;
    c->candidates.count = 0;
    for (size_t i = 0; i < table->width; i++) {
        add_candidate(c, i);
    }
    if (!fmt_take_like(&table->taken, reading->like, reading->like_count, &c->candidates)) {
        return false;
    }
    if (is_reordered(&table->taken)) {
        fmt_table_note(table, 0, "the columns %s are taken by name, as in the data",
                       wanted_labels(table).text);
    }
    return true;
}

/* Where the command could take it, a z is not passed over in favour of x and y. */
static bool has_third_axis(const choice *c) {
    for (size_t i = 0; c->table->reading->offers_dimension && i < c->table->width; i++) {
        if (c->meaning[i].word == FMT_X + 2 && has_values(c, i)) {
            return true;
        }
    }
    return false;
}

/* All columns are tried first, so that a named one without a single value is reported. Then those
 * with values are, which may break a tie or leave one column for the last role. */
static bool take_by_name(choice *c) {
    for (int pass = 0; pass < 2 && c->table->labels.width > 0; pass++) {
        c->candidates.count = 0;
        for (size_t i = 0; i < c->table->width; i++) {
            if (i != c->table->name_column && !is_index(c, i) && (pass == 0 || has_values(c, i))) {
                add_candidate(c, i);
            }
        }
        if (match_a_form(c, false) || (pass == 1 && match_a_form(c, true))) {
            return true;
        }
    }
    return false;
}

/* --- Rule 3: in file order --- */

static io_excerpt advise_on_too_few(const choice *c, size_t count) {
    io_excerpt advice = {""};
    if (count == 2 && c->table->schema->two_columns) {
        (void)snprintf(advice.text, sizeof advice.text, "; %s", c->table->schema->two_columns);
    } else if (c->index != FMT_NO_COLUMN && count + 1 == c->table->schema->rule.least) {
        (void)snprintf(advice.text, sizeof advice.text,
                       "; if column %zu is no index, list the columns with %s", c->index + 1,
                       fmt_table_columns_flag(c->table));
    }
    return advice;
}

static bool refuse_width(const choice *c, size_t count) {
    const fmt_table *table = c->table;
    const fmt_record *first = &table->head[table->first];
    const fmt_schema *schema = table->schema;
    if (count < schema->rule.least) {
        const bool narrow = !table->header && c->survey.widest > c->survey.first_width &&
                            c->survey.widest >= schema->rule.least;
        return fmt_table_fail(
            table, first, "has too few columns with %s%s: a row is %s%s", fmt_table_value(table),
            c->index == FMT_NO_COLUMN ? "" : ", apart from its index", schema->rule.text,
            narrow ? fmt_table_header_advice(table, first).text : advise_on_too_few(c, count).text);
    }
    const io_excerpt advice = fmt_table_columns_advice(table);
    if (advice.text[0] && c->survey.with_values < count) {
        return fmt_table_fail(table, first, "has columns of text, but no header%s", advice.text);
    }
    if (c->survey.with_values < schema->rule.least) { /* no choice of columns can help */
        return fmt_table_fail(table, first, "has too few columns with %s: a row is %s%s",
                              fmt_table_value(table), schema->rule.text,
                              schema->advice ? schema->advice : "");
    }
    const bool commas = table->separator == FMT_COMMA && !schema->classify &&
                        count <= 2 * schema->rule.most && c->survey.whole &&
                        (table->shift || !table->header);
    char more[80] = "";
    if (table->reading->offers_dimension && count <= TSW_MAX_DEPTH_DIMENSION) {
        (void)snprintf(more, sizeof more, "if all are coordinates, give --dimension %zu; ", count);
    }
    const bool four = count == 4 && schema->four_columns && !more[0];
    return fmt_table_fail(
        table, first,
        "is ambiguous: it has %zu columns, and a row is %s; %s%s%s%sif %s, pick them with %s",
        count, schema->rule.text, commas ? "a number with a comma in it needs quotes; " : "", more,
        four ? schema->four_columns : "", four ? "; " : "",
        schema->rule.least == 1 ? "one of them is meant" : "a row is among these columns",
        fmt_table_columns_flag(table));
}

/* Columns without values are passed over only where there are too many, and something shows that
 * they are not mistyped values: a header, their emptiness, or their place after an edge. */
static bool gather_in_order(choice *c) {
    fmt_table *table = c->table;
    const fmt_schema *schema = table->schema;
    size_t offered = 0;
    for (size_t i = 0; i < table->width; i++) {
        offered += i != table->name_column && !is_index(c, i);
    }
    const bool spare_index =
        !schema->index_may_be_x || table->width > schema->rule.least || !*fmt_table_label(table, 0);
    c->candidates.count = 0;
    for (size_t i = 0; i < table->width; i++) {
        const bool indent = i == 0 && fmt_column_is_vacant(table, i) && is_index(c, i);
        const bool text =
            offered > schema->rule.most && !has_values(c, i) &&
            (table->labels.width > 0 || schema->geometry || fmt_column_is_vacant(table, i) ||
             (schema->attributes && c->candidates.count == schema->rule.most));
        if (i == table->name_column) {
            continue;
        }
        if (is_index(c, i) && spare_index && !indent) {
            c->index = has_values(c, i) ? i : c->index;
        } else if (!text && !indent) {
            add_candidate(c, i);
        } else if (!tsi_array_append(&table->passed, &i, 1, sizeof i)) {
            return io_log_status(table->log, TSW_ERR_MEMORY);
        }
    }
    return true;
}

/* Rows of lines and of planes come in several widths, so an index under an unknown label would pass
 * for a coefficient. Labels of one pattern, such as V1 V2 V3 or p q r, set no column apart. */
static bool first_column_is_no_index(const choice *c) {
    fmt_table *table = c->table;
    if (!c->survey.counts_up || table->taken.at[0] != 0 ||
        table->taken.count == table->schema->rule.least) {
        return true;
    }
    const char *label = fmt_table_label(table, 0);
    const char *next = fmt_table_label(table, table->taken.at[1]);
    const size_t stem = strcspn(label, "0123456789");
    char others[4 * FMT_MAX_NUMBERS] = "2";
    for (size_t i = 3; i <= table->taken.count; i++) {
        (void)snprintf(others + strlen(others), sizeof ",32", ",%u", (unsigned)(i % 100));
    }
    if (strncmp(label, next, stem) != 0 && (label[1] || next[0] != label[0] + 1)) {
        return fmt_table_fail(table, &table->head[table->first],
                              "is ambiguous, as column 1 counts the rows: give %s %s if it is an "
                              "index, and otherwise %s 1,%s",
                              fmt_table_columns_flag(table), others, fmt_table_columns_flag(table),
                              others);
    }
    if (table->header || table->head_rows - table->first > 2) {
        fmt_table_note(
            table, 0,
            "column 1 counts the rows, but is read as a value; if it is an index, give %s %s",
            fmt_table_columns_flag(table), others);
    }
    return true;
}

static bool labels_allow_file_order(const choice *c) {
    fmt_table *table = c->table;
    const fmt_reading *reading = table->reading;
    const fmt_candidate *misfit = fmt_find_misfit(&c->candidates);
    if (misfit) {
        return io_log_error(table->log, IO_FAILURE,
                            "%s: the column %s has no place in a row, which is %s; convert it, or "
                            "if only its label is wrong, list the columns with %s",
                            reading->file, io_quote(misfit->label).text, table->schema->rule.text,
                            fmt_table_columns_flag(table));
    }
    const fmt_candidate *displaced =
        fmt_find_displaced(reading->like, reading->like_count, &c->candidates);
    if (displaced) {
        return io_log_error(
            table->log, IO_FAILURE,
            "%s: the column %s stands elsewhere in the data, and not all the others "
            "are named as they are there; list the columns with %s",
            reading->file, io_quote(displaced->label).text, fmt_table_columns_flag(table));
    }
    const char *form = fmt_doubted_form(&table->schema->rule, &c->candidates);
    if (form) {
        fmt_table_note(table, 0,
                       "the columns %s are read in file order, as %s; if that is wrong, give %s",
                       wanted_labels(table).text, form, fmt_table_columns_flag(table));
    }
    return true;
}

static bool take_in_order(choice *c) {
    fmt_table *table = c->table;
    if (!gather_in_order(c)) {
        return false;
    }
    const size_t count = c->candidates.count;
    if (count < table->schema->rule.least || count > table->schema->rule.most) {
        return refuse_width(c, count);
    }
    for (; table->taken.count < count; table->taken.count++) {
        table->taken.at[table->taken.count] = c->candidates.item[table->taken.count].column;
    }
    return first_column_is_no_index(c) && labels_allow_file_order(c);
}

/* --- The choice --- */

static bool choose_unaided(choice *c) {
    fmt_table *table = c->table;
    for (size_t i = 0; i < table->width; i++) {
        c->meaning[i] = fmt_column_meaning(table, &c->survey, i);
    }
    if (table->schema->keyed && !fmt_choose_key(table, &c->survey, c->meaning)) {
        return false;
    }
    if (table->shift && !c->survey.row_names && table->name_column != 0) {
        return refuse_width(c, table->width); /* it is not known which column lacks its label */
    }
    table->by_name = take_like_the_data(c) || (!has_third_axis(c) && take_by_name(c));
    return table->by_name || take_in_order(c);
}

/* A first row such as "id,2019,2020" may be a header, although its wanted cells are numbers. It
 * shows in another column, which holds values only further down. */
static bool first_row_is_data(fmt_table *table) {
    const fmt_record *first = &table->head[table->first];
    if (table->header || table->reading->header) {
        return true;
    }
    fmt_split_ahead(table, first);
    for (size_t i = 0; i < table->width; i++) {
        const fmt_class class = fmt_table_classify(table, fmt_field(&table->fields, i));
        if (!fmt_columns_hold(&table->taken, i) && fmt_table_holds(table, i, FMT_VALUE) &&
            (class == FMT_WORD || (class == FMT_EMPTY && i == 0))) {
            return fmt_table_fail(table, first, "is ambiguous, being only partly numbers%s%s",
                                  fmt_table_header_advice(table, first).text,
                                  table->reading->columns_flag ? "" : "; if not, --header no");
        }
    }
    return true;
}

bool fmt_choose_columns(fmt_table *table) {
    if (table->first == table->head_rows) {
        return true;
    }
    choice c = {.table = table, .survey = fmt_take_survey(table), .index = FMT_NO_COLUMN};
    if (table->fields.fault && table->first + 1 == table->head_rows) {
        return fmt_table_fail(table, &table->head[table->first], "%s", table->fields.fault);
    }
    bool chosen = fmt_take_selection(table);
    if (chosen && !table->reading->columns) {
        c.meaning = calloc(table->width + 1, sizeof *c.meaning);
        c.candidates.item = calloc(table->width + 1, sizeof *c.candidates.item);
        chosen = c.meaning && c.candidates.item ? choose_unaided(&c)
                                                : io_log_status(table->log, TSW_ERR_MEMORY);
        free(c.meaning);
        free(c.candidates.item);
    }
    if (!chosen) {
        return false;
    }

    /* A row may stop short of remarks at its end, if separators keep its cells in place. */
    table->least_width = table->width;
    while (fmt_is_delimited(table->separator) &&
           !fmt_columns_hold(&table->taken, table->least_width - 1) &&
           !fmt_table_holds(table, table->least_width - 1, FMT_VALUE)) {
        table->least_width--;
    }
    return first_row_is_data(table);
}
