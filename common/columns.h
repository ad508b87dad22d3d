/* Which columns of a labelled table make a row. These rules hold for the command's files and for
 * the data frames of Python and R alike. */
#ifndef TSI_COMMON_COLUMNS_H
#define TSI_COMMON_COLUMNS_H

#include "common/roles.h"

#include <topsweep.h>

/* What a row is. */
typedef struct fmt_row_rule {
    size_t least, most;       /* columns */
    const char *text;         /* "x y", for messages */
    const char *const *forms; /* see roles.h; up to NULL, or NULL */
    bool takes_all_columns;   /* so a form must name them all */
} fmt_row_rule;

#define FMT_FORMS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* For any kind but TSW_NGON. */
const fmt_row_rule *fmt_row_rule_of(tsw_kind kind);

/* Columns, in the order in which a row takes them. */
typedef struct fmt_columns {
    size_t count, at[FMT_MAX_NUMBERS];
} fmt_columns;

bool fmt_columns_hold(const fmt_columns *columns, size_t column);

/* Takes the columns of the first form that the labels name, and returns that form, or NULL. For
 * `by_elimination`, see fmt_match_roles. */
const char *fmt_take_by_name(fmt_columns *taken, const fmt_row_rule *rule,
                             const fmt_candidates *candidates, bool by_elimination);

/* Did that choice leave out a column that could have been meant? */
bool fmt_rival_is_left(const fmt_columns *taken, const fmt_row_rule *rule,
                       const fmt_candidates *candidates);

/* These two judge candidates that are about to be read in their own order. The first finds one that
 * has no place in a row: "x,y,diameter" has as many numbers as a circle, but not its numbers. The
 * second gives the form that they are read as if their labels hint at another, or else NULL. */
const fmt_candidate *fmt_find_misfit(const fmt_candidates *candidates);
const char *fmt_doubted_form(const fmt_row_rule *rule, const fmt_candidates *candidates);

/* Takes the columns of queries that are labelled as the data's are: by the same `labels`, or as the
 * same axes. Returns false unless it finds them all. */
bool fmt_take_like(fmt_columns *taken, const char *const *labels, size_t count,
                   const fmt_candidates *candidates);

/* For queries that are about to be read in their own order: a column that has the label of another
 * coordinate of the data, or NULL. */
const fmt_candidate *fmt_find_displaced(const char *const *labels, size_t count,
                                        const fmt_candidates *candidates);

#endif
