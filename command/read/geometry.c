/* Rows are added as their points arrive. They are named only when their feature ends, since a
 * format may give the name after the geometry. */
#include "command/read/geometry.h"

#include "base/bits.h"
#include "command/read/decimal.h"
#include "common/shortest.h"

#include <inttypes.h>

fmt_map fmt_map_of(fmt_data *data, fmt_source *source) {
    return (fmt_map){.data = data, .source = source, .noun = "feature"};
}

static bool wants_points(const fmt_map *map) {
    return tsw_input_kind(map->data->input) == TSW_POINTS;
}

bool fmt_feature_fail(const fmt_map *map, const char *format, ...) {
    char cause[IO_MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return fmt_source_fail(map->source, map->line, "%s %" PRIu64 ": %s", map->noun,
                           map->features + 1, cause);
}

bool fmt_refuse_curve(const fmt_map *map) {
    return fmt_feature_fail(map, "curves are not read; convert them to straight segments with "
                                 "ogr2ogr -nlt CONVERT_TO_LINEAR out.gpkg FILE");
}

bool fmt_names_are_absent(const fmt_source *source, const fmt_reading *reading, const char *owner) {
    if (reading->is_other) {
        io_log_note(source->log, "%s: no %s has the %s of --names", source->file, owner,
                    io_quote(reading->names).text);
        return true;
    }
    return fmt_source_fail(source, 0, "no %s has the %s of --names", owner,
                           io_quote(reading->names).text);
}

/* --- Chains --- */

static const char *spell(char room[IO_NUMBER_BYTES], const fmt_point *point, size_t axis) {
    if (point->form == FMT_AS_TEXT) {
        return point->text[axis];
    }
    (void)snprintf(room, IO_NUMBER_BYTES, "%" PRId64 "e%d", point->decimal[axis].digits,
                   (int)point->decimal[axis].exponent);
    return room;
}

/* In an input of points, the row is `from` alone. A chain of doubles has no other points. */
static bool add_row(fmt_map *map, const fmt_point *from, const fmt_point *to) {
    tsw_input *input = map->data->input;
    const size_t columns = wants_points(map) ? 2 : 4;
    tsw_decimal *row = from->form == FMT_AS_DECIMALS && to->form == FMT_AS_DECIMALS
                           ? fmt_queue_next(&map->data->queue, columns)
                           : NULL;
    if (row) {
        memcpy(row, from->decimal, sizeof from->decimal);
        memcpy(row + columns - 2, to->decimal, sizeof to->decimal);
        fmt_queue_push(&map->data->queue);
        return true;
    }
    if (!fmt_data_settle(map->data, map->source->log)) {
        return false;
    }
    if (from->form != FMT_AS_DOUBLES) {
        char room[4][IO_NUMBER_BYTES];
        const char *const text[] = {spell(room[0], from, 0), spell(room[1], from, 1),
                                    spell(room[2], to, 0), spell(room[3], to, 1)};
        const tsw_status status = tsw_input_add_str(input, text, 1, columns);
        return status == TSW_OK ||
               fmt_source_refuse_number(map->source, map->line,
                                        text[tsw_input_error_index(input) % 4], status);
    }
    const double values[] = {from->value[0], from->value[1], to->value[0], to->value[1]};
    const tsw_status status = tsw_input_add_d(input, values, 1, columns);
    if (status == TSW_ERR_TOO_LARGE) {
        return fmt_source_refuse_number(map->source, map->line, "", status);
    }
    return status == TSW_OK || fmt_feature_fail(map, "%s", tsw_status_message(status));
}

void fmt_chain_open(fmt_map *map, fmt_chain_kind kind) {
    map->is_plain = false;
    map->at_joint = map->has_pieces && map->points > 0;
    if (!map->has_pieces) {
        map->kind = kind;
        map->points = 0;
    }
}

/* This can miss a point that is spelt in two ways. */
static bool look_alike(const fmt_point *a, const fmt_point *b) {
    bool same = a->form == b->form;
    for (size_t axis = 0; axis < 2 && same; axis++) {
        if (a->form == FMT_AS_DECIMALS) {
            same = a->decimal[axis].digits == b->decimal[axis].digits &&
                   a->decimal[axis].exponent == b->decimal[axis].exponent;
        } else {
            same = a->form == FMT_AS_TEXT
                       ? strcmp(a->text[axis], b->text[axis]) == 0
                       : tsi_double_bits(a->value[axis]) == tsi_double_bits(b->value[axis]);
        }
    }
    return same;
}

bool fmt_chain_add(fmt_map *map, fmt_point point) {
    fmt_point plain = {.form = FMT_AS_DECIMALS};
    if (point.form == FMT_AS_TEXT && fmt_is_decimal(&plain.decimal[0], point.text[0]) &&
        fmt_is_decimal(&plain.decimal[1], point.text[1])) {
        point = plain;
    }
    map->is_plain = point.form == FMT_AS_DECIMALS && !wants_points(map);
    const bool repeated = map->at_joint && look_alike(&map->last, &point);
    map->at_joint = false;
    if (repeated) {
        return true;
    }
    if (map->points++ == 0) {
        map->first = map->last = point;
        return map->kind == FMT_LONE_POINT || !wants_points(map) ||
               fmt_feature_fail(map, "a line or a polygon is read only as segments, and a row "
                                     "here is a point");
    }
    const bool added = add_row(map, &map->last, &point);
    map->last = point;
    return added;
}

/* Most rings end with the very text that they start with, which settles it quickly. */
static bool is_open_ring(const fmt_map *map) {
    if (map->points < 2 || map->kind == FMT_PATH || look_alike(&map->first, &map->last) ||
        !fmt_data_settle(map->data, map->source->log)) {
        return false;
    }
    const uint32_t rows = tsw_input_rows(map->data->input);
    return fmt_ring_is_open(map->kind, map->data->input, rows - (map->points - 1), rows);
}

bool fmt_chain_close(fmt_map *map) {
    if (map->has_pieces) {
        return true;
    }
    const bool open_ring = is_open_ring(map);
    if (open_ring && map->closed_rings++ == 0) {
        map->first_closed = map->features + 1;
    }
    if ((open_ring || map->points == 1) && !add_row(map, &map->last, &map->first)) {
        return false;
    }
    return wants_points(map) ||
           io_log_status(map->source->log, fmt_end_chain(map->data, map->kind));
}

void fmt_chain_open_pieces(fmt_map *map, fmt_chain_kind kind) {
    fmt_chain_open(map, kind);
    map->has_pieces = true;
}

bool fmt_chain_close_pieces(fmt_map *map) {
    map->has_pieces = false;
    return fmt_chain_close(map);
}

/* --- Features --- */

static bool name_rows(fmt_map *map, const char *name, uint32_t rows) {
    char text[FMT_MAX_NAME_BYTES + 1 + IO_NUMBER_BYTES];
    size_t length = strlen(name);
    memcpy(text, name, length);
    if (length == 0) {
        length = io_format_u64(text, map->features + 1);
    }
    const bool numbered = rows > 1 || !(map->edges || wants_points(map));
    text[length++] = numbered ? ':' : '\0';
    for (uint32_t k = 1; k <= rows; k++) {
        text[length + io_format_u64(text + length, k)] = '\0';
        if (!io_strings_add(&map->data->names, text)) {
            return io_log_status(map->source->log, TSW_ERR_MEMORY);
        }
    }
    return true;
}

bool fmt_feature_end(fmt_map *map, const char *name) {
    io_log *log = map->source->log;
    name = fmt_source_as_utf8(map->source, name ? name : "");
    if (!name) {
        return false;
    }
    if (strlen(name) > FMT_MAX_NAME_BYTES) {
        return fmt_source_fail(map->source, map->line, "the name %s is past the limit of %d bytes",
                               io_quote(name).text, FMT_MAX_NAME_BYTES);
    }
    const uint32_t rows = fmt_queue_rows(&map->data->queue) - map->first_row;
    const bool done = (map->data->shapes_only || name_rows(map, name, rows)) &&
                      (wants_points(map) ? rows > 0 || fmt_leave_gap(map->data, log)
                                         : io_log_status(log, fmt_end_shape(map->data, name)));
    map->named |= *name != '\0';
    map->first_row += rows;
    map->features++;
    return done;
}

void fmt_map_finish(fmt_map *map) {
    const io_log *log = map->source->log;
    const char *file = map->source->file;
    if (wants_points(map) && !map->named) {
        io_strings_clear(&map->data->names);
    }
    if (map->data->gaps.count > 0) {
        io_log_note(log, "%s: features without a point are left out: %zu", file,
                    map->data->gaps.count);
    }
    if (map->flattened) {
        io_log_note(log, "%s: Z and M ordinates are ignored", file);
    }
    if (map->closed_rings == 1) {
        io_log_note(
            log, "%s: a ring of feature %" PRIu64 " does not end where it starts, and was closed",
            file, map->first_closed);
    } else if (map->closed_rings > 1) {
        io_log_note(log,
                    "%s: %" PRIu64 " rings do not end where they start, and were closed; the "
                    "first is in feature %" PRIu64,
                    file, map->closed_rings, map->first_closed);
    }
}
