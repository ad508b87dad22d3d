/* A streamed face is convex, and is its own ring. A face of segments need not be: a walk around it
 * comes back to a vertex wherever a hole touches it or an edge juts into it. So each walk is cut
 * into rings, one each time that it returns to a vertex. A ring of two sides is an edge walked
 * there and back, and is dropped. The face is on the left of every other ring, so exactly one runs
 * counter-clockwise, and that is the outer one. */
#include "command/commands/polygons.h"

#include "command/cli/indices.h"

static bool append(const cli_polygons *p, tsi_array *array, const uint32_t *items, size_t count) {
    return tsi_array_append(array, items, count, sizeof *items) || cli_check(p->c, TSW_ERR_MEMORY);
}

/* --- Rings --- */

static bool add_ring(cli_polygons *p, const uint32_t *sides, size_t count) {
    const fmt_range ring = {(uint32_t)p->sides.count, (uint32_t)(p->sides.count + count)};
    return append(p, &p->sides, sides, count) &&
           (tsi_array_append(&p->rings, &ring, 1, sizeof ring) || cli_check(p->c, TSW_ERR_MEMORY));
}

static bool cut_into_rings(cli_polygons *p, uint32_t start) {
    const tsw_dcel *dcel = p->s->dcel;
    uint32_t side = start;
    do {
        if (!append(p, &p->path, &side, 1)) {
            return false;
        }
        p->place[tsw_dcel_origin(dcel, side)] = (uint32_t)p->path.count;
        side = tsw_dcel_next(dcel, side);
        const uint32_t seen = p->place[tsw_dcel_origin(dcel, side)];
        if (seen == 0) {
            continue;
        }
        const uint32_t *ring = (const uint32_t *)p->path.items + (seen - 1);
        const size_t count = p->path.count - (seen - 1);
        for (size_t i = 0; i < count; i++) {
            p->place[tsw_dcel_origin(dcel, ring[i])] = 0;
        }
        p->path.count -= count;
        if (count > 2 && !add_ring(p, ring, count)) {
            return false;
        }
    } while (side != start);
    return true;
}

/* A ring turns at its least corner, by x and then y, the way that it runs. */
static bool runs_counter_clockwise(const cli_polygons *p, fmt_range ring) {
    const tsw_dcel *dcel = p->s->dcel;
    const uint32_t *side = (const uint32_t *)p->sides.items + ring.begin;
    const uint32_t count = ring.end - ring.begin;
    mpq_t x[3];
    mpq_t y[3];
    mpq_inits(x[0], x[1], x[2], y[0], y[1], y[2], NULL);
    uint32_t least = 0;
    for (uint32_t i = 0; i < count; i++) {
        cli_check(p->c, tsw_dcel_point_q(x[1], y[1], dcel, tsw_dcel_origin(dcel, side[i])));
        const int order = mpq_cmp(x[1], x[0]);
        if (i == 0 || order < 0 || (order == 0 && mpq_cmp(y[1], y[0]) < 0)) {
            least = i;
            mpq_swap(x[0], x[1]);
            mpq_swap(y[0], y[1]);
        }
    }
    const uint32_t neighbour[] = {least + 1 < count ? least + 1 : 0, (least ? least : count) - 1};
    for (size_t i = 1; i < 3; i++) {
        const uint32_t vertex = tsw_dcel_origin(dcel, side[neighbour[i - 1]]);
        cli_check(p->c, tsw_dcel_point_q(x[i], y[i], dcel, vertex));
        mpq_sub(x[i], x[i], x[0]);
        mpq_sub(y[i], y[i], y[0]);
    }
    mpq_mul(x[0], x[1], y[2]);
    mpq_mul(y[0], y[1], x[2]);
    const bool left_turn = mpq_cmp(x[0], y[0]) > 0;
    mpq_clears(x[0], x[1], x[2], y[0], y[1], y[2], NULL);
    return left_turn;
}

static bool find_rings(cli_polygons *p, uint32_t face, cli_cycle boundary) {
    const tsw_dcel *dcel = p->s->dcel;
    bool ok = cut_into_rings(p, boundary.start);
    fmt_range *ring = p->rings.items;
    for (size_t i = 1; ok && i < p->rings.count; i++) {
        if (runs_counter_clockwise(p, ring[i])) {
            const fmt_range outer = ring[i];
            ring[i] = ring[0];
            ring[0] = outer;
            break;
        }
    }
    for (uint32_t i = 0; ok && i < tsw_dcel_holes(dcel, face); i++) {
        ok = cut_into_rings(p, tsw_dcel_hole(dcel, face, i));
    }
    return ok;
}

/* The sides of a streamed face are known by their numbers. */
static bool take_one_ring(cli_polygons *p, cli_cycle boundary) {
    bool ok = true;
    for (uint32_t side = 0; ok && side < boundary.sides; side++) {
        ok = append(p, &p->path, &side, 1);
    }
    p->path.count = 0;
    return ok && add_ring(p, p->path.items, boundary.sides);
}

/* --- Writing --- */

/* Each ring repeats its first corner at its end. With `quoted`, coordinates are JSON strings. */
static void write_rings(const cli_polygons *p, const tsw_face *face, bool quoted) {
    io_output *out = p->s->out;
    const uint32_t *side = p->sides.items;
    const char *between = p->wkt ? " " : quoted ? "\", \"" : ", ";
    io_char(out, p->wkt ? '(' : '[');
    for (size_t r = 0; r < p->rings.count; r++) {
        const fmt_range ring = ((const fmt_range *)p->rings.items)[r];
        io_text(out, r > 0 ? ", " : "");
        io_char(out, p->wkt ? '(' : '[');
        for (uint32_t i = ring.begin; i <= ring.end; i++) {
            const tsw_point corner =
                cli_side_start(p->s, face, side[i < ring.end ? i : ring.begin]);
            io_text(out, i > ring.begin ? ", " : "");
            io_text(out, p->wkt ? "" : quoted ? "[\"" : "[");
            io_point(out, corner, between);
            io_text(out, p->wkt ? "" : quoted ? "\"]" : "]");
        }
        io_char(out, p->wkt ? ')' : ']');
    }
    io_char(out, p->wkt ? ')' : ']');
}

/* The rows that the sides lie on, ascending and each once; for segments, the shapes of those rows.
 */
static bool find_sources(cli_polygons *p, const tsw_face *face) {
    const cli_subdivision *s = p->s;
    const uint32_t room = tsw_input_rows(s->data->input);
    p->sources.count = 0;
    for (size_t i = 0; i < p->sides.count; i++) {
        const uint32_t side = ((const uint32_t *)p->sides.items)[i];
        const uint32_t count = face ? tsw_face_rows(s->rows, room, face, side)
                                    : tsw_dcel_rows(s->rows, room, s->dcel, side);
        for (uint32_t k = 0; !face && k < count; k++) {
            s->rows[k] = fmt_row_shape(s->data, s->rows[k]);
        }
        if (!append(p, &p->sources, s->rows, count)) {
            return false;
        }
    }
    cli_sort_distinct(&p->sources);
    return true;
}

/* GeoJSON has no fractions: with --exact they are the property "rings". */
static void write_feature(cli_polygons *p, uint64_t number, const tsw_face *face) {
    io_output *out = p->s->out;
    const bool exact = out->exact;
    cli_feature_open(&p->list);
    io_text(out, "{\"type\": \"Polygon\", \"coordinates\": ");
    out->exact = false;
    write_rings(p, face, false);
    out->exact = exact;
    io_char(out, '}');
    cli_feature_properties(&p->list);
    cli_put_count(out, "face", number);
    if (face) {
        cli_put_rows(out, "rows", p->s->data, p->sources.items, p->sources.count);
        cli_put_names(out, "names", p->s->data, p->sources.items, p->sources.count);
    } else {
        cli_put_shapes(out, "shapes", p->sources.items, p->sources.count);
        cli_put_shape_names(out, "names", p->s->data, p->sources.items, p->sources.count);
    }
    if (exact) {
        cli_put_key(out, "rings");
        write_rings(p, face, true);
    }
    cli_record_close(&p->list);
}

bool cli_polygons_begin(cli_polygons *p) {
    p->list = cli_records_begin(p->s->out, p->wkt ? CLI_WKT : CLI_GEOJSON, p->s->data, NULL);
    if (p->s->dcel) {
        p->place = calloc((size_t)tsw_dcel_vertices(p->s->dcel) + 1, sizeof *p->place);
    }
    return !p->s->dcel || p->place || cli_check(p->c, TSW_ERR_MEMORY);
}

bool cli_polygons_add(cli_polygons *p, uint64_t number, cli_cycle boundary) {
    p->sides.count = p->rings.count = 0;
    if (!(boundary.face ? take_one_ring(p, boundary)
                        : find_rings(p, (uint32_t)(number - 1), boundary))) {
        return false;
    }
    if (p->wkt) {
        io_text(p->s->out, "POLYGON ");
        write_rings(p, boundary.face, false);
        io_char(p->s->out, '\n');
    } else if (find_sources(p, boundary.face)) {
        write_feature(p, number, boundary.face);
    }
    return cli_ok(p->c);
}

void cli_polygons_end(cli_polygons *p) {
    if (cli_ok(p->c)) {
        cli_records_end(&p->list);
    }
    free(p->place);
    tsi_array_clear(&p->path);
    tsi_array_clear(&p->sides);
    tsi_array_clear(&p->rings);
    tsi_array_clear(&p->sources);
}
