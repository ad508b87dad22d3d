/* The jobs for the classic problems: half-planes, convex chains, triangles and circles. */
#include "task.h"

/* KINDS: the region's tsw_shape. POINTS: its corners. For each edge, its row in ROWS and its
 * direction in VALUES. */
void job_halfplanes(task *t) {
    tsw_region *region = NULL;
    succeeds(t, tsw_region_new(&region, t->input[0], t->options));
    put_index(t, KINDS, tsw_region_shape(region));
    for (uint32_t i = 0; i < tsw_region_corners(region) && goes_on(t, -1); i++) {
        put_point(t, POINTS, tsw_region_corner(region, i));
    }
    for (uint32_t i = 0; i < tsw_region_edges(region) && goes_on(t, -1); i++) {
        put_index(t, ROWS, tsw_region_edge_row(region, i));
        succeeds(t, tsw_region_direction_q(t->x, t->y, region, i));
        put_fraction(t, VALUES, t->x);
        put_fraction(t, VALUES, t->y);
    }
    tsw_region_free(region);
}

/* ROWS: a longest convex chain. */
void job_chain(task *t) {
    uint32_t size = 0;
    uint32_t *rows = reserve(t, ROWS, tsw_input_rows(t->input[0]));
    if (rows != NULL && succeeds(t, tsw_longest_chain(&size, rows, t->input[0], t->options))) {
        advance(t, ROWS, size);
    }
}

/* ROWS: a smallest triangle. VALUES: its area. */
void job_triangle(task *t) {
    uint32_t rows[3];
    if (succeeds(t, tsw_smallest_triangle(t->x, rows, t->input[0], t->options))) {
        put_items(t, ROWS, rows, 3);
        put_fraction(t, VALUES, t->x);
    }
}

/* ROWS: two circles that meet, or TSW_NONE twice. */
void job_circles(task *t) {
    uint32_t rows[2];
    if (succeeds(t, tsw_circles_meet(rows, t->input[0], t->options))) {
        put_items(t, ROWS, rows, 2);
    }
}
