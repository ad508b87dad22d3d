/* The lines of a file, as UTF-8. A line ends with LF, CRLF or CR. UTF-16 and UTF-32 are recognised
 * by their first bytes; otherwise a line that is not valid UTF-8 is taken as Windows-1252. */
#ifndef TSI_FORMATS_SOURCE_H
#define TSI_FORMATS_SOURCE_H

#include "base/array.h"
#include "command/read/reading.h"

#define FMT_BYTE_ORDER_MARK "\xEF\xBB\xBF"

typedef struct fmt_source {
    io_log *log;
    FILE *stream;
    const char *file;
    uint64_t line; /* the number of the last one returned */
    bool legacy;   /* some line was not UTF-8 */

    uint64_t size, taken;        /* in bytes; the size is 0 if unknown */
    unsigned char signature[72]; /* the first bytes, as they are in the file */
    size_t unit;                 /* bytes in a code unit; 0 before the first read */
    bool big_endian, ended, after_return, beyond_ascii;
    uint32_t surrogate; /* a first half that awaits its second */

    tsi_array text; /* decoded, with a terminator after it */
    size_t start;   /* of the next line in text */
    tsi_array recoded;
} fmt_source;

void fmt_source_init(fmt_source *source, io_log *log, FILE *stream, const char *file);
void fmt_source_clear(fmt_source *source);

/* The start of the text, some 8,000 characters or more, before any line has been taken. NULL on
 * failure. */
const char *fmt_source_peek(fmt_source *source);

/* NULL at the end and on failure. The line lasts until the next call. */
const char *fmt_source_next(fmt_source *source, size_t *length);

/* The text after the last line, as far as it has been read, with a terminator. The caller may take
 * whole lines of ASCII from it that end in LF, and then tells where it stopped. */
static inline const char *fmt_source_rest(const fmt_source *source) {
    const char *rest = (const char *)source->text.items + source->start;
    return rest + (source->after_return && *rest == '\n');
}

static inline void fmt_source_pass(fmt_source *source, const char *end, uint64_t lines) {
    source->start = (size_t)(end - (const char *)source->text.items);
    source->after_return = false;
    source->line += lines;
}

/* For a parser that wants no lines: the next piece of the text, with a terminator after it. Its
 * length is 0 at the end. NULL on failure.
 *
 * The parser is on `line`, and has been given `pending` bytes since it last finished a token. It
 * scans an unfinished token again with each piece, so the pieces grow with that number to keep the
 * time linear, and it is refused past FMT_MAX_TOKEN_BYTES. */
char *fmt_source_take(fmt_source *source, uint64_t line, size_t pending, size_t *length);

/* The same for a parser to which only LF ends a line: each CR that no LF follows becomes an LF.
 * A CR that belongs to the next piece may stand before the terminator. */
char *fmt_source_take_text(fmt_source *source, uint64_t line, size_t pending, size_t *length);

/* Leaves the last bytes of the piece just taken for the next one. */
static inline void fmt_source_give_back(fmt_source *source, size_t *length, size_t bytes) {
    source->start -= bytes;
    *length -= bytes;
}

/* The text if it is UTF-8, and otherwise a copy, read as Windows-1252, that lasts until the next
 * call or line. NULL on failure. */
const char *fmt_source_as_utf8(fmt_source *source, const char *text);

/* The character that a byte stands for; U+FFFD for the five that stand for none. */
uint32_t fmt_from_windows_1252(unsigned char byte);

/* Records "file:line: message", or on line 0 "file: message", and returns false. */
bool fmt_source_fail(const fmt_source *source, uint64_t line, const char *format, ...)
    IO_PRINTF(3, 4);

/* Fails with the library's reason for refusing a number. */
bool fmt_source_refuse_number(const fmt_source *source, uint64_t line, const char *text,
                              tsw_status status);
bool fmt_refuse_nesting(const fmt_source *source, uint64_t line);

#endif
