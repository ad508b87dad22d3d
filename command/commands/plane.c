/* The commands halfplanes, chain, triangle and circles. */
#include "command/cli/cli.h"
#include <stdlib.h>

static void put_rows_and_close(io_output *out, const fmt_data *data, const uint32_t *rows,
                               size_t count) {
    cli_put_rows(out, "rows", data, rows, count);
    cli_put_names(out, "names", data, rows, count);
    cli_close(out);
}

static void put_points(io_output *out, const char *key, const tsw_region *region, uint32_t count,
                       tsw_point (*get)(const tsw_region *region, uint32_t i)) {
    cli_open_list(out, key);
    for (uint32_t i = 0; i < count; i++) {
        cli_put_place(out, NULL, get(region, i));
    }
    cli_close(out);
}

static bool put_region(cli *c, const fmt_data *data, const tsw_region *region) {
    static const char *const name[] = {"empty",   "point",     "segment", "ray",       "line",
                                       "polygon", "unbounded", "strip",   "halfplane", "plane"};
    const tsw_shape shape = tsw_region_shape(region);
    const uint32_t edges = tsw_region_edges(region);
    uint32_t *rows = calloc((size_t)edges + 1, sizeof *rows);
    if (rows == NULL) {
        return cli_check(c, TSW_ERR_MEMORY);
    }
    for (uint32_t i = 0; i < edges; i++) {
        rows[i] = tsw_region_edge_row(region, i);
    }
    io_output *out = cli_out(c);
    cli_open_object(out, NULL);
    cli_put_text(out, "shape", name[shape]);
    cli_put_bool(out, "bounded", shape <= TSW_SHAPE_SEGMENT || shape == TSW_SHAPE_POLYGON);
    put_points(out, "corners", region, tsw_region_corners(region), tsw_region_corner);
    put_points(out, "directions", region, edges, tsw_region_direction);
    put_rows_and_close(out, data, rows, edges);
    free(rows);
    return cli_ok(c);
}

static bool run_halfplanes(cli *c) {
    const fmt_data *data = cli_load(c, TSW_HALFPLANES, cli_operand(c, 0));
    tsw_region *region = NULL;
    const bool ok = data != NULL &&
                    cli_check(c, tsw_region_new(&region, data->input, cli_options(c))) &&
                    put_region(c, data, region);
    tsw_region_free(region);
    return ok;
}

static bool run_chain(cli *c) {
    const fmt_data *data = cli_load(c, TSW_POINTS, cli_operand(c, 0));
    if (data == NULL) {
        return false;
    }
    uint32_t size = 0;
    uint32_t *rows = calloc((size_t)tsw_input_rows(data->input) + 1, sizeof *rows);
    const bool ok =
        cli_check(c, rows != NULL ? tsw_longest_chain(&size, rows, data->input, cli_options(c))
                                  : TSW_ERR_MEMORY);
    if (ok) {
        cli_open_object(cli_out(c), NULL);
        cli_put_count(cli_out(c), "size", size);
        put_rows_and_close(cli_out(c), data, rows, size);
    }
    free(rows);
    return ok;
}

static bool run_triangle(cli *c) {
    const fmt_data *data = cli_load(c, TSW_POINTS, cli_operand(c, 0));
    if (data == NULL) {
        return false;
    }
    if (tsw_input_rows(data->input) < 3) {
        return cli_fail(c, "%s: a triangle needs 3 rows, and there are only %u", data->file,
                        (unsigned)tsw_input_rows(data->input));
    }
    uint32_t rows[3];
    mpq_t area;
    mpq_init(area);
    const bool ok = cli_check(c, tsw_smallest_triangle(area, rows, data->input, cli_options(c)));
    if (ok) {
        cli_open_object(cli_out(c), NULL);
        cli_put_number(cli_out(c), "area", area);
        put_rows_and_close(cli_out(c), data, rows, 3);
    }
    mpq_clear(area);
    return ok;
}

static bool run_circles(cli *c) {
    const fmt_data *data = cli_load(c, TSW_CIRCLES, cli_operand(c, 0));
    uint32_t rows[2];
    if (data == NULL || !cli_check(c, tsw_circles_meet(rows, data->input, cli_options(c)))) {
        return false;
    }
    cli_open_object(cli_out(c), NULL);
    cli_put_bool(cli_out(c), "intersect", rows[0] != TSW_NONE);
    put_rows_and_close(cli_out(c), data, rows, rows[0] != TSW_NONE ? 2 : 0);
    return true;
}

const cli_command cli_halfplanes_command = {
    .name = "halfplanes",
    .operands = "FILE",
    .summary = "intersect half-planes",
    .details = "A row a b c is the half-plane a x + b y <= c. The shape of the intersection is\n"
               "empty, point, segment, ray, line, polygon, unbounded, strip, halfplane or plane.\n"
               "Its corners run counter-clockwise; each edge has a direction and a row.\n"
               "SciPy and Qhull write a x + b y + c <= 0, with the other sign of c: give\n"
               "--form ax+by+c for their rows. With --form two-points, a row x1 y1 x2 y2 is the\n"
               "closed half-plane on the left of the line from the first point to the second.\n",
    .example = "topsweep halfplanes examples/halfplanes.txt",
    .shared = CLI_READS | CLI_LINES | CLI_JSON | CLI_NUMBERS,
    .run = run_halfplanes};

const cli_command cli_chain_command = {
    .name = "chain",
    .operands = "FILE",
    .summary = "find a longest convex chain among points",
    .details = "A row is a point x y. Along the chain x rises strictly, and every turn is\n"
               "strictly to the left. Its rows are given from left to right.\n",
    .example = "topsweep chain examples/scatter.txt",
    .shared = CLI_READS | CLI_JSON,
    .run = run_chain};

const cli_command cli_triangle_command = {
    .name = "triangle",
    .operands = "FILE",
    .summary = "find a triangle of least area among points",
    .details = "A row is a point x y. The area is 0 if three rows are collinear or two equal.\n",
    .example = "topsweep triangle examples/scatter.txt",
    .shared = CLI_READS | CLI_JSON | CLI_NUMBERS,
    .run = run_triangle};

const cli_command cli_circles_command = {
    .name = "circles",
    .operands = "FILE",
    .summary = "find two circles that share a point",
    .details = "A row is a circle x y r. Tangent and identical circles share a point; one that\n"
               "is strictly inside another does not.\n",
    .example = "topsweep circles examples/circles.txt",
    .shared = CLI_READS | CLI_JSON,
    .run = run_circles};
