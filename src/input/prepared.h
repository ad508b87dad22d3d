/* An input made ready to sweep. Duplicates are merged, points and lines are numbered in a
 * canonical order, and lists lead back from each number to the user's rows.
 *
 * From here on, the sweeps handle numbers of points and lines, never coordinates. A prepared input
 * does not change, so threads may share it.
 */
#ifndef TSI_INPUT_PREPARED_H
#define TSI_INPUT_PREPARED_H

#include "base/options.h"
#include "base/sort.h"
#include "input/input.h"
#include "predicates/coordinates.h"

/* Numbered lists: list i is item[start[i]] to item[start[i + 1] - 1]. */
typedef struct tsi_lists {
    uint32_t *start, *item;
} tsi_lists;

static inline uint32_t tsi_lists_size(const tsi_lists *lists, uint32_t i) {
    return lists->start[i + 1] - lists->start[i];
}

static inline const uint32_t *tsi_lists_items(const tsi_lists *lists, uint32_t i) {
    return &lists->item[lists->start[i]];
}

/* Room for `count` lists with so many items in all. Clear them even after a failure. */
tsw_status tsi_lists_init(tsi_lists *lists, uint32_t count, uint32_t items);
void tsi_lists_clear(tsi_lists *lists);

/* Items whose keys are more than 1 apart are in the order of their keys. */
typedef uint64_t (*tsi_key_of)(void *context, uint32_t item);

/* Initialises `lists`: sorts the items 0 to count - 1, and makes a list of each run of equals. */
tsw_status tsi_lists_group(tsi_lists *lists, uint32_t *groups, uint32_t count, tsi_key_of key,
                           tsi_compare compare, void *context, const tsw_options *options);

/* Points are numbered from left to right. Lines are numbered
 *   for TSW_LINES     as in the leftmost cut: steepest first, parallels from the bottom;
 *   for a graph       by left end, then from the least steep;
 *   for TSW_SEGMENTS  by left end, then by right end; each distinct segment is a line. */
typedef struct tsi_prepared_input {
    tsw_kind kind;
    tsw_input *input;
    uint32_t rows, distinct;
    bool projective;
    bool line_at_infinity; /* it is not one of `distinct`, and has the list of rows after theirs */
    tsi_coordinates coordinates;
    tsi_lists line_rows;  /* lines and segments: the rows of each line, ascending */
    tsi_lists point_rows; /* a graph: the rows of each point, ascending; segments: those with an end
                           * there, ascending, a row with equal ends twice */
    tsi_lists line_points; /* a graph: the points on each maximal edge, ascending */
    uint32_t
        *first_line; /* point p is the left end of lines first_line[p] to first_line[p + 1] - 1 */
} tsi_prepared_input;

static inline bool tsi_prepared_is_graph(const tsi_prepared_input *prepared) {
    return prepared->kind == TSW_GRAPH || prepared->kind == TSW_NGON;
}

/* Is the row of lines a x + b y = c one with b = 0, and one with a = 0 too? */
static inline bool tsi_row_is_vertical(const tsw_input *lines, uint32_t row) {
    return lines->columns == 3 && tsi_number_sign(&tsi_input_row(lines, row)[1]) == 0;
}

static inline bool tsi_row_is_at_infinity(const tsw_input *lines, uint32_t row) {
    return lines->projective && tsi_row_is_vertical(lines, row) &&
           tsi_number_sign(tsi_input_row(lines, row)) == 0;
}

/* Once the rows of lines are in groups, of which those at infinity are the last: sets them apart.
 */
void tsi_prepared_find_infinity(tsi_prepared_input *prepared);

/* Each fills a prepared input that it initialises first; clear it afterwards, even after a failure.
 */
tsw_status tsi_prepare_lines(tsi_prepared_input *prepared, const tsw_input *input,
                             const tsw_options *options);
tsw_status tsi_prepare_segments(tsi_prepared_input *prepared, const tsw_input *input,
                                const tsw_options *options);

/* The points alone, with no lines: for tsi_points_turn and the like. Of a graph or a polygon. */
tsw_status tsi_prepare_points(tsi_prepared_input *prepared, const tsw_input *input,
                              const tsw_options *options);

/* The first step of those: an empty prepared input, if there is the memory to fill it. */
tsw_status tsi_prepared_begin(tsi_prepared_input *prepared, const tsw_input *input,
                              uint64_t bytes_per_row, const tsw_options *options);

/* Does nothing to a zeroed prepared input. */
void tsi_prepared_clear(tsi_prepared_input *prepared);

#endif
