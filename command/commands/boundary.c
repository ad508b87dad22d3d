/* Writes the boundary of a face, from a stream of faces or from a DCEL: its corners, the rows of
 * its sides, and their directions. */
#include "command/commands/boundary.h"

#include "base/bits.h"
#include "common/shortest.h"

#include <stdlib.h>

#define IRRATIONAL_DIGITS 17

enum { RECENT_PER_ROW = 8, MOST_RECENT_BITS = 16 };

typedef struct cli_corner_text {
    uint64_t lines; /* both numbers, the greater first; 0 in an empty entry */
    uint8_t length;
    char text[55];
} cli_corner_text;

typedef struct size_text {
    char text[32];
} size_text;

static size_text format_size(uint64_t bytes) {
    static const char *const units[] = {"kB", "MB", "GB", "TB", "PB", "EB"};
    size_t unit = 0;
    uint64_t tenths = bytes / 100;
    for (; tenths >= 10000; tenths /= 1000) {
        unit++;
    }
    size_text size;
    snprintf(size.text, sizeof size.text, "%u.%u %s", (unsigned)(tenths / 10),
             (unsigned)(tenths % 10), units[unit]);
    return size;
}

static bool refuse(cli *c, const fmt_data *data, const tsw_options *options) {
    uint64_t bytes = 0;
    bool exact = false;
    if (!cli_check(c, tsw_dcel_size(&bytes, &exact, data->input, options))) {
        return false;
    }
    return cli_fail(
        c, "%s: the subdivision is too large to keep in memory: it needs %s%s%s; %s", data->file,
        exact ? "" : "some ", format_size(bytes).text, exact ? "" : " or more",
        tsw_input_kind(data->input) == TSW_SEGMENTS ? "count and vertices do not keep it"
                                                    : "count, vertices and faces do not keep it");
}

bool cli_subdivision_init(cli_subdivision *s, cli *c, const fmt_data *data, bool keep) {
    *s = (cli_subdivision){.out = cli_out(c), .data = data};
    const tsw_options *options = cli_options(c);
    if (!options) {
        return false;
    }
    if (!tsw_input_rational(data->input)) {
        if (s->out->exact) {
            return cli_usage(c, "%s has irrational coordinates: use --digits N instead of --exact",
                             data->file);
        }
        if (s->out->json && s->out->digits == 0) {
            s->out->digits = IRRATIONAL_DIGITS;
        }
    }
    s->rows = calloc((size_t)tsw_input_rows(data->input) + 1, sizeof *s->rows);
    if (!s->rows) {
        return cli_check(c, TSW_ERR_MEMORY);
    }
    if (!keep && !s->out->json && !s->out->exact && s->out->digits == 0) {
        const uint64_t rows = tsw_input_rows(data->input);
        const uint64_t lines = tsw_input_kind(data->input) == TSW_LINES ? rows : rows * rows / 4;
        for (s->recent_bits = 1; s->recent_bits < MOST_RECENT_BITS &&
                                 UINT64_C(1) << s->recent_bits < RECENT_PER_ROW * lines;) {
            s->recent_bits++;
        }
        s->recent = calloc((size_t)1 << s->recent_bits, sizeof *s->recent);
        if (!s->recent) {
            return cli_check(c, TSW_ERR_MEMORY);
        }
    }
    const tsw_status status = keep ? tsw_dcel_new(&s->dcel, data->input, options) : TSW_OK;
    return status == TSW_ERR_TOO_LARGE ? refuse(c, data, options) : cli_check(c, status);
}

void cli_subdivision_clear(cli_subdivision *s) {
    tsw_dcel_free(s->dcel);
    free(s->rows);
    free(s->recent);
}

cli_cycle cli_cycle_from(const tsw_dcel *dcel, uint32_t start) {
    cli_cycle cycle = {NULL, start, start != TSW_NONE};
    for (uint32_t h = tsw_dcel_next(dcel, start); h != start; h = tsw_dcel_next(dcel, h)) {
        cycle.sides++;
    }
    return cycle;
}

/* The corner where a side starts: side i of a streamed face or, if that is NULL, a half-edge. */
static tsw_point side_start(const cli_subdivision *s, const tsw_face *face, uint32_t side) {
    return face ? tsw_face_point(face, side)
                : tsw_dcel_point(s->dcel, tsw_dcel_origin(s->dcel, side));
}

static void corner_item(io_output *out, tsw_point corner) {
    if (tsw_point_dimension(corner) > 0) {
        cli_put_place(out, NULL, corner);
    } else {
        cli_put_key(out, NULL);
        io_text(out, out->json ? "null" : "inf");
    }
}

void cli_vertex_item(const cli_subdivision *s, uint32_t vertex) {
    corner_item(s->out, tsw_dcel_point(s->dcel, vertex));
}

/* Writes corner i of a bounded face, which lies on lines a and b, by way of the recent corners. */
static void write_corner(const cli_subdivision *s, const tsw_face *face, uint32_t i, uint32_t a,
                         uint32_t b) {
    io_output *out = s->out;
    const uint64_t lines = a > b ? (uint64_t)a << 32 | b : (uint64_t)b << 32 | a;
    cli_corner_text *entry = &s->recent[(lines * TSI_GOLDEN_RATIO) >> (64 - s->recent_bits)];
    const size_t start = out->used;
    const bool room = start <= sizeof out->buffer - 2 * (size_t)IO_POINT_BYTES;
    if (room && entry->lines == lines) {
        memcpy(&out->buffer[start], entry->text, sizeof entry->text);
        out->used += entry->length;
        return;
    }
    io_point(out, tsw_face_point(face, i), ",");
    if (room && out->used - start <= sizeof entry->text) {
        entry->lines = lines;
        entry->length = (uint8_t)(out->used - start);
        memcpy(entry->text, &out->buffer[start], sizeof entry->text);
    }
}

static void bounded_corner_items(const cli_subdivision *s, cli_cycle cycle) {
    uint32_t before = tsw_face_line(cycle.face, cycle.sides - 1);
    for (uint32_t i = 0; i < cycle.sides; i++) {
        const uint32_t line = tsw_face_line(cycle.face, i);
        cli_put_key(s->out, NULL);
        write_corner(s, cycle.face, i, before, line);
        before = line;
    }
}

/* The half-edge after h, in a cycle of the DCEL. */
static uint32_t next_side(const cli_subdivision *s, cli_cycle cycle, uint32_t h) {
    return cycle.face ? h : tsw_dcel_next(s->dcel, h);
}

void cli_corner_items(const cli_subdivision *s, cli_cycle cycle) {
    if (s->recent && tsw_face_bounded(cycle.face)) {
        bounded_corner_items(s, cycle);
        return;
    }
    for (uint32_t i = 0, h = cycle.start; i < cycle.sides; i++, h = next_side(s, cycle, h)) {
        corner_item(s->out, side_start(s, cycle.face, cycle.face ? i : h));
    }
}

static void put_rows(const cli_subdivision *s, cli_cycle cycle) {
    const uint32_t room = tsw_input_rows(s->data->input);
    cli_open_cell(s->out, "rows", " ,");
    for (uint32_t i = 0, h = cycle.start; i < cycle.sides; i++, h = next_side(s, cycle, h)) {
        const uint32_t count = cycle.face ? tsw_face_rows(s->rows, room, cycle.face, i)
                                          : tsw_dcel_rows(s->rows, room, s->dcel, h);
        cli_put_rows(s->out, NULL, s->data, s->rows, count);
    }
    cli_close(s->out);
}

static void put_directions(const cli_subdivision *s, cli_cycle cycle) {
    cli_put_key(s->out, "directions");
    if (s->out->json) {
        io_char(s->out, '"');
    }
    for (uint32_t i = 0, h = cycle.start; i < cycle.sides; i++, h = next_side(s, cycle, h)) {
        const bool rightward = cycle.face ? tsw_face_rightward(cycle.face, i) : h % 2 == 0;
        io_char(s->out, rightward ? 'R' : 'L');
    }
    if (s->out->json) {
        io_char(s->out, '"');
    }
}

void cli_put_cycle(const cli_subdivision *s, cli_cycle cycle) {
    cli_open_cell(s->out, "corners", " ,");
    cli_corner_items(s, cycle);
    cli_close(s->out);
    put_rows(s, cycle);
    put_directions(s, cycle);
}
