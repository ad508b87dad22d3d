/* Counting the vertices, edges and faces of lines, a complete graph, a polygon or segments. */
#ifndef TOPSWEEP_COUNT_H
#define TOPSWEEP_COUNT_H

#include <topsweep/sweep.h>

typedef struct tsw_counts tsw_counts;

/* Identical inputs are merged before anything but TSW_COUNT_INPUTS is counted. */
typedef enum tsw_quantity {
    TSW_COUNT_INPUTS,        /* rows */
    TSW_COUNT_DISTINCT,      /* different lines, points or segments */
    TSW_COUNT_VERTICES,      /* crossings, plus distinct input points or end points */
    TSW_COUNT_CROSSINGS,     /* other points where non-parallel inputs meet */
    TSW_COUNT_EDGES,         /* pieces between vertices, rays and whole lines; overlaps once */
    TSW_COUNT_FACES,         /* regions, the unbounded included */
    TSW_COUNT_BOUNDED_FACES, /* the bounded ones */
    TSW_COUNT_PAIRS          /* pairs of inputs that share exactly one point, interior to both */
} tsw_quantity;

/* Counts the vertices, edges and faces of an input. No quantity depends on the method, the kernel
 * or the number of threads. */
TSW_API tsw_status tsw_count(tsw_counts **counts, const tsw_input *input,
                             const tsw_options *options);

/* Releases the counts. */
TSW_API void tsw_counts_free(tsw_counts *counts);

/* One of the counts. */
TSW_API uint64_t tsw_counts_get(const tsw_counts *counts, tsw_quantity quantity);

/* The number of crossings on exactly k lines, and the greatest k that has any (else 0). */
TSW_API uint64_t tsw_counts_multiplicity(const tsw_counts *counts, uint32_t k);
TSW_API uint32_t tsw_counts_max_multiplicity(const tsw_counts *counts);

/* Are these counts of projective lines? Then every two lines meet, all vertices are crossings, and
 * no face is bounded. A line on which there is no vertex is one edge. */
TSW_API bool tsw_counts_projective(const tsw_counts *counts);

/* The work done, over all threads. For the direct method a step is a pair of lines that cross. */
TSW_API uint64_t tsw_counts_counter(const tsw_counts *counts, tsw_counter counter);

/* TSW_COUNT_PAIRS of a TSW_GRAPH or TSW_NGON without visiting any crossing: O(N^2 log N) time and,
 * for a graph, O(N) memory; up to 65,536 distinct points. */
TSW_API tsw_status tsw_crossing_number(uint64_t *pairs, const tsw_input *graph,
                                       const tsw_options *options);

/* --- Counting in parts, on several machines or at several times --- */

/* Counts the part set by tsw_options_set_part. The result is one line of JSON with a format version
 * and a digest of the input and the method; every later release can merge it. */
TSW_API tsw_status tsw_shard(char **shard, const tsw_input *input, const tsw_options *options);

typedef struct tsw_merge tsw_merge;

/* Creates an empty sum of shards, and releases it. */
TSW_API tsw_status tsw_merge_new(tsw_merge **merge);
TSW_API void tsw_merge_free(tsw_merge *merge);

/* Adds shards in any order. One that is refused, with a TSW_ERR_SHARD_ status, changes nothing. */
TSW_API tsw_status tsw_merge_add(tsw_merge *merge, const char *shard, size_t length);

/* The number of parts (0 before the first shard); the part that the last shard claimed to be,
 * refused or not (TSW_NONE if it was unreadable); and whether a part has been added. */
TSW_API uint32_t tsw_merge_parts(const tsw_merge *merge);
TSW_API uint32_t tsw_merge_last_part(const tsw_merge *merge);
TSW_API bool tsw_merge_has_part(const tsw_merge *merge, uint32_t index);

/* The whole count, or TSW_ERR_SHARD_MISSING. */
TSW_API tsw_status tsw_merge_counts(tsw_counts **counts, const tsw_merge *merge);

#endif
