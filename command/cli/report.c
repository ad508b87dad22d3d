/* In a table, each key of an object starts a line, indented by its depth. A list of plain values
 * stays on its key's line; a list of lists or of objects gives each member lines of its own. */
#include "command/cli/report.h"

#include <string.h>

#define VALUE_COLUMN 15

static void end_line(io_output *out) {
    if (out->column > 0) {
        io_char(out, '\n');
    }
    out->column = 0;
}

static void pad_to(io_output *out, size_t column) {
    for (; out->column < column; out->column++) {
        io_char(out, ' ');
    }
}

static size_t indentation(const io_output *out) {
    size_t objects = 0;
    for (uint32_t i = 1; i < out->depth; i++) {
        objects += out->level[i].closer == '}';
    }
    return 2 * objects;
}

/* Writes what comes between the previous member and the next one's value. */
static void start_member(io_output *out, const char *key) {
    if (out->depth == 0) {
        return;
    }
    struct io_level *level = &out->level[out->depth - 1];
    if (out->json) {
        if (level->filled) {
            io_text(out, ", ");
        }
        if (key) {
            io_json_string(out, key);
            io_text(out, ": ");
        }
    } else if (key) {
        end_line(out);
        pad_to(out, indentation(out));
        io_text(out, key);
        out->column += strlen(key);
    }
    level->filled = true;
}

void cli_put_key(io_output *out, const char *key) {
    start_member(out, key);
    if (!out->json) {
        pad_to(out, out->column < VALUE_COLUMN ? VALUE_COLUMN : out->column + 1);
        out->column++; /* for the value, whose width matters no further */
    }
}

static void open_level(io_output *out, const char *key, char opener, char closer) {
    if (out->depth == IO_MAX_DEPTH) {
        io_log_status(out->log, TSW_ERR_INTERNAL);
        return;
    }
    const bool follows = !key && out->depth > 0 && out->level[out->depth - 1].filled;
    start_member(out, key);
    if (out->json) {
        io_char(out, opener);
    } else if (follows) {
        end_line(out);
        if (closer == '}') {
            io_char(out, '\n');
        }
    }
    out->level[out->depth++] = (struct io_level){closer, false};
}

void cli_open_object(io_output *out, const char *key) {
    open_level(out, key, '{', '}');
}

void cli_open_list(io_output *out, const char *key) {
    open_level(out, key, '[', ']');
}

void cli_close(io_output *out) {
    if (out->depth == 0) {
        return;
    }
    out->depth--;
    if (out->json) {
        io_char(out, out->level[out->depth].closer);
        out->column = 1;
    }
    if (out->depth == 0) {
        end_line(out);
    }
}

void cli_put_count(io_output *out, const char *key, uint64_t value) {
    cli_put_key(out, key);
    io_u64(out, value);
}

void cli_put_bool(io_output *out, const char *key, bool value) {
    cli_put_key(out, key);
    io_text(out, value ? "true" : "false");
}

void cli_put_null(io_output *out, const char *key) {
    cli_put_key(out, key);
    io_text(out, out->json ? "null" : "none");
}

void cli_put_text(io_output *out, const char *key, const char *text) {
    cli_put_key(out, key);
    if (out->json) {
        io_json_string(out, text);
    } else {
        io_cell(out, text, ' ');
    }
}

/* Starts a value that JSON holds exactly, in a string. Returns what end_exact must restore. */
static bool start_exact(io_output *out, const char *key) {
    const bool exact = out->exact;
    cli_put_key(out, key);
    if (out->json) {
        out->exact = true;
        io_char(out, '"');
    }
    return exact;
}

static void end_exact(io_output *out, bool exact) {
    if (out->json) {
        io_char(out, '"');
    }
    out->exact = exact;
}

void cli_put_number(io_output *out, const char *key, mpq_srcptr value) {
    const bool exact = start_exact(out, key);
    io_number(out, value);
    end_exact(out, exact);
}

void cli_put_point(io_output *out, const char *key, mpq_srcptr x, mpq_srcptr y) {
    cli_open_list(out, key);
    cli_put_number(out, NULL, x);
    cli_put_number(out, NULL, y);
    cli_close(out);
}

void cli_put_place(io_output *out, const char *key, const io_place *place) {
    cli_open_list(out, key);
    const bool exact = start_exact(out, NULL);
    io_write_place(out, place, out->json ? "\", \"" : " ");
    end_exact(out, exact);
    cli_close(out);
}

void cli_put_rows(io_output *out, const char *key, const fmt_data *data, const uint32_t *rows,
                  size_t count) {
    cli_open_list(out, key);
    for (size_t i = 0; i < count; i++) {
        cli_put_count(out, NULL, fmt_row_number(data, rows[i]));
    }
    cli_close(out);
}

void cli_put_names(io_output *out, const char *key, const fmt_data *data, const uint32_t *rows,
                   size_t count) {
    if (io_strings_count(&data->names) == 0) {
        return;
    }
    cli_open_list(out, key);
    for (size_t i = 0; i < count; i++) {
        cli_put_text(out, NULL, fmt_row_name(data, rows[i]));
    }
    cli_close(out);
}

const char *cli_relation_name(tsw_relation relation) {
    static const char *const names[] = {
        [TSW_CROSS] = "cross", [TSW_TOUCH] = "touch", [TSW_OVERLAP] = "overlap"};
    return names[relation];
}
