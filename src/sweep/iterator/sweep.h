/* The public iterator as the library sees it. Behind it is one of three sweeps: the topological
 * sweep of lines (sweep/), that of a complete graph with moving walls (graph/), or Bentley and
 * Ottmann's (segments/).
 *
 * A consumer inside the library calls tsw_sweep_next like any user, and may then read the fields
 * of the vertex directly.
 */
#ifndef TSI_ITERATOR_SWEEP_H
#define TSI_ITERATOR_SWEEP_H

#include "graph/wall.h"
#include "segments/bentley_ottmann.h"
#include "sweep/borders.h"
#include "sweep/iterator/point.h"
#include "sweep/lines.h"

typedef enum tsi_engine {
    TSI_ENGINE_LINES,
    TSI_ENGINE_WALL,
    TSI_ENGINE_BENTLEY_OTTMANN
} tsi_engine;

/* What follows from the vertices that a sweep of lines has passed. It is kept up only once it has
 * been asked for, so it costs other sweeps nothing. */
typedef struct tsi_history {
    bool kept;
    uint32_t noted;       /* the vertices of the cut's batch that are accounted for */
    uint32_t *left;       /* line -> its left delimiter, plus 2; or 0 if that is not known yet */
    uint32_t *below;      /* level -> the rows below it; NULL if no line is repeated */
    const uint32_t *rank; /* the same, or that of a guided sweep */
} tsi_history;

struct tsw_sweep {
    const tsi_prepared_input *prepared;
    tsi_prepared_input own_prepared; /* zeroed if the prepared input is borrowed */
    tsi_predicates predicates;
    tsi_point_source points;
    tsw_options options;
    tsw_status status;
    bool ended;
    tsw_vertex vertex;

    tsi_engine engine;
    tsi_cut cut; /* of the two topological sweeps; empty in a straight one */
    tsi_wall wall;
    tsi_bentley_ottmann bentley_ottmann;

    uint64_t steps;       /* those that the cut does not count */
    uint64_t pairs;       /* for whole lines: those that must cross */
    uint64_t next_report; /* in steps */
    tsi_slab slab;
    tsi_borders sample; /* of the vertices, for estimates of progress */

    tsi_history history;

    bool reaches_infinity; /* it is to pass the vertices there */
    bool at_infinity;      /* it has passed all others */
    uint32_t far_level;    /* the lowest whose vertex at infinity is yet to come */
    tsi_point_source directions;
};

/* As tsi_prepare_lines, for lines, a graph, a polygon or segments. */
tsw_status tsi_prepare(tsi_prepared_input *prepared, const tsw_input *input,
                       const tsw_options *options);

/* Sweeps a slab, such as TSI_WHOLE_PLANE, of a prepared input that outlives the sweep. */
tsw_status tsi_sweep_open(tsw_sweep **sweep, const tsi_prepared_input *prepared, tsi_slab slab,
                          const tsw_options *options);

/* The bytes that one sweep of the prepared input may need. */
uint64_t tsi_sweep_size(const tsi_prepared_input *prepared);

/* The line of the cut directly below the vertex, or TSW_NONE. */
uint32_t tsi_vertex_below(const tsw_vertex *vertex);

/* --- In history.c --- */

/* For a sweep of lines that has started. The arrays are freed with the sweep. */
tsw_status tsi_history_init(tsw_sweep *sweep);

/* If the history is kept: accounts for the vertex that a straight sweep has just passed. */
void tsi_history_note_vertex(tsw_sweep *sweep);

/* Repairs the cut, after accounting for its batch. */
void tsi_sweep_repair(tsw_sweep *sweep);

/* --- In infinity.c --- */

/* Sets the sweep's vertex to the next at infinity, if there is one. */
bool tsi_pass_at_infinity(tsw_sweep *sweep);

/* Such a vertex is named as the crossing of its lowest line with itself. */
static inline bool tsi_vertex_at_infinity(const tsw_vertex *vertex) {
    return vertex->location.shallow == vertex->location.steep;
}

#endif
