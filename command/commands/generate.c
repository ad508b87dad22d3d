/* topsweep generate: writes the rows of common/generator.h. */
#include "command/cli/cli.h"
#include "common/generator.h"

#include <inttypes.h>

static void write_row(io_output *out, const generator *g, const int64_t *row) {
    for (size_t i = 0; i < g->columns; i++) {
        const int64_t size = row[i] < 0 ? -row[i] : row[i];
        if (row[i] < 0) {
            io_char(out, '-');
        }
        io_u64(out, (uint64_t)(g->decimals ? size / GEN_ONE : size));
        if (g->decimals) {
            io_printf(out, ".%0*" PRId64, GEN_PLACES, size % GEN_ONE);
        }
        io_char(out, i + 1 < g->columns ? ' ' : '\n');
    }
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
    if (!cli_parse_integer(c, &n, "N", cli_operand(c, 1), g.least, g.most) ||
        !cli_integer(c, &seed, "--seed", 0, UINT64_MAX)) {
        return false;
    }
    gen_start(&g, n, seed);
    cli_progress_stage("generate");
    for (int64_t i = 0; i < g.rows && cli_ok(c); i++) {
        int64_t row[GEN_MAX_COLUMNS];
        gen_next(&g, row);
        write_row(cli_out(c), &g, row);
        if (i % 65536 == 0) {
            cli_progress((double)i / (double)g.rows);
        }
    }
    return cli_ok(c);
}

static const cli_flag flags[] = {
    {"--kind", GEN_KINDS, "what a row is (default: the first that fits)"},
    {"--dimension", "D", "of planes and solid (default: 3)"},
    {"--seed", "S", "start the random numbers from S (default: 1)"},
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
