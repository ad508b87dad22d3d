/* Overlay beside Shapely, CGAL and Clipper; the cost of rounding validly; and a million parcels.
 * overlay.py makes the layers of the first part, and needs Shapely 2 and the Python package. */
#include "support/jobs.h"

#include "base/bits.h"
#include <math.h>
#include <stdlib.h>

/* --- Beside the peers --- */

typedef struct contest {
    const char *job, *who; /* as overlay.py names them */
} contest;

static uint64_t in_python(const void *context) {
    const contest *c = context;
    bench_script("overlay.py", c->job, c->who, NULL);
}

static void compare(const char *job, const char *name, double target, bool with_programs) {
    const bench_result ours = bench_measure(name, in_python, &(contest){job, "topsweep"});
    const bench_result shapely =
        bench_measure_peer(bench_label("Shapely, %s", name), in_python, &(contest){job, "shapely"});
    bench_agree(ours, shapely);
    bench_at_least(bench_label("Shapely / ours, %s", name), shapely.seconds / ours.seconds, target);
    if (with_programs) {
        const bench_result cgal =
            bench_measure_peer(bench_label("CGAL's Polygon_set_2, %s", name), in_python,
                               &(contest){job, "bench/peers/cgal-polygons"});
        const bench_result clipper = bench_measure_peer(bench_label("Clipper, %s", name), in_python,
                                                        &(contest){job, "bench/peers/clipper"});
        bench_agree(ours, cgal);
        bench_at_least(bench_label("CGAL / ours, %s", name), cgal.seconds / ours.seconds, 1);
        bench_at_least(bench_label("Clipper / ours, %s", name), clipper.seconds / ours.seconds, 1);
    }
}

/* --- Layers made here --- */

/* A corner of a grid of parcels 40 m wide, moved at random, to the millimetre. */
static void parcel_corner(double xy[2], uint32_t column, uint32_t row) {
    const uint64_t bits = tsi_mix((uint64_t)column << 32 | row);
    xy[0] = 500000 + (40000.0 * column + (double)(bits % 16000)) / 1000;
    xy[1] = 5000000 + (40000.0 * row + (double)((bits >> 32) % 16000)) / 1000;
}

/* The same, as it might come back from another reference system. */
static void reprojected_corner(double xy[2], uint32_t column, uint32_t row) {
    parcel_corner(xy, column, row);
    for (int axis = 0; axis < 2; axis++) {
        xy[axis] = asinh(tan(atan(sinh(xy[axis] / 6378137)))) * 6378137;
    }
}

/* Each row of bricks is shifted by half a brick, so its corners lie on the sides of the next. */
static void brick_corner(double xy[2], double x, double y) {
    xy[0] = x * cos(0.5) - y * sin(0.5);
    xy[1] = x * sin(0.5) + y * cos(0.5);
}

typedef enum layout { PARCELS, REPROJECTED, BRICKS } layout;

/* Adds side * side rings of four segments. */
static void add_layer(tsw_input *input, layout how, uint32_t side) {
    static const uint32_t steps[5][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
    for (uint32_t cell = 0; cell < side * side; cell++) {
        double ring[5][2];
        for (uint32_t k = 0; k < 5; k++) {
            const uint32_t column = cell % side + steps[k][0];
            const uint32_t row = cell / side + steps[k][1];
            if (how == BRICKS) {
                brick_corner(ring[k], 2 * column + cell / side % 2, row);
            } else {
                (how == PARCELS ? parcel_corner : reprojected_corner)(ring[k], column, row);
            }
        }
        for (uint32_t k = 0; k < 4; k++) {
            bench_check(tsw_input_add_d(
                input, (double[]){ring[k][0], ring[k][1], ring[k + 1][0], ring[k + 1][1]}, 1, 4));
        }
    }
}

/* --- Rounding faces --- */

typedef struct subdivision {
    layout how;
    bench_data data; /* if its size is not 0, in place of a layout */
    bool rounding;   /* is that timed, or the building? */
} subdivision;

static void on_a_circle(double *row) {
    static uint32_t corner = 0;
    row[0] = cos(corner * (6.283185307179586 / 30));
    row[1] = sin(corner++ * (6.283185307179586 / 30));
}

/* Counts the faces, or the repairs. */
static uint64_t build_or_round(const void *context) {
    const subdivision *s = context;
    tsw_input *input = s->data.size > 0 ? bench_input(&s->data) : NULL;
    if (input == NULL) {
        bench_check(tsw_input_new(&input, TSW_SEGMENTS));
        add_layer(input, s->how, s->how == REPROJECTED ? 100 : 150);
        add_layer(input, PARCELS, s->how == REPROJECTED ? 100 : 0);
    }
    tsw_dcel *dcel;
    tsw_features *features;
    bench_start();
    bench_check(tsw_dcel_new(&dcel, input, NULL));
    if (!s->rounding) {
        return tsw_dcel_faces(dcel);
    }
    bench_start();
    bench_check(tsw_dcel_polygons(&features, dcel, NULL, NULL));
    return features->repairs;
}

/* Only the cases that need no repair have a target. */
static void time_rounding(const char *name, subdivision s) {
    const bench_result building =
        bench_measure(bench_label("the subdivision of %s", name), build_or_round, &s);
    s.rounding = true;
    const bench_result rounding =
        bench_measure(bench_label("its valid polygons, %s", name), build_or_round, &s);
    bench_at_most(bench_label("valid polygons / subdivision, %s", name),
                  rounding.seconds / building.seconds,
                  rounding.count == 0 ? 0.5 : (double)INFINITY);
}

/* --- Large layers --- */

typedef struct large_job {
    tsw_operation operation;
    uint32_t threads;
} large_job;

static uint64_t overlay_a_million(const void *context) {
    enum { SIDE = 1000 };
    const large_job *job = context;
    uint32_t *starts = bench_need(calloc(SIDE * SIDE + 1, sizeof *starts));
    for (uint32_t i = 0; i <= SIDE * SIDE; i++) {
        starts[i] = 4 * i;
    }
    tsw_input *input;
    tsw_shapes *shapes;
    tsw_options *options;
    tsw_features *features;
    bench_check(tsw_input_new(&input, TSW_SEGMENTS));
    add_layer(input, PARCELS, SIDE);
    bench_check(tsw_options_new(&options));
    bench_check(tsw_options_set_threads(options, job->threads));
    bench_start();
    bench_check(tsw_shapes_new(&shapes, input, starts, SIDE * SIDE, NULL, 0));
    bench_check(tsw_overlay(&features, job->operation, shapes, NULL, NULL, NULL, options));
    bench_finish(bench_elapsed(), features->parts);
}

static void time_large(const char *name, tsw_operation operation, uint64_t parts) {
    const bench_result one = bench_measure(bench_label("%s of a million parcels", name),
                                           overlay_a_million, &(large_job){operation, 1});
    const bench_result two =
        bench_measure(bench_label("%s of a million parcels, two threads", name), overlay_a_million,
                      &(large_job){operation, 2});
    bench_expect(one, parts);
    bench_expect(two, parts);
    bench_at_most(bench_label("megabytes, %s of a million parcels", name), two.megabytes, 2000);
    bench_at_least(bench_label("one thread / two, %s of a million parcels", name),
                   one.seconds / two.seconds, 1.5);
}

static void all_cases(void) {
    compare("union-countries", "union of the countries", 6, true);
    compare("union-discs", "union of 4,000 32-gons", 3, true);
    compare("union-parcels", "union of 15,000 parcels", 15, true);
    compare("intersection-rings", "intersection of two rings of 80,000 segments", 1.5, true);
    compare("pieces-layers", "pieces of two layers of 15,000 parcels", 8, false);
    compare("valid-parcels", "validity of 15,000 parcels", 1, false);
    compare("inside-parcels", "500,000 points in 15,000 parcels", 4, false);
    compare("inside-countries", "500,000 points in the countries", 4, false);

    time_rounding("22,500 parcels", (subdivision){.how = PARCELS});
    time_rounding("200,000 short segments",
                  (subdivision){.data = BENCH_DATA(BENCH_SHORT_SEGMENTS, 200000)});
    time_rounding("1,000 long segments",
                  (subdivision){.data = BENCH_DATA(BENCH_LONG_SEGMENTS, 1000)});
    time_rounding("500 random lines", (subdivision){.data = BENCH_DATA(BENCH_RANDOM_LINES, 500)});
    time_rounding("22,500 rotated bricks", (subdivision){.how = BRICKS});
    time_rounding("10,000 parcels over their reprojected copy", (subdivision){.how = REPROJECTED});
    time_rounding("the complete graph on 30 points of a circle",
                  (subdivision){.data = {BENCH_CONVEX_POINTS, 30, false, on_a_circle}});

    time_large("union", TSW_UNION, 1);
    time_large("pieces", TSW_PIECES, 1000000);
}

int main(void) {
    bench_set_patience(2);
    return bench_group("Overlay and rounding", BENCH_ANSWERS, all_cases);
}
