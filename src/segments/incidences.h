/* The sweep of segments in terms of the input's rows: at each vertex, which rows hold it, on which
 * line, and whether they end or begin there. The search for pairs hands over to this. */
#ifndef TSI_SEGMENTS_INCIDENCES_H
#define TSI_SEGMENTS_INCIDENCES_H

#include "predicates/segments/exact.h"
#include "segments/bentley_ottmann.h"

/* What a row does at a vertex, seen from left to right. One of no length is TSI_ALONE. */
typedef enum tsi_presence { TSI_ENDS, TSI_PASSES, TSI_BEGINS, TSI_ALONE } tsi_presence;

typedef struct tsi_incidence {
    uint32_t row;
    uint32_t line; /* among those at the vertex, from the steepest; `lines` for TSI_ALONE */
    tsi_presence presence;
} tsi_incidence;

/* For a row that ends or begins at the vertex: is the vertex the end that the input has second? */
static inline bool tsi_incidence_is_second_end(const tsi_incidence *at, const tsw_input *segments) {
    return tsi_segment_rightward(tsi_input_row(segments, at->row)) == (at->presence == TSI_ENDS);
}

typedef struct tsi_incidences {
    tsi_incidence *at; /* the rows at the present vertex, by line and then by presence */
    uint32_t count;
    uint32_t lines; /* the different lines that they lie on */
    tsw_status status;

    tsi_prepared_input prepared;
    tsi_predicates predicates;
    tsi_bentley_ottmann sweep;
    tsw_vertex vertex;
    uint32_t *line_of; /* run -> its index at the present vertex */
    uint32_t rows;
    tsw_options options;
    uint64_t work, next_report;
} tsi_incidences;

/* Starts a sweep of the first `rows` rows; the struct must not move. Clear it even after a failure.
 * Clearing a zeroed one does nothing. */
tsw_status tsi_incidences_init(tsi_incidences *incidences, const tsw_input *segments, uint32_t rows,
                               const tsw_options *options);
void tsi_incidences_clear(tsi_incidences *incidences);

/* Moves to the next vertex that two or more rows hold. Returns false at the end, or if the user has
 * cancelled, which sets `status`. */
bool tsi_incidences_next(tsi_incidences *incidences);

#endif
