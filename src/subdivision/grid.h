/* A grid in front of the locator, which answers at once for most points of a sparse map.
 *
 * A point's cell follows from its nearest doubles, by a function that never falls along either axis
 * and is the same in every floating-point mode. So the points of a cell form a rectangle, and an
 * edge stays within the cells between those of its ends. A row of cells that no edge or vertex can
 * touch is a "clearing", and lies in one face. The first query there finds that face for all. Where
 * faces are small, each other cell names an edge nearby, as a hint.
 */
#ifndef TSI_SUBDIVISION_GRID_H
#define TSI_SUBDIVISION_GRID_H

#include "predicates/segments/filter.h"
#include "subdivision/dcel.h"

#define TSI_GRID_EDGE UINT32_C(0x80000000)

/* All zero bytes make a grid without cells. */
typedef struct tsi_grid {
    tsi_box box;     /* around the vertices, and two cells more */
    double scale[2]; /* powers of two */
    int64_t first[2];
    uint32_t cells[2];
    uint32_t *cell;    /* row after row: a clearing; or TSI_GRID_EDGE plus an edge; or TSW_NONE */
    atomic_uint *face; /* by clearing: its face; until that is known, a hint as in a cell */
} tsi_grid;

/* `xy` has the nearest doubles of each vertex. Clear the grid even after a failure. */
tsw_status tsi_grid_init(tsi_grid *grid, const tsw_dcel *dcel, const double *xy);
void tsi_grid_clear(tsi_grid *grid);

/* Its memory is at most the lesser of these, give or take a few cells. */
enum { TSI_GRID_MOST_BYTES = 7 << 20, TSI_GRID_BYTES_PER_VERTEX = 400 };

static inline size_t tsi_grid_place(const tsi_grid *grid, const double xy[2], int axis) {
    const double within =
        tsi_least(tsi_greatest(xy[axis], grid->box.low[axis]), grid->box.high[axis]);
    return (size_t)((int64_t)(within * grid->scale[axis]) - grid->first[axis]);
}

/* What the cell of a point holds. */
static inline uint32_t tsi_grid_cell(const tsi_grid *grid, const double xy[2]) {
    return grid->cell != NULL ? grid->cell[tsi_grid_place(grid, xy, 1) * grid->cells[0] +
                                           tsi_grid_place(grid, xy, 0)]
                              : TSW_NONE;
}

#endif
