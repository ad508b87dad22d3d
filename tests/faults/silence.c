/* No job goes long without a report of progress, so each can be interrupted at once.
 *
 * This counts work, not time. The library must be compiled with -fsanitize-coverage=trace-pc, which
 * calls a function here at each basic block; the stage "progress" of CI does so. GMP is not
 * compiled so, and each of its allocations counts as some blocks instead. Jobs that would take long
 * are cancelled after a fixed amount of work.
 */
#include "tests/support/expect.h"
#include "tests/support/random.h"

#include <math.h>
#include <stdlib.h>
#include <topsweep.h>

/* These take half a second at 4 ns each, which leaves room for many misses of the cache. */
#define MOST_SILENT_BLOCKS UINT64_C(125000000)
#define MOST_BLOCKS (8 * MOST_SILENT_BLOCKS)

enum { BLOCKS_PER_ALLOCATION = 40, MANY = 1000000 };

static uint64_t blocks, last_report, longest_silence;

void count_block(void) __asm__("__sanitizer_cov_trace_pc");

void count_block(void) {
    if (++blocks - last_report > MOST_BLOCKS) {
        fputs("the job makes no reports\n", stderr);
        _Exit(EXIT_FAILURE);
    }
}

static void *count_allocation(size_t size) {
    blocks += BLOCKS_PER_ALLOCATION;
    return malloc(size);
}

static bool report(void *context, double done) {
    (void)context;
    (void)done;
    longest_silence =
        blocks - last_report > longest_silence ? blocks - last_report : longest_silence;
    last_report = blocks;
    return blocks < MOST_BLOCKS;
}

/* --- Inputs --- */

typedef void (*row_maker)(double *row, uint32_t columns, uint32_t index, test_random *random);

static double uniform(test_random *random) {
    return (double)random_bits(random, 53) * 0x1p-52 - 1;
}

static void scattered(double *row, uint32_t columns, uint32_t index, test_random *random) {
    (void)index;
    for (uint32_t k = 0; k < columns; k++) {
        row[k] = uniform(random);
    }
}

/* Half-spaces around the origin, which all bound their intersection. */
static void tangent(double *row, uint32_t columns, uint32_t index, test_random *random) {
    scattered(row, columns, index, random);
    row[columns - 1] = 0;
    for (uint32_t k = 0; k + 1 < columns; k++) {
        row[columns - 1] = hypot(row[columns - 1], row[k]);
    }
}

/* Short segments, or small circles. */
static void small(double *row, uint32_t columns, uint32_t index, test_random *random) {
    scattered(row, columns, index, random);
    for (uint32_t k = 2; k < columns; k++) {
        row[k] = columns == 4 ? row[k - 2] + row[k] / 1000 : 1e-9;
    }
}

/* The corners of closed triangles, four rows each. */
static void triangles(double *row, uint32_t columns, uint32_t index, test_random *random) {
    test_random own = random_seeded(index / 4 + 1);
    (void)random;
    scattered(row, columns, index, &own);
    row[index % 4 == 2] += index % 4 % 3 != 0 ? 0.003 : 0;
}

/* The same bent path again and again, four rows each. */
static void equal_paths(double *row, uint32_t columns, uint32_t index, test_random *random) {
    (void)columns;
    (void)random;
    row[0] = index % 4;
    row[1] = index % 2;
}

static tsw_input *input_of(tsw_kind kind, uint32_t rows, uint32_t columns, row_maker make) {
    test_random random = random_seeded(rows);
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, kind));
    for (uint32_t i = 0; i < rows; i++) {
        double row[TSW_MAX_DIMENSION + 1];
        make(row, columns, i, &random);
        EXPECT_OK(tsw_input_add_d(input, row, 1, columns));
    }
    return input;
}

/* --- Jobs. Each runs in a process of its own, and frees nothing. --- */

typedef struct job {
    const tsw_input *input;
    const tsw_shapes *shapes; /* of four rows each, if they are points */
    const tsw_options *options;
} job;

static tsw_status count(job j) {
    return tsw_count(&(tsw_counts *){NULL}, j.input, j.options);
}

static tsw_status crossing_number(job j) {
    return tsw_crossing_number(&(uint64_t){0}, j.input, j.options);
}

static tsw_status sweep(job j) {
    tsw_sweep *iterator = NULL;
    const tsw_status status = tsw_sweep_new(&iterator, j.input, j.options);
    while (tsw_sweep_next(iterator) != NULL) {
    }
    return status != TSW_OK ? status : tsw_sweep_status(iterator);
}

static tsw_status unbounded_faces(job j) {
    return tsw_faces_new_unbounded(&(tsw_faces *){NULL}, j.input, j.options);
}

static tsw_status polygons_of_faces(job j) {
    tsw_dcel *dcel = NULL;
    tsw_status status = tsw_dcel_new(&dcel, j.input, j.options);
    if (status == TSW_OK) {
        status = tsw_locator_new(&(tsw_locator *){NULL}, dcel, j.options);
    }
    return status != TSW_OK ? status
                            : tsw_dcel_polygons(&(tsw_features *){NULL}, dcel, NULL, j.options);
}

static tsw_status crossings(job j) {
    return tsw_crossings_new(&(tsw_crossings *){NULL}, j.shapes, NULL, j.options);
}

static tsw_status validity(job j) {
    return tsw_faults_new_valid(&(tsw_faults *){NULL}, j.shapes, j.options);
}

static tsw_status pieces(job j) {
    return tsw_overlay(&(tsw_features *){NULL}, TSW_PIECES, j.shapes, NULL, NULL, NULL, j.options);
}

static tsw_status gaps_on_a_grid(job j) {
    return tsw_overlay(&(tsw_features *){NULL}, TSW_GAPS, j.shapes, NULL, NULL,
                       &(tsw_rounding){"1e-6", false}, j.options);
}

static tsw_status inside(job j) {
    tsw_index *index = NULL;
    const tsw_status status = tsw_index_new(&index, j.shapes, j.options);
    return status != TSW_OK ? status
                            : tsw_inside_new(&(tsw_inside *){NULL}, index, j.input, j.options);
}

static tsw_status lms(job j) {
    return tsw_fit_new(&(tsw_fit *){NULL}, j.input, TSW_LMS, NULL, 0, j.options);
}

static tsw_status theil_sen(job j) {
    return tsw_fit_new(&(tsw_fit *){NULL}, j.input, TSW_THEIL_SEN, NULL, 0, j.options);
}

static tsw_status repeated_median(job j) {
    return tsw_fit_new(&(tsw_fit *){NULL}, j.input, TSW_REPEATED_MEDIAN, NULL, 0, j.options);
}

static tsw_status median(job j) {
    return tsw_median_d(&(uint64_t){0}, (double[2]){0}, j.input, TSW_DEPTH_TUKEY, j.options);
}

static tsw_status bagplot(job j) {
    return tsw_bagplot_new_d(&(tsw_bagplot *){NULL}, j.input, 3, j.options);
}

static tsw_status simplicial_depths(job j) {
    return tsw_depths(test_allocate(MANY, sizeof(uint64_t)), j.input, TSW_DEPTH_SIMPLICIAL, NULL,
                      j.options);
}

static tsw_status space_depths(job j) {
    return tsw_space_depths(test_allocate(MANY, sizeof(uint64_t)), j.input, NULL, j.options);
}

static tsw_status space_count(job j) {
    return tsw_space_count(&(tsw_counts *){NULL}, j.input, NULL, j.options);
}

static tsw_status count_within(job j) {
    return tsw_space_count(&(tsw_counts *){NULL}, input_of(TSW_PLANES, 3, 9, scattered), j.input,
                           j.options);
}

static tsw_status halfplanes(job j) {
    return tsw_region_new(&(tsw_region *){NULL}, j.input, j.options);
}

static tsw_status circles(job j) {
    return tsw_circles_meet((uint32_t[2]){0}, j.input, j.options);
}

#define CASE(run, kind, rows, columns, make)                                                       \
    { #run ", " #kind ", " #make, run, kind, rows, columns, make }

static const struct {
    const char *name;
    tsw_status (*run)(job j);
    tsw_kind kind;
    uint32_t rows, columns;
    row_maker make;
} cases[] = {
    CASE(count, TSW_LINES, MANY, 2, scattered),
    CASE(sweep, TSW_LINES, MANY, 2, scattered),
    CASE(unbounded_faces, TSW_LINES, MANY, 2, scattered),
    CASE(count, TSW_GRAPH, 1500, 2, scattered),
    CASE(crossing_number, TSW_GRAPH, 60000, 2, scattered),
    CASE(count, TSW_SEGMENTS, MANY, 4, small),
    CASE(sweep, TSW_SEGMENTS, MANY, 4, small),
    CASE(polygons_of_faces, TSW_LINES, 1400, 2, scattered),
    CASE(crossings, TSW_POINTS, MANY, 2, triangles),
    CASE(crossings, TSW_POINTS, 20000, 2, equal_paths),
    CASE(validity, TSW_POINTS, MANY, 2, triangles),
    CASE(pieces, TSW_POINTS, MANY, 2, triangles),
    CASE(gaps_on_a_grid, TSW_POINTS, MANY / 2, 2, triangles),
    CASE(inside, TSW_POINTS, MANY, 2, triangles),
    CASE(lms, TSW_POINTS, MANY, 2, scattered),
    CASE(theil_sen, TSW_POINTS, MANY, 2, scattered),
    CASE(repeated_median, TSW_POINTS, MANY, 2, scattered),
    CASE(median, TSW_POINTS, MANY, 2, scattered),
    CASE(bagplot, TSW_POINTS, MANY, 2, scattered),
    CASE(simplicial_depths, TSW_POINTS, MANY, 2, scattered),
    CASE(space_depths, TSW_SPACE_POINTS, 100000, 3, scattered),
    CASE(space_count, TSW_PLANES, 100000, 4, scattered),
    CASE(count_within, TSW_PLANES, 60, 9, tangent),
    CASE(halfplanes, TSW_HALFPLANES, MANY, 3, tangent),
    CASE(circles, TSW_CIRCLES, MANY, 3, small),
};

static bool passes(size_t i) {
    tsw_input *input = input_of(cases[i].kind, cases[i].rows, cases[i].columns, cases[i].make);
    tsw_shapes *shapes = NULL;
    tsw_options *options = NULL;
    uint32_t *starts = test_allocate(cases[i].rows / 4 + 1, sizeof *starts);
    for (uint32_t chain = 0; chain <= cases[i].rows / 4; chain++) {
        starts[chain] = 4 * chain;
    }
    if (cases[i].kind == TSW_POINTS) {
        EXPECT_OK(tsw_shapes_new(&shapes, input, starts, cases[i].rows / 4, NULL, 0));
    }
    EXPECT_OK(tsw_options_new(&options));
    EXPECT_OK(tsw_options_set_progress(options, report, NULL));
    blocks = last_report = longest_silence = 0;
    const tsw_status status = cases[i].run((job){input, shapes, options});
    report(NULL, 1);
    EXPECT_MSG(status == TSW_OK || status == TSW_ERR_CANCELLED, "%s: %s", cases[i].name,
               tsw_status_message(status));
    EXPECT_MSG(blocks > cases[i].rows, "the library does not count its blocks");
    printf("%-45s %5.0f million blocks, at most %4.0f between reports\n", cases[i].name,
           (double)blocks / 1e6, (double)longest_silence / 1e6);
    free(starts);
    return longest_silence <= MOST_SILENT_BLOCKS;
}

/* With no argument it prints the number of cases, and with one it runs that case. */
int main(int argc, char **argv) {
    const size_t chosen = argc > 1 ? strtoul(argv[1], NULL, 10) : 0;
    if (chosen < 1 || chosen > COUNT_OF(cases)) {
        printf("%zu\n", COUNT_OF(cases));
        return argc > 1;
    }
    mp_set_memory_functions(count_allocation, NULL, NULL);
    return !passes(chosen - 1);
}
