/* The columns are ranked by their labels, and the first of the best rank wins. */
#include "command/read/table/key.h"

/* How well a column would serve, from worst to best. An index serves only for want of another. */
typedef enum fitness {
    UNFIT,
    ATTRIBUTE, /* an unknown label after the coordinates */
    INDEX,
    LEADING, /* an unknown label before them */
    NAME,
    SOME_ID, /* such as "region_id" */
    SOME_NODE,
    PLAIN_ID,
    PLAIN_NODE
} fitness;

static fitness fitness_as_key(const fmt_meaning *meaning, bool after_coordinates) {
    switch (meaning->word) {
    case FMT_NODE:
        return meaning->qualifier[0] && strcmp(meaning->qualifier, "id") != 0 ? SOME_NODE
                                                                              : PLAIN_NODE;
    case FMT_ID:
        return meaning->qualifier[0] ? SOME_ID : PLAIN_ID;
    case FMT_NAME:
        return NAME;
    case FMT_INDEX:
        return INDEX;
    default:
        return meaning->word >= FMT_X && !meaning->weak ? UNFIT
               : after_coordinates                      ? ATTRIBUTE
                                                        : LEADING;
    }
}

bool fmt_choose_key(fmt_table *table, const fmt_survey *survey, const fmt_meaning *meaning) {
    fitness best = UNFIT;
    size_t likely = 0; /* columns of numbers that may be the ids */
    bool after_coordinates = false;
    for (size_t i = 0; i < table->width; i++) {
        /* Without named coordinates, the last two columns are they. */
        after_coordinates |= (fmt_is_axis(meaning[i].word) && !meaning[i].weak) ||
                             i + table->schema->rule.least >= table->width;
        const fitness fit =
            fmt_column_is_vacant(table, i) ? UNFIT : fitness_as_key(&meaning[i], after_coordinates);
        likely += fit > INDEX && fmt_table_holds(table, i, FMT_VALUE);
        if (fit > best) {
            best = fit;
            table->name_column = i;
        }
    }
    if (best == UNFIT || table->width <= table->schema->rule.least) {
        return io_log_error(table->log, IO_FAILURE, "%s: the nodes have no ids: a row is %s",
                            table->reading->file, table->schema->rule.text);
    }
    if (likely > 1 || (best == INDEX && survey->with_values > table->schema->rule.least + 1)) {
        fmt_table_note(table, 0, "the ids are taken from column %zu; for another, give %s",
                       table->name_column + 1, fmt_table_columns_flag(table));
    }
    return true;
}
