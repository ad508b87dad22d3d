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

#endif
