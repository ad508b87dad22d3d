/* An error is only recorded here, since the first one is the cause; the program prints it as it
 * ends. Notes are written at once. */
#include "command/io/log.h"

#include "command/io/descriptor.h"
#include "common/unicode.h"

#include <string.h>
#include <unistd.h>

#define EXCERPT_CHARACTERS 60

bool io_log_verror(io_log *log, io_exit status, const char *format, va_list arguments) {
    if (log->status == IO_SUCCESS) {
        log->status = status;
        (void)vsnprintf(log->message, sizeof log->message, format, arguments);
    }
    return false;
}

bool io_log_error(io_log *log, io_exit status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    io_log_verror(log, status, format, arguments);
    va_end(arguments);
    return false;
}

bool io_log_status(io_log *log, tsw_status status) {
    return status == TSW_OK || io_log_error(log, IO_FAILURE, "%s", tsw_status_message(status));
}

void io_log_progress(const io_log *log, double done) {
    if (log->show_progress) {
        log->show_progress(done);
    }
}

void io_log_clear_progress(const io_log *log) {
    if (log->clear_progress) {
        log->clear_progress();
    }
}

void io_log_note(const io_log *log, const char *format, ...) {
    if (log->quiet) {
        return;
    }
    char note[sizeof log->message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(note, sizeof note, format, arguments);
    va_end(arguments);
    io_log_clear_progress(log);
    io_say("topsweep: note", note);
}

void io_say(const char *speaker, const char *text) {
    char line[IO_MESSAGE_BYTES + 64];
    (void)snprintf(line, sizeof line, "%.60s: %.*s\n", speaker, IO_MESSAGE_BYTES - 1, text);
    (void)io_write_all(STDERR_FILENO, line, strlen(line));
}

io_excerpt io_quote(const char *text) {
    io_excerpt excerpt = {"\""};
    char *to = excerpt.text + 1;
    for (size_t shown = 0; *text && shown < EXCERPT_CHARACTERS; shown++) {
        uint32_t code = 0;
        const size_t length = io_utf8_decode(&code, text);
        if (code == '\t') {
            *to++ = '\\';
            *to++ = 't';
        } else if (length == 0 || code < 0x20 || (code >= 0x7F && code <= 0xA0)) {
            to += snprintf(to, sizeof "\\xFF", "\\x%02X", (unsigned)(code & 0xFF));
        } else {
            to += io_utf8_encode(to, code);
        }
        text += length ? length : 1;
    }
    const char *end = *text ? "...\"" : "\"";
    memcpy(to, end, strlen(end) + 1);
    return excerpt;
}
