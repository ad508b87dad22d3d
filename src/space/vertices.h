/* The vertices of an arrangement in space, one at a time.
 *
 * The search follows the rising sequences of labels (flat.h) down to the 2-flats, and sweeps each.
 * A vertex of the sweep is new exactly if all its lines have later labels than the 2-flat's own.
 */
#ifndef TSI_SPACE_VERTICES_H
#define TSI_SPACE_VERTICES_H

#include "predicates/forms/line_buffer.h"
#include "space/system.h"
#include "sweep/cut.h"

/* It must not be moved. */
typedef struct tsi_vertex_search {
    const tsi_system *planes;
    const tsw_options *options;
    tsi_descent *descent;
    tsi_line_buffer buffer;
    tsi_cut cut;
    uint32_t level, last_level;
    uint32_t next[TSI_MOST_WIDTH];       /* level -> the next group to try */
    uint32_t least[TSI_MOST_WIDTH];      /* level -> the least label that rises */
    uint32_t containing[TSI_MOST_WIDTH]; /* level -> how many of `through` contain its flat */
    uint64_t work;                       /* since the last report */

    /* Of the last vertex: */
    uint32_t *through, degree; /* the hyperplanes through it, in no order */
    uint32_t cutting[2];       /* those that cut it out of the last flat; one is enough on a line */
    tsi_basis point;
} tsi_vertex_search;

/* Clear it even after a failure; clearing a zeroed one does nothing. */
tsw_status tsi_vertex_search_init(tsi_vertex_search *search, const tsi_system *planes,
                                  const tsw_options *options);
void tsi_vertex_search_clear(tsi_vertex_search *search);

/* Finds the next vertex, unless there is none left. */
tsw_status tsi_vertex_search_next(tsi_vertex_search *search, bool *found);

/* Computes the last vertex. Its last entry is positive. */
const tsi_vector *tsi_vertex_search_point(tsi_vertex_search *search);

#endif
