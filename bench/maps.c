/* Chains and rings beside GEOS, from the caller's doubles to the answer, on one thread; and input
 * that is awkward for the search for pairs, beside like input that is not. */
#include "support/chains.h"
#include "support/data.h"

#include <math.h>
#include <stdlib.h>

enum { QUERIES = 200000 };

typedef struct map_job {
    bench_chains (*make)(void);
    const char *peer; /* its name for the job */
} map_job;

static bench_chains rivers_and_borders(void) {
    bench_chains map = {0};
    bench_read_chains(&map, "ne_50m_rivers.geojson");
    bench_read_chains(&map, "ne_50m_borders.geojson");
    return map;
}

static bench_chains countries(void) {
    bench_chains map = {0};
    bench_read_chains(&map, "countries.geo.json");
    return map;
}

/* Uniform in the box around the map. */
static double *queries_in(const bench_chains *map) {
    double *xy = bench_generate(&BENCH_DATA(BENCH_RANDOM_POINTS, QUERIES)).values;
    for (size_t axis = 0; axis < 2; axis++) {
        double low = INFINITY;
        double high = -INFINITY;
        for (size_t i = 0; i < map->corners; i++) {
            low = fmin(low, map->xy[2 * i + axis]);
            high = fmax(high, map->xy[2 * i + axis]);
        }
        for (size_t i = 0; i < QUERIES; i++) {
            xy[2 * i + axis] = low + (high - low) * xy[2 * i + axis];
        }
    }
    return xy;
}

static tsw_shapes *start_on_shapes(const map_job *job) {
    const bench_chains map = job->make();
    tsw_input *input;
    tsw_shapes *shapes;
    bench_start();
    bench_check(tsw_input_new(&input, TSW_POINTS));
    bench_check(tsw_input_add_d(input, map.xy, map.corners, 2));
    bench_check(tsw_shapes_new(&shapes, input, map.start, map.chains, NULL, 0));
    return shapes;
}

static uint64_t crossings(const void *job) {
    tsw_crossings *found;
    bench_check(tsw_crossings_new(&found, start_on_shapes(job), NULL, NULL));
    return tsw_crossings_total(found);
}

/* Counts the shapes that have a fault. */
static uint64_t simple(const void *job) {
    tsw_faults *faults;
    bench_check(tsw_faults_new(&faults, start_on_shapes(job), NULL));
    uint64_t count = 0;
    for (size_t i = 0; i < tsw_faults_count(faults); i++) {
        count += i == 0 || tsw_fault_shape(faults, i) != tsw_fault_shape(faults, i - 1);
    }
    return count;
}

static tsw_locator *locator_of(tsw_dcel **dcel, const bench_chains *map) {
    tsw_input *segments;
    tsw_locator *locator;
    bench_check(tsw_input_new(&segments, TSW_SEGMENTS));
    for (uint32_t chain = 0; chain < map->chains; chain++) {
        for (size_t i = map->start[chain]; i + 1 < map->start[chain + 1]; i++) {
            bench_check(tsw_input_add_d(segments, &map->xy[2 * i], 1, 4));
        }
    }
    bench_check(tsw_dcel_new(dcel, segments, NULL));
    bench_check(tsw_locator_new(&locator, *dcel, NULL));
    return locator;
}

/* Counts the queries in bounded faces. */
static uint64_t locate_all(const map_job *job, bool with_building) {
    const bench_chains map = job->make();
    const double *queries = queries_in(&map);
    tsw_dcel *dcel;
    bench_start();
    const tsw_locator *locator = locator_of(&dcel, &map);
    if (!with_building) {
        bench_start();
    }
    uint64_t count = 0;
    for (size_t i = 0; i < QUERIES; i++) {
        tsw_location location;
        uint32_t index;
        bench_check(tsw_locate_d(&location, &index, locator, &queries[2 * i]));
        count += location == TSW_IN_FACE && tsw_dcel_bounded(dcel, index);
    }
    return count;
}

static uint64_t locate(const void *job) {
    return locate_all(job, true);
}

static uint64_t queries_alone(const void *job) {
    return locate_all(job, false);
}

static void write_array(FILE *file, const void *items, uint64_t count, size_t size) {
    fwrite(&count, sizeof count, 1, file);
    fwrite(items, size, (size_t)count, file);
}

static uint64_t in_geos(const void *context) {
    const map_job *job = context;
    const bench_chains map = job->make();
    FILE *file = bench_need(tmpfile());
    write_array(file, map.start, (uint64_t)map.chains + 1, sizeof *map.start);
    write_array(file, map.xy, 2 * (uint64_t)map.corners, sizeof *map.xy);
    write_array(file, queries_in(&map), 2 * QUERIES, sizeof(double));
    bench_exec((const char *[]){"bench/peers/geos-chains", job->peer, NULL}, file);
}

static void compare(bench_job ours, const char *name, map_job job, double target) {
    const bench_result own = bench_measure(bench_label("`%s`, %s", job.peer, name), ours, &job);
    const bench_result peer =
        bench_measure_peer(bench_label("GEOS for `%s`, %s", job.peer, name), in_geos, &job);
    bench_at_least(bench_label("GEOS / `%s`, %s", job.peer, name), peer.seconds / own.seconds,
                   target);
    if (ours == locate) {
        bench_measure(bench_label("`locate`, %s, the queries alone", name), queries_alone, &job);
    }
}

/* --- Awkward input. Each chain is a shape. --- */

static bench_chains loose_segments(bench_data data) {
    const bench_rows rows = bench_generate(&data);
    bench_chains map = {0};
    for (size_t i = 0; i < 2 * rows.count; i++) {
        bench_add_corner(&map, rows.values[2 * i], rows.values[2 * i + 1]);
        if (i % 2 != 0) {
            bench_end_chain(&map);
        }
    }
    free(rows.values);
    return map;
}

static bench_chains random_long(void) {
    return loose_segments(BENCH_DATA(BENCH_LONG_SEGMENTS, 4000));
}

/* Diagonals, of which each crosses some 70 others. */
static void nearly_parallel(double *row) {
    const double height = row[0];
    row[3] = 1 + height + 0.007 * row[1];
    row[0] = 0.01 * row[2];
    row[1] = height + row[0];
    row[2] = 1;
}

static bench_chains parallel_long(void) {
    return loose_segments((bench_data){BENCH_LONG_SEGMENTS, 30000, false, nearly_parallel});
}

static bench_chains roads_with(double stray) {
    const bench_chains map = bench_roads();
    map.xy[2 * (size_t)(map.corners / 3)] = stray;
    return map;
}

static bench_chains roads_with_1e300(void) {
    return roads_with(1e300);
}

static bench_chains roads_with_float_minimum(void) {
    return roads_with(-3.4e38);
}

static bench_chains roads_with_stray_corner(void) {
    const bench_chains map = roads_with(-3.4e38);
    map.xy[2 * (size_t)(map.corners / 3) + 1] = -3.4e38;
    return map;
}

static bench_chains retracing(void) {
    bench_chains map = {0};
    for (int i = 0; i <= 80000; i++) {
        bench_add_corner(&map, i % 2, i % 2);
    }
    bench_end_chain(&map);
    return map;
}

/* 5,000 chains of two segments, of which the first is the same. */
static bench_chains routes_ending(double spread) {
    bench_chains map = {0};
    for (int i = 0; i < 5000; i++) {
        bench_add_corner(&map, 0, 0);
        bench_add_corner(&map, 1, 0);
        bench_add_corner(&map, 2, 1 + spread * i);
        bench_end_chain(&map);
    }
    return map;
}

static bench_chains routes(void) {
    return routes_ending(1);
}

static bench_chains equal_bent_edges(void) {
    return routes_ending(0);
}

static bench_result count(const char *name, bench_chains (*make)(void)) {
    return bench_measure(bench_label("`crossings` of %s", name), crossings, &(map_job){make, NULL});
}

static void awkward_cases(void) {
    const bench_result random = count("4,000 random long segments", random_long);
    const bench_result parallel = count("30,000 long, nearly parallel segments", parallel_long);
    bench_at_most("a crossing, nearly parallel / random", bench_each(parallel) / bench_each(random),
                  10);
    const bench_result plain = count("the roads", bench_roads);
    bench_at_most("the roads with one coordinate of 1e300 / without",
                  count("the roads with 1e300", roads_with_1e300).seconds / plain.seconds, 2);
    bench_at_most("the roads with one coordinate of -3.4e38 / without",
                  count("the roads with -3.4e38", roads_with_float_minimum).seconds / plain.seconds,
                  2);
    count("the roads with a corner at (-3.4e38, -3.4e38)", roads_with_stray_corner);
    count("a shape that retraces itself 80,000 times", retracing);
    count("5,000 routes with one first segment", routes);
    count("5,000 equal bent edges", equal_bent_edges);
}

static void all_cases(void) {
    compare(crossings, "smooth roads", (map_job){bench_roads, "crossings"}, 1.5);
    compare(crossings, "Voronoi parcels", (map_job){bench_parcels, "crossings"}, 1.5);
    compare(crossings, "rivers and borders", (map_job){rivers_and_borders, "crossings"}, 1.5);
    compare(simple, "one ring", (map_job){bench_ring, "simple"}, 1.5);
    compare(simple, "smooth roads", (map_job){bench_roads, "simple"}, 1.5);
    compare(locate, "countries", (map_job){countries, "locate"}, 2);
    compare(locate, "Voronoi parcels", (map_job){bench_parcels, "locate"}, 2);
    compare(locate, "one ring", (map_job){bench_ring, "locate"}, 2);
    awkward_cases();
}

int main(void) {
    bench_set_patience(2);
    return bench_group("Chains and rings", BENCH_ANSWERS, all_cases);
}
