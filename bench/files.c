/* Reading a map: GeoJSON beside the same features in WKT, and a whole command beside GDAL. */
#include "command/read/read.h"
#include "support/data.h"

#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SEGMENTS = 4200000 }; /* a little over 100 MB of GeoJSON */

static char geojson[] = "/tmp/topsweep-bench-XXXXXX";
static char wkt[] = "/tmp/topsweep-bench-XXXXXX";

static void write_feature(FILE *json, FILE *table, const double *rows, size_t count,
                          size_t number) {
    fprintf(json,
            "%s{\"type\":\"Feature\",\"properties\":{\"name\":\"river %zu\"},"
            "\"geometry\":{\"type\":\"LineString\",\"coordinates\":[[%.7f,%.7f]",
            number > 0 ? ",\n" : "", number, rows[0], rows[1]);
    fprintf(table, "river %zu,\"LINESTRING (%.7f %.7f", number, rows[0], rows[1]);
    for (size_t i = 0; i < count; i++) {
        fprintf(json, ",[%.7f,%.7f]", rows[4 * i + 2], rows[4 * i + 3]);
        fprintf(table, ",%.7f %.7f", rows[4 * i + 2], rows[4 * i + 3]);
    }
    fputs("]}}", json);
    fputs(")\"\n", table);
}

/* In a process of its own, so that the jobs do not inherit its memory. */
static bool write_files(void) {
    FILE *json = fdopen(mkstemp(geojson), "w");
    FILE *table = fdopen(mkstemp(wkt), "w");
    if (json == NULL || table == NULL) {
        return false;
    }
    if (fork() == 0) {
        const bench_rows map = bench_generate(&BENCH_DATA(BENCH_MAP, SEGMENTS));
        fputs("{\"type\":\"FeatureCollection\",\"features\":[\n", json);
        fputs("name,WKT\n", table);
        for (size_t i = 0; i < map.count / BENCH_MAP_CHAIN; i++) {
            write_feature(json, table, &map.values[4 * i * BENCH_MAP_CHAIN], BENCH_MAP_CHAIN, i);
        }
        fputs("\n]}\n", json);
        _exit(fclose(json) != 0 || fclose(table) != 0);
    }
    int status = -1;
    wait(&status);
    return fclose(json) == 0 && fclose(table) == 0 && status == 0;
}

static double megabytes_of(const char *path) {
    struct stat status = {0};
    stat(path, &status);
    return (double)status.st_size / 1e6;
}

static uint64_t read_map(const void *path) {
    const fmt_reading reading = {.stream = bench_need(fopen(path, "rb")), .file = path};
    fmt_data data = {0};
    io_log log = {0};
    bench_start();
    if (!fmt_read(&data, &log, TSW_SEGMENTS, &reading)) {
        io_say("bench", log.message);
        bench_absent();
    }
    return tsw_input_rows(data.input);
}

static uint64_t run_program(const void *arguments) {
    bench_start();
    bench_run(arguments, NULL, bench_need(fopen("/dev/null", "w")));
    return SEGMENTS;
}

static void all_cases(void) {
    const double json_size = megabytes_of(geojson);
    const double wkt_size = megabytes_of(wkt);
    const bench_result json =
        bench_measure(bench_label("reading %.0f MB of GeoJSON", json_size), read_map, geojson);
    const bench_result text =
        bench_measure(bench_label("reading the same as %.0f MB of WKT", wkt_size), read_map, wkt);
    bench_expect(json, SEGMENTS);
    bench_expect(text, SEGMENTS);
    const bench_result ours =
        bench_measure("topsweep crossings on that GeoJSON, one thread", run_program,
                      (const char *[]){"./topsweep", "crossings", geojson, "--threads", "1", NULL});
    const bench_result gdal =
        bench_measure_peer("ogrinfo -so -al on it", run_program,
                           (const char *[]){"ogrinfo", "-so", "-al", geojson, NULL});
    bench_at_most("GeoJSON / WKT in time for each byte",
                  json.seconds / json_size / (text.seconds / wkt_size), 1.5);
    bench_at_most("GeoJSON / WKT in memory", json.megabytes / text.megabytes, 1);
    bench_at_least("ogrinfo -so -al / topsweep crossings", gdal.seconds / ours.seconds, 1);
}

int main(void) {
    bench_set_patience(4);
    const int status =
        write_files() ? bench_group("Reading a map", BENCH_SIZES, all_cases) : EXIT_FAILURE;
    unlink(geojson);
    unlink(wkt);
    return status;
}
