/* The heart of the direct method: which crossings on one line coincide?
 *
 * Each crossing has a key (predicates/keys.h), and equal crossings have equal keys. So the keys
 * are hashed, and only crossings with equal keys need a test. The few that this does not settle
 * are sorted exactly. Before all that, a sieve drops most keys that occur only once. A row of n
 * crossings takes O(n) time as a rule, and O(n log n) at worst.
 */
#ifndef TSI_COUNT_GROUPS_H
#define TSI_COUNT_GROUPS_H

#include "base/sort.h"
#include "count/sieve.h"
#include "count/tally.h"
#include "predicates/filters/keys.h"

typedef struct tsi_grouper {
    const tsi_columns *columns;
    tsi_predicates predicates;

    /* The row, which the caller fills: the lines that cross its line, and their keys. */
    uint32_t line, count;
    uint32_t *other;
    double *key;

    tsi_sieve sieve;
    uint32_t *table; /* slot -> a place in the row, plus a stamp */
    size_t slots;
    uint32_t stamped;    /* no slot holds more */
    uint32_t *displaced; /* the places that lost their slot to another */
    uint32_t *extra;     /* place -> how many others have joined it; 1 if it has joined another */
    uint32_t *unsettled, unsettled_count; /* the lines whose crossings must be sorted exactly */
    tsi_sorter sorter;

    /* Over all rows so far: */
    uint64_t pairs;
    uint64_t *repeats; /* j -> the groups with at least j members besides their first */

    /* The caller may set this, to count the crossings with some lines that are not alone in their
     * group. It has a 0 for each of those lines. */
    const uint8_t *watched;
    uint64_t watched_in_groups;
} tsi_grouper;

/* For groups of fewer than `degree` lines. Clear it even after a failure. */
tsw_status tsi_grouper_init(tsi_grouper *grouper, const tsi_columns *columns, uint32_t degree);
void tsi_grouper_clear(tsi_grouper *grouper);

/* Groups the row, and empties it. */
void tsi_grouper_run(tsi_grouper *grouper);

/* The number of groups in all rows so far. A crossing that equals no other is a group of one. */
uint64_t tsi_grouper_groups(const tsi_grouper *grouper);

/* Adds the crossings, and the work, that all rows so far stand for. */
void tsi_grouper_tally(tsi_tally *tally, const tsi_grouper *grouper);

/* Adds the work alone. */
void tsi_grouper_tally_work(tsi_tally *tally, const tsi_grouper *grouper);

#endif
