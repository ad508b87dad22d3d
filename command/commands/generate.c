/* topsweep generate: inputs to try. Only integer arithmetic is used, and random numbers are drawn
 * one statement at a time, so every platform writes the same bytes. */
#include "base/bits.h"
#include "base/search.h"
#include "command/cli/cli.h"
#include "command/commands/generate_classical.h"

#include <inttypes.h>

#define PLACES 12
#define ONE INT64_C(1000000000000) /* a random decimal counts units of 10^-PLACES */

#define FAMILIES                                                                                   \
    "random|parallel-rich|concurrent|pencil|grid|convex|short|bipartite|" CLI_CLASSICAL_FAMILIES

typedef enum family {
    RANDOM,
    PARALLEL,
    CONCURRENT,
    PENCIL,
    GRID,
    CONVEX,
    SHORT,
    BIPARTITE,
    CLASSICAL
} family;
typedef enum kind { LINES, GRAPH, SEGMENTS, PLANES, SOLID, KINDS } kind;

typedef struct job {
    io_output *out;
    uint64_t state;
    int64_t n, root;  /* root is the least integer whose square is at least n */
    size_t dimension; /* of planes and solids */
} job;

/* From 0 to bound - 1, by SplitMix64 (Steele, Lea and Flood). */
static int64_t below(job *j, int64_t bound) {
    j->state += TSI_GOLDEN_RATIO;
    return (int64_t)(tsi_mix(j->state) % (uint64_t)bound);
}

static int64_t within(job *j, int64_t reach) {
    return below(j, 2 * reach + 1) - reach;
}

static void write_row(const job *j, const int64_t *values, size_t count, bool decimals) {
    for (size_t i = 0; i < count; i++) {
        const int64_t size = values[i] < 0 ? -values[i] : values[i];
        if (values[i] < 0) {
            io_char(j->out, '-');
        }
        io_u64(j->out, (uint64_t)(decimals ? size / ONE : size));
        if (decimals) {
            io_printf(j->out, ".%0*" PRId64, PLACES, size % ONE);
        }
        io_char(j->out, i + 1 < count ? ' ' : '\n');
    }
}

static void write_two(const job *j, int64_t a, int64_t b) {
    write_row(j, (const int64_t[]){a, b}, 2, false);
}

static void write_four(const job *j, int64_t x1, int64_t y1, int64_t x2, int64_t y2) {
    write_row(j, (const int64_t[]){x1, y1, x2, y2}, 4, false);
}

static void write_random(job *j, size_t count, bool centred) {
    int64_t values[FMT_MAX_NUMBERS];
    for (size_t i = 0; i < count; i++) {
        values[i] = centred ? within(j, ONE) : below(j, ONE);
    }
    write_row(j, values, count, true);
}

/* Each of these writes row i. Two numbers are a line or, by duality, a point. */

static void random_line(job *j, int64_t i) {
    (void)i;
    write_random(j, 2, true);
}

static void random_point(job *j, int64_t i) {
    (void)i;
    write_random(j, 2, false);
}

static void random_segment(job *j, int64_t i) {
    (void)i;
    write_random(j, 4, false);
}

/* The second numbers all differ, so no row is repeated. */
static void parallel_pair(job *j, int64_t i) {
    write_two(j, i % j->root - j->root / 2, 1000 * (i - j->n / 2) + below(j, 1000));
}

static void parallel_segment(job *j, int64_t i) {
    static const int64_t step[][2] = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
    const int64_t x = below(j, j->n);
    const int64_t y = below(j, j->n);
    const int64_t length = 1 + below(j, j->n / 2 + 1);
    write_four(j, x, y, x + length * step[i % 4][0], y + length * step[i % 4][1]);
}

/* Lines of distinct slopes through the hubs (h, h^2). */
static void concurrent_pair(job *j, int64_t i) {
    const int64_t hub = below(j, j->root);
    const int64_t slope = i - j->n / 2;
    write_two(j, slope, hub * hub - slope * hub);
}

static void segment_through(job *j, int64_t x, int64_t y, int64_t i) {
    const int64_t rise = 2 * i - j->n;
    const int64_t before = 1 + below(j, 3);
    const int64_t after = 1 + below(j, 3);
    write_four(j, x - before * j->n, y - before * rise, x + after * j->n, y + after * rise);
}

static void concurrent_segment(job *j, int64_t i) {
    const int64_t hub = below(j, j->root);
    segment_through(j, hub * j->root, hub * hub, i);
}

static void pencil_pair(job *j, int64_t i) {
    write_two(j, i, -i);
}

static void pencil_segment(job *j, int64_t i) {
    segment_through(j, 0, 0, i);
}

static void grid_pair(job *j, int64_t i) {
    write_two(j, i / j->n, i % j->n);
}

/* Across and upward by turns: every two of different directions cross. */
static void grid_segment(job *j, int64_t i) {
    const int64_t place = i / 2 + 1;
    if (i % 2 == 0) {
        write_four(j, 0, place, j->n + 1, place);
    } else {
        write_four(j, place, 0, place, j->n + 1);
    }
}

static void convex_pair(job *j, int64_t i) {
    const int64_t room = 3000000000 / j->n; /* the square stays below 2^63 */
    const int64_t x = i * room + below(j, room);
    write_two(j, x, x * x);
}

/* The length shrinks with the spacing, which keeps the crossings of each about constant. */
static void short_segment(job *j, int64_t i) {
    int64_t values[4];
    (void)i;
    for (size_t k = 0; k < 4; k++) {
        values[k] = k < 2 ? below(j, ONE) : values[k - 2] + within(j, 2 * ONE / j->root);
    }
    write_row(j, values, 4, true);
}

static void bipartite_segment(job *j, int64_t i) {
    write_four(j, i / j->n, 0, i % j->n, 1);
}

static void random_plane(job *j, int64_t i) {
    (void)i;
    write_random(j, j->dimension + 1, true);
}

static void random_corner(job *j, int64_t i) {
    (void)i;
    write_random(j, j->dimension, false);
}

/* The digits of i in base n. */
static void grid_corner(job *j, int64_t i) {
    int64_t values[TSW_MAX_DIMENSION];
    for (size_t k = j->dimension; k-- > 0; i /= j->n) {
        values[k] = i % j->n;
    }
    write_row(j, values, j->dimension, false);
}

/* x1 + t x2 + ... = t^d for t = i + 1: in general position, and dual to the moment curve. */
static void cyclic_plane(job *j, int64_t i) {
    int64_t values[TSW_MAX_DIMENSION + 1] = {1};
    for (size_t k = 1; k <= j->dimension; k++) {
        values[k] = values[k - 1] * (i + 1);
    }
    write_row(j, values, j->dimension + 1, false);
}

/* The greatest n whose power is at most `bound`. */
static uint64_t greatest_base(uint64_t bound, size_t exponent) {
    tsi_bisection search = tsi_bisection_of(1, TSW_MAX_ROWS + 1);
    while (tsi_bisection_open(&search)) {
        uint64_t rest = bound;
        for (size_t k = 0; k < exponent; k++) {
            rest /= search.middle;
        }
        tsi_bisection_step(&search, rest > 0);
    }
    return search.low - 1;
}

static bool run(cli *c) {
    static void (*const makers[][KINDS])(job *, int64_t) = {
        [RANDOM] = {random_line, random_point, random_segment, random_plane, random_corner},
        [PARALLEL] = {parallel_pair, parallel_pair, parallel_segment},
        [CONCURRENT] = {concurrent_pair, concurrent_pair, concurrent_segment},
        [PENCIL] = {pencil_pair, pencil_pair, pencil_segment},
        [GRID] = {grid_pair, grid_pair, grid_segment, NULL, grid_corner},
        [CONVEX] = {convex_pair, convex_pair, NULL, cyclic_plane},
        [SHORT] = {NULL, NULL, short_segment},
        [BIPARTITE] = {NULL, NULL, bipartite_segment},
    };
    unsigned f = RANDOM;
    if (!cli_parse_choice(c, &f, "FAMILY", cli_operand(c, 0), FAMILIES)) {
        return false;
    }
    if (f >= CLASSICAL) {
        return cli_generate_classical(c, f - CLASSICAL);
    }
    unsigned k = cli_given(c, "--dimension") ? (f == GRID ? SOLID : PLANES)
                 : makers[f][LINES]          ? LINES
                                             : SEGMENTS;
    if (!cli_choice(c, &k, "--kind")) {
        return false;
    }
    if (!makers[f][k]) {
        return cli_usage(c, "there is no %s family of the kind %s", cli_operand(c, 0),
                         cli_given(c, "--kind") ? cli_value(c, "--kind") : "planes");
    }

    uint64_t dimension = 3;
    if (k < PLANES && cli_given(c, "--dimension")) {
        return cli_usage(c, "--dimension is for the kinds planes and solid");
    }
    if (!cli_integer(c, &dimension, "--dimension", 1, TSW_MAX_DIMENSION)) {
        return false;
    }

    /* There are `each` times N^power rows. */
    const bool squared = f == BIPARTITE || (f == GRID && k < SEGMENTS);
    const size_t power = f == GRID && k == SOLID ? (size_t)dimension : 1U + squared;
    const uint64_t each = f == GRID && k == SEGMENTS ? 2 : 1;
    const uint64_t most = f == CONVEX && k == PLANES ? greatest_base(INT64_MAX, (size_t)dimension)
                                                     : greatest_base(TSW_MAX_ROWS / each, power);
    uint64_t n = 0;
    job j = {.out = cli_out(c), .state = 1, .dimension = (size_t)dimension};
    if (!cli_parse_integer(c, &n, "N", cli_operand(c, 1), 0, most) ||
        !cli_integer(c, &j.state, "--seed", 0, UINT64_MAX)) {
        return false;
    }
    for (j.n = (int64_t)n; j.root * j.root < j.n;) {
        j.root++;
    }

    int64_t rows = (int64_t)each;
    for (size_t factor = 0; factor < power; factor++) {
        rows *= j.n;
    }
    cli_progress_stage("generate");
    for (int64_t i = 0; i < rows && cli_ok(c); i++) {
        makers[f][k](&j, i);
        if (i % 65536 == 0) {
            cli_progress((double)i / (double)rows);
        }
    }
    return cli_ok(c);
}

static const cli_flag flags[] = {
    {"--kind", "lines|graph|segments|planes|solid", "what a row is (default: the first that fits)"},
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
    .choices = FAMILIES,
};
