/* A consumer of the sweep of dual lines: the k-edges of red and blue points, and a ham-sandwich
 * cut, in O(n^2) time and O(n) memory. The input has "x y r" or "x y b" for each point.
 *
 * A k-edge is a directed line through two distinct points, with k points strictly on its right. A
 * ham-sandwich cut has at most half of each colour strictly on either side.
 *
 * Each line through two points is a vertex of their duals, and the points below the line are the
 * rows below the vertex. A vertical line is a vertex at infinity, with its left side for "below".
 */
#include <stdio.h>
#include <stdlib.h>
#include <topsweep.h>

enum { MOST_POINTS = 10000 };

static struct {
    uint32_t count, reds;
    int64_t xy[MOST_POINTS][2];
    bool red[MOST_POINTS];
} points;

static struct {
    uint64_t k_edges[MOST_POINTS];
    uint32_t cut[2]; /* two points on it, or TSW_NONE if all points are equal */
} found;

/* Equal points have one dual line. The sweep counts all rows below each level; the reds are ours
 * to count. */
static uint32_t row_of_line[MOST_POINTS], reds_of_line[MOST_POINTS], reds_below[MOST_POINTS + 1];

static tsw_status weigh_lines(const tsw_sweep *sweep) {
    for (uint32_t line = 0; line < tsw_sweep_lines(sweep); line++) {
        uint32_t rows[2];
        const tsw_status status = tsw_sweep_line_rows(rows, sweep, line);
        if (status != TSW_OK) {
            return status;
        }
        const int64_t *own = points.xy[rows[0]];
        row_of_line[line] = rows[0];
        reds_of_line[line] = 0;
        for (uint32_t i = 0; i < points.count; i++) {
            reds_of_line[line] +=
                points.red[i] && points.xy[i][0] == own[0] && points.xy[i][1] == own[1];
        }
    }
    return TSW_OK;
}

static void count_reds(const tsw_sweep *sweep, uint32_t level, uint32_t end) {
    for (; level < end; level++) {
        reds_below[level + 1] = reds_below[level] + reds_of_line[tsw_sweep_cut_line(sweep, level)];
    }
}

static bool has_at_most_half(uint32_t side, uint32_t reds) {
    return 2 * reds <= points.reds && 2 * (side - reds) <= points.count - points.reds;
}

static void visit(tsw_sweep *sweep, const tsw_vertex *vertex) {
    const uint32_t level = tsw_vertex_level(vertex);
    const uint32_t end = level + tsw_vertex_degree(vertex);
    const uint32_t below = tsw_vertex_rank(vertex);
    const uint32_t above = points.count - tsw_sweep_cut_rank(sweep, end);
    count_reds(sweep, level, end);
    found.k_edges[below]++;
    found.k_edges[above]++;
    if (has_at_most_half(below, reds_below[level]) &&
        has_at_most_half(above, points.reds - reds_below[end])) {
        found.cut[0] = row_of_line[tsw_vertex_line(vertex, 0)];
        found.cut[1] = row_of_line[tsw_vertex_line(vertex, 1)];
    }
}

static tsw_status sweep_duals(const tsw_input *duals) {
    tsw_sweep *sweep = NULL;
    tsw_status status = tsw_sweep_new(&sweep, duals, NULL);
    if (status == TSW_OK) {
        status = weigh_lines(sweep);
    }
    if (status == TSW_OK) {
        count_reds(sweep, 0, tsw_sweep_cut_size(sweep));
        for (const tsw_vertex *vertex; (vertex = tsw_sweep_next(sweep)) != NULL;) {
            visit(sweep, vertex);
        }
        status = tsw_sweep_status(sweep);
    }
    tsw_sweep_free(sweep);
    return status;
}

static tsw_status survey(void) {
    tsw_input *input = NULL;
    tsw_input *duals = NULL;
    found.cut[0] = found.cut[1] = TSW_NONE;
    tsw_status status = tsw_input_new(&input, TSW_POINTS);
    if (status == TSW_OK) {
        status = tsw_input_add_i64(input, (const int64_t *)points.xy, points.count, 2);
    }
    if (status == TSW_OK) {
        status = tsw_dual_projective(&duals, input);
    }
    if (status == TSW_OK) {
        status = sweep_duals(duals);
    }
    tsw_input_free(duals);
    tsw_input_free(input);
    return status;
}

static bool read_points(void) {
    char x[19];
    char y[19];
    char colour;
    while (points.count < MOST_POINTS && scanf("%18s %18s %c", x, y, &colour) == 3) {
        char *end[2];
        points.xy[points.count][0] = strtoll(x, &end[0], 10);
        points.xy[points.count][1] = strtoll(y, &end[1], 10);
        points.red[points.count++] = colour == 'r';
        points.reds += colour == 'r';
        if (*end[0] != '\0' || *end[1] != '\0' || (colour != 'r' && colour != 'b')) {
            return false;
        }
    }
    return scanf(" %c", &colour) == EOF;
}

int main(void) {
    const tsw_status status = read_points() ? survey() : TSW_ERR_SYNTAX;
    if (status != TSW_OK) {
        fprintf(stderr, "%s\n", tsw_status_message(status));
        return EXIT_FAILURE;
    }
    for (uint32_t k = 0; k < points.count; k++) {
        if (found.k_edges[k] > 0) {
            printf("%u-edges: %llu\n", (unsigned)k, (unsigned long long)found.k_edges[k]);
        }
    }
    if (found.cut[0] != TSW_NONE) {
        const int64_t *from = points.xy[found.cut[0]];
        const int64_t *to = points.xy[found.cut[1]];
        printf("cut through (%lld, %lld) and (%lld, %lld)\n", (long long)from[0],
               (long long)from[1], (long long)to[0], (long long)to[1]);
    }
    return EXIT_SUCCESS;
}
