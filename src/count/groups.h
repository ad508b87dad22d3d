/* The heart of the direct count: which of one line's crossings coincide? Keys are hashed, and those
 * that do not settle it are sorted exactly. O(n) time as a rule, and O(n log n) at worst. */
#ifndef TSW_COUNT_GROUPS_H
#define TSW_COUNT_GROUPS_H

#include "base/sort.h"
#include "count/tally.h"
#include "predicates/keys.h"

typedef struct tsw_grouper {
    const tsw_columns *columns;
    tsw_judge judge;

    /* The row, which the caller fills: the lines that cross its line, and their keys. */
    uint32_t line, count;
    uint32_t *other;
    double *key;

    uint32_t *table; /* slot -> a place in the row, plus a stamp */
    size_t slots;
    uint32_t stamped; /* no slot holds more */
    uint32_t *loser;  /* the places that do not have their slot */
    uint32_t *extra;  /* place -> how many others are known to equal it */
    uint32_t *suspect, suspects;
    tsw_sorter sorter;

    /* Over all rows so far: */
    uint64_t pairs;
    uint64_t *repeats; /* j -> the groups with at least j members besides their first */
} tsw_grouper;

/* For groups of fewer than `degree` lines. Clear it even after a failure. */
tsw_status tsw_grouper_init(tsw_grouper *grouper, const tsw_columns *columns, uint32_t degree);
void tsw_grouper_clear(tsw_grouper *grouper);

/* Groups the row, and empties it. */
void tsw_grouper_run(tsw_grouper *grouper);

/* Adds the crossings, and the work, that all rows so far stand for. */
void tsw_grouper_tally(tsw_tally *tally, const tsw_grouper *grouper);

#endif
