/* A vertex is written as its point and its rows, and a cell as its signs, whether it is bounded,
 * and its point. Each face is written as the library finds it, so no list is kept. */
#include "command/commands/space_list.h"

#include "command/cli/point_list.h"

#include <math.h>
#include <stdlib.h>

typedef struct writer {
    cli *c;
    io_output *out;
    const fmt_data *data;
    bool of_cells, named;
    char separator;
    uint32_t dimension, room;
    uint32_t *rows;
    char *signs;
    mpq_t value;
} writer;

static void write_axes(const writer *w) {
    for (uint32_t axis = 0; axis < w->dimension; axis++) {
        if (axis > 0) {
            io_char(w->out, w->separator);
        }
        if (w->dimension <= 3) {
            io_char(w->out, "xyz"[axis]);
        } else {
            io_printf(w->out, "x%u", (unsigned)axis + 1);
        }
    }
}

static void write_header(const writer *w) {
    if (w->of_cells) {
        io_printf(w->out, "signs%cbounded%c", w->separator, w->separator);
    }
    write_axes(w);
    if (!w->of_cells) {
        io_printf(w->out, w->named ? "%crows%cnames" : "%crows", w->separator, w->separator);
    }
    io_char(w->out, '\n');
}

static const char *signs_of(const writer *w, const tsw_space_face *face) {
    int8_t *signs = (int8_t *)w->signs;
    const uint32_t rows = tsw_space_face_signs(signs, w->room, face);
    for (uint32_t row = 0; row < rows; row++) {
        w->signs[row] = signs[row] > 0 ? '+' : '-';
    }
    return w->signs;
}

static void write_point(writer *w, const tsw_space_face *face) {
    double rounded[TSW_MAX_DIMENSION];
    const bool as_doubles = !w->out->exact && w->out->digits == 0 &&
                            cli_check(w->c, tsw_space_face_point_d(rounded, face));
    for (uint32_t axis = 0; axis < w->dimension; axis++) {
        if (axis > 0) {
            io_char(w->out, w->separator);
        }
        if (as_doubles && isnormal(rounded[axis])) {
            io_double(w->out, rounded[axis]);
        } else if (cli_check(w->c, tsw_space_face_point_q(w->value, face, axis))) {
            io_number(w->out, w->value);
        }
    }
}

/* Lists in a cell are joined by blanks in CSV, and otherwise by commas. */
static void write_rows(writer *w, const tsw_space_face *face) {
    const uint32_t count = tsw_space_face_rows(w->rows, w->room, face);
    const char joint = w->separator == ',' ? ' ' : ',';
    for (uint32_t i = 0; i < count; i++) {
        io_char(w->out, i == 0 ? w->separator : joint);
        io_u64(w->out, fmt_row_number(w->data, w->rows[i]));
    }
    if (!w->named) {
        return;
    }
    tsi_array names = {0};
    bool joined = true;
    for (uint32_t i = 0; i < count && joined; i++) {
        const char *name = fmt_row_name(w->data, w->rows[i]);
        joined = tsi_array_append(&names, name, strlen(name), 1) &&
                 tsi_array_append(&names, i + 1 < count ? "," : "", 1, 1);
    }
    io_char(w->out, w->separator);
    if (cli_check(w->c, joined ? TSW_OK : TSW_ERR_MEMORY)) {
        io_cell(w->out, names.items, w->separator);
    }
    tsi_array_clear(&names);
}

static void write_table_row(writer *w, const tsw_space_face *face) {
    if (w->of_cells) {
        io_text(w->out, signs_of(w, face));
        io_printf(w->out, "%c%s%c", w->separator, tsw_space_face_bounded(face) ? "true" : "false",
                  w->separator);
    }
    write_point(w, face);
    if (!w->of_cells) {
        write_rows(w, face);
    }
    io_char(w->out, '\n');
}

static void write_object(writer *w, const tsw_space_face *face) {
    io_output *out = w->out;
    cli_open_object(out, NULL);
    if (w->of_cells) {
        cli_put_text(out, "signs", signs_of(w, face));
        cli_put_bool(out, "bounded", tsw_space_face_bounded(face));
    }
    cli_open_list(out, "point");
    for (uint32_t axis = 0;
         axis < w->dimension && cli_check(w->c, tsw_space_face_point_q(w->value, face, axis));
         axis++) {
        cli_put_number(out, NULL, w->value);
    }
    cli_close(out);
    if (!w->of_cells) {
        const uint32_t count = tsw_space_face_rows(w->rows, w->room, face);
        cli_put_rows(out, "rows", w->data, w->rows, count);
        cli_put_names(out, "names", w->data, w->rows, count);
    }
    cli_close(out);
}

static void write_all(writer *w, tsw_space_faces *faces, cli_list_format format) {
    io_output *out = w->out;
    out->json = format == CLI_JSONL || format == CLI_REPORT;
    out->exact |= w->of_cells && out->digits == 0;
    if (format == CLI_REPORT) {
        cli_open_object(out, NULL);
        cli_open_list(out, w->of_cells ? "cells" : "vertices");
    } else if (!out->json) {
        write_header(w);
    }
    for (const tsw_space_face *face;
         cli_ok(w->c) && (face = tsw_space_faces_next(faces)) != NULL;) {
        (out->json ? write_object : write_table_row)(w, face);
    }
    if (cli_check(w->c, tsw_space_faces_status(faces)) && format == CLI_REPORT) {
        cli_close(out);
        cli_close(out);
    }
}

static bool list_faces(cli *c, bool of_cells) {
    cli_list_format format = CLI_TSV;
    if (!cli_list_format_of(c, &format)) {
        return false;
    }
    if (format == CLI_GEOJSON) {
        return cli_usage(c, "GeoJSON is for points in the plane; planes take tsv, csv or jsonl");
    }
    const tsw_options *options = cli_options(c);
    const fmt_data *data = options != NULL ? cli_load_kind(c, "planes") : NULL;
    tsw_space_faces *faces = NULL;
    if (data == NULL || !cli_check(c, (of_cells ? tsw_space_cells_new : tsw_space_vertices_new)(
                                          &faces, data->input, options))) {
        return false;
    }
    const uint32_t room = tsw_input_rows(data->input);
    writer w = {.c = c,
                .out = cli_out(c),
                .data = data,
                .of_cells = of_cells,
                .named = fmt_row_name(data, 0) != NULL,
                .separator = format == CLI_CSV ? ',' : '\t',
                .dimension = tsw_input_columns(data->input) - 1,
                .room = room,
                .rows = calloc((size_t)room + 1, sizeof *w.rows),
                .signs = calloc((size_t)room + 1, 1)};
    mpq_init(w.value);
    if (w.rows != NULL && w.signs != NULL) {
        write_all(&w, faces, format);
    } else {
        cli_check(c, TSW_ERR_MEMORY);
    }
    mpq_clear(w.value);
    free(w.rows);
    free(w.signs);
    tsw_space_faces_free(faces);
    return cli_ok(c);
}

bool cli_list_space_vertices(cli *c) {
    return list_faces(c, false);
}

bool cli_list_space_cells(cli *c) {
    return list_faces(c, true);
}
