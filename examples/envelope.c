/* A consumer of the sweep: the corners of the lower envelope of some lines.
 *
 * A vertex is on the lower envelope if no line passes below it, that is, at level 0. A topological
 * sweep does not go from left to right, but it does along each level, so they come in order. */
#include <stdio.h>
#include <topsweep.h>

static tsw_status print_corner(const tsw_vertex *vertex) {
    char *x = NULL;
    char *y = NULL;
    const tsw_status status = tsw_vertex_point_str(&x, &y, vertex, TSW_ALL_DIGITS);
    if (status == TSW_OK) {
        printf("%u lines meet at (%s, %s)\n", (unsigned)tsw_vertex_degree(vertex), x, y);
    }
    tsw_free(x);
    tsw_free(y);
    return status;
}

int main(void) {
    /* Rows a b, for y = a x + b. */
    const int64_t rows[] = {3, 1, 0, 0, -2, 1, 1, 5, -4, 2};
    tsw_input *lines = NULL;
    tsw_sweep *sweep = NULL;
    tsw_status status = tsw_input_new(&lines, TSW_LINES);
    if (status == TSW_OK) {
        status = tsw_input_add_i64(lines, rows, 5, 2);
    }
    if (status == TSW_OK) {
        status = tsw_sweep_new(&sweep, lines, NULL);
    }

    for (const tsw_vertex *vertex; status == TSW_OK && (vertex = tsw_sweep_next(sweep)) != NULL;) {
        if (tsw_vertex_level(vertex) == 0) {
            status = print_corner(vertex);
        }
    }
    /* NULL means the end or a failure. Only the status tells which. */
    if (status == TSW_OK) {
        status = tsw_sweep_status(sweep);
    }
    if (status != TSW_OK) {
        fprintf(stderr, "%s\n", tsw_status_message(status));
    }
    tsw_sweep_free(sweep);
    tsw_input_free(lines);
    return status != TSW_OK;
}
