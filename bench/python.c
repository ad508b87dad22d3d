/* The Python package beside the C calls that it wraps, and beside Shapely's STRtree. Each job
 * starts from an array of doubles and ends with its results in arrays, on one thread. The
 * interpreter is $PYTHON, or python3; a case is absent if that lacks its package. */
#include "support/jobs.h"

#include <stdlib.h>

enum { BATCH = 4096 };

typedef struct contest {
    const char *job; /* as bench/python.py names it */
    bench_data data;
} contest;

static tsw_input *start_on(const contest *c, tsw_kind kind) {
    const bench_rows rows = bench_generate(&c->data);
    bench_start();
    tsw_input *input;
    bench_check(tsw_input_new(&input, kind));
    bench_check(tsw_input_add_d(input, rows.values, rows.count, rows.columns));
    return input;
}

/* Keeps room for a batch after `count` items, by doubling. */
static void *with_room(void *items, size_t *room, size_t count, size_t size) {
    if (count + BATCH <= *room) {
        return items;
    }
    *room = 2 * (count + BATCH);
    return bench_need(realloc(items, *room * size));
}

static uint64_t pairs_in_c(const void *context) {
    tsw_input *input = start_on(context, TSW_SEGMENTS);
    tsw_pairs *pairs;
    bench_check(tsw_pairs_new(&pairs, input, NULL));
    uint32_t *rows = NULL, *relations = NULL;
    size_t count = 0, row_room = 0, relation_room = 0;
    for (size_t taken = 1; taken > 0; count += taken) {
        rows = with_room(rows, &row_room, count, 2 * sizeof *rows);
        relations = with_room(relations, &relation_room, count, sizeof *relations);
        taken = tsw_pairs_next_many(pairs, &rows[2 * count], &relations[count], NULL, BATCH);
    }
    bench_check(tsw_pairs_status(pairs));
    tsw_pairs_free(pairs);
    bench_finish(bench_elapsed(), count);
}

static uint64_t vertices_in_c(const void *context) {
    tsw_input *input = start_on(context, TSW_LINES);
    tsw_sweep *sweep;
    bench_check(tsw_sweep_new(&sweep, input, NULL));
    double *points = NULL;
    size_t count = 0, room = 0;
    for (size_t taken = 1; taken > 0; count += taken) {
        points = with_room(points, &room, count, 2 * sizeof *points);
        taken = tsw_sweep_next_many(sweep, &points[2 * count], NULL, BATCH, NULL, 0);
    }
    bench_check(tsw_sweep_status(sweep));
    tsw_sweep_free(sweep);
    bench_finish(bench_elapsed(), count);
}

static uint64_t crossings_in_c(const void *context) {
    tsw_shapes *shapes;
    bench_check(tsw_shapes_new(&shapes, start_on(context, TSW_SEGMENTS), NULL, 0, NULL, 0));
    tsw_crossings *crossings;
    bench_check(tsw_crossings_new(&crossings, shapes, NULL, NULL));
    const uint32_t count = tsw_shapes_count(shapes);
    tsw_crossings_by_shape(bench_need(calloc(count, sizeof(uint64_t))), count, crossings, 0);
    bench_finish(bench_elapsed(), tsw_crossings_total(crossings));
}

/* Python's statistics read floats as decimals, so C is given those, with six places. Counts the
 * billionths in the residual. */
static uint64_t lms_in_c(const void *context) {
    enum { SIZE = 16 };
    const bench_rows rows = bench_generate(&((const contest *)context)->data);
    char *letters = bench_need(calloc(2 * rows.count, SIZE));
    const char **texts = bench_need(calloc(2 * rows.count, sizeof *texts));
    for (size_t i = 0; i < 2 * rows.count; i++) {
        snprintf(&letters[i * SIZE], SIZE, "%.6f", rows.values[i]);
        texts[i] = &letters[i * SIZE];
    }
    bench_start();
    tsw_input *input;
    bench_check(tsw_input_new(&input, TSW_POINTS));
    bench_check(tsw_input_add_str(input, texts, rows.count, 2));
    double slope, intercept, residual;
    bench_check(tsw_lms_d(&slope, &intercept, &residual, input, 0, NULL));
    bench_finish(bench_elapsed(), (uint64_t)(residual * 1e9));
}

static uint64_t in_python(const void *context) {
    const contest *c = context;
    const bench_rows rows = bench_generate(&c->data);
    FILE *doubles = bench_need(tmpfile());
    fwrite(rows.values, sizeof *rows.values, rows.count * rows.columns, doubles);
    bench_script("python.py", c->job, NULL, doubles);
}

static bench_result compare(const char *job, bench_job in_c, const char *name, bench_data data) {
    const contest c = {job, data};
    const bench_result library = bench_measure(bench_label("%s in C, %s", job, name), in_c, &c);
    const bench_result package =
        bench_measure(bench_label("`topsweep.%s`, %s", job, name), in_python, &c);
    bench_agree(library, package);
    bench_at_most(bench_label("`topsweep.%s` / C, %s", job, name),
                  package.seconds / library.seconds, 1.2);
    return package;
}

/* Shapely's geometries are made before its clock starts. */
static void compare_with_shapely(const char *name, bench_data data) {
    const bench_result arrays = compare("pairs", pairs_in_c, name, data);
    const bench_result geometries =
        bench_measure(bench_label("`topsweep.pairs` of Shapely's geometries, %s", name), in_python,
                      &(contest){"geometries", data});
    const bench_result peer = bench_measure_peer(bench_label("Shapely's STRtree, %s", name),
                                                 in_python, &(contest){"strtree", data});
    bench_agree(arrays, geometries);
    bench_agree(arrays, peer);
    bench_at_least(bench_label("Shapely's STRtree / `topsweep.pairs`, %s", name),
                   peer.seconds / arrays.seconds, 5);
}

static uint64_t in_r(const void *context) {
    const contest *c = context;
    const char *top = getenv("top_srcdir");
    const char *script = bench_label("%s/bench/shapes.R", top != NULL ? top : "..");
    bench_exec((const char *[]){"Rscript", "--vanilla", script, c->job, NULL},
               bench_write(bench_need(tmpfile()), &c->data));
}

/* The same segments as other objects, beside one array of doubles; and calls in a loop. */
static void compare_forms(bench_result array, bench_data data) {
    const bench_result list = bench_measure("`topsweep.crossings`, those as a list of arrays",
                                            in_python, &(contest){"list", data});
    const bench_result narrow = bench_measure("`topsweep.crossings`, those as float32", in_python,
                                              &(contest){"float32", data});
    const bench_result matrix =
        bench_measure("crossings in R, those as a matrix", in_r, &(contest){"matrix", data});
    const bench_result matrices = bench_measure("crossings in R, those as a list of matrices", in_r,
                                                &(contest){"list", data});
    bench_agree(array, list);
    bench_agree(matrix, matrices);
    bench_at_most("a list of arrays / one array", list.seconds / array.seconds, 3);
    bench_at_most("float32 / float64", narrow.seconds / array.seconds, 1.5);
    bench_at_most("in R, a list of matrices / one matrix", matrices.seconds / matrix.seconds, 3);

    data.size = 20000;
    const bench_result small = bench_measure("10,000 calls of `topsweep.crossings` on two segments",
                                             in_python, &(contest){"small", data});
    const bench_result anew = bench_measure("10 calls of `topsweep.locate`, 20,000 segments",
                                            in_python, &(contest){"locate", data});
    const bench_result kept =
        bench_measure("the same queries of one `Locator`", in_python, &(contest){"locator", data});
    bench_agree(anew, kept);
    bench_at_most("microseconds for a call on two segments", small.seconds * 100, 25);
    bench_at_least("`locate` / a kept `Locator`", anew.seconds / kept.seconds, 5);
}

static void all_cases(void) {
    const bench_data short_ones = BENCH_DATA(BENCH_SHORT_SEGMENTS, 200000);
    compare_with_shapely("200,000 short segments", short_ones);
    compare_with_shapely("a map of 200,000 segments", BENCH_DATA(BENCH_MAP, 200000));
    compare("pairs", pairs_in_c, "4,000 long segments", BENCH_DATA(BENCH_LONG_SEGMENTS, 4000));
    compare_forms(compare("crossings", crossings_in_c, "200,000 short segments", short_ones),
                  short_ones);
    compare("vertices", vertices_in_c, "2,000 random lines", BENCH_DATA(BENCH_RANDOM_LINES, 2000));
    compare("lms", lms_in_c, "10,000 rows", BENCH_DATA(BENCH_RANDOM_POINTS, 10000));
}

int main(void) {
    bench_set_patience(2);
    return bench_group("The Python package", BENCH_ANSWERS, all_cases);
}
