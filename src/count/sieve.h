/* Drops from a row of keys nearly all those that occur only once.
 *
 * The sieve is a Bloom filter, small enough for the processor's nearer caches, in which a key has
 * two bits of one word. Each key sets its bits, and is noted if both were set already. The bits of
 * the noted keys are then cleared. A key whose bits are still set is the only one of its kind.
 *
 * It gains little on short rows, whose hash table is in those caches too. On 100,000 lines it makes
 * the count 1.7 times as fast.
 */
#ifndef TSI_COUNT_SIEVE_H
#define TSI_COUNT_SIEVE_H

#include "predicates/filters/keys.h"

typedef struct tsi_sieve {
    uint32_t *filter;
    uint32_t *word, *bits; /* place in the row -> where its key is in the filter */
    uint32_t *noted;       /* places */
    uint32_t rest;         /* rows to be left alone, after one in which many keys repeated */
} tsi_sieve;

/* For rows of up to `room` keys, spare items included. Clear it even after a failure. */
tsw_status tsi_sieve_init(tsi_sieve *sieve, size_t room);
void tsi_sieve_clear(tsi_sieve *sieve);

/* The crossings of `line` with the lines `other`, and their keys. */
typedef struct tsi_crossing_row {
    uint32_t line, count;
    uint32_t *other;
    double *key;
} tsi_crossing_row;

/* Moves to the front of the row all crossings that may coincide with another, and returns how many
 * those are. That may be the whole row. */
uint32_t tsi_sieve_run(tsi_sieve *sieve, tsi_crossing_row row, const tsi_columns *columns,
                       tsi_predicates *predicates);

#endif
