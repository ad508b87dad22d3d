/* Which segments meet, and where. Each input is of kind TSW_SEGMENTS. */
#ifndef TOPSWEEP_SEGMENTS_H
#define TOPSWEEP_SEGMENTS_H

#include <topsweep/input.h>
#include <topsweep/options.h>

typedef enum tsw_relation {
    TSW_CROSS = 1, /* they share one point, interior to both */
    TSW_TOUCH,     /* they share one point, an end of at least one */
    TSW_OVERLAP,   /* they share more than one point */

    /* These are only the faults of polygons that tsw_faults_new_valid describes. */
    TSW_HOLE_OUTSIDE,
    TSW_NESTED_HOLES,
    TSW_NESTED_SHELLS,
    TSW_DISCONNECTED,
    TSW_TOO_FEW_POINTS
} tsw_relation;

typedef enum tsw_shared_ends {
    TSW_SHARED_ENDS_MEET, /* any common point counts */
    TSW_SHARED_ENDS_APART /* two rows whose only common point is an end of both do not meet */
} tsw_shared_ends;

typedef struct tsw_pairs tsw_pairs;
typedef struct tsw_pair tsw_pair;

/* An iterator over every two rows that meet, duplicates included. It takes O((n + k) log n) time
 * for k pairs, and O(n) memory for each thread. The order of the pairs is not promised, except that
 * with TSW_METHOD_SWEEP they come from left to right by their first common points. */
TSW_API tsw_status tsw_pairs_new(tsw_pairs **pairs, const tsw_input *segments,
                                 const tsw_options *options);

/* An iterator over the pairs across two inputs, or without those that only share an end. It is as
 * that of tsw_pairs_new, but unless `other` is NULL, it gives only the pairs of a row of
 * `segments` and a row of `other`. In the bound on the time, k also counts the pairs left out. */
TSW_API tsw_status tsw_pairs_new_between(tsw_pairs **pairs, const tsw_input *segments,
                                         const tsw_input *other, tsw_shared_ends shared_ends,
                                         const tsw_options *options);

/* Releases the iterator, takes the next pair, and tells why it ended. */
TSW_API void tsw_pairs_free(tsw_pairs *pairs);
TSW_API const tsw_pair *tsw_pairs_next(tsw_pairs *pairs);
TSW_API tsw_status tsw_pairs_status(const tsw_pairs *pairs);

/* Passes up to `room` pairs and returns how many: 0 at the end or on failure. For each it stores
 * two `rows`, one tsw_relation in `relations`, and four numbers in `points`: x and y of point 0 and
 * of point 1, as tsw_pair_point_d gives them. Any of the arrays may be NULL. */
TSW_API size_t tsw_pairs_next_many(tsw_pairs *pairs, uint32_t *rows, uint32_t *relations,
                                   double *points, size_t room);

/* The rows of a pair, and how they meet. Row 0 is the smaller, row 1 the greater. With two inputs,
 * row 0 is of `segments` and row 1 is of `other`. */
TSW_API uint32_t tsw_pair_row(const tsw_pair *pair, uint32_t i);
TSW_API tsw_relation tsw_pair_relation(const tsw_pair *pair);

/* Where a pair meets. Point 0 is the leftmost that the two share, and point 1 the rightmost. They
 * differ only for TSW_OVERLAP. */
TSW_API tsw_point tsw_pair_point(const tsw_pair *pair, uint32_t i);
TSW_API tsw_status tsw_pair_point_q(mpq_ptr x, mpq_ptr y, const tsw_pair *pair, uint32_t i);
TSW_API tsw_status tsw_pair_point_d(double xy[2], const tsw_pair *pair, uint32_t i);
TSW_API tsw_status tsw_pair_point_str(char **x, char **y, const tsw_pair *pair, uint32_t i,
                                      uint32_t digits);

/* Do any two rows meet? Gives two that do, ascending, or TSW_NONE twice. O(n log n). This does not
 * tell whether an outline is simple, since it may pass twice through a corner: see tsw_faults_new.
 */
TSW_API tsw_status tsw_segments_meet(uint32_t rows[2], const tsw_input *segments,
                                     tsw_shared_ends shared_ends, const tsw_options *options);

#endif
