#include "tests/cli/dialect.h"

#include "common/unicode.h"
#include "tests/support/expect.h"

#include <string.h>

#define MOST_ROWS 130 /* more than the reader looks ahead */
#define PICK(random, ...)                                                                          \
    ((const char *const[]){                                                                        \
        __VA_ARGS__}[random_below(random, COUNT_OF(((const char *const[]){__VA_ARGS__})))])

static FILE *open_bytes(const tsi_array *bytes) {
    FILE *stream = tmpfile();
    EXPECT(stream &&
           (bytes->count == 0 || fwrite(bytes->items, 1, bytes->count, stream) == bytes->count));
    rewind(stream);
    return stream;
}

bool dialect_read(fmt_data *data, io_log *log, tsw_kind kind, fmt_reading reading,
                  const tsi_array *bytes, const tsi_array *nodes) {
    *data = (fmt_data){0};
    *log = (io_log){.quiet = true};
    reading.file = "file";
    reading.stream = open_bytes(bytes);
    bool done = false;
    if (nodes) {
        const fmt_reading node_file = {.stream = open_bytes(nodes),
                                       .file = "file of nodes",
                                       .mark = reading.mark,
                                       .skip_missing = reading.skip_missing,
                                       .columns_flag = "--node-columns"};
        done = fmt_read_drawing(data, log, &node_file, &reading);
        fclose(node_file.stream);
    } else {
        done = fmt_read(data, log, kind, &reading);
    }
    fclose(reading.stream);
    EXPECT_EQ(done, log->status == IO_SUCCESS);
    return done;
}

static void put_code(tsi_array *bytes, uint32_t code, size_t unit, bool big_endian) {
    if (unit == 2 && code > 0xFFFF) {
        put_code(bytes, 0xD800 + ((code - 0x10000) >> 10), unit, big_endian);
        code = 0xDC00 + (code & 0x3FF);
    }
    char encoded[IO_UTF8_MAX];
    for (size_t i = 0; i < unit; i++) {
        encoded[big_endian ? unit - 1 - i : i] = (char)(code >> 8 * i);
    }
    EXPECT(tsi_array_append(bytes, encoded, unit == 1 ? io_utf8_encode(encoded, code) : unit, 1));
}

tsi_array dialect_encode(const char *text, test_random *random) {
    const size_t unit = (size_t)1 << random_below(random, 3);
    const bool big_endian = random_one_in(random, 2);
    const char *line_end = PICK(random, "\n", "\r\n", "\r");
    tsi_array bytes = {0};
    if (random_one_in(random, 2)) {
        put_code(&bytes, 0xFEFF, unit, big_endian);
    }
    while (*text) {
        uint32_t code = 0;
        text += io_utf8_decode(&code, text);
        for (const char *end = line_end; code == '\n' && *end; end++) {
            put_code(&bytes, (uint32_t)*end, unit, big_endian);
        }
        if (code != '\n') {
            put_code(&bytes, code, unit, big_endian);
        }
    }
    return bytes;
}

/* --- Writing --- */

typedef struct sample {
    test_random *random;
    tsw_kind kind;
    uint32_t rows, columns;
    int32_t value[MOST_ROWS][FMT_MAX_NUMBERS]; /* in hundredths */
    char name[MOST_ROWS][32];                  /* or "" */

    const char *separator, *quote, *minus, *mark;
    tsi_array text, nodes;
} sample;

static void describe(FILE *stream, const void *subject) {
    const sample *s = subject;
    fprintf(stream, "%s\n%s\n", s->nodes.items ? (char *)s->nodes.items : "",
            (char *)s->text.items);
}

__attribute__((format(printf, 2, 3))) static void put(tsi_array *text, const char *format, ...) {
    char piece[256];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(piece, sizeof piece, format, arguments);
    va_end(arguments);
    EXPECT(tsi_array_append(text, piece, (size_t)length + 1, 1));
    text->count--;
}

static void put_number(const sample *s, tsi_array *text, int32_t value) {
    const int size = value < 0 ? -value : value;
    put(text, "%s%s", s->quote, value < 0 ? s->minus : "");
    const uint32_t form = random_below(s->random, 4);
    if (form == 0 && size % 100 == 0) {
        put(text, "%d", size / 100);
    } else if (form == 1) {
        put(text, "%de-2", size);
    } else if (form == 2 && s->kind != TSW_SEGMENTS) {
        put(text, "%d/100", size);
    } else {
        put(text, "%d%s%02d", size / 100, s->mark, size % 100);
    }
    put(text, "%s", s->quote);
}

static void put_row_end(sample *s, bool trailing) {
    put(&s->text, "%s", trailing ? s->separator : "");
    put(&s->text, "%s",
        PICK(s->random, "\n", "\n", "\n", " \n", "\n\n", " # 1 \"2 (\n", "\n#3 4\n"));
    if (random_one_in(s->random, 16)) {
        put(&s->text, "%s%s\n", s->separator, s->separator);
    }
}

static void write_table(sample *s) {
    test_random *random = s->random;
    s->separator = PICK(random, " ", "   ", "\t", ",", ", ", ";", "; ", "|");
    s->quote = PICK(random, "", "", "\"");
    s->minus = PICK(random, "-", "\xE2\x88\x92");
    const bool blanks = s->separator[0] == ' ';
    if (!blanks && (s->separator[0] != ',' || s->quote[0])) {
        s->mark = PICK(random, ".", ",");
    }
    const bool header = random_one_in(random, 2);
    const bool row_names = header && random_one_in(random, 4);
    const bool remarks = header && s->kind != TSW_LINES && random_one_in(random, 4);
    const bool trailing = random_one_in(random, 4);

    if (header && random_one_in(random, 4)) {
        put(&s->text, "%s\n",
            PICK(random, "What we found at the site last year", "Results",
                 "Survey of 2024 on the hill by us", "sep=;"));
    }
    if (row_names && random_one_in(random, 2)) {
        put(&s->text, "\"\"%s", s->separator);
    }
    const char *label = PICK(random, "c", "Gr\xC3\xB6\xC3\x9F", "a\xF0\x9F\x93\x8F");
    for (uint32_t i = 0; header && i < s->columns + remarks; i++) {
        put(&s->text, "%s%s%s%u%s", i ? s->separator : "", s->quote, label, i, s->quote);
    }
    put_row_end(s, trailing);

    for (uint32_t row = 0; row < s->rows; row++) {
        if (row_names) {
            put(&s->text, "\"%u\"%s", row + 1, s->separator);
        }
        for (uint32_t i = 0; i < s->columns; i++) {
            put(&s->text, "%s", i ? s->separator : "");
            put_number(s, &s->text, s->value[row][i]);
        }
        if (remarks) {
            put(&s->text, "%s%s", s->separator,
                PICK(random, "fine", "\"a, b; #c\"", "\"two\nlines\"", "\"5\"\" pipe\""));
        }
        put_row_end(s, trailing);
    }
}

static void put_point(const sample *s, tsi_array *text, const int32_t *xy) {
    put_number(s, text, xy[0]);
    put(text, " ");
    put_number(s, text, xy[1]);
}

/* A path over some rows from `row` on, which it makes consecutive. Returns the row after them. */
static uint32_t put_path(sample *s, uint32_t row, bool ring) {
    const uint32_t end = row + 1 + random_below(s->random, s->rows - row < 4 ? s->rows - row : 4);
    for (uint32_t i = row + 1; i < end; i++) {
        memcpy(s->value[i], s->value[i - 1] + 2, 2 * sizeof(int32_t));
    }
    if (ring) {
        memcpy(s->value[end - 1] + 2, s->value[row], 2 * sizeof(int32_t));
    }
    put(&s->text, "(");
    put_point(s, &s->text, s->value[row]);
    for (uint32_t i = row; i < end; i++) {
        put(&s->text, "%s", PICK(s->random, ", ", ",", " ,\n  "));
        put_point(s, &s->text, s->value[i] + 2);
    }
    put(&s->text, ")");
    return end;
}

static void write_wkt(sample *s) {
    static const struct {
        const char *open, *between, *close;
        bool ring;
    } forms[] = {{"LINESTRING ", NULL, "", false},
                 {"SRID=4326;linestring", NULL, "", false},
                 {"MULTILINESTRING (", ", EMPTY, ", ")", false},
                 {"POLYGON(", ",", ")", true},
                 {"MultiPolygon ((", "), (", "))", true},
                 {"GEOMETRYCOLLECTION (POINT EMPTY, LINESTRING", ", LINESTRING ", ")", false}};
    const char *separator = PICK(s->random, NULL, ",", "\t", ";");
    const char *quote = PICK(s->random, "", "\"");
    if (separator) {
        put(&s->text, "name%sWKT\n", separator);
    }
    for (uint32_t row = 0, feature = 1; row < s->rows; feature++) {
        const uint32_t form = random_below(s->random, COUNT_OF(forms));
        const uint32_t first = row;
        if (separator) {
            put(&s->text, "f%u%s", feature, separator);
        }
        put(&s->text, "%s%s", quote, forms[form].open);
        row = put_path(s, row, forms[form].ring);
        while (row < s->rows && forms[form].between && random_one_in(s->random, 2)) {
            put(&s->text, "%s", forms[form].between);
            row = put_path(s, row, forms[form].ring);
        }
        put(&s->text, "%s%s\n", forms[form].close, quote);
        for (uint32_t i = first; i < row; i++) {
            snprintf(s->name[i], sizeof s->name[i], "%s%u:%u", separator ? "f" : "", feature,
                     i - first + 1);
        }
    }
}

static void write_drawing(sample *s) {
    const char *prefix = PICK(s->random, "", "n");
    s->separator = PICK(s->random, " ", ",", "\t");
    put(&s->nodes, "%s", PICK(s->random, "", "id x y\n"));
    if (random_one_in(s->random, 2)) {
        put(&s->text, "source%starget\n", s->separator);
    }
    for (uint32_t row = 0; row < s->rows; row++) {
        for (uint32_t end = 0; end < 2; end++) {
            put(&s->nodes, "%s%u ", prefix, 2 * row + end);
            put_point(s, &s->nodes, s->value[row] + 2 * end);
            put(&s->nodes, "\n");
        }
        put(&s->text, "%s%u%s%s%u", prefix, 2 * row, s->separator, prefix, 2 * row + 1);
        put_row_end(s, false);
        snprintf(s->name[row], sizeof s->name[row], "%s%u-%s%u", prefix, 2 * row, prefix,
                 2 * row + 1);
    }
}

static void expect_contents(const fmt_data *data, const sample *s) {
    EXPECT_EQ(tsw_input_rows(data->input), s->rows);
    EXPECT_EQ(tsw_input_columns(data->input), s->columns);
    mpq_t value;
    mpq_init(value);
    for (uint32_t row = 0; row < s->rows; row++) {
        const char *name = fmt_row_name(data, row);
        EXPECT(strcmp(name ? name : "", s->name[row]) == 0);
        for (uint32_t i = 0; i < s->columns; i++) {
            EXPECT_OK(tsw_input_value_q(value, data->input, row, i));
            EXPECT_MSG(mpq_cmp_si(value, s->value[row][i], 100) == 0, "row %u", row + 1);
        }
    }
    mpq_clear(value);
}

void dialect_check(test_random *random) {
    static const tsw_kind kinds[] = {TSW_LINES,    TSW_LINES,    TSW_GRAPH,
                                     TSW_SEGMENTS, TSW_SEGMENTS, TSW_SEGMENTS};
    static const uint32_t columns[] = {2, 3, 2, 4, 4, 4};
    static void (*const writers[])(sample *) = {write_table, write_table, write_table,
                                                write_table, write_wkt,   write_drawing};
    const uint32_t form = random_below(random, COUNT_OF(kinds));
    sample s = {.random = random,
                .kind = kinds[form],
                .columns = columns[form],
                .quote = "",
                .minus = "-",
                .mark = "."};
    s.rows = 1 + random_below(random, random_one_in(random, 40) ? MOST_ROWS : 5);
    for (uint32_t row = 0; row < s.rows; row++) {
        for (uint32_t i = 0; i < s.columns; i++) {
            const int32_t scale = random_one_in(random, 2) ? 100 : 1;
            s.value[row][i] = scale * random_between(random, -30000, 30000);
        }
        s.value[row][0] += s.value[row][0] == 0; /* 0 0 c is no line */
    }
    writers[form](&s);
    test_describe(describe, &s);

    tsi_array bytes = dialect_encode(s.text.items, random);
    fmt_data data;
    io_log log;
    EXPECT_MSG(dialect_read(&data, &log, s.kind, (fmt_reading){0}, &bytes,
                            s.nodes.items ? &s.nodes : NULL),
               "%s", log.message);
    expect_contents(&data, &s);

    test_describe(NULL, NULL);
    fmt_data_clear(&data);
    tsi_array_clear(&bytes);
    tsi_array_clear(&s.text);
    tsi_array_clear(&s.nodes);
}
