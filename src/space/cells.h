/* The cells of an arrangement in space, one at a time.
 *
 * The search starts with the whole space, and takes the hyperplanes in turn. One that misses the
 * polyhedron at hand only gives a sign. One that cuts it splits the search in two, and each half
 * ends in at least one cell. So there is one split fewer than there are cells, and a cell of n
 * hyperplanes costs O(n) tests on the vertices of polyhedra.
 */
#ifndef TSI_SPACE_CELLS_H
#define TSI_SPACE_CELLS_H

#include "space/cone.h"
#include "space/system.h"

/* A polyhedron whose half below a hyperplane is still to be searched. */
typedef struct tsi_pending_half {
    tsi_cone cone;
    uint32_t plane;
    double share; /* of the whole search, as a guess */
} tsi_pending_half;

/* It must not be moved. */
typedef struct tsi_cell_search {
    const tsi_system *planes;
    tsi_vector_context context;
    tsi_cone_stack stack;
    tsi_pending_half *pending;
    uint32_t pending_count;
    uint64_t cells;
    double share; /* the last cell's part of the search */

    /* Of the last cell: */
    tsi_cone cone;
    int8_t *side; /* of each hyperplane */
    tsi_vector point;
} tsi_cell_search;

/* Clear it even after a failure; clearing a zeroed one does nothing. */
tsw_status tsi_cell_search_init(tsi_cell_search *search, const tsi_system *planes,
                                const tsw_options *options);
void tsi_cell_search_clear(tsi_cell_search *search);

/* Finds the next cell, unless there is none left. */
tsw_status tsi_cell_search_next(tsi_cell_search *search, bool *found);

bool tsi_cell_search_bounded(const tsi_cell_search *search);

/* Computes a point strictly inside the last cell. Its last entry is positive. */
const tsi_vector *tsi_cell_search_point(tsi_cell_search *search);

#endif
