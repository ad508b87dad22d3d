/* Any bytes as a map, a drawing or WKB. An error names the file in one line. After a success the
 * rows, chains and shapes fit together and every name is UTF-8. And JSON is read alike however it
 * is cut into pieces, which is tried by moving its start. */
#include "command/read/detect.h"
#include "common/unicode.h"
#include "fuzz/fuzz.h"
#include "tests/cli/dialect.h"

enum { PIECE = 32768 }; /* as the source reads them */

/* cgraph does not free what it has parsed of a malformed file. */
const char *__lsan_default_suppressions(void);  /* NOLINT(bugprone-reserved-identifier,cert-*) */
const char *__lsan_default_suppressions(void) { /* NOLINT(bugprone-reserved-identifier,cert-*) */
    return "leak:libcgraph\nleak:libcdt\n";
}

static bool is_utf8(const char *text) {
    uint32_t code = 0;
    while (*text && io_utf8_decode(&code, text)) {
        text += io_utf8_decode(&code, text);
    }
    return !*text;
}

static fmt_format format_of(const tsi_array *bytes) {
    const fmt_reading reading = {.stream = fmemopen(bytes->items, bytes->count, "r")};
    io_log log = {0};
    fmt_source source;
    fmt_source_init(&source, &log, reading.stream, "file");
    const fmt_format format = fmt_detect(&source, &reading);
    fmt_source_clear(&source);
    fclose(reading.stream);
    return format;
}

/* The library checks that each row of a chain starts where the last one ends. */
static void check_shapes(const fmt_data *data) {
    tsw_shapes *shapes = NULL;
    EXPECT_OK(tsw_shapes_new(&shapes, data->input, data->chain_starts.items, data->chains,
                             data->shape_starts.items, data->shapes));
    tsw_shapes_free(shapes);
    for (uint32_t row = 0; row < tsw_input_rows(data->input); row++) {
        const fmt_range chains = fmt_shape_chains(data, fmt_row_shape(data, row));
        EXPECT(fmt_chain_rows(data, chains.begin).begin <= row);
        EXPECT(row < fmt_chain_rows(data, chains.end - 1).end);
    }
}

/* Puts blanks after the first byte, so that a piece ends at `cut`. */
static void check_cut(const tsi_array *bytes, size_t cut, const fmt_data *whole, bool done) {
    char *text = test_allocate(PIECE + bytes->count, 1);
    const char *given = bytes->items;
    const size_t head = strspn(given, "{[") + 1; /* with the first quote, which shows it is JSON */
    const char *colon = memchr(given, ':', bytes->count);
    const size_t kept = colon ? (size_t)(colon - given) + 1 : 0;
    if (kept > head + 1 && kept < cut && given[head - 1] == '"' && colon[-1] == '"' &&
        strcspn(given + head, "\"\\") == kept - head - 2) {
        memcpy(text, given, kept);
        memset(text + kept, ' ', PIECE - cut);
        memcpy(text + kept + PIECE - cut, given + kept, bytes->count - kept);
        fmt_data again;
        io_log log;
        EXPECT_EQ(done, dialect_read(&again, &log, tsw_input_kind(whole->input), (fmt_reading){0},
                                     &(tsi_array){text, PIECE - cut + bytes->count, 0}, NULL));
        EXPECT_EQ(tsw_input_rows(again.input), tsw_input_rows(whole->input));
        EXPECT_EQ(again.shapes, whole->shapes);
        fmt_data_clear(&again);
    }
    free(text);
}

static void check(const tsi_array *bytes, fmt_format format, tsw_kind kind, const char *names) {
    fmt_data read;
    io_log log;
    const bool done = dialect_read(&read, &log, kind, (fmt_reading){.names = names}, bytes, NULL);
    EXPECT_MSG(done || log.status == IO_BAD_USAGE || strncmp(log.message, "file", 4) == 0, "%s",
               log.message);
    EXPECT(is_utf8(log.message) && !strchr(log.message, '\n'));
    const size_t named = io_strings_count(&read.names);
    EXPECT(!done || named == 0 || named == tsw_input_rows(read.input));
    for (uint32_t row = 0; done && row < named; row++) {
        EXPECT(is_utf8(fmt_row_name(&read, row)));
    }
    if (done && kind == TSW_SEGMENTS) {
        check_shapes(&read);
    }
    if (format == FMT_JSON && !names && bytes->count < PIECE) {
        check_cut(bytes, bytes->count * 2 / 3, &read, done);
    }
    fmt_data_clear(&read);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0) {
        return 0;
    }
    tsi_array bytes = {memcpy(test_allocate(size + 1, 1), data, size), size, 0};
    const fmt_format format = format_of(&bytes);
    if (format < FMT_SHAPEFILE || format > FMT_FLATGEOBUF) { /* those are parsed by GDAL alone */
        check(&bytes, format, TSW_SEGMENTS, NULL);
        check(&bytes, format, size % 2 ? TSW_SEGMENTS : TSW_POINTS, size % 3 ? "label" : NULL);
    }
    free(bytes.items);
    return 0;
}
