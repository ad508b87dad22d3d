/* Which column plays which role. A form is one way to write a row, given as the labels of its
 * roles: "x1 y1 x2 y2", "slope intercept", "a1 a2 a3 c". Roles and columns are compared by what
 * their labels mean (label.h), so one form stands for all its spellings.
 *
 * Coordinates are matched a point at a time: an x and a y with the same qualifier make a point,
 * whatever that qualifier is. So "x,xend,y,yend" and "x_von,x_bis,y_von,y_bis" both fit
 * "x1 y1 x2 y2". Any other role goes to the one column that has its meaning. */
#ifndef TSI_COMMON_ROLES_H
#define TSI_COMMON_ROLES_H

#include "common/label.h"

#include <stddef.h>

#define FMT_MAX_NUMBERS 32 /* in a row of any kind */
#define FMT_NO_COLUMN SIZE_MAX

typedef struct fmt_form {
    size_t size;
    fmt_meaning role[FMT_MAX_NUMBERS];
} fmt_form;

fmt_form fmt_form_of(const char *labels);

/* A column that may play a role. */
typedef struct fmt_candidate {
    size_t column;
    const char *label;
    fmt_meaning meaning;
    bool has_values; /* and not only text */
    bool is_index;   /* it numbers or names the rows */
} fmt_candidate;

typedef struct fmt_candidates {
    size_t count;
    fmt_candidate *item;
} fmt_candidates;

/* Gives each role a column, if the labels name them all. With `by_elimination`, the one column that
 * is left may also take the one role that is left, as in "size,x,y" for "x y r". */
bool fmt_match_roles(size_t column[FMT_MAX_NUMBERS], const fmt_form *form,
                     const fmt_candidates *candidates, bool by_elimination);

/* The candidates are to be read in file order, one for each role. Do their labels hint that they
 * are something else? */
bool fmt_labels_cast_doubt(const fmt_form *form, const fmt_candidates *candidates);

/* Is this a bare letter, as in "a b c"? */
bool fmt_is_letter(const fmt_meaning *meaning);

#endif
