/* topsweep generate: writes the rows of common/generator.h. */
#include "command/cli/records.h"
#include "common/generator.h"

#include <inttypes.h>

enum { LINES, GRAPH, SEGMENTS, PLANES, SOLID }; /* as in GEN_KINDS */

static void write_number(io_output *out, const generator *g, int64_t value) {
    const int64_t size = value < 0 ? -value : value;
    if (value < 0) {
        io_char(out, '-');
    }
    io_u64(out, (uint64_t)(g->decimals ? size / GEN_ONE : size));
    if (g->decimals) {
        io_printf(out, ".%0*" PRId64, GEN_PLACES, size % GEN_ONE);
    }
}

static const char *column_name(const generator *g, size_t i) {
    static const char *const names[][GEN_MAX_COLUMNS] = {
        [LINES] = {"slope", "intercept"},
        [GRAPH] = {"x", "y"},
        [SEGMENTS] = {"x1", "y1", "x2", "y2"},
        [PLANES] = {"a1", "a2", "a3", "a4", "a5", "a6", "a7", "a8"},
        [SOLID] = {"x1", "x2", "x3", "x4", "x5", "x6", "x7", "x8"}};
    return g->kind == PLANES && i + 1 == g->columns ? "c" : names[g->kind][i];
}

static void write_header(const cli_records *list, const generator *g) {
    char header[64] = "";
    for (size_t i = 0, length = 0; i < g->columns; i++, length = strlen(header)) {
        (void)snprintf(&header[length], sizeof header - length, " %s", column_name(g, i));
    }
    cli_records_header(list, "%s", &header[1]);
}

static void write_record(cli_records *list, const generator *g, const int64_t *row) {
    if (list->format == CLI_GEOJSON) {
        cli_feature_open(list);
        io_text(list->out, "{\"type\": \"Point\", \"coordinates\": [");
        write_number(list->out, g, row[0]);
        io_text(list->out, ", ");
        write_number(list->out, g, row[1]);
        io_text(list->out, "]}");
        cli_feature_properties(list);
    } else {
        cli_record_open(list, (tsw_point){0});
    }
    for (size_t i = 0; i < g->columns; i++) {
        if (g->expressions) {
            char text[GEN_EXPRESSION_BYTES];
            gen_spell(text, g, row, i);
            cli_put_word(list->out, column_name(g, i), text);
        } else {
            cli_put_key(list->out, column_name(g, i));
            write_number(list->out, g, row[i]);
        }
    }
    cli_record_close(list);
}

static bool run(cli *c) {
    unsigned family = 0;
    unsigned kind = GEN_ANY_KIND;
    uint64_t dimension = 0;
    if (!cli_parse_choice(c, &family, "FAMILY", cli_operand(c, 0), GEN_FAMILIES) ||
        !cli_choice(c, &kind, "--kind") ||
        !cli_integer(c, &dimension, "--dimension", 1, TSW_MAX_DIMENSION)) {
        return false;
    }
    generator g;
    const char *refusal = gen_choose(&g, family, kind, (size_t)dimension);
    if (refusal) {
        return cli_usage(c, "there is no %s family %s", cli_operand(c, 0), refusal);
    }
    uint64_t n = 0;
    uint64_t seed = 1;
    uint64_t pieces = 1;
    if (cli_given(c, "--divide") && !g.expressions) {
        return cli_usage(c, "--divide is for the family polygon");
    }
    if (!cli_parse_integer(c, &n, "N", cli_operand(c, 1), g.least, g.most) ||
        !cli_integer(c, &pieces, "--divide", 1, GEN_MAX_PIECES) ||
        !cli_integer(c, &seed, "--seed", 0, UINT64_MAX)) {
        return false;
    }
    cli_format format = CLI_BLANKS;
    if (!cli_format_of(c, &format)) {
        return false;
    }
    if (format == CLI_GEOJSON && g.kind != GRAPH) {
        return cli_usage(c, "GeoJSON is for points in the plane: give --kind graph");
    }
    if (format == CLI_GEOJSON && g.expressions) {
        return cli_usage(c, "GeoJSON cannot hold the expressions of a polygon");
    }
    g.pieces = (int64_t)pieces;
    gen_start(&g, n, seed);
    cli_records list = cli_records_begin(cli_out(c), format, NULL, NULL);
    if (format != CLI_BLANKS) {
        write_header(&list, &g);
    }
    cli_progress_stage("generate");
    for (int64_t i = 0; i < g.rows && cli_ok(c); i++) {
        int64_t row[GEN_MAX_COLUMNS];
        gen_next(&g, row);
        write_record(&list, &g, row);
        if (i % 65536 == 0) {
            cli_progress((double)i / (double)g.rows);
        }
    }
    cli_records_end(&list);
    return cli_ok(c);
}

static const cli_flag flags[] = {
    {"--kind", GEN_KINDS, "what a row is (default: the first that fits)"},
    {"--dimension", "D", "of planes and solid (default: 3)"},
    {"--divide", "K", "polygon: cut each side into K equal parts"},
    {"--seed", "S", "start the random numbers from S (default: 1)"},
    {"--format", CLI_POINT_FORMATS, "write records with a header, not bare numbers"},
    {NULL, NULL, NULL},
};

const cli_command cli_generate_command = {
    .name = "generate",
    .operands = "FAMILY N",
    .summary = "write an input to try",
    .details = "Writes N rows, the same on every platform. The families are:\n"
               "  random         12-digit decimals; lines in (-1, 1), points in the unit square\n"
               "  parallel-rich  sqrt(N) slopes or values of x; segments in four directions\n"
               "  concurrent     through sqrt(N) hubs; points on as many lines\n"
               "  pencil         all pass through one point; points all on one line\n"
               "  grid           N^2 rows a b, each from 0 to N-1; or N segments each way\n"
               "  convex         points on a parabola, or the lines that are their duals\n"
               "  short          random segments that each cross a few others\n"
               "  bipartite      the N^2 segments from (i, 0) to (j, 1)\n"
               "  polygon        the corners of the regular N-gon, as exact expressions\n"
               "In space, random and convex make planes, and random and grid the points of a\n"
               "solid. These families are planes in N variables:\n"
               "  braid, shi     xi - xj = 0; or = 0 and 1\n"
               "  catalan        xi - xj = -1, 0 and 1\n"
               "  linial         xi - xj = 1\n"
               "  resonance      the sum of any of the variables is 0\n"
               "  threshold      x0 plus the sum of any of x1 ... xN is 0\n",
    .example = "topsweep generate concurrent 100 --seed 7 | topsweep count lines -",
    .flags = flags,
    .run = run,
    .choices = GEN_FAMILIES,
};
