/* A grid in front of the locator, which answers at once for most points of a sparse map.
 *
 * A point's cell follows from its nearest doubles, by a function that never falls along either axis
 * and is the same in every floating-point mode. So the points of a cell form a rectangle, and an
 * edge stays within the cells between those of its ends. A row of cells that no edge or vertex can
 * touch is a "clearing", and lies in one face. The first query there finds that face for all.
 */
#ifndef TSI_SUBDIVISION_GRID_H
#define TSI_SUBDIVISION_GRID_H

#include "predicates/segments/filter.h"
#include "subdivision/dcel.h"

/* All zero bytes make a grid without clearings. */
typedef struct tsi_grid {
    tsi_box box;     /* around the vertices, and two cells more */
    double scale[2]; /* powers of two */
    int64_t first[2];
    uint32_t cells[2];
    uint32_t *clearing; /* by cell, row after row; 0 for none */
    atomic_uint *face;  /* by clearing: its face plus 1, or 0 until that is known */
} tsi_grid;

/* `xy` has the nearest doubles of each vertex. Clear the grid even after a failure. */
tsw_status tsi_grid_init(tsi_grid *grid, const tsw_dcel *dcel, const double *xy);
void tsi_grid_clear(tsi_grid *grid);

/* Its memory is at most the lesser of these, give or take a few cells. */
enum { TSI_GRID_MOST_BYTES = 7 << 20, TSI_GRID_BYTES_PER_VERTEX = 400 };

static inline size_t tsi_grid_cell(const tsi_grid *grid, const double xy[2], int axis) {
    const double within =
        tsi_least(tsi_greatest(xy[axis], grid->box.low[axis]), grid->box.high[axis]);
    return (size_t)((int64_t)(within * grid->scale[axis]) - grid->first[axis]);
}

/* Where the face of a point is kept, or NULL if the point is in no clearing. */
static inline atomic_uint *tsi_grid_face(const tsi_grid *grid, const double xy[2]) {
    if (grid->face == NULL) {
        return NULL;
    }
    const uint32_t clearing =
        grid->clearing[tsi_grid_cell(grid, xy, 1) * grid->cells[0] + tsi_grid_cell(grid, xy, 0)];
    return clearing != 0 ? &grid->face[clearing] : NULL;
}

#endif
