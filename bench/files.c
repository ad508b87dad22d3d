/* Getting data in: doubles beside a copy, tables beside fast_float, GeoJSON beside its bare parser
 * and beside WKT, and whole commands on one thread and on two. */
#include "command/read/read.h"
#include "support/data.h"

#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef TSI_HAVE_YAJL
#include <yajl/yajl_parse.h>
#endif

enum { SEGMENTS = 2000000, ROWS = 1000000 };

static char geojson[] = "/tmp/topsweep-bench-XXXXXX";
static char wkt[] = "/tmp/topsweep-bench-XXXXXX";

static char loose[] = "/tmp/topsweep-bench-XXXXXX";
static char tables[2][sizeof loose] = {"/tmp/topsweep-bench-XXXXXX", "/tmp/topsweep-bench-XXXXXX"};
static const int table_digits[2] = {7, 17};

static bool write_table(char *path, uint32_t count, int digits) {
    FILE *file = fdopen(mkstemp(path), "w");
    if (file != NULL && fork() == 0) {
        const bench_rows rows = bench_generate(&BENCH_DATA(BENCH_SHORT_SEGMENTS, count));
        for (size_t i = 0; i < 4 * rows.count; i++) {
            fprintf(file, "%.*g%c", digits, rows.values[i], i % 4 == 3 ? '\n' : ',');
        }
        _exit(fclose(file) != 0);
    }
    int status = -1;
    wait(&status);
    return file != NULL && fclose(file) == 0 && status == 0;
}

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
    const fmt_reading reading = {
        .stream = bench_need(fopen(path, "rb")), .file = path, .shapes_only = true};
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

static uint64_t add_doubles(const void *just_copy) {
    const bench_rows rows = bench_generate(&BENCH_DATA(BENCH_SHORT_SEGMENTS, ROWS));
    const size_t bytes = 4 * rows.count * sizeof *rows.values;
    tsw_input *input;
    bench_check(tsw_input_new(&input, TSW_SEGMENTS));
    bench_start();
    if (just_copy != NULL) {
        void *volatile copy = memcpy(bench_need(malloc(bytes)), rows.values, bytes);
        bench_finish(bench_elapsed(), copy != NULL ? rows.count : 0);
    }
    bench_check(tsw_input_add_d(input, rows.values, rows.count, 4));
    return tsw_input_rows(input);
}

static uint64_t fast_float(const void *path) {
    bench_exec((const char *[]){"bench/peers/fast-float", NULL}, bench_need(fopen(path, "rb")));
}

#ifdef TSI_HAVE_YAJL
static int count_number(void *count, const char *text, size_t length) {
    (void)text, (void)length;
    ++*(uint64_t *)count;
    return 1;
}
#endif

/* It converts no number, and keeps nothing. */
static uint64_t bare_yajl(const void *path) {
#ifdef TSI_HAVE_YAJL
    static const yajl_callbacks callbacks = {.yajl_number = count_number};
    static unsigned char piece[1 << 15];
    FILE *file = bench_need(fopen(path, "rb"));
    uint64_t numbers = 0;
    bench_start();
    yajl_handle parser = yajl_alloc(&callbacks, NULL, &numbers);
    for (size_t length; (length = fread(piece, 1, sizeof piece, file)) > 0;) {
        yajl_parse(parser, piece, length);
    }
    bench_finish(bench_elapsed(), numbers);
#else
    (void)path;
    bench_absent();
#endif
}

/* A virtual machine can take longer to get fresh memory from its host than the job takes. That
 * would fall on whichever case comes first, so each runs once before its clock starts. */
static uint64_t run_warm(const void *arguments) {
    bench_run(arguments, NULL, bench_need(fopen("/dev/null", "w")));
    return run_program(arguments);
}

static void compare_threads(const char *name, const char *path) {
    bench_result on[2];
    for (size_t i = 0; i < 2; i++) {
        const char *threads = i == 0 ? "1" : "2";
        on[i] = bench_measure(
            bench_label("topsweep crossings --threads %s, %s", threads, name), run_warm,
            (const char *[]){"./topsweep", "crossings", path, "--threads", threads, NULL});
    }
    bench_at_least(bench_label("one thread / two, %s", name), on[0].seconds / on[1].seconds, 1.6);
}

static void table_cases(void) {
    const bench_result added =
        bench_measure("`tsw_input_add_d`, a million segments", add_doubles, NULL);
    const bench_result copied = bench_measure("malloc and memcpy of them", add_doubles, "");
    bench_at_most("`tsw_input_add_d` / one copy", added.seconds / copied.seconds, 2);
    for (size_t i = 0; i < 2; i++) {
        const int digits = table_digits[i];
        const bench_result ours = bench_measure(
            bench_label("reading a million rows of CSV, %d digits", digits), read_map, tables[i]);
        const bench_result bare = bench_measure_peer(
            bench_label("a bare loop of fast_float, %d digits", digits), fast_float, tables[i]);
        bench_expect(ours, ROWS);
        bench_expect(bare, 4 * (uint64_t)ROWS);
        bench_at_most(bench_label("reading / fast_float, %d digits", digits),
                      ours.seconds / bare.seconds, 2);
    }
    compare_threads("2 million short segments in CSV", loose);
}

static void all_cases(void) {
    table_cases();
    const double json_size = megabytes_of(geojson);
    const double wkt_size = megabytes_of(wkt);
    const bench_result json =
        bench_measure(bench_label("reading %.0f MB of GeoJSON", json_size), read_map, geojson);
    const bench_result text =
        bench_measure(bench_label("reading the same as %.0f MB of WKT", wkt_size), read_map, wkt);
    bench_expect(json, SEGMENTS);
    bench_expect(text, SEGMENTS);
    const bench_result parser =
        bench_measure_peer("yajl alone on that GeoJSON", bare_yajl, geojson);
    bench_at_most("reading GeoJSON / yajl alone", json.seconds / parser.seconds, 2.5);
    compare_threads("a map of 2 million segments in WKT", wkt);
    compare_threads("that map in GeoJSON", geojson);
    const bench_result ours =
        bench_measure("topsweep crossings on that GeoJSON", run_program,
                      (const char *[]){"./topsweep", "crossings", geojson, NULL});
    const bench_result gdal =
        bench_measure_peer("ogrinfo -so -al on it", run_program,
                           (const char *[]){"ogrinfo", "-so", "-al", geojson, NULL});
    bench_at_least("ogrinfo -so -al / topsweep crossings", gdal.seconds / ours.seconds, 1);
}

int main(void) {
    bench_set_patience(4);
    const bool written = write_files() && write_table(loose, SEGMENTS, 7) &&
                         write_table(tables[0], ROWS, table_digits[0]) &&
                         write_table(tables[1], ROWS, table_digits[1]);
    const int status = written ? bench_group("Reading", BENCH_SIZES, all_cases) : EXIT_FAILURE;
    unlink(loose);
    unlink(tables[0]);
    unlink(tables[1]);
    unlink(geojson);
    unlink(wkt);
    return status;
}
