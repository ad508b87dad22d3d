/* Marks the cells in the box of each edge, and numbers the runs of the others. The grid is given up
 * if the edges are so long that this would not pay. */
#include "subdivision/grid.h"

#include "base/memory.h"

enum {
    CELLS_PER_VERTEX = 16,
    MOST_CELLS = 1 << 18, /* before rounding the scales, which may quadruple them */
    MOST_MARKS_PER_CELL = 8,
    SMALL_FACE = 12 /* sides, on average */
};

/* Among small faces the hints serve, and few cells suffice. Among large ones a walk would be
 * wasted.
 */
static bool has_small_faces(const tsw_dcel *dcel) {
    return 2 * (uint64_t)dcel->edges <= (uint64_t)SMALL_FACE * dcel->faces;
}

/* Returns false if the coordinates are too large, too small or too close together for a grid. */
static bool choose_cells(tsi_grid *grid, const tsw_dcel *dcel, const double *xy) {
    const double vertices = dcel->vertices;
    const double side =
        sqrt(fmin(has_small_faces(dcel) ? vertices : CELLS_PER_VERTEX * vertices, MOST_CELLS));
    for (int axis = 0; axis < 2; axis++) {
        double low = xy[axis];
        double high = xy[axis];
        for (size_t vertex = 1; vertex < dcel->vertices; vertex++) {
            low = tsi_least(low, xy[2 * vertex + (size_t)axis]);
            high = tsi_greatest(high, xy[2 * vertex + (size_t)axis]);
        }
        const double magnitude = tsi_greatest(-low, high);
        if (magnitude > TSI_MOST_MAGNITUDE || magnitude < 1 / TSI_MOST_MAGNITUDE ||
            high - low < ldexp(magnitude, -32)) {
            return false;
        }
        grid->scale[axis] = ldexp(1, -ilogb((high - low) / side));
        grid->box.low[axis] = low - 2 / grid->scale[axis];
        grid->box.high[axis] = high + 2 / grid->scale[axis];
        grid->first[axis] = (int64_t)(grid->box.low[axis] * grid->scale[axis]);
        grid->cells[axis] = (uint32_t)tsi_grid_place(grid, grid->box.high, axis) + 1;
    }
    return true;
}

/* Marks the cells between two vertices, and returns how many they are. */
static size_t mark(const tsi_grid *grid, const double *xy, size_t from, size_t to, uint32_t value) {
    const size_t left = tsi_grid_place(grid, &xy[2 * from], 0);
    const size_t right = tsi_grid_place(grid, &xy[2 * to], 0);
    const size_t y[2] = {tsi_grid_place(grid, &xy[2 * from], 1),
                         tsi_grid_place(grid, &xy[2 * to], 1)};
    const size_t bottom = y[y[0] > y[1]];
    const size_t top = y[y[0] <= y[1]];
    TSI_CHECK(left <= right);
    for (size_t row = bottom; row <= top; row++) {
        for (size_t column = left; column <= right; column++) {
            grid->cell[row * grid->cells[0] + column] = value;
        }
    }
    return (right - left + 1) * (top - bottom + 1);
}

static bool mark_all(const tsi_grid *grid, const tsw_dcel *dcel, const double *xy, size_t cells) {
    const uint32_t hint = has_small_faces(dcel) ? TSI_GRID_EDGE : TSW_NONE;
    uint64_t marks = 0;
    for (size_t edge = 0; edge < dcel->edges; edge++) {
        marks += mark(grid, xy, dcel->half[2 * edge].origin, dcel->half[2 * edge + 1].origin,
                      hint | (uint32_t)edge) -
                 1;
        if (marks > (uint64_t)MOST_MARKS_PER_CELL * cells) {
            return false;
        }
    }
    for (size_t vertex = 0; vertex < dcel->vertices; vertex++) {
        if (dcel->vertex[vertex].leaving == TSW_NONE) {
            (void)mark(grid, xy, vertex, vertex, TSW_NONE);
        }
    }
    return true;
}

/* Each starts with the hint of the cell before it. */
static void number_clearings(const tsi_grid *grid) {
    uint32_t *cell = grid->cell;
    uint32_t clearings = 0;
    for (size_t row = 0; row < grid->cells[1]; row++) {
        uint32_t before = TSW_NONE;
        for (size_t column = 0; column < grid->cells[0]; column++, cell++) {
            if (*cell == 0 && before >= TSI_GRID_EDGE) {
                atomic_init(&grid->face[clearings++], before);
            }
            before = *cell = *cell == 0 ? clearings - 1 : *cell;
        }
    }
}

tsw_status tsi_grid_init(tsi_grid *grid, const tsw_dcel *dcel, const double *xy) {
    *grid = (tsi_grid){0};
    if (dcel->prepared.kind == TSW_LINES || dcel->vertices == 0 || !choose_cells(grid, dcel, xy)) {
        return TSW_OK;
    }
    const size_t cells = (size_t)grid->cells[0] * grid->cells[1];
    grid->cell = tsi_allocate_to_fill(cells, sizeof *grid->cell);
    if (grid->cell == NULL) {
        return TSW_ERR_MEMORY;
    }
    memset(grid->cell, 0, cells * sizeof *grid->cell);
    if (!mark_all(grid, dcel, xy, cells)) {
        tsi_grid_clear(grid);
        return TSW_OK;
    }
    grid->face = tsi_allocate(cells / 2 + grid->cells[1], sizeof *grid->face);
    if (grid->face == NULL) {
        return TSW_ERR_MEMORY;
    }
    number_clearings(grid);
    return TSW_OK;
}

void tsi_grid_clear(tsi_grid *grid) {
    free(grid->cell);
    free(grid->face);
    *grid = (tsi_grid){0};
}
