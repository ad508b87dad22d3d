#include "jobs.h"

#include "bench/peers/textbook.h"

#include <stdlib.h>

uint64_t bench_sweep(const void *data) {
    const tsw_input *input = bench_input(data);
    bench_start();
    tsw_sweep *sweep;
    bench_check(tsw_sweep_new(&sweep, input, NULL));
    uint64_t vertices = 0;
    while (tsw_sweep_next(sweep) != NULL) {
        vertices++;
    }
    bench_check(tsw_sweep_status(sweep));
    return vertices;
}

static uint64_t sweep_in_batches(const void *data, bool with_points) {
    enum { ROOM = 1024 };
    static double points[2 * ROOM];
    static uint32_t degrees[ROOM];
    const tsw_input *input = bench_input(data);
    bench_start();
    tsw_sweep *sweep;
    bench_check(tsw_sweep_new(&sweep, input, NULL));
    const size_t line_room = 2 * (size_t)ROOM + tsw_sweep_lines(sweep);
    uint32_t *lines = bench_need(calloc(line_room, sizeof *lines));
    uint64_t vertices = 0;
    for (size_t count = 1; count > 0; vertices += count) {
        count = tsw_sweep_next_many(sweep, with_points ? points : NULL, degrees, ROOM, lines,
                                    line_room);
    }
    free(lines);
    bench_check(tsw_sweep_status(sweep));
    return vertices;
}

uint64_t bench_sweep_batches(const void *data) {
    return sweep_in_batches(data, false);
}

uint64_t bench_sweep_batches_with_points(const void *data) {
    return sweep_in_batches(data, true);
}

uint64_t bench_textbook(const void *data) {
    const bench_rows rows = bench_generate(data);
    bench_start();
    return textbook_sweep(rows.values, (uint32_t)rows.count);
}

static _Noreturn void run_peer(const char *program, const bench_data *data, const char *option) {
    FILE *rows = bench_write(bench_need(tmpfile()), data);
    bench_exec((const char *[]){program, bench_kind_name(data), option, NULL}, rows);
}

uint64_t bench_cgal_sweep(const void *data) {
    run_peer("bench/peers/cgal-sweep", data, NULL);
}

uint64_t bench_cgal_points(const void *data) {
    run_peer("bench/peers/cgal-sweep", data, "points");
}

uint64_t bench_cgal_arrangement(const void *data) {
    run_peer("bench/peers/cgal-arrangement", data, NULL);
}

uint64_t bench_cgal_boxes(const void *data) {
    run_peer("bench/peers/cgal-boxes", data, NULL);
}

uint64_t bench_geos_strtree(const void *data) {
    run_peer("bench/peers/geos-strtree", data, NULL);
}

uint64_t bench_geos_noding(const void *data) {
    run_peer("bench/peers/geos-noding", data, NULL);
}

void bench_script(const char *name, const char *first, const char *second, FILE *input) {
    const char *python = getenv("PYTHON");
    const char *top = getenv("top_srcdir");
    const char *script = bench_label("%s/bench/%s", top != NULL ? top : "..", name);
    bench_exec((const char *[]){python != NULL ? python : "python3", script, first, second, NULL},
               input);
}
