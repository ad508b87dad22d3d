/* In plain text, each key of an object starts a line, indented by its depth. A list of plain values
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

static void gather(io_output *out, const char *text, size_t length) {
    if (!tsi_array_append(&out->cell, text, length, 1)) {
        io_log_status(out->log, TSW_ERR_MEMORY);
    }
}

/* Writes what comes between the previous item of a table's row and the next. */
static inline void start_item(io_output *out) {
    struct io_level *level = &out->level[out->depth - 1];
    if (level->filled && out->gathering) {
        gather(out, &level->joint, 1);
    } else if (level->filled) {
        io_char(out, level->joint);
    }
    level->filled = true;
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
    if (out->separator) {
        start_item(out);
        return;
    }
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
    if (out->separator) {
        start_item(out);
        const char joint = out->joints ? out->joints[out->depth - out->cell_depth] : out->separator;
        out->level[out->depth++] = (struct io_level){closer, joint, false};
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
    out->level[out->depth++] = (struct io_level){closer, ' ', false};
}

void cli_open_object(io_output *out, const char *key) {
    open_level(out, key, '{', '}');
}

void cli_open_list(io_output *out, const char *key) {
    open_level(out, key, '[', ']');
}

static void open_cell(io_output *out, const char *key, const char *joints, bool text) {
    cli_open_list(out, key);
    if (!out->separator || out->joints) {
        return;
    }
    out->joints = joints;
    out->cell_depth = out->depth - 1;
    out->gathering = text;
    /* In CSV, blanks take the place of the outermost commas. Inner ones need quotes. */
    const bool csv = out->separator == ',' && !text;
    out->level[out->cell_depth].joint = csv && joints[0] == ',' ? ' ' : joints[0];
    out->quoted = csv && strchr(joints + 1, ',') != NULL;
    if (out->quoted) {
        io_char(out, '"');
    }
}

void cli_open_cell(io_output *out, const char *key, const char *joints) {
    open_cell(out, key, joints, false);
}

void cli_open_text_cell(io_output *out, const char *key, const char *joints) {
    open_cell(out, key, joints, true);
}

static void close_cell(io_output *out) {
    if (out->quoted) {
        io_char(out, '"');
    } else if (out->gathering) {
        gather(out, "", 1);
        io_cell(out, out->log->status == IO_SUCCESS ? out->cell.items : "", out->separator);
    }
    out->joints = NULL;
    out->gathering = false;
    out->cell.count = 0;
}

void cli_close(io_output *out) {
    if (out->depth == 0) {
        return;
    }
    out->depth--;
    if (out->joints && out->depth == out->cell_depth) {
        close_cell(out);
    }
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
    io_text(out, out->json ? "null" : out->separator ? "" : "none");
}

void cli_put_text(io_output *out, const char *key, const char *text) {
    if (text == NULL) {
        cli_put_null(out, key);
        return;
    }
    cli_put_key(out, key);
    if (out->json) {
        io_json_string(out, text);
    } else if (out->gathering) {
        gather(out, text, strlen(text));
    } else {
        io_cell(out, text, out->separator);
    }
}

void cli_put_word(io_output *out, const char *key, const char *word) {
    cli_put_key(out, key);
    if (out->json) {
        io_json_string(out, word);
    } else {
        io_text(out, word);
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

void cli_put_place(io_output *out, const char *key, tsw_point point) {
    cli_open_list(out, key);
    const bool exact = start_exact(out, NULL);
    const char joint[2] = {out->level[out->depth - 1].joint};
    io_point(out, point, out->json ? "\", \"" : joint);
    end_exact(out, exact);
    cli_close(out);
}

void cli_put_rows(io_output *out, const char *key, const fmt_data *data, const uint32_t *rows,
                  size_t count) {
    cli_open_cell(out, key, ",");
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
    cli_open_text_cell(out, key, ",");
    for (size_t i = 0; i < count; i++) {
        cli_put_text(out, NULL, fmt_row_name(data, rows[i]));
    }
    cli_close(out);
}

void cli_put_shapes(io_output *out, const char *key, const uint32_t *shapes, size_t count) {
    cli_open_cell(out, key, ",");
    for (size_t i = 0; i < count; i++) {
        cli_put_count(out, NULL, (uint64_t)shapes[i] + 1);
    }
    cli_close(out);
}

void cli_put_shape_names(io_output *out, const char *key, const fmt_data *data,
                         const uint32_t *shapes, size_t count) {
    if (io_strings_count(&data->shape_names) == 0) {
        return;
    }
    cli_open_text_cell(out, key, ",");
    for (size_t i = 0; i < count; i++) {
        const char *name = fmt_shape_name(data, shapes[i]);
        cli_put_text(out, NULL, name != NULL ? name : "");
    }
    cli_close(out);
}

const char *cli_relation_name(tsw_relation relation) {
    static const char *const names[] = {[TSW_CROSS] = "cross",
                                        [TSW_TOUCH] = "touch",
                                        [TSW_OVERLAP] = "overlap",
                                        [TSW_HOLE_OUTSIDE] = "hole-outside",
                                        [TSW_NESTED_HOLES] = "nested-holes",
                                        [TSW_NESTED_SHELLS] = "nested-shells",
                                        [TSW_DISCONNECTED] = "disconnected",
                                        [TSW_TOO_FEW_POINTS] = "too-few-points"};
    return names[relation];
}
