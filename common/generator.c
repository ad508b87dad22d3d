/* Each family and kind has a function that makes one row. Random numbers are drawn one statement at
 * a time, because C leaves the order of a call's arguments open. */
#include "common/generator.h"

#include "base/bits.h"
#include "base/search.h"

#include <stdio.h>

enum { RANDOM, PARALLEL, CONCURRENT, PENCIL, GRID, CONVEX, SHORT, BIPARTITE, POLYGON, BRAID };
enum { SHI = BRAID + 1, CATALAN, LINIAL, RESONANCE, THRESHOLD, FAMILIES };
enum { LINES, GRAPH, SEGMENTS, PLANES, SOLID, KINDS };

/* From 0 to bound - 1, by SplitMix64 (Steele, Lea and Flood). */
static int64_t below(generator *g, int64_t bound) {
    g->state += TSI_GOLDEN_RATIO;
    return (int64_t)(tsi_mix(g->state) % (uint64_t)bound);
}

static int64_t within(generator *g, int64_t reach) {
    return below(g, 2 * reach + 1) - reach;
}

static void set_point(int64_t *row, int64_t x, int64_t y) {
    row[0] = x;
    row[1] = y;
}

/* --- In the plane. A pair of numbers is a line or, by duality, a point. --- */

static void random_row(generator *g, int64_t *row) {
    for (size_t k = 0; k < g->columns; k++) {
        row[k] = g->kind == LINES || g->kind == PLANES ? within(g, GEN_ONE) : below(g, GEN_ONE);
    }
}

/* The second numbers all differ, so no row is repeated. */
static void parallel_pair(generator *g, int64_t *row) {
    set_point(row, g->row % g->root - g->root / 2, 1000 * (g->row - g->n / 2) + below(g, 1000));
}

static void parallel_segment(generator *g, int64_t *row) {
    static const int64_t steps[][2] = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
    const int64_t *step = steps[g->row % 4];
    row[0] = below(g, g->n);
    row[1] = below(g, g->n);
    const int64_t length = 1 + below(g, g->n / 2 + 1);
    set_point(row + 2, row[0] + length * step[0], row[1] + length * step[1]);
}

/* Lines of distinct slopes through the hubs (h, h^2). */
static void concurrent_pair(generator *g, int64_t *row) {
    const int64_t hub = below(g, g->root);
    const int64_t slope = g->row - g->n / 2;
    set_point(row, slope, hub * hub - slope * hub);
}

static void segment_through_hub(generator *g, int64_t *row) {
    const int64_t hub = g->family == PENCIL ? 0 : below(g, g->root);
    const int64_t rise = 2 * g->row - g->n;
    const int64_t before = 1 + below(g, 3);
    const int64_t after = 1 + below(g, 3);
    set_point(row, hub * g->root - before * g->n, hub * hub - before * rise);
    set_point(row + 2, hub * g->root + after * g->n, hub * hub + after * rise);
}

static void pencil_pair(generator *g, int64_t *row) {
    set_point(row, g->row, -g->row);
}

/* The digits of the row's number in base n. */
static void grid_point(generator *g, int64_t *row) {
    int64_t rest = g->row;
    for (size_t k = g->columns; k-- > 0; rest /= g->n) {
        row[k] = rest % g->n;
    }
}

/* Horizontal and vertical by turns: every two of different directions cross. */
static void grid_segment(generator *g, int64_t *row) {
    const int64_t along = g->row % 2;
    row[along] = 0;
    row[2 + along] = g->n + 1;
    row[1 - along] = row[3 - along] = g->row / 2 + 1;
}

static void convex_pair(generator *g, int64_t *row) {
    const int64_t room = 3000000000 / g->n; /* the square stays below 2^63 */
    const int64_t x = g->row * room + below(g, room);
    set_point(row, x, x * x);
}

/* The length shrinks with the spacing, which keeps the crossings of each about constant. */
static void short_segment(generator *g, int64_t *row) {
    for (size_t k = 0; k < 4; k++) {
        row[k] = k < 2 ? below(g, GEN_ONE) : row[k - 2] + within(g, 2 * GEN_ONE / g->root);
    }
}

static void bipartite_segment(generator *g, int64_t *row) {
    set_point(row, g->row / g->n, 0);
    set_point(row + 2, g->row % g->n, 1);
}

/* Not yet a point, but a side, and the number of its pieces that come before the point. */
static void polygon_place(generator *g, int64_t *row) {
    set_point(row, g->row / g->pieces, g->row % g->pieces);
}

void gen_spell(char text[GEN_EXPRESSION_BYTES], const generator *g, const int64_t *row,
               size_t axis) {
    const char *function = axis == 0 ? "cos" : "sin";
    const int angle = 2 * (int)row[0];
    const int step = (int)row[1];
    const int pieces = (int)g->pieces;
    const int n = (int)g->n;
    if (step == 0) {
        (void)snprintf(text, GEN_EXPRESSION_BYTES, "%s(%d*pi/%d)", function, angle, n);
    } else {
        (void)snprintf(text, GEN_EXPRESSION_BYTES, "(%d*%s(%d*pi/%d)+%d*%s(%d*pi/%d))/%d",
                       pieces - step, function, angle, n, step, function, angle + 2, n, pieces);
    }
}

/* --- Hyperplanes --- */

/* x1 + t x2 + ... = t^d for t = 1, 2...: in general position, and dual to the moment curve. */
static void cyclic_plane(generator *g, int64_t *row) {
    for (size_t k = 0; k < g->columns; k++) {
        row[k] = k == 0 ? 1 : row[k - 1] * (g->row + 1);
    }
}

static int64_t constants_per_pair(const generator *g) {
    return g->family == CATALAN ? 3 : g->family == SHI ? 2 : 1;
}

/* x_i - x_j = c, for each pair i < j and each constant c of the family. */
static void difference_plane(generator *g, int64_t *row) {
    const int64_t least_constant = g->family == CATALAN ? -1 : g->family == LINIAL;
    int64_t pair = g->row / constants_per_pair(g);
    int64_t i = 0;
    for (; pair >= g->n - 1 - i; i++) {
        pair -= g->n - 1 - i;
    }
    for (int64_t k = 0; k < g->n; k++) {
        row[k] = (k == i) - (k == i + 1 + pair);
    }
    row[g->n] = least_constant + g->row % constants_per_pair(g);
}

/* v x = 0, for the vectors v of 0 and 1 that are greatest when read as binary numbers. */
static void subset_plane(generator *g, int64_t *row) {
    const int64_t bits = (INT64_C(1) << g->dimension) - g->rows + g->row;
    for (size_t k = 0; k < g->dimension; k++) {
        row[k] = bits >> (g->dimension - 1 - k) & 1;
    }
    row[g->dimension] = 0;
}

/* --- The choice --- */

static void (*const makers[FAMILIES][KINDS])(generator *, int64_t *) = {
    [RANDOM] = {random_row, random_row, random_row, random_row, random_row},
    [PARALLEL] = {parallel_pair, parallel_pair, parallel_segment},
    [CONCURRENT] = {concurrent_pair, concurrent_pair, segment_through_hub},
    [PENCIL] = {pencil_pair, pencil_pair, segment_through_hub},
    [GRID] = {grid_point, grid_point, grid_segment, NULL, grid_point},
    [CONVEX] = {convex_pair, convex_pair, NULL, cyclic_plane},
    [SHORT] = {[SEGMENTS] = short_segment},
    [BIPARTITE] = {[SEGMENTS] = bipartite_segment},
    [POLYGON] = {[GRAPH] = polygon_place},
    [BRAID] = {[PLANES] = difference_plane},
    [SHI] = {[PLANES] = difference_plane},
    [CATALAN] = {[PLANES] = difference_plane},
    [LINIAL] = {[PLANES] = difference_plane},
    [RESONANCE] = {[PLANES] = subset_plane},
    [THRESHOLD] = {[PLANES] = subset_plane},
};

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

/* The families before BRAID have factor * n^exponent rows. */
static uint64_t row_factor(const generator *g) {
    return g->family == GRID && g->kind == SEGMENTS ? 2 : (uint64_t)g->pieces;
}

static size_t row_exponent(const generator *g) {
    if (g->family == GRID && g->kind != SEGMENTS) {
        return g->kind == SOLID ? g->dimension : 2;
    }
    return g->family == BIPARTITE ? 2 : 1;
}

const char *gen_choose(generator *g, unsigned family, unsigned kind, size_t dimension) {
    if (family >= BRAID && dimension > 0) {
        return "of a chosen dimension; that follows from N";
    }
    if (kind == GEN_ANY_KIND) {
        for (kind = dimension > 0 ? PLANES : LINES; kind < SOLID && !makers[family][kind];) {
            kind++;
        }
    }
    if (dimension > 0 && (kind < PLANES || !(makers[family][PLANES] || makers[family][SOLID]))) {
        return "of that kind with a dimension, which is for the kinds planes and solid";
    }
    if (!makers[family][kind]) {
        return family >= BRAID ? "of that kind; it is of the kind planes" : "of that kind";
    }
    *g = (generator){.decimals = family == RANDOM || family == SHORT,
                     .expressions = family == POLYGON,
                     .pieces = 1,
                     .family = family,
                     .kind = kind,
                     .dimension = dimension > 0 ? dimension : 3};
    if (family >= BRAID) {
        g->least = family < RESONANCE ? 2 : 1;
        g->most = TSW_MAX_DIMENSION - (family == THRESHOLD);
    } else if (family == POLYGON) {
        g->least = 3;
        g->most = TSW_MAX_NGON;
    } else if (family == CONVEX && kind == PLANES) {
        g->most = greatest_base(INT64_MAX, g->dimension);
    } else {
        g->most = greatest_base(TSW_MAX_ROWS / row_factor(g), row_exponent(g));
    }
    return NULL;
}

void gen_start(generator *g, uint64_t n, uint64_t seed) {
    g->state = seed;
    for (g->n = (int64_t)n; g->root * g->root < g->n;) {
        g->root++;
    }
    if (g->family >= BRAID) {
        g->dimension = (size_t)n + (g->family == THRESHOLD);
        g->rows = g->family >= RESONANCE ? (INT64_C(1) << n) - (g->family == RESONANCE)
                                         : g->n * (g->n - 1) / 2 * constants_per_pair(g);
    } else {
        g->rows = (int64_t)row_factor(g);
        for (size_t k = 0; k < row_exponent(g); k++) {
            g->rows *= g->n;
        }
    }
    g->columns = g->kind >= PLANES     ? g->dimension + (g->kind == PLANES)
                 : g->kind == SEGMENTS ? 4
                                       : 2;
}

void gen_next(generator *g, int64_t row[GEN_MAX_COLUMNS]) {
    makers[g->family][g->kind](g, row);
    g->row++;
}
