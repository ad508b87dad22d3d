/* Any bytes as a table, as WKT or as a drawing. The first line chooses the kind and the flags, and
 * a form feed parts the nodes of a drawing from its edges. An error names the file; no row of
 * numbers is dropped; names are UTF-8; and the encoding and the line ends make no difference. */
#include "common/unicode.h"
#include "fuzz/fuzz.h"
#include "tests/cli/dialect.h"

#include <stdlib.h>
#include <string.h>

static bool is_utf8(const char *text) {
    uint32_t code = 0;
    while (*text && io_utf8_decode(&code, text)) {
        text += io_utf8_decode(&code, text);
    }
    return !*text;
}

static bool is_plain(const char *text, size_t size) {
    for (size_t i = 0; i < size; i++) {
        if ((text[i] < ' ' || text[i] > '~') && text[i] != '\n' && text[i] != '\t') {
            return false;
        }
    }
    return true;
}

/* The lines that hold nothing but digits and blanks. */
static size_t rows_of_integers(const char *text) {
    size_t rows = 0;
    while (*text) {
        const size_t length = strcspn(text, "\n");
        rows += strspn(text, "0123456789 ") == length && strspn(text, " ") < length;
        text += length + (text[length] != '\0');
    }
    return rows;
}

static void expect_same(const tsw_input *a, const tsw_input *b) {
    EXPECT_EQ(tsw_input_rows(a), tsw_input_rows(b));
    mpq_t first;
    mpq_t second;
    mpq_inits(first, second, NULL);
    for (uint32_t row = 0; row < tsw_input_rows(a); row++) {
        for (uint32_t i = 0; i < tsw_input_columns(a); i++) {
            EXPECT_OK(tsw_input_value_q(first, a, row, i));
            EXPECT_OK(tsw_input_value_q(second, b, row, i));
            EXPECT(mpq_equal(first, second));
        }
    }
    mpq_clears(first, second, NULL);
}

/* An offset in JSON does depend on the line ends. */
static bool same_message(const char *a, const char *b) {
    const char *offset = strstr(a, " at byte ");
    return offset ? strncmp(a, b, (size_t)(offset - a)) == 0 : strcmp(a, b) == 0;
}

static fmt_reading choose_flags(test_random *random) {
    static const char *const columns[] = {NULL, "2,1", "x,y", "1,2,3", "2,3,4,5", "WKT"};
    static const char *const names[] = {NULL, "1", "name"};
    fmt_reading reading = {0};
    reading.columns = columns[random_below(random, COUNT_OF(columns))];
    reading.mark = (fmt_mark)random_below(random, 3);
    reading.skip_missing = random_below(random, 2);
    reading.names = names[random_below(random, COUNT_OF(names))];
    reading.separator = (fmt_separator)random_below(random, FMT_MIXED);
    reading.header = (fmt_header)random_below(random, 3);
    reading.numbers = (tsw_numbers)random_below(random, 2);
    reading.skip = random_below(random, 3);
    reading.hash_rows = (fmt_hash_rows)random_below(random, 3);
    return reading;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const tsw_kind kinds[] = {TSW_SEGMENTS, TSW_LINES, TSW_GRAPH, TSW_CIRCLES};
    const uint8_t *end = size ? memchr(data, '\n', size) : NULL;
    if (!end) {
        return 0;
    }
    test_random random = random_from_bytes(data, (size_t)(end - data));
    const tsw_kind kind = kinds[random_below(&random, COUNT_OF(kinds))];
    const fmt_reading reading = choose_flags(&random);

    size -= (size_t)(end + 1 - data);
    char *copy = memcpy(test_allocate(size + 1, 1), end + 1, size);
    char *feed = memchr(copy, '\f', size);
    char *text = feed ? feed + 1 : copy;
    const tsi_array bytes = {text, size - (size_t)(text - copy), 0};
    const tsi_array before = {copy, (size_t)(text - copy), 0};
    const tsi_array *nodes = feed ? &before : NULL;

    fmt_data read;
    io_log log;
    const bool done = dialect_read(&read, &log, kind, reading, &bytes, nodes);
    EXPECT_MSG(done || log.status == IO_BAD_USAGE || strncmp(log.message, "file", 4) == 0, "%s",
               log.message);
    EXPECT(is_utf8(log.message) && !strchr(log.message, '\n'));
    for (uint32_t row = 0; done && row < io_strings_count(&read.names); row++) {
        EXPECT(is_utf8(fmt_row_name(&read, row)));
    }

    /* cgraph carries its state from a malformed file over to the next. The command stops there. */
    if (is_plain(text, bytes.count) && !strstr(log.message, "truncated DOT")) {
        /* Two lines may give a count, and one may be a header of numbers. */
        if (done && !reading.skip && reading.header != FMT_HEADER_YES && !strpbrk(text, "\"(")) {
            EXPECT(tsw_input_rows(read.input) + read.gaps.count + 3 >= rows_of_integers(text));
        }
        test_random another = random_seeded(size);
        tsi_array recoded = dialect_encode(text, &another);
        fmt_data again;
        io_log second;
        dialect_read(&again, &second, kind, reading, &recoded, nodes);
        EXPECT_MSG(same_message(log.message, second.message), "%s", second.message);
        expect_same(read.input, again.input);
        fmt_data_clear(&again);
        tsi_array_clear(&recoded);
    }
    fmt_data_clear(&read);
    free(copy);
    return 0;
}
