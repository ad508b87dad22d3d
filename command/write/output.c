/* Output gathers in a buffer, which goes to the target when it is full. Users' text is escaped here
 * for JSON and for tables. Numbers are in numbers.c. */
#include "command/write/output.h"

#include "common/unicode.h"

#include <stdlib.h>
#include <string.h>

io_output *io_output_open(io_log *log, const char *path) {
    io_output *out = calloc(1, sizeof *out);
    if (!out) {
        io_log_status(log, TSW_ERR_MEMORY);
        return NULL;
    }
    out->log = log;
    if (!io_target_open(&out->target, log, path)) {
        free(out);
        return NULL;
    }
    return out;
}

void io_output_close(io_output *out) {
    if (!out) {
        return;
    }
    io_flush(out);
    io_target_close(&out->target, out->log);
    tsi_array_clear(&out->cell);
    free(out);
}

void io_flush(io_output *out) {
    size_t length = out->used;
    if (out->target.terminal) {
        /* The progress line would overwrite half a row, so a full buffer keeps that half. */
        io_log_clear_progress(out->log);
        while (out->used == sizeof out->buffer && length > 0 && out->buffer[length - 1] != '\n') {
            length--;
        }
        if (length == 0) {
            length = out->used;
        }
    }
    io_target_write(&out->target, out->log, out->buffer, length);
    out->used -= length;
    memmove(out->buffer, out->buffer + length, out->used);
}

void io_write(io_output *out, const char *bytes, size_t length) {
    while (length > sizeof out->buffer - out->used) {
        const size_t room = sizeof out->buffer - out->used;
        memcpy(out->buffer + out->used, bytes, room);
        out->used += room;
        io_flush(out);
        bytes += room;
        length -= room;
    }
    memcpy(out->buffer + out->used, bytes, length);
    out->used += length;
}

void io_text(io_output *out, const char *text) {
    io_write(out, text, strlen(text));
}

void io_printf(io_output *out, const char *format, ...) {
    char small[512];
    char *text = small;
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(small, sizeof small, format, arguments);
    va_end(arguments);
    if (length >= (int)sizeof small && (text = malloc((size_t)length + 1))) {
        va_start(arguments, format);
        (void)vsnprintf(text, (size_t)length + 1, format, arguments);
        va_end(arguments);
    }
    if (length < 0 || !text) {
        io_log_status(out->log, TSW_ERR_MEMORY);
    } else {
        io_write(out, text, (size_t)length);
    }
    if (text != small) {
        free(text);
    }
}

/* The letter that stands for a character after a backslash, in both C and JSON; or 0. */
static char escape_letter(uint32_t code) {
    switch (code) {
    case '\\':
        return '\\';
    case '\t':
        return 't';
    case '\n':
        return 'n';
    case '\r':
        return 'r';
    default:
        return '\0';
    }
}

/* Writes the first character of a text, escaped if need be, and returns its length. */
static size_t write_escaped(io_output *out, const char *text, bool json) {
    if (*text >= ' ' && *text <= '~' && *text != '\\' && *text != '"') {
        io_char(out, *text);
        return 1;
    }
    uint32_t code = 0;
    const size_t length = io_utf8_decode(&code, text);
    if (length == 0) {
        code = IO_REPLACEMENT;
    }
    if (escape_letter(code)) {
        io_printf(out, "\\%c", escape_letter(code));
    } else if (json && code == '"') {
        io_text(out, "\\\"");
    } else if (length == 0 || code < 0x20 || (code >= 0x7F && code < 0xA0)) {
        io_printf(out, "\\u%04x", (unsigned)code);
    } else {
        io_write(out, text, length);
    }
    return length > 0 ? length : 1;
}

void io_json_string(io_output *out, const char *text) {
    io_char(out, '"');
    while (*text) {
        text += write_escaped(out, text, true);
    }
    io_char(out, '"');
}

/* Would a spreadsheet take a cell that starts here for a formula? It may drop blanks and quotes
 * first, and among the blanks are the no-break space and the ideographic space. */
static bool starts_formula(const char *text) {
    for (;;) {
        text += strspn(text, " \"");
        if (strncmp(text, "\xC2\xA0", 2) == 0) {
            text += 2;
        } else if (strncmp(text, "\xE3\x80\x80", 3) == 0) {
            text += 3;
        } else {
            return *text != '\0' && strchr("=+-@", *text) != NULL;
        }
    }
}

void io_cell(io_output *out, const char *text, char separator) {
    const bool csv = separator == ',';
    const bool quoted = csv && strpbrk(text, ",\"\r\n");
    if (quoted) {
        io_char(out, '"');
    }
    if (starts_formula(text) || (csv ? *text == '\t' || *text == '\r' : *text == '"')) {
        io_char(out, '\'');
    }
    while (*text) {
        const char character = *text;
        if (csv) {
            io_write(out, character == '"' ? "\"\"" : text, character == '"' ? 2 : 1);
            text++;
        } else {
            text += write_escaped(out, text, false);
        }
        /* A spreadsheet that splits elsewhere than we do ignores our quotes. */
        const bool splits = character == ';' || (csv && strchr("\t\r\n", character) != NULL);
        if (splits && starts_formula(text)) {
            io_char(out, '\'');
        }
    }
    if (quoted) {
        io_char(out, '"');
    }
}
