/* The vertices of the lines in one 2-flat, counted by the direct method or the sweep of the plane.
 *
 * The lines are of three classes. "Early" and "late" lines belong to the arrangement, and the
 * caller (whitney.c) needs to know how the vertices divide between them. "Boundary" lines enclose
 * the open polygon in which vertices count.
 */
#ifndef TSI_SPACE_PLANAR_H
#define TSI_SPACE_PLANAR_H

#include "count/line_rows.h"
#include "predicates/forms/line_buffer.h"

#define TSI_LATE_LINE TSI_FIRST_CLASS
#define TSI_EARLY_LINE TSI_SECOND_CLASS
#define TSI_BOUNDARY_LINE TSI_LEFT_OUT

typedef struct tsi_boundary_line {
    uint32_t line;
    int inside; /* the polygon's side of it: 1 above, -1 below */
} tsi_boundary_line;

/* The caller fills in buffer.source and rows.class_of for each line, and `boundary`. It must not be
 * moved. */
typedef struct tsi_planar {
    tsi_line_buffer buffer;
    tsi_line_rows rows;
    tsi_boundary_line *boundary;
    uint32_t boundaries;

    tsw_method method;
    tsi_columns columns;
    tsi_grouper grouper;
    uint64_t work[TSI_COUNTERS];
    uint64_t unreported; /* crossings since the last report of progress */
} tsi_planar;

/* With k lines through a vertex, its "excess" is k - 1. */
typedef struct tsi_planar_counts {
    uint64_t early_excess;  /* summed over the arrangement of the early lines alone */
    uint64_t late_excess;   /* what the late lines add to that */
    uint64_t late_vertices; /* those on no early line */
} tsi_planar_counts;

/* About the bytes for each line. */
enum { TSI_PLANAR_LINE_BYTES = 700 };

/* Clear it even after a failure; clearing a zeroed one does nothing. */
tsw_status tsi_planar_init(tsi_planar *planar, uint32_t capacity, tsw_method method,
                           tsw_kernel kernel);
void tsi_planar_clear(tsi_planar *planar);

/* Once the caller has filled in so many lines. */
void tsi_planar_load(tsi_planar *planar, uint32_t lines);

/* Counts one of several shares, which add up to the whole. It reports progress only to learn
 * whether to stop. */
tsw_status tsi_planar_count(tsi_planar_counts *counts, tsi_planar *planar, uint32_t share,
                            uint32_t shares, const tsw_options *options);

/* Adds the counters of all the work so far. */
void tsi_planar_tally_work(tsi_tally *tally, const tsi_planar *planar);

#endif
