/* The complete graph on {0..n} x {0..n}, against a brute force in machine integers that reaches
 * sizes far past those of the oracle. */
#include "tests/oracle/agree.h"
#include "tests/support/families.h"
#include "tests/support/runner.h"

#include <stdlib.h>

/* From (x, y) to the far side of the grid, in `steps` of (dx, dy), which are coprime. */
typedef struct chord {
    int32_t x, y, dx, dy, steps;
} chord;

typedef struct lattice {
    int32_t n;
    chord *chord;
    size_t chords;
} lattice;

static bool inside(const lattice *grid, int32_t x, int32_t y) {
    return x >= 0 && y >= 0 && x <= grid->n && y <= grid->n;
}

static int32_t gcd(int32_t a, int32_t b) {
    return b == 0 ? abs(a) : gcd(b, a % b);
}

static void add_direction(lattice *grid, int32_t dx, int32_t dy) {
    for (int32_t x = 0; x <= grid->n; x++) {
        for (int32_t y = 0; y <= grid->n; y++) {
            chord found = {x, y, dx, dy, 0};
            while (inside(grid, x + (found.steps + 1) * dx, y + (found.steps + 1) * dy)) {
                found.steps++;
            }
            if (found.steps > 0 && !inside(grid, x - dx, y - dy)) {
                grid->chord = test_extend(grid->chord, grid->chords, sizeof found);
                grid->chord[grid->chords++] = found;
            }
        }
    }
}

static int compare_places(const void *a, const void *b) {
    const uint32_t first = *(const uint32_t *)a;
    const uint32_t second = *(const uint32_t *)b;
    return (first > second) - (first < second);
}

/* Sorts the places where other chords cross this one between grid points, in units of 2^-24 steps.
 * They are fractions with denominators of at most 2 n^2 < 2^12, so different ones stay apart. */
static size_t cross_chord(uint32_t *place, const lattice *grid, chord a) {
    size_t count = 0;
    for (size_t i = 0; i < grid->chords; i++) {
        const chord b = grid->chord[i];
        const int32_t sign = a.dx * b.dy < a.dy * b.dx ? -1 : 1;
        const int32_t step = sign * (a.dx * b.dy - a.dy * b.dx);
        const int32_t on_a = sign * ((b.x - a.x) * b.dy - (b.y - a.y) * b.dx);
        const int32_t on_b = sign * ((b.x - a.x) * a.dy - (b.y - a.y) * a.dx);
        if (on_a > 0 && on_a < a.steps * step && on_b > 0 && on_b < b.steps * step &&
            on_a % step != 0) {
            place[count++] = (uint32_t)(((uint64_t)on_a << 24) / (uint64_t)step);
        }
    }
    qsort(place, count, sizeof *place, compare_places);
    return count;
}

/* For each k, the incidences of a chord and a crossing of k. By symmetry, each chord of a slope
 * strictly between 0 and 1 stands for four, and each of slope 0 or 1 for two. */
static uint64_t *count_incidences(const lattice *grid) {
    uint64_t *incidences = test_allocate(grid->chords + 1, sizeof *incidences);
    uint32_t *place = test_allocate(grid->chords, sizeof *place);
    for (size_t i = 0; i < grid->chords; i++) {
        const chord a = grid->chord[i];
        const size_t count = a.dy >= 0 && a.dy <= a.dx ? cross_chord(place, grid, a) : 0;
        for (size_t first = 0, end = 1; first < count; end++) {
            if (end == count || place[end] != place[first]) {
                incidences[end - first + 1] += a.dy == 0 || a.dy == a.dx ? 2 : 4;
                first = end;
            }
        }
    }
    free(place);
    return incidences;
}

static void expect_grid(int32_t n) {
    lattice grid = {n, NULL, 0};
    for (int32_t dx = 0; dx <= n; dx++) {
        for (int32_t dy = dx == 0 ? 1 : -n; dy <= n; dy++) {
            if (gcd(dx, dy) == 1) {
                add_direction(&grid, dx, dy);
            }
        }
    }
    uint64_t *incidences = count_incidences(&grid);

    test_rows rows;
    rows_grid(&rows, TSW_GRAPH, n + 1);
    tsw_input *input = rows_input(&rows);
    tsw_counts *counts = counts_by(input, TSW_METHOD_AUTO, 2);
    uint64_t vertices = rows.count;
    for (uint32_t k = 2; k <= grid.chords; k++) {
        EXPECT_EQ(k * tsw_counts_multiplicity(counts, k), incidences[k]);
        vertices += incidences[k] / k;
    }
    EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_VERTICES), vertices);
    tsw_counts_free(counts);
    tsw_input_free(input);
    rows_clear(&rows);
    free(incidences);
    free(grid.chord);
}

START_TEST(small_grids) {
    for (int32_t n = 1; n <= (int32_t)test_size(5, 10, 10); n++) {
        expect_grid(n);
    }
}
END_TEST

/* At n = 25 the published term of A343993 is wrong: see docs/counting.md. */
START_TEST(a_larger_grid) {
    expect_grid((int32_t)test_size(6, 11, 25));
}
END_TEST

TEST_MAIN("lattice", small_grids, a_larger_grid)
