/* Holds the library to the oracle, through the public interface. Any difference fails the test. */
#ifndef TEST_ORACLE_AGREE_H
#define TEST_ORACLE_AGREE_H

#include "tests/oracle/oracle.h"
#include "tests/support/random.h"

/* Every vertex comes once, in a valid order, and all that it tells is true; so is the cut after
 * each step. With `inspect`, a second sweep shows the horizon trees, the ready vertices and the
 * wall. */
void expect_sweep(const oracle *truth, const tsw_input *input, tsw_order order, uint32_t parts,
                  bool inspect);

void expect_counts(const oracle *truth, const tsw_counts *counts);

/* By the sweep, and by the direct method with each kernel that this processor has. */
void expect_counts_by_each_method(const oracle *truth, const tsw_input *input, uint32_t threads);

/* tsw_pairs and tsw_segments_meet. */
void expect_pairs(const oracle *truth, const tsw_input *segments);

/* All of the above that suits the kind of input, and shards, with the options chosen by `random`.
 */
void expect_agreement(const test_rows *rows, test_random *random);

/* That, for `rounds` seeded inputs of up to `most` rows, in each family, disguise and float mode.
 */
void expect_families_agree(tsw_kind kind, uint32_t most, uint32_t rounds);

/* That, for the input of up to `most` rows that a fuzzer's bytes stand for. */
void expect_bytes_agree(tsw_kind kind, uint32_t most, const uint8_t *bytes, size_t size);

/* That, for every `step`-th of all sets of up to `most` rows of `pool`. Returns how many there are.
 */
uint32_t expect_subsets_agree(const test_rows *pool, uint32_t most, uint32_t step);

/* --- For inputs beyond the oracle --- */

void expect_same_counts(const tsw_counts *actual, const tsw_counts *expected);

/* Each result is yours to free, and never NULL. */
tsw_counts *counts_by(const tsw_input *input, tsw_method method, uint32_t threads);
char *shard_of(const tsw_input *input, tsw_method method, uint32_t part, uint32_t parts);
tsw_counts *counts_by_shards(const tsw_input *input, tsw_method method, uint32_t parts);
tsw_sweep *sweep_of(const tsw_input *input, tsw_order order, uint32_t part, uint32_t parts);

/* The counts of the sweep, after finding that each other method and kernel gives the same. */
tsw_counts *counts_agreed(const tsw_input *input, uint32_t threads);

#endif
