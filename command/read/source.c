/* The file is read in chunks. Each is decoded onto the end of a buffer, from which lines are cut in
 * place, so memory is bounded by the longest line. */
#include "command/read/source.h"

#include "command/io/descriptor.h"
#include "common/unicode.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>

#define CHUNK 32768 /* a multiple of every code unit */

void fmt_source_init(fmt_source *source, io_log *log, FILE *stream, const char *file) {
    *source = (fmt_source){.log = log, .stream = stream, .file = file};
    struct stat status;
    const int descriptor = fileno(stream);
    if (descriptor >= 0 && fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
        source->size = (uint64_t)status.st_size;
    }
}

void fmt_source_clear(fmt_source *source) {
    tsi_array_clear(&source->text);
    tsi_array_clear(&source->recoded);
}

bool fmt_source_fail(const fmt_source *source, uint64_t line, const char *format, ...) {
    char cause[sizeof source->log->message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (line == 0) {
        return io_log_error(source->log, IO_FAILURE, "%s: %s", source->file, cause);
    }
    return io_log_error(source->log, IO_FAILURE, "%s:%" PRIu64 ": %s", source->file, line, cause);
}

bool fmt_source_refuse_number(const fmt_source *source, uint64_t line, const char *text,
                              tsw_status status) {
    if (status == TSW_ERR_TOO_LARGE) {
        return fmt_source_fail(source, line, FMT_TOO_LARGE, TSW_MAX_ROWS);
    }
    if (status == TSW_ERR_NUMBER_LIMIT) {
        return fmt_source_fail(source, line,
                               "%s is past the limit on a number: %d digits, and an exponent of %d",
                               io_quote(text).text, TSW_MAX_DIGITS, TSW_MAX_EXPONENT);
    }
    if (status == TSW_ERR_EXPRESSION_LIMIT) {
        return fmt_source_fail(source, line,
                               "%s is past a limit on expressions: %d characters, %d levels of "
                               "brackets, a degree of %d for the whole file, and %d bits for the "
                               "degree times the size of a value",
                               io_quote(text).text, TSW_MAX_EXPRESSION, TSW_MAX_NESTING,
                               TSW_MAX_DEGREE, TSW_MAX_BITS);
    }
    if (status == TSW_ERR_IRRATIONAL) {
        return fmt_source_fail(source, line,
                               "%s is irrational, and this command computes with fractions; only "
                               "count, vertices, faces and draw take expressions, in tables of "
                               "lines, graph and segments",
                               io_quote(text).text);
    }
    return fmt_source_fail(source, line, "%s: %s", io_quote(text).text, tsw_status_message(status));
}

bool fmt_refuse_nesting(const fmt_source *source, uint64_t line) {
    return fmt_source_fail(source, line, "the nesting has reached the limit of %d levels",
                           FMT_MAX_NESTING);
}

static bool too_long(const fmt_source *source, uint64_t line, const char *text) {
    return fmt_source_fail(source, line, "%s is too long: the limit on a row is %u MiB",
                           io_quote(text).text, FMT_MAX_ROW_BYTES >> 20);
}

static uint32_t code_unit(const unsigned char *bytes, size_t unit, bool big_endian) {
    uint32_t code = 0;
    for (size_t i = 0; i < unit; i++) {
        code = code << 8 | bytes[big_endian ? i : unit - 1 - i];
    }
    return code;
}

/* A wide encoding starts with a byte-order mark or, failing that, with a Latin-1 character. */
static void detect_encoding(fmt_source *source, const unsigned char *bytes, size_t count) {
    for (source->unit = 4; source->unit > 1; source->unit /= 2) {
        for (int big = 0; big < 2 && count >= source->unit; big++) {
            const uint32_t first = code_unit(bytes, source->unit, big);
            source->big_endian = big;
            if (first == 0xFEFF || (first > 0 && first < 0x100)) {
                return;
            }
        }
    }
}

static char *decode_wide(fmt_source *source, char *to, const unsigned char *bytes, size_t count) {
    for (size_t i = 0; i + source->unit <= count; i += source->unit) {
        uint32_t code = code_unit(bytes + i, source->unit, source->big_endian);
        if (source->surrogate && code >> 10 == 0xDC00 >> 10) {
            code = 0x10000 + ((source->surrogate & 0x3FF) << 10 | (code & 0x3FF));
        } else if (source->surrogate) {
            to += io_utf8_encode(to, IO_REPLACEMENT);
        }
        source->surrogate = code >> 10 == 0xD800 >> 10 ? code : 0;
        const bool invalid = code > 0x10FFFF || code >> 10 == 0xDC00 >> 10;
        if (!source->surrogate) {
            to += io_utf8_encode(to, invalid ? IO_REPLACEMENT : code);
        }
    }
    if (count < CHUNK && (source->surrogate || count % source->unit)) {
        to += io_utf8_encode(to, IO_REPLACEMENT); /* the file stops inside a character */
    }
    return to;
}

/* Drops the lines already returned, and appends the next piece of the file. */
static bool refill(fmt_source *source) {
    unsigned char bytes[CHUNK] = {0};
    size_t count = fread(bytes, 1, CHUNK, source->stream);
    while (ferror(source->stream) && io_can_read_again(fileno(source->stream))) {
        clearerr(source->stream);
        count += fread(bytes + count, 1, CHUNK - count, source->stream);
    }
    if (ferror(source->stream)) {
        return io_log_error(source->log, IO_FAILURE, "cannot read %s: %s", source->file,
                            strerror(errno));
    }
    if (source->unit == 0) {
        memcpy(source->signature, bytes, sizeof source->signature);
        detect_encoding(source, bytes, count);
    }
    source->ended = count < CHUNK;
    source->taken += count;
    io_log_progress(source->log, source->size ? (double)source->taken / (double)source->size : -1);

    const size_t kept = source->text.count - source->start;
    if (!tsi_array_reserve(&source->text, kept + 2 * count + 16, 1)) {
        return io_log_status(source->log, TSW_ERR_MEMORY);
    }
    char *text = source->text.items;
    if (source->start > 0) {
        memmove(text, text + source->start, kept);
    }
    char *end = text + kept + count;
    if (source->unit == 1) {
        memcpy(text + kept, bytes, count);
    } else {
        end = decode_wide(source, text + kept, bytes, count);
    }
    *end = '\0';
    source->start = 0;
    source->text.count = (size_t)(end - text);

    unsigned char all = 0;
    for (size_t i = 0; i < CHUNK; i++) {
        all |= bytes[i];
    }
    source->beyond_ascii |= all >= 0x80;
    return true;
}

static bool is_utf8(const char *text) {
    uint32_t code = 0;
    for (size_t length = 1; *text && length > 0; text += length) {
        length = io_utf8_decode(&code, text);
    }
    return !*text;
}

uint32_t fmt_from_windows_1252(unsigned char byte) {
    static const uint16_t above_7f[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    return byte >> 5 == 4 ? above_7f[byte - 0x80] : byte;
}

static const char *from_windows_1252(fmt_source *source, const char *line, size_t *length) {
    if (!tsi_array_reserve(&source->recoded, 3 * *length + 1, 1)) {
        io_log_status(source->log, TSW_ERR_MEMORY);
        return NULL;
    }
    char *text = source->recoded.items;
    for (*length = 0; *line; line++) {
        *length += io_utf8_encode(text + *length, fmt_from_windows_1252((unsigned char)*line));
    }
    text[*length] = '\0';
    source->legacy = true;
    return text;
}

const char *fmt_source_as_utf8(fmt_source *source, const char *text) {
    size_t length = strlen(text);
    return is_utf8(text) ? text : from_windows_1252(source, text, &length);
}

/* Reads on until the next line is whole, and gives its length. */
static bool find_line_end(fmt_source *source, size_t *length) {
    *length = 0;
    if (source->unit == 0 && !refill(source)) {
        return false;
    }
    for (;;) {
        const char *line = (char *)source->text.items + source->start;
        if (source->after_return && line[0] != '\0') {
            source->after_return = false;
            source->start += line[0] == '\n';
            continue;
        }
        *length += strcspn(line + *length, "\r\n");
        if (*length > FMT_MAX_ROW_BYTES) {
            return too_long(source, source->line + 1, line);
        }
        if (line[*length] != '\0') {
            return true;
        }
        if (source->start + *length < source->text.count) {
            return fmt_source_fail(source, source->line + 1, "not text: a NUL byte follows %s",
                                   io_quote(line).text);
        }
        if (source->ended) {
            return *length > 0;
        }
        if (!refill(source)) {
            return false;
        }
    }
}

const char *fmt_source_peek(fmt_source *source) {
    return source->unit > 0 || refill(source) ? source->text.items : NULL;
}

char *fmt_source_take(fmt_source *source, uint64_t line, size_t pending, size_t *length) {
    *length = 0;
    if (pending > FMT_MAX_TOKEN_BYTES) {
        fmt_source_fail(source, line, "a string, a tag or a comment is past the limit of %u MiB",
                        FMT_MAX_TOKEN_BYTES >> 20);
        return NULL;
    }
    const size_t allowed = FMT_MAX_TOKEN_BYTES - pending;
    const size_t wanted = pending < allowed ? pending : allowed;
    while (!source->ended && source->text.count - source->start <= wanted) {
        if (!refill(source)) {
            return NULL;
        }
    }
    char *text = source->text.items;
    if (source->line == 0 && strncmp(text, FMT_BYTE_ORDER_MARK, 3) == 0) {
        source->start = 3;
    }
    source->line = 1;
    char *piece = text + source->start;
    *length = source->text.count - source->start;
    source->start = source->text.count;
    return piece;
}

char *fmt_source_take_text(fmt_source *source, uint64_t line, size_t pending, size_t *length) {
    /* A few bytes may have been given back, and this piece must hold more than those. */
    char *piece = fmt_source_take(source, line, pending > 16 ? pending : 16, length);
    if (!piece) {
        return NULL;
    }
    if (!source->ended && *length > 1 && piece[*length - 1] == '\r') {
        fmt_source_give_back(source, length, 1);
    }
    for (char *at = piece; (at = memchr(at, '\r', *length - (size_t)(at - piece))) != NULL; at++) {
        *at = at[1] == '\n' ? '\r' : '\n';
    }
    return piece;
}

const char *fmt_source_next(fmt_source *source, size_t *length) {
    if (!find_line_end(source, length)) {
        return NULL;
    }
    char *line = (char *)source->text.items + source->start;
    source->after_return = line[*length] == '\r';
    const bool terminated = line[*length] != '\0';
    source->start += *length + terminated;
    source->line++;
    line[*length] = '\0';
    if (!source->beyond_ascii) {
        return line;
    }

    /* Files that were joined have byte-order marks in the middle too. */
    for (; strncmp(line, FMT_BYTE_ORDER_MARK, 3) == 0; line += 3) {
        *length -= 3;
    }
    if (*length == 0 && !terminated) {
        return NULL;
    }
    return is_utf8(line) ? line : from_windows_1252(source, line, length);
}
