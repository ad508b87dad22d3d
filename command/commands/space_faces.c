/* The commands `cells` and `vertices planes`. A vertex is written as its point and its rows, and a
 * cell as its signs, whether it is bounded, and its point. No list is kept. */
#include "command/commands/space_faces.h"

#include "command/cli/records.h"

#include <stdlib.h>

typedef struct writer {
    cli_records list;
    const fmt_data *data;
    bool of_cells;
    uint32_t room;
    uint32_t *rows;
    char *signs;
} writer;

static void write_header(const writer *w) {
    const int dimension = (int)tsw_input_columns(w->data->input) - 1;
    const char *axes = dimension <= 3 ? "x y z" : "x1 x2 x3 x4 x5 x6 x7 x8";
    const int length = dimension * (dimension <= 3 ? 2 : 3) - 1;
    if (w->of_cells) {
        cli_records_header(&w->list, "signs bounded %.*s", length, axes);
    } else {
        cli_records_header(&w->list, "%.*s rows%s", length, axes,
                           fmt_row_name(w->data, 0) != NULL ? " names" : "");
    }
}

static const char *signs_of(const writer *w, const tsw_space_face *face) {
    int8_t *signs = (int8_t *)w->signs;
    const uint32_t rows = tsw_space_face_signs(signs, w->room, face);
    for (uint32_t row = 0; row < rows; row++) {
        w->signs[row] = signs[row] > 0 ? '+' : '-';
    }
    return w->signs;
}

static void write_face(writer *w, const tsw_space_face *face) {
    io_output *out = w->list.out;
    cli_record_open(&w->list, (tsw_point){0});
    if (w->of_cells) {
        cli_put_word(out, "signs", signs_of(w, face));
        cli_put_bool(out, "bounded", tsw_space_face_bounded(face));
    }
    cli_put_place(out, "point", tsw_space_face_point(face));
    if (!w->of_cells) {
        const uint32_t count = tsw_space_face_rows(w->rows, w->room, face);
        cli_put_rows(out, "rows", w->data, w->rows, count);
        cli_put_names(out, "names", w->data, w->rows, count);
    }
    cli_record_close(&w->list);
}

static void write_all(cli *c, writer *w, tsw_space_faces *faces, cli_format format) {
    io_output *out = cli_out(c);
    out->exact |= w->of_cells && out->digits == 0;
    w->list = cli_records_begin(out, format, w->data, w->of_cells ? "cells" : "vertices");
    write_header(w);
    for (const tsw_space_face *face; cli_ok(c) && (face = tsw_space_faces_next(faces)) != NULL;) {
        write_face(w, face);
    }
    if (cli_check(c, tsw_space_faces_status(faces))) {
        cli_records_end(&w->list);
    }
}

static bool list_faces(cli *c, bool of_cells) {
    cli_format format = CLI_TSV;
    if (!cli_format_of(c, &format)) {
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
    writer w = {.data = data,
                .of_cells = of_cells,
                .room = room,
                .rows = calloc((size_t)room + 1, sizeof *w.rows),
                .signs = calloc((size_t)room + 1, 1)};
    if (w.rows != NULL && w.signs != NULL) {
        write_all(c, &w, faces, format);
    } else {
        cli_check(c, TSW_ERR_MEMORY);
    }
    free(w.rows);
    free(w.signs);
    tsw_space_faces_free(faces);
    return cli_ok(c);
}

bool cli_list_space_vertices(cli *c) {
    return list_faces(c, false);
}

static bool list_cells(cli *c) {
    return list_faces(c, true);
}

static const cli_flag flags[] = {
    {"--format", CLI_TABLE_FORMATS, "the form of the output (default: tsv)"},
    {NULL, NULL, NULL},
};

const cli_command cli_cells_command = {
    .name = "cells",
    .operands = "planes FILE",
    .summary = "list the cells that hyperplanes cut space into",
    .details = "A row a1 ... ad c of FILE is the hyperplane a x = c, for d from 1 to 8. The\n"
               "columns are:\n"
               "  signs    for each row, + where a x is above c in the cell, and - below\n"
               "  bounded  true or false\n"
               "  x, y, z  a point strictly inside, as fractions; x1 ... xd from d = 4 on\n"
               "A point that is rounded with --digits may leave a thin cell.\n",
    .example = "topsweep cells planes examples/planes.txt",
    .shared = CLI_READS | CLI_NUMBERS | CLI_JSON,
    .flags = flags,
    .run = list_cells,
};
